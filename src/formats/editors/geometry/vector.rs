//! Two-dimensional vectors. The readers are built without Bevy, so they cannot use its own.

use std::ops::{Add, Div, Mul, Neg, Sub};

/// A point, an offset or a size. As on the editor's screen, y points down.
///
/// A plain `Vector` is in pixels. A vector of integers counts columns and rows. Every operator
/// works on x and y separately.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Vector<T = f64> {
    pub x: T,
    pub y: T,
}

impl<T: Copy> Vector<T> {
    pub const fn new(x: T, y: T) -> Self {
        Self { x, y }
    }

    pub const fn splat(both: T) -> Self {
        Self::new(both, both)
    }

    /// With x and y swapped.
    pub fn transposed(self) -> Self {
        Self::new(self.y, self.x)
    }

    pub fn map<U: Copy>(self, f: impl Fn(T) -> U) -> Vector<U> {
        Vector::new(f(self.x), f(self.y))
    }
}

impl Vector {
    pub const ZERO: Self = Self::splat(0.0);
    pub const ONE: Self = Self::splat(1.0);
    pub const X: Self = Self::new(1.0, 0.0);
    pub const Y: Self = Self::new(0.0, 1.0);

    pub fn length(self) -> f64 {
        self.x.hypot(self.y)
    }
}

impl Default for Vector {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<T: Copy + Add<Output = T>> Add for Vector<T> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl<T: Copy + Sub<Output = T>> Sub for Vector<T> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Neg for Vector {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(-self.x, -self.y)
    }
}

impl Mul for Vector {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::new(self.x * other.x, self.y * other.y)
    }
}

impl Mul<f64> for Vector {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        self * Self::splat(factor)
    }
}

impl Div for Vector {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        Self::new(self.x / other.x, self.y / other.y)
    }
}

impl Div<f64> for Vector {
    type Output = Self;

    fn div(self, divisor: f64) -> Self {
        self / Self::splat(divisor)
    }
}
