//! Telling a graph from a board. When in doubt it is a board.

use super::{
    super::{edge::Edge, header::entry},
    line::{Columns, Line, NODE_KEY, is_edge, is_row, is_tiles, unpadded},
};
use crate::formats::input::lines;

/// In bytes. Two names of the greatest length fit.
const LONGEST_LINE: usize = 2000;

/// How a file writes its edges.
#[derive(Clone, Copy, PartialEq)]
pub(in super::super) enum Form {
    Edges,
    Table,
}

/// What the first lines of a file look like.
#[derive(Default)]
struct Evidence {
    is_versioned: bool,
    /// It has a key or a line that only a graph has.
    names_nodes: bool,
    has_links: bool,
    /// How many lines have no key.
    unkeyed: usize,
    heading: Option<Columns>,
    edges: usize,
    priced_edges: usize,
    rows: usize,
    /// Lines that are neither edges nor rows, and lines that are like a board's.
    others: usize,
    tiles: usize,
}

impl Evidence {
    fn weigh(&mut self, text: &str) {
        let line = Line::parse(text);
        self.unkeyed += usize::from(!matches!(line, Line::Key(..)));
        match line {
            Line::Key(key, value) => {
                self.is_versioned |= key == "format";
                let is_end = ["from", "to"].contains(&key.as_str())
                    && value.starts_with(char::is_alphabetic);
                self.names_nodes |= key == NODE_KEY || is_end;
                self.has_links |= key == "link";
            }
            Line::Estimate(..) | Line::Position(..) => self.names_nodes = true,
            // A wall's `#` is no comment.
            Line::Comment if text.starts_with('#') && !text.contains(char::is_lowercase) => {
                self.others += 1
            }
            Line::Comment | Line::Other("") => {}
            Line::Other(text)
                if !self.is_versioned
                    && self.edges + self.rows == 0
                    && let Some(columns) = Columns::named_in(text) =>
            {
                self.heading = Some(columns);
            }
            Line::Other(text) => {
                // What we wrote must read back, whatever its names. None of our boards has a space.
                let is_edge = is_edge(text)
                    || (self.is_versioned
                        && [" - ", " -> "].iter().any(|join| text.contains(join)));
                // Our own boards may have rows such as `C,B,12`.
                let is_row = !self.is_versioned
                    && self
                        .heading
                        .as_ref()
                        .map_or_else(|| is_row(text), |it| it.fit(text));
                // `C - B` alone is a board with a dash for its floor.
                let is_doubtful = self.edges == 0 && text.len() <= 5 && !text.contains('>');
                self.others += usize::from(if is_edge {
                    is_doubtful
                } else {
                    !is_row && entry(text).is_none()
                });
                self.priced_edges +=
                    usize::from(is_edge && Edge::parse(text).is_some_and(|it| it.cost.is_some()));
                self.edges += usize::from(is_edge);
                self.rows += usize::from(is_row);
                self.tiles += usize::from(is_tiles(text) && self.heading.is_none());
            }
        }
    }
}

/// `None` if the text is a board.
pub(in super::super) fn form_of(source: &str) -> Option<Form> {
    let mut seen = Evidence::default();
    for (_, text) in lines(source).filter(|(_, text)| !text.trim().is_empty()) {
        seen.weigh(&if is_too_long(text) {
            "?".into()
        } else {
            unpadded(text)
        });
        if seen.has_links && seen.edges == 0 {
            return None;
        } else if seen.unkeyed == 300 {
            break;
        }
    }
    let Evidence {
        names_nodes,
        heading,
        edges,
        priced_edges,
        rows,
        others,
        tiles,
        ..
    } = seen;
    let rows = rows + usize::from(heading.is_some() && (rows > 0 || others + edges == 0));
    let is_graph = if names_nodes {
        edges + rows > 0 || others == 0
    } else {
        edges.max(rows) > others && (tiles == 0 || priced_edges > 0)
    };
    is_graph.then_some(if rows > edges {
        Form::Table
    } else {
        Form::Edges
    })
}

pub(super) fn is_too_long(line: &str) -> bool {
    line.len() > LONGEST_LINE
        && !["title:", "your-path:"]
            .iter()
            .any(|key| line.starts_with(key))
}
