//! Hearing a search as it happens.

use super::{Score, Side, Step, Visit};
use crate::Pos;

/// Hears what a search does: see [`PathFinder::watch`](super::PathFinder::watch). What a listener leaves out is
/// compiled away.
#[expect(unused_variables, reason = "the names are for the reader")]
pub trait Listener {
    /// Whether to hear of the neighbours that nothing happens to.
    const HEARS_ALL: bool = false;

    /// The search begins, or begins again after an edit, and all that was heard before is void.
    fn began(&mut self) {}

    /// A tile is taken from the open list and closed. `score` works out its numbers.
    fn took(&mut self, side: Side, tile: Pos, score: impl FnOnce() -> Score) {}

    /// A neighbour is tried. A tile where the search begins is opened from itself.
    fn visited(&mut self, side: Side, visit: Visit) {}

    /// A jump looks at `length` tiles in a straight line, from the one after `from`. `way` is one step of it.
    fn scanned(&mut self, from: Pos, way: (i32, i32), length: usize) {}
}

/// Nobody listening.
impl Listener for () {}

/// Hears one expansion whole.
#[derive(Default)]
pub(super) struct OneStep(pub Option<Step>);

impl Listener for OneStep {
    const HEARS_ALL: bool = true;

    fn took(&mut self, side: Side, tile: Pos, score: impl FnOnce() -> Score) {
        self.0 = Some(Step {
            tile,
            side,
            score: score(),
            goal: false,
            neighbours: Vec::with_capacity(8),
        });
    }

    fn visited(&mut self, _: Side, visit: Visit) {
        if let Some(step) = &mut self.0 {
            step.neighbours.push(visit);
        }
    }
}
