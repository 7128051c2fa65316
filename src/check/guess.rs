//! A guess at how a search is written: which flaws it has, and which harmless habits.
//!
//! A guess can be run, so it can be compared with what the search did. `steps.rs` compares the
//! steps, and `diagnose.rs` the costs.

use crate::{
    Cost, Heuristic, Map,
    teach::{Estimate, Flaw, Habit, Learner, Mistake, Problem},
};

#[derive(Clone, Copy)]
pub(super) struct Guess {
    /// Its flaw in anything but H, or [`Flaw::NONE`].
    pub flaw: Flaw,
    /// Its flaw in H, or [`Flaw::NONE`].
    pub h_flaw: Flaw,
    pub habit: Habit,
}

impl Guess {
    /// Every guess with this many mistakes, from 0 to 2, for boards like `map`. All break ties in
    /// the same way.
    pub fn all(mistake_count: usize, map: &Map, has_terrain: bool) -> Vec<Self> {
        let mut flaws = vec![Flaw::NONE];
        let mut h_flaws = vec![Flaw::NONE];
        for flaw in Flaw::all_for(map, has_terrain) {
            match flaw.mistake() {
                Mistake::Overestimates => h_flaws.push(flaw),
                // These are conventions, which have been found already.
                Mistake::MispricesDiagonals | Mistake::NoDiagonals => {}
                _ => flaws.push(flaw),
            }
        }
        let mut estimates = Estimate::ALL.to_vec();
        if map.board.is_graph() {
            // A graph's input gives its H, so there is less to guess.
            estimates = vec![Estimate::Usual, Estimate::Zero];
        } else if h_flaws.contains(&Flaw::Euclidean) {
            estimates.retain(|&estimate| estimate != Estimate::Euclidean);
        }

        let mut guesses = Vec::new();
        for &flaw in &flaws {
            for &h_flaw in &h_flaws {
                for &estimate in &estimates {
                    for reopens in [false, true] {
                        let habit = Habit {
                            estimate,
                            reopens,
                            ..Habit::default()
                        };
                        guesses.push(Self {
                            flaw,
                            h_flaw,
                            habit,
                        });
                    }
                }
            }
        }
        guesses.retain(|guess| guess.mistakes().len() == mistake_count && guess.is_worth_trying());
        guesses
    }

    /// Whether it makes sense, and differs from every other guess.
    fn is_worth_trying(self) -> bool {
        let estimate = self.habit.estimate;
        let has_right_h = self.h_flaw == Flaw::NONE;
        let uses_its_estimate = match self.h_flaw {
            Flaw::Weight(_) => has_right_h || estimate != Estimate::Zero,
            _ => estimate == Estimate::Usual,
        };
        let flaw_fits = match self.flaw {
            // Scaling H changes nothing when only H counts.
            Flaw::Greedy { improves } => {
                has_right_h && estimate != Estimate::Zero && (improves || !self.habit.reopens)
            }
            // Only a search that closes a place too soon has any need to reopen it.
            Flaw::NeverImproves { parent: true, .. } => true,
            _ => !has_right_h || !self.habit.reopens,
        };
        uses_its_estimate && flaw_fits
    }

    /// The same guess with another order of neighbours.
    pub fn with_order(self, order: u32) -> Self {
        let habit = Habit {
            order,
            ..self.habit
        };
        Self { habit, ..self }
    }

    pub fn mistakes(self) -> Vec<Mistake> {
        [self.h_flaw, self.flaw]
            .into_iter()
            .filter(|&flaw| flaw != Flaw::NONE)
            .map(Flaw::mistake)
            .collect()
    }

    pub fn learner(self, problem: &Problem) -> Learner<'_> {
        Learner::new(problem, self.flaw, self.habit).with_h_flaw(self.h_flaw)
    }

    /// The true cost of the path that such a search finds, if it finds one.
    pub fn cost_found(self, problem: &Problem) -> Option<Cost> {
        let mut learner = self.learner(problem);
        learner.run(usize::MAX);
        learner.cost()
    }

    /// Its H, as a heuristic and a weight of our own engine.
    pub fn heuristic(self) -> (Heuristic, f64) {
        let estimate = match self.habit.estimate {
            Estimate::Usual => Heuristic::Auto,
            Estimate::Euclidean => Heuristic::Euclidean,
            Estimate::Chebyshev => Heuristic::Chebyshev,
            Estimate::Zero => Heuristic::Zero,
        };
        match self.h_flaw {
            Flaw::Weight(weight) => (estimate, weight),
            Flaw::Manhattan(weight) => (Heuristic::Manhattan, weight),
            Flaw::Squared => (Heuristic::Squared, 1.0),
            Flaw::Euclidean => (Heuristic::Euclidean, 1.0),
            _ => (estimate, 1.0),
        }
    }
}

/// The mistakes that all of these guesses have.
pub(super) fn shared_mistakes(guesses: &[Guess]) -> Vec<Mistake> {
    let mut shared = guesses
        .first()
        .map(|guess| guess.mistakes())
        .unwrap_or_default();
    shared.retain(|mistake| {
        guesses
            .iter()
            .all(|guess| guess.mistakes().contains(mistake))
    });
    shared
}
