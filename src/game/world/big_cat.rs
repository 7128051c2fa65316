//! A cat that covers several tiles. The search knows it by the top-left one.

use bevy_egui::egui::{Rect, StrokeKind};

use super::{cat::Fetcher, prelude::*};
use crate::board::Tiling;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, fatten_cats.in_set(Phase::Move).before(follow_paths));
    app.add_systems(
        Update,
        outline_footprints.in_set(Phase::Draw).after(SearchMarks),
    );
}

/// How many tiles across a figure is.
#[derive(Component, Clone, Copy, PartialEq)]
pub struct Girth(pub u32);

impl Default for Girth {
    fn default() -> Self {
        Self(1)
    }
}

impl Girth {
    /// Only squares have big cats.
    pub fn of(options: &Options) -> Self {
        Self(if options.moves.tiling() == Tiling::Square {
            options.cat_size
        } else {
            1
        })
    }

    /// From the middle of its top-left tile to its own middle.
    pub fn offset(self) -> Vec2 {
        Vec2::new(1.0, -1.0) * (self.0 - 1) as f32 / 2.0
    }

    /// Its sprite's size, given an ordinary figure's. A big cat is fat: wider than it is tall.
    pub fn swell(self, size: f32) -> Vec2 {
        let grown = if self.0 == 1 {
            Vec2::ZERO
        } else {
            Vec2::new(1.25, 0.85) * self.0 as f32
        };
        grown.max(Vec2::splat(size))
    }

    /// The square of the screen that a cat standing `at` covers.
    pub fn footprint(self, at: &Transform, pane: &Pane) -> Rect {
        Rect::from_center_size(
            pane.to_screen(at.translation.xy()),
            egui::Vec2::splat(pane.tile * self.0 as f32),
        )
    }
}

fn fatten_cats(mut cats: Query<&mut Girth, With<Fetcher>>, map: ShownMap) {
    cats.iter_mut()
        .for_each(|mut girth| *girth = map.fetcher().unwrap_or_default());
}

/// Shows how much room the cat takes.
fn outline_footprints(
    cats: Query<(&Girth, &Transform, &InPane)>,
    mut panes: Query<&mut Marks>,
) -> Result {
    for (girth, transform, pane) in cats.iter().filter(|(girth, ..)| girth.0 > 1) {
        let mut marks = panes.get_mut(pane.0)?;
        let (square, stroke) = (girth.footprint(transform, &marks.pane), marks.width(0.05));
        marks.shape(
            Shape::rect_stroke(
                square,
                4.0,
                Stroke::new(stroke, MARMALADE),
                StrokeKind::Inside,
            ),
            MARMALADE,
        );
    }
    Ok(())
}
