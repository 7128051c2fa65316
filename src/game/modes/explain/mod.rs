//! Explain: shows why the search does what it does.
//!
//! - [`panel`] says what this step did, above the pseudocode, the [`open_list`] or the trace [`table`].
//! - [`tooltip`] tells what has happened to the tile that the player points at.
//! - [`run_until`] plays the search until a chosen tile is opened or closed.
//! - [`true_cost`] compares H with the cost that really remains.

mod open_list;
mod panel;
mod run_until;
mod table;
mod tooltip;
mod true_cost;

use bevy::prelude::*;

use super::mode::Mode;
use crate::game::base::{GameAppExt, Phase};
use crate::game::world::pointer::ClicksPoint;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((run_until::plugin, true_cost::plugin));
    app.init_resource_in_state::<open_list::HoveredRow>(Mode::Explain);
    // Whoever clicks a tile here wants to ask about it, and a finger has no other way to point.
    app.init_resource_in_state::<ClicksPoint>(Mode::Explain);
    app.add_systems(
        Update,
        panel::show_panel
            .in_set(Phase::Panels)
            .run_if(in_state(Mode::Explain)),
    );
    app.add_systems(
        Update,
        tooltip::explain_pointed_tile
            .in_set(Phase::Overlay)
            .run_if(in_state(Mode::Explain)),
    );
}
