//! Cutting rows into cells, by whichever separator the file uses.

use std::collections::HashMap;

use super::{
    cell::{Cell, bare, number, unquoted},
    rows::{self, Row},
};
use crate::{
    Board, Tile,
    formats::{ReadError, input::excerpt},
};

const MOST_CELLS: usize = Board::MAX_SIDE as usize;

/// Rows of equal length, each with its line in the file.
pub(super) type Grid = Vec<(usize, Vec<Cell>)>;

pub(super) fn cut<'a>(
    source: &'a str,
    body: impl Iterator<Item = (usize, &'a str)> + Clone,
    notices: &mut Vec<String>,
) -> Result<Grid, ReadError> {
    let first = body.clone().find(|(_, text)| !text.trim().is_empty() && !rows::is_decoration(text));
    let (line, text) = first.ok_or_else(|| ReadError::new("there are no rows of tiles, such as `C..#.B`"))?;
    let rows = if rows::opens_list(text) {
        // `int grid[2][2] = {` has brackets before its value.
        let value = text.split_once('=').map_or(text, |(_, value)| value);
        rows::from_lists(&source[value.as_ptr().addr() - source.as_ptr().addr()..], line)?
    } else {
        rows::from_lines(body)?
    };
    let uses = |separator| rows.iter().any(|row| row.text.trim().contains(separator));
    let listed = rows::opens_list(text);
    let tabs_only_pad = || rows.iter().flat_map(|row| row.text.split(',')).all(|field| !field.trim().contains('\t'));
    let is_padding = |c| c == '\t' && uses(',') && (listed || tabs_only_pad());
    let separator = [';', '\t', ','].into_iter().find(|&c| uses(c) && !is_padding(c));
    let separator = separator.or_else(|| is_sparse_sheet(&rows).then_some('\t'));
    let grid = match separator {
        Some(separator) => delimited(&rows, separator, notices)?,
        None if is_spaced(&rows) => {
            let filled = rows.iter().filter(|row| !row.is_blank());
            filled.map(|row| cells(row, row.text.split_whitespace())).collect::<Result<_, _>>()?
        }
        None => unsplit(&rows, notices)?,
    };
    check_lengths(&grid)?;
    Board::check_size(grid.first().map_or(0, |(_, row)| row.len() as u64), grid.len() as u64)?;
    if counts_columns(&grid[0].1) {
        notices.push(format!("line {} is read as tiles; if it only numbers the columns, delete it", grid[0].0));
    }
    Ok(grid)
}

/// Data-frame libraries head a table with `0,1,2,…`.
fn counts_columns(row: &[Cell]) -> bool {
    let row = row.strip_prefix(&[Cell::Empty]).unwrap_or(row);
    row.len() > 2 && (0..=u8::MAX).zip(row).all(|(column, &cell)| cell == Cell::Number(column))
}

/// Tabs only ever lead or trail, yet they make columns: no row of the sheet has two filled cells.
fn is_sparse_sheet(rows: &[Row]) -> bool {
    let tabs = |row: &Row| row.text.matches('\t').count();
    let column = |row: &Row| row.text.len() - row.text.trim_start_matches('\t').len();
    let mut columns = rows.iter().filter(|row| !row.is_blank()).map(column);
    columns.next().is_some_and(|first| columns.any(|column| column != first))
        && rows.iter().all(|row| tabs(row) == tabs(&rows[0]))
}

/// Whether spaces split the cells, rather than being floor.
fn is_spaced(rows: &[Row]) -> bool {
    let (mut floor_is_spelled, mut several, mut even) = (false, false, true);
    let mut first_count = None;
    for text in rows.iter().map(|row| row.text.trim()).filter(|text| !text.is_empty()) {
        let mut count = 0;
        for field in text.split_whitespace().map(bare) {
            if field.chars().nth(1).is_some() && number(field).is_none() {
                return false;
            }
            floor_is_spelled = floor_is_spelled || field.contains(|c| matches!(c, '.' | '0' | '2'..='9'));
            count += 1;
        }
        several |= count > 1;
        even &= *first_count.get_or_insert(count) == count && !text.contains("  ");
    }
    several && (floor_is_spelled || even)
}

fn too_long(row: &Row) -> ReadError {
    ReadError::at(row.line, format!("this row has more tiles than the limit of {MOST_CELLS}"))
}

fn not_a_tile(row: &Row, x: usize, field: &str) -> ReadError {
    let advice = if number(field).is_some() {
        "a number must be whole and from 0 to 255"
    } else {
        "use . for floor, # for a wall, C for the cat, B for a bone, or one of % ~ + ^ D H 2-9"
    };
    let shown = if field.chars().nth(1).is_some() { excerpt(field) } else { field.escape_debug().to_string() };
    ReadError::at(row.line, format!("`{shown}` (x = {x}) is not a tile: {advice}"))
}

fn cells<'a>(row: &Row, fields: impl Iterator<Item = &'a str>) -> Result<(usize, Vec<Cell>), ReadError> {
    let mut cells = Vec::new();
    for (x, field) in fields.map(bare).enumerate() {
        // One more than the limit, for a separator that ends the line.
        if x > MOST_CELLS {
            return Err(too_long(row));
        }
        cells.push(Cell::from_field(field).ok_or_else(|| not_a_tile(row, x, field))?);
    }
    cells.shrink_to_fit();
    Ok((row.line, cells))
}

fn delimited(rows: &[Row], separator: char, notices: &mut Vec<String>) -> Result<Grid, ReadError> {
    let filled = rows.iter().filter(|row| !row.is_blank() || row.text.contains(separator));
    let mut grid: Grid = filled.map(|row| cells(row, row.text.split(separator))).collect::<Result<_, _>>()?;
    // Where every tile is spelled out, wholly empty rows and outer columns are margins, not floor.
    let is_filled = |cell: &Cell| *cell != Cell::Empty;
    let left = grid.iter().filter_map(|(_, row)| row.iter().position(is_filled)).min().unwrap_or(0);
    let right = grid.iter().filter_map(|(_, row)| row.iter().rposition(is_filled)).max().unwrap_or(0);
    let used = || grid.iter().map(|(_, row)| row).filter(|row| row.iter().any(is_filled));
    let solid = used().all(|row| row.iter().take(right + 1).skip(left).all(is_filled));
    if solid && used().flatten().any(|cell| cell.spells_floor()) {
        let size = |grid: &Grid| grid.iter().map(|(_, row)| row.len()).sum::<usize>();
        let before = size(&grid);
        grid.retain(|(_, row)| row.iter().any(is_filled));
        for (_, row) in &mut grid {
            row.truncate(right + 1);
            row.drain(..left);
        }
        if size(&grid) < before {
            notices.push("empty rows and outer columns are left out, since every other cell is filled".into());
        }
    } else if let Some((_, first)) = grid.first().filter(|_| grid.iter().any(|(_, row)| row.contains(&Cell::Empty))) {
        notices.push(format!("empty cells are floor, which makes the board {}×{}", first.len(), grid.len()));
    }
    Ok(grid)
}

/// A letter a tile. Spaces inside the board are floor; those around it are not.
fn unsplit(rows: &[Row], notices: &mut Vec<String>) -> Result<Grid, ReadError> {
    let rows: Vec<_> =
        rows.iter().map(|&row| Row { text: unquoted(row.text.trim()).unwrap_or(row.text), ..row }).collect();
    let filled = || rows.iter().filter(|row| !row.is_blank());
    let length = |text: &str| text.chars().count();
    let spaces_are_floor = !filled().any(|row| row.text.contains(['.', '0']));
    // Lines that are all padded to one length were drawn that way, blank ones included.
    let padded = spaces_are_floor && rows.iter().all(|row| length(row.text) == length(rows[0].text));
    let framed = padded && [rows.first(), rows.last()].into_iter().flatten().any(Row::is_blank);
    let (indent, end) = if framed {
        (0, length(rows[0].text))
    } else {
        let indents = filled().map(|row| row.text.chars().take_while(|c| c.is_whitespace()).count());
        (indents.min().unwrap_or(0), filled().map(|row| length(row.text.trim_end())).max().unwrap_or(0))
    };
    let (mut grid, mut open_edge) = (Grid::new(), false);
    for row in rows.iter().filter(|row| padded || !row.is_blank()) {
        let text = if spaces_are_floor && length(row.text) >= end { row.text } else { row.text.trim_end() };
        let mut cells = Vec::with_capacity((end - indent).min(MOST_CELLS));
        for (x, letter) in text.chars().take(end).skip(indent).enumerate() {
            if x == MOST_CELLS {
                return Err(too_long(row));
            }
            cells.push(Cell::from_letter(letter).ok_or_else(|| not_a_tile(row, x, &letter.to_string()))?);
        }
        open_edge |= [cells.first(), cells.last()].contains(&Some(&Cell::Empty));
        grid.push((row.line, cells));
    }
    let size = format!("{}×{}", end - indent, grid.len());
    let is_space_column =
        |x| filled().all(|row| row.text.chars().nth(x).and_then(Cell::from_letter) == Some(Cell::Empty));
    if spaces_are_floor && (indent > 0 && is_space_column(indent - 1) || is_space_column(end)) && !is_walled_in(&grid) {
        notices
            .push(format!("outer columns of spaces are left out, which makes the board {size}; dots would keep them"));
    }
    if open_edge {
        notices
            .push(format!("spaces at the edge are taken as floor, which makes the board {size}; dots would be surer"));
    }
    Ok(grid)
}

/// Whether the whole border is wall, so that floor outside it would change no path.
fn is_walled_in(grid: &Grid) -> bool {
    let ends = grid.first().into_iter().chain(grid.last()).flat_map(|(_, row)| row);
    let sides = grid.iter().flat_map(|(_, row)| row.first().into_iter().chain(row.last()));
    ends.chain(sides).all(|&cell| cell == Cell::Tile(Tile::Wall))
}

/// Blames the first row that differs from most of the others.
fn check_lengths(grid: &Grid) -> Result<(), ReadError> {
    let mut counts = HashMap::new();
    for (_, row) in grid {
        *counts.entry(row.len()).or_insert(0) += 1;
    }
    let Some((model, usual)) = grid.iter().rev().max_by_key(|(_, row)| counts[&row.len()]) else { return Ok(()) };
    match grid.iter().find(|(_, row)| row.len() != usual.len()) {
        Some((line, row)) => {
            let (found, usual) = (row.len(), usual.len());
            let tiles = if found == 1 { "tile" } else { "tiles" };
            let cause =
                format!("this row has {found} {tiles}, but line {model} has {usual}: rows must be of equal length");
            Err(ReadError::at(*line, cause))
        }
        None => Ok(()),
    }
}
