//! Puts the game together, and runs it.
//!
//! A Bevy program is an [`App`] to which plugins add resources and systems. Everything that needs
//! no window is in [`plugin`], so that the tests can play the same game without a screen.

use std::env;

use bevy::prelude::*;

use super::{
    bottom_bar, caption,
    engine::{self, EngineError},
    files, help, import_panel, input, keys,
    launch::Launch,
    links, notices, probe, recovery, render, store, top_bar, window,
};
use crate::game::base::{self, Phase};
use crate::game::modes;
use crate::game::world::{self, shown_map::players_map_shown};

/// The exit code that Bevy gives when Ctrl+C is pressed in the terminal.
const INTERRUPTED: u8 = 130;

/// The whole game, except for its window and its renderer.
pub fn plugin(app: &mut App) {
    // Keys that are added later win, so the general keys come before those of the modes.
    app.add_plugins((base::plugin, world::plugin, keys::plugin, modes::plugin));
    app.add_plugins((
        store::plugin,
        files::plugin,
        help::plugin,
        caption::plugin,
        input::plugin,
        links::plugin,
        import_panel::plugin,
        notices::plugin,
    ));

    // Each bar takes its space from what the one before has left. `chain` runs them in this order.
    let bars = (
        top_bar::show_top_bar,
        recovery::offer_recovery,
        bottom_bar::show_zoom,
        bottom_bar::show_playback.run_if(players_map_shown),
    );
    app.add_systems(Update, bars.chain().in_set(Phase::Bars));
}

/// The whole game in a window, ready to run.
pub(super) fn windowed_app(launch: Launch) -> App {
    let mut app = App::new();
    app.add_plugins(engine::plugins(window::one_window(), None));
    app.add_plugins((render::plugin, plugin, probe::plugin, window::plugin));
    launch.start(&mut app);
    app
}

/// Why the game could not be played.
pub enum PlayError {
    NoDisplay,
    /// What went wrong, and what to install if that would help.
    Failed(String),
}

impl From<EngineError> for PlayError {
    fn from(error: EngineError) -> Self {
        match error {
            EngineError::NoDisplay => Self::NoDisplay,
            other => Self::Failed(other.to_string()),
        }
    }
}

/// Runs the game until its window closes.
pub fn play(launch: Launch) -> Result<(), PlayError> {
    if !may_have_display() {
        return Err(PlayError::NoDisplay);
    }
    let exit = engine::run(|| windowed_app(launch).run())?;
    match exit {
        AppExit::Error(code) if code.get() != INTERRUPTED => {
            Err(EngineError::renderer_stopped().into())
        }
        _ => Ok(()),
    }
}

/// Only X11's variable is checked. On Wayland the game runs through Xwayland, because files can be
/// dropped on it there.
fn may_have_display() -> bool {
    cfg!(any(windows, target_os = "macos"))
        || env::var_os("DISPLAY").is_some_and(|display| !display.is_empty())
}
