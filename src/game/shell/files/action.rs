//! What the player can ask the game to do with files.

use std::path::{Path, PathBuf};

use bevy::prelude::Event;

use crate::game::base::platform::Arrival;

#[derive(Event, Clone)]
pub enum FileAction {
    /// Asks the player for a path.
    Ask(Purpose),
    /// Reads or writes the file that the player has chosen.
    Chosen(Purpose, PathBuf),
    /// Saves the board to its own file, or asks for a path if it has none.
    Save,
    /// Puts the board on the clipboard, as text.
    Copy,
    /// Opens the map or the link that is on the clipboard.
    Paste,
    /// Opens a file or a text that has come from outside the game.
    OpenArrival(Arrival),
    /// Opens the map with this index in the gallery.
    OpenFromGallery(usize),
}

impl FileAction {
    /// Whether it saves or copies the player's own board. A picture is of whatever is shown.
    pub fn is_about_players_board(&self) -> bool {
        matches!(
            self,
            Self::Save | Self::Copy | Self::Ask(Purpose::Save | Purpose::Gif)
        )
    }
}

/// What a path is wanted for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Open,
    Save,
    Picture,
    Gif,
}

impl Purpose {
    /// The title of the dialog that asks for the path.
    pub fn title(self) -> &'static str {
        match self {
            Self::Open => "Open a map or a lesson",
            Self::Save => "Save the board",
            Self::Picture => "Save a picture of this step",
            Self::Gif => "Save a GIF of the whole run",
        }
    }

    /// The extension of the file that is written. A file that is opened may have any.
    pub fn extension(self) -> Option<&'static str> {
        match self {
            Self::Open => None,
            Self::Save => Some("txt"),
            Self::Picture => Some("png"),
            Self::Gif => Some("gif"),
        }
    }

    /// Adds the right extension to `path`, unless it has it already. That way a board cannot be
    /// saved over a file of another kind, such as a Tiled level.
    pub fn complete(self, path: &Path) -> PathBuf {
        let Some(wanted) = self.extension() else {
            return path.to_owned();
        };
        match path.extension() {
            Some(found) if found.eq_ignore_ascii_case(wanted) => path.to_owned(),
            _ => path.with_added_extension(wanted),
        }
    }
}
