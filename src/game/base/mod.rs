//! The parts that the rest of the game is built from: the order of a frame, art, the theme,
//! widgets, keys, settings, background jobs, and all that differs between the desktop and the
//! browser.
//!
//! Nothing here knows which map is open or how far its search has got. You can read `world` first,
//! and look things up here as you meet them. [`Phase`] is the one to know beforehand.

mod achievements;
pub mod action;
mod app_ext;
pub mod art;
pub mod gui;
pub mod keymap;
mod merge;
mod notices;
pub mod options;
mod palette;
mod phase;
pub mod platform;
mod settings;
pub mod shape;
pub mod stored;
pub mod task;
pub mod theme;
pub mod widgets;
pub mod words;

use std::{
    sync::atomic::{AtomicU64, Ordering},
    time::Duration,
};

use bevy::prelude::*;

pub use self::{
    achievements::Achievements,
    app_ext::GameAppExt,
    merge::Merge,
    notices::{Notices, Operation},
    palette::Palette,
    phase::Phase,
    settings::Settings,
};

/// The most game time that one frame can stand for. Without a limit, a cat would jump ahead after a
/// slow frame, or after the window had been idle.
const MAX_FRAME_TIME: Duration = Duration::from_millis(150);

/// Adds the shared resources. Bevy accepts any function that takes `&mut App` as a plugin.
pub fn plugin(app: &mut App) {
    app.init_resource::<Settings>()
        .init_resource::<Notices>()
        .init_resource::<keymap::Keymap>()
        .init_resource::<art::Art>()
        .add_plugins((action::plugin, gui::plugin));

    // `Time<Virtual>` is the clock that systems in `Update` read through `Res<Time>`.
    app.world_mut()
        .resource_mut::<Time<Virtual>>()
        .set_max_delta(MAX_FRAME_TIME);
}

/// Returns a different number at every call. Comparing two such ids is a cheap way to tell whether
/// something large, such as a board, has been replaced.
pub fn unique_id() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    NEXT.fetch_add(1, Ordering::Relaxed)
}
