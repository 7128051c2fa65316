//! Lets an A* go on after the board has changed, so that edits cannot keep it from ever ending.
//!
//! The two kinds of change are treated differently.
//!
//! - A move that has become *cheaper* is relaxed at once. The saving spreads as closed tiles are
//!   reopened.
//! - A move that *costs more*, or is gone, is left in the tree. So a G may be too low, but it is
//!   never too high, and a door that keeps opening and shutting costs nothing after the first time.
//!
//! If the path that is found really costs its G, then no path is cheaper. If it does not,
//! `retrace.rs` finds the one that is.

use super::Engine;
use crate::{
    board::{Board, Cost, Pos},
    search::{
        astar::{Current, Expander},
        events::{Side, Status},
        state::{
            memory::NodeMemory,
            nodes::{NodeStore, Relaxation, UNREACHED},
        },
    },
};

impl<M: NodeMemory> Engine<M> {
    /// Brings an ordinary A* up to date, after its plan has been. `near_edits` holds both ends of
    /// every move that has changed.
    pub fn repair(&mut self, board: &Board, near_edits: &[Pos], has_new_h: bool) {
        self.plan.reopen_closed_tiles();
        let plan = &self.plan;
        let places = plan.places(board);
        let grid = places.grid();
        let tree = &mut self.trees[0];
        let score = |cell, g| plan.score(Side::Cat, cell, grid.pos(cell), g, Cost::ZERO);

        tree.forget_changes();
        if has_new_h {
            tree.rescore_open_tiles(plan, score);
        }

        let no_listener = &mut ();
        let mut search = Expander::<_, _, false>::new(plan, places, Side::Cat, tree, no_listener);
        for &pos in near_edits {
            let cell = grid.cell(pos);
            let g = search.nodes.g(cell);
            if g != UNREACHED && search.nodes.is_closed(cell) && plan.place_cost(places, pos) != 0 {
                search.relax_successors(Current { cell, pos, g });
            }
        }

        if self.status == Some(Status::Found) && !has_new_h {
            let goal = self.progress.found_at;
            let cost = tree.g(goal);
            if tree.is_closed(goal) && tree.lowest_f().is_none_or(|f| f >= cost) {
                return;
            }
        }
        // The search goes on, and can end only by taking a goal from the open list.
        self.status = None;
        for goal in &plan.goals.places {
            let cell = grid.cell(*goal);
            let g = tree.g(cell);
            if g != UNREACHED && tree.is_closed(cell) {
                let parent = tree.parent(cell);
                tree.update::<false>(plan, cell, parent, score(cell, g), Relaxation::Reopened);
            }
        }
    }
}
