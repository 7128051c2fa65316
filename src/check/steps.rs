//! Learns how a search works from the order in which it took places.
//!
//! A cost is one number for each board, but steps are hundreds. If a guess could have taken every
//! step on every board, and ends with the same costs, then the search is as good as known: its
//! mistakes, its H and the cost of its diagonal.

use rayon::prelude::*;

use super::{
    conventions::{Conventions, MoveRules},
    examiner::Attempt,
    guess::{Guess, shared_mistakes},
    verdict::{TrialResult, judge_all},
};
use crate::{
    Algorithm, Cost, Heuristic, Map, Options, Pos,
    search::{Timeline, estimate},
    teach::{Mistake, Problem, StepReview, review_steps},
};

/// With fewer steps than this in all, a guess could fit by chance.
const MIN_STEPS: usize = 100;

/// What a search's steps show.
pub(super) struct StepEvidence {
    pub rules: MoveRules,
    /// Whether no other cost of a diagonal fits.
    pub is_diagonal_cost_known: bool,
    pub mistakes: Vec<Mistake>,
    /// Its heuristic and the weight of that, if only one fits.
    pub heuristic: Option<(Heuristic, f64)>,
}

/// One board, with the steps that the search took and the cost of the path that it gave.
struct Trace {
    problem: Problem,
    steps: Vec<Pos>,
    cost: Option<Cost>,
}

impl Trace {
    fn fits(&self, guess: Guess) -> bool {
        let mut learner = guess.learner(&self.problem);
        learner.could_take(&self.steps) && (self.cost.is_none() || learner.cost() == self.cost)
    }
}

/// Looks for the guesses with the fewest mistakes that fit all the steps. `None` if none does.
pub(super) fn study_steps(
    attempts: &[Attempt],
    conventions: &Conventions,
    has_terrain: bool,
) -> Option<StepEvidence> {
    let step_count: usize = attempts
        .iter()
        .map(|attempt| attempt.reply.steps.len())
        .sum();
    if step_count < MIN_STEPS {
        return None;
    }
    let mut traces_by_rules = Vec::new();
    for rules in conventions.rules.with_each_diagonal_cost() {
        let results = judge_all(attempts, &conventions.with_rules(rules));
        let traces: Vec<Trace> = results.iter().filter_map(trace_of).collect();
        if traces.iter().map(|trace| trace.steps.len()).sum::<usize>() < MIN_STEPS {
            return None;
        }
        traces_by_rules.push((results[0].trial.map.clone(), traces));
    }
    for mistake_count in 0..=2 {
        let mut fits = traces_by_rules.iter().filter_map(|(map, traces)| {
            let guesses: Vec<Guess> = Guess::all(mistake_count, map, has_terrain)
                .into_par_iter()
                .filter(|&guess| traces.iter().all(|trace| trace.fits(guess)))
                .collect();
            (!guesses.is_empty()).then_some((map, guesses))
        });
        if let Some((map, guesses)) = fits.next() {
            return Some(StepEvidence {
                rules: MoveRules::of(&map.options),
                is_diagonal_cost_known: fits.next().is_none(),
                mistakes: shared_mistakes(&guesses),
                heuristic: shared_heuristic(&guesses, map),
            });
        }
    }
    None
}

fn trace_of(result: &TrialResult) -> Option<Trace> {
    let steps = steps_taken(result);
    (!steps.is_empty()).then(|| Trace {
        problem: Problem::new(&result.trial.map),
        steps,
        cost: result.cost(),
    })
}

/// The H of all these guesses, if they agree and our engine has it.
fn shared_heuristic(guesses: &[Guess], map: &Map) -> Option<(Heuristic, f64)> {
    // Two names may stand for the same H, so it is their values that are compared.
    let sample = |guess: &Guess| {
        let (heuristic, weight) = guess.heuristic();
        let options = Options {
            heuristic,
            ..map.options.clone()
        };
        (
            estimate(&options, Pos::new(0, 0), &[Pos::new(7, 3)]),
            weight,
        )
    };
    let first = guesses.first()?;
    let is_squared_on_graph = map.board.is_graph() && first.heuristic().0 == Heuristic::Squared;
    let all_agree = guesses.iter().all(|guess| sample(guess) == sample(first));
    (all_agree && !is_squared_on_graph).then(|| first.heuristic())
}

/// The search's steps, from the cat up to the bone. There are none if they are not known, or if the
/// search began somewhere else.
fn steps_taken(result: &TrialResult) -> Vec<Pos> {
    let trial = &result.trial;
    let board = &trial.map.board;
    let written = &result.steps;
    let mut steps: Vec<Pos> = written.iter().map_while(|step| step.on(board)).collect();
    if steps.first() != Some(&trial.cat) {
        return Vec::new();
    }
    if let Some(index) = steps.iter().position(|&pos| pos == trial.bone) {
        steps.truncate(index + 1);
    }
    // Many searches return as soon as they take the bone, before they print that step.
    if let [.., before_bone, bone] = result.places()[..]
        && bone == trial.bone
        && steps.contains(&before_bone)
        && !steps.contains(&bone)
        && steps.len() == written.len()
    {
        steps.push(bone);
    }
    steps
}

/// The board with the search's path and steps in it, as the game plays it. If `heuristic` is not
/// known, the map's options say so.
pub(super) fn map_to_watch(result: &TrialResult, heuristic: Option<(Heuristic, f64)>) -> Map {
    let mut map = result.trial.map.clone();
    map.your_path = result
        .places()
        .into_iter()
        .map(|pos| map.board.name(pos))
        .collect();
    for pos in steps_taken(result) {
        let name = map.board.name(pos);
        if !map.your_steps.contains(&name) {
            map.your_steps.push(name);
        }
    }
    if !map.your_steps.is_empty() {
        match heuristic {
            Some((heuristic, weight)) => {
                map.options.heuristic = heuristic;
                map.options.weight = weight;
            }
            None => map.options.algorithm = Algorithm::Dijkstra,
        }
    }
    map
}

/// What the game will say about the steps in this map.
pub(super) fn review(map: &Map) -> Option<StepReview> {
    let board = &map.board;
    let search = Timeline::new(
        board.clone().into(),
        board.cat()?,
        board.bones(),
        &map.options,
    )
    .ok()?;
    review_steps(&search, &map.your_steps)
}
