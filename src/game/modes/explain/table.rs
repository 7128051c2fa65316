//! The trace table: a row for each step, up to the step shown.

use bevy_egui::egui::Ui;

use crate::game::base::{Notices, action::Action, gui::Panel, platform, widgets::button};
use crate::game::modes::listings::show_table;
use crate::game::world::shown_search::ShownRun;
use crate::teach::{table_row, write_table};

/// The panel shows only this many of the latest steps.
const MAX_ROWS: usize = 16;
/// The most tiles that a row lists in one cell.
const MAX_TILES_IN_CELL: usize = 8;
/// With more open tiles than this, only the latest step is shown. Each row sorts the open list,
/// which is then slow, and nobody reads so large a search row by row.
const LONG_OPEN_LIST: usize = 2000;
/// The last step that the Copy button includes.
const MAX_COPIED_STEP: usize = 1000;

/// The table's rows. They are slow to work out, so they are kept until another step is shown.
#[derive(Default)]
pub(super) struct TraceTable {
    /// The run that the rows are for.
    run_id: Option<u64>,
    /// The step of the last row.
    step: usize,
    rows: Vec<[String; 4]>,
}

impl TraceTable {
    pub fn show(&mut self, ui: &mut Ui, run: ShownRun) {
        if self.run_id != Some(run.id) || self.step != run.step {
            self.run_id = Some(run.id);
            self.step = run.step;
            self.rows = latest_rows(run);
        }
        show_table(ui, run.timeline, &self.rows);
    }
}

fn latest_rows(run: ShownRun) -> Vec<[String; 4]> {
    let (open_count, _closed_count) = run.timeline.counts_at(run.step);
    let row_count = if open_count > LONG_OPEN_LIST {
        1
    } else {
        MAX_ROWS
    };
    let first_step = (run.step + 1).saturating_sub(row_count);
    (first_step..=run.step)
        .map(|step| table_row(run.timeline, step, MAX_TILES_IN_CELL))
        .collect()
}

/// Shows the button that copies the table, from its first row, to the clipboard.
pub(super) fn show_copy_button(ui: &mut Ui, panel: &mut Panel, run: ShownRun) {
    if !button(
        ui,
        "Copy",
        "The table from its first step, as text for a document",
    ) {
        return;
    }
    let last_step = run.step.min(MAX_COPIED_STEP);
    let mut text = Vec::new();
    // Writing to a `Vec` cannot fail.
    write_table(&mut text, run.timeline, last_step).ok();
    platform::copy(ui.ctx(), String::from_utf8_lossy(&text).into());

    let notice = format!("Copied the table of steps 0 to {last_step}.");
    let show_notice = Action::new(move |world| world.resource_mut::<Notices>().tell(&notice));
    panel.send(show_notice);
}
