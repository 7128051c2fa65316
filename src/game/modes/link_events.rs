//! A web link reopens the game as it was, and that includes the state of the mode. The shell makes
//! and opens links without knowing what any mode needs: it triggers these events, and each mode
//! observes them.

use bevy::prelude::*;

use super::mode::Mode;
use crate::formats::link::WebLink;
use crate::game::world::map::TileMap;

/// A link is being made. An observer may change its event, so the current mode adds its details
/// here, and the shell reads them afterwards.
#[derive(Event)]
pub struct WritingLink {
    pub link: WebLink,
    /// The map that the link must carry, if any.
    pub map: Option<TileMap>,
    /// What the link will open, in words that can follow "a link to".
    pub description: String,
}

/// The player has done something that the link in the address bar does not hold.
#[derive(Event)]
pub struct LinkOutdated;

/// A link's map is open, and its mode is about to be shown.
#[derive(Event, Clone)]
pub struct FollowingLink {
    pub mode: Mode,
    pub link: WebLink,
}

impl FollowingLink {
    /// The link, if it leads to `mode`. That mode has not been entered yet, so its observer asks
    /// this and cannot use `in_state`.
    pub(super) fn to(&self, mode: Mode) -> Option<&WebLink> {
        (self.mode == mode).then_some(&self.link)
    }
}
