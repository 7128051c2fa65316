//! The village's map says only what each tile costs. This file works out how the village looks.
//!
//! A patch of roofed tiles that touches a door is a house, and the walls beside it are its walls.
//! Any other patch is a treetop, with a trunk in the middle. Every other wall is a hedge. A tile
//! that costs 1 is a path, and one that costs 2 is grass.

use std::collections::HashSet;

use bevy::{math::vec2, prelude::*};

use crate::game::base::{
    art::{AtlasCell, Ground},
    shape::{TileShape, cell_of, on_board},
};
use crate::game::world::edit::brush_square;
use crate::{Board, Pos, Tile};

pub(super) const GRASS: Tile = Tile::Rough(2);
/// About one tile of grass in this many is drawn as meadow.
const MEADOW_RARITY: u32 = 5;
/// About one tile of grass in this many has flowers.
const FLOWER_RARITY: u32 = 29;

// These are measured in tiles.
const TREETOP_OFFSET: Vec2 = vec2(0.0, 0.1);
const TREETOP_OVERHANG: f32 = 0.1;
const CHIMNEY_OFFSET: Vec2 = vec2(0.0, 0.5);
const CHIMNEY_SIZE: f32 = 1.3;

/// All that is drawn of the village, apart from its cat and its doors.
pub struct Scenery {
    pub canopies: Vec<CanopyLayout>,
    pub flowers: Vec<Pos>,
    /// Each tile's art, row by row.
    pub ground: Vec<Ground>,
    width: u32,
}

/// A roof or a treetop.
pub struct CanopyLayout {
    pub tiles_beneath: HashSet<Pos>,
    pub sprites: Vec<CanopySprite>,
}

pub struct CanopySprite {
    pub image: AtlasCell,
    pub centre: Vec2,
    /// Its width and height, in tiles.
    pub size: f32,
}

impl Scenery {
    pub fn new(board: &Board) -> Self {
        let mut scenery = Self {
            canopies: Vec::new(),
            flowers: Vec::new(),
            ground: Vec::new(),
            width: board.width(),
        };
        for pos in board.positions() {
            scenery.ground.push(outdoor_ground(board, pos));
            if board.tile(pos) == GRASS && noise(pos) % FLOWER_RARITY == 1 {
                scenery.flowers.push(pos);
            }
        }

        let mut covered = HashSet::new();
        for pos in board.positions() {
            if board.tile(pos) != Tile::Roof || covered.contains(&pos) {
                continue;
            }
            let patch = roofed_patch(board, pos);
            covered.extend(patch.iter().copied());
            if patch.iter().any(|&pos| board.tile(pos) == Tile::Door) {
                scenery.add_house(board, patch);
            } else {
                scenery.add_tree(patch);
            }
        }
        scenery
    }

    pub fn ground_at(&self, pos: Pos) -> Ground {
        self.ground[self.index_of(pos)]
    }

    fn set_ground(&mut self, pos: Pos, ground: Ground) {
        let index = self.index_of(pos);
        self.ground[index] = ground;
    }

    fn index_of(&self, pos: Pos) -> usize {
        (pos.y * self.width + pos.x) as usize
    }

    fn add_house(&mut self, board: &Board, patch: HashSet<Pos>) {
        let front_row = bounds(&patch).max.y as u32;
        let mut indoors = patch.clone();
        indoors.retain(|&pos| board.tile(pos) == Tile::Roof);
        for &inside in &indoors {
            for pos in three_by_three(board, inside) {
                self.set_ground(pos, house_ground(board, pos, front_row));
            }
        }
        self.canopies.push(CanopyLayout {
            tiles_beneath: patch,
            sprites: roof_sprites(board, bounds(&indoors)),
        });
    }

    fn add_tree(&mut self, patch: HashSet<Pos>) {
        let IRect { min, max } = bounds(&patch);
        let trunk = (min + max) / 2;
        self.set_ground(Pos::new(trunk.x as u32, trunk.y as u32), Ground::Trunk);

        let middle =
            (TileShape::Square.cell_centre(min) + TileShape::Square.cell_centre(max)) / 2.0;
        let tiles_across = (max - min).max_element() + 1;
        let treetop = CanopySprite {
            image: AtlasCell::TREETOP,
            centre: middle + TREETOP_OFFSET,
            size: tiles_across as f32 + TREETOP_OVERHANG,
        };
        self.canopies.push(CanopyLayout {
            tiles_beneath: patch,
            sprites: vec![treetop],
        });
    }
}

/// How a tile looks if it is not part of a house or a tree.
fn outdoor_ground(board: &Board, pos: Pos) -> Ground {
    match board.tile(pos) {
        Tile::Wall => Ground::Hedge,
        Tile::Lake => Ground::Lake,
        Tile::Swamp => Ground::Swamp,
        Tile::Floor | Tile::Door => Ground::Path,
        _ if noise(pos).is_multiple_of(MEADOW_RARITY) => Ground::Meadow,
        _ => Ground::Grass,
    }
}

/// How a tile of a house looks. Every second tile of the front wall has a window.
fn house_ground(board: &Board, pos: Pos, front_row: u32) -> Ground {
    if board.tile(pos) != Tile::Wall {
        return Ground::Floorboards;
    }
    let is_front_wall = pos.y >= front_row && board.tile(Pos::new(pos.x, pos.y - 1)) == Tile::Roof;
    if is_front_wall && pos.x.is_multiple_of(2) {
        Ground::HouseWindow
    } else {
        Ground::HouseWall
    }
}

/// A roof over the cells `indoors` and their walls. It leaves the front wall and the outer doors
/// in view.
fn roof_sprites(board: &Board, indoors: IRect) -> Vec<CanopySprite> {
    let left = indoors.min.x - 1;
    let right = indoors.max.x + 1;
    let top = indoors.min.y - 1;
    let bottom = indoors.max.y;
    let ridge = top + (bottom - top - 1) / 2;

    let mut sprites = Vec::new();
    for y in top..=bottom {
        let image = if y < ridge {
            AtlasCell::UPPER_ROOF
        } else if y == ridge {
            AtlasCell::RIDGE
        } else if y < bottom {
            AtlasCell::LOWER_ROOF
        } else {
            AtlasCell::EAVE
        };
        for x in left..=right {
            let cell = IVec2::new(x, y);
            let is_outer_wall = x == left || x == right || y == top;
            let is_door = on_board(board, cell).is_some_and(|pos| board.tile(pos) == Tile::Door);
            if is_outer_wall && is_door {
                continue;
            }
            sprites.push(CanopySprite {
                image,
                centre: TileShape::Square.cell_centre(cell),
                size: 1.0,
            });
        }
    }
    sprites.push(CanopySprite {
        image: AtlasCell::CHIMNEY,
        centre: TileShape::Square.cell_centre(IVec2::new(right - 1, ridge)) + CHIMNEY_OFFSET,
        size: CHIMNEY_SIZE,
    });
    sprites
}

/// A flood fill: the roofed tiles joined to `start`, with the doors that lead to and between them.
fn roofed_patch(board: &Board, start: Pos) -> HashSet<Pos> {
    let mut patch = HashSet::from([start]);
    let mut to_visit = vec![start];
    while let Some(pos) = to_visit.pop() {
        for next in three_by_three(board, pos) {
            let is_diagonal = next.x != pos.x && next.y != pos.y;
            let belongs = matches!(board.tile(next), Tile::Roof | Tile::Door);
            if belongs && !is_diagonal && patch.insert(next) {
                to_visit.push(next);
            }
        }
    }
    patch
}

/// The tile at `pos` and the eight around it, as far as they are on the board.
fn three_by_three(board: &Board, pos: Pos) -> impl Iterator<Item = Pos> {
    brush_square(cell_of(pos), 3).filter_map(|cell| on_board(board, cell))
}

/// The smallest rectangle of cells that holds all of `tiles`. Both of its corners are inside it.
fn bounds(tiles: &HashSet<Pos>) -> IRect {
    let mut rect = IRect::EMPTY;
    for &pos in tiles {
        rect = rect.union_point(cell_of(pos));
    }
    rect
}

/// A hash of `pos`. It looks random, but the flowers stay where they are when a hedge is planted.
fn noise(pos: Pos) -> u32 {
    let mixed = pos.x.wrapping_mul(73_856_093) ^ pos.y.wrapping_mul(19_349_663);
    mixed.wrapping_mul(2_654_435_761) >> 16
}
