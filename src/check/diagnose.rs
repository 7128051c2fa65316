//! Naming the mistake. A path that is legal but dear says little alone, so each known flaw, with each habit, is run on
//! every board that the program answered. The one that best foretells its costs is named, if it does so clearly.

use rayon::prelude::*;

use super::{Attempt, Course, Trial, Verdict, program::Ending};
use crate::teach::{Estimate, Flaw, Habit, Mistake, Problem, Tie};

/// The program's order of neighbours is unknown. Every suspect is tried with a few, and the likeliest of those whose
/// ties depend on it with many.
const FEW_ORDERS: u32 = 3;
const MANY_ORDERS: u32 = 24;
const LIKELIEST: usize = 2;
/// How likely a cost is taken to be when no order gives it.
const SURPRISE: f64 = 0.02;
/// The share of the wrong costs that a flaw must foretell: to be named, to be named with no rival near, and to be suspected.
const LEAST_TO_NAME: f64 = 0.7;
const LEAST_UNRIVALLED: f64 = 0.5;
const LEAST_TO_SUSPECT: f64 = 0.4;
/// It must also be this many times likelier than any flaw of another mistake.
const CLEAR_LEAD: f64 = 30.0;
/// A rival that is nearer than this is worth more boards.
const SAFE_LEAD: f64 = 1e6;
const MOST_TELLING_BOARDS: usize = 20;

#[derive(Clone, Copy)]
struct Fit {
    flaw: Flaw,
    habit: Habit,
    log_likelihood: f64,
    /// Of the wrong costs.
    share_foretold: f64,
}

/// The likeliest flaw of each mistake that might account for some dear paths, best first.
pub(super) struct Suspects(Vec<Fit>);

pub(super) fn mistake(worst: &Attempt, suspects: &Suspects) -> Option<Mistake> {
    match &worst.verdict {
        Verdict::Stopped(Ending::Exited(_)) => Some(Mistake::Crashes),
        Verdict::Stopped(Ending::TimedOut) => Some(Mistake::Hangs),
        Verdict::Stopped(Ending::Flooded) => Some(Mistake::Floods),
        Verdict::Stopped(Ending::LeftChildren) => Some(Mistake::LeavesChildren),
        Verdict::Illegal(_, slip) => *slip,
        Verdict::Dearer(_) => suspects.named(),
        Verdict::Right | Verdict::GaveUp | Verdict::Unreadable => None,
    }
}

impl Suspects {
    pub fn new(attempts: &[Attempt], course: Course) -> Self {
        let priced = attempts.iter().filter(|it| it.cost().is_some());
        let mut priced: Vec<_> = priced.map(|it| (it, Problem::new(&it.trial.map))).collect();
        // Wrong answers rule most flaws out, so they go first.
        priced.sort_by_key(|(attempt, _)| attempt.verdict == Verdict::Right);
        if priced
            .first()
            .is_none_or(|(attempt, _)| attempt.verdict == Verdict::Right)
        {
            return Self(Vec::new());
        }
        let estimates = if course.graph {
            &[Estimate::Usual, Estimate::Zero][..]
        } else {
            &Estimate::ALL
        };
        let habits = || {
            estimates.iter().flat_map(|&estimate| {
                Tie::ALL.map(|tie| Habit {
                    estimate,
                    tie,
                    order: 0,
                })
            })
        };
        let flaws = Flaw::all_for(&attempts[0].trial.map, course.terrain);
        let all: Vec<_> = flaws
            .into_iter()
            .flat_map(|flaw| habits().map(move |habit| (flaw, habit)))
            .collect();
        // A graph's edges come in the order that they are given.
        let [few, many] = if course.graph {
            [1, 0]
        } else {
            [FEW_ORDERS, MANY_ORDERS]
        };
        let mut fits: Vec<_> = all
            .into_par_iter()
            .filter_map(|(flaw, habit)| fit(&priced, flaw, habit, few))
            .collect();

        let mut closer = likeliest(
            fits.clone(),
            |it| (it.flaw.mistake(), it.habit.tie),
            LIKELIEST,
        );
        closer.retain(|it| {
            [Tie::Oldest, Tie::Newest, Tie::LowestH, Tie::Chance].contains(&it.habit.tie)
        });
        let in_order = |it: &Fit, order| {
            let fit = fit(&priced, it.flaw, Habit { order, ..it.habit }, 1)?;
            // Among so many, one may fit by luck.
            Some(Fit {
                log_likelihood: fit.log_likelihood - f64::from(many).ln(),
                ..fit
            })
        };
        let refit = |it: &Fit| -> Vec<Fit> {
            // Eight neighbours have too many orders to hit on the right one, so they are also taken together.
            let together = fit(&priced, it.flaw, it.habit, many.max(1));
            (0..many)
                .filter_map(|order| in_order(it, order))
                .chain(together)
                .collect()
        };
        fits.extend(closer.par_iter().flat_map(refit).collect::<Vec<_>>());
        Self(likeliest(fits, |it| it.flaw.mistake(), 1))
    }

    fn within(&self, lead: f64) -> impl Iterator<Item = &Fit> {
        self.0
            .iter()
            .filter(move |it| self.0[0].log_likelihood - it.log_likelihood < lead.ln())
    }

    fn named(&self) -> Option<Mistake> {
        let least = if self.within(SAFE_LEAD).count() > 1 {
            LEAST_TO_NAME
        } else {
            LEAST_UNRIVALLED
        };
        self.0.first().filter(|best| best.share_foretold >= least)?;
        match self
            .within(CLEAR_LEAD)
            .map(|it| it.flaw.mistake())
            .collect::<Vec<_>>()[..]
        {
            [only] => Some(only),
            // An H so large that G never matters is greed.
            [Mistake::Greedy, Mistake::Overestimates]
            | [Mistake::Overestimates, Mistake::Greedy] => Some(Mistake::Greedy),
            _ => None,
        }
    }

    /// Boards on which the two chief suspects would answer differently, if it is at all close between them.
    pub fn telling_boards<'a>(&self, untried: impl Iterator<Item = &'a Trial>) -> Vec<Trial> {
        let mut close = self.within(SAFE_LEAD);
        let Some((best, rival)) = close.next().zip(close.next()) else {
            return Vec::new();
        };
        let tells = |trial: &&Trial| {
            let problem = Problem::new(&trial.map);
            problem.cost_found(best.flaw, best.habit) != problem.cost_found(rival.flaw, rival.habit)
        };
        untried
            .filter(tells)
            .take(MOST_TELLING_BOARDS)
            .cloned()
            .collect()
    }
}

/// The best `count` of each kind, best first.
fn likeliest<K: PartialEq>(mut fits: Vec<Fit>, kind: impl Fn(&Fit) -> K, count: usize) -> Vec<Fit> {
    fits.sort_by(|a, b| b.log_likelihood.total_cmp(&a.log_likelihood));
    let mut kept = Vec::<Fit>::new();
    for fit in fits {
        let alike = kept.iter().filter(|it| kind(it) == kind(&fit)).count();
        kept.extend(Some(fit).filter(|_| alike < count));
    }
    kept
}

/// Over so many `orders`, from the habit's own. `None` as soon as it has missed too many.
fn fit(priced: &[(&Attempt, Problem)], flaw: Flaw, habit: Habit, orders: u32) -> Option<Fit> {
    let wrong = priced.partition_point(|(attempt, _)| attempt.verdict != Verdict::Right);
    let (mut misses, mut fit) = (
        0.0,
        Fit {
            flaw,
            habit,
            log_likelihood: 0.0,
            share_foretold: 0.0,
        },
    );
    for (index, (attempt, problem)) in priced.iter().enumerate() {
        let foretells = |order: &u32| {
            problem.cost_found(
                flaw,
                Habit {
                    order: *order,
                    ..habit
                },
            ) == attempt.cost()
        };
        let share = (habit.order..habit.order + orders)
            .filter(foretells)
            .count() as f64
            / f64::from(orders);
        misses += f64::from(u8::from(share == 0.0));
        fit.log_likelihood += share.max(SURPRISE).ln();
        if index < wrong {
            fit.share_foretold = 1.0 - misses / wrong as f64;
        }
        let allowed = if index < wrong {
            wrong
        } else {
            wrong.max(priced.len() / 2)
        };
        if misses > allowed as f64 * (1.0 - LEAST_TO_SUSPECT) {
            return None;
        }
    }
    Some(fit)
}
