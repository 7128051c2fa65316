//! Asking for a file. The system's dialog opens where there is one, and a path can always be typed.

use std::path::{Path, PathBuf};

use bevy::prelude::*;

use super::FileAction;
use crate::game::base::{
    Notices,
    platform::{self, FileDialogResult},
    task::BackgroundJob,
};
use crate::game::world::{import::MapSource, map::TileMap};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Open,
    Save,
    Picture,
    Gif,
}

impl Purpose {
    pub fn title(self) -> &'static str {
        match self {
            Self::Open => "Open a map or a lesson",
            Self::Save => "Save the board",
            Self::Picture => "Save a picture of this step",
            Self::Gif => "Save a GIF of the whole run",
        }
    }

    fn extension(self) -> Option<&'static str> {
        match self {
            Self::Open => None,
            Self::Save => Some("txt"),
            Self::Picture => Some("png"),
            Self::Gif => Some("gif"),
        }
    }

    /// `path`, ending as a file of this kind must. So a map can never be saved over another program's level.
    pub fn complete(self, path: &Path) -> PathBuf {
        match self.extension() {
            Some(wanted)
                if !path
                    .extension()
                    .is_some_and(|found| found.eq_ignore_ascii_case(wanted)) =>
            {
                path.with_added_extension(wanted)
            }
            _ => path.to_owned(),
        }
    }
}

pub struct Prompt {
    pub purpose: Purpose,
    pub typed: String,
    /// A file that is there already, and that the player has been asked about replacing.
    pub replacing: Option<PathBuf>,
}

impl Prompt {
    pub fn new(purpose: Purpose, map: &TileMap) -> Self {
        let typed = if purpose == Purpose::Open {
            String::new()
        } else {
            suggest(purpose, map).display().to_string()
        };
        Self {
            purpose,
            typed,
            replacing: None,
        }
    }

    /// The typed path, as a shell would take it: without quotes, and with `~` for home.
    pub fn typed_path(&self) -> PathBuf {
        let typed = Path::new(self.typed.trim().trim_matches(['"', '\'']));
        let at_home = typed
            .strip_prefix("~")
            .ok()
            .zip(std::env::home_dir())
            .map(|(rest, home)| home.join(rest));
        self.purpose.complete(at_home.as_deref().unwrap_or(typed))
    }
}

fn suggest(purpose: Purpose, map: &TileMap) -> PathBuf {
    let extension = purpose.extension().unwrap_or("txt");
    match &map.source {
        MapSource::Imported(path) if path.with_extension(extension) == *path => {
            path.with_extension(format!("catstar.{extension}"))
        }
        MapSource::Own(path) | MapSource::Imported(path) => path.with_extension(extension),
        MapSource::None => {
            let title = map.title.as_deref().unwrap_or("board").to_lowercase();
            let words: Vec<_> = title
                .split(|letter: char| !letter.is_alphanumeric())
                .filter(|word| !word.is_empty())
                .take(6)
                .collect();
            let stem = if words.is_empty() {
                "board".into()
            } else {
                words.join("-")
            };
            std::env::current_dir()
                .unwrap_or_default()
                .join(format!("{stem}.{extension}"))
        }
    }
}

/// The system's dialogs that are open, each with the id of the board that it was opened for. They cannot be closed
/// from here, so each is heard out, whatever has become of the prompt.
#[derive(Resource, Default)]
pub struct SystemDialogs(Vec<(Purpose, u64, Option<BackgroundJob<FileDialogResult>>)>);

impl SystemDialogs {
    pub fn open(&mut self, purpose: Purpose, map: &TileMap) {
        if !self.is_open(purpose) {
            let reply =
                platform::choose_file(purpose.title(), purpose.extension(), suggest(purpose, map));
            self.0
                .push((purpose, map.id, Some(BackgroundJob::io(reply))));
        }
    }

    pub fn is_open(&self, purpose: Purpose) -> bool {
        self.0.iter().any(|&(other, ..)| other == purpose)
    }

    /// The next answer: what it is for, and what to do about it.
    pub fn hear(&mut self, map: &TileMap, notices: &mut Notices) -> Option<(Purpose, Heard)> {
        let mut replies = self
            .0
            .iter_mut()
            .map(|(purpose, id, reply)| (*purpose, *id, BackgroundJob::finish(reply, notices)));
        let answered = replies.find_map(|(purpose, id, reply)| Some((purpose, id, reply?)));
        self.0.retain(|(.., reply)| reply.is_some());
        let (purpose, id, reply) = answered?;
        let chosen = match reply {
            FileDialogResult::Chosen(chosen) => chosen,
            FileDialogResult::Cancelled => return Some((purpose, Heard::Cancelled)),
            FileDialogResult::NoDialog => return None,
        };
        let path = purpose.complete(&chosen);
        let is_other_board = purpose != Purpose::Open && id != map.id;
        if is_other_board {
            notices.tell("Another board was opened while the dialog waited. Check that this is the one to save.");
        }
        // The system asked about replacing the name as typed, not as completed.
        let heard = if is_other_board || (path != chosen && path.exists()) {
            let typed = path.display().to_string();
            Heard::Unsure(Prompt {
                purpose,
                typed,
                replacing: Some(path).filter(|path| path.exists()),
            })
        } else {
            Heard::Sure(FileAction::Chosen(purpose, path))
        };
        Some((purpose, heard))
    }
}

pub enum Heard {
    Sure(FileAction),
    Unsure(Prompt),
    Cancelled,
}
