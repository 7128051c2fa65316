//! An attempt in the world: its board, its cat, the bones that the cat carries, and the dogs.

use std::sync::Arc;

use bevy::prelude::*;

use super::PuzzleGame;
use crate::game::base::{
    Achievements, GameAppExt, Notices, Palette, Phase, Settings,
    art::{Art, AtlasCell, SpriteSheet},
    shape::TileShape,
    task::BackgroundJob,
};
use crate::game::modes::{Mode, play::LastSearch};
use crate::game::world::{
    cat::{Mood, WithoutBone, cat_bundle, move_cats},
    marks::{Marks, SearchMarks},
    pane::{InPane, Pane},
    path_follower::{PathFollower, WALK_SPEED},
    props::Dog,
    shown_map::StandInMap,
    shown_search::ShownSearch,
    sprites::{Animation, OnTile, SpriteSize, z},
};
use crate::{
    Pos,
    puzzle::{State, levels},
};

/// Seconds for a paid dog to trot out of sight.
const DOG_LEAVES_IN: f32 = 1.2;
/// A cat with more bones than this shows only so many.
const MOST_HELD: u32 = 4;

pub(super) fn plugin(app: &mut App) {
    let systems = (
        (place_cat, walk_cat, show_board)
            .chain()
            .in_set(Phase::Move)
            .after(move_cats),
        (
            show_held_bones,
            growl,
            trot_away,
            draw_hint.after(SearchMarks),
        )
            .in_set(Phase::Draw),
    );
    app.add_systems(
        Update,
        systems.run_if(in_state(Mode::Puzzle).and_then(resource_exists::<PuzzleGame>)),
    );
    app.redraw_while(any_with_component::<Leaving>);
}

/// Shown while the cat carries more than this many.
#[derive(Component)]
struct HeldBone(u32);

/// A paid dog, and the seconds since.
#[derive(Component)]
struct Leaving(f32);

/// A new level, an undo or a return to the tab starts with new figures.
fn place_cat(
    mut commands: Commands,
    mut game: ResMut<PuzzleGame>,
    mut last: ResMut<LastSearch>,
    figures: Query<Entity, (With<InPane>, With<DespawnOnExit<Mode>>)>,
    pane: Single<Entity, With<Pane>>,
    art: Res<Art>,
) {
    if !std::mem::take(&mut game.jumped) {
        return;
    }
    last.0 = None;
    figures
        .iter()
        .for_each(|figure| commands.entity(figure).despawn());
    let mut cat = commands.spawn((
        cat_bundle(&art, SpriteSheet::Cat, *pane, game.state().at),
        WithoutBone,
        DespawnOnExit(Mode::Puzzle),
    ));
    for bone in 0..MOST_HELD {
        let sprite = Sprite {
            custom_size: Some(Vec2::splat(0.48)),
            ..art.sprite(AtlasCell::BONE)
        };
        cat.with_child((
            HeldBone(bone),
            sprite,
            Transform::from_xyz(0.34 - 0.16 * bone as f32, -0.32, 0.1),
        ));
    }
}

fn walk_cat(
    mut commands: Commands,
    cat: Single<(&mut PathFollower, &mut Mood, &InPane)>,
    mut game: ResMut<PuzzleGame>,
    mut last: ResMut<LastSearch>,
    mut achievements: ResMut<Achievements>,
    mut notices: ResMut<Notices>,
    art: Res<Art>,
) {
    let (mut follower, mut mood, pane) = cat.into_inner();
    if let Some(search) = BackgroundJob::finish(&mut game.planning, &mut notices) {
        game.start_walking(search.as_ref());
        last.0 = search;
    }
    if !follower.is_walking() {
        if game.dog_at(follower.tile) {
            let place = Transform::from_translation(
                TileShape::Square.centre(follower.tile).extend(z::PROPS),
            );
            let dog = (
                art.sprite(AtlasCell::SITTING_DOG),
                Animation::new(2, 12.0),
                SpriteSize::PROP,
                place,
            );
            commands.spawn((
                Leaving(0.0),
                dog,
                InPane(pane.0),
                DespawnOnExit(Mode::Puzzle),
            ));
        }
        follower.follow(game.arrive().as_slice(), 1.4 * WALK_SPEED);
    }
    game.take_advice(&mut notices);
    if !game.is_moving() {
        *mood = match game.advice() {
            _ if game.is_home() => Mood::Pleased,
            Some(Err(_)) => Mood::LetDown,
            _ => Mood::Idle,
        };
    }
    if let Some((level, stars)) = game.level.zip(game.stars()) {
        achievements.record_stars(levels()[level].id, stars);
    }
}

/// The board without the bones that are taken and the dogs that are paid. The world does the rest.
fn show_board(
    mut map: ResMut<StandInMap>,
    mut shown: Local<Option<(u64, State)>>,
    game: Res<PuzzleGame>,
    search: ShownSearch,
) {
    let mut pieces = game.state();
    pieces.at = Pos::default();
    if shown.replace((game.id, pieces)) != Some((game.id, pieces)) || map.is_added() {
        let board = game.puzzle.board_for_click(game.state(), game.state().at);
        *map = StandInMap::new(Arc::new(board), TileShape::Square, game.id);
    }
    map.large_figures = search.live.results().is_empty();
}

fn show_held_bones(mut bones: Query<(&HeldBone, &mut Visibility)>, game: Res<PuzzleGame>) {
    for (bone, mut visibility) in &mut bones {
        visibility.set_if_neq(if bone.0 < game.carried() {
            Visibility::Inherited
        } else {
            Visibility::Hidden
        });
    }
}

fn growl(
    mut dogs: Query<(&mut Animation, &OnTile), With<Dog>>,
    cat: Single<&Transform, With<PathFollower>>,
    game: Res<PuzzleGame>,
) {
    for (mut animation, tile) in &mut dogs {
        animation.row = u8::from(
            game.carried() == 0
                && cat
                    .translation
                    .xy()
                    .distance(TileShape::Square.centre(tile.0))
                    < 1.5,
        );
    }
}

fn trot_away(
    mut commands: Commands,
    mut dogs: Query<(Entity, &mut Leaving, &mut Transform, &mut Sprite)>,
    time: Res<Time>,
) {
    for (dog, mut leaving, mut transform, mut sprite) in &mut dogs {
        leaving.0 += time.delta_secs();
        transform.translation += Vec3::new(1.8, 0.5, 0.0) * time.delta_secs() / DOG_LEAVES_IN;
        sprite
            .color
            .set_alpha((2.0 - 2.0 * leaving.0 / DOG_LEAVES_IN).clamp(0.0, 1.0));
        if leaving.0 >= DOG_LEAVES_IN {
            commands.entity(dog).despawn();
        }
    }
}

fn draw_hint(mut marks: Single<&mut Marks>, game: Res<PuzzleGame>, settings: Res<Settings>) {
    marks.dashed_line(game.hint(), Palette::of(&settings).suggestion);
}
