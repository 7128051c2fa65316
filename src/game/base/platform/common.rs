//! The types and constants that both platforms use to talk to the rest of the game.

use std::path::PathBuf;

use bevy::prelude::Resource;

use crate::formats::MapFile;

/// Whether this build is the one for the browser.
pub const IN_BROWSER: bool = cfg!(target_family = "wasm");

/// The name of an environment variable. When it is set, `catstar record` prints its progress as one
/// percentage on each line, which the game can read.
pub const PLAIN_PROGRESS: &str = "CATSTAR_PLAIN_PROGRESS";

/// Where the game saves its own files. Both are `None` if the player has no home folder, and then
/// nothing is saved.
#[derive(Resource, Clone)]
pub struct Folders {
    /// For the settings.
    pub config: Option<PathBuf>,
    /// For progress and the autosave.
    pub data: Option<PathBuf>,
}

/// Something to open that came from outside the game: it was dropped, pasted, chosen or linked to.
#[derive(Clone)]
pub enum Arrival {
    File(MapFile),
    /// A map or a link.
    Text(String),
}

/// How a file dialog ended.
pub enum FileDialogResult {
    Chosen(PathBuf),
    Cancelled,
    /// The system has no file dialog to show, so the player must type a path.
    #[cfg_attr(
        target_family = "wasm",
        expect(dead_code, reason = "every browser has one")
    )]
    NoDialog,
}
