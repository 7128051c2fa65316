//! Path finding, one expansion at a time.

mod choices;
mod cost;
mod error;
mod events;
mod options;

pub use choices::{Algorithm, Closed, Corners, Direction, Heuristic, Moves, Order, Preset, Ties};
pub use cost::Cost;
pub use error::{OptionError, SearchError};
pub use events::{Outcome, Score, Side, Status, Step, Verdict, Visit};
pub use options::Options;
