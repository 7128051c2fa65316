//! `catstar record`: a PNG of one step, or a GIF of the whole run, drawn by the game itself.

mod gif;
mod studio;

use std::{env, io::Cursor, path::Path};

use image::{ImageFormat, RgbImage};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use self::{gif::Gif, studio::Studio};
use super::{engine, run::Progress};
use crate::{cli::Recording, formats::write_atomic};

/// With this variable set, progress is printed as a percentage a line, for the game to read.
pub(super) const PLAIN_PROGRESS: &str = "CATSTAR_PLAIN_PROGRESS";

/// The most frames for searching, tracing back and walking, shared between the bones.
const SEARCH_FRAMES: usize = 80;
const TRACE_FRAMES: usize = 12;
const WALK_FRAMES: usize = 48;
const MOST_BONES: usize = 12;
/// Seconds a frame while the cat walks.
const BEAT: f32 = 0.08;

pub(crate) fn record(Recording { map, out, step }: Recording) -> Result<(), String> {
    let still = out.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("png"));
    let bones = map.board.bones().len().min(MOST_BONES);
    let recorded = engine::guarded(|| {
        let mut studio = Studio::new(map);
        studio.finish_searching();
        let last = studio.runs().last_step();
        if let Some(step) = step.filter(|&step| step > last) {
            return Err(format!("--step {step} is past the end: this search has {last} steps"));
        }
        if still {
            show_step(&mut studio, step.unwrap_or(last));
            studio.runs().lanes[0].trace(f32::MAX);
            return save_png(&out, &studio.shoot(0.0)?);
        }
        let mut film = Film::new(studio, bones)?;
        film.shoot_run(step)?;
        save(&out, &film.gif.finish().map_err(|error| error.to_string())?)
    });
    recorded.map_err(|failure| failure.to_string())?
}

pub(super) fn save_png(path: &Path, picture: &RgbImage) -> Result<(), String> {
    let mut bytes = Cursor::new(Vec::new());
    picture.write_to(&mut bytes, ImageFormat::Png).map_err(|error| error.to_string())?;
    save(path, bytes.get_ref())
}

fn save(path: &Path, bytes: &[u8]) -> Result<(), String> {
    write_atomic(path, bytes).map_err(|error| format!("cannot write {}: {error}", path.display()))
}

fn show_step(studio: &mut Studio, step: usize) {
    studio.runs().seek(step);
    if studio.runs().lanes[0].outcome().is_some() {
        studio.finish_searching();
    }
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
    fn shoot(&mut self, animate: f32, hold: f32, done: f32) -> Result<(), String> {
        let percent = (100.0 * done / self.bones as f32) as u64;
        self.bar.set_position(percent);
        if env::var_os(PLAIN_PROGRESS).is_some() {
            eprintln!("{percent}");
        }
        self.gif.add(self.studio.shoot(animate)?, hold).map_err(|error| error.to_string())
    }

    /// The whole run, or only the search as far as `last_step`.
    fn shoot_run(&mut self, last_step: Option<usize>) -> Result<(), String> {
        for bone in 0..self.bones {
            let done = bone as f32;
            let steps = last_step.unwrap_or(self.studio.runs().last_step());
            self.shoot_search(steps, done)?;
            if self.studio.runs().lanes[0].progress == Progress::Searching {
                break;
            }
            self.shoot_walk(done + 0.6)?;
            let Some(errand) =
                self.studio.runs().next_errand().filter(|_| last_step.is_none() && bone + 1 < self.bones)
            else {
                break;
            };
            self.studio.runs().clear(Some(errand));
            self.studio.finish_searching();
        }
        self.shoot(0.0, 2.0, self.bones as f32)
    }

    fn shoot_search(&mut self, steps: usize, done: f32) -> Result<(), String> {
        let frames = steps.min(SEARCH_FRAMES / self.bones).max(1);
        let hold = (8.0 / (frames * self.bones) as f32).clamp(0.1, 0.9);
        // The trace back draws the last step.
        for frame in 0..frames + usize::from(steps < self.studio.runs().last_step()) {
            show_step(&mut self.studio, steps * frame / frames);
            self.shoot(0.0, hold, done + 0.6 * frame as f32 / frames as f32)?;
        }
        show_step(&mut self.studio, steps);
        Ok(())
    }

    fn shoot_walk(&mut self, done: f32) -> Result<(), String> {
        let (trace, walk) = {
            let lane = &self.studio.runs().lanes[0];
            (lane.trace_seconds(), lane.walk_seconds())
        };
        let frames = |seconds: f32, most: usize| ((seconds / BEAT).ceil() as usize).clamp(1, most / self.bones);
        let (trace_frames, walk_frames) = (frames(trace, TRACE_FRAMES), frames(walk, WALK_FRAMES));
        for frame in 0..trace_frames {
            self.shoot(0.0, if frame == 0 { 0.5 } else { BEAT * 1.5 }, done)?;
            self.studio.runs().lanes[0].trace(trace / trace_frames as f32);
        }
        self.studio.runs().lanes[0].trace(f32::MAX);
        self.studio.runs().lanes[0].walk(0.0);
        for frame in 0..walk_frames {
            self.shoot(BEAT, BEAT, done + 0.4 * frame as f32 / walk_frames as f32)?;
            self.studio.runs().lanes[0].walk(walk / walk_frames as f32);
        }
        self.studio.runs().lanes[0].walk(1000.0);
        (0..3).try_for_each(|_| self.shoot(0.4, 0.4, done + 0.4))
    }
}
