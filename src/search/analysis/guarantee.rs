//! Whether a search promises the cheapest path, and why.
//!
//! The answer for tiles is in `plan/promise.rs`. This file adds the answer for graphs.

use super::graph_heuristic::HeuristicFaults;
use crate::{
    board::{Board, Pos},
    search::{
        options::{Algorithm, Closed, Heuristic, Options},
        plan::{heuristic::WHOLE_WEIGHT, promise::Promise},
    },
};

/// Whether some options promise the cheapest path on a board: see [`Options::guarantee`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Guarantee {
    /// If true, a path that is found is always a cheapest one. If false, it may or may not be.
    pub shortest: bool,
    /// Why, or why not, as a sentence to show to a person.
    pub reason: String,
}

impl Options {
    /// Whether these options promise the cheapest path on `board`.
    ///
    /// On tiles it takes constant time. On a graph the answer depends on H and on the board's
    /// bones, and it visits the whole graph if H is not consistent.
    ///
    /// ```
    /// use catstar::{Board, Options, Preset};
    ///
    /// let board = Board::new(8, 8)?;
    /// assert!(Options::default().guarantee(&board).shortest);
    /// assert!(!Preset::Rpg.options().guarantee(&board).shortest);
    /// # Ok::<(), catstar::BoardError>(())
    /// ```
    #[must_use]
    pub fn guarantee(&self, board: &Board) -> Guarantee {
        let promise = if board.is_graph() {
            promise_on_graph(self, board, board.bones())
        } else {
            Promise::on_tiles(self, board)
        };
        Guarantee {
            shortest: promise.shortest,
            reason: promise.reason.replace("tile", board.noun()),
        }
    }
}

/// Whether a search for these `bones` promises the cheapest path.
pub(crate) fn promise_on_graph(options: &Options, graph: &Board, bones: &[Pos]) -> Promise {
    if let Some(promise) = Promise::on_any_board(options.algorithm) {
        return promise;
    }
    if options.algorithm == Algorithm::Bfs {
        return match graph.link_cost_range() {
            Some((least, most)) if least != most => Promise::UNEQUAL_MOVES,
            _ => Promise::EQUAL_STEPS,
        };
    }

    let weight = options.weight_in_millionths();
    if options.heuristic == Heuristic::Zero || weight == 0 {
        return Promise::yes("With no estimate, nodes are closed in order of their true cost.");
    }
    if options.uses_landmarks() && weight > WHOLE_WEIGHT {
        return Promise::WEIGHT_TOO_HIGH;
    }
    if options.backward && options.algorithm != Algorithm::Bidirectional {
        return Promise::yes(
            "The table of H is about the bones, so a search from them does without it.",
        );
    }

    let graph = &*options.estimated(graph, bones);
    let faults = HeuristicFaults::weighted(graph, bones, weight);
    if faults.is_consistent() {
        Promise::yes("H is consistent, so no closed node can have a cheaper way.")
    } else if faults.is_admissible() && options.closed == Closed::Reopen {
        Promise::yes("H is admissible, and a node that was closed too soon is reopened.")
    } else if faults.is_admissible() {
        Promise::no("H is admissible but not consistent, so closed nodes must be reopened.")
    } else if weight > WHOLE_WEIGHT
        && HeuristicFaults::weighted(graph, bones, WHOLE_WEIGHT).is_admissible()
    {
        Promise::no("This weight pushes H past the true remaining cost.")
    } else {
        Promise::no("H is not admissible, so it can hide the cheapest path.")
    }
}
