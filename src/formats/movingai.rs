//! The `.map` files of the Moving AI benchmarks.

use super::{
    Loaded, Map, ReadError, ReadOptions,
    input::{excerpt, lines},
    legend::{self, Role},
    sheet::{Alphabet, Rows, Sheet, Symbol},
};
use crate::{Board, Options, Pos, Tile};

fn filled_lines(source: &str) -> impl Iterator<Item = (usize, &str)> {
    lines(source)
        .map(|(line, text)| (line, text.trim()))
        .filter(|(_, text)| !text.is_empty())
}

/// A header line's key, in lower case, and its value.
fn entry(text: &str) -> (String, &str) {
    let (key, value) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    (excerpt(key).to_lowercase(), value.trim())
}

pub(super) fn recognises(source: &str) -> bool {
    let start: Vec<_> = filled_lines(source)
        .take(2)
        .map(|(_, text)| entry(text))
        .collect();
    let octile = start
        .first()
        .is_some_and(|(key, value)| key == "type" && value.starts_with("octile"));
    octile
        || start.len() == 2
            && start
                .iter()
                .all(|(key, _)| ["type", "height", "width"].contains(&key.as_str()))
}

pub(super) fn read(source: &str, how: &ReadOptions) -> Result<Loaded, ReadError> {
    let sheet = cut(source, how)?;
    let is_water = |symbol: &Symbol| symbol.text.eq_ignore_ascii_case("W");
    let start = how
        .start
        .filter(|at| at.x < sheet.width && at.y < sheet.height)
        .map(|at| sheet.at(at));
    // Water joins only water, unless the user says what it is.
    let is_named = how
        .legend
        .iter()
        .flat_map(|one| &one.symbols)
        .any(|text| text.eq_ignore_ascii_case("W"));
    let has_water = !is_named && sheet.symbols.iter().any(is_water);
    let swims = has_water
        && sheet
            .symbols
            .iter()
            .any(|symbol| Some(symbol.id) == start && is_water(symbol));
    let read = |swims: bool| {
        let is_floor = |symbol: &Symbol| {
            if swims {
                is_water(symbol)
            } else {
                ".GSgs".contains(&symbol.text)
            }
        };
        legend::read(&sheet, how, |draft| {
            draft.decide_each(|symbol| {
                Some(if is_floor(symbol) {
                    Role::FLOOR
                } else {
                    Role::WALL
                })
            });
        })
    };
    let mut loaded = Loaded {
        native: false,
        ..read(swims)?
    };
    if has_water {
        loaded.water = Some(read(true)?.map.board);
        loaded.notices.push(
            if swims {
                "the cat starts on water, which joins only water"
            } else {
                "water is a wall unless the cat starts on it"
            }
            .into(),
        );
    } else if how.legend.is_empty() {
        // The format fixes these letters, so nothing was guessed.
        (loaded.notices, loaded.legend) = Default::default();
    }
    Ok(loaded)
}

fn cut(source: &str, how: &ReadOptions) -> Result<Sheet, ReadError> {
    let mut lines = filled_lines(source);
    let (width, height) = read_header(&mut lines)?;
    let (mut rows, mut alphabet) = (Rows::new(), Alphabet::new());
    let is_named = |letter: char| {
        how.legend
            .iter()
            .flat_map(|one| &one.symbols)
            .any(|text| text.chars().eq([letter]))
    };
    let is_tile = |letter: char| {
        matches!(
            letter.to_ascii_uppercase(),
            '.' | 'G' | 'S' | '@' | 'O' | 'T' | 'W'
        ) || is_named(letter)
    };
    for (line, row) in lines {
        let fault = |cause: String| ReadError::at(line, cause);
        if rows.len() == height as usize {
            return Err(fault(format!(
                "the header says height {height}, but there are more rows"
            )));
        }
        if let Some(letter) = row.chars().find(|&letter| !is_tile(letter)) {
            return Err(fault(format!(
                "{letter:?} is not a Moving AI tile: .GS are floor and @OTW are walls"
            )));
        }
        let tiles = row.chars().count();
        if tiles != width as usize {
            return Err(fault(format!(
                "this row has {tiles} tiles, but the header says width {width}"
            )));
        }
        rows.push((
            line,
            row.chars()
                .map(|letter| alphabet.id_of(letter))
                .collect::<Result<_, _>>()
                .map_err(fault)?,
        ));
    }
    if rows.len() < height as usize {
        return Err(ReadError::new(format!(
            "the header says height {height}, but there are {} rows",
            rows.len()
        )));
    }
    Sheet::new(rows, alphabet)
}

fn read_header<'a>(
    lines: &mut impl Iterator<Item = (usize, &'a str)>,
) -> Result<(u32, u32), ReadError> {
    let (mut width, mut height) = (None, None);
    for (line, text) in lines {
        let (key, value) = entry(text);
        let fault = |cause: String| ReadError::at(line, cause);
        let length = || {
            value.parse().map_err(|_| {
                fault(format!(
                    "the {key} `{}` is not a whole number",
                    excerpt(value)
                ))
            })
        };
        match key.as_str() {
            "type" if value.eq_ignore_ascii_case("octile") => {}
            "type" => {
                return Err(fault(format!(
                    "`type {}` is another format: only `type octile` is read",
                    excerpt(value)
                )));
            }
            "width" => width = Some(length()?),
            "height" => height = Some(length()?),
            "map" => {
                let size = width
                    .zip(height)
                    .ok_or_else(|| fault("the header lacks its height or its width".into()))?;
                return Ok(Board::check_size(size.0, size.1)?);
            }
            _ => {
                return Err(fault(format!(
                    "expected `height`, `width` or `map`, found `{}`",
                    excerpt(text)
                )));
            }
        }
    }
    Err(ReadError::new("the file ends before the line `map`"))
}

pub(crate) fn write(board: &Board) -> String {
    let mut text = format!(
        "type octile\nheight {}\nwidth {}\nmap\n",
        board.height(),
        board.width()
    );
    for y in 0..board.height() {
        text.extend((0..board.width()).map(|x| {
            if board.tile(Pos::new(x, y)).is_blocked() {
                '@'
            } else {
                '.'
            }
        }));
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
