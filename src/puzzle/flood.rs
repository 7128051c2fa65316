//! The cheapest walks from one tile that pass no dog and no home, though they may end on either.

use std::ops::ControlFlow;

use super::entry_cost;
use crate::board::{Board, Pos, Tile};

/// Up, left, down, right.
const MOVES: [(i32, i32); 4] = [(0, -1), (-1, 0), (0, 1), (1, 0)];
const UNREACHED: u8 = 0;
const SOURCE: u8 = u8::MAX;
/// More than the dearest tile costs, so that waiting tiles of different costs never share a bucket.
const BUCKETS: usize = 256;

/// A finished flood, at one byte a tile.
pub(super) struct Flood {
    width: usize,
    /// For each reached tile, 1 + the index of the move that entered it.
    entered_by: Vec<u8>,
}

impl Flood {
    /// Calls `reach` with each tile and its cost, cheapest first, until it breaks.
    pub(super) fn run(
        board: &Board,
        source: Pos,
        mut reach: impl FnMut(Pos, Tile, u64) -> ControlFlow<()>,
    ) -> Self {
        let mut flood = Self {
            width: board.width() as usize,
            entered_by: vec![UNREACHED; board.tiles().len()],
        };
        flood.enter(source, SOURCE);
        let mut buckets = vec![Vec::new(); BUCKETS];
        buckets[0].push(source);
        let (mut waiting, mut cost) = (1_usize, 0_u64);
        while waiting > 0 {
            let Some(here) = buckets[cost as usize % BUCKETS].pop() else {
                cost += 1;
                continue;
            };
            waiting -= 1;
            let tile = board.tile(here);
            if reach(here, tile, cost).is_break() {
                break;
            }
            if here != source && matches!(tile, Tile::Dog | Tile::Home) {
                continue;
            }
            for (by, (dx, dy)) in (1..).zip(MOVES) {
                let next = Pos::new(
                    here.x.wrapping_add_signed(dx),
                    here.y.wrapping_add_signed(dy),
                );
                // A tile costs the same from every side, so the first way to it is the cheapest.
                if let Some(entry) = entry_cost(board.tile(next))
                    && flood.enter(next, by)
                {
                    buckets[(cost + u64::from(entry)) as usize % BUCKETS].push(next);
                    waiting += 1;
                }
            }
        }
        flood
    }

    /// The tiles after the source, up to and including `end`, which the flood reached.
    pub(super) fn walk_to(&self, end: Pos) -> Vec<Pos> {
        let mut walk = Vec::new();
        let mut here = end;
        while let Some(&(dx, dy)) = MOVES.get(usize::from(self.entered_by[self.index(here)] - 1)) {
            walk.push(here);
            here = Pos::new(
                here.x.wrapping_add_signed(-dx),
                here.y.wrapping_add_signed(-dy),
            );
        }
        walk.reverse();
        walk
    }

    /// False if the tile was reached before.
    fn enter(&mut self, pos: Pos, by: u8) -> bool {
        let index = self.index(pos);
        let fresh = self.entered_by[index] == UNREACHED;
        if fresh {
            self.entered_by[index] = by;
        }
        fresh
    }

    fn index(&self, pos: Pos) -> usize {
        pos.y as usize * self.width + pos.x as usize
    }
}
