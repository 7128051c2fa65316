//! Cutting a board's rows into symbols, when nothing says how the file separates them.
//!
//! The tiles may have commas, semicolons, tabs or spaces between them, or nothing at all. This
//! module works out which. Then `delimited` or `fixed_width` does the cutting.

use std::collections::HashMap;

use super::{
    delimited, extra_lines,
    field::{has_several_chars, is_tile, trim_field},
    find_rows::{TextRows, filled},
    fixed_width, line_drawing,
    notes::ReadNotes,
    table_labels,
    title_or_row::SAMPLE_ROWS,
};
use crate::formats::{
    error::ReadError,
    input::NumberedLine,
    options::ReadOptions,
    sheet::{Alphabet, Sheet, SymbolRow, parse_number},
};

/// Cuts a file that we wrote, in which every row is tiles.
pub(super) fn as_written(text: &TextRows, options: &ReadOptions) -> Result<Sheet, ReadError> {
    let rows = &text.rows;
    let mut alphabet = Alphabet::new();
    // There is nothing to tell the user about our own format.
    let mut unused_notes = ReadNotes::default();
    let grid = if let Some(separator) = find_separator(text, options) {
        delimited::split_at(separator, rows, &mut alphabet, &mut unused_notes)?
    } else if is_space_separated(rows) {
        delimited::split_at_spaces(rows, &mut alphabet)?
    } else {
        fixed_width::split_as_written(rows, &mut alphabet)?
    };
    check_lengths(&grid)?;
    Sheet::from_rows(grid, alphabet)
}

/// Cuts anyone else's file, in which some lines may not be rows and some characters may not be
/// tiles.
pub(super) fn guess(
    mut text: TextRows,
    options: &ReadOptions,
    notes: &mut ReadNotes,
) -> Result<Sheet, ReadError> {
    if !text.are_lists {
        extra_lines::remove(&mut text.rows, notes);
        table_labels::remove(&mut text.rows, notes);
    }
    let rows = &text.rows;
    let mut alphabet = Alphabet::new();
    let mut grid = if let Some(separator) = find_separator(&text, options) {
        delimited::split_at(separator, rows, &mut alphabet, notes)?
    } else if is_space_separated(rows) && fixed_width::tile_spacing(rows).is_none() {
        delimited::split_at_spaces(rows, &mut alphabet)?
    } else {
        fixed_width::split(rows, &mut alphabet, notes)?
    };
    check_lengths(&grid)?;
    line_drawing::convert(&mut grid, &mut alphabet, notes).map_err(ReadError::new)?;
    Sheet::from_rows(grid, alphabet)
}

/// The semicolon, tab or comma that separates the fields, if one does.
fn find_separator(text: &TextRows, options: &ReadOptions) -> Option<char> {
    let rows = &text.rows;
    let is_used = |mark: char| rows.iter().any(|row| row.trimmed().contains(mark));
    let may_separate = |mark: char| is_used(mark) && !options.legend_names(mark);

    // The comma is tried last, since beside another separator it is a decimal comma.
    if may_separate(';') && !is_drawn_with(rows, ';') {
        return Some(';');
    }
    if may_separate('\t') {
        let is_padding = is_used(',') && (text.are_lists || tabs_only_surround_commas(rows));
        if !is_padding {
            return Some('\t');
        }
    }
    if may_separate(',') && !is_drawn_with(rows, ',') {
        return Some(',');
    }
    is_sparse_spreadsheet(rows).then_some('\t')
}

fn tabs_only_surround_commas(rows: &[NumberedLine]) -> bool {
    rows.iter()
        .flat_map(|row| row.text.split(','))
        .all(|field| !field.trim().contains('\t'))
}

/// Whether a comma or a semicolon is one of the letters of a drawing. Then the rows have equal
/// numbers of characters, but not of fields.
fn is_drawn_with(rows: &[NumberedLine], mark: char) -> bool {
    let texts = filled(rows).map(|row| row.text.trim_end());
    let is_several_tiles = |field: &str| !is_tile(field) && has_several_chars(trim_field(field));
    let mut sample = texts.clone().take(SAMPLE_ROWS);
    sample.any(|text| text.split(mark).any(is_several_tiles))
        && all_equal(texts.clone().map(|text| text.chars().count()))
        && !all_equal(texts.map(|text| text.matches(mark).count()))
}

/// Whether the rows are from a spreadsheet that has one filled cell in each row. Its tabs then all
/// come before or after the text, and yet they make columns.
fn is_sparse_spreadsheet(rows: &[NumberedLine]) -> bool {
    let leading_tabs = |row: NumberedLine| row.text.len() - row.text.trim_start_matches('\t').len();
    !all_equal(filled(rows).map(leading_tabs))
        && all_equal(rows.iter().map(|row| row.text.matches('\t').count()))
}

fn all_equal(mut numbers: impl Iterator<Item = usize>) -> bool {
    let first = numbers.next();
    numbers.all(|number| Some(number) == first)
}

/// Whether spaces separate the tiles, and are not floor.
fn is_space_separated(rows: &[NumberedLine]) -> bool {
    let mut has_other_floor = false;
    let mut has_several_fields = false;
    let mut is_evenly_spaced = true;
    let mut first_count = None;
    for row in filled(rows) {
        let mut count = 0;
        for field in row.text.split_whitespace().map(trim_field) {
            // `11111` would parse as a number, but it is a run of walls.
            if has_several_chars(field)
                && (parse_number(field).is_none() || field.contains("11111"))
            {
                return false;
            }
            has_other_floor =
                has_other_floor || field.contains(|c| matches!(c, '.' | '0' | '2'..='9' | '-'));
            count += 1;
        }
        has_several_fields |= count > 1;
        let expected_count = *first_count.get_or_insert(count);
        is_evenly_spaced &= count == expected_count && !row.trimmed().contains("  ");
    }
    has_several_fields && (has_other_floor || is_evenly_spaced)
}

/// Fails if the rows differ in length. The error points to the first row that differs from most.
fn check_lengths(grid: &[SymbolRow]) -> Result<(), ReadError> {
    let mut rows_of_length = HashMap::new();
    for row in grid {
        *rows_of_length.entry(row.cells.len()).or_insert(0) += 1;
    }
    // `max_by_key` takes the last of equals, so reversing finds the first row of the usual length.
    let Some(usual) = grid
        .iter()
        .rev()
        .max_by_key(|row| rows_of_length[&row.cells.len()])
    else {
        return Ok(());
    };
    let expected = usual.cells.len();
    let Some(wrong) = grid.iter().find(|row| row.cells.len() != expected) else {
        return Ok(());
    };
    let found = wrong.cells.len();
    let tiles = if found == 1 { "tile" } else { "tiles" };
    let cause = format!(
        "this row has {found} {tiles}, but line {} has {expected}: rows must be of equal length",
        usual.line
    );
    Err(ReadError::at(wrong.line, cause))
}
