//! What the game keeps between runs: settings, progress and unsaved boards.

use bevy::prelude::*;

use super::autosave::{self, Autosave};
use crate::formats::stored;
use crate::game::base::{
    Achievements, Notices, Phase, Settings,
    platform::{self, DISK, Folders},
    stored::{StoredFile, save_if_changed},
};

pub(super) fn plugin(app: &mut App) {
    let folders = app
        .world()
        .get_resource::<Folders>()
        .cloned()
        .unwrap_or_else(platform::folders);
    let mut problems = Vec::new();
    let (settings_file, settings) = StoredFile::<Settings>::open(
        folders.config.map(|folder| folder.join("settings.json")),
        &mut problems,
    );
    let (progress_file, progress) = StoredFile::<Achievements>::open(
        folders
            .data
            .as_ref()
            .map(|folder| folder.join("progress.json")),
        &mut problems,
    );
    let autosave = Autosave::start(
        folders
            .data
            .map(|folder| folder.join("autosave"))
            .as_deref(),
        &mut problems,
    );
    let mut notices = app.world_mut().resource_mut::<Notices>();
    for problem in problems {
        notices.warn(problem);
    }

    app.insert_resource(settings_file)
        .insert_resource(settings)
        .insert_resource(progress_file)
        .insert_resource(progress)
        .insert_resource(autosave);
    app.add_systems(
        Update,
        (
            save_if_changed::<Settings>,
            save_if_changed::<Achievements>,
            autosave::save_unsaved_work,
        )
            .in_set(Phase::Overlay),
    );
    app.add_observer(autosave::keep_put_away_map).add_systems(
        Last,
        autosave::save_on_exit.after(bevy::window::ExitSystems),
    );
}

/// The player's settings, for a recording. Nothing is written or set aside.
pub(super) fn peek_settings() -> Settings {
    platform::folders()
        .config
        .and_then(|folder| stored::read(DISK, &folder.join("settings.json")).ok())
        .unwrap_or_default()
}
