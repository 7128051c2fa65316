//! The open and closed lists after every step in turn, for a table of the whole search.
//!
//! `lists.rs` builds one step's lists from nothing, which may read much of the log. Doing that for
//! every step would take quadratic time. Here each step only updates the lists of the step before.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::{Timeline, lists::StepLists};
use crate::{
    board::Pos,
    search::{
        events::Side,
        state::{nodes::Relaxation, open_list::OpenEntry, tree::open_entry},
    },
};

impl Timeline {
    /// [`Timeline::lists_at`] for each recorded step, from step 0.
    pub(crate) fn lists_in_order(&self, most: usize) -> impl Iterator<Item = StepLists> {
        let mut lists = RunningLists::default();
        (0..=self.len()).map(move |k| {
            lists.take_step(self, k);
            lists.first_entries(self, k, most)
        })
    }
}

/// The whole lists after some step. In place of a cell, an entry holds the index of its change.
#[derive(Default)]
struct RunningLists {
    /// By [`Side`].
    open: [BTreeSet<OpenEntry>; 2],
    /// By the step that closed each tile.
    closed: BTreeMap<usize, Pos>,
    /// Where to find a tile in `open`.
    entry_of: HashMap<(Side, Pos), OpenEntry>,
    /// Where to find a tile in `closed`.
    closing_step_of: HashMap<(Side, Pos), usize>,
}

impl RunningLists {
    /// Goes from the lists before step `k` to those after it.
    fn take_step(&mut self, timeline: &Timeline, k: usize) {
        let log = &timeline.log;
        if let Some(taken) = log.taken_by(k) {
            let side = log.changes[taken].side();
            let pos = log.pos_of(taken);
            self.remove_from_open(side, pos);
            self.closed.insert(k, pos);
            self.closing_step_of.insert((side, pos), k);
        }
        let first_change = if k == 0 { 0 } else { log.changes_by(k - 1) };
        for change in first_change..log.changes_by(k) {
            self.apply(timeline, change);
        }
    }

    fn apply(&mut self, timeline: &Timeline, change: usize) {
        let recorded = timeline.log.changes[change];
        if recorded.relaxation() == Relaxation::Propagated {
            return;
        }
        let side = recorded.side();
        let pos = timeline.log.pos_of(change);
        if let Some(step) = self.closing_step_of.remove(&(side, pos)) {
            self.closed.remove(&step);
        }
        let score = timeline.score(change);
        let mut entry = open_entry::<false>(timeline.plan(), change, score, change as u32);
        // An improved tile keeps its rank among ties.
        if let Some(replaced) = self.remove_from_open(side, pos) {
            entry.rank = replaced.rank;
        }
        self.open[side as usize].insert(entry);
        self.entry_of.insert((side, pos), entry);
    }

    fn remove_from_open(&mut self, side: Side, pos: Pos) -> Option<OpenEntry> {
        let entry = self.entry_of.remove(&(side, pos))?;
        self.open[side as usize].remove(&entry);
        Some(entry)
    }

    fn first_entries(&self, timeline: &Timeline, k: usize, most: usize) -> StepLists {
        let best = self
            .open
            .each_ref()
            .map(|entries| entries.iter().copied().take(most).collect());
        let mut closed: Vec<Pos> = self.closed.values().rev().take(most).copied().collect();
        closed.reverse();
        StepLists {
            open: timeline.in_taking_order(&best, k, most),
            closed,
            open_count: self.entry_of.len(),
            closed_count: self.closed.len(),
        }
    }
}
