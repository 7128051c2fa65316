//! How a caller follows a search as it happens, at no cost to the searches that nobody follows.

use super::events::{Score, Side, Step, Visit};
use crate::board::Pos;

/// Is told what a search does: see [`PathFinder::watch`](crate::PathFinder::watch) for an example.
///
/// A search calls `began`, and then `visited` for each tile that it starts from. Each expansion is
/// one call of `took`, followed by the calls for that tile's neighbours. Every method does nothing
/// by default, and the compiler removes the work for those that a listener leaves out.
#[expect(unused_variables, reason = "the names are for the reader")]
pub trait Listener {
    /// Whether `visited` is also called for the neighbours that do not change. That slows the
    /// search.
    const HEARS_ALL: bool = false;

    /// The search begins, or begins again after an edit, so all earlier calls no longer apply.
    fn began(&mut self) {}

    /// A tile is taken from the open list and closed. `score` works out its numbers.
    fn took(&mut self, side: Side, tile: Pos, score: impl FnOnce() -> Score) {}

    /// A neighbour is tried. A tile where the search begins is opened from itself.
    fn visited(&mut self, side: Side, visit: Visit) {}

    /// A jump looks at `length` tiles in a straight line, from the one after `from`. `way` is one
    /// step of it.
    fn scanned(&mut self, from: Pos, way: (i32, i32), length: usize) {}
}

/// The listener for a search that nobody follows.
impl Listener for () {}

/// Collects one expansion as a [`Step`].
#[derive(Default)]
pub(super) struct StepCollector {
    /// `None` until a tile is taken.
    pub step: Option<Step>,
}

impl Listener for StepCollector {
    const HEARS_ALL: bool = true;

    fn took(&mut self, side: Side, tile: Pos, score: impl FnOnce() -> Score) {
        self.step = Some(Step {
            tile,
            side,
            score: score(),
            goal: false,
            neighbours: Vec::with_capacity(8),
        });
    }

    fn visited(&mut self, _: Side, visit: Visit) {
        if let Some(step) = &mut self.step {
            step.neighbours.push(visit);
        }
    }
}
