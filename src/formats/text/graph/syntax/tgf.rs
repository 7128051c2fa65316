//! Reading the Trivial Graph Format: a line for each node, then `#`, then a line for each edge.

use std::collections::HashSet;

use crate::{
    Board,
    formats::{
        input::trimmed_lines,
        text::graph::{
            listing::{ListedEdge, ListedNode, Listing, Values},
            words::is_number,
        },
    },
};

/// A longer line is a board's row, and not a node.
const MAX_LINE_BYTES: usize = 400;

pub(super) fn read(source: &str) -> Option<Listing> {
    // The format does not say which way an edge goes.
    let mut listing = Listing::new("TGF", None);
    listing.prefers_labels = true;
    let mut lines = trimmed_lines(source);
    let mut ids = HashSet::new();
    for line in lines.by_ref().take_while(|line| line.text != "#") {
        let (id, label) = first_word(line.text);
        if line.text.len() > MAX_LINE_BYTES || !ids.insert(id) || ids.len() > Board::MAX_NODES + 1 {
            return None;
        }
        // Rows of places, or of edges, may have a `#` below them too.
        if label.split_whitespace().count() > 1
            && label.split_whitespace().last().is_some_and(is_number)
            && !is_number(id)
        {
            return None;
        }
        listing.add_node(ListedNode {
            label: (!label.is_empty()).then(|| label.into()),
            ..ListedNode::new(line.number, id)
        });
    }
    for line in lines {
        let (from, rest) = first_word(line.text);
        let (to, label) = first_word(rest);
        if !ids.contains(from) || !ids.contains(to) {
            return None;
        }
        let mut values = Values::default();
        if !label.is_empty() {
            values.set("label", label);
        }
        listing.add_edge(ListedEdge::new(line.number, from, to, values));
    }
    (!listing.edges.is_empty()).then_some(listing)
}

/// The first word, and the rest.
fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    (word, rest.trim())
}
