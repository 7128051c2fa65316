//! The heuristics: ways to estimate the cost between two tiles without looking at the board.

use std::borrow::Cow;

use crate::{
    board::{
        Board, Cost, Pos, Tiling,
        cost::{SQRT_2, UNIT},
    },
    search::options::{Heuristic, Moves, Options},
};

/// A weight of 1, in the millionths that weights are kept in.
pub(crate) const WHOLE_WEIGHT: u64 = 1_000_000;

/// `h` times a weight. It is done in two parts, because the whole product would overflow.
#[inline]
pub(crate) fn weighted(h: u64, weight: u64) -> u64 {
    h / WHOLE_WEIGHT * weight + h % WHOLE_WEIGHT * weight / WHOLE_WEIGHT
}

impl Options {
    pub(in crate::search) fn weight_in_millionths(&self) -> u64 {
        (self.weight * WHOLE_WEIGHT as f64).round() as u64
    }

    /// Whether `euclidean` gives this graph its H. It does so only if the graph has a position for
    /// every node, and no H of its own.
    pub(crate) fn uses_straight_line_on(&self, graph: &Board) -> bool {
        self.heuristic == Heuristic::Euclidean && graph.has_positions() && !graph.has_estimates()
    }

    /// The graph with the H that a search for `bones` uses: its own, or else the straight line.
    pub(crate) fn estimated<'a>(&self, graph: &'a Board, bones: &[Pos]) -> Cow<'a, Board> {
        if self.uses_straight_line_on(graph) {
            Cow::Owned(graph.with_straight_line_estimates(bones))
        } else {
            Cow::Borrowed(graph)
        }
    }
}

/// A distance between two tiles that takes no notice of walls or terrain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Metric {
    Linear(LinearMetric),
    Euclidean,
    Squared,
    /// The number of steps, on tiles that are not square.
    Steps(Tiling),
}

/// `long × max(dx, dy) + short × min(dx, dy)`. Manhattan, octile and Chebyshev distance are all of
/// this form.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct LinearMetric {
    long: u64,
    short: u64,
}

impl Default for Metric {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Metric {
    pub const ZERO: Self = Self::linear(0, 0);

    pub const fn linear(long: u64, short: u64) -> Self {
        Self::Linear(LinearMetric { long, short })
    }

    /// What the search uses for H. With landmarks, it is the least that H can be.
    pub fn of(options: &Options) -> Self {
        if options.uses_estimate() {
            Self::named(options.heuristic, options)
        } else {
            Self::ZERO
        }
    }

    /// The metric that `heuristic` stands for under the move rules of `options`.
    pub fn named(heuristic: Heuristic, options: &Options) -> Self {
        let manhattan = Self::linear(UNIT, UNIT);
        let octile = || Self::linear(UNIT, options.diagonal_length().clamp(UNIT, 2 * UNIT) - UNIT);
        match heuristic {
            Heuristic::Auto | Heuristic::Landmarks => match options.moves {
                Moves::Four => manhattan,
                Moves::Eight => octile(),
                Moves::Hex | Moves::Triangle => Self::Steps(options.moves.tiling()),
            },
            Heuristic::Manhattan => manhattan,
            Heuristic::Octile => octile(),
            Heuristic::Chebyshev => Self::linear(UNIT, 0),
            Heuristic::Euclidean => Self::Euclidean,
            Heuristic::Squared => Self::Squared,
            Heuristic::Zero => Self::ZERO,
        }
    }

    #[inline]
    pub fn between(self, a: Pos, b: Pos) -> u64 {
        if let Self::Steps(tiling) = self {
            return tiling.steps_between(a, b) * UNIT;
        }
        self.at_least(a.x.abs_diff(b.x).into(), a.y.abs_diff(b.y).into())
    }

    /// The least distance between tiles that are this many columns and rows apart.
    #[inline]
    pub fn at_least(self, dx: u64, dy: u64) -> u64 {
        match self {
            Self::Linear(LinearMetric { long, short }) => long * dx.max(dy) + short * dx.min(dy),
            Self::Euclidean => euclidean(dx, dy),
            Self::Squared => (dx * dx + dy * dy) * UNIT,
            Self::Steps(tiling) => tiling.fewest_steps(dx, dy) * UNIT,
        }
    }
}

/// A multiple of √2 must equal that many diagonal steps exactly, or true ties would be broken.
#[inline]
fn euclidean(dx: u64, dy: u64) -> u64 {
    let square = dx * dx + dy * dy;
    let diagonals = (square as f64 / 2.0).sqrt() as u64;
    if 2 * diagonals * diagonals == square {
        diagonals * SQRT_2
    } else {
        ((square as f64).sqrt() * UNIT as f64) as u64
    }
}

/// The distance to the nearest of `to` by these options' metric. It is 0 if `to` is empty.
pub(crate) fn estimate(options: &Options, from: Pos, to: &[Pos]) -> Cost {
    let metric = Metric::of(options);
    let distances = to.iter().map(|target| metric.between(from, *target));
    Cost(distances.min().unwrap_or(0))
}
