//! The few ways in which a lesson on a graph differs from a lesson on tiles.

use crate::Board;

/// How questions are asked and marked on one kind of board.
pub(crate) struct BoardRules {
    /// Whether H is part of the question, so that it is never hidden or asked for.
    pub h_is_given: bool,
    pub allows_walls: bool,
    /// How far a typed number may be from the right one.
    pub tolerance: f64,
    /// How to see a place's parent in the picture.
    pub parent_hint: &'static str,
}

impl BoardRules {
    const TILES: Self = Self {
        h_is_given: false,
        allows_walls: true,
        // A diagonal costs √2, so an answer rounded to one decimal is accepted.
        tolerance: 0.0501,
        parent_hint: "Its arrow points away from its parent.",
    };

    const GRAPH: Self = Self {
        h_is_given: true,
        allows_walls: false,
        // Every cost is written in the graph, so an answer must be exact.
        tolerance: 1e-7,
        parent_hint: "Follow a darker edge, to a lower G.",
    };

    pub fn of(board: &Board) -> Self {
        if board.is_graph() {
            Self::GRAPH
        } else {
            Self::TILES
        }
    }
}
