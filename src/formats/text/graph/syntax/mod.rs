//! Removing a file's punctuation.
//!
//! `lines` and `cells` cut plain text into rows, and `literal` parses the lists and dictionaries in JSON or in
//! a program. Each of the other files reads one format that has a name.

mod cells;
mod dimacs;
mod dot;
mod graphml;
mod lines;
mod literal;
mod mermaid;
mod program;
mod tgf;

use super::{
    listing::{Certainty, ListedNode, Listing},
    shape,
};
use crate::formats::input;

/// Keys that only a level editor's JSON has. Such a file may be huge, and is never a graph.
const EDITOR_KEYS: [&str; 3] = ["\"tilewidth\"", "\"jsonVersion\"", "\"layerInstances\""];

/// This many lines are searched for signs of a program.
const CODE_SAMPLE_LINES: usize = 300;

/// Only the start of each such line is looked at.
const CODE_SAMPLE_BYTES: usize = 200;

/// Reads a format that is known by how it starts.
pub(super) fn read_named_format(source: &str) -> Option<Listing> {
    graphml::read(source)
        .or_else(|| mermaid::read(source))
        .or_else(|| dot::read(source))
        .or_else(|| dimacs::read(source))
        .or_else(|| tgf::read(source))
}

/// Looks for a graph in JSON, in a program, or in plain rows.
pub(super) fn read(source: &str) -> Option<Listing> {
    let start = source.trim_start();
    let is_level = start.starts_with('{') && EDITOR_KEYS.iter().any(|key| source.contains(key));
    if is_level || start.starts_with('<') {
        return None;
    }
    let in_program = program::read(source);
    if is_code(source)
        || in_program
            .as_ref()
            .is_some_and(|listing| listing.certainty == Certainty::Certain)
    {
        return in_program;
    }
    read_rows(source).or(in_program)
}

/// Whether the text is XML, JSON or a program, in which a dash is not an edge.
pub(super) fn is_code(source: &str) -> bool {
    let mut lines = input::trimmed_lines(source)
        .take(CODE_SAMPLE_LINES)
        .peekable();
    let is_document = lines.peek().is_some_and(|first| {
        ["{", "<", "[["]
            .iter()
            .any(|start| first.text.starts_with(start))
    });
    let is_statement = |text: &str| {
        ["import ", "def ", "function ", "#include"]
            .iter()
            .any(|start| text.starts_with(start))
            || text.ends_with(['{', '['])
            || text
                .split_once('=')
                .is_some_and(|(_, value)| value.trim_start().starts_with(['{', '[']))
    };
    is_document
        || lines.any(|line| {
            is_statement(&line.text[..line.text.floor_char_boundary(CODE_SAMPLE_BYTES)])
        })
}

/// A file may have commas in its names and tabs between them, or the reverse. So each separator
/// that it has is tried, and the one that makes most sense wins.
fn read_rows(source: &str) -> Option<Listing> {
    let mut best: Option<Listing> = None;
    for separator in lines::separators_in(source) {
        let Some(listing) = lines::cut(source, separator).into_listing() else {
            continue;
        };
        let is_poor = |best: &Listing| best.shared_ends() < best.edges.len();
        let is_better = best.as_ref().is_none_or(|best| {
            listing.shared_ends() > best.shared_ends()
                && (is_poor(best) || listing.left_out.len() < best.left_out.len())
        });
        if is_better {
            let is_perfect = listing.left_out.is_empty() && !is_poor(&listing);
            best = Some(listing);
            if is_perfect {
                break;
            }
        }
    }
    best
}

/// Reads a file that is only about nodes. It gives none unless most of its rows name one.
pub(super) fn read_nodes(source: &str, is_node: &dyn Fn(&str) -> bool) -> Vec<ListedNode> {
    let known = |nodes: &[ListedNode]| nodes.iter().filter(|node| is_node(&node.id)).count();
    let mut best = program::read_nodes(source, is_node);
    for separator in lines::separators_in(source) {
        let cut = lines::cut(source, separator);
        let rows: Vec<_> = cut.rows.iter().collect();
        let (mut nodes, rest) = shape::read_places(&rows, is_node);
        nodes.extend(cut.nodes);
        let other_rows = rest.iter().filter(|row| !row.is_comment).count();
        if known(&nodes) > known(&best) && other_rows <= nodes.len() + 2 {
            best = nodes;
        }
    }
    best
}
