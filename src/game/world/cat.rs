//! Step 4: move a cat along the path.
//!
//! A cat is an entity with a [`Sprite`], a [`PathFollower`] and a [`Mood`]. Three small systems
//! share the work: [`give_cats_paths`] hands it the search's path, [`move_cats`] moves its
//! [`Transform`], and [`animate_moods`] picks its row of the sprite sheet.
//!
//! The puzzles and the village spawn cats of their own and give them other paths. Those cats are
//! moved and animated here too.

use std::collections::HashMap;

use bevy::{prelude::*, sprite::Anchor};

use super::{
    drawing::Drawing,
    pane::{InPane, Pane},
    path_follower::{Facing, PathFollower},
    playhead::Playhead,
    shown_map::ShownMap,
    shown_search::{ShownRun, ShownSearch},
    sprites::{Animation, SpriteSize, z},
    walk::walk_along,
};
use crate::Pos;
use crate::game::base::{
    GameAppExt, Phase, Settings,
    art::{Art, AtlasCell, SpriteSheet},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<CatProgress>();
    app.add_systems(
        Update,
        (spawn_cats, give_cats_paths, move_cats)
            .chain()
            .in_set(Phase::Move),
    );
    app.add_systems(Update, animate_moods.in_set(Phase::Draw));
    app.redraw_while(is_any_cat_walking);
}

/// Everything that a cat entity is made of.
pub fn cat_bundle(art: &Art, sheet: SpriteSheet, pane: Entity, tile: Pos) -> impl Bundle + use<> {
    (
        Name::new("Cat"),
        art.sprite(AtlasCell(sheet, 0, 4)),
        Anchor(Vec2::new(0.0, -0.05)),
        Transform::from_xyz(0.0, 0.0, z::CAT),
        SpriteSize::always_visible(1.0),
        PathFollower::on(tile),
        Mood::Idle,
        InPane(pane),
    )
}

/// A cat that walks the path which the search finds.
#[derive(Component)]
pub struct SearchCat {
    /// Which run of the search it follows.
    run_index: usize,
}

/// What a cat is doing, which decides how it is drawn.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq)]
#[require(Animation)]
pub enum Mood {
    Idle,
    Walking(Facing),
    Pleased,
    LetDown,
}

/// A cat that is pleased without hugging a bone.
#[derive(Component)]
pub struct WithoutBone;

/// How far each cat has got along its run's path, by the run's id.
#[derive(Resource, Default)]
pub struct CatProgress {
    stages: HashMap<u64, WalkStage>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum WalkStage {
    Waiting,
    Walking,
    /// The walk ended this many seconds ago.
    Resting(f32),
}

/// Sees that each view of the board has a cat, unless a mode brings its own.
fn spawn_cats(
    mut commands: Commands,
    cats: Query<(Entity, &SearchCat)>,
    panes: Query<(Entity, &Pane)>,
    map: ShownMap,
    art: Res<Art>,
) {
    let (Some(start), Some(_)) = (map.board().cat(), map.search_cat()) else {
        for (cat, _) in &cats {
            commands.entity(cat).despawn();
        }
        return;
    };
    for (entity, pane) in &panes {
        let run_index = pane.index;
        if !cats.iter().any(|(_, cat)| cat.run_index == run_index) {
            commands.spawn((
                cat_bundle(&art, pane.cat_sheet(), entity, start),
                SearchCat { run_index },
            ));
        }
    }
}

/// The cat waits at the start until the path has been traced, then walks it, and then rests.
fn give_cats_paths(
    mut cats: Query<(&SearchCat, &mut PathFollower, &mut Mood)>,
    mut progress: ResMut<CatProgress>,
    search: ShownSearch,
    map: ShownMap,
    drawing: Option<Res<Drawing>>,
    settings: Res<Settings>,
    time: Res<Time>,
) {
    // A rewind or a new search calls the cat back.
    progress.stages.retain(|&id, _| {
        search
            .runs()
            .any(|run| run.id == id && run.outcome().is_some())
    });
    let may_move = search.playhead.is_playing() && drawing.is_none();
    let start = match search.live.endpoints() {
        Some(endpoints) => endpoints.from,
        None => map.board().cat().unwrap_or_default(),
    };

    for (cat, mut follower, mut mood) in &mut cats {
        let Some(run) = search.run(cat.run_index).filter(ShownRun::is_traced) else {
            *follower = PathFollower::on(start);
            *mood = Mood::Idle;
            continue;
        };
        let stage = match progress.stage(run.id) {
            WalkStage::Waiting if run.path().is_empty() => WalkStage::Resting(0.0),
            WalkStage::Waiting if may_move => {
                *follower = walk_along(run, start, &settings);
                *mood = Mood::Idle;
                WalkStage::Walking
            }
            WalkStage::Walking if !follower.is_walking() => WalkStage::Resting(0.0),
            WalkStage::Resting(seconds) if may_move => {
                WalkStage::Resting(seconds + time.delta_secs())
            }
            unchanged => unchanged,
        };
        progress.stages.insert(run.id, stage);

        match stage {
            WalkStage::Waiting => {
                *follower = PathFollower::on(start);
                *mood = Mood::Idle;
            }
            WalkStage::Walking => {}
            WalkStage::Resting(_) => {
                *follower = PathFollower::on(run.path().last().copied().unwrap_or(start));
                *mood = if run.cost_to_bone().is_some() {
                    Mood::Pleased
                } else {
                    Mood::LetDown
                };
            }
        }
    }
}

/// Moves every cat along its path, by the time that has passed since the last frame.
pub fn move_cats(
    mut cats: Query<(&mut PathFollower, &mut Transform, &mut Mood)>,
    playhead: Res<Playhead>,
    map: ShownMap,
    time: Res<Time>,
) {
    let seconds = if playhead.is_playing() {
        time.delta_secs()
    } else {
        0.0
    };
    let shape = map.shape();
    for (mut follower, mut transform, mut mood) in &mut cats {
        if let Some(facing) = follower.advance(seconds, map.walkable(), &shape) {
            *mood = Mood::Walking(facing);
        }
        transform.translation = follower.position(&shape).extend(z::CAT);
    }
}

/// Each mood is a row of the cat's sprite sheet. `sprites.rs` runs through the frames of that row.
fn animate_moods(mut cats: Query<(&Mood, &mut Animation, Has<WithoutBone>)>) {
    const WALKING_FRAMES_A_SECOND: f32 = 12.0;
    const SITTING_FRAMES_A_SECOND: f32 = 2.5;
    for (mood, mut animation, without_bone) in &mut cats {
        *animation = match *mood {
            Mood::Walking(facing) => Animation::new(facing as u8, WALKING_FRAMES_A_SECOND),
            Mood::Idle => Animation::new(4, SITTING_FRAMES_A_SECOND),
            Mood::Pleased if without_bone => Animation::new(7, SITTING_FRAMES_A_SECOND),
            Mood::Pleased => Animation::new(5, SITTING_FRAMES_A_SECOND),
            Mood::LetDown => Animation::new(6, SITTING_FRAMES_A_SECOND),
        };
    }
}

fn is_any_cat_walking(cats: Query<&PathFollower>, playhead: Res<Playhead>) -> bool {
    playhead.is_playing() && cats.iter().any(PathFollower::is_walking)
}

impl CatProgress {
    /// How far the cat has got that follows the run with this id.
    pub fn stage(&self, run_id: u64) -> WalkStage {
        self.stages
            .get(&run_id)
            .copied()
            .unwrap_or(WalkStage::Waiting)
    }

    /// The same, but with every walk that was under way still to begin.
    pub(super) fn without_walks(mut self) -> Self {
        self.stages.retain(|_, stage| *stage != WalkStage::Walking);
        self
    }
}
