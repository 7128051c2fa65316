//! Cutting rows into symbols, by whichever separator the file uses.

use std::{collections::HashMap, mem};

use super::{
    asides,
    field::{bare, is_tile},
    index, line_art,
    rows::{self, Row},
    unsplit,
};
use crate::{
    Board,
    formats::{
        ReadError, ReadOptions,
        input::excerpt,
        sheet::{Alphabet, BLANK, Id, Rows, Sheet, number},
    },
};

pub(super) const MOST_CELLS: usize = Board::MAX_SIDE as usize;

/// Bytes. Nothing longer is a symbol.
const LONGEST_FIELD: usize = 32;

/// The cutting of one file, and what it had to decide.
pub(super) struct Cut<'a> {
    how: &'a ReadOptions,
    /// We wrote the file, so all of it is tiles.
    is_ours: bool,
    pub alphabet: Alphabet,
    pub notices: Vec<String>,
    /// The file holds more than the board does.
    pub dropped_something: bool,
}

impl<'a> Cut<'a> {
    pub fn new(how: &'a ReadOptions, is_ours: bool) -> Self {
        Self {
            how,
            is_ours,
            alphabet: Alphabet::new(),
            notices: Vec::new(),
            dropped_something: false,
        }
    }

    pub fn note_dropped(&mut self, notice: impl Into<String>) {
        self.notices.push(notice.into());
        self.dropped_something = true;
    }

    pub fn sheet<'s>(
        &mut self,
        source: &'s str,
        body: impl Iterator<Item = (usize, &'s str)> + Clone,
    ) -> Result<Sheet, ReadError> {
        let first = body
            .clone()
            .find(|(_, text)| !text.trim().is_empty() && !rows::is_decoration(text));
        let (line, text) =
            first.ok_or_else(|| ReadError::new("there are no rows of tiles, such as `C..#.B`"))?;
        let listed = rows::opens_list(text);
        let mut rows = if listed {
            // `int grid[2][2] = {` has brackets before its value.
            let value = text.split_once('=').map_or(text, |(_, value)| value);
            rows::from_lists(
                &source[value.as_ptr().addr() - source.as_ptr().addr()..],
                line,
            )?
        } else {
            rows::from_lines(body)?
        };
        if !self.is_ours && !listed {
            asides::drop_asides(&mut rows, self);
            index::drop_index(&mut rows, self);
        }
        let mut grid = match self.separator(&rows, listed) {
            Some(separator) => self.delimited(&rows, separator)?,
            None if is_spaced(&rows) && (self.is_ours || unsplit::pitch(&rows).is_none()) => {
                let filled = rows.iter().filter(|row| !row.is_blank());
                filled
                    .map(|row| self.cells(row, row.text.split_whitespace()))
                    .collect::<Result<_, _>>()?
            }
            None => unsplit::cut(&rows, !self.is_ours, self)?,
        };
        check_lengths(&grid)?;
        if !self.is_ours {
            line_art::square_up(&mut grid, self).map_err(ReadError::new)?;
        }
        Sheet::new(grid, mem::replace(&mut self.alphabet, Alphabet::new()))
    }

    fn separator(&self, rows: &[Row], listed: bool) -> Option<char> {
        let uses = |separator| rows.iter().any(|row| row.text.trim().contains(separator));
        let tabs_only_pad = || {
            rows.iter()
                .flat_map(|row| row.text.split(','))
                .all(|field| !field.trim().contains('\t'))
        };
        let is_padding = |c| c == '\t' && uses(',') && (listed || tabs_only_pad());
        let is_named = |c: char| {
            self.how
                .legend
                .iter()
                .flat_map(|one| &one.symbols)
                .any(|text| text.chars().eq([c]))
        };
        let is_symbol = |c| is_named(c) || c != '\t' && is_drawn_with(rows, c);
        let separator = [';', '\t', ',']
            .into_iter()
            .find(|&c| uses(c) && !is_padding(c) && !is_symbol(c));
        separator.or_else(|| is_sparse_sheet(rows).then_some('\t'))
    }

    fn cells<'s>(
        &mut self,
        row: &Row,
        fields: impl Iterator<Item = &'s str>,
    ) -> Result<(usize, Vec<Id>), ReadError> {
        let mut cells = Vec::new();
        for (x, field) in fields.map(bare).enumerate() {
            // One more than the limit, for a separator that ends the line.
            if x > MOST_CELLS {
                return Err(row.too_long());
            }
            if field.len() > LONGEST_FIELD {
                return Err(ReadError::at(
                    row.line,
                    format!("`{}` (x = {x}) is not a tile", excerpt(field)),
                ));
            }
            cells.push(
                self.alphabet
                    .id(field)
                    .map_err(|cause| ReadError::at(row.line, cause))?,
            );
        }
        cells.shrink_to_fit();
        Ok((row.line, cells))
    }

    fn delimited(&mut self, rows: &[Row], separator: char) -> Result<Rows, ReadError> {
        let filled = rows
            .iter()
            .filter(|row| !row.is_blank() || row.text.contains(separator));
        let mut grid: Rows = filled
            .map(|row| self.cells(row, row.text.split(separator)))
            .collect::<Result<_, _>>()?;
        // Where every tile is spelled out, wholly empty rows and outer columns are margins, not floor.
        let is_filled = |cell: &Id| *cell != BLANK;
        let left = grid
            .iter()
            .filter_map(|(_, row)| row.iter().position(is_filled))
            .min()
            .unwrap_or(0);
        let right = grid
            .iter()
            .filter_map(|(_, row)| row.iter().rposition(is_filled))
            .max()
            .unwrap_or(0);
        let mut used = grid
            .iter()
            .map(|(_, row)| row)
            .filter(|row| row.iter().any(is_filled));
        let solid = used.all(|row| row.iter().take(right + 1).skip(left).all(is_filled));
        let spells_floor = |text: &String| !" #Xx█1CcSsAa@BbGgEe$%~+^DdHh".contains(text.as_str());
        if solid && self.alphabet.texts().iter().any(spells_floor) {
            let size = |grid: &Rows| grid.iter().map(|(_, row)| row.len()).sum::<usize>();
            let before = size(&grid);
            grid.retain(|(_, row)| row.iter().any(is_filled));
            for (_, row) in &mut grid {
                row.truncate(right + 1);
                row.drain(..left);
            }
            if size(&grid) < before {
                self.notices.push(
                    "empty rows and outer columns are left out, since every other cell is filled"
                        .into(),
                );
            }
        } else if let Some((_, first)) = grid
            .first()
            .filter(|_| grid.iter().any(|(_, row)| row.contains(&BLANK)))
        {
            self.notices.push(format!(
                "empty cells are floor, which makes the board {}×{}",
                first.len(),
                grid.len()
            ));
        }
        Ok(grid)
    }
}

/// Whether a comma or a semicolon is one of the letters of a drawing: its rows line up, and its fields do not.
fn is_drawn_with(rows: &[Row], mark: char) -> bool {
    let filled = || {
        rows.iter()
            .filter(|row| !row.is_blank())
            .map(|row| row.text.trim_end())
    };
    let differ = |measure: &dyn Fn(&str) -> usize| {
        filled().map(measure).min() != filled().map(measure).max()
    };
    let is_run = |field: &str| !is_tile(field) && bare(field).chars().nth(1).is_some();
    filled().take(100).any(|text| text.split(mark).any(is_run))
        && !differ(&|text| text.chars().count())
        && differ(&|text| text.matches(mark).count())
}

/// Tabs only ever lead or trail, yet they make columns: no row of the sheet has two filled cells.
fn is_sparse_sheet(rows: &[Row]) -> bool {
    let tabs = |row: &Row| row.text.matches('\t').count();
    let column = |row: &Row| row.text.len() - row.text.trim_start_matches('\t').len();
    let mut columns = rows.iter().filter(|row| !row.is_blank()).map(column);
    columns
        .next()
        .is_some_and(|first| columns.any(|column| column != first))
        && rows.iter().all(|row| tabs(row) == tabs(&rows[0]))
}

/// Whether spaces split the cells, rather than being floor.
fn is_spaced(rows: &[Row]) -> bool {
    let (mut floor_is_spelled, mut several, mut even) = (false, false, true);
    let mut first_count = None;
    for text in rows
        .iter()
        .map(|row| row.text.trim())
        .filter(|text| !text.is_empty())
    {
        let mut count = 0;
        for field in text.split_whitespace().map(bare) {
            if field.chars().nth(1).is_some()
                && (number(field).is_none() || field.contains("11111"))
            {
                return false;
            }
            floor_is_spelled =
                floor_is_spelled || field.contains(|c| matches!(c, '.' | '0' | '2'..='9' | '-'));
            count += 1;
        }
        several |= count > 1;
        even &= *first_count.get_or_insert(count) == count && !text.contains("  ");
    }
    several && (floor_is_spelled || even)
}

/// Blames the first row that differs from most of the others.
fn check_lengths(grid: &Rows) -> Result<(), ReadError> {
    let mut counts = HashMap::new();
    for (_, row) in grid {
        *counts.entry(row.len()).or_insert(0) += 1;
    }
    let Some((model, usual)) = grid.iter().rev().max_by_key(|(_, row)| counts[&row.len()]) else {
        return Ok(());
    };
    match grid.iter().find(|(_, row)| row.len() != usual.len()) {
        Some((line, row)) => {
            let (found, usual) = (row.len(), usual.len());
            let tiles = if found == 1 { "tile" } else { "tiles" };
            let cause = format!(
                "this row has {found} {tiles}, but line {model} has {usual}: rows must be of equal length"
            );
            Err(ReadError::at(*line, cause))
        }
        None => Ok(()),
    }
}
