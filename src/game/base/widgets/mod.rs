//! Small widgets that several panels use, so that they look and behave alike.

mod cost_label;
mod icons;

use bevy_egui::egui::{
    Button, CollapsingHeader, Color32, ComboBox, Frame, Response, RichText, Stroke, Ui, WidgetText,
    vec2,
};

pub use self::{
    cost_label::CostLabel,
    icons::{Icon, landmark_flag},
};
use super::{
    gui::allow_next_click,
    theme::{BODY_TEXT_SIZE, BORDER, bold},
    words::reword_for_touch,
};
use crate::teach::names::OptionText;

/// The width that the label of a [`row`] is padded to, so that the controls line up.
const ROW_LABEL_WIDTH: f32 = 76.0;

/// Shows a button with an icon and a tooltip. Returns whether it was clicked.
pub fn icon_button(ui: &mut Ui, icon: Icon, selected: bool, help: &str) -> bool {
    let height = ui.spacing().interact_size.y + 2.0;
    let size = vec2(height + 2.0, height);
    let response = ui.add(Button::new("").selected(selected).min_size(size));
    ui.painter().extend(icon.shapes(response.rect.center()));
    let response = response.on_hover_text(help);
    if matches!(
        icon,
        Icon::Back | Icon::Forward | Icon::ZoomIn | Icon::ZoomOut
    ) {
        repeatable(&response)
    } else {
        response.clicked()
    }
}

/// Whether a button was clicked. Each click of a double click counts, as it should on a button that
/// takes one more step.
pub fn repeatable(response: &Response) -> bool {
    if response.clicked() {
        allow_next_click(&response.ctx);
    }
    response.clicked()
}

/// Shows a button with a tooltip. Returns whether it was clicked.
pub fn button(ui: &mut Ui, text: &str, help: &str) -> bool {
    ui.button(text).on_hover_text(help).clicked()
}

/// Shows a button that is highlighted while it is `selected`.
pub fn toggle(ui: &mut Ui, text: &str, selected: bool) -> Response {
    ui.add(Button::new(text).selected(selected))
}

/// Shows a button as wide as the panel.
pub fn wide_button(ui: &mut Ui, text: impl Into<WidgetText>, selected: bool) -> Response {
    let size = vec2(ui.available_width(), 0.0);
    ui.add(Button::new(text.into()).selected(selected).min_size(size))
}

/// Makes text bold.
pub fn strong(text: impl Into<String>) -> RichText {
    RichText::new(text).font(bold(BODY_TEXT_SIZE))
}

/// Shows advice in small, faint text.
pub fn help(ui: &mut Ui, text: impl Into<String>) {
    let text = reword_for_touch(ui.ctx(), text.into());
    ui.label(RichText::new(text).small().weak());
}

/// Shows `contents` in a rounded box as wide as the panel.
pub fn card(ui: &mut Ui, fill: Color32, contents: impl FnOnce(&mut Ui)) {
    Frame::new()
        .fill(fill)
        .stroke(Stroke::new(1.0, BORDER))
        .corner_radius(8)
        .inner_margin(8)
        .show(ui, |ui| {
            ui.set_width(ui.available_width());
            contents(ui);
        });
}

/// Shows a label on the left and a control on the right. Both have `help` as their tooltip.
pub fn row(ui: &mut Ui, label: &str, help: &str, control: impl FnOnce(&mut Ui) -> Response) {
    ui.horizontal(|ui| {
        let response = ui.label(label).on_hover_text(help);
        ui.add_space((ROW_LABEL_WIDTH - response.rect.width()).max(0.0));
        control(ui).on_hover_text(help);
    });
}

/// Shows a drop-down list that sets `value` to one of `items`.
pub fn choice<T: Copy + PartialEq>(
    ui: &mut Ui,
    label: &str,
    value: &mut T,
    items: &[T],
    describe: impl Fn(T) -> OptionText,
) {
    let OptionText { name, help } = describe(*value);
    row(ui, label, help, |ui| {
        ComboBox::from_id_salt(label)
            .selected_text(name)
            .width(ui.available_width())
            .truncate()
            .show_ui(ui, |ui| {
                for &item in items {
                    let OptionText { name, help } = describe(item);
                    ui.selectable_value(value, item, name).on_hover_text(help);
                }
            })
            .response
    });
}

/// Shows a section that stays closed until its heading is clicked.
pub fn collapsible(ui: &mut Ui, heading: &str, contents: impl FnOnce(&mut Ui)) {
    CollapsingHeader::new(strong(heading)).show_unindented(ui, contents);
}
