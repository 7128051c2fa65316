//! Bones: a sprite for each one that is in view and not yet fetched.

use bevy::prelude::*;
use bevy_egui::egui::Color32;

use super::{
    cat::CatProgress,
    marks::{Marks, SearchMarks},
    next_bone::has_fetched,
    pane::Pane,
    shown_map::ShownMap,
    shown_search::ShownSearch,
    sprites::{SMALLEST_FIGURE, SpriteSize, TileSprites, z},
};
use crate::Pos;
use crate::game::base::{
    Phase,
    art::{Art, AtlasCell},
};

/// From far away, more bones than this are drawn as dots.
const MOST_FAR_SPRITES: usize = 200;
/// Of more bones than this, only an even sample gets a dot.
const MOST_DOTS: usize = 2000;
const DISC_COLOUR: Color32 = Color32::from_rgb(120, 72, 40);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, show_bones.in_set(Phase::Draw).after(SearchMarks));
}

#[derive(Component, Default)]
pub struct Bone;

fn show_bones(
    mut sprites: TileSprites<Bone>,
    mut panes: Query<(Entity, &Pane, &mut Marks)>,
    search: ShownSearch,
    progress: Res<CatProgress>,
    map: ShownMap,
    art: Res<Art>,
) {
    let bones = match search.live.endpoints() {
        Some(endpoints) => &endpoints.bones,
        None => map.board().bones(),
    };
    for (entity, pane, mut marks) in &mut panes {
        let visible = pane.visible(map.board());
        let run = search.run(pane.index);
        let is_fetched = |bone| run.is_some_and(|run| has_fetched(run, &progress, bone));
        let are_dots = pane.is_far() && bones.len() > MOST_FAR_SPRITES;
        let every = if are_dots {
            bones.len().div_ceil(MOST_DOTS)
        } else {
            1
        };
        let mut shown: Vec<Pos> = bones
            .iter()
            .copied()
            .step_by(every)
            .filter(|&bone| visible.contains(bone) && pane.shows(bone) && !is_fetched(bone))
            .collect();

        // A small white bone would be lost on pale floor, so it lies on a dark disc.
        if pane.tile < SMALLEST_FIGURE {
            let radius = if are_dots { 3.5 } else { 13.0 };
            for &bone in &shown {
                marks.dot(bone, radius, Color32::WHITE);
                marks.dot(bone, radius - 1.5, DISC_COLOUR);
            }
        }
        if are_dots {
            shown.clear();
        }
        let bone_sprite = || (art.sprite(AtlasCell::BONE), SpriteSize::always_visible(0.9));
        sprites.keep(entity, pane, shown, z::BONE, bone_sprite);
    }
}
