//! Looks up the open list and the closed list as they were after any step.

use std::collections::BinaryHeap;

use super::{Timeline, tile_state::TileState};
use crate::{
    board::Pos,
    search::{
        events::Side,
        options::Algorithm,
        state::{open_list::OpenEntry, tree::open_entry},
    },
};

/// As much of the two lists as is to be shown for one step.
#[derive(Debug, PartialEq)]
pub(crate) struct StepLists {
    /// See [`Timeline::open_list_at`].
    pub open: Vec<(Pos, TileState)>,
    /// See [`Timeline::closed_list_at`].
    pub closed: Vec<Pos>,
    /// The sizes of the whole lists.
    pub open_count: usize,
    pub closed_count: usize,
}

impl Timeline {
    /// At most `most` entries of each list.
    pub(crate) fn lists_at(&self, k: usize, most: usize) -> StepLists {
        let (open_count, closed_count) = self.counts_at(k);
        StepLists {
            open: self.open_list_at(k, most),
            closed: self.closed_list_at(k, most),
            open_count,
            closed_count,
        }
    }

    /// The sizes of the open list and of the closed list. A tile that both sides have reached
    /// counts twice.
    pub(crate) fn counts_at(&self, k: usize) -> (usize, usize) {
        let k = k.min(self.len());
        let openings = self.log.openings_by(k);
        // Each step closes one tile, and each reopening takes one back.
        let closed = k - openings.reopened as usize;
        (openings.opened as usize - closed, closed)
    }

    /// The first `most` of the open list, in the order they will be taken if nothing better is
    /// opened meanwhile.
    pub(crate) fn open_list_at(&self, k: usize, most: usize) -> Vec<(Pos, TileState)> {
        let k = k.min(self.len());
        self.in_taking_order(&self.best_entries(k, most), k, most)
    }

    /// Makes one list from the sorted entries of each [`Side`], as they are after step `k`.
    pub(super) fn in_taking_order(
        &self,
        [cat_side, bone_side]: &[Vec<OpenEntry>; 2],
        k: usize,
        most: usize,
    ) -> Vec<(Pos, TileState)> {
        let sides = self.plan().sides();
        let (next_side, other_side) = match sides[k % sides.len()] {
            Side::Cat => (cat_side, bone_side),
            Side::Bone => (bone_side, cat_side),
        };
        // The two sides of a bidirectional search take turns.
        let in_turns = (0..next_side.len().max(other_side.len()))
            .flat_map(|rank| [next_side.get(rank), other_side.get(rank)])
            .flatten();
        let mut list = Vec::new();
        for entry in in_turns.take(most) {
            let change = entry.cell as usize;
            list.push((self.log.pos_of(change), self.state(change, k)));
        }
        list
    }

    /// The best `most` open entries of each [`Side`], sorted. In place of a cell, an entry holds
    /// the index of its change.
    fn best_entries(&self, k: usize, most: usize) -> [Vec<OpenEntry>; 2] {
        let plan = self.plan();
        // Depth first takes the newest tile, and the log gives the newest first.
        let is_dfs = plan.options.algorithm == Algorithm::Dfs;
        let candidates = if is_dfs { most } else { usize::MAX };

        // The worst entry is on top of each heap, ready to be dropped.
        let mut by_side: [BinaryHeap<OpenEntry>; 2] = Default::default();
        for change in self.log.open_at(k).take(candidates) {
            let best = &mut by_side[self.log.changes[change].side() as usize];
            let score = self.score(change);
            if best.len() < most || best.peek().is_some_and(|worst| score.f.0 <= worst.f) {
                let age = self.log.opening_of(change) as u32;
                best.push(open_entry::<false>(plan, change, score, age));
                if best.len() > most {
                    best.pop();
                }
            }
        }
        by_side.map(BinaryHeap::into_sorted_vec)
    }

    /// The last `most` of the closed list, in the order they were closed. A tile that was reopened
    /// has left it.
    pub(crate) fn closed_list_at(&self, k: usize, most: usize) -> Vec<Pos> {
        let log = &self.log;
        let mut closed: Vec<Pos> = (1..=k.min(self.len()))
            .rev()
            .filter(|step| !log.is_reopened_by(*step, k))
            .filter_map(|step| log.taken_by(step))
            .take(most)
            .map(|change| log.pos_of(change))
            .collect();
        closed.reverse();
        closed
    }
}
