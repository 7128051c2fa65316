//! Names the mistake behind paths that are legal but cost too much.
//!
//! One such path says little. So a search with each known flaw is run on every board that the
//! program answered, and the flaw that best predicts the program's costs is named, if it is clearly
//! the best. A flaw's costs also depend on choices that are not mistakes: the estimate, the
//! tie-break and the order of neighbours. Each flaw is therefore tried with many of those.

use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::{
    conventions::{Conventions, MoveRules},
    examiner::{Attempt, Examiner},
    guess::{Guess, shared_mistakes},
    subject::CannotRun,
    suite::{BoardKind, BoardPool},
    trial::Trial,
    verdict::{TrialResult, judge_all},
};
use crate::{
    Cost,
    teach::{Flaw, Habit, Mistake, Problem, TieBreak},
};

/// The program's order of neighbours is unknown. Every flaw is tried with a few orders, and the
/// likeliest with many.
const FEW_ORDERS: u32 = 3;
const MANY_ORDERS: u32 = 24;
/// How many flaws of each mistake and tie-break are tried with many orders.
const FINALISTS: usize = 2;
/// How many of each mistake are tried again when boards are added.
const CONTENDERS: usize = 40;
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
/// Fewer wrong costs than this cannot show two mistakes at once.
const MIN_WRONG_FOR_PAIRS: usize = 8;
/// The most boards that are added at a time.
const MAX_DECIDING_TRIALS: usize = 20;
/// How many times they are added, and the time limit for them all.
const MAX_EXTRA_ROUNDS: usize = 2;
const EXTRA_TIME: Duration = Duration::from_secs(15);

/// A guess at how the program searches, and how well that guess fits its answers.
#[derive(Clone, Copy)]
struct Hypothesis {
    guess: Guess,
    /// How many orders of neighbours it is averaged over.
    orders: u32,
    /// What is taken from its likelihood because it is one of many, and so may fit by luck.
    penalty: f64,
    /// The logarithm of the probability that such a search gives the costs that the program gave.
    log_likelihood: f64,
    /// The share of the program's wrong costs that it predicts.
    share_predicted: f64,
}

impl Hypothesis {
    fn penalised(mut self, penalty: f64) -> Self {
        self.penalty += penalty;
        self.log_likelihood -= penalty;
        self
    }
}

/// The mistakes that make the program's paths cost too much, if the evidence is clear, and the rules
/// under which they do. While two mistakes are close, boards that tell them apart are tried too.
pub(super) fn study_costs(
    examiner: &mut Examiner,
    pool: &BoardPool,
    attempts: &[Attempt],
    fitted: &Conventions,
    asked: MoveRules,
) -> Result<(MoveRules, Vec<Mistake>), CannotRun> {
    // The diagonal cost that fits best may do so only because of the mistake, so the one that was
    // asked for is tried as well, and is given the benefit of the doubt.
    let mut conventions = fitted.with_rules(MoveRules {
        diagonal_cost: asked.diagonal_cost,
        ..fitted.rules
    });
    let mut results = judge_all(attempts, &conventions);
    let mut suspects = Suspects::new(&results, pool.kind);
    if conventions != *fitted {
        let fitted_results = judge_all(attempts, fitted);
        let fitted_suspects = Suspects::new(&fitted_results, pool.kind);
        if fitted_suspects.log_likelihood() > suspects.log_likelihood() + CLEAR_LEAD.ln() {
            conventions = fitted.clone();
            results = fitted_results;
            suspects = fitted_suspects;
        }
    }

    let spare_trials = pool.trials(conventions.rules);
    let started = Instant::now();
    for _ in 0..MAX_EXTRA_ROUNDS {
        let untried = spare_trials
            .iter()
            .filter(|trial| !examiner.has_tried(trial));
        let count_before = results.len();
        for trial in suspects.deciding_trials(untried) {
            if started.elapsed() < EXTRA_TIME
                && let Some(attempt) = examiner.attempt(&trial)?
            {
                results.extend(TrialResult::judge(&attempt, &conventions));
            }
        }
        if results.len() > count_before {
            suspects = suspects.updated(&results);
        }
    }
    Ok((conventions.rules, suspects.clear_mistakes()))
}

/// The mistakes that might explain the program's costs.
struct Suspects {
    /// The likeliest hypothesis of each mistake, or pair of mistakes, best first.
    ranked: Vec<Hypothesis>,
    /// Those and the next best, which more boards could bring to the front.
    contenders: Vec<Hypothesis>,
}

impl Suspects {
    fn new(results: &[TrialResult], kind: BoardKind) -> Self {
        let answers = ObservedCosts::new(results);
        if answers.wrong_count == 0 {
            return Self::from_hypotheses(Vec::new());
        }
        let fit_guesses = |mistake_count| {
            let guesses = Guess::all(mistake_count, &results[0].trial.map, kind.terrain);
            if kind.graph {
                // A graph's input gives the order of its edges.
                return answers.fit_all(&guesses, 1);
            }
            let mut hypotheses = answers.fit_all(&guesses, FEW_ORDERS);
            hypotheses.extend(answers.refit_likeliest(&hypotheses));
            hypotheses
        };
        let mut singles = Self::from_hypotheses(fit_guesses(1));
        let is_explained = singles
            .ranked
            .first()
            .is_some_and(|best| best.share_predicted >= MIN_SHARE_TO_NAME);
        // Known steps would have shown a pair of mistakes, so a pair that fits only the costs is wrong.
        let has_steps = results.iter().any(|result| !result.steps.is_empty());
        if is_explained || has_steps || answers.wrong_count < MIN_WRONG_FOR_PAIRS {
            return singles;
        }
        // There are so many pairs that one may fit by luck, so a pair needs a safe lead.
        for pair in fit_guesses(2) {
            singles.contenders.push(pair.penalised(SAFE_LEAD.ln()));
        }
        Self::from_hypotheses(singles.contenders)
    }

    fn from_hypotheses(hypotheses: Vec<Hypothesis>) -> Self {
        let group = |hypothesis: &Hypothesis| hypothesis.guess.mistakes();
        let contenders = likeliest_in_each_group(hypotheses, CONTENDERS, group);
        Self {
            ranked: likeliest_in_each_group(contenders.clone(), 1, group),
            contenders,
        }
    }

    /// The same suspects, ranked again after more boards have been tried.
    fn updated(&self, results: &[TrialResult]) -> Self {
        let answers = ObservedCosts::new(results);
        let refit =
            |old: &Hypothesis| Some(answers.fit(old.guess, old.orders)?.penalised(old.penalty));
        Self::from_hypotheses(self.contenders.par_iter().filter_map(refit).collect())
    }

    fn log_likelihood(&self) -> f64 {
        self.ranked
            .first()
            .map_or(f64::NEG_INFINITY, |best| best.log_likelihood)
    }

    /// The mistakes for which the evidence is clear.
    fn clear_mistakes(&self) -> Vec<Mistake> {
        let has_rival = self.within(SAFE_LEAD).len() > 1;
        let min_share = if has_rival {
            MIN_SHARE_TO_NAME
        } else {
            MIN_SHARE_WITHOUT_RIVAL
        };
        if self
            .ranked
            .first()
            .is_none_or(|best| best.share_predicted < min_share)
        {
            return Vec::new();
        }
        let leaders: Vec<Guess> = self
            .within(CLEAR_LEAD)
            .iter()
            .map(|leader| leader.guess)
            .collect();
        let is_only = |guess: &&Guess, mistake| guess.mistakes() == [mistake];
        let greedy = leaders.iter().find(|guess| is_only(guess, Mistake::Greedy));
        let too_large = leaders
            .iter()
            .find(|guess| is_only(guess, Mistake::Overestimates));
        match (leaders.len(), greedy, too_large) {
            // A huge H drowns G, so the two look alike. Squaring is the commoner slip of the two,
            // and leaving out G is commoner than a huge weight.
            (2, Some(_), Some(guess)) if guess.h_flaw == Flaw::Squared => {
                vec![Mistake::Overestimates]
            }
            (2, Some(_), Some(_)) => vec![Mistake::Greedy],
            _ => shared_mistakes(&leaders),
        }
    }

    /// Boards on which the two likeliest mistakes give different costs. There are none if the first
    /// has a safe lead.
    fn deciding_trials<'a>(&self, untried: impl Iterator<Item = &'a Trial>) -> Vec<Trial> {
        let [best, rival, ..] = self.within(SAFE_LEAD) else {
            return Vec::new();
        };
        let tells_them_apart = |trial: &&Trial| {
            let problem = Problem::new(&trial.map);
            best.guess.cost_found(&problem) != rival.guess.cost_found(&problem)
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

    /// Tries every guess with every tie-break, and gives those that might fit.
    fn fit_all(&self, guesses: &[Guess], orders: u32) -> Vec<Hypothesis> {
        let mut candidates = Vec::new();
        for &guess in guesses {
            for tie in TieBreak::ALL {
                let habit = Habit { tie, ..guess.habit };
                candidates.push(Guess { habit, ..guess });
            }
        }
        candidates
            .into_par_iter()
            .filter_map(|guess| self.fit(guess, orders))
            .collect()
    }

    /// Tries the likeliest hypotheses again with many orders of neighbours, where the order can
    /// matter.
    fn refit_likeliest(&self, hypotheses: &[Hypothesis]) -> Vec<Hypothesis> {
        let mut finalists = likeliest_in_each_group(hypotheses.to_vec(), FINALISTS, |hypothesis| {
            (hypothesis.guess.mistakes(), hypothesis.guess.habit.tie)
        });
        finalists.retain(|finalist| ORDER_DEPENDENT_TIES.contains(&finalist.guess.habit.tie));
        finalists
            .par_iter()
            .flat_map(|finalist| self.fit_many_orders(finalist.guess))
            .collect()
    }

    fn fit_many_orders(&self, guess: Guess) -> Vec<Hypothesis> {
        let mut hypotheses = Vec::new();
        for order in 0..MANY_ORDERS {
            if let Some(hypothesis) = self.fit(guess.with_order(order), 1) {
                // Among so many orders one may fit by luck, so its likelihood is divided by their
                // number.
                hypotheses.push(hypothesis.penalised(f64::from(MANY_ORDERS).ln()));
            }
        }
        // Eight neighbours have too many orders for the right one to be among these, so their
        // average is tried too.
        if let Some(average) = self.fit(guess, MANY_ORDERS) {
            hypotheses.push(average);
        }
        hypotheses
    }

    /// How well a guess predicts the costs, averaged over `orders` orders of neighbours from
    /// its own on. It gives `None` as soon as the guess has missed too many.
    fn fit(&self, guess: Guess, orders: u32) -> Option<Hypothesis> {
        // Where ties are broken by place, every order gives the same cost.
        let orders = if ORDER_DEPENDENT_TIES.contains(&guess.habit.tie) {
            orders
        } else {
            1
        };
        let mut log_likelihood = 0.0;
        let mut share_predicted = 0.0;
        let mut misses = 0;
        for (index, (problem, cost)) in self.boards.iter().enumerate() {
            let hits = (guess.habit.order..guess.habit.order + orders)
                .filter(|&order| guess.with_order(order).cost_found(problem) == Some(*cost))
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
            guess,
            orders,
            penalty: 0.0,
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
