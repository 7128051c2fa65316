//! Path finding on grids and graphs that can be watched one expansion at a time.
//!
//! With `default-features = false` this is the search and the map readers, without the game or
//! Bevy.
//!
//! ```
//! use catstar::{Board, Options, Pos, find_path};
//!
//! let board = Board::from_rows(&["..#.", "..#.", "...."])?;
//! let outcome = find_path(&board, Pos::new(0, 0), &[Pos::new(3, 0)], &Options::default())?;
//! assert_eq!(outcome.cost, Some(7.into()));
//! assert_eq!(outcome.path.len(), 8);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! - A [`Board`] is a grid of [`Tile`]s with any [`Link`]s between them, or a [graph](Board::graph). It is built in
//!   code or read by [`Map::open`]. Searches only read it, so one board serves many threads.
//! - [`Options`] choose the algorithm, the moves, the heuristic and the rest. [`Options::guarantee`] says whether
//!   they promise the cheapest path.
//! - [`find_path`] gives an [`Outcome`]. A [`Search`] does the same one [`Step`] at a time, and can be used again.
//! - A [`PathFinder`] is what a game keeps. It owns its board, is edited in place, knows at once when there is no way,
//!   and gives ranges, [`Field`]s and paths, whole or a budget of expansions at a time.
//!   [`PathRules`] give one query its own tiles to avoid and costs of ground, or let it stop beside its goal.
//! - Each [`Cost`] is exact, so the same input gives the same steps on every machine.

// Some of the core, such as the lessons, is used only by the game. A build with the game still
// reports whatever nothing uses.
#![cfg_attr(not(feature = "game"), allow(dead_code, unused_imports))]

mod board;
mod check;
mod cli;
mod formats;
#[cfg(feature = "game")]
mod game;
mod pause;
#[cfg(feature = "bevy")]
pub mod plugin;
mod puzzle;
mod search;
mod teach;

pub use board::{Board, BoardError, Cost, Link, ParseCostError, ParsePosError, Pos, Tile};
#[doc(hidden)]
pub use cli::run_program;
pub use formats::{LevelGrid, Loaded, Map, Query, ReadError, ReadOptions, Scenario};
#[cfg(all(feature = "game", target_family = "wasm"))]
#[doc(hidden)]
pub use game::run_page;
pub use search::{
    Algorithm, Closed, Corners, Direction, Field, Guarantee, Heuristic, Listener, Moves,
    OptionError, Options, Order, Outcome, PathFinder, PathRequest, PathRules, Preset, Reached,
    Score, Search, SearchError, Side, Status, Step, Ties, Verdict, Visit, find_path,
};
