//! Putting tiles and shapes, which editors measure in pixels, on the tiles of a board.

use std::{ops::Range, rc::Rc};

use crate::{Board, Pos, Tile, formats::ReadError};

pub(super) type Point = (f64, f64);

/// Roughly the number of tiles and edges that drawing may touch: a second or two of work.
const MOST_WORK: u64 = 1 << 28;

/// Where the board lies in the editor's picture.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    /// The editor's column and row of our (0, 0).
    pub corner: (i64, i64),
    pub size: (u64, u64),
    pub tile: Point,
    /// For pointy-topped hexagons with odd rows shifted right: the distance between rows.
    pub hex_rows: Option<f64>,
}

impl Frame {
    fn row_height(&self) -> f64 {
        self.hex_rows.unwrap_or(self.tile.1)
    }

    /// The centre of column 0 in the editor's row `y`.
    fn first_centre(&self, y: i64) -> Point {
        let shifted = self.hex_rows.is_some() && y % 2 != 0;
        (self.tile.0 * if shifted { 1.0 } else { 0.5 }, y as f64 * self.row_height() + self.tile.1 / 2.0)
    }

    /// The editor's column and row that hold `point`.
    fn locate(&self, (x, y): Point) -> (i64, i64) {
        let in_row = |row| (((x - self.first_centre(row).0) / self.tile.0 + 0.5).floor() as i64, row);
        let row = (y / self.row_height()).floor() as i64;
        let distance = |(column, row)| {
            let first = self.first_centre(row);
            (first.0 + column as f64 * self.tile.0 - x).hypot(first.1 - y)
        };
        // Only the points of hexagons reach into the next row.
        let (here, above) = (in_row(row), in_row(row - 1));
        if self.hex_rows.is_some() && distance(above) < distance(here) { above } else { here }
    }

    fn pos(&self, x: i64, y: i64) -> Option<Pos> {
        let within = |at: i64, size| u32::try_from(at).ok().filter(|&at| u64::from(at) < size);
        Some(Pos::new(within(x - self.corner.0, self.size.0)?, within(y - self.corner.1, self.size.1)?))
    }

    pub fn tile_at(&self, point: Point) -> Option<Pos> {
        let (x, y) = self.locate(point);
        self.pos(x, y)
    }
}

#[derive(Clone, Default)]
pub(super) enum Outline {
    #[default]
    Rectangle,
    Ellipse,
    Polygon(Rc<[Point]>),
    Polyline(Rc<[Point]>),
}

/// An object's place and form.
#[derive(Clone, Default)]
pub(super) struct Shape {
    pub outline: Outline,
    pub origin: Point,
    pub size: Point,
    /// Where the origin lies in a rectangle or an ellipse, from (0, 0) at its top left to (1, 1).
    pub pivot: Point,
    /// Clockwise about the origin.
    pub degrees: f64,
}

impl Shape {
    fn place(&self, (x, y): Point) -> Point {
        let (sin, cos) = self.degrees.to_radians().sin_cos();
        // Rounded, so that a quarter turn leaves edges exactly where they belong, on every machine.
        let snap = |at: f64| (at * 1024.0).round() / 1024.0;
        (snap(self.origin.0 + x * cos - y * sin), snap(self.origin.1 + x * sin + y * cos))
    }

    /// The point at these fractions of the width and the height.
    fn within(&self, (across, down): Point) -> Point {
        self.place(((across - self.pivot.0) * self.size.0, (down - self.pivot.1) * self.size.1))
    }

    pub fn centre(&self) -> Point {
        self.within((0.5, 0.5))
    }

    fn corners(&self) -> Vec<Point> {
        match &self.outline {
            Outline::Rectangle => [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)].map(|at| self.within(at)).into(),
            Outline::Ellipse => {
                let turns = (0..96).map(|step| (f64::from(step) * 3.75).to_radians().sin_cos());
                turns.map(|(sin, cos)| self.within((0.5 + cos / 2.0, 0.5 + sin / 2.0))).collect()
            }
            Outline::Polygon(points) | Outline::Polyline(points) => points.iter().map(|&at| self.place(at)).collect(),
        }
    }
}

/// A cost for each tile. [`WALL`] is never painted over.
pub(super) struct Canvas {
    pub frame: Frame,
    costs: Vec<u8>,
    work: u64,
}

pub(super) const WALL: u8 = 0;

impl Canvas {
    pub fn new(frame: Frame) -> Result<Self, ReadError> {
        let (width, height) = Board::check_size(frame.size.0, frame.size.1)?;
        Ok(Self { frame, costs: vec![1; width as usize * height as usize], work: 0 })
    }

    /// Takes the editor's column and row. Off the board it does nothing.
    pub fn paint(&mut self, x: i64, y: i64, cost: u8) {
        if let Some(at) = self.frame.pos(x, y) {
            let tile = &mut self.costs[at.y as usize * self.frame.size.0 as usize + at.x as usize];
            *tile = if *tile == WALL { WALL } else { cost };
        }
    }

    /// Walls every tile whose centre the shape covers, and a line of tiles under a shape too thin to cover any.
    pub fn block(&mut self, shape: &Shape) -> Result<(), ReadError> {
        let mut corners = shape.corners();
        self.spend(corners.len() as u64)?;
        let (tile, size) = (self.frame.tile, (shape.size.0.abs(), shape.size.1.abs()));
        match shape.outline {
            Outline::Polyline(_) => self.trace(&corners),
            Outline::Polygon(_) if self.fill(&corners)? => Ok(()),
            Outline::Polygon(_) => {
                corners.extend(corners.first().copied());
                self.trace(&corners)
            }
            _ if size.0 >= tile.0 && size.1 >= tile.1 && self.fill(&corners)? => Ok(()),
            _ => {
                self.fill(&corners)?;
                // The line stops half a tile short, so that a few stray pixels do not wall the next tile.
                let reach = |length: f64, tile: f64| (0.5 - tile / 2.0 / length).max(0.0);
                let (across, down) =
                    if size.0 > size.1 { (reach(size.0, tile.0), 0.0) } else { (0.0, reach(size.1, tile.1)) };
                self.trace(&[shape.within((0.5 - across, 0.5 - down)), shape.within((0.5 + across, 0.5 + down))])
            }
        }
    }

    fn spend(&mut self, work: u64) -> Result<(), ReadError> {
        self.work = self.work.saturating_add(work);
        if self.work > MOST_WORK { Err(ReadError::new("the map has too many large shapes to draw")) } else { Ok(()) }
    }

    /// The board's rows whose centres lie from `top` up to `bottom`.
    fn rows(&self, top: f64, bottom: f64) -> Range<usize> {
        let frame = &self.frame;
        let row = |y: f64| index((y - frame.tile.1 / 2.0) / frame.row_height(), frame.corner.1, frame.size.1);
        row(top)..row(bottom)
    }

    /// Walls the tiles of a row whose centres lie from `left` up to `right`, and says how many.
    fn span(&mut self, row: usize, left: f64, right: f64) -> usize {
        let frame = &self.frame;
        let first = frame.first_centre(frame.corner.1 + row as i64).0;
        let column =
            |x: f64| row * frame.size.0 as usize + index((x - first) / frame.tile.0, frame.corner.0, frame.size.0);
        let tiles = &mut self.costs[column(left)..column(right.max(left))];
        tiles.fill(WALL);
        tiles.len()
    }

    /// For a layer whose tiles are not the size of the board's.
    pub fn block_square(&mut self, (left, top): Point, side: f64) -> Result<(), ReadError> {
        let work = self.rows(top, top + side).map(|row| 1 + self.span(row, left, left + side) / 16).sum::<usize>();
        self.spend(work as u64)
    }

    /// Whether it covered any tile.
    fn fill(&mut self, corners: &[Point]) -> Result<bool, ReadError> {
        let heights = || corners.iter().map(|corner| corner.1);
        let (mut crossings, mut covered) = (Vec::new(), false);
        for row in self.rows(heights().fold(f64::MAX, f64::min), heights().fold(f64::MIN, f64::max)) {
            let y = self.frame.first_centre(self.frame.corner.1 + row as i64).1;
            let edges = corners.iter().zip(corners.iter().cycle().skip(1)).filter(|(a, b)| (a.1 <= y) != (b.1 <= y));
            crossings.clear();
            crossings.extend(edges.map(|(a, b)| a.0 + (y - a.1) / (b.1 - a.1) * (b.0 - a.0)));
            crossings.sort_by(f64::total_cmp);
            let tiles: usize = crossings.chunks_exact(2).map(|pair| self.span(row, pair[0], pair[1])).sum();
            covered |= tiles > 0;
            self.spend((corners.len() + 4 * crossings.len() + tiles / 16) as u64)?;
        }
        Ok(covered)
    }

    fn trace(&mut self, points: &[Point]) -> Result<(), ReadError> {
        let stride = self.frame.tile.0.min(self.frame.row_height()) / 4.0;
        for (a, b) in points.iter().zip(points.iter().skip(1)) {
            let samples = (((b.0 - a.0).hypot(b.1 - a.1) / stride).ceil() as u64).max(1);
            self.spend(samples.saturating_mul(4))?;
            // Never the very end, which is often on the edge of the next tile.
            for along in (0..samples).map(|sample| (sample as f64 + 0.5) / samples as f64) {
                let (x, y) = self.frame.locate((a.0 + (b.0 - a.0) * along, a.1 + (b.1 - a.1) * along));
                self.paint(x, y, WALL);
            }
        }
        Ok(())
    }

    pub fn into_board(self) -> Result<Board, ReadError> {
        let (width, height) = (self.frame.size.0 as u32, self.frame.size.1 as u32);
        Ok(Board::from_fn(width, height, |at| Tile::Rough(self.costs[(at.y * width + at.x) as usize]))?)
    }
}

/// The first of the board's rows or columns that is at or past the editor's `at`.
fn index(at: f64, corner: i64, size: u64) -> usize {
    (at.ceil() - corner as f64).clamp(0.0, size as f64) as usize
}
