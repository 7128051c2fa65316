//! The puzzle boiled down to its points of interest, so that the board's size does not multiply the states.

use std::ops::ControlFlow;

use super::{Puzzle, flood::Flood};
use crate::{
    board::{Pos, Tile},
    pause::pause,
};

/// The cheapest walks from one place that pass no dog.
#[derive(Clone, Debug, Default)]
pub(super) struct Legs {
    /// The index of each piece within reach, and the cost of stepping onto it.
    pub to_pieces: Vec<(usize, u64)>,
    /// The nearest home, if one is within reach.
    pub to_home: Option<(Pos, u64)>,
}

impl Puzzle {
    /// The legs from each piece, and last from `cat`.
    pub(super) async fn all_legs(&self, cat: Pos) -> Vec<Legs> {
        let mut all = Vec::new();
        for (&piece, known) in self.pieces.iter().zip(&self.legs) {
            all.push(known.get_or_init(|| self.legs_from(piece)).clone());
            pause().await;
        }
        all.push(self.legs_from(cat));
        all
    }

    fn legs_from(&self, source: Pos) -> Legs {
        let mut legs = Legs::default();
        Flood::run(&self.board, source, |pos, tile, cost| {
            if tile == Tile::Home {
                // No piece further off than home can be on the cheapest way there.
                legs.to_home = Some((pos, cost));
                return ControlFlow::Break(());
            }
            if tile == Tile::Dog || self.board.has_bone(pos) {
                legs.to_pieces
                    .push((self.bit_at(pos).trailing_zeros() as usize, cost));
            }
            ControlFlow::Continue(())
        });
        legs
    }
}

/// For each place, the least total `price(piece, cost)` of a chain of legs that ends at home, where `piece` is `None`.
pub(super) fn least_to_home(
    all: &[Legs],
    price: impl Fn(Option<usize>, u64) -> u64,
) -> Vec<Option<u64>> {
    let mut least: Vec<_> = all
        .iter()
        .map(|legs| legs.to_home.map(|(_, cost)| price(None, cost)))
        .collect();
    for _ in all {
        for (place, legs) in all.iter().enumerate() {
            let onward = legs
                .to_pieces
                .iter()
                .filter_map(|&(piece, cost)| Some(price(Some(piece), cost) + least[piece]?));
            least[place] = onward.chain(least[place]).min();
        }
    }
    least
}
