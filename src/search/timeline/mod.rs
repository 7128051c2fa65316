//! A recorded search, which can be looked at as it was after any step.
//!
//! The game plays a search forward and backward, and copying every tile at every step would take
//! far too much memory. So a [`Timeline`] runs the search once, and its `Log` keeps each change of
//! G. This file records. `tiles.rs` and `lists.rs` look things up, and `replay.rs` does a past step
//! again to see what happened to each neighbour.
//!
//! Step `k` counts from 1, and "at `k`" means after `k` expansions. A `k` past the end means the
//! end.

mod change;
mod chunked;
mod lists;
mod lists_in_order;
mod log;
mod replay;
mod tile_state;
mod tiles;

use std::{collections::BTreeMap, sync::Arc};

use self::log::Log;
pub(crate) use self::{
    lists::StepLists,
    tile_state::{ListStatus, TileState},
};
use super::{
    analysis::field::Field,
    engine::pool::PooledEngine,
    error::SearchError,
    events::{Outcome, Side, Status},
    finder::PathFinder,
    limit::BuiltInLimit,
    options::Options,
    plan::Plan,
    stepper::{STEPS_PER_PAUSE, Search},
};
use crate::{
    board::{Board, Cost, Grid, Pos},
    pause::pause,
};

/// A recording ends, as if at a limit, after this many changes of G: about a gigabyte. A flood of
/// the largest board needs about half of it, but `reopen` and `propagate` can change each tile
/// thousands of times.
const MAX_CHANGES: usize = 40_000_000;
/// The size of a recording is checked after this many steps.
const STEPS_PER_CHECK: usize = 16;

/// A search, and the record of the steps that it has taken so far.
pub(crate) struct Timeline {
    finder: PathFinder,
    /// Kept after the search ends, because freeing a large one would stall the last `record`.
    engine: PooledEngine,
    log: Log,
    outcome: Option<Outcome>,
    /// [`MAX_CHANGES`], except in tests.
    pub(super) max_changes: usize,
    /// By step: the tile that a learner picked from among those that tie.
    picks: BTreeMap<usize, (Side, Pos)>,
}

impl Timeline {
    /// A search with only its start open. No step is taken until [`Timeline::record`].
    pub(crate) fn new(
        board: Arc<Board>,
        from: Pos,
        to: &[Pos],
        options: &Options,
    ) -> Result<Self, SearchError> {
        Self::with_finder(PathFinder::new(board, options)?, from, to)
    }

    /// The same, with a finder that already has its tables. It is nearly free on any board.
    pub(crate) fn with_finder(
        finder: PathFinder,
        from: Pos,
        to: &[Pos],
    ) -> Result<Self, SearchError> {
        let mut engine = finder.engine_for(from, to, None)?;
        let mut log = Log::new(finder.board(), finder.options());
        engine.begin(finder.board(), &mut log);
        // Some searches are over before their first step, such as one with a limit of 0.
        let outcome = engine.advance(finder.board(), 0, &mut log);
        Ok(Self {
            finder,
            engine,
            log,
            outcome,
            max_changes: MAX_CHANGES,
            picks: BTreeMap::new(),
        })
    }

    /// Runs and records up to `most` more expansions. Returns how many it did.
    pub(crate) fn record(&mut self, most: usize) -> usize {
        let before = self.len();
        let until = before.saturating_add(most);
        // A pick may come before any step, so with picks the search goes one step at a time.
        let batch = if self.picks.is_empty() {
            STEPS_PER_CHECK
        } else {
            1
        };
        while self.outcome.is_none() && self.len() < until {
            self.apply_pick();
            let board = self.finder.board();
            let budget = batch.min(until - self.len());

            // This runs the loop in `astar.rs`, with the log listening.
            self.engine.run(board, budget as u64, &mut self.log);

            if let Some(status) = self.engine.status {
                self.outcome = Some(self.engine.outcome(board, status));
            } else if self.log.changes.len() >= self.max_changes {
                self.outcome = Some(self.engine.outcome(board, Status::Limit));
            }
        }
        self.len() - before
    }

    /// If a tile was picked for the next step, moves it to the front of the open list.
    fn apply_pick(&mut self) {
        if let Some(&(side, tile)) = self.picks.get(&(self.len() + 1))
            && let Some(index) = self.plan().side_index(side)
        {
            let cell = self.board().grid().cell(tile);
            self.engine.trees[index].move_to_front(cell);
        }
    }

    /// With every expansion recorded.
    pub(crate) fn finished(mut self) -> Self {
        self.record(usize::MAX);
        self
    }

    /// The same, as background work that can be cancelled.
    pub(crate) async fn finished_with_pauses(mut self) -> Self {
        while self.record(STEPS_PER_PAUSE as usize) > 0 {
            pause().await;
        }
        self
    }

    /// The same search, from its start.
    pub(crate) fn restarted(&self) -> Result<Self, SearchError> {
        let mut timeline = Self::with_finder(self.finder.clone(), self.from(), self.to())?;
        timeline.picks.clone_from(&self.picks);
        Ok(timeline)
    }

    /// The same search from its start, except that step `k` takes `tile`. On that `side`, the tile
    /// must tie with the one that the search would take.
    pub(crate) fn with_pick(&self, k: usize, side: Side, tile: Pos) -> Result<Self, SearchError> {
        let mut timeline = self.restarted()?;
        timeline.picks.insert(k, (side, tile));
        Ok(timeline)
    }

    /// Whether the two take the same steps, given the same ends.
    pub(crate) fn takes_same_steps_as(&self, other: &Self) -> bool {
        Arc::ptr_eq(self.board(), other.board())
            && self.options() == other.options()
            && self.picks == other.picks
    }

    /// Background work that counts this search's steps, by running it again without recording.
    pub(crate) fn count_steps(&self) -> impl Future<Output = usize> + use<> {
        let finder = self.finder.clone();
        let from = self.from();
        let to = self.to().to_vec();
        let max_steps = self.max_changes as u64;
        async move {
            let Ok(mut engine) = finder.engine_for(from, &to, None) else {
                return 0;
            };
            engine.begin(finder.board(), &mut ());
            loop {
                engine.run(finder.board(), STEPS_PER_PAUSE, &mut ());
                if engine.status.is_some() || engine.progress.expanded >= max_steps {
                    return engine.progress.expanded as usize;
                }
                pause().await;
            }
        }
    }

    /// The number of expansions recorded so far.
    pub(crate) fn len(&self) -> usize {
        self.log.len()
    }

    /// `Some` as soon as the last expansion is recorded.
    pub(crate) fn outcome(&self) -> Option<&Outcome> {
        self.outcome.as_ref()
    }

    /// The limit that stopped the search, unless it was the user's own.
    pub(crate) fn built_in_limit(&self) -> Option<BuiltInLimit> {
        let outcome = self.outcome()?;
        match self.engine.status {
            Some(_) => BuiltInLimit::that_stopped(outcome, self.options()),
            // The search itself would have gone on.
            None => Some(BuiltInLimit::Recording),
        }
    }

    pub(crate) fn finder(&self) -> &PathFinder {
        &self.finder
    }

    pub(crate) fn board(&self) -> &Arc<Board> {
        self.finder.board()
    }

    /// The board of the places where the cat can stand.
    pub(crate) fn places(&self) -> &Board {
        self.board().places(self.options().cat_size)
    }

    pub(crate) fn options(&self) -> &Options {
        &self.plan().options
    }

    /// Where the cat is.
    pub(crate) fn from(&self) -> Pos {
        self.plan().from
    }

    /// The bones.
    pub(crate) fn to(&self) -> &[Pos] {
        &self.plan().to
    }

    /// The places where the cat has a bone.
    pub(crate) fn goals(&self) -> &[Pos] {
        &self.plan().goals.places
    }

    /// A function that gives H for any tile of the board, as the side that moves first sees it.
    pub(crate) fn estimator(&self) -> impl Fn(Pos) -> Cost + Send + Sync + use<> {
        let plan = self.plan().clone();
        let stride = self.board().grid().stride();
        move |pos| {
            let cell = Grid::cell_in(stride, pos);
            plan.score(plan.first_side(), cell, pos, 0, Cost::ZERO).h
        }
    }

    /// Background work that finds the true costs, which that H estimates.
    pub(crate) fn true_costs(&self) -> impl Future<Output = Field> + use<> {
        let board = self.board().clone();
        let options = self.options().clone();
        let (side, ends) = if options.backward {
            (Side::Cat, vec![self.from()])
        } else {
            (Side::Bone, self.to().to_vec())
        };
        async move { Field::with_pauses(&board, side, &ends, &options).await }
    }

    /// Background work that finds a cheapest path between the same ends, by the same moves.
    pub(crate) fn cheapest_path(&self) -> impl Future<Output = Option<Outcome>> + use<> {
        let board = self.board().clone();
        let options = self.options().exact_on(&board);
        let from = self.from();
        let to = self.to().to_vec();
        async move {
            let mut search = Search::new(&board, from, &to, &options).ok()?;
            Some(search.finish_with_pauses().await)
        }
    }

    fn plan(&self) -> &Plan {
        &self.engine.plan
    }
}
