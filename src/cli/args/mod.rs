//! Several commands read a map and search it, and they should all take the same flags for that.
//! Each group of flags is a struct, which a command includes with `#[command(flatten)]`.

mod map;
mod read;
mod search;

pub(super) use self::{map::MapArgs, read::ReadArgs, search::SearchArgs};
