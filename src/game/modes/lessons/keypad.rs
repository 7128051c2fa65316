//! Keys on the screen, for answering with a finger.

use bevy::prelude::*;
use bevy_egui::egui::{Button, Label, RichText, vec2};

use super::{
    Classroom, LessonAction,
    panel::{Answer, LONGEST_ANSWER},
};
use crate::game::base::{
    gui::{Panel, uses_touch},
    theme::bold,
};
use crate::teach::Ask;

pub(super) fn show_keypad(mut panel: Panel, mut answer: ResMut<Answer>, classroom: Res<Classroom>) {
    let wants_number = classroom
        .class()
        .is_some_and(|class| matches!(class.part().asks(), Ask::Number { .. }));
    if !wants_number || !uses_touch(&panel.gui) {
        return;
    }
    // From the bottom up.
    for (keys, last) in [
        (["6", "7", "8", "9", "0", "."], "Check"),
        (["1", "2", "3", "4", "5", "Del"], ""),
    ] {
        let ui = &mut panel.extra_row(last);
        ui.spacing_mut().item_spacing.x = 4.0;
        let size = vec2((ui.available_width() / 7.5 - 4.0).min(64.0).floor(), 36.0);
        ui.add_space((ui.available_width() - 7.5 * (size.x + 4.0)) / 2.0);
        for key in keys {
            match (ui.add(Button::new(key).min_size(size)).clicked(), key) {
                (true, "Del") => drop(answer.typed.pop()),
                (true, _) if answer.typed.len() < LONGEST_ANSWER => answer.typed += key,
                _ => {}
            }
        }
        let size = vec2(1.5 * size.x, size.y);
        if last.is_empty() {
            let shown = if answer.typed.is_empty() {
                "?"
            } else {
                &answer.typed
            };
            ui.add_sized(size, Label::new(RichText::new(shown).font(bold(18.0))));
        } else if ui
            .add_enabled(
                !answer.typed.is_empty(),
                Button::new(last).selected(true).min_size(size),
            )
            .clicked()
        {
            panel.send_if(
                true,
                LessonAction::Answer(std::mem::take(&mut answer.typed)),
            );
        }
    }
}
