//! Much of the world holds still while the player draws: the search waits, the cat stops and a
//! graph is not fitted again. They all learn of it here, so none of them needs to know the editor.

use bevy::prelude::*;

/// This resource exists from the press that begins a stroke until its release.
#[derive(Resource)]
pub struct Drawing {
    /// What letting go will do, for the caption.
    pub hint: &'static str,
}
