//! Names the mistake behind a path that breaks the rules.
//!
//! Each test here undoes one mistake, or relaxes one rule, and asks whether the path is then legal.

use super::{notation::PrintedPos, trial::Trial};
use crate::{Corners, Moves, Options, teach::Mistake};

/// Whether a mistake explains an illegal path.
type MistakeTest = fn(&Trial, &[PrintedPos]) -> bool;

/// The mistakes that are possible on tiles. The first that explains a path is the one named.
const TILE_MISTAKES: &[(Mistake, MistakeTest)] = &[
    (Mistake::Reversed, is_reversed),
    (Mistake::SwapsXY, swaps_x_and_y),
    (Mistake::DropsAnEnd, drops_an_end),
    (Mistake::CutsCorners, cuts_corners),
    (Mistake::WrapsRound, wraps_round),
    (Mistake::IgnoresWalls, ignores_walls),
];

/// The same, for a graph.
const GRAPH_MISTAKES: &[(Mistake, MistakeTest)] = &[
    (Mistake::Reversed, is_reversed),
    (Mistake::DropsAnEnd, drops_an_end),
    (Mistake::IgnoresDirection, ignores_direction),
];

/// The one mistake without which an illegal path would be legal. The path must not be empty.
pub(super) fn explain_illegal_path(trial: &Trial, path: &[PrintedPos]) -> Option<Mistake> {
    let possible = if trial.map.board.is_graph() {
        GRAPH_MISTAKES
    } else {
        TILE_MISTAKES
    };
    let (mistake, _) = possible
        .iter()
        .find(|(_, explains)| explains(trial, path))?;
    Some(*mistake)
}

fn is_reversed(trial: &Trial, path: &[PrintedPos]) -> bool {
    let reversed: Vec<_> = path.iter().rev().copied().collect();
    is_legal(trial, &reversed)
}

fn swaps_x_and_y(trial: &Trial, path: &[PrintedPos]) -> bool {
    let swapped: Vec<_> = path
        .iter()
        .map(|place| PrintedPos::new(place.y, place.x))
        .collect();
    is_legal(trial, &swapped)
}

fn drops_an_end(trial: &Trial, path: &[PrintedPos]) -> bool {
    let mut completed = vec![trial.cat.into()];
    completed.extend_from_slice(path);
    completed.push(trial.bone.into());
    // This removes an end that the path already had. It would also hide a place that the path
    // itself repeats.
    completed.dedup();
    let repeats_a_place = path.windows(2).any(|step| step[0] == step[1]);
    !repeats_a_place && is_legal(trial, &completed)
}

fn cuts_corners(trial: &Trial, path: &[PrintedPos]) -> bool {
    let relaxed = Options {
        corners: Corners::Always,
        ..trial.map.options.clone()
    };
    trial.path_cost(path, &relaxed).is_ok()
}

/// Whether the path leaves by one edge of the board and comes back at the other, as an index of -1
/// does in Python.
fn wraps_round(trial: &Trial, path: &[PrintedPos]) -> bool {
    let board = &trial.map.board;
    let width = i64::from(board.width());
    let height = i64::from(board.height());
    let is_near_board =
        |place: &PrintedPos| place.x.abs() < 2 * width && place.y.abs() < 2 * height;
    if !path.iter().all(is_near_board) {
        return false;
    }
    let wrapped: Vec<_> = path
        .iter()
        .map(|place| PrintedPos::new(place.x.rem_euclid(width), place.y.rem_euclid(height)))
        .collect();
    leads_from_cat_to_bone(trial, &wrapped, |from, to| {
        let is_free = to
            .on(board)
            .is_some_and(|pos| !board.tile(pos).is_blocked());
        let dx = (to.x - from.x).abs();
        let dy = (to.y - from.y).abs();
        let is_beside = is_one_move(trial, dx.min(width - dx), dy.min(height - dy));
        // When tiles are kept in one list, the end of a row is next to the start of the next row.
        let is_next_in_list = ((to.y - from.y) * width + to.x - from.x).abs() == 1;
        is_free && (is_beside || is_next_in_list)
    })
}

fn ignores_walls(trial: &Trial, path: &[PrintedPos]) -> bool {
    let stays_on_board = path
        .iter()
        .all(|place| place.on(&trial.map.board).is_some());
    stays_on_board
        && leads_from_cat_to_bone(trial, path, |from, to| {
            is_one_move(trial, (to.x - from.x).abs(), (to.y - from.y).abs())
        })
}

fn ignores_direction(trial: &Trial, path: &[PrintedPos]) -> bool {
    leads_from_cat_to_bone(trial, path, |from, to| {
        trial.map.board.links().iter().any(|edge| {
            let ends: [PrintedPos; 2] = [edge.from.into(), edge.to.into()];
            ends == [from, to] || ends == [to, from]
        })
    })
}

fn is_legal(trial: &Trial, path: &[PrintedPos]) -> bool {
    trial.path_cost(path, &trial.map.options).is_ok()
}

/// Whether the path has the right ends, and `allows_step` accepts each of its steps.
fn leads_from_cat_to_bone(
    trial: &Trial,
    path: &[PrintedPos],
    allows_step: impl Fn(PrintedPos, PrintedPos) -> bool,
) -> bool {
    path.first() == Some(&trial.cat.into())
        && path.last() == Some(&trial.bone.into())
        && path.windows(2).all(|step| allows_step(step[0], step[1]))
}

/// Whether at most one move covers this many columns and rows, on an empty board.
fn is_one_move(trial: &Trial, columns: i64, rows: i64) -> bool {
    if trial.map.options.moves == Moves::Eight {
        columns.max(rows) <= 1
    } else {
        columns + rows <= 1
    }
}
