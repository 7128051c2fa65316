//! Reduces a puzzle to the walks between its pieces, so that the solver's states do not multiply
//! with the board's size.
//!
//! A *leg* is the cheapest walk from the cat or a piece to a piece or to home that passes no dog on
//! the way.

use std::ops::ControlFlow;

use super::flood::WalkTree;
use crate::board::{Board, Pos, Tile};

/// A leg that ends on a bone or a dog.
#[derive(Clone, Copy, Debug)]
pub(super) struct LegToPiece {
    /// The piece's index.
    pub piece: usize,
    pub cost: u64,
}

/// A leg that ends at a home.
#[derive(Clone, Copy, Debug)]
pub(super) struct LegToHome {
    pub home: Pos,
    pub cost: u64,
}

/// The legs that begin at one tile.
#[derive(Clone, Debug, Default)]
pub(super) struct Legs {
    pub to_pieces: Vec<LegToPiece>,
    /// To the nearest home, if one can be reached.
    pub to_home: Option<LegToHome>,
}

impl Legs {
    /// Measures the legs from `source`, with one flood.
    pub(super) fn measure(board: &Board, pieces: &[Pos], source: Pos) -> Self {
        let mut legs = Self::default();
        WalkTree::flood(board, source, |pos, tile, cost| {
            if tile == Tile::Home {
                // A piece that is further away than home cannot be on the cheapest way there.
                legs.to_home = Some(LegToHome { home: pos, cost });
                return ControlFlow::Break(());
            }
            // The first test is the quick one, and nearly every tile fails it.
            if (tile == Tile::Dog || board.has_bone(pos))
                && let Some(piece) = pieces.iter().position(|&piece| piece == pos)
            {
                legs.to_pieces.push(LegToPiece { piece, cost });
            }
            ControlFlow::Continue(())
        });
        legs
    }
}

/// For each starting point in `all_legs`, the least total price of a chain of legs that ends at
/// home. The two functions give the price of a leg. This is the Bellman–Ford algorithm.
pub(super) fn least_price_to_home(
    all_legs: &[Legs],
    price_to_piece: impl Fn(LegToPiece) -> u64,
    price_to_home: impl Fn(LegToHome) -> u64,
) -> Vec<Option<u64>> {
    let mut least: Vec<Option<u64>> = all_legs
        .iter()
        .map(|legs| legs.to_home.map(&price_to_home))
        .collect();
    // No cheapest chain has more legs than there are starting points.
    for _ in 0..all_legs.len() {
        for (from, legs) in all_legs.iter().enumerate() {
            for &leg in &legs.to_pieces {
                let Some(rest) = least[leg.piece] else {
                    continue;
                };
                let total = price_to_piece(leg) + rest;
                if least[from].is_none_or(|known| total < known) {
                    least[from] = Some(total);
                }
            }
        }
    }
    least
}
