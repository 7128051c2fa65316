//! Tests a search that someone else wrote, and names its mistakes.
//!
//! 1. `suite` chooses the boards. Each is a `trial`, with a known cheapest path.
//! 2. The `examiner` gives them to a `subject`: a `program` in any language, or a `python`
//!    function. `output` finds the path in what that printed.
//! 3. `fit` finds the search's `conventions`, and `verdict` judges each answer by them. If a path is
//!    illegal, `illegal` looks for the reason.
//! 4. If paths cost too much, `moves` looks for a step that is never taken, and `steps` and
//!    `diagnose` for the `guess` that behaves in the same way.
//! 5. `findings` lists what is wrong, and `shrink` makes each failing board as small as it can.

mod conventions;
mod diagnose;
mod examiner;
mod findings;
mod fit;
mod guess;
mod illegal;
mod launch;
mod moves;
mod notation;
mod output;
mod pipe;
mod process;
mod program;
mod python;
mod random_boards;
mod shrink;
mod steps;
mod subject;
mod suite;
#[cfg(test)]
mod tests;
mod trial;
mod verdict;

use std::time::Duration;

pub(crate) use self::{
    conventions::{Conventions, MoveRules, PathQuirk, Requirements, Rule},
    program::Program,
    python::PythonFunction,
    subject::{Breakdown, CannotRun, Subject},
    suite::BoardKind,
    verdict::{TrialResult, TrialVerdict},
};
use self::{
    examiner::{Attempt, Examiner},
    findings::{Diagnosis, find_symptoms},
    fit::fit_conventions,
    suite::BoardPool,
    trial::Trial,
    verdict::judge_all,
};
use crate::{
    Heuristic, Map,
    teach::{Mistake, StepReview},
};

/// The most suites that are run, if each shows that the search has other rules than was thought.
const MAX_SUITES: usize = 3;
/// The time limit for making all the failing boards smaller.
const SHRINK_TIME: Duration = Duration::from_secs(15);

/// How a search is to be checked.
pub(crate) struct CheckSettings {
    pub kind: BoardKind,
    pub requirements: Requirements,
    /// How long one board may take.
    pub timeout: Duration,
}

/// What a check found.
pub(crate) struct CheckReport {
    /// How many boards were tried, not counting those used to study a failure.
    pub boards: usize,
    /// How many of those were answered wrongly.
    pub failures: usize,
    /// The search's own conventions. `None` if it gave no path from which to learn them.
    pub conventions: Option<Conventions>,
    /// If not, the cost in `conventions` is only the likeliest.
    pub is_diagonal_cost_known: bool,
    /// Whether one of the findings is only a convention that was not allowed.
    pub breaks_a_convention: bool,
    /// Whether it is right by its own conventions, whatever was required.
    pub is_right_by_own_conventions: bool,
    /// The most serious first. There are none if it passed.
    pub findings: Vec<Finding>,
    /// If it passed, a board on which it printed a step that A* would not take.
    pub odd_steps: Option<Finding>,
}

/// A board that shows something wrong with the search.
pub(crate) struct Finding {
    /// Empty if no classic mistake explains it. One board may show two.
    pub mistakes: Vec<Mistake>,
    pub result: TrialResult,
    /// The board with the search's path and steps, for the game.
    pub map: Map,
    /// What is wrong with those steps, if they are known.
    pub review: Option<StepReview>,
}

impl Finding {
    fn new(
        mistakes: Vec<Mistake>,
        result: TrialResult,
        heuristic: Option<(Heuristic, f64)>,
    ) -> Self {
        let map = steps::map_to_watch(&result, heuristic);
        Self {
            mistakes,
            result,
            review: steps::review(&map),
            map,
        }
    }

    pub(crate) fn has_wrong_step(&self) -> bool {
        self.review
            .as_ref()
            .is_some_and(|review| review.wrong_tile.is_some())
    }
}

/// How far a check has got.
pub(crate) enum CheckProgress {
    Tried {
        done: usize,
        all: usize,
    },
    /// The search has failed, and more boards are being tried to find out why.
    Investigating,
}

/// Runs `subject` on many boards, and looks into any failure.
pub(crate) fn check(
    subject: &mut dyn Subject,
    settings: &CheckSettings,
    on_progress: impl FnMut(CheckProgress),
) -> Result<CheckReport, CannotRun> {
    let pool = BoardPool::new(settings.kind);
    check_with_pool(subject, settings, &pool, on_progress)
}

/// The same, with a pool that several checks may share.
fn check_with_pool(
    subject: &mut dyn Subject,
    settings: &CheckSettings,
    pool: &BoardPool,
    mut on_progress: impl FnMut(CheckProgress),
) -> Result<CheckReport, CannotRun> {
    let requirements = &settings.requirements;
    let mut examiner = Examiner::new(subject, settings.timeout);
    let (attempts, conventions) = run_suites(&mut examiner, pool, requirements, &mut on_progress)?;

    let mut diagnosis = Diagnosis {
        conventions,
        is_diagonal_cost_known: true,
        cost_mistakes: Vec::new(),
    };
    let mut findings = Vec::new();
    let mut breaks_a_convention = false;
    if count_failures(&attempts, &requirements.imposed_on(&diagnosis.conventions)) > 0 {
        on_progress(CheckProgress::Investigating);
        let heuristic = investigate(&mut examiner, pool, &attempts, requirements, &mut diagnosis)?;
        let symptoms = find_symptoms(&attempts, &diagnosis, requirements);
        breaks_a_convention = symptoms.iter().any(|symptom| symptom.is_convention);
        let time_for_each = SHRINK_TIME / symptoms.len().max(1) as u32;
        for symptom in symptoms {
            let smallest = shrink::smallest_example(&mut examiner, &symptom, time_for_each)?;
            findings.push(Finding::new(symptom.mistakes, smallest, heuristic));
        }
    }

    let own = &diagnosis.conventions;
    let has_paths = attempts
        .iter()
        .any(|attempt| !attempt.reply.path().is_empty());
    let any_conventions = Requirements {
        rules: own.rules,
        held: Vec::new(),
    };
    Ok(CheckReport {
        boards: attempts.len(),
        failures: count_failures(&attempts, &requirements.imposed_on(own)),
        conventions: has_paths.then(|| own.clone()),
        is_diagonal_cost_known: diagnosis.is_diagonal_cost_known,
        breaks_a_convention,
        is_right_by_own_conventions: count_failures(&attempts, &any_conventions.imposed_on(own))
            == 0,
        odd_steps: if findings.is_empty() {
            find_odd_steps(&attempts, own)
        } else {
            None
        },
        findings,
    })
}

fn count_failures(attempts: &[Attempt], conventions: &Conventions) -> usize {
    let results = judge_all(attempts, conventions);
    results.iter().filter(|result| !result.is_right()).count()
}

/// Runs the suite that suits the search's rules. Those are learnt from its answers, so it may take
/// more than one. Gives the attempts, smallest first, and the search's conventions.
fn run_suites(
    examiner: &mut Examiner,
    pool: &BoardPool,
    requirements: &Requirements,
    on_progress: &mut impl FnMut(CheckProgress),
) -> Result<(Vec<Attempt>, Conventions), CannotRun> {
    let asked = Conventions {
        rules: requirements.rules,
        ..Conventions::default()
    };
    let is_strict = requirements.holds(Rule::PathFormat);
    let mut attempts = Vec::new();
    let mut run = |trials: Vec<Trial>, attempts: &mut Vec<Attempt>| {
        for (done, trial) in trials.iter().enumerate() {
            on_progress(CheckProgress::Tried {
                done,
                all: trials.len(),
            });
            if !examiner.has_tried(trial) {
                attempts.extend(examiner.attempt(trial)?);
            }
        }
        attempts.sort_by_key(|attempt| trial::size_of(&attempt.board));
        Ok(())
    };

    let mut own = asked.clone();
    if !is_strict {
        run(pool.probes(), &mut attempts)?;
        own = fit_conventions(&attempts, asked.rules);
    }
    for _ in 0..MAX_SUITES {
        let suite_rules = own.rules;
        run(pool.suite(suite_rules), &mut attempts)?;
        if is_strict && count_failures(&attempts, &asked) == 0 {
            let has_steps_row_first = fit::has_steps_row_first(&attempts);
            return Ok((
                attempts,
                Conventions {
                    has_steps_row_first,
                    ..asked
                },
            ));
        }
        own = fit_conventions(&attempts, asked.rules);
        // Once a search has failed by its own rules, more boards cannot change the verdict.
        let has_failed =
            own.rules.moves == suite_rules.moves && count_failures(&attempts, &own) > 0;
        if has_failed || suite::serves_for(suite_rules, own.rules) {
            break;
        }
    }
    Ok((attempts, own))
}

/// Finds why paths cost too much, if they do. Gives the search's H, if its steps show that.
fn investigate(
    examiner: &mut Examiner,
    pool: &BoardPool,
    attempts: &[Attempt],
    requirements: &Requirements,
    diagnosis: &mut Diagnosis,
) -> Result<Option<(Heuristic, f64)>, CannotRun> {
    let own = diagnosis.conventions.clone();
    let has_expensive_paths = judge_all(attempts, &own)
        .iter()
        .any(|result| matches!(result.verdict, TrialVerdict::TooExpensive(_)));
    let evidence = steps::study_steps(attempts, &own, pool.kind.terrain);
    match &evidence {
        _ if !has_expensive_paths => {}
        Some(evidence) if !evidence.mistakes.is_empty() => {
            diagnosis.conventions.rules = evidence.rules;
            diagnosis.is_diagonal_cost_known = evidence.is_diagonal_cost_known;
            diagnosis.cost_mistakes.clone_from(&evidence.mistakes);
        }
        _ => {
            let (rules, mistakes) = match moves::study_moves(attempts, &own, requirements.rules) {
                Some((rules, mistake)) => (rules, vec![mistake]),
                None => diagnose::study_costs(examiner, pool, attempts, &own, requirements.rules)?,
            };
            diagnosis.conventions.rules = rules;
            diagnosis.is_diagonal_cost_known = !rules.has_diagonals();
            diagnosis.cost_mistakes = mistakes;
        }
    }
    let evidence = evidence.filter(|evidence| evidence.rules == diagnosis.conventions.rules);
    Ok(evidence.and_then(|evidence| evidence.heuristic))
}

/// The smallest board on which a search with right answers printed a step that A* would not take.
fn find_odd_steps(attempts: &[Attempt], conventions: &Conventions) -> Option<Finding> {
    judge_all(attempts, conventions)
        .into_iter()
        .filter(|result| result.reply.has_printed_steps)
        .map(|result| Finding::new(Vec::new(), result, None))
        .find(Finding::has_wrong_step)
}
