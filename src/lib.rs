//! Grid path finding that can be watched one expansion at a time.

mod board;
mod cli;
#[cfg_attr(not(feature = "game"), allow(dead_code, reason = "the game uses it"))]
mod formats;
#[cfg(feature = "game")]
mod game;
#[cfg_attr(not(feature = "game"), allow(dead_code, reason = "the game uses it"))]
mod puzzle;
mod search;
#[cfg_attr(not(feature = "game"), allow(dead_code, unused_imports, reason = "the game uses it"))]
mod teach;

pub use board::{Board, BoardError, ParsePosError, Pos, Tile};
#[doc(hidden)]
pub use cli::run_program;
pub use formats::{Map, Query, ReadError, Scenario};
pub use search::{
    Algorithm, Closed, Corners, Cost, Direction, Guarantee, Heuristic, Moves, OptionError, Options, Order, Outcome,
    Preset, Reached, Score, Search, SearchError, Side, Status, Step, Ties, Verdict, Visit, find_path,
};
