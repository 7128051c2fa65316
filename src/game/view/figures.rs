//! The cat, bones, dogs, doors and whatever hangs over them.

use bevy_egui::egui::{Color32, Stroke, Vec2, vec2};

use super::{Canvas, Cell, Sheet};
use crate::{
    Pos, Tile,
    game::{
        play::{DOG_LEAVES_IN, Village},
        run::{Facing, Mood},
    },
};

/// However far out the view is, the cat and a bone are this many points across.
const SMALLEST_FIGURE: f32 = 30.0;
/// From far away, more bones than this are dots.
const MOST_FAR_BONES: usize = 200;

impl Canvas<'_> {
    fn frame(&self, per_second: f32) -> u8 {
        (self.clock * per_second % 6.0) as u8
    }

    /// `share` of a tile, or the smallest size that can be seen.
    fn figure_size(&self, share: f32) -> f32 {
        share.max(SMALLEST_FIGURE / self.pane.tile)
    }

    fn distance_to_cat(&self, pos: Pos) -> f32 {
        self.scene.cat.as_ref().map_or(f32::MAX, |cat| (cat.at - self.pane.grid.centre(pos)).length())
    }

    /// Among numbers, figures keep to the middle of their tile.
    fn figure_share(&self) -> f32 {
        if self.scene.village.is_some() {
            1.15
        } else if self.scene.attempt.is_some() && self.scene.search.is_none() {
            0.98
        } else {
            0.76
        }
    }

    pub(super) fn draw_props(&self) {
        let share = self.figure_share().min(1.0);
        for pos in self.visible.tiles().take_while(|_| !self.pane.is_far()) {
            let at = self.pane.grid.centre(pos);
            match self.scene.board.tile(pos) {
                Tile::Door => {
                    let opening = ((2.6 - self.distance_to_cat(pos)) * 1.6).clamp(0.0, 2.0);
                    self.sprite(
                        Cell::DOOR[opening as usize],
                        at,
                        share,
                        if self.scene.bares_village() { 0.5 } else { 1.0 },
                    );
                }
                Tile::Home => self.sprite(Cell::HOME, at, share, 1.0),
                Tile::Dog => self.draw_dog(pos),
                _ => {}
            }
        }
        let crowded = self.pane.is_far() && self.scene.bones.len() > MOST_FAR_BONES;
        let every = if crowded { self.scene.bones.len().div_ceil(10 * MOST_FAR_BONES) } else { 1 };
        for &bone in self.scene.bones.iter().step_by(every) {
            if crowded {
                self.painter.circle(self.pane.centre(bone), 2.0, Color32::WHITE, Stroke::new(1.0, Color32::BLACK));
            } else {
                if self.pane.tile < SMALLEST_FIGURE {
                    // A small white bone is lost on pale floor.
                    self.painter.circle(
                        self.pane.centre(bone),
                        12.0,
                        Color32::from_rgb(120, 72, 40),
                        Stroke::new(1.5, Color32::WHITE),
                    );
                }
                self.sprite(Cell::BONE, self.pane.grid.centre(bone), self.figure_size(share * 0.9), 1.0);
            }
        }
    }

    fn draw_dog(&self, pos: Pos) {
        let (at, size) = (self.pane.grid.centre(pos), self.figure_share());
        let Some(attempt) = self.scene.attempt else {
            return self.sprite(Cell(Sheet::Dog, self.frame(3.0), 0), at, size, 1.0);
        };
        if let Some(seconds) = attempt.dog_leaving(pos) {
            let gone = seconds / DOG_LEAVES_IN;
            self.sprite(
                Cell(Sheet::Dog, self.frame(12.0), 2),
                at + vec2(1.8, -0.5) * gone,
                size,
                (2.0 - 2.0 * gone).min(1.0),
            );
        } else if attempt.dog_at(pos) {
            let growls = attempt.carried() == 0 && self.distance_to_cat(pos) < 1.5;
            self.sprite(Cell(Sheet::Dog, self.frame(3.0), u8::from(growls)), at, size, 1.0);
        }
    }

    pub(super) fn draw_cat(&self, sheet: Sheet) {
        let Some(cat) = &self.scene.cat else { return };
        let (row, per_second) = match cat.mood {
            Mood::Walking(Facing::South) => (0, 12.0),
            Mood::Walking(Facing::North) => (1, 12.0),
            Mood::Walking(Facing::East) => (2, 12.0),
            Mood::Walking(Facing::West) => (3, 12.0),
            Mood::Idle => (4, 2.5),
            Mood::Pleased => (5, 2.5),
            Mood::LetDown => (6, 2.5),
        };
        let size = self.figure_size(self.figure_share());
        self.sprite(Cell(sheet, self.frame(per_second), row), cat.at - vec2(0.0, 0.04), size, 1.0);
        let carried = self.scene.attempt.map_or(0, crate::game::play::Attempt::carried);
        for bone in 0..carried.min(4) {
            self.sprite(Cell::BONE, cat.at + vec2(0.34 - 0.16 * bone as f32, 0.32), 0.48, 1.0);
        }
    }

    /// Roofs and treetops, over the cat, fading as it comes beneath.
    pub(super) fn draw_canopy(&self) {
        if let Some(village) = self.scene.village {
            return self.draw_village_canopy(village);
        }
        for pos in self
            .visible
            .tiles()
            .take_while(|_| !self.pane.is_far())
            .filter(|&pos| self.scene.board.tile(pos) == Tile::Roof)
        {
            // The search beneath must stay readable.
            let reached = self.scene.search.is_some_and(|(timeline, step)| timeline.tile_at(pos, step).is_some());
            let opacity = if reached { 0.18 } else { (self.distance_to_cat(pos) * 0.6).clamp(0.3, 0.9) };
            self.sprite(Cell::LEAVES, self.pane.grid.centre(pos), 1.0, opacity);
        }
    }

    fn draw_village_canopy(&self, village: &Village) {
        for canopy in village.scenery.canopies.iter().filter(|_| !village.bare) {
            for &(cell, at, size) in &canopy.pieces {
                self.sprite(cell, at, size, canopy.opacity);
            }
        }
    }

    /// Flowers, or with the structure showing, the door graph.
    pub(super) fn draw_village_ground(&self) {
        let Some(village) = self.scene.village else { return };
        if !village.bare {
            for &pos in &village.scenery.flowers {
                self.sprite(Cell::FLOWERS, self.pane.grid.centre(pos), 0.8, 1.0);
            }
        } else if village.shows_doors() {
            let stroke = Stroke::new(1.0, self.palette.suggestion);
            for (from, to, _) in village.doors.edges() {
                self.line(&[from, to], stroke);
            }
        }
        if let Some(target) = village.target() {
            let centre = self.pane.centre(target);
            for stroke in [Stroke::new(5.0, Color32::WHITE), Stroke::new(2.5, self.palette.path_line)] {
                self.painter.add(bevy_egui::egui::Shape::ellipse_stroke(
                    centre,
                    Vec2::new(0.34, 0.24) * self.pane.tile.max(24.0),
                    stroke,
                ));
            }
        }
    }
}
