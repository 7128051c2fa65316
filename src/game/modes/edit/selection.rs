//! The selected node or edge of a graph: its mark on the board, and its fields in the panel.

use bevy::prelude::*;
use bevy_egui::egui::{Key, Label, Stroke, Ui};

use super::entry::EntryField;
use crate::game::base::{
    Phase,
    gui::{Panel, double_clicked_at},
    theme::{ACCENT, CARD, INK},
    widgets::{button, card, strong, toggle},
    words::reword_for_touch,
};
use crate::game::modes::{mode::Mode, tabs::ShowMode};
use crate::game::world::{
    edit::{Deselect, Edit, GraphEdit, GraphPart, Selection},
    map::TileMap,
    marks::Marks,
};
use crate::{Board, Cost, Link, Pos};

/// The card keeps this height whatever is selected, so that the widgets under it do not jump.
const CARD_HEIGHT: f32 = 96.0;
/// What the card says while nothing is selected.
const ADVICE: &str = "Click the lawn to add a node.\n\
                      Drag a node to move it, or onto another to join them.\n\
                      Click a node or an edge to change it.";

pub(super) fn plugin(app: &mut App) {
    // This runs in every mode, because a click can select something in any of them.
    app.add_systems(Update, open_editor_on_selection.in_set(Phase::Prepare));
    app.add_systems(OnExit(Mode::Edit), clear_selection);
}

/// Selecting something in Watch opens the Edit tab. The other tabs need the panel for themselves,
/// so there the selection is dropped.
fn open_editor_on_selection(
    mut commands: Commands,
    selection: Res<Selection>,
    mode: Res<State<Mode>>,
) {
    if selection.part.is_none() {
        return;
    }
    match mode.get() {
        Mode::Edit => {}
        Mode::Watch => commands.trigger(ShowMode(Mode::Edit)),
        _ => commands.trigger(Deselect),
    }
}

fn clear_selection(mut commands: Commands) {
    commands.trigger(Deselect);
}

pub(super) fn mark_selection(
    mut marks: Single<&mut Marks>,
    selection: Res<Selection>,
    map: Res<TileMap>,
) {
    match selection.part {
        Some(GraphPart::Node(node)) => marks.highlight(node),
        Some(GraphPart::Edge(index)) if let Some(edge) = map.board.links().get(index) => {
            // The wider line shows as a dark border on both sides of the narrower one.
            marks.outline_edge(&map.board, edge, Stroke::new(5.0, INK));
            marks.outline_edge(&map.board, edge, Stroke::new(2.5, ACCENT));
        }
        _ => {}
    }
}

/// The selection's fields.
#[derive(Default)]
pub(super) struct SelectionInputs {
    /// The id of the selection that they are for.
    selection_id: u64,
    name: EntryField,
    estimate: EntryField,
    cost: EntryField,
}

/// Shows a card with the fields and buttons for whatever is selected.
pub(super) fn show_selection(
    ui: &mut Ui,
    panel: &mut Panel,
    inputs: &mut SelectionInputs,
    selection: &Selection,
    graph: &Board,
) {
    let is_new = inputs.selection_id != selection.id;
    if is_new {
        *inputs = SelectionInputs {
            selection_id: selection.id,
            ..default()
        };
    }
    // A single click leaves the keyboard to the game, where C, B and Delete act on the selection.
    let starts_typing = (is_new && selection.is_just_added)
        || double_clicked_at(ui.ctx()).is_some_and(|at| panel.layout.stage.contains(at))
        || ui.input(|input| input.key_pressed(Key::F2));
    inputs.name.takes_focus = starts_typing;
    inputs.cost.takes_focus = starts_typing;

    card(ui, CARD, |ui| {
        ui.set_min_height(CARD_HEIGHT);
        match selection.part {
            Some(GraphPart::Node(node)) => {
                show_node_fields(ui, panel, inputs, graph, node);
                ui.horizontal_wrapped(|ui| show_node_buttons(ui, panel, node));
            }
            Some(GraphPart::Edge(index)) if let Some(edge) = graph.links().get(index) => {
                show_edge_fields(ui, panel, inputs, graph, edge);
                ui.horizontal_wrapped(|ui| show_edge_buttons(ui, panel, edge));
            }
            _ => {
                ui.label(reword_for_touch(ui.ctx(), ADVICE.into()));
            }
        }
    });
}

fn show_node_fields(
    ui: &mut Ui,
    panel: &mut Panel,
    inputs: &mut SelectionInputs,
    graph: &Board,
    node: Pos,
) {
    inputs
        .name
        .show(ui, panel, "Name", graph.name(node), |text| {
            let name = graph.name_for(node, text)?;
            Ok(Edit::Graph(GraphEdit::Name(name)))
        });
    let estimate = graph.estimate(node).unwrap_or_default();
    inputs
        .estimate
        .show(ui, panel, "H", estimate.exact(), |text| {
            let estimate = text.parse::<Cost>()?;
            Ok(Edit::Graph(GraphEdit::Estimate(estimate)))
        });
}

fn show_node_buttons(ui: &mut Ui, panel: &mut Panel, node: Pos) {
    let cat = button(ui, "Cat", "The search starts here (C)");
    panel.send_if(cat, Edit::Cat(node));

    let bone = button(ui, "Bone", "The search ends here (B, or right-click)");
    let move_bone = Edit::Bone {
        at: node,
        another: false,
    };
    panel.send_if(bone, move_bone);

    let remove = button(ui, "Remove", "With its edges (Delete)");
    panel.send_if(remove, Edit::Graph(GraphEdit::Remove));
}

fn show_edge_fields(
    ui: &mut Ui,
    panel: &mut Panel,
    inputs: &mut SelectionInputs,
    graph: &Board,
    edge: &Link,
) {
    let from = graph.name(edge.from);
    let to = graph.name(edge.to);
    let heading = if edge.one_way {
        format!("{from} to {to}")
    } else {
        format!("{from} and {to}")
    };
    ui.add(Label::new(strong(heading)).truncate());

    inputs
        .cost
        .show(ui, panel, "Cost", edge.cost.exact(), |text| {
            let cost = text.parse::<Cost>()?;
            Ok(Edit::Graph(GraphEdit::Cost(cost)))
        });
}

fn show_edge_buttons(ui: &mut Ui, panel: &mut Panel, edge: &Link) {
    let one_way = toggle(ui, "One-way", edge.one_way);
    let switch = GraphEdit::Direction {
        one_way: !edge.one_way,
        reversed: false,
    };
    panel.send_if(one_way.clicked(), Edit::Graph(switch));

    if edge.one_way {
        let turn = button(ui, "Turn", "Make it go the other way");
        let reverse = GraphEdit::Direction {
            one_way: true,
            reversed: true,
        };
        panel.send_if(turn, Edit::Graph(reverse));
    }

    let remove = button(ui, "Remove", "Take this edge away (Delete)");
    panel.send_if(remove, Edit::Graph(GraphEdit::Remove));
}
