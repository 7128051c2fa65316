//! Writes numbers in the corners of tiles, and beside the board.

use std::collections::HashSet;

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Color32, FontId, Painter, pos2, vec2};

use super::style::{DIGIT_WIDTH, NumberStyle, SMALLEST_TYPE};
use crate::game::base::{
    gui::Gui,
    theme::{CARD, FAINT_INK, INK, bold},
};
use crate::game::world::{
    pane::{BoardView, Pane},
    tiles::TileInView,
};
use crate::{Board, Cost, Pos, Score, teach::Quantity};

/// Points a tile, below which it has no numbers.
const SMALLEST_LABELLED_TILE: f32 = 29.0;
/// F is this much larger than G and H.
const F_SCALE: f32 = 1.15;
/// The share of a line's height that is empty above the digits, and again below them.
const LINE_MARGIN: f32 = 0.18;
const COST_COLOUR: Color32 = Color32::from_rgb(70, 40, 10);

/// Writes in the corners of a pane's tiles.
pub struct TileLabels<'a> {
    painter: Painter,
    pane: &'a Pane,
    /// Points across a row of numbers.
    room: f32,
    largest_type: f32,
    /// The part of the screen that the cat's body covers.
    pub cat: Option<egui::Rect>,
    /// A big cat's top-left tile, and all that it stands on. Only that tile gets numbers, since
    /// those around the cat's edge would read as one tile's.
    pub big_cat: Option<(Pos, egui::Rect)>,
}

impl<'a> TileLabels<'a> {
    pub fn new(gui: &Gui, pane: &'a Pane) -> Self {
        // A node has no neighbour touching it, so even a small one has room for F alone.
        let has_numbers = pane.tile >= SMALLEST_LABELLED_TILE || pane.view() == BoardView::Nodes;
        let least_type = if has_numbers {
            (pane.tile * 0.27).clamp(SMALLEST_TYPE, 12.0)
        } else {
            0.0
        };
        Self {
            painter: gui.painter(pane.rect),
            pane,
            room: pane.shape.room_for_numbers(pane.tile),
            largest_type: pane.shape.type_size(pane.tile).clamp(least_type, 34.0),
            cat: None,
            big_cat: None,
        }
    }

    /// Returns where the digits are, measured from the middle of the tile.
    fn write(
        &self,
        pos: Pos,
        corner: Align2,
        text: String,
        font: FontId,
        colour: Color32,
    ) -> Option<egui::Rect> {
        let centre = self.pane.centre(pos);
        if let Some((cat_tile, footprint)) = self.big_cat
            && footprint.contains(centre)
            && pos != cat_tile
        {
            return None;
        }
        let (offset, anchor) = self.pane.shape.number_spot(pos, corner, self.pane.tile);
        let text = self.painter.layout_no_wrap(text, font, colour);
        let line = anchor.anchor_size(centre + vec2(offset.x, offset.y), text.size());
        let digits = line.shrink2(vec2(0.0, line.height() * LINE_MARGIN));
        // Digits cannot be read against fur, so there they get a plain background.
        if self.cat.is_some_and(|cat| cat.intersects(digits)) {
            self.painter.rect_filled(digits.expand(1.5), 3.0, CARD);
        }
        self.painter.galley(line.min, text, colour);
        Some(digits.translate(-centre.to_vec2()))
    }

    /// Which of the `wanted` numbers fit on every tile, and in what style. With too little room, G
    /// and H are left out first.
    fn choose_styles(
        &self,
        scores: &[(Pos, Score)],
        wanted: &[Quantity],
    ) -> Vec<(Quantity, NumberStyle)> {
        let Some((&first, others)) = wanted.split_first() else {
            return Vec::new();
        };
        let firsts: Vec<_> = scores.iter().map(|&(_, score)| [first.of(score)]).collect();
        let Some(mut alone) = NumberStyle::fitting(&firsts, self.room, self.largest_type * F_SCALE)
        else {
            return Vec::new();
        };
        let bottom_rows: Vec<_> = scores.iter().map(|(_, score)| [score.g, score.h]).collect();
        let bottom = NumberStyle::fitting(&bottom_rows, self.room, self.largest_type)
            .filter(|_| self.pane.tile >= self.pane.shape.smallest_with_two_rows());
        let Some(bottom) = bottom else {
            return vec![(first, alone)];
        };

        alone.decimals = alone.decimals.min(bottom.decimals);
        let first_style = if first == Quantity::F { alone } else { bottom };
        let mut styles = vec![(first, first_style)];
        styles.extend(others.iter().map(|&quantity| (quantity, bottom)));
        styles
    }

    /// F goes top left, G bottom left and H bottom right. Those that are `asked` for are question
    /// marks. Returns which numbers had room, and the part of a tile that each one takes at most.
    pub(super) fn write_scores(
        &self,
        scores: &[(Pos, Score)],
        wanted: &[Quantity],
        asked: &HashSet<(Pos, Quantity)>,
    ) -> Vec<(Quantity, egui::Rect)> {
        let mut written = Vec::new();
        for (quantity, style) in self.choose_styles(scores, wanted) {
            let plain = FontId::proportional(style.size);
            let (corner, font, colour) = match quantity {
                Quantity::F => (Align2::LEFT_TOP, bold(style.size), INK),
                Quantity::G => (Align2::LEFT_BOTTOM, plain, Color32::BLACK),
                Quantity::H => (Align2::RIGHT_BOTTOM, plain, Color32::BLACK),
            };
            let mut widest = egui::Rect::ZERO;
            for &(pos, score) in scores {
                let text = if asked.contains(&(pos, quantity)) {
                    "?".into()
                } else {
                    style.text(quantity.of(score))
                };
                if let Some(digits) = self.write(pos, corner, text, font.clone(), colour)
                    && digits.width() > widest.width()
                {
                    widest = digits;
                }
            }
            written.push((quantity, widest));
        }
        written
    }

    /// A graph's table of H is given, so it is shown on nodes that the search has not reached.
    pub(super) fn write_estimates(&self, nodes: &[TileInView], graph: &Board) {
        let estimates: Vec<(Pos, Cost)> = nodes
            .iter()
            .filter(|node| node.state.is_none() && self.pane.shows(node.pos))
            .filter_map(|node| Some((node.pos, graph.estimate(node.pos)?)))
            .collect();
        let rows: Vec<_> = estimates.iter().map(|&(_, h)| [h]).collect();
        let Some(style) = NumberStyle::fitting(&rows, self.room, self.largest_type) else {
            return;
        };
        for (node, h) in estimates {
            let font = FontId::proportional(style.size);
            self.write(node, Align2::RIGHT_BOTTOM, style.text(h), font, FAINT_INK);
        }
    }

    /// Two numbers a tile: one in bold, top left, and one bottom right. Returns whether they fit.
    pub fn write_pairs(&self, pairs: impl Iterator<Item = (Pos, (Cost, Cost))>) -> bool {
        if self.pane.tile < SMALLEST_LABELLED_TILE {
            return false;
        }
        let pairs: Vec<_> = pairs.filter(|&(pos, _)| self.pane.shows(pos)).collect();
        let rows: Vec<_> = pairs
            .iter()
            .flat_map(|&(_, (first, second))| [[first], [second]])
            .collect();
        let Some(style) = NumberStyle::fitting(&rows, self.room, self.largest_type * F_SCALE)
        else {
            return false;
        };
        for (pos, (first, second)) in pairs {
            let plain = FontId::proportional(style.size);
            self.write(
                pos,
                Align2::LEFT_TOP,
                style.text(first),
                bold(style.size),
                INK,
            );
            self.write(
                pos,
                Align2::RIGHT_BOTTOM,
                style.text(second),
                plain,
                Color32::BLACK,
            );
        }
        true
    }

    /// What expensive ground costs, top right, where F leaves room.
    pub(super) fn write_costs(&self, tiles: &[TileInView], board: &Board) {
        let size = self.largest_type.floor();
        if size < SMALLEST_TYPE {
            return;
        }
        for tile in tiles {
            let Some(cost @ 2..) = board.tile(tile.pos).cost() else {
                continue;
            };
            let text = format!("×{cost}");
            let f_letters = tile
                .state
                .map_or(0, |state| state.score.f.to_string().len());
            let letters = f_letters as f32 * F_SCALE + text.chars().count() as f32;
            if letters * DIGIT_WIDTH * size < self.room {
                self.write(
                    tile.pos,
                    Align2::RIGHT_TOP,
                    text,
                    FontId::proportional(size),
                    COST_COLOUR,
                );
            }
        }
    }

    /// Column and row numbers beside the board, since every sentence names tiles by them.
    pub(super) fn write_rulers(&self, board: &Board) {
        let pane = self.pane;
        let font = FontId::proportional(12.0);
        let visible = pane.visible(board);
        let digits = visible.columns.end.checked_ilog10().unwrap_or(0) + 1;
        let every = if pane.tile > 8.0 * digits as f32 + 4.0 {
            1
        } else {
            5
        };
        for x in visible.columns.filter(|x| x % every == 0) {
            let place = pos2(pane.centre(Pos::new(x, 0)).x, pane.origin.y - 3.0);
            self.painter
                .text(place, Align2::CENTER_BOTTOM, x, font.clone(), FAINT_INK);
        }
        for y in visible.rows {
            let middle = pane.to_screen(pane.shape.box_centre(IVec2::new(0, y as i32)));
            let place = pos2(pane.origin.x - 6.0, middle.y);
            self.painter
                .text(place, Align2::RIGHT_CENTER, y, font.clone(), FAINT_INK);
        }
    }
}
