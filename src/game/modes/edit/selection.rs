//! The selected node or edge of a graph: its mark on the board, and its fields in the panel. What
//! is typed into a field takes effect at once.

use bevy::prelude::*;
use bevy_egui::egui::{
    self, Color32, Key, Label, Modifiers, RichText, Stroke, TextEdit, Ui,
    text::{CCursor, CCursorRange},
};

use crate::game::base::{
    Phase,
    gui::Panel,
    theme::{ACCENT, CARD, INK},
    widgets::{button, card, row, strong, toggle},
    words::{as_sentence, reword_for_touch},
};
use crate::game::modes::{mode::Mode, tabs::ShowMode};
use crate::game::world::{
    edit::{Deselect, Edit, GraphEdit, GraphPart, Selection},
    map::TileMap,
    marks::Marks,
};
use crate::{Board, Cost, Link, Pos, board::graph::MAX_NAME_LENGTH};

/// The card keeps this height whatever is selected, so that the widgets under it do not jump.
const CARD_HEIGHT: f32 = 96.0;
/// What the card says while nothing is selected.
const ADVICE: &str = "Click the lawn to add a node.\n\
                      Drag a node to move it, or onto another to join them.\n\
                      Click a node or an edge to type its name, H or cost.";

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

/// The text in the selection's fields. It is kept apart from the graph, because half-typed text may
/// not be a valid name or number.
#[derive(Default)]
pub(super) struct SelectionInputs {
    /// The id of the selection that the text is for.
    selection_id: u64,
    /// Whether that was selected in this frame. The fields are then filled in, and the first one
    /// gets the keyboard focus.
    is_new: bool,
    name: String,
    /// A node's H, or an edge's cost.
    number: String,
}

/// Shows a card with the fields and buttons for whatever is selected.
pub(super) fn show_selection(
    ui: &mut Ui,
    panel: &mut Panel,
    inputs: &mut SelectionInputs,
    selection: &Selection,
    graph: &Board,
) {
    inputs.is_new = inputs.selection_id != selection.id;
    inputs.selection_id = selection.id;
    if selection.part.is_some() {
        redirect_undo_key(ui, panel);
    }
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

/// A new node's name field has the focus, and would take Ctrl+Z for itself. But the player most
/// likely wants to undo adding the node, so the key goes to the editor.
fn redirect_undo_key(ui: &mut Ui, panel: &mut Panel) {
    if ui.ctx().text_edit_focused()
        && ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, Key::Z))
    {
        ui.memory_mut(egui::Memory::stop_text_input);
        panel.send(Edit::Undo);
    }
}

fn show_node_fields(
    ui: &mut Ui,
    panel: &mut Panel,
    inputs: &mut SelectionInputs,
    graph: &Board,
    node: Pos,
) {
    if inputs.is_new {
        inputs.name = graph.name(node);
        inputs.number = graph.estimate(node).unwrap_or_default().exact();
    }

    let changed = text_field(ui, "Name", &mut inputs.name, inputs.is_new);
    match graph.name_for(node, &inputs.name) {
        Ok(name) => panel.send_if(changed, Edit::Graph(GraphEdit::Name(name))),
        Err(problem) => show_problem(ui, &problem),
    }

    let changed = text_field(ui, "H", &mut inputs.number, false);
    match inputs.number.parse::<Cost>() {
        Ok(estimate) => panel.send_if(changed, Edit::Graph(GraphEdit::Estimate(estimate))),
        Err(problem) => show_problem(ui, &problem),
    }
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
    if inputs.is_new {
        inputs.number = edge.cost.exact();
    }

    let from = graph.name(edge.from);
    let to = graph.name(edge.to);
    let heading = if edge.one_way {
        format!("{from} to {to}")
    } else {
        format!("{from} and {to}")
    };
    ui.add(Label::new(strong(heading)).truncate());

    let changed = text_field(ui, "Cost", &mut inputs.number, inputs.is_new);
    match inputs.number.parse::<Cost>() {
        Ok(cost) => panel.send_if(changed, Edit::Graph(GraphEdit::Cost(cost))),
        Err(problem) => show_problem(ui, &problem),
    }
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

/// Shows a text field with a label. Returns whether the player changed its text.
fn text_field(ui: &mut Ui, label: &str, text: &mut String, take_focus: bool) -> bool {
    let id = egui::Id::new(("graph field", label));
    let help = "Tab goes to the next field, and Enter gives the keyboard back to the game.";
    let mut changed = false;
    row(ui, label, help, |ui| {
        let mut output = TextEdit::singleline(text)
            .id(id)
            .char_limit(MAX_NAME_LENGTH)
            .show(ui);
        if take_focus || output.response.gained_focus() || output.response.clicked() {
            output.response.request_focus();
            // All the text is selected, so that typing replaces it.
            let all = CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()));
            output.state.cursor.set_char_range(Some(all));
            output.state.store(ui.ctx(), id);
        }
        changed = output.response.changed();
        output.response.response
    });
    changed
}

/// Says why the text in the field above cannot be used.
fn show_problem(ui: &mut Ui, problem: &impl ToString) {
    let sentence = as_sentence(&problem.to_string());
    ui.label(RichText::new(sentence).small().color(Color32::DARK_RED));
}
