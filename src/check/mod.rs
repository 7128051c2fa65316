//! Tests a search that someone else wrote, in any language, and names its mistake.
//!
//! 1. `suite` chooses the boards. Each is a `trial`, with a known cheapest path.
//! 2. `program` runs the search on each, and `output` finds the path in what it printed.
//! 3. `verdict` judges that path. If it is illegal, `illegal` looks for the reason.
//! 4. If paths are legal but cost too much, `diagnose` finds the classic mistake that gives the same costs.
//! 5. `shrink` makes a failing board as small as it can.

mod diagnose;
mod illegal;
mod notation;
mod output;
mod process;
mod program;
mod random_boards;
mod shrink;
mod suite;
mod trial;
mod verdict;

use std::{
    io,
    time::{Duration, Instant},
};

use self::diagnose::Suspects;
pub(crate) use self::{
    program::{Ending, Program},
    suite::SuiteOptions,
    trial::Trial,
    verdict::{TrialResult, TrialVerdict},
};
use crate::teach::Mistake;

/// How many times more boards may be tried, to tell two mistakes apart.
const MAX_EXTRA_ROUNDS: usize = 2;
/// The time limit for those extra boards, and again for the search for a smaller board.
const TIME_LIMIT: Duration = Duration::from_secs(15);

/// What a check found.
pub(crate) struct CheckReport {
    /// How many boards of the suite were tried.
    pub boards: usize,
    /// How many of those were answered wrongly.
    pub failures: usize,
    /// The smallest failure that was found, and its mistake where the evidence shows one.
    pub worst: Option<(TrialResult, Option<Mistake>)>,
}

/// How far a check has got.
pub(crate) enum CheckProgress {
    Tried {
        done: usize,
        all: usize,
    },
    /// The program has failed, and more boards are being tried to find out why.
    Investigating,
}

/// Runs `program` on the suite, and looks into any failure.
///
/// # Errors
/// If the program cannot be started.
pub(crate) fn check(
    program: &Program,
    options: SuiteOptions,
    mut on_progress: impl FnMut(CheckProgress),
) -> io::Result<CheckReport> {
    let pool = options.random_trials();
    let results = run_suite(program, options.suite(&pool), &mut on_progress)?;
    let failures: Vec<&TrialResult> = results.iter().filter(|result| !result.is_right()).collect();
    let mut report = CheckReport {
        boards: results.len(),
        failures: failures.len(),
        worst: None,
    };
    let Some(failure) = most_typical(&failures).cloned() else {
        return Ok(report);
    };

    on_progress(CheckProgress::Investigating);
    let mistake = match failure.verdict {
        TrialVerdict::TooExpensive(_) => {
            find_suspects(program, options, &pool, results)?.clear_mistake()
        }
        _ => failure.verdict.evident_mistake(),
    };
    let smallest = shrink::smallest_failure(program, failure, TIME_LIMIT)?;
    report.worst = Some((smallest, mistake));
    Ok(report)
}

/// Tries each board in turn, until the program crashes or has to be stopped.
fn run_suite(
    program: &Program,
    suite: Vec<Trial>,
    on_progress: &mut impl FnMut(CheckProgress),
) -> io::Result<Vec<TrialResult>> {
    let all = suite.len();
    let mut results = Vec::new();
    for (done, trial) in suite.into_iter().enumerate() {
        on_progress(CheckProgress::Tried { done, all });
        let result = TrialResult::run(program, trial)?;
        // A wrong answer does not end the suite, because the other boards show which mistake it
        // was.
        let was_stopped = matches!(result.verdict, TrialVerdict::Stopped(_));
        results.push(result);
        if was_stopped {
            break;
        }
    }
    Ok(results)
}

/// The first failure of the commonest kind. On a tiny board one mistake can look like another, so
/// the very first failure may mislead.
fn most_typical<'a>(failures: &[&'a TrialResult]) -> Option<&'a TrialResult> {
    let count_alike = |one: &TrialResult| {
        failures
            .iter()
            .filter(|other| other.verdict.is_like(&one.verdict))
            .count()
    };
    // Among equals `max_by_key` gives the last, so the list is reversed.
    failures
        .iter()
        .copied()
        .rev()
        .max_by_key(|failure| count_alike(failure))
}

/// Ranks the mistakes that could make paths cost too much. While the best two are close, the
/// program is also run on boards from `pool` that tell them apart.
fn find_suspects(
    program: &Program,
    options: SuiteOptions,
    pool: &[Trial],
    mut results: Vec<TrialResult>,
) -> io::Result<Suspects> {
    let mut suspects = Suspects::new(&results, options);
    let started = Instant::now();
    for _ in 0..MAX_EXTRA_ROUNDS {
        let untried = pool
            .iter()
            .filter(|trial| results.iter().all(|seen| seen.trial.map != trial.map));
        let deciding_trials = suspects.deciding_trials(untried);
        let count_before = results.len();
        for trial in deciding_trials {
            if started.elapsed() >= TIME_LIMIT {
                break;
            }
            results.push(TrialResult::run(program, trial)?);
        }
        if results.len() > count_before {
            suspects = Suspects::new(&results, options);
        }
    }
    Ok(suspects)
}
