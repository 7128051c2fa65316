//! The bottom bar during a lesson: buttons to move between its parts, and the score so far.

use bevy::prelude::*;
use bevy_egui::egui::{Button, Ui, vec2};

use super::classroom::{Classroom, LessonAction};
use crate::game::base::{gui::Panel, widgets::button};
use crate::teach::{Ask, Class, LearnerInput};

/// The button keeps this width whichever label it has.
const ADVANCE_BUTTON_WIDTH: f32 = 70.0;
// How much free width each label needs, in points.
const ROOM_FOR_PART_IN_WORDS: f32 = 90.0;
const ROOM_FOR_SCORE: f32 = 220.0;

pub(super) fn show_controls(mut panel: Panel, classroom: Res<Classroom>) {
    let ui = &mut panel.controls();
    let Some(class) = classroom.class() else {
        return;
    };
    let leave = button(ui, "All lessons", "Leave this lesson");
    panel.send_if(leave, LessonAction::Leave);
    let back = ui.add_enabled(class.can_go_back(), Button::new("Back"));
    panel.send_if(back.clicked(), LessonAction::Input(LearnerInput::Back));
    // The report has buttons of its own, in the panel.
    if class.report().is_some() {
        return;
    }

    let advance = Button::new(advance_label(class))
        .selected(class.can_advance())
        .min_size(vec2(ADVANCE_BUTTON_WIDTH, 0.0));
    let advance = ui
        .add_enabled(class.can_advance(), advance)
        .on_hover_text("Enter");
    panel.send_if(
        advance.clicked(),
        LessonAction::Input(LearnerInput::Advance),
    );
    show_progress(ui, class);
}

/// The label of the button that moves the lesson on.
pub(super) fn advance_label(class: &Class) -> &'static str {
    let (part, part_count) = class.progress();
    if class.part().asks() == Ask::Tiles {
        "Done"
    } else if part == part_count {
        "Finish"
    } else {
        "Next"
    }
}

/// Writes the part's number and the score, as far as there is room for them.
fn show_progress(ui: &mut Ui, class: &Class) {
    let (part, part_count) = class.progress();
    if part_count > 1 {
        if ui.available_width() > ROOM_FOR_PART_IN_WORDS {
            ui.label(format!("Part {part} of {part_count}"));
        } else {
            ui.label(format!("{part}/{part_count}"));
        }
    }
    let tally = class.tally();
    if tally.asked > 0 && ui.available_width() > ROOM_FOR_SCORE {
        let separator = if part_count > 1 { "· " } else { "" };
        ui.weak(format!(
            "{separator}{} of {} right at the first try",
            tally.right, tally.asked
        ));
    }
}
