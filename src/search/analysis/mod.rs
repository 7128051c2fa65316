//! What can be learnt about a whole board, by running Dijkstra's algorithm with no goal.
//!
//! `flood.rs` does that. The other files use it to find true costs, to make the tables that
//! `landmarks` and `doors` need, and to test a graph's H.

mod doors;
pub(super) mod field;
pub(super) mod flood;
pub(super) mod graph_heuristic;
pub(super) mod guarantee;
mod landmarks;
mod tables;
