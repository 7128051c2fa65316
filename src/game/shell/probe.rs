//! Lets the window tests and the frame benchmark see into a game that runs in another process.
//!
//! - `CATSTAR_PROBE` names a file that always holds the latest frame's state, as JSON. A page that
//!   is opened with `?probe` keeps the same in `catstarProbe`.
//! - `CATSTAR_FRAME_LOG` names a file that gets one line for each frame: its length in
//!   microseconds, the step shown, and the last step recorded.
//!
//! Neither is part of the public interface, but checks outside this crate read their fields.

use std::{
    env,
    fs::File,
    io::{self, Write},
};

use bevy::{diagnostic::FrameCount, prelude::*};
use bevy_egui::{
    EguiFullOutput, EguiPostUpdateSet,
    egui::{self, Pos2, Shape, epaint::ClippedShape},
};
use serde_json::{Value, json};

use crate::Board;
use crate::game::base::{gui::Caption, platform, words::NO_BREAK_SPACE};
use crate::game::world::{
    cat::Mood,
    map::TileMap,
    pane::{InPane, Pane},
    path_follower::PathFollower,
    shown_map::ShownMap,
    shown_search::ShownSearch,
};

/// The state lists only this many of a graph's nodes.
const MOST_NODES: usize = 100;

pub(super) fn plugin(app: &mut App) {
    if let Some(report) = platform::probe() {
        app.insert_resource(Probe {
            report: Box::new(report),
        });
        // Between these two sets, egui's shapes are complete and have not yet been taken away.
        app.add_systems(
            PostUpdate,
            report_state
                .run_if(resource_exists::<TileMap>)
                .after(EguiPostUpdateSet::EndPass)
                .before(EguiPostUpdateSet::ProcessOutput),
        );
    }
    if let Some(path) = env::var_os("CATSTAR_FRAME_LOG")
        && let Ok(file) = File::create(path)
    {
        app.insert_resource(FrameLog { file });
        app.add_systems(Last, log_frame);
    }
}

/// A function that puts the game's state where a test can read it.
type ReportState = dyn Fn(&str) -> io::Result<()> + Send + Sync;

#[derive(Resource)]
struct Probe {
    report: Box<ReportState>,
}

#[derive(Resource)]
struct FrameLog {
    file: File,
}

/// A system may return a `Result`. By default, Bevy panics if it is an error.
fn log_frame(mut log: ResMut<FrameLog>, time: Res<Time<Real>>, search: ShownSearch) -> Result {
    // The line is written in one call, so that a reader never sees a part of it.
    let line = format!(
        "{} {} {}\n",
        time.delta().as_micros(),
        search.playhead.step(),
        search.live.steps_taken()
    );
    log.file.write_all(line.as_bytes())?;
    Ok(())
}

fn report_state(
    probe: Res<Probe>,
    full_output: Single<&EguiFullOutput>,
    panes: Query<(Entity, &Pane)>,
    cats: Query<(&PathFollower, &Mood, &InPane)>,
    search: ShownSearch,
    caption: Res<Caption>,
    map: ShownMap,
    frames: Res<FrameCount>,
) -> Result {
    let mut pane_states = Vec::new();
    for (entity, pane) in panes.iter().sort_by_key::<&Pane, _>(|pane| pane.index) {
        if !pane.rect.is_positive() {
            continue;
        }
        let cat = cats.iter().find(|(.., InPane(owner))| *owner == entity);
        pane_states.push(json!({
            "origin": [pane.origin.x, pane.origin.y],
            "tile": pane.tile,
            "nodes": node_centres(map.board(), pane),
            "cat": cat.map(|(follower, ..)| follower.tile),
            "mood": cat.map(|(_, mood, _)| format!("{mood:?}")),
            "path": search.run(pane.index).map(|run| run.path()).unwrap_or_default(),
        }));
    }
    // Nothing is reported until a board is on the screen.
    if pane_states.is_empty() {
        return Ok(());
    }

    let mut text_states = Vec::new();
    if let EguiFullOutput(Some(output)) = *full_output {
        for (text, centre) in texts(&output.shapes) {
            text_states.push(json!([text, centre.x, centre.y]));
        }
    }
    let FrameCount(frame) = *frames;
    let state = json!({
        "frame": frame,
        "step": search.playhead.step(),
        "status": caption.status,
        "panes": pane_states,
        "texts": text_states,
    });
    (probe.report)(&state.to_string())?;
    Ok(())
}

/// Where each node of a graph is on the screen, by its name. A board of tiles has no nodes.
fn node_centres(board: &Board, pane: &Pane) -> serde_json::Map<String, Value> {
    let mut centres = serde_json::Map::new();
    for node in board.positions().take(board.nodes().len().min(MOST_NODES)) {
        let centre = pane.centre(node);
        centres.insert(board.name(node), json!([centre.x, centre.y]));
    }
    centres
}

/// Every piece of text on the screen, and where its centre is.
pub fn texts(shapes: &[ClippedShape]) -> Vec<(String, Pos2)> {
    let mut found = Vec::new();
    for clipped in shapes {
        collect_texts(&clipped.shape, clipped.clip_rect, &mut found);
    }
    found
}

fn collect_texts(shape: &Shape, clip: egui::Rect, found: &mut Vec<(String, Pos2)>) {
    match shape {
        Shape::Vec(parts) => {
            for part in parts {
                collect_texts(part, clip, found);
            }
        }
        Shape::Text(text) => {
            let centre = shape.visual_bounding_rect().center();
            if clip.contains(centre) {
                found.push((text.galley.text().replace(NO_BREAK_SPACE, " "), centre));
            }
        }
        _ => {}
    }
}
