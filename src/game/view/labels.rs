//! Numbers on the board: F, G and H, costs, and the rows and columns. They are laid out at their size on screen.

use bevy_egui::egui::{Align2, Color32, FontId, vec2};

use super::{Canvas, Grid};
use crate::{
    Cost, Pos,
    game::ui::{FAINT_INK, INK, bold},
    search::TileState,
};

/// Smaller type cannot be read.
const SMALLEST_TYPE: f32 = 10.0;
/// Points a tile below which two rows of such type do not fit.
const SMALLEST_LABELLED_TILE: f32 = 29.0;
/// The widths of a digit and of a decimal point, as shares of the type size.
const DIGIT: f32 = 0.575;
const POINT: f32 = 0.28;

/// A type size and a number of decimals at which a row of numbers fits across a tile.
#[derive(Clone, Copy)]
struct Fit {
    size: f32,
    decimals: usize,
}

impl Fit {
    /// The best fit for the widest of `rows` in `room` points, if any can be read.
    fn find<const N: usize>(rows: &[[Cost; N]], room: f32, largest: f32) -> Option<Self> {
        let width = |cost: Cost, decimals: usize| {
            let value = cost.to_f64();
            let digits = (value as u64).checked_ilog10().unwrap_or(0) + 1;
            digits as f32 * DIGIT + if value.fract() == 0.0 { 0.0 } else { POINT + decimals as f32 * DIGIT }
        };
        [2, 1].into_iter().find_map(|decimals| {
            let widest =
                rows.iter().map(|row| row.iter().map(|&cost| width(cost, decimals)).sum::<f32>()).fold(0.0, f32::max);
            let size = (room / (widest + 0.55 * (N - 1) as f32)).min(largest).floor();
            (size >= SMALLEST_TYPE).then_some(Self { size, decimals })
        })
    }

    fn text(self, cost: Cost) -> String {
        if self.decimals == 2 || cost.to_f64().fract() == 0.0 { cost.to_string() } else { format!("{cost:.1}") }
    }
}

impl Canvas<'_> {
    fn label(&self, pos: Pos, corner: Align2, text: String, font: FontId, colour: Color32) {
        let tile = self.pane.tile;
        // A hexagon's corners are cut off, so its numbers sit further in.
        let reach =
            if self.pane.grid == Grid::Hex { vec2(0.39, 0.35) * tile } else { vec2(tile * 0.455 - 1.5, tile * 0.48) };
        self.painter.text(self.pane.centre(pos) + corner.to_sign() * reach, corner, text, font, colour);
    }

    fn label_room(&self) -> (f32, f32) {
        let tile = self.pane.tile;
        let largest = (tile * if self.pane.grid == Grid::Hex { 0.17 } else { 0.19 })
            .max(if tile >= SMALLEST_LABELLED_TILE { (tile * 0.27).clamp(10.0, 12.0) } else { 0.0 });
        (if self.pane.grid == Grid::Hex { tile * 0.78 } else { tile * 0.91 - 3.0 }, largest.min(34.0))
    }

    /// F top left, G bottom left, H bottom right. G and H are the first to go when there is no room.
    pub(super) fn draw_scores(&self, reached: &[(Pos, TileState)]) {
        // The village is about the arrows; its numbers wait for a closer look.
        if self.scene.village.is_some() && self.pane.tile < 64.0 {
            return;
        }
        let (room, largest) = self.label_room();
        let totals: Vec<_> = reached.iter().map(|(_, state)| [state.score.f]).collect();
        let parts: Vec<_> = reached.iter().map(|(_, state)| [state.score.g, state.score.h]).collect();
        let parts = Fit::find(&parts, room, largest);
        let Some(mut total) = Fit::find(&totals, room, largest * 1.15) else { return };
        total.decimals = parts.map_or(total.decimals, |parts| parts.decimals.min(total.decimals));
        for &(pos, ref state) in reached {
            if self.scene.class.is_some_and(|class| class.hides(pos)) {
                for corner in [Align2::LEFT_TOP, Align2::LEFT_BOTTOM, Align2::RIGHT_BOTTOM] {
                    self.label(pos, corner, "?".into(), FontId::proportional(parts.unwrap_or(total).size), INK);
                }
                continue;
            }
            self.label(pos, Align2::LEFT_TOP, total.text(state.score.f), bold(total.size), INK);
            if let Some(fit) = parts {
                for (corner, part) in [(Align2::LEFT_BOTTOM, state.score.g), (Align2::RIGHT_BOTTOM, state.score.h)] {
                    self.label(pos, corner, fit.text(part), FontId::proportional(fit.size), Color32::BLACK);
                }
            }
        }
    }

    /// H above the true remaining cost.
    pub(super) fn draw_truth(&self) {
        let Some(truth) = self.scene.truth.filter(|_| self.pane.tile >= SMALLEST_LABELLED_TILE) else { return };
        let known: Vec<_> = self.visible.tiles().filter_map(|pos| Some((pos, truth.at(pos)?))).collect();
        let (room, largest) = self.label_room();
        let numbers: Vec<_> = known.iter().flat_map(|&(_, (guess, real))| [[guess], [real]]).collect();
        let Some(fit) = Fit::find(&numbers, room, largest * 1.15) else { return };
        for (pos, (guess, real)) in known {
            self.label(pos, Align2::LEFT_TOP, fit.text(guess), bold(fit.size), INK);
            self.label(pos, Align2::RIGHT_BOTTOM, fit.text(real), FontId::proportional(fit.size), Color32::BLACK);
        }
    }

    /// What dear ground costs, top right, where F leaves room.
    pub(super) fn draw_costs(&self) {
        let size = self.label_room().1.floor();
        if size < SMALLEST_TYPE || self.scene.village.is_some() {
            return;
        }
        for pos in self.visible.tiles() {
            let Some(cost) = self.scene.board.tile(pos).cost().filter(|&cost| cost > 1) else { continue };
            let total = self
                .scene
                .search
                .and_then(|(timeline, step)| timeline.tile_at(pos, step))
                .map(|state| state.score.f.to_string());
            let text = format!("×{cost}");
            if (total.map_or(0, |total| total.len()) as f32 * 1.15 + text.chars().count() as f32) * DIGIT * size
                < self.label_room().0
            {
                self.label(pos, Align2::RIGHT_TOP, text, FontId::proportional(size), Color32::from_rgb(70, 40, 10));
            }
        }
    }

    /// Column and row numbers beside the board, since every sentence names tiles by them.
    pub(super) fn draw_rulers(&self) {
        if self.pane.is_far() || self.scene.village.is_some() {
            return;
        }
        let (font, origin) = (FontId::proportional(12.0), self.pane.origin);
        let digits = self.visible.columns.end.checked_ilog10().unwrap_or(0) + 1;
        let every = if self.pane.tile > 8.0 * digits as f32 + 4.0 { 1 } else { 5 };
        for x in self.visible.columns.clone().filter(|x| x % every == 0) {
            let at = self.pane.centre(Pos::new(x, 0)).x;
            self.painter.text([at, origin.y - 3.0].into(), Align2::CENTER_BOTTOM, x, font.clone(), FAINT_INK);
        }
        for y in self.visible.rows.clone() {
            let at = self.pane.centre(Pos::new(0, y)).y;
            self.painter.text([origin.x - 6.0, at].into(), Align2::RIGHT_CENTER, y, font.clone(), FAINT_INK);
        }
    }
}
