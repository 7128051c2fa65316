//! Telling edges from other rows in a file whose nodes are numbers.
//!
//! There `4 5` may be an edge or the counts of nodes and edges, and `1 2 0` may be an edge or a
//! position. A table of nodes is known by having each node exactly once.

use std::collections::HashSet;

use super::{
    places,
    row::{Row, most_common},
};
use crate::formats::text::graph::{
    listing::ListedNode,
    words::{self, is_number},
};

/// Fewer rows than this could have each node once by chance.
const MIN_TABLE_ROWS: usize = 3;

/// A file has at most a table of H and one of positions.
const MAX_TABLES: usize = 2;

/// The rows that were removed.
#[derive(Default)]
pub(super) struct NotEdges<'a> {
    pub counts: Vec<&'a Row>,
    pub nodes: Vec<ListedNode>,
}

fn is_data(row: &Row) -> bool {
    !row.is_comment && row.marker.is_none() && row.cells.len() >= 2 && is_number(&row.cells[0])
}

pub(super) fn take_counts_and_places<'a>(rows: &mut Vec<&'a Row>) -> NotEdges<'a> {
    let mut taken = NotEdges::default();
    let mut stated_count = rows
        .iter()
        .find(|row| !row.is_comment)
        .and_then(|row| row.cells[0].parse().ok());
    if let Some(index) = find_counts(rows) {
        taken.counts.push(rows.remove(index));
    } else if rows
        .iter()
        .find(|row| !row.is_comment)
        .is_some_and(|row| row.cells.len() > 1)
    {
        stated_count = None;
    }
    for _ in 0..MAX_TABLES {
        let Some(table) = find_table(rows, stated_count) else {
            break;
        };
        for row in rows.drain(table) {
            let id = &row.cells[0];
            let node = places::read_row(row, &|cell| cell == id);
            taken.nodes.push(node.unwrap_or_else(|| ListedNode {
                label: Some(row.cells[1..].join(" ")),
                ..ListedNode::new(row.line, id)
            }));
        }
    }
    taken
}

/// The index of a first row that gives the numbers of nodes and of edges.
fn find_counts(rows: &[&Row]) -> Option<usize> {
    let index = rows.iter().position(|row| {
        !row.is_comment
            && row.cells.len() >= 2
            && (is_data(row) || row.cells.iter().any(|cell| is_number(cell)))
    })?;
    let [nodes, edges] = [0, 1].map(|column| rows[index].cells[column].parse::<usize>().ok());
    let (nodes, edges) = nodes.zip(edges)?;
    let below: Vec<_> = rows[index + 1..]
        .iter()
        .filter(|row| !row.is_comment && row.cells.len() >= 2)
        .collect();
    let width = most_common(below.iter().map(|row| row.cells.len()))?;
    let usual_rows = below.iter().filter(|row| row.cells.len() == width).count();
    let adds_up = [usual_rows, below.len()]
        .iter()
        .any(|&count| count == edges || Some(count) == edges.checked_add(nodes));
    let is_in_range =
        |row: &&&Row| words::number(&row.cells[0]).is_none_or(|id| id <= nodes as f64);
    let is_narrower = rows[index].cells.len() < width && usual_rows * 4 > below.len() * 3;
    (is_narrower || (adds_up && below.iter().all(|row| is_in_range(&row)))).then_some(index)
}

/// Where the first or the last rows of numbers are, if they are a table of nodes.
fn find_table(rows: &[&Row], stated_count: Option<usize>) -> Option<std::ops::Range<usize>> {
    let first = rows.iter().position(|row| is_data(row))?;
    let last = rows.iter().rposition(|row| is_data(row))?;
    let at_end = last + 1 - count_different(rows[..=last].iter().rev().copied())..last + 1;
    let at_start = first..first + count_different(rows[first..].iter().copied());
    [at_start, at_end].into_iter().find(|range| {
        let table = &rows[range.clone()];
        let ids: HashSet<&str> = table.iter().map(|row| row.cells[0].as_str()).collect();
        let others = rows[..range.start]
            .iter()
            .chain(&rows[range.end..])
            .filter(|row| is_data(row));
        let other_rows = others.clone().count();
        let covered = others
            .clone()
            .filter(|row| ids.contains(row.cells[0].as_str()))
            .count();
        let joined = others
            .filter(|row| ids.contains(row.cells[1].as_str()))
            .count();
        if table.len() < MIN_TABLE_ROWS
            || other_rows < 2
            || covered * 10 < other_rows * 9
            || joined < 2
        {
            return false;
        }
        let title = range
            .start
            .checked_sub(1)
            .map(|above| rows[above].text())
            .unwrap_or_default();
        if words::is_about_edges(&title) {
            return false;
        }
        let is_titled = words::is_about_nodes(&title);
        let is_counted =
            range.start == first && stated_count == Some(table.len()) && joined == other_rows;
        let is_numbered_in_order = table.windows(2).all(|pair| {
            words::number(&pair[0].cells[0]).map(|id| id + 1.0) == words::number(&pair[1].cells[0])
        });
        let to_nodes = table
            .iter()
            .filter(|row| ids.contains(row.cells[1].as_str()) && row.cells[1] != row.cells[0])
            .count();
        // Edges lead to other nodes, and coordinates do so only by chance.
        let leads_nowhere = to_nodes * 2 < table.len() && joined * 10 >= other_rows * 9;
        let is_narrower = table[0].cells.len() == 2
            && rows[first].cells.len() != rows[last].cells.len()
            && joined == other_rows;
        is_titled
            || leads_nowhere
            || is_narrower
            || (is_counted && is_numbered_in_order && to_nodes < table.len())
    })
}

/// How many of these rows, from the first, are numbers that each start differently.
fn count_different<'a>(mut rows: impl Iterator<Item = &'a Row>) -> usize {
    let Some(first) = rows.next() else {
        return 0;
    };
    let mut seen = HashSet::from([&first.cells[0]]);
    // A label may have any number of words.
    let is_alike = |row: &Row| {
        row.cells.len() == first.cells.len()
            || !(is_number(&row.cells[1]) || is_number(&first.cells[1]))
    };
    1 + rows
        .take_while(|row| is_data(row) && is_alike(row) && seen.insert(&row.cells[0]))
        .count()
}
