//! The Explain tab's panel: its controls, what this step did, and a choice of listings under that.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, RichText, Ui};

use super::{
    open_list::{HoveredRow, show_open_list},
    run_until::{ChoosingTarget, show_run_until_buttons},
    table::{TraceTable, show_copy_button},
    true_cost::TrueCostOverlay,
};
use crate::game::base::{
    art::Art,
    gui::Panel,
    theme::CARD,
    widgets::{card, help, toggle},
    words::{reword_for_touch, with_whole_coordinates},
};
use crate::game::modes::listings::show_pseudocode;
use crate::game::world::{
    cursor::Cursor,
    heuristic_report::HeuristicReport,
    shown_search::{ShownRun, ShownSearch},
};
use crate::{Board, teach::explain};

/// A panel of this many points has room for the pseudocode and the open list together.
const TALL_PANEL_HEIGHT: f32 = 480.0;
/// The card keeps this height at every step, so that the listing under it does not jump.
const STEP_CARD_HEIGHT: f32 = 54.0;

/// What the lower part of the panel shows.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Listing {
    OpenList,
    Code,
    Table,
}

impl Listing {
    /// The listings that have a button. A tall panel shows the code above the open list, so it
    /// needs no button for the code.
    fn offered(is_tall: bool) -> &'static [Self] {
        if is_tall {
            &[Self::OpenList, Self::Table]
        } else {
            &[Self::OpenList, Self::Code, Self::Table]
        }
    }

    /// What is shown until the player chooses. Textbooks trace the search of a graph in a table.
    fn default_for(board: &Board) -> Self {
        if board.is_graph() {
            Self::Table
        } else {
            Self::OpenList
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::OpenList => "Open list",
            Self::Code => "Code",
            Self::Table => "Table",
        }
    }
}

pub(super) fn show_panel(
    mut panel: Panel,
    mut hovered_row: ResMut<HoveredRow>,
    mut overlay: ResMut<TrueCostOverlay>,
    mut chosen_listing: Local<Option<Listing>>,
    mut table: Local<TraceTable>,
    choosing: Option<Res<ChoosingTarget>>,
    search: ShownSearch,
    cursor: Res<Cursor>,
    report: Res<HeuristicReport>,
    art: Res<Art>,
) {
    hovered_row.tile = None;
    panel.side("explain", |ui, panel| {
        help(ui, "Point at a place for details. Drag to draw.");
        show_true_cost_switch(ui, &mut overlay, &report);
        show_run_until_buttons(ui, panel, choosing.as_deref());

        let Some(run) = search.run(0) else {
            return;
        };
        show_step_card(ui, run, choosing.is_some());

        let is_tall = panel.layout.side.height() >= TALL_PANEL_HEIGHT;
        let offered = Listing::offered(is_tall);
        let shown = match *chosen_listing {
            Some(listing) if offered.contains(&listing) => listing,
            _ => Listing::default_for(run.timeline.board()),
        };
        ui.horizontal(|ui| {
            show_listing_buttons(ui, offered, shown, &mut chosen_listing);
            if shown == Listing::Table {
                let right_to_left = egui::Layout::right_to_left(Align::Center);
                ui.with_layout(right_to_left, |ui| show_copy_button(ui, panel, run));
            }
        });

        match shown {
            Listing::OpenList => {
                if is_tall {
                    show_pseudocode(ui, run.timeline, Some(run.step));
                }
                hovered_row.tile = show_open_list(ui, run, cursor.tile, &art);
            }
            Listing::Code => show_pseudocode(ui, run.timeline, Some(run.step)),
            Listing::Table => table.show(ui, run),
        }
    });
}

fn show_true_cost_switch(ui: &mut Ui, overlay: &mut TrueCostOverlay, report: &HeuristicReport) {
    let tooltip = "Marks each place where the estimate is more than the cost that really remains.";
    ui.checkbox(&mut overlay.is_on, "H against the true cost")
        .on_hover_text(tooltip);
    if overlay.is_on {
        report.show(ui);
    }
}

/// Says what this step did to the neighbours, or asks for the tile that "Run until" needs.
fn show_step_card(ui: &mut Ui, run: ShownRun, is_choosing_target: bool) {
    let text = if is_choosing_target {
        let noun = run.timeline.board().noun();
        reword_for_touch(ui.ctx(), format!("Now click the {noun} to wait for."))
    } else {
        explain(run.timeline, run.step).neighbours
    };
    card(ui, CARD, |ui| {
        ui.set_min_height(STEP_CARD_HEIGHT);
        ui.label(RichText::new(with_whole_coordinates(&text)).size(13.0));
    });
}

fn show_listing_buttons(
    ui: &mut Ui,
    offered: &[Listing],
    shown: Listing,
    chosen: &mut Option<Listing>,
) {
    ui.spacing_mut().button_padding.x = 4.0;
    ui.spacing_mut().item_spacing.x = 3.0;
    for &listing in offered {
        if toggle(ui, listing.name(), listing == shown).clicked() {
            *chosen = Some(listing);
        }
    }
}
