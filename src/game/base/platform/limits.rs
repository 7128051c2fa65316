//! Refuses boards that would freeze the page.
//!
//! The page has only one thread. Some work, such as a flood fill, cannot pause, and nothing is
//! drawn until it ends. A limit on the board's size keeps that wait short.

use super::common::IN_BROWSER;

const MAX_TILES_ON_PAGE: u64 = 512 * 512;

/// Refuses a board that is too large for the page. The desktop needs this too, when it makes a
/// link.
pub fn check_board_size_for_page(width: u32, height: u32) -> Result<(), String> {
    if u64::from(width) * u64::from(height) <= MAX_TILES_ON_PAGE {
        return Ok(());
    }
    Err(format!(
        "This board is {width}×{height}, and the page takes at most 262,144 tiles, such as 512×512. \
         The desktop game goes up to 4096×4096."
    ))
}

/// Refuses a board that is too large for the platform on which the game is running.
pub fn check_board_size(width: u32, height: u32) -> Result<(), String> {
    if IN_BROWSER {
        check_board_size_for_page(width, height)
    } else {
        Ok(())
    }
}
