//! Bones: a sprite entity for each one that is in view and not yet fetched.

use super::{
    prelude::*,
    sprites::{SMALLEST_FIGURE, TileSprites},
};

/// From far away, more bones than this are dots.
const MOST_FAR_BONES: usize = 200;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, show_bones.in_set(Phase::Draw).after(SearchMarks));
}

#[derive(Component, Default)]
pub struct Bone;

fn show_bones(
    mut sprites: TileSprites<Bone>,
    mut panes: Query<(Entity, &Pane, &mut Marks)>,
    search: Res<LiveSearch>,
    map: ShownMap,
    art: Res<Art>,
) {
    let bones = search
        .errand
        .as_ref()
        .map_or(map.board().bones(), |errand| &errand.bones);
    for (entity, pane, mut marks) in &mut panes {
        let (visible, run) = (pane.visible(map.board()), search.run(pane.index));
        let lies_in_view = |bone: &Pos| {
            visible.contains(*bone)
                && pane.shows(*bone)
                && !run.is_some_and(|run| run.has_fetched(*bone))
        };
        let crowded = pane.is_far() && bones.len() > MOST_FAR_BONES;
        let every = if crowded {
            bones.len().div_ceil(10 * MOST_FAR_BONES)
        } else {
            1
        };
        let seen = bones.iter().copied().step_by(every).filter(lies_in_view);
        // A small white bone is lost on pale floor, so it lies on a disc.
        let radius = if crowded { 3.5 } else { 13.0 };
        for bone in seen.clone().filter(|_| pane.tile < SMALLEST_FIGURE) {
            marks.dot(bone, radius, Color32::WHITE);
            marks.dot(bone, radius - 1.5, Color32::from_rgb(120, 72, 40));
        }
        let bone = || (art.sprite(AtlasCell::BONE), Figure::always_visible(0.9));
        sprites.keep((entity, pane), seen.filter(|_| !crowded), z::BONE, bone);
    }
}
