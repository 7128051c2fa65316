//! The bottom bar: zoom, and on the player's board, the play controls and the timeline.

use std::collections::HashMap;

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, ComboBox, Slider};

use crate::board::{generate::BoardKind, rng::random_seed};
use crate::game::base::{
    Notices,
    action::Action,
    gui::{BAR_HEIGHT, Panel},
    task::BackgroundJob,
    widgets::{Icon, button, icon_button},
};
use crate::game::world::{
    camera::{MoveCamera, ZOOM_STEP},
    cat::CatProgress,
    map::TileMap,
    next_bone::{PlayOrPause, is_over},
    pace::{ChangePace, ChosenPace, Pace},
    playhead::Playback,
    pointer::PointerState,
    reading::MakeMap,
    search::{LiveSearch, RestartSearch},
    shown_search::ShownSearch,
};

/// Points that the speed and the timeline need, or else they take a row of their own.
const ROOM_FOR_TIMELINE: f32 = 170.0;

pub(super) fn new_board() -> Action {
    Action::new(|world| {
        world.trigger(MakeMap {
            kind: Some(BoardKind::Random),
            width: 10,
            height: 10,
            seed: random_seed(),
            density: None,
        });
    })
}

pub(super) fn show_zoom(mut panel: Panel, mut pointer: ResMut<PointerState>) {
    let bar = panel.layout.take_bottom(BAR_HEIGHT);
    panel.gui.divider(bar.left_top(), bar.right_top());
    let buttons = [
        (
            Icon::Fit,
            "Fit the board to the window (F)",
            MoveCamera::Fit,
        ),
        (
            Icon::ZoomIn,
            "Zoom in (+ or the wheel)",
            MoveCamera::Zoom(ZOOM_STEP, None),
        ),
        (
            Icon::ZoomOut,
            "Zoom out (− or the wheel)",
            MoveCamera::Zoom(1.0 / ZOOM_STEP, None),
        ),
    ];
    // Where room is short, two fingers or the wheel stand in for all but one.
    let has_room = !panel.layout.is_narrow();
    let ui = &mut panel.gui.area(
        "zoom",
        bar.shrink2(egui::vec2(8.0, 0.0)),
        egui::Layout::right_to_left(Align::Center),
    );
    ui.spacing_mut().item_spacing.x = 3.0;
    pointer.pans = has_room
        && pointer.pans
            ^ icon_button(
                ui,
                Icon::Pan,
                pointer.pans,
                "Drag to pan, rather than draw. The right button always pans.",
            );
    for &(icon, help, action) in &buttons[..if has_room { 3 } else { 1 }] {
        panel.send_if(icon_button(ui, icon, false, help), action);
    }
    panel.layout.controls = bar.with_max_x(ui.min_rect().min.x - if has_room { 11.0 } else { 0.0 });
}

/// How many steps each run will take, by its id. A live search cannot know, so an unwatched twin counts them.
#[derive(Default)]
pub(super) struct StepCounts(HashMap<u64, BackgroundJob<usize>>);

impl StepCounts {
    fn last_step(&mut self, search: &LiveSearch, notices: &mut Notices) -> usize {
        self.0
            .retain(|&id, _| search.runs().any(|run| run.id == id && !run.has_ended()));
        let counts = search
            .runs()
            .filter(|run| !run.has_ended())
            .filter_map(|run| {
                self.0
                    .entry(run.id)
                    .or_insert_with(|| BackgroundJob::compute(run.timeline.count_steps()))
                    .poll(notices)
                    .copied()
            });
        counts
            .chain(search.runs().map(|run| run.timeline.len()))
            .max()
            .unwrap_or(0)
    }
}

pub(super) fn show_playback(
    mut panel: Panel,
    mut counts: Local<StepCounts>,
    mut notices: ResMut<Notices>,
    search: ShownSearch,
    progress: Res<CatProgress>,
    pace: Res<ChosenPace>,
    map: Res<TileMap>,
) {
    let playing = search.playhead.is_playing() && !is_over(&search, &progress);
    let ui = &mut panel.controls();
    ui.spacing_mut().item_spacing.x = 3.0;
    for (icon, help, action) in [
        (
            Icon::Restart,
            "Restart (R)",
            Action::from(RestartSearch(None)),
        ),
        (Icon::Back, "One step back (Left)", Playback::Back.into()),
        (
            if playing { Icon::Pause } else { Icon::Play },
            "Play or pause (Space)",
            PlayOrPause.into(),
        ),
        (
            Icon::Forward,
            "One step forward (Right)",
            Playback::Forward.into(),
        ),
        (Icon::End, "Skip to the end (E)", Playback::SkipToEnd.into()),
    ] {
        panel.send_if(
            icon_button(ui, icon, matches!(icon, Icon::Play | Icon::Pause), help),
            action,
        );
    }
    ui.add_space(8.0);
    let right_to_left = egui::Layout::right_to_left(Align::Center);
    let mut rest = ui.new_child(egui::UiBuilder::new().layout(right_to_left));
    rest.spacing_mut().item_spacing.x = 8.0;
    let name = if rest.available_width() < 95.0 {
        "New"
    } else {
        "New board"
    };
    panel.send_if(
        button(&mut rest, name, "A 10×10 board with random walls (N)"),
        new_board(),
    );
    if rest.available_width() < ROOM_FOR_TIMELINE {
        rest = panel.extra_row("timeline");
    }
    rest.with_layout(right_to_left, |ui| {
        let pace = pace.on(&map.board);
        let speeds = ComboBox::from_id_salt("speed")
            .selected_text(pace.to_string())
            .width(116.0)
            .show_ui(ui, |ui| {
                for each in Pace::ALL {
                    panel.send_if(
                        ui.selectable_label(each == pace, each.to_string())
                            .clicked(),
                        ChangePace::To(each),
                    );
                }
            });
        speeds
            .response
            .on_hover_text("Steps a second, or a frame (Up, Down)");

        let (mut step, last) = (
            search.playhead.step(),
            counts.last_step(&search.live, &mut notices),
        );
        ui.spacing_mut().slider_width = ui.available_width().max(20.0);
        let timeline = ui.add(
            Slider::new(&mut step, 0..=last.max(1))
                .show_value(false)
                .smart_aim(false),
        );
        let timeline = timeline.on_hover_text("The timeline: drag to any step");
        panel.send_if(
            timeline.changed() || timeline.is_pointer_button_down_on(),
            Playback::Seek(step),
        );
    });
}
