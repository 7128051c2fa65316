//! Cutting rows that have no separators, so that a character's column says which tile it is.
//!
//! Spaces make this hard. Inside the board they are floor, but around it they are only indentation.
//! And an editor may have removed them from the ends of the lines.

use std::ops::Range;

use super::{
    field::strip_quotes,
    find_rows::{MAX_SIDE, filled, too_many_tiles},
    notes::ReadNotes,
};
use crate::formats::{
    error::ReadError,
    input::NumberedLine,
    sheet::{Alphabet, BLANK, SymbolRow},
};

/// This many rows are enough to show how a file is drawn.
const STYLE_SAMPLE_ROWS: usize = 200;

/// The most columns from one tile to the next.
const MAX_SPACING: usize = 4;

/// The characters of a row, without the invisible one that asks for an emoji's coloured form.
fn letters(text: &str) -> impl Iterator<Item = char> + Clone {
    text.chars().filter(|&letter| letter != '\u{fe0f}')
}

fn length(text: &str) -> usize {
    letters(text).count()
}

fn indent(row: NumberedLine) -> usize {
    row.text
        .chars()
        .take_while(|letter| letter.is_whitespace())
        .count()
}

/// Cuts the rows of a file that we wrote, in which each character is one tile.
pub(super) fn split_as_written(
    rows: &[NumberedLine],
    alphabet: &mut Alphabet,
) -> Result<Vec<SymbolRow>, ReadError> {
    let rows = without_quotes(rows);
    DrawingStyle::of(&rows).cut(&rows, 1, alphabet)
}

/// Cuts anyone else's rows, which may be spread out or may have lost the spaces at their ends.
pub(super) fn split(
    rows: &[NumberedLine],
    alphabet: &mut Alphabet,
    notes: &mut ReadNotes,
) -> Result<Vec<SymbolRow>, ReadError> {
    let rows = without_quotes(rows);
    let style = DrawingStyle::of(&rows);
    let spacing = if style.has_blank_border {
        1
    } else {
        tile_spacing(&rows).unwrap_or(1)
    };
    let mut grid = style.cut(&rows, spacing, alphabet)?;

    let width = style.columns.len().div_ceil(spacing);
    let mut first_short_line = None;
    if style.may_have_lost_spaces(&rows)
        && let Some(short) = grid.iter().find(|row| row.cells.len() < width)
    {
        first_short_line = Some(short.line);
        pad_rows(&mut grid, width);
    }

    let size = format!("which makes the board {width}×{}", grid.len());
    if spacing > 1 {
        notes.add(format!(
            "tiles are taken to be {spacing} letters apart, {size}"
        ));
    } else if style.leaves_out_spaces(&rows) && !is_framed(&grid) {
        notes.add(format!(
            "outer columns of spaces are left out, {size}; dots would keep them"
        ));
    }
    let has_blank_end =
        |row: &SymbolRow| row.cells.first() == Some(&BLANK) || row.cells.last() == Some(&BLANK);
    if let Some(line) = first_short_line {
        notes.add(format!(
            "line {line} and any other short rows are padded, {size}"
        ));
    } else if grid.iter().any(has_blank_end) {
        notes.add(format!(
            "spaces at the edge are taken as floor, {size}; use dots to be sure"
        ));
    }
    Ok(grid)
}

/// Removes the quotes around each row, unless some row uses a quote as a tile.
fn without_quotes<'a>(rows: &[NumberedLine<'a>]) -> Vec<NumberedLine<'a>> {
    let has_quote_tiles = rows
        .iter()
        .any(|row| strip_quotes(row.trimmed()).is_none() && row.text.contains(['"', '\'']));
    let mut rows = rows.to_vec();
    if !has_quote_tiles {
        for row in &mut rows {
            row.text = strip_quotes(row.trimmed()).unwrap_or(row.text);
        }
    }
    rows
}

/// How a drawing uses spaces, and so which of its columns are the board.
struct DrawingStyle {
    /// How many spaces the sampled rows have between their first and last visible characters.
    inner_spaces: usize,
    spaces_are_floor: bool,
    /// All the lines are padded to one length, so even the blank ones are rows.
    is_padded: bool,
    /// The first or the last row is all floor, so the spaces at the sides are floor too.
    has_blank_border: bool,
    columns: Range<usize>,
}

impl DrawingStyle {
    fn of(rows: &[NumberedLine]) -> Self {
        let count = |marks: &[char]| -> usize {
            let sample = filled(rows).take(STYLE_SAMPLE_ROWS);
            sample.map(|row| row.trimmed().matches(marks).count()).sum()
        };
        let spaces = count(&[' ', '\u{a0}', '\u{3000}']);
        let other_floor = count(&['.', '0']);
        // A few spaces among many dots are a typing mistake.
        let spaces_are_floor = other_floor == 0 || (spaces > 2 && spaces * 4 > other_floor);

        let first_length = rows.first().map_or(0, |row| length(row.text));
        let is_padded = spaces_are_floor && rows.iter().all(|row| length(row.text) == first_length);
        let has_blank_border = is_padded
            && (rows.first().is_some_and(|row| row.is_blank())
                || rows.last().is_some_and(|row| row.is_blank()));
        let columns = if has_blank_border {
            0..first_length
        } else {
            let start = filled(rows).map(indent).min();
            let end = filled(rows).map(|row| length(row.text.trim_end())).max();
            start.unwrap_or(0)..end.unwrap_or(0)
        };
        Self {
            inner_spaces: spaces,
            spaces_are_floor,
            is_padded,
            has_blank_border,
            columns,
        }
    }

    /// Takes one character in every `spacing` columns as a tile.
    fn cut(
        &self,
        rows: &[NumberedLine],
        spacing: usize,
        alphabet: &mut Alphabet,
    ) -> Result<Vec<SymbolRow>, ReadError> {
        let Range { start, end } = self.columns;
        let width = self.columns.len().div_ceil(spacing);
        let mut grid = Vec::new();
        for &row in rows {
            if row.is_blank() && !self.is_padded {
                continue;
            }
            let keeps_trailing_spaces = self.spaces_are_floor && length(row.text) >= end;
            let text = if keeps_trailing_spaces {
                row.text
            } else {
                row.text.trim_end()
            };
            let mut cells = Vec::with_capacity(width.min(MAX_SIDE));
            for letter in letters(text).take(end).skip(start).step_by(spacing) {
                if cells.len() == MAX_SIDE {
                    return Err(too_many_tiles(row));
                }
                cells.push(
                    alphabet
                        .id_of_char(letter)
                        .map_err(|cause| row.error(cause))?,
                );
            }
            grid.push(SymbolRow {
                line: row.number,
                cells,
            });
        }
        Ok(grid)
    }

    /// Whether a short row may just have lost its trailing spaces, and so is not a mistake.
    fn may_have_lost_spaces(&self, rows: &[NumberedLine]) -> bool {
        self.spaces_are_floor
            && (self.inner_spaces > 0 || filled(rows).any(|row| indent(row) > self.columns.start))
    }

    /// Whether there is a column of spaces just outside the board, which may have been meant as
    /// floor.
    fn leaves_out_spaces(&self, rows: &[NumberedLine]) -> bool {
        let is_space = |letter: char| letter != '\t' && letter.is_whitespace();
        let is_space_column =
            |x| filled(rows).all(|row| letters(row.text).nth(x).is_some_and(is_space));
        let Range { start, end } = self.columns;
        self.spaces_are_floor && ((start > 0 && is_space_column(start - 1)) || is_space_column(end))
    }
}

/// How many columns apart the tiles are, if they are spread out and some of them are blank, as in
/// `# #   # #`. Splitting such a row at its spaces would lose the blank tiles.
pub(super) fn tile_spacing(rows: &[NumberedLine]) -> Option<usize> {
    let margin = filled(rows).map(indent).min()?;
    let sample = filled(rows).take(STYLE_SAMPLE_ROWS);

    // The row with the most visible tiles should have no blank ones.
    let (tiles, last_column) = sample
        .clone()
        .map(|row| {
            let columns = visible_columns(row.text, margin);
            (columns.clone().count(), columns.last().unwrap_or(0))
        })
        .max()?;
    if tiles < 3 || filled(rows).count() < 2 || !last_column.is_multiple_of(tiles - 1) {
        return None;
    }
    let spacing = last_column / (tiles - 1);
    if !(2..=MAX_SPACING).contains(&spacing) {
        return None;
    }

    let mut blanks = 0;
    for row in sample.clone() {
        let places = length(row.trimmed()).div_ceil(spacing);
        blanks += places.saturating_sub(visible_columns(row.text, margin).count());
    }
    // Where the floor has a symbol of its own, a blank or two is a typing mistake.
    let has_other_floor = sample.clone().any(|row| row.text.contains(['.', '0']));
    let min_blanks = if has_other_floor { 3 } else { 1 };
    if blanks < min_blanks {
        return None;
    }
    let lines_up =
        filled(rows).all(|row| visible_columns(row.text, margin).all(|x| x % spacing == 0));
    lines_up.then_some(spacing)
}

/// The columns that are not white space, counted from `margin`.
fn visible_columns(text: &str, margin: usize) -> impl Iterator<Item = usize> + Clone {
    letters(text.trim_end())
        .skip(margin)
        .take(MAX_SPACING * MAX_SIDE)
        .enumerate()
        .filter(|(_, letter)| !letter.is_whitespace())
        .map(|(x, _)| x)
}

/// Makes every row `width` long, by putting back the spaces that an editor removed.
fn pad_rows(grid: &mut [SymbolRow], width: usize) {
    let mut lengths: Vec<_> = grid.iter().map(|row| row.cells.len()).collect();
    lengths.sort_unstable();
    // A row or two may stick out of a frame. Blanks beside the other rows would then open a way
    // around it, so past the usual length each row repeats its last tile.
    let short = lengths[lengths.len() / 5];
    let long = lengths[lengths.len() * 4 / 5];
    let usual_length = if short == long { long } else { width };
    for SymbolRow { cells, .. } in grid {
        cells.resize(cells.len().max(usual_length), BLANK);
        cells.resize(width, cells.last().copied().unwrap_or(BLANK));
    }
}

/// Whether one symbol goes all around the board, so that floor outside it would change no path.
fn is_framed(grid: &[SymbolRow]) -> bool {
    let mut border = Vec::new();
    if let (Some(top), Some(bottom)) = (grid.first(), grid.last()) {
        border.extend_from_slice(&top.cells);
        border.extend_from_slice(&bottom.cells);
    }
    for row in grid {
        if let (Some(&left), Some(&right)) = (row.cells.first(), row.cells.last()) {
            border.extend([left, right]);
        }
    }
    border
        .iter()
        .all(|&cell| cell == border[0] && cell != BLANK)
}
