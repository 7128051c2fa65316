//! Whether a search promises the cheapest path, and why.

use super::{Algorithm, Heuristic, Moves, Options, cost::UNIT, heuristic::Metric};
use crate::Board;

/// A weight of 1, in the millionths that weights are kept in.
pub(super) const WHOLE_WEIGHT: u64 = 1_000_000;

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
    /// Whether these options promise the cheapest path on `board`. It takes constant time.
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
        let (shortest, reason) = self.promise(board);
        Guarantee { shortest, reason: reason.to_owned() }
    }

    pub(super) fn promise(&self, board: &Board) -> (bool, &'static str) {
        match self.algorithm {
            Algorithm::Dijkstra => (true, "Dijkstra closes tiles in order of their true cost."),
            Algorithm::Dfs => (false, "Depth first follows the newest tile, whatever it costs."),
            Algorithm::Greedy => (false, "Greedy looks only at what is left to go, never at the cost so far."),
            Algorithm::Bfs if board.grid().has_terrain() => {
                (false, "Flood fill counts steps, and some ground here costs more than 1.")
            }
            Algorithm::Bfs if self.moves == Moves::Eight && self.diagonal_length() != UNIT => {
                (false, "Flood fill counts steps, and a diagonal step costs more than a straight one.")
            }
            Algorithm::Bfs => (true, "Flood fill finds the fewest steps, and every step here costs the same."),
            _ if self.is_consistent(self.weight_in_millionths()) => {
                (true, "The estimate is never more than the true remaining cost.")
            }
            _ if self.is_consistent(WHOLE_WEIGHT) => {
                (false, "A weight above 1 can push the estimate past the true remaining cost.")
            }
            _ if self.heuristic == Heuristic::Squared => {
                (false, "Squared distance is far more than the true remaining cost.")
            }
            _ if self.moves == Moves::Hex => {
                (false, "This estimate counts more than 1 for a slanted step between hexagons.")
            }
            _ => (false, "This estimate counts more for a diagonal step than the step costs."),
        }
    }

    pub(super) fn weight_in_millionths(&self) -> u64 {
        (self.weight * WHOLE_WEIGHT as f64).round() as u64
    }

    /// Whether the weighted H never falls by more than a step costs. Every metric but the squared one obeys the
    /// triangle inequality, so it is enough to try single steps.
    fn is_consistent(&self, weight: u64) -> bool {
        let metric = Metric::of(self);
        let fits = |dy, length: u64| {
            u128::from(metric.at_least(1, dy)) * u128::from(weight) <= u128::from(length) * u128::from(WHOLE_WEIGHT)
        };
        match metric {
            Metric::Squared => weight == 0,
            Metric::Hex => weight <= WHOLE_WEIGHT,
            _ => fits(0, UNIT) && (self.moves == Moves::Four || fits(1, self.slant_length())),
        }
    }
}
