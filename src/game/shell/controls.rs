//! The bottom bar: zoom, and on the player's board, the play controls and the timeline.

use std::collections::HashMap;

use bevy_egui::egui::{ComboBox, Slider};

use crate::board::generate::Kind;
use crate::game::world::{
    camera::ZOOM,
    prelude::*,
    source::{MakeMap, random_seed},
};

pub(super) fn new_board() -> Action {
    Action::new(|world| {
        world.trigger(MakeMap { kind: Some(Kind::Random), width: 10, height: 10, seed: random_seed(), density: None });
    })
}

pub(super) fn show_zoom(mut panel: Panel, mut cursor: ResMut<Cursor>) {
    let bar = panel.layout.take_bottom(42.0);
    panel.gui.rule(bar.left_top(), bar.right_top());
    let (left, right) = bar.split_left_right_at_x(bar.max.x - 148.0);
    panel.layout.controls = left;

    let ui = &mut panel.gui.strip("zoom", right);
    ui.spacing_mut().item_spacing.x = 3.0;
    for (icon, help, action) in [
        (Icon::ZoomOut, "Zoom out (− or the wheel)", MoveCamera::Zoom(1.0 / ZOOM, None)),
        (Icon::ZoomIn, "Zoom in (+ or the wheel)", MoveCamera::Zoom(ZOOM, None)),
        (Icon::Fit, "Fit the board to the window (F)", MoveCamera::Fit),
    ] {
        panel.send_if(icon_button(ui, icon, false, help), action);
    }
    cursor.pans ^=
        icon_button(ui, Icon::Pan, cursor.pans, "Drag to pan, rather than draw. The right button always pans.");
}

/// How many steps each run will take, by its id. A live search cannot know, so an unwatched twin counts them.
#[derive(Default)]
pub(super) struct StepCounts(HashMap<u64, Pending<usize>>);

impl StepCounts {
    fn last_step(&mut self, search: &LiveSearch, notices: &mut Notices) -> usize {
        self.0.retain(|&id, _| search.runs().any(|run| run.id == id && !run.has_ended()));
        let counts = search.runs().filter(|run| !run.has_ended()).filter_map(|run| {
            self.0.entry(run.id).or_insert_with(|| Pending::compute(run.timeline.counter())).poll(notices).copied()
        });
        counts.chain(search.runs().map(|run| run.timeline.len())).max().unwrap_or(0)
    }
}

pub(super) fn show_playback(
    mut panel: Panel,
    mut counts: Local<StepCounts>,
    mut notices: ResMut<Notices>,
    search: Res<LiveSearch>,
    map: Res<TileMap>,
) {
    let playing = search.playing && (!search.is_over() || search.runs.is_empty());
    let ui = &mut panel.controls();
    ui.spacing_mut().item_spacing.x = 3.0;
    for (icon, help, action) in [
        (Icon::Restart, "Restart (R)", Playback::Restart),
        (Icon::Back, "One step back (Left)", Playback::Back),
        (if playing { Icon::Pause } else { Icon::Play }, "Play or pause (Space)", Playback::PlayOrPause),
        (Icon::Forward, "One step forward (Right)", Playback::Forward),
        (Icon::End, "Skip to the end (E)", Playback::SkipToEnd),
    ] {
        panel.send_if(icon_button(ui, icon, matches!(action, Playback::PlayOrPause), help), action);
    }
    ui.add_space(8.0);
    ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 8.0;
        panel.send_if(button(ui, "New board", "A 10×10 board with random walls (N)"), new_board());
        let pace = search.pace(&map.board);
        let speeds = ComboBox::from_id_salt("speed").selected_text(pace.to_string()).width(116.0).show_ui(ui, |ui| {
            for each in Pace::ALL {
                panel.send_if(ui.selectable_label(each == pace, each.to_string()).clicked(), Playback::SetPace(each));
            }
        });
        speeds.response.on_hover_text("Steps a second, or a frame (Up, Down)");

        let (mut step, last) = (search.step, counts.last_step(&search, &mut notices));
        ui.spacing_mut().slider_width = ui.available_width().max(20.0);
        let timeline = ui.add(Slider::new(&mut step, 0..=last.max(1)).show_value(false).smart_aim(false));
        let timeline = timeline.on_hover_text("The timeline: drag to any step");
        panel.send_if(timeline.changed() || timeline.is_pointer_button_down_on(), Playback::Seek(step));
    });
}
