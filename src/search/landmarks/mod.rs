//! H from true costs to a few tiles.
//!
//! If a landmark is 30 from the bone and 12 from here, the bone is at least 18 from here, whatever walls lie between.

mod bearing;

pub(super) use bearing::Bearings;

use super::{
    Moves, Options, Side,
    cost::UNIT,
    flood::{EVERY_WAY, Flood},
    front::{Tiles, UNREACHED},
};
use crate::{Board, Pos, pause::pause};

/// At 4 bytes a tile each, and 1 for the ground, these stay within 64.
const MOST_TABLES: usize = 15;
/// A region has landmarks of its own if it is at least this share of the largest, and among the largest this many.
const REGION_SHARE: usize = 8;

pub(super) struct Landmarks {
    pub spots: Vec<Pos>,
    /// By cell and then by table, so that a tile takes one trip to memory; 0 in a region that has no landmarks.
    /// Regions do not touch, so one table serves a landmark in each.
    costs: Vec<[u32; MOST_TABLES]>,
    /// How many tables are in use.
    tables: usize,
    packing: Packing,
    /// Links may cost anything, so with them a cost is stored whole, in the room of two.
    is_wide: bool,
    /// What each cell cost when the tables were made.
    ground: Vec<u8>,
    /// Whether every way costs the same in both directions. If not, a landmark has two tables: from it, then to it.
    is_symmetric: bool,
}

/// An exact cost in 32 bits: the number of straight steps, and above it the number of diagonal ones, each times its
/// ground. Rounded costs would break the ties along a perfect estimate, and the search would spread over all of them.
#[derive(Clone, Copy)]
struct Packing {
    /// What a diagonal step adds to the packed number, and what each 2¹⁶ of that number costs beyond as many `UNIT`s.
    per_diagonal: u32,
    correction: i64,
    /// Dearer ways are stored as this many straight steps, which keeps H consistent, and any weight times H in range.
    most: u32,
}

impl Packing {
    fn new(options: &Options) -> Self {
        if options.moves == Moves::Eight {
            let correction = options.diagonal_length() as i64 - ((UNIT as i64) << 16);
            Self {
                per_diagonal: 1 << 16,
                correction,
                most: u16::MAX.into(),
            }
        } else {
            Self {
                per_diagonal: 1,
                correction: 0,
                most: 1 << 24,
            }
        }
    }

    #[inline]
    fn cost(self, packed: u32) -> i64 {
        i64::from(packed) * UNIT as i64 + i64::from(packed >> 16) * self.correction
    }
}

impl Landmarks {
    /// Each landmark is the tile farthest from those before it, which puts them round the edge and down dead ends.
    pub async fn new(places: &Board, options: &Options) -> Self {
        let (grid, mut flood) = (places.grid(), Flood::new(places, options));
        // By cell: one more than the whole cost to the nearest landmark so far.
        let mut remoteness = vec![0_u32; grid.len()];
        let mut regions = Vec::new();
        for seed in places.positions() {
            if grid.cost(grid.cell(seed)) != 0 && remoteness[grid.cell(seed)] == 0 {
                let (mut area, mut farthest) = (0_usize, seed);
                flood.spread(Side::Cat, &[seed], |closed, _| {
                    (area, farthest, remoteness[closed.cell]) = (area + 1, closed.pos, u32::MAX);
                    EVERY_WAY
                });
                regions.push((area, farthest));
            }
        }
        regions.sort_by_key(|(area, _)| std::cmp::Reverse(*area));
        let largest = regions.first().map_or(0, |(area, _)| *area);
        regions.retain(|(area, _)| area * REGION_SHARE >= largest);
        // One-way links let floods overlap, and they would write over one another.
        let is_wide = places.is_linked();
        regions.truncate(if is_wide { 1 } else { REGION_SHARE });

        let is_symmetric = !grid.has_terrain() && places.links().iter().all(|link| !link.one_way);
        // On a small board a few are enough, and can be told apart.
        let (wanted, tables_each) = (
            (largest.isqrt() / 2).max(2),
            if is_symmetric { 1 } else { 2 },
        );
        let mut landmarks = Self {
            spots: Vec::new(),
            costs: vec![[0; MOST_TABLES]; grid.len()],
            tables: (MOST_TABLES >> usize::from(is_wide)).min(wanted * tables_each),
            is_wide,
            packing: Packing::new(options),
            ground: (0..grid.len()).map(|cell| grid.cost(cell) as u8).collect(),
            is_symmetric,
        };
        for table in 0..landmarks.tables {
            for (_, spot) in &mut regions {
                pause().await;
                let farthest = landmarks.add(places, &mut flood, table, *spot, &mut remoteness);
                if (table + 1) % tables_each == 0 {
                    *spot = farthest;
                }
            }
        }
        landmarks
    }

    /// Fills in one region's part of a table. Gives the tile that is now farthest from every landmark.
    fn add(
        &mut self,
        places: &Board,
        flood: &mut Flood,
        table: usize,
        spot: Pos,
        remoteness: &mut [u32],
    ) -> Pos {
        if !self.spots.contains(&spot) {
            self.spots.push(spot);
        }
        let (grid, packing, side) = (places.grid(), self.packing, self.side_of(table));
        let (costs, is_wide, mut farthest, mut dearest) =
            (&mut self.costs, self.is_wide, (0, spot), 0);
        flood.spread(side, &[spot], |closed, parent| {
            let whole = (closed.g / UNIT).min(packing.most.into()) as u32;
            if is_wide {
                dearest = closed.g.min(u64::from(packing.most) * UNIT);
                store_wide(&mut costs[closed.cell], table, dearest);
            } else if whole == packing.most {
                costs[closed.cell][table] = whole;
            } else if parent != 0 {
                let is_diagonal = ![1, grid.stride()].contains(&parent.abs_diff(closed.cell));
                let ground = grid.cost(if side == Side::Cat {
                    closed.cell
                } else {
                    parent
                }) as u32;
                let step = if is_diagonal { packing.per_diagonal } else { 1 };
                costs[closed.cell][table] = costs[parent][table] + ground * step;
            }
            remoteness[closed.cell] = remoteness[closed.cell].min(whole.saturating_add(1));
            if remoteness[closed.cell] > farthest.0 {
                farthest = (remoteness[closed.cell], closed.pos);
            }
            EVERY_WAY
        });
        if is_wide {
            // What cannot be reached counts as no nearer than anything that can.
            let unreached = (0..grid.len()).filter(|cell| flood.front().g(*cell) == UNREACHED);
            unreached.for_each(|cell| store_wide(&mut costs[cell], table, dearest));
        }
        farthest.1
    }

    /// `WIDE` must be `is_wide`. It is a constant so that a plain search pays nothing for it.
    #[inline]
    fn cost<const WIDE: bool>(&self, cell: usize, table: usize) -> i64 {
        let row = &self.costs[cell];
        if WIDE {
            i64::from(row[2 * table]) << 32 | i64::from(row[2 * table + 1])
        } else {
            self.packing.cost(row[table])
        }
    }

    /// The end of the way at which a table's landmarks stand.
    fn side_of(&self, table: usize) -> Side {
        if self.is_symmetric || table.is_multiple_of(2) {
            Side::Cat
        } else {
            Side::Bone
        }
    }

    /// How many of these places cost less than when the tables were made, or were blocked then.
    pub fn cheapened(&self, places: &Board, among: impl Iterator<Item = Pos>) -> usize {
        let grid = places.grid();
        // Less one, a wall's 0 is the dearest of all.
        let is_cheaper = |cell: &usize| {
            (grid.cost(*cell) as u8).wrapping_sub(1) < self.ground[*cell].wrapping_sub(1)
        };
        among.map(|pos| grid.cell(pos)).filter(is_cheaper).count()
    }
}

fn store_wide(row: &mut [u32; MOST_TABLES], table: usize, cost: u64) {
    row[2 * table..][..2].copy_from_slice(&[(cost >> 32) as u32, cost as u32]);
}
