//! Relates the editor's pixels, columns and rows to the tiles of the board.
//!
//! A board has square tiles or pointy-topped hexagons, and an editor has more layouts than that. So
//! positions here are the editor's, but in *the board's directions*: an isometric map is made
//! square, and a map of flat-topped hexagons has x and y swapped.
//!
//! A *cell* is a column and a row in those directions. It can be negative, or lie off the board.

use super::{affine::Affine, vector::Vector};
use crate::{Pos, formats::LevelGrid};

/// The part of the editor's grid that becomes the board.
#[derive(Clone, Copy)]
pub(crate) struct MapGrid {
    /// The cell that is the board's (0, 0).
    pub corner: Vector<i64>,
    /// The number of columns and rows. It may not have been checked against the limits yet.
    pub size: Vector<u64>,
    /// In pixels.
    pub tile_size: Vector,
    pub orientation: MapOrientation,
}

/// How the editor lays its tiles out.
#[derive(Clone, Copy)]
pub(crate) enum MapOrientation {
    Orthogonal,
    Isometric {
        /// The width of a tile's diamond on the screen.
        tile_width: f64,
    },
    Hexagonal(HexSpacing),
}

/// How the rows of a hexagonal map fit together.
#[derive(Clone, Copy)]
pub(crate) struct HexSpacing {
    /// The distance from one row to the next. Rows overlap, so it is less than a tile's height.
    pub row_height: f64,
    /// The editor's columns are the board's rows.
    pub flat_topped: bool,
    pub shifts_even_rows: bool,
    /// The board's top row is an extra one, which makes the shifted rows the board's odd ones.
    pub has_extra_row: bool,
}

impl MapGrid {
    pub fn hex(&self) -> Option<HexSpacing> {
        match self.orientation {
            MapOrientation::Hexagonal(hex) => Some(hex),
            _ => None,
        }
    }

    pub fn is_isometric(&self) -> bool {
        matches!(self.orientation, MapOrientation::Isometric { .. })
    }

    /// Converts the editor's x and y to the board's, or back again.
    pub fn transpose_if_flat_topped<T: Copy>(&self, vector: Vector<T>) -> Vector<T> {
        if self.hex().is_some_and(|hex| hex.flat_topped) {
            vector.transposed()
        } else {
            vector
        }
    }

    /// The size of a tile as the editor shows it.
    pub fn tile_size_on_screen(&self) -> Vector {
        match self.orientation {
            MapOrientation::Isometric { tile_width } => Vector::new(tile_width, self.tile_size.y),
            _ => self.transpose_if_flat_topped(self.tile_size),
        }
    }

    /// The tile size and the board's corner, in the editor's own directions.
    pub fn level_grid(&self) -> LevelGrid {
        let half_tile = self.tile_size.map(|side| side / 2.0);
        let origin = self.transpose_if_flat_topped(self.centre(self.corner) - half_tile);
        let tile_size = self.transpose_if_flat_topped(self.tile_size);
        LevelGrid {
            tile_size: [tile_size.x, tile_size.y],
            origin: [origin.x, origin.y],
        }
    }

    /// From the coordinates that objects are saved in to the editor's screen.
    pub fn objects_to_screen(&self) -> Affine {
        if self.is_isometric() {
            Affine::isometric(self.tile_size_on_screen())
        } else {
            Affine::IDENTITY
        }
    }

    /// From the editor's screen to pixels in the board's directions.
    pub fn screen_to_board(&self) -> Affine {
        match self.orientation {
            MapOrientation::Isometric { tile_width } => {
                let ratio = self.tile_size.y / tile_width;
                Affine::from_axes(Vector::new(ratio, -ratio), Vector::ONE)
            }
            _ => Affine::from_axes(
                self.transpose_if_flat_topped(Vector::X),
                self.transpose_if_flat_topped(Vector::Y),
            ),
        }
    }

    pub(super) fn row_height(&self) -> f64 {
        self.hex().map_or(self.tile_size.y, |hex| hex.row_height)
    }

    /// The centre of the cell in column 0 of a row.
    pub fn first_centre(&self, row: i64) -> Vector {
        let is_even = row % 2 == 0;
        let is_shifted = self
            .hex()
            .is_some_and(|hex| hex.shifts_even_rows == is_even);
        let tiles_from_left = if is_shifted { 1.0 } else { 0.5 };
        Vector::new(
            self.tile_size.x * tiles_from_left,
            row as f64 * self.row_height() + self.tile_size.y / 2.0,
        )
    }

    fn centre(&self, cell: Vector<i64>) -> Vector {
        let first = self.first_centre(cell.y);
        Vector::new(first.x + cell.x as f64 * self.tile_size.x, first.y)
    }

    /// The cell that contains `point`.
    pub fn cell_at(&self, point: Vector) -> Vector<i64> {
        let nearest_in_row = |row| {
            let column = (point.x - self.first_centre(row).x) / self.tile_size.x;
            Vector::new(floor_to_index(column + 0.5), row)
        };
        let cell = nearest_in_row(floor_to_index(point.y / self.row_height()));
        if self.hex().is_none() {
            return cell;
        }
        // The bottom points of the hexagons in the row above reach down into this row.
        let above = nearest_in_row(cell.y - 1);
        let distance = |cell| (self.centre(cell) - point).length();
        if distance(above) < distance(cell) {
            above
        } else {
            cell
        }
    }

    /// The board's position for a cell, or `None` if the cell is off the board.
    pub fn board_pos(&self, cell: Vector<i64>) -> Option<Pos> {
        let from_corner = cell - self.corner;
        let x = u32::try_from(from_corner.x).ok()?;
        let y = u32::try_from(from_corner.y).ok()?;
        let is_on_board = u64::from(x) < self.size.x && u64::from(y) < self.size.y;
        is_on_board.then(|| Pos::new(x, y))
    }
}

fn floor_to_index(value: f64) -> i64 {
    /// This is far off any board, and yet sums of such indices cannot overflow.
    const LIMIT: f64 = 1e15;
    value.floor().clamp(-LIMIT, LIMIT) as i64
}
