//! A query with rules of its own: tiles to avoid, or its own cost for each kind of ground.

use crate::{
    board::Pos,
    search::{
        astar::{Current, Expander},
        events::{Side, Verdict},
        listener::Listener,
        plan::moves::ALL_NEIGHBOURS,
        state::nodes::NodeStore,
    },
};

impl<N: NodeStore, L: Listener, const PLAIN: bool, const LANDMARKS: bool>
    Expander<'_, N, L, PLAIN, LANDMARKS>
{
    /// [`Expander::relax_adjacent`], with the plan's word for what is free and what it costs.
    #[inline(never)]
    pub fn relax_under_rules(&mut self, current: Current) {
        let plan = self.plan;
        let moves = plan.moves_at(current.pos);
        let free = plan.free_around(self.places, current.cell, current.pos);
        let legal = moves.legal(free);
        if plan.grid_has_costs() && !L::HEARS_ALL {
            self.relax_adjacent(current, legal);
            return;
        }

        for step in moves.among(ALL_NEIGHBOURS) {
            let pos = current.pos.offset(step.dx, step.dy);
            if legal & step.bit != 0 {
                let new_g = current.g + step.length * self.ruled_cost(current.pos, pos);
                self.relax(current, self.grid.cell(pos), pos, new_g);
            } else if L::HEARS_ALL && free & step.bit != 0 {
                self.report(current, pos, Verdict::Corner);
            } else if L::HEARS_ALL && self.places.contains(pos) {
                self.report(current, pos, Verdict::Blocked);
            }
        }
        if plan.is_linked {
            self.relax_links(current);
        }
    }

    /// The cat pays for the place that it enters. Seen from the bone's side, that is `from`.
    fn ruled_cost(&self, from: Pos, to: Pos) -> u64 {
        let entered = if self.side == Side::Cat { to } else { from };
        self.plan.place_cost(self.places, entered)
    }
}
