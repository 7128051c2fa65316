//! The trace table, up to the step shown.

use bevy_egui::egui::{Rect, ScrollArea, Sense, vec2};

use crate::game::world::prelude::*;
use crate::teach::{table_heading, table_row, write_table};

/// Of the latest steps, and of each of their lists. The copy has more.
const MOST_ROWS: usize = 16;
const MOST_LISTED: usize = 8;
const MOST_COPIED: usize = 1000;
/// Where each column begins and the last ends, as shares of the width.
const COLUMNS: [f32; 5] = [0.0, 0.135, 0.35, 0.7, 1.0];

/// The table as last worked out, and the run and the step that it is of.
#[derive(Default)]
pub(super) struct Table {
    shown: (u64, usize),
    rows: Vec<[String; 4]>,
}

impl Table {
    pub fn show(&mut self, ui: &mut Ui, Run { id, timeline, step, .. }: &Run) {
        if std::mem::replace(&mut self.shown, (*id, *step)) != (*id, *step) {
            // A long open list is slow to sort, and nobody reads it row by row.
            let rows = if timeline.counts_at(*step).0 > 2000 { 1 } else { MOST_ROWS };
            self.rows =
                ((step + 1).saturating_sub(rows)..=*step).map(|k| table_row(timeline, k, MOST_LISTED)).collect();
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        // The rows scroll by themselves, so that the buttons above them stay in sight.
        let (width, room) =
            (ui.available_width() - 12.0, (ui.clip_rect().bottom() - ui.cursor().top() - 26.0).max(120.0));
        paint_row(ui, width, &table_heading(timeline), &bold(11.5), Color32::TRANSPARENT);
        ui.visuals_mut().widgets.inactive.fg_stroke.color = RULE;
        ScrollArea::vertical().max_height(room).min_scrolled_height(room).stick_to_bottom(true).show(ui, |ui| {
            for (index, row) in self.rows.iter().enumerate() {
                let fill = if index + 1 == self.rows.len() { HIGHLIGHT } else { CARD };
                paint_row(ui, width, row, &FontId::proportional(12.0), fill);
            }
        });
    }
}

pub(super) fn offer_copy(ui: &mut Ui, panel: &mut Panel, run: &Run) {
    if button(ui, "Copy", "The table so far, as text for a document") {
        let (mut text, last) = (Vec::new(), MOST_COPIED.min(run.step));
        write_table(&mut text, &run.timeline, last).ok();
        platform::copy(ui.ctx(), String::from_utf8_lossy(&text).into());
        let told = format!("Copied the table of steps 0 to {last}.");
        panel.send_if(true, Action::new(move |world| world.resource_mut::<Notices>().tell(&told)));
    }
}

fn paint_row(ui: &mut Ui, width: f32, cells: &[String; 4], font: &FontId, fill: Color32) {
    let room = |column: usize| (COLUMNS[column + 1] - COLUMNS[column]) * width - if column == 0 { 0.0 } else { 5.0 };
    let texts = [0, 1, 2, 3].map(|column| ui.painter().layout(cells[column].clone(), font.clone(), INK, room(column)));
    let height = texts.iter().map(|text| text.size().y).fold(0.0, f32::max) + 3.0;
    let (row, _) = ui.allocate_exact_size(vec2(width, height), Sense::hover());
    ui.painter().rect_filled(row, 0.0, fill);
    ui.painter().rect_filled(Rect::from_min_max(row.left_bottom() - vec2(0.0, 1.0), row.max), 0.0, RULE);
    for (text, start) in texts.into_iter().zip(COLUMNS) {
        ui.painter().galley(row.min + vec2(start * width + 2.0, 1.0), text, INK);
    }
}
