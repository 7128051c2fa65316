//! Path finding. **Start with `astar.rs`:** its first function is the textbook A* loop, and it is
//! the code that really runs.
//!
//! Everything else prepares that loop, adds to it or calls it. Each part imports only from the
//! parts below it in this table.
//!
//! | Part | Job |
//! |---|---|
//! | `timeline/` | Records a search, so that the game can show it as it was after any step |
//! | `finder/` | [`PathFinder`]: owns a board, and answers queries while the board is edited |
//! | `stepper.rs` | [`find_path`] and [`Search`]: one query, all at once or a step at a time |
//! | `query.rs` | Checks a query and makes its plan |
//! | `ends.rs` | Places a cat and a bone on a board that has none |
//! | `analysis/` | Learns about a whole board: true costs, landmarks, rooms, whether H is admissible |
//! | `engine/` | Holds one search, runs it for a number of steps, repairs it after an edit, and builds its path |
//! | `variants/` | Adds to A*: bidirectional search, jump points, doors, links, propagation, a query's rules |
//! | `astar.rs` | The algorithm |
//! | `state/` | What changes during a search: the open list, and each tile's G and parent |
//! | `plan/` | What stays fixed during a search: the moves, the goals and H |
//! | `limit.rs` | Says when a search that keeps reopening tiles must stop |
//! | `options/`, `rules.rs`, `events.rs`, `listener.rs`, `error.rs` | The public types that go in and come out |
//!
//! Some words are used throughout:
//!
//! - The *cat* is the start, and a *bone* is a goal.
//! - A *side* is the end that a search grows from. Its *targets* are the other end.
//! - A *cell* is a tile's index in the board's grid.
//! - The *places* of a board are the tiles where the cat can stand. They form a second board for a
//!   big cat, and are the board itself for a cat of one tile.

mod analysis;
mod astar;
mod ends;
mod engine;
mod error;
mod events;
mod finder;
mod limit;
mod listener;
mod options;
mod plan;
mod query;
mod rules;
mod state;
mod stepper;
#[cfg(test)]
mod tests;
mod timeline;
mod variants;

pub use analysis::{field::Field, guarantee::Guarantee};
pub use error::SearchError;
pub use events::{Outcome, Score, Side, Status, Step, Verdict, Visit};
pub use finder::{PathFinder, PathRequest};
pub use listener::Listener;
pub use options::{
    Algorithm, Closed, Corners, Direction, Heuristic, Moves, OptionError, Options, Order, Preset,
    Ties,
};
pub use rules::PathRules;
pub use stepper::{Reached, Search, find_path};

pub(crate) use analysis::graph_heuristic::HeuristicFaults;
pub(crate) use ends::{gaps_in_frame, place_missing_ends, room_near};
pub(crate) use limit::BuiltInLimit;
pub(crate) use plan::{
    door_graph::DoorGraph,
    heuristic::estimate,
    moves::{steps_from, takes_link},
};
pub(crate) use query::{check_cat, check_end, closest_tiles};
pub(crate) use timeline::{ListStatus, StepLists, TileState, Timeline};
