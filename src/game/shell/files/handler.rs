//! Carries out each [`FileAction`].

use std::path::{self, Path, PathBuf};

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::EguiClipboard;

use super::{
    action::{FileAction, Purpose},
    export::{GifExport, PictureExport, saved_message},
    imported::ImportedFiles,
    prompt::PathPrompt,
    suggestion::suggest_path,
    system_dialogs::SystemDialogs,
};
use crate::game::base::{
    Notices, Operation, Phase, Settings,
    gui::Gui,
    platform::{self, Arrival},
    words::as_sentence,
};
use crate::game::shell::links::follow_link;
use crate::game::world::{
    edit::MapSaved,
    import::MapSource,
    map::{MapAsset, OpenMap, TileMap},
    reading::{FileContents, MapReading},
    search::LiveSearch,
    shown_map::ShownMap,
};
use crate::{
    formats::{MapFile, link::WebLink, to_text},
    teach::gallery,
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(handle_file_action);
    app.add_systems(Update, receive_files.in_set(Phase::Input));
}

/// Opens whatever has been dropped on the window, or handed to the game by its web page.
fn receive_files(
    mut commands: Commands,
    mut drops: MessageReader<FileDragAndDrop>,
    mut notices: ResMut<Notices>,
    gui: Res<Gui>,
) {
    for drop in drops.read() {
        if let FileDragAndDrop::DroppedFile { path_buf, .. } = drop {
            commands.trigger(FileAction::Chosen(Purpose::Open, path_buf.clone()));
        }
    }
    match platform::next_arrival(gui.text_edit_focused()) {
        Some(Ok(arrival)) => commands.trigger(FileAction::OpenArrival(arrival)),
        Some(Err(problem)) => notices.report_failure(Operation::Open, problem),
        None => {}
    }
}

fn handle_file_action(action: On<FileAction>, mut files: FileHandler) {
    if let Some(refusal) = files.refusal(&action) {
        files.notices.tell(refusal);
        return;
    }
    match action.event().clone() {
        FileAction::Ask(purpose) => files.ask_for_path(purpose),
        FileAction::Chosen(purpose, path) => files.use_path(purpose, path),
        FileAction::Save => files.save_in_place(),
        FileAction::Copy => files.copy(),
        FileAction::Paste => files.paste(),
        FileAction::OpenArrival(arrival) => files.open(arrival),
        FileAction::OpenFromGallery(index) => files.open_from_gallery(index),
    }
}

/// All that the actions need. As one `SystemParam` it can have methods, which can call each other.
#[derive(SystemParam)]
struct FileHandler<'w, 's> {
    commands: Commands<'w, 's>,
    map: Res<'w, TileMap>,
    shown: ShownMap<'w>,
    search: Res<'w, LiveSearch>,
    reading: ResMut<'w, MapReading>,
    system_dialogs: ResMut<'w, SystemDialogs>,
    notices: ResMut<'w, Notices>,
    imported: Res<'w, ImportedFiles>,
    settings: Res<'w, Settings>,
    gui: Res<'w, Gui>,
    // A test has no clipboard and no window.
    clipboard: Option<ResMut<'w, EguiClipboard>>,
    windows: Query<'w, 's, (), With<Window>>,
}

impl FileHandler<'_, '_> {
    /// Why the action makes no sense just now.
    fn refusal(&self, action: &FileAction) -> Option<String> {
        if action.is_about_players_board() && !self.shown.is_players_board() {
            return Some("To save or copy your own board, first go to the Watch tab.".into());
        }
        if !matches!(action, FileAction::Ask(Purpose::Gif)) {
            return None;
        }
        let board = &self.map.board;
        if board.cat().is_none() || board.bones().is_empty() {
            return Some("A GIF needs a cat and a bone on the board.".into());
        }
        // Compare runs two searches, and a GIF is of neither.
        let [Err(cause)] = self.search.results() else {
            return None;
        };
        Some(format!(
            "There is no search to draw. {}",
            as_sentence(cause)
        ))
    }

    fn ask_for_path(&mut self, purpose: Purpose) {
        let suggestion = suggest_path(purpose, &self.map, &self.imported);
        // A page has no paths. It asks only for a board's name, and downloads a picture at once.
        let needs_name = purpose == Purpose::Save;
        if !platform::IN_BROWSER || needs_name {
            let prompt = PathPrompt::new(purpose, &suggestion);
            self.commands.insert_resource(prompt);
        }
        if !(self.windows.is_empty() || platform::IN_BROWSER && needs_name) {
            self.system_dialogs.open(purpose, self.map.id, suggestion);
        }
    }

    /// Reads or writes the file at `path`. Every board, picture and GIF that the player saves goes
    /// through here, so this is the one place that has to protect imported files.
    fn use_path(&mut self, purpose: Purpose, path: PathBuf) {
        if purpose != Purpose::Open {
            self.notices.forget_failures(Operation::Save);
        }
        if purpose != Purpose::Open && path.exists() && self.imported.contains(&path) {
            self.notices.report_failure(
                Operation::Save,
                format!(
                    "{} was imported, so it is never overwritten. Save under another name.",
                    path.display()
                ),
            );
            return;
        }
        match purpose {
            Purpose::Open => self.open(Arrival::File(path.as_path().into())),
            Purpose::Save => self.write_board(&path),
            Purpose::Picture => self.commands.insert_resource(PictureExport::new(path)),
            Purpose::Gif => {
                let export = GifExport::start(&self.map.to_map(), self.settings.clone(), path);
                self.commands.insert_resource(export);
            }
        }
    }

    fn save_in_place(&mut self) {
        match self.map.source.clone() {
            MapSource::Own(path) => self.use_path(Purpose::Save, path),
            _ if platform::IN_BROWSER => {
                let path = suggest_path(Purpose::Save, &self.map, &self.imported);
                self.use_path(Purpose::Save, path);
            }
            _ => self.ask_for_path(Purpose::Save),
        }
    }

    fn write_board(&mut self, path: &Path) {
        let text = to_text(&self.map.to_map());
        match platform::save(path, text.as_bytes()) {
            Ok(()) => {
                // The autosave keeps this path, and may be restored from another folder.
                let absolute = path::absolute(path).unwrap_or_else(|_| path.to_owned());
                self.commands.trigger(MapSaved(absolute));
                self.notices.tell(saved_message(path));
            }
            Err(error) => self.notices.report_failure(
                Operation::Save,
                format!(
                    "Could not save {}: {error}. The file and the board are as they were.",
                    path.display()
                ),
            ),
        }
    }

    fn copy(&mut self) {
        platform::copy(&self.gui, to_text(&self.map.to_map()));
        self.notices.tell("Copied the board as text.");
    }

    fn paste(&mut self) {
        if let Some(arrival) = platform::paste(self.clipboard.as_deref_mut()) {
            self.open(arrival);
        }
    }

    fn open(&mut self, arrival: Arrival) {
        match arrival {
            Arrival::File(file) => self.open_file(file),
            Arrival::Text(text) => self.open_text(text),
        }
    }

    fn open_file(&mut self, file: MapFile) {
        let shows_graph = self.shown.stand_in.is_none() && self.map.board.is_graph();
        let graph = shows_graph.then(|| self.map.board.clone());
        self.reading
            .start(move || FileContents::read(file, graph.as_deref()));
    }

    fn open_text(&mut self, text: String) {
        if text.trim().is_empty() {
            self.notices.tell("There is no text to paste.");
        } else if let Some(link) = WebLink::parse(&text) {
            self.reading.cancel(&mut self.notices);
            // A link that was pasted takes the place of any other in the address bar.
            if link.is_ok()
                && let Some(start) = text.find("#v")
            {
                platform::address_with(text[start..].trim());
            }
            // A link may change anything, so it needs the whole `World`, which a command is given.
            self.commands
                .queue(move |world: &mut World| follow_link(world, link));
        } else {
            self.open_file(MapFile::pasted(text));
        }
    }

    fn open_from_gallery(&mut self, index: usize) {
        let entry = &gallery()[index];
        // These are small, so they open at once. A file that is still being read must not replace
        // them.
        self.reading.cancel(&mut self.notices);
        match MapAsset::parse(entry.name, entry.text.as_bytes()) {
            Ok(asset) => self.commands.trigger(OpenMap(asset.map)),
            Err(problem) => self.notices.warn(problem),
        }
    }
}
