//! The points and line segments that a drawing of a graph is made of.

/// A point in the drawing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Spot {
    pub x: f64,
    pub y: f64,
}

impl From<[i64; 2]> for Spot {
    fn from([x, y]: [i64; 2]) -> Self {
        Self {
            x: x as f64,
            y: y as f64,
        }
    }
}

impl Spot {
    pub fn divided_by(self, divisor: f64) -> Self {
        Self {
            x: self.x / divisor,
            y: self.y / divisor,
        }
    }

    /// This does not use `hypot`, whose last digit differs between machines.
    pub fn distance(self, other: Self) -> f64 {
        let dx = self.x - other.x;
        let dy = self.y - other.y;
        (dx * dx + dy * dy).sqrt()
    }
}

/// An edge as it is drawn.
#[derive(Clone, Copy)]
pub(super) struct DrawnEdge {
    pub from: Spot,
    pub to: Spot,
}

impl DrawnEdge {
    pub fn middle(self) -> Spot {
        Spot {
            x: f64::midpoint(self.from.x, self.to.x),
            y: f64::midpoint(self.from.y, self.to.y),
        }
    }

    /// Whether the two cross. Touching at an end does not count.
    pub fn crosses(self, other: Self) -> bool {
        self.separates_ends_of(other) && other.separates_ends_of(self)
    }

    /// How far `spot` is from the line, or `None` if it is not between the two ends.
    pub fn distance_beside(self, spot: Spot) -> Option<f64> {
        let Self { from, to } = self;
        // The dot product is negative when the ends lie in opposite directions from the spot.
        let dot = (spot.x - from.x) * (spot.x - to.x) + (spot.y - from.y) * (spot.y - to.y);
        (dot < 0.0).then(|| self.side(spot).abs() / from.distance(to))
    }

    fn separates_ends_of(self, other: Self) -> bool {
        self.side(other.from) * self.side(other.to) < 0.0
    }

    /// The cross product, which is positive on one side of the line and negative on the other.
    fn side(self, spot: Spot) -> f64 {
        let Self { from, to } = self;
        (to.x - from.x) * (spot.y - from.y) - (to.y - from.y) * (spot.x - from.x)
    }
}
