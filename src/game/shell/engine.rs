//! Starts Bevy, and tells the player what to do if it cannot run on this machine.
//!
//! Bevy reports a missing driver or library by panicking. A player needs to know what to install,
//! so [`run`] catches the panic and turns it into advice.

use std::fmt;

use bevy::{
    app::{PanicHandlerPlugin, PluginGroupBuilder},
    prelude::*,
    render::{
        RenderPlugin,
        settings::{Backends, RenderCreation, RenderResources, WgpuSettings},
    },
};

use super::panics::{self, Crash};
use crate::game::base::platform;

/// With two threads in a pool, one long task does not hold up every other.
const MIN_POOL_THREADS: usize = 2;

/// Parts of the messages with which Bevy panics when it has no graphics driver.
const NO_DRIVER_MESSAGES: [&str; 3] = [
    "Unable to find a GPU",
    "RequestDeviceError",
    "Failed to create wgpu surface",
];
const NO_DISPLAY_MESSAGE: &str = "Failed to build event loop";

/// All that is known when the renderer fails, since it gives its reasons only to the log.
pub const RENDERER_STOPPED: &str = "the renderer stopped";

/// Bevy's default plugins, with the changes that the game needs. If no `renderer` is given, the
/// best one on this machine is used.
pub fn plugins(window: WindowPlugin, renderer: Option<RenderResources>) -> PluginGroupBuilder {
    let mut task_pool_options = TaskPoolOptions::default();
    task_pool_options.io.min_threads = MIN_POOL_THREADS;
    task_pool_options.async_compute.min_threads = MIN_POOL_THREADS;

    let has_window = window.primary_window.is_some();
    let plugins = DefaultPlugins
        .set(TaskPoolPlugin { task_pool_options })
        .set(window)
        .add_before::<RenderPlugin>(LateRenderPlugin { renderer })
        .disable::<RenderPlugin>()
        .disable::<PanicHandlerPlugin>()
        .add(panic_log_plugin);
    platform::adjust_plugins(plugins, has_window)
}

fn panic_log_plugin(app: &mut App) {
    app.add_systems(First, panics::count_frame);
}

/// Takes the place of Bevy's `RenderPlugin`, and chooses that plugin's settings only when its turn
/// comes. By then the display is open, and OpenGL cannot be started before that.
struct LateRenderPlugin {
    renderer: Option<RenderResources>,
}

impl Plugin for LateRenderPlugin {
    fn build(&self, app: &mut App) {
        let renderer = self
            .renderer
            .clone()
            .or_else(|| platform::fallback_renderer(app));
        let render_creation = match renderer {
            Some(renderer) => RenderCreation::Manual(renderer),
            None => automatic_settings().into(),
        };
        app.add_plugins(RenderPlugin {
            render_creation,
            // Otherwise the first frames would lack whatever had no shader yet, in a recording too.
            synchronous_pipeline_compilation: true,
            ..default()
        });
    }
}

/// The settings with which Bevy chooses a renderer itself.
fn automatic_settings() -> WgpuSettings {
    let mut settings = WgpuSettings::default();
    // On a desktop, Bevy might choose an OpenGL that it cannot put on the screen.
    if !platform::IN_BROWSER
        && let Some(backends) = &mut settings.backends
    {
        backends.remove(Backends::GL);
    }
    settings
}

/// Runs `game`, which builds and runs an `App`. A panic that ends it becomes an error.
pub fn run<T>(game: impl FnOnce() -> T) -> Result<T, EngineError> {
    panics::catch_crash(game).map_err(EngineError::from)
}

/// Why Bevy could not run.
#[derive(Debug, PartialEq, Eq)]
pub enum EngineError {
    NoDisplay,
    NoDriver,
    NoLibrary(String),
    Other(String),
}

impl EngineError {
    pub fn renderer_stopped() -> Self {
        Self::Other(RENDERER_STOPPED.into())
    }

    /// Recognises the panics that the player can do something about. Bevy and winit give no error
    /// type for them, so only the message tells them apart.
    fn recognise(message: &str) -> Option<Self> {
        if let Some(library) = library_named_in(message) {
            Some(Self::NoLibrary(library.into()))
        } else if NO_DRIVER_MESSAGES.iter().any(|part| message.contains(part)) {
            Some(Self::NoDriver)
        } else if message.contains(NO_DISPLAY_MESSAGE) {
            Some(Self::NoDisplay)
        } else {
            None
        }
    }
}

/// Finds a name such as `libXcursor.so.1`.
fn library_named_in(message: &str) -> Option<&str> {
    let is_in_name = |letter: char| letter.is_ascii_alphanumeric() || "-_.".contains(letter);
    message
        .split(|letter| !is_in_name(letter))
        .find(|word| word.starts_with("lib") && word.contains(".so"))
}

impl From<Crash> for EngineError {
    fn from(crash: Crash) -> Self {
        if let Some(cause) = &crash.cause
            && let Some(error) = Self::recognise(&cause.message)
        {
            return error;
        }
        Self::recognise(&crash.fatal.message).unwrap_or_else(|| Self::Other(crash.to_string()))
    }
}

impl fmt::Display for EngineError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoDisplay => f.write_str("the display could not be opened"),
            Self::NoDriver => f.write_str(
                "no graphics driver was found. Install your card's Vulkan, Metal, DirectX 12 or \
                 OpenGL driver; on Debian or Ubuntu, \
                 `sudo apt install mesa-vulkan-drivers libvulkan1` works even with no card. \
                 `catstar solve --watch` needs none",
            ),
            Self::NoLibrary(library) => write!(
                f,
                "the window library {library} is missing. On Debian or Ubuntu: \
                 `sudo apt install libx11-6 libx11-xcb1 libxcursor1 libxi6 libxkbcommon-x11-0`. \
                 `catstar solve --watch` needs none"
            ),
            Self::Other(cause) => write!(
                f,
                "the game had to stop: {cause}. Set RUST_LOG=info to see the engine's log"
            ),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game::shell::panics::PanicDetails;

    fn details(message: &str) -> PanicDetails {
        PanicDetails {
            message: message.into(),
            location: Some("src/cat.rs:9".into()),
        }
    }

    fn error_for(message: &str) -> EngineError {
        EngineError::from(Crash {
            cause: None,
            fatal: details(message),
        })
    }

    #[test]
    fn a_missing_library_is_named() {
        let keyboard = error_for("Library libxkbcommon-x11.so could not be loaded.");
        assert_eq!(
            keyboard,
            EngineError::NoLibrary("libxkbcommon-x11.so".into())
        );
        let cursor = error_for(
            "Failed to build event loop: OpenError { detail: \"opening library failed (libXcursor.so.1: cannot open\" }",
        );
        assert!(cursor.to_string().contains("libXcursor.so.1 is missing"));
    }

    #[test]
    fn an_unexpected_panic_is_reported_with_its_file_and_line() {
        let report = error_for("out of yarn").to_string();
        assert!(report.contains("had to stop: out of yarn (at src/cat.rs:9)"));
    }

    #[test]
    fn a_missing_driver_is_recognised_on_a_worker_thread() {
        let crash = Crash {
            cause: Some(details("Unable to find a GPU!")),
            fatal: details("the worker gave no result"),
        };
        assert_eq!(EngineError::from(crash), EngineError::NoDriver);
    }
}
