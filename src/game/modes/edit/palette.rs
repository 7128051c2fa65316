//! The widgets that choose the brush's paint, shape and size.

use bevy_egui::egui::{Button, DragValue, Slider, Ui, vec2};

use crate::game::base::{
    art::{Art, AtlasCell, Ground},
    widgets::{help, row, toggle},
};
use crate::game::world::edit::{Brush, BrushShape, Paint};

const PAINTS_PER_ROW: usize = 7;
/// The space between two paint buttons, and between each button and its picture.
const PAINT_SPACING: f32 = 3.0;
const MIN_PICTURE_SIZE: f32 = 8.0;
/// The width that a slider leaves for its number.
const SLIDER_NUMBER_WIDTH: f32 = 56.0;
const MIN_SLIDER_WIDTH: f32 = 20.0;

pub(super) fn show_palette(ui: &mut Ui, brush: &mut Brush, art: &Art) {
    // A scope keeps the buttons' tight spacing from reaching the widgets that follow.
    ui.scope(|ui| show_paints(ui, brush, art));
    ui.horizontal(|ui| describe_paint(ui, brush));
    if brush.makes_links() {
        help(
            ui,
            "Drag from one tile to the other. The eraser takes a link away.",
        );
    } else {
        ui.horizontal(|ui| show_shapes(ui, brush));
        show_size(ui, brush);
    }
}

fn show_paints(ui: &mut Ui, brush: &mut Brush, art: &Art) {
    ui.spacing_mut().button_padding = vec2(PAINT_SPACING, PAINT_SPACING);
    ui.spacing_mut().item_spacing = vec2(PAINT_SPACING, PAINT_SPACING);
    let size = picture_size(ui.available_width());
    for paints in Paint::ALL.chunks(PAINTS_PER_ROW) {
        ui.horizontal(|ui| {
            for &paint in paints {
                let image = art.image(picture(paint), size);
                let button = Button::new(image).selected(brush.paint == paint);
                // In a tooltip, no field for the cost follows the description.
                let tooltip = paint.about().trim_end_matches(", at a cost of");
                if ui.add(button).on_hover_text(tooltip).clicked() {
                    brush.paint = paint;
                }
            }
        });
    }
}

/// The largest size of picture at which a row of buttons fits into `row_width`, with a point to
/// spare for each.
fn picture_size(row_width: f32) -> f32 {
    let count = PAINTS_PER_ROW as f32;
    let button_width = (row_width - (count - 1.0) * PAINT_SPACING) / count;
    let padding = 2.0 * PAINT_SPACING + 1.0;
    (button_width - padding).floor().max(MIN_PICTURE_SIZE)
}

fn picture(paint: Paint) -> AtlasCell {
    match paint {
        Paint::Wall => Ground::Wall.cell(),
        Paint::Eraser => Ground::OtherFloor.cell(),
        Paint::Swamp => Ground::Swamp.cell(),
        Paint::Lake => Ground::Lake.cell(),
        Paint::Cost => Ground::Rough.cell(),
        Paint::Door => AtlasCell::DOOR[0],
        Paint::Roof => AtlasCell::LEAVES,
        Paint::Stairs => AtlasCell::STAIRS,
        Paint::CatFlap => AtlasCell::CAT_FLAP,
        Paint::Cat => AtlasCell::SITTING_CAT,
        Paint::Bone => AtlasCell::BONE,
        Paint::Dog => AtlasCell::SITTING_DOG,
        Paint::Home => AtlasCell::HOME,
    }
}

/// Says what the chosen paint does, with a field for its cost if the player can choose that.
fn describe_paint(ui: &mut Ui, brush: &mut Brush) {
    ui.label(brush.paint.about());
    if brush.paint == Paint::Cost {
        ui.add(DragValue::new(&mut brush.cost).range(2..=255).speed(0.1));
    } else if brush.makes_links() {
        ui.add(DragValue::new(&mut brush.link_cost).speed(0.1));
    }
}

fn show_shapes(ui: &mut Ui, brush: &mut Brush) {
    for shape in BrushShape::ALL {
        let response = toggle(ui, shape.name(), brush.shape == shape);
        if response.on_hover_text("How a drag draws (L)").clicked() {
            brush.shape = shape;
        }
    }
}

fn show_size(ui: &mut Ui, brush: &mut Brush) {
    row(ui, "Brush size", "In tiles ([ and ])", |ui| {
        let width = ui.available_width() - SLIDER_NUMBER_WIDTH;
        ui.spacing_mut().slider_width = width.max(MIN_SLIDER_WIDTH);
        ui.add(Slider::new(&mut brush.size, 1..=Brush::LARGEST).logarithmic(true))
    });
}
