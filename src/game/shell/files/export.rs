//! Pictures from the game: a PNG of what is on screen, and a GIF made by `catstar record`.

use std::{
    io::{self, BufRead, BufReader, Write},
    path::{Path, PathBuf},
    process::{Command, Stdio},
    sync::{
        Arc,
        atomic::{AtomicU32, Ordering},
    },
};

use bevy::render::view::screenshot::{Screenshot, ScreenshotCaptured};

use crate::game::shell::record::{PLAIN_PROGRESS, save_png};
use crate::game::world::prelude::*;
use crate::{Map, formats::to_text};

/// A picture to take, once the dialog that asked for it has left the screen.
#[derive(Resource)]
pub struct Snapshot {
    pub path: PathBuf,
    pub frames_to_wait: u8,
}

pub fn take_snapshot(
    mut commands: Commands,
    mut snapshot: ResMut<Snapshot>,
    mut cursor: ResMut<Cursor>,
    layout: Res<Layout>,
    gui: Res<Gui>,
) {
    cursor.tile = None;
    snapshot.frames_to_wait = snapshot.frames_to_wait.saturating_sub(1);
    if snapshot.frames_to_wait != 1 {
        return;
    }
    let (path, area) = (snapshot.path.clone(), layout.stage.union(layout.caption) * gui.pixels_per_point());
    commands.spawn(Screenshot::primary_window()).observe(
        move |captured: On<ScreenshotCaptured>, mut commands: Commands, mut notices: ResMut<Notices>| {
            commands.remove_resource::<Snapshot>();
            let window = captured.image.clone().try_into_dynamic().map_err(|error| error.to_string());
            let picture = window.map(|window| {
                window.crop_imm(area.min.x as u32, area.min.y as u32, area.width() as u32, area.height() as u32)
            });
            match picture.and_then(|picture| save_png(&path, &picture.into_rgb8())) {
                Ok(()) => notices.tell(format!("Saved {}.", path.display())),
                Err(problem) => notices.warn(problem),
            }
        },
    );
}

/// A GIF being drawn by a second process, so that the window stays lively.
#[derive(Resource)]
pub struct GifExport {
    percent: Arc<AtomicU32>,
    result: Pending<Result<String, String>>,
}

impl GifExport {
    pub fn start(map: Map, path: PathBuf) -> Self {
        let percent = Arc::new(AtomicU32::new(0));
        let progress = percent.clone();
        let result = Pending::io(async move {
            match record(&map, &path, &progress) {
                Ok(None) => Ok(format!("Saved {}.", path.display())),
                Ok(Some(complaint)) => Err(complaint),
                Err(error) => Err(format!("Could not start the recorder: {error}.")),
            }
        });
        Self { percent, result }
    }

    pub fn progress(&self) -> f32 {
        self.percent.load(Ordering::Relaxed) as f32 / 100.0
    }
}

pub fn collect_gif(mut commands: Commands, mut gif: ResMut<GifExport>, mut notices: ResMut<Notices>) {
    match gif.result.poll(&mut notices) {
        Some(Ok(saved)) => notices.tell(saved),
        Some(Err(problem)) => notices.warn(problem),
        None => {}
    }
    if !gif.result.is_working() {
        commands.remove_resource::<GifExport>();
    }
}

/// Gives the recorder's complaint, if it failed.
fn record(map: &Map, path: &Path, percent: &AtomicU32) -> io::Result<Option<String>> {
    let mut recorder = Command::new(std::env::current_exe()?);
    recorder.args(["record", "-", "--output"]).arg(std::path::absolute(path)?).env(PLAIN_PROGRESS, "1");
    let mut recorder = recorder.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::piped()).spawn()?;
    // If the recorder stops reading, its own message says why.
    let _ = recorder.stdin.take().map(|mut input| input.write_all(to_text(map).as_bytes()));
    let mut complaint = String::from("The recorder stopped.");
    for line in recorder.stderr.take().map(BufReader::new).into_iter().flat_map(BufRead::lines).map_while(Result::ok) {
        match line.parse() {
            Ok(done) => percent.store(done, Ordering::Relaxed),
            Err(_) => complaint = line,
        }
    }
    Ok((!recorder.wait()?.success()).then_some(complaint))
}
