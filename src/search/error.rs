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
    #[error("there is no goal to look for")]
    NoBone,
    /// An end is not on the board.
    #[error("the {} at {at} is off the board, which is {width}×{height}", end_name(*.end))]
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
    #[error("the {} at {at} is on a blocked tile", end_name(*.end))]
    #[non_exhaustive]
    Blocked {
        /// Which end.
        end: Side,
        /// Where it is.
        at: Pos,
    },
    /// A big cat would cover a wall or a dog, or hang over the edge.
    #[error(
        "the unit does not fit at its start, {at}: it needs {size}×{size} free tiles, rightward and downward from there"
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

fn end_name(end: Side) -> &'static str {
    match end {
        Side::Cat => "start",
        Side::Bone => "goal",
    }
}

impl SearchError {
    /// The message for the game and the command line, which speak of the cat and the bone. Other
    /// people's programs have neither, so `Display` speaks of the start and the goal.
    pub(crate) fn in_game_words(&self) -> String {
        const GAME_WORDS: [(&str, &str); 5] = [
            ("at its start,", "at"),
            ("start", "cat"),
            ("unit", "cat"),
            ("goal", "bone"),
            ("a blocked tile", "a wall or a dog"),
        ];
        let mut message = self.to_string();
        // An option's error quotes what the user typed, which must stay as it is.
        if !matches!(self, Self::Option(_)) {
            for (library_word, game_word) in GAME_WORDS {
                message = message.replace(library_word, game_word);
            }
        }
        message
    }
}
