//! How far a search has come, so that it can pause and go on later.

use super::nodes::UNREACHED;
use crate::{board::Pos, search::plan::Plan};

/// What a search has found so far, apart from each tile's G and parent.
#[derive(Default)]
pub(crate) struct SearchProgress {
    /// The number of expansions so far.
    pub expanded: u64,
    /// The cell that the path is traced from: the goal that was taken, or the cell where the two
    /// sides of a bidirectional search meet most cheaply.
    pub found_at: usize,
    /// What the path through that meeting costs. It is [`UNREACHED`] until the sides meet.
    pub meeting_cost: u64,
    pub closest: ClosestCells,
}

impl SearchProgress {
    /// Gets ready for a new search, and keeps the memory.
    #[inline]
    pub fn reset(&mut self) {
        self.expanded = 0;
        self.meeting_cost = UNREACHED;
        self.closest.cells.clear();
        self.closest.distance = u64::MAX;
    }
}

/// For the `closest` option: the closed tiles that are nearest to a bone.
#[derive(Default)]
pub(crate) struct ClosestCells {
    /// They are all equally near, and are in the order they were closed.
    pub cells: Vec<usize>,
    distance: u64,
}

impl ClosestCells {
    /// Keeps a tile that was just closed, unless a nearer one is known.
    #[inline]
    pub fn consider(&mut self, plan: &Plan, cell: usize, pos: Pos) {
        if plan.wants_closest() {
            self.keep_if_nearest(cell, plan.distance_to_bone(pos));
        }
    }

    fn keep_if_nearest(&mut self, cell: usize, distance: u64) {
        if distance < self.distance {
            self.distance = distance;
            self.cells.clear();
        }
        if distance == self.distance {
            self.cells.push(cell);
        }
    }
}
