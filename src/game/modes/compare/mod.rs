//! Compare: two searches race on one board, each in a pane of its own.
//!
//! The world can already run several searches and draw several panes. This mode only says which
//! rules to search by, adds the second pane, and shows the scores.

mod panel;
mod panes;
mod race;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((race::plugin, panel::plugin, panes::plugin));
}
