//! Whether a search promises the cheapest path, and why.

use super::{
    Algorithm, Appraisal, Closed, Cost, Heuristic, Moves, Options, cost::UNIT, heuristic::Metric,
};
use crate::{Board, Pos};

/// A weight of 1, in the millionths that weights are kept in.
pub(super) const WHOLE_WEIGHT: u64 = 1_000_000;

/// In two parts, because the product would overflow.
#[inline]
pub(super) fn weighted(h: u64, weight: u64) -> u64 {
    h / WHOLE_WEIGHT * weight + h % WHOLE_WEIGHT * weight / WHOLE_WEIGHT
}

/// Whether some options promise the cheapest path on a board.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Guarantee {
    /// Whether a path that is found is always a cheapest one.
    pub shortest: bool,
    /// Why, or why not, in a plain sentence.
    pub reason: String,
}

impl Options {
    /// Whether these options promise the cheapest path on `board`. On tiles it takes constant time.
    ///
    /// On a graph it depends on H and on the bones. It floods the graph if H is not consistent.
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
        let (shortest, reason) = self.promise(board, board.bones());
        Guarantee {
            shortest,
            reason: reason.replace("tile", board.noun()),
        }
    }

    pub(super) fn promise(&self, board: &Board, bones: &[Pos]) -> (bool, &'static str) {
        let is_uneven = |(least, most): (Cost, Cost)| {
            least != most || (!board.is_graph() && least != Cost(UNIT))
        };
        match self.algorithm {
            Algorithm::Dijkstra => (true, "Dijkstra closes tiles in order of their true cost."),
            Algorithm::Dfs => (
                false,
                "Depth first follows the newest tile, whatever it costs.",
            ),
            Algorithm::Greedy => (
                false,
                "Greedy looks only at what is left to go, never at the cost so far.",
            ),
            Algorithm::Bfs if board.link_cost_range().is_some_and(is_uneven) => (
                false,
                "Flood fill counts moves, and those here do not all cost the same.",
            ),
            Algorithm::Bfs if board.grid().has_terrain() => (
                false,
                "Flood fill counts steps, and some ground here costs more than 1.",
            ),
            Algorithm::Bfs
                if !board.is_graph()
                    && self.moves == Moves::Eight
                    && self.diagonal_length() != UNIT =>
            {
                (
                    false,
                    "Flood fill counts steps, and a diagonal step costs more than a straight one.",
                )
            }
            Algorithm::Bfs => (
                true,
                "Flood fill finds the fewest steps, and every step here costs the same.",
            ),
            _ if board.is_graph() => self.promise_on_graph(board, bones),
            _ if board.is_linked()
                && !self.sees_links()
                && self.heuristic != Heuristic::Zero
                && self.weight_in_millionths() > 0 =>
            {
                (
                    false,
                    "This estimate knows nothing of the links, and one may be a short cut.",
                )
            }
            _ if self.is_consistent(self.weight_in_millionths()) => (
                true,
                "The estimate is never more than the true remaining cost.",
            ),
            _ if self.is_consistent(WHOLE_WEIGHT) => (
                false,
                "A weight above 1 can push the estimate past the true remaining cost.",
            ),
            _ if self.heuristic == Heuristic::Squared => (
                false,
                "Squared distance is far more than the true remaining cost.",
            ),
            _ if self.moves == Moves::Hex => (
                false,
                "This estimate counts more than 1 for a slanted step between hexagons.",
            ),
            _ => (
                false,
                "This estimate counts more for a diagonal step than the step costs.",
            ),
        }
    }

    fn promise_on_graph(&self, graph: &Board, bones: &[Pos]) -> (bool, &'static str) {
        let weight = self.weight_in_millionths();
        if self.heuristic == Heuristic::Zero || weight == 0 {
            return (
                true,
                "With no estimate, nodes are closed in order of their true cost.",
            );
        }
        if self.uses_landmarks() && weight > WHOLE_WEIGHT {
            return (
                false,
                "A weight above 1 can push the estimate past the true remaining cost.",
            );
        }
        if self.backward && self.algorithm != Algorithm::Bidirectional {
            return (
                true,
                "The table of H is about the bones, so a search from them does without it.",
            );
        }
        let is_admissible = |weight| Appraisal::weighted(graph, bones, weight).too_high.is_none();
        if Appraisal::at_a_glance(graph, bones, weight).is_consistent() {
            (
                true,
                "H is consistent, so no closed node can have a cheaper way.",
            )
        } else if !is_admissible(weight) {
            let blames_weight = weight > WHOLE_WEIGHT && is_admissible(WHOLE_WEIGHT);
            let cause = if blames_weight {
                "This weight pushes H past the true remaining cost."
            } else {
                "H is not admissible, so it can hide the cheapest path."
            };
            (false, cause)
        } else if self.closed == Closed::Reopen {
            (
                true,
                "H is admissible, and a node that was closed too soon is reopened.",
            )
        } else {
            (
                false,
                "H is admissible but not consistent, so closed nodes must be reopened.",
            )
        }
    }

    /// Whether H allows for a board's links.
    pub(super) fn sees_links(&self) -> bool {
        matches!(self.heuristic, Heuristic::Auto | Heuristic::Landmarks) && self.uses_estimate()
    }

    pub(super) fn weight_in_millionths(&self) -> u64 {
        (self.weight * WHOLE_WEIGHT as f64).round() as u64
    }

    /// Whether the weighted H never falls by more than a step costs. Every metric but the squared one obeys the
    /// triangle inequality, so it is enough to try single steps.
    fn is_consistent(&self, weight: u64) -> bool {
        let metric = Metric::of(self);
        let fits = |dy, length: u64| {
            u128::from(metric.at_least(1, dy)) * u128::from(weight)
                <= u128::from(length) * u128::from(WHOLE_WEIGHT)
        };
        match metric {
            Metric::Squared => weight == 0,
            Metric::Steps(_) => weight <= WHOLE_WEIGHT,
            _ => fits(0, UNIT) && (!self.has_slanted_steps() || fits(1, self.slant_length())),
        }
    }
}
