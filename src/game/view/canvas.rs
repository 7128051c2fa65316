//! Drawing over a pane, in tiles.

use bevy_egui::egui::{Color32, Painter, Pos2, Rect, Shape, Stroke, Vec2};

use super::{Art, Cell, Palette, Pane, Scene, camera::Visible};
use crate::Pos;

pub(in crate::game) struct Canvas<'a> {
    pub painter: Painter,
    pub pane: Pane,
    pub visible: Visible,
    pub scene: &'a Scene<'a>,
    pub art: &'a Art,
    pub palette: Palette,
    /// Seconds, for animation. It stands still under reduced motion.
    pub clock: f32,
}

impl Canvas<'_> {
    /// Draws `cell`, `size` tiles across, centred on a point in board units.
    pub fn sprite(&self, cell: Cell, at: Vec2, size: f32, opacity: f32) {
        let rect = Rect::from_center_size(self.pane.to_screen(at), Vec2::splat(size * self.pane.tile));
        if rect.intersects(self.pane.rect) && opacity > 0.0 {
            self.art.paint(&self.painter, cell, rect, opacity);
        }
    }

    /// Outlines a tile. On a tile too small to see, the outline is a ring round it.
    pub fn outline(&self, pos: Pos, width: f32, colour: Color32) {
        let (centre, stroke) = (self.pane.centre(pos), Stroke::new(width, colour));
        if self.pane.tile < 8.0 {
            self.painter.circle_stroke(centre, 6.0, stroke);
        } else {
            let corners = self.pane.grid.corners().into_iter().map(|corner| centre + corner * self.pane.tile);
            self.painter.add(Shape::closed_line(corners.collect(), stroke));
        }
    }

    /// A line's width: `share` of a tile, but always thick enough to see.
    pub fn width(&self, share: f32) -> f32 {
        (self.pane.tile * share).clamp(2.0, 14.0)
    }

    pub fn line(&self, tiles: &[Pos], stroke: Stroke) {
        for run in self.runs(tiles) {
            self.painter.line(run, stroke);
        }
    }

    pub fn dashed_line(&self, tiles: &[Pos], stroke: Stroke) {
        for run in self.runs(tiles) {
            self.painter.extend(Shape::dashed_line(&run, stroke, stroke.width * 2.5, stroke.width * 1.5));
        }
    }

    /// The stretches of a line that are in view, without the points that the eye could not tell apart.
    fn runs(&self, tiles: &[Pos]) -> Vec<Vec<Pos2>> {
        let mut runs: Vec<Vec<Pos2>> = Vec::new();
        let Some((&first, _)) = tiles.split_first() else { return runs };
        let (view, mut from, mut joined) = (self.pane.rect.expand(8.0), self.pane.centre(first), false);
        for (index, &pos) in tiles.iter().enumerate().skip(1) {
            let to = self.pane.centre(pos);
            if from.distance_sq(to) < 9.0 && index + 1 < tiles.len() {
                continue;
            }
            let seen = Rect::from_two_pos(from, to).intersects(view);
            match runs.last_mut() {
                Some(run) if seen && joined => {
                    let straight_on = (from - run[run.len() - 2]).normalized().dot((to - from).normalized()) > 0.9999;
                    run.truncate(run.len() - usize::from(straight_on));
                    run.push(to);
                }
                _ if seen => runs.push(vec![from, to]),
                _ => {}
            }
            (from, joined) = (to, seen);
        }
        runs
    }
}
