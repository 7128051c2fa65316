//! Numbers on the board: F, G and H, the cost of ground, and the rows and columns.
//!
//! This file decides which to write, `labels` writes them, and `style` fits them to a tile.

mod labels;
mod style;

use std::collections::HashSet;

use bevy::prelude::*;
use bevy_egui::egui::{self, Pos2};

pub use self::labels::TileLabels;
use crate::game::base::gui::Gui;
use crate::game::world::{
    cat_size::CatSize,
    overlay::TileOverlay,
    pane::{BoardView, InPane, Pane},
    path_follower::PathFollower,
    shown_map::ShownMap,
    shown_search::ShownSearch,
    tiles::TilesInView,
};
use crate::{Pos, Score, teach::Quantity};

/// Points a tile, from which a landscape shows numbers too.
const SMALLEST_LABELLED_SCENERY: f32 = 64.0;
/// The share of its sprite that a cat's body fills.
const CAT_BODY_SHARE: f32 = 0.78;

/// Numbers that a lesson keeps back.
#[derive(Resource, Default)]
pub struct HiddenScores {
    /// Only these are written.
    pub taught: Vec<Quantity>,
    /// These are question marks.
    pub asked: HashSet<(Pos, Quantity)>,
}

/// What a pane has written on its tiles, for the legend to explain and the arrows to keep clear of.
#[derive(Component, Default)]
pub struct TileNumbers {
    /// The numbers that a large enough tile would show.
    pub wanted: Vec<Quantity>,
    /// Those that had room.
    pub written: Vec<Quantity>,
    /// Where each is, measured from the middle of a tile.
    places: Vec<egui::Rect>,
}

impl TileNumbers {
    /// How many points from the nearest number this offset from the middle of a tile is.
    pub fn room_around(&self, offset: egui::Vec2) -> f32 {
        self.places
            .iter()
            .map(|place| place.distance_to_pos(Pos2::ZERO + offset))
            .fold(f32::INFINITY, f32::min)
    }
}

pub(super) fn write_numbers(
    mut panes: Query<(Entity, &Pane, &TilesInView, &mut TileNumbers)>,
    cats: Query<(
        &PathFollower,
        &Sprite,
        &Transform,
        &InPane,
        Option<&CatSize>,
    )>,
    hidden: Option<Res<HiddenScores>>,
    overlay: Option<Res<TileOverlay>>,
    search: ShownSearch,
    map: ShownMap,
    gui: Res<Gui>,
) {
    let is_diagram = map.scenery().is_none();
    let nothing_asked = HashSet::new();
    let asked = hidden
        .as_ref()
        .map_or(&nothing_asked, |hidden| &hidden.asked);
    for (entity, pane, tiles, mut numbers) in &mut panes {
        let mut labels = TileLabels::new(&gui, pane);
        for (cat, sprite, transform, in_pane, size) in &cats {
            if !in_pane.is(entity) {
                continue;
            }
            match size {
                Some(size) if size.is_big() => {
                    let footprint = size.footprint(transform, pane);
                    labels.cat = Some(footprint);
                    labels.big_cat = Some((cat.tile, footprint));
                }
                _ => labels.cat = Some(body_of(sprite, transform, pane)),
            }
        }
        // With the straight line as H, the graph's own zeros would mislead.
        let run = search.run(pane.index);
        let uses_own_h =
            run.is_none_or(|run| !run.timeline.options().uses_straight_line_on(map.board()));
        match pane.view() {
            BoardView::Nodes if uses_own_h && overlay.is_none() && !pane.is_far() => {
                labels.write_estimates(tiles, map.board());
            }
            BoardView::Tiles if is_diagram => {
                labels.write_rulers(map.board());
                labels.write_costs(tiles, map.board());
            }
            _ => {}
        }

        // An edit stops the search for a moment, and the legend stays as it was.
        let Some(run) = run else {
            continue;
        };
        let wanted = match &hidden {
            Some(hidden) => &hidden.taught,
            None => Quantity::had_by(run.timeline.options()),
        };
        let mut written = Vec::new();
        if !pane.is_far() && (is_diagram || pane.tile >= SMALLEST_LABELLED_SCENERY) {
            written = labels.write_scores(&scores_in_view(tiles, pane), wanted, asked);
        }
        numbers.wanted = wanted.to_vec();
        (numbers.written, numbers.places) = written.into_iter().unzip();
    }
}

fn scores_in_view(tiles: &TilesInView, pane: &Pane) -> Vec<(Pos, Score)> {
    tiles
        .iter()
        .filter_map(|tile| Some((tile.pos, tile.state?.score)))
        .filter(|&(pos, _)| pane.shows(pos))
        .collect()
}

/// The part of the screen that a cat of the usual size covers.
fn body_of(sprite: &Sprite, transform: &Transform, pane: &Pane) -> egui::Rect {
    let side = sprite.custom_size.unwrap_or_default().x * pane.tile * CAT_BODY_SHARE;
    let centre = pane.to_screen(transform.translation.xy());
    egui::Rect::from_center_size(centre, egui::Vec2::splat(side))
}
