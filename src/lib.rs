//! Grid path finding that can be watched one expansion at a time.

mod board;
mod search;

pub use board::{Board, BoardError, ParsePosError, Pos, Tile};
pub use search::{
    Algorithm, Closed, Corners, Cost, Direction, Heuristic, Moves, OptionError, Options, Order, Outcome, Preset, Score,
    SearchError, Side, Status, Step, Ties, Verdict, Visit,
};
