//! The small ways in which a graph is described and limited differently from a board of tiles.
//!
//! They are listed here side by side, so that other code need not ask which of the two it has.

use super::{
    Board,
    cost::{Cost, UNIT},
};

/// The words and limits of one kind of board.
pub(super) struct Conventions {
    /// What a position is called.
    place_noun: &'static str,
    /// What a link is called.
    pub link_noun: &'static str,
    /// The most that all the links may cost together.
    pub max_total_link_cost: Option<Cost>,
    cost_to_text: fn(Cost) -> String,
}

const TILES: Conventions = Conventions {
    place_noun: "tile",
    link_noun: "link",
    // Added to the most expensive path across the largest board, this still fits in a `Cost`.
    max_total_link_cost: Some(Cost(5_000_000_000 * UNIT)),
    cost_to_text: |cost| cost.to_string(),
};

const GRAPH: Conventions = Conventions {
    place_noun: "node",
    link_noun: "edge",
    // A path visits each node at most once, so the limit on nodes already keeps its cost in range.
    max_total_link_cost: None,
    // A graph's costs are sums of numbers that somebody wrote, so they keep every decimal.
    cost_to_text: Cost::exact,
};

impl Board {
    pub(super) fn conventions(&self) -> &'static Conventions {
        if self.is_graph() { &GRAPH } else { &TILES }
    }

    /// What a position on this board is called: "tile" or "node".
    pub(crate) fn noun(&self) -> &'static str {
        self.conventions().place_noun
    }

    /// A cost as it is printed: to at most two decimals on tiles, and in full on a graph.
    pub(crate) fn format_cost(&self, cost: Cost) -> String {
        (self.conventions().cost_to_text)(cost)
    }
}
