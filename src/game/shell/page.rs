//! Where the game starts in a browser: on the page, or in the worker that draws a GIF for it.

use std::{panic, process::ExitCode};

use bevy::{diagnostic::FrameCount, prelude::*};

use super::{Launch, engine::Failure, record::film, window};
use crate::Map;
use crate::game::base::platform::{host, offscreen_renderer};

/// By this frame a link has been followed, and the pipelines are made.
const FIRST_SHOWN: u32 = 4;

/// The whole program, in a browser. It is not part of the library's interface.
pub fn run_page() -> ExitCode {
    panic::set_hook(Box::new(|panic| host::stopped(&panic.to_string())));
    if let Ok([map, settings]) = <[String; 2]>::try_from(host::order()) {
        wasm_bindgen_futures::spawn_local(async move {
            match record(&map, &settings).await {
                Ok(gif) => host::deliver(&gif),
                Err(problem) => host::stopped(&problem),
            }
        });
    } else {
        window::app(Launch::default())
            .add_systems(Last, tell_page)
            .run();
    }
    ExitCode::SUCCESS
}

fn tell_page(frame: Res<FrameCount>, exits: MessageReader<AppExit>) {
    if !exits.is_empty() {
        host::stopped(Failure::RENDERER_STOPPED);
    } else if frame.0 == FIRST_SHOWN {
        host::started();
    }
}

async fn record(map: &str, settings: &str) -> Result<Vec<u8>, String> {
    let map = map.parse::<Map>().map_err(|error| error.to_string())?;
    let renderer = offscreen_renderer()
        .await
        .ok_or("this browser has no WebGL 2 for work in the background")?;
    film(
        map,
        serde_json::from_str(settings).unwrap_or_default(),
        Some(renderer),
        None,
        &host::progress,
    )
    .await
}
