//! Grid path finding that can be watched one expansion at a time.

mod board;
#[cfg_attr(not(feature = "game"), allow(dead_code, reason = "the game uses it"))]
mod puzzle;
mod search;

pub use board::{Board, BoardError, ParsePosError, Pos, Tile};
pub use search::{
    Algorithm, Closed, Corners, Cost, Direction, Guarantee, Heuristic, Moves, OptionError, Options, Order, Outcome,
    Preset, Reached, Score, Search, SearchError, Side, Status, Step, Ties, Verdict, Visit, find_path,
};
