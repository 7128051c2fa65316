//! A text field for one value of the map, such as a node's name. An entry is applied whole or not
//! at all.
//!
//! The map follows the text key by key, so nothing is lost however the player leaves the field.
//! But `Par` may be a good name where `Park` is taken. So whenever the text is refused, and on Esc,
//! the value goes back to what it was before the entry.

use std::error::Error;

use bevy_egui::egui::{
    self, Color32, Key, Modifiers, Response, RichText, TextEdit, Ui, text::CCursorRange,
};

use crate::game::base::{gui::Panel, widgets::row, words::as_sentence};
use crate::game::world::edit::Edit;

const MAX_LENGTH: usize = 120;
const HELP: &str = "Enter keeps what you typed, and Esc takes it back. Tab goes to the next field.";

#[derive(Default)]
pub(super) struct EntryField {
    /// Whether the keyboard goes to this field when it is next shown.
    pub takes_focus: bool,
    text: String,
    /// The value before the entry began. It is `None` while nobody is typing.
    before: Option<String>,
    /// Whether the button that gave it the focus is still down.
    is_first_click: bool,
    /// Why the text was refused.
    problem: Option<String>,
}

impl EntryField {
    /// `value` is what the map holds, and `to_edit` turns text into the edit that sets it.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        panel: &mut Panel,
        label: &str,
        value: String,
        to_edit: impl Fn(&str) -> Result<Edit, Box<dyn Error>>,
    ) {
        if self.before.is_some() {
            redirect_undo_key(ui, panel);
        }
        let before = self.before.take().unwrap_or_else(|| {
            self.text.clone_from(&value);
            value
        });
        let mut is_changed = false;
        let mut is_typing = false;
        let mut has_ended = false;
        row(ui, label, HELP, |ui| {
            let response = self.show_text(ui, label);
            is_changed = response.changed();
            is_typing = ui.memory(|memory| memory.has_focus(response.id));
            has_ended = response.lost_focus();
            response
        });

        let is_cancelled = has_ended && ui.input(|input| input.key_pressed(Key::Escape));
        if is_cancelled {
            self.text.clone_from(&before);
        }
        if is_changed || is_cancelled {
            let edit = to_edit(&self.text);
            self.problem = edit.as_ref().err().map(ToString::to_string);
            if let Ok(edit) = edit.or_else(|_| to_edit(&before)) {
                panel.send(edit);
            }
        }
        panel.send_if(has_ended, Edit::EndEntry);
        if is_typing {
            self.before = Some(before);
        }
        if let Some(problem) = &self.problem {
            let problem = RichText::new(as_sentence(problem)).small();
            ui.label(problem.color(Color32::DARK_RED));
        }
    }

    fn show_text(&mut self, ui: &mut Ui, label: &str) -> Response {
        let id = egui::Id::new(("entry", label));
        let mut output = TextEdit::singleline(&mut self.text)
            .id(id)
            .char_limit(MAX_LENGTH)
            .show(ui);
        let is_entered = self.takes_focus || output.response.gained_focus() || self.is_first_click;
        self.is_first_click = is_entered && output.response.is_pointer_button_down_on();
        if is_entered {
            output.response.request_focus();
            // All the text is selected, so that typing replaces it.
            let everything = CCursorRange::select_all(&output.galley);
            output.state.cursor.set_char_range(Some(everything));
            output.state.store(ui.ctx(), id);
        }
        output.response.response
    }
}

/// The field would take Ctrl+Z for itself. But the player may want to undo adding the node that it
/// names, so the key goes to the editor.
fn redirect_undo_key(ui: &mut Ui, panel: &mut Panel) {
    // egui ignores an extra Shift, so the longer chord is taken first.
    let chords = [
        (Modifiers::COMMAND | Modifiers::SHIFT, Edit::Redo),
        (Modifiers::COMMAND, Edit::Undo),
    ];
    for (modifiers, edit) in chords {
        if ui.input_mut(|input| input.consume_key(modifiers, Key::Z)) {
            ui.memory_mut(egui::Memory::stop_text_input);
            panel.send(edit);
        }
    }
}
