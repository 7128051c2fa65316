//! Checking someone's own search. It is run on a `suite` of boards, each `answer` is given a `verdict`, `diagnose`
//! names the mistake that explains them, and `shrink` makes a failure small.

mod answer;
mod diagnose;
mod program;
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
    suite::Course,
    trial::Trial,
    verdict::{Attempt, Verdict},
};
use crate::teach::Mistake;

/// How often more boards are tried, to tell two mistakes apart.
const MOST_ROUNDS: usize = 2;
/// How long that may go on, and so may the search for a smaller board.
const PATIENCE: Duration = Duration::from_secs(15);

pub(crate) struct Report {
    /// How many of the suite were tried.
    pub boards: usize,
    pub failures: usize,
    /// The smallest failure that was found, and its mistake where the evidence shows one.
    pub worst: Option<(Attempt, Option<Mistake>)>,
}

pub(crate) enum Progress {
    Tried { done: usize, all: usize },
    Investigating,
}

/// # Errors
/// If the program cannot be started.
pub(crate) fn check(
    program: &Program,
    course: Course,
    mut tell: impl FnMut(Progress),
) -> io::Result<Report> {
    let attempt =
        |trial: Trial| Ok::<_, io::Error>(Attempt::new(program.run(&trial.input())?, trial));
    let (drawn, mut attempts) = (course.draw_boards(), Vec::new());
    let suite = course.suite(&drawn);
    let all = suite.len();
    for trial in suite {
        tell(Progress::Tried {
            done: attempts.len(),
            all,
        });
        attempts.push(attempt(trial)?);
        // A wrong answer is worth going on from: the other boards tell which mistake it was.
        if matches!(attempts[attempts.len() - 1].verdict, Verdict::Stopped(_)) {
            break;
        }
    }
    let failed = || {
        attempts
            .iter()
            .filter(|attempt| attempt.verdict != Verdict::Right)
    };
    let (boards, failures) = (attempts.len(), failed().count());
    // On a tiny board one slip may look like another, so the commonest kind of failure is the one to tell of.
    let usual = failed().rev().max_by_key(|one| {
        failed()
            .filter(|other| other.verdict.is_like(&one.verdict))
            .count()
    });
    let Some(usual) = usual.cloned() else {
        return Ok(Report {
            boards,
            failures,
            worst: None,
        });
    };

    tell(Progress::Investigating);
    let is_dear = matches!(usual.verdict, Verdict::Dearer(_));
    let mut suspects = Suspects::new(if is_dear { &attempts } else { &[] }, course);
    let started = Instant::now();
    for _ in 0..MOST_ROUNDS {
        let untried = drawn
            .iter()
            .filter(|trial| attempts.iter().all(|seen| seen.trial.map != trial.map));
        let (telling, before) = (suspects.telling_boards(untried), attempts.len());
        for trial in telling
            .into_iter()
            .take_while(|_| started.elapsed() < PATIENCE)
        {
            attempts.push(attempt(trial)?);
        }
        if attempts.len() > before {
            suspects = Suspects::new(&attempts, course);
        }
    }
    let worst = shrink::smallest(usual, attempt)?;
    let mistake = diagnose::mistake(&worst, &suspects);
    Ok(Report {
        boards,
        failures,
        worst: Some((worst, mistake)),
    })
}
