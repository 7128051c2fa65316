//! Widgets that edit the search's [`Options`]. The Rules and Compare panels both use them.

use bevy_egui::egui::{Button, DragValue, Response, Slider, SliderClamping, Ui, vec2};

use super::widgets::{choice, row};
use crate::{
    Board, Closed, Corners, Heuristic, Moves, Options, Order, Ties,
    board::MAX_CAT_SIZE,
    teach::names::{self, OptionText},
};

/// The cost that a diagonal step is given when the player switches √2 off.
const FIRST_DIAGONAL_COST: f64 = 1.4;
/// The limit on expansions that the player starts from when switching a limit on.
const FIRST_LIMIT: u64 = 20;
/// The weight at the end of the slider. A larger one can be typed in.
const MAX_SLIDER_WEIGHT: f64 = 5.0;
const MAX_WEIGHT: f64 = 100.0;

/// Which options are offered, and under what names. A graph has no directions and no
/// rows, so it offers fewer than a grid.
struct OfferedOptions {
    heuristics: &'static [Heuristic],
    describe_heuristic: fn(Heuristic) -> OptionText,
    closed_label: &'static str,
    /// Whether the rule for closed tiles is under "More". If not, the panel shows it higher up.
    closed_under_more: bool,
    neighbour_order: bool,
    /// Whether a path can be made straighter.
    straight_paths: bool,
}

impl OfferedOptions {
    const GRID: Self = Self {
        heuristics: Heuristic::ALL,
        describe_heuristic: names::heuristic,
        closed_label: "Closed tile",
        closed_under_more: true,
        neighbour_order: true,
        straight_paths: true,
    };

    const GRAPH: Self = Self {
        heuristics: &[
            Heuristic::Auto,
            Heuristic::Euclidean,
            Heuristic::Zero,
            Heuristic::Landmarks,
        ],
        describe_heuristic: names::heuristic_on_graph,
        closed_label: "If closed",
        closed_under_more: false,
        neighbour_order: false,
        straight_paths: false,
    };

    fn on(board: &Board) -> Self {
        if board.is_graph() {
            Self::GRAPH
        } else {
            Self::GRID
        }
    }
}

/// Shows the options for how the cat may move on a grid.
pub fn show_move_options(ui: &mut Ui, options: &mut Options) {
    choice(ui, "Steps", &mut options.moves, Moves::ALL, names::moves);

    let help = "The cat's width and height, in tiles. A big cat's position is its top-left tile.";
    row(ui, "Cat size", help, |ui| {
        stretch_slider(ui);
        ui.add(Slider::new(&mut options.cat_size, 1..=MAX_CAT_SIZE))
    });

    if options.moves == Moves::Eight {
        let corners = &mut options.corners;
        choice(ui, "Corners", corners, Corners::ALL, names::corners);

        let help = "The length of a diagonal step: √2, or any number from 1 to 2.";
        row(ui, "Diagonal", help, |ui| diagonal_cost(ui, options));
    }
}

/// Shows the options that decide which open tile is taken next.
pub fn show_estimate_options(ui: &mut Ui, options: &mut Options, board: &Board) {
    let offered = OfferedOptions::on(board);
    choice(
        ui,
        "Estimate",
        &mut options.heuristic,
        offered.heuristics,
        offered.describe_heuristic,
    );

    let help = "F = G + weight × H. Above 1 this is weighted A*, which is faster \
                but may not find the cheapest path.";
    row(ui, "Weight", help, |ui| weight_slider(ui, options));

    choice(ui, "Ties", &mut options.ties, Ties::ALL, names::ties);
}

/// Shows the option for what happens when a cheaper path to a closed tile is found.
pub fn show_closed_option(ui: &mut Ui, options: &mut Options, board: &Board) {
    let label = OfferedOptions::on(board).closed_label;
    choice(ui, label, &mut options.closed, Closed::ALL, names::closed);
}

/// Shows the options that are needed less often.
pub fn show_more_options(ui: &mut Ui, options: &mut Options, board: &Board) {
    let offered = OfferedOptions::on(board);
    if offered.neighbour_order {
        neighbour_order(ui, options);
    }
    if offered.closed_under_more {
        show_closed_option(ui, options, board);
    }
    ui.checkbox(&mut options.backward, "Search from the bone")
        .on_hover_text("The search runs backward; the cat still walks forward.");
    ui.checkbox(&mut options.closest, "Get as near as possible")
        .on_hover_text("If there is no path, walk to the closed tile nearest to a bone.");
    // If one of these is on where it is not offered, the player must be able to switch it off.
    if offered.straight_paths || options.fewest_turns {
        ui.checkbox(&mut options.fewest_turns, names::FEWEST_TURNS.name)
            .on_hover_text(names::FEWEST_TURNS.help);
    }
    if offered.straight_paths || options.smooth {
        ui.checkbox(&mut options.smooth, "Walk in straight lines")
            .on_hover_text("Smooth the path into a few straight lines that cross no wall.");
    }
    ui.horizontal(|ui| expansion_limit(ui, options));
}

/// Makes the next slider fill the row, except for the space that its number needs.
fn stretch_slider(ui: &mut Ui) {
    const NUMBER_WIDTH: f32 = 60.0;
    const MIN_WIDTH: f32 = 20.0;
    ui.spacing_mut().slider_width = (ui.available_width() - NUMBER_WIDTH).max(MIN_WIDTH);
}

fn diagonal_cost(ui: &mut Ui, options: &mut Options) -> Response {
    let mut is_root_two = options.diagonal_cost.is_none();
    let response = ui.checkbox(&mut is_root_two, "√2");
    if is_root_two {
        options.diagonal_cost = None;
    } else {
        let cost = options.diagonal_cost.get_or_insert(FIRST_DIAGONAL_COST);
        let field = DragValue::new(cost)
            .range(1.0..=2.0)
            .speed(0.01)
            .max_decimals(3);
        ui.add(field);
    }
    response
}

fn weight_slider(ui: &mut Ui, options: &mut Options) -> Response {
    stretch_slider(ui);
    let mut weight = options.weight;
    let slider = Slider::new(&mut weight, 0.0..=MAX_SLIDER_WEIGHT)
        .clamping(SliderClamping::Never)
        .max_decimals(2);
    let response = ui.add(slider);
    // The player can type any number into the slider's field, even "NaN".
    if !weight.is_nan() {
        options.weight = weight.clamp(0.0, MAX_WEIGHT);
    }
    response
}

/// Shows a button for each direction. Clicking one moves it to the front.
fn neighbour_order(ui: &mut Ui, options: &mut Options) {
    ui.label("Neighbour order")
        .on_hover_text("The order in which neighbours are tried.");
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().button_padding.x = 3.0;
        ui.spacing_mut().item_spacing.x = 3.0;
        let mut order = options.order.directions();
        for index in 0..order.len() {
            let name = order[index].to_string().to_uppercase();
            let button = Button::new(name).min_size(vec2(22.0, 0.0));
            let response = ui.add(button).on_hover_text("Try this neighbour first.");
            if response.clicked() {
                order[..=index].rotate_right(1);
                options.order = Order::starting_with(&order);
            }
        }
    });
}

fn expansion_limit(ui: &mut Ui, options: &mut Options) {
    let mut is_limited = options.limit.is_some();
    ui.checkbox(&mut is_limited, "Give up after")
        .on_hover_text("Stop after this many expansions.");
    if is_limited {
        let limit = options.limit.get_or_insert(FIRST_LIMIT);
        let unit = if *limit == 1 { " step" } else { " steps" };
        ui.add(DragValue::new(limit).suffix(unit));
    } else {
        options.limit = None;
    }
}
