//! One entry of the log. A recording can hold tens of millions, so each is packed into 24 bytes.

use crate::search::{events::Side, state::nodes::Relaxation};

/// A tile's G and parent from one step on. It also stands for the entry on the open list that this
/// G gave the tile. Tiles are numbered row by row.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
pub(super) struct GChange {
    pub g: u64,
    /// From the bottom: the tile (24 bits), the side (1 bit) and the [`Relaxation`] (2 bits).
    tile_and_flags: u32,
    /// The parent's tile. Where the search started, it is the tile itself.
    pub parent: u32,
    /// One more than the index of this tile's previous change, from either side, or 0.
    pub previous: u32,
    /// The step at which the entry left the open list, or [`STILL_OPEN`]. It has the bit [`TAKEN`]
    /// if the tile was closed then, and not improved.
    end: u32,
}

const SIDE_SHIFT: u32 = 24;
const RELAXATION_SHIFT: u32 = SIDE_SHIFT + 1;
const TILE_MASK: u32 = (1 << SIDE_SHIFT) - 1;

const TAKEN: u32 = 1 << 31;
/// Later than every step.
const STILL_OPEN: u32 = TAKEN - 1;

impl GChange {
    #[inline]
    pub fn new(
        tile: usize,
        side: Side,
        relaxation: Relaxation,
        g: u64,
        parent: usize,
        previous: u32,
    ) -> Self {
        let flags = (side as u32) << SIDE_SHIFT | (relaxation as u32) << RELAXATION_SHIFT;
        // A propagated tile stays closed, so its entry is never on the open list.
        let is_open = relaxation != Relaxation::Propagated;
        Self {
            g,
            tile_and_flags: tile as u32 | flags,
            parent: parent as u32,
            previous,
            end: if is_open { STILL_OPEN } else { 0 },
        }
    }

    /// Notes that the entry left the open list at `step`, because it was taken or was improved on.
    #[inline]
    pub fn leave_open_list(&mut self, step: u32, is_taken: bool) {
        self.end = if is_taken { step | TAKEN } else { step };
    }

    pub fn tile(self) -> usize {
        (self.tile_and_flags & TILE_MASK) as usize
    }

    pub fn side(self) -> Side {
        if self.tile_and_flags >> SIDE_SHIFT & 1 == 0 {
            Side::Cat
        } else {
            Side::Bone
        }
    }

    pub fn relaxation(self) -> Relaxation {
        match self.tile_and_flags >> RELAXATION_SHIFT & 3 {
            0 => Relaxation::Opened,
            1 => Relaxation::Improved,
            2 => Relaxation::Reopened,
            _ => Relaxation::Propagated,
        }
    }

    /// The step that closed the tile with this G, if one has.
    pub fn taken_at(self) -> Option<usize> {
        (self.end & TAKEN != 0).then_some(self.end_step())
    }

    /// Whether the entry, if it was made by step `k`, is still on the open list then.
    pub fn is_open_at(self, k: usize) -> bool {
        self.end_step() > k
    }

    /// Whether the tile is closed at step `k`, if this change holds then.
    pub fn is_closed_at(self, k: usize) -> bool {
        self.relaxation() == Relaxation::Propagated || self.taken_at().is_some_and(|step| step <= k)
    }

    fn end_step(self) -> usize {
        (self.end & !TAKEN) as usize
    }
}
