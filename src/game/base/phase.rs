//! The order in which things happen in a frame.
//!
//! Bevy runs systems in any order, and in parallel, unless it is told otherwise. A `SystemSet` is a
//! label for a group of systems. Once the sets are put in order, a system need only say which one
//! it belongs to, with `.in_set(Phase::Draw)`.

use bevy::prelude::*;

/// The parts of a frame, in the order in which they run in Bevy's `Update` schedule.
/// `world::plugin` gives Bevy that order.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Phase {
    /// A map that has finished loading is put in place, and the last frame's buttons take effect.
    Load,
    /// Clicks and keys trigger events.
    Input,
    /// Modes set up what is to be searched.
    Prepare,
    /// The search takes its steps.
    Search,
    /// Cats walk.
    Move,
    /// The top and bottom bars take their space from the window.
    Bars,
    /// The mode's panel takes its space, and writes the caption.
    Panels,
    /// The caption takes its space.
    Caption,
    /// The cameras fit the board into the space that is left.
    Camera,
    /// Tiles, marks and sprites are brought up to date.
    Draw,
    /// Pointers, notices and dialogs are drawn over the board.
    Overlay,
    /// The marks drawn in this frame become meshes.
    Finish,
}
