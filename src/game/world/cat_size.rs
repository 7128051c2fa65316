//! A cat may cover a square of several tiles. The search and the path know it by its top-left
//! tile, so drawing it takes a little geometry.

use bevy::prelude::*;
use bevy_egui::egui::{self, Rect};

use super::pane::Pane;
use crate::{Options, board::Tiling};

/// How many tiles across a cat is.
#[derive(Component, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct CatSize(pub u32);

impl Default for CatSize {
    fn default() -> Self {
        Self(1)
    }
}

impl CatSize {
    /// Only boards of squares have big cats.
    pub fn of(options: &Options) -> Self {
        if options.moves.tiling() == Tiling::Square {
            Self(options.cat_size)
        } else {
            Self::default()
        }
    }

    pub fn tiles(self) -> u32 {
        self.0
    }

    pub fn is_big(self) -> bool {
        self.tiles() > 1
    }

    /// From the middle of the cat's top-left tile to the middle of the cat.
    pub fn offset(self) -> Vec2 {
        Vec2::new(1.0, -1.0) * (self.tiles() - 1) as f32 / 2.0
    }

    /// The square of the screen that the cat covers.
    pub fn footprint(self, cat: &Transform, pane: &Pane) -> Rect {
        let side = pane.tile * self.tiles() as f32;
        Rect::from_center_size(
            pane.to_screen(cat.translation.xy()),
            egui::Vec2::splat(side),
        )
    }
}
