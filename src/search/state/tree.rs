//! What one side of a running search knows: each tile's G and parent, and the open list.

use std::hint::select_unpredictable;

use super::{
    memory::{FlatMemory, NOT_G, NodeMemory, PackedNode},
    nodes::{NO_PARENT, NodeStore, PropagationQueue, Relaxation, neighbour_mask},
    open_list::{OpenEntry, OpenList},
};
use crate::search::{
    events::Score,
    limit::{MIN_CHANGE_LIMIT, change_limit},
    options::{Closed, Ties},
    plan::Plan,
};

/// The word of a node that holds, from the top: the age (32 bits), [`CLOSED`], and the parent's cell. In an
/// unreached node it is left over from an earlier search.
const DETAILS: usize = 1;

const AGE_SHIFT: u32 = 32;
const CLOSED: u64 = 1 << 31;
const PARENT_MASK: u64 = CLOSED - 1;

/// The tiles that one side has reached, each pointing to its parent.
#[derive(Default)]
pub(crate) struct SearchTree<M = FlatMemory> {
    memory: M,
    /// Tiles are numbered as they are opened. That number, the *age*, breaks ties of F.
    next_age: u32,
    /// How many times a tile has been given a G. A plain search does not count them.
    changes: u64,
    /// Until there are more changes than this, there is no need to check the limit on them.
    next_check: u64,
    open: OpenList,
    propagation_queue: PropagationQueue,
}

impl<M: NodeMemory> SearchTree<M> {
    /// Gets ready to search a grid of `cell_count` cells, with `centre` on the middle node.
    pub fn begin(&mut self, cell_count: usize, centre: usize, bucket_shift: u32) {
        self.memory.begin(cell_count, centre);
        self.next_age = 0;
        self.changes = 0;
        self.next_check = MIN_CHANGE_LIMIT;
        self.open.clear(bucket_shift);
        self.propagation_queue.clear();
    }

    /// Makes every tile unreached again.
    pub fn wipe(&mut self) {
        self.memory.wipe();
    }

    /// Every reached cell, in the order they were first opened.
    pub fn reached(&self) -> impl ExactSizeIterator<Item = usize> {
        self.memory.reached().iter().map(|cell| *cell as usize)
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
        self.open
            .pop(|cell| is_open(self.memory.node(cell as usize)))
    }

    /// The F of the best open tile, or `None` if no tile is open.
    pub fn lowest_f(&mut self) -> Option<u64> {
        let best = self
            .open
            .peek(|cell| is_open(self.memory.node(cell as usize)))?;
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
        self.open
            .drop_old_entries(|cell| is_open(self.memory.node(cell as usize)));

        let limit = match plan.options.limit {
            Some(_) => u64::MAX,
            None => change_limit(self.memory.reached().len()),
        };
        // A check takes time for each open tile, so a larger search checks less often.
        let interval = MIN_CHANGE_LIMIT + 8 * self.memory.reached().len() as u64;
        self.next_check = limit.min(self.changes + interval);
        self.changes > limit
    }

    /// Starts the count for [`change_limit`] again. The changes that follow an edit are no sign of
    /// an H that is not consistent.
    pub fn forget_changes(&mut self) {
        self.changes = 0;
    }

    /// Makes the open list again after H has changed. `score` takes a cell and its G.
    pub fn rescore_open_tiles(&mut self, plan: &Plan, score: impl Fn(usize, u64) -> Score) {
        self.open.clear(plan.bucket_shift());
        for &cell in self.memory.reached() {
            let cell = cell as usize;
            let node = self.memory.node(cell);
            if is_open(node) {
                let age = (node[DETAILS] >> AGE_SHIFT) as u32;
                self.open.push(open_entry::<false>(
                    plan,
                    cell,
                    score(cell, !node[NOT_G]),
                    age,
                ));
            }
        }
    }

    /// Puts an open tile, which must have the lowest F, ahead of those that tie with it.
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

impl<M: NodeMemory> NodeStore for SearchTree<M> {
    #[inline]
    fn g(&self, cell: usize) -> u64 {
        !self.memory.node(cell)[NOT_G]
    }

    #[inline]
    fn is_closed(&self, cell: usize) -> bool {
        !is_open(self.memory.node(cell))
    }

    #[inline]
    fn parent(&self, cell: usize) -> usize {
        (self.memory.node(cell)[DETAILS] & PARENT_MASK) as usize
    }

    #[inline]
    fn close(&mut self, cell: usize) {
        self.memory.node_mut(cell)[DETAILS] |= CLOSED;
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
        let is_new = relaxation == Relaxation::Opened;
        self.memory.note_reached(cell, is_new);

        if !PLAIN {
            self.changes += 1;
        }

        let becomes_open = is_new || relaxation == Relaxation::Reopened;
        let old_age = (self.memory.node(cell)[DETAILS] >> AGE_SHIFT) as u32;
        let age = select_unpredictable(becomes_open, self.next_age, old_age);
        self.next_age = self.next_age.wrapping_add(becomes_open.into());

        let stays_closed = relaxation == Relaxation::Propagated;
        let closed = if stays_closed { CLOSED } else { 0 };
        let details = u64::from(age) << AGE_SHIFT | closed | parent as u64;
        *self.memory.node_mut(cell) = [!score.g.0, details];

        if PLAIN || becomes_open || (relaxation == Relaxation::Improved && plan.f_depends_on_g()) {
            self.open.push(open_entry::<PLAIN>(plan, cell, score, age));
        }
    }

    fn propagation_queue(&mut self) -> &mut PropagationQueue {
        &mut self.propagation_queue
    }

    #[inline]
    fn mark_first_arrival(&mut self, cell: usize) -> bool {
        self.memory.mark_first_arrival(cell)
    }

    #[expect(clippy::inline_always, reason = "the benchmark shows a gain")]
    #[inline(always)]
    fn neighbours_above(&self, cell: usize, stride: usize, straight: u64, diagonal: u64) -> u8 {
        let memory = &self.memory;
        let rows = [
            memory.row(cell - stride),
            memory.row(cell),
            memory.row(cell + stride),
        ];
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
