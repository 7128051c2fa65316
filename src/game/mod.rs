//! The game: the only part of the crate that names Bevy. Start reading at [`world`].
//!
//! Imports go one way: `shell` uses `modes`, which use `world`, which uses `base`.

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
    shell::{Launch, Unplayed, play, record},
    world::{map::MapAsset, pace::Pace},
};
