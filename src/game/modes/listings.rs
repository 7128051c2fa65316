//! Draws the pseudocode and the trace table, which Explain and Lessons both show.
//!
//! Both are more tightly packed than egui's own widgets allow. So each row reserves a rectangle
//! with `allocate_exact_size`, and paints its text there.

use bevy_egui::egui::{Align2, Color32, FontId, Rect, ScrollArea, Sense, Ui, vec2};

use crate::game::base::{
    theme::{ACCENT, BORDER, CARD, FAINT_INK, HIGHLIGHT, INK, bold},
    widgets::help,
    words::with_whole_coordinates,
};
use crate::{
    search::Timeline,
    teach::{pseudocode, table_heading},
};

const CODE_LINE_HEIGHT: f32 = 16.0;
const CODE_MARGIN: f32 = 3.0;
const CODE_INDENT: f32 = 9.0;
const CODE_TEXT_SIZE: f32 = 12.5;

/// Where each column of the table begins and the last one ends, as shares of the width.
const COLUMN_EDGES: [f32; 5] = [0.0, 0.135, 0.35, 0.69, 1.0];
const COLUMN_GAP: f32 = 5.0;
const SCROLL_BAR_WIDTH: f32 = 12.0;
/// The height that is kept free for the table's heading.
const HEADING_HEIGHT: f32 = 26.0;
const MIN_TABLE_HEIGHT: f32 = 120.0;

/// Shows the pseudocode. Given a `step`, it highlights the lines that ran in it and fades the rest.
pub(super) fn show_pseudocode(ui: &mut Ui, timeline: &Timeline, step: Option<usize>) {
    // A scope keeps the change of spacing from reaching the widgets that follow.
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for line in pseudocode(timeline, step.unwrap_or(0)) {
            let size = vec2(ui.available_width(), CODE_LINE_HEIGHT);
            let (rect, _) = ui.allocate_exact_size(size, Sense::hover());

            let is_highlighted = step.is_some() && line.lit;
            if is_highlighted {
                ui.painter().rect_filled(rect, 3.0, ACCENT);
            }

            let is_faded = step.is_some() && !line.lit;
            let colour = if is_faded { FAINT_INK } else { INK };
            let indent = CODE_MARGIN + CODE_INDENT * f32::from(line.indent);
            let start = rect.left_center() + vec2(indent, 0.0);
            let font = FontId::proportional(CODE_TEXT_SIZE);
            ui.painter()
                .text(start, Align2::LEFT_CENTER, line.text, font, colour);
        }
    });
}

/// Shows the trace table in the rest of the panel, with its last row highlighted.
pub(super) fn show_table(ui: &mut Ui, timeline: &Timeline, rows: &[[String; 4]]) {
    ui.spacing_mut().item_spacing.y = 0.0;
    if let Some([first_step, ..]) = rows.first()
        && first_step != "0"
    {
        help(
            ui,
            format!("The steps before step {first_step} are left out."),
        );
    }
    let width = ui.available_width() - SCROLL_BAR_WIDTH;
    let free_height = ui.clip_rect().bottom() - ui.cursor().top();
    let height = (free_height - HEADING_HEIGHT).max(MIN_TABLE_HEIGHT);

    let heading = table_heading(timeline);
    paint_row(ui, width, &heading, &bold(11.5), Color32::TRANSPARENT);

    // The rows have a scroll bar of their own, so that the buttons above them stay in sight.
    // This sets its colour.
    ui.visuals_mut().widgets.inactive.fg_stroke.color = BORDER;
    ScrollArea::vertical()
        .max_height(height)
        .min_scrolled_height(height)
        .stick_to_bottom(true)
        .show(ui, |ui| {
            for (index, row) in rows.iter().enumerate() {
                let is_last = index + 1 == rows.len();
                let fill = if is_last { HIGHLIGHT } else { CARD };
                paint_row(ui, width, row, &FontId::proportional(12.0), fill);
            }
        });
}

fn paint_row(ui: &mut Ui, width: f32, cells: &[String; 4], font: &FontId, fill: Color32) {
    // A cell may wrap, so the texts are laid out first to find the height of the row.
    // egui calls a text that has been laid out a *galley*.
    let mut galleys = Vec::new();
    let mut text_height: f32 = 0.0;
    for (column, cell) in cells.iter().enumerate() {
        let wrap_width = text_width(column, width);
        let galley =
            ui.painter()
                .layout(with_whole_coordinates(cell), font.clone(), INK, wrap_width);
        text_height = text_height.max(galley.size().y);
        galleys.push(galley);
    }

    let (row, _) = ui.allocate_exact_size(vec2(width, text_height + 3.0), Sense::hover());
    let bottom_line = Rect::from_min_max(row.left_bottom() - vec2(0.0, 1.0), row.max);
    ui.painter().rect_filled(row, 0.0, fill);
    ui.painter().rect_filled(bottom_line, 0.0, BORDER);
    for (galley, left_edge) in galleys.into_iter().zip(COLUMN_EDGES) {
        let top_left = row.min + vec2(left_edge * width + 2.0, 1.0);
        ui.painter().galley(top_left, galley, INK);
    }
}

/// How wide the text in a column may be. The first is too narrow to spare a gap, and the last needs
/// none.
fn text_width(column: usize, table_width: f32) -> f32 {
    let width = (COLUMN_EDGES[column + 1] - COLUMN_EDGES[column]) * table_width;
    if column == 0 || column + 2 == COLUMN_EDGES.len() {
        width
    } else {
        width - COLUMN_GAP
    }
}
