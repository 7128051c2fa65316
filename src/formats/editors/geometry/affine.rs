//! Moves, scales and turns points. A shape passes through several such steps on its way to the
//! board, and any number of them combine into one affine transform.

use super::vector::Vector;

/// An affine transform, given by where it takes the two unit vectors and the origin.
#[derive(Clone, Copy)]
pub(crate) struct Affine {
    x_axis: Vector,
    y_axis: Vector,
    translation: Vector,
}

impl Affine {
    pub const IDENTITY: Self = Self::from_axes(Vector::X, Vector::Y);

    pub const fn from_axes(x_axis: Vector, y_axis: Vector) -> Self {
        Self {
            x_axis,
            y_axis,
            translation: Vector::ZERO,
        }
    }

    pub fn scale(factor: Vector) -> Self {
        Self::from_axes(Vector::new(factor.x, 0.0), Vector::new(0.0, factor.y))
    }

    pub fn translate(translation: Vector) -> Self {
        Self {
            translation,
            ..Self::IDENTITY
        }
    }

    /// The rotation is clockwise, since y points down.
    pub fn rotate(degrees: f64) -> Self {
        let (sin, cos) = degrees.to_radians().sin_cos();
        Self::from_axes(Vector::new(cos, sin), Vector::new(-sin, cos))
    }

    /// From isometric coordinates to the screen, where a tile is a diamond of this size.
    /// In isometric coordinates a tile is a square, whose side is the diamond's height.
    pub fn isometric(diamond: Vector) -> Self {
        let slant = diamond.x / diamond.y / 2.0;
        Self::from_axes(Vector::new(slant, 0.5), Vector::new(-slant, 0.5))
    }

    /// This transform, followed by `next`.
    pub fn then(self, next: Self) -> Self {
        Self {
            x_axis: next.apply_to_direction(self.x_axis),
            y_axis: next.apply_to_direction(self.y_axis),
            translation: next.apply(self.translation),
        }
    }

    pub fn apply(self, point: Vector) -> Vector {
        self.translation + self.apply_to_direction(point)
    }

    /// A direction is scaled and turned, but not moved.
    fn apply_to_direction(self, direction: Vector) -> Vector {
        self.x_axis * direction.x + self.y_axis * direction.y
    }
}
