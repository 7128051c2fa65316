//! Rules: a panel for the options of the search. The presets and the algorithm come first, and the
//! rest are in sections that start closed.
//!
//! egui is an *immediate mode* library. The panel is described again in every frame, and a widget
//! writes straight into the value that it is given. The options belong to the map, so the widgets
//! are given a copy, and any change is sent as an edit that can be undone.

use bevy::prelude::*;
use bevy_egui::egui::{Button, Color32, Ui, vec2};

use super::mode::Mode;
use crate::game::base::{
    Phase, Settings,
    gui::Panel,
    options::{show_closed_option, show_estimate_options, show_more_options, show_move_options},
    theme::{BAD, GOOD, HIGHLIGHT},
    widgets::{card, choice, collapsible, help, strong},
    words::{RAINBOW_HELP, as_sentence},
};
use crate::game::world::{
    edit::send_options,
    heuristic_report::{HeuristicReport, mark_faults},
    map::TileMap,
    shown_search::ShownSearch,
};
use crate::{
    Algorithm, Board, Options, Preset,
    teach::{counted, names},
};

/// A graph offers only this many presets. The others differ in how they step between tiles.
const GRAPH_PRESET_COUNT: usize = 2;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        show_panel
            .in_set(Phase::Panels)
            .run_if(in_state(Mode::Rules)),
    );
    app.add_systems(
        Update,
        mark_faults
            .in_set(Phase::Draw)
            .run_if(in_state(Mode::Rules)),
    );
}

fn show_panel(
    mut panel: Panel,
    mut settings: ResMut<Settings>,
    map: Res<TileMap>,
    search: ShownSearch,
    report: Res<HeuristicReport>,
) {
    let board = &map.board;
    let mut options = map.options.clone();
    panel.side("rules", |ui, _| {
        if board.is_graph() {
            show_presets(ui, &mut options, &Preset::ALL[..GRAPH_PRESET_COUNT]);
            show_algorithm(ui, &mut options, board);
            show_guarantee(ui, &report, search.refusal(), map.options.limit);
            // A graph's H may be inconsistent, and then the rule for closed nodes matters.
            report.show(ui);
            show_closed_option(ui, &mut options, board);
        } else {
            show_presets(ui, &mut options, Preset::ALL);
            show_algorithm(ui, &mut options, board);
            show_guarantee(ui, &report, search.refusal(), map.options.limit);
            collapsible(ui, "Moves", |ui| show_move_options(ui, &mut options));
        }
        collapsible(ui, "Estimate and ties", |ui| {
            show_estimate_options(ui, &mut options, board);
        });
        collapsible(ui, "More", |ui| {
            show_more_options(ui, &mut options, board);
            ui.checkbox(&mut settings.rainbow, "Rainbow by G")
                .on_hover_text(RAINBOW_HELP);
        });
    });
    send_options(&mut panel, options, &map.options);
}

/// Shows a button for each preset, two to a row.
fn show_presets(ui: &mut Ui, options: &mut Options, presets: &[Preset]) {
    // Half a point is left spare, so that rounding cannot make a row wider than the panel.
    let button_width = (ui.available_width() - ui.spacing().item_spacing.x) / 2.0 - 0.5;
    for pair in presets.chunks(2) {
        ui.horizontal(|ui| {
            for &preset in pair {
                let text = names::preset(preset);
                let button = Button::new(text.name)
                    .selected(*options == preset.options())
                    .min_size(vec2(button_width, 0.0));
                if ui.add(button).on_hover_text(text.help).clicked() {
                    *options = preset.options();
                }
            }
        });
    }
    ui.add_space(4.0);
}

/// Shows the list of algorithms, and describes the one that is chosen.
fn show_algorithm(ui: &mut Ui, options: &mut Options, board: &Board) {
    let algorithm = &mut options.algorithm;
    choice(ui, "Algorithm", algorithm, Algorithm::ALL, names::algorithm);
    let description = names::algorithm(*algorithm).help;
    help(ui, description.replace("tile", board.noun()));
}

/// Shows whether these rules always find the cheapest path, and why.
fn show_guarantee(
    ui: &mut Ui,
    report: &HeuristicReport,
    refusal: Option<&str>,
    limit: Option<u64>,
) {
    let Some(guarantee) = &report.guarantee else {
        return;
    };
    if let Some(refusal) = refusal {
        show_verdict(ui, BAD, "Cannot search this way", &as_sentence(refusal));
    } else if let Some(limit) = limit {
        let verdict = if guarantee.shortest {
            "The cheapest path, unless it gives up"
        } else {
            "May not be the cheapest, and may give up"
        };
        let steps = counted(limit, "step");
        let reason = format!(
            "It stops after {steps}, even if there is a path. {}",
            guarantee.reason
        );
        show_verdict(ui, HIGHLIGHT, verdict, &reason);
    } else if guarantee.shortest {
        show_verdict(ui, GOOD, "Always the cheapest path", &guarantee.reason);
    } else {
        show_verdict(ui, HIGHLIGHT, "May not be the cheapest", &guarantee.reason);
    }
}

fn show_verdict(ui: &mut Ui, fill: Color32, verdict: &str, reason: &str) {
    card(ui, fill, |ui| {
        ui.label(strong(verdict));
        help(ui, reason);
    });
}
