//! The rules of a puzzle: which boards can be played, which moves are allowed, and how many stars a
//! result earns.
//!
//! The bones and the dogs together are the *pieces*. They are numbered, bones first, so that a set
//! of them is one `u32` with a bit for each.

use std::sync::{Arc, OnceLock};

use super::{flood::entry_cost, legs::Legs};
use crate::board::{Board, Pos, Tile};

/// The most bones and dogs, together, that a puzzle may have. Each one can double the work of
/// finding par.
pub(super) const MAX_PIECES: usize = 20;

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
        "the limit for a puzzle is {MAX_PIECES} bones and dogs together, and this board has {0}"
    )]
    TooMany(usize),
    #[error("a puzzle is played on tiles with no links, and this map is a graph or has some")]
    Linked,
}

/// Everything that changes during a game. It is small, so an undo list can simply keep every one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct State {
    /// Where the cat is.
    pub at: Pos,
    /// A bit for each piece that is gone: a bone taken or a dog paid.
    pub(super) gone: u32,
}

/// A board that can be played as a puzzle.
#[derive(Debug)]
pub(crate) struct Puzzle {
    board: Arc<Board>,
    cat: Pos,
    /// The bones, then the dogs.
    pub(super) pieces: Vec<Pos>,
    /// The walks from each piece. They are kept once they are known, so that a hint is quicker than
    /// the first solution.
    pub(super) cached_legs: Vec<OnceLock<Legs>>,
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
        check_is_free(&board, "cat", cat)?;
        for &bone in board.bones() {
            check_is_free(&board, "bone", bone)?;
        }

        // The dogs are counted before they are listed, because a large board could have millions.
        let dog_count = board
            .tiles()
            .iter()
            .filter(|&&tile| tile == Tile::Dog)
            .count();
        let piece_count = board.bones().len() + dog_count;
        if piece_count > MAX_PIECES {
            return Err(PuzzleError::TooMany(piece_count));
        }
        let mut pieces = board.bones().to_vec();
        for (pos, &tile) in board.positions().zip(board.tiles()) {
            if tile == Tile::Dog {
                pieces.push(pos);
            }
        }
        Ok(Self {
            board,
            cat,
            pieces,
            cached_legs: vec![OnceLock::new(); piece_count],
        })
    }

    /// The board as it is before the first move.
    pub(crate) fn board(&self) -> &Arc<Board> {
        &self.board
    }

    /// The state before the first move. A cat that starts on a bone has already picked it up.
    pub(crate) fn start(&self) -> State {
        State {
            at: self.cat,
            gone: self.bit_at(self.cat),
        }
    }

    /// One move to a tile beside the cat, and what it costs. `None` if the rules forbid it, or the
    /// cat is home.
    pub(crate) fn step(&self, state: State, to: Pos) -> Option<(State, u32)> {
        let cost = entry_cost(self.board.tile(to))?;
        let is_beside = state.at.x.abs_diff(to.x) + state.at.y.abs_diff(to.y) == 1;
        if !is_beside || self.is_stopped_by_dog(state, to) || self.is_home(state) {
            return None;
        }
        let next = State {
            at: to,
            gone: state.gone | self.bit_at(to),
        };
        Some((next, cost))
    }

    /// How many bones the cat holds.
    pub(crate) fn carried(&self, state: State) -> u32 {
        let bones_taken = (state.gone & self.bone_bits()).count_ones();
        let dogs_paid = (state.gone & self.dog_bits()).count_ones();
        bones_taken - dogs_paid
    }

    /// Whether a bone still lies at `pos`.
    pub(crate) fn bone_at(&self, state: State, pos: Pos) -> bool {
        self.bit_at(pos) & self.bones_left(state) != 0
    }

    /// Whether an unpaid dog stands at `pos`.
    pub(crate) fn dog_at(&self, state: State, pos: Pos) -> bool {
        self.bit_at(pos) & self.dogs_left(state) != 0
    }

    /// Whether an unpaid dog stands at `pos`, and the cat has no bone for it.
    pub(super) fn is_stopped_by_dog(&self, state: State, pos: Pos) -> bool {
        self.dog_at(state, pos) && self.carried(state) == 0
    }

    pub(crate) fn is_home(&self, state: State) -> bool {
        self.board.tile(state.at) == Tile::Home
    }

    /// The board to search for a walk to `clicked`. Unpaid dogs block it, except one that was
    /// clicked and can be paid, so that the cat never spends a bone unless the player asks.
    pub(crate) fn board_for_click(&self, state: State, clicked: Pos) -> Board {
        let (bones, dogs) = self.pieces.split_at(self.board.bones().len());
        let mut board = Board::clone(&self.board);
        for &dog in dogs {
            let is_paid = !self.dog_at(state, dog);
            let will_be_paid = dog == clicked && self.carried(state) > 0;
            if is_paid || will_be_paid {
                board.set(dog, Tile::Floor);
            }
        }
        board.set_cat(Some(state.at));
        board.set_bones(
            bones
                .iter()
                .copied()
                .filter(|&bone| self.bone_at(state, bone)),
        );
        board
    }

    /// The bit of the piece that starts at `pos`, or the empty set if there is none.
    pub(super) fn bit_at(&self, pos: Pos) -> u32 {
        self.pieces
            .iter()
            .position(|&piece| piece == pos)
            .map_or(0, |index| 1 << index)
    }

    fn bone_bits(&self) -> u32 {
        (1 << self.board.bones().len()) - 1
    }

    pub(super) fn dog_bits(&self) -> u32 {
        let all_pieces = (1 << self.pieces.len()) - 1;
        all_pieces & !self.bone_bits()
    }

    /// The set of bones that still lie on the board.
    pub(super) fn bones_left(&self, state: State) -> u32 {
        self.bone_bits() & !state.gone
    }

    /// The set of dogs that have not been paid.
    pub(super) fn dogs_left(&self, state: State) -> u32 {
        self.dog_bits() & !state.gone
    }
}

fn check_is_free(board: &Board, what: &'static str, at: Pos) -> Result<(), PuzzleError> {
    if board.tile(at).is_blocked() {
        return Err(PuzzleError::Misplaced { what, at });
    }
    Ok(())
}

/// Three stars for par, two for a cost that is near it, and one for any other way home.
pub(super) fn stars(cost: u64, par: u64) -> u8 {
    // Near means within a quarter, but always allows for one wrong step and the step back.
    let allowance = (par / 4).max(2);
    if cost <= par {
        3
    } else if cost - par <= allowance {
        2
    } else {
        1
    }
}
