//! What a past step did to each of its neighbours.
//!
//! That is too much to store for every step. So the one step is done again, by the code in
//! `astar.rs`, on the tiles as they then were.

use std::collections::HashMap;

use super::{Timeline, log::Log};
use crate::{
    board::Grid,
    search::{
        astar::Expander,
        events::{Score, Side, Status, Step},
        listener::StepCollector,
        plan::Plan,
        state::nodes::{NO_PARENT, NodeStore, PropagationQueue, Relaxation, UNREACHED},
    },
};

impl Timeline {
    /// Step `k`, counted from 1, exactly as [`Search::step`](crate::Search::step) would give it.
    pub(crate) fn step(&self, k: usize) -> Option<Step> {
        let taken = self.log.taken_by(k)?;
        let side = self.log.changes[taken].side();
        let grid = self.board().grid();
        let mut nodes = PastNodes {
            log: &self.log,
            grid,
            side,
            k: k - 1,
            written: HashMap::new(),
            propagation_queue: PropagationQueue::new(),
        };

        let mut collector = StepCollector::default();
        let mut search = Expander::<_, _, false>::new(
            self.plan(),
            self.places(),
            side,
            &mut nodes,
            &mut collector,
        );
        let current = search.close(grid.cell(self.log.pos_of(taken)), self.score(taken).f.0);
        if !search.is_goal(current) {
            search.relax_neighbours(current);
        }

        let status = self.outcome().map(|outcome| outcome.status);
        let mut step = collector.step?;
        step.goal = k == self.len() && status == Some(Status::Found);
        Some(step)
    }
}

/// One side's tiles as they were at step `k`. Writing to them leaves the log as it is.
struct PastNodes<'a> {
    log: &'a Log,
    grid: &'a Grid,
    side: Side,
    k: usize,
    /// By cell: what the replayed step has changed.
    written: HashMap<usize, PastNode>,
    propagation_queue: PropagationQueue,
}

#[derive(Clone, Copy)]
struct PastNode {
    g: u64,
    parent: usize,
    closed: bool,
}

impl PastNodes<'_> {
    fn node(&self, cell: usize) -> PastNode {
        if let Some(node) = self.written.get(&cell) {
            return *node;
        }
        let log = self.log;
        let tile = log.tile(self.grid.pos(cell));
        let Some(change) = log.change_at(tile, self.side, self.k) else {
            return PastNode {
                g: UNREACHED,
                parent: NO_PARENT,
                closed: false,
            };
        };
        let parent = log.parent_of(change);
        PastNode {
            g: log.changes[change].g,
            parent: parent.map_or(NO_PARENT, |parent| self.grid.cell(parent)),
            closed: log.changes[change].is_closed_at(self.k),
        }
    }
}

impl NodeStore for PastNodes<'_> {
    fn g(&self, cell: usize) -> u64 {
        self.node(cell).g
    }

    fn is_closed(&self, cell: usize) -> bool {
        self.node(cell).closed
    }

    fn parent(&self, cell: usize) -> usize {
        self.node(cell).parent
    }

    fn close(&mut self, cell: usize) {
        let mut node = self.node(cell);
        node.closed = true;
        self.written.insert(cell, node);
    }

    fn update<const PLAIN: bool>(
        &mut self,
        _: &Plan,
        cell: usize,
        parent: usize,
        score: Score,
        relaxation: Relaxation,
    ) {
        let node = PastNode {
            g: score.g.0,
            parent,
            closed: relaxation == Relaxation::Propagated,
        };
        self.written.insert(cell, node);
    }

    fn propagation_queue(&mut self) -> &mut PropagationQueue {
        &mut self.propagation_queue
    }
}
