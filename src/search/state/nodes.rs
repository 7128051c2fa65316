//! How A* reads and writes what is known of each tile.
//!
//! A running search keeps its tiles in arrays, and a replay reads them from a recording. Both are a
//! [`NodeStore`], so the same code expands a tile in either.

use std::{cmp::Reverse, collections::BinaryHeap};

use crate::{
    board::Cost,
    search::{
        events::{Score, Verdict},
        plan::{Plan, moves::ALL_NEIGHBOURS},
    },
};

/// The G of a tile that has not been reached: the textbook's infinity.
pub(crate) const UNREACHED: u64 = u64::MAX;

/// The parent of a tile where a search starts. Cell 0 is outside the board.
pub(crate) const NO_PARENT: usize = 0;

/// The ways in which a tile can take a new G.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relaxation {
    /// It is reached for the first time.
    Opened,
    /// It is open already.
    Improved,
    /// It was closed, and goes back on the open list.
    Reopened,
    /// It stays closed, and passes the improvement on to its neighbours.
    Propagated,
}

impl Relaxation {
    /// The same, as a listener is told it.
    #[inline]
    pub fn verdict(self, was: Cost, now: Score) -> Verdict {
        match self {
            Self::Opened => Verdict::Opened(now),
            Self::Improved => Verdict::Improved { was, now },
            Self::Reopened => Verdict::Reopened { was, now },
            Self::Propagated => Verdict::Propagated { was, now },
        }
    }
}

/// The G and the cell of each closed tile that has an improvement to pass on, lowest G first.
pub(crate) type PropagationQueue = BinaryHeap<Reverse<(u64, usize)>>;

/// What one side of a search knows of each tile, by cell.
pub(crate) trait NodeStore {
    /// The tile's G, or [`UNREACHED`].
    fn g(&self, cell: usize) -> u64;

    /// Whether a reached tile is closed.
    fn is_closed(&self, cell: usize) -> bool;

    /// The parent of a reached tile, or [`NO_PARENT`].
    fn parent(&self, cell: usize) -> usize;

    fn close(&mut self, cell: usize);

    /// Gives a tile a new G and parent, and the place on the open list that follows from them.
    fn update<const PLAIN: bool>(
        &mut self,
        plan: &Plan,
        cell: usize,
        parent: usize,
        score: Score,
        relaxation: Relaxation,
    );

    fn propagation_queue(&mut self) -> &mut PropagationQueue;

    /// Notes that a search starts or a jump ends on `cell`. It returns true only if that is the
    /// first time. This only saves reading the tile's G, so a store may always return false.
    fn mark_first_arrival(&mut self, _cell: usize) -> bool {
        false
    }

    /// The mask of the straight neighbours whose G is above `straight`, and the diagonal ones whose
    /// G is above `diagonal`. `stride` is the number of cells in a row.
    /// This only saves trying the others, so a store may always give all eight.
    fn neighbours_above(&self, _cell: usize, _stride: usize, _straight: u64, _diagonal: u64) -> u8 {
        ALL_NEIGHBOURS
    }
}

/// Tests the eight outer values of a 3×3 block without a branch. Bit `i` is for
/// `NEIGHBOUR_OFFSETS[i]`.
#[inline]
pub(super) fn neighbour_mask<T: Copy>(
    rows: [[T; 3]; 3],
    straight: impl Fn(T) -> bool,
    diagonal: impl Fn(T) -> bool,
) -> u8 {
    let [[nw, n, ne], [w, _, e], [sw, s, se]] = rows;
    let highest_bit_first = [
        diagonal(se),
        diagonal(sw),
        diagonal(ne),
        diagonal(nw),
        straight(e),
        straight(s),
        straight(w),
        straight(n),
    ];
    highest_bit_first
        .into_iter()
        .fold(0, |mask, is_set| mask * 2 + u8::from(is_set))
}
