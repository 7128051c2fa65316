//! The banner that offers to restore a board which an earlier run left unsaved.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Label, Ui};

use super::{
    kept::{DiscardBoards, KeptBoards, RestoreBoard},
    list::show_kept_boards,
};
use crate::game::base::{action::Action, gui::Panel, theme::HIGHLIGHT, widgets::button};

// These lengths are in points.
const TEXT_ROW_HEIGHT: f32 = 26.0;
const BUTTON_ROW_PADDING: f32 = 10.0;

pub fn offer_recovery(mut panel: Panel, kept: Res<KeptBoards>) {
    let Some(newest) = kept.unsaved().next() else {
        return;
    };
    // On a narrow screen the text has a row of its own, above the buttons.
    let text_row = if panel.layout.is_narrow() {
        Some(panel.layout.take_top(TEXT_ROW_HEIGHT))
    } else {
        None
    };
    let button_height = panel.gui.global_style().spacing.interact_size.y;
    let button_row = panel.layout.take_top(button_height + BUTTON_ROW_PADDING);
    let banner = button_row.union(text_row.unwrap_or(button_row));
    panel
        .gui
        .painter(banner)
        .rect_filled(banner, 0.0, HIGHLIGHT);

    let mut ui = panel.gui.strip("recovery", button_row);
    ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
        let count = kept.unsaved().count();
        show_buttons(ui, &mut panel, newest.id, count);
        let beside_buttons = button_row.with_max_x(ui.min_rect().left());
        let mut text = format!(
            "Unsaved from last time: “{}” ({})",
            newest.name, newest.size
        );
        if count > 1 {
            text = format!("{text}, and {} more", count - 1);
        }
        let text = Label::new(text).truncate();
        let text_area = text_row.unwrap_or(beside_buttons);
        panel.gui.strip("left behind", text_area).add(text);
    });
}

/// Several boards can be discarded only from the list, which shows them.
fn show_buttons(ui: &mut Ui, panel: &mut Panel, newest_id: u64, count: usize) {
    if count > 1 {
        let clicked = button(
            ui,
            &format!("Show all {count}"),
            "Restore or discard each one",
        );
        panel.send_if(clicked, Action::new(show_kept_boards));
    } else {
        let clicked = button(ui, "Discard", "Stop offering this board");
        panel.send_if(clicked, DiscardBoards(vec![newest_id]));
    }
    let clicked = button(ui, "Restore", "Open it, just as it was");
    panel.send_if(clicked, RestoreBoard(newest_id));
}
