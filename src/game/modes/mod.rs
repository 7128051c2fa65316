//! The modes: what each tab adds to the world. Each folder owns its state, keys, panel and caption,
//! and knows nothing of the other modes.
//!
//! [`Mode`] is a Bevy *state*. A mode's systems run only `in_state`, and its entities and resources
//! are created in the `OnEnter` schedule and removed in `OnExit`. So leaving a mode ends all that
//! it began. [`watch`] is the smallest mode, and the one to read first.

// The modes.
pub mod compare;
pub mod edit;
pub mod explain;
pub mod lessons;
pub mod puzzle;
mod rules;
pub mod village;
mod watch;

// What they share.
mod link_events;
mod listings;
mod mode;
pub mod play;
mod tabs;

use bevy::prelude::*;

use self::mode::only_in;
pub use self::{
    link_events::{FollowingLink, LinkOutdated, WritingLink},
    mode::Mode,
    tabs::{ShowMode, Tab, Tabs},
};
use crate::game::base::action::Cancel;

pub fn plugin(app: &mut App) {
    app.init_state::<Mode>();
    app.add_plugins(tabs::plugin);

    // The help sheet lists the modes' keys in this order.
    app.add_plugins((
        watch::plugin,
        rules::plugin,
        explain::plugin,
        compare::plugin,
        edit::plugin,
        lessons::plugin,
        play::plugin,
        puzzle::plugin,
        village::plugin,
    ));

    for mode in Mode::ALL {
        app.add_systems(OnExit(mode), cancel_unfinished_input);
    }
}

/// A drag that began in one mode must not go on in the next.
fn cancel_unfinished_input(mut commands: Commands) {
    commands.trigger(Cancel);
}
