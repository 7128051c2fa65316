//! Which tiles an edit covers: a line, a box, the square of a brush, or a flood fill.

use std::collections::VecDeque;

use bevy::prelude::*;

use crate::game::world::cat_size::CatSize;
use crate::{Board, BoardError, Options, Pos, Tile, search::place_missing_ends};

/// A line whose cells share sides, so that no diagonal move can slip through it.
pub fn line(from: IVec2, to: IVec2) -> Vec<IVec2> {
    let span = (to - from).abs().as_i64vec2();
    let direction = (to - from).signum();
    let mut across = 0;
    let mut down = 0;
    let mut cells = vec![from];
    while across < span.x || down < span.y {
        // Step along whichever axis stays nearer the true line.
        if (2 * across + 1) * span.y < (2 * down + 1) * span.x {
            across += 1;
        } else {
            down += 1;
        }
        cells.push(from + direction * IVec2::new(across as i32, down as i32));
    }
    cells
}

/// The four sides of a box.
pub fn outline(corner: IVec2, opposite: IVec2) -> Vec<IVec2> {
    let corners = [
        corner,
        IVec2::new(opposite.x, corner.y),
        opposite,
        IVec2::new(corner.x, opposite.y),
        corner,
    ];
    corners
        .array_windows()
        .flat_map(|&[from, to]| line(from, to))
        .collect()
}

/// The square that a brush of `size` covers at `centre`.
pub fn brush_square(centre: IVec2, size: u32) -> impl Iterator<Item = IVec2> {
    let size = size as i32;
    let corner = centre - IVec2::splat((size - 1) / 2);
    (0..size * size).map(move |index| corner + IVec2::new(index % size, index / size))
}

/// `board` with the patch of equal tiles around `start` turned to `tile`.
pub fn flood_filled(board: &Board, start: Pos, tile: Tile, options: &Options) -> Board {
    let old = board.tile(start);
    let mut filled = board.clone();
    let mut queue = VecDeque::from([start]);
    while let Some(pos) = queue.pop_front() {
        if board.contains(pos) && old != tile && filled.tile(pos) == old {
            filled.set(pos, tile);
            queue.extend(options.moves.tiling().beside(pos));
        }
    }
    if tile.is_blocked() {
        for pos in occupied_tiles(board, options) {
            filled.set(pos, board.tile(pos));
        }
    }
    filled
}

/// The tiles under the cat, the bones and the ends of links. No wall may land on them.
fn occupied_tiles(board: &Board, options: &Options) -> Vec<Pos> {
    let mut tiles = board.bones().to_vec();
    if let Some(cat) = board.cat() {
        tiles.extend(cat.covered(CatSize::of(options).tiles()));
    }
    for link in board.links() {
        tiles.extend([link.from, link.to]);
    }
    tiles
}

/// `board` cut or padded with floor at its right and bottom. A cat or bone that falls off is placed
/// again.
pub fn resized(
    board: &Board,
    width: u32,
    height: u32,
    options: &Options,
) -> Result<Board, BoardError> {
    let old_tile = |pos| {
        if board.contains(pos) {
            board.tile(pos)
        } else {
            Tile::Floor
        }
    };
    let mut resized = Board::from_fn(width, height, old_tile)?;
    let fits = |pos: Pos| pos.x < width && pos.y < height;
    let cat_size = CatSize::of(options).tiles();
    resized.set_cat(board.cat().filter(|cat| cat.covered(cat_size).all(fits)));
    resized.set_bones(board.bones().iter().copied().filter(|&bone| fits(bone)));
    resized.set_links(
        board
            .links()
            .iter()
            .copied()
            .filter(|link| fits(link.from) && fits(link.to)),
    )?;
    place_missing_ends(&mut resized, options);
    Ok(resized)
}
