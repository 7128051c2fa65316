//! Some tiles are more than ground: doors, dogs, homes and leaves. Each gets a sprite while it is
//! in view. Doors open and leaves fade as the cat comes near.

use bevy::prelude::*;

use super::{
    camera::place_cameras,
    pane::{InPane, Pane},
    path_follower::PathFollower,
    shown_map::ShownMap,
    shown_search::ShownSearch,
    sprites::{Animation, OnTile, SpriteSize, TileSprites, z},
};
use crate::Tile;
use crate::game::base::{
    Phase,
    art::{Art, AtlasCell},
};

pub(super) fn plugin(app: &mut App) {
    keep_on_tiles::<Door>(app, Tile::Door, AtlasCell::DOOR[0], z::PROPS);
    keep_on_tiles::<Dog>(app, Tile::Dog, AtlasCell::SITTING_DOG, z::PROPS);
    keep_on_tiles::<Home>(app, Tile::Home, AtlasCell::HOME, z::PROPS);
    keep_on_tiles::<Leaves>(app, Tile::Roof, AtlasCell::LEAVES, z::CANOPY);
    app.add_systems(Update, (open_doors, fade_leaves).in_set(Phase::Draw));
}

#[derive(Component, Default)]
pub struct Door;

#[derive(Component, Default)]
#[require(Animation::new(0, 3.0))]
pub struct Dog;

#[derive(Component, Default)]
struct Home;

#[derive(Component, Default)]
struct Leaves;

/// Adds a system that keeps a `C` on each `tile` in view. From far away there are none.
fn keep_on_tiles<C: Component + Default>(app: &mut App, tile: Tile, cell: AtlasCell, z: f32) {
    let keep = move |mut sprites: TileSprites<C>,
                     panes: Query<(Entity, &Pane)>,
                     map: ShownMap,
                     art: Res<Art>| {
        // Scenery brings its own roofs.
        let is_in_scenery = tile == Tile::Roof && map.scenery().is_some();
        for (entity, pane) in &panes {
            let mut places = Vec::new();
            if !pane.is_far() && !is_in_scenery {
                let visible = pane.visible(map.board());
                places.extend(visible.tiles().filter(|&pos| map.board().tile(pos) == tile));
            }
            sprites.keep(entity, pane, places, z, || {
                (art.sprite(cell), SpriteSize::PROP)
            });
        }
    };
    app.add_systems(Update, keep.in_set(Phase::Camera).after(place_cameras));
}

type Cats<'w, 's> = Query<'w, 's, (&'static Transform, &'static InPane), With<PathFollower>>;

/// How many tiles away the pane's cat is. With no cat, that is infinitely many.
fn distance_to_cat(cats: &Cats, pane: Entity, from: &Transform) -> f32 {
    match cats.iter().find(|(_, in_pane)| in_pane.is(pane)) {
        Some((cat, _)) => cat.translation.xy().distance(from.translation.xy()),
        None => f32::INFINITY,
    }
}

fn open_doors(mut doors: Query<(&mut Sprite, &Transform, &InPane), With<Door>>, cats: Cats) {
    for (mut sprite, transform, &InPane(pane)) in &mut doors {
        // From 0, which is shut, to 2, which is wide open.
        let opening = ((2.6 - distance_to_cat(&cats, pane, transform)) * 1.6).clamp(0.0, 2.0);
        if let Some(atlas) = &mut sprite.texture_atlas {
            atlas.index = AtlasCell::DOOR[opening as usize].index();
        }
    }
}

/// Leaves fade as the cat comes beneath them, and where they would hide the search.
fn fade_leaves(
    mut leaves: Query<(&mut Sprite, &Transform, &OnTile, &InPane), With<Leaves>>,
    cats: Cats,
    panes: Query<&Pane>,
    search: ShownSearch,
) -> Result {
    for (mut sprite, transform, &OnTile(pos), &InPane(pane)) in &mut leaves {
        let run = search.run(panes.get(pane)?.index);
        let is_reached = run.is_some_and(|run| run.tile(pos).is_some());
        let opacity = if is_reached {
            0.18
        } else {
            (distance_to_cat(&cats, pane, transform) * 0.6).clamp(0.3, 0.9)
        };
        sprite.color.set_alpha(opacity);
    }
    Ok(())
}
