//! Path finding, one expansion at a time.
//!
//! A `Plan` holds what is fixed, a `Front` what one side has found, and an `Expansion` does one step on them while a
//! `Listener` hears as much as it wants. The `Engine` repeats that for [`Search`] and for the game's `Timeline`.

mod choices;
mod cost;
mod doors;
mod ends;
mod engine;
mod error;
mod events;
mod expansion;
mod flood;
mod front;
mod guarantee;
mod heuristic;
mod jump;
mod open_list;
mod options;
mod path;
mod plan;
mod rules;
mod smooth;
mod stepper;
#[cfg(test)]
mod tests;
#[cfg(any(feature = "game", test))]
mod timeline;
#[cfg(any(feature = "game", test))]
mod true_costs;

pub use choices::{Algorithm, Closed, Corners, Direction, Heuristic, Moves, Order, Preset, Ties};
pub use cost::Cost;
pub(crate) use doors::DoorGraph;
pub(crate) use ends::{gaps_in_frame, place_missing_ends};
pub use error::{OptionError, SearchError};
pub use events::{Outcome, Score, Side, Status, Step, Verdict, Visit};
pub use guarantee::Guarantee;
pub use options::Options;
pub(crate) use rules::steps_from;
pub use stepper::{Reached, Search, find_path};
#[cfg(any(feature = "game", test))]
pub(crate) use {
    heuristic::estimate,
    timeline::{Shade, TileState, Timeline},
    true_costs::TrueCosts,
};
