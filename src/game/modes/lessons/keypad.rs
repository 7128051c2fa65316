//! Keys on the screen, so that a number can be entered with a finger.
//!
//! ```text
//! 1 2 3 4 5 Del  (the answer)
//! 6 7 8 9 0  .   Check
//! ```

use bevy::prelude::*;
use bevy_egui::egui::{self, Button, Label, RichText, Ui, vec2};

use super::{answer::TypedAnswer, classroom::Classroom};
use crate::game::base::{
    gui::{Panel, uses_touch},
    theme::bold,
    widgets::repeatable,
};
use crate::teach::Ask;

const DELETE: &str = "Del";
const UPPER_KEYS: [&str; 6] = ["1", "2", "3", "4", "5", DELETE];
const LOWER_KEYS: [&str; 6] = ["6", "7", "8", "9", "0", "."];

const KEY_HEIGHT: f32 = 36.0;
const WIDEST_KEY: f32 = 64.0;
const KEY_GAP: f32 = 4.0;
/// The last widget of each row is as wide as this many keys.
const LAST_WIDGET_IN_KEYS: f32 = 1.5;
const ROW_IN_KEYS: f32 = UPPER_KEYS.len() as f32 + LAST_WIDGET_IN_KEYS;

pub(super) fn show_keypad(
    mut panel: Panel,
    mut answer: ResMut<TypedAnswer>,
    classroom: Res<Classroom>,
) {
    let asks_for_number = classroom
        .class()
        .is_some_and(|class| matches!(class.part().asks(), Ask::Number { .. }));
    if !asks_for_number || !uses_touch(&panel.gui) {
        return;
    }

    // Rows are added from the bottom of the screen upward.
    let ui = &mut panel.extra_row("lower keys");
    let size = show_keys(ui, LOWER_KEYS, &mut answer);
    let check = Button::new("Check").selected(true).min_size(size);
    if ui.add_enabled(!answer.text().is_empty(), check).clicked() {
        answer.submit(&mut panel);
    }

    let ui = &mut panel.extra_row("upper keys");
    let size = show_keys(ui, UPPER_KEYS, &mut answer);
    let text = if answer.text().is_empty() {
        "?"
    } else {
        answer.text()
    };
    ui.add_sized(size, Label::new(RichText::new(text).font(bold(18.0))));
}

/// Draws the keys of a centred row. Returns the size of the widget that ends the row.
fn show_keys(ui: &mut Ui, keys: [&str; 6], answer: &mut TypedAnswer) -> egui::Vec2 {
    ui.spacing_mut().item_spacing.x = KEY_GAP;
    let room_for_key = ui.available_width() / ROW_IN_KEYS - KEY_GAP;
    let key_width = room_for_key.min(WIDEST_KEY).floor();
    let row_width = ROW_IN_KEYS * (key_width + KEY_GAP);
    ui.add_space((ui.available_width() - row_width) / 2.0);

    for key in keys {
        let button = Button::new(key).min_size(vec2(key_width, KEY_HEIGHT));
        if repeatable(&ui.add(button)) {
            if key == DELETE {
                answer.delete_last();
            } else {
                answer.push(key);
            }
        }
    }
    vec2(LAST_WIDGET_IN_KEYS * key_width, KEY_HEIGHT)
}
