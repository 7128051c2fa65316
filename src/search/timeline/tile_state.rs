//! What a timeline says about one tile at one step.

use crate::{
    board::Pos,
    search::events::{Score, Side},
};

/// Everything that is known of a reached tile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TileState {
    pub closed: bool,
    pub side: Side,
    pub score: Score,
    /// `None` where the search started.
    pub parent: Option<Pos>,
    /// The step that last opened, improved or closed it.
    pub changed_at: usize,
}

/// Just enough to choose a tile's colour. It is much quicker to look up than a [`TileState`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum ListStatus {
    #[default]
    Unseen,
    /// Looked at by a jump, and not opened.
    Scanned,
    Open(Side),
    Closed(Side),
}
