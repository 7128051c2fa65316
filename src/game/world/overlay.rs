//! A mode may colour tiles to make a point of its own, such as where H is too high. The search's
//! colours and numbers are then left off.

use bevy::prelude::*;
use bevy_egui::egui::Color32;

use super::tiles::{TileSystems, TilesInView};
use crate::Pos;
use crate::game::base::{Palette, Settings};

/// The colour for expensive ground, whose art would run through the mode's numbers.
const PLAIN: Color32 = Color32::from_rgb(244, 234, 214);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        colour_overlay
            .run_if(resource_exists::<TileOverlay>)
            .in_set(TileSystems::Recolour),
    );
}

/// While this resource exists, the tiles that it picks are coloured in place of the search.
#[derive(Resource)]
pub struct TileOverlay {
    picks: Box<dyn Fn(Pos) -> bool + Send + Sync>,
}

impl TileOverlay {
    pub fn new(picks: impl Fn(Pos) -> bool + Send + Sync + 'static) -> Self {
        Self {
            picks: Box::new(picks),
        }
    }

    pub fn picks(&self, pos: Pos) -> bool {
        (self.picks)(pos)
    }
}

fn colour_overlay(
    mut panes: Query<&mut TilesInView>,
    overlay: Res<TileOverlay>,
    settings: Res<Settings>,
) {
    let palette = Palette::of(&settings);
    for mut tiles in &mut panes {
        for tile in tiles.iter_mut() {
            let is_picked = overlay.picks(tile.pos);
            tile.state = None;
            tile.framed = is_picked;
            tile.colour = if is_picked {
                Some(palette.overlay)
            } else if tile.ground.badge().is_some() {
                Some(PLAIN)
            } else {
                None
            };
        }
    }
}
