//! The caption under the board: a sentence about the step, a status line, and the legend.
//!
//! It is made in three stages of each frame. `describe.rs` fills in the [`Caption`] resource, the
//! mode may then change that, and `draw.rs` paints the result.
//!
//! [`Caption`]: crate::game::base::gui::Caption

mod describe;
mod draw;
mod legend;

use bevy::prelude::*;

pub(super) use self::draw::show_caption;
use crate::game::base::Phase;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, describe::describe_search.in_set(Phase::Bars));
    app.add_systems(Update, show_caption.in_set(Phase::Caption));
}
