//! The search options as widgets.

use bevy::prelude::*;
use bevy_egui::egui::{Button, DragValue, Slider, SliderClamping, Ui, vec2};

use super::widgets::{choice, row};
use crate::{
    Board, Closed, Corners, Heuristic, Moves, Options, Order, Ties, board::LARGEST_CAT,
    teach::names,
};

pub fn move_rules(ui: &mut Ui, options: &mut Options) {
    choice(ui, "Steps", &mut options.moves, Moves::ALL, names::moves);
    row(
        ui,
        "Cat size",
        "Tiles along each side of the cat. A big cat is named by its top-left tile.",
        |ui| {
            ui.spacing_mut().slider_width = (ui.available_width() - 60.0).max(20.0);
            ui.add(Slider::new(&mut options.cat_size, 1..=LARGEST_CAT))
        },
    );
    if options.moves != Moves::Eight {
        return;
    }
    choice(
        ui,
        "Corners",
        &mut options.corners,
        Corners::ALL,
        names::corners,
    );
    row(
        ui,
        "Diagonal",
        "The length of a diagonal step: √2, or any number from 1 to 2.",
        |ui| {
            let mut exact = options.diagonal_cost.is_none();
            let response = ui.checkbox(&mut exact, "√2");
            options.diagonal_cost = (!exact).then(|| options.diagonal_cost.unwrap_or(1.4));
            if let Some(cost) = &mut options.diagonal_cost {
                ui.add(
                    DragValue::new(cost)
                        .range(1.0..=2.0)
                        .speed(0.01)
                        .max_decimals(3),
                );
            }
            response
        },
    );
}

pub fn estimate_rules(ui: &mut Ui, options: &mut Options, board: &Board) {
    if board.is_graph() {
        let offered = [Heuristic::Auto, Heuristic::Zero, Heuristic::Landmarks];
        choice(
            ui,
            "Estimate",
            &mut options.heuristic,
            &offered,
            names::heuristic_on_graph,
        );
    } else {
        choice(
            ui,
            "Estimate",
            &mut options.heuristic,
            Heuristic::ALL,
            names::heuristic,
        );
    }
    row(
        ui,
        "Weight",
        "F = G + weight × H. Above 1 this is weighted A*: quicker, and not always cheapest.",
        |ui| {
            ui.spacing_mut().slider_width = (ui.available_width() - 60.0).max(20.0);
            let before = options.weight;
            let response = ui.add(
                Slider::new(&mut options.weight, 0.0..=5.0)
                    .clamping(SliderClamping::Never)
                    .max_decimals(2),
            );
            options.weight = if options.weight.is_nan() {
                before
            } else {
                options.weight.clamp(0.0, 100.0)
            };
            response
        },
    );
    choice(ui, "Ties", &mut options.ties, Ties::ALL, names::ties);
}

fn neighbour_order(ui: &mut Ui, options: &mut Options) {
    ui.label("Neighbour order")
        .on_hover_text("The order in which neighbours are tried.");
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().button_padding.x = 3.0;
        ui.spacing_mut().item_spacing.x = 3.0;
        let mut order = options.order.directions();
        for index in 0..order.len() {
            let name = order[index].to_string().to_uppercase();
            if ui
                .add(Button::new(name).min_size(vec2(22.0, 0.0)))
                .on_hover_text("Try this neighbour first.")
                .clicked()
            {
                order[..=index].rotate_right(1);
                options.order = Order::starting_with(&order);
            }
        }
    });
}

pub fn closed_rule(ui: &mut Ui, options: &mut Options, board: &Board) {
    choice(
        ui,
        if board.is_graph() {
            "If closed"
        } else {
            "Closed tile"
        },
        &mut options.closed,
        Closed::ALL,
        names::closed,
    );
}

/// On a graph, the rule for closed nodes matters too much to be among these.
pub fn more_rules(ui: &mut Ui, options: &mut Options, board: &Board) {
    if !board.is_graph() {
        neighbour_order(ui, options);
        closed_rule(ui, options, board);
    }
    ui.checkbox(&mut options.backward, "Search from the bone")
        .on_hover_text("The search runs backward; the cat still walks forward.");
    ui.checkbox(&mut options.closest, "Get as near as possible")
        .on_hover_text("With no path, walk to the closed tile nearest a bone.");
    if !board.is_graph() || options.smooth {
        ui.checkbox(&mut options.smooth, "Walk in straight lines")
            .on_hover_text("Smooth the path into a few lines that clip no wall.");
    }
    ui.horizontal(|ui| {
        let mut limited = options.limit.is_some();
        ui.checkbox(&mut limited, "Give up after")
            .on_hover_text("Stop after this many expansions.");
        options.limit = limited.then(|| options.limit.unwrap_or(20));
        if let Some(limit) = &mut options.limit {
            ui.add(DragValue::new(limit).suffix(" steps"));
        }
    });
}
