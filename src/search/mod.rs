//! Path finding, one expansion at a time.
//!
//! A `Plan` holds what is fixed, a `Front` what one side has found, and an `Expansion` does one step on them while a
//! `Listener` hears as much as it wants. The `Engine` repeats that for [`Search`] and for [`PathFinder`], whose
//! requests the game's `Timeline` records.

mod appraisal;
mod choices;
mod doors;
mod ends;
mod engine;
mod error;
mod events;
mod expansion;
mod field;
mod finder;
mod flood;
mod front;
mod goals;
mod guarantee;
mod heuristic;
mod jump;
mod landmarks;
mod lease;
mod listener;
mod open_list;
mod options;
mod path;
mod plan;
mod rules;
mod shortcuts;
mod smooth;
mod stepper;
mod tables;
#[cfg(test)]
mod tests;
mod timeline;

pub(crate) use crate::board::Cost;
use crate::board::cost;
pub(crate) use appraisal::Appraisal;
pub use choices::{Algorithm, Closed, Corners, Direction, Heuristic, Moves, Order, Preset, Ties};
pub(crate) use doors::DoorGraph;
pub(crate) use ends::room_near;
pub(crate) use ends::{gaps_in_frame, place_missing_ends};
pub use error::{OptionError, SearchError};
pub use events::{Outcome, Score, Side, Status, Step, Verdict, Visit};
pub use field::Field;
pub use finder::{PathFinder, PathRequest};
pub(crate) use goals::{check_cat, check_end};
pub use guarantee::Guarantee;
pub(crate) use heuristic::estimate;
pub use listener::Listener;
pub use options::Options;
pub(crate) use rules::{steps_from, takes_link};
pub use stepper::{Reached, Search, find_path};
pub(crate) use timeline::Timeline;
pub(crate) use timeline::{Shade, TileState};
