//! All that differs between the desktop and the browser, so that the rest of the game need not care
//! where it runs.
//!
//! The modules `desktop` and `browser` define the same names, and only one of them is compiled.
//! `desktop` documents what each name is for. `browser` does much of its work by calling the page's
//! scripts, in `web/page`.

#[cfg(target_family = "wasm")]
mod browser;
mod common;
#[cfg(not(target_family = "wasm"))]
mod desktop;
mod limits;
mod opengl;

#[cfg(target_family = "wasm")]
use self::browser as current;
#[cfg(target_family = "wasm")]
pub use self::browser::{host, offscreen_renderer};
#[cfg(not(target_family = "wasm"))]
use self::desktop as current;
pub use self::{
    common::{Arrival, FileDialogResult, Folders, IN_BROWSER, PLAIN_PROGRESS},
    current::{
        DISK, address_with, adjust_plugins, between_frames, choose_file, clear_address, copy,
        fallback_fonts, fallback_renderer, folders, is_handheld, next_arrival, next_turn, paste,
        probe, record_gif, save, window,
    },
    limits::{check_board_size, check_board_size_for_page},
};
