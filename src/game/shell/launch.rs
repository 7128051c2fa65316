//! Passes the choices made on the command line into a game that has not started yet.

use bevy::prelude::*;

use crate::game::base::Phase;
use crate::game::modes::lessons::ResumeLesson;
use crate::game::world::{
    map::{LoadingMap, MapAsset, TileMap},
    pace::{ChosenPace, Pace},
    playhead::Playhead,
    reading::OpenLesson,
};
use crate::teach::Lesson;

/// What the game starts with.
#[derive(Default)]
pub struct Launch {
    /// The command line reads its own map, so that a bad one is refused before any window opens.
    pub map: Option<MapAsset>,
    pub lesson: Option<Lesson>,
    pub paused: bool,
    pub pace: Option<Pace>,
}

/// The lesson to open at the start.
#[derive(Resource)]
struct FirstLesson(Lesson);

impl Launch {
    /// Call this after adding the game's plugins, because it replaces some of their resources.
    pub fn start(self, app: &mut App) {
        if self.map.is_none() && self.lesson.is_none() {
            // It comes before any input, so that a link in the page's address overrules it.
            app.add_systems(
                Update,
                resume_lesson
                    .run_if(resource_added::<TileMap>)
                    .after(Phase::Load)
                    .before(Phase::Input),
            );
        }
        if let Some(map) = self.map {
            let handle = app.world_mut().add_asset(map);
            app.insert_resource(LoadingMap(handle));
        }
        if let Some(lesson) = self.lesson {
            app.insert_resource(FirstLesson(lesson));
            // A mode can be entered only once there is a map.
            app.add_systems(
                Update,
                open_first_lesson
                    .run_if(resource_added::<TileMap>)
                    .in_set(Phase::Input),
            );
        }
        app.insert_resource(Playhead::new(self.paused));
        app.insert_resource(ChosenPace(self.pace));
    }
}

fn resume_lesson(mut commands: Commands) {
    commands.trigger(ResumeLesson);
}

fn open_first_lesson(mut commands: Commands, first: Res<FirstLesson>) {
    let FirstLesson(lesson) = &*first;
    commands.trigger(OpenLesson(lesson.clone()));
}
