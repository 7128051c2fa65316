//! The tiles that an edit covers.

use super::super::big_cat::Girth;
use crate::game::base::prelude::*;
use crate::{BoardError, Moves, search::place_missing_ends};

/// A line whose cells share edges, so that no rule for diagonals can slip through it.
pub fn line(from: IVec2, to: IVec2) -> Vec<IVec2> {
    let (span, sign) = ((to - from).abs().as_i64vec2(), (to - from).signum());
    let (mut across, mut down) = (0, 0);
    let mut cells = vec![from];
    while across < span.x || down < span.y {
        if (2 * across + 1) * span.y < (2 * down + 1) * span.x {
            across += 1;
        } else {
            down += 1;
        }
        cells.push(from + sign * IVec2::new(across as i32, down as i32));
    }
    cells
}

pub fn outline(corner: IVec2, opposite: IVec2) -> Vec<IVec2> {
    let corners = [corner, IVec2::new(opposite.x, corner.y), opposite, IVec2::new(corner.x, opposite.y), corner];
    corners.windows(2).flat_map(|side| line(side[0], side[1])).collect()
}

/// The square that a brush of `size` covers at `centre`.
pub fn dab(centre: IVec2, size: u32) -> impl Iterator<Item = IVec2> {
    let size = size as i32;
    let corner = centre - IVec2::splat((size - 1) / 2);
    (0..size * size).map(move |index| corner + IVec2::new(index % size, index / size))
}

/// `board` with the patch of like tiles around `start` turned to `tile`. Nothing blocked lands on the cat or a bone.
pub fn flooded(board: &Board, start: Pos, tile: Tile, options: &Options) -> Board {
    let old = board.tile(start);
    let mut result = board.clone();
    let mut edge = std::collections::VecDeque::from([cell_of(start)]);
    while let Some(cell) = edge.pop_front() {
        let Some(pos) = on_board(board, cell).filter(|&pos| old != tile && result.tile(pos) == old) else { continue };
        result.set(pos, tile);
        edge.extend([IVec2::X, IVec2::NEG_X, IVec2::Y, IVec2::NEG_Y].map(|step| cell + step));
        if options.moves == Moves::Hex {
            let lean = if cell.y % 2 == 1 { 1 } else { -1 };
            edge.extend([cell + IVec2::new(lean, 1), cell + IVec2::new(lean, -1)]);
        }
    }
    if tile.is_blocked() {
        let cat = board.cat().into_iter().flat_map(|cat| cat.covered(Girth::of(options).0));
        for end in cat.chain(board.bones().iter().copied()) {
            result.set(end, board.tile(end));
        }
    }
    result
}

/// `board` cut or padded with floor at its right and bottom. Ends that fall off are placed afresh.
pub fn resized(board: &Board, width: u32, height: u32, options: &Options) -> Result<Board, BoardError> {
    let mut result =
        Board::from_fn(width, height, |pos| if board.contains(pos) { board.tile(pos) } else { Tile::Floor })?;
    let fits = |pos: &Pos| pos.x < width && pos.y < height;
    result.set_cat(board.cat().filter(|cat| cat.covered(Girth::of(options).0).all(|pos| fits(&pos))));
    result.set_bones(board.bones().iter().copied().filter(fits));
    place_missing_ends(&mut result, options);
    Ok(result)
}
