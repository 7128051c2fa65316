//! Opening, saving, generating and exporting boards.

mod export;
mod open;
mod prompt;

use std::path::{Path, PathBuf};

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::EguiClipboard;

use self::{
    export::{Film, Snapshot},
    prompt::Reply,
};
pub(super) use self::{
    open::{Import, Opened, Recipe, random_seed, settle},
    prompt::{Prompt, Purpose},
};
use super::{
    Phase,
    action::Action,
    edit::{Document, Edit, Source},
    job::Job,
    store::Autosave,
    ui::{Dialog, Gui, Notices},
};
use crate::{
    board::generate::Kind,
    formats::{ReadOptions, to_text, write_atomic},
    teach::gallery,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Files>();
    // After the edits, so that a save holds all that was drawn before it was asked for.
    let systems = (open_dropped_files, obey_file_actions, collect_results, export::take_snapshot);
    app.add_systems(Update, systems.chain().in_set(Phase::Edit).after(super::edit::apply_edits));
}

#[derive(Clone)]
pub(super) enum FileAction {
    Ask(Purpose),
    Chosen(Purpose, PathBuf),
    Save,
    Read(PathBuf, ReadOptions),
    Copy,
    Paste,
    Exhibit(usize),
    NewRandom,
    Make(Recipe),
    Restore,
    Discard(usize),
}

#[derive(Resource, Default)]
pub(super) struct Files {
    pub import: Option<Import>,
    pub film: Option<Film>,
    loading: Option<Job<Result<Opened, String>>>,
    /// Why the last board would not open. The next try takes that warning down.
    last_failure: Option<String>,
    snapshot: Option<Snapshot>,
}

impl Files {
    /// Starts with what was guessed about the file named on the command line.
    pub fn offering(import: Option<Import>) -> Self {
        Self { import, ..default() }
    }

    pub fn is_loading(&self) -> bool {
        self.loading.is_some()
    }

    pub fn is_taking_picture(&self) -> bool {
        self.snapshot.is_some()
    }
}

fn open_dropped_files(mut drops: MessageReader<FileDragAndDrop>, mut actions: MessageWriter<Action>) {
    for drop in drops.read() {
        if let FileDragAndDrop::DroppedFile { path_buf, .. } = drop {
            actions.write(FileAction::Read(path_buf.clone(), ReadOptions::default()).into());
        }
    }
}

#[derive(SystemParam)]
struct Desk<'w, 's> {
    files: ResMut<'w, Files>,
    document: ResMut<'w, Document>,
    dialog: ResMut<'w, Dialog>,
    notices: ResMut<'w, Notices>,
    autosave: ResMut<'w, Autosave>,
    gui: Res<'w, Gui>,
    clipboard: Option<ResMut<'w, EguiClipboard>>,
    windows: Query<'w, 's, (), With<Window>>,
}

fn obey_file_actions(mut actions: MessageReader<Action>, mut desk: Desk) {
    for action in actions.read() {
        match action {
            Action::File(action) => desk.obey(action.clone()),
            // The guesses would be about a board that is no longer showing.
            Action::Edit(Edit::Undo | Edit::Redo) => desk.files.import = None,
            _ => {}
        }
    }
}

impl Desk<'_, '_> {
    fn obey(&mut self, action: FileAction) {
        let sheet = self.document.sheet();
        match action {
            FileAction::Ask(purpose) => {
                *self.dialog = Dialog::Path(Prompt::new(purpose, sheet, !self.windows.is_empty()));
            }
            FileAction::Save => match sheet.source.clone() {
                Source::Own(path) => self.save(&path),
                Source::None | Source::Imported(_) => self.obey(FileAction::Ask(Purpose::Save)),
            },
            FileAction::Chosen(Purpose::Open, path) => self.obey(FileAction::Read(path, ReadOptions::default())),
            FileAction::Chosen(Purpose::Save, path) => self.save(&path),
            FileAction::Chosen(Purpose::Picture, path) => {
                self.files.snapshot = Some(Snapshot { path, frames_to_wait: 5 });
            }
            FileAction::Chosen(Purpose::Film, path) => self.files.film = Some(Film::start(sheet.to_map(), path)),
            FileAction::Read(path, how) => self.files.loading = Some(Job::spawn(move |_| open::read_file(path, how))),
            FileAction::Copy => {
                self.gui.context().copy_text(to_text(&sheet.to_map()));
                self.notices.tell("Copied the board as text.");
            }
            FileAction::Paste => match self.clipboard.as_mut().and_then(|clipboard| clipboard.get_text()) {
                Some(text) if !text.trim().is_empty() => {
                    self.files.loading = Some(Job::spawn(move |_| open::read_text("The pasted text", &text)));
                }
                _ => self.notices.tell("There is no text to paste."),
            },
            FileAction::Exhibit(index) => {
                self.files.loading = Some(Job::ready(open::read_text("The gallery", gallery()[index].text)));
            }
            FileAction::NewRandom => {
                let recipe =
                    Recipe { kind: Some(Kind::Random), width: 10, height: 10, seed: random_seed(), density: None };
                self.files.loading = Some(Job::ready(open::make(recipe, sheet.options.clone())));
            }
            FileAction::Make(recipe) => {
                let options = sheet.options.clone();
                self.files.loading = Some(Job::spawn(move |_| open::make(recipe, options)));
            }
            FileAction::Restore => {
                self.files.loading = self.autosave.restore().map(|restored| Job::ready(restored.map(Opened::from)));
            }
            FileAction::Discard(count) => self.autosave.discard(count),
        }
    }

    fn save(&mut self, path: &Path) {
        let sheet = self.document.sheet();
        let same_file = |imported: &Path| {
            imported.canonicalize().is_ok_and(|imported| path.canonicalize().is_ok_and(|path| path == imported))
        };
        if matches!(&sheet.source, Source::Imported(imported) if same_file(imported)) {
            return self.notices.warn(format!(
                "{} was imported, so it is never overwritten. Save under another name.",
                path.display()
            ));
        }
        match write_atomic(path, to_text(&sheet.to_map()).as_bytes()) {
            Ok(()) => {
                self.document.mark_saved(std::path::absolute(path).unwrap_or_else(|_| path.to_owned()));
                self.notices.tell(format!("Saved {}.", path.display()));
            }
            Err(error) => self
                .notices
                .warn(format!("Could not save {}: {error}. The file and the board are as they were.", path.display())),
        }
    }
}

fn collect_results(
    mut files: ResMut<Files>,
    mut dialog: ResMut<Dialog>,
    mut notices: ResMut<Notices>,
    mut actions: MessageWriter<Action>,
) {
    let result = Job::finish(&mut files.loading);
    if let Some(failure) = files.last_failure.take_if(|_| result.is_some()) {
        notices.withdraw(&failure);
    }
    match result {
        Some(Ok(opened)) => {
            actions.write(Edit::Open(Box::new(opened.sheet)).into());
            if opened.import.is_some() && files.import.is_none() {
                // The one tab with room for the choices in any window.
                actions.write(super::tab::Tab::Watch.into());
            }
            opened.notices.into_iter().for_each(|notice| notices.tell(notice));
            files.import = opened.import;
        }
        Some(Err(problem)) => notices.warn(files.last_failure.insert(problem).as_str()),
        None => {}
    }
    if let Some(result) = files.film.as_mut().and_then(|film| film.result.poll().cloned()) {
        files.film = None;
        match result {
            Ok(saved) => notices.tell(saved),
            Err(problem) => notices.warn(problem),
        }
    }
    let Dialog::Path(prompt) = &mut *dialog else { return };
    match prompt.reply() {
        Some(Reply::Chosen(chosen)) => {
            let path = prompt.purpose.complete(&chosen);
            // The system asked about replacing the name as typed, not as completed.
            if path != chosen && path.exists() {
                (prompt.typed, prompt.replacing) = (path.display().to_string(), Some(path));
                return;
            }
            actions.write(FileAction::Chosen(prompt.purpose, path).into());
            *dialog = Dialog::None;
        }
        Some(Reply::Cancelled) => *dialog = Dialog::None,
        Some(Reply::NoDialog) | None => {}
    }
}
