//! The village's side panel, where the player chooses a planner, and its caption.

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use super::state::{Village, in_village};
use crate::game::base::{
    Phase,
    gui::{Caption, Panel, Sentence},
    theme::CARD,
    widgets::{help, strong, wide_button},
};
use crate::game::modes::{
    Mode,
    play::{SearchDisplay, show_game_buttons, show_search_button},
};
use crate::teach::Planner;

const HOW_TO_PLAY: &str = "Click anywhere and the cat goes, by the paths where it can: \
    grass costs twice as much. Right-click to plant or clear a hedge.";

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, show_panel.in_set(Phase::Panels).run_if(in_village));
}

fn show_panel(
    mut panel: Panel,
    mut caption: ResMut<Caption>,
    mut village: ResMut<Village>,
    display: Res<SearchDisplay>,
) {
    panel.side("play", |ui, panel| {
        show_game_buttons(ui, panel, Mode::Village);
        show_planners(ui, &mut village);
        ui.separator();
        help(ui, HOW_TO_PLAY);
    });
    show_search_button(&mut panel.controls(), &mut panel, &display);
    caption.sentence = Sentence::new(village.report.clone(), CARD);
}

fn show_planners(ui: &mut Ui, village: &mut Village) {
    ui.label(strong("How the cat finds its way"));
    for planner in Planner::ALL {
        let button = wide_button(ui, planner.name(), village.planner == planner);
        if button.on_hover_text(planner.about()).clicked() {
            village.choose_planner(planner);
        }
    }
    help(ui, village.planner.about());
    if village.planner == Planner::Doors {
        let doors = village.doors().map_or(0, |graph| graph.doors().count());
        let text =
            format!("{doors} doors and gates. Show the search to see the graph between them.");
        help(ui, text);
    }
}
