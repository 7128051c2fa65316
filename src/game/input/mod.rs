//! Turns keys and clicks into actions.

mod bindings;
mod keys;
mod pointer;

use bevy::prelude::*;

pub(super) use self::bindings::{Scope, ZOOM, bindings};
use super::{Phase, run::Milestone};
use crate::Pos;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Cursor>();
    app.add_systems(
        Update,
        (pointer::read_pointer, pointer::notice_pointer_leaving, keys::read_keys).chain().in_set(Phase::Input),
    );
}

/// The tile that the player points at, with the mouse or the arrow keys.
#[derive(Resource, Default)]
#[expect(clippy::struct_excessive_bools, reason = "each is a fact of its own")]
pub(super) struct Cursor {
    pub tile: Option<Pos>,
    pub by_keyboard: bool,
    /// The left button pans rather than draws.
    pub pans: bool,
    /// The next click chooses a tile to run until.
    pub picking: Option<Milestone>,
    /// A stroke made with Shift and the arrows is under way.
    sweeping: bool,
    in_window: bool,
}
