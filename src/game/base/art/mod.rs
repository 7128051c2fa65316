//! The game's pictures.
//!
//! They come in *sprite sheets*: images that hold many small pictures in a grid of cells. An
//! [`AtlasCell`] names one picture, and the [`Art`] resource turns that into a Bevy sprite or an
//! egui image. `art/README.md`, at the root of the repository, lists what each cell shows.

mod ground;
mod mipmaps;
mod sheets;
mod textures;

pub use self::{
    ground::Ground,
    sheets::{AtlasCell, SpriteSheet},
    textures::{Art, load_art},
};
