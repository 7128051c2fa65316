//! What one side of a search knows: each tile's G and parent, and the open list.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::{
    Score,
    open_list::{Entry, OpenList},
    plan::Plan,
};

/// The G of a tile that has not been reached.
pub(super) const UNREACHED: u64 = u64::MAX;

/// How a tile came by a new G.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gain {
    Opened,
    Improved,
    Reopened,
    Propagated,
}

/// Closed tiles that have a gain to pass on, lowest G first.
pub(super) type Gainers = BinaryHeap<Reverse<(u64, usize)>>;

/// The tiles as an expansion reads and writes them: a running search's, or a recorded one's at some step.
pub(super) trait Tiles {
    fn g(&self, cell: usize) -> u64;
    fn is_closed(&self, cell: usize) -> bool;
    fn parent(&self, cell: usize) -> usize;
    fn gain<const PLAIN: bool>(&mut self, plan: &Plan, cell: usize, parent: usize, score: Score, gain: Gain);
    fn gainers(&mut self) -> &mut Gainers;

    /// The G of the tile before `cell`, of `cell` and of the tile after it.
    fn three_gs(&self, cell: usize) -> [u64; 3] {
        [self.g(cell - 1), self.g(cell), self.g(cell + 1)]
    }
}

/// A tile is two words side by side, so that it takes one trip to memory. The first is `!G`, which makes 0
/// [`UNREACHED`]. The second has the age in its top half, and below it this bit and the parent's cell.
type Node = [u64; 2];
const CLOSED: u64 = 1 << 31;

/// The arrays start as zeros, which the system hands out page by page, and are wiped only where a search has been.
pub(super) struct Front {
    /// The second word is left stale where a tile is not reached.
    nodes: Vec<Node>,
    /// Where cell 0 is in `nodes`. The board slides along them so that every short search starts from the same node,
    /// and finds its memory in the cache wherever on the board it is.
    origin: usize,
    /// The first `reached` of these are the cells to wipe for the next query.
    cells: Vec<u32>,
    reached: usize,
    next_age: u32,
    open: OpenList,
    gainers: Gainers,
}

impl Default for Front {
    fn default() -> Self {
        let (nodes, origin, cells, reached, next_age, gainers) = Default::default();
        Self { nodes, origin, cells, reached, next_age, open: OpenList::new(), gainers }
    }
}

impl Front {
    /// Gets ready to search a grid of so many `cells`, with the cell `centre` on the middle node.
    pub fn begin(&mut self, cells: usize, centre: usize, bucket_shift: u32) {
        self.wipe();
        if self.cells.len() < cells {
            (self.nodes, self.cells) = (vec![[0; 2]; 2 * cells], vec![0; cells]);
        }
        (self.origin, self.next_age) = (cells - centre, 0);
        self.open.clear(bucket_shift);
        self.gainers.clear();
    }

    pub fn wipe(&mut self) {
        for cell in &self.cells[..std::mem::take(&mut self.reached)] {
            self.nodes[self.origin + *cell as usize][0] = 0;
        }
    }

    /// Every reached cell, in the order they were first opened.
    pub fn reached(&self) -> impl ExactSizeIterator<Item = usize> {
        self.cells[..self.reached].iter().map(|cell| *cell as usize)
    }

    /// `cell`, its parent, and so on to where this side began.
    pub fn way_back(&self, cell: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(cell), |cell| Some(self.parent(*cell)).filter(|parent| *parent != 0))
    }

    /// Takes the best open tile and closes it.
    #[expect(clippy::inline_always, reason = "the benchmark shows a gain")]
    #[inline(always)]
    pub fn take(&mut self) -> Option<Entry> {
        let nodes = &mut self.nodes[self.origin..];
        let entry = self.open.pop(|cell| nodes[cell as usize][1] & CLOSED == 0)?;
        nodes[entry.cell as usize][1] |= CLOSED;
        Some(entry)
    }

    pub fn lowest_f(&mut self) -> Option<u64> {
        self.open.peek(|cell| self.nodes[self.origin + cell as usize][1] & CLOSED == 0).map(|entry| entry.f)
    }
}

impl Tiles for Front {
    #[inline]
    fn g(&self, cell: usize) -> u64 {
        !self.nodes[self.origin + cell][0]
    }

    #[inline]
    fn is_closed(&self, cell: usize) -> bool {
        self.nodes[self.origin + cell][1] & CLOSED != 0
    }

    #[inline]
    fn parent(&self, cell: usize) -> usize {
        (self.nodes[self.origin + cell][1] & (CLOSED - 1)) as usize
    }

    #[expect(clippy::inline_always, reason = "the benchmark shows a gain")]
    #[inline(always)]
    fn gain<const PLAIN: bool>(&mut self, plan: &Plan, cell: usize, parent: usize, score: Score, gain: Gain) {
        // New or improved is a coin toss to the processor, so nothing here branches on it.
        let is_new = gain == Gain::Opened;
        self.cells[self.reached] = cell as u32;
        self.reached += usize::from(is_new);
        let is_young = is_new || gain == Gain::Reopened;
        let age =
            std::hint::select_unpredictable(is_young, self.next_age, (self.nodes[self.origin + cell][1] >> 32) as u32);
        self.next_age = self.next_age.wrapping_add(is_young.into());

        let closed = if gain == Gain::Propagated { CLOSED } else { 0 };
        self.nodes[self.origin + cell] = [!score.g.0, u64::from(age) << 32 | closed | parent as u64];
        if PLAIN || is_young || (gain == Gain::Improved && plan.f_follows_g()) {
            self.open.push(plan.entry::<PLAIN>(cell, score, age));
        }
    }

    fn gainers(&mut self) -> &mut Gainers {
        &mut self.gainers
    }

    #[inline]
    fn three_gs(&self, cell: usize) -> [u64; 3] {
        let row = &self.nodes[self.origin + cell - 1..][..3];
        [!row[0][0], !row[1][0], !row[2][0]]
    }
}
