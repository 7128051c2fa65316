//! Reading and writing graphs: maps that list their edges and have no tiles.
//!
//! A file has either a line such as `A - B 3` for each edge, or a table of `from,to,cost` rows.
//! `detect` tells both from a board, and `read` builds the graph.

mod detect;
mod edge_list;
mod name;
mod read;
mod statement;
mod table;
mod write;

pub(super) use detect::detect;
pub(super) use read::read;
pub(super) use write::write;
