//! Pictures from the game: a PNG of what is on screen, and a GIF of the whole run.

use std::{
    path::PathBuf,
    sync::{
        Arc,
        atomic::{AtomicU32, Ordering},
    },
};

use bevy::{
    prelude::*,
    render::view::screenshot::{Screenshot, ScreenshotCaptured},
};

use super::saved;
use crate::game::base::{
    Notices, Settings,
    gui::{Gui, ScreenLayout},
    platform,
    task::BackgroundJob,
};
use crate::game::shell::record::save_png;
use crate::game::world::cursor::Cursor;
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
    layout: Res<ScreenLayout>,
    gui: Res<Gui>,
) {
    cursor.tile = None;
    snapshot.frames_to_wait = snapshot.frames_to_wait.saturating_sub(1);
    if snapshot.frames_to_wait != 1 {
        return;
    }
    let (path, area) = (
        snapshot.path.clone(),
        layout.stage.union(layout.caption) * gui.pixels_per_point(),
    );
    commands.spawn(Screenshot::primary_window()).observe(
        move |captured: On<ScreenshotCaptured>,
              mut commands: Commands,
              mut notices: ResMut<Notices>| {
            commands.remove_resource::<Snapshot>();
            let window = captured
                .image
                .clone()
                .try_into_dynamic()
                .map_err(|error| error.to_string());
            let picture = window.map(|window| {
                window.crop_imm(
                    area.min.x as u32,
                    area.min.y as u32,
                    area.width() as u32,
                    area.height() as u32,
                )
            });
            match picture.and_then(|picture| save_png(&path, &picture.into_rgb8())) {
                Ok(()) => notices.tell(saved(&path)),
                Err(problem) => notices.warn(problem),
            }
        },
    );
}

/// A GIF being drawn in the background.
#[derive(Resource)]
pub struct GifExport {
    percent: Arc<AtomicU32>,
    result: BackgroundJob<Result<String, String>>,
}

impl GifExport {
    pub fn start(map: &Map, settings: Settings, path: PathBuf) -> Self {
        let percent = Arc::new(AtomicU32::new(0));
        let (text, shared, done) = (to_text(map), percent.clone(), saved(&path));
        let recording = platform::record_gif(text, settings, path, move |now| {
            shared.store(now, Ordering::Relaxed);
        });
        let result = BackgroundJob::io(async { recording.await.map(|()| done) });
        Self { percent, result }
    }

    pub fn progress(&self) -> f32 {
        self.percent.load(Ordering::Relaxed) as f32 / 100.0
    }
}

pub fn collect_gif(
    mut commands: Commands,
    mut gif: ResMut<GifExport>,
    mut notices: ResMut<Notices>,
) {
    match gif.result.poll(&mut notices) {
        Some(Ok(saved)) => notices.tell(saved),
        Some(Err(problem)) => notices.warn(problem),
        None => {}
    }
    if !gif.result.is_working() {
        commands.remove_resource::<GifExport>();
    }
}
