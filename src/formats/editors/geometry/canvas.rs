//! The board while walls and costs are put on it.

use std::ops::Range;

use super::{
    affine::Point,
    frame::Frame,
    raster::{Raster, Work},
    shape::Shape,
};
use crate::{Board, Tile, formats::ReadError};

pub(crate) const WALL: u8 = 0;

/// A cost for each tile. [`WALL`] is never painted over.
pub(crate) struct Canvas {
    pub frame: Frame,
    costs: Vec<u8>,
    work: Work,
}

/// The rows and runs of columns that some shapes block, found once to be put in many places.
pub(crate) struct Stamp(Vec<(i64, Range<i64>)>);

impl Canvas {
    pub fn new(frame: Frame, plain_cost: u8) -> Result<Self, ReadError> {
        let (width, height) = Board::check_size(frame.size.0, frame.size.1)?;
        let mut costs = vec![plain_cost; width as usize * height as usize];
        if frame.hex().is_some_and(|hex| hex.padded) {
            costs[..width as usize].fill(WALL);
        }
        Ok(Self {
            frame,
            costs,
            work: Work::default(),
        })
    }

    /// Takes the frame's column and row. Off the board it does nothing.
    pub fn paint(&mut self, x: i64, y: i64, cost: u8) {
        if let Some(at) = self.frame.pos(x, y) {
            let tile = &mut self.costs[at.y as usize * self.frame.size.0 as usize + at.x as usize];
            *tile = if *tile == WALL { WALL } else { cost };
        }
    }

    pub fn block(&mut self, shape: &Shape) -> Result<(), ReadError> {
        self.walls().shape(shape)
    }

    /// For a layer whose tiles are not the size of the board's.
    pub fn block_square(&mut self, (left, top): Point, side: f64) -> Result<(), ReadError> {
        self.walls()
            .rectangle((left, top), (left + side, top + side))
    }

    /// Of shapes round the frame's tile (0, 0) or (0, 1), as far as they could reach from any tile of the board.
    pub fn stamp(&self, mut shapes: impl Iterator<Item = Shape>) -> Result<Stamp, ReadError> {
        let (width, height) = self.frame.size;
        let reach = Frame {
            corner: (-(width as i64), -(height as i64)),
            size: (2 * width, 2 * height + 1),
            ..self.frame
        };
        let mut runs = Vec::new();
        let take = |row, columns| {
            runs.push((row, columns));
            // Dear, so that the limit on work bounds the memory too.
            self.work.spend(128)
        };
        let mut raster = Raster {
            frame: reach,
            work: &self.work,
            take,
        };
        shapes.try_for_each(|shape| raster.shape(&shape))?;
        runs.dedup();
        Ok(Stamp(runs))
    }

    /// Moved by so many columns and rows.
    pub fn block_stamp(&mut self, stamp: &Stamp, x: i64, y: i64) -> Result<(), ReadError> {
        let mut wall = self.walls().take;
        stamp
            .0
            .iter()
            .try_for_each(|(row, columns)| wall(row + y, columns.start + x..columns.end + x))
    }

    fn walls(&mut self) -> Raster<'_, impl FnMut(i64, Range<i64>) -> Result<(), ReadError>> {
        let (frame, work, costs) = (self.frame, &self.work, &mut self.costs);
        let take = move |row, columns: Range<i64>| {
            let Some(first) = frame.pos(frame.corner.0, row) else {
                return work.spend(1);
            };
            let width = frame.size.0 as i64;
            let index = |column: i64| {
                (i64::from(first.y) * width + (column - frame.corner.0).clamp(0, width)) as usize
            };
            let tiles = &mut costs[index(columns.start)..index(columns.end)];
            tiles.fill(WALL);
            work.spend(2 + tiles.len() as u64 / 16)
        };
        Raster { frame, work, take }
    }

    pub fn into_board(self) -> Result<Board, ReadError> {
        let (width, height) = (self.frame.size.0 as u32, self.frame.size.1 as u32);
        Ok(Board::from_fn(width, height, |at| {
            Tile::Rough(self.costs[(at.y * width + at.x) as usize])
        })?)
    }
}
