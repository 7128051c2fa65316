//! In a lesson or on a question sheet, a student runs a given search by hand. This file decides
//! which flaws could show in that search, and makes learners that have them.

use super::{
    flaw::Flaw,
    habit::{Habit, TieBreak},
    learner::Learner,
    problem::Problem,
};
use crate::{Algorithm, Closed, Moves, Options, Ties, search::Timeline};

/// A search that a student is to run by hand.
pub(crate) struct PaperExercise {
    problem: Problem,
    habit: Habit,
    /// The flaws that could show. If two give the same answer, the earlier one is more likely.
    pub flaws: Vec<Flaw>,
}

impl PaperExercise {
    /// The most tiles or nodes that its board may have.
    pub(crate) const MAX_PLACES: usize = 1024;

    /// The name of an option, if there is one, that a [`Learner`] cannot follow. A learner has one
    /// open list, starts from a cat of one tile, and updates only direct neighbours.
    pub(crate) fn unsuitable_option(options: &Options) -> Option<&'static str> {
        if matches!(
            options.algorithm,
            Algorithm::Bidirectional | Algorithm::Jps | Algorithm::Doors
        ) {
            Some("algorithm")
        } else if options.backward {
            Some("backward")
        } else if options.closed == Closed::Propagate {
            Some("closed")
        } else if options.cat_size > 1 {
            Some("cat-size")
        } else {
            None
        }
    }

    /// `None` for a search that nobody would run by hand.
    pub(crate) fn new(search: &Timeline) -> Option<Self> {
        let options = search.options();
        let &[bone] = search.to() else { return None };
        let is_too_big = search.board().tiles().len() > Self::MAX_PLACES;
        if is_too_big || Self::unsuitable_option(options).is_some() {
            return None;
        }
        Some(Self {
            problem: Problem::from_search(search, bone),
            habit: Habit {
                tie: given_tie_rule(options),
                ..Habit::default()
            },
            flaws: possible_flaws(search),
        })
    }

    /// A learner with this flaw, at the start of the search.
    pub(crate) fn learner(&self, flaw: Flaw) -> Learner<'_> {
        Learner::new(&self.problem, flaw, self.habit)
    }

    /// One such learner for each way in which a student might break ties.
    pub(crate) fn learners(&self, flaw: Flaw, is_tie_rule_given: bool) -> Vec<Learner<'_>> {
        if is_tie_rule_given {
            return vec![self.learner(flaw)];
        }
        [TieBreak::Oldest, TieBreak::Newest]
            .into_iter()
            .map(|tie| Learner::new(&self.problem, flaw, Habit { tie, ..self.habit }))
            .collect()
    }

    /// A learner with this flaw who was told which place to take in the first `steps` of the
    /// search. In the first `corrected_steps` of those, their numbers were corrected too.
    pub(crate) fn guided_learner(
        &self,
        flaw: Flaw,
        search: &Timeline,
        steps: usize,
        corrected_steps: usize,
    ) -> Learner<'_> {
        let mut learner = self.learner(flaw);
        for k in 1..=steps {
            if let Some((taken, _)) = search.taken_at(k) {
                learner.follow(taken, k <= corrected_steps);
            }
        }
        learner
    }
}

/// The learner's tie rule that stands for the one in the options.
fn given_tie_rule(options: &Options) -> TieBreak {
    if options.algorithm == Algorithm::Dfs {
        return TieBreak::Newest;
    }
    match options.ties {
        Ties::Oldest => TieBreak::Oldest,
        Ties::Nearest if options.uses_estimate() => TieBreak::LowestH,
        Ties::Nearest | Ties::Newest => TieBreak::Newest,
    }
}

/// The flaws that make sense for this board and these options, the most likely first.
fn possible_flaws(search: &Timeline) -> Vec<Flaw> {
    let board = search.board();
    let options = search.options();
    let is_astar = options.algorithm == Algorithm::AStar;
    let uses_h = options.uses_estimate();
    let has_tiles = !board.is_graph();
    let has_diagonals = has_tiles && options.moves == Moves::Eight;
    let flaws_and_conditions = [
        (Flaw::StopsOnSight, true),
        (Flaw::Greedy { improves: true }, is_astar),
        (Flaw::IgnoresH, uses_h),
        (Flaw::KEEPS_FIRST, true),
        (Flaw::Overwrites { requeues: true }, true),
        (Flaw::NeverReopens, options.closed == Closed::Reopen),
        (Flaw::IgnoresTerrain, true),
        (Flaw::Diagonal(1.0), has_diagonals),
        (Flaw::Diagonal(2.0), has_diagonals),
        (Flaw::NoDiagonals, has_diagonals),
        (Flaw::CutsCorners, has_diagonals),
        (Flaw::IgnoresDirection, board.is_linked()),
        (Flaw::AddsUpH, is_astar),
        (Flaw::Manhattan(1.0), uses_h && has_diagonals),
        (Flaw::Squared, uses_h && has_tiles),
        (Flaw::Weight(2.0), uses_h),
    ];
    flaws_and_conditions
        .into_iter()
        .filter_map(|(flaw, applies)| applies.then_some(flaw))
        .collect()
}
