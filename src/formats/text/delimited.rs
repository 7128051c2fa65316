//! Cutting rows that have a separator between their tiles, as in `0,1,0` or `C . #`.

use std::ops::RangeInclusive;

use super::{
    field::trim_field,
    find_rows::{MAX_SIDE, filled, too_many_tiles},
    notes::ReadNotes,
};
use crate::formats::{
    error::ReadError,
    input::{NumberedLine, excerpt},
    sheet::{Alphabet, BLANK, SymbolId, SymbolRow},
};

/// Nothing longer is a symbol.
const MAX_FIELD_BYTES: usize = 32;

/// The blank, and the symbols for walls, the cat, bones and terrain. A board with no other symbol
/// must be using empty cells as its floor.
const NOT_FLOOR: &str = " #Xx█1CcSsAa@BbGgEe$%~+^DdHh";

/// Cuts at runs of white space, so no cell is empty.
pub(super) fn split_at_spaces(
    rows: &[NumberedLine],
    alphabet: &mut Alphabet,
) -> Result<Vec<SymbolRow>, ReadError> {
    filled(rows)
        .map(|row| to_symbols(row, row.text.split_whitespace(), alphabet))
        .collect()
}

/// Cuts at each `separator`. An empty cell is either floor, or part of a margin around the board.
pub(super) fn split_at(
    separator: char,
    rows: &[NumberedLine],
    alphabet: &mut Alphabet,
    notes: &mut ReadNotes,
) -> Result<Vec<SymbolRow>, ReadError> {
    let mut grid = Vec::new();
    for &row in rows {
        if !row.is_blank() || row.text.contains(separator) {
            grid.push(to_symbols(row, row.text.split(separator), alphabet)?);
        }
    }

    let columns = filled_columns(&grid);
    let has_floor_symbol = alphabet
        .texts()
        .iter()
        .any(|text| !NOT_FLOOR.contains(text.as_str()));
    if has_floor_symbol && !has_inner_blanks(&grid, &columns) {
        let cells_before = cell_count(&grid);
        remove_margins(&mut grid, &columns);
        if cell_count(&grid) < cells_before {
            notes.add(
                "empty rows and outer columns are left out, since all the other cells are filled",
            );
        }
    } else if grid.iter().any(|row| row.cells.contains(&BLANK)) {
        notes.add(format!(
            "empty cells are floor, which makes the board {}×{}",
            grid[0].cells.len(),
            grid.len()
        ));
    }
    Ok(grid)
}

fn to_symbols<'a>(
    row: NumberedLine,
    fields: impl Iterator<Item = &'a str>,
    alphabet: &mut Alphabet,
) -> Result<SymbolRow, ReadError> {
    let mut cells = Vec::new();
    for (x, field) in fields.map(trim_field).enumerate() {
        // One field more than the limit is allowed, for a separator that ends the line.
        if x > MAX_SIDE {
            return Err(too_many_tiles(row));
        }
        if field.len() > MAX_FIELD_BYTES {
            return Err(row.error(format!("`{}` (x = {x}) is not a tile", excerpt(field))));
        }
        cells.push(alphabet.id(field).map_err(|cause| row.error(cause))?);
    }
    cells.shrink_to_fit();
    Ok(SymbolRow {
        line: row.number,
        cells,
    })
}

fn is_empty(row: &SymbolRow) -> bool {
    row.cells.iter().all(|&cell| cell == BLANK)
}

fn cell_count(grid: &[SymbolRow]) -> usize {
    grid.iter().map(|row| row.cells.len()).sum()
}

/// From the first column that has a filled cell to the last.
fn filled_columns(grid: &[SymbolRow]) -> RangeInclusive<usize> {
    let is_filled = |cell: &SymbolId| *cell != BLANK;
    let first = grid
        .iter()
        .filter_map(|row| row.cells.iter().position(is_filled))
        .min();
    let last = grid
        .iter()
        .filter_map(|row| row.cells.iter().rposition(is_filled))
        .max();
    first.unwrap_or(0)..=last.unwrap_or(0)
}

/// Whether a row that is not empty has an empty cell in one of these columns.
fn has_inner_blanks(grid: &[SymbolRow], columns: &RangeInclusive<usize>) -> bool {
    grid.iter().filter(|row| !is_empty(row)).any(|row| {
        let mut inner = row
            .cells
            .iter()
            .take(columns.end() + 1)
            .skip(*columns.start());
        inner.any(|&cell| cell == BLANK)
    })
}

fn remove_margins(grid: &mut Vec<SymbolRow>, columns: &RangeInclusive<usize>) {
    grid.retain(|row| !is_empty(row));
    for row in grid {
        row.cells.truncate(columns.end() + 1);
        row.cells.drain(..*columns.start());
    }
}
