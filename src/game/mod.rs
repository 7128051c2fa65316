//! The game: the only part of the crate that names Bevy.
//!
//! The board and its searches are resources, and everything on screen is derived from them each frame.

#![expect(clippy::needless_pass_by_value, reason = "Bevy hands a system its parameters by value")]

mod action;
mod edit;
mod engine;
mod files;
mod input;
mod job;
mod lessons;
mod play;
mod probe;
mod record;
mod run;
mod store;
mod tab;
#[cfg(test)]
mod tests;
mod ui;
mod view;
mod window;

use bevy::prelude::*;

pub(crate) use record::record;
pub(crate) use window::{Unplayed, play};

/// The parts of a frame, in order.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Phase {
    /// Shares the window out between the panels and the board.
    Layout,
    /// Turns keys and clicks into actions.
    Input,
    /// Applies the actions.
    Edit,
    /// Advances searches and cats.
    Search,
    /// Points the camera.
    Aim,
    /// Draws the board.
    Present,
    /// Draws the panels, whose actions are applied in the next frame.
    Panels,
}

/// What both the window and the recorder need: a board, its search, and their picture. It needs no GPU.
fn stage_plugin(app: &mut App) {
    use Phase::{Aim, Edit, Input, Layout, Panels, Present, Search};
    app.configure_sets(Update, (Layout, Input, Edit, Search, Aim, Present, Panels).chain());
    app.add_message::<action::Action>();
    app.add_plugins((tab::plugin, edit::plugin, run::plugin, lessons::plugin, play::plugin, view::plugin, ui::plugin));
}

/// The whole game but its window and renderer.
fn game_plugin(app: &mut App) {
    app.add_plugins((stage_plugin, store::plugin, input::plugin, files::plugin, ui::panels_plugin));
}
