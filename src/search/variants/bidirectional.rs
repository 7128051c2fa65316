//! Bidirectional A*: one search from the cat and one from the bones, taking turns.
//!
//! The first tile that both reach need not be on the cheapest path. So the cheapest meeting is
//! remembered, and the search goes on until one side's lowest F shows that none can be cheaper.

use crate::{
    board::{Board, Grid, Pos},
    search::{
        astar::Expander,
        events::{Score, Side, Status, Visit},
        listener::Listener,
        plan::Plan,
        state::{
            memory::NodeMemory,
            nodes::{NodeStore, UNREACHED},
            progress::SearchProgress,
            tree::SearchTree,
        },
    },
};

/// The loop of `astar::run`, for two sides. The trees are in the order of [`Plan::sides`].
pub(crate) fn run<M: NodeMemory>(
    plan: &Plan,
    places: &Board,
    [first, second]: &mut [SearchTree<M>; 2],
    progress: &mut SearchProgress,
    until: u64,
    listener: &mut impl Listener,
) -> Option<Status> {
    while progress.expanded < until {
        let is_second_turn = progress.expanded % 2 == 1 && second.lowest_f().is_some();
        let (side, tree, other_tree) = if is_second_turn {
            (plan.sides()[1], &mut *second, &*first)
        } else {
            (plan.sides()[0], &mut *first, &*second)
        };

        let Some(best) = tree.pop_best() else {
            return Some(Status::NoPath);
        };
        progress.expanded += 1;

        let cell = best.cell as usize;
        let mut meetings = MeetingListener {
            inner: &mut *listener,
            grid: places.grid(),
            other_tree,
            progress,
        };
        meetings.consider(cell, tree.g(cell));

        let mut search = Expander::<_, _, false>::new(plan, places, side, tree, &mut meetings);
        let current = search.close(cell, best.f);
        if search.is_goal(current) {
            return Some(Status::Found);
        }
        search.relax_neighbours(current);
        if side == Side::Cat {
            progress.closest.consider(plan, cell, current.pos);
        }
        if tree.has_changed_too_often(plan) {
            return Some(Status::Limit);
        }

        let first_f = first.lowest_f();
        let second_f = second.lowest_f();
        let cost = progress.meeting_cost;
        let cannot_do_better = |lowest_f: Option<u64>| lowest_f.is_none_or(|f| f >= cost);
        if cost != UNREACHED && (cannot_do_better(first_f) || cannot_do_better(second_f)) {
            return Some(Status::Found);
        }
        // To find the closest tile, the cat's side goes on alone.
        if first_f.is_none() || (second_f.is_none() && !plan.wants_closest()) {
            return Some(Status::NoPath);
        }
    }
    None
}

/// Listens to one side for tiles that the other has reached, and passes all that it hears on.
struct MeetingListener<'a, M, L> {
    inner: &'a mut L,
    grid: &'a Grid,
    other_tree: &'a SearchTree<M>,
    progress: &'a mut SearchProgress,
}

impl<M: NodeMemory, L> MeetingListener<'_, M, L> {
    /// Keeps `cell`, which this side reaches at cost `g`, if it is the cheapest meeting so far.
    fn consider(&mut self, cell: usize, g: u64) {
        let cost = g.saturating_add(self.other_tree.g(cell));
        if cost < self.progress.meeting_cost {
            self.progress.found_at = cell;
            self.progress.meeting_cost = cost;
        }
    }
}

impl<M: NodeMemory, L: Listener> Listener for MeetingListener<'_, M, L> {
    const HEARS_ALL: bool = L::HEARS_ALL;

    fn took(&mut self, side: Side, tile: Pos, score: impl FnOnce() -> Score) {
        self.inner.took(side, tile, score);
    }

    fn visited(&mut self, side: Side, visit: Visit) {
        if let Some(score) = visit.verdict.score() {
            self.consider(self.grid.cell(visit.tile), score.g.0);
        }
        self.inner.visited(side, visit);
    }
}
