//! Writing our own `.txt` form.

use std::fmt::Write;

use super::{edge, graph};
use crate::{
    Heuristic, Moves, Pos, Tile,
    formats::{Map, plain},
};

/// The text that reads back as the same map.
pub(crate) fn to_text(map: &Map) -> String {
    let board = &map.board;
    let mut text = String::new();
    let mut entry = |key: &str, value: &str| text.extend([key, ": ", value, "\n"]);
    // The oldest format that can say it all, so that as many releases as can be open it.
    let is_plain = map.options.cat_size == 1
        && map.options.heuristic != Heuristic::Landmarks
        && map.options.moves != Moves::Triangle
        && !board.is_linked()
        && map.your_path.is_empty();
    entry("format", if is_plain { "1" } else { "2" });
    if let Some(title) = map
        .title
        .as_deref()
        .map(plain)
        .filter(|title| !title.is_empty())
    {
        entry("title", &title);
    }
    for (key, value) in map.options.changes() {
        entry(key, &value);
    }
    if !map.your_path.is_empty() {
        entry("your-path", &map.your_path.join("; "));
    }
    if board.is_graph() {
        graph::write(board, &mut text);
        return text;
    }
    // The letters C and B stand on floor, one to a tile; any other end goes in the header.
    let on_floor = |at: Pos| board.tile(at) == Tile::Floor;
    let lettered_cat = board
        .cat()
        .filter(|&cat| on_floor(cat) && !board.has_bone(cat));
    let cat = board
        .cat()
        .filter(|_| lettered_cat.is_none())
        .map(|at| ("from", at));
    let bones = board
        .bones()
        .iter()
        .filter(|&&bone| !on_floor(bone))
        .map(|&at| ("to", at));
    for (key, at) in cat
        .into_iter()
        .chain(bones)
        .filter(|(_, at)| board.contains(*at))
    {
        entry(key, &format!("{},{}", at.x, at.y));
    }
    // A link with a blocked end is no move, and would not read back.
    for link in board
        .links()
        .iter()
        .filter(|link| board.fits(link.from, 1) && board.fits(link.to, 1))
    {
        entry(
            "link",
            &edge::write(link, |at| format!("{},{}", at.x, at.y)),
        );
    }

    let commas = board.tiles().iter().any(|tile| tile.letter().is_none());
    let mut lettered_bones = board
        .bones()
        .iter()
        .filter(|&&bone| on_floor(bone))
        .peekable();
    text.reserve(board.tiles().len() + board.height() as usize);
    for at in board.positions() {
        let tile = board.tile(at);
        match tile.letter() {
            _ if lettered_cat == Some(at) => text.push('C'),
            _ if lettered_bones.next_if_eq(&&at).is_some() => text.push('B'),
            Some(letter) => text.push(letter),
            None => _ = write!(text, "{}", tile.cost().unwrap_or(0)),
        }
        let last = at.x + 1 == board.width();
        // A single column keeps its comma, or `12` would be two tiles.
        if commas && (!last || at.x == 0) {
            text.push(',');
        }
        if last {
            text.push('\n');
        }
    }
    text
}
