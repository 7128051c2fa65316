//! Everything around the board that makes the game a whole program: the window, the bars, the
//! keyboard, help, files and recording.
//!
//! Start at [`app`], which puts all the plugins together.

// Starting and stopping.
mod app;
mod engine;
mod launch;
#[cfg(target_family = "wasm")]
pub mod page;
mod panics;
mod render;
mod window;

// What is drawn around the board.
mod bottom_bar;
mod caption;
mod help;
mod import_panel;
mod notices;
mod top_bar;

// The keyboard.
mod chords;
mod input;
mod keys;

// What comes into the game, and what goes out of it.
pub mod files;
pub mod links;
pub mod probe;
mod record;
mod recovery;
mod store;

#[cfg(test)]
pub use self::app::plugin;
pub use self::{
    app::{PlayError, play},
    launch::Launch,
    record::record,
};
