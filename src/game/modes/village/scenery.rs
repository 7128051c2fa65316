//! How the village looks, worked out from its map.
//!
//! A patch of roofed tiles that touches a door is a house, and the walls beside it are its walls. Any other patch is
//! a treetop, with a trunk in the middle. Every other wall is hedge. Cost 1 is path, and cost 2 is grass.

use std::collections::HashSet;

use bevy::{math::vec2, prelude::*};

use crate::game::base::{
    art::{AtlasCell, Ground},
    shape::{TileShape, cell_of, on_board},
};
use crate::game::world::edit::brush_square;
use crate::{Board, Pos, Tile};

/// A sprite, its centre and its size.
type Piece = (AtlasCell, Vec2, f32);

pub struct Scenery {
    /// Each roof or treetop: the tiles beneath it, and its sprites.
    pub canopies: Vec<(HashSet<Pos>, Vec<Piece>)>,
    pub flowers: Vec<Pos>,
    /// Row by row.
    pub ground: Vec<Ground>,
    width: u32,
}

/// A number that looks random and is always the same for a tile.
fn speckle(pos: Pos) -> u32 {
    (pos.x.wrapping_mul(73_856_093) ^ pos.y.wrapping_mul(19_349_663)).wrapping_mul(2_654_435_761)
        >> 16
}

fn around(board: &Board, pos: Pos) -> impl Iterator<Item = Pos> {
    brush_square(cell_of(pos), 3).filter_map(|cell| on_board(board, cell))
}

impl Scenery {
    pub fn new(board: &Board) -> Self {
        let open_air = |pos| match board.tile(pos) {
            Tile::Wall => Ground::Hedge,
            Tile::Lake => Ground::Lake,
            Tile::Swamp => Ground::Swamp,
            Tile::Floor | Tile::Door => Ground::Path,
            _ if speckle(pos).is_multiple_of(5) => Ground::Meadow,
            _ => Ground::Grass,
        };
        let flowers = board
            .positions()
            .filter(|&pos| board.tile(pos) == Tile::Rough(2) && speckle(pos) % 29 == 1)
            .collect();
        let mut scenery = Self {
            canopies: Vec::new(),
            flowers,
            ground: board.positions().map(open_air).collect(),
            width: board.width(),
        };
        let mut seen = HashSet::new();
        for start in board
            .positions()
            .filter(|&pos| board.tile(pos) == Tile::Roof)
        {
            if !seen.contains(&start) {
                let patch = roofed_patch(board, start);
                seen.extend(patch.iter().copied());
                scenery.cover(board, patch);
            }
        }
        scenery
    }

    pub fn ground(&self, pos: Pos) -> Ground {
        self.ground[(pos.y * self.width + pos.x) as usize]
    }

    fn cover(&mut self, board: &Board, patch: HashSet<Pos>) {
        let corners = |pick: fn(IVec2, IVec2) -> IVec2| {
            patch
                .iter()
                .map(|&pos| cell_of(pos))
                .reduce(pick)
                .unwrap_or_default()
        };
        let (first, last) = (corners(IVec2::min), corners(IVec2::max));
        let centre = |cell| TileShape::Square.cell_centre(cell);
        let mut lay = |cell: IVec2, ground| {
            self.ground[(cell.y as u32 * self.width + cell.x as u32) as usize] = ground;
        };
        let mut pieces = Vec::new();
        if patch.iter().any(|&pos| board.tile(pos) == Tile::Door) {
            for pos in patch
                .iter()
                .filter(|&&pos| board.tile(pos) == Tile::Roof)
                .flat_map(|&pos| around(board, pos))
            {
                let glazed = pos.y as i32 >= last.y
                    && board.tile(Pos::new(pos.x, pos.y - 1)) == Tile::Roof
                    && pos.x % 2 == 0;
                let wall = if glazed {
                    Ground::HouseWindow
                } else {
                    Ground::HouseWall
                };
                lay(
                    cell_of(pos),
                    if board.tile(pos) == Tile::Wall {
                        wall
                    } else {
                        Ground::Floorboards
                    },
                );
            }
            pieces = roof(board, &patch);
        } else {
            lay((first + last) / 2, Ground::Trunk);
            pieces.push((
                AtlasCell::TREETOP,
                (centre(first) + centre(last)) / 2.0 + vec2(0.0, 0.1),
                (last - first).max_element() as f32 + 1.1,
            ));
        }
        self.canopies.push((patch, pieces));
    }
}

/// The roofed tiles joined to `start`, with the doors that lead to and between them.
fn roofed_patch(board: &Board, start: Pos) -> HashSet<Pos> {
    let (mut patch, mut edge) = (HashSet::from([start]), vec![start]);
    while let Some(pos) = edge.pop() {
        let beside = around(board, pos).filter(|next| next.x == pos.x || next.y == pos.y);
        edge.extend(beside.filter(|&next| {
            matches!(board.tile(next), Tile::Roof | Tile::Door) && patch.insert(next)
        }));
    }
    patch
}

/// Roof tiles over all of a house but its front wall and its side doors.
fn roof(board: &Board, house: &HashSet<Pos>) -> Vec<Piece> {
    let rooms = || {
        house
            .iter()
            .filter(|&&pos| board.tile(pos) == Tile::Roof)
            .map(|&pos| cell_of(pos))
    };
    let first = rooms().reduce(IVec2::min).unwrap_or_default() - IVec2::ONE;
    let last = rooms().reduce(IVec2::max).unwrap_or_default() + IVec2::X;
    let ridge = first.y + (last.y - first.y - 1) / 2;
    let mut pieces = Vec::new();
    for cell in (first.y..=last.y).flat_map(|y| (first.x..=last.x).map(move |x| IVec2::new(x, y))) {
        let outer = cell.x == first.x || cell.x == last.x || cell.y == first.y;
        if outer && on_board(board, cell).is_some_and(|pos| board.tile(pos) == Tile::Door) {
            continue;
        }
        let piece = match cell.y {
            y if y < ridge => AtlasCell::UPPER_ROOF,
            y if y == ridge => AtlasCell::RIDGE,
            y if y < last.y => AtlasCell::LOWER_ROOF,
            _ => AtlasCell::EAVE,
        };
        pieces.push((piece, TileShape::Square.cell_centre(cell), 1.0));
    }
    pieces.push((
        AtlasCell::CHIMNEY,
        TileShape::Square.cell_centre(IVec2::new(last.x - 1, ridge)) + vec2(0.0, 0.5),
        1.3,
    ));
    pieces
}
