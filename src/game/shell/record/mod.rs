//! `catstar record`: a PNG of one step, or a GIF of the whole run, drawn by the game itself.

mod gif;
mod studio;

use std::{env, io::Cursor, path::Path};

use bevy::render::settings::RenderResources;
use image::{ImageFormat, RgbImage};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use self::{gif::Gif, studio::Studio};
use super::{engine, store::peek_settings};
use crate::game::base::{Settings, platform};
use crate::game::world::{
    playhead::{Playback, trace_seconds},
    search::{LAST_STEP, RestartSearch},
    walk::walk_seconds,
};
use crate::{Map, pause::run_without_pausing};

/// The most frames for searching, tracing back and walking, shared between the bones.
const SEARCH_FRAMES: usize = 80;
const TRACE_FRAMES: usize = 12;
const WALK_FRAMES: usize = 48;
const MOST_BONES: usize = 12;
/// Seconds a frame while the cat walks.
const BEAT: f32 = 0.08;
/// Seconds in which any trace or walk is over.
const LONG_ENOUGH: f32 = 60.0;

/// Draws `map`, which has a cat and a bone and which the search accepts. `out` ends in `.gif` or `.png`.
pub fn record(map: Map, out: &Path, step: Option<usize>) -> Result<(), String> {
    let still = out
        .extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("png"));
    let style = ProgressStyle::with_template("{wide_bar} {pos}%")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(100)
        .with_style(style)
        .with_finish(ProgressFinish::AndClear);
    let progress = |percent: u32| {
        bar.set_position(percent.into());
        if env::var_os(platform::PLAIN_PROGRESS).is_some() {
            eprintln!("{percent}");
        }
    };
    let recorded = async {
        if !still {
            return save(
                out,
                &film(map, peek_settings(), None, step, &progress).await?,
            );
        }
        let mut studio = Studio::at(map, peek_settings(), None, step).await?;
        studio.pass(LONG_ENOUGH);
        save_png(out, &studio.shoot().await?)
    };
    engine::guarded(|| run_without_pausing(recorded)).map_err(|failure| failure.to_string())?
}

/// A GIF of the whole run, or of the search as far as `last_step`. `progress` hears percentages.
pub async fn film(
    map: Map,
    settings: Settings,
    renderer: Option<RenderResources>,
    last_step: Option<usize>,
    progress: &dyn Fn(u32),
) -> Result<Vec<u8>, String> {
    let bones = map.board.bones().len().min(MOST_BONES);
    let studio = Studio::at(map, settings, renderer, last_step).await?;
    let gif = Gif::new(studio.size.x, studio.size.y).map_err(|error| error.to_string())?;
    let mut film = Film {
        studio,
        gif,
        bones,
        progress,
    };
    film.shoot_run(last_step).await?;
    film.gif.finish().map_err(|error| error.to_string())
}

pub fn save_png(path: &Path, picture: &RgbImage) -> Result<(), String> {
    let mut bytes = Cursor::new(Vec::new());
    picture
        .write_to(&mut bytes, ImageFormat::Png)
        .map_err(|error| error.to_string())?;
    save(path, bytes.get_ref())
}

fn save(path: &Path, bytes: &[u8]) -> Result<(), String> {
    platform::save(path, bytes).map_err(|error| format!("cannot write {}: {error}", path.display()))
}

struct Film<'a> {
    studio: Studio,
    gif: Gif,
    bones: usize,
    progress: &'a dyn Fn(u32),
}

impl Film<'_> {
    /// Adds a frame. `done` counts bones, whole and in part.
    async fn shoot(&mut self, hold: f32, done: f32) -> Result<(), String> {
        (self.progress)((100.0 * done / self.bones as f32) as u32);
        self.gif
            .add(self.studio.shoot().await?, hold)
            .map_err(|error| error.to_string())
    }

    async fn shoot_run(&mut self, last_step: Option<usize>) -> Result<(), String> {
        for bone in 0..self.bones {
            let steps = self.studio.seek(last_step.unwrap_or(LAST_STEP)).await?;
            self.shoot_search(steps, bone as f32).await?;
            if self.studio.run()?.outcome().is_none() {
                break;
            }
            self.shoot_walk(bone as f32 + 0.6).await?;
            let next = self.studio.next_endpoints();
            let Some(errand) = next.filter(|_| last_step.is_none() && bone + 1 < self.bones) else {
                break;
            };
            self.studio.send(RestartSearch(Some(errand)));
        }
        self.shoot(2.0, self.bones as f32).await
    }

    /// Every frame but that of the last step, which begins the trace back or ends the film.
    async fn shoot_search(&mut self, steps: usize, done: f32) -> Result<(), String> {
        let frames = steps.min(SEARCH_FRAMES / self.bones).max(1);
        let hold = (8.0 / (frames * self.bones) as f32).clamp(0.1, 0.9);
        for frame in 0..frames {
            self.studio.seek(steps * frame / frames).await?;
            self.shoot(hold, done + 0.6 * frame as f32 / frames as f32)
                .await?;
        }
        self.studio.seek(steps).await?;
        self.studio.pass(0.0);
        Ok(())
    }

    async fn shoot_walk(&mut self, done: f32) -> Result<(), String> {
        let bones = self.bones;
        let frames =
            |seconds: f32, most: usize| ((seconds / BEAT).ceil() as usize).clamp(1, most / bones);
        let trace = self
            .studio
            .run()?
            .outcome()
            .map_or(0.0, |outcome| trace_seconds(&outcome.path));
        for frame in 0..frames(trace, TRACE_FRAMES) {
            self.shoot(if frame == 0 { 0.5 } else { BEAT * 1.5 }, done)
                .await?;
            self.studio
                .pass(trace / frames(trace, TRACE_FRAMES) as f32 + 1e-4);
        }
        let walk = walk_seconds(self.studio.run()?);
        let walk_frames = frames(walk, WALK_FRAMES);
        self.studio.send(Playback::Play);
        for frame in 1..=walk_frames {
            if self.studio.is_cat_resting()? {
                break;
            }
            self.shoot(BEAT, done + 0.4 * frame as f32 / walk_frames as f32)
                .await?;
            self.studio.pass(if frame < walk_frames {
                walk / walk_frames as f32
            } else {
                LONG_ENOUGH
            });
        }
        // Paused, the cat goes on enjoying this bone and does not set out for the next.
        self.studio.send(Playback::Pause);
        for _ in 0..3 {
            self.studio.pass(0.4);
            self.shoot(0.4, done + 0.4).await?;
        }
        Ok(())
    }
}
