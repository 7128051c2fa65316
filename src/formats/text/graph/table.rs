//! Reading edges from the rows of a table, such as `A,B,3`. A heading may put the columns in any
//! order.

use super::name::parse_name;
use crate::formats::text::{
    edge::{WrittenEdge, chars_outside_quotes, looks_like_cost},
    field::COLUMN_SEPARATORS,
};

const FROM_HEADINGS: &[&str] = &["from", "source", "src", "start", "origin", "node1"];
const TO_HEADINGS: &[&str] = &["to", "target", "dst", "dest", "destination", "end", "node2"];
const COST_HEADINGS: &[&str] = &["cost", "weight", "distance", "dist", "length"];

/// Which cells of a table's rows hold the two ends and the cost.
pub(super) struct Columns {
    from: usize,
    to: usize,
    cost: Option<usize>,
    pub count: usize,
    /// If no column is named as the cost, the headings of the columns that might be it.
    pub cost_candidates: Vec<String>,
}

impl Columns {
    /// The columns of a table with no heading.
    pub const USUAL: Self = Self {
        from: 0,
        to: 1,
        cost: Some(2),
        count: 3,
        cost_candidates: Vec::new(),
    };

    /// Reads a heading. `None` for an edge or a title, even if it has the words `start` and `end`.
    pub fn from_heading(text: &str) -> Option<Self> {
        let headings: Vec<_> = split_cells(text)
            .into_iter()
            .map(|cell| parse_name(cell).to_lowercase())
            .collect();
        let find = |known: &[&str]| {
            headings
                .iter()
                .position(|heading| known.contains(&without_unit(heading)))
        };
        let from = find(FROM_HEADINGS)?;
        let to = find(TO_HEADINGS)?;
        let mut cost = find(COST_HEADINGS);

        // With only spaces between its words, `From start to end` is a title.
        let has_columns =
            text.contains(COLUMN_SEPARATORS) || (headings.len() == 3 && cost.is_some());
        if !has_columns || headings.iter().any(|heading| looks_like_cost(heading)) {
            return None;
        }
        let mut cost_candidates = Vec::new();
        if cost.is_none() {
            for (index, heading) in headings.iter().enumerate() {
                if index != from && index != to && !heading.is_empty() {
                    cost_candidates.push(heading.clone());
                    cost = Some(index);
                }
            }
        }
        Some(Self {
            from,
            to,
            cost,
            count: headings.len(),
            cost_candidates,
        })
    }

    /// Reads one row. `None` if it lacks an end, or has too many cells.
    pub fn edge<'a>(&self, row: &'a str) -> Option<WrittenEdge<'a>> {
        let mut cells = split_cells(row);
        // A spreadsheet may have an empty column.
        if cells.len() > self.count {
            cells.retain(|cell| !cell.is_empty());
        }
        if cells.len() > self.count {
            return None;
        }
        let cell = |index: usize| cells.get(index).copied().filter(|cell| !cell.is_empty());
        Some(WrittenEdge {
            from: cell(self.from)?,
            to: cell(self.to)?,
            cost: self.cost.and_then(cell).map(|cost| cost.trim_matches('"')),
            one_way: false,
            is_clear: false,
        })
    }
}

/// From `distance (km)` to `distance`.
fn without_unit(heading: &str) -> &str {
    heading.split(['(', '[']).next().unwrap_or_default().trim()
}

/// Splits a row by the first separator that gives three cells, or else two. Spaces are the last
/// resort.
fn split_cells(text: &str) -> Vec<&str> {
    for min_cells in [3, 2] {
        for separator in ['\t', ';', ','] {
            let cells = split_outside_quotes(text, separator);
            if cells.len() >= min_cells {
                return cells;
            }
        }
    }
    let mut cells = split_outside_quotes(text, ' ');
    cells.retain(|cell| !cell.is_empty());
    cells
}

fn split_outside_quotes(text: &str, separator: char) -> Vec<&str> {
    let mut cells = Vec::new();
    let mut start = 0;
    for (index, c) in chars_outside_quotes(text) {
        if c == separator {
            cells.push(text[start..index].trim());
            start = index + separator.len_utf8();
        }
    }
    cells.push(text[start..].trim());
    cells
}
