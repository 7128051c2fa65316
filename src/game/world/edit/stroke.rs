//! One press, drag and release on the board.

use std::collections::HashSet;

use super::{Carry, MapEditor, shapes};
use crate::Link;
use crate::game::world::prelude::*;

pub enum Stroke {
    Draw {
        tile: Tile,
        shape: BrushShape,
        size: u32,
        erases_links: bool,
        anchor: IVec2,
        last: IVec2,
    },
    /// Held this far from its top-left tile.
    Cat(IVec2),
    Bone(Pos),
    /// All but its far end is settled.
    Link(Link),
    Node(Carry),
    /// All was done by the press.
    Spent,
}

impl Stroke {
    /// Starts a stroke at `pos`. `cat` is where the cat is seen, which is not its start once it has set out.
    pub fn begin(map: &mut MapEditor, brush: Brush, pos: Pos, cat: Option<Pos>) -> Self {
        let board = &*map.board;
        let blocked = board.tile(pos).is_blocked();
        if brush.links() {
            let link = Link {
                one_way: brush.paint == Paint::CatFlap,
                ..Link::both_ways(pos, pos, u32::from(brush.link_cost).into())
            };
            return if blocked {
                Self::Spent
            } else {
                Self::Link(link)
            };
        }
        if board.has_bone(pos) && brush.paint != Paint::Cat {
            let takes_away =
                matches!(brush.paint, Paint::Bone | Paint::Eraser) && board.bones().len() > 1;
            if !takes_away {
                return Self::Bone(pos);
            }
            map.set_bones(
                board
                    .bones()
                    .iter()
                    .copied()
                    .filter(|&bone| bone != pos)
                    .collect(),
            );
            return Self::Spent;
        }
        let held = cat_on(map, pos, cat);
        if held.is_some() || brush.paint == Paint::Cat {
            let mut stroke = Self::Cat(cell_of(pos) - cell_of(held.unwrap_or(pos)));
            stroke.extend(map, cell_of(pos), cat);
            return stroke;
        }
        let Some(mut tile) = brush.tile() else {
            if blocked {
                return Self::Spent;
            }
            map.set_bones(board.bones().iter().copied().chain([pos]).collect());
            return Self::Bone(pos);
        };
        if brush.shape == BrushShape::Fill {
            if board.tile(pos) != tile {
                map.replace_board(shapes::flooded(board, pos, tile, &map.options));
            }
            return Self::Spent;
        }
        if brush.shape == BrushShape::Brush && tile == Tile::Wall && board.tile(pos) == Tile::Wall {
            tile = Tile::Floor;
        }
        let anchor = cell_of(pos);
        let mut stroke = Self::Draw {
            tile,
            shape: brush.shape,
            size: brush.size,
            erases_links: brush.paint == Paint::Eraser,
            anchor,
            last: anchor,
        };
        stroke.extend(map, anchor, cat);
        stroke
    }

    pub fn extend(&mut self, map: &mut MapEditor, cell: IVec2, cat: Option<Pos>) {
        let board = &*map.board;
        let free = on_board(board, cell).filter(|&pos| !board.tile(pos).is_blocked());
        match self {
            Self::Cat(grip) => {
                let place = on_board(board, cell - *grip)
                    .filter(|&pos| board.fits(pos, Girth::of(&map.options).0));
                if let Some(pos) = place.filter(|&pos| board.cat() != Some(pos)) {
                    map.set_cat(pos);
                }
            }
            Self::Bone(held) => {
                if let Some(pos) = free.filter(|&pos| !board.has_bone(pos)) {
                    map.set_bones(
                        board
                            .bones()
                            .iter()
                            .map(|&bone| if bone == *held { pos } else { bone })
                            .collect(),
                    );
                    *held = pos;
                }
            }
            Self::Link(link) => {
                map.revert_stroke();
                if let Some(to) = free.filter(|to| *to != link.from) {
                    // It replaces any link between the same two tiles.
                    let others = map
                        .board
                        .links()
                        .iter()
                        .filter(|other| !other.joins(link.from, to));
                    let links = others.copied().chain([Link { to, ..*link }]).collect();
                    map.set_links(links);
                }
            }
            Self::Draw {
                tile,
                shape,
                size,
                erases_links,
                anchor,
                last,
            } => {
                let cells = match shape {
                    BrushShape::Line => shapes::line(*anchor, cell),
                    BrushShape::Box => shapes::outline(*anchor, cell),
                    BrushShape::Brush | BrushShape::Fill => shapes::line(*last, cell),
                };
                if *shape != BrushShape::Brush {
                    map.revert_stroke();
                }
                *last = cell;
                let mut erased = HashSet::new();
                for cell in cells
                    .into_iter()
                    .flat_map(|centre| shapes::dab(centre, *size))
                {
                    let board = &*map.board;
                    let Some(pos) = on_board(board, cell) else {
                        continue;
                    };
                    let is_link_end =
                        !(board.links_from(pos).is_empty() && board.links_to(pos).is_empty());
                    let occupied =
                        is_link_end || board.has_bone(pos) || cat_on(map, pos, cat).is_some();
                    erased.extend(Some(pos).filter(|_| is_link_end && *erases_links));
                    if !(occupied && tile.is_blocked()) {
                        map.set_tile(pos, *tile);
                    }
                }
                if !erased.is_empty() {
                    let kept = map
                        .board
                        .links()
                        .iter()
                        .filter(|it| !erased.contains(&it.from) && !erased.contains(&it.to));
                    map.set_links(kept.copied().collect());
                }
            }
            Self::Node(_) | Self::Spent => {}
        }
    }
}

/// The cat that covers `pos`: the one that is `seen`, or the one at its start.
fn cat_on(map: &TileMap, pos: Pos, seen: Option<Pos>) -> Option<Pos> {
    seen.into_iter()
        .chain(map.board.cat())
        .find(|cat| cat.covers(Girth::of(&map.options).0, pos))
}
