//! One row of a file, cut into cells.

use std::collections::BTreeMap;

use crate::formats::text::graph::{listing::Values, words};

/// What stands between a row's first cell and the rest, if it is more than a separator.
#[derive(Clone, Copy, PartialEq)]
pub enum Marker {
    /// `A: B, C`
    Colon,
    /// `A -> B, C`
    Arrow,
    /// `A - B`
    Dash,
}

/// A row has at least one cell, and its last cell is not empty.
#[derive(Default)]
pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
    pub marker: Option<Marker>,
    /// Values that come with their names, as in `A B {'weight': 3}`.
    pub values: Values,
    /// A comment is never data, but it may name the columns below it.
    pub is_comment: bool,
    /// It was cut at spaces, so two cells may be the words of one name.
    pub is_spaced: bool,
}

impl Row {
    /// `None` if no cell has anything in it.
    pub fn new(line: usize, mut cells: Vec<String>) -> Option<Self> {
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);
        Some(Self {
            line,
            cells,
            ..Self::default()
        })
    }

    /// The cells that are not empty.
    pub fn filled(&self) -> Vec<&str> {
        self.cells
            .iter()
            .map(String::as_str)
            .filter(|cell| !cell.is_empty())
            .collect()
    }

    /// The row as a message quotes it.
    pub fn text(&self) -> String {
        self.filled().join(if self.is_spaced { " " } else { ", " })
    }

    /// The names that this row would give to columns. `None` if it has a number, as data does.
    pub fn as_heading(&self) -> Option<Vec<&str>> {
        // In `# Places: name, x, y` the first cell is not a column.
        let skipped = usize::from(self.is_comment && self.marker.is_some());
        let names: Vec<&str> = self
            .cells
            .iter()
            .skip(skipped)
            .map(String::as_str)
            .collect();
        let is_words = !names.iter().any(|name| words::is_number(name));
        (is_words && names.len() >= 2 && (self.marker.is_none() || self.is_comment))
            .then_some(names)
    }
}

/// Whether a cell could be a node's name, and is not punctuation or a piece of a program.
pub fn is_name(cell: &str) -> bool {
    // Emoji and other pictures start here, above the lines and blocks that mazes are drawn with.
    let has_letter = cell.contains(|letter: char| letter.is_alphanumeric() || letter >= '\u{2601}');
    has_letter
        && !cell.starts_with(['[', '{'])
        && cell.matches('[').count() == cell.matches(']').count()
}

/// The item that occurs most often. A tie goes to the greatest.
pub fn most_common(items: impl Iterator<Item = usize>) -> Option<usize> {
    let mut counts = BTreeMap::new();
    for item in items {
        *counts.entry(item).or_insert(0_usize) += 1;
    }
    counts
        .into_iter()
        .max_by_key(|&(_, count)| count)
        .map(|(item, _)| item)
}

/// Whether these cells are numbers that each are one more than the last.
pub fn counts_up<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let numbers: Option<Vec<f64>> = cells.map(words::number).collect();
    numbers.is_some_and(|numbers| {
        numbers
            .windows(2)
            .all(|pair| (pair[1] - pair[0] - 1.0).abs() < 0.5)
    })
}
