//! A small picture of a board. Boards that were drawn on the same map share its title, so only a
//! picture tells them apart.

use bevy_egui::egui::{Color32, Pos2, Rect, Sense, Stroke, Ui, Vec2, pos2};

use crate::Pos;
use crate::game::base::{
    art::{Art, AtlasCell},
    theme::{BORDER, FAINT_INK, PAPER},
};
use crate::game::world::map::TileMap;

// These lengths are in points.
const SIDE: f32 = 64.0;
const FIGURE_SIDE: f32 = 14.0;
/// A larger board is shown by a sample of its tiles, with this many across.
const MOST_TILES_ACROSS: u32 = 32;
/// Of a graph's nodes and of its edges.
const MOST_PARTS: usize = 200;

/// All its places are in points from its top-left corner.
#[derive(Default)]
pub(super) struct Thumbnail {
    lines: Vec<[Pos2; 2]>,
    squares: Vec<(Rect, Color32)>,
    figures: Vec<(Pos2, AtlasCell)>,
}

impl Thumbnail {
    pub fn of(map: &TileMap) -> Self {
        let board = &*map.board;
        let shape = map.shape();
        let bounds = shape.bounds(board);
        let scale = SIDE / bounds.size().max_element();
        let place = |pos: Pos| {
            let offset = (shape.centre(pos) - bounds.center()) * scale;
            pos2(SIDE / 2.0 + offset.x, SIDE / 2.0 - offset.y)
        };
        let square = |pos, tiles: u32| {
            let side = (scale * tiles as f32).max(2.0);
            Rect::from_center_size(place(pos), Vec2::splat(side))
        };

        let mut thumbnail = Self::default();
        for link in board.links().iter().take(MOST_PARTS) {
            thumbnail.lines.push([place(link.from), place(link.to)]);
        }
        if board.is_graph() {
            for node in board.positions().take(MOST_PARTS) {
                thumbnail.squares.push((square(node, 1), BORDER));
            }
        } else {
            let step = board
                .width()
                .max(board.height())
                .div_ceil(MOST_TILES_ACROSS);
            for y in (0..board.height()).step_by(step as usize) {
                for x in (0..board.width()).step_by(step as usize) {
                    let pos = Pos::new(x, y);
                    let colour = match board.tile(pos).cost() {
                        None => FAINT_INK,
                        Some(1) => PAPER,
                        Some(_) => BORDER,
                    };
                    thumbnail.squares.push((square(pos, step), colour));
                }
            }
        }
        if let Some(&bone) = board.bones().first() {
            thumbnail.figures.push((place(bone), AtlasCell::BONE));
        }
        if let Some(cat) = board.cat() {
            thumbnail.figures.push((place(cat), AtlasCell::SITTING_CAT));
        }
        thumbnail
    }

    pub fn show(&self, ui: &mut Ui, art: &Art) {
        let (rect, _) = ui.allocate_exact_size(Vec2::splat(SIDE), Sense::hover());
        let corner = rect.min.to_vec2();
        let painter = ui.painter();
        for &(square, colour) in &self.squares {
            painter.rect_filled(square.translate(corner), 0.0, colour);
        }
        for &[from, to] in &self.lines {
            painter.line_segment([from + corner, to + corner], Stroke::new(1.0, FAINT_INK));
        }
        for &(centre, cell) in &self.figures {
            let figure = Rect::from_center_size(centre + corner, Vec2::splat(FIGURE_SIDE));
            art.paint(painter, cell, figure, 1.0);
        }
    }
}
