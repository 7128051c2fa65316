//! The outlines that objects and collision shapes have.

use std::rc::Rc;

use super::affine::{Affine, Point};

#[derive(Clone, Default)]
pub(crate) enum Outline {
    #[default]
    Rectangle,
    Ellipse,
    /// A rectangle whose shorter sides are half circles.
    Capsule,
    /// A polygon if it is closed. Many objects can share one, so its centre is found only once.
    Points {
        points: Rc<[Point]>,
        closed: bool,
        centre: Point,
    },
}

impl Outline {
    pub fn through(points: Rc<[Point]>, closed: bool) -> Self {
        let (least, most) = bounds(&points);
        let middle = if points.is_empty() {
            (0.0, 0.0)
        } else {
            (least.0.midpoint(most.0), least.1.midpoint(most.1))
        };
        // An outline that crosses itself can have its centre of area anywhere.
        let inside = |at: &Point| {
            closed && (least.0..=most.0).contains(&at.0) && (least.1..=most.1).contains(&at.1)
        };
        Self::Points {
            centre: centre_of_area(&points).filter(inside).unwrap_or(middle),
            points,
            closed,
        }
    }
}

fn centre_of_area(points: &[Point]) -> Option<Point> {
    let (mut weight, mut sum) = (0.0, (0.0, 0.0));
    for (a, b) in edges(points) {
        let cross = a.0 * b.1 - b.0 * a.1;
        weight += 3.0 * cross;
        sum = (sum.0 + (a.0 + b.0) * cross, sum.1 + (a.1 + b.1) * cross);
    }
    (weight.abs() > 1e-6).then(|| (sum.0 / weight, sum.1 / weight))
}

/// Each corner with the next, and the last with the first.
pub(super) fn edges(corners: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    corners
        .iter()
        .copied()
        .zip(corners.iter().copied().cycle().skip(1))
}

/// The top left and the bottom right of the box round some points.
pub(super) fn bounds(points: &[Point]) -> (Point, Point) {
    points.iter().fold(
        ((f64::MAX, f64::MAX), (f64::MIN, f64::MIN)),
        |(least, most), &(x, y)| {
            (
                (least.0.min(x), least.1.min(y)),
                (most.0.max(x), most.1.max(y)),
            )
        },
    )
}

/// An outline and its place. All but a list of points reach from (0, 0) to `size` before they are placed.
#[derive(Clone, Default)]
pub(crate) struct Shape {
    pub outline: Outline,
    pub size: Point,
    pub place: Affine,
}

impl Shape {
    pub fn rectangle(size: Point, place: Affine) -> Self {
        Self {
            outline: Outline::Rectangle,
            size,
            place,
        }
    }

    pub fn then(&self, next: Affine) -> Self {
        Self {
            place: self.place.then(next),
            ..self.clone()
        }
    }

    pub fn is_point(&self) -> bool {
        !matches!(self.outline, Outline::Points { .. }) && self.size == (0.0, 0.0)
    }

    pub(super) fn is_line(&self) -> bool {
        match self.outline {
            Outline::Points { closed, .. } => !closed,
            _ => self.size.0 == 0.0 || self.size.1 == 0.0,
        }
    }

    fn placed(&self, point: Point) -> Point {
        // Rounded, so that a quarter turn leaves edges exactly where they belong, on every machine.
        let snap = |at: f64| (at * 1024.0).round() / 1024.0;
        let (x, y) = self.place.apply(point);
        (snap(x), snap(y))
    }

    /// The point at these fractions of the width and the height.
    pub(super) fn within(&self, (across, down): Point) -> Point {
        self.placed((across * self.size.0, down * self.size.1))
    }

    pub fn centre(&self) -> Point {
        if let Outline::Points { centre, .. } = self.outline {
            self.placed(centre)
        } else {
            self.within((0.5, 0.5))
        }
    }

    pub(super) fn corners(&self) -> Vec<Point> {
        let (width, height) = (self.size.0.abs(), self.size.1.abs());
        match &self.outline {
            Outline::Points { points, .. } => points.iter().map(|&at| self.placed(at)).collect(),
            Outline::Ellipse => self.rounded((0.5, 0.5)),
            Outline::Capsule if !self.is_line() => {
                let radius = width.min(height) / 2.0;
                self.rounded((radius / width, radius / height))
            }
            _ => [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)]
                .map(|at| self.within(at))
                .into(),
        }
    }

    /// A rectangle whose corners are arcs, with radii that are these fractions of the width and the height.
    fn rounded(&self, radius: Point) -> Vec<Point> {
        let sides = [
            (0, (1.0, 1.0)),
            (1, (-1.0, 1.0)),
            (2, (-1.0, -1.0)),
            (3, (1.0, -1.0)),
        ];
        let arc = |(quarter, side): (u8, Point)| {
            let centre = (
                0.5 + side.0 * (0.5 - radius.0),
                0.5 + side.1 * (0.5 - radius.1),
            );
            (0..=24).map(move |step| {
                let (sin, cos) = (f64::from(quarter * 24 + step) * 3.75)
                    .to_radians()
                    .sin_cos();
                self.within((centre.0 + cos * radius.0, centre.1 + sin * radius.1))
            })
        };
        sides.into_iter().flat_map(arc).collect()
    }
}
