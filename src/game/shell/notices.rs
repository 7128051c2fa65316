//! Messages over the board, and the offer of unsaved work.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Align2, Area, Frame, Id, Label, Order, ProgressBar};

use super::{
    autosave::Autosave,
    files::{FileAction, GifExport, Snapshot},
};
use crate::game::base::{
    Notices,
    gui::Panel,
    theme::{BAD, CARD, HIGHLIGHT},
    widgets::button,
    words::printable,
};
use crate::game::world::reading::MapReading;

const MOST_SHOWN: usize = 3;

pub(super) fn show_notices(
    panel: Panel,
    mut notices: ResMut<Notices>,
    reading: Res<MapReading>,
    gif: Option<Res<GifExport>>,
    snapshot: Option<Res<Snapshot>>,
    time: Res<Time<Real>>,
) {
    if panel
        .gui
        .input(|input| input.key_pressed(egui::Key::Escape))
    {
        notices.0.clear();
    }
    notices.0.retain_mut(|notice| {
        notice.time_left = notice.time_left.map(|left| left - time.delta_secs());
        notice.time_left.is_none_or(|left| left > 0.0)
    });
    if snapshot.is_some() || (notices.0.is_empty() && gif.is_none() && !reading.is_working()) {
        return;
    }
    let (room, pivot) = panel
        .layout
        .notices
        .map_or((panel.layout.stage, Align2::CENTER_TOP), |it| {
            (it, Align2::CENTER_BOTTOM)
        });
    let place = pivot.pos_in_rect(&room.shrink(6.0));
    let area = Area::new(Id::new("notices"))
        .order(Order::Foreground)
        .pivot(pivot)
        .fixed_pos(place);
    area.show(&panel.gui, |ui| {
        ui.set_max_width((room.width() - 40.0).clamp(100.0, 560.0));
        let frame = Frame::popup(ui.style()).inner_margin(8);
        if reading.is_working() {
            frame.show(ui, |ui| {
                ui.add(Label::new("Getting the board ready…").extend())
            });
        }
        if let Some(gif) = &gif {
            frame.show(ui, |ui| {
                ui.add(
                    ProgressBar::new(gif.progress())
                        .desired_width(260.0)
                        .text("Drawing the GIF…"),
                )
            });
        }
        let mut dismissed = None;
        for (index, notice) in notices.0.iter().enumerate().rev().take(MOST_SHOWN) {
            frame
                .fill(if notice.time_left.is_some() {
                    CARD
                } else {
                    BAD
                })
                .show(ui, |ui| {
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
    let (Some((_, newest)), count) = (left_behind.last(), left_behind.len()) else {
        return;
    };
    // A narrow screen has the words above the buttons.
    let words = panel
        .layout
        .is_narrow()
        .then(|| panel.layout.take_top(26.0));
    let banner = panel
        .layout
        .take_top(panel.gui.global_style().spacing.interact_size.y + 10.0);
    let whole = banner.union(words.unwrap_or(banner));
    panel.gui.painter(whole).rect_filled(whole, 0.0, HIGHLIGHT);
    panel.gui.strip("recovery", banner).with_layout(
        egui::Layout::right_to_left(Align::Center),
        |ui| {
            if count > 1 {
                panel.send_if(
                    button(
                        ui,
                        &format!("Discard all {count}"),
                        "Delete every unsaved board",
                    ),
                    FileAction::Discard(count),
                );
            }
            panel.send_if(
                button(ui, "Discard", "Delete this board"),
                FileAction::Discard(1),
            );
            panel.send_if(
                button(ui, "Restore", "Open it, just as it was"),
                FileAction::Restore,
            );
            let words = words.unwrap_or(banner.with_max_x(ui.min_rect().min.x));
            panel
                .gui
                .strip("left behind", words)
                .add(Label::new(format!("Unsaved from last time: {newest}")).truncate());
        },
    );
}
