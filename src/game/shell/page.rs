//! Where the program starts in a browser.
//!
//! The same WebAssembly is loaded in two places. On the page it runs the game. In a web worker it
//! draws a GIF, so that the page does not freeze meanwhile.

use std::{panic, process::ExitCode};

use bevy::{diagnostic::FrameCount, prelude::*};

use super::{app::windowed_app, engine::RENDERER_STOPPED, launch::Launch, record::draw_gif};
use crate::Map;
use crate::game::base::platform::{host, offscreen_renderer};

/// By this frame, any link in the address has been followed and the shaders are compiled.
const FIRST_SHOWN_FRAME: u32 = 4;

/// The whole program, in a browser. It is not part of the library's interface.
pub fn run_page() -> ExitCode {
    // A panic cannot be caught here, so the hook reports it. Its text includes the file and line.
    panic::set_hook(Box::new(|info| host::stopped(&info.to_string())));

    // Only a worker is given a map and settings.
    if let Ok([map, settings]) = <[String; 2]>::try_from(host::order()) {
        wasm_bindgen_futures::spawn_local(async move {
            match draw_gif_in_worker(&map, &settings).await {
                Ok(gif) => host::deliver(&gif),
                Err(problem) => host::stopped(&problem),
            }
        });
    } else {
        let mut app = windowed_app(Launch::default());
        app.add_systems(Last, report_to_page);
        app.run();
    }
    ExitCode::SUCCESS
}

/// Tells the page when to hide its loading screen, and when the game has stopped.
fn report_to_page(frames: Res<FrameCount>, exits: MessageReader<AppExit>) {
    let FrameCount(frame) = *frames;
    if !exits.is_empty() {
        host::stopped(RENDERER_STOPPED);
    } else if frame == FIRST_SHOWN_FRAME {
        host::started();
    }
}

async fn draw_gif_in_worker(map: &str, settings: &str) -> Result<Vec<u8>, String> {
    let map = map.parse::<Map>().map_err(|error| error.to_string())?;
    let settings = serde_json::from_str(settings).unwrap_or_default();
    let renderer = offscreen_renderer()
        .await
        .ok_or("this browser has no WebGL 2 for work in the background")?;
    draw_gif(map, settings, Some(renderer), None, &host::progress).await
}
