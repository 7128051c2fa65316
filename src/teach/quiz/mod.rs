//! Questions without end, for practice and for homework. A seed gives the same ones on every machine.

mod astray;
mod boards;
mod figure;
mod sheet;
#[cfg(test)]
mod tests;

use std::{ops::RangeInclusive, sync::Arc};

use self::astray::Astray;
pub(crate) use self::{boards::give_misleading_estimates, sheet::Sheet};
use super::{Mistake, mistakes::Paper};
use crate::{
    Algorithm, Closed, Cost, Heuristic, Options, Status, Verdict,
    board::{cost::UNIT, dice::Dice},
    search::Timeline,
};

/// How many boards are drawn in the hope of the mistake that is aimed at, and how many before giving up.
const HOPEFUL_DRAWS: usize = 4000;
const MOST_DRAWS: usize = 100_000;
/// Numbers nearer than this might change places for someone who rounds √2.
const CLEAR_GAP: Cost = Cost(UNIT / 4);
/// The longest trace.
const MOST_STEPS: usize = 9;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Topic {
    Grid,
    Graph,
}

impl Topic {
    /// Links hold these names, so they never change.
    pub(crate) fn name(self) -> &'static str {
        if self == Self::Grid { "grid" } else { "graph" }
    }

    fn steps(self) -> RangeInclusive<usize> {
        if self == Self::Grid {
            6..=MOST_STEPS
        } else {
            5..=MOST_STEPS
        }
    }

    /// The mistakes that questions aim at, in turn. On tiles, the first sight of the bone is all but harmless.
    fn aims(self, options: &Options) -> &'static [Mistake] {
        use Mistake::{
            AlwaysOverwrites, Greedy, IgnoresTerrain, NeverImproves, NeverReopens, StopsOnSight,
        };
        match self {
            _ if options.algorithm == Algorithm::Greedy => &[Mistake::IgnoresH],
            Self::Grid => &[Greedy, NeverImproves, IgnoresTerrain, AlwaysOverwrites],
            Self::Graph if options.closed == Closed::Reopen => {
                &[NeverReopens, StopsOnSight, NeverImproves]
            }
            Self::Graph => &[NeverImproves, StopsOnSight, AlwaysOverwrites, Greedy],
        }
    }
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum QuizError {
    #[error(
        "a question is a search by hand from the cat, one neighbour at a time, so it cannot have `{0}: {1}`"
    )]
    Unsuited(&'static str, String),
    #[error(
        "under these options, no small {0} was found that has one right trace; try fewer of them"
    )]
    NoQuestion(&'static str),
}

pub(crate) struct Question {
    /// Finished, with a path.
    pub search: Timeline,
    /// The likely mistakes that lead to another answer. There is at least one.
    astray: Vec<Astray>,
}

impl Question {
    /// The question of this `number`, from 1, on the sheet of this `seed`.
    pub(crate) fn new(
        topic: Topic,
        seed: u64,
        number: u32,
        options: &Options,
    ) -> Result<Self, QuizError> {
        check_options(options)?;
        if options.algorithm == Algorithm::Greedy && options.heuristic == Heuristic::Zero {
            return Err(QuizError::NoQuestion(topic.name()));
        }
        let dice = &mut Dice::new(
            seed.wrapping_mul(0x9E37_79B9_7F4A_7C15)
                .wrapping_add(number.into()),
        );
        let aims = topic.aims(options);
        let aim = aims[((seed % 12) as usize + number as usize % 12) % aims.len()];
        let mut best: Option<Self> = None;
        for draw in 0..MOST_DRAWS {
            if let Some(question) = Self::draw(topic, options, dice) {
                best = Some(
                    best.filter(|best| best.harm(aim) >= question.harm(aim))
                        .unwrap_or(question),
                );
            }
            if let Some(best) =
                best.take_if(|best| best.harm(aim) == Some(true) || draw >= HOPEFUL_DRAWS)
            {
                return Ok(best);
            }
        }
        Err(QuizError::NoQuestion(topic.name()))
    }

    fn draw(topic: Topic, options: &Options, dice: &mut Dice) -> Option<Self> {
        let board = match topic {
            Topic::Grid => boards::grid(dice),
            Topic::Graph => boards::graph(dice, options.closed != Closed::Reopen),
        };
        let board = Arc::new(board?);
        let mut search = Timeline::new(board.clone(), board.cat()?, board.bones(), options).ok()?;
        search.record(MOST_STEPS);
        let is_fit =
            search.outcome()?.status == Status::Found && topic.steps().contains(&search.len());
        // Such a search cannot avoid ties, so its sheet gives the rule for them.
        let gives_tie_rule = options.algorithm.keeps_first_parent();
        if !is_fit || !(gives_tie_rule || is_clear_cut(&search)) {
            return None;
        }
        let astray = Astray::all(&Paper::new(&search)?, gives_tie_rule);
        astray
            .iter()
            .any(|it| it.is_sure)
            .then_some(Self { search, astray })
    }

    /// `None` if this mistake may not show, and otherwise whether it ends in a path of another cost.
    fn harm(&self, mistake: Mistake) -> Option<bool> {
        let cost = self.search.outcome()?.cost;
        let astray = self
            .astray
            .iter()
            .find(|it| it.mistake == mistake && it.is_sure)?;
        Some(astray.trails.iter().all(|trail| trail.cost != cost))
    }
}

fn check_options(options: &Options) -> Result<(), QuizError> {
    let is_unsuited = |(key, _): &(&str, String)| {
        Paper::unsuited(options) == Some(key)
            || ["limit", "closest", "smooth"].contains(key)
            || (*key == "heuristic" && options.heuristic == Heuristic::Landmarks)
    };
    options
        .changes()
        .into_iter()
        .find(is_unsuited)
        .map_or(Ok(()), |(key, value)| Err(QuizError::Unsuited(key, value)))
}

/// Whether every step is the same under any tie rule and order of neighbours, and however the decimals are rounded.
fn is_clear_cut(search: &Timeline) -> bool {
    let is_close = |one: Cost, other: Cost| one.max(other) - one.min(other) < CLEAR_GAP;
    let is_toss_up = |verdict| match verdict {
        Verdict::Improved { was, now } | Verdict::Reopened { was, now } => is_close(was, now.g),
        Verdict::LeftAlone { has, offered } => is_close(has, offered),
        _ => false,
    };
    (0..search.len()).all(|k| {
        !matches!(search.open_list_at(k, 2)[..], [(_, first), (_, second)] if is_close(first.score.f, second.score.f))
            && search.step(k + 1).is_some_and(|step| !step.neighbours.iter().any(|visit| is_toss_up(visit.verdict)))
    })
}
