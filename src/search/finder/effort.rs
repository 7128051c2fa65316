//! Decides when edits have held a request up for too long.
//!
//! Edits can spoil a search faster than its budget can repair it. Nothing changes during one call,
//! so the last resort is to finish in that call, whatever the budget.

/// A request is overdue once it has done the work of its largest search this many times.
const MAX_SEARCHES: f64 = 2.5;
/// It is never overdue with fewer setbacks. Its first searches may have been cut short, and then
/// they say little about the size of a whole one.
const MIN_SETBACKS: u32 = 8;

/// What a request has spent since it was made, or since its last answer.
#[derive(Default)]
pub(super) struct Effort {
    expanded: u64,
    /// The expansions of the largest single search.
    largest_search: u64,
    /// The turns in which it had to start a search or repair one.
    setbacks: u32,
}

impl Effort {
    /// Notes a turn's expansions, and how large the present search has become.
    pub fn note_turn(&mut self, expanded: u64, search_size: u64) {
        self.expanded += expanded;
        self.largest_search = self.largest_search.max(search_size);
    }

    pub fn note_setback(&mut self) {
        self.setbacks = self.setbacks.saturating_add(1);
    }

    pub fn is_overdue(&self) -> bool {
        let allowed = MAX_SEARCHES * self.largest_search as f64;
        self.setbacks >= MIN_SETBACKS && self.expanded as f64 > allowed
    }
}
