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
    let size = options.cat_size;
    let (cat, bone) = match (cat, bone) {
        _ if let Some([cat, bone]) = gaps_in_frame(board) => (cat, bone),
        (Some(cat), _) => (cat, explore(board, cat, options, &mut seen).1),
        (None, Some(bone)) => (explore(board, bone, options, &mut seen).1, bone),
        (None, None) => {
            let mut largest = None;
            for start in board.positions() {
                if !seen[index(board, start)] && !board.places(size).tile(start).is_blocked() {
                    let (area, farthest) = explore(board, start, options, &mut seen);
                    largest = largest.max(Some((area, start, farthest)));
                }
            }
            let Some((_, start, farthest)) = largest else {
                return true;
            };
            (start, farthest)
        }
    };
    board.set_cat(
        board
            .cat()
            .or_else(|| room_near(board, cat, size))
            .or(Some(cat)),
    );
    if board.bones().is_empty() {
        board.set_bones([bone]);
    }
    true
}

/// The place nearest to `pos` where a cat of `size` fits, if there is one.
pub(crate) fn room_near(board: &Board, pos: Pos, size: u32) -> Option<Pos> {
    if board.fits(pos, size) {
        return Some(pos);
    }
    let free = board
        .positions()
        .filter(|place| !board.places(size).tile(*place).is_blocked());
    free.min_by_key(|place| place.x.abs_diff(pos.x) + place.y.abs_diff(pos.y))
}

/// The way in and the way out of a maze that has no cat or bone, if its frame has exactly two gaps.
pub(crate) fn gaps_in_frame(board: &Board) -> Option<[Pos; 2]> {
    let is_open = |at: &Pos| !board.tile(*at).is_blocked();
    let mut border: Vec<_> = Pos::round(board.width(), board.height()).collect();
    let is_frame = board.width().min(board.height()) > 2
        && border.iter().copied().filter(is_open).count() <= (border.len() / 4).max(2);
    // Starting from a wall keeps a gap at the corner in one piece.
    let first_wall = border.iter().position(|at| !is_open(at))?;
    border.rotate_left(first_wall);
    let gaps = border
        .split(|at| !is_open(at))
        .filter(|gap| !gap.is_empty());
    // A gap round a corner begins at the corner.
    let is_corner = |at: &&Pos| {
        [0, board.width() - 1].contains(&at.x) && [0, board.height() - 1].contains(&at.y)
    };
    let middles: Vec<_> = gaps
        .map(|gap| *gap.iter().find(is_corner).unwrap_or(&gap[gap.len() / 2]))
        .collect();
    let mut ends: [Pos; 2] = middles.try_into().ok()?;
    ends.sort_by_key(|at| (at.y, at.x));
    (is_frame && board.cat().is_none() && board.bones().is_empty()).then_some(ends)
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
