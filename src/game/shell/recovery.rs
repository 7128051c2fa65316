//! The banner that offers to restore a board which an earlier run left unsaved.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Label, Ui};

use super::autosave::{Autosave, DiscardUnsaved, RestoreUnsaved};
use crate::game::base::{gui::Panel, theme::HIGHLIGHT, widgets::button};

// These lengths are in points.
const TEXT_ROW_HEIGHT: f32 = 26.0;
const BUTTON_ROW_PADDING: f32 = 10.0;

pub(super) fn offer_recovery(mut panel: Panel, autosave: Res<Autosave>) {
    let Some(newest) = autosave.newest_left_behind() else {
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
        show_buttons(ui, &mut panel, autosave.count_left_behind());
        let beside_buttons = button_row.with_max_x(ui.min_rect().left());
        let text = Label::new(format!("Unsaved from last time: {newest}")).truncate();
        let text_area = text_row.unwrap_or(beside_buttons);
        panel.gui.strip("left behind", text_area).add(text);
    });
}

fn show_buttons(ui: &mut Ui, panel: &mut Panel, count: usize) {
    if count > 1 {
        let label = format!("Discard all {count}");
        let clicked = button(ui, &label, "Delete every unsaved board");
        panel.send_if(clicked, DiscardUnsaved { count });
    }
    let clicked = button(ui, "Discard", "Delete this board");
    panel.send_if(clicked, DiscardUnsaved { count: 1 });
    let clicked = button(ui, "Restore", "Open it, just as it was");
    panel.send_if(clicked, RestoreUnsaved);
}
