//! Names a mistake in which moves a search tries.
//!
//! Its paths are legal, so the mistake shows only in the steps that none of them takes.

use std::{cmp::Ordering, collections::HashSet};

use super::{
    conventions::{Conventions, MoveRules},
    examiner::Attempt,
    verdict::{TrialResult, TrialVerdict, judge_all},
};
use crate::{Board, Pos, teach::Mistake};

/// A search that has not used a direction in this many paths never does.
const MIN_PATHS_TO_MISS_A_MOVE: usize = 10;

/// One step, wherever on a board it is taken.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct StepShape {
    /// How x and y change.
    direction: (Ordering, Ordering),
    /// Whether each tile beside a diagonal step is a wall. A straight step passes none.
    walls_beside: [bool; 2],
}

impl StepShape {
    fn new(board: &Board, from: Pos, to: Pos) -> Self {
        let beside = [Pos::new(from.x, to.y), Pos::new(to.x, from.y)];
        Self {
            direction: (to.x.cmp(&from.x), to.y.cmp(&from.y)),
            walls_beside: beside.map(|pos| board.tile(pos).is_blocked()),
        }
    }

    fn cuts_a_corner(self) -> bool {
        self.walls_beside.contains(&true)
    }
}

fn shapes_of(board: &Board, path: &[Pos]) -> Vec<StepShape> {
    path.array_windows()
        .map(|&[from, to]| StepShape::new(board, from, to))
        .collect()
}

/// The rules under which a mistake in the search's moves shows, and that mistake.
///
/// A diagonal of 2 saves nothing, so it excuses a diagonal that is not taken, and fits such a search
/// best. Every cost is therefore tried, beginning with the one that was `asked` for.
pub(super) fn study_moves(
    attempts: &[Attempt],
    fitted: &Conventions,
    asked: MoveRules,
) -> Option<(MoveRules, Mistake)> {
    let first = MoveRules {
        diagonal_cost: asked.diagonal_cost,
        ..fitted.rules
    };
    first
        .with_each_diagonal_cost()
        .into_iter()
        .find_map(|rules| {
            let results = judge_all(attempts, &fitted.with_rules(rules));
            Some((rules, find_mistake_in_moves(&results)?))
        })
}

/// The mistake in its moves that makes the search miss cheapest paths, if there is one.
pub(super) fn find_mistake_in_moves(results: &[TrialResult]) -> Option<Mistake> {
    let mut legal_count = 0;
    let mut taken = HashSet::new();
    let mut missed_paths = Vec::new();
    for result in results {
        let board = &result.trial.map.board;
        if board.is_graph() {
            return None;
        }
        if result.cost().is_some() {
            legal_count += 1;
            taken.extend(shapes_of(board, &result.places()));
        }
        if let TrialVerdict::TooExpensive(_) | TrialVerdict::GaveUp = result.verdict {
            missed_paths.push(shapes_of(board, &result.trial.best_path));
        }
    }
    if legal_count < MIN_PATHS_TO_MISS_A_MOVE || missed_paths.is_empty() {
        return None;
    }

    let directions: HashSet<_> = taken.iter().map(|step| step.direction).collect();
    let is_new_direction = |step: &StepShape| !directions.contains(&step.direction);
    if missed_paths
        .iter()
        .all(|path| path.iter().any(is_new_direction))
    {
        return Some(Mistake::MissesAMove);
    }

    // Where the bone is one step away, little but the test of corners can make a search miss it.
    let is_refused_corner = |path: &Vec<StepShape>| match path[..] {
        [step] => step.cuts_a_corner() && !taken.contains(&step),
        _ => false,
    };
    let has_every_direction = directions.len() == 8;
    let cuts_some_corners = taken.iter().any(|step| step.cuts_a_corner());
    (has_every_direction && cuts_some_corners && missed_paths.iter().any(is_refused_corner))
        .then_some(Mistake::UnevenCorners)
}
