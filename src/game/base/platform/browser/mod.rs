//! The browser: one thread, local storage, pickers and downloads. `desktop` says what each name is for.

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
use super::{Arrival, Folders, Reply, opengl};
use crate::{
    formats::{MapFile, link::Link},
    game::base::Settings,
};

/// How long slow work may keep the thread before a frame gets its turn.
const SLICE: Duration = Duration::from_millis(12);

/// The page's script chooses which keys and gestures the browser is to keep.
pub fn window() -> Window {
    let resize_constraints = WindowResizeConstraints {
        min_width: 1.0,
        min_height: 1.0,
        ..default()
    };
    let canvas = Some("#game".into());
    Window {
        canvas,
        resize_constraints,
        fit_canvas_to_parent: true,
        prevent_default_event_handling: false,
        ..default()
    }
}

pub fn adjust_plugins(plugins: PluginGroupBuilder, has_window: bool) -> PluginGroupBuilder {
    if has_window {
        plugins
    } else {
        plugins.disable::<bevy::log::LogPlugin>()
    }
}

pub fn fallback_renderer(_: &App) -> Option<RenderResources> {
    None
}

/// Only the monospaced one: the emoji would be a tenth of the download.
pub fn fallback_fonts() -> egui::FontDefinitions {
    let mut fonts = egui::FontDefinitions::empty();
    fonts.font_data.insert(
        "Hack".into(),
        egui::FontData::from_static(epaint_default_fonts::HACK_REGULAR).into(),
    );
    fonts
        .families
        .insert(egui::FontFamily::Monospace, vec!["Hack".into()]);
    fonts
}

/// WebGL in a worker.
pub async fn offscreen_renderer() -> Option<RenderResources> {
    /// wgpu makes no surface without one.
    #[derive(Debug)]
    struct Web;
    impl HasDisplayHandle for Web {
        fn display_handle(&self) -> Result<DisplayHandle<'_>, HandleError> {
            Ok(DisplayHandle::web())
        }
    }
    let instance = opengl::instance(InstanceDescriptor::new_with_display_handle(Box::new(Web)));
    let surface = instance
        .create_surface(SurfaceTarget::OffscreenCanvas(host::canvas()))
        .ok()?;
    opengl::connect(instance, Some(&surface)).await
}

/// Lets the browser draw, and see to its events.
pub async fn next_turn() {
    let _ = JsFuture::from(host::next_turn()).await;
}

/// Does `work` a slice at a time. It must wait for nothing but its own pauses.
pub async fn between_frames<F: Future>(work: F) -> F::Output {
    let mut work = pin!(work);
    loop {
        next_turn().await;
        let deadline = Instant::now() + SLICE;
        while Instant::now() < deadline {
            if let Poll::Ready(value) =
                future::poll_fn(|context| Poll::Ready(work.as_mut().poll(context))).await
            {
                return value;
            }
        }
    }
}

pub fn folders() -> Folders {
    Folders {
        config: Some("catstar".into()),
        data: Some("catstar".into()),
    }
}

/// What is picked comes as an arrival. What is saved is a download, and the browser asks where if it wants to.
#[expect(
    clippy::unused_async,
    reason = "the desktop's has to wait for an answer"
)]
pub async fn choose_file(_title: &str, extension: Option<&str>, suggestion: PathBuf) -> Reply {
    if extension.is_some() {
        return Reply::Chosen(suggestion);
    }
    host::pick();
    Reply::Cancelled
}

#[expect(clippy::unnecessary_wraps, reason = "on the desktop it can fail")]
pub fn save(path: &Path, bytes: &[u8]) -> io::Result<()> {
    host::download(&path.to_string_lossy(), bytes);
    Ok(())
}

pub async fn record_gif(
    text: String,
    settings: Settings,
    path: PathBuf,
    progress: impl Fn(u32) + 'static,
) -> Result<(), String> {
    let settings = serde_json::to_string(&settings).map_err(|error| error.to_string())?;
    let progress = Closure::<dyn Fn(u32)>::new(progress).into_js_value();
    let gif = JsFuture::from(host::record_gif(&text, &settings, progress.unchecked_ref())).await;
    let gif =
        gif.map_err(|thrown| format!("The GIF could not be drawn: {}.", host::cause(&thrown)))?;
    save(&path, &Uint8Array::new(&gif).to_vec()).map_err(|error| error.to_string())
}

pub fn copy(_: &egui::Context, text: String) {
    host::copy(&text);
}

pub fn paste(_: Option<&mut EguiClipboard>) -> Option<Arrival> {
    host::paste();
    None
}

pub fn next_arrival(is_typing: bool) -> Option<Result<Arrival, String>> {
    let arrival = host::next_arrival()?;
    let text = arrival.text();
    match arrival.kind().as_str() {
        "files" => {
            let contents = arrival
                .contents()
                .to_vec()
                .into_iter()
                .map(|bytes| Uint8Array::new(&bytes).to_vec());
            MapFile::among(arrival.names().into_iter().zip(contents).collect())
                .map(|file| Ok(Arrival::File(file)))
        }
        // egui has the same text for its field.
        "paste" => (!is_typing).then_some(Ok(Arrival::Text(text))),
        "address" => Link::parse(&text)
            .is_some()
            .then_some(Ok(Arrival::Text(text))),
        _ => Some(Err(text)),
    }
}

/// The address bar shows it too, for where the clipboard is out of reach.
pub fn address_with(fragment: &str) -> String {
    host::show_address(fragment)
}

pub fn probe() -> Option<impl Fn(&str) -> io::Result<()>> {
    host::is_probed().then_some(|state: &str| {
        host::probe(state);
        Ok(())
    })
}
