//! What a timeline keeps: every G that any tile was given, and the order in which tiles were taken.
//!
//! The [`Log`] is the search's listener. It also keeps a few indexes, so that no look-up has to
//! read the whole recording. The arrays with an item for each tile hold plain numbers with 0 for
//! "none", because zeros cost nothing to allocate, even for a huge board.

use std::{iter, num::NonZeroU32};

use super::{change::GChange, chunked::Chunked, tile_state::ListStatus};
use crate::{
    board::{Board, Cost, Pos, cost::UNIT},
    search::{
        events::{Score, Side, Verdict, Visit},
        listener::Listener,
        options::{Algorithm, Options},
        state::nodes::Relaxation,
    },
};

/// In place of the step that opened a tile: it was reopened or reached from both sides, so two
/// steps cannot tell its status.
const OPENED_TWICE: u32 = 1 << 31;
/// Added to the step that opened a tile, if that was from the bone's side.
const FROM_BONE: u32 = 1 << 30;
/// The number of changes in a [`ChangeBlock`].
const BLOCK: usize = 512;

/// The record of a search. A `change` is an index into `changes`, and a `tile` counts row by row.
pub(super) struct Log {
    width: u32,
    /// In the order they happened.
    pub changes: Chunked<GChange>,
    /// By step, from step 0.
    steps: Chunked<LoggedStep>,
    /// By change, and only for `bfs`: the number of steps from the start, which is its F.
    depths: Option<Chunked<u32>>,
    blocks: Vec<ChangeBlock>,
    openings: OpeningCounts,
    /// By tile: one more than the index of its last change.
    latest: Vec<u32>,
    /// By tile: one more than the step that opened it, and one more than the step that closed it.
    opened_and_closed: Vec<[u32; 2]>,
    /// By tile, and only for `jps`: the first step whose jumps looked at it.
    scans: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
struct LoggedStep {
    /// The change whose entry this step took from the open list.
    taken: u32,
    /// The number of changes made by the end of this step.
    changes: u32,
    /// The step that next reopened the tile that this step closed.
    reopened_at: Option<NonZeroU32>,
}

/// A summary of [`BLOCK`] changes in a row, which lets a look-up skip them.
#[derive(Clone, Copy)]
struct ChangeBlock {
    openings_before: OpeningCounts,
    /// How many of its entries are still on the open list.
    still_open: u32,
    /// The last step that took one of them off it.
    last_end: u32,
}

/// How many times a tile was opened, and how many times one was reopened.
#[derive(Clone, Copy, Default)]
pub(super) struct OpeningCounts {
    pub opened: u32,
    pub reopened: u32,
}

impl OpeningCounts {
    #[inline]
    fn count(&mut self, relaxation: Relaxation) {
        self.opened += u32::from(relaxation == Relaxation::Opened);
        self.reopened += u32::from(relaxation == Relaxation::Reopened);
    }
}

impl Log {
    pub fn new(board: &Board, options: &Options) -> Self {
        let tile_count = board.tiles().len();
        let is_jps = options.algorithm == Algorithm::Jps;
        // Step 0 takes no tile, and opens the starts.
        let mut steps = Chunked::new();
        steps.push(LoggedStep::default());
        Self {
            width: board.width(),
            changes: Chunked::new(),
            steps,
            depths: (options.algorithm == Algorithm::Bfs).then(Chunked::new),
            blocks: Vec::new(),
            openings: OpeningCounts::default(),
            latest: vec![0; tile_count],
            opened_and_closed: vec![[0; 2]; tile_count],
            scans: if is_jps {
                vec![0; tile_count]
            } else {
                Vec::new()
            },
        }
    }

    /// The number of steps recorded.
    pub fn len(&self) -> usize {
        self.steps.len() - 1
    }

    pub fn tile(&self, pos: Pos) -> usize {
        pos.y as usize * self.width as usize + pos.x as usize
    }

    fn pos(&self, tile: usize) -> Pos {
        Pos::new(tile as u32 % self.width, tile as u32 / self.width)
    }

    pub fn pos_of(&self, change: usize) -> Pos {
        self.pos(self.changes[change].tile())
    }

    /// `None` where the search started.
    pub fn parent_of(&self, change: usize) -> Option<Pos> {
        let change = self.changes[change];
        let parent = change.parent as usize;
        (parent != change.tile()).then(|| self.pos(parent))
    }

    /// The step that made a change.
    pub fn step_of(&self, change: usize) -> usize {
        self.steps
            .partition_point(|step| step.changes as usize <= change)
    }

    /// Under `bfs`, the number of steps from the start to a change's tile. Otherwise 0.
    pub fn depth_of(&self, change: usize) -> Cost {
        match &self.depths {
            Some(depths) => depths[change].into(),
            None => Cost::ZERO,
        }
    }

    /// The change whose entry step `k` took from the open list, if that step is recorded.
    pub fn taken_by(&self, k: usize) -> Option<usize> {
        let is_recorded = (1..=self.len()).contains(&k);
        is_recorded.then(|| self.steps[k].taken as usize)
    }

    /// The number of changes made by the end of step `k`.
    pub fn changes_by(&self, k: usize) -> usize {
        self.steps[k.min(self.len())].changes as usize
    }

    /// A tile's changes, newest first.
    pub fn changes_of(&self, tile: usize) -> impl Iterator<Item = usize> {
        self.back_from(change_index(self.latest[tile]))
    }

    /// A change, and then the earlier changes of the same tile.
    fn back_from(&self, change: Option<usize>) -> impl Iterator<Item = usize> {
        iter::successors(change, |change| {
            change_index(self.changes[*change].previous)
        })
    }

    /// The change that holds for one side of a tile at step `k`.
    pub fn change_at(&self, tile: usize, side: Side, k: usize) -> Option<usize> {
        let made = self.changes_by(k);
        self.changes_of(tile)
            .find(|change| *change < made && self.changes[*change].side() == side)
    }

    /// The change that put this one's tile on the open list. These are in the order of the tiles'
    /// ages.
    pub fn opening_of(&self, change: usize) -> usize {
        let side = self.changes[change].side();
        let is_opening = |earlier: &usize| {
            let earlier = self.changes[*earlier];
            earlier.side() == side && earlier.relaxation() != Relaxation::Improved
        };
        self.back_from(Some(change))
            .find(is_opening)
            .unwrap_or(change)
    }

    /// Whether the tile that `step` closed has been reopened since, by step `k`.
    pub fn is_reopened_by(&self, step: usize, k: usize) -> bool {
        let reopened_at = self.steps[step].reopened_at;
        reopened_at.is_some_and(|reopened_at| reopened_at.get() as usize <= k)
    }

    /// Whether a tile was reopened or reached from both sides, at any step so far.
    pub fn was_opened_twice(&self, tile: usize) -> bool {
        let [opened, _] = self.opened_and_closed[tile];
        opened == OPENED_TWICE
    }

    /// The first step whose jumps looked at a tile.
    #[inline]
    pub fn scanned_at(&self, tile: usize) -> Option<usize> {
        let step = *self.scans.get(tile)?;
        (step != 0).then_some(step as usize)
    }

    /// A tile's status at step `k`, without reading its changes. `None` if it was opened twice.
    #[inline]
    pub fn quick_status(&self, tile: usize, k: u32) -> Option<ListStatus> {
        let [opened, closed] = self.opened_and_closed[tile];
        if opened == OPENED_TWICE {
            return None;
        }
        let side = if opened & FROM_BONE == 0 {
            Side::Cat
        } else {
            Side::Bone
        };
        // The 0 of a step that has not happened wraps round to the largest number.
        let has_happened = |step_plus_one: u32| step_plus_one.wrapping_sub(1) <= k;
        Some(if has_happened(closed) {
            ListStatus::Closed(side)
        } else if has_happened(opened & !FROM_BONE) {
            ListStatus::Open(side)
        } else if self.scanned_at(tile).is_some_and(|step| step <= k as usize) {
            ListStatus::Scanned
        } else {
            ListStatus::Unseen
        })
    }

    /// The changes whose entries are on the open list at step `k`, newest first.
    pub fn open_at(&self, k: usize) -> impl Iterator<Item = usize> {
        let made = self.changes_by(k);
        let blocks = self.blocks[..made.div_ceil(BLOCK)].iter().enumerate().rev();
        blocks
            .filter(move |(_, block)| block.still_open > 0 || block.last_end as usize > k)
            .flat_map(move |(index, _)| (index * BLOCK..made.min((index + 1) * BLOCK)).rev())
            .filter(move |change| self.changes[*change].is_open_at(k))
    }

    /// The openings up to the end of step `k`.
    pub fn openings_by(&self, k: usize) -> OpeningCounts {
        let made = self.changes_by(k);
        // A big cat may have no goal to search back from.
        if made == 0 {
            return OpeningCounts::default();
        }
        let block = (made - 1) / BLOCK;
        let mut counts = self.blocks[block].openings_before;
        for change in block * BLOCK..made {
            counts.count(self.changes[change].relaxation());
        }
        counts
    }

    fn leave_open_list(&mut self, change: usize, step: u32, is_taken: bool) {
        self.changes[change].leave_open_list(step, is_taken);
        let block = &mut self.blocks[change / BLOCK];
        block.still_open -= 1;
        block.last_end = step;
    }

    /// Keeps what [`Log::quick_status`] needs to know about a tile that is being opened.
    #[inline]
    fn note_opening(&mut self, tile: usize, side: Side, step: u32) {
        let [opened, _] = &mut self.opened_and_closed[tile];
        let side_bit = if side == Side::Bone { FROM_BONE } else { 0 };
        let is_first_change = self.latest[tile] == 0;
        *opened = if is_first_change {
            (step + 1) | side_bit
        } else {
            OPENED_TWICE
        };
    }

    /// The same for a closed tile, and what [`Log::is_reopened_by`] needs too.
    fn note_reopening(&mut self, tile: usize, side: Side, step: usize) {
        self.note_opening(tile, side, step as u32);
        if let Some(change) = self.change_at(tile, side, step)
            && let Some(closed_at) = self.changes[change].taken_at()
        {
            self.steps[closed_at].reopened_at = NonZeroU32::new(step as u32);
        }
    }

    /// Counts the next change in its block, and starts a new block if the last one is full.
    #[inline]
    fn count_in_block(&mut self, relaxation: Relaxation) {
        let change = self.changes.len();
        if change.is_multiple_of(BLOCK) {
            self.blocks.push(ChangeBlock {
                openings_before: self.openings,
                still_open: 0,
                last_end: 0,
            });
        }
        self.openings.count(relaxation);
        self.blocks[change / BLOCK].still_open += u32::from(relaxation != Relaxation::Propagated);
    }
}

/// Reads a number that is one more than a change's index, or 0 for none.
#[inline]
fn change_index(index_plus_one: u32) -> Option<usize> {
    (index_plus_one as usize).checked_sub(1)
}

impl Listener for Log {
    fn took(&mut self, side: Side, pos: Pos, _: impl FnOnce() -> Score) {
        let tile = self.tile(pos);
        let Some(change) = self.change_at(tile, side, self.len()) else {
            return;
        };
        let step = self.len() as u32 + 1;
        self.leave_open_list(change, step, true);
        let [_, closed] = &mut self.opened_and_closed[tile];
        *closed = step + 1;
        self.steps.push(LoggedStep {
            taken: change as u32,
            changes: self.changes.len() as u32,
            reopened_at: None,
        });
    }

    fn visited(&mut self, side: Side, visit: Visit) {
        let (relaxation, score) = match visit.verdict {
            Verdict::Opened(now) => (Relaxation::Opened, now),
            Verdict::Improved { now, .. } => (Relaxation::Improved, now),
            Verdict::Reopened { now, .. } => (Relaxation::Reopened, now),
            Verdict::Propagated { now, .. } => (Relaxation::Propagated, now),
            _ => return,
        };
        let tile = self.tile(visit.tile);
        let step = self.len();
        self.count_in_block(relaxation);
        match relaxation {
            Relaxation::Opened => self.note_opening(tile, side, step as u32),
            Relaxation::Reopened => self.note_reopening(tile, side, step),
            Relaxation::Improved => {
                if let Some(replaced) = self.change_at(tile, side, step) {
                    self.leave_open_list(replaced, step as u32, false);
                }
            }
            Relaxation::Propagated => {}
        }

        let parent = self.tile(visit.from);
        let previous = self.latest[tile];
        self.changes.push(GChange::new(
            tile, side, relaxation, score.g.0, parent, previous,
        ));
        self.latest[tile] = self.changes.len() as u32;
        if let Some(depths) = &mut self.depths {
            depths.push((score.f.0 / UNIT) as u32);
        }
        self.steps[step].changes += 1;
    }

    fn scanned(&mut self, from: Pos, (dx, dy): (i32, i32), length: usize) {
        let step = self.len() as u32;
        let offset = dy as isize * self.width as isize + dx as isize;
        let mut tile = self.tile(from);
        for _ in 0..length {
            tile = tile.wrapping_add_signed(offset);
            if self.scans[tile] == 0 {
                self.scans[tile] = step;
            }
        }
    }
}
