//! The board as a search reads it. Everything here follows from the tiles, and one edit mends it in constant time.

use super::{Pos, Tile, lanes::Lanes};

/// The eight ways out of a tile: n, w, s, e, nw, ne, sw, se. Bit `i` of a neighbour mask stands for `WAYS[i]`.
pub(crate) const WAYS: [(i32, i32); 8] = [
    (0, -1),
    (-1, 0),
    (0, 1),
    (1, 0),
    (-1, -1),
    (1, -1),
    (-1, 1),
    (1, 1),
];

/// The tiles inside a ring of wall, numbered row by row as *cells*. Cell 0 is in the ring, so it can mean "none".
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Grid {
    stride: usize,
    /// 2⁴⁰ / `stride`, rounded up: dividing by multiplying is exact for every cell.
    reciprocal: u64,
    /// 0 where blocked.
    costs: Vec<u8>,
    /// Which neighbours are free.
    masks: Vec<u8>,
    /// How many tiles cost more than 1.
    terrain: usize,
    /// One for each of the first four `WAYS`.
    lanes: [Lanes; 4],
}

impl Grid {
    pub(super) fn new(width: u32, height: u32, tiles: &[Tile]) -> Self {
        let (columns, rows) = (width as usize, height as usize);
        let stride = columns + 2;
        let mut costs = vec![0; stride * (rows + 2)];
        for (padded, row) in costs.chunks_mut(stride).skip(1).zip(tiles.chunks(columns)) {
            for (cost, tile) in padded[1..].iter_mut().zip(row) {
                *cost = tile.cost().unwrap_or(0);
            }
        }
        let mut masks = vec![0; costs.len()];
        for first in (1..=rows).map(|row| row * stride + 1) {
            for (bit, (dx, dy)) in WAYS.into_iter().enumerate() {
                let beside = first.wrapping_add_signed(dy as isize * stride as isize + dx as isize);
                for (mask, cost) in masks[first..first + columns]
                    .iter_mut()
                    .zip(&costs[beside..])
                {
                    *mask |= u8::from(*cost != 0) << bit;
                }
            }
        }
        Self {
            stride,
            reciprocal: (1_u64 << 40).div_ceil(stride as u64),
            terrain: costs.iter().filter(|cost| **cost > 1).count(),
            lanes: Lanes::all(stride, &costs),
            costs,
            masks,
        }
    }

    pub(super) fn set(&mut self, pos: Pos, tile: Tile) {
        let cell = self.cell(pos);
        let cost = tile.cost().unwrap_or(0);
        let was = std::mem::replace(&mut self.costs[cell], cost);
        self.terrain = self.terrain + usize::from(cost > 1) - usize::from(was > 1);
        if (was == 0) == (cost == 0) {
            return;
        }
        let (width, height) = (self.stride - 2, self.costs.len() / self.stride - 2);
        for (bit, (dx, dy)) in WAYS.into_iter().enumerate() {
            let onlooker = pos.offset(-dx, -dy);
            if (onlooker.x as usize) < width && (onlooker.y as usize) < height {
                let cell = self.cell(onlooker);
                self.masks[cell] ^= 1 << bit;
            }
        }
        for lanes in &mut self.lanes {
            lanes.flip(pos);
        }
    }

    /// The number of cells.
    pub(crate) fn len(&self) -> usize {
        self.costs.len()
    }

    #[inline]
    pub(crate) fn stride(&self) -> usize {
        self.stride
    }

    #[inline]
    pub(crate) fn cell(&self, pos: Pos) -> usize {
        Self::cell_in(self.stride, pos)
    }

    /// The same, for any grid of this stride.
    #[inline]
    pub(crate) fn cell_in(stride: usize, pos: Pos) -> usize {
        (pos.y as usize + 1) * stride + pos.x as usize + 1
    }

    /// The tile of a cell inside the ring.
    #[inline]
    pub(crate) fn pos(&self, cell: usize) -> Pos {
        let row = ((cell as u64 * self.reciprocal) >> 40) as usize;
        Pos::new((cell - row * self.stride - 1) as u32, (row - 1) as u32)
    }

    /// What entering costs; 0 where blocked.
    #[inline]
    pub(crate) fn cost(&self, cell: usize) -> u64 {
        self.costs[cell].into()
    }

    /// Which neighbours are free, as a mask over [`WAYS`].
    #[inline]
    pub(crate) fn free_around(&self, cell: usize) -> u8 {
        self.masks[cell]
    }

    /// Whether any tile costs more than 1.
    pub(crate) fn has_terrain(&self) -> bool {
        self.terrain > 0
    }

    /// The walls as seen when running along `WAYS[way]`, for a `way` below 4.
    #[inline]
    pub(crate) fn lanes(&self, way: usize) -> &Lanes {
        &self.lanes[way]
    }
}

impl std::fmt::Debug for Grid {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Grid").finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use crate::{Board, Pos, Tile};

    #[test]
    fn edits_leave_what_a_fresh_board_would_have() {
        let tiles = [Tile::Wall, Tile::Floor, Tile::Lake, Tile::Dog, Tile::Door];
        for (width, height) in [(1, 1), (6, 14), (70, 9), (5, 131)] {
            let mut board = Board::new(width, height).unwrap();
            for n in 0..500_u32 {
                let mixed = n.wrapping_mul(2_654_435_761) >> 8;
                board.set(
                    Pos::new(mixed % width, mixed / 256 % height),
                    tiles[(mixed / 7) as usize % tiles.len()],
                );
            }
            assert_eq!(
                board,
                Board::from_fn(width, height, |pos| board.tile(pos)).unwrap()
            );
        }
    }

    #[test]
    fn cells_and_positions_agree_at_the_far_edges() {
        for width in [1, 2, 4093, 4096] {
            let grid = super::Grid::new(width, 1, &vec![Tile::Floor; width as usize]);
            for pos in (0..4096).flat_map(|y| [Pos::new(0, y), Pos::new(width - 1, y)]) {
                assert_eq!(grid.pos(grid.cell(pos)), pos);
            }
        }
    }
}
