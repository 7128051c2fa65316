//! Reading the edges of a graph, and catching the lines that would be misread.
//!
//! A name may hold spaces and digits, so almost any line would parse as some edge. A mistake such
//! as `A - B 3 km` must be reported, and must not quietly become a node called "B 3 km".

use std::collections::HashSet;

use super::name::spans_two_edges;
use crate::formats::{
    error::ReadError,
    input::{NumberedLine, excerpt},
    printable::plain,
    text::{
        edge::{WrittenEdge, looks_like_cost, note_rounding},
        header::Header,
        key_value::{KeyValue, refuse_mistyped_key},
        notes::ReadNotes,
    },
};

/// The first edge must be within this many lines of the top.
const FIRST_EDGE_SEARCH_LINES: usize = 8;

/// An edge, and the line that it is on.
pub(super) struct EdgeLine<'a> {
    pub line: NumberedLine<'a>,
    pub edge: WrittenEdge<'a>,
}

/// Reads the edges in `lines`, which are the lines that are not keys, comments, H values or
/// positions. Lines above the first edge are given to `header` as a title.
pub(super) fn read_edges<'a>(
    lines: &[NumberedLine<'a>],
    header: &mut Header,
    notes: &mut ReadNotes,
) -> Result<Vec<EdgeLine<'a>>, ReadError> {
    // If some edge has a cost, every edge must.
    let has_costs = lines
        .iter()
        .filter_map(|line| WrittenEdge::parse(line.text))
        .any(has_cost);
    let (title_lines, edge_lines) = lines.split_at(first_edge_index(lines, has_costs));
    for &line in title_lines {
        refuse_mistyped_key(line)?;
        header.add_words(line.number, plain(line.text), notes);
    }
    let mut edges = Vec::new();
    for &line in edge_lines {
        let edge = parse_checked(line, has_costs)?;
        edges.push(EdgeLine { line, edge });
    }

    if !has_costs && !edges.is_empty() {
        notes.add("no edge has a cost, so each costs 1");
    }
    if !header.has_format {
        note_cost_that_may_be_name(&edges, notes);
    }
    let costs = edges
        .iter()
        .filter_map(|EdgeLine { line, edge }| Some(line.with_text(edge.cost?)));
    note_rounding(costs, notes);
    Ok(edges)
}

/// Where the edges start. A title such as `Romania - a road map` parses as an edge too.
fn first_edge_index(lines: &[NumberedLine], has_costs: bool) -> usize {
    for (index, line) in lines.iter().enumerate().take(FIRST_EDGE_SEARCH_LINES) {
        let Some(edge) = WrittenEdge::parse(line.text) else {
            continue;
        };
        // An edge whose cost is missing or mistyped still has a node in common with the rest.
        let shares_node = |other: WrittenEdge| {
            other.ends().contains(&edge.from) || other.ends().contains(&edge.to)
        };
        let mut later_edges = lines[index + 1..]
            .iter()
            .filter_map(|later| WrittenEdge::parse(later.text));
        if !has_costs || has_cost(edge) || later_edges.any(shares_node) {
            return index;
        }
    }
    0
}

/// Reads a line that must be one edge.
fn parse_checked(line: NumberedLine<'_>, has_costs: bool) -> Result<WrittenEdge<'_>, ReadError> {
    let Some(edge) = WrittenEdge::parse(line.text) else {
        return Err(not_an_edge(line));
    };
    if has_costs && edge.cost.is_none() {
        return Err(line_error(
            line,
            "does not end with its cost, as the other edges do",
        ));
    }
    if spans_two_edges(edge.from) || spans_two_edges(edge.to) {
        return Err(line_error(
            line,
            "looks like more than one edge: give each its own line, or put the name in quotes",
        ));
    }
    let has_number_in_name =
        !edge.to.starts_with(['"', '(']) && edge.to.split_whitespace().skip(1).any(looks_like_cost);
    if !has_costs && has_number_in_name {
        return Err(line_error(
            line,
            "should end with its cost as a bare number, with no unit",
        ));
    }
    Ok(edge)
}

fn not_an_edge(line: NumberedLine) -> ReadError {
    match KeyValue::parse(line.text) {
        Some(pair) => pair.unknown_key_error(line),
        None => line_error(
            line,
            "is none of `A - B 3`, `A -> B 3`, `h(A) = 2` and `at(A) = 0,1`",
        ),
    }
}

fn has_cost(edge: WrittenEdge) -> bool {
    edge.cost.is_some_and(looks_like_cost)
}

/// An error that is a sentence with the line as its subject.
fn line_error(line: NumberedLine, predicate: &str) -> ReadError {
    line.error(format!("`{}` {predicate}", excerpt(line.text)))
}

/// `Room 1 - Room 2` is read as an edge to "Room" that costs 2. This warns of that if another edge
/// starts at "Room 2".
fn note_cost_that_may_be_name(edges: &[EdgeLine], notes: &mut ReadNotes) {
    let starts: HashSet<_> = edges
        .iter()
        .map(|EdgeLine { edge, .. }| edge.from)
        .collect();
    for EdgeLine { line, edge } in edges {
        if let Some(cost) = edge.cost
            && starts.contains(format!("{} {cost}", edge.to).as_str())
        {
            notes.add(format!(
                "on line {} the last number is taken as the cost, and `{}` as the name",
                line.number,
                excerpt(edge.to)
            ));
            return;
        }
    }
}
