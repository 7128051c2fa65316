//! H: the estimated cost from a tile to the nearest target.

use super::{
    Heuristic, Moves, Options,
    cost::{SQRT_2, UNIT},
};
use crate::Pos;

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
    Hex,
}

impl Metric {
    pub const ZERO: Self = Self::Linear { long: 0, short: 0 };

    /// What the search uses for H, or with landmarks the least that H can be.
    pub fn of(options: &Options) -> Self {
        if options.uses_estimate() { Self::named(options.heuristic, options) } else { Self::ZERO }
    }

    pub fn named(heuristic: Heuristic, options: &Options) -> Self {
        match (heuristic, options.moves) {
            (Heuristic::Landmarks, _) => Self::named(Heuristic::Auto, options),
            (Heuristic::Auto, Moves::Hex) => Self::Hex,
            (Heuristic::Auto, Moves::Four) | (Heuristic::Manhattan, _) => Self::Linear { long: UNIT, short: UNIT },
            (Heuristic::Auto | Heuristic::Octile, _) => {
                Self::Linear { long: UNIT, short: options.diagonal_length().clamp(UNIT, 2 * UNIT) - UNIT }
            }
            (Heuristic::Chebyshev, _) => Self::Linear { long: UNIT, short: 0 },
            (Heuristic::Euclidean, _) => Self::Euclidean,
            (Heuristic::Squared, _) => Self::Squared,
            (Heuristic::Zero, _) => Self::ZERO,
        }
    }

    #[inline]
    pub fn between(self, a: Pos, b: Pos) -> u64 {
        let dy = a.y.abs_diff(b.y).into();
        if self == Self::Hex {
            let half_tiles = |pos: Pos| 2 * u64::from(pos.x) + u64::from(pos.y % 2);
            return hex(half_tiles(a).abs_diff(half_tiles(b)), dy);
        }
        self.at_least(a.x.abs_diff(b.x).into(), dy)
    }

    /// The least distance between tiles that are this many columns and rows apart.
    #[inline]
    pub fn at_least(self, dx: u64, dy: u64) -> u64 {
        match self {
            Self::Linear { long, short } => long * dx.max(dy) + short * dx.min(dy),
            Self::Squared => (dx * dx + dy * dy) * UNIT,
            Self::Hex => hex((2 * dx).saturating_sub(1), dy),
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

fn hex(half_tiles_across: u64, rows: u64) -> u64 {
    (rows + half_tiles_across.saturating_sub(rows) / 2) * UNIT
}

/// The distance to the nearest of `to` by these options' metric, which knows no board. It is 0 with nowhere to go.
#[cfg(any(feature = "game", test))]
pub(crate) fn estimate(options: &Options, from: Pos, to: &[Pos]) -> super::Cost {
    let metric = Metric::of(options);
    super::Cost(to.iter().map(|target| metric.between(from, *target)).min().unwrap_or(0))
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
    /// The corners of the box round this node's range.
    low: Pos,
    high: Pos,
}

impl Targets {
    pub fn replace(&mut self, targets: impl Iterator<Item = Pos>) {
        self.tree.clear();
        self.tree.extend(targets.map(|at| Node { at, low: at, high: at }));
        split(&mut self.tree);
    }

    /// The least distance from `pos` to a target, or `u64::MAX` with none.
    pub fn distance(&self, metric: Metric, pos: Pos) -> u64 {
        match self.tree[..] {
            [only] => metric.between(pos, only.at),
            _ => nearest(&self.tree, metric, pos, u64::MAX),
        }
    }

    /// The corners of the box round them all.
    pub fn corners(&self) -> [Pos; 2] {
        self.tree.get(self.tree.len() / 2).map_or_else(Default::default, |root| [root.low, root.high])
    }

    pub fn contains(&self, pos: Pos) -> bool {
        const STEPS: Metric = Metric::Linear { long: 1, short: 0 };
        nearest(&self.tree, STEPS, pos, 1) == 0
    }
}

fn split(range: &mut [Node]) {
    if range.len() < 2 {
        return;
    }
    let corner = |pick: fn(u32, u32) -> u32| {
        range.iter().fold(range[0].at, |corner, node| Pos::new(pick(corner.x, node.at.x), pick(corner.y, node.at.y)))
    };
    let (low, high) = (corner(u32::min), corner(u32::max));
    let wide = high.x - low.x > high.y - low.y;
    let (before, middle, after) =
        range.select_nth_unstable_by_key(range.len() / 2, |node| if wide { node.at.x } else { node.at.y });
    (middle.low, middle.high) = (low, high);
    split(before);
    split(after);
}

/// The lesser of `best` and the distance to the nearest node.
fn nearest(range: &[Node], metric: Metric, pos: Pos, mut best: u64) -> u64 {
    let bound = |range: &[Node]| {
        range.get(range.len() / 2).map_or(u64::MAX, |Node { low, high, .. }| {
            let gap = |at: u32, low: u32, high: u32| at.abs_diff(at.clamp(low, high)).into();
            metric.at_least(gap(pos.x, low.x, high.x), gap(pos.y, low.y, high.y))
        })
    };
    let (before, [middle, after @ ..]) = range.split_at(range.len() / 2) else { return best };
    best = best.min(metric.between(pos, middle.at));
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
