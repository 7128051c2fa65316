//! Telling edges from other rows in a file whose nodes are numbers.
//!
//! There `4 5` may be an edge or the counts of nodes and edges, and `1 2 0` may be an edge or a
//! position. A table of nodes has each node exactly once. But so may a few edges by chance, and
//! losing an edge is worse than missing a table. So a table must show one more sign of being one.

use std::{collections::HashSet, ops::Range};

use super::{
    places,
    row::{Row, counts_up, most_common},
};
use crate::formats::text::graph::{
    listing::ListedNode,
    words::{self, is_number},
};

/// Fewer rows than this are never taken for a table.
const MIN_TABLE_ROWS: usize = 3;

/// A file has at most a table of H and one of positions.
const MAX_TABLES: usize = 2;

/// The rows that were removed.
#[derive(Default)]
pub(super) struct NotEdges<'a> {
    pub counts: Vec<&'a Row>,
    pub nodes: Vec<ListedNode>,
}

/// What the top of a file says that it holds.
#[derive(Clone, Copy, Default)]
struct StatedCounts {
    nodes: Option<usize>,
    edges: Option<usize>,
}

pub(super) fn take_counts_and_places<'a>(rows: &mut Vec<&'a Row>) -> NotEdges<'a> {
    let mut taken = NotEdges::default();
    if let Some(index) = find_row_of_counts(rows) {
        taken.counts.push(rows.remove(index));
    }
    // Each count may also have a line to itself.
    let lone_cells = rows
        .iter()
        .filter(|row| !row.is_comment)
        .take_while(|row| row.cells.len() == 1);
    let cells = taken
        .counts
        .iter()
        .chain(lone_cells)
        .flat_map(|row| &row.cells);
    let mut numbers = cells.filter_map(|cell| cell.parse().ok());
    let counts = StatedCounts {
        nodes: numbers.next(),
        edges: numbers.next(),
    };

    for _ in 0..MAX_TABLES {
        if let Some(table) = find_table(rows, counts) {
            taken.nodes.extend(rows.drain(table).map(read_node));
        }
    }
    taken
}

/// Whether a row starts with a node's number, and is not a neighbour list.
fn is_data(row: &Row) -> bool {
    !row.is_comment
        && row.cells.len() >= 2
        && is_number(&row.cells[0])
        && (row.marker.is_none() || row.cells[1].starts_with('('))
}

/// The index of a first row that gives the numbers of nodes and of edges.
fn find_row_of_counts(rows: &[&Row]) -> Option<usize> {
    let has_cells = |row: &Row| !row.is_comment && row.cells.len() >= 2;
    let index = rows
        .iter()
        .position(|row| has_cells(row) && row.cells.iter().any(|cell| is_number(cell)))?;
    let cells = &rows[index].cells;
    let nodes: usize = cells[0].parse().ok()?;
    let edges: usize = cells[1].parse().ok()?;

    let below: Vec<&Row> = rows[index + 1..]
        .iter()
        .copied()
        .filter(|row| has_cells(row))
        .collect();
    let width = most_common(below.iter().map(|row| row.cells.len()))?;
    let usual_rows = below.iter().filter(|row| row.cells.len() == width).count();
    // A narrower row may also be an edge that lacks its cost.
    let starts: HashSet<&String> = below.iter().map(|row| &row.cells[0]).collect();
    if cells.len() < width && usual_rows * 4 > below.len() * 3 && nodes >= starts.len() {
        return Some(index);
    }
    // As wide as an edge, it is one, unless both numbers are right.
    let adds_up = |count: usize| count == edges || count == edges.saturating_add(nodes);
    let is_in_range = |row: &&Row| words::number(&row.cells[0]).is_none_or(|id| id <= nodes as f64);
    let is_like_edge = cells.len() == width && width > 2;
    (!is_like_edge
        && (adds_up(usual_rows) || adds_up(below.len()))
        && below.iter().all(is_in_range))
    .then_some(index)
}

/// Where the first or the last rows of numbers are, if they are a table of nodes.
fn find_table(rows: &[&Row], counts: StatedCounts) -> Option<Range<usize>> {
    let start = rows.iter().position(|row| is_data(row))?;
    let end = rows.iter().rposition(|row| is_data(row))? + 1;
    let first_rows = start..start + count_different(rows[start..].iter().copied());
    let last_rows = end - count_different(rows[..end].iter().rev().copied())..end;
    if is_table(rows, first_rows.clone(), counts) {
        Some(first_rows)
    } else {
        is_table(rows, last_rows.clone(), StatedCounts::default()).then_some(last_rows)
    }
}

/// How many of these rows, from the first, are alike and each start with another number.
fn count_different<'a>(mut rows: impl Iterator<Item = &'a Row>) -> usize {
    let Some(first) = rows.next() else {
        return 0;
    };
    let mut seen = HashSet::from([&first.cells[0]]);
    // A label may have any number of words.
    let has_label = |row: &Row| !is_number(&row.cells[1]);
    let is_alike =
        |row: &Row| row.cells.len() == first.cells.len() || (has_label(row) && has_label(first));
    1 + rows
        .take_while(|row| is_data(row) && is_alike(row) && seen.insert(&row.cells[0]))
        .count()
}

fn is_table(rows: &[&Row], place: Range<usize>, counts: StatedCounts) -> bool {
    let table = &rows[place.clone()];
    let ids: HashSet<&str> = table.iter().map(|row| row.cells[0].as_str()).collect();
    let others = rows[..place.start].iter().chain(&rows[place.end..]);
    let others: Vec<&Row> = others.copied().filter(|row| is_data(row)).collect();
    let starting_with_id = others
        .iter()
        .filter(|row| ids.contains(row.cells[0].as_str()))
        .count();
    let is_edge = |row: &Row| ids.contains(row.cells[1].as_str()) && row.cells[0] != row.cells[1];
    let edges = others.iter().filter(|row| is_edge(row)).count();
    if table.len() < MIN_TABLE_ROWS || edges < 2 || starting_with_id * 10 < others.len() * 9 {
        return false;
    }

    let title = rows[..place.start]
        .last()
        .map(|above| above.text())
        .unwrap_or_default();
    if words::is_about_edges(&title) {
        return false;
    }
    if words::is_about_nodes(&title) {
        return true;
    }
    // A graph of this many rows has no higher number, unless its table has.
    let highest_id = ids
        .iter()
        .filter_map(|id| words::number(id))
        .fold(rows.len() as f64 + 1.0, f64::max);
    let could_be_id = |cell: &str| {
        words::number(cell).is_some_and(|id| id.fract() == 0.0 && (0.0..=highest_id).contains(&id))
    };
    let strange_rows = table
        .iter()
        .filter(|row| !could_be_id(&row.cells[1]))
        .count();
    let is_counted = counts.nodes == Some(table.len())
        && counts.edges.is_none_or(|stated| stated == others.len());
    let is_narrower = table[0].cells.len() == 2 && others.iter().all(|row| row.cells.len() > 2);
    let is_whole =
        edges * 2 >= others.len() && counts_up(table.iter().map(|row| row.cells[0].as_str()));
    is_whole
        && !table.iter().all(|row| is_edge(row))
        && (is_counted || is_narrower || strange_rows * 2 > table.len())
}

fn read_node(row: &Row) -> ListedNode {
    let id = &row.cells[0];
    places::read_row(row, &|cell| cell == id).unwrap_or_else(|| ListedNode {
        label: Some(row.cells[1..].join(" ")),
        ..ListedNode::new(row.line, id)
    })
}
