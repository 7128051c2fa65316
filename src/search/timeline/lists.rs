//! Looks up the open list and the closed list as they were after any step.

use std::collections::BinaryHeap;

use super::{Timeline, tile_state::TileState};
use crate::{
    board::Pos,
    search::{
        options::Algorithm,
        state::{open_list::OpenEntry, tree::open_entry},
    },
};

impl Timeline {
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
        let [next_side, other_side] = self.best_entries(k, most);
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

    /// The best `most` open entries of the side that moves next, and those of the other side, each
    /// sorted. In place of a cell, an entry holds the index of its change.
    fn best_entries(&self, k: usize, most: usize) -> [Vec<OpenEntry>; 2] {
        let plan = self.plan();
        let side_to_move = plan.sides()[k % plan.sides().len()];
        // Depth first takes the newest tile, and the log gives the newest first.
        let is_dfs = plan.options.algorithm == Algorithm::Dfs;
        let candidates = if is_dfs { most } else { usize::MAX };

        // The worst entry is on top of each heap, ready to be dropped.
        let mut next_side = BinaryHeap::<OpenEntry>::new();
        let mut other_side = BinaryHeap::new();
        for change in self.log.open_at(k).take(candidates) {
            let best = if self.log.changes[change].side() == side_to_move {
                &mut next_side
            } else {
                &mut other_side
            };
            let score = self.score(change);
            if best.len() < most || best.peek().is_some_and(|worst| score.f.0 <= worst.f) {
                let age = self.log.opening_of(change) as u32;
                best.push(open_entry::<false>(plan, change, score, age));
                if best.len() > most {
                    best.pop();
                }
            }
        }
        [next_side.into_sorted_vec(), other_side.into_sorted_vec()]
    }

    /// The last `most` of the closed list, in the order they were closed. A tile that was reopened
    /// has left it.
    pub(crate) fn closed_list_at(&self, k: usize, most: usize) -> Vec<Pos> {
        let log = &self.log;
        let mut closed: Vec<Pos> = (1..=k.min(self.len()))
            .rev()
            .filter_map(|step| log.taken_by(step))
            .filter(|change| !log.is_reopened_by(*change, k))
            .take(most)
            .map(|change| log.pos_of(change))
            .collect();
        closed.reverse();
        closed
    }
}
