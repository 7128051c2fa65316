//! Reading the edges of a graph, and catching the lines that would be misread.
//!
//! A name may hold spaces and digits, so almost any line would parse as some edge. A mistake such
//! as `A - B 3 km` must be reported, and must not quietly become a node called "B 3 km".

use std::collections::HashSet;

use super::{detect::EdgeSyntax, name::spans_two_edges, table::Columns};
use crate::formats::{
    error::ReadError,
    input::{NumberedLine, excerpt},
    printable::plain,
    text::{
        edge::{WrittenEdge, looks_like_cost},
        header::Header,
        key_value::{KeyValue, refuse_mistyped_key},
        notes::ReadNotes,
    },
};

/// The first edge, or the table's heading, must be within this many lines of the top.
const FIRST_EDGE_SEARCH_LINES: usize = 8;

/// A cost is rounded to this many decimals.
const COST_DECIMALS: usize = 6;

/// An edge, and the line that it is on.
pub(super) struct EdgeLine<'a> {
    pub line: NumberedLine<'a>,
    pub edge: WrittenEdge<'a>,
}

/// Reads the edges in `lines`, which are the lines that are not keys, comments, H values or
/// positions. Lines above the first edge are given to `header` as a title.
pub(super) fn read_edges<'a>(
    lines: &[NumberedLine<'a>],
    syntax: EdgeSyntax,
    header: &mut Header,
    notes: &mut ReadNotes,
) -> Result<Vec<EdgeLine<'a>>, ReadError> {
    let mut heading_index = None;
    let mut columns = None;
    if syntax == EdgeSyntax::Table {
        columns = Some(Columns::USUAL);
        if let Some((index, named)) = find_heading(lines) {
            check_cost_column(&named, lines[index], notes)?;
            heading_index = Some(index);
            columns = Some(named);
        }
    }
    let parser = EdgeParser::new(columns, lines);

    let title_lines = heading_index.unwrap_or_else(|| parser.first_edge_index(lines));
    for &line in &lines[..title_lines] {
        refuse_mistyped_key(line)?;
        header.add_words(line.number, plain(line.text), notes);
    }
    let first_edge = heading_index.map_or(title_lines, |index| index + 1);
    let mut edges = Vec::new();
    for &line in &lines[first_edge..] {
        let edge = parser.parse_checked(line)?;
        edges.push(EdgeLine { line, edge });
    }

    if !parser.has_costs && !edges.is_empty() {
        notes.add("no edge has a cost, so each costs 1");
    }
    if syntax == EdgeSyntax::Arrows && !header.has_format {
        note_cost_that_may_be_name(&edges, notes);
    }
    note_rounding(&edges, notes);
    Ok(edges)
}

/// A table's heading, with its index in `lines`.
fn find_heading(lines: &[NumberedLine]) -> Option<(usize, Columns)> {
    lines
        .iter()
        .take(FIRST_EDGE_SEARCH_LINES)
        .enumerate()
        .find_map(|(index, line)| Some((index, Columns::from_heading(line.text)?)))
}

fn check_cost_column(
    columns: &Columns,
    heading: NumberedLine,
    notes: &mut ReadNotes,
) -> Result<(), ReadError> {
    match &columns.cost_candidates[..] {
        [] => {}
        [only] => notes.add(format!(
            "the column `{}` is taken as the cost",
            excerpt(only)
        )),
        _ => {
            return Err(
                heading.error("more than one column could be the cost: name one of them `cost`")
            );
        }
    }
    Ok(())
}

/// Reads one edge at a time, in the way that this file writes them.
struct EdgeParser {
    /// `None` if the edges are written with dashes and arrows.
    columns: Option<Columns>,
    /// Some edge has a cost, so every edge must.
    has_costs: bool,
}

impl EdgeParser {
    fn new(columns: Option<Columns>, lines: &[NumberedLine]) -> Self {
        let mut parser = Self {
            columns,
            has_costs: false,
        };
        parser.has_costs = lines
            .iter()
            .filter_map(|&line| parser.parse(line))
            .any(has_cost);
        parser
    }

    fn parse<'a>(&self, line: NumberedLine<'a>) -> Option<WrittenEdge<'a>> {
        match &self.columns {
            Some(columns) => columns.edge(line.text),
            None => WrittenEdge::parse(line.text),
        }
    }

    /// Where the edges start. A title such as `Romania - a road map` parses as an edge too.
    fn first_edge_index(&self, lines: &[NumberedLine]) -> usize {
        for (index, &line) in lines.iter().enumerate().take(FIRST_EDGE_SEARCH_LINES) {
            let Some(edge) = self.parse(line) else {
                continue;
            };
            // An edge whose cost is missing or mistyped still has a node in common with the rest.
            let shares_node = |other: WrittenEdge| {
                other.ends().contains(&edge.from) || other.ends().contains(&edge.to)
            };
            let mut later_edges = lines[index + 1..]
                .iter()
                .filter_map(|&later| self.parse(later));
            if !self.has_costs || has_cost(edge) || later_edges.any(shares_node) {
                return index;
            }
        }
        0
    }

    /// Reads a line that must be one edge.
    fn parse_checked<'a>(&self, line: NumberedLine<'a>) -> Result<WrittenEdge<'a>, ReadError> {
        let Some(edge) = self.parse(line) else {
            return Err(self.not_an_edge(line));
        };
        if self.has_costs && edge.cost.is_none() {
            return Err(line_error(
                line,
                "does not end with its cost, as the other edges do",
            ));
        }
        // In a table, the separators leave no doubt about where a name ends.
        if self.columns.is_some() {
            return Ok(edge);
        }
        if spans_two_edges(edge.from) || spans_two_edges(edge.to) {
            return Err(line_error(
                line,
                "looks like more than one edge: give each its own line, or put the name in quotes",
            ));
        }
        let has_number_in_name = !edge.to.starts_with(['"', '('])
            && edge.to.split_whitespace().skip(1).any(looks_like_cost);
        if !self.has_costs && has_number_in_name {
            return Err(line_error(
                line,
                "should end with its cost as a bare number, with no unit",
            ));
        }
        Ok(edge)
    }

    fn not_an_edge(&self, line: NumberedLine) -> ReadError {
        if let Some(pair) = KeyValue::parse(line.text) {
            return pair.unknown_key_error(line);
        }
        match &self.columns {
            Some(columns) => line_error(
                line,
                &format!("is not a row of {} cells, such as `A,B,3`", columns.count),
            ),
            None => line_error(
                line,
                "is none of `A - B 3`, `A -> B 3`, `h(A) = 2` and `at(A) = 0,1`",
            ),
        }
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

fn note_rounding(edges: &[EdgeLine], notes: &mut ReadNotes) {
    for EdgeLine { line, edge } in edges {
        if let Some(cost) = edge.cost
            && let Some(decimals) = cost.split(['.', ',']).nth(1)
            && decimals.trim_end_matches('0').len() > COST_DECIMALS
        {
            notes.add_loss(format!(
                "costs are rounded to six decimals, as on line {}",
                line.number
            ));
            return;
        }
    }
}
