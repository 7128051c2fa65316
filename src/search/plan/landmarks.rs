//! An H that knows about walls, from the true costs to a few tiles called landmarks.
//!
//! If a landmark is 30 from the bone and 12 from here, the bone is at least 18 from here, whatever
//! lies between. This file stores those costs. `analysis/landmarks.rs` works them out, and
//! `landmark_bounds.rs` turns them into H.

use crate::{
    board::{Board, Pos, cost::UNIT},
    search::{
        events::Side,
        options::{Moves, Options},
    },
};

/// Each table takes 4 bytes a tile and the ground takes 1, so a tile stays within 64 bytes.
pub(crate) const MAX_TABLES: usize = 15;

/// The landmarks of a board. A *table* holds the cost between one landmark and every tile.
pub(crate) struct Landmarks {
    pub positions: Vec<Pos>,
    /// By cell and then by table, so that a tile takes one trip to memory. Regions do not touch, so
    /// one table serves a landmark in each. A region with no landmarks has zeros.
    pub costs: Vec<[u32; MAX_TABLES]>,
    /// How many tables are in use.
    pub table_count: usize,
    pub packing: CostPacking,
    /// A link may cost anything, so with links a cost is stored whole, in the space of two.
    pub is_wide: bool,
    /// What each cell cost when the tables were made, or 0 if it was blocked.
    pub ground: Vec<u8>,
    /// Whether every way costs the same in both directions. If not, each landmark has two tables:
    /// the costs from it, and then the costs to it.
    pub is_symmetric: bool,
}

impl Landmarks {
    /// `WIDE` must equal `is_wide`. It is a constant so that a plain search pays nothing for it.
    #[inline]
    pub fn cost<const WIDE: bool>(&self, cell: usize, table: usize) -> i64 {
        let row = &self.costs[cell];
        if WIDE {
            i64::from(row[2 * table]) << 32 | i64::from(row[2 * table + 1])
        } else {
            self.packing.unpack(row[table])
        }
    }

    /// Stores a cost in the form that `cost::<true>` reads.
    pub fn set_wide_cost(&mut self, cell: usize, table: usize, cost: u64) {
        let row = &mut self.costs[cell];
        row[2 * table] = (cost >> 32) as u32;
        row[2 * table + 1] = cost as u32;
    }

    /// The end of the way at which a table's landmarks stand.
    pub fn side_of(&self, table: usize) -> Side {
        if self.is_symmetric || table.is_multiple_of(2) {
            Side::Cat
        } else {
            Side::Bone
        }
    }

    /// How many of these places are cheaper than when the tables were made. A free place that was
    /// blocked then counts as cheaper.
    pub fn count_cheaper(&self, places: &Board, among: impl Iterator<Item = Pos>) -> usize {
        let grid = places.grid();
        let is_cheaper = |pos: &Pos| {
            let cell = grid.cell(*pos);
            let now = grid.cost(cell);
            let before = u64::from(self.ground[cell]);
            now != 0 && (before == 0 || now < before)
        };
        among.filter(is_cheaper).count()
    }
}

/// How an exact cost fits in 32 bits: the low half counts straight steps and the high half diagonal
/// ones, each times the cost of its ground. Rounded costs would break the ties along a perfect
/// estimate, and the search would spread over all of those tiles.
#[derive(Clone, Copy)]
pub(crate) struct CostPacking {
    /// What a diagonal step adds to the packed number.
    pub per_diagonal: u32,
    /// What each 2¹⁶ of the packed number really costs, less 2¹⁶ straight steps.
    correction: i64,
    /// A way that costs more is stored as this many straight steps. That keeps H consistent, and
    /// keeps any weight times H in range.
    pub max_steps: u32,
}

impl CostPacking {
    pub fn new(options: &Options) -> Self {
        if options.moves == Moves::Eight {
            Self {
                per_diagonal: 1 << 16,
                correction: options.diagonal_length() as i64 - ((UNIT as i64) << 16),
                max_steps: u16::MAX.into(),
            }
        } else {
            // Every step is 1 long, so one count is enough.
            Self {
                per_diagonal: 1,
                correction: 0,
                max_steps: 1 << 24,
            }
        }
    }

    #[inline]
    fn unpack(self, packed: u32) -> i64 {
        i64::from(packed) * UNIT as i64 + i64::from(packed >> 16) * self.correction
    }
}
