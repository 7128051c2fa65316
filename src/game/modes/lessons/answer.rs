//! A number that the learner is typing, and the text field for it.
//!
//! egui builds its widgets anew in every frame and does not store their text, so a resource does.

use std::mem;

use bevy::prelude::*;
use bevy_egui::egui::{Key, TextEdit, Ui};

use super::classroom::LessonAction;
use crate::game::base::gui::Panel;
use crate::teach::LearnerInput;

/// The most characters that an answer can have.
const LONGEST_ANSWER: usize = 17;
const FIELD_WIDTH: f32 = 70.0;

/// What has been typed so far, in the text field or on the keypad.
#[derive(Resource, Default)]
pub(super) struct TypedAnswer {
    text: String,
    /// The question that the text is for.
    question: String,
    /// Whether Esc has given the keyboard back to the game.
    released_keys: bool,
}

impl TypedAnswer {
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn has_released_keys(&self) -> bool {
        self.released_keys
    }

    /// Starts an empty answer whenever the question changes, and watches for Esc.
    pub fn follow_question(&mut self, ui: &Ui, question: &str) {
        if self.question != question {
            *self = Self {
                question: question.into(),
                ..default()
            };
        }
        if ui.input(|input| input.key_pressed(Key::Escape)) {
            self.released_keys = true;
        }
    }

    /// Makes the next question count as a new one, even if its words are the same.
    pub fn forget_question(&mut self) {
        self.question.clear();
    }

    pub fn push(&mut self, key: &str) {
        if self.text.len() < LONGEST_ANSWER {
            self.text.push_str(key);
        }
    }

    pub fn delete_last(&mut self) {
        self.text.pop();
    }

    /// Sends the answer to be checked, and empties it.
    pub fn submit(&mut self, panel: &mut Panel) {
        let text = mem::take(&mut self.text);
        panel.send(LessonAction::Input(LearnerInput::Answer(text)));
    }
}

/// Draws the text field and its Check button.
pub(super) fn show_answer_field(ui: &mut Ui, panel: &mut Panel, answer: &mut TypedAnswer) {
    let field = TextEdit::singleline(&mut answer.text)
        .desired_width(FIELD_WIDTH)
        .char_limit(LONGEST_ANSWER);
    let field = ui.add(field);
    let pressed_enter = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    let pressed_check = ui.button("Check").clicked();
    if (pressed_check || pressed_enter) && !answer.text.trim().is_empty() {
        answer.submit(panel);
    }

    // The field takes the keyboard whenever nothing else has it. So even after a click on the
    // board, digits are an answer and do not switch tabs.
    if field.has_focus() {
        answer.released_keys = false;
    }
    let is_keyboard_free =
        ui.memory(|memory| memory.focused().is_none() && memory.top_modal_layer().is_none());
    if is_keyboard_free && !answer.released_keys {
        field.request_focus();
    }
}
