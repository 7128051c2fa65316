//! Finds a search's conventions from its answers.
//!
//! Each convention is the plainest that fits what was seen: a search has eight moves only if it has
//! stepped diagonally. One set must serve for every board, so a convention cannot excuse a mistake
//! that shows on only some of them.

use super::{
    conventions::{Conventions, MoveRules, PathQuirk},
    examiner::Attempt,
    notation::PrintedPos,
    trial::Trial,
    verdict::{TrialVerdict, judge_all},
};
use crate::{Corners, Moves};

/// The conventions that best explain `attempts`. Where these leave a choice, it is `asked`.
pub(super) fn fit_conventions(attempts: &[Attempt], asked: MoveRules) -> Conventions {
    let paths: Vec<(Trial, &[PrintedPos])> = attempts
        .iter()
        .filter(|attempt| !attempt.reply.path().is_empty())
        .filter_map(|attempt| {
            let trial = Trial::new(attempt.board.clone(), MoveRules::LOOSEST.options())?;
            Some((trial, attempt.reply.path()))
        })
        .collect();
    let mut conventions = Conventions {
        rules: asked,
        quirks: fit_quirks(&paths),
        has_steps_row_first: has_steps_row_first(attempts),
    };
    if paths
        .first()
        .is_some_and(|(trial, _)| !trial.map.board.is_graph())
    {
        conventions.rules = fit_moves(&paths, &conventions);
        conventions.rules = rank_diagonal_costs(attempts, &conventions)[0];
    }
    conventions
}

/// Whether the first step, which takes the cat's place, is more often written with its row first.
pub(super) fn has_steps_row_first(attempts: &[Attempt]) -> bool {
    let count_beginnings = |write: fn(PrintedPos) -> PrintedPos| {
        let begins_at_cat = |attempt: &&Attempt| {
            attempt.reply.steps.first().copied() == attempt.board.cat().map(|cat| write(cat.into()))
        };
        attempts.iter().filter(begins_at_cat).count()
    };
    count_beginnings(PrintedPos::transposed) > count_beginnings(|place| place)
}

/// The fewest quirks under which the most paths can be walked.
fn fit_quirks(paths: &[(Trial, &[PrintedPos])]) -> Vec<PathQuirk> {
    let mut subsets: Vec<Vec<PathQuirk>> = vec![Vec::new()];
    for quirk in PathQuirk::ALL {
        for mut subset in subsets.clone() {
            subset.push(quirk);
            subsets.push(subset);
        }
    }
    let score = |quirks: &Vec<PathQuirk>| {
        let conventions = Conventions {
            quirks: quirks.clone(),
            ..Conventions::default()
        };
        let total: usize = paths
            .iter()
            .map(|(trial, path)| plausibility(&conventions, trial, path))
            .sum();
        // A quirk must explain more than a path or two, which could be chance.
        total.saturating_sub(quirks.len() * paths.len() / 4)
    };
    subsets.sort_by_key(Vec::len);
    // Among equals `max_by_key` gives the last, so the list is reversed.
    subsets
        .into_iter()
        .rev()
        .max_by_key(score)
        .unwrap_or_default()
}

/// How much like a path this is, when it is read by these conventions. Each end counts by itself,
/// so that the quirks of a search whose paths are all illegal are still found.
fn plausibility(conventions: &Conventions, trial: &Trial, written: &[PrintedPos]) -> usize {
    let path = conventions.meant_path(written, trial);
    // A search that gives a path when there is none would seem to have strange quirks.
    if trial.cheapest.is_none() || path.len() < 2 {
        return 0;
    }
    let can_walk = |part: &[PrintedPos]| trial.walk_cost(part, &trial.map.options).is_ok();
    let begins_well = path[0] == trial.cat.into() && can_walk(&path[..2]);
    let ends_well = path[path.len() - 1] == trial.bone.into() && can_walk(&path[path.len() - 2..]);
    usize::from(begins_well) + usize::from(ends_well) + usize::from(begins_well && can_walk(&path))
}

/// The strictest moves and corner rule that allow every path that any rules allow.
fn fit_moves(paths: &[(Trial, &[PrintedPos])], conventions: &Conventions) -> MoveRules {
    let mut walkable = Vec::new();
    for (trial, written) in paths {
        let path = conventions.meant_path(written, trial);
        // The cat and the bone alone are what some searches give when there is no path.
        if path.len() > 2 && trial.walk_cost(&path, &trial.map.options).is_ok() {
            walkable.push((trial, path));
        }
    }
    let asked = conventions.rules;
    if walkable.is_empty() {
        return asked;
    }
    let mut strictest_first = vec![MoveRules {
        moves: Moves::Four,
        ..asked
    }];
    for &corners in Corners::ALL {
        strictest_first.push(MoveRules {
            moves: Moves::Eight,
            corners,
            ..asked
        });
    }
    let allows_all = |rules: &MoveRules| {
        let options = rules.options();
        walkable
            .iter()
            .all(|(trial, path)| trial.walk_cost(path, &options).is_ok())
    };
    strictest_first
        .into_iter()
        .find(allows_all)
        .unwrap_or(asked)
}

/// The rules with each cost of a diagonal, beginning with those under which the fewest paths cost
/// too much.
fn rank_diagonal_costs(attempts: &[Attempt], conventions: &Conventions) -> Vec<MoveRules> {
    let mut candidates = conventions.rules.with_each_diagonal_cost();
    candidates.sort_by_cached_key(|&rules| {
        judge_all(attempts, &conventions.with_rules(rules))
            .iter()
            .filter(|result| matches!(result.verdict, TrialVerdict::TooExpensive(_)))
            .count()
    });
    candidates
}
