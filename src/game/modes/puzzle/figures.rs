//! Shows a puzzle in the world: its board, its cat, the bones that the cat carries, and the dogs.
//!
//! The world already draws the bones and dogs of any board. So this file gives it a board with only
//! those that are left, and adds what moves.

use std::sync::Arc;

use bevy::{math::vec3, prelude::*};

use super::game::{CatJumped, DogPaid, PuzzleGame, advance_game, in_puzzle};
use crate::game::base::{
    GameAppExt, Palette, Phase, Settings,
    art::{Art, AtlasCell, SpriteSheet},
    shape::TileShape,
};
use crate::game::modes::Mode;
use crate::game::world::{
    cat::{Mood, WithoutBone, cat_bundle},
    marks::{Marks, SearchMarks},
    pane::InPane,
    path_follower::PathFollower,
    props::Dog,
    shown_map::StandInMap,
    shown_search::ShownSearch,
    sprites::{Animation, OnTile, SpriteSize, z},
};
use crate::{Pos, puzzle::State};

/// However many bones the cat carries, no more than this are drawn.
const MOST_BONES_SHOWN: u32 = 4;
// The carried bones lie in a row at the cat's feet. These are measured in the cat's own size.
const HELD_BONE_SIZE: f32 = 0.48;
const FIRST_HELD_BONE: Vec3 = vec3(0.34, -0.32, 0.1);
const HELD_BONE_SPACING: f32 = 0.16;

// The rows of the dog's sprite sheet.
const GUARDING_ROW: u8 = 0;
const GROWLING_ROW: u8 = 1;
const TROTTING_ROW: u8 = 2;
const TROTTING_FRAMES_A_SECOND: f32 = 12.0;
/// A dog growls at a cat with no bone that is nearer than this many tiles.
const GROWLING_DISTANCE: f32 = 1.5;
/// How long a paid dog takes to trot out of sight.
const LEAVING_SECONDS: f32 = 1.2;
/// How far it goes in that time, in tiles.
const LEAVING_OFFSET: Vec3 = vec3(1.8, 0.5, 0.0);

pub(super) fn plugin(app: &mut App) {
    app.add_observer(respawn_cat);
    app.add_observer(spawn_leaving_dog);
    app.add_systems(
        Update,
        (set_mood, show_board)
            .in_set(Phase::Move)
            .after(advance_game)
            .run_if(in_puzzle),
    );
    app.add_systems(
        Update,
        (
            show_held_bones,
            growl,
            trot_away,
            draw_hint.after(SearchMarks),
        )
            .in_set(Phase::Draw)
            .run_if(in_puzzle),
    );
    app.redraw_while(any_with_component::<LeavingDog>);
}

/// One of the bones at the cat's feet. It is hidden unless the cat carries that many.
#[derive(Component)]
struct HeldBone {
    index: u32,
}

/// A dog that has been paid, and is trotting away.
#[derive(Component, Default)]
struct LeavingDog {
    seconds_since_paid: f32,
}

/// All that decides which bones and dogs are on the board.
#[derive(PartialEq)]
struct ShownPieces {
    game_id: u64,
    state: State,
}

/// Removes the cat and any leaving dogs, and spawns a new cat.
fn respawn_cat(
    jump: On<CatJumped>,
    mut commands: Commands,
    figures: Query<Entity, (With<InPane>, With<DespawnOnExit<Mode>>)>,
    art: Res<Art>,
) {
    for figure in &figures {
        commands.entity(figure).despawn();
    }
    let mut cat = commands.spawn((
        cat_bundle(&art, SpriteSheet::Cat, jump.pane, jump.tile),
        WithoutBone,
        DespawnOnExit(Mode::Puzzle),
    ));
    // A child's `Transform` is relative to its parent's, so the bones move with the cat.
    for index in 0..MOST_BONES_SHOWN {
        let sprite = Sprite {
            custom_size: Some(Vec2::splat(HELD_BONE_SIZE)),
            ..art.sprite(AtlasCell::BONE)
        };
        let offset = FIRST_HELD_BONE - Vec3::X * HELD_BONE_SPACING * index as f32;
        let transform = Transform::from_translation(offset);
        cat.with_child((HeldBone { index }, sprite, transform));
    }
}

/// A paid dog is gone from the board at once. This sprite takes its place, to be seen leaving.
fn spawn_leaving_dog(paid: On<DogPaid>, mut commands: Commands, art: Res<Art>) {
    let centre = TileShape::Square.centre(paid.tile);
    commands.spawn((
        LeavingDog::default(),
        art.sprite(AtlasCell::SITTING_DOG),
        Animation::new(TROTTING_ROW, TROTTING_FRAMES_A_SECOND),
        SpriteSize::PROP,
        Transform::from_translation(centre.extend(z::PROPS)),
        InPane(paid.pane),
        DespawnOnExit(Mode::Puzzle),
    ));
}

/// A cat that has stopped shows whether it is home, or can no longer get there.
fn set_mood(mut mood: Single<&mut Mood>, game: Res<PuzzleGame>) {
    if game.is_moving() {
        return;
    }
    **mood = if game.is_home() {
        Mood::Pleased
    } else if let Some(Err(_)) = game.route_from_here() {
        Mood::LetDown
    } else {
        Mood::Idle
    };
}

/// Shows the board without the bones that were taken and the dogs that were paid.
///
/// A `Local` belongs to one system, and keeps its value from one frame to the next.
fn show_board(
    mut map: ResMut<StandInMap>,
    mut shown: Local<Option<ShownPieces>>,
    game: Res<PuzzleGame>,
    search: ShownSearch,
) {
    // A step that only moves the cat needs no new board, so its place is left out.
    let mut state = game.state();
    state.at = Pos::default();
    let pieces = Some(ShownPieces {
        game_id: game.id,
        state,
    });
    if *shown != pieces || map.is_added() {
        *shown = pieces;
        let board = game.puzzle.board_for_click(game.state(), game.state().at);
        *map = StandInMap::new(Arc::new(board), TileShape::Square, game.id);
    }
    // While a search is shown, its numbers need room on the tiles.
    map.large_figures = search.live.results().is_empty();
}

fn show_held_bones(mut bones: Query<(&HeldBone, &mut Visibility)>, game: Res<PuzzleGame>) {
    for (bone, mut visibility) in &mut bones {
        let wanted = if bone.index < game.carried() {
            Visibility::Inherited
        } else {
            Visibility::Hidden
        };
        // Plain assignment would count as a change in every frame, even to the same value.
        visibility.set_if_neq(wanted);
    }
}

fn growl(
    mut dogs: Query<(&mut Animation, &OnTile), With<Dog>>,
    cat: Single<&Transform, With<PathFollower>>,
    game: Res<PuzzleGame>,
) {
    let cat_position = cat.translation.xy();
    for (mut animation, &OnTile(tile)) in &mut dogs {
        let distance = cat_position.distance(TileShape::Square.centre(tile));
        animation.row = if game.carried() == 0 && distance < GROWLING_DISTANCE {
            GROWLING_ROW
        } else {
            GUARDING_ROW
        };
    }
}

/// Moves each paid dog away, and fades it out over the second half of its way.
fn trot_away(
    mut commands: Commands,
    mut dogs: Query<(Entity, &mut LeavingDog, &mut Transform, &mut Sprite)>,
    time: Res<Time>,
) {
    for (entity, mut dog, mut transform, mut sprite) in &mut dogs {
        dog.seconds_since_paid += time.delta_secs();
        transform.translation += LEAVING_OFFSET * time.delta_secs() / LEAVING_SECONDS;
        let share_left = 1.0 - dog.seconds_since_paid / LEAVING_SECONDS;
        sprite.color.set_alpha((2.0 * share_left).clamp(0.0, 1.0));
        if dog.seconds_since_paid >= LEAVING_SECONDS {
            commands.entity(entity).despawn();
        }
    }
}

fn draw_hint(mut marks: Single<&mut Marks>, game: Res<PuzzleGame>, settings: Res<Settings>) {
    marks.dashed_line(game.hint(), Palette::of(&settings).suggestion);
}
