//! A puzzle as the game plays it: a move at a time, for stars.

use super::{Puzzle, State, entry_cost};
use crate::board::{Board, Pos, Tile};

impl Puzzle {
    /// One move to a tile beside the cat, and what it costs. `None` if the rules forbid it, or the cat is home.
    pub(crate) fn step(&self, state: State, to: Pos) -> Option<(State, u32)> {
        let cost = entry_cost(self.board.tile(to))?;
        let beside = state.at.x.abs_diff(to.x) + state.at.y.abs_diff(to.y) == 1;
        let growled_at = self.dog_at(state, to) && self.carried(state) == 0;
        (beside && !growled_at && !self.is_home(state)).then(|| {
            (
                State {
                    at: to,
                    gone: state.gone | self.bit_at(to),
                },
                cost,
            )
        })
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
        board.set_bones(
            self.board
                .bones()
                .iter()
                .copied()
                .filter(|&bone| self.bone_at(state, bone)),
        );
        board
    }
}

/// Three stars for par, two for up to a quarter more (and at least one step there and back), one for getting home.
pub(crate) fn stars(cost: u64, par: u64) -> u8 {
    match cost.saturating_sub(par) {
        0 => 3,
        over if over <= (par / 4).max(2) => 2,
        _ => 1,
    }
}
