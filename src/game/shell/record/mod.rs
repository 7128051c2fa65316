//! `catstar record`: a PNG of one step, or a GIF of the whole run.
//!
//! The game itself draws them, with no window, so they look just as the game does. `headless.rs`
//! runs that game, `animation.rs` chooses which moments become frames, and `gif.rs` encodes them.

mod animation;
mod gif;
mod headless;

use std::{env, io::Cursor, path::Path};

use image::{ImageFormat, RgbImage};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

pub(super) use self::animation::draw_gif;
use self::headless::{HeadlessGame, SECONDS_TO_FINISH};
use super::{engine, store::read_settings};
use crate::game::base::platform;
use crate::{Map, pause::run_without_pausing};

/// Draws the search on `map` as far as `step`, or else to its end, and saves it as `output`.
///
/// The map must have a cat and a bone, and its options must suit it. `output` must end in `.gif`
/// or `.png`.
pub fn record(map: Map, output: &Path, step: Option<usize>) -> Result<(), String> {
    let is_png = output
        .extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("png"));
    // The work is `async` only for the browser, where it must give way between frames.
    let work = async {
        if is_png {
            record_png(map, output, step).await
        } else {
            record_gif(map, output, step).await
        }
    };
    match engine::run(|| run_without_pausing(work)) {
        Ok(result) => result,
        Err(error) => Err(error.to_string()),
    }
}

async fn record_png(map: Map, output: &Path, step: Option<usize>) -> Result<(), String> {
    let mut game = HeadlessGame::at_step(map, read_settings(), None, step).await?;
    game.advance_time(SECONDS_TO_FINISH);
    let picture = game.screenshot().await?;
    save_png(output, &picture)
}

async fn record_gif(map: Map, output: &Path, step: Option<usize>) -> Result<(), String> {
    let style = ProgressStyle::with_template("{wide_bar} {pos}%")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(100)
        .with_style(style)
        .with_finish(ProgressFinish::AndClear);
    let on_progress = |percent: u32| {
        bar.set_position(percent.into());
        // The game sets this variable when it runs this command, and reads these lines.
        if env::var_os(platform::PLAIN_PROGRESS).is_some() {
            eprintln!("{percent}");
        }
    };
    let gif = draw_gif(map, read_settings(), None, step, &on_progress).await?;
    save(output, &gif)
}

/// Encodes `picture` and saves it.
pub(super) fn save_png(path: &Path, picture: &RgbImage) -> Result<(), String> {
    let mut bytes = Cursor::new(Vec::new());
    picture
        .write_to(&mut bytes, ImageFormat::Png)
        .map_err(|error| error.to_string())?;
    save(path, bytes.get_ref())
}

fn save(path: &Path, bytes: &[u8]) -> Result<(), String> {
    platform::save(path, bytes).map_err(|error| format!("cannot write {}: {error}", path.display()))
}
