//! One press, drag and release on the board.

use bevy::math::IVec2;

use super::{
    Document, Paint, Shape, Tool,
    shapes::{self, on_board},
};
use crate::{Pos, Tile};

pub(super) enum Stroke {
    Draw {
        tile: Tile,
        shape: Shape,
        size: u32,
        anchor: IVec2,
        last: IVec2,
    },
    Cat,
    Bone(Pos),
    /// All was done by the press.
    Spent,
}

impl Stroke {
    /// Starts a stroke at `pos`. `cat` is where the cat is seen, which is not its start once it has set out.
    pub fn begin(document: &mut Document, tool: Tool, pos: Pos, cat: Option<Pos>) -> Self {
        let board = document.board();
        let blocked = board.tile(pos).is_blocked();
        if board.has_bone(pos) && tool.paint != Paint::Cat {
            let takes_away = matches!(tool.paint, Paint::Bone | Paint::Eraser) && board.bones().len() > 1;
            if !takes_away {
                return Self::Bone(pos);
            }
            document.set_bones(board.bones().iter().copied().filter(|&bone| bone != pos).collect());
            return Self::Spent;
        }
        if [cat, board.cat()].contains(&Some(pos)) || tool.paint == Paint::Cat {
            let mut stroke = Self::Cat;
            stroke.extend(document, shapes::cell_of(pos), cat);
            return stroke;
        }
        let Some(mut tile) = tool.tile() else {
            if blocked {
                return Self::Spent;
            }
            document.set_bones(board.bones().iter().copied().chain([pos]).collect());
            return Self::Bone(pos);
        };
        if tool.shape == Shape::Fill {
            if board.tile(pos) != tile {
                document.replace_board(shapes::flooded(board, pos, tile, document.options().moves));
            }
            return Self::Spent;
        }
        if tool.shape == Shape::Brush && tile == Tile::Wall && board.tile(pos) == Tile::Wall {
            tile = Tile::Floor;
        }
        let anchor = shapes::cell_of(pos);
        let mut stroke = Self::Draw { tile, shape: tool.shape, size: tool.size, anchor, last: anchor };
        stroke.extend(document, anchor, cat);
        stroke
    }

    pub fn extend(&mut self, document: &mut Document, cell: IVec2, cat: Option<Pos>) {
        let board = document.board();
        let free = on_board(board, cell).filter(|&pos| !board.tile(pos).is_blocked());
        match self {
            Self::Cat => {
                if let Some(pos) = free.filter(|&pos| board.cat() != Some(pos)) {
                    document.set_cat(pos);
                }
            }
            Self::Bone(held) => {
                if let Some(pos) = free.filter(|&pos| !board.has_bone(pos)) {
                    document
                        .set_bones(board.bones().iter().map(|&bone| if bone == *held { pos } else { bone }).collect());
                    *held = pos;
                }
            }
            Self::Draw { tile, shape, size, anchor, last } => {
                let cells = match shape {
                    Shape::Line => shapes::line(*anchor, cell),
                    Shape::Box => shapes::outline(*anchor, cell),
                    Shape::Brush | Shape::Fill => shapes::line(*last, cell),
                };
                if *shape != Shape::Brush {
                    document.revert_stroke();
                }
                *last = cell;
                for cell in cells.into_iter().flat_map(|centre| shapes::dab(centre, *size)) {
                    let board = document.board();
                    let Some(pos) = on_board(board, cell) else { continue };
                    let occupied = board.has_bone(pos) || [cat, board.cat()].contains(&Some(pos));
                    if !(occupied && tile.is_blocked()) {
                        document.set_tile(pos, *tile);
                    }
                }
            }
            Self::Spent => {}
        }
    }
}
