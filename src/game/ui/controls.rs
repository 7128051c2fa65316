//! The bottom bar: play controls and the timeline, or a game's own buttons, and zoom.

use bevy::prelude::ResMut;
use bevy_egui::egui::{self, Align, ComboBox, Slider, Ui};

use super::{
    Panel,
    widgets::{Icon, button, icon_button},
};
use crate::game::{
    files::FileAction,
    input::{Cursor, ZOOM},
    run::{Pace, Transport},
    tab::Tab,
    view::{Stage, ViewAction},
};

pub(super) fn show_controls(mut panel: Panel, stage: Stage, mut cursor: ResMut<Cursor>) {
    let bar = panel.layout.controls;
    panel.gui.rule(bar.left_top(), bar.right_top());
    let (left, right) = bar.split_left_right_at_x(bar.max.x - 148.0);

    let mut ui = panel.gui.strip("zoom", right);
    ui.spacing_mut().item_spacing.x = 3.0;
    panel.send_if(
        icon_button(&mut ui, Icon::ZoomOut, false, "Zoom out (− or the wheel)"),
        ViewAction::Zoom(1.0 / ZOOM, None),
    );
    panel.send_if(icon_button(&mut ui, Icon::ZoomIn, false, "Zoom in (+ or the wheel)"), ViewAction::Zoom(ZOOM, None));
    panel.send_if(icon_button(&mut ui, Icon::Fit, false, "Fit the board to the window (F)"), ViewAction::Fit);
    cursor.pans ^=
        icon_button(&mut ui, Icon::Pan, cursor.pans, "Drag to pan, rather than draw. The right button always pans.");

    let mut ui = panel.gui.strip("controls", left);
    match *stage.tab {
        Tab::Play => super::play::game_controls(&mut ui, &mut panel, &stage.playground),
        Tab::Lessons => super::lessons::lesson_controls(&mut ui, &mut panel, &stage.classroom),
        _ => transport(&mut ui, &mut panel, &stage),
    }
}

fn transport(ui: &mut Ui, panel: &mut Panel, stage: &Stage) {
    let runs = &stage.runs;
    let playing = runs.playing && (!runs.is_over() || runs.lanes.is_empty());
    ui.spacing_mut().item_spacing.x = 3.0;
    for (icon, help, action) in [
        (Icon::Restart, "Restart (R)", Transport::Restart),
        (Icon::Back, "One step back (Left)", Transport::Back),
        (if playing { Icon::Pause } else { Icon::Play }, "Play or pause (Space)", Transport::PlayOrPause),
        (Icon::Forward, "One step forward (Right)", Transport::Forward),
        (Icon::End, "Skip to the end (E)", Transport::SkipToEnd),
    ] {
        panel.send_if(icon_button(ui, icon, matches!(action, Transport::PlayOrPause), help), action);
    }
    ui.add_space(8.0);
    ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 8.0;
        panel.send_if(button(ui, "New board", "A 10×10 board with random walls (N)"), FileAction::NewRandom);
        let pace = runs.pace(&stage.document);
        let speeds = ComboBox::from_id_salt("speed").selected_text(pace.to_string()).width(116.0).show_ui(ui, |ui| {
            for each in Pace::ALL {
                panel.send_if(ui.selectable_label(each == pace, each.to_string()).clicked(), Transport::SetPace(each));
            }
        });
        speeds.response.on_hover_text("Steps a second, or a frame (Up, Down)");

        let mut step = runs.step;
        ui.spacing_mut().slider_width = ui.available_width().max(20.0);
        let timeline = Slider::new(&mut step, 0..=runs.last_step().max(1)).show_value(false).smart_aim(false);
        let timeline = ui.add(timeline).on_hover_text("The timeline: drag to any step");
        panel.send_if(timeline.changed() || timeline.is_pointer_button_down_on(), Transport::Seek(step));
    });
}
