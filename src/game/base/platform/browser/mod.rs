//! The game in a browser, which has one thread, local storage in place of folders, and downloads in
//! place of saved files.
//!
//! `desktop` says what each function is for. The comments here say only what is different.

mod disk;
pub mod host;

use std::{
    future, io,
    path::{Path, PathBuf},
    pin::pin,
    task::Poll,
    time::Duration,
};

use bevy::{
    app::PluginGroupBuilder, platform::time::Instant, prelude::*, render::settings::RenderResources,
};
use bevy_egui::{EguiClipboard, egui};
use js_sys::Uint8Array;
use wasm_bindgen::{JsCast, closure::Closure};
use wasm_bindgen_futures::JsFuture;
use wgpu::{
    InstanceDescriptor, SurfaceTarget,
    rwh::{DisplayHandle, HandleError, HasDisplayHandle},
};

pub use self::{disk::DISK, host::is_handheld};
use super::{
    common::{Arrival, FileDialogResult, Folders},
    opengl,
};
use crate::{
    formats::{MapFile, link::WebLink},
    game::base::settings::Settings,
};

/// How long slow work may use the thread before it lets a frame be drawn.
const TIME_SLICE: Duration = Duration::from_millis(12);

/// The window is the page's canvas, which can be of any size.
pub fn window() -> Window {
    let resize_constraints = WindowResizeConstraints {
        min_width: 1.0,
        min_height: 1.0,
        ..default()
    };
    Window {
        canvas: Some("#game".into()),
        resize_constraints,
        fit_canvas_to_parent: true,
        // `host.js` decides which keys and gestures keep their usual meaning in the browser.
        prevent_default_event_handling: false,
        ..default()
    }
}

/// Only the page writes to the log. The worker that draws a GIF has no window.
pub fn adjust_plugins(plugins: PluginGroupBuilder, has_window: bool) -> PluginGroupBuilder {
    if has_window {
        plugins
    } else {
        plugins.disable::<bevy::log::LogPlugin>()
    }
}

/// On the page, Bevy starts WebGL by itself.
pub fn fallback_renderer(_app: &App) -> Option<RenderResources> {
    None
}

/// Only egui's monospaced font. Its emoji fonts would be a tenth of the download.
pub fn fallback_fonts() -> egui::FontDefinitions {
    let hack = egui::FontData::from_static(epaint_default_fonts::HACK_REGULAR);
    let mut fonts = egui::FontDefinitions::empty();
    fonts.font_data.insert("Hack".into(), hack.into());
    fonts
        .families
        .insert(egui::FontFamily::Monospace, vec!["Hack".into()]);
    fonts
}

/// Starts WebGL in the worker that draws a GIF. The desktop has no such function.
pub async fn offscreen_renderer() -> Option<RenderResources> {
    let descriptor = InstanceDescriptor::new_with_display_handle(Box::new(WebDisplay));
    let instance = opengl::instance(descriptor);
    let surface = instance
        .create_surface(SurfaceTarget::OffscreenCanvas(host::canvas()))
        .ok()?;
    opengl::connect(instance, Some(&surface)).await
}

/// wgpu makes no surface without a display, although a browser's display holds no information.
#[derive(Debug)]
struct WebDisplay;

impl HasDisplayHandle for WebDisplay {
    fn display_handle(&self) -> Result<DisplayHandle<'_>, HandleError> {
        Ok(DisplayHandle::web())
    }
}

/// Lets the browser draw and handle its events.
pub async fn next_turn() {
    let _ = JsFuture::from(host::next_turn()).await;
}

/// Does `work` in short slices, and lets the browser draw between them.
///
/// `work` is polled in a tight loop, so it must wait for nothing except its own pauses.
pub async fn between_frames<F: Future>(work: F) -> F::Output {
    let mut work = pin!(work);
    loop {
        next_turn().await;
        let deadline = Instant::now() + TIME_SLICE;
        while Instant::now() < deadline {
            // This runs `work` as far as its next pause. Awaiting `work` would run it to the end.
            let state = future::poll_fn(|context| Poll::Ready(work.as_mut().poll(context))).await;
            if let Poll::Ready(value) = state {
                return value;
            }
        }
    }
}

/// The folder is only a prefix for the keys in local storage.
pub fn folders() -> Folders {
    Folders {
        config: Some("catstar".into()),
        data: Some("catstar".into()),
    }
}

/// Never waits. To save, the game starts a download, and the browser may then ask where to put it.
/// To open, the browser shows its picker, and the files come later from [`next_arrival`].
#[allow(
    clippy::unused_async,
    reason = "the desktop's has to wait for an answer"
)]
pub async fn choose_file(
    _title: &str,
    extension: Option<&str>,
    suggestion: PathBuf,
) -> FileDialogResult {
    if extension.is_some() {
        return FileDialogResult::Chosen(suggestion);
    }
    host::pick();
    FileDialogResult::Cancelled
}

/// Starts a download. The page is not told whether it succeeds.
#[expect(clippy::unnecessary_wraps, reason = "on the desktop it can fail")]
pub fn save(path: &Path, bytes: &[u8]) -> io::Result<()> {
    host::download(&path.to_string_lossy(), bytes);
    Ok(())
}

/// Draws the GIF in a web worker, and then downloads it.
pub async fn record_gif(
    map_text: String,
    settings: Settings,
    path: PathBuf,
    progress: impl Fn(u32) + 'static,
) -> Result<(), String> {
    let settings = serde_json::to_string(&settings).map_err(|error| error.to_string())?;
    let progress = Closure::<dyn Fn(u32)>::new(progress).into_js_value();
    let promise = host::record_gif(&map_text, &settings, progress.unchecked_ref());
    let gif = JsFuture::from(promise).await.map_err(|thrown| {
        let cause = host::error_message(&thrown);
        format!("The GIF could not be drawn: {cause}.")
    })?;
    let bytes = Uint8Array::new(&gif).to_vec();
    save(&path, &bytes).map_err(|error| error.to_string())
}

pub fn copy(_context: &egui::Context, text: String) {
    host::copy(&text);
}

/// A browser hands over the clipboard only later, so the text comes from [`next_arrival`].
pub fn paste(_clipboard: Option<&mut EguiClipboard>) -> Option<Arrival> {
    host::paste();
    None
}

pub fn next_arrival(is_typing: bool) -> Option<Result<Arrival, String>> {
    let event = host::next_arrival()?;
    let text = event.text();
    match event.kind().as_str() {
        "files" => {
            let file = map_file_in(&event)?;
            Some(Ok(Arrival::File(file)))
        }
        // While the player is typing, egui pastes the same text into its field.
        "paste" if is_typing => None,
        "address" if WebLink::parse(&text).is_none() => None,
        "paste" | "address" => Some(Ok(Arrival::Text(text))),
        _ => Some(Err(text)),
    }
}

/// Finds the map among the files of an event. The others may be its tilesets or its levels.
fn map_file_in(event: &host::HostEvent) -> Option<MapFile> {
    let contents = event
        .contents()
        .to_vec()
        .into_iter()
        .map(|bytes| Uint8Array::new(&bytes).to_vec());
    MapFile::among(event.names().into_iter().zip(contents).collect())
}

/// Also shows the link in the address bar, in case the browser refuses to copy it.
pub fn address_with(fragment: &str) -> String {
    host::show_address(fragment)
}

pub fn clear_address() {
    host::show_address("");
}

/// A test asks for the state by putting `?probe` in the address.
pub fn probe() -> Option<impl Fn(&str) -> io::Result<()>> {
    host::is_probed().then_some(|state: &str| {
        host::probe(state);
        Ok(())
    })
}
