//! The position of a tile, and how it is written and read as text.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};

/// A tile's column and row, counted from 0 at the top-left corner. In JSON it is `[x, y]`.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize,
)]
#[serde(from = "(u32, u32)", into = "(u32, u32)")]
pub struct Pos {
    /// The column, growing rightward.
    pub x: u32,
    /// The row, growing downward.
    pub y: u32,
}

impl Pos {
    /// The tile in column `x` of row `y`.
    #[must_use]
    pub const fn new(x: u32, y: u32) -> Self {
        Self { x, y }
    }

    /// The larger of the columns and the rows between two tiles. It is 1 for tiles that touch,
    /// even at a corner.
    #[inline]
    pub(crate) fn chebyshev_distance(self, other: Self) -> u32 {
        self.x.abs_diff(other.x).max(self.y.abs_diff(other.y))
    }

    /// The border of a board, each tile once, clockwise from the top left.
    pub(crate) fn border(width: u32, height: u32) -> impl Iterator<Item = Self> {
        let right = width - 1;
        let bottom = height - 1;
        let top_side = (0..right).map(|x| Self::new(x, 0));
        let right_side = (0..=bottom).map(move |y| Self::new(right, y));
        // On a board of one row or one column, those two sides are already every tile.
        let (columns_back, rows_back) = if right > 0 && bottom > 0 {
            (0..right, 1..bottom)
        } else {
            (0..0, 0..0)
        };
        let bottom_side = columns_back.rev().map(move |x| Self::new(x, bottom));
        let left_side = rows_back.rev().map(|y| Self::new(0, y));
        top_side
            .chain(right_side)
            .chain(bottom_side)
            .chain(left_side)
    }

    /// The tile `dx` columns right and `dy` rows down. Past the top or the left, the number wraps
    /// round and gives a tile that no board contains.
    #[inline]
    pub(crate) const fn offset(self, dx: i32, dy: i32) -> Self {
        Self {
            x: self.x.wrapping_add_signed(dx),
            y: self.y.wrapping_add_signed(dy),
        }
    }
}

impl From<(u32, u32)> for Pos {
    fn from((x, y): (u32, u32)) -> Self {
        Self { x, y }
    }
}

impl From<Pos> for (u32, u32) {
    fn from(pos: Pos) -> Self {
        (pos.x, pos.y)
    }
}

impl fmt::Display for Pos {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.x, self.y)
    }
}

/// Text that is not of the form `X,Y`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a tile is written X,Y with whole numbers from 0, such as 3,4")]
#[non_exhaustive]
pub struct ParsePosError;

impl FromStr for Pos {
    type Err = ParsePosError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let bare = text.trim().trim_start_matches('(').trim_end_matches(')');
        let (x, y) = bare.split_once(',').ok_or(ParsePosError)?;
        let number = |part: &str| part.trim().parse().map_err(|_| ParsePosError);
        Ok(Self::new(number(x)?, number(y)?))
    }
}
