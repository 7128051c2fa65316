//! Messages over the board, and the offer of unsaved work.

use bevy::prelude::{Real, Res, ResMut, Resource, Time};
use bevy_egui::egui::{self, Align, Align2, Area, Frame, Id, Label, LayerId, Order, ProgressBar, vec2};

use super::{
    Panel,
    theme::{BAD, CARD, HIGHLIGHT},
    widgets::button,
};
use crate::game::{
    files::{FileAction, Files},
    store::Autosave,
};

const MOST_SHOWN: usize = 3;

struct Notice {
    text: String,
    /// Seconds until it goes. A warning waits to be dismissed.
    time_left: Option<f32>,
}

#[derive(Resource, Default)]
pub(in crate::game) struct Notices(Vec<Notice>);

impl Notices {
    pub fn tell(&mut self, text: impl Into<String>) {
        let text = text.into();
        self.add(Some(3.0 + text.len() as f32 / 20.0), text);
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        self.add(None, text.into());
    }

    pub fn withdraw(&mut self, text: &str) {
        self.0.retain(|notice| notice.text != text);
    }

    fn add(&mut self, time_left: Option<f32>, text: String) {
        self.withdraw(&text);
        self.0.push(Notice { text, time_left });
    }
}

pub(super) fn show_notices(panel: Panel, mut notices: ResMut<Notices>, files: Res<Files>, time: Res<Time<Real>>) {
    if panel.gui.context().input(|input| input.key_pressed(egui::Key::Escape)) {
        notices.0.clear();
    }
    notices.0.retain_mut(|notice| {
        notice.time_left = notice.time_left.map(|left| left - time.delta_secs());
        notice.time_left.is_none_or(|left| left > 0.0)
    });
    if files.is_taking_picture() || (notices.0.is_empty() && files.film.is_none() && !files.is_loading()) {
        return;
    }
    let stage = panel.layout.stage;
    let area = Area::new(Id::new("notices"))
        .order(Order::Foreground)
        .pivot(Align2::CENTER_TOP)
        .fixed_pos(stage.center_top() + vec2(0.0, 6.0));
    area.show(&panel.gui.context(), |ui| {
        ui.set_max_width((stage.width() - 40.0).clamp(100.0, 560.0));
        let frame = Frame::popup(ui.style()).inner_margin(8);
        if files.is_loading() {
            frame.show(ui, |ui| ui.add(Label::new("Getting the board ready…").extend()));
        }
        if let Some(film) = &files.film {
            frame
                .show(ui, |ui| ui.add(ProgressBar::new(film.progress()).desired_width(260.0).text("Drawing the GIF…")));
        }
        let mut dismissed = None;
        for (index, notice) in notices.0.iter().enumerate().rev().take(MOST_SHOWN) {
            frame.fill(if notice.time_left.is_some() { CARD } else { BAD }).show(ui, |ui| {
                ui.add(Label::new(super::caption::printable(&notice.text)).wrap());
                if notice.time_left.is_none() && ui.button("OK").clicked() {
                    dismissed = Some(index);
                }
            });
        }
        dismissed.map(|index| notices.0.remove(index));
    });
}

pub(super) fn offer_recovery(mut panel: Panel, autosave: Res<Autosave>) {
    let (Some(newest), count) = (autosave.recoveries.last(), autosave.recoveries.len()) else { return };
    let banner = panel.layout.banner;
    panel.gui.context().layer_painter(LayerId::background()).rect_filled(banner, 0.0, HIGHLIGHT);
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
            ui.add(Label::new(format!("Unsaved from last time: {}", newest.description)).truncate());
        });
    });
}
