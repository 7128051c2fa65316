//! One search from start to end: its plan, its state, and which loop runs it.
//!
//! The board is passed to each call and not kept, so that its owner may borrow it or share it.

pub(super) mod outcome;
pub(super) mod pool;
mod repair;
pub(super) mod retrace;
mod smooth;

use super::{
    astar::{self, Expander},
    events::{Side, Status},
    listener::Listener,
    options::Algorithm,
    plan::{Plan, tables::Tables},
    rules::PathRules,
    state::{
        memory::{FlatMemory, NodeMemory},
        progress::SearchProgress,
        tree::SearchTree,
    },
    variants::bidirectional,
};
use crate::board::{Board, Pos};

/// A search that can be paused, and whose memory can be used again.
#[derive(Default)]
pub(crate) struct Engine<M = FlatMemory> {
    pub plan: Plan,
    /// In the order of [`Plan::sides`]. Only a bidirectional search uses the second.
    pub trees: [SearchTree<M>; 2],
    pub progress: SearchProgress,
    /// How the search ended, once it has.
    pub status: Option<Status>,
    /// Whether it ended without searching, because it was told that there is no path.
    pub gave_up: bool,
    /// A path is built here, so that only the finished one is allocated.
    path_buffer: Vec<Pos>,
}

impl<M: NodeMemory> Engine<M> {
    /// Forgets the last search, and opens the plan's starts.
    pub fn begin(&mut self, board: &Board, listener: &mut impl Listener) {
        let places = self.plan.places(board);
        let grid = places.grid();
        self.progress.reset();
        self.status = None;
        self.gave_up = false;
        self.plan.choose_landmarks(places);
        listener.began();

        let plan = &self.plan;
        for (tree, &side) in self.trees.iter_mut().zip(plan.sides()) {
            tree.begin(grid.len(), plan.centre(grid, side), plan.bucket_shift());
            let mut search = Expander::<_, _, false>::new(plan, places, side, tree, listener);
            for start in plan.starts(side) {
                search.open_start(*start);
            }
        }
        if plan.options.limit == Some(0) {
            self.status = Some(Status::Limit);
        }
    }

    /// Does up to `budget` expansions. If the last of them ends the search, `status` says so.
    pub fn run(&mut self, board: &Board, budget: u64, listener: &mut impl Listener) {
        if self.status.is_some() {
            return;
        }
        let plan = &self.plan;
        let progress = &mut self.progress;
        let places = plan.places(board);
        let limit = plan.options.limit.unwrap_or(u64::MAX);
        let until = progress.expanded.saturating_add(budget).min(limit);

        // The last three are one loop, compiled three times so that the common cases are fast.
        let tree = &mut self.trees[0];
        self.status = if plan.options.algorithm == Algorithm::Bidirectional {
            bidirectional::run(plan, places, &mut self.trees, progress, until, listener)
        } else if plan.plain && plan.tables.landmarks.is_some() {
            astar::run::<true, true>(plan, places, tree, progress, until, listener)
        } else if plan.plain {
            astar::run::<true, false>(plan, places, tree, progress, until, listener)
        } else {
            astar::run::<false, false>(plan, places, tree, progress, until, listener)
        };

        if self.status.is_none() && progress.expanded == limit {
            self.status = Some(Status::Limit);
        }
    }

    /// Ends with no path and no expansions.
    pub fn give_up(&mut self) {
        self.progress.reset();
        self.status = Some(Status::NoPath);
        self.gave_up = true;
    }

    /// What `side` has found, if that side searches.
    pub fn tree(&self, side: Side) -> Option<&SearchTree<M>> {
        Some(&self.trees[self.plan.side_index(side)?])
    }

    /// Drops all that belongs to the last search, and keeps its memory.
    fn forget(&mut self) {
        for tree in &mut self.trees {
            tree.wipe();
        }
        self.plan.tables = Tables::default();
        self.plan.graph = None;
        if self.plan.has_rules || self.plan.rules.stop_within > 0 {
            self.plan.set_rules(&PathRules::default(), None);
        }
    }
}
