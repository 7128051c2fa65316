//! Rules: presets and the algorithm first, and the rest folded away.

use bevy::prelude::*;
use bevy_egui::egui::{Button, Ui, vec2};

use super::Mode;
use crate::game::base::{
    Phase, Settings,
    gui::Panel,
    options::{show_closed_option, show_estimate_options, show_more_options, show_move_options},
    theme::{BAD, GOOD, HIGHLIGHT},
    widgets::{card, choice, collapsible, help, strong},
    words::{RAINBOW_HELP, as_sentence},
};
use crate::game::world::{
    edit::Edit,
    heuristic_report::{HeuristicReport, mark_faults},
    map::TileMap,
    shown_search::ShownSearch,
};
use crate::{Algorithm, Guarantee, Preset, teach::names};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (
            show_rules.in_set(Phase::Panels),
            mark_faults.in_set(Phase::Draw),
        )
            .run_if(in_state(Mode::Rules)),
    );
}

fn show_rules(
    mut panel: Panel,
    mut settings: ResMut<Settings>,
    map: Res<TileMap>,
    search: ShownSearch,
    verdicts: Res<HeuristicReport>,
) {
    let (mut options, board) = (map.options.clone(), &map.board);
    panel.side("rules", |ui, _| {
        let size = vec2(
            (ui.available_width() - ui.spacing().item_spacing.x) / 2.0 - 0.5,
            0.0,
        );
        // The last two differ in how they step between tiles.
        for pair in Preset::ALL
            .chunks(2)
            .take(if board.is_graph() { 1 } else { 2 })
        {
            ui.horizontal(|ui| {
                for &preset in pair {
                    let names::OptionText { name, help: about } = names::preset(preset);
                    if ui
                        .add(
                            Button::new(name)
                                .selected(options == preset.options())
                                .min_size(size),
                        )
                        .on_hover_text(about)
                        .clicked()
                    {
                        options = preset.options();
                    }
                }
            });
        }
        ui.add_space(4.0);
        choice(
            ui,
            "Algorithm",
            &mut options.algorithm,
            Algorithm::ALL,
            names::algorithm,
        );
        help(
            ui,
            names::algorithm(options.algorithm)
                .help
                .replace("tile", board.noun()),
        );
        if let Some(guarantee) = verdicts.guarantee.clone() {
            badge(ui, guarantee, search.refusal());
        }
        if board.is_graph() {
            verdicts.show(ui);
            show_closed_option(ui, &mut options, board);
        } else {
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
    panel.send_if(options != map.options, Edit::Options(options));
}

/// Whether these rules promise the cheapest path, and why.
fn badge(ui: &mut Ui, guarantee: Guarantee, refusal: Option<&str>) {
    let (fill, verdict, reason) = match refusal {
        Some(refusal) => (BAD, "Cannot search this way", as_sentence(refusal)),
        None if guarantee.shortest => (GOOD, "Always the cheapest path", guarantee.reason),
        None => (HIGHLIGHT, "May not be the cheapest", guarantee.reason),
    };
    card(ui, fill, |ui| {
        ui.label(strong(verdict));
        help(ui, reason);
    });
}
