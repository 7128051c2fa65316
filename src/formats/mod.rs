//! Reading and writing files: maps in our own text format and in other programs' formats, and the
//! files that the game keeps for itself.
//!
//! Start at `read`, which looks at a file's content and picks a reader. A board that is drawn as
//! text or as a picture is read in two steps. The reader first cuts it into a `sheet` of symbols.
//! Then `legend` works out which symbol is a wall, which is the cat, and so on.

pub(crate) mod autosave;
pub(crate) mod disk;
mod editors;
mod error;
mod file;
mod input;
pub(crate) mod legend;
pub(crate) mod link;
mod map;
pub(crate) mod movingai;
mod options;
mod picture;
mod printable;
mod read;
mod references;
mod role;
mod save;
mod scenario;
mod sheet;
pub(crate) mod stored;
mod text;
mod unsupported;
mod wall_layer;

pub use error::ReadError;
pub(crate) use file::MapFile;
pub(crate) use input::read_limited;
pub(crate) use map::GraphChoices;
pub use map::{LevelGrid, Loaded, Map};
pub use options::ReadOptions;
pub(crate) use options::{Direction, MapKind, NodeTable};
pub(crate) use printable::plain;
pub(crate) use read::{read_bytes, read_file};
pub(crate) use references::files_referred_to;
pub(crate) use save::{is_same_file, write_safely, write_together};
pub use scenario::{Query, Scenario};
pub(crate) use text::{to_text, with_node_table};
pub(crate) use wall_layer::{Layer, NO_WALLS};

/// The board that the game and `solve` start with.
pub(crate) const DEFAULT_MAP: &str = include_str!("../../assets/maps/lazy-cat.txt");

#[cfg(test)]
mod tests;
