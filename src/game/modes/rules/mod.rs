//! Rules: presets and the algorithm first, and the rest folded away.

use bevy::prelude::*;
use bevy_egui::egui::{Button, Ui, vec2};

use super::Mode;
use crate::{
    Algorithm, Board, Options, Preset,
    game::{
        base::{
            Phase, Settings,
            gui::Panel,
            options::{estimate_rules, more_rules, move_rules},
            theme::{BAD, GOOD, HIGHLIGHT},
            widgets::{card, choice, fold, help, strong},
            words::{self, RAINBOW_HELP, as_sentence},
        },
        world::{LiveSearch, TileMap, edit::Edit},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, show_rules.in_set(Phase::Panels).run_if(in_state(Mode::Rules)));
}

fn show_rules(mut panel: Panel, mut settings: ResMut<Settings>, map: Res<TileMap>, search: Res<LiveSearch>) {
    let mut options = map.options.clone();
    panel.side("rules", |ui, _| {
        let size = vec2((ui.available_width() - ui.spacing().item_spacing.x) / 2.0 - 0.5, 0.0);
        for pair in Preset::ALL.chunks(2) {
            ui.horizontal(|ui| {
                for &preset in pair {
                    let (name, about) = words::preset(preset);
                    if ui
                        .add(Button::new(name).selected(options == preset.options()).min_size(size))
                        .on_hover_text(about)
                        .clicked()
                    {
                        options = preset.options();
                    }
                }
            });
        }
        ui.add_space(4.0);
        choice(ui, "Algorithm", &mut options.algorithm, Algorithm::ALL, words::algorithm);
        help(ui, words::algorithm(options.algorithm).1);
        badge(ui, &options, &map.board, search.refusal());
        fold(ui, "Moves", |ui| move_rules(ui, &mut options));
        fold(ui, "Estimate and ties", |ui| estimate_rules(ui, &mut options));
        fold(ui, "More", |ui| {
            more_rules(ui, &mut options);
            ui.checkbox(&mut settings.rainbow, "Rainbow by G").on_hover_text(RAINBOW_HELP);
        });
    });
    panel.send_if(options != map.options, Edit::Options(options));
}

/// Whether these rules promise the cheapest path, and why.
fn badge(ui: &mut Ui, options: &Options, board: &Board, refusal: Option<&str>) {
    let guarantee = options.guarantee(board);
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
