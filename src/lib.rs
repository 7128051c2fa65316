//! Grid path finding that can be watched one expansion at a time.

mod board;

pub use board::{Board, BoardError, ParsePosError, Pos, Tile};
