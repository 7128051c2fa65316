//! Most random boards make poor questions: the search is too long, or has ties, or a student with
//! a classic mistake would still get it right. This file tries boards until it finds a good one.

use std::sync::Arc;

use super::{
    boards::{random_graph, random_grid},
    topic::Topic,
    wrong_answer::LikelyWrongAnswer,
};
use crate::{
    Algorithm, Closed, Cost, Heuristic, Options, Status, Verdict,
    board::{cost::UNIT, rng::SeededRng},
    search::Timeline,
    teach::mistakes::{Mistake, PaperExercise},
};

/// The most steps that a question's search may take.
pub(super) const MAX_STEPS: usize = 9;
/// After this many boards, a question is accepted even if it does not catch its target mistake.
const TRIES_FOR_TARGET: usize = 4000;
/// After this many boards with no question at all, the options are refused.
const MAX_TRIES: usize = 100_000;
/// Two costs that are closer than this might swap places for a student who rounds √2.
const MIN_GAP: Cost = Cost(UNIT / 4);
/// Spreads the seeds far apart, so that adding a question's number does not reach another sheet.
const SEED_MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

/// Why no question can be made with the options given.
#[derive(Debug, thiserror::Error)]
pub(crate) enum QuizError {
    #[error(
        "a question is solved by hand, from the cat and one neighbour at a time, so it cannot have `{key}: {value}`"
    )]
    UnsuitableOption { key: &'static str, value: String },
    #[error(
        "with these options, no small {0} was found that has only one right answer; try fewer options"
    )]
    NoQuestion(&'static str),
}

/// A search for a student to trace by hand.
pub(crate) struct Question {
    /// The right answer: a finished search that found a path.
    pub search: Timeline,
    pub(super) topic: Topic,
    /// What the likely mistakes lead to. There is at least one.
    pub(super) wrong_answers: Vec<LikelyWrongAnswer>,
}

/// What a mistake does to a student's answer, from the least useful to a teacher to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum MistakeEffect {
    /// The answer may be entirely right.
    MayNotShow,
    /// The trace is wrong, but the path may have the right cost.
    WrongTrace,
    /// The path has the wrong cost.
    WrongCost,
}

impl Question {
    /// Question `number`, counted from 1, on the sheet that has this `seed`.
    pub(crate) fn new(
        topic: Topic,
        seed: u64,
        number: u32,
        options: &Options,
    ) -> Result<Self, QuizError> {
        check_options(options)?;
        // Every step of such a search would be a tie.
        if options.algorithm == Algorithm::Greedy && options.heuristic == Heuristic::Zero {
            return Err(QuizError::NoQuestion(topic.name()));
        }

        let mut rng = SeededRng::new(
            seed.wrapping_mul(SEED_MULTIPLIER)
                .wrapping_add(number.into()),
        );
        let targets = topic.target_mistakes(options);
        let first_target = (seed % targets.len() as u64) as usize;
        let target = targets[(first_target + number as usize % targets.len()) % targets.len()];

        let mut best: Option<Self> = None;
        for tries in 0..MAX_TRIES {
            if let Some(question) = Self::try_random(topic, options, &mut rng) {
                let effect = question.effect_of(target);
                if effect == MistakeEffect::WrongCost {
                    return Ok(question);
                }
                if best
                    .as_ref()
                    .is_none_or(|best| effect > best.effect_of(target))
                {
                    best = Some(question);
                }
            }
            if tries >= TRIES_FOR_TARGET
                && let Some(best) = best
            {
                return Ok(best);
            }
        }
        Err(QuizError::NoQuestion(topic.name()))
    }

    /// Makes one random board, and returns it as a question if it is good enough.
    fn try_random(topic: Topic, options: &Options, rng: &mut SeededRng) -> Option<Self> {
        let board = Arc::new(match topic {
            Topic::Grid => random_grid(rng)?,
            Topic::Graph => random_graph(rng, options.closed != Closed::Reopen)?,
        });
        let mut search = Timeline::new(board.clone(), board.cat()?, board.bones(), options).ok()?;
        search.record(MAX_STEPS);
        // A search that needs more steps has no outcome yet.
        if search.outcome()?.status != Status::Found || search.len() < topic.min_steps() {
            return None;
        }

        // Breadth-first and depth-first search cannot avoid ties, so their sheets give a tie rule.
        let is_tie_rule_given = options.algorithm.keeps_first_parent();
        if !is_tie_rule_given && has_near_tie(&search) {
            return None;
        }

        let wrong_answers =
            LikelyWrongAnswer::all(&PaperExercise::new(&search)?, is_tie_rule_given);
        let catches_a_mistake = wrong_answers.iter().any(|answer| answer.always_shows);
        catches_a_mistake.then_some(Self {
            search,
            topic,
            wrong_answers,
        })
    }

    pub(super) fn effect_of(&self, mistake: Mistake) -> MistakeEffect {
        let wrong_answer = self
            .wrong_answers
            .iter()
            .find(|answer| answer.mistake == mistake && answer.always_shows);
        let Some(wrong_answer) = wrong_answer else {
            return MistakeEffect::MayNotShow;
        };
        let right_cost = self.search.outcome().and_then(|outcome| outcome.cost);
        if wrong_answer
            .traces
            .iter()
            .all(|trace| trace.cost != right_cost)
        {
            MistakeEffect::WrongCost
        } else {
            MistakeEffect::WrongTrace
        }
    }
}

/// Refuses the first option that a student could not follow by hand.
fn check_options(options: &Options) -> Result<(), QuizError> {
    for (key, value) in options.changes() {
        let is_unsuitable = match key {
            "limit" | "closest" | "smooth" | "fewest-turns" => true,
            "heuristic" => options.heuristic == Heuristic::Landmarks,
            _ => PaperExercise::unsuitable_option(options) == Some(key),
        };
        if is_unsuitable {
            return Err(QuizError::UnsuitableOption { key, value });
        }
    }
    Ok(())
}

/// Whether some step could go differently with another tie rule, order of neighbours or rounding.
fn has_near_tie(search: &Timeline) -> bool {
    (1..=search.len()).any(|k| has_near_tie_at(search, k))
}

fn has_near_tie_at(search: &Timeline, k: usize) -> bool {
    // The tile that is taken must be clearly better than the next best.
    if let [(_, first), (_, second)] = search.open_list_at(k - 1, 2)[..]
        && are_close(first.score.f, second.score.f)
    {
        return true;
    }
    // A second way to a neighbour must be clearly better or clearly worse than the first.
    let visits = search
        .step(k)
        .map(|step| step.neighbours)
        .unwrap_or_default();
    visits.iter().any(|visit| match visit.verdict {
        Verdict::Improved { was, now } | Verdict::Reopened { was, now } => are_close(was, now.g),
        Verdict::LeftAlone { has, offered } => are_close(has, offered),
        _ => false,
    })
}

fn are_close(a: Cost, b: Cost) -> bool {
    a.max(b) - a.min(b) < MIN_GAP
}
