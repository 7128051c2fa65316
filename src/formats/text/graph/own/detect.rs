//! Telling a graph in our own form from a board.
//!
//! `C - B` could be either. So the first lines of a file are counted by what they look like, and
//! when in doubt the file is not one of our graphs.

use super::statement::{GraphStatement, NODE_KEY, is_too_long, remove_padding};
use crate::formats::{
    input::lines,
    text::{
        edge::WrittenEdge,
        field::{SEPARATORS, is_tile_letter},
        key_value::KeyValue,
    },
};

/// This many lines, not counting those with keys, are enough to decide by.
const SAMPLE_LINES: usize = 300;

/// Emoji and other pictures start here, and may be a node's whole name.
const FIRST_PICTOGRAPH: char = '\u{2601}';

/// What the first lines of a file show.
pub struct Detected {
    /// It is a graph in our own form.
    pub is_graph: bool,
    /// It has a `format` line or links, so it is not someone else's graph.
    pub is_ours: bool,
    /// It has a key or a line that only our own graphs have.
    pub names_nodes: bool,
}

pub fn detect(source: &str) -> Detected {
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
            return Detected {
                is_graph: false,
                is_ours: true,
                names_nodes: false,
            };
        }
        if evidence.unkeyed_lines == SAMPLE_LINES {
            break;
        }
    }
    Detected {
        is_graph: evidence.is_graph(),
        is_ours: evidence.has_format,
        names_nodes: evidence.names_nodes,
    }
}

/// What the first lines of a file look like. One line may count in several ways.
#[derive(Default)]
struct Evidence {
    has_format: bool,
    /// The file has a key or a line that only a graph has.
    names_nodes: bool,
    has_links: bool,
    unkeyed_lines: usize,
    edges: usize,
    edges_with_costs: usize,
    /// Lines that look like a board's rows.
    tile_rows: usize,
    /// Lines that are not clearly edges.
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
        // A graph that we wrote must read back whatever its names are. Our boards have no spaces.
        let is_our_edge = self.has_format && (text.contains(" - ") || text.contains(" -> "));
        if is_our_edge || is_clearly_edge(text) {
            // `C - B` alone is a board with a dash for its floor.
            if self.edges == 0 && text.len() <= "C - B".len() && !text.contains('>') {
                self.other_lines += 1;
            }
            if WrittenEdge::parse(text).is_some_and(|edge| edge.cost.is_some()) {
                self.edges_with_costs += 1;
            }
            self.edges += 1;
        } else if KeyValue::parse(text).is_none() {
            self.other_lines += 1;
        }
        if looks_like_tiles(text) {
            self.tile_rows += 1;
        }
    }

    fn is_graph(&self) -> bool {
        if self.names_nodes {
            self.edges > 0 || self.other_lines == 0
        } else {
            self.edges > self.other_lines && (self.tile_rows == 0 || self.edges_with_costs > 0)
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
    let edge = WrittenEdge::parse(text);
    !edge.is_some_and(|edge| has_letters_at_both_ends(&edge) && edge.from != edge.to)
}

fn has_letters_at_both_ends(edge: &WrittenEdge) -> bool {
    edge.from.contains(char::is_alphabetic) && edge.to.contains(char::is_alphabetic)
}
