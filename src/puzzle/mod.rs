//! Dogs and bones: the cat pays a bone to each dog that it passes, and wants to get home.

mod flood;
mod legs;
mod levels;
mod solve;

use std::sync::{Arc, OnceLock};

use crate::board::{Board, Pos, Tile};
use legs::Legs;
#[cfg_attr(not(feature = "game"), allow(unused_imports, reason = "the game uses it"))]
pub(crate) use {levels::levels, solve::Route};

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
    #[error("the limit for a puzzle is {MOST_PIECES} bones and dogs together, and this board has {0}")]
    TooMany(usize),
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
        let cat = board.cat().ok_or(PuzzleError::NoCat)?;
        if !board.tiles().contains(&Tile::Home) {
            return Err(PuzzleError::NoHome);
        }
        let mut standing = [("cat", cat)].into_iter().chain(board.bones().iter().map(|&bone| ("bone", bone)));
        if let Some((what, at)) = standing.find(|&(_, at)| board.tile(at).is_blocked()) {
            return Err(PuzzleError::Misplaced { what, at });
        }
        let dogs = || board.positions().zip(board.tiles()).filter(|&(_, &tile)| tile == Tile::Dog).map(|(pos, _)| pos);
        let count = board.bones().len() + dogs().count();
        if count > MOST_PIECES {
            return Err(PuzzleError::TooMany(count));
        }
        let pieces = board.bones().iter().copied().chain(dogs()).collect();
        Ok(Self { board, cat, pieces, legs: vec![OnceLock::new(); count] })
    }

    /// The board as it was before the first move.
    pub(crate) fn board(&self) -> &Arc<Board> {
        &self.board
    }

    /// A cat that starts on a bone has already picked it up.
    pub(crate) fn start(&self) -> State {
        State { at: self.cat, gone: self.bit_at(self.cat) }
    }

    /// One move to a tile beside the cat, and what it costs. `None` if the rules forbid it, or the cat is home.
    pub(crate) fn step(&self, state: State, to: Pos) -> Option<(State, u32)> {
        let cost = entry_cost(self.board.tile(to))?;
        let beside = state.at.x.abs_diff(to.x) + state.at.y.abs_diff(to.y) == 1;
        let growled_at = self.dog_at(state, to) && self.carried(state) == 0;
        (beside && !growled_at && !self.is_home(state))
            .then(|| (State { at: to, gone: state.gone | self.bit_at(to) }, cost))
    }

    /// How many bones the cat holds.
    pub(crate) fn carried(&self, state: State) -> u32 {
        (state.gone & !self.dog_bits()).count_ones() - (state.gone & self.dog_bits()).count_ones()
    }

    /// Whether a bone still lies at `pos`.
    pub(crate) fn bone_at(&self, state: State, pos: Pos) -> bool {
        self.bit_at(pos) & !self.dog_bits() & !state.gone != 0
    }

    /// Whether an unpaid dog stands at `pos`.
    pub(crate) fn dog_at(&self, state: State, pos: Pos) -> bool {
        self.bit_at(pos) & self.dog_bits() & !state.gone != 0
    }

    pub(crate) fn is_home(&self, state: State) -> bool {
        self.board.tile(state.at) == Tile::Home
    }

    /// The board to search for a walk to `clicked`, so that no bone is spent unless the dog itself was clicked.
    pub(crate) fn board_for_click(&self, state: State, clicked: Pos) -> Board {
        let mut board = Board::clone(&self.board);
        for &dog in &self.pieces[self.board.bones().len()..] {
            if !self.dog_at(state, dog) || (dog == clicked && self.carried(state) > 0) {
                board.set(dog, Tile::Floor);
            }
        }
        board.set_cat(Some(state.at));
        board.set_bones(self.board.bones().iter().copied().filter(|&bone| self.bone_at(state, bone)));
        board
    }

    fn bit_at(&self, pos: Pos) -> u32 {
        self.pieces.iter().position(|&piece| piece == pos).map_or(0, |index| 1 << index)
    }

    fn dog_bits(&self) -> u32 {
        (1 << self.pieces.len()) - (1 << self.board.bones().len())
    }
}

/// What a tile costs once any dog on it is paid.
fn entry_cost(tile: Tile) -> Option<u32> {
    if tile == Tile::Dog { Some(1) } else { tile.cost().map(u32::from) }
}

/// Three stars for par, two for up to a quarter more (and at least one step there and back), one for getting home.
pub(crate) fn stars(cost: u64, par: u64) -> u8 {
    match cost.saturating_sub(par) {
        0 => 3,
        over if over <= (par / 4).max(2) => 2,
        _ => 1,
    }
}

#[cfg(test)]
mod tests;
