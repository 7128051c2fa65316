//! A maze, carved by a random walk that backs up from dead ends.

use super::Dice;
use crate::board::{Board, BoardError, Pos, Tile};

/// Junctions stand on even columns and rows, with a wall or a gap between each pair.
pub(super) fn carve(
    width: u32,
    height: u32,
    density: f64,
    dice: &mut Dice,
) -> Result<Board, BoardError> {
    let mut board = Board::from_fn(width, height, |_| Tile::Wall)?;
    let mut trail = vec![Pos::new(0, 0)];
    board.set(trail[0], Tile::Floor);
    while let Some(&here) = trail.last() {
        let Some(next) = fresh_junction(&board, here, dice) else {
            trail.pop();
            continue;
        };
        board.set(
            Pos::new(here.x.midpoint(next.x), here.y.midpoint(next.y)),
            Tile::Floor,
        );
        board.set(next, Tile::Floor);
        trail.push(next);
    }
    // An even side leaves a strip of wall along the edge, and the bone's corner lies in it.
    board.set(Pos::new(width - 1, (height - 1) & !1), Tile::Floor);

    for pos in board.positions().filter(|pos| (pos.x + pos.y) % 2 == 1) {
        if !dice.chance(density) {
            board.set(pos, Tile::Floor);
        }
    }
    Ok(board)
}

fn fresh_junction(board: &Board, here: Pos, dice: &mut Dice) -> Option<Pos> {
    let mut fresh = [here; 4];
    let mut count = 0;
    for (dx, dy) in [(0, -2), (-2, 0), (0, 2), (2, 0)] {
        let next = Pos::new(
            here.x.wrapping_add_signed(dx),
            here.y.wrapping_add_signed(dy),
        );
        if board.contains(next) && board.tile(next) == Tile::Wall {
            fresh[count] = next;
            count += 1;
        }
    }
    (count > 0).then(|| fresh[dice.below(count as u32) as usize])
}
