//! The option `closed: propagate`.
//!
//! With an H that is not consistent, A* can find a cheaper way to a tile that it has closed. Under
//! this option the tile stays closed, and passes the improvement on to its neighbours at once.

use std::cmp::Reverse;

use crate::{
    board::Pos,
    search::{
        astar::{Current, Expander},
        events::{Side, Visit},
        listener::Listener,
        state::nodes::NodeStore,
    },
};

impl<N: NodeStore, L: Listener, const PLAIN: bool, const LANDMARKS: bool>
    Expander<'_, N, L, PLAIN, LANDMARKS>
{
    /// Relaxes the neighbours of each closed tile that was improved. Taking the lowest G first does
    /// each tile once. Depth first, the work could grow exponentially.
    pub fn propagate_improvements(&mut self) {
        while let Some(Reverse((g, cell))) = self.nodes.propagation_queue().pop() {
            let was_improved_again = g != self.nodes.g(cell);
            if was_improved_again {
                continue;
            }
            let pos = self.grid.pos(cell);
            let mut listener = ChangesOnly(&mut *self.listener);
            let mut search = Expander::<_, _, false>::new(
                self.plan,
                self.places,
                self.side,
                self.nodes,
                &mut listener,
            );
            search.relax_successors(Current { cell, pos, g });
        }
    }
}

/// Leaves `HEARS_ALL` false, so the listener inside hears only of the visits that change a tile.
struct ChangesOnly<'a, L>(&'a mut L);

impl<L: Listener> Listener for ChangesOnly<'_, L> {
    fn visited(&mut self, side: Side, visit: Visit) {
        self.0.visited(side, visit);
    }

    fn scanned(&mut self, from: Pos, way: (i32, i32), length: usize) {
        self.0.scanned(from, way, length);
    }
}
