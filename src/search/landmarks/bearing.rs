//! The few landmarks that say most about one query.

use std::cmp::Reverse;

use super::{Landmarks, MOST_TABLES};
use crate::{Pos, board::Grid, search::Side};

/// Each one more costs time for every tile opened, and says little that the best few do not.
const CONSULTED: usize = 4;
/// More goals than this are taken in groups, each as near as its nearest.
const MOST_BEARINGS: usize = 16;
/// Further from any cost than another cost can be.
const UNBOUNDED: i64 = 1 << 62;

/// One side's way of measuring: a bearing on each of its targets.
#[derive(Clone, Default)]
pub(in crate::search) struct Bearings(Vec<[Reading; CONSULTED]>);

/// What one table says of a target.
#[derive(Clone, Copy, Default)]
struct Reading {
    table: usize,
    /// A tile is at least as far from the target as its own cost is outside these two.
    low: i64,
    high: i64,
}

impl Reading {
    #[inline]
    fn bound(self, cost: i64) -> i64 {
        (self.low - cost).max(cost - self.high)
    }
}

impl Bearings {
    /// For each target, picks the tables that put `start` furthest from it.
    pub fn take(
        &mut self,
        landmarks: &Landmarks,
        grid: &Grid,
        side: Side,
        start: Pos,
        targets: &[Pos],
    ) {
        let cost = |pos: Pos, table| {
            let read = if landmarks.is_wide {
                Landmarks::cost::<true>
            } else {
                Landmarks::cost::<false>
            };
            read(landmarks, grid.cell(pos), table)
        };
        self.0.clear();
        for group in targets.chunks(targets.len().div_ceil(MOST_BEARINGS).max(1)) {
            let mut readings: [_; MOST_TABLES] = std::array::from_fn(|table| {
                if table >= landmarks.tables {
                    return (
                        Reverse(i64::MIN),
                        Reading {
                            table: 0,
                            low: -UNBOUNDED,
                            high: UNBOUNDED,
                        },
                    );
                }
                let costs = group.iter().map(|pos| cost(*pos, table));
                let (low, high) = costs.fold((UNBOUNDED, 0), |(low, high), cost| {
                    (low.min(cost), high.max(cost))
                });
                // Where costs differ by direction, a table bounds only ways that run as its own do.
                let reading = match landmarks.side_of(table) {
                    _ if landmarks.is_symmetric => Reading { table, low, high },
                    from if from == side => Reading {
                        table,
                        low,
                        high: UNBOUNDED,
                    },
                    _ => Reading {
                        table,
                        low: -UNBOUNDED,
                        high,
                    },
                };
                (Reverse(reading.bound(cost(start, table))), reading)
            });
            readings.sort_by_key(|(bound, _)| *bound);
            self.0.push(std::array::from_fn(|best| readings[best].1));
        }
    }

    /// A cost that the way between `cell` and the nearest target cannot be below.
    #[inline]
    pub fn at_least<const WIDE: bool>(&self, landmarks: &Landmarks, cell: usize) -> u64 {
        let read = |it: &Reading| it.bound(landmarks.cost::<WIDE>(cell, it.table));
        let bound =
            |bearing: &[Reading; CONSULTED]| bearing.iter().fold(0, |h, it| h.max(read(it)));
        self.0.iter().map(bound).min().unwrap_or(0) as u64
    }
}
