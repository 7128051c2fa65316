//! The game, which is the only part of the crate that uses Bevy. Start reading at [`world`].
//!
//! Each folder imports only from those below it in this list:
//!
//! - [`shell`]: the window, the bars, the keyboard, files and recording.
//! - [`modes`]: a folder for each tab, such as Edit or Explain.
//! - [`world`]: the board, the search on it, and the cat.
//! - [`base`]: the theme, art, widgets, and what differs between the desktop and the browser.

#![expect(
    clippy::needless_pass_by_value,
    clippy::too_many_arguments,
    reason = "a Bevy system takes each thing that it uses as a parameter, by value"
)]

mod base;
mod modes;
mod shell;
#[cfg(test)]
mod tests;
mod world;

#[cfg(target_family = "wasm")]
pub use self::shell::page::run_page;
pub(crate) use self::{
    shell::{Launch, PlayError, play, record},
    world::{map::MapAsset, pace::Pace},
};
