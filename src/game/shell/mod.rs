//! What surrounds the world and its modes: the window, the bars, help, files, and recording.

mod autosave;
mod bar;
mod caption;
mod chords;
mod controls;
mod dialogs;
mod engine;
pub mod files;
mod import;
mod input;
mod keys;
pub mod links;
mod notices;
#[cfg(target_family = "wasm")]
pub mod page;
pub mod probe;
mod record;
mod render;
mod store;
pub mod window;

use bevy::prelude::*;

use super::{base, modes, world};
use crate::game::base::Phase;
use crate::game::world::shown_map::players_map_shown;

pub use self::{
    record::record,
    window::{Launch, Unplayed, play},
};

/// The whole game but its window and renderer.
pub fn plugin(app: &mut App) {
    // The general keys come before the modes', which overrule them.
    app.add_plugins((base::plugin, world::plugin, keys::plugin, modes::plugin));
    app.add_plugins((
        store::plugin,
        files::plugin,
        dialogs::plugin,
        caption::plugin,
        input::plugin,
        links::plugin,
    ));
    let bars = (bar::show_bar, notices::offer_recovery, controls::show_zoom);
    let playback = controls::show_playback.run_if(players_map_shown);
    app.add_systems(Update, (bars.chain(), playback).chain().in_set(Phase::Bars));
    let import = import::show_import
        .run_if(players_map_shown)
        .before(caption::show_caption);
    app.add_systems(
        Update,
        (
            import.in_set(Phase::Caption),
            notices::show_notices.in_set(Phase::Overlay),
        ),
    );
}
