//! A teacher who marks a wrong trace wants to know which mistake caused it. This file runs each
//! flawed search beside the correct one, and records where they first differ and how it ends.

use crate::{
    Cost, Pos, Score,
    teach::mistakes::{Flaw, Learner, Mistake, PaperExercise},
};

/// A flawed search that reopens may never end, so it is followed only for this many more steps.
const MAX_STEPS_AFTER_DIFFERENCE: usize = 100;

/// What one mistake does to the answer to a question.
pub(super) struct LikelyWrongAnswer {
    pub mistake: Mistake,
    /// A flawed search may meet ties that the correct one does not. There is a trace for each way
    /// of breaking them in which the mistake shows, and at least one.
    pub traces: Vec<WrongTrace>,
    /// Whether the mistake shows however those ties are broken.
    pub always_shows: bool,
}

/// One run of a flawed search.
pub(super) struct WrongTrace {
    /// The first step that differs from the right answer, counted from 1.
    pub step: usize,
    pub difference: TraceDifference,
    pub path: Vec<Pos>,
    /// What that path truly costs, or `None` if the search found no path.
    pub cost: Option<Cost>,
}

/// How a step of a flawed search differs from the right answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TraceDifference {
    /// The search has already stopped.
    Stops,
    /// It takes this place instead of the right one.
    Takes(Pos),
    /// Its open list has this place with this F, which the right one does not.
    Lists(Pos, Cost),
    /// Its open list is missing this place.
    Omits(Pos),
}

impl LikelyWrongAnswer {
    /// One for each likely mistake that shows in this search.
    pub fn all(paper: &PaperExercise, is_tie_rule_given: bool) -> Vec<Self> {
        let mut answers = Vec::new();
        for &flaw in &paper.flaws {
            // A question gives its H, so nobody is likely to overestimate it.
            if flaw.mistake() == Mistake::Overestimates {
                continue;
            }
            let learners = paper.learners(flaw, is_tie_rule_given);
            let learner_count = learners.len();
            let traces: Vec<_> = learners
                .into_iter()
                .filter_map(|learner| WrongTrace::of(paper, learner, flaw))
                .collect();
            if !traces.is_empty() {
                answers.push(Self {
                    mistake: flaw.mistake(),
                    always_shows: traces.len() == learner_count,
                    traces,
                });
            }
        }
        answers.dedup_by_key(|answer| answer.mistake);
        answers
    }
}

impl WrongTrace {
    /// Runs a learner that has this flaw. Returns `None` if every step comes out right.
    fn of(paper: &PaperExercise, mut wrong: Learner, flaw: Flaw) -> Option<Self> {
        let mut right = paper.learner(Flaw::NONE);
        let mut step = 0;
        while let Some(right_place) = right.step() {
            step += 1;
            let difference = match wrong.step() {
                None => Some(TraceDifference::Stops),
                Some(place) if place != right_place => Some(TraceDifference::Takes(place)),
                // Such a student writes down the right numbers, and only chooses wrongly.
                Some(_) if flaw.only_affects_choice() => None,
                Some(_) => open_list_difference(&right.open(), &wrong.open()),
            };
            if let Some(difference) = difference {
                wrong.run(MAX_STEPS_AFTER_DIFFERENCE);
                return Some(Self {
                    step,
                    difference,
                    path: wrong.path(),
                    cost: wrong.cost(),
                });
            }
        }
        None
    }
}

/// The first wrong entry in an open list or, if there is none, the first missing entry.
fn open_list_difference(right: &[(Pos, Score)], wrong: &[(Pos, Score)]) -> Option<TraceDifference> {
    for &(pos, score) in wrong {
        if f_in(right, pos) != Some(score.f) {
            return Some(TraceDifference::Lists(pos, score.f));
        }
    }
    for &(pos, _) in right {
        if f_in(wrong, pos).is_none() {
            return Some(TraceDifference::Omits(pos));
        }
    }
    None
}

fn f_in(open_list: &[(Pos, Score)], pos: Pos) -> Option<Cost> {
    let (_, score) = open_list.iter().find(|(listed, _)| *listed == pos)?;
    Some(score.f)
}
