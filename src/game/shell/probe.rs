//! Lets the window tests and the frame benchmark see into a running game. Neither file is a stable format.
//!
//! `CATSTAR_PROBE` names a file that always holds the latest frame's state; a page opened with `?probe` keeps it in
//! `catstarProbe`. `CATSTAR_FRAME_LOG` names one that gets a
//! line a frame: its length in microseconds, the step shown, and the last step recorded.

use std::{env, fs, io::Write};

use bevy::prelude::*;
use bevy_egui::{
    EguiFullOutput, EguiPostUpdateSet,
    egui::{self, epaint::ClippedShape},
};
use serde_json::json;

use crate::game::base::{gui::Caption, platform};
use crate::game::world::{
    cat::Mood,
    map::TileMap,
    pane::{InPane, Pane},
    path_follower::PathFollower,
    shown_map::ShownMap,
    shown_search::ShownSearch,
};

pub(super) fn plugin(app: &mut App) {
    if let Some(probe) = platform::probe() {
        let write = move |In(state): In<Option<String>>| -> Result {
            Ok(state.map_or(Ok(()), |state| probe(&state))?)
        };
        let report = describe
            .pipe::<_, _, (), _>(write)
            .run_if(resource_exists::<TileMap>);
        let report = report
            .after(EguiPostUpdateSet::EndPass)
            .before(EguiPostUpdateSet::ProcessOutput);
        app.add_systems(PostUpdate, report);
    }
    if let Some(mut log) =
        env::var_os("CATSTAR_FRAME_LOG").and_then(|path| fs::File::create(path).ok())
    {
        app.add_systems(
            Last,
            move |time: Res<Time<Real>>, search: ShownSearch| -> Result {
                Ok(log.write_all(
                    format!(
                        "{} {} {}\n",
                        time.delta().as_micros(),
                        search.playhead.step(),
                        search.live.steps_taken()
                    )
                    .as_bytes(),
                )?)
            },
        );
    }
}

/// Every piece of text on the screen, and where its middle is.
pub fn texts(shapes: &[ClippedShape]) -> Vec<(String, egui::Pos2)> {
    fn collect(shape: &egui::Shape, clip: egui::Rect, found: &mut Vec<(String, egui::Pos2)>) {
        match shape {
            egui::Shape::Vec(shapes) => shapes.iter().for_each(|shape| collect(shape, clip, found)),
            egui::Shape::Text(text) if clip.contains(shape.visual_bounding_rect().center()) => {
                found.push((
                    text.galley.text().into(),
                    shape.visual_bounding_rect().center(),
                ));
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

fn describe(
    output: Single<&EguiFullOutput>,
    panes: Query<(Entity, &Pane)>,
    cats: Query<(&PathFollower, &Mood, &InPane)>,
    search: ShownSearch,
    caption: Res<Caption>,
    map: ShownMap,
    frames: Res<bevy::diagnostic::FrameCount>,
) -> Option<String> {
    // Nothing is written until there is a board to tell of.
    let panes = panes
        .iter()
        .sort_by_key::<&Pane, _>(|pane| pane.index)
        .filter(|(_, pane)| pane.rect.is_positive());
    let panes = panes.map(|(entity, pane)| {
        let cat = cats.iter().find(|(.., own)| own.0 == entity);
        let node = |node| (map.board().name(node), json!([pane.centre(node).x, pane.centre(node).y]));
        json!({
            "origin": [pane.origin.x, pane.origin.y],
            "tile": pane.tile,
            "nodes": map.board().positions().take(map.board().nodes().len().min(100)).map(node).collect::<serde_json::Map<_, _>>(),
            "cat": cat.map(|(cat, ..)| cat.tile),
            "mood": cat.map(|(_, mood, _)| format!("{mood:?}")),
            "path": search.run(pane.index).map_or(&[][..], |run| run.path()),
        })
    });
    let panes: Vec<_> = panes.collect();
    if panes.is_empty() {
        return None;
    }
    let texts = texts(output.0.as_ref().map_or(&[], |output| &output.shapes));
    let texts: Vec<_> = texts
        .into_iter()
        .map(|(text, at)| json!([text, at.x, at.y]))
        .collect();
    let state = json!({ "frame": frames.0, "step": search.playhead.step(), "status": caption.status, "panes": panes, "texts": texts });
    Some(state.to_string())
}
