//! The editor's fields for a graph's selected node or edge. What is typed takes effect at once.

use bevy::prelude::*;
use bevy_egui::egui::{
    self, Color32, Key, Label, Modifiers, RichText, Stroke, TextEdit, Ui,
    text::{CCursor, CCursorRange},
};

use crate::game::base::{
    gui::Panel,
    theme::{ACCENT, CARD, INK},
    widgets::{button, card, row, strong, toggle},
    words::{as_sentence, reword_for_touch},
};
use crate::game::modes::{Mode, ShowMode};
use crate::game::world::{
    edit::{Edit, GraphEdit, GraphPart, Selection},
    map::TileMap,
    marks::Marks,
};
use crate::{Board, Cost, Link, Pos, board::graph::MAX_NAME_LENGTH};

/// What has been typed for the selection.
#[derive(Default)]
pub(super) struct Fields {
    selection: u64,
    name: String,
    number: String,
}

/// A click in Watch opens the fields. The other tabs have their own use for the panel.
pub(super) fn attend_to_selection(
    mut commands: Commands,
    mut selection: ResMut<Selection>,
    mode: Res<State<Mode>>,
) {
    match (selection.part, **mode) {
        (None, _) | (_, Mode::Edit) => {}
        (_, Mode::Watch) => commands.trigger(ShowMode(Mode::Edit)),
        _ => *selection = default(),
    }
}

pub(super) fn mark_selection(
    mut marks: Single<&mut Marks>,
    selection: Res<Selection>,
    map: Res<TileMap>,
) {
    match selection.part {
        Some(GraphPart::Node(node)) => marks.highlight(node),
        Some(GraphPart::Edge(index)) if let Some(edge) = map.board.links().get(index) => {
            marks.outline_edge(&map.board, edge, Stroke::new(5.0, INK));
            marks.outline_edge(&map.board, edge, Stroke::new(2.5, ACCENT));
        }
        _ => {}
    }
}

pub(super) fn show_selection(
    ui: &mut Ui,
    panel: &mut Panel,
    fields: &mut Fields,
    selection: &Selection,
    graph: &Board,
) {
    let is_new = std::mem::replace(&mut fields.selection, selection.id) != selection.id;
    // A new node's field has the keys, and undoing it is the likeliest wish.
    if ui.ctx().text_edit_focused()
        && selection.part.is_some()
        && ui.input_mut(|it| it.consume_key(Modifiers::COMMAND, Key::Z))
    {
        ui.memory_mut(egui::Memory::stop_text_input);
        panel.send_if(true, Edit::Undo);
    }
    card(ui, CARD, |ui| {
        // Steady in height, so that what is below does not jump.
        ui.set_min_height(96.0);
        match selection.part {
            Some(GraphPart::Node(node)) => node_fields(ui, panel, fields, is_new, graph, node),
            Some(GraphPart::Edge(index)) if let Some(edge) = graph.links().get(index) => {
                edge_fields(ui, panel, fields, is_new, graph, *edge);
            }
            _ => {
                let advice = "Click the lawn to add a node.\nDrag a node to move it, or onto another to join them.\n\
                              Click a node or an edge to type its name, H or cost.";
                ui.label(reword_for_touch(ui.ctx(), advice.into()));
            }
        }
    });
}

fn node_fields(
    ui: &mut Ui,
    panel: &mut Panel,
    fields: &mut Fields,
    is_new: bool,
    graph: &Board,
    node: Pos,
) {
    if is_new {
        (fields.name, fields.number) = (
            graph.name(node),
            graph.estimate(node).unwrap_or_default().exact(),
        );
    }
    let is_typed = field(ui, "Name", &mut fields.name, is_new);
    match graph.name_for(node, &fields.name) {
        Ok(name) => panel.send_if(is_typed, Edit::Graph(GraphEdit::Name(name))),
        Err(problem) => complain(ui, &problem),
    }
    number_field(
        ui,
        panel,
        "H",
        &mut fields.number,
        false,
        GraphEdit::Estimate,
    );
    ui.horizontal_wrapped(|ui| {
        panel.send_if(
            button(ui, "Cat", "The search starts here (C)"),
            Edit::Cat(node),
        );
        panel.send_if(
            button(ui, "Bone", "The search ends here (B, or right-click)"),
            Edit::Bone {
                at: node,
                another: false,
            },
        );
        panel.send_if(
            button(ui, "Remove", "With its edges (Delete)"),
            Edit::Graph(GraphEdit::Remove),
        );
    });
}

fn edge_fields(
    ui: &mut Ui,
    panel: &mut Panel,
    fields: &mut Fields,
    is_new: bool,
    graph: &Board,
    edge: Link,
) {
    if is_new {
        fields.number = edge.cost.exact();
    }
    let join = if edge.one_way { "to" } else { "and" };
    ui.add(
        Label::new(strong(format!(
            "{} {join} {}",
            graph.name(edge.from),
            graph.name(edge.to)
        )))
        .truncate(),
    );
    number_field(
        ui,
        panel,
        "Cost",
        &mut fields.number,
        is_new,
        GraphEdit::Cost,
    );
    ui.horizontal_wrapped(|ui| {
        let direction = |one_way, reversed| Edit::Graph(GraphEdit::Direction { one_way, reversed });
        panel.send_if(
            toggle(ui, "One-way", edge.one_way).clicked(),
            direction(!edge.one_way, false),
        );
        panel.send_if(
            edge.one_way && button(ui, "Turn", "Make it go the other way"),
            direction(true, true),
        );
        panel.send_if(
            button(ui, "Remove", "Take this edge away (Delete)"),
            Edit::Graph(GraphEdit::Remove),
        );
    });
}

fn number_field(
    ui: &mut Ui,
    panel: &mut Panel,
    name: &str,
    text: &mut String,
    takes_keys: bool,
    edit: fn(Cost) -> GraphEdit,
) {
    let is_typed = field(ui, name, text, takes_keys);
    match text.parse() {
        Ok(cost) => panel.send_if(is_typed, Edit::Graph(edit(cost))),
        Err(problem) => complain(ui, &problem),
    }
}

/// Says whether it was typed into. On getting the keys, or a click, it selects its text, so that typing replaces that.
fn field(ui: &mut Ui, name: &str, text: &mut String, takes_keys: bool) -> bool {
    let mut is_typed = false;
    let id = egui::Id::new(("graph field", name));
    row(
        ui,
        name,
        "Tab goes to the next field, and Enter gives the keys back to the game.",
        |ui| {
            let mut output = TextEdit::singleline(text)
                .id(id)
                .char_limit(MAX_NAME_LENGTH)
                .show(ui);
            if takes_keys || output.response.gained_focus() || output.response.clicked() {
                output.response.request_focus();
                let all = CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()));
                output.state.cursor.set_char_range(Some(all));
                output.state.store(ui.ctx(), id);
            }
            is_typed = output.response.changed();
            output.response.response
        },
    );
    is_typed
}

fn complain(ui: &mut Ui, problem: &impl ToString) {
    ui.label(
        RichText::new(as_sentence(&problem.to_string()))
            .small()
            .color(Color32::DARK_RED),
    );
}
