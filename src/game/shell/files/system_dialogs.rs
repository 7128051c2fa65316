//! Opens the operating system's file dialog, and waits for its answer while the game goes on.
//!
//! The game cannot close such a dialog. So its answer may come long after the player has typed a
//! path instead, or has opened another board.

use std::path::{Path, PathBuf};

use bevy::prelude::*;

use super::action::Purpose;
use crate::game::base::{
    Notices, Phase,
    platform::{self, FileDialogResult},
    task::BackgroundJob,
};
use crate::game::world::map::TileMap;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<SystemDialogs>();
    app.add_systems(Update, collect_replies.in_set(Phase::Input));
}

/// The dialogs that are open: at most one for each purpose.
#[derive(Resource, Default)]
pub struct SystemDialogs {
    open: Vec<OpenDialog>,
}

struct OpenDialog {
    purpose: Purpose,
    /// The [`TileMap::id`] of the board that it was opened for.
    map_id: u64,
    /// `None` once the dialog has closed.
    job: Option<BackgroundJob<FileDialogResult>>,
}

/// The player has answered one of the system's dialogs.
#[derive(Event)]
pub struct DialogClosed {
    pub purpose: Purpose,
    pub reply: DialogReply,
}

pub enum DialogReply {
    Chosen(PathBuf),
    /// Writing to this path may not be what the player meant, so they must be asked again.
    NeedsConfirming(PathBuf),
    Cancelled,
}

impl SystemDialogs {
    /// Opens a dialog, unless one is already open for this purpose.
    pub fn open(&mut self, purpose: Purpose, map_id: u64, suggestion: PathBuf) {
        if self.is_open(purpose) {
            return;
        }
        let dialog = platform::choose_file(purpose.title(), purpose.extension(), suggestion);
        self.open.push(OpenDialog {
            purpose,
            map_id,
            job: Some(BackgroundJob::io(dialog)),
        });
    }

    pub fn is_open(&self, purpose: Purpose) -> bool {
        self.open.iter().any(|dialog| dialog.purpose == purpose)
    }
}

fn collect_replies(
    mut commands: Commands,
    mut dialogs: ResMut<SystemDialogs>,
    mut notices: ResMut<Notices>,
    map: Res<TileMap>,
) {
    for dialog in &mut dialogs.open {
        let reply = match BackgroundJob::finish(&mut dialog.job, &mut notices) {
            Some(FileDialogResult::Chosen(path)) => dialog.check_choice(&path, &map, &mut notices),
            Some(FileDialogResult::Cancelled) => DialogReply::Cancelled,
            // With no dialog, the prompt stays open for the player to type in.
            Some(FileDialogResult::NoDialog) | None => continue,
        };
        commands.trigger(DialogClosed {
            purpose: dialog.purpose,
            reply,
        });
        // One reply is enough for a frame, so that the next one sees its effects.
        break;
    }
    dialogs.open.retain(|dialog| dialog.job.is_some());
}

impl OpenDialog {
    fn check_choice(&self, chosen: &Path, map: &TileMap, notices: &mut Notices) -> DialogReply {
        let path = self.purpose.complete(chosen);
        if self.purpose != Purpose::Open && self.map_id != map.id {
            notices.tell(
                "Another board was opened while the dialog waited. Check that this is the one to \
                 save.",
            );
            return DialogReply::NeedsConfirming(path);
        }
        // The system asked before replacing the name that was typed, but not the completed one.
        if path != chosen && path.exists() {
            return DialogReply::NeedsConfirming(path);
        }
        DialogReply::Chosen(path)
    }
}
