//! The search's marks: arrows, jumps, the path, and the tiles of this step.

use bevy_egui::egui::{Color32, Stroke, Vec2};

use super::{Canvas, Cell};
use crate::{Algorithm, Pos, game::ui::INK, search::TileState};

/// Points a tile below which arrows are left out.
const SMALLEST_ARROWED_TILE: f32 = 24.0;
/// Jumps are drawn for this many of the latest steps.
const REMEMBERED_JUMPS: usize = 150;

impl Canvas<'_> {
    /// The reached tiles in view, close up.
    pub(super) fn reached(&self) -> Vec<(Pos, TileState)> {
        let Some((timeline, step)) = self.scene.search.filter(|_| self.pane.tile >= SMALLEST_ARROWED_TILE) else {
            return Vec::new();
        };
        self.visible.tiles().filter_map(|pos| Some((pos, timeline.tile_at(pos, step)?))).collect()
    }

    pub(super) fn draw_jumps(&self) {
        let Some((timeline, step)) = self.scene.search else { return };
        if !matches!(timeline.options().algorithm, Algorithm::Jps | Algorithm::Doors) {
            return;
        }
        for number in step.saturating_sub(REMEMBERED_JUMPS) + 1..=step {
            let Some(expansion) = timeline.step(number) else { continue };
            let stroke = if number == step {
                Stroke::new(self.width(0.07), INK)
            } else {
                Stroke::new(self.width(0.04) * 0.75, Color32::from_rgb(168, 110, 40))
            };
            for visit in expansion.neighbours.iter().filter(|visit| visit.verdict.score().is_some()) {
                if timeline.options().algorithm == Algorithm::Jps {
                    // A jump may bend once.
                    self.line(&timeline.tiles_of_move(expansion.side, visit.from, visit.tile), stroke);
                } else if visit.from.x.abs_diff(visit.tile.x).max(visit.from.y.abs_diff(visit.tile.y)) > 1 {
                    self.line(&[visit.from, visit.tile], stroke);
                }
            }
        }
    }

    pub(super) fn draw_paths(&self) {
        let scene = self.scene;
        self.line(
            scene.waypoints.unwrap_or(scene.path),
            Stroke::new(self.width(0.09).max(2.5), self.palette.path_line),
        );
        for &stop in scene.waypoints.unwrap_or(&[]) {
            self.painter.circle_filled(self.pane.centre(stop), self.width(0.1), self.palette.path_line);
        }
        self.dashed_line(scene.suggestion, Stroke::new(self.width(0.06).max(2.5), self.palette.suggestion));
    }

    /// An arrow on each tile, the way that it was entered.
    pub(super) fn draw_arrows(&self, reached: &[(Pos, TileState)]) {
        let Some((timeline, _)) = self.scene.search else { return };
        let (cell, reach) = if self.pane.tile < 40.0 { (Cell::ARROWHEAD, 0.21) } else { (Cell::ARROW, 0.17) };
        let places = reached.iter().filter_map(|&(pos, ref state)| {
            // A jump may have bent on the way.
            let before = timeline.tiles_of_move(state.side, state.parent?, pos).into_iter().nth_back(1)?;
            let centre = self.pane.centre(pos);
            Some((centre, (centre - self.pane.centre(before)).normalized() * reach * self.pane.tile))
        });
        self.art.paint_turned(&self.painter, cell, places);
    }

    /// Picks out the tile being expanded, and the neighbours that it changed.
    pub(super) fn draw_step(&self) {
        let Some((timeline, step)) = self.scene.search.filter(|_| self.scene.path.is_empty()) else { return };
        let Some(expansion) = timeline.step(step) else { return };
        if !self.pane.is_far() {
            for visit in expansion.neighbours.iter().filter(|visit| visit.verdict.score().is_some()) {
                self.outline(visit.tile, self.width(0.035), Color32::WHITE);
            }
        }
        self.outline(expansion.tile, self.width(0.06), INK);
    }

    /// A paw print where the cat set out, once it has left.
    pub(super) fn draw_start(&self) {
        let left = |start: &Pos| {
            self.scene.cat.as_ref().is_some_and(|cat| (cat.at - self.pane.grid.centre(*start)).length() > 0.3)
        };
        let Some(start) = self.scene.start.filter(left) else { return };
        let (centre, size) = (self.pane.centre(start), self.pane.tile.max(40.0) * 0.1);
        let (fill, edge) = (Color32::from_rgb(250, 166, 62), Stroke::new(size * 0.2, INK));
        self.painter.circle(centre + Vec2::new(0.0, size * 0.4), size, fill, edge);
        for toe in [Vec2::new(-1.45, -0.5), Vec2::new(-0.55, -1.3), Vec2::new(0.55, -1.3), Vec2::new(1.45, -0.5)] {
            self.painter.circle(centre + toe * size, size * 0.42, fill, edge);
        }
    }
}
