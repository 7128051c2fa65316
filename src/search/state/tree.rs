//! What one side of a running search knows: each tile's G and parent, and the open list.
//!
//! A short search on a huge board must be quick, so nothing here visits every tile. The arrays
//! start as zeros, which the system supplies a page at a time, and they are wiped only where a
//! search has been.

use std::{hint::select_unpredictable, mem};

use super::{
    nodes::{NO_PARENT, NodeStore, PropagationQueue, Relaxation, neighbour_mask},
    open_list::{OpenEntry, OpenList},
};
use crate::search::{
    events::Score,
    limit::{MIN_CHANGE_LIMIT, change_limit},
    options::{Closed, Ties},
    plan::Plan,
};

/// A tile is two words side by side, so that reading it takes one trip to memory. It is an array
/// and not a struct because `vec!` can then ask the system for memory that is already zero.
type PackedNode = [u64; 2];

/// The word that holds `!G`, so that a node of zeros is unreached.
const NOT_G: usize = 0;
/// The word that holds, from the top: the age (32 bits), [`CLOSED`], and the parent's cell. In an
/// unreached node it is left over from an earlier search.
const DETAILS: usize = 1;

const AGE_SHIFT: u32 = 32;
const CLOSED: u64 = 1 << 31;
const PARENT_MASK: u64 = CLOSED - 1;

/// The tiles that one side has reached, each pointing to its parent.
#[derive(Default)]
pub(crate) struct SearchTree {
    nodes: Vec<PackedNode>,
    /// Where cell 0 is in `nodes`. The board is shifted so that every short search starts from the
    /// same node, and finds its memory in the cache wherever on the board it is.
    origin: usize,
    /// The first `reached_count` of these are the reached cells, in the order they were opened.
    reached: Vec<u32>,
    reached_count: usize,
    /// A bit for each cell where a search started or a jump ended. Jumps end far apart, and this
    /// saves waiting for the node of a tile that is new.
    arrivals: Vec<u64>,
    /// How many of the first `reached` cells have that bit: the starts, or under `jps` all.
    arrival_count: usize,
    /// Tiles are numbered as they are opened. That number, the *age*, breaks ties of F.
    next_age: u32,
    /// How many times a tile has been given a G. A plain search does not count them.
    changes: u64,
    /// Until there are more changes than this, there is no need to check the limit on them.
    next_check: u64,
    open: OpenList,
    propagation_queue: PropagationQueue,
}

impl SearchTree {
    /// Gets ready to search a grid of `cell_count` cells, with `centre` on the middle node.
    pub fn begin(&mut self, cell_count: usize, centre: usize, bucket_shift: u32) {
        self.wipe();
        if self.reached.len() < cell_count {
            // Twice as many nodes as cells leaves room to put any cell in the middle.
            self.nodes = vec![[0; 2]; 2 * cell_count];
            self.reached = vec![0; cell_count];
            self.arrivals = vec![0; cell_count.div_ceil(64)];
        }
        self.origin = cell_count - centre;
        self.next_age = 0;
        self.changes = 0;
        self.next_check = MIN_CHANGE_LIMIT;
        self.open.clear(bucket_shift);
        self.propagation_queue.clear();
    }

    /// Makes every tile unreached again.
    pub fn wipe(&mut self) {
        let arrivals = &mut self.arrivals[..];
        for cell in &self.reached[..mem::take(&mut self.arrival_count)] {
            arrivals[*cell as usize / 64] = 0;
        }
        let nodes = &mut self.nodes[self.origin..];
        for cell in &self.reached[..mem::take(&mut self.reached_count)] {
            nodes[*cell as usize][NOT_G] = 0;
        }
    }

    /// Every reached cell, in the order they were first opened.
    pub fn reached(&self) -> impl ExactSizeIterator<Item = usize> {
        self.reached[..self.reached_count]
            .iter()
            .map(|cell| *cell as usize)
    }

    /// `cell`, its parent, and so on to where this side started.
    pub fn way_back(&self, cell: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(cell), |cell| {
            let parent = self.parent(*cell);
            (parent != NO_PARENT).then_some(parent)
        })
    }

    /// Takes the open tile with the lowest F off the open list. The caller must close it.
    #[expect(clippy::inline_always, reason = "the benchmark shows a gain")]
    #[inline(always)]
    pub fn pop_best(&mut self) -> Option<OpenEntry> {
        let nodes = &self.nodes[self.origin..];
        self.open.pop(|cell| is_open(&nodes[cell as usize]))
    }

    /// The F of the best open tile, or `None` if no tile is open.
    pub fn lowest_f(&mut self) -> Option<u64> {
        let best = self
            .open
            .peek(|cell| is_open(&self.nodes[self.origin + cell as usize]))?;
        Some(best.f)
    }

    /// Whether the search has passed its [`change_limit`], and must stop.
    #[inline]
    pub fn has_changed_too_often(&mut self, plan: &Plan) -> bool {
        self.changes > self.next_check && self.check_changes(plan)
    }

    #[cold]
    fn check_changes(&mut self, plan: &Plan) -> bool {
        if plan.options.closed == Closed::Ignore {
            // Each tile is closed only once, so there will be nothing to check.
            self.next_check = u64::MAX;
            return false;
        }
        // Each change can leave an old entry on the open list, and those would fill the memory.
        let nodes = &self.nodes[self.origin..];
        self.open
            .drop_old_entries(|cell| is_open(&nodes[cell as usize]));

        let limit = match plan.options.limit {
            Some(_) => u64::MAX,
            None => change_limit(self.reached_count),
        };
        // A check takes time for each open tile, so a larger search checks less often.
        let interval = MIN_CHANGE_LIMIT + 8 * self.reached_count as u64;
        self.next_check = limit.min(self.changes + interval);
        self.changes > limit
    }

    /// Puts an open tile ahead of all the others, so that it is taken next.
    pub fn move_to_front(&mut self, cell: usize) {
        let Some(best) = self.pop_best() else {
            return;
        };
        // Rank 0 is left free for the chosen tile.
        self.open.push(OpenEntry {
            rank: best.rank.max(1),
            ..best
        });
        self.open.push(OpenEntry {
            f: best.f,
            tie_h: 0,
            rank: 0,
            cell: cell as u32,
        });
    }
}

impl NodeStore for SearchTree {
    #[inline]
    fn g(&self, cell: usize) -> u64 {
        !self.nodes[self.origin + cell][NOT_G]
    }

    #[inline]
    fn is_closed(&self, cell: usize) -> bool {
        !is_open(&self.nodes[self.origin + cell])
    }

    #[inline]
    fn parent(&self, cell: usize) -> usize {
        (self.nodes[self.origin + cell][DETAILS] & PARENT_MASK) as usize
    }

    #[inline]
    fn close(&mut self, cell: usize) {
        self.nodes[self.origin + cell][DETAILS] |= CLOSED;
    }

    #[expect(clippy::inline_always, reason = "the benchmark shows a gain")]
    #[inline(always)]
    fn update<const PLAIN: bool>(
        &mut self,
        plan: &Plan,
        cell: usize,
        parent: usize,
        score: Score,
        relaxation: Relaxation,
    ) {
        // The processor cannot predict whether a tile is new, so nothing here branches on that.
        // The cell is always written to the list, and counted only if it is new.
        let is_new = relaxation == Relaxation::Opened;
        self.reached[self.reached_count] = cell as u32;
        self.reached_count += usize::from(is_new);

        if !PLAIN {
            self.changes += 1;
        }

        let becomes_open = is_new || relaxation == Relaxation::Reopened;
        let old_age = (self.nodes[self.origin + cell][DETAILS] >> AGE_SHIFT) as u32;
        let age = select_unpredictable(becomes_open, self.next_age, old_age);
        self.next_age = self.next_age.wrapping_add(becomes_open.into());

        let stays_closed = relaxation == Relaxation::Propagated;
        let closed = if stays_closed { CLOSED } else { 0 };
        let details = u64::from(age) << AGE_SHIFT | closed | parent as u64;
        self.nodes[self.origin + cell] = [!score.g.0, details];

        if PLAIN || becomes_open || (relaxation == Relaxation::Improved && plan.f_depends_on_g()) {
            self.open.push(open_entry::<PLAIN>(plan, cell, score, age));
        }
    }

    fn propagation_queue(&mut self) -> &mut PropagationQueue {
        &mut self.propagation_queue
    }

    #[inline]
    fn mark_first_arrival(&mut self, cell: usize) -> bool {
        let word = &mut self.arrivals[cell / 64];
        let bit = 1 << (cell % 64);
        let is_first = *word & bit == 0;
        *word |= bit;
        self.arrival_count += usize::from(is_first);
        is_first
    }

    #[expect(clippy::inline_always, reason = "the benchmark shows a gain")]
    #[inline(always)]
    fn neighbours_above(&self, cell: usize, stride: usize, straight: u64, diagonal: u64) -> u8 {
        let row = |middle: usize| {
            let row = &self.nodes[middle - 1..middle + 2];
            [row[0][NOT_G], row[1][NOT_G], row[2][NOT_G]]
        };
        let middle = self.origin + cell;
        let rows = [row(middle - stride), row(middle), row(middle + stride)];
        neighbour_mask(rows, |not_g| not_g < !straight, |not_g| not_g < !diagonal)
    }
}

#[inline]
fn is_open(node: &PackedNode) -> bool {
    node[DETAILS] & CLOSED == 0
}

/// A tile's place on the open list, under the plan's rule for ties.
#[inline]
pub(crate) fn open_entry<const PLAIN: bool>(
    plan: &Plan,
    cell: usize,
    score: Score,
    age: u32,
) -> OpenEntry {
    let prefers_low_h = !PLAIN && plan.options.ties == Ties::Nearest;
    OpenEntry {
        f: score.f.0,
        tie_h: if prefers_low_h { score.h.0 } else { 0 },
        rank: age ^ plan.age_flip,
        cell: cell as u32,
    }
}
