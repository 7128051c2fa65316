//! The panel in which the player chooses who races.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Ui, vec2};

use super::race::Race;
use crate::game::base::{
    Phase,
    art::{Art, AtlasCell, SpriteSheet},
    gui::Panel,
    options::{show_closed_option, show_estimate_options, show_move_options},
    widgets::{choice, collapsible, help, strong, toggle, wide_button},
};
use crate::game::modes::mode::Mode;
use crate::game::world::{edit::send_options, map::TileMap};
use crate::{
    Algorithm, Board, Options,
    teach::{Rivals, names},
};

/// The picture and the name of each cat.
const CATS: [(AtlasCell, &str); 2] = [
    (AtlasCell::SITTING_CAT, "Ginger cat"),
    (AtlasCell(SpriteSheet::Rival, 0, 4), "Grey cat"),
];
const CAT_PICTURE_SIZE: f32 = 26.0;
/// In a window narrower than this many points, the two boards need all the room. The panel is then
/// hidden until a button opens it.
const MIN_WIDTH_FOR_PANEL: f32 = 900.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        show_panel
            .in_set(Phase::Panels)
            .run_if(in_state(Mode::Compare)),
    );
}

/// A `Local` keeps its value from frame to frame, like a resource that only this system can see.
fn show_panel(
    mut panel: Panel,
    mut race: ResMut<Race>,
    mut is_open: Local<bool>,
    map: Res<TileMap>,
    art: Res<Art>,
) {
    if panel.layout.screen.width() < MIN_WIDTH_FOR_PANEL {
        show_open_button(&mut panel, &mut is_open);
        if !*is_open {
            return;
        }
    }

    let board = &map.board;
    let rivals = &mut race.rivals;
    // Both cats move by the map's own options, or the race would be unfair.
    let mut map_options = map.options.clone();
    panel.side("compare", |ui, _| {
        show_classic_races(ui, rivals, board);
        if board.is_graph() {
            show_cats(ui, rivals, board, &art, Some(show_closed_option));
        } else {
            show_cats(ui, rivals, board, &art, None);
            collapsible(ui, "Moves, for both", |ui| {
                show_move_options(ui, &mut map_options);
            });
        }
        help(ui, "An edit on either side changes both.");
    });
    send_options(&mut panel, map_options, &map.options);
}

/// Shows the button that opens and closes the panel, in a strip above the boards.
fn show_open_button(panel: &mut Panel, is_open: &mut bool) {
    let button_height = panel.gui.global_style().spacing.interact_size.y;
    let strip = panel.layout.take_top(button_height + 6.0);
    let right_to_left = egui::Layout::right_to_left(Align::Center);
    let mut ui = panel
        .gui
        .area("race", strip.shrink2(vec2(8.0, 0.0)), right_to_left);

    let text = if *is_open {
        "Back to the race"
    } else {
        "Choose who races…"
    };
    if toggle(&mut ui, text, *is_open).clicked() {
        *is_open = !*is_open;
    }
}

/// Shows a button for each well-known pair of searches.
fn show_classic_races(ui: &mut Ui, rivals: &mut Rivals, board: &Board) {
    for (name, classic) in Rivals::classics_for(board) {
        if wide_button(ui, name, *rivals == classic).clicked() {
            *rivals = classic;
        }
    }
}

/// Shows each cat's own options, followed by `extra_option` if there is one.
fn show_cats(
    ui: &mut Ui,
    Rivals(sides): &mut Rivals,
    board: &Board,
    art: &Art,
    extra_option: Option<fn(&mut Ui, &mut Options, &Board)>,
) {
    for ((picture, name), options) in CATS.into_iter().zip(sides) {
        ui.separator();
        // egui tells widgets apart by their labels, and both cats have the same ones.
        ui.push_id(name, |ui| {
            ui.horizontal(|ui| {
                ui.add(art.image(picture, CAT_PICTURE_SIZE));
                ui.label(strong(name));
            });
            let algorithm = &mut options.algorithm;
            choice(ui, "Algorithm", algorithm, Algorithm::ALL, names::algorithm);
            collapsible(ui, "Estimate and ties", |ui| {
                show_estimate_options(ui, options, board);
            });
            if let Some(show_option) = extra_option {
                show_option(ui, options, board);
            }
        });
    }
    ui.separator();
}
