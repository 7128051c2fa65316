//! Telling a graph from a board.
//!
//! `C - B` and `1,2,5` could each be either. So the first lines of a file are counted by what they
//! look like, and when in doubt the file is a board.

use super::{
    statement::{GraphStatement, NODE_KEY, is_too_long, remove_padding},
    table::Columns,
};
use crate::formats::{
    input::lines,
    text::{
        edge::{WrittenEdge, looks_like_cost},
        field::{SEPARATORS, is_tile_letter},
        key_value::KeyValue,
    },
};

/// This many lines, not counting those with keys, are enough to decide by.
const SAMPLE_LINES: usize = 300;

/// Emoji and other pictures start here, and may be a node's whole name.
const FIRST_PICTOGRAPH: char = '\u{2601}';

/// How a graph's file writes its edges.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::formats::text) enum EdgeSyntax {
    /// `A - B 3` or `A -> B 3`
    Arrows,
    /// `A,B,3`
    Table,
}

/// `None` if the text is a board.
pub(in crate::formats::text) fn detect(source: &str) -> Option<EdgeSyntax> {
    let mut evidence = Evidence::default();
    for line in lines(source).filter(|line| !line.is_blank()) {
        if is_too_long(line.text) {
            evidence.unkeyed_lines += 1;
            evidence.other_lines += 1;
        } else {
            evidence.add(&remove_padding(line.text));
        }
        // Only a board has links.
        if evidence.has_links && evidence.edges == 0 {
            return None;
        }
        if evidence.unkeyed_lines == SAMPLE_LINES {
            break;
        }
    }
    evidence.verdict()
}

/// What the first lines of a file look like. One line may count in several ways.
#[derive(Default)]
struct Evidence {
    has_format: bool,
    /// The file has a key or a line that only a graph has.
    names_nodes: bool,
    has_links: bool,
    heading: Option<Columns>,
    unkeyed_lines: usize,
    edges: usize,
    edges_with_costs: usize,
    table_rows: usize,
    /// Lines that look like a board's rows.
    tile_rows: usize,
    /// Lines that are not clearly edges or rows of a table.
    other_lines: usize,
}

impl Evidence {
    fn add(&mut self, text: &str) {
        match GraphStatement::parse(text) {
            GraphStatement::Key(pair) => {
                self.add_key(&pair);
                return;
            }
            GraphStatement::Estimate { .. } | GraphStatement::Position { .. } => {
                self.names_nodes = true;
            }
            GraphStatement::Comment => {
                // With no words after it, a `#` is a wall.
                if text.starts_with('#') && !text.contains(char::is_lowercase) {
                    self.other_lines += 1;
                }
            }
            GraphStatement::Other("") => {}
            GraphStatement::Other(text) => self.add_other(text),
        }
        self.unkeyed_lines += 1;
    }

    fn add_key(&mut self, pair: &KeyValue) {
        match pair.key.as_str() {
            "format" => self.has_format = true,
            "link" => self.has_links = true,
            NODE_KEY => self.names_nodes = true,
            "from" | "to" => self.names_nodes |= pair.value.starts_with(char::is_alphabetic),
            _ => {}
        }
    }

    fn add_other(&mut self, text: &str) {
        if !self.has_format
            && self.edges + self.table_rows == 0
            && let Some(columns) = Columns::from_heading(text)
        {
            self.heading = Some(columns);
            return;
        }
        // A graph that we wrote must read back whatever its names are. Our boards have no spaces.
        let is_our_edge = self.has_format && (text.contains(" - ") || text.contains(" -> "));
        let is_table_row = self.is_table_row(text);
        if is_our_edge || is_clearly_edge(text) {
            // `C - B` alone is a board with a dash for its floor.
            if self.edges == 0 && text.len() <= "C - B".len() && !text.contains('>') {
                self.other_lines += 1;
            }
            if WrittenEdge::parse(text).is_some_and(|edge| edge.cost.is_some()) {
                self.edges_with_costs += 1;
            }
            self.edges += 1;
        } else if !is_table_row && KeyValue::parse(text).is_none() {
            self.other_lines += 1;
        }
        if is_table_row {
            self.table_rows += 1;
        }
        if self.heading.is_none() && looks_like_tiles(text) {
            self.tile_rows += 1;
        }
    }

    fn is_table_row(&self, text: &str) -> bool {
        // We never write a table, but our boards may have rows such as `C,B,12`.
        if self.has_format {
            return false;
        }
        if let Some(columns) = &self.heading {
            return columns.edge(text).is_some_and(|edge| {
                edge.from != edge.to
                    && edge
                        .ends()
                        .iter()
                        .all(|end| end.contains(char::is_alphanumeric))
            });
        }
        // With no heading, three plain numbers are a row of a board.
        Columns::USUAL.edge(text).is_some_and(|edge| {
            edge.cost.is_some_and(looks_like_cost)
                && has_letters_at_both_ends(&edge)
                && edge.from != edge.to
        })
    }

    fn verdict(&self) -> Option<EdgeSyntax> {
        let mut table_rows = self.table_rows;
        // A heading counts as a row, unless the lines below show that it was a title.
        if self.heading.is_some() && (table_rows > 0 || self.other_lines + self.edges == 0) {
            table_rows += 1;
        }
        let is_graph = if self.names_nodes {
            self.edges + table_rows > 0 || self.other_lines == 0
        } else {
            self.edges.max(table_rows) > self.other_lines
                && (self.tile_rows == 0 || self.edges_with_costs > 0)
        };
        if !is_graph {
            None
        } else if table_rows > self.edges {
            Some(EdgeSyntax::Table)
        } else {
            Some(EdgeSyntax::Arrows)
        }
    }
}

/// Whether a line can only be an edge that is written with a dash or an arrow.
fn is_clearly_edge(text: &str) -> bool {
    let Some(edge) = WrittenEdge::parse(text) else {
        return false;
    };
    let is_name = |end: &str| end.contains(|c: char| c.is_alphanumeric() || c >= FIRST_PICTOGRAPH);
    is_name(edge.from)
        && is_name(edge.to)
        && (edge.is_clear || (edge.cost.is_some() && has_letters_at_both_ends(&edge)))
}

/// Whether a line is more like a row of a board than like any edge.
fn looks_like_tiles(text: &str) -> bool {
    let can_be_in_row = |c: char| is_tile_letter(c) || SEPARATORS.contains(&c) || c == '-';
    if !text.chars().all(can_be_in_row) {
        return false;
    }
    let edge = WrittenEdge::parse(text).or_else(|| Columns::USUAL.edge(text));
    !edge.is_some_and(|edge| has_letters_at_both_ends(&edge) && edge.from != edge.to)
}

fn has_letters_at_both_ends(edge: &WrittenEdge) -> bool {
    edge.from.contains(char::is_alphabetic) && edge.to.contains(char::is_alphabetic)
}
