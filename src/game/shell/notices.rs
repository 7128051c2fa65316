//! Draws the messages that other systems have put in [`Notices`], and shows that slow work is
//! under way. Both float over the board.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Area, Frame, Id, Label, Order, ProgressBar, Ui};

use super::files::{GifExport, PictureExport};
use crate::game::base::{
    Notices, Phase,
    gui::{Gui, Panel},
    theme::{BAD, CARD},
    words::printable,
};
use crate::game::world::reading::MapReading;

/// Older messages are hidden until the newer ones have gone.
const MOST_SHOWN: usize = 3;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (remove_old_notices, show_notices)
            .chain()
            .in_set(Phase::Overlay),
    );
}

/// Removes the messages whose time is over. Esc removes them all.
///
/// `Time<Real>` is the clock on the wall. The game's own clock runs slow while the window is idle.
fn remove_old_notices(mut notices: ResMut<Notices>, gui: Res<Gui>, time: Res<Time<Real>>) {
    let Notices(notices) = &mut *notices;
    if gui.input(|input| input.key_pressed(egui::Key::Escape)) {
        notices.clear();
    }
    for notice in notices.iter_mut() {
        if let Some(seconds) = &mut notice.time_left {
            *seconds -= time.delta_secs();
        }
    }
    notices.retain(|notice| notice.time_left.is_none_or(|seconds| seconds > 0.0));
}

fn show_notices(
    mut notices: ResMut<Notices>,
    reading: Res<MapReading>,
    gif: Option<Res<GifExport>>,
    picture: Option<Res<PictureExport>>,
    mut panel: Panel,
) {
    let Notices(messages) = &*notices;
    let has_something_to_show = !messages.is_empty() || gif.is_some() || reading.is_working();
    // A picture of the board should not have messages on it.
    if picture.is_some() || !has_something_to_show {
        return;
    }
    let (room, pivot) = match panel.layout.notices {
        Some(room) => (room, Align2::CENTER_BOTTOM),
        None => (panel.layout.stage, Align2::CENTER_TOP),
    };
    let area = Area::new(Id::new("notices"))
        .order(Order::Foreground)
        .pivot(pivot)
        .fixed_pos(pivot.pos_in_rect(&room.shrink(6.0)));
    let gui = egui::Context::clone(&panel.gui);
    area.show(&gui, |ui| {
        ui.set_max_width((room.width() - 40.0).clamp(100.0, 560.0));
        let frame = Frame::popup(ui.style()).inner_margin(8);
        if reading.is_working() {
            let label = Label::new("Getting the board ready…").extend();
            frame.show(ui, |ui| ui.add(label));
        }
        if let Some(gif) = &gif {
            let bar = ProgressBar::new(gif.progress())
                .desired_width(260.0)
                .text("Drawing the GIF…");
            frame.show(ui, |ui| ui.add(bar));
        }
        show_messages(ui, &mut panel, frame, &mut notices);
    });
}

/// Draws the newest messages first. A click on a message's button also removes it.
fn show_messages(ui: &mut Ui, panel: &mut Panel, frame: Frame, notices: &mut Notices) {
    let Notices(notices) = notices;
    let mut dismissed = None;
    for (index, notice) in notices.iter().enumerate().rev().take(MOST_SHOWN) {
        let is_warning = notice.time_left.is_none();
        let fill = if is_warning { BAD } else { CARD };
        frame.fill(fill).show(ui, |ui| {
            ui.add(Label::new(printable(&notice.text)).wrap());
            if is_warning && ui.button("OK").clicked() {
                dismissed = Some(index);
            }
            if let Some((label, action)) = &notice.button
                && ui.button(*label).clicked()
            {
                panel.send(action.clone());
                dismissed = Some(index);
            }
        });
    }
    if let Some(index) = dismissed {
        notices.remove(index);
    }
}
