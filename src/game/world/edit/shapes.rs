//! The tiles that an edit covers.

use super::super::big_cat::Girth;
use crate::game::base::prelude::*;
use crate::{BoardError, search::place_missing_ends};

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
    let corners = [
        corner,
        IVec2::new(opposite.x, corner.y),
        opposite,
        IVec2::new(corner.x, opposite.y),
        corner,
    ];
    corners
        .windows(2)
        .flat_map(|side| line(side[0], side[1]))
        .collect()
}

/// The square that a brush of `size` covers at `centre`.
pub fn dab(centre: IVec2, size: u32) -> impl Iterator<Item = IVec2> {
    let size = size as i32;
    let corner = centre - IVec2::splat((size - 1) / 2);
    (0..size * size).map(move |index| corner + IVec2::new(index % size, index / size))
}

/// `board` with the patch of like tiles around `start` turned to `tile`. Nothing blocked lands on the cat, a bone or a link.
pub fn flooded(board: &Board, start: Pos, tile: Tile, options: &Options) -> Board {
    let old = board.tile(start);
    let mut result = board.clone();
    let mut edge = std::collections::VecDeque::from([start]);
    while let Some(pos) = edge.pop_front() {
        if board.contains(pos) && old != tile && result.tile(pos) == old {
            result.set(pos, tile);
            edge.extend(options.moves.tiling().beside(pos));
        }
    }
    if tile.is_blocked() {
        let cat = board
            .cat()
            .into_iter()
            .flat_map(|cat| cat.covered(Girth::of(options).0));
        let link_ends = board.links().iter().flat_map(|link| [link.from, link.to]);
        for end in cat.chain(board.bones().iter().copied()).chain(link_ends) {
            result.set(end, board.tile(end));
        }
    }
    result
}

/// `board` cut or padded with floor at its right and bottom. Ends that fall off are placed afresh.
pub fn resized(
    board: &Board,
    width: u32,
    height: u32,
    options: &Options,
) -> Result<Board, BoardError> {
    let mut result = Board::from_fn(width, height, |pos| {
        if board.contains(pos) {
            board.tile(pos)
        } else {
            Tile::Floor
        }
    })?;
    let fits = |pos: &Pos| pos.x < width && pos.y < height;
    result.set_cat(
        board
            .cat()
            .filter(|cat| cat.covered(Girth::of(options).0).all(|pos| fits(&pos))),
    );
    result.set_bones(board.bones().iter().copied().filter(fits));
    result.set_links(
        board
            .links()
            .iter()
            .copied()
            .filter(|link| fits(&link.from) && fits(&link.to)),
    )?;
    place_missing_ends(&mut result, options);
    Ok(result)
}
