//! Loads what the game keeps from one run to the next: settings, progress, lessons and boards.
//!
//! They are read while the app is being built, so that the very first frame has the right settings.

use bevy::prelude::*;

use super::recovery;
use crate::formats::stored;
use crate::game::base::{
    Achievements, Notices, Phase, Settings,
    platform::{self, DISK, Folders},
    stored::{StoredFile, save_if_changed},
};
use crate::game::modes::lessons::SavedLessons;

const SETTINGS_FILE: &str = "settings.json";
const PROGRESS_FILE: &str = "progress.json";
const LESSONS_FILE: &str = "lessons.json";
const AUTOSAVE_FOLDER: &str = "autosave";

pub(super) fn plugin(app: &mut App) {
    load_stored_resources(app);
    app.add_systems(Update, save_if_changed::<Settings>.in_set(Phase::Overlay));
    app.add_systems(
        Update,
        save_if_changed::<Achievements>.in_set(Phase::Overlay),
    );
    app.add_systems(
        Update,
        save_if_changed::<SavedLessons>.in_set(Phase::Overlay),
    );
    app.add_plugins(recovery::plugin);
}

fn load_stored_resources(app: &mut App) {
    // A test inserts folders of its own, so that it does not touch the player's files.
    let Folders { config, data } = match app.world().get_resource::<Folders>() {
        Some(folders) => folders.clone(),
        None => platform::folders(),
    };
    let mut problems = Vec::new();

    let path = config.map(|folder| folder.join(SETTINGS_FILE));
    let (file, settings) = StoredFile::<Settings>::open(path, &mut problems);
    app.insert_resource(file);
    app.insert_resource(settings);

    let path = data.as_ref().map(|folder| folder.join(PROGRESS_FILE));
    let (file, achievements) = StoredFile::<Achievements>::open(path, &mut problems);
    app.insert_resource(file);
    app.insert_resource(achievements);

    let path = data.as_ref().map(|folder| folder.join(LESSONS_FILE));
    let (file, lessons) = StoredFile::<SavedLessons>::open(path, &mut problems);
    app.insert_resource(file);
    app.insert_resource(lessons);

    let path = data.map(|folder| folder.join(AUTOSAVE_FOLDER));
    recovery::open_folder(app, path.as_deref(), &mut problems);

    let mut notices = app.world_mut().resource_mut::<Notices>();
    for problem in problems {
        notices.warn(problem);
    }
}

/// Reads the player's settings, for a recording. It changes nothing on disk, even if the file is
/// damaged.
pub(super) fn read_settings() -> Settings {
    let Some(folder) = platform::folders().config else {
        return Settings::default();
    };
    stored::read(DISK, &folder.join(SETTINGS_FILE)).unwrap_or_default()
}
