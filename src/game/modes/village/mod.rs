//! The village shows path finding as a role-playing game uses it: click anywhere, and the cat goes.
//!
//! The planners are in `crate::teach`. Here `state` turns clicks into trips, `scenery` works out
//! houses and trees from the map, and `figures` spawns them.

pub mod figures;
mod panel;
mod scenery;
mod state;

use bevy::prelude::*;

use super::Mode;
use crate::game::world::stand_in::stand_in_during;

#[cfg(test)]
pub(crate) use self::state::Village;

pub(super) fn plugin(app: &mut App) {
    stand_in_during(app, Mode::Village);
    app.add_plugins((state::plugin, figures::plugin, panel::plugin));
}
