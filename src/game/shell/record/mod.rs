//! `catstar record`: a PNG of one step, or a GIF of the whole run, drawn by the game itself.

mod studio;

use std::{env, io::Cursor, path::Path};

use image::{ImageFormat, RgbImage};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use self::studio::Studio;
use super::engine;
use crate::{
    Map,
    formats::{gif::Gif, write_atomic},
    game::world::{cat::walk_seconds, run::Progress, search::END},
};

/// With this variable set, progress is printed as a percentage a line, for the game to read.
pub const PLAIN_PROGRESS: &str = "CATSTAR_PLAIN_PROGRESS";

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
    let still = out.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("png"));
    let bones = map.board.bones().len().min(MOST_BONES);
    let recorded = engine::guarded(|| {
        let mut studio = Studio::new(map);
        let last = studio.seek(step.unwrap_or(END))?;
        if let Some(step) = step.filter(|&step| step > last) {
            return Err(format!("--step {step} is past the end: this search has {last} steps"));
        }
        if still {
            studio.pass(LONG_ENOUGH);
            return save_png(out, &studio.shoot()?);
        }
        let mut film = Film::new(studio, bones)?;
        film.shoot_run(step)?;
        save(out, &film.gif.finish().map_err(|error| error.to_string())?)
    });
    recorded.map_err(|failure| failure.to_string())?
}

pub fn save_png(path: &Path, picture: &RgbImage) -> Result<(), String> {
    let mut bytes = Cursor::new(Vec::new());
    picture.write_to(&mut bytes, ImageFormat::Png).map_err(|error| error.to_string())?;
    save(path, bytes.get_ref())
}

fn save(path: &Path, bytes: &[u8]) -> Result<(), String> {
    write_atomic(path, bytes).map_err(|error| format!("cannot write {}: {error}", path.display()))
}

struct Film {
    studio: Studio,
    gif: Gif,
    bones: usize,
    bar: ProgressBar,
}

impl Film {
    fn new(studio: Studio, bones: usize) -> Result<Self, String> {
        let gif = Gif::new(studio.size.x, studio.size.y).map_err(|error| error.to_string())?;
        let style = ProgressStyle::with_template("{wide_bar} {pos}%").unwrap_or_else(|_| ProgressStyle::default_bar());
        Ok(Self {
            studio,
            gif,
            bones,
            bar: ProgressBar::new(100).with_style(style).with_finish(ProgressFinish::AndClear),
        })
    }

    /// Adds a frame. `done` counts bones, whole and in part.
    fn shoot(&mut self, hold: f32, done: f32) -> Result<(), String> {
        let percent = (100.0 * done / self.bones as f32) as u64;
        self.bar.set_position(percent);
        if env::var_os(PLAIN_PROGRESS).is_some() {
            eprintln!("{percent}");
        }
        self.gif.add(self.studio.shoot()?, hold).map_err(|error| error.to_string())
    }

    /// The whole run, or only the search as far as `last_step`.
    fn shoot_run(&mut self, last_step: Option<usize>) -> Result<(), String> {
        for bone in 0..self.bones {
            let steps = self.studio.seek(last_step.unwrap_or(END))?;
            self.shoot_search(steps, bone as f32)?;
            if self.studio.run()?.outcome().is_none() {
                break;
            }
            self.shoot_walk(bone as f32 + 0.6)?;
            let next = self.studio.search().next_errand();
            let Some(errand) = next.filter(|_| last_step.is_none() && bone + 1 < self.bones) else { break };
            self.studio.search().clear(Some(errand));
        }
        self.shoot(2.0, self.bones as f32)
    }

    /// Every frame but that of the last step, which begins the trace back or ends the film.
    fn shoot_search(&mut self, steps: usize, done: f32) -> Result<(), String> {
        let frames = steps.min(SEARCH_FRAMES / self.bones).max(1);
        let hold = (8.0 / (frames * self.bones) as f32).clamp(0.1, 0.9);
        for frame in 0..frames {
            self.studio.seek(steps * frame / frames)?;
            self.shoot(hold, done + 0.6 * frame as f32 / frames as f32)?;
        }
        self.studio.seek(steps)?;
        self.studio.pass(0.0);
        Ok(())
    }

    fn shoot_walk(&mut self, done: f32) -> Result<(), String> {
        let bones = self.bones;
        let frames = |seconds: f32, most: usize| ((seconds / BEAT).ceil() as usize).clamp(1, most / bones);
        let trace = self.studio.run()?.trace_seconds();
        for frame in 0..frames(trace, TRACE_FRAMES) {
            self.shoot(if frame == 0 { 0.5 } else { BEAT * 1.5 }, done)?;
            self.studio.pass(trace / frames(trace, TRACE_FRAMES) as f32 + 1e-4);
        }
        let walk = walk_seconds(self.studio.run()?);
        let walk_frames = frames(walk, WALK_FRAMES);
        self.studio.search().playing = true;
        for frame in 1..=walk_frames {
            if let Progress::Resting(_) = self.studio.run()?.progress {
                break;
            }
            self.shoot(BEAT, done + 0.4 * frame as f32 / walk_frames as f32)?;
            self.studio.pass(if frame < walk_frames { walk / walk_frames as f32 } else { LONG_ENOUGH });
        }
        // Paused, the cat goes on enjoying this bone and does not set out for the next.
        self.studio.search().playing = false;
        for _ in 0..3 {
            self.studio.pass(0.4);
            self.shoot(0.4, done + 0.4)?;
        }
        Ok(())
    }
}
