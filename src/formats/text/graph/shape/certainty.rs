//! Judging whether the edges that were found in some rows are really a graph.
//!
//! Almost any text can be read as edges: a board, a poem or a program. But then many lines are left
//! out, many edges are repeated or join a symbol to itself, and few edges meet.

use std::collections::HashSet;

use super::row::is_name;
use crate::formats::text::graph::{
    listing::{Certainty, ListedEdge, Listing},
    words,
};

/// A short file may have this many more lines of titles and footers than of edges.
const SPARE_LINES: usize = 4;

/// Whether about half of the file's rows were understood, or more.
pub(super) fn is_mostly_understood(listing: &Listing, row_count: usize) -> bool {
    listing.left_out.len() * 2 <= row_count + SPARE_LINES
}

/// `None` if it is no graph at all.
pub(super) fn judge(listing: &Listing, row_count: usize) -> Option<Certainty> {
    let edges = &listing.edges;
    // Whether both ends pass the test, in nine edges out of ten.
    let most_ends = |test: fn(&str) -> bool| {
        let passed = edges
            .iter()
            .filter(|edge| edge.ends().into_iter().all(test))
            .count();
        passed * 10 >= edges.len() * 9
    };
    if !most_ends(is_name) || !is_mostly_understood(listing, row_count) {
        return None;
    }
    let pointless = count_pointless(edges);
    let has_letters = most_ends(|id| id.contains(char::is_alphabetic) && !words::is_infinity(id));
    let has_heading = listing.certainty == Certainty::Certain;
    if has_heading && (has_letters || pointless * 2 <= edges.len()) {
        return Some(Certainty::Certain);
    }
    if edges.is_empty() || pointless * 2 > edges.len() {
        return None;
    }
    if pointless * 3 > edges.len() || listing.left_out.len() * 2 > row_count + 1 {
        return Some(Certainty::Possible);
    }

    let has_cost = |edge: &ListedEdge| edge.values.iter().any(|(_, value)| words::is_number(value));
    let is_tile_row =
        |text: &str| text.len() > 2 && !text.split([' ', ',']).any(words::has_several_letters);
    // `A B 1` is an edge, but `A B 1 1 2` may be a row of tiles.
    let is_unlike_tiles = |edge: &ListedEdge| {
        edge.values.iter().count() == 1 || words::has_several_letters(&edge.from)
    };
    let edges_meet = listing.shared_ends() >= edges.len();
    if has_letters
        && edges
            .iter()
            .all(|edge| has_cost(edge) && is_unlike_tiles(edge))
    {
        // The lines above a board, such as `Level one 2` and `start: 0,0`, look like such edges too.
        let may_be_board = (!edges_meet && edges.len() < row_count)
            || listing.left_out.len() >= edges.len()
            || listing.left_out.iter().any(|(_, text)| is_tile_row(text))
            || edges
                .iter()
                .flat_map(ListedEdge::ends)
                .any(|id| id.contains(':'));
        if !may_be_board {
            return Some(Certainty::Certain);
        }
        if listing.left_out.len() < edges.len() {
            return Some(Certainty::Likely);
        }
    }
    let is_clean = edges.len() >= 3 && pointless * 10 < edges.len() && listing.fault.is_none();
    if edges_meet && (has_letters || is_clean) {
        Some(Certainty::Likely)
    } else {
        Some(Certainty::Possible)
    }
}

/// How many edges join a node to itself, or repeat another exactly.
fn count_pointless(edges: &[ListedEdge]) -> usize {
    let mut seen = HashSet::new();
    let mut pointless = 0;
    for edge in edges {
        if edge.from == edge.to || !seen.insert((edge.ends(), &edge.values)) {
            pointless += 1;
        }
    }
    pointless
}
