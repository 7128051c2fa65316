//! A path as a few straight lines.
//!
//! Lines and the stretches they replace are measured alike: from centre to centre, each part's true length times the
//! cost of the tile it lies in.

use super::Corners;
use crate::{Board, Pos};

/// The most steps that one line is first tried against. Lines are joined afterwards where they can be.
const LONGEST_TRY: usize = 2 * Board::MAX_SIDE as usize;

pub(super) fn waypoints(board: &Board, path: &[Pos], corners: Corners) -> Vec<Pos> {
    if path.is_empty() {
        return Vec::new();
    }
    // Straight and diagonal half steps so far, each times its ground: whole numbers, so long paths lose no precision.
    let mut walked = vec![[0_u64; 2]];
    for pair in path.windows(2) {
        let mut sums = walked[walked.len() - 1];
        sums[usize::from(pair[0].x != pair[1].x && pair[0].y != pair[1].y)] +=
            ground(board, pair[0]) + ground(board, pair[1]);
        walked.push(sums);
    }
    let can_replace = |from: usize, to: usize| {
        let [straight, diagonal] =
            [0, 1].map(|kind| (walked[to][kind] - walked[from][kind]) as f64);
        let stretch = f64::midpoint(straight, diagonal * std::f64::consts::SQRT_2);
        line_cost(board, path[from], path[to], corners)
            .is_some_and(|line| line <= stretch * (1.0 + 1e-13))
    };

    let last = path.len() - 1;
    let mut kept = vec![0];
    let mut from = 0;
    while from < last {
        // Halve the reach until a line works, then feel forward: trying every tile would take quadratic time.
        let mut reach = LONGEST_TRY;
        while reach > 1 && (from + reach / 2 >= last || !can_replace(from, last.min(from + reach)))
        {
            reach /= 2;
        }
        let mut to = last.min(from + reach);
        while reach > 1 {
            reach /= 2;
            if to + reach <= last && can_replace(from, to + reach) {
                to += reach;
            }
        }
        while kept.len() > 1 && can_replace(kept[kept.len() - 2], to) {
            kept.pop();
        }
        kept.push(to);
        from = to;
    }
    kept.into_iter().map(|index| path[index]).collect()
}

/// 0 where blocked.
fn ground(board: &Board, pos: Pos) -> u64 {
    board.tile(pos).cost().map_or(0, u64::from)
}

/// `None` if the line crosses a wall or touches a corner that the rule forbids.
fn line_cost(board: &Board, from: Pos, to: Pos, corners: Corners) -> Option<f64> {
    let (across, down) = (
        u64::from(from.x.abs_diff(to.x)),
        u64::from(from.y.abs_diff(to.y)),
    );
    let (dx, dy) = (to.x.cmp(&from.x) as i32, to.y.cmp(&from.y) as i32);
    // Time runs from 0 to `end` along the line, on a scale where every tile edge is crossed at a whole number.
    let (half_column, half_row) = (down.max(1), across.max(1));
    let end = 2 * half_column * half_row;
    let mut next_column = if across == 0 { u64::MAX } else { half_column };
    let mut next_row = if down == 0 { u64::MAX } else { half_row };
    let (mut pos, mut now, mut total) = (from, 0, 0);
    loop {
        let leaves = next_column.min(next_row).min(end);
        total += (leaves - now) * Some(ground(board, pos)).filter(|cost| *cost > 0)?;
        if leaves == end {
            return Some(
                total as f64 / end as f64 * ((across * across + down * down) as f64).sqrt(),
            );
        }
        now = leaves;
        if next_column == next_row {
            let walls = [pos.offset(dx, 0), pos.offset(0, dy)]
                .into_iter()
                .filter(|side| board.tile(*side).is_blocked());
            if matches!(
                (corners, walls.count()),
                (Corners::Never, 1..) | (Corners::One, 2)
            ) {
                return None;
            }
        }
        if next_column == now {
            (pos, next_column) = (pos.offset(dx, 0), next_column + 2 * half_column);
        }
        if next_row == now {
            (pos, next_row) = (pos.offset(0, dy), next_row + 2 * half_row);
        }
    }
}
