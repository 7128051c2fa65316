//! Opening, saving and exporting boards.

mod export;
mod prompt;

use std::path::{Path, PathBuf};

use bevy::ecs::system::SystemParam;
use bevy_egui::EguiClipboard;

use self::prompt::Reply;
use super::{autosave::Autosave, dialogs::Dialog, import::ROOM_FOR_IMPORT};
use crate::game::modes::{Mode, ShowMode};
use crate::game::world::prelude::*;
use crate::{
    formats::{ReadOptions, read_bytes, read_file, to_text, write_atomic},
    teach::gallery,
};

pub use self::{
    export::{GifExport, Snapshot},
    prompt::{Prompt, Purpose},
};

pub(super) fn plugin(app: &mut App) {
    embed_maps(app, gallery().iter().map(|exhibit| (exhibit.name, exhibit.text)));
    app.add_observer(|action: On<FileAction>, mut files: Files| files.obey(action.clone()))
        .add_observer(show_opened_map);
    let systems = (open_dropped_files, hear_system_dialog, export::collect_gif.run_if(resource_exists::<GifExport>));
    app.add_systems(Update, systems.in_set(Phase::Input));
    app.add_systems(Update, export::take_snapshot.run_if(resource_exists::<Snapshot>).in_set(Phase::Camera));
    app.stay_awake_while(resource_exists::<Snapshot>);
}

#[derive(Event, Clone)]
pub enum FileAction {
    Ask(Purpose),
    Chosen(Purpose, PathBuf),
    Save,
    Read(PathBuf, ReadOptions),
    Copy,
    Paste,
    Exhibit(usize),
    Restore,
    Discard(usize),
}

fn open_dropped_files(mut commands: Commands, mut drops: MessageReader<FileDragAndDrop>) {
    for drop in drops.read() {
        if let FileDragAndDrop::DroppedFile { path_buf, .. } = drop {
            commands.trigger(FileAction::Chosen(Purpose::Open, path_buf.clone()));
        }
    }
}

/// A map that is opened should be seen, and only Watch has room for an import's choices in any window.
fn show_opened_map(edit: On<Edit>, mut commands: Commands, stand_in: Option<Res<StandInMap>>, layout: Res<Layout>) {
    let is_cramped = layout.screen.width() - layout.side.width() < ROOM_FOR_IMPORT;
    if matches!(&*edit, Edit::Open(map) if stand_in.is_some() || (map.import.is_some() && is_cramped)) {
        commands.trigger(ShowMode(Mode::Watch));
    }
}

#[derive(SystemParam)]
struct Files<'w, 's> {
    commands: Commands<'w, 's>,
    map: ResMut<'w, TileMap>,
    reading: ResMut<'w, MapReading>,
    dialog: ResMut<'w, Dialog>,
    notices: ResMut<'w, Notices>,
    autosave: ResMut<'w, Autosave>,
    gui: Res<'w, Gui>,
    server: Res<'w, AssetServer>,
    clipboard: Option<ResMut<'w, EguiClipboard>>,
    windows: Query<'w, 's, (), With<Window>>,
}

impl Files<'_, '_> {
    fn obey(&mut self, action: FileAction) {
        match action {
            FileAction::Ask(purpose) => {
                *self.dialog = Dialog::Path(Prompt::new(purpose, &self.map, !self.windows.is_empty()));
            }
            FileAction::Save => match self.map.source.clone() {
                Source::Own(path) => self.save(&path),
                Source::None | Source::Imported(_) => self.obey(FileAction::Ask(Purpose::Save)),
            },
            FileAction::Chosen(Purpose::Open, path) => self.obey(FileAction::Read(path, ReadOptions::default())),
            FileAction::Chosen(Purpose::Save, path) => self.save(&path),
            FileAction::Chosen(Purpose::Picture, path) => {
                self.commands.insert_resource(Snapshot { path, frames_to_wait: 5 });
            }
            FileAction::Chosen(Purpose::Gif, path) => {
                self.commands.insert_resource(GifExport::start(self.map.to_map(), path));
            }
            FileAction::Read(path, how) => {
                self.reading.start(move || MapAsset::new(read_file(&path, &how), Some(&path), how));
            }
            FileAction::Copy => {
                self.gui.copy_text(to_text(&self.map.to_map()));
                self.notices.tell("Copied the board as text.");
            }
            FileAction::Paste => match self.clipboard.as_mut().and_then(|clipboard| clipboard.get_text()) {
                Some(text) if !text.trim().is_empty() => self.reading.start(move || {
                    MapAsset::new(read_bytes("The pasted text", text.as_bytes(), &default()), None, default())
                }),
                _ => self.notices.tell("There is no text to paste."),
            },
            FileAction::Exhibit(index) => {
                self.reading.cancel(&mut self.notices);
                self.commands.insert_resource(LoadingMap(self.server.load(embedded_map(gallery()[index].name))));
            }
            FileAction::Restore => match self.autosave.restore() {
                Some(Ok(map)) => self.commands.trigger(Edit::Open(Box::new(map))),
                Some(Err(problem)) => self.notices.warn(problem),
                None => {}
            },
            FileAction::Discard(count) => self.autosave.folder.discard(count),
        }
    }

    fn save(&mut self, path: &Path) {
        let same_file = |imported: &Path| {
            imported.canonicalize().is_ok_and(|imported| path.canonicalize().is_ok_and(|path| path == imported))
        };
        if matches!(&self.map.source, Source::Imported(imported) if same_file(imported)) {
            return self.notices.warn(format!(
                "{} was imported, so it is never overwritten. Save under another name.",
                path.display()
            ));
        }
        match write_atomic(path, to_text(&self.map.to_map()).as_bytes()) {
            Ok(()) => {
                self.map.source = Source::Own(std::path::absolute(path).unwrap_or_else(|_| path.to_owned()));
                (self.map.unsaved, self.map.revision) = (false, fresh_id());
                self.notices.tell(format!("Saved {}.", path.display()));
            }
            Err(error) => self
                .notices
                .warn(format!("Could not save {}: {error}. The file and the board are as they were.", path.display())),
        }
    }
}

fn hear_system_dialog(mut commands: Commands, mut dialog: ResMut<Dialog>, mut notices: ResMut<Notices>) {
    let Dialog::Path(prompt) = &mut *dialog else { return };
    match prompt.reply(&mut notices) {
        Some(Reply::Chosen(chosen)) => {
            let path = prompt.purpose.complete(&chosen);
            // The system asked about replacing the name as typed, not as completed.
            if path != chosen && path.exists() {
                (prompt.typed, prompt.replacing) = (path.display().to_string(), Some(path));
                return;
            }
            commands.trigger(FileAction::Chosen(prompt.purpose, path));
            *dialog = Dialog::None;
        }
        Some(Reply::Cancelled) => *dialog = Dialog::None,
        Some(Reply::NoDialog) | None => {}
    }
}
