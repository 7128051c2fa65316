//! Which tiles are neighbours, when tiles are squares, hexagons or triangles.
//!
//! Every shape is stored in the same rows and columns. Only this file knows how the shapes fit
//! together.

use super::{grid::NEIGHBOUR_OFFSETS, pos::Pos};

/// The shape of a board's tiles.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Tiling {
    #[default]
    Square,
    /// Hexagons with a corner at the top. Odd rows are shifted right by half a tile.
    Hex,
    /// Triangles, which point up where x + y is even, and down elsewhere.
    Triangle,
    /// A graph's nodes, which touch nothing: only links join them.
    Graph,
}

impl Tiling {
    /// Whether a tile is even (0) or odd (1): by its row, or for a triangle by the way that it
    /// points. Tiles of the same parity have their neighbours at the same offsets.
    #[inline]
    pub(crate) fn parity(self, pos: Pos) -> usize {
        // A mask avoids a branch in the search's inner loop.
        let column_mask = u32::from(self == Self::Triangle);
        ((pos.y ^ (pos.x & column_mask)) & 1) as usize
    }

    /// The way that leads in a compass `direction` from a tile of this `parity`, if the shape has a
    /// neighbour there. The direction and the way are both indices into [`NEIGHBOUR_OFFSETS`].
    pub(crate) fn way(self, direction: usize, parity: usize) -> Option<usize> {
        let (dx, dy) = NEIGHBOUR_OFFSETS[direction];
        let points_up = parity == 0;
        let offset = match self {
            Self::Square => (dx, dy),
            // Two of a hexagon's four slanted neighbours share its column.
            Self::Hex if dx != 0 && dy != 0 => (dx.min(0) + parity as i32, dy),
            Self::Hex | Self::Triangle if dy == 0 => (dx, dy),
            // A triangle's third neighbour lies across its base.
            Self::Triangle if dx == 0 && (dy > 0) == points_up => (dx, dy),
            _ => return None,
        };
        NEIGHBOUR_OFFSETS.iter().position(|&other| other == offset)
    }

    /// The tiles that share a side with this one, on the board or off it.
    pub(crate) fn beside(self, pos: Pos) -> impl Iterator<Item = Pos> {
        // A square's diagonal neighbours share only a corner.
        let directions = if self == Self::Square {
            4
        } else {
            NEIGHBOUR_OFFSETS.len()
        };
        (0..directions).filter_map(move |direction| {
            let (dx, dy) = NEIGHBOUR_OFFSETS[self.way(direction, self.parity(pos))?];
            Some(pos.offset(dx, dy))
        })
    }

    /// The fewest steps across sides from one tile to another, on an empty board.
    #[inline(never)]
    pub(crate) fn steps_between(self, a: Pos, b: Pos) -> u64 {
        let dx = u64::from(a.x.abs_diff(b.x));
        let dy = u64::from(a.y.abs_diff(b.y));
        match self {
            Self::Hex => {
                // Each step to another row also moves half a tile sideways, at no extra cost.
                let half_tiles = |pos: Pos| 2 * u64::from(pos.x) + u64::from(pos.y % 2);
                dy + half_tiles(a).abs_diff(half_tiles(b)).saturating_sub(dy) / 2
            }
            // A path leaves a row through a triangle's base, so there is a step sideways between
            // any two steps down. There is one more at each end whose base faces the wrong way.
            Self::Triangle if dy > 0 => {
                let (top, bottom) = if a.y < b.y { (a, b) } else { (b, a) };
                dy + dx.max(dy + self.parity(top) as u64 - self.parity(bottom) as u64)
            }
            _ => self.fewest_steps(dx, dy),
        }
    }

    /// The least that [`Self::steps_between`] can be, for any two tiles that are this many columns
    /// and rows apart.
    #[inline(never)]
    pub(crate) fn fewest_steps(self, dx: u64, dy: u64) -> u64 {
        match self {
            Self::Square => dx + dy,
            Self::Hex => dy + (2 * dx).saturating_sub(1 + dy) / 2,
            Self::Triangle => dy + dx.max(dy.saturating_sub(1)),
            Self::Graph => 0,
        }
    }
}
