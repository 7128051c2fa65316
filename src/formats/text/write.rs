//! Writing a map in our own `.txt` format, so that it reads back exactly the same.

use std::fmt::{self, Write};

use super::{edge, graph};
use crate::{
    Board, Heuristic, Moves, Pos, Tile,
    formats::{map::Map, printable::plain},
};

impl fmt::Display for Map {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&to_text(self))
    }
}

/// The text that reads back as the same map.
pub(crate) fn to_text(map: &Map) -> String {
    let mut text = String::new();
    write_map(&mut text, map).expect("writing to a String cannot fail");
    text
}

fn write_map(text: &mut String, map: &Map) -> fmt::Result {
    write_settings(text, map)?;
    if map.board.is_graph() {
        graph::write(text, &map.board)
    } else {
        write_grid(text, &map.board)
    }
}

/// The oldest format that can hold the map, so that as many releases as possible can open it.
fn format_needed(map: &Map) -> u32 {
    if map.options.fewest_turns {
        return 3;
    }
    let needs_format_2 = map.options.cat_size != 1
        || map.options.heuristic == Heuristic::Landmarks
        || map.options.moves == Moves::Triangle
        || map.board.is_linked()
        || !map.your_path.is_empty();
    if needs_format_2 { 2 } else { 1 }
}

/// Writes the lines that a grid and a graph have in common.
fn write_settings(text: &mut String, map: &Map) -> fmt::Result {
    writeln!(text, "format: {}", format_needed(map))?;
    let title = plain(map.title.as_deref().unwrap_or_default());
    if !title.is_empty() {
        writeln!(text, "title: {title}")?;
    }
    for (key, value) in map.options.changes() {
        writeln!(text, "{key}: {value}")?;
    }
    if !map.your_path.is_empty() {
        writeln!(text, "your-path: {}", map.your_path.join("; "))?;
    }
    Ok(())
}

fn write_grid(text: &mut String, board: &Board) -> fmt::Result {
    let coordinates = |pos: Pos| format!("{},{}", pos.x, pos.y);
    // The letters C and B stand on floor, one to a tile. Any other cat or bone goes in the header.
    let is_floor = |pos: Pos| board.tile(pos) == Tile::Floor;
    let mut cat_in_rows = None;
    if let Some(cat) = board.cat() {
        if is_floor(cat) && !board.has_bone(cat) {
            cat_in_rows = Some(cat);
        } else if board.contains(cat) {
            writeln!(text, "from: {}", coordinates(cat))?;
        }
    }
    let mut bones_in_rows = Vec::new();
    for &bone in board.bones() {
        if is_floor(bone) {
            bones_in_rows.push(bone);
        } else if board.contains(bone) {
            writeln!(text, "to: {}", coordinates(bone))?;
        }
    }
    for link in board.links() {
        // A link with a blocked end cannot be used, and would not read back.
        if board.fits(link.from, 1) && board.fits(link.to, 1) {
            writeln!(text, "link: {}", edge::write(link, coordinates))?;
        }
    }
    write_rows(text, board, cat_in_rows, &bones_in_rows)
}

/// Writes the tiles. `bones` must be in reading order, as a board keeps them.
fn write_rows(text: &mut String, board: &Board, cat: Option<Pos>, bones: &[Pos]) -> fmt::Result {
    // A cost above 9 has no single letter.
    let needs_commas = board.tiles().iter().any(|tile| tile.letter().is_none());
    let mut bones = bones.iter().copied().peekable();
    text.reserve(board.tiles().len() + board.height() as usize);
    for pos in board.positions() {
        let tile = board.tile(pos);
        if cat == Some(pos) {
            text.push('C');
        } else if bones.next_if_eq(&pos).is_some() {
            text.push('B');
        } else if let Some(letter) = tile.letter() {
            text.push(letter);
        } else {
            write!(text, "{}", tile.cost().unwrap_or(0))?;
        }
        let ends_row = pos.x + 1 == board.width();
        // A single column keeps its comma, or `12` would be read as two tiles.
        if needs_commas && (!ends_row || board.width() == 1) {
            text.push(',');
        }
        if ends_row {
            text.push('\n');
        }
    }
    Ok(())
}
