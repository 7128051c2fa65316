//! Saves a PNG of what is on the screen, or a GIF of the whole run.
//!
//! Both take more than one frame. Each is a resource that exists while its work is under way, and
//! its systems run only then.

use std::{
    path::{Path, PathBuf},
    sync::{
        Arc,
        atomic::{AtomicU32, Ordering},
    },
};

use bevy::{
    prelude::*,
    render::view::screenshot::{Screenshot, ScreenshotCaptured},
};
use bevy_egui::egui;

use crate::game::base::{
    GameAppExt, Notices, Operation, Phase, Settings,
    gui::{Gui, ScreenLayout},
    platform,
    task::BackgroundJob,
};
use crate::game::shell::record::save_png;
use crate::game::world::cursor::Cursor;
use crate::{Map, formats::to_text};

/// The screenshot waits this many frames, for the dialog that asked for it to leave the screen.
const FRAMES_BEFORE_SCREENSHOT: u8 = 4;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (hide_cursor, request_screenshot)
            .run_if(resource_exists::<PictureExport>)
            .in_set(Phase::Camera),
    );
    app.redraw_while(resource_exists::<PictureExport>);
    app.add_systems(
        Update,
        finish_gif
            .run_if(resource_exists::<GifExport>)
            .in_set(Phase::Input),
    );
}

/// What to tell the player once a file has been written.
pub(super) fn saved_message(path: &Path) -> String {
    if platform::IN_BROWSER {
        format!("Downloaded {}.", path.display())
    } else {
        format!("Saved {}.", path.display())
    }
}

/// A picture that is about to be taken.
#[derive(Resource)]
pub struct PictureExport {
    path: PathBuf,
    frames_waited: u8,
}

impl PictureExport {
    pub(super) fn new(path: PathBuf) -> Self {
        Self {
            path,
            frames_waited: 0,
        }
    }
}

/// Keeps the cursor's outline out of the picture. This changes [`Cursor`] directly, because it must
/// happen in each frame after the pointer has set the cursor and before anything draws it.
fn hide_cursor(mut cursor: ResMut<Cursor>) {
    cursor.tile = None;
}

fn request_screenshot(
    mut commands: Commands,
    mut export: ResMut<PictureExport>,
    layout: Res<ScreenLayout>,
    gui: Res<Gui>,
) {
    export.frames_waited = export.frames_waited.saturating_add(1);
    if export.frames_waited != FRAMES_BEFORE_SCREENSHOT {
        return;
    }
    let request = PictureRequest {
        path: export.path.clone(),
        pixels: layout.stage.union(layout.caption) * gui.pixels_per_point(),
    };
    // A screenshot is an entity. Some frames later, its observer is given the pixels.
    commands
        .spawn((Screenshot::primary_window(), request))
        .observe(save_screenshot);
}

/// Which part of a screenshot to save, and where.
#[derive(Component)]
struct PictureRequest {
    path: PathBuf,
    /// The board and its caption, without the bars and panels.
    pixels: egui::Rect,
}

fn save_screenshot(
    captured: On<ScreenshotCaptured>,
    mut commands: Commands,
    mut notices: ResMut<Notices>,
    requests: Query<&PictureRequest>,
) {
    commands.remove_resource::<PictureExport>();
    let Ok(request) = requests.get(captured.entity) else {
        return;
    };
    match request.crop_and_save(captured.image.clone()) {
        Ok(()) => notices.tell(saved_message(&request.path)),
        Err(problem) => notices.report_failure(Operation::Save, problem),
    }
}

impl PictureRequest {
    fn crop_and_save(&self, screenshot: Image) -> Result<(), String> {
        let whole_window = screenshot
            .try_into_dynamic()
            .map_err(|error| error.to_string())?;
        let picture = whole_window.crop_imm(
            self.pixels.left() as u32,
            self.pixels.top() as u32,
            self.pixels.width() as u32,
            self.pixels.height() as u32,
        );
        save_png(&self.path, &picture.into_rgb8())
    }
}

/// A GIF that is being drawn in the background.
#[derive(Resource)]
pub struct GifExport {
    path: PathBuf,
    /// How much is done. The job writes this from its own thread.
    percent: Arc<AtomicU32>,
    job: BackgroundJob<Result<(), String>>,
}

impl GifExport {
    pub(super) fn start(map: &Map, settings: Settings, path: PathBuf) -> Self {
        let percent = Arc::new(AtomicU32::new(0));
        let shared_percent = Arc::clone(&percent);
        let on_progress = move |done| shared_percent.store(done, Ordering::Relaxed);
        let recording = platform::record_gif(to_text(map), settings, path.clone(), on_progress);
        Self {
            path,
            percent,
            job: BackgroundJob::io(recording),
        }
    }

    /// How much is done, from 0 to 1.
    pub fn progress(&self) -> f32 {
        self.percent.load(Ordering::Relaxed) as f32 / 100.0
    }
}

fn finish_gif(mut commands: Commands, mut gif: ResMut<GifExport>, mut notices: ResMut<Notices>) {
    match gif.job.poll(&mut notices) {
        Some(Ok(())) => notices.tell(saved_message(&gif.path)),
        Some(Err(problem)) => notices.report_failure(Operation::Save, problem),
        None => {}
    }
    if !gif.job.is_working() {
        commands.remove_resource::<GifExport>();
    }
}
