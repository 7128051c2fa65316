//! Tests of the whole game, with no window.
//!
//! A test makes a [`Game`], sends it clicks and keys as a player would, and then checks the board
//! and the words on the screen. The input goes through the game's real systems.
//!
//! Two things recur. The digit keys choose tabs: 1 Watch, 2 Rules, 3 Explain, 4 Compare, 5 Edit,
//! 6 Lessons and 7 Play. And many tests use the default map, where `(0, 0)` is at the top left:
//!
//! ```text
//! .......
//! ...#...
//! ...#...
//! .C.#...
//! .#.#.B.
//! .......
//! ```

mod harness;

mod boundaries;
mod clicking;
mod editing;
mod files;
mod finding;
mod graphs;
mod importing_graphs;
mod keyboards;
mod lessons;
mod linking;
mod overwriting;
mod playing;
mod recovering;
mod stairs;
mod teaching;
mod touching;
mod watching;
mod wording;
mod world;
mod your_steps;

use self::harness::{Game, launch};
