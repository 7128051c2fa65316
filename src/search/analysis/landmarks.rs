//! Chooses a board's landmarks, and works out the true cost between each of them and every tile.
//!
//! Each landmark is the tile farthest from those before it. That puts them round the edge and down
//! dead ends, where they give the highest H.

use std::cmp::Reverse;

use super::flood::{DijkstraFlood, KEEP_FLOODING};
use crate::{
    board::{Board, Grid, Pos, cost::UNIT},
    pause::pause,
    search::{
        events::Side,
        options::Options,
        plan::landmarks::{CostPacking, Landmarks, MAX_TABLES},
        state::nodes::{NO_PARENT, NodeStore, UNREACHED},
    },
};

/// At most this many connected regions get landmarks.
const MAX_REGIONS: usize = 8;
/// A region gets no landmarks if the largest is more than this many times its size.
const MAX_AREA_RATIO: usize = 8;

/// A connected part of the board that gets landmarks of its own.
struct LandmarkRegion {
    area: usize,
    next_landmark: Pos,
}

impl Landmarks {
    pub async fn new(places: &Board, options: &Options) -> Self {
        let grid = places.grid();
        let mut flood = DijkstraFlood::new(places, options);
        // By cell: one more than the whole cost to the nearest landmark so far. It is 0 until the
        // cell's region is found.
        let mut remoteness = vec![0_u32; grid.len()];
        let mut regions = large_regions(places, &mut flood, &mut remoteness);

        let is_wide = places.is_linked();
        // One-way links let floods overlap, and they would write over one another.
        regions.truncate(if is_wide { 1 } else { MAX_REGIONS });

        let is_symmetric = !grid.has_terrain() && places.links().iter().all(|link| !link.one_way);
        let tables_per_landmark = if is_symmetric { 1 } else { 2 };
        let max_tables = if is_wide { MAX_TABLES / 2 } else { MAX_TABLES };
        // On a small board a few landmarks are enough, and a player can tell them apart.
        let largest_area = regions.first().map_or(0, |region| region.area);
        let wanted = (largest_area.isqrt() / 2).max(2);

        let mut landmarks = Self {
            positions: Vec::new(),
            costs: vec![[0; MAX_TABLES]; grid.len()],
            table_count: max_tables.min(wanted * tables_per_landmark),
            packing: CostPacking::new(options),
            is_wide,
            ground: (0..grid.len()).map(|cell| grid.cost(cell) as u8).collect(),
            is_symmetric,
        };
        for table in 0..landmarks.table_count {
            for region in &mut regions {
                pause().await;
                let landmark = region.next_landmark;
                let farthest = landmarks.fill(grid, &mut flood, table, landmark, &mut remoteness);
                if (table + 1) % tables_per_landmark == 0 {
                    region.next_landmark = farthest;
                }
            }
        }
        landmarks
    }

    /// Fills in one region's part of a table. Returns the tile now farthest from every landmark.
    fn fill(
        &mut self,
        grid: &Grid,
        flood: &mut DijkstraFlood,
        table: usize,
        landmark: Pos,
        remoteness: &mut [u32],
    ) -> Pos {
        if !self.positions.contains(&landmark) {
            self.positions.push(landmark);
        }
        let side = self.side_of(table);
        let packing = self.packing;
        let is_wide = self.is_wide;
        let mut farthest = landmark;
        let mut greatest_remoteness = 0;
        let mut highest_cost = 0;

        flood.spread(side, &[landmark], |current, parent| {
            let cell = current.cell;
            let whole_steps = (current.g / UNIT).min(packing.max_steps.into()) as u32;
            if is_wide {
                // A flood closes tiles in order of cost, so the latest is the highest.
                highest_cost = current.g.min(u64::from(packing.max_steps) * UNIT);
                self.set_wide_cost(cell, table, highest_cost);
            } else if whole_steps == packing.max_steps {
                self.costs[cell][table] = whole_steps;
            } else if parent != NO_PARENT {
                let is_diagonal = ![1, grid.stride()].contains(&parent.abs_diff(cell));
                let step = if is_diagonal { packing.per_diagonal } else { 1 };
                let entered = if side == Side::Cat { cell } else { parent };
                let ground = grid.cost(entered) as u32;
                self.costs[cell][table] = self.costs[parent][table] + ground * step;
            }

            remoteness[cell] = remoteness[cell].min(whole_steps.saturating_add(1));
            if remoteness[cell] > greatest_remoteness {
                greatest_remoteness = remoteness[cell];
                farthest = current.pos;
            }
            KEEP_FLOODING
        });

        if is_wide {
            // A tile that cannot be reached counts as no nearer than any that can.
            for cell in 0..grid.len() {
                if flood.tree().g(cell) == UNREACHED {
                    self.set_wide_cost(cell, table, highest_cost);
                }
            }
        }
        farthest
    }
}

/// The regions that are large enough to have landmarks, largest first. It gives every free cell the
/// greatest `remoteness`.
fn large_regions(
    places: &Board,
    flood: &mut DijkstraFlood,
    remoteness: &mut [u32],
) -> Vec<LandmarkRegion> {
    let grid = places.grid();
    let mut regions = Vec::new();
    for seed in places.positions() {
        let cell = grid.cell(seed);
        if grid.cost(cell) == 0 || remoteness[cell] != 0 {
            continue;
        }
        let mut region = LandmarkRegion {
            area: 0,
            next_landmark: seed,
        };
        // The first landmark is the last tile that this flood closes.
        flood.spread(Side::Cat, &[seed], |current, _| {
            region.area += 1;
            region.next_landmark = current.pos;
            remoteness[current.cell] = u32::MAX;
            KEEP_FLOODING
        });
        regions.push(region);
    }
    regions.sort_by_key(|region| Reverse(region.area));
    let largest_area = regions.first().map_or(0, |region| region.area);
    regions.retain(|region| region.area * MAX_AREA_RATIO >= largest_area);
    regions
}
