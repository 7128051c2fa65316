//! The limits that stop a search although the user has set none.
//!
//! With an H that is not consistent, `closed: reopen` can take exponentially many steps: a graph of
//! sixty nodes can keep it busy for minutes, and one of a hundred for years.

use std::fmt;

use super::{
    events::{Outcome, Status},
    options::Options,
};

/// A search may always change G this many times, however few tiles it has reached.
pub(super) const MIN_CHANGE_LIMIT: u64 = 100_000;

/// How many times a search may change a G, once it has reached this many tiles.
///
/// A consistent H uses each edge at most once, so it stays below the square on any graph. On tiles,
/// our worst heuristics need about a tenth of the square.
pub(super) fn change_limit(reached: usize) -> u64 {
    (reached as u64).pow(2).max(MIN_CHANGE_LIMIT)
}

/// Why a search ended with [`Status::Limit`] before any limit of the user's. It prints as the
/// sentences that explain this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BuiltInLimit {
    /// It passed its [`change_limit`].
    Reopening,
    /// Its timeline has no room for more steps.
    Recording,
}

impl BuiltInLimit {
    /// The one that stopped a search that was not being recorded, if any did.
    pub(crate) fn that_stopped(outcome: &Outcome, options: &Options) -> Option<Self> {
        let is_built_in = outcome.status == Status::Limit && options.limit.is_none();
        is_built_in.then_some(Self::Reopening)
    }
}

impl fmt::Display for BuiltInLimit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Reopening => {
                "H is not consistent, so the search kept reopening or updating places that it had \
                 already closed. That can take exponentially many steps, so it was stopped."
            }
            Self::Recording => "The search is too long to record any further.",
        })
    }
}
