//! Reading and writing the `.map` files of the Moving AI benchmarks.
//!
//! A file has a short header and then one letter for each tile:
//!
//! ```text
//! type octile
//! height 2
//! width 4
//! map
//! ..@.
//! .TW.
//! ```

use super::{
    error::ReadError,
    input::{NumberedLine, excerpt, trimmed_lines},
    legend,
    map::{Loaded, Map},
    options::ReadOptions,
    role::Role,
    sheet::{Alphabet, Sheet, Symbol, SymbolRow},
};
use crate::{Board, Options, Pos, Tile};

/// A header line's key, in lower case, and its value.
fn key_and_value(text: &str) -> (String, &str) {
    let (key, value) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    (excerpt(key).to_lowercase(), value.trim())
}

/// Whether the text starts with a Moving AI header.
pub(super) fn recognises(source: &str) -> bool {
    let mut header = trimmed_lines(source).map(|line| key_and_value(line.text));
    let Some((first_key, first_value)) = header.next() else {
        return false;
    };
    if first_key == "type" && first_value.starts_with("octile") {
        return true;
    }
    let is_header_key = |key: &str| ["type", "height", "width"].contains(&key);
    is_header_key(&first_key) && header.next().is_some_and(|(key, _)| is_header_key(&key))
}

pub(super) fn read(source: &str, options: &ReadOptions) -> Result<Loaded, ReadError> {
    let sheet = read_sheet(source, options)?;
    // Water can only be reached from water, unless the user's legend says what it is.
    let legend_names_water = options
        .legend_symbols()
        .any(|text| text.eq_ignore_ascii_case("W"));
    let has_water = !legend_names_water && sheet.symbols.iter().any(is_water);
    let swims = has_water
        && options
            .start
            .is_some_and(|start| is_on_water(&sheet, start));

    let mut loaded = read_with_floor(&sheet, options, if swims { is_water } else { is_land })?;
    loaded.native = false;
    if has_water {
        loaded.water = Some(read_with_floor(&sheet, options, is_water)?.map.board);
        let notice = if swims {
            "the cat starts on water, which joins only water"
        } else {
            "water is a wall unless the cat starts on it"
        };
        loaded.notices.push(notice.into());
    } else if options.legend.is_empty() {
        // The format fixes these letters, so nothing was guessed.
        loaded.notices.clear();
        loaded.legend.clear();
    }
    Ok(loaded)
}

fn is_water(symbol: &Symbol) -> bool {
    symbol.text.eq_ignore_ascii_case("W")
}

fn is_land(symbol: &Symbol) -> bool {
    ".GSgs".contains(&symbol.text)
}

fn is_on_water(sheet: &Sheet, pos: Pos) -> bool {
    if pos.x >= sheet.width || pos.y >= sheet.height {
        return false;
    }
    let id = sheet.at(pos);
    sheet
        .symbols
        .iter()
        .any(|symbol| symbol.id == id && is_water(symbol))
}

/// Makes the board on which every symbol that is not floor is a wall.
fn read_with_floor(
    sheet: &Sheet,
    options: &ReadOptions,
    is_floor: fn(&Symbol) -> bool,
) -> Result<Loaded, ReadError> {
    legend::read(sheet, options, |draft| {
        draft.decide_where(is_floor, Role::FLOOR);
        draft.decide_rest(Role::WALL);
    })
}

fn read_sheet(source: &str, options: &ReadOptions) -> Result<Sheet, ReadError> {
    let mut lines = trimmed_lines(source);
    let (width, height) = read_header(&mut lines)?;
    let mut rows = Vec::new();
    let mut alphabet = Alphabet::new();
    for line in lines {
        if rows.len() == height as usize {
            return Err(line.error(format!(
                "the header says height {height}, but there are more rows"
            )));
        }
        check_row(line, width, options)?;
        let cells = line
            .text
            .chars()
            .map(|letter| alphabet.id_of_char(letter))
            .collect::<Result<_, _>>()
            .map_err(|cause| line.error(cause))?;
        rows.push(SymbolRow {
            line: line.number,
            cells,
        });
    }
    if rows.len() < height as usize {
        return Err(ReadError::new(format!(
            "the header says height {height}, but there are {} rows",
            rows.len()
        )));
    }
    Sheet::from_rows(rows, alphabet)
}

fn check_row(row: NumberedLine, width: u32, options: &ReadOptions) -> Result<(), ReadError> {
    let is_tile = |letter: char| {
        matches!(
            letter.to_ascii_uppercase(),
            '.' | 'G' | 'S' | '@' | 'O' | 'T' | 'W'
        ) || options.legend_names(letter)
    };
    if let Some(letter) = row.text.chars().find(|&letter| !is_tile(letter)) {
        return Err(row.error(format!(
            "{letter:?} is not a Moving AI tile: .GS are floor and @OTW are walls"
        )));
    }
    let tiles = row.text.chars().count();
    if tiles != width as usize {
        return Err(row.error(format!(
            "this row has {tiles} tiles, but the header says width {width}"
        )));
    }
    Ok(())
}

/// Reads up to and including the line `map`, and returns the width and the height.
fn read_header<'a>(
    lines: &mut impl Iterator<Item = NumberedLine<'a>>,
) -> Result<(u32, u32), ReadError> {
    let mut width = None;
    let mut height = None;
    for line in lines {
        let (key, value) = key_and_value(line.text);
        let not_a_number = |_| {
            line.error(format!(
                "the {key} `{}` is not a whole number",
                excerpt(value)
            ))
        };
        match key.as_str() {
            "type" if value.eq_ignore_ascii_case("octile") => {}
            "type" => {
                return Err(line.error(format!(
                    "`type {}` is another format: only `type octile` is read",
                    excerpt(value)
                )));
            }
            "width" => width = Some(value.parse().map_err(not_a_number)?),
            "height" => height = Some(value.parse().map_err(not_a_number)?),
            "map" => {
                let (Some(width), Some(height)) = (width, height) else {
                    return Err(line.error("the header lacks its height or its width"));
                };
                return Ok(Board::check_size(width, height)?);
            }
            _ => {
                return Err(line.error(format!(
                    "expected `height`, `width` or `map`, found `{}`",
                    excerpt(line.text)
                )));
            }
        }
    }
    Err(ReadError::new("the file ends before the line `map`"))
}

/// The board as a `.map` file, which has only walls and floor.
pub(crate) fn write(board: &Board) -> String {
    let mut text = format!(
        "type octile\nheight {}\nwidth {}\nmap\n",
        board.height(),
        board.width()
    );
    for y in 0..board.height() {
        for x in 0..board.width() {
            let is_blocked = board.tile(Pos::new(x, y)).is_blocked();
            text.push(if is_blocked { '@' } else { '.' });
        }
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
        (
            has(|tile| tile.cost() > Some(1)),
            "terrain costs (now floor)",
        ),
        (has(|tile| tile == Tile::Door), "doors (now floor)"),
        (has(|tile| tile == Tile::Roof), "roofs (now floor)"),
        (has(|tile| tile == Tile::Home), "home (now floor)"),
        (has(|tile| tile == Tile::Dog), "dogs (now walls)"),
        (!map.board.links().is_empty(), "the links"),
        (map.title.is_some(), "the title"),
        (map.options != Options::default(), "the search options"),
    ];
    parts
        .into_iter()
        .filter_map(|(present, part)| present.then_some(part))
        .collect()
}
