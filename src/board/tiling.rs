//! How tiles fit together. Only this file knows a shape's neighbours.

use super::{Pos, WAYS};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Tiling {
    #[default]
    Square,
    /// Pointy-topped, with odd rows shifted right.
    Hex,
    /// Pointing up where x + y is even.
    Triangle,
    /// A graph's nodes, which touch nothing: only links join them.
    Apart,
}

impl Tiling {
    /// 0 or 1. Tiles of one kind have their neighbours in the same places.
    #[inline]
    pub(crate) fn kind(self, pos: Pos) -> usize {
        ((pos.y ^ (pos.x & u32::from(self == Self::Triangle))) & 1) as usize
    }

    /// Where a compass direction leads from a tile of this kind. Both are indices into [`WAYS`].
    pub(crate) fn way(self, direction: usize, kind: usize) -> Option<usize> {
        let (dx, dy) = WAYS[direction];
        let step = match self {
            Self::Square => (dx, dy),
            // Half of a hexagon's slanted neighbours share its column.
            Self::Hex if dx != 0 && dy != 0 => (dx.min(0) + kind as i32, dy),
            Self::Hex | Self::Triangle if dy == 0 => (dx, dy),
            Self::Triangle if dx == 0 && (dy > 0) == (kind == 0) => (dx, dy),
            _ => return None,
        };
        WAYS.iter().position(|way| *way == step)
    }

    /// The tiles that share a side with this one, on the board or off it.
    pub(crate) fn beside(self, pos: Pos) -> impl Iterator<Item = Pos> {
        let directions = 0..if self == Self::Square { 4 } else { WAYS.len() };
        let ways = directions.filter_map(move |direction| self.way(direction, self.kind(pos)));
        ways.map(move |way| pos.offset(WAYS[way].0, WAYS[way].1))
    }

    /// The fewest steps across sides from one tile to another, on an empty board.
    #[inline(never)]
    pub(crate) fn steps_between(self, a: Pos, b: Pos) -> u64 {
        let (dx, dy) = (u64::from(a.x.abs_diff(b.x)), u64::from(a.y.abs_diff(b.y)));
        match self {
            Self::Hex => {
                let half_tiles = |pos: Pos| 2 * u64::from(pos.x) + u64::from(pos.y % 2);
                dy + half_tiles(a).abs_diff(half_tiles(b)).saturating_sub(dy) / 2
            }
            // Rows are left through a base, so a step sideways comes between any two down, and one more at an end
            // whose base faces the wrong way.
            Self::Triangle if dy > 0 => {
                let (top, bottom) = if a.y < b.y { (a, b) } else { (b, a) };
                dy + dx.max(dy + self.kind(top) as u64 - self.kind(bottom) as u64)
            }
            _ => self.fewest_steps(dx, dy),
        }
    }

    /// The least of those for any tiles that are this many columns and rows apart.
    #[inline(never)]
    pub(crate) fn fewest_steps(self, dx: u64, dy: u64) -> u64 {
        match self {
            Self::Square => dx + dy,
            Self::Hex => dy + (2 * dx).saturating_sub(1 + dy) / 2,
            Self::Triangle => dy + dx.max(dy.saturating_sub(1)),
            Self::Apart => 0,
        }
    }
}
