//! Finds the cheapest walks from one tile that pass no dog and no home, though they may end on
//! either.
//!
//! This is Dijkstra's algorithm with a bucket for each cost in place of a heap. It stores only one
//! byte for each tile.

use std::{num::NonZeroU8, ops::ControlFlow};

use crate::board::{Board, Pos, Tile};

/// Up, left, down, right.
const MOVES: [(i32, i32); 4] = [(0, -1), (-1, 0), (0, 1), (1, 0)];
/// More than any tile costs, so that waiting tiles of different costs never share a bucket.
const BUCKETS: usize = 256;

/// What a tile costs to enter, once any dog on it is paid. `None` for a wall.
pub(super) fn entry_cost(tile: Tile) -> Option<u32> {
    if tile == Tile::Dog {
        Some(1)
    } else {
        tile.cost().map(u32::from)
    }
}

/// The cheapest walks from one source, as far as the flood went.
pub(super) struct WalkTree {
    width: usize,
    /// For each tile, 1 + the index in [`MOVES`] of the move that entered it. It is `None` for the
    /// source, and for tiles that were not reached.
    entered_by: Vec<Option<NonZeroU8>>,
}

impl WalkTree {
    /// Floods out from `source`. Calls `visit` with each tile and its cost, cheapest first, until
    /// that breaks.
    pub(super) fn flood(
        board: &Board,
        source: Pos,
        mut visit: impl FnMut(Pos, Tile, u64) -> ControlFlow<()>,
    ) -> Self {
        let mut tree = Self {
            width: board.width() as usize,
            entered_by: vec![None; board.tiles().len()],
        };
        let bucket_of = |cost: u64| cost as usize % BUCKETS;
        let mut buckets = vec![Vec::new(); BUCKETS];
        buckets[0].push(source);
        let mut waiting = 1_usize;
        let mut cost = 0;
        while waiting > 0 {
            let Some(here) = buckets[bucket_of(cost)].pop() else {
                cost += 1;
                continue;
            };
            waiting -= 1;
            let tile = board.tile(here);
            if visit(here, tile, cost).is_break() {
                break;
            }
            if here != source && matches!(tile, Tile::Dog | Tile::Home) {
                continue;
            }
            for (move_number, (dx, dy)) in (1..).zip(MOVES) {
                let next = here.offset(dx, dy);
                let Some(step_cost) = entry_cost(board.tile(next)) else {
                    continue;
                };
                // A tile costs the same from every side, so the first way to it is the cheapest.
                let index = tree.index(next);
                if tree.entered_by[index].is_none() && next != source {
                    tree.entered_by[index] = NonZeroU8::new(move_number);
                    buckets[bucket_of(cost + u64::from(step_cost))].push(next);
                    waiting += 1;
                }
            }
        }
        tree
    }

    /// The tiles after the source, up to and including `end`, which the flood must have reached.
    pub(super) fn walk_to(&self, end: Pos) -> Vec<Pos> {
        let mut walk = Vec::new();
        let mut here = end;
        while let Some(move_number) = self.entered_by[self.index(here)] {
            walk.push(here);
            let (dx, dy) = MOVES[usize::from(move_number.get() - 1)];
            here = here.offset(-dx, -dy);
        }
        walk.reverse();
        walk
    }

    fn index(&self, pos: Pos) -> usize {
        pos.y as usize * self.width + pos.x as usize
    }
}
