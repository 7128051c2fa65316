//! Draws a path as a line. A path may have a million tiles, so only the stretches in view are
//! drawn, with as few points as look the same. Where it takes a link, it gets a dashed arc.

use bevy::prelude::*;
use bevy_egui::egui::{Color32, Pos2, Rect, Shape, Stroke};

use super::Marks;
use crate::Pos;
use crate::game::base::theme::CARD;

/// Points of a line that are nearer than this on the screen are merged.
const LEAST_GAP: f32 = 3.0;
/// An arc is drawn as this many straight pieces.
const ARC_PIECES: u8 = 32;

impl Marks {
    pub fn line(&mut self, tiles: &[Pos], width: f32, colour: Color32) {
        for stretch in self.stretches(tiles) {
            self.shape(Shape::line(stretch, Stroke::new(width, colour)), colour);
        }
        self.dash_links(tiles, Stroke::new(width * 0.6, colour));
    }

    /// For a path that is offered and not taken: a cheaper one, or a hint.
    pub fn dashed_line(&mut self, tiles: &[Pos], colour: Color32) {
        let stroke = Stroke::new(self.width(0.06).max(2.5), colour);
        for stretch in self.stretches(tiles) {
            self.dashes(&stretch, Stroke::NONE, stroke);
        }
        self.dash_links(tiles, stroke);
    }

    /// A dashed line, on a solid one that sets it off from any ground.
    pub fn dashes(&mut self, points: &[Pos2], beneath: Stroke, stroke: Stroke) {
        // Close up, a line may run far out of sight. Longer dashes keep their number down.
        let length: f32 = points
            .array_windows()
            .map(|&[from, to]| from.distance(to))
            .sum();
        let unit = stroke.width.max(length / 8000.0);
        self.shape(Shape::line(points.into(), beneath), beneath.color);
        self.shape(
            Shape::dashed_line(points, stroke, unit * 2.5, unit * 1.5).into(),
            stroke.color,
        );
    }

    /// The curve that a link is drawn along. It bends the same way from either end.
    pub fn arc(&self, from: Pos, to: Pos) -> Vec<Pos2> {
        let start = self.pane.centre(from);
        let end = self.pane.centre(to);
        let side = if from < to { 1.0 } else { -1.0 };
        let aside = (end - start).rot90() * side;
        let height = (aside.length() * 0.08).clamp(0.5 * self.pane.tile, 1.5 * self.pane.tile);
        let bend = aside.normalized() * height;
        (0..=ARC_PIECES)
            .map(|piece| f32::from(piece) / f32::from(ARC_PIECES))
            .map(|share| start.lerp(end, share) + bend * 4.0 * share * (1.0 - share))
            .collect()
    }

    /// Draws the parts of a path that are not walked.
    fn dash_links(&mut self, tiles: &[Pos], stroke: Stroke) {
        if !self.has_links {
            return;
        }
        let beneath = Stroke::new(self.width(0.035) + 2.0, CARD);
        for &[from, to] in tiles.array_windows() {
            if self.is_link(from, to) && (self.pane.shows(from) || self.pane.shows(to)) {
                self.dashes(&self.arc(from, to), beneath, stroke);
            }
        }
    }

    fn is_link(&self, from: Pos, to: Pos) -> bool {
        self.has_links && from.chebyshev_distance(to) > 1
    }

    /// The unbroken stretches of a path that are in view.
    fn stretches(&self, tiles: &[Pos]) -> Vec<Vec<Pos2>> {
        let mut stretches: Vec<Vec<Pos2>> = Vec::new();
        let Some(&first) = tiles.first() else {
            return stretches;
        };
        let view = self.pane.rect.expand(8.0);
        let mut from = self.pane.centre(first);
        let mut last_was_drawn = false;
        for index in 1..tiles.len() {
            let to = self.pane.centre(tiles[index]);
            let is_last = index + 1 == tiles.len();
            if from.distance_sq(to) < LEAST_GAP * LEAST_GAP && !is_last {
                continue;
            }
            let is_drawn = Rect::from_two_pos(from, to).intersects(view)
                && !self.is_link(tiles[index - 1], tiles[index]);
            if is_drawn {
                match stretches.last_mut() {
                    Some(stretch) if last_was_drawn => extend_stretch(stretch, to),
                    _ => stretches.push(vec![from, to]),
                }
            }
            from = to;
            last_was_drawn = is_drawn;
        }
        stretches
    }
}

/// Adds a point. If the line goes straight on, the point before it is not needed.
fn extend_stretch(stretch: &mut Vec<Pos2>, to: Pos2) {
    if let [.., before, last] = stretch[..]
        && (last - before).normalized().dot((to - last).normalized()) > 0.9999
    {
        stretch.pop();
    }
    stretch.push(to);
}
