//! The Compare tab.

use bevy::prelude::{DetectChangesMut, Res, ResMut};
use bevy_egui::egui::{self, Align, Label, Rect, pos2, vec2};

use super::{
    Panel,
    caption::cost_to_bone,
    layout::SCORE_CARD,
    rules::{estimate_rules, move_rules},
    widgets::{choice, fold, help, strong, wide_button},
    words,
};
use crate::{
    Algorithm,
    game::{
        edit::{Document, Edit},
        run::{Lane, Rivals, Runs},
        view::{Art, Cell, Panes, Sheet},
    },
};

const CATS: [(Cell, &str); 2] = [(Cell::SITTING_CAT, "Ginger cat"), (Cell(Sheet::Rival, 0, 4), "Grey cat")];

pub(super) fn show_comparison(
    mut panel: Panel,
    mut rivals: ResMut<Rivals>,
    document: Res<Document>,
    runs: Res<Runs>,
    art: Res<Art>,
    boards: Res<Panes>,
) {
    let (mut chosen, mut options) = (rivals.clone(), document.options().clone());
    panel.side("compare", |ui, _| {
        for (name, classic) in Rivals::classics() {
            if wide_button(ui, name, chosen == classic).clicked() {
                chosen = classic;
            }
        }
        for (side, (cat, name)) in CATS.into_iter().enumerate() {
            ui.separator();
            ui.push_id(side, |ui| {
                ui.horizontal(|ui| (ui.add(art.image(cat, 26.0)), ui.label(strong(name))));
                choice(ui, "Algorithm", &mut chosen.0[side].algorithm, Algorithm::ALL, words::algorithm);
                fold(ui, "Estimate and ties", |ui| estimate_rules(ui, &mut chosen.0[side]));
            });
        }
        ui.separator();
        fold(ui, "Moves, for both", |ui| move_rules(ui, &mut options));
        help(ui, "An edit on either side changes both.");
    });
    rivals.set_if_neq(chosen);
    panel.send_if(options != *document.options(), Edit::Options(options));

    for (side, pane) in boards.0.iter().take(CATS.len()).enumerate() {
        let under_board = pane.to_screen(pane.grid.size(document.board())).y + 8.0;
        let place = Rect::from_min_size(
            pos2(pane.rect.min.x, under_board.min(pane.rect.max.y)),
            vec2(pane.rect.width(), SCORE_CARD),
        );
        let mut ui = panel.gui.area(CATS[side].1, place, egui::Layout::top_down(Align::Center));
        ui.spacing_mut().item_spacing.y = 1.0;
        ui.add(Label::new(strong(rivals.name(side))).truncate());
        ui.add(Label::new(runs.lanes.get(side).map_or_else(String::new, |lane| score(lane, runs.step))).truncate());
    }
}

fn score(lane: &Lane, step: usize) -> String {
    let cost = match lane.outcome().map(cost_to_bone) {
        _ if lane.refusal().is_some() => return "cannot search this board".into(),
        Some(Some(cost)) => format!("path costs {cost}"),
        Some(None) => "no path".into(),
        None => "searching…".into(),
    };
    format!("{} expanded · {cost}", step.min(lane.recorded()))
}
