//! The trace table, up to the step shown.

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use crate::game::base::{Notices, action::Action, gui::Panel, platform, widgets::button};
use crate::game::modes::listings::show_table;
use crate::game::world::shown_search::ShownRun;
use crate::teach::{table_row, write_table};

/// Of the latest steps, and of each of their lists. The copy has more.
const MOST_ROWS: usize = 16;
const MOST_LISTED: usize = 8;
const MOST_COPIED: usize = 1000;

/// The table as last worked out, and the run and the step that it is of.
#[derive(Default)]
pub(super) struct Table {
    shown: (u64, usize),
    rows: Vec<[String; 4]>,
}

impl Table {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        ShownRun {
            id, timeline, step, ..
        }: ShownRun,
    ) {
        if std::mem::replace(&mut self.shown, (id, step)) != (id, step) {
            // A long open list is slow to sort, and nobody reads it row by row.
            let rows = if timeline.counts_at(step).0 > 2000 {
                1
            } else {
                MOST_ROWS
            };
            self.rows = ((step + 1).saturating_sub(rows)..=step)
                .map(|k| table_row(timeline, k, MOST_LISTED))
                .collect();
        }
        show_table(ui, timeline, &self.rows);
    }
}

pub(super) fn offer_copy(ui: &mut Ui, panel: &mut Panel, run: ShownRun) {
    if button(ui, "Copy", "The table so far, as text for a document") {
        let (mut text, last) = (Vec::new(), MOST_COPIED.min(run.step));
        write_table(&mut text, run.timeline, last).ok();
        platform::copy(ui.ctx(), String::from_utf8_lossy(&text).into());
        let told = format!("Copied the table of steps 0 to {last}.");
        panel.send_if(
            true,
            Action::new(move |world| world.resource_mut::<Notices>().tell(&told)),
        );
    }
}
