//! Holds the board while walls and costs are drawn on it.

use super::{
    grid::MapGrid,
    raster::{CellRun, DrawBudget, Rasterizer},
    shape::ObjectShape,
    vector::Vector,
};
use crate::{Board, Tile, formats::ReadError};

/// The cost that stands for a wall.
pub(crate) const WALL: u8 = 0;

/// A cost for each tile of the board. A wall is never painted over, so the order of layers matters
/// only for costs.
pub(crate) struct BoardCanvas {
    pub grid: MapGrid,
    /// Row by row.
    costs: Vec<u8>,
    budget: DrawBudget,
}

/// The cells that a tile's collision shapes block. They are found once, and then drawn wherever the
/// tile is used.
pub(crate) struct Stamp {
    runs: Vec<CellRun>,
}

impl BoardCanvas {
    pub fn new(grid: MapGrid, floor_cost: u8) -> Result<Self, ReadError> {
        let (width, height) = Board::check_size(grid.size.x, grid.size.y)?;
        let mut costs = vec![floor_cost; width as usize * height as usize];
        if grid.hex().is_some_and(|hex| hex.has_extra_row) {
            costs[..width as usize].fill(WALL);
        }
        Ok(Self {
            grid,
            costs,
            budget: DrawBudget::default(),
        })
    }

    /// Sets a cell's cost, unless the cell is a wall or is off the board.
    pub fn paint(&mut self, cell: Vector<i64>, cost: u8) {
        let Some(pos) = self.grid.board_pos(cell) else {
            return;
        };
        let index = pos.y as usize * self.grid.size.x as usize + pos.x as usize;
        if self.costs[index] != WALL {
            self.costs[index] = cost;
        }
    }

    pub fn block_shape(&mut self, shape: &ObjectShape) -> Result<(), ReadError> {
        self.wall_rasterizer().draw_shape(shape)
    }

    /// Blocks one tile of a layer whose tiles are larger than the board's.
    pub fn block_square(&mut self, top_left: Vector, side: f64) -> Result<(), ReadError> {
        self.wall_rasterizer()
            .fill_rectangle(top_left, top_left + Vector::splat(side))
    }

    /// Records what some shapes block when their tile is in cell (0, 0) or (0, 1).
    pub fn make_stamp(
        &self,
        shapes: impl Iterator<Item = ObjectShape>,
    ) -> Result<Stamp, ReadError> {
        /// A high price, so that the limit on time also limits the memory of stamps.
        const UNITS_PER_STORED_RUN: u64 = 128;

        // The tile may be used anywhere, so the stamp must reach a whole board's length in every
        // direction.
        let size = self.grid.size;
        let surroundings = MapGrid {
            corner: size.map(|side| -(side as i64)),
            size: Vector::new(2 * size.x, 2 * size.y + 1),
            ..self.grid
        };
        let mut runs = Vec::new();
        let mut rasterizer = Rasterizer {
            grid: surroundings,
            budget: &self.budget,
            emit: |run| {
                runs.push(run);
                self.budget.spend(UNITS_PER_STORED_RUN)
            },
        };
        for shape in shapes {
            rasterizer.draw_shape(&shape)?;
        }
        runs.dedup();
        Ok(Stamp { runs })
    }

    /// Blocks the cells of a stamp, moved by some columns and rows.
    pub fn block_stamp(&mut self, stamp: &Stamp, shift: Vector<i64>) -> Result<(), ReadError> {
        for run in &stamp.runs {
            let moved = CellRun {
                row: run.row + shift.y,
                columns: run.columns.start + shift.x..run.columns.end + shift.x,
            };
            block_run(&mut self.costs, &self.grid, &self.budget, &moved)?;
        }
        Ok(())
    }

    /// A rasterizer that draws walls on this canvas.
    fn wall_rasterizer(&mut self) -> Rasterizer<'_, impl FnMut(CellRun) -> Result<(), ReadError>> {
        Rasterizer {
            grid: self.grid,
            budget: &self.budget,
            emit: |run| block_run(&mut self.costs, &self.grid, &self.budget, &run),
        }
    }

    pub fn into_board(self) -> Result<Board, ReadError> {
        let width = self.grid.size.x as u32;
        let height = self.grid.size.y as u32;
        // The board itself turns a cost of 0 into a wall, and a cost of 1 into plain floor.
        let board = Board::from_fn(width, height, |pos| {
            Tile::Rough(self.costs[(pos.y * width + pos.x) as usize])
        })?;
        Ok(board)
    }
}

/// Makes walls of the part of a run that is on the board.
fn block_run(
    costs: &mut [u8],
    grid: &MapGrid,
    budget: &DrawBudget,
    run: &CellRun,
) -> Result<(), ReadError> {
    const UNITS_PER_RUN: u64 = 2;
    const TILES_PER_UNIT: u64 = 16;

    let Some(row_start) = grid.board_pos(Vector::new(grid.corner.x, run.row)) else {
        return budget.spend(1);
    };
    let width = grid.size.x as i64;
    let index = |column: i64| {
        let x = (column - grid.corner.x).clamp(0, width);
        (i64::from(row_start.y) * width + x) as usize
    };
    let tiles = &mut costs[index(run.columns.start)..index(run.columns.end)];
    tiles.fill(WALL);
    budget.spend(UNITS_PER_RUN + tiles.len() as u64 / TILES_PER_UNIT)
}
