//! The `.map` files of the Moving AI benchmarks.

use super::{
    Loaded, Map, ReadError,
    input::{excerpt, lines},
};
use crate::{Board, Options, Pos, Tile};

fn filled_lines(source: &str) -> impl Iterator<Item = (usize, &str)> {
    lines(source).map(|(line, text)| (line, text.trim())).filter(|(_, text)| !text.is_empty())
}

/// A header line's key, in lower case, and its value.
fn entry(text: &str) -> (String, &str) {
    let (key, value) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    (excerpt(key).to_lowercase(), value.trim())
}

pub(super) fn recognises(source: &str) -> bool {
    let start: Vec<_> = filled_lines(source).take(2).map(|(_, text)| entry(text)).collect();
    let octile = start.first().is_some_and(|(key, value)| key == "type" && value.starts_with("octile"));
    octile || start.len() == 2 && start.iter().all(|(key, _)| ["type", "height", "width"].contains(&key.as_str()))
}

pub(super) fn read(source: &str) -> Result<Loaded, ReadError> {
    let mut lines = filled_lines(source);
    let (width, height) = read_header(&mut lines)?;
    let mut rows = Vec::new();
    for (line, row) in lines {
        if rows.len() == height as usize {
            return Err(ReadError::at(line, format!("the header says height {height}, but there are more rows")));
        }
        if row.len() != width as usize || row.bytes().any(|letter| tile(letter).is_none()) {
            let stray = row.chars().find(|&letter| u8::try_from(letter).ok().and_then(tile).is_none());
            let cause = match stray {
                Some(letter) => format!("{letter:?} is not a Moving AI tile: .GS are floor and @OTW are walls"),
                None => format!("this row has {} tiles, but the header says width {width}", row.len()),
            };
            return Err(ReadError::at(line, cause));
        }
        rows.push(row.as_bytes());
    }
    if rows.len() < height as usize {
        return Err(ReadError::new(format!("the header says height {height}, but there are {} rows", rows.len())));
    }
    let board = Board::from_fn(width, height, |at| tile(rows[at.y as usize][at.x as usize]).unwrap_or(Tile::Wall))?;
    Ok(Loaded::new(Map::new(board)))
}

fn read_header<'a>(lines: &mut impl Iterator<Item = (usize, &'a str)>) -> Result<(u32, u32), ReadError> {
    let (mut width, mut height) = (None, None);
    for (line, text) in lines {
        let (key, value) = entry(text);
        let fault = |cause: String| ReadError::at(line, cause);
        let length =
            || value.parse().map_err(|_| fault(format!("the {key} `{}` is not a whole number", excerpt(value))));
        match key.as_str() {
            "type" if value.eq_ignore_ascii_case("octile") => {}
            "type" => {
                return Err(fault(format!("`type {}` is another format: only `type octile` is read", excerpt(value))));
            }
            "width" => width = Some(length()?),
            "height" => height = Some(length()?),
            "map" => {
                let size = width.zip(height).ok_or_else(|| fault("the header lacks its height or its width".into()))?;
                return Ok(Board::check_size(size.0, size.1)?);
            }
            _ => return Err(fault(format!("expected `height`, `width` or `map`, found `{}`", excerpt(text)))),
        }
    }
    Err(ReadError::new("the file ends before the line `map`"))
}

fn tile(letter: u8) -> Option<Tile> {
    match letter.to_ascii_uppercase() {
        b'.' | b'G' | b'S' => Some(Tile::Floor),
        b'@' | b'O' | b'T' | b'W' => Some(Tile::Wall),
        _ => None,
    }
}

pub(crate) fn write(board: &Board) -> String {
    let mut text = format!("type octile\nheight {}\nwidth {}\nmap\n", board.height(), board.width());
    for y in 0..board.height() {
        text.extend((0..board.width()).map(|x| if board.tile(Pos::new(x, y)).is_blocked() { '@' } else { '.' }));
        text.push('\n');
    }
    text
}

/// What `map` holds that [`write`] cannot keep.
pub(crate) fn losses(map: &Map) -> Vec<&'static str> {
    let has = |wanted: fn(Tile) -> bool| map.board.tiles().iter().any(|&tile| wanted(tile));
    let parts = [
        (map.board.cat().is_some(), "the cat"),
        (!map.board.bones().is_empty(), "the bones"),
        (has(|tile| tile.cost() > Some(1)), "terrain costs (now floor)"),
        (has(|tile| tile == Tile::Door), "doors (now floor)"),
        (has(|tile| tile == Tile::Roof), "roofs (now floor)"),
        (has(|tile| tile == Tile::Home), "home (now floor)"),
        (has(|tile| tile == Tile::Dog), "dogs (now walls)"),
        (map.title.is_some(), "the title"),
        (map.options != Options::default(), "the search options"),
    ];
    parts.into_iter().filter_map(|(present, part)| present.then_some(part)).collect()
}
