//! A dialog in which the player types a path.
//!
//! Some systems have no file dialog, and the game cannot tell in advance. So this one is always
//! shown as well. On the page it asks for the name of a download.

use std::{
    env,
    path::{Path, PathBuf},
};

use bevy::prelude::*;
use bevy_egui::egui::{self, Button, Id, Key, Modal, TextEdit, Ui, text::CCursorRange};

use super::{
    action::{FileAction, Purpose},
    system_dialogs::{DialogClosed, DialogReply, SystemDialogs},
};
use crate::game::base::{
    Phase,
    gui::Panel,
    platform,
    widgets::{help, strong},
};

/// How many points narrower than the screen the prompt must be.
const SCREEN_MARGIN: f32 = 60.0;

pub(super) fn plugin(app: &mut App) {
    app.add_observer(follow_system_dialog);
    app.add_systems(
        Update,
        show_prompt
            .run_if(resource_exists::<PathPrompt>)
            .in_set(Phase::Overlay),
    );
}

/// The prompt is on the screen for as long as this resource exists.
#[derive(Resource)]
pub struct PathPrompt {
    purpose: Purpose,
    typed: String,
    /// A file that already exists, once the player has been asked whether to replace it.
    replacing: Option<PathBuf>,
}

/// An answer in the system's dialog also answers the prompt that was opened with it.
fn follow_system_dialog(
    closed: On<DialogClosed>,
    mut commands: Commands,
    prompt: Option<Res<PathPrompt>>,
) {
    let purpose = closed.purpose;
    if prompt.is_some_and(|prompt| prompt.purpose == purpose) {
        commands.remove_resource::<PathPrompt>();
    }
    match &closed.reply {
        DialogReply::Chosen(path) => commands.trigger(FileAction::Chosen(purpose, path.clone())),
        DialogReply::NeedsConfirming(path) => commands.insert_resource(PathPrompt {
            purpose,
            typed: path.display().to_string(),
            replacing: path.exists().then(|| path.clone()),
        }),
        DialogReply::Cancelled => {}
    }
}

fn show_prompt(
    mut commands: Commands,
    mut panel: Panel,
    mut prompt: ResMut<PathPrompt>,
    system_dialogs: Res<SystemDialogs>,
) {
    let width = (panel.layout.screen.width() - SCREEN_MARGIN).clamp(100.0, 520.0);
    let instruction = if platform::IN_BROWSER {
        "Type a name for the file."
    } else if system_dialogs.is_open(prompt.purpose) {
        "Choose in the system's dialog, or type a path."
    } else {
        "Type the file's path."
    };
    let modal = Modal::new(Id::new("path prompt")).show(&panel.gui, |ui| {
        ui.set_width(width);
        ui.heading(prompt.purpose.title());
        help(ui, instruction);
        // Enter is taken first. The field would otherwise give up the focus when it is pressed.
        let pressed_enter =
            ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, Key::Enter));
        prompt.show_field(ui);
        let clicked = prompt.show_buttons(ui);
        pressed_enter || clicked
    });

    let is_submitted = modal.inner;
    if is_submitted && let Some(path) = prompt.submit() {
        panel.send(FileAction::Chosen(prompt.purpose, path));
        commands.remove_resource::<PathPrompt>();
    } else if modal.should_close() {
        commands.remove_resource::<PathPrompt>();
    }
}

impl PathPrompt {
    /// A prompt for saving starts with the `suggestion` typed in. One for opening starts empty.
    pub(super) fn new(purpose: Purpose, suggestion: &Path) -> Self {
        let typed = if purpose == Purpose::Open {
            String::new()
        } else {
            suggestion.display().to_string()
        };
        Self {
            purpose,
            typed,
            replacing: None,
        }
    }

    fn show_field(&mut self, ui: &mut Ui) {
        let mut field = TextEdit::singleline(&mut self.typed)
            .desired_width(f32::INFINITY)
            .show(ui);
        if ui.memory(|memory| memory.focused().is_none()) {
            field.response.request_focus();
            // All the text is selected, so that typing replaces the suggestion.
            let everything = CCursorRange::select_all(&field.galley);
            field.state.cursor.set_char_range(Some(everything));
            field.state.store(ui.ctx(), field.response.id);
        }
        if field.response.changed() {
            self.replacing = None;
        }
        if let Some(path) = &self.replacing {
            let question = format!("{} already exists. Replace it?", path.display());
            ui.label(strong(question));
        }
    }

    /// Returns whether the main button was clicked.
    fn show_buttons(&self, ui: &mut Ui) -> bool {
        let label = if self.purpose == Purpose::Open {
            "Open"
        } else if self.replacing.is_some() {
            "Replace"
        } else {
            "Save"
        };
        let mut is_confirmed = false;
        let mut is_cancelled = false;
        ui.horizontal(|ui| {
            is_confirmed = ui.add(Button::new(label).selected(true)).clicked();
            is_cancelled = ui.button("Cancel").clicked();
        });
        if is_cancelled {
            ui.close();
        }
        is_confirmed
    }

    /// Returns the typed path, unless it is blank or the player must first agree to replace it.
    fn submit(&mut self) -> Option<PathBuf> {
        if self.typed.trim().is_empty() {
            return None;
        }
        let path = self.typed_path();
        let would_replace = self.purpose != Purpose::Open && path.exists();
        if would_replace && self.replacing.is_none() {
            self.replacing = Some(path);
            return None;
        }
        Some(path)
    }

    /// Reads the text as a terminal would: quotes are dropped, and `~` is the home folder.
    fn typed_path(&self) -> PathBuf {
        let typed = Path::new(self.typed.trim().trim_matches(['"', '\'']));
        if let Ok(rest) = typed.strip_prefix("~")
            && let Some(home) = env::home_dir()
        {
            return self.purpose.complete(&home.join(rest));
        }
        self.purpose.complete(typed)
    }
}
