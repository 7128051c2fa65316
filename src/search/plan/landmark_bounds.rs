//! H from landmarks, for one query.
//!
//! Reading every table for every tile would be slow, so a query picks the few that give its start
//! the highest H.

use std::{array, cmp::Reverse};

use super::landmarks::{Landmarks, MAX_TABLES};
use crate::{
    board::{Grid, Pos},
    search::events::Side,
};

/// Each further table costs time for every tile opened, and adds little to the best few.
const TABLES_READ: usize = 4;
/// More targets than this are put in groups, and a group is as near as its nearest target.
const MAX_GROUPS: usize = 16;
/// Further from any cost than another cost can be.
const UNBOUNDED: i64 = 1 << 62;

/// How one side gets its H from the landmarks.
#[derive(Clone, Default)]
pub(super) struct LandmarkBounds {
    /// The best tables for each group of targets.
    groups: Vec<[TableBound; TABLES_READ]>,
}

/// The range of costs that one table holds for a group of targets.
#[derive(Clone, Copy)]
struct TableBound {
    table: usize,
    low: i64,
    high: i64,
}

impl TableBound {
    /// Stands for a table that is not in use. It never raises H.
    const UNUSED: Self = Self {
        table: 0,
        low: -UNBOUNDED,
        high: UNBOUNDED,
    };

    fn new(landmarks: &Landmarks, grid: &Grid, side: Side, table: usize, group: &[Pos]) -> Self {
        let mut low = UNBOUNDED;
        let mut high = 0;
        for target in group {
            let cost = table_cost(landmarks, grid.cell(*target), table);
            low = low.min(cost);
            high = high.max(cost);
        }
        // Where costs differ by direction, a table bounds only the ways that run as its own do.
        if !landmarks.is_symmetric {
            if landmarks.side_of(table) == side {
                high = UNBOUNDED;
            } else {
                low = -UNBOUNDED;
            }
        }
        Self { table, low, high }
    }

    /// A tile is at least as far from the targets as its own `cost` is outside their range.
    #[inline]
    fn distance(self, cost: i64) -> i64 {
        (self.low - cost).max(cost - self.high)
    }
}

impl LandmarkBounds {
    /// For each group of targets, picks the tables that put `start` furthest from it.
    pub fn choose(
        &mut self,
        landmarks: &Landmarks,
        grid: &Grid,
        side: Side,
        start: Pos,
        targets: &[Pos],
    ) {
        self.groups.clear();
        let group_size = targets.len().div_ceil(MAX_GROUPS).max(1);
        for group in targets.chunks(group_size) {
            let mut ranked = [(i64::MIN, TableBound::UNUSED); MAX_TABLES];
            for (table, slot) in ranked[..landmarks.table_count].iter_mut().enumerate() {
                let bound = TableBound::new(landmarks, grid, side, table, group);
                let distance = bound.distance(table_cost(landmarks, grid.cell(start), table));
                *slot = (distance, bound);
            }
            ranked.sort_by_key(|(distance, _)| Reverse(*distance));
            self.groups.push(array::from_fn(|rank| {
                let (_, bound) = ranked[rank];
                bound
            }));
        }
    }

    /// The least that the way between `cell` and the nearest target can cost.
    #[inline]
    pub fn at_least<const WIDE: bool>(&self, landmarks: &Landmarks, cell: usize) -> u64 {
        let distance_to_group = |bounds: &[TableBound; TABLES_READ]| {
            bounds.iter().fold(0, |h, bound| {
                h.max(bound.distance(landmarks.cost::<WIDE>(cell, bound.table)))
            })
        };
        self.groups.iter().map(distance_to_group).min().unwrap_or(0) as u64
    }
}

#[inline]
fn table_cost(landmarks: &Landmarks, cell: usize, table: usize) -> i64 {
    if landmarks.is_wide {
        landmarks.cost::<true>(cell, table)
    } else {
        landmarks.cost::<false>(cell, table)
    }
}
