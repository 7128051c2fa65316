//! The widgets that generate a new board. They fill in a [`MakeMap`] event, and a button sends it.

use bevy_egui::egui::{DragValue, Ui};

use crate::game::base::{
    gui::Panel,
    widgets::{button, choice, row},
};
use crate::game::world::reading::MakeMap;
use crate::{
    Board,
    board::{generate::BoardKind, rng::random_seed},
    teach::names::OptionText,
};

/// What the widgets hold until the player changes them.
pub(super) fn default_request() -> MakeMap {
    MakeMap {
        kind: Some(BoardKind::Maze),
        width: 31,
        height: 21,
        seed: random_seed(),
        density: None,
    }
}

pub(super) fn show_generator(ui: &mut Ui, panel: &mut Panel, request: &mut MakeMap) {
    show_kind(ui, request);
    show_size_fields(ui, &mut request.width, &mut request.height);
    if let Some(kind) = request.kind {
        show_density(ui, &mut request.density, kind);
        let help = "The same seed gives the same board, here and on the command line.";
        row(ui, "Seed", help, |ui| {
            ui.add(DragValue::new(&mut request.seed))
        });
    }

    ui.horizontal(|ui| {
        let make = button(ui, "Make it", "Undo brings the current board back");
        panel.send_if(make, *request);
        if request.kind.is_some() && button(ui, "Another", "The same kind, with a new seed") {
            request.seed = random_seed();
            panel.send(*request);
        }
    });
}

fn show_kind(ui: &mut Ui, request: &mut MakeMap) {
    let mut kinds = vec![None];
    kinds.extend(BoardKind::ALL.iter().copied().map(Some));

    let old_kind = request.kind;
    choice(ui, "Kind", &mut request.kind, &kinds, describe_kind);
    // A density that suits one kind of board does not suit another.
    if request.kind != old_kind {
        request.density = None;
    }
}

fn describe_kind(kind: Option<BoardKind>) -> OptionText {
    let (name, help) = match kind {
        None => ("Empty", "Bare floor."),
        Some(BoardKind::Random) => ("Random walls", "Walls placed at random."),
        Some(BoardKind::Maze) => ("Maze", "Corridors one tile wide."),
        Some(BoardKind::Caves) => ("Caves", "Round, winding caves."),
        Some(BoardKind::Rooms) => ("Rooms", "Rooms with doors between them."),
    };
    OptionText { name, help }
}

/// Shows fields for a board's width and height.
pub(super) fn show_size_fields(ui: &mut Ui, width: &mut u32, height: &mut u32) {
    let help = "Columns and rows, from 1 to 4096. Drag, or click and type.";
    row(ui, "Size", help, |ui| {
        let width_field = ui.add(DragValue::new(width).range(1..=Board::MAX_SIDE));
        ui.label("×");
        let height_field = ui.add(DragValue::new(height).range(1..=Board::MAX_SIDE));
        // Joining the responses gives both fields the tooltip.
        width_field.union(height_field)
    });
}

/// Shows the usual density for `kind` until the player has chosen one.
fn show_density(ui: &mut Ui, chosen: &mut Option<f64>, kind: BoardKind) {
    row(
        ui,
        "Density",
        "How much wall there is, from 0 to 1.",
        |ui| {
            let mut density = chosen.unwrap_or(kind.usual_density());
            let field = DragValue::new(&mut density)
                .range(0.0..=1.0)
                .speed(0.005)
                .max_decimals(2);
            let response = ui.add(field);
            if response.changed() {
                *chosen = Some(density);
            }
            response
        },
    );
}
