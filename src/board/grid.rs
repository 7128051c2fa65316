//! The tiles in the form that a search reads fastest.
//!
//! A search asks millions of times what a tile costs and which of its neighbours are free. The grid
//! stores both answers in one byte each. It also puts a border of wall round the board, so that a
//! search never has to test for the edge. Everything here follows from the tiles, and an edit
//! updates it in constant time.

use super::{lanes::Lanes, pos::Pos, tile::Tile};

/// The step to each of a tile's eight neighbours: north, west, south, east, and then north-west,
/// north-east, south-west and south-east. An index into this list is called a *way*, and bit `i` of
/// a neighbour mask stands for way `i`.
pub(crate) const NEIGHBOUR_OFFSETS: [(i32, i32); 8] = [
    (0, -1),
    (-1, 0),
    (0, 1),
    (1, 0),
    (-1, -1),
    (1, -1),
    (-1, 1),
    (1, 1),
];

/// The cost that is stored for a blocked cell.
const BLOCKED: u8 = 0;
/// How many binary places [`Grid::reciprocal`] has. This many make the division exact for every
/// cell of any board.
const RECIPROCAL_BITS: u32 = 40;

/// The tiles and their border of wall, numbered row by row as *cells*. Cell 0 is in the border, so
/// it can mean "none".
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Grid {
    /// The number of cells in a row: the board's width plus two.
    stride: usize,
    /// 1 / `stride` in fixed point, rounded up. Multiplying by it is faster than dividing by
    /// `stride`.
    reciprocal: u64,
    /// What each cell costs to enter, or [`BLOCKED`].
    costs: Vec<u8>,
    /// For each cell, a bit for each neighbour that is free.
    masks: Vec<u8>,
    /// How many tiles cost more than 1.
    terrain_count: usize,
    /// The walls as bits, for each of the four straight ways.
    lanes: [Lanes; 4],
}

impl Grid {
    pub(super) fn new(width: u32, height: u32, tiles: &[Tile]) -> Self {
        let columns = width as usize;
        let rows = height as usize;
        let stride = columns + 2;
        let costs = costs_with_border(tiles, columns, rows);
        Self {
            stride,
            reciprocal: (1_u64 << RECIPROCAL_BITS).div_ceil(stride as u64),
            terrain_count: costs.iter().filter(|&&cost| cost > 1).count(),
            lanes: Lanes::all(stride, &costs),
            masks: neighbour_masks(&costs, columns, rows),
            costs,
        }
    }

    /// Changes one tile, and everything that follows from it.
    pub(super) fn set(&mut self, pos: Pos, tile: Tile) {
        let cell = self.cell(pos);
        let new_cost = tile.cost().unwrap_or(BLOCKED);
        let old_cost = std::mem::replace(&mut self.costs[cell], new_cost);
        if old_cost > 1 {
            self.terrain_count -= 1;
        }
        if new_cost > 1 {
            self.terrain_count += 1;
        }
        if (old_cost == BLOCKED) != (new_cost == BLOCKED) {
            self.toggle_blocked(pos);
        }
    }

    /// Updates the masks and the lanes for a tile that has become blocked, or free.
    fn toggle_blocked(&mut self, pos: Pos) {
        let width = self.stride - 2;
        let height = self.costs.len() / self.stride - 2;
        for (way, (dx, dy)) in NEIGHBOUR_OFFSETS.into_iter().enumerate() {
            // From this neighbour, `way` leads to the changed tile.
            let neighbour = pos.offset(-dx, -dy);
            if (neighbour.x as usize) < width && (neighbour.y as usize) < height {
                let cell = self.cell(neighbour);
                self.masks[cell] ^= 1 << way;
            }
        }
        for lanes in &mut self.lanes {
            lanes.flip(pos);
        }
    }

    /// The number of cells, with the border.
    pub(crate) fn len(&self) -> usize {
        self.costs.len()
    }

    /// The number of cells in a row, with the border.
    #[inline]
    pub(crate) fn stride(&self) -> usize {
        self.stride
    }

    /// The cell of a tile.
    #[inline]
    pub(crate) fn cell(&self, pos: Pos) -> usize {
        Self::cell_in(self.stride, pos)
    }

    /// The cell of a tile, in any grid that has this stride.
    #[inline]
    pub(crate) fn cell_in(stride: usize, pos: Pos) -> usize {
        (pos.y as usize + 1) * stride + pos.x as usize + 1
    }

    /// The tile of a cell inside the border.
    #[inline]
    pub(crate) fn pos(&self, cell: usize) -> Pos {
        let row = ((cell as u64 * self.reciprocal) >> RECIPROCAL_BITS) as usize;
        Pos::new((cell - row * self.stride - 1) as u32, (row - 1) as u32)
    }

    /// What it costs to enter a cell, or 0 if it is blocked.
    #[inline]
    pub(crate) fn cost(&self, cell: usize) -> u64 {
        self.costs[cell].into()
    }

    /// Which neighbours are free, as a mask over [`NEIGHBOUR_OFFSETS`].
    #[inline]
    pub(crate) fn free_around(&self, cell: usize) -> u8 {
        self.masks[cell]
    }

    /// Whether any tile costs more than 1.
    pub(crate) fn has_terrain(&self) -> bool {
        self.terrain_count > 0
    }

    /// The walls as seen when running along `NEIGHBOUR_OFFSETS[way]`, for a `way` below 4.
    #[inline]
    pub(crate) fn lanes(&self, way: usize) -> &Lanes {
        &self.lanes[way]
    }
}

/// The cost of every cell, row by row.
fn costs_with_border(tiles: &[Tile], columns: usize, rows: usize) -> Vec<u8> {
    let stride = columns + 2;
    let mut costs = vec![BLOCKED; stride * (rows + 2)];
    for (cost_row, tile_row) in costs.chunks_mut(stride).skip(1).zip(tiles.chunks(columns)) {
        for (cost, tile) in cost_row[1..].iter_mut().zip(tile_row) {
            *cost = tile.cost().unwrap_or(BLOCKED);
        }
    }
    costs
}

/// Which neighbours of every cell are free. It fills one bit for a whole row at a time, which the
/// compiler vectorises.
fn neighbour_masks(costs: &[u8], columns: usize, rows: usize) -> Vec<u8> {
    let stride = columns + 2;
    let mut masks = vec![0; costs.len()];
    for row in 1..=rows {
        let first = row * stride + 1;
        for (way, (dx, dy)) in NEIGHBOUR_OFFSETS.into_iter().enumerate() {
            let first_neighbour =
                first.wrapping_add_signed(dy as isize * stride as isize + dx as isize);
            let mask_row = &mut masks[first..first + columns];
            for (mask, cost) in mask_row.iter_mut().zip(&costs[first_neighbour..]) {
                *mask |= u8::from(*cost != BLOCKED) << way;
            }
        }
    }
    masks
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
