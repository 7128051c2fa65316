//! Chooses the frames of a GIF, so that it is short and easy to follow on a board of any size.
//!
//! For each bone it shows the search, the path being traced back, the walk, and the cat at rest.
//! A long search or walk skips steps, and does not add frames.

use bevy::render::settings::RenderResources;

use super::{
    gif::GifEncoder,
    headless::{HeadlessGame, SECONDS_TO_FINISH},
};
use crate::Map;
use crate::game::base::Settings;
use crate::game::world::{
    playhead::{Playback, trace_seconds},
    search::{LAST_STEP, RestartSearch},
    walk::walk_seconds,
};

const MOST_BONES: usize = 12;
// The bones share these frames between them.
const MOST_SEARCH_FRAMES: usize = 80;
const MOST_TRACE_FRAMES: usize = 12;
const MOST_WALK_FRAMES: usize = 48;
/// Each bone gets this many frames of the cat at rest.
const REST_FRAMES: usize = 3;

/// How long all the searches together should take to watch, within the next two limits.
const SEARCH_SECONDS: f32 = 8.0;
// These say how many seconds one frame is shown for.
const MIN_SEARCH_DELAY: f32 = 0.1;
const MAX_SEARCH_DELAY: f32 = 0.9;
const LAST_STEP_DELAY: f32 = 0.5;
const WALK_DELAY: f32 = 0.08;
const TRACE_DELAY: f32 = WALK_DELAY * 1.5;
const REST_DELAY: f32 = 0.4;
const FINAL_DELAY: f32 = 2.0;

// The shares of the work for one bone, as the progress bar counts them.
const SEARCH_SHARE: f32 = 0.6;
const WALK_SHARE: f32 = 0.4;

/// Returns a GIF of the whole run, or of the search as far as `last_step`. Meanwhile it calls
/// `on_progress` with percentages.
pub async fn draw_gif(
    map: Map,
    settings: Settings,
    renderer: Option<RenderResources>,
    last_step: Option<usize>,
    on_progress: &dyn Fn(u32),
) -> Result<Vec<u8>, String> {
    let bone_count = map.board.bones().len().min(MOST_BONES);
    let game = HeadlessGame::at_step(map, settings, renderer, last_step).await?;
    let gif = GifEncoder::new(game.size.x, game.size.y).map_err(|error| error.to_string())?;
    let mut recorder = GifRecorder {
        game,
        gif,
        bone_count,
        on_progress,
    };
    recorder.record_run(last_step).await?;
    recorder.gif.finish().map_err(|error| error.to_string())
}

/// Steps the game, and adds what it draws to a GIF.
///
/// Its methods take `bones_done`, which measures progress. For example, 1.5 is half way through
/// the work for the second bone.
struct GifRecorder<'a> {
    game: HeadlessGame,
    gif: GifEncoder,
    bone_count: usize,
    on_progress: &'a dyn Fn(u32),
}

impl GifRecorder<'_> {
    async fn record_run(&mut self, last_step: Option<usize>) -> Result<(), String> {
        for bone in 0..self.bone_count {
            let steps = self.game.seek(last_step.unwrap_or(LAST_STEP)).await?;
            self.record_search(steps, bone as f32).await?;
            if self.game.run()?.outcome().is_none() {
                break;
            }
            let bones_done = bone as f32 + SEARCH_SHARE;
            self.record_trace(bones_done).await?;
            self.record_walk(bones_done).await?;
            self.record_rest(bones_done + WALK_SHARE).await?;

            if last_step.is_some() || bone + 1 == self.bone_count {
                break;
            }
            let Some(endpoints) = self.game.next_endpoints() else {
                break;
            };
            self.game.send(RestartSearch(Some(endpoints)));
        }
        self.add_frame(FINAL_DELAY, self.bone_count as f32).await
    }

    /// Leaves the game on the last step, but adds no frame of it. Whatever comes next does that.
    async fn record_search(&mut self, steps: usize, bones_done: f32) -> Result<(), String> {
        let frames = steps.min(MOST_SEARCH_FRAMES / self.bone_count).max(1);
        let delay = SEARCH_SECONDS / (frames * self.bone_count) as f32;
        let delay = delay.clamp(MIN_SEARCH_DELAY, MAX_SEARCH_DELAY);
        for frame in 0..frames {
            self.game.seek(steps * frame / frames).await?;
            let progress = SEARCH_SHARE * frame as f32 / frames as f32;
            self.add_frame(delay, bones_done + progress).await?;
        }
        self.game.seek(steps).await?;
        // A seek takes effect in the next frame of the game.
        self.game.advance_time(0.0);
        Ok(())
    }

    async fn record_trace(&mut self, bones_done: f32) -> Result<(), String> {
        /// Added to each frame's time, so that rounding cannot leave the trace unfinished.
        const EXTRA_SECONDS: f32 = 1e-4;

        let outcome = self.game.run()?.outcome();
        let seconds = outcome.map_or(0.0, |outcome| trace_seconds(&outcome.path));
        let frames = self.frame_count(seconds, MOST_TRACE_FRAMES);
        for frame in 0..frames {
            let delay = if frame == 0 {
                LAST_STEP_DELAY
            } else {
                TRACE_DELAY
            };
            self.add_frame(delay, bones_done).await?;
            self.game
                .advance_time(seconds / frames as f32 + EXTRA_SECONDS);
        }
        Ok(())
    }

    async fn record_walk(&mut self, bones_done: f32) -> Result<(), String> {
        let seconds = walk_seconds(self.game.run()?);
        let frames = self.frame_count(seconds, MOST_WALK_FRAMES);
        self.game.send(Playback::Play);
        for frame in 1..=frames {
            if self.game.is_cat_resting()? {
                break;
            }
            let progress = WALK_SHARE * frame as f32 / frames as f32;
            self.add_frame(WALK_DELAY, bones_done + progress).await?;
            if frame < frames {
                self.game.advance_time(seconds / frames as f32);
            } else {
                self.game.advance_time(SECONDS_TO_FINISH);
            }
        }
        Ok(())
    }

    async fn record_rest(&mut self, bones_done: f32) -> Result<(), String> {
        // While the game is paused, the cat stays with this bone and does not set out for the next.
        self.game.send(Playback::Pause);
        for _ in 0..REST_FRAMES {
            self.game.advance_time(REST_DELAY);
            self.add_frame(REST_DELAY, bones_done).await?;
        }
        Ok(())
    }

    /// How many frames to spend on something that takes `seconds` in the game.
    fn frame_count(&self, seconds: f32, most_for_all_bones: usize) -> usize {
        let at_true_speed = (seconds / WALK_DELAY).ceil() as usize;
        at_true_speed.clamp(1, most_for_all_bones / self.bone_count)
    }

    /// Adds what the game shows now, to be shown for `delay` seconds.
    async fn add_frame(&mut self, delay: f32, bones_done: f32) -> Result<(), String> {
        (self.on_progress)((100.0 * bones_done / self.bone_count as f32) as u32);
        let picture = self.game.screenshot().await?;
        self.gif
            .add_frame(picture, delay)
            .map_err(|error| error.to_string())
    }
}
