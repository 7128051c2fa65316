//! Where each mistake first shows in a trace, and where it ends.

use crate::{
    Cost, Pos, Score,
    teach::{
        Flaw, Mistake,
        mistakes::{Learner, Paper},
    },
};

/// A flawed search that reopens may never end.
const MOST_STEPS: usize = 100;

pub(super) struct Astray {
    pub mistake: Mistake,
    /// A wrong search may meet ties that the right one does not, so it has a trail for each way of breaking them.
    pub trails: Vec<Trail>,
    /// Whether it shows however they are broken.
    pub is_sure: bool,
}

pub(super) struct Trail {
    /// The first step that differs, from 1, and how.
    pub step: usize,
    pub sign: Sign,
    pub path: Vec<Pos>,
    /// What that path truly costs.
    pub cost: Option<Cost>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sign {
    /// The step is not taken.
    Stops,
    Takes(Pos),
    /// The open list has this place with this number, or lacks it.
    Lists(Pos, Option<Cost>),
}

impl Astray {
    /// For each mistake that shows. A question gives its H, so nobody is likely to overestimate.
    pub fn all(paper: &Paper, is_tie_rule_given: bool) -> Vec<Self> {
        let astray = |&flaw: &Flaw| {
            let learners = paper.learners(flaw, is_tie_rule_given);
            let count = learners.len();
            let follow = |wrong| Trail::of(paper.learner(Flaw::NONE), wrong, flaw.is_in_choosing());
            let trails: Vec<_> = learners.into_iter().filter_map(follow).collect();
            (!trails.is_empty()).then(|| Self {
                mistake: flaw.mistake(),
                is_sure: trails.len() == count,
                trails,
            })
        };
        let likely = paper
            .flaws
            .iter()
            .filter(|flaw| flaw.mistake() != Mistake::Overestimates);
        let mut all: Vec<_> = likely.filter_map(astray).collect();
        all.dedup_by_key(|it| it.mistake);
        all
    }
}

impl Trail {
    fn of(mut right: Learner, mut wrong: Learner, has_right_sums: bool) -> Option<Self> {
        let signs = std::iter::from_fn(|| {
            let due = right.step()?;
            Some(match wrong.step() {
                None => Some(Sign::Stops),
                Some(taken) if taken != due => Some(Sign::Takes(taken)),
                Some(_) if has_right_sums => None,
                Some(_) => difference(&right.open(), &wrong.open()),
            })
        });
        let (step, sign) = (1..)
            .zip(signs)
            .find_map(|(step, sign)| Some((step, sign?)))?;
        std::iter::from_fn(|| wrong.step())
            .take(MOST_STEPS)
            .for_each(drop);
        Some(Self {
            step,
            sign,
            path: wrong.path(),
            cost: wrong.cost(),
        })
    }
}

fn difference(right: &[(Pos, Score)], wrong: &[(Pos, Score)]) -> Option<Sign> {
    let f_in = |list: &[(Pos, Score)], pos| {
        list.iter()
            .find(|(other, _)| *other == pos)
            .map(|(_, score)| score.f)
    };
    let pos = wrong
        .iter()
        .chain(right)
        .map(|(pos, _)| *pos)
        .find(|&pos| f_in(right, pos) != f_in(wrong, pos))?;
    Some(Sign::Lists(pos, f_in(wrong, pos)))
}
