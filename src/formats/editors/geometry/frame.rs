//! Where the board lies in the editor's picture.
//!
//! Pixels, columns and rows here are the editor's, but seen the board's way up: an isometric map is square, and
//! flat-topped hexagons are transposed into pointy-topped ones.

use super::affine::{Affine, Point};
use crate::Pos;

#[derive(Clone, Copy)]
pub(crate) struct Frame {
    /// The column and row of our (0, 0).
    pub corner: (i64, i64),
    pub size: (u64, u64),
    pub tile: Point,
    pub layout: Layout,
}

#[derive(Clone, Copy)]
pub(crate) enum Layout {
    Square,
    /// With the width of a tile on the screen.
    Isometric(f64),
    Hex(Hex),
}

#[derive(Clone, Copy)]
pub(crate) struct Hex {
    pub row_height: f64,
    /// The editor's columns are our rows.
    pub flat_topped: bool,
    pub shifts_even_rows: bool,
    /// The top row is not the editor's: it is there so that the shifted rows are the board's odd ones.
    pub padded: bool,
}

impl Frame {
    pub fn hex(&self) -> Option<Hex> {
        if let Layout::Hex(hex) = self.layout {
            Some(hex)
        } else {
            None
        }
    }

    /// The editor's x and y as the board has them, or the other way round.
    pub fn upright<T>(&self, (x, y): (T, T)) -> (T, T) {
        if self.hex().is_some_and(|hex| hex.flat_topped) {
            (y, x)
        } else {
            (x, y)
        }
    }

    /// The width and height of a tile as the editor shows it.
    pub fn tile_on_screen(&self) -> Point {
        if let Layout::Isometric(width) = self.layout {
            (width, self.tile.1)
        } else {
            self.upright(self.tile)
        }
    }

    /// From the coordinates that objects are saved in to the editor's screen.
    pub fn objects_to_screen(&self) -> Affine {
        if let Layout::Isometric(_) = self.layout {
            Affine::isometric(self.tile_on_screen())
        } else {
            Affine::default()
        }
    }

    pub fn screen_to_board(&self) -> Affine {
        match self.layout {
            Layout::Isometric(width) => {
                Affine::linear((self.tile.1 / width, -self.tile.1 / width), (1.0, 1.0))
            }
            _ => Affine::linear(self.upright((1.0, 0.0)), self.upright((0.0, 1.0))),
        }
    }

    pub(super) fn row_height(&self) -> f64 {
        self.hex().map_or(self.tile.1, |hex| hex.row_height)
    }

    /// The centre of column 0 in row `y`.
    pub fn first_centre(&self, y: i64) -> Point {
        let shifted = self
            .hex()
            .is_some_and(|hex| hex.shifts_even_rows == (y % 2 == 0));
        (
            self.tile.0 * if shifted { 1.0 } else { 0.5 },
            y as f64 * self.row_height() + self.tile.1 / 2.0,
        )
    }

    /// The column and row that hold `point`.
    pub fn locate(&self, (x, y): Point) -> (i64, i64) {
        // Far off any board, and far from overflowing.
        let whole = |at: f64| at.floor().clamp(-1e15, 1e15) as i64;
        let in_row = |row| {
            (
                whole((x - self.first_centre(row).0) / self.tile.0 + 0.5),
                row,
            )
        };
        let row = whole(y / self.row_height());
        let distance = |(column, row)| {
            let first = self.first_centre(row);
            (first.0 + column as f64 * self.tile.0 - x).hypot(first.1 - y)
        };
        // Only the points of hexagons reach into the next row.
        let (here, above) = (in_row(row), in_row(row - 1));
        if self.hex().is_some() && distance(above) < distance(here) {
            above
        } else {
            here
        }
    }

    pub(super) fn pos(&self, x: i64, y: i64) -> Option<Pos> {
        let within = |at: i64, size| u32::try_from(at).ok().filter(|&at| u64::from(at) < size);
        Some(Pos::new(
            within(x - self.corner.0, self.size.0)?,
            within(y - self.corner.1, self.size.1)?,
        ))
    }

    pub fn tile_at(&self, point: Point) -> Option<Pos> {
        let (x, y) = self.locate(point);
        self.pos(x, y)
    }
}
