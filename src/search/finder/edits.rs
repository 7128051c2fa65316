//! A finder's latest edits, so that a paused request can tell whether they affect it.

use std::{
    collections::VecDeque,
    sync::atomic::{AtomicU64, Ordering},
};

use crate::board::Pos;

/// After more edits than this between two turns, a request starts again wherever they were.
const REMEMBERED_EDITS: usize = 16_384;

/// Each edit gives the finder a new *revision*. No two states of any finders share one.
#[derive(Clone)]
pub(super) struct EditLog {
    pub revision: u64,
    /// Oldest first.
    recent: VecDeque<LoggedEdit>,
}

#[derive(Clone)]
struct LoggedEdit {
    revision_before: u64,
    pos: Pos,
}

impl EditLog {
    pub fn new() -> Self {
        Self {
            revision: fresh_revision(),
            recent: VecDeque::new(),
        }
    }

    pub fn push(&mut self, pos: Pos) {
        if self.recent.len() == REMEMBERED_EDITS {
            self.recent.pop_front();
        }
        self.recent.push_back(LoggedEdit {
            revision_before: self.revision,
            pos,
        });
        self.revision = fresh_revision();
    }

    /// The tiles edited since `revision`. `None` if that is too long ago, or was another finder's.
    pub fn since(&self, revision: u64) -> Option<impl Iterator<Item = Pos>> {
        let first = if revision == self.revision {
            self.recent.len()
        } else {
            self.recent
                .iter()
                .rposition(|edit| edit.revision_before == revision)?
        };
        Some(self.recent.range(first..).map(|edit| edit.pos))
    }
}

fn fresh_revision() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(0);
    NEXT.fetch_add(1, Ordering::Relaxed)
}
