//! Lets the window tests and the frame benchmark see into a running game. Neither file is a stable format.
//!
//! `CATSTAR_PROBE` names a file that always holds the latest frame's state. `CATSTAR_FRAME_LOG` names one that gets a
//! line a frame: its length in microseconds, the step shown, and the last step recorded.

use std::{env, fs, io::Write, path::PathBuf};

use bevy::prelude::*;
use bevy_egui::{
    EguiFullOutput, EguiPostUpdateSet,
    egui::{self, epaint::ClippedShape},
};
use serde_json::json;

use super::{
    run::Runs,
    ui::status_line,
    view::{Panes, Stage},
};

pub(super) fn plugin(app: &mut App) {
    if let Some(path) = env::var_os("CATSTAR_PROBE").map(PathBuf::from) {
        let report = move |output: Single<&EguiFullOutput>,
                           panes: Res<Panes>,
                           stage: Stage,
                           frames: Res<bevy::diagnostic::FrameCount>|
              -> Result {
            let state = state(output.0.as_ref().map_or(&[], |output| &output.shapes), &panes, &stage, frames.0);
            // Renamed into place, so that a reader never sees half of it.
            fs::write(path.with_extension("new"), state.to_string())?;
            Ok(fs::rename(path.with_extension("new"), &path)?)
        };
        app.add_systems(PostUpdate, report.after(EguiPostUpdateSet::EndPass).before(EguiPostUpdateSet::ProcessOutput));
    }
    if let Some(mut log) = env::var_os("CATSTAR_FRAME_LOG").and_then(|path| fs::File::create(path).ok()) {
        app.add_systems(Last, move |time: Res<Time<Real>>, runs: Res<Runs>| -> Result {
            Ok(log.write_all(format!("{} {} {}\n", time.delta().as_micros(), runs.step, runs.last_step()).as_bytes())?)
        });
    }
}

/// Every piece of text on the screen, and where its middle is.
pub(super) fn texts(shapes: &[ClippedShape]) -> Vec<(String, egui::Pos2)> {
    fn collect(shape: &egui::Shape, clip: egui::Rect, found: &mut Vec<(String, egui::Pos2)>) {
        match shape {
            egui::Shape::Vec(shapes) => shapes.iter().for_each(|shape| collect(shape, clip, found)),
            egui::Shape::Text(text) if clip.contains(shape.visual_bounding_rect().center()) => {
                found.push((text.galley.text().into(), shape.visual_bounding_rect().center()));
            }
            _ => {}
        }
    }
    let mut found = Vec::new();
    for clipped in shapes {
        collect(&clipped.shape, clipped.clip_rect, &mut found);
    }
    found
}

fn state(shapes: &[ClippedShape], panes: &Panes, stage: &Stage, frame: u32) -> serde_json::Value {
    let panes = panes.0.iter().enumerate().map(|(index, pane)| {
        let scene = stage.scene(index);
        json!({
            "origin": [pane.origin.x, pane.origin.y],
            "tile": pane.tile,
            "cat": scene.cat.as_ref().map(|cat| cat.tile()),
            "mood": scene.cat.as_ref().map(|cat| format!("{:?}", cat.mood)),
            "path": scene.path,
        })
    });
    let texts: Vec<_> = texts(shapes).into_iter().map(|(text, at)| json!([text, at.x, at.y])).collect();
    json!({ "frame": frame, "step": stage.runs.step, "status": status_line(stage), "panes": panes.collect::<Vec<_>>(), "texts": texts })
}
