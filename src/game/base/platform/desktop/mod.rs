//! The game on a desktop, which has threads, folders, the system's file dialogs, and other
//! processes.
//!
//! `browser` has a function of the same name for each one here. Some of these do nothing, and exist
//! only because the browser's version has work to do.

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
use etcetera::{BaseStrategy, base_strategy::choose_native_strategy};
use rfd::AsyncFileDialog;
use wgpu::{Backends, Instance, InstanceDescriptor};

pub use self::{disk::DISK, recorder::record_gif};
use super::{
    common::{Arrival, FileDialogResult, Folders},
    opengl,
};
use crate::{formats::write_safely, pause::pause};

/// Nobody can cancel a dialog faster than this. One that ends sooner with no file was never shown.
const QUICKEST_CANCEL: Duration = Duration::from_millis(900);

/// The kinds of file that the Open dialog shows at first.
const MAP_EXTENSIONS: &[&str] = &[
    // Text and tables.
    "txt", "csv", "tsv", "lay", "ber", "maze", "map", "toml",
    // Pictures, and a robot's map.
    "png", "bmp", "jpg", "jpeg", "pgm", "yaml", "yml", // Level editors.
    "tmx", "tmj", "json", "ldtk", // Graphs, and programs that hold a graph or a board.
    "dot", "gv", "graphml", "gexf", "gr", "tgf", "mmd", "edgelist", "py", "js",
];

/// The window's settings that depend on the platform.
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

/// Removes those of Bevy's default plugins that the game does not want on this platform.
pub fn adjust_plugins(mut plugins: PluginGroupBuilder, has_window: bool) -> PluginGroupBuilder {
    // Pipelined rendering draws each frame while the next is being worked out. A window that then
    // went idle would be left one frame behind.
    plugins = plugins.disable::<PipelinedRenderingPlugin>();
    if !has_window {
        // Ctrl+C should end `catstar record` at once, as it ends any other command.
        plugins = plugins.disable::<TerminalCtrlCHandlerPlugin>();
    }
    if env::var_os("RUST_LOG").is_none() {
        plugins = plugins.disable::<LogPlugin>();
    }
    plugins
}

/// Starts OpenGL on a machine that has nothing newer. With `None`, Bevy chooses a renderer itself.
pub fn fallback_renderer(app: &App) -> Option<RenderResources> {
    if has_newer_than_opengl() {
        return None;
    }
    let mut descriptor = InstanceDescriptor::new_without_display_handle();
    if let Some(DisplayHandleWrapper(display)) = app.world().get_resource() {
        descriptor.display = Some(Box::new(display.clone()));
    }
    block_on(opengl::connect(opengl::instance(descriptor), None))
}

/// Whether wgpu can draw with Vulkan, Metal or Direct3D 12. `WGPU_BACKEND` can rule those out.
fn has_newer_than_opengl() -> bool {
    let backends = Backends::from_env().unwrap_or(Backends::PRIMARY) - Backends::GL;
    let instance = Instance::new(InstanceDescriptor {
        backends,
        ..InstanceDescriptor::new_without_display_handle()
    });
    let adapters = block_on(instance.enumerate_adapters(backends));
    !adapters.is_empty()
}

/// The fonts that are tried for a character that the game's own font lacks.
pub fn fallback_fonts() -> egui::FontDefinitions {
    egui::FontDefinitions::default()
}

/// Whether the player is expected to point with a finger.
pub fn is_handheld() -> bool {
    false
}

/// Lets other work run for a moment.
pub async fn next_turn() {
    pause().await;
}

/// Wraps slow work so that frames are still drawn while it runs. Here it has a thread of its own,
/// so nothing is needed.
pub fn between_frames<F: Future>(work: F) -> F {
    work
}

/// The folders in which this operating system expects a program to save its files.
pub fn folders() -> Folders {
    let Ok(system) = choose_native_strategy() else {
        return Folders {
            config: None,
            data: None,
        };
    };
    // On macOS, the folder for configuration is meant only for files that the system manages.
    let config = if cfg!(target_os = "macos") {
        system.data_dir()
    } else {
        system.config_dir()
    };
    Folders {
        config: Some(config.join("catstar")),
        data: Some(system.data_dir().join("catstar")),
    }
}

/// Asks where to save a file that ends in `extension`. With no extension, asks which map to open.
pub async fn choose_file(
    title: &str,
    extension: Option<&str>,
    suggestion: PathBuf,
) -> FileDialogResult {
    let opened_at = Instant::now();
    let dialog = AsyncFileDialog::new()
        .set_title(title)
        .set_directory(suggestion.parent().unwrap_or(&suggestion));
    let file = if let Some(extension) = extension {
        let name = suggestion.file_name().unwrap_or_default().to_string_lossy();
        dialog
            .add_filter(extension, &[extension])
            .set_file_name(name)
            .save_file()
            .await
    } else {
        with_map_filters(dialog).pick_file().await
    };

    match file {
        Some(file) => FileDialogResult::Chosen(file.path().to_owned()),
        None if opened_at.elapsed() < QUICKEST_CANCEL => FileDialogResult::NoDialog,
        None => FileDialogResult::Cancelled,
    }
}

fn with_map_filters(dialog: AsyncFileDialog) -> AsyncFileDialog {
    // macOS merges all filters into one list of extensions, so no other file could be opened there.
    if cfg!(target_os = "macos") {
        return dialog;
    }
    dialog
        .add_filter("Maps", MAP_EXTENSIONS)
        .add_filter("All files", &["*"])
}

/// Saves a file that the player has asked for, such as a board or a picture.
pub fn save(path: &Path, bytes: &[u8]) -> io::Result<()> {
    write_safely(path, bytes)
}

/// Puts `text` on the clipboard.
pub fn copy(context: &egui::Context, text: String) {
    context.copy_text(text);
}

/// Returns what is on the clipboard, if the platform can tell at once. If it cannot, the text comes
/// later from [`next_arrival`].
pub fn paste(clipboard: Option<&mut EguiClipboard>) -> Option<Arrival> {
    let text = clipboard?.get_text().unwrap_or_default();
    Some(Arrival::Text(text))
}

/// Takes the next thing that has come from outside the game, or the reason why it could not be
/// read. Nothing comes this way on the desktop, where Bevy itself reports dropped files.
pub fn next_arrival(_is_typing: bool) -> Option<Result<Arrival, String>> {
    None
}

/// Makes a whole link from its `fragment`, which is the part from `#` on. The desktop knows the
/// page's address only if the variable `CATSTAR_PAGE` holds it.
pub fn address_with(fragment: &str) -> String {
    let page = env::var("CATSTAR_PAGE").unwrap_or_default();
    match page.split_once('#') {
        Some((address, _old_fragment)) => format!("{address}{fragment}"),
        None => format!("{page}{fragment}"),
    }
}

/// Takes any link out of the address bar. The desktop has none.
pub fn clear_address() {}

/// Returns a function that reports the game's state, if a test has asked for that. A test asks by
/// naming a file in the variable `CATSTAR_PROBE`.
pub fn probe() -> Option<impl Fn(&str) -> io::Result<()>> {
    let path = PathBuf::from(env::var_os("CATSTAR_PROBE")?);
    Some(move |state: &str| {
        // The file is written under another name first, so that a reader never sees half of it.
        let temporary = path.with_extension("new");
        fs::write(&temporary, state)?;
        fs::rename(&temporary, &path)
    })
}
