//! Where each mistake first shows in a trace, and where it ends.

use crate::{
    Cost, Pos, Score,
    teach::{Flaw, Mistake, mistakes::Paper},
};

/// A flawed search that reopens may never end.
const MOST_STEPS: usize = 100;

pub(super) struct Astray {
    pub mistake: Mistake,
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
    pub fn all(paper: &Paper) -> Vec<Self> {
        let likely = paper.flaws.iter().filter(|flaw| flaw.mistake() != Mistake::Overestimates);
        let mut all: Vec<_> = likely.filter_map(|&flaw| Self::of(paper, flaw)).collect();
        all.dedup_by_key(|it| it.mistake);
        all
    }

    fn of(paper: &Paper, flaw: Flaw) -> Option<Self> {
        let (mut right, mut wrong) = (paper.learner(Flaw::NONE), paper.learner(flaw));
        let signs = std::iter::from_fn(|| {
            let due = right.step()?;
            Some(match wrong.step() {
                None => Some(Sign::Stops),
                Some(taken) if taken != due => Some(Sign::Takes(taken)),
                Some(_) if flaw.is_in_choosing() => None,
                Some(_) => difference(&right.open(), &wrong.open()),
            })
        });
        let (step, sign) = (1..).zip(signs).find_map(|(step, sign)| Some((step, sign?)))?;
        std::iter::from_fn(|| wrong.step()).take(MOST_STEPS).for_each(drop);
        Some(Self { mistake: flaw.mistake(), step, sign, path: wrong.path(), cost: wrong.cost() })
    }
}

fn difference(right: &[(Pos, Score)], wrong: &[(Pos, Score)]) -> Option<Sign> {
    let f_in = |list: &[(Pos, Score)], pos| list.iter().find(|(other, _)| *other == pos).map(|(_, score)| score.f);
    let pos = wrong.iter().chain(right).map(|(pos, _)| *pos).find(|&pos| f_in(right, pos) != f_in(wrong, pos))?;
    Some(Sign::Lists(pos, f_in(wrong, pos)))
}
