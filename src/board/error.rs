//! The reasons why a board, a graph or a set of links is refused.

use super::pos::Pos;

/// Why a board could not be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BoardError {
    /// A side is 0 or longer than [`Board::MAX_SIDE`](crate::Board::MAX_SIDE).
    #[error("a board of {width}×{height} tiles is not possible: each side must be from 1 to 4096")]
    #[non_exhaustive]
    Size {
        /// The width asked for.
        width: u64,
        /// The height asked for.
        height: u64,
    },
    /// A row is not as long as the first.
    #[error("row {row} has {found} tiles, but the first row has {expected}")]
    #[non_exhaustive]
    Ragged {
        /// The row, from 0.
        row: u32,
        /// Its length.
        found: usize,
        /// The first row's length.
        expected: usize,
    },
    /// A letter stands for no tile.
    #[error("{letter:?} at {at} is not a tile")]
    #[non_exhaustive]
    Letter {
        /// The letter.
        letter: char,
        /// Where it stands.
        at: Pos,
    },
    /// There is more than one `C`.
    #[error("there is a second cat at {0}")]
    SecondCat(Pos),
    /// A link cannot be on this board.
    #[error("{cause}")]
    #[non_exhaustive]
    Link {
        /// Which link, from 0.
        index: usize,
        /// Why not, in words.
        cause: String,
    },
    /// Two links give one move different costs.
    #[error("{cause}")]
    #[non_exhaustive]
    TwoCosts {
        /// The earlier link, from 0.
        first: usize,
        /// The later one.
        second: usize,
        /// The move and its costs, in words.
        cause: String,
    },
    /// A graph would have no nodes, or more than [`Board::MAX_NODES`](crate::Board::MAX_NODES).
    #[error("a graph must have from 1 to 10,000 nodes")]
    Nodes,
    /// A node's name is blank or too long.
    #[error("a node's name must have from 1 to 100 letters")]
    Name,
    /// Another node has this name.
    #[error("there is already a node called {0}")]
    NameTaken(String),
}
