//! What the options add to the A* in `astar.rs`.
//!
//! `bidirectional` has a loop of its own, made of the same steps. Each of the others gives
//! `Expander` one more way to find tiles to relax.

pub(super) mod bidirectional;
pub(super) mod doors;
pub(super) mod jump_points;
mod links;
mod propagate;
mod rules;
