//! Dogs and bones: the cat pays a bone to each dog that it passes, and wants to get home.

mod attempt;
mod flood;
mod legs;
mod levels;
mod moves;
mod solve;

use std::sync::{Arc, OnceLock};

use crate::board::{Board, Pos, Tile};
use legs::Legs;
pub(crate) use solve::Route;
pub(crate) use {attempt::Attempt, levels::levels};

/// The most bones and dogs, together, that a puzzle may have. Each one can double the work of finding par.
pub(crate) const MOST_PIECES: usize = 20;

/// Why a board cannot be played as a puzzle.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum PuzzleError {
    #[error("a puzzle needs a cat (C), and this board has none")]
    NoCat,
    #[error("a puzzle needs a home (H) for the cat to reach, and this board has none")]
    NoHome,
    #[error("the {what} at {at} is on a wall, on a dog or off the board")]
    Misplaced { what: &'static str, at: Pos },
    #[error(
        "the limit for a puzzle is {MOST_PIECES} bones and dogs together, and this board has {0}"
    )]
    TooMany(usize),
    #[error("a puzzle is played on tiles with no links, and this map is a graph or has some")]
    Linked,
}

/// Where a game stands. It is small, so an undo list can simply keep every one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct State {
    pub at: Pos,
    /// A bit for each piece: a bone taken or a dog paid.
    gone: u32,
}

/// A board with the puzzle's rules.
#[derive(Debug)]
pub(crate) struct Puzzle {
    board: Arc<Board>,
    cat: Pos,
    /// The bones, then the dogs.
    pieces: Vec<Pos>,
    /// The walks from each piece, kept once they are known so that a hint is quicker than the first solution.
    legs: Vec<OnceLock<Legs>>,
}

impl Puzzle {
    pub(crate) fn new(board: Arc<Board>) -> Result<Self, PuzzleError> {
        if board.is_linked() {
            return Err(PuzzleError::Linked);
        }
        let cat = board.cat().ok_or(PuzzleError::NoCat)?;
        if !board.tiles().contains(&Tile::Home) {
            return Err(PuzzleError::NoHome);
        }
        let mut standing = [("cat", cat)]
            .into_iter()
            .chain(board.bones().iter().map(|&bone| ("bone", bone)));
        if let Some((what, at)) = standing.find(|&(_, at)| board.tile(at).is_blocked()) {
            return Err(PuzzleError::Misplaced { what, at });
        }
        let dogs = || {
            board
                .positions()
                .zip(board.tiles())
                .filter(|&(_, &tile)| tile == Tile::Dog)
                .map(|(pos, _)| pos)
        };
        let count = board.bones().len() + dogs().count();
        if count > MOST_PIECES {
            return Err(PuzzleError::TooMany(count));
        }
        let pieces = board.bones().iter().copied().chain(dogs()).collect();
        Ok(Self {
            board,
            cat,
            pieces,
            legs: vec![OnceLock::new(); count],
        })
    }

    /// The board as it was before the first move.
    pub(crate) fn board(&self) -> &Arc<Board> {
        &self.board
    }

    /// A cat that starts on a bone has already picked it up.
    pub(crate) fn start(&self) -> State {
        State {
            at: self.cat,
            gone: self.bit_at(self.cat),
        }
    }

    /// How many bones the cat holds.
    pub(crate) fn carried(&self, state: State) -> u32 {
        (state.gone & !self.dog_bits()).count_ones() - (state.gone & self.dog_bits()).count_ones()
    }

    fn bit_at(&self, pos: Pos) -> u32 {
        self.pieces
            .iter()
            .position(|&piece| piece == pos)
            .map_or(0, |index| 1 << index)
    }

    fn dog_bits(&self) -> u32 {
        (1 << self.pieces.len()) - (1 << self.board.bones().len())
    }
}

/// What a tile costs once any dog on it is paid.
fn entry_cost(tile: Tile) -> Option<u32> {
    if tile == Tile::Dog {
        Some(1)
    } else {
        tile.cost().map(u32::from)
    }
}

#[cfg(test)]
mod tests;
