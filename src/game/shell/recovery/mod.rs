//! Sees that no board is lost, however the game ends.
//!
//! - `autosave` keeps a copy of each unsaved board on disk.
//! - `kept` finds those copies at the next start, and restores or discards them.
//! - `banner` offers the newest, and `list` shows them all, each with a `thumbnail`.

mod autosave;
mod banner;
mod kept;
mod list;
mod thumbnail;

use std::path::Path;

use bevy::prelude::*;

use self::autosave::Autosave;
pub(super) use self::{
    banner::offer_recovery,
    kept::KeptBoards,
    list::{KeptBoardsDialog, show_kept_boards},
};
use crate::formats::autosave::find_left_behind;
use crate::game::base::platform::DISK;

/// It needs the resources that [`open_folder`] inserts.
pub(super) fn plugin(app: &mut App) {
    app.add_plugins((autosave::plugin, kept::plugin, list::plugin));
}

/// Looks in `folder` for boards that were left behind. With no folder, nothing is kept.
pub(super) fn open_folder(app: &mut App, folder: Option<&Path>, problems: &mut Vec<String>) {
    let files = match folder {
        Some(folder) => find_left_behind(DISK, folder),
        None => Vec::new(),
    };
    let autosave = Autosave::open(folder, problems);
    app.insert_resource(KeptBoards::load(files, &autosave.folder, problems));
    app.insert_resource(autosave);
}
