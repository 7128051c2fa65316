//! Finding the rows that make a matrix, and the names that go with them.

use std::{collections::HashSet, ops::Range};

use super::square::{Matrix, is_cost};
use crate::formats::text::graph::{
    shape::row::Row,
    words::{self, is_number},
};

/// A row of names must be within this many rows of the top.
const HEADING_SEARCH_ROWS: usize = 12;

/// In a smaller square, a first row of `0 1 2 …` could be costs by chance.
const MIN_SIZE_FOR_NUMBERED_CORNER: usize = 8;

pub(super) fn find<'a>(data: &[&'a Row]) -> Option<Matrix<'a>> {
    let mut top = 0..data.len().min(HEADING_SEARCH_ROWS);
    top.find_map(|index| under_heading(data, index))
        .or_else(|| without_heading(data))
}

fn are_costs(cells: &[String]) -> bool {
    cells.iter().all(|cell| is_cost(cell))
}

/// A row's first name, and the cells after it.
fn split_name(row: &Row) -> (&str, &[String]) {
    let index = row
        .cells
        .iter()
        .position(|cell| !cell.is_empty())
        .unwrap_or(0);
    (&row.cells[index], &row.cells[index + 1..])
}

/// The matrix whose column names are in this row.
fn under_heading<'a>(data: &[&'a Row], index: usize) -> Option<Matrix<'a>> {
    let heading = data[index].filled();
    // The first cell may be the corner, above the rows' names. The last may be for remarks.
    let has_corner = !is_number(heading[0]) || heading.len() > MIN_SIZE_FOR_NUMBERED_CORNER;
    let has_remarks = heading.len() > 2 && words::has_several_letters(heading[heading.len() - 1]);
    let start = usize::from(has_corner);
    let end = heading.len() - usize::from(has_remarks);
    let choices = [
        &heading[..],
        &heading[start..],
        &heading[..end],
        &heading[start..end],
    ];
    let with_row_names = choices
        .into_iter()
        .find_map(|names| with_both_names(data, index, names));
    with_row_names.or_else(|| with_column_names(data, index, &heading))
}

fn with_both_names<'a>(data: &[&'a Row], index: usize, names: &[&'a str]) -> Option<Matrix<'a>> {
    let size = names.len();
    let below = data.get(index + 1..=index + size)?;
    let row_names: Vec<&str> = below.iter().map(|row| split_name(row).0).collect();
    let different: HashSet<&str> = row_names.iter().copied().collect();
    if size < 2 || different.len() < size || different != names.iter().copied().collect() {
        return None;
    }
    // A row of counts and the first edges may have the same numbers by chance.
    if names
        .iter()
        .any(|name| is_number(name) || words::is_infinity(name))
        && (size < 3 || row_names != names)
    {
        return None;
    }
    let costs = |row: &'a Row| match split_name(row).1 {
        [costs @ .., remark] if costs.len() == size && !is_number(remark) => costs,
        costs => costs,
    };
    let matrix = Matrix {
        place: index..index + 1 + size,
        rows: below.iter().map(|row| (row.line, costs(row))).collect(),
        column_names: Some(names.to_vec()),
        row_names: Some(row_names),
    };
    // A few cells that are not costs are mistakes, which are reported later.
    let words = matrix.cells().filter(|(_, _, cell)| !is_cost(cell)).count();
    (matrix.is_square() && words < size / 2).then_some(matrix)
}

fn with_column_names<'a>(data: &[&'a Row], index: usize, names: &[&'a str]) -> Option<Matrix<'a>> {
    let size = names.len();
    let below = data.get(index + 1..=index + size)?;
    let different: HashSet<&str> = names.iter().copied().collect();
    let is_followed = data
        .get(index + 1 + size)
        .is_some_and(|next| next.cells.len() == size && are_costs(&next.cells));
    if size < 2
        || different.len() < size
        || is_followed
        || names
            .iter()
            .any(|name| is_number(name) || words::is_infinity(name))
    {
        return None;
    }
    let matrix = Matrix {
        place: index..index + 1 + size,
        rows: below.iter().map(|row| (row.line, &row.cells[..])).collect(),
        column_names: Some(names.to_vec()),
        row_names: None,
    };
    (below.iter().all(|row| are_costs(&row.cells)) && matrix.is_surely_square()).then_some(matrix)
}

/// Whether a row could be part of a matrix.
#[derive(Clone, Copy, PartialEq)]
enum RowKind {
    Costs,
    NameAndCosts,
    Other,
}

impl RowKind {
    fn of(row: &Row) -> Self {
        // `X` may mean "no edge", but at the start of a row it is more likely a name.
        let first = &row.cells[0];
        let is_letter = first.len() == 1 && first.starts_with(char::is_alphabetic);
        if !are_costs(&row.cells[1..]) {
            Self::Other
        } else if is_letter || !is_cost(first) {
            Self::NameAndCosts
        } else {
            Self::Costs
        }
    }
}

/// The first run of rows that makes a square, with or without a name at the start of each.
fn without_heading<'a>(data: &[&'a Row]) -> Option<Matrix<'a>> {
    let kinds: Vec<(RowKind, usize)> = data
        .iter()
        .map(|row| (RowKind::of(row), row.cells.len()))
        .collect();
    let mut places = runs(&kinds, |a, b| a == b);
    // Rows that end with empty cells differ in width. Such a run may start with a count.
    for run in runs(&kinds, |a, b| a.0 == b.0) {
        places.extend([run.clone(), run.start + 1..run.end]);
    }
    // A few rows in a long list of edges may make a square by chance.
    places.retain(|place| {
        let other_rows = if place.len() < 4 {
            place.len() + 2
        } else {
            place.len() * 2 + HEADING_SEARCH_ROWS
        };
        place.len() >= 2
            && data.len() - place.len() <= other_rows
            && kinds[place.start].0 != RowKind::Other
    });
    places.into_iter().find_map(|place| {
        let rows = &data[place.clone()];
        let has_names = kinds[place.start].0 == RowKind::NameAndCosts;
        let names: Vec<&str> = rows.iter().map(|row| row.cells[0].as_str()).collect();
        if has_names && names.iter().collect::<HashSet<_>>().len() < names.len() {
            return None;
        }
        let matrix = Matrix {
            rows: rows
                .iter()
                .map(|row| (row.line, &row.cells[usize::from(has_names)..]))
                .collect(),
            column_names: None,
            row_names: has_names.then_some(names),
            place,
        };
        matrix.is_surely_square().then_some(matrix)
    })
}

/// The ranges of neighbouring items that are alike.
fn runs<T>(items: &[T], are_alike: fn(&T, &T) -> bool) -> Vec<Range<usize>> {
    let mut runs = Vec::new();
    let mut start = 0;
    for run in items.chunk_by(are_alike) {
        runs.push(start..start + run.len());
        start += run.len();
    }
    runs
}
