//! Why a search is refused.

use super::{events::Side, options::OptionError};
use crate::board::Pos;

/// Why a search cannot start. Finding no path is not an error: see [`Status`](crate::Status).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SearchError {
    /// A number in the options is out of range.
    #[error(transparent)]
    Option(#[from] OptionError),
    /// The list of goals is empty.
    #[error("there is no bone to look for")]
    NoBone,
    /// An end is not on the board.
    #[error("the {end} at {at} is off the board, which is {width}×{height}")]
    #[non_exhaustive]
    OffBoard {
        /// Which end.
        end: Side,
        /// Where it is.
        at: Pos,
        /// The board's width.
        width: u32,
        /// The board's height.
        height: u32,
    },
    /// An end is on a wall or a dog.
    #[error("the {end} at {at} is on a wall or a dog")]
    #[non_exhaustive]
    Blocked {
        /// Which end.
        end: Side,
        /// Where it is.
        at: Pos,
    },
    /// A big cat would cover a wall or a dog, or hang over the edge.
    #[error(
        "the cat does not fit at {at}: it needs {size}×{size} free tiles, rightward and downward from there"
    )]
    #[non_exhaustive]
    NoRoom {
        /// Its top-left tile.
        at: Pos,
        /// The tiles along its side.
        size: u32,
    },
    /// These options cannot give a right answer on this board; the text says why.
    #[error("{0}")]
    Unsupported(&'static str),
}
