//! The shapes of objects and of tiles' collision areas. Each can be turned into a polygon, so that
//! one routine can draw them all.

use std::rc::Rc;

use super::{affine::Affine, vector::Vector};

/// The kind of a shape, before it is given a size and a place.
#[derive(Clone, Default)]
pub(crate) enum ObjectOutline {
    #[default]
    Rectangle,
    Ellipse,
    /// A rectangle whose shorter sides are half circles.
    Capsule,
    /// A polygon if it is closed, and a line through the points if it is not.
    Points {
        points: Rc<[Vector]>,
        closed: bool,
        /// Many objects can share one outline, so its centre is found only once.
        centre: Vector,
    },
}

impl ObjectOutline {
    pub fn from_points(points: Rc<[Vector]>, closed: bool) -> Self {
        let bounds = BoundingBox::around(&points);
        // A polygon that crosses itself can have its centroid anywhere, even outside its bounds.
        let centre = if points.is_empty() {
            Vector::ZERO
        } else if closed
            && let Some(centroid) = centroid(&points)
            && bounds.contains(centroid)
        {
            centroid
        } else {
            bounds.centre()
        };
        Self::Points {
            points,
            closed,
            centre,
        }
    }
}

/// A polygon's centre of area, by the shoelace formula. It is `None` if the polygon has no area.
fn centroid(corners: &[Vector]) -> Option<Vector> {
    let mut six_times_area = 0.0;
    let mut sum = Vector::ZERO;
    for (a, b) in edges(corners) {
        let cross = a.x * b.y - b.x * a.y;
        six_times_area += 3.0 * cross;
        sum = sum + (a + b) * cross;
    }
    (six_times_area.abs() > 1e-6).then(|| sum / six_times_area)
}

/// Pairs each corner with the next, and the last with the first.
pub(super) fn edges(corners: &[Vector]) -> impl Iterator<Item = (Vector, Vector)> {
    let starts = corners.iter().copied();
    let ends = corners.iter().copied().cycle().skip(1);
    starts.zip(ends)
}

/// The smallest upright rectangle around some points.
pub(super) struct BoundingBox {
    pub min: Vector,
    pub max: Vector,
}

impl BoundingBox {
    pub fn around(points: &[Vector]) -> Self {
        let mut min = Vector::splat(f64::MAX);
        let mut max = Vector::splat(f64::MIN);
        for point in points {
            min = Vector::new(min.x.min(point.x), min.y.min(point.y));
            max = Vector::new(max.x.max(point.x), max.y.max(point.y));
        }
        Self { min, max }
    }

    fn centre(&self) -> Vector {
        Vector::new(
            self.min.x.midpoint(self.max.x),
            self.min.y.midpoint(self.max.y),
        )
    }

    fn contains(&self, point: Vector) -> bool {
        (self.min.x..=self.max.x).contains(&point.x) && (self.min.y..=self.max.y).contains(&point.y)
    }
}

/// An outline with a size and a place.
#[derive(Clone)]
pub(crate) struct ObjectShape {
    pub outline: ObjectOutline,
    /// Before the transform, the shape reaches from (0, 0) to here. A list of points does not use
    /// it.
    pub size: Vector,
    pub transform: Affine,
}

impl ObjectShape {
    pub fn rectangle(size: Vector, transform: Affine) -> Self {
        Self {
            outline: ObjectOutline::Rectangle,
            size,
            transform,
        }
    }

    /// The same shape after one more transform.
    pub fn transformed(&self, next: Affine) -> Self {
        Self {
            transform: self.transform.then(next),
            ..self.clone()
        }
    }

    pub fn is_point(&self) -> bool {
        !matches!(self.outline, ObjectOutline::Points { .. }) && self.size == Vector::ZERO
    }

    pub(super) fn is_line(&self) -> bool {
        match self.outline {
            ObjectOutline::Points { closed, .. } => !closed,
            _ => self.size.x == 0.0 || self.size.y == 0.0,
        }
    }

    /// Transforms a point, and rounds it to a small fraction of a pixel. Without the rounding, a
    /// quarter turn would leave an edge slightly off, and by an amount that depends on the machine.
    fn transform_point(&self, point: Vector) -> Vector {
        const STEPS_PER_PIXEL: f64 = 1024.0;
        (self.transform.apply(point) * STEPS_PER_PIXEL).map(f64::round) / STEPS_PER_PIXEL
    }

    /// The point that is at these fractions of the shape's width and height.
    pub(super) fn point_at(&self, fractions: Vector) -> Vector {
        self.transform_point(fractions * self.size)
    }

    pub fn centre(&self) -> Vector {
        match self.outline {
            ObjectOutline::Points { centre, .. } => self.transform_point(centre),
            _ => self.point_at(Vector::splat(0.5)),
        }
    }

    /// The corners of the shape as a polygon. A curve becomes many short edges.
    pub(super) fn corners(&self) -> Vec<Vector> {
        match &self.outline {
            ObjectOutline::Points { points, .. } => points
                .iter()
                .map(|&point| self.transform_point(point))
                .collect(),
            ObjectOutline::Ellipse => self.rounded_corners(Vector::splat(0.5)),
            ObjectOutline::Capsule if !self.is_line() => {
                let size = self.size.map(f64::abs);
                let radius = size.x.min(size.y) / 2.0;
                self.rounded_corners(Vector::splat(radius) / size)
            }
            ObjectOutline::Capsule | ObjectOutline::Rectangle => {
                let corners = [Vector::ZERO, Vector::X, Vector::ONE, Vector::Y];
                corners.map(|corner| self.point_at(corner)).into()
            }
        }
    }

    /// The shape's rectangle with an arc at each corner. `radius` is in fractions of the width and
    /// height.
    fn rounded_corners(&self, radius: Vector) -> Vec<Vector> {
        const EDGES_PER_ARC: u8 = 24;
        const DEGREES_PER_EDGE: f64 = 90.0 / EDGES_PER_ARC as f64;
        // The four corners, clockwise from the bottom right.
        let directions = [
            Vector::new(1.0, 1.0),
            Vector::new(-1.0, 1.0),
            Vector::new(-1.0, -1.0),
            Vector::new(1.0, -1.0),
        ];
        let middle = Vector::splat(0.5);
        let mut points = Vec::new();
        for (quarter, direction) in (0_u8..).zip(directions) {
            let arc_centre = middle + direction * (middle - radius);
            for step in 0..=EDGES_PER_ARC {
                let degrees = f64::from(quarter * EDGES_PER_ARC + step) * DEGREES_PER_EDGE;
                let (sin, cos) = degrees.to_radians().sin_cos();
                points.push(self.point_at(arc_centre + Vector::new(cos, sin) * radius));
            }
        }
        points
    }
}
