//! Starts Bevy quietly, and turns its start-up panics into advice.

use std::{
    env, fmt,
    panic::{self, AssertUnwindSafe},
    sync::OnceLock,
};

use bevy::{
    app::{PanicHandlerPlugin, PluginGroupBuilder},
    prelude::*,
    render::{
        RenderPlugin,
        settings::{Backends, RenderCreation, RenderResources, WgpuSettings},
    },
};

use crate::game::base::platform;

/// The exit code that Bevy gives Ctrl+C.
pub const INTERRUPTED: u8 = 130;

/// With no `renderer`, one is found.
pub fn plugins(window: WindowPlugin, renderer: Option<RenderResources>) -> PluginGroupBuilder {
    // Two threads a pool at least, so that one long task does not hold up every other.
    let mut task_pool_options = TaskPoolOptions::default();
    (
        task_pool_options.io.min_threads,
        task_pool_options.async_compute.min_threads,
    ) = (2, 2);
    let has_window = window.primary_window.is_some();
    let plugins = DefaultPlugins
        .set(TaskPoolPlugin { task_pool_options })
        .set(window)
        .add_before::<RenderPlugin>(Renderer(renderer))
        .disable::<RenderPlugin>()
        .disable::<PanicHandlerPlugin>();
    platform::adjust_plugins(plugins, has_window)
}

/// Adds Bevy's renderer once the display is open, since OpenGL cannot be started before.
struct Renderer(Option<RenderResources>);

impl Plugin for Renderer {
    fn build(&self, app: &mut App) {
        let usual = WgpuSettings::default();
        // Left to itself, Bevy might choose an OpenGL that it cannot put on the screen.
        let backends = usual.backends.map(|all| {
            if platform::IN_BROWSER {
                all
            } else {
                all - Backends::GL
            }
        });
        let render_creation = (self.0.clone().or_else(|| platform::fallback_renderer(app)))
            .map_or_else(
                || WgpuSettings { backends, ..usual }.into(),
                RenderCreation::Manual,
            );
        // The first frame is whole, which a recording relies on.
        app.add_plugins(RenderPlugin {
            render_creation,
            synchronous_pipeline_compilation: true,
            ..default()
        });
    }
}

/// Why the engine could not run.
#[derive(Debug, PartialEq, Eq)]
pub enum Failure {
    NoDisplay,
    NoDriver,
    NoLibrary(String),
    Other(String),
}

impl Failure {
    pub const RENDERER_STOPPED: &str = "the renderer stopped";

    pub fn stopped() -> Self {
        Self::Other(Self::RENDERER_STOPPED.into())
    }

    /// Bevy and winit report these only by panicking, so their words are all there is to go by.
    fn recognise(message: &str) -> Self {
        let words = message
            .split(|letter: char| !(letter.is_ascii_alphanumeric() || "-_.".contains(letter)));
        if let Some(library) = words
            .into_iter()
            .find(|word| word.starts_with("lib") && word.contains(".so"))
        {
            Self::NoLibrary(library.into())
        } else if [
            "Unable to find a GPU",
            "RequestDeviceError",
            "Failed to create wgpu surface",
        ]
        .iter()
        .any(|sign| message.contains(sign))
        {
            Self::NoDriver
        } else if message.contains("Failed to build event loop") {
            Self::NoDisplay
        } else {
            Self::Other(message.into())
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoDisplay => f.write_str("the display could not be opened"),
            Self::NoDriver => f.write_str(
                "no graphics driver was found. Install your card's Vulkan, Metal, DirectX 12 or OpenGL driver; on Debian or Ubuntu, \
                 `sudo apt install mesa-vulkan-drivers libvulkan1` works even with no card. `catstar solve --watch` needs none",
            ),
            Self::NoLibrary(library) => write!(
                f,
                "the window library {library} is missing. On Debian or Ubuntu: \
                 `sudo apt install libx11-6 libx11-xcb1 libxcursor1 libxi6 libxkbcommon-x11-0`. `catstar solve --watch` needs none"
            ),
            Self::Other(cause) => write!(f, "the game had to stop: {cause}. Set RUST_LOG=info to see the engine's log"),
        }
    }
}

pub fn guarded<T>(run: impl FnOnce() -> T) -> Result<T, Failure> {
    // The first panic is the cause; one on a worker thread sets off others.
    static CAUSE: OnceLock<String> = OnceLock::new();
    let usual_hook = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        CAUSE.get_or_init(|| panic.payload_as_str().unwrap_or("an unknown fault").into());
        if env::var_os("RUST_LOG").is_some() {
            usual_hook(panic);
        }
    }));
    panic::catch_unwind(AssertUnwindSafe(run))
        .map_err(|_| Failure::recognise(CAUSE.get().map_or("", String::as_str)))
}

#[cfg(test)]
mod tests {
    use super::Failure;

    #[test]
    fn a_missing_library_is_named() {
        let keyboard = Failure::recognise("Library libxkbcommon-x11.so could not be loaded.");
        assert_eq!(keyboard, Failure::NoLibrary("libxkbcommon-x11.so".into()));
        let cursor = Failure::recognise(
            "Failed to build event loop: OpenError { detail: \"opening library failed (libXcursor.so.1: cannot open\" }",
        );
        assert!(cursor.to_string().contains("libXcursor.so.1 is missing"));
    }
}
