//! The pseudocode and the trace table, which Explain and Lessons both show.

use bevy::prelude::*;
use bevy_egui::egui::{Align2, Color32, FontId, Rect, ScrollArea, Sense, Ui, vec2};

use crate::game::base::theme::{ACCENT, BORDER, CARD, FAINT_INK, HIGHLIGHT, INK, bold};
use crate::{
    search::Timeline,
    teach::{pseudocode, table_heading},
};

/// Where each column begins and the last ends, as shares of the width.
const COLUMNS: [f32; 5] = [0.0, 0.135, 0.35, 0.7, 1.0];

/// With the lines of `step` lit, or with none all in full ink.
pub(super) fn show_pseudocode(ui: &mut Ui, timeline: &Timeline, step: Option<usize>) {
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for line in pseudocode(timeline, step.unwrap_or(0)) {
            let (rect, _) =
                ui.allocate_exact_size(vec2(ui.available_width(), 16.0), Sense::hover());
            if line.lit && step.is_some() {
                ui.painter().rect_filled(rect, 3.0, ACCENT);
            }
            let start = rect.left_center() + vec2(3.0 + 9.0 * f32::from(line.indent), 0.0);
            ui.painter().text(
                start,
                Align2::LEFT_CENTER,
                line.text,
                FontId::proportional(12.5),
                if line.lit || step.is_none() {
                    INK
                } else {
                    FAINT_INK
                },
            );
        }
    });
}

/// It fills the rest of the panel, and its last row is lit.
pub(super) fn show_table(ui: &mut Ui, timeline: &Timeline, rows: &[[String; 4]]) {
    ui.spacing_mut().item_spacing.y = 0.0;
    // The rows scroll by themselves, so that the buttons above them stay in sight.
    let (width, room) = (
        ui.available_width() - 12.0,
        (ui.clip_rect().bottom() - ui.cursor().top() - 26.0).max(120.0),
    );
    paint_row(
        ui,
        width,
        &table_heading(timeline),
        &bold(11.5),
        Color32::TRANSPARENT,
    );
    ui.visuals_mut().widgets.inactive.fg_stroke.color = BORDER;
    ScrollArea::vertical()
        .max_height(room)
        .min_scrolled_height(room)
        .stick_to_bottom(true)
        .show(ui, |ui| {
            for (index, row) in rows.iter().enumerate() {
                let fill = if index + 1 == rows.len() {
                    HIGHLIGHT
                } else {
                    CARD
                };
                paint_row(ui, width, row, &FontId::proportional(12.0), fill);
            }
        });
}

fn paint_row(ui: &mut Ui, width: f32, cells: &[String; 4], font: &FontId, fill: Color32) {
    let room = |column: usize| {
        (COLUMNS[column + 1] - COLUMNS[column]) * width - if column == 0 { 0.0 } else { 5.0 }
    };
    let texts = [0, 1, 2, 3].map(|column| {
        ui.painter()
            .layout(cells[column].clone(), font.clone(), INK, room(column))
    });
    let height = texts.iter().map(|text| text.size().y).fold(0.0, f32::max) + 3.0;
    let (row, _) = ui.allocate_exact_size(vec2(width, height), Sense::hover());
    ui.painter().rect_filled(row, 0.0, fill);
    ui.painter().rect_filled(
        Rect::from_min_max(row.left_bottom() - vec2(0.0, 1.0), row.max),
        0.0,
        BORDER,
    );
    for (text, start) in texts.into_iter().zip(COLUMNS) {
        ui.painter()
            .galley(row.min + vec2(start * width + 2.0, 1.0), text, INK);
    }
}
