//! Places a cat and a bone on a board that lacks them, so that any map can be searched.

use std::collections::VecDeque;

use super::{options::Options, plan::moves::steps_from};
use crate::board::{Board, Pos};

/// Puts a missing cat and bone far apart, where one can reach the other if the board allows it.
/// Returns whether either was missing.
pub(crate) fn place_missing_ends(board: &mut Board, options: &Options) -> bool {
    if board.cat().is_some() && !board.bones().is_empty() {
        return false;
    }
    let Some([cat, bone]) = gaps_in_frame(board).or_else(|| far_apart(board, options)) else {
        return true;
    };
    if board.cat().is_none() {
        let cat = room_near(board, cat, options.cat_size).unwrap_or(cat);
        board.set_cat(Some(cat));
    }
    if board.bones().is_empty() {
        board.set_bones([bone]);
    }
    true
}

/// A cat and a bone that are many steps apart, keeping whichever the board has. It is `None` if the
/// cat fits nowhere.
fn far_apart(board: &Board, options: &Options) -> Option<[Pos; 2]> {
    let mut seen = vec![false; board.tiles().len()];
    if let Some(cat) = board.cat() {
        let (_, farthest) = explore(board, cat, options, &mut seen);
        return Some([cat, farthest]);
    }
    if let Some(&bone) = board.bones().first() {
        let (_, farthest) = explore(board, bone, options, &mut seen);
        return Some([farthest, bone]);
    }
    // With neither, use the largest region.
    let places = board.places(options.cat_size);
    let mut largest = None;
    for start in board.positions() {
        if !seen[index(board, start)] && !places.tile(start).is_blocked() {
            let (area, farthest) = explore(board, start, options, &mut seen);
            largest = largest.max(Some((area, start, farthest)));
        }
    }
    let (_, start, farthest) = largest?;
    Some([start, farthest])
}

/// The place nearest to `pos` where a cat of `size` fits, if there is one.
pub(crate) fn room_near(board: &Board, pos: Pos, size: u32) -> Option<Pos> {
    if board.fits(pos, size) {
        return Some(pos);
    }
    let places = board.places(size);
    board
        .positions()
        .filter(|place| !places.tile(*place).is_blocked())
        .min_by_key(|place| place.x.abs_diff(pos.x) + place.y.abs_diff(pos.y))
}

/// The way in and the way out of a maze with no cat or bone, if its outer wall has exactly two
/// gaps.
pub(crate) fn gaps_in_frame(board: &Board) -> Option<[Pos; 2]> {
    if board.cat().is_some() || !board.bones().is_empty() {
        return None;
    }
    let is_wall = |at: &Pos| board.tile(*at).is_blocked();
    let mut border: Vec<Pos> = Pos::border(board.width(), board.height()).collect();
    let free_count = border.iter().filter(|at| !is_wall(at)).count();
    let is_mostly_wall = free_count <= (border.len() / 4).max(2);
    let has_inside = board.width().min(board.height()) > 2;
    if !is_mostly_wall || !has_inside {
        return None;
    }

    // Starting from a wall keeps a gap at the first corner in one piece.
    let first_wall = border.iter().position(is_wall)?;
    border.rotate_left(first_wall);
    let doorways: Vec<Pos> = border
        .split(is_wall)
        .filter(|gap| !gap.is_empty())
        .map(|gap| doorway(board, gap))
        .collect();
    let mut ends: [Pos; 2] = doorways.try_into().ok()?;
    ends.sort_by_key(|at| (at.y, at.x));
    Some(ends)
}

/// The tile that stands for a gap: the corner of the board if the gap has one, or else its middle.
fn doorway(board: &Board, gap: &[Pos]) -> Pos {
    let is_corner = |at: &Pos| {
        [0, board.width() - 1].contains(&at.x) && [0, board.height() - 1].contains(&at.y)
    };
    let corner = gap.iter().copied().find(is_corner);
    corner.unwrap_or(gap[gap.len() / 2])
}

fn index(board: &Board, pos: Pos) -> usize {
    (pos.y * board.width() + pos.x) as usize
}

/// A breadth-first search. Returns how many tiles `start` can reach, and the one that takes the
/// most steps.
fn explore(board: &Board, start: Pos, options: &Options, seen: &mut [bool]) -> (usize, Pos) {
    seen[index(board, start)] = true;
    let mut queue = VecDeque::from([start]);
    let mut area = 0;
    let mut farthest = start;
    while let Some(pos) = queue.pop_front() {
        area += 1;
        farthest = pos;
        for (next, _) in steps_from(board, pos, options) {
            if !seen[index(board, next)] {
                seen[index(board, next)] = true;
                queue.push_back(next);
            }
        }
    }
    (area, farthest)
}
