//! H: the estimated cost from a tile to the nearest target.

use super::{
    Heuristic, Moves, Options,
    cost::{SQRT_2, UNIT},
};
use crate::{Pos, board::Tiling};

/// A distance between two tiles that takes no notice of the board.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Metric {
    /// `long` for each tile of the longer side, and `short` for each of the shorter.
    Linear {
        long: u64,
        short: u64,
    },
    Euclidean,
    Squared,
    /// From side to side of tiles that are not square.
    Steps(Tiling),
}

impl Metric {
    pub const ZERO: Self = Self::Linear { long: 0, short: 0 };

    /// What the search uses for H, or with landmarks the least that H can be.
    pub fn of(options: &Options) -> Self {
        if options.uses_estimate() {
            Self::named(options.heuristic, options)
        } else {
            Self::ZERO
        }
    }

    pub fn named(heuristic: Heuristic, options: &Options) -> Self {
        match (heuristic, options.moves) {
            (Heuristic::Landmarks, _) => Self::named(Heuristic::Auto, options),
            (Heuristic::Auto, moves) if moves.tiling() != Tiling::Square => {
                Self::Steps(moves.tiling())
            }
            (Heuristic::Auto, Moves::Four) | (Heuristic::Manhattan, _) => Self::Linear {
                long: UNIT,
                short: UNIT,
            },
            (Heuristic::Auto | Heuristic::Octile, _) => Self::Linear {
                long: UNIT,
                short: options.diagonal_length().clamp(UNIT, 2 * UNIT) - UNIT,
            },
            (Heuristic::Chebyshev, _) => Self::Linear {
                long: UNIT,
                short: 0,
            },
            (Heuristic::Euclidean, _) => Self::Euclidean,
            (Heuristic::Squared, _) => Self::Squared,
            (Heuristic::Zero, _) => Self::ZERO,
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
            Self::Linear { long, short } => long * dx.max(dy) + short * dx.min(dy),
            Self::Squared => (dx * dx + dy * dy) * UNIT,
            Self::Steps(tiling) => tiling.fewest_steps(dx, dy) * UNIT,
            Self::Euclidean => {
                // A multiple of √2 must equal the same number of diagonal steps, or true ties would be broken.
                let square = (dx * dx + dy * dy) as f64;
                let diagonals = (square / 2.0).sqrt();
                let whole = diagonals as u64;
                if 2 * whole * whole == dx * dx + dy * dy {
                    whole * SQRT_2
                } else {
                    (square.sqrt() * UNIT as f64) as u64
                }
            }
        }
    }
}

/// The distance to the nearest of `to` by these options' metric, which knows no board. It is 0 with nowhere to go.
pub(crate) fn estimate(options: &Options, from: Pos, to: &[Pos]) -> super::Cost {
    let metric = Metric::of(options);
    super::Cost(
        to.iter()
            .map(|target| metric.between(from, *target))
            .min()
            .unwrap_or(0),
    )
}

/// The tiles that one side of a search aims for, as a k-d tree, so that thousands of bones cost little more than one.
#[derive(Clone, Default)]
pub(super) struct Targets {
    /// The middle node of each range splits it.
    tree: Vec<Node>,
}

#[derive(Clone, Copy)]
struct Node {
    at: Pos,
    /// What is still to pay on arriving there.
    beyond: u64,
    /// The corners of the box round this node's range, and the least `beyond` in it.
    low: Pos,
    high: Pos,
    least_beyond: u64,
}

impl Targets {
    pub fn replace(&mut self, targets: impl Iterator<Item = Pos>) {
        self.replace_with_costs(targets.map(|at| (at, 0)));
    }

    /// Each target comes with a cost that is added to the distance to it.
    pub fn replace_with_costs(&mut self, targets: impl Iterator<Item = (Pos, u64)>) {
        self.tree.clear();
        self.tree.extend(targets.map(|(at, beyond)| Node {
            at,
            beyond,
            low: at,
            high: at,
            least_beyond: beyond,
        }));
        split(&mut self.tree);
    }

    /// The least distance from `pos` to a target, or `u64::MAX` with none.
    pub fn distance(&self, metric: Metric, pos: Pos) -> u64 {
        match self.tree[..] {
            [] => u64::MAX,
            [only] => metric.between(pos, only.at) + only.beyond,
            _ => nearest(&self.tree, metric, pos, u64::MAX),
        }
    }

    /// The corners of the box round them all.
    pub fn corners(&self) -> [Pos; 2] {
        self.tree
            .get(self.tree.len() / 2)
            .map_or_else(Default::default, |root| [root.low, root.high])
    }

    pub fn contains(&self, pos: Pos) -> bool {
        const STEPS: Metric = Metric::Linear { long: 1, short: 0 };
        match self.tree[..] {
            [only] => only.at == pos,
            _ => nearest(&self.tree, STEPS, pos, 1) == 0,
        }
    }
}

fn split(range: &mut [Node]) {
    if range.len() < 2 {
        return;
    }
    let corner = |pick: fn(u32, u32) -> u32| {
        range.iter().fold(range[0].at, |corner, node| {
            Pos::new(pick(corner.x, node.at.x), pick(corner.y, node.at.y))
        })
    };
    let (low, high) = (corner(u32::min), corner(u32::max));
    let least_beyond = range.iter().map(|node| node.beyond).min().unwrap_or(0);
    let wide = high.x - low.x > high.y - low.y;
    let (before, middle, after) =
        range.select_nth_unstable_by_key(
            range.len() / 2,
            |node| if wide { node.at.x } else { node.at.y },
        );
    (middle.low, middle.high, middle.least_beyond) = (low, high, least_beyond);
    split(before);
    split(after);
}

/// The lesser of `best` and the distance to the nearest node.
fn nearest(range: &[Node], metric: Metric, pos: Pos, mut best: u64) -> u64 {
    let bound = |range: &[Node]| {
        range.get(range.len() / 2).map_or(
            u64::MAX,
            |Node {
                 low,
                 high,
                 least_beyond,
                 ..
             }| {
                let gap = |at: u32, low: u32, high: u32| at.abs_diff(at.clamp(low, high)).into();
                metric.at_least(gap(pos.x, low.x, high.x), gap(pos.y, low.y, high.y)) + least_beyond
            },
        )
    };
    let (before, [middle, after @ ..]) = range.split_at(range.len() / 2) else {
        return best;
    };
    best = best.min(metric.between(pos, middle.at) + middle.beyond);
    let mut halves = [(bound(before), before), (bound(after), after)];
    if halves[1].0 < halves[0].0 {
        halves.swap(0, 1);
    }
    for (bound, half) in halves {
        if bound < best {
            best = nearest(half, metric, pos, best);
        }
    }
    best
}
