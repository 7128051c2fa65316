//! What changes while a search runs.
//!
//! A textbook A* keeps a priority queue and a map from each tile to its G and parent. Here those
//! are the `OpenList` and the `SearchTree`. Both are laid out for speed, and `astar.rs` can be read
//! without knowing how.

pub(super) mod memory;
pub(super) mod nodes;
pub(super) mod open_list;
pub(super) mod progress;
pub(super) mod tree;
