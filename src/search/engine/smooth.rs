//! The `smooth` option: a path along a grid zigzags, and a few straight lines look more natural.
//!
//! A line replaces a stretch of the path only if it costs no more. Both are measured in the same
//! way: from centre to centre, each part's true length times the cost of the tile that it lies in.

use std::f64::consts::SQRT_2;

use crate::{
    board::{Board, Pos},
    search::options::Corners,
};

/// The most steps that one line is first tried against. Lines are joined afterwards if they can be.
const LONGEST_TRY: usize = 2 * Board::MAX_SIDE as usize;
/// Allows for rounding, so that a line which costs exactly as much as its stretch is accepted.
const TOLERANCE: f64 = 1e-13;

/// The ends of the straight lines that stand for `path`. `ground` gives what a tile costs, or 0 if
/// it is blocked.
pub(super) fn waypoints(ground: &impl Fn(Pos) -> u64, path: &[Pos], corners: Corners) -> Vec<Pos> {
    if path.is_empty() {
        return Vec::new();
    }
    let walked = running_totals(ground, path);
    let can_replace = |from: usize, to: usize| {
        let stretch = walked[to].cost_since(walked[from]);
        line_cost(ground, path[from], path[to], corners)
            .is_some_and(|line| line <= stretch * (1.0 + TOLERANCE))
    };

    let last = path.len() - 1;
    let mut kept = vec![0];
    let mut from = 0;
    while from < last {
        let to = line_end(from, last, can_replace);
        while kept.len() > 1 && can_replace(kept[kept.len() - 2], to) {
            kept.pop();
        }
        kept.push(to);
        from = to;
    }
    kept.into_iter().map(|index| path[index]).collect()
}

/// How far along the path a line from index `from` goes. Trying every tile would take quadratic
/// time, so this halves the reach until a line works, and then extends it in shrinking steps.
fn line_end(from: usize, last: usize, can_replace: impl Fn(usize, usize) -> bool) -> usize {
    let mut reach = LONGEST_TRY;
    while reach > 1 && (from + reach / 2 >= last || !can_replace(from, last.min(from + reach))) {
        reach /= 2;
    }
    let mut to = last.min(from + reach);
    while reach > 1 {
        reach /= 2;
        if to + reach <= last && can_replace(from, to + reach) {
            to += reach;
        }
    }
    to
}

/// The half steps of a path so far, each times the cost of its tile. They are whole numbers, so a
/// long path loses no precision.
#[derive(Clone, Copy, Default)]
struct HalfSteps {
    straight: u64,
    diagonal: u64,
}

impl HalfSteps {
    fn cost_since(self, earlier: Self) -> f64 {
        let straight = (self.straight - earlier.straight) as f64;
        let diagonal = (self.diagonal - earlier.diagonal) as f64;
        f64::midpoint(straight, diagonal * SQRT_2)
    }
}

/// The half steps up to each tile of `path`.
fn running_totals(ground: &impl Fn(Pos) -> u64, path: &[Pos]) -> Vec<HalfSteps> {
    let mut total = HalfSteps::default();
    let mut totals = vec![total];
    for (&from, &to) in path.iter().zip(&path[1..]) {
        let halves = ground(from) + ground(to);
        if from.x != to.x && from.y != to.y {
            total.diagonal += halves;
        } else {
            total.straight += halves;
        }
        totals.push(total);
    }
    totals
}

/// What a straight line costs. `None` if it crosses a wall or touches a corner that is forbidden.
fn line_cost(ground: &impl Fn(Pos) -> u64, from: Pos, to: Pos, corners: Corners) -> Option<f64> {
    let across = u64::from(from.x.abs_diff(to.x));
    let down = u64::from(from.y.abs_diff(to.y));
    let dx = to.x.cmp(&from.x) as i32;
    let dy = to.y.cmp(&from.y) as i32;

    // Time runs from 0 to `end` along the line, on a scale where each edge of a tile is crossed at
    // a whole number.
    let half_column = down.max(1);
    let half_row = across.max(1);
    let end = 2 * half_column * half_row;
    let mut next_column = if across == 0 { u64::MAX } else { half_column };
    let mut next_row = if down == 0 { u64::MAX } else { half_row };

    let mut pos = from;
    let mut now = 0;
    let mut total = 0;
    loop {
        let leaves_at = next_column.min(next_row).min(end);
        let cost = ground(pos);
        if cost == 0 {
            return None;
        }
        total += (leaves_at - now) * cost;
        if leaves_at == end {
            let length = ((across * across + down * down) as f64).sqrt();
            return Some(total as f64 / end as f64 * length);
        }
        now = leaves_at;
        if next_column == next_row && !can_pass_corner(ground, pos, dx, dy, corners) {
            return None;
        }
        if next_column == now {
            pos = pos.offset(dx, 0);
            next_column += 2 * half_column;
        }
        if next_row == now {
            pos = pos.offset(0, dy);
            next_row += 2 * half_row;
        }
    }
}

/// Whether the corner rule lets a line leave `pos` exactly through one of its corners.
fn can_pass_corner(
    ground: &impl Fn(Pos) -> u64,
    pos: Pos,
    dx: i32,
    dy: i32,
    corners: Corners,
) -> bool {
    let is_free = |dx, dy| ground(pos.offset(dx, dy)) != 0;
    match corners {
        Corners::Never => is_free(dx, 0) && is_free(0, dy),
        Corners::One => is_free(dx, 0) || is_free(0, dy),
        Corners::Always => true,
    }
}
