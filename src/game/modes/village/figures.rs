//! Shows the village in the world: its ground, its cat, its flowers, and its roofs and treetops.
//!
//! A roof fades while the cat is beneath it. While the search is shown, all decoration is removed,
//! so that the player sees the plain grid that the planners see.

use std::collections::HashSet;

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, Shape, Stroke};

use super::{
    scenery::CanopyLayout,
    state::{Trip, Village, in_village},
};
use crate::game::base::{
    GameAppExt, Palette, Phase, Settings,
    art::{Art, AtlasCell, Ground, SpriteSheet},
    shape::TileShape,
};
use crate::game::modes::{Mode, play::SearchDisplay};
use crate::game::world::{
    camera::CameraTarget,
    cat::{cat_bundle, move_cats},
    marks::{Marks, SearchMarks},
    pane::Pane,
    props::Door,
    shown_map::StandInMap,
    sprites::{SpriteSize, z},
};
use crate::{Board, Pos, Tile, teach::Planner};

// Sizes, in tiles.
const CAT_SIZE: f32 = 1.17;
const FLOWERS_SIZE: f32 = 0.8;
/// A chimney is drawn over the rest of its roof.
const CHIMNEY_Z: f32 = z::CANOPY + 0.5;

/// The opacity of a canopy while the cat is beneath it.
const FADED_OPACITY: f32 = 0.16;
const OPACITY_CHANGE_A_SECOND: f32 = 4.0;
/// The opacity of a door while the search is shown.
const FADED_DOOR_OPACITY: f32 = 0.5;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (
            spawn_cat.run_if(not(any_with_component::<CameraTarget>)),
            build_scene,
        )
            .in_set(Phase::Move)
            .before(move_cats)
            .run_if(in_village),
    );
    app.add_systems(
        Update,
        (fade_canopies, fade_doors, draw_marks.before(SearchMarks))
            .in_set(Phase::Draw)
            .run_if(in_village),
    );
    app.redraw_while(is_any_canopy_fading);
}

/// An entity that is removed while the search is shown. `require` makes Bevy add the components
/// that it lists to every entity that has this one.
#[derive(Component, Default)]
#[require(DespawnOnExit::<Mode>(Mode::Village))]
struct Decoration;

/// A roof or a treetop. Its children are its sprites.
#[derive(Component)]
#[require(Decoration, Transform, Visibility)]
pub struct Canopy {
    pub opacity: f32,
    tiles_beneath: HashSet<Pos>,
}

fn spawn_cat(
    mut commands: Commands,
    pane: Single<Entity, With<Pane>>,
    village: Res<Village>,
    art: Res<Art>,
) {
    let mut cat = commands.spawn((
        cat_bundle(&art, SpriteSheet::Cat, *pane, village.cat_tile),
        CameraTarget,
        DespawnOnExit(Mode::Village),
    ));
    // A bundle cannot hold a component twice, so the usual size is replaced afterwards.
    cat.insert(SpriteSize::always_visible(CAT_SIZE));
}

/// Builds the scene on entering the village, after a hedge has changed, and when the search is
/// shown or hidden.
fn build_scene(
    mut commands: Commands,
    mut map: ResMut<StandInMap>,
    mut built_revision: Local<u64>,
    decorations: Query<Entity, With<Decoration>>,
    village: Res<Village>,
    display: Res<SearchDisplay>,
    art: Res<Art>,
) {
    if *built_revision == village.revision && !display.is_changed() && !map.is_added() {
        return;
    }
    *built_revision = village.revision;
    for decoration in &decorations {
        commands.entity(decoration).despawn();
    }

    *map = StandInMap::new(village.board().clone(), TileShape::Square, village.id);
    map.large_figures = true;
    map.grid_lines = display.is_on;
    if display.is_on {
        map.scenery = Some(plain_ground(village.board()));
        return;
    }

    map.scenery = Some(village.scenery.ground.clone());
    for &pos in &village.scenery.flowers {
        let position = TileShape::Square.centre(pos).extend(z::FLOWERS);
        let flowers = sprite_at(&art, AtlasCell::FLOWERS, position, FLOWERS_SIZE);
        commands.spawn((flowers, Decoration));
    }
    for layout in &village.scenery.canopies {
        spawn_canopy(&mut commands, layout, village.cat_tile, &art);
    }
}

/// Each tile's art, plain enough for the search's colours to be seen on it.
fn plain_ground(board: &Board) -> Vec<Ground> {
    let ground_at = |pos| match board.tile(pos) {
        Tile::Rough(_) => Ground::Shade,
        Tile::Roof => Ground::OtherFloor,
        tile => Ground::of(tile, pos),
    };
    board.positions().map(ground_at).collect()
}

fn spawn_canopy(commands: &mut Commands, layout: &CanopyLayout, cat_tile: Pos, art: &Art) {
    let opacity = if layout.tiles_beneath.contains(&cat_tile) {
        FADED_OPACITY
    } else {
        1.0
    };
    let mut canopy = commands.spawn(Canopy {
        opacity,
        tiles_beneath: layout.tiles_beneath.clone(),
    });
    for sprite in &layout.sprites {
        let depth = if sprite.image == AtlasCell::CHIMNEY {
            CHIMNEY_Z
        } else {
            z::CANOPY
        };
        let position = sprite.centre.extend(depth);
        canopy.with_child(sprite_at(art, sprite.image, position, sprite.size));
    }
}

fn sprite_at(art: &Art, image: AtlasCell, position: Vec3, size: f32) -> (Sprite, Transform) {
    let sprite = Sprite {
        custom_size: Some(Vec2::splat(size)),
        ..art.sprite(image)
    };
    (sprite, Transform::from_translation(position))
}

fn fade_canopies(
    mut canopies: Query<(&mut Canopy, &Children)>,
    mut sprites: Query<&mut Sprite>,
    village: Res<Village>,
    time: Res<Time>,
) -> Result {
    let change = OPACITY_CHANGE_A_SECOND * time.delta_secs();
    for (mut canopy, children) in &mut canopies {
        let opacity = if canopy.tiles_beneath.contains(&village.cat_tile) {
            canopy.opacity - change
        } else {
            canopy.opacity + change
        };
        canopy.opacity = opacity.clamp(FADED_OPACITY, 1.0);
        // Children inherit their parent's position and visibility, but not its opacity.
        for &child in children {
            sprites.get_mut(child)?.color.set_alpha(canopy.opacity);
        }
    }
    Ok(())
}

fn is_any_canopy_fading(canopies: Query<&Canopy>) -> bool {
    canopies
        .iter()
        .any(|canopy| canopy.opacity > FADED_OPACITY && canopy.opacity < 1.0)
}

/// Lets the search show through the doors.
fn fade_doors(mut doors: Query<&mut Sprite, With<Door>>, display: Res<SearchDisplay>) {
    let opacity = if display.is_on {
        FADED_DOOR_OPACITY
    } else {
        1.0
    };
    for mut door in &mut doors {
        door.color.set_alpha(opacity);
    }
}

/// Draws the graph of doors, and a ring where the cat is going.
fn draw_marks(
    mut marks: Single<&mut Marks>,
    village: Res<Village>,
    display: Res<SearchDisplay>,
    settings: Res<Settings>,
) {
    let palette = Palette::of(&settings);
    if display.is_on
        && village.planner == Planner::Doors
        && let Some(graph) = village.doors()
    {
        for (from, to, _cost) in graph.edges() {
            marks.line(&[from, to], 1.0, palette.suggestion);
        }
    }
    if let Some(Trip { end, .. }) = village.trip {
        draw_ring(&mut marks, end, palette.path_line);
    }
}

/// Draws a ring that seems to lie on the ground. A white edge makes it stand out on any tile.
fn draw_ring(marks: &mut Marks, tile: Pos, colour: Color32) {
    const RADIUS_IN_TILES: egui::Vec2 = egui::vec2(0.34, 0.24);
    /// When tiles are fewer points across than this, the ring shrinks no further.
    const SMALLEST_TILE: f32 = 24.0;
    const LINE_WIDTH: f32 = 2.5;

    let centre = marks.pane.centre(tile);
    let radius = RADIUS_IN_TILES * marks.pane.tile.max(SMALLEST_TILE);
    let edge = Stroke::new(2.0 * LINE_WIDTH, Color32::WHITE);
    let line = Stroke::new(LINE_WIDTH, colour);
    for stroke in [edge, line] {
        marks.shape(Shape::ellipse_stroke(centre, radius, stroke), stroke.color);
    }
}
