//! Makes a maze by depth-first search: a random walk that backs up from dead ends.
//!
//! Junctions stand on even columns and rows, with a wall or a gap between each pair.

use crate::board::{Board, BoardError, Pos, Tile, rng::SeededRng};

/// The steps from a junction to the four next to it.
const JUNCTION_OFFSETS: [(i32, i32); 4] = [(0, -2), (-2, 0), (0, 2), (2, 0)];

pub(super) fn generate(
    width: u32,
    height: u32,
    density: f64,
    rng: &mut SeededRng,
) -> Result<Board, BoardError> {
    let mut board = Board::from_fn(width, height, |_| Tile::Wall)?;
    carve_corridors(&mut board, rng);

    // A side of even length leaves a strip of wall along the edge, and the bone's corner lies in
    // it. This tile joins that corner to the maze.
    let last_junction_row = (height - 1) / 2 * 2;
    board.set(Pos::new(width - 1, last_junction_row), Tile::Floor);

    // Removing walls between junctions makes loops, and so more than one way through.
    for pos in board.positions() {
        let is_between_junctions = (pos.x + pos.y) % 2 == 1;
        if is_between_junctions && !rng.chance(density) {
            board.set(pos, Tile::Floor);
        }
    }
    Ok(board)
}

/// Joins all the junctions, with exactly one way between any two.
fn carve_corridors(board: &mut Board, rng: &mut SeededRng) {
    let start = Pos::new(0, 0);
    board.set(start, Tile::Floor);
    let mut stack = vec![start];
    while let Some(&here) = stack.last() {
        if let Some(next) = pick_unvisited_junction(board, here, rng) {
            let between = Pos::new(here.x.midpoint(next.x), here.y.midpoint(next.y));
            board.set(between, Tile::Floor);
            board.set(next, Tile::Floor);
            stack.push(next);
        } else {
            stack.pop();
        }
    }
}

/// A random junction next to `here` that is still wall.
fn pick_unvisited_junction(board: &Board, here: Pos, rng: &mut SeededRng) -> Option<Pos> {
    // An array saves an allocation for each of up to four million junctions.
    let mut unvisited = [here; 4];
    let mut count = 0;
    for (dx, dy) in JUNCTION_OFFSETS {
        let next = here.offset(dx, dy);
        if board.contains(next) && board.tile(next) == Tile::Wall {
            unvisited[count] = next;
            count += 1;
        }
    }
    (count > 0).then(|| unvisited[rng.below(count as u32) as usize])
}
