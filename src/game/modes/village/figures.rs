//! The village in the world: its ground, its cat, flowers, roofs that fade, and the structure beneath.

use std::collections::HashSet;

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, Shape, Stroke};

use super::Village;
use crate::game::base::{
    GameAppExt, Palette, Phase, Settings,
    art::{Art, AtlasCell, Ground, SpriteSheet},
    shape::TileShape,
};
use crate::game::modes::{Mode, play::ShowsSearch};
use crate::game::world::{
    camera::CameraTarget,
    cat::{Mood, cat_bundle, move_cats},
    marks::{Marks, SearchMarks},
    pane::Pane,
    path_follower::PathFollower,
    props::Door,
    shown_map::StandInMap,
    sprites::{SpriteSize, z},
};
use crate::{Pos, Tile, teach::Planner};

const FADED: f32 = 0.16;

pub(super) fn plugin(app: &mut App) {
    let systems = (
        (
            spawn_cat.run_if(not(any_with_component::<CameraTarget>)),
            lay_out,
        )
            .in_set(Phase::Move)
            .before(move_cats),
        note_cat.in_set(Phase::Move).after(move_cats),
        (fade_canopies, fade_doors, draw_marks.before(SearchMarks)).in_set(Phase::Draw),
    );
    app.add_systems(
        Update,
        systems.run_if(in_state(Mode::Village).and_then(resource_exists::<Village>)),
    );
    app.redraw_while(|canopies: Query<&Canopy>| {
        canopies
            .iter()
            .any(|it| it.opacity > FADED && it.opacity < 1.0)
    });
}

/// What is hidden while the structure beneath is showing.
#[derive(Component, Default)]
#[require(DespawnOnExit::<Mode>(Mode::Village))]
struct Decoration;

/// A roof or a treetop. Its children are its sprites.
#[derive(Component)]
#[require(Decoration, Transform, Visibility)]
pub struct Canopy {
    pub opacity: f32,
    /// Where the cat counts as beneath it.
    beneath: HashSet<Pos>,
}

fn spawn_cat(
    mut commands: Commands,
    pane: Single<Entity, With<Pane>>,
    village: Res<Village>,
    art: Res<Art>,
) {
    let mut cat = commands.spawn((
        cat_bundle(&art, SpriteSheet::Cat, *pane, village.cat),
        CameraTarget,
        DespawnOnExit(Mode::Village),
    ));
    cat.insert(SpriteSize::always_visible(1.17));
}

fn note_cat(
    cat: Single<(&PathFollower, &mut Mood), With<CameraTarget>>,
    mut village: ResMut<Village>,
) {
    let (follower, mut mood) = cat.into_inner();
    village.cat = follower.tile;
    if !follower.is_walking() {
        (*mood, village.trip) = (Mood::Idle, None);
    }
}

/// Builds the scene afresh on arriving, after a hedge, and when the structure is shown or hidden.
fn lay_out(
    mut commands: Commands,
    mut map: ResMut<StandInMap>,
    mut shown: Local<u64>,
    decorations: Query<Entity, With<Decoration>>,
    village: Res<Village>,
    bare: Res<ShowsSearch>,
    art: Res<Art>,
) {
    if std::mem::replace(&mut *shown, village.revision) == village.revision
        && !bare.is_changed()
        && !map.is_added()
    {
        return;
    }
    let board = village.board();
    let structure = |pos| match board.tile(pos) {
        Tile::Rough(_) => Ground::Shade,
        Tile::Roof => Ground::OtherFloor,
        tile => Ground::of(tile, pos),
    };
    *map = StandInMap::new(board.clone(), TileShape::Square, village.id);
    map.scenery = Some(if bare.0 {
        board.positions().map(structure).collect()
    } else {
        village.scenery.ground.clone()
    });
    (map.grid_lines, map.large_figures) = (bare.0, true);
    decorations
        .iter()
        .for_each(|decoration| commands.entity(decoration).despawn());
    if bare.0 {
        return;
    }
    let sprite = |cell, at: Vec2, size, z| {
        (
            Sprite {
                custom_size: Some(Vec2::splat(size)),
                ..art.sprite(cell)
            },
            Transform::from_translation(at.extend(z)),
        )
    };
    for &pos in &village.scenery.flowers {
        commands.spawn((
            sprite(
                AtlasCell::FLOWERS,
                TileShape::Square.centre(pos),
                0.8,
                z::FLOWERS,
            ),
            Decoration,
        ));
    }
    for (beneath, pieces) in &village.scenery.canopies {
        let opacity = if beneath.contains(&village.cat) {
            FADED
        } else {
            1.0
        };
        let mut canopy = commands.spawn(Canopy {
            opacity,
            beneath: beneath.clone(),
        });
        for &(cell, at, size) in pieces {
            canopy.with_child(sprite(
                cell,
                at,
                size,
                z::CANOPY + if cell == AtlasCell::CHIMNEY { 0.5 } else { 0.0 },
            ));
        }
    }
}

fn fade_canopies(
    mut canopies: Query<(&mut Canopy, &Children)>,
    mut sprites: Query<&mut Sprite>,
    village: Res<Village>,
    time: Res<Time>,
) -> Result {
    for (mut canopy, pieces) in &mut canopies {
        let change = if canopy.beneath.contains(&village.cat) {
            -4.0
        } else {
            4.0
        };
        canopy.opacity = (canopy.opacity + change * time.delta_secs()).clamp(FADED, 1.0);
        for &piece in pieces {
            sprites.get_mut(piece)?.color.set_alpha(canopy.opacity);
        }
    }
    Ok(())
}

fn fade_doors(mut doors: Query<&mut Sprite, With<Door>>, bare: Res<ShowsSearch>) {
    doors
        .iter_mut()
        .for_each(|mut door| door.color.set_alpha(if bare.0 { 0.5 } else { 1.0 }));
}

/// The door graph, and a ring where the cat is going.
fn draw_marks(
    mut marks: Single<&mut Marks>,
    village: Res<Village>,
    bare: Res<ShowsSearch>,
    settings: Res<Settings>,
) {
    let palette = Palette::of(&settings);
    if bare.0 && village.planner == Planner::Doors {
        village
            .doors()
            .iter()
            .flat_map(|graph| graph.edges())
            .for_each(|(from, to, _)| marks.line(&[from, to], 1.0, palette.suggestion));
    }
    if let Some((_, target)) = village.trip {
        let (centre, radius) = (
            marks.pane.centre(target),
            egui::vec2(0.34, 0.24) * marks.pane.tile.max(24.0),
        );
        for (width, colour) in [(5.0, Color32::WHITE), (2.5, palette.path_line)] {
            marks.shape(
                Shape::ellipse_stroke(centre, radius, Stroke::new(width, colour)),
                colour,
            );
        }
    }
}
