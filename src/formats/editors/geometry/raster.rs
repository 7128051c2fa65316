//! Finds the cells that a shape blocks.
//!
//! A shape blocks each cell whose centre it covers. A thin fence can lie between the centres and
//! cover none of them, so a thin shape is drawn as a line of cells too.

use std::{cell::Cell, ops::Range};

use super::{
    grid::MapGrid,
    shape::{BoundingBox, ObjectOutline, ObjectShape, edges},
    vector::Vector,
};
use crate::formats::ReadError;

/// Limits the time spent on drawing, since a few bytes can describe a shape that covers the whole
/// board. One unit is roughly the time that it takes to look at one edge or one row.
#[derive(Default)]
pub(super) struct DrawBudget {
    /// In a `Cell`, because a rasterizer and its `emit` function both spend from it.
    spent: Cell<u64>,
}

impl DrawBudget {
    /// This takes a second or two.
    const MAX: u64 = 1 << 28;

    pub fn spend(&self, units: u64) -> Result<(), ReadError> {
        self.spent.set(self.spent.get().saturating_add(units));
        if self.spent.get() > Self::MAX {
            return Err(ReadError::new("the map has too many large shapes to draw"));
        }
        Ok(())
    }
}

// What each step takes from the budget.
const UNITS_PER_SHAPE: u64 = 32;
const UNITS_PER_CORNER: u64 = 4;
const UNITS_PER_CROSSING: u64 = 4;
const UNITS_PER_LINE_SAMPLE: u64 = 4;

/// Neighbouring cells in one row.
#[derive(PartialEq)]
pub(super) struct CellRun {
    pub row: i64,
    pub columns: Range<i64>,
}

/// Turns shapes into runs of cells within `grid`, and calls `emit` with each run.
pub(super) struct Rasterizer<'a, F> {
    pub grid: MapGrid,
    pub budget: &'a DrawBudget,
    pub emit: F,
}

impl<F: FnMut(CellRun) -> Result<(), ReadError>> Rasterizer<'_, F> {
    pub fn draw_shape(&mut self, shape: &ObjectShape) -> Result<(), ReadError> {
        /// A shape that is one tile thick can measure slightly less after rounding.
        const ONE_TILE: f64 = 0.999;

        let corners = shape.corners();
        self.budget
            .spend(UNITS_PER_SHAPE + UNITS_PER_CORNER * corners.len() as u64)?;
        match shape.outline {
            ObjectOutline::Points { closed: false, .. } => {
                for ends in corners.windows(2) {
                    self.draw_line(ends[0], ends[1])?;
                }
            }
            ObjectOutline::Points { closed: true, .. } => {
                let covered_any = self.fill_polygon(&corners)?;
                if !covered_any {
                    self.draw_thin_polygon(&corners)?;
                }
            }
            ObjectOutline::Rectangle | ObjectOutline::Ellipse | ObjectOutline::Capsule => {
                let covered_any = self.fill_polygon(&corners)?;
                let size = self.size_in_tiles(shape);
                let is_thick = size.x.min(size.y) > ONE_TILE;
                if !covered_any || !is_thick {
                    self.draw_centre_line(shape, size)?;
                }
            }
        }
        Ok(())
    }

    /// Draws the cells whose centres lie in an upright rectangle.
    pub fn fill_rectangle(&mut self, min: Vector, max: Vector) -> Result<(), ReadError> {
        for row in self.rows_between(min.y, max.y) {
            self.fill_row(row, min.x, max.x)?;
        }
        Ok(())
    }

    /// The rows whose centres lie from `top` up to `bottom`.
    fn rows_between(&self, top: f64, bottom: f64) -> Range<i64> {
        let grid = &self.grid;
        let first_row_from = |y: f64| {
            let row = (y - grid.tile_size.y / 2.0) / grid.row_height();
            ceil_within(row, grid.corner.y, grid.size.y)
        };
        first_row_from(top)..first_row_from(bottom)
    }

    /// Draws the cells of a row whose centres lie from `left` up to `right`. Returns whether there
    /// are any.
    fn fill_row(&mut self, row: i64, left: f64, right: f64) -> Result<bool, ReadError> {
        let grid = &self.grid;
        let first_column_from = |x: f64| {
            let column = (x - grid.first_centre(row).x) / grid.tile_size.x;
            ceil_within(column, grid.corner.x, grid.size.x)
        };
        let columns = first_column_from(left)..first_column_from(right);
        self.budget.spend(1)?;
        if columns.is_empty() {
            return Ok(false);
        }
        (self.emit)(CellRun { row, columns })?;
        Ok(true)
    }

    /// A scanline fill. In each row, the inside of the polygon lies between the first and second
    /// edges that cross the row, between the third and fourth, and so on. Returns whether it
    /// covered any cell.
    fn fill_polygon(&mut self, corners: &[Vector]) -> Result<bool, ReadError> {
        let bounds = BoundingBox::around(corners);
        let mut crossings = Vec::new();
        let mut covered_any = false;
        for row in self.rows_between(bounds.min.y, bounds.max.y) {
            let y = self.grid.first_centre(row).y;
            crossings.clear();
            for (a, b) in edges(corners) {
                if (a.y <= y) != (b.y <= y) {
                    crossings.push(a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x));
                }
            }
            crossings.sort_by(f64::total_cmp);
            self.budget
                .spend(corners.len() as u64 + UNITS_PER_CROSSING * crossings.len() as u64)?;
            for pair in crossings.chunks_exact(2) {
                covered_any |= self.fill_row(row, pair[0], pair[1])?;
            }
        }
        Ok(covered_any)
    }

    /// Draws a polygon's edges a little way inside its bounds, since an edge often lies on the
    /// border of the next cell.
    fn draw_thin_polygon(&mut self, corners: &[Vector]) -> Result<(), ReadError> {
        let BoundingBox { min, max } = BoundingBox::around(corners);
        let tile_size = self.grid.tile_size;
        let inside = |corner: Vector| {
            Vector::new(
                move_inside(corner.x, min.x, max.x, tile_size.x),
                move_inside(corner.y, min.y, max.y, tile_size.y),
            )
        };
        for (a, b) in edges(corners) {
            self.draw_line(inside(a), inside(b))?;
        }
        Ok(())
    }

    /// The lengths of the shape's own two sides, however it is turned.
    fn size_in_tiles(&self, shape: &ObjectShape) -> Vector {
        let origin = shape.point_at(Vector::ZERO);
        let tiles_to = |corner| ((shape.point_at(corner) - origin) / self.grid.tile_size).length();
        Vector::new(tiles_to(Vector::X), tiles_to(Vector::Y))
    }

    /// Draws a line through the middle of a shape, along its longer side.
    fn draw_centre_line(
        &mut self,
        shape: &ObjectShape,
        size_in_tiles: Vector,
    ) -> Result<(), ReadError> {
        // The line stops half a tile from each end, so that a few stray pixels do not block the
        // next cell.
        let half_length = |tiles: f64| (0.5 - 0.5 / tiles).max(0.0);
        let reach = if size_in_tiles.x > size_in_tiles.y {
            Vector::new(half_length(size_in_tiles.x), 0.0)
        } else {
            Vector::new(0.0, half_length(size_in_tiles.y))
        };
        let middle = Vector::splat(0.5);
        self.draw_line(
            shape.point_at(middle - reach),
            shape.point_at(middle + reach),
        )
    }

    /// Draws the cells under evenly spaced points of a line. This works for hexagons as well as for
    /// squares.
    fn draw_line(&mut self, from: Vector, to: Vector) -> Result<(), ReadError> {
        const SAMPLES_PER_TILE: f64 = 4.0;
        let spacing = self.grid.tile_size.x.min(self.grid.row_height()) / SAMPLES_PER_TILE;
        let samples = (((to - from).length() / spacing).ceil() as u64).max(1);
        self.budget
            .spend(samples.saturating_mul(UNITS_PER_LINE_SAMPLE))?;
        let mut previous = None;
        for sample in 0..samples {
            // The half step avoids the very ends, which are often on the border of the next cell.
            let fraction = (sample as f64 + 0.5) / samples as f64;
            let cell = self.grid.cell_at(from + (to - from) * fraction);
            if previous != Some(cell) && self.grid.board_pos(cell).is_some() {
                (self.emit)(CellRun {
                    row: cell.y,
                    columns: cell.x..cell.x + 1,
                })?;
            }
            previous = Some(cell);
        }
        Ok(())
    }
}

/// Keeps a coordinate an eighth of a tile inside `min..max`, or in its middle if that range is no
/// wider than a tile.
fn move_inside(value: f64, min: f64, max: f64, tile_size: f64) -> f64 {
    if max - min > tile_size {
        let margin = tile_size / 8.0;
        value.max(min + margin).min(max - margin)
    } else {
        min.midpoint(max)
    }
}

/// Rounds up to a row or column, and keeps it from `first` to `first + count`.
fn ceil_within(value: f64, first: i64, count: u64) -> i64 {
    (value.ceil() as i64).clamp(first, first + count as i64)
}
