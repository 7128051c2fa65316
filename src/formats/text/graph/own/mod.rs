//! Our own form of graph, which has a line such as `A - B 3` for each edge.
//!
//! It is the only form that we write. Its reader is strict, since a line that it does not
//! understand is a typing mistake that the author wants to hear of.

mod detect;
mod edge_list;
mod name;
mod read;
mod statement;
mod write;

pub(super) use detect::{Detected, detect};
pub(super) use name::parse_name;
pub(super) use read::{place_cat_and_bones, read};
pub(super) use statement::{GraphStatement, NODE_KEY, remove_padding, without_comment};
pub(in crate::formats::text) use write::write;
