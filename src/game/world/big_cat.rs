//! Draws a cat that covers several tiles. The other files treat it as an ordinary cat on its
//! top-left tile, and these systems then move it, enlarge it and show where it does not fit.

use bevy::prelude::*;
use bevy_egui::egui::{Shape, Stroke, StrokeKind};

use super::{
    cat::{SearchCat, move_cats},
    cat_size::CatSize,
    marks::{Marks, SearchMarks},
    overlay::TileOverlay,
    pane::{InPane, Pane},
    shown_map::ShownMap,
    shown_search::ShownSearch,
    sprites::size_sprites,
    tiles::{TileSystems, TilesInView},
};
use crate::game::base::{Palette, Phase, Settings, theme::ACCENT};

/// A big cat's sprite, for each tile of its size. It is fat: wider than it is tall.
const SPRITE_SIZE: Vec2 = Vec2::new(1.25, 0.85);

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<SearchCat, CatSize>();
    app.add_systems(
        Update,
        (
            centre_big_cats.in_set(Phase::Move).after(move_cats),
            colour_tight_places
                .in_set(TileSystems::Recolour)
                .run_if(not(resource_exists::<TileOverlay>)),
            outline_footprints.in_set(Phase::Draw).after(SearchMarks),
            enlarge_big_cats.in_set(Phase::Overlay).after(size_sprites),
        ),
    );
}

fn centre_big_cats(mut cats: Query<(&mut CatSize, &mut Transform)>, map: ShownMap) {
    for (mut size, mut transform) in &mut cats {
        *size = map.search_cat().unwrap_or_default();
        transform.translation += size.offset().extend(0.0);
    }
}

fn enlarge_big_cats(mut cats: Query<(&CatSize, &mut Sprite)>) {
    for (size, mut sprite) in &mut cats {
        if size.is_big()
            && let Some(sprite_size) = &mut sprite.custom_size
        {
            *sprite_size = sprite_size.max(SPRITE_SIZE * size.tiles() as f32);
        }
    }
}

/// Greys the tiles that are free, and yet cannot be the cat's top-left one.
fn colour_tight_places(
    mut panes: Query<(&Pane, &mut TilesInView)>,
    search: ShownSearch,
    settings: Res<Settings>,
) {
    for (pane, mut tiles) in &mut panes {
        let Some(run) = search.run(pane.index) else {
            continue;
        };
        if !CatSize::of(run.timeline.options()).is_big() {
            continue;
        }
        let colour = Palette::of(&settings).no_room;
        for tile in tiles.iter_mut() {
            let is_free = !run.timeline.board().tile(tile.pos).is_blocked();
            if is_free && run.timeline.places().tile(tile.pos).is_blocked() {
                tile.colour = Some(colour);
                tile.framed = false;
            }
        }
    }
}

/// Shows how much room the cat takes.
fn outline_footprints(
    cats: Query<(&CatSize, &Transform, &InPane)>,
    mut panes: Query<&mut Marks>,
) -> Result {
    for (size, transform, &InPane(pane)) in &cats {
        if !size.is_big() {
            continue;
        }
        let mut marks = panes.get_mut(pane)?;
        let square = size.footprint(transform, &marks.pane);
        let stroke = Stroke::new(marks.width(0.05), ACCENT);
        marks.shape(
            Shape::rect_stroke(square, 4.0, stroke, StrokeKind::Inside),
            ACCENT,
        );
    }
    Ok(())
}
