//! Which tiles a shape blocks.

use std::{cell::Cell, ops::Range};

use super::{
    affine::Point,
    frame::Frame,
    shape::{Outline, Shape, bounds, edges},
};
use crate::formats::ReadError;

/// Counts, roughly, the tiles and edges that drawing has touched.
#[derive(Default)]
pub(super) struct Work(Cell<u64>);

impl Work {
    /// A second or two.
    const MOST: u64 = 1 << 28;

    pub fn spend(&self, work: u64) -> Result<(), ReadError> {
        self.0.set(self.0.get().saturating_add(work));
        if self.0.get() > Self::MOST {
            Err(ReadError::new("the map has too many large shapes to draw"))
        } else {
            Ok(())
        }
    }
}

/// Hands `take` each row and run of columns that is blocked within `frame`.
pub(super) struct Raster<'a, F> {
    pub frame: Frame,
    pub work: &'a Work,
    pub take: F,
}

impl<F: FnMut(i64, Range<i64>) -> Result<(), ReadError>> Raster<'_, F> {
    /// Every tile whose centre the shape covers, and a line of tiles under a shape too thin to cover any.
    pub fn shape(&mut self, shape: &Shape) -> Result<(), ReadError> {
        let corners = shape.corners();
        self.work.spend(32 + 4 * corners.len() as u64)?;
        match shape.outline {
            Outline::Points { closed: false, .. } => corners
                .windows(2)
                .try_for_each(|ends| self.line(ends[0], ends[1])),
            Outline::Points { .. } if self.fill(&corners)? => Ok(()),
            Outline::Points { .. } => self.thin_polygon(&corners),
            _ => {
                let (origin, tile) = (shape.within((0.0, 0.0)), self.frame.tile);
                let tiles_to =
                    |(x, y): Point| ((x - origin.0) / tile.0).hypot((y - origin.1) / tile.1);
                let (width, height) = (
                    tiles_to(shape.within((1.0, 0.0))),
                    tiles_to(shape.within((0.0, 1.0))),
                );
                if self.fill(&corners)? && width.min(height) > 0.999 {
                    return Ok(());
                }
                // The line stops half a tile short, so that a few stray pixels do not wall the next tile.
                let reach = |tiles: f64| (0.5 - 0.5 / tiles).max(0.0);
                let (across, down) = if width > height {
                    (reach(width), 0.0)
                } else {
                    (0.0, reach(height))
                };
                self.line(
                    shape.within((0.5 - across, 0.5 - down)),
                    shape.within((0.5 + across, 0.5 + down)),
                )
            }
        }
    }

    /// The tiles whose centres lie in an upright rectangle.
    pub fn rectangle(
        &mut self,
        (left, top): Point,
        (right, bottom): Point,
    ) -> Result<(), ReadError> {
        self.rows(top, bottom)
            .try_for_each(|row| self.span(row, left, right).map(drop))
    }

    /// The rows whose centres lie from `top` up to `bottom`.
    fn rows(&self, top: f64, bottom: f64) -> Range<i64> {
        let frame = &self.frame;
        let row = |y: f64| {
            index(
                (y - frame.tile.1 / 2.0) / frame.row_height(),
                frame.corner.1,
                frame.size.1,
            )
        };
        row(top)..row(bottom)
    }

    /// Takes the tiles of a row whose centres lie from `left` up to `right`, and says whether there are any.
    fn span(&mut self, row: i64, left: f64, right: f64) -> Result<bool, ReadError> {
        let frame = &self.frame;
        let column = |x: f64| {
            index(
                (x - frame.first_centre(row).0) / frame.tile.0,
                frame.corner.0,
                frame.size.0,
            )
        };
        let columns = column(left)..column(right);
        self.work.spend(1)?;
        if columns.is_empty() {
            Ok(false)
        } else {
            (self.take)(row, columns).map(|()| true)
        }
    }

    /// Whether it covered any tile.
    fn fill(&mut self, corners: &[Point]) -> Result<bool, ReadError> {
        let (least, most) = bounds(corners);
        let (mut crossings, mut covered) = (Vec::new(), false);
        for row in self.rows(least.1, most.1) {
            let y = self.frame.first_centre(row).1;
            let crossed = edges(corners).filter(|(a, b)| (a.1 <= y) != (b.1 <= y));
            crossings.clear();
            crossings.extend(crossed.map(|(a, b)| a.0 + (y - a.1) / (b.1 - a.1) * (b.0 - a.0)));
            crossings.sort_by(f64::total_cmp);
            self.work
                .spend((corners.len() + 4 * crossings.len()) as u64)?;
            for pair in crossings.chunks_exact(2) {
                covered |= self.span(row, pair[0], pair[1])?;
            }
        }
        Ok(covered)
    }

    /// Follows its outline a little way in, since an edge often lies on the border of the next tile.
    fn thin_polygon(&mut self, corners: &[Point]) -> Result<(), ReadError> {
        let ((least, most), tile) = (bounds(corners), self.frame.tile);
        let inward = |at: f64, least: f64, most: f64, tile: f64| {
            if most - least > tile {
                at.max(least + tile / 8.0).min(most - tile / 8.0)
            } else {
                least.midpoint(most)
            }
        };
        let inside = |(x, y): Point| {
            (
                inward(x, least.0, most.0, tile.0),
                inward(y, least.1, most.1, tile.1),
            )
        };
        edges(corners).try_for_each(|(a, b)| self.line(inside(a), inside(b)))
    }

    fn line(&mut self, a: Point, b: Point) -> Result<(), ReadError> {
        let stride = self.frame.tile.0.min(self.frame.row_height()) / 4.0;
        let samples = (((b.0 - a.0).hypot(b.1 - a.1) / stride).ceil() as u64).max(1);
        self.work.spend(samples.saturating_mul(4))?;
        let mut last = None;
        // Never the very end, which is often on the edge of the next tile.
        for along in (0..samples).map(|sample| (sample as f64 + 0.5) / samples as f64) {
            let (x, y) = self
                .frame
                .locate((a.0 + (b.0 - a.0) * along, a.1 + (b.1 - a.1) * along));
            if last.replace((x, y)) != Some((x, y)) && self.frame.pos(x, y).is_some() {
                (self.take)(y, x..x + 1)?;
            }
        }
        Ok(())
    }
}

/// The first row or column that is at or past `at`, kept within the frame.
fn index(at: f64, corner: i64, size: u64) -> i64 {
    (at.ceil() as i64).clamp(corner, corner + size as i64)
}
