//! Looks up a tile as it was after any step. A `change` here is an index into the log's changes.

use std::iter;

use super::{
    Timeline,
    tile_state::{ListStatus, TileState},
};
use crate::{
    board::{Cost, Pos},
    search::{
        engine::outcome::fill_in_move,
        events::{Score, Side},
    },
};

impl Timeline {
    /// `None` if the tile is not reached yet. If both sides have reached it, this is the state from
    /// the side that changed it later.
    pub(crate) fn tile_at(&self, pos: Pos, k: usize) -> Option<TileState> {
        Some(self.state(self.shown_change(pos, k)?, k))
    }

    /// Only the G of [`Timeline::tile_at`], which is quicker.
    pub(crate) fn g_at(&self, pos: Pos, k: usize) -> Option<Cost> {
        Some(Cost(self.log.changes[self.shown_change(pos, k)?].g))
    }

    /// Fills `out` with the statuses of every `stride`th tile of row `y`, from `first_x` on. Tiles
    /// off the board are unseen.
    pub(crate) fn statuses_in_row(
        &self,
        y: u32,
        first_x: u32,
        stride: u32,
        k: usize,
        out: &mut [ListStatus],
    ) {
        if y >= self.board().height() {
            out.fill(ListStatus::Unseen);
            return;
        }
        let k = k.min(self.len());
        let width = self.board().width() as usize;
        let row_start = y as usize * width;
        let stride = stride.max(1) as usize;
        let mut x = first_x as usize;
        for status in out {
            *status = if x >= width {
                ListStatus::Unseen
            } else if let Some(status) = self.log.quick_status(row_start + x, k as u32) {
                status
            } else {
                self.status_from_changes(Pos::new(x as u32, y), k)
            };
            x += stride;
        }
    }

    /// The slow way to a status, for a tile that was opened more than once.
    #[cold]
    fn status_from_changes(&self, pos: Pos, k: usize) -> ListStatus {
        let Some(change) = self.shown_change(pos, k) else {
            let is_scanned = self.scanned_at(pos).is_some_and(|step| step <= k);
            return if is_scanned {
                ListStatus::Scanned
            } else {
                ListStatus::Unseen
            };
        };
        let change = self.log.changes[change];
        if change.is_closed_at(k) {
            ListStatus::Closed(change.side())
        } else {
            ListStatus::Open(change.side())
        }
    }

    /// The first step whose jumps looked at this tile of the board.
    pub(crate) fn scanned_at(&self, pos: Pos) -> Option<usize> {
        self.log.scanned_at(self.log.tile(pos))
    }

    /// The tile that step `k` took from the open list, and its numbers then.
    pub(crate) fn taken_at(&self, k: usize) -> Option<(Pos, Score)> {
        let change = self.log.taken_by(k)?;
        Some((self.log.pos_of(change), self.score(change)))
    }

    /// Each step that opened, improved or closed a tile, with its state then, oldest first.
    pub(crate) fn history(&self, pos: Pos) -> Vec<(usize, TileState)> {
        if !self.board().contains(pos) {
            return Vec::new();
        }
        let newest_first: Vec<usize> = self.log.changes_of(self.log.tile(pos)).collect();
        let mut history = Vec::new();
        for change in newest_first.into_iter().rev() {
            let changed_at = self.log.step_of(change);
            history.push((changed_at, self.state(change, changed_at)));
            if let Some(closed_at) = self.log.changes[change].taken_at() {
                history.push((closed_at, self.state(change, closed_at)));
            }
        }
        history.sort_by_key(|(k, _)| *k);
        history
    }

    /// Parent by parent, from `pos` to where its search started. Empty if it is not reached.
    pub(crate) fn way_back(&self, pos: Pos, k: usize) -> Vec<Pos> {
        let Some(change) = self.shown_change(pos, k) else {
            return Vec::new();
        };
        let side = self.log.changes[change].side();
        let parent = |pos: &Pos| {
            let change = self.log.change_at(self.log.tile(*pos), side, k)?;
            self.log.parent_of(change)
        };
        iter::successors(Some(pos), parent).collect()
    }

    /// Every tile of the move from `parent` to `child`, both included. A jump may bend once and a
    /// move between doors may wind, so a straight line between the two can cross walls.
    pub(crate) fn tiles_of_move(&self, side: Side, parent: Pos, child: Pos) -> Vec<Pos> {
        let mut tiles = vec![child];
        fill_in_move(self.plan(), self.places(), side, parent, child, &mut tiles);
        tiles.push(parent);
        tiles.reverse();
        tiles
    }

    /// The change that says how a tile looks at step `k`.
    fn shown_change(&self, pos: Pos, k: usize) -> Option<usize> {
        if !self.board().contains(pos) {
            return None;
        }
        let log = &self.log;
        let tile = log.tile(pos);
        if !log.was_opened_twice(tile) {
            let made = log.changes_by(k);
            return log.changes_of(tile).find(|change| *change < made);
        }
        // Take the side that touched the tile last. Counted in changes, a closing comes just before
        // the changes that its step makes.
        let last_touched = |change: &usize| match log.changes[*change].taken_at() {
            Some(step) if step <= k => (log.changes_by(step - 1), step),
            _ => (*change + 1, 0),
        };
        let sides = self.plan().sides().iter();
        sides
            .filter_map(|side| log.change_at(tile, *side, k))
            .max_by_key(last_touched)
    }

    /// The state at step `k` of a tile for which `change` holds then.
    pub(super) fn state(&self, change: usize, k: usize) -> TileState {
        let recorded = self.log.changes[change];
        let changed_at = match recorded.taken_at() {
            Some(step) if step <= k => step,
            _ => self.log.step_of(change),
        };
        TileState {
            closed: recorded.is_closed_at(k),
            side: recorded.side(),
            score: self.score(change),
            parent: self.log.parent_of(change),
            changed_at,
        }
    }

    /// Only G is recorded, so H and F are worked out again.
    pub(super) fn score(&self, change: usize) -> Score {
        let recorded = self.log.changes[change];
        let pos = self.log.pos_of(change);
        let cell = self.board().grid().cell(pos);
        let depth = self.log.depth_of(change);
        self.plan()
            .score(recorded.side(), cell, pos, recorded.g, depth)
    }
}
