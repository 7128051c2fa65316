//! Whether a search on tiles promises the cheapest path, and why.
//!
//! On tiles the options decide this. On a graph it takes a search, so that is in `analysis/`.

use super::heuristic::{Metric, WHOLE_WEIGHT};
use crate::{
    board::{Board, Cost, cost::UNIT},
    search::options::{Algorithm, Heuristic, Moves, Options},
};

/// A `Guarantee` that allocates nothing.
#[derive(Clone, Copy)]
pub(crate) struct Promise {
    pub shortest: bool,
    pub reason: &'static str,
}

impl Promise {
    pub const WEIGHT_TOO_HIGH: Self =
        Self::no("A weight above 1 can push the estimate past the true remaining cost.");
    pub const EQUAL_STEPS: Self =
        Self::yes("Flood fill finds the fewest steps, and every step here costs the same.");
    pub const UNEQUAL_MOVES: Self =
        Self::no("Flood fill counts moves, and those here do not all cost the same.");

    pub const fn yes(reason: &'static str) -> Self {
        Self {
            shortest: true,
            reason,
        }
    }

    pub const fn no(reason: &'static str) -> Self {
        Self {
            shortest: false,
            reason,
        }
    }

    /// The answer for the algorithms that have the same one on every board.
    pub fn on_any_board(algorithm: Algorithm) -> Option<Self> {
        match algorithm {
            Algorithm::Dijkstra => Some(Self::yes(
                "Dijkstra closes tiles in order of their true cost.",
            )),
            Algorithm::Dfs => Some(Self::no(
                "Depth first follows the newest tile, whatever it costs.",
            )),
            Algorithm::Greedy => Some(Self::no(
                "Greedy looks only at what is left to go, never at the cost so far.",
            )),
            _ => None,
        }
    }

    pub fn on_tiles(options: &Options, board: &Board) -> Self {
        if let Some(promise) = Self::on_any_board(options.algorithm) {
            promise
        } else if options.algorithm == Algorithm::Bfs {
            Self::of_flood_fill(options, board)
        } else {
            Self::of_heuristic(options, board)
        }
    }

    /// The fewest steps are the cheapest only if every move costs 1.
    fn of_flood_fill(options: &Options, board: &Board) -> Self {
        let one = Cost(UNIT);
        let links_differ = board
            .link_cost_range()
            .is_some_and(|(least, most)| least != one || most != one);
        if links_differ {
            Self::UNEQUAL_MOVES
        } else if board.grid().has_terrain() {
            Self::no("Flood fill counts steps, and some ground here costs more than 1.")
        } else if options.moves == Moves::Eight && options.diagonal_length() != UNIT {
            Self::no("Flood fill counts steps, and a diagonal step costs more than a straight one.")
        } else {
            Self::EQUAL_STEPS
        }
    }

    /// A* finds the cheapest path if its weighted H is consistent.
    fn of_heuristic(options: &Options, board: &Board) -> Self {
        let weight = options.weight_in_millionths();
        let has_estimate = options.heuristic != Heuristic::Zero && weight > 0;
        if board.is_linked() && has_estimate && !options.h_allows_for_links() {
            Self::no("This estimate knows nothing of the links, and one may be a short cut.")
        } else if is_consistent(options, weight) {
            Self::yes("The estimate is never more than the true remaining cost.")
        } else if is_consistent(options, WHOLE_WEIGHT) {
            Self::WEIGHT_TOO_HIGH
        } else if options.heuristic == Heuristic::Squared {
            Self::no("Squared distance is far more than the true remaining cost.")
        } else if options.moves == Moves::Hex {
            Self::no("This estimate counts more than 1 for a slanted step between hexagons.")
        } else {
            Self::no("This estimate counts more for a diagonal step than the step costs.")
        }
    }
}

/// Whether H times `weight` never falls by more than a step costs. Every metric but the squared one
/// obeys the triangle inequality, so it is enough to try single steps.
fn is_consistent(options: &Options, weight: u64) -> bool {
    let metric = Metric::of(options);
    let holds_for_step = |dy, length: u64| {
        u128::from(metric.at_least(1, dy)) * u128::from(weight)
            <= u128::from(length) * u128::from(WHOLE_WEIGHT)
    };
    match metric {
        Metric::Squared => weight == 0,
        Metric::Steps(_) => weight <= WHOLE_WEIGHT,
        Metric::Linear(_) | Metric::Euclidean => {
            holds_for_step(0, UNIT)
                && (!options.has_slanted_steps() || holds_for_step(1, options.slant_length()))
        }
    }
}
