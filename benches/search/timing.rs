//! Timing that is fair on a busy machine.
//!
//! The searches take turns, so that a slow minute affects them all. Time spent waiting for a core
//! is left out.

use std::{fs, hint::black_box, time::Instant};

use catstar::{Cost, Outcome, Pos, SearchError};

use crate::Result;

/// The searches take turns this many times, each time on queries that none of them has seen.
const ROUNDS: usize = 3;

/// A search to time. It takes a start and a goal, and returns the cost of the path.
pub type SearchFn<'a> = &'a mut dyn FnMut(Pos, Pos) -> Option<f64>;

/// The cost of a path. The whole outcome counts as used, so the compiler cannot skip building it.
pub fn cost_of(outcome: std::result::Result<Outcome, SearchError>) -> Option<f64> {
    black_box(outcome).ok()?.cost.map(Cost::to_f64)
}

/// Each search's mean microseconds a query. Each query is timed once, and all must agree on its
/// cost.
pub fn compare<const N: usize>(
    queries: &[(Pos, Pos)],
    mut searches: [SearchFn; N],
) -> Result<[f64; N]> {
    let mut totals = [0.0; N];
    for round in 0..ROUNDS {
        let queries: Vec<_> = queries.iter().skip(round).step_by(ROUNDS).collect();
        let mut answers = Vec::new();
        for (search, total) in searches.iter_mut().zip(&mut totals) {
            let (costs, microseconds) = timed(|| {
                queries
                    .iter()
                    .map(|(from, to)| search(*from, *to))
                    .collect::<Vec<_>>()
            });
            answers.push(costs);
            *total += microseconds;
        }
        if answers.iter().any(|costs| *costs != answers[0]) {
            return Err("the searches disagree on a cost".into());
        }
    }
    Ok(totals.map(|total| total / queries.len() as f64))
}

/// What `work` returns, and how many microseconds it took.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let waited_before = seconds_waited();
    let started = Instant::now();
    let result = black_box(work());
    let seconds = started.elapsed().as_secs_f64();
    let waited = seconds_waited() - waited_before;
    (result, (seconds - waited) * 1e6)
}

/// How long this thread has waited for a core, or 0 where the system does not say.
///
/// On a busy machine the slowest search is interrupted in every round and the fastest in few, which
/// would make the ratios look better than they are.
fn seconds_waited() -> f64 {
    let statistics = fs::read_to_string("/proc/thread-self/schedstat").unwrap_or_default();
    let nanoseconds = statistics.split(' ').nth(1).unwrap_or_default();
    nanoseconds.parse().unwrap_or(0.0) / 1e9
}
