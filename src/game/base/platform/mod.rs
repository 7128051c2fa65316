//! All that differs between the desktop and the browser. `desktop` and `browser` offer the same names, and the
//! browser's other half is `web/page/host.js`.

#[cfg_attr(target_family = "wasm", path = "browser/mod.rs")]
#[cfg_attr(not(target_family = "wasm"), path = "desktop/mod.rs")]
mod present;

mod opengl;

use std::path::PathBuf;

use bevy::prelude::Resource;

pub use self::present::*;
use crate::formats::MapFile;

pub const IN_BROWSER: bool = cfg!(target_family = "wasm");

/// With this variable set, `catstar record` prints its progress as a percentage a line, for the game to read.
pub const PLAIN_PROGRESS: &str = "CATSTAR_PLAIN_PROGRESS";

/// The page has one thread, and work that cannot pause, such as one flood, must not hold it for long.
const MOST_TILES_ON_PAGE: u64 = 512 * 512;

/// Refuses a board that is too large for the page.
pub fn suit_page(width: u32, height: u32) -> Result<(), String> {
    if u64::from(width) * u64::from(height) <= MOST_TILES_ON_PAGE {
        return Ok(());
    }
    Err(format!(
        "This board is {width}×{height}, and the page takes at most 262,144 tiles, such as 512×512. \
         The desktop game goes up to 4096×4096."
    ))
}

/// Refuses a board that is too large to be played here.
pub fn suit_platform(width: u32, height: u32) -> Result<(), String> {
    if IN_BROWSER {
        suit_page(width, height)
    } else {
        Ok(())
    }
}

/// Where files are kept. With no home folder, nothing is.
#[derive(Resource, Clone)]
pub struct Folders {
    pub config: Option<PathBuf>,
    pub data: Option<PathBuf>,
}

/// Something dropped, pasted, picked or linked to.
#[derive(Clone)]
pub enum Arrival {
    File(MapFile),
    /// A map or a link.
    Text(String),
}

/// How a file dialog ended.
pub enum Reply {
    Chosen(PathBuf),
    Cancelled,
    #[cfg_attr(
        target_family = "wasm",
        expect(dead_code, reason = "every browser has one")
    )]
    NoDialog,
}
