//! Reading the CSV files of the Python package pyamaze, which list rooms and do not draw them.
//!
//! Each line has a room's row and column, from 1, and then a 1 for each side that is open:
//!
//! ```text
//! cell,E,W,N,S
//! "(1, 1)",1,0,0,0
//! ```
//!
//! On the board, each room and each wall becomes one tile.

use super::{
    field::{SEPARATORS, trim_field},
    find_rows::is_decoration,
};
use crate::{
    Board,
    formats::{
        error::ReadError,
        input::{NumberedLine, excerpt, lines},
        legend,
        map::Loaded,
        options::ReadOptions,
        sheet::{Alphabet, Sheet, parse_number},
    },
};

/// The heading must be within this many lines of the top.
const HEADING_SEARCH_LINES: usize = 6;

/// A higher row or column is a mistake, and could overflow.
const MAX_COORDINATE: usize = 999_999;

/// The line `cell,E,W,N,S`.
pub(super) struct PyamazeHeading {
    line: usize,
    /// The step in x and y that each of the four columns stands for.
    steps: [(isize, isize); 4],
}

/// One line of the table.
struct PyamazeRoom {
    /// The room's tile on the board.
    x: usize,
    y: usize,
    /// In the order of the heading's columns.
    open_sides: [bool; 4],
}

/// `None` if the text is not a pyamaze table.
pub(super) fn find_heading(source: &str) -> Option<PyamazeHeading> {
    lines(source)
        .take(HEADING_SEARCH_LINES)
        .find_map(parse_heading)
}

fn parse_heading(line: NumberedLine) -> Option<PyamazeHeading> {
    let mut names = line
        .text
        .split(SEPARATORS)
        .map(|name| name.trim_matches(['"', '\'']))
        .filter(|name| !name.is_empty());
    if !names.next()?.eq_ignore_ascii_case("cell") {
        return None;
    }
    let mut steps = [(0, 0); 4];
    for step in &mut steps {
        *step = match names.next()?.to_ascii_uppercase().as_str() {
            "E" => (1, 0),
            "W" => (-1, 0),
            "N" => (0, -1),
            "S" => (0, 1),
            _ => return None,
        };
    }
    if names.next().is_some() {
        return None;
    }
    Some(PyamazeHeading {
        line: line.number,
        steps,
    })
}

pub(super) fn read(
    source: &str,
    heading: &PyamazeHeading,
    options: &ReadOptions,
) -> Result<Loaded, ReadError> {
    let sheet = draw(source, heading)?;
    let mut loaded = legend::read(&sheet, options, legend::as_written)?;
    let notice = format!(
        "read as pyamaze's open sides: each room and each wall is a tile, which makes the board {}×{}",
        sheet.width, sheet.height
    );
    loaded.notices.insert(0, notice);
    loaded.native = false;
    Ok(loaded)
}

/// Starts from a sheet of walls, and clears each room and its open sides.
fn draw(source: &str, heading: &PyamazeHeading) -> Result<Sheet, ReadError> {
    let room_lines = lines(source).filter(|line| {
        line.number > heading.line
            && !is_decoration(line.text)
            && !line.text.trim_matches(SEPARATORS).is_empty()
    });
    // The lines are parsed twice, so that nothing is stored until the size has been checked.
    let mut width = 0;
    let mut height = 0;
    for line in room_lines.clone() {
        let room = parse_room(line)?;
        width = width.max(room.x + 2);
        height = height.max(room.y + 2);
    }
    Board::check_size(width as u64, height as u64)?;

    let mut alphabet = Alphabet::new();
    let wall = alphabet.id_of_char('#').map_err(ReadError::new)?;
    let floor = alphabet.id_of_char('.').map_err(ReadError::new)?;
    let mut cells = vec![vec![wall; width]; height];
    for line in room_lines {
        let PyamazeRoom { x, y, open_sides } = parse_room(line)?;
        cells[y][x] = floor;
        for ((dx, dy), is_open) in heading.steps.into_iter().zip(open_sides) {
            if is_open {
                cells[y.wrapping_add_signed(dy)][x.wrapping_add_signed(dx)] = floor;
            }
        }
    }
    Sheet::from_cells(cells, alphabet)
}

fn parse_room(line: NumberedLine) -> Result<PyamazeRoom, ReadError> {
    let numbers: Option<Vec<_>> = line
        .text
        .split(|c| SEPARATORS.contains(&c) || "()\"".contains(c))
        .map(trim_field)
        .filter(|field| !field.is_empty())
        // One more than a room has is enough to show that there are too many.
        .take(7)
        .map(parse_whole_number)
        .collect();
    if let Some(&[row, column, a, b, c, d]) = numbers.as_deref()
        && [row, column]
            .iter()
            .all(|n| (1..=MAX_COORDINATE).contains(n))
        && [a, b, c, d].iter().all(|&side| side <= 1)
    {
        return Ok(PyamazeRoom {
            x: 2 * column - 1,
            y: 2 * row - 1,
            open_sides: [a, b, c, d].map(|side| side == 1),
        });
    }
    Err(line.error(format!(
        "expected (row, column) from 1, and a 0 or 1 for each side; found `{}`",
        excerpt(line.text)
    )))
}

fn parse_whole_number(field: &str) -> Option<usize> {
    let value = parse_number(field)?;
    (value.fract() == 0.0 && value >= 0.0).then_some(value as usize)
}
