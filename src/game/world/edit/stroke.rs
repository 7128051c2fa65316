//! One press, drag and release on a board of tiles. What it does depends on the brush and on what
//! was pressed: it may paint tiles, carry the cat or a bone, or draw a link.
//!
//! Throughout, `walking_cat` is where the cat is seen, which is not its start once it has set out.

use std::collections::HashSet;

use bevy::prelude::*;

use super::{
    brush::{Brush, BrushShape, Paint},
    history::MapEditor,
    shapes,
};
use crate::game::base::shape::{cell_of, on_board};
use crate::game::world::{cat_size::CatSize, map::TileMap};
use crate::{Link, Pos, Tile};

pub(super) enum TileStroke {
    Paint(Painting),
    /// Carries the cat, which is held this far from its top-left tile.
    Cat(IVec2),
    /// Carries the bone that is now on this tile.
    Bone(Pos),
    /// Draws a link. All but its far end is settled.
    Link(Link),
    /// The press did all that there was to do.
    Finished,
}

pub(super) struct Painting {
    tile: Tile,
    brush: Brush,
    first_cell: IVec2,
    last_cell: IVec2,
}

impl TileStroke {
    /// Starts a stroke at `pos`.
    pub fn begin(map: &mut MapEditor, brush: Brush, pos: Pos, walking_cat: Option<Pos>) -> Self {
        let is_blocked = map.board.tile(pos).is_blocked();
        if brush.makes_links() {
            if is_blocked {
                return Self::Finished;
            }
            let mut link = Link::both_ways(pos, pos, u32::from(brush.link_cost).into());
            link.one_way = brush.paint == Paint::CatFlap;
            return Self::Link(link);
        }
        if map.board.has_bone(pos) && brush.paint != Paint::Cat {
            return Self::begin_on_bone(map, brush, pos);
        }
        let held_cat = cat_covering(map, pos, walking_cat);
        if held_cat.is_some() || brush.paint == Paint::Cat {
            let cat = held_cat.unwrap_or(pos);
            carry_cat(map, cell_of(cat));
            return Self::holding_cat(cat, pos);
        }
        match brush.tile() {
            Some(tile) => Self::begin_painting(map, brush, tile, pos, walking_cat),
            // The only brush left is the bone's.
            None if is_blocked => Self::Finished,
            None => {
                let mut bones = map.board.bones().to_vec();
                bones.push(pos);
                map.set_bones(bones);
                Self::Bone(pos)
            }
        }
    }

    /// Takes hold, at `pos`, of the cat whose top-left tile is `cat`.
    pub fn holding_cat(cat: Pos, pos: Pos) -> Self {
        Self::Cat(cell_of(pos) - cell_of(cat))
    }

    /// The eraser and the bone's own brush take a bone away, unless it is the last. Any other picks
    /// it up.
    fn begin_on_bone(map: &mut MapEditor, brush: Brush, pos: Pos) -> Self {
        let mut bones = map.board.bones().to_vec();
        if !matches!(brush.paint, Paint::Bone | Paint::Eraser) || bones.len() == 1 {
            return Self::Bone(pos);
        }
        bones.retain(|&bone| bone != pos);
        map.set_bones(bones);
        Self::Finished
    }

    fn begin_painting(
        map: &mut MapEditor,
        brush: Brush,
        mut tile: Tile,
        pos: Pos,
        walking_cat: Option<Pos>,
    ) -> Self {
        let is_there_already = map.board.tile(pos) == tile;
        if brush.shape == BrushShape::Fill {
            if !is_there_already {
                map.replace_board(shapes::flood_filled(&map.board, pos, tile, &map.options));
            }
            return Self::Finished;
        }
        // A stroke that begins on a wall takes walls away.
        if brush.shape == BrushShape::Brush && tile == Tile::Wall && is_there_already {
            tile = Tile::Floor;
        }
        let cell = cell_of(pos);
        let mut painting = Painting {
            tile,
            brush,
            first_cell: cell,
            last_cell: cell,
        };
        painting.extend(map, cell, walking_cat);
        Self::Paint(painting)
    }

    /// Carries the stroke on to `cell`, which may be off the board.
    pub fn extend(&mut self, map: &mut MapEditor, cell: IVec2, walking_cat: Option<Pos>) {
        let free_tile = on_board(&map.board, cell).filter(|&pos| !map.board.tile(pos).is_blocked());
        match self {
            Self::Paint(painting) => painting.extend(map, cell, walking_cat),
            Self::Cat(held_at) => carry_cat(map, cell - *held_at),
            Self::Bone(held) => {
                if let Some(pos) = free_tile
                    && !map.board.has_bone(pos)
                {
                    let moved = |&bone: &Pos| if bone == *held { pos } else { bone };
                    map.set_bones(map.board.bones().iter().map(moved).collect());
                    *held = pos;
                }
            }
            Self::Link(link) => {
                map.revert_change();
                if let Some(to) = free_tile
                    && to != link.from
                {
                    // It replaces any link between the same two tiles.
                    let mut links = map.board.links().to_vec();
                    links.retain(|other| !other.joins(link.from, to));
                    links.push(Link { to, ..*link });
                    map.set_links(links);
                }
            }
            Self::Finished => {}
        }
    }
}

impl Painting {
    fn extend(&mut self, map: &mut MapEditor, cell: IVec2, walking_cat: Option<Pos>) {
        let centres = match self.brush.shape {
            BrushShape::Line => shapes::line(self.first_cell, cell),
            BrushShape::Box => shapes::outline(self.first_cell, cell),
            BrushShape::Brush | BrushShape::Fill => shapes::line(self.last_cell, cell),
        };
        // A line or a box is drawn again from its first cell, at every move.
        if self.brush.shape != BrushShape::Brush {
            map.revert_change();
        }
        self.last_cell = cell;

        let mut link_ends = HashSet::new();
        for cell in centres
            .into_iter()
            .flat_map(|centre| shapes::brush_square(centre, self.brush.size))
        {
            let board = &*map.board;
            let Some(pos) = on_board(board, cell) else {
                continue;
            };
            let is_link_end = !board.links_from(pos).is_empty() || !board.links_to(pos).is_empty();
            if is_link_end {
                link_ends.insert(pos);
            }
            let is_occupied =
                is_link_end || board.has_bone(pos) || cat_covering(map, pos, walking_cat).is_some();
            if !(is_occupied && self.tile.is_blocked()) {
                map.set_tile(pos, self.tile);
            }
        }
        if self.brush.paint == Paint::Eraser && !link_ends.is_empty() {
            let mut links = map.board.links().to_vec();
            links.retain(|link| !link_ends.contains(&link.from) && !link_ends.contains(&link.to));
            map.set_links(links);
        }
    }
}

/// Puts the cat's top-left tile on `cell`, if the cat fits there.
fn carry_cat(map: &mut MapEditor, cell: IVec2) {
    if let Some(pos) = on_board(&map.board, cell)
        && map.board.fits(pos, CatSize::of(&map.options).tiles())
        && map.board.cat() != Some(pos)
    {
        map.set_cat(pos);
    }
}

/// The top-left tile of the cat that covers `pos`: the walking cat, or else the one at the start.
fn cat_covering(map: &TileMap, pos: Pos, walking_cat: Option<Pos>) -> Option<Pos> {
    let size = CatSize::of(&map.options).tiles();
    [walking_cat, map.board.cat()]
        .into_iter()
        .flatten()
        .find(|cat| cat.covers(size, pos))
}
