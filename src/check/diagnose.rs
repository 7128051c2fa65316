//! Names the mistake behind paths that are legal but cost too much.
//!
//! One such path says little. So a search with each known flaw is run on every board that the
//! program answered, and the flaw that best predicts the program's costs is named, if it is clearly
//! the best. A flaw's costs also depend on choices that are not mistakes: the estimate, the
//! tie-break and the order of neighbours. Each flaw is therefore tried with many of those.

use rayon::prelude::*;

use super::{suite::SuiteOptions, trial::Trial, verdict::TrialResult};
use crate::{
    Cost,
    teach::{Estimate, Flaw, Habit, Mistake, Problem, TieBreak},
};

/// The program's order of neighbours is unknown. Every flaw is tried with a few orders, and the
/// likeliest with many.
const FEW_ORDERS: u32 = 3;
const MANY_ORDERS: u32 = 24;
/// How many flaws of each mistake and tie-break are tried with many orders.
const FINALISTS: usize = 2;
/// The tie-breaks whose result depends on the order of neighbours.
const ORDER_DEPENDENT_TIES: [TieBreak; 4] = [
    TieBreak::Oldest,
    TieBreak::Newest,
    TieBreak::LowestH,
    TieBreak::Random,
];
/// The probability that is given to a cost that no order predicts. It is above 0 so that one miss
/// rules nothing out.
const MISS_PROBABILITY: f64 = 0.02;

/// The share of the wrong costs that a flaw must predict to be named.
const MIN_SHARE_TO_NAME: f64 = 0.7;
/// The same, when no other mistake is within [`SAFE_LEAD`] of it.
const MIN_SHARE_WITHOUT_RIVAL: f64 = 0.5;
/// The share that it must predict to be considered at all.
const MIN_SHARE_TO_SUSPECT: f64 = 0.4;
/// To be named, it must also be this many times likelier than any flaw of another mistake.
const CLEAR_LEAD: f64 = 30.0;
/// If its lead is less than this, more boards are worth trying.
const SAFE_LEAD: f64 = 1e6;
/// The most boards that are added at a time.
const MAX_DECIDING_TRIALS: usize = 20;

/// A guess at how the program searches, and how well that guess fits its answers.
#[derive(Clone, Copy)]
struct Hypothesis {
    flaw: Flaw,
    habit: Habit,
    /// The logarithm of the probability that such a search gives the costs that the program gave.
    log_likelihood: f64,
    /// The share of the program's wrong costs that it predicts.
    share_predicted: f64,
}

/// The mistakes that might explain the program's costs.
pub(super) struct Suspects {
    /// The likeliest hypothesis of each mistake, best first.
    ranked: Vec<Hypothesis>,
}

impl Suspects {
    pub fn new(results: &[TrialResult], options: SuiteOptions) -> Self {
        let answers = ObservedCosts::new(results);
        if answers.wrong_count == 0 {
            return Self { ranked: Vec::new() };
        }
        let flaws = Flaw::all_for(&results[0].trial.map, options.terrain);
        let hypotheses = if options.graph {
            // A graph's input gives its H and the order of its edges, so there is less to guess.
            answers.fit_all(&flaws, &[Estimate::Usual, Estimate::Zero], 1)
        } else {
            let mut hypotheses = answers.fit_all(&flaws, &Estimate::ALL, FEW_ORDERS);
            let refined = answers.refit_likeliest(&hypotheses);
            hypotheses.extend(refined);
            hypotheses
        };
        Self {
            ranked: likeliest_in_each_group(hypotheses, 1, |hypothesis| hypothesis.flaw.mistake()),
        }
    }

    /// The likeliest mistake, if the evidence for it is clear.
    pub fn clear_mistake(&self) -> Option<Mistake> {
        let best = self.ranked.first()?;
        let has_rival = self.within(SAFE_LEAD).len() > 1;
        let min_share = if has_rival {
            MIN_SHARE_TO_NAME
        } else {
            MIN_SHARE_WITHOUT_RIVAL
        };
        if best.share_predicted < min_share {
            return None;
        }
        let leaders = self.within(CLEAR_LEAD).iter();
        let mistakes: Vec<Mistake> = leaders.map(|leader| leader.flaw.mistake()).collect();
        match mistakes[..] {
            [only] => Some(only),
            // A search whose H is so large that G never matters is a greedy search.
            [Mistake::Greedy, Mistake::Overestimates]
            | [Mistake::Overestimates, Mistake::Greedy] => Some(Mistake::Greedy),
            _ => None,
        }
    }

    /// Boards on which the two likeliest mistakes give different costs. There are none if the first
    /// has a safe lead.
    pub fn deciding_trials<'a>(&self, untried: impl Iterator<Item = &'a Trial>) -> Vec<Trial> {
        let [best, rival, ..] = self.within(SAFE_LEAD) else {
            return Vec::new();
        };
        let tells_them_apart = |trial: &&Trial| {
            let problem = Problem::new(&trial.map);
            problem.cost_found(best.flaw, best.habit) != problem.cost_found(rival.flaw, rival.habit)
        };
        untried
            .filter(tells_them_apart)
            .take(MAX_DECIDING_TRIALS)
            .cloned()
            .collect()
    }

    /// The best hypothesis, and those that it is less than `lead` times likelier than.
    fn within(&self, lead: f64) -> &[Hypothesis] {
        let count = self.ranked.partition_point(|other| {
            self.ranked[0].log_likelihood - other.log_likelihood < lead.ln()
        });
        &self.ranked[..count]
    }
}

/// The cost of the program's path on each board where it gave a legal one.
struct ObservedCosts {
    /// The wrong answers come first, because they rule most flaws out quickly.
    boards: Vec<(Problem, Cost)>,
    wrong_count: usize,
}

impl ObservedCosts {
    fn new(results: &[TrialResult]) -> Self {
        let mut wrong = Vec::new();
        let mut right = Vec::new();
        for result in results {
            if let Some(cost) = result.cost() {
                let list = if result.is_right() {
                    &mut right
                } else {
                    &mut wrong
                };
                list.push((Problem::new(&result.trial.map), cost));
            }
        }
        Self {
            wrong_count: wrong.len(),
            boards: wrong.into_iter().chain(right).collect(),
        }
    }

    /// Tries every flaw with every estimate and tie-break, and gives those that might fit.
    fn fit_all(&self, flaws: &[Flaw], estimates: &[Estimate], orders: u32) -> Vec<Hypothesis> {
        let mut candidates = Vec::new();
        for &flaw in flaws {
            for &estimate in estimates {
                for tie in TieBreak::ALL {
                    candidates.push((
                        flaw,
                        Habit {
                            estimate,
                            tie,
                            order: 0,
                        },
                    ));
                }
            }
        }
        candidates
            .into_par_iter()
            .filter_map(|(flaw, habit)| self.fit(flaw, habit, orders))
            .collect()
    }

    /// Tries the likeliest hypotheses again with many orders of neighbours, where the order can
    /// matter.
    fn refit_likeliest(&self, hypotheses: &[Hypothesis]) -> Vec<Hypothesis> {
        let mut finalists = likeliest_in_each_group(hypotheses.to_vec(), FINALISTS, |hypothesis| {
            (hypothesis.flaw.mistake(), hypothesis.habit.tie)
        });
        finalists.retain(|finalist| ORDER_DEPENDENT_TIES.contains(&finalist.habit.tie));
        finalists
            .par_iter()
            .flat_map(|finalist| self.fit_many_orders(finalist.flaw, finalist.habit))
            .collect()
    }

    fn fit_many_orders(&self, flaw: Flaw, habit: Habit) -> Vec<Hypothesis> {
        let mut hypotheses = Vec::new();
        for order in 0..MANY_ORDERS {
            if let Some(mut hypothesis) = self.fit(flaw, Habit { order, ..habit }, 1) {
                // Among so many orders one may fit by luck, so its likelihood is divided by their
                // number.
                hypothesis.log_likelihood -= f64::from(MANY_ORDERS).ln();
                hypotheses.push(hypothesis);
            }
        }
        // Eight neighbours have too many orders for the right one to be among these, so their
        // average is tried too.
        if let Some(average) = self.fit(flaw, habit, MANY_ORDERS) {
            hypotheses.push(average);
        }
        hypotheses
    }

    /// How well a flaw predicts the costs, averaged over `orders` orders of neighbours from
    /// `habit.order` on. It gives `None` as soon as the flaw has missed too many.
    fn fit(&self, flaw: Flaw, habit: Habit, orders: u32) -> Option<Hypothesis> {
        let mut log_likelihood = 0.0;
        let mut share_predicted = 0.0;
        let mut misses = 0;
        for (index, (problem, cost)) in self.boards.iter().enumerate() {
            let hits = (habit.order..habit.order + orders)
                .filter(|&order| problem.cost_found(flaw, Habit { order, ..habit }) == Some(*cost))
                .count();
            if hits == 0 {
                misses += 1;
            }
            let probability = hits as f64 / f64::from(orders);
            log_likelihood += probability.max(MISS_PROBABILITY).ln();

            // A flaw must predict enough of the wrong answers. After those, it may also miss some
            // of the right ones.
            let mut boards_counted = self.wrong_count;
            if index < self.wrong_count {
                share_predicted = 1.0 - f64::from(misses) / self.wrong_count as f64;
            } else {
                boards_counted = boards_counted.max(self.boards.len() / 2);
            }
            if f64::from(misses) > boards_counted as f64 * (1.0 - MIN_SHARE_TO_SUSPECT) {
                return None;
            }
        }
        Some(Hypothesis {
            flaw,
            habit,
            log_likelihood,
            share_predicted,
        })
    }
}

/// The likeliest `count` hypotheses of each group, all in one list with the best first.
fn likeliest_in_each_group<Group: PartialEq>(
    mut hypotheses: Vec<Hypothesis>,
    count: usize,
    group_of: impl Fn(&Hypothesis) -> Group,
) -> Vec<Hypothesis> {
    hypotheses.sort_by(|a, b| b.log_likelihood.total_cmp(&a.log_likelihood));
    let mut kept: Vec<Hypothesis> = Vec::new();
    for hypothesis in hypotheses {
        let group = group_of(&hypothesis);
        let kept_in_group = kept.iter().filter(|other| group_of(other) == group).count();
        if kept_in_group < count {
            kept.push(hypothesis);
        }
    }
    kept
}
