//! Working out which cells of an edge's row hold its ends and its cost.
//!
//! A heading may say. Otherwise the ends are the two neighbouring columns that have the most names
//! in common.

use std::collections::HashSet;

use super::row::{Row, counts_up, most_common};
use crate::formats::text::{edge::looks_like_cost, graph::words};

/// A table with no heading has at most this many columns.
const MAX_UNNAMED_COLUMNS: usize = 8;

/// Rows of numbers that are wider than this are a board.
const MAX_NUMBER_COLUMNS: usize = 4;

/// A heading is compared with this many rows below it.
const SAMPLE_ROWS: usize = 20;

/// Which cells of a row hold what.
pub(super) struct Columns {
    pub ends: [usize; 2],
    /// Each column's heading, or else its number from 1. A column with an empty name is ignored.
    pub names: Vec<String>,
    /// A column that must have a number in every row, if there is one.
    pub number: Option<usize>,
    /// The heading's index among the rows.
    pub heading: Option<usize>,
}

impl Columns {
    /// The columns that a row such as `from,to,cost` names.
    pub fn from_heading(rows: &[&Row]) -> Option<Self> {
        (0..rows.len()).find_map(|index| Self::from_heading_at(rows, index))
    }

    fn from_heading_at(rows: &[&Row], index: usize) -> Option<Self> {
        let heading = rows[index];
        let names = heading.as_heading()?;
        // Far down a file, a row that is like the one above it is just another edge.
        let is_like_heading = |row: &Row| {
            !row.is_comment && row.cells.len() == names.len() && row.as_heading().is_some()
        };
        if index > SAMPLE_ROWS && is_like_heading(rows[index - 1]) {
            return None;
        }
        let ends = words::find_ends(&names)?;

        // `Start,End` is an edge if other rows have those nodes.
        let nearby = rows
            .iter()
            .skip(index.saturating_sub(SAMPLE_ROWS))
            .take(2 * SAMPLE_ROWS);
        let mut nearby_cells = nearby
            .filter(|row| !row.is_comment && row.cells != heading.cells)
            .flat_map(|row| &row.cells);
        if nearby_cells.any(|cell| ends.iter().any(|&end| cell == names[end])) {
            return None;
        }
        let below: Vec<&Row> = rows[index + 1..]
            .iter()
            .copied()
            .take(SAMPLE_ROWS)
            .filter(|row| !row.is_comment)
            .collect();
        let fits_rows = if below.is_empty() {
            rows.len() == 1 && !heading.is_spaced
        } else if heading.is_spaced || heading.is_comment {
            // `From start to end` is a title.
            let as_wide = below
                .iter()
                .filter(|row| row.cells.len() == names.len())
                .count();
            as_wide * 2 > below.len() && ends[0].abs_diff(ends[1]) == 1
        } else {
            // Under `node,neighbour` may come whole lists.
            let wider = below
                .iter()
                .filter(|row| row.filled().len() > names.len())
                .count();
            wider * 2 <= below.len()
        };

        let is_cost = |&column: &usize| {
            !names[column].is_empty() && words::cost_rank(names[column]) == Some(0)
        };
        let has_number = |&column: &usize| {
            below
                .iter()
                .filter_map(|row| row.cells.get(column))
                .any(|cell| looks_like_cost(cell))
        };
        fits_rows.then(|| Self {
            ends,
            number: (0..names.len()).find(is_cost).filter(has_number),
            names: names.iter().map(ToString::to_string).collect(),
            heading: Some(index),
        })
    }

    /// The columns of rows that have no heading. Most of `rows` should be edges.
    pub fn guess(rows: &[&Row]) -> Option<Self> {
        let data = usual_rows(rows);
        let width = data.first()?.len();
        let column = |index: usize| data.iter().map(move |cells| cells[index]);
        let is_numbers = |index: usize| {
            column(index).filter(|cell| looks_like_cost(cell)).count() * 2 > data.len()
        };
        let names_in_common = |first: usize| {
            let names: HashSet<&str> = column(first).collect();
            column(first + 1)
                .filter(|name| names.contains(name))
                .count()
        };
        if width > MAX_UNNAMED_COLUMNS {
            return None;
        }

        let word_pairs =
            (0..width - 1).filter(|&first| !is_numbers(first) && !is_numbers(first + 1));
        let first = match word_pairs.rev().max_by_key(|&first| names_in_common(first)) {
            // The words of a street's name may follow its coordinates.
            Some(first) if first > 0 && names_in_common(first) * 4 < data.len() => return None,
            Some(first) => first,
            None if width == 3 && !is_numbers(0) && !is_numbers(2) => {
                return Self::with_cost_in_middle(&data);
            }
            None if width > MAX_NUMBER_COLUMNS => return None,
            // Four numbers often start with the edge's own.
            None => usize::from(width == 4 && counts_up(column(0))),
        };
        // A number before the ends is the cost only if none follows them, and it does not count rows.
        let after_ends = (first + 2..width).find(|&index| is_numbers(index));
        let before_ends = (0..first).find(|&index| is_numbers(index) && !counts_up(column(index)));
        let number = after_ends.or(before_ends);
        let numbered = |index: usize| {
            let is_used = index >= first || Some(index) == number;
            if is_used {
                (index + 1).to_string()
            } else {
                String::new()
            }
        };
        Some(Self {
            ends: [first, first + 1],
            number,
            names: names_above(rows, &data, first)
                .unwrap_or_else(|| (0..width).map(numbered).collect()),
            heading: None,
        })
    }

    /// `A 3 B`, if some names are in both columns. Otherwise it is some other table.
    fn with_cost_in_middle(data: &[Vec<&str>]) -> Option<Self> {
        let starts: HashSet<&str> = data.iter().map(|cells| cells[0]).collect();
        data.iter()
            .any(|cells| starts.contains(cells[2]))
            .then(|| Self {
                ends: [0, 2],
                names: ["1", "2", "3"].map(String::from).to_vec(),
                number: Some(1),
                heading: None,
            })
    }

    /// A row's cells. An empty one keeps its place only under a heading that has room for it.
    pub fn cells<'a>(&self, row: &'a Row) -> Vec<&'a str> {
        if self.heading.is_some() && row.cells.len() <= self.names.len() {
            row.cells.iter().map(String::as_str).collect()
        } else {
            row.filled()
        }
    }

    /// The two ends among a row's cells. One that is missing is empty.
    pub fn ends_of<'a>(&self, cells: &[&'a str]) -> [&'a str; 2] {
        self.ends
            .map(|end| cells.get(end).copied().unwrap_or_default())
    }
}

/// The cells of the rows that have the most common width. If many rows have a cost, only those count.
fn usual_rows<'a>(rows: &[&'a Row]) -> Vec<Vec<&'a str>> {
    let mut data: Vec<Vec<&str>> = rows
        .iter()
        .filter(|row| !row.is_comment)
        .map(|row| row.filled())
        .collect();
    data.retain(|cells| cells.len() >= 2);
    let has_cost =
        |cells: &Vec<&str>| cells.len() > 2 && cells.iter().any(|cell| looks_like_cost(cell));
    if data.iter().filter(|cells| has_cost(cells)).count() * 3 >= data.len() {
        data.retain(has_cost);
    }
    let width = most_common(data.iter().map(Vec::len));
    data.retain(|cells| Some(cells.len()) == width);
    data
}

/// A heading whose words we do not know, such as `von,nach,km`, still names the columns of numbers.
fn names_above(rows: &[&Row], data: &[Vec<&str>], first_end: usize) -> Option<Vec<String>> {
    let first_edge = rows.iter().position(|row| row.filled() == data[0])?;
    let above = rows[..first_edge].last()?;
    let names = above.as_heading()?;
    if above.is_comment || names.len() != data[0].len() {
        return None;
    }
    let mut nodes = data
        .iter()
        .flat_map(|cells| &cells[first_end..first_end + 2]);
    let names_node = nodes.any(|node| names.contains(node));
    (!names_node).then(|| names.iter().map(ToString::to_string).collect())
}
