//! Gives a board the cat and the bone that it lacks.

use std::collections::VecDeque;

use super::{Options, steps_from};
use crate::{Board, Pos};

/// Puts a missing cat and bone far apart, where one can reach the other if the board allows it.
/// Says whether either was missing.
pub(crate) fn place_missing_ends(board: &mut Board, options: &Options) -> bool {
    let (cat, bone) = (board.cat(), board.bones().first().copied());
    if cat.is_some() && bone.is_some() {
        return false;
    }
    let mut seen = vec![false; board.tiles().len()];
    let (cat, bone) = match (cat, bone) {
        (Some(cat), _) => (cat, explore(board, cat, options, &mut seen).1),
        (None, Some(bone)) => (explore(board, bone, options, &mut seen).1, bone),
        (None, None) => {
            let mut largest = None;
            for start in board.positions() {
                if !seen[index(board, start)] && !board.tile(start).is_blocked() {
                    let (size, farthest) = explore(board, start, options, &mut seen);
                    largest = largest.max(Some((size, start, farthest)));
                }
            }
            let Some((_, start, farthest)) = largest else { return true };
            (start, farthest)
        }
    };
    board.set_cat(Some(cat));
    if board.bones().is_empty() {
        board.set_bones([bone]);
    }
    true
}

fn index(board: &Board, pos: Pos) -> usize {
    (pos.y * board.width() + pos.x) as usize
}

/// How many tiles `start` can reach, and the one that takes the most steps.
fn explore(board: &Board, start: Pos, options: &Options, seen: &mut [bool]) -> (usize, Pos) {
    seen[index(board, start)] = true;
    let mut edge = VecDeque::from([start]);
    let (mut size, mut farthest) = (0, start);
    while let Some(pos) = edge.pop_front() {
        (size, farthest) = (size + 1, pos);
        for (next, _) in steps_from(board, pos, options) {
            if !std::mem::replace(&mut seen[index(board, next)], true) {
                edge.push_back(next);
            }
        }
    }
    (size, farthest)
}
