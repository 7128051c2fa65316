//! The desktop: threads, folders, the system's dialogs and a second process.

mod disk;
mod recorder;

use std::{
    env, fs, io,
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

use bevy::{
    app::{PluginGroupBuilder, TerminalCtrlCHandlerPlugin},
    log::LogPlugin,
    prelude::*,
    render::{pipelined_rendering::PipelinedRenderingPlugin, settings::RenderResources},
    tasks::block_on,
    window::WindowResizeConstraints,
    winit::DisplayHandleWrapper,
};
use bevy_egui::{EguiClipboard, egui};
use etcetera::BaseStrategy;
use wgpu::{Backends, Instance, InstanceDescriptor};

pub use self::{disk::DISK, recorder::record_gif};
use super::{Arrival, Folders, Reply, opengl};
pub(crate) use crate::{formats::write_safely as save, pause::pause as next_turn};

/// A dialog that gives up sooner than anyone could press Cancel was never shown.
const NEVER_SHOWN: Duration = Duration::from_millis(900);

pub fn window() -> Window {
    let resize_constraints = WindowResizeConstraints {
        min_width: 640.0,
        min_height: 480.0,
        ..default()
    };
    Window {
        resize_constraints,
        ..default()
    }
}

pub fn adjust_plugins(plugins: PluginGroupBuilder, has_window: bool) -> PluginGroupBuilder {
    // A game that dozes would otherwise be left showing the frame before last.
    let plugins = plugins.disable::<PipelinedRenderingPlugin>();
    let plugins = if has_window {
        plugins
    } else {
        plugins.disable::<TerminalCtrlCHandlerPlugin>()
    };
    if env::var_os("RUST_LOG").is_some() {
        plugins
    } else {
        plugins.disable::<LogPlugin>()
    }
}

/// OpenGL, on a machine that has nothing newer. Otherwise Bevy finds its own renderer.
pub fn fallback_renderer(app: &App) -> Option<RenderResources> {
    let backends = Backends::from_env().unwrap_or(Backends::PRIMARY) - Backends::GL;
    let newer = Instance::new(InstanceDescriptor {
        backends,
        ..InstanceDescriptor::new_without_display_handle()
    });
    if !block_on(newer.enumerate_adapters(backends)).is_empty() {
        return None;
    }
    let display = app
        .world()
        .get_resource::<DisplayHandleWrapper>()
        .map(|display| Box::new(display.0.clone()) as _);
    let descriptor = InstanceDescriptor {
        display,
        ..InstanceDescriptor::new_without_display_handle()
    };
    block_on(opengl::connect(opengl::instance(descriptor), None))
}

/// What is tried for a letter that the game's own font lacks.
pub fn fallback_fonts() -> egui::FontDefinitions {
    default()
}

/// Whether fingers are the usual way to point.
pub fn is_handheld() -> bool {
    false
}

/// Work has a thread to itself, and need not make way for frames.
pub fn between_frames<F: Future>(work: F) -> F {
    work
}

pub fn folders() -> Folders {
    let base = etcetera::base_strategy::choose_native_strategy().ok();
    let config = base.as_ref().map(|base| {
        if cfg!(target_os = "macos") {
            base.data_dir()
        } else {
            base.config_dir()
        }
    });
    Folders {
        config: config.map(|folder| folder.join("catstar")),
        data: base.map(|base| base.data_dir().join("catstar")),
    }
}

/// Asks where to save a file that ends in `extension`, or with none, which map to open.
pub async fn choose_file(title: &str, extension: Option<&str>, suggestion: PathBuf) -> Reply {
    let asked = Instant::now();
    let dialog = rfd::AsyncFileDialog::new()
        .set_title(title)
        .set_directory(suggestion.parent().unwrap_or(&suggestion));
    let file = match extension {
        Some(extension) => {
            let name = suggestion.file_name().unwrap_or_default().to_string_lossy();
            dialog
                .add_filter(extension, &[extension])
                .set_file_name(name)
                .save_file()
                .await
        }
        // macOS merges the filters into one list of extensions, which would shut out every other file.
        None if cfg!(target_os = "macos") => dialog.pick_file().await,
        None => {
            let maps = [
                "txt", "csv", "tsv", "png", "pgm", "lay", "ber", "maze", "map", "tmx", "tmj",
                "json", "ldtk", "toml",
            ];
            dialog
                .add_filter("Maps", &maps)
                .add_filter("All files", &["*"])
                .pick_file()
                .await
        }
    };
    match file {
        Some(file) => Reply::Chosen(file.path().to_owned()),
        None if asked.elapsed() < NEVER_SHOWN => Reply::NoDialog,
        None => Reply::Cancelled,
    }
}

pub fn copy(gui: &egui::Context, text: String) {
    gui.copy_text(text);
}

/// The clipboard's contents, if they can be had at once. Otherwise they come as an arrival.
pub fn paste(clipboard: Option<&mut EguiClipboard>) -> Option<Arrival> {
    clipboard.map(|clipboard| Arrival::Text(clipboard.get_text().unwrap_or_default()))
}

/// The next thing that has come from outside, or why it could not. Here, winit brings dropped files.
pub fn next_arrival(_is_typing: bool) -> Option<Result<Arrival, String>> {
    None
}

/// The whole address of a link. The desktop knows of no page unless it is told.
pub fn address_with(fragment: &str) -> String {
    env::var("CATSTAR_PAGE")
        .unwrap_or_default()
        .split('#')
        .next()
        .unwrap_or_default()
        .to_owned()
        + fragment
}

/// Where to report each frame's state, if a test has asked for it.
pub fn probe() -> Option<impl Fn(&str) -> io::Result<()>> {
    let path = PathBuf::from(env::var_os("CATSTAR_PROBE")?);
    // Renamed into place, so that a reader never sees half of it.
    Some(move |state: &str| {
        let draft = Path::with_extension(&path, "new");
        fs::write(&draft, state).and_then(|()| fs::rename(&draft, &path))
    })
}
