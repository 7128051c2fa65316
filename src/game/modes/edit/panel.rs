//! The Edit tab's two panels: one for a grid and one for a graph.

use bevy::prelude::*;
use bevy_egui::egui::{Button, Ui};

use super::{
    entry::EntryField,
    new_board::{default_request, show_generator, show_size_fields},
    palette::show_palette,
    selection::{SelectionInputs, show_selection},
};
use crate::game::base::{
    art::Art,
    gui::Panel,
    widgets::{button, collapsible, repeatable, wide_button},
};
use crate::game::modes::play::PlayOwnBoard;
use crate::game::world::{
    edit::{Brush, Edit, History, Selection},
    heuristic_report::HeuristicReport,
    map::TileMap,
    reading::{MakeGraph, MakeMap},
};

/// What the player has typed or chosen in the panels. An egui widget does not store its own value,
/// so the values are kept here from one frame to the next.
#[derive(Resource, Default)]
pub(super) struct EditorInputs {
    title: EntryField,
    /// The size that the Resize button would give the board.
    new_size: UVec2,
    /// The size that the board has.
    board_size: UVec2,
    /// The board that the generator would make. It is `None` until a panel is first shown.
    new_board: Option<MakeMap>,
}

/// Fills in the size fields whenever the board's size changes, as it may after an undo.
pub(super) fn reset_size_fields(mut inputs: ResMut<EditorInputs>, map: Res<TileMap>) {
    let size = UVec2::new(map.board.width(), map.board.height());
    if inputs.board_size != size {
        inputs.board_size = size;
        inputs.new_size = size;
    }
}

pub(super) fn show_grid_panel(
    mut panel: Panel,
    mut inputs: ResMut<EditorInputs>,
    mut brush: ResMut<Brush>,
    map: Res<TileMap>,
    history: Res<History>,
    report: Res<HeuristicReport>,
    art: Res<Art>,
) {
    panel.side("editor", |ui, panel| {
        show_palette(ui, &mut brush, &art);
        ui.horizontal(|ui| {
            show_undo_and_redo(ui, panel, &history);
            let help = "Needs a home; dogs and bones make it fun";
            panel.send_if(button(ui, "Play as puzzle", help), PlayOwnBoard);
        });
        report.show(ui);
        ui.separator();
        collapsible(ui, "Title and size", |ui| {
            show_title(ui, panel, &mut inputs.title, &map);
            show_resize(ui, panel, &mut inputs);
        });
        show_new_board_section(ui, panel, &mut inputs);
        collapsible(ui, "Make a graph", |ui| {
            show_blank_graph_button(ui, panel);
            let convert = wide_button(ui, "Turn this board into one", false)
                .on_hover_text("A node for each free tile, and the same search");
            panel.send_if(convert.clicked(), MakeGraph::FromBoard);
        });
    });
}

pub(super) fn show_graph_panel(
    mut panel: Panel,
    mut inputs: ResMut<EditorInputs>,
    mut selection_inputs: Local<SelectionInputs>,
    selection: Res<Selection>,
    map: Res<TileMap>,
    history: Res<History>,
    report: Res<HeuristicReport>,
) {
    panel.side("editor", |ui, panel| {
        show_selection(ui, panel, &mut selection_inputs, &selection, &map.board);
        ui.horizontal(|ui| show_undo_and_redo(ui, panel, &history));
        report.show(ui);
        ui.separator();
        collapsible(ui, "Title", |ui| {
            show_title(ui, panel, &mut inputs.title, &map);
        });
        show_new_board_section(ui, panel, &mut inputs);
        collapsible(ui, "Make a graph", |ui| show_blank_graph_button(ui, panel));
    });
}

fn show_undo_and_redo(ui: &mut Ui, panel: &mut Panel, history: &History) {
    let undo = ui.add_enabled(history.can_undo(), Button::new("Undo"));
    panel.send_if(repeatable(&undo), Edit::Undo);
    let redo = ui.add_enabled(history.can_redo(), Button::new("Redo"));
    panel.send_if(repeatable(&redo), Edit::Redo);
}

fn show_title(ui: &mut Ui, panel: &mut Panel, field: &mut EntryField, map: &TileMap) {
    let title = map.title.clone().unwrap_or_default();
    field.show(ui, panel, "Title", title, |text| {
        Ok(Edit::Title(text.into()))
    });
}

fn show_resize(ui: &mut Ui, panel: &mut Panel, inputs: &mut EditorInputs) {
    let size = &mut inputs.new_size;
    show_size_fields(ui, &mut size.x, &mut size.y);
    let response = ui
        .add_enabled(*size != inputs.board_size, Button::new("Resize"))
        .on_hover_text("Cuts or adds at the right and the bottom");
    let resize = Edit::Resize {
        width: size.x,
        height: size.y,
    };
    panel.send_if(response.clicked(), resize);
}

fn show_new_board_section(ui: &mut Ui, panel: &mut Panel, inputs: &mut EditorInputs) {
    let request = inputs.new_board.get_or_insert_with(default_request);
    collapsible(ui, "Make a new board", |ui| {
        show_generator(ui, panel, request);
    });
}

fn show_blank_graph_button(ui: &mut Ui, panel: &mut Panel) {
    let response = wide_button(ui, "Draw a new one", false)
        .on_hover_text("Named nodes, joined by edges with costs");
    panel.send_if(response.clicked(), MakeGraph::Blank);
}
