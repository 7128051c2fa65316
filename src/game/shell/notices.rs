//! Messages over the board, and the offer of unsaved work.

use bevy_egui::egui::{Area, Frame, Id, Order, ProgressBar, vec2};

use super::{
    autosave::Autosave,
    files::{FileAction, GifExport, Snapshot},
};
use crate::game::world::prelude::*;

const MOST_SHOWN: usize = 3;

pub(super) fn show_notices(
    panel: Panel,
    mut notices: ResMut<Notices>,
    reading: Res<MapReading>,
    gif: Option<Res<GifExport>>,
    snapshot: Option<Res<Snapshot>>,
    time: Res<Time<Real>>,
) {
    if panel.gui.input(|input| input.key_pressed(egui::Key::Escape)) {
        notices.0.clear();
    }
    notices.0.retain_mut(|notice| {
        notice.time_left = notice.time_left.map(|left| left - time.delta_secs());
        notice.time_left.is_none_or(|left| left > 0.0)
    });
    if snapshot.is_some() || (notices.0.is_empty() && gif.is_none() && !reading.is_working()) {
        return;
    }
    let stage = panel.layout.stage;
    let area = Area::new(Id::new("notices"))
        .order(Order::Foreground)
        .pivot(Align2::CENTER_TOP)
        .fixed_pos(stage.center_top() + vec2(0.0, 6.0));
    area.show(&panel.gui, |ui| {
        ui.set_max_width((stage.width() - 40.0).clamp(100.0, 560.0));
        let frame = Frame::popup(ui.style()).inner_margin(8);
        if reading.is_working() {
            frame.show(ui, |ui| ui.add(Label::new("Getting the board ready…").extend()));
        }
        if let Some(gif) = &gif {
            frame.show(ui, |ui| ui.add(ProgressBar::new(gif.progress()).desired_width(260.0).text("Drawing the GIF…")));
        }
        let mut dismissed = None;
        for (index, notice) in notices.0.iter().enumerate().rev().take(MOST_SHOWN) {
            frame.fill(if notice.time_left.is_some() { CARD } else { BAD }).show(ui, |ui| {
                ui.add(Label::new(printable(&notice.text)).wrap());
                if notice.time_left.is_none() && ui.button("OK").clicked() {
                    dismissed = Some(index);
                }
            });
        }
        dismissed.map(|index| notices.0.remove(index));
    });
}

pub(super) fn offer_recovery(mut panel: Panel, autosave: Res<Autosave>) {
    let left_behind = &autosave.folder.left_behind;
    let (Some((_, newest)), count) = (left_behind.last(), left_behind.len()) else { return };
    let banner = panel.layout.take_top(36.0);
    panel.gui.painter(banner).rect_filled(banner, 0.0, HIGHLIGHT);
    panel.gui.strip("recovery", banner).with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
        if count > 1 {
            panel.send_if(
                button(ui, &format!("Discard all {count}"), "Delete every unsaved board"),
                FileAction::Discard(count),
            );
        }
        panel.send_if(button(ui, "Discard", "Delete this board"), FileAction::Discard(1));
        panel.send_if(button(ui, "Restore", "Open it, just as it was"), FileAction::Restore);
        ui.with_layout(egui::Layout::left_to_right(Align::Center), |ui| {
            ui.add(Label::new(format!("Unsaved from last time: {newest}")).truncate());
        });
    });
}
