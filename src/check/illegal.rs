//! Names the mistake behind a path that breaks the rules.
//!
//! Each test here relaxes one rule, and asks whether the path is then legal.

use super::{notation::PrintedPos, trial::Trial};
use crate::{Moves, teach::Mistake};

/// Whether a mistake explains an illegal path.
type MistakeTest = fn(&Trial, &[PrintedPos]) -> bool;

/// The mistakes that are possible on tiles. The first that explains a path is the one named.
const TILE_MISTAKES: &[(Mistake, MistakeTest)] = &[
    (Mistake::WrapsRound, wraps_round),
    (Mistake::IgnoresWalls, ignores_walls),
    (Mistake::InventsAPath, has_no_path),
    (Mistake::StopsShort, stops_short),
];

/// The same, for a graph.
const GRAPH_MISTAKES: &[(Mistake, MistakeTest)] = &[
    (Mistake::IgnoresDirection, ignores_direction),
    (Mistake::InventsAPath, has_no_path),
    (Mistake::StopsShort, stops_short),
];

/// The one mistake without which an illegal path would be legal. The path must not be empty.
pub(super) fn explain_illegal_path(trial: &Trial, path: &[PrintedPos]) -> Option<Mistake> {
    // A jump from the cat to the bone is what comes of following parents that were never set. On a
    // tiny board it would also fit other mistakes.
    if path.len() <= 2 && has_no_path(trial, path) {
        return Some(Mistake::InventsAPath);
    }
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

fn has_no_path(trial: &Trial, _path: &[PrintedPos]) -> bool {
    trial.cheapest.is_none()
}

fn stops_short(trial: &Trial, path: &[PrintedPos]) -> bool {
    path[0] == trial.cat.into()
        && !path.contains(&trial.bone.into())
        && trial.walk_cost(path, &trial.map.options).is_ok()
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
