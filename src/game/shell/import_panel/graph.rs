//! The choices for a graph: whether the file is one, which way its edges go, and what they cost.

use bevy_egui::egui::{ComboBox, Ui};

use crate::formats::{Direction, GraphChoices, MapKind, ReadOptions, plain};
use crate::game::base::widgets::toggle;

pub(super) fn choose_kind(ui: &mut Ui, is_graph: bool, choices: &mut ReadOptions) {
    let present = if is_graph {
        MapKind::Graph
    } else {
        MapKind::Board
    };
    let kinds = [("A board", MapKind::Board), ("A graph", MapKind::Graph)];
    if let Some(kind) = choose(ui, "The file is", kinds, Some(present)) {
        choices.kind = Some(kind);
    }
}

pub(super) fn choose_edges(ui: &mut Ui, graph: &GraphChoices, choices: &mut ReadOptions) {
    let directions = [
        ("Both ways", Direction::BothWays),
        ("One way", Direction::OneWay),
    ];
    if let Some(direction) = choose(ui, "The edges go", directions, graph.direction) {
        choices.direction = Some(direction);
    }
    if graph.cost_columns.len() < 2 {
        return;
    }
    ui.label("The costs are in the column");
    let menu = ComboBox::from_id_salt("cost column")
        .selected_text(plain(graph.cost_column.as_deref().unwrap_or_default()))
        .width(ui.available_width())
        .truncate();
    menu.show_ui(ui, |ui| {
        for column in &graph.cost_columns {
            let is_current = graph.cost_column.as_ref() == Some(column);
            if ui.selectable_label(is_current, plain(column)).clicked() && !is_current {
                choices.cost_column = Some(column.clone());
            }
        }
    });
}

/// Shows a button for each of two values. Returns the one that was clicked, unless it is `present`.
fn choose<T: Copy + PartialEq>(
    ui: &mut Ui,
    label: &str,
    values: [(&str, T); 2],
    present: Option<T>,
) -> Option<T> {
    ui.label(label);
    let mut chosen = None;
    ui.horizontal(|ui| {
        for (name, value) in values {
            let is_present = present == Some(value);
            if toggle(ui, name, is_present).clicked() && !is_present {
                chosen = Some(value);
            }
        }
    });
    chosen
}
