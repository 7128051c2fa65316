//! Links: moves between tiles that are not side by side. A graph's edges are links too.

use crate::search::{
    astar::{Current, Expander},
    events::{Side, Verdict},
    listener::Listener,
    state::nodes::NodeStore,
};

impl<N: NodeStore, L: Listener, const PLAIN: bool, const LANDMARKS: bool>
    Expander<'_, N, L, PLAIN, LANDMARKS>
{
    /// Relaxes the far end of each link. The bone's side follows links against their direction.
    #[inline]
    pub fn relax_links(&mut self, current: Current) {
        if self.places.may_have_link_at(current.pos) {
            self.follow_links(current);
        }
    }

    #[inline(never)]
    fn follow_links(&mut self, current: Current) {
        let is_forward = self.side == Side::Cat;
        let links = if is_forward {
            self.places.links_from(current.pos)
        } else {
            self.places.links_to(current.pos)
        };
        for link in links {
            let pos = if is_forward { link.to } else { link.from };
            let cell = self.grid.cell(pos);
            let is_free = self.plan.place_cost(self.places, pos) != 0;
            if is_free {
                self.relax(current, cell, pos, current.g + link.cost.0);
            } else if L::HEARS_ALL {
                self.report(current, pos, Verdict::Blocked);
            }
        }
    }
}
