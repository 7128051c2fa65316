//! Opening, saving and exporting boards.
//!
//! A key or a menu triggers a [`FileAction`], and `handler.rs` carries it out. An action that needs
//! a path takes two turns. [`FileAction::Ask`] opens the system's dialog and a prompt to type in,
//! and whichever the player answers then triggers [`FileAction::Chosen`].

mod action;
mod export;
mod handler;
mod imported;
mod prompt;
mod suggestion;
mod system_dialogs;

use bevy::prelude::*;

pub use self::{
    action::{FileAction, Purpose},
    export::{GifExport, PictureExport},
    prompt::PathPrompt,
};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        handler::plugin,
        imported::plugin,
        prompt::plugin,
        system_dialogs::plugin,
        export::plugin,
    ));
}
