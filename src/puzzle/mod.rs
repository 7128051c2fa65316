//! The puzzles: the cat wants to get home, and must pay a bone to each dog that it passes.
//!
//! `rules` says which moves are allowed, and `attempt` follows one player's try. `solve` finds
//! *par*, the cost of the cheapest way home. It searches over the `legs` between bones and dogs,
//! which a `flood` measures.

mod attempt;
mod flood;
mod legs;
mod levels;
mod rules;
mod solve;

pub(crate) use self::{
    attempt::Attempt,
    levels::levels,
    rules::{Puzzle, State},
    solve::Route,
};

#[cfg(test)]
mod tests;
