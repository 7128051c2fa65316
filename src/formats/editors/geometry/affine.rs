//! Moving, scaling and turning points.

pub(crate) type Point = (f64, f64);

/// Where the two unit steps and the origin go.
#[derive(Clone, Copy)]
pub(crate) struct Affine {
    pub across: Point,
    pub down: Point,
    pub origin: Point,
}

impl Default for Affine {
    fn default() -> Self {
        Self::scale((1.0, 1.0))
    }
}

impl Affine {
    pub fn linear(across: Point, down: Point) -> Self {
        Self {
            across,
            down,
            origin: (0.0, 0.0),
        }
    }

    pub fn scale((x, y): Point) -> Self {
        Self::linear((x, 0.0), (0.0, y))
    }

    pub fn shift(origin: Point) -> Self {
        Self {
            origin,
            ..Self::default()
        }
    }

    /// Clockwise, since y points down.
    pub fn turn(degrees: f64) -> Self {
        let (sin, cos) = degrees.to_radians().sin_cos();
        Self::linear((cos, sin), (-sin, cos))
    }

    /// From isometric coordinates, in which a tile is a square of its height, to the screen.
    pub fn isometric((width, height): Point) -> Self {
        Self::linear((width / height / 2.0, 0.5), (-width / height / 2.0, 0.5))
    }

    pub fn then(self, next: Self) -> Self {
        Self {
            across: next.step(self.across),
            down: next.step(self.down),
            origin: next.apply(self.origin),
        }
    }

    pub fn apply(self, point: Point) -> Point {
        let (x, y) = self.step(point);
        (self.origin.0 + x, self.origin.1 + y)
    }

    fn step(self, (x, y): Point) -> Point {
        (
            x * self.across.0 + y * self.down.0,
            x * self.across.1 + y * self.down.1,
        )
    }
}
