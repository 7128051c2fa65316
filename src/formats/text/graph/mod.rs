//! Reading and writing graphs: maps that list their edges and have no tiles.
//!
//! Our `own` form has a reader and a writer to itself. Other people's graphs come in many forms,
//! but nearly all are rows of edges, neighbour lists or a matrix, in different punctuation. So
//! they all take the same steps:
//!
//! 1. `syntax` removes the punctuation, which leaves rows of cells.
//! 2. `shape` works out what the rows mean, and gives a `listing` of edges and nodes. A format such
//!    as DOT says what it means, so its syntax gives the listing at once.
//! 3. `build` chooses the costs and the direction, makes the graph, and says what it did.
//!
//! Start at `choose`, which decides whether a file is a graph at all.

mod build;
mod choose;
mod links;
mod listing;
mod node_table;
mod nodes;
mod own;
mod shape;
mod syntax;
mod words;

pub(in crate::formats) use choose::read_graph_or_board;
#[cfg(any(target_family = "wasm", test))]
pub(in crate::formats) use node_table::looks_like_node_table;
pub(crate) use node_table::with_node_table;
pub(super) use own::write;
