//! Opening, saving and exporting boards.

mod export;
mod prompt;

use std::path::{Path, PathBuf};

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::EguiClipboard;

use self::prompt::Heard;
use super::{autosave::Autosave, dialogs::Dialog, import::ROOM_FOR_IMPORT, links::follow_link};
use crate::game::base::{
    GameAppExt, Notices, Phase, Settings,
    gui::{Gui, ScreenLayout},
    platform::{self, Arrival},
    unique_id,
};
use crate::game::modes::{Mode, ShowMode};
use crate::game::world::{
    import::MapSource,
    map::{MapAsset, OpenMap, TileMap},
    reading::{FileContents, MapReading},
    shown_map::StandInMap,
};
use crate::{
    formats::{MapFile, ReadOptions, is_same_file, link::WebLink, to_text},
    teach::gallery,
};

pub use self::{
    export::{GifExport, Snapshot},
    prompt::{Prompt, Purpose, SystemDialogs},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<SystemDialogs>();
    app.add_observer(|action: On<FileAction>, mut files: Files| files.obey(action.clone()))
        .add_observer(show_opened_map);
    let systems = (
        take_arrivals,
        hear_system_dialogs,
        export::collect_gif.run_if(resource_exists::<GifExport>),
    );
    app.add_systems(Update, systems.in_set(Phase::Input));
    app.add_systems(
        Update,
        export::take_snapshot
            .run_if(resource_exists::<Snapshot>)
            .in_set(Phase::Camera),
    );
    app.redraw_while(resource_exists::<Snapshot>);
}

#[derive(Event, Clone)]
pub enum FileAction {
    Ask(Purpose),
    Chosen(Purpose, PathBuf),
    Save,
    /// The imported file, with other choices.
    ReadAgain(ReadOptions),
    Copy,
    Paste,
    Take(Arrival),
    Exhibit(usize),
    Restore,
    Discard(usize),
}

fn take_arrivals(
    mut commands: Commands,
    mut notices: ResMut<Notices>,
    gui: Res<Gui>,
    mut drops: MessageReader<FileDragAndDrop>,
) {
    for drop in drops.read() {
        if let FileDragAndDrop::DroppedFile { path_buf, .. } = drop {
            commands.trigger(FileAction::Chosen(Purpose::Open, path_buf.clone()));
        }
    }
    match platform::next_arrival(gui.text_edit_focused()) {
        Some(Ok(arrival)) => commands.trigger(FileAction::Take(arrival)),
        Some(Err(problem)) => notices.warn(problem),
        None => {}
    }
}

/// A map that is opened should be seen, and only Watch has room for an import's choices in any window.
fn show_opened_map(
    open: On<OpenMap>,
    mut commands: Commands,
    stand_in: Option<Res<StandInMap>>,
    layout: Res<ScreenLayout>,
) {
    let is_cramped = layout.screen.width() - layout.side.width() < ROOM_FOR_IMPORT;
    let OpenMap(map) = open.event();
    if stand_in.is_some() || (map.import.is_some() && is_cramped) {
        commands.trigger(ShowMode(Mode::Watch));
    }
}

#[derive(SystemParam)]
struct Files<'w, 's> {
    commands: Commands<'w, 's>,
    map: ResMut<'w, TileMap>,
    reading: ResMut<'w, MapReading>,
    dialog: ResMut<'w, Dialog>,
    system_dialogs: ResMut<'w, SystemDialogs>,
    notices: ResMut<'w, Notices>,
    settings: Res<'w, Settings>,
    autosave: ResMut<'w, Autosave>,
    gui: Res<'w, Gui>,

    clipboard: Option<ResMut<'w, EguiClipboard>>,
    windows: Query<'w, 's, (), With<Window>>,
}

impl Files<'_, '_> {
    fn obey(&mut self, action: FileAction) {
        match action {
            FileAction::Ask(purpose) => {
                if !self.windows.is_empty() {
                    self.system_dialogs.open(purpose, &self.map);
                }
                if !platform::IN_BROWSER {
                    *self.dialog = Dialog::Path(Prompt::new(purpose, &self.map));
                }
            }
            FileAction::Save => match self.map.source.clone() {
                MapSource::Own(path) => self.save(&path),
                MapSource::None | MapSource::Imported(_) => {
                    self.obey(FileAction::Ask(Purpose::Save));
                }
            },
            FileAction::Chosen(Purpose::Open, path) => {
                self.take(Arrival::File(path.as_path().into()));
            }
            FileAction::Chosen(Purpose::Save, path) => self.save(&path),
            FileAction::Chosen(Purpose::Picture, path) => {
                self.commands.insert_resource(Snapshot {
                    path,
                    frames_to_wait: 5,
                });
            }
            FileAction::Chosen(Purpose::Gif, path) => {
                self.commands.insert_resource(GifExport::start(
                    &self.map.to_map(),
                    self.settings.clone(),
                    path,
                ));
            }
            FileAction::ReadAgain(how) => {
                let mut present = self.map.clone();
                if let Some(import) = present.import.take() {
                    self.reading
                        .start(move || import.read_again(how, &present.board, &present.options));
                }
            }
            FileAction::Copy => {
                platform::copy(&self.gui, to_text(&self.map.to_map()));
                self.notices.tell("Copied the board as text.");
            }
            FileAction::Paste => {
                if let Some(arrival) = platform::paste(self.clipboard.as_deref_mut()) {
                    self.take(arrival);
                }
            }
            FileAction::Take(arrival) => self.take(arrival),
            FileAction::Exhibit(index) => {
                let exhibit = &gallery()[index];
                self.reading
                    .start(|| MapAsset::parse(exhibit.name, exhibit.text.as_bytes()));
            }
            FileAction::Restore => match self.autosave.restore() {
                Some(Ok(map)) => self.commands.trigger(OpenMap(map)),
                Some(Err(problem)) => self.notices.warn(problem),
                None => {}
            },
            FileAction::Discard(count) => self.autosave.folder.discard(count),
        }
    }

    fn take(&mut self, arrival: Arrival) {
        match arrival {
            Arrival::File(file) => self.reading.start(move || FileContents::read(file)),
            Arrival::Text(text) if text.trim().is_empty() => {
                self.notices.tell("There is no text to paste.");
            }
            Arrival::Text(text) => match WebLink::parse(&text) {
                Some(link) => self
                    .commands
                    .queue(|world: &mut World| follow_link(world, link)),
                None => self.take(Arrival::File(MapFile::pasted(text))),
            },
        }
    }

    fn save(&mut self, path: &Path) {
        if matches!(&self.map.source, MapSource::Imported(imported) if is_same_file(imported, path))
        {
            return self.notices.warn(format!(
                "{} was imported, so it is never overwritten. Save under another name.",
                path.display()
            ));
        }
        match platform::save(path, to_text(&self.map.to_map()).as_bytes()) {
            Ok(()) => {
                self.map.source =
                    MapSource::Own(std::path::absolute(path).unwrap_or_else(|_| path.to_owned()));
                (self.map.unsaved, self.map.revision) = (false, unique_id());
                self.notices.tell(saved(path));
            }
            Err(error) => self.notices.warn(format!(
                "Could not save {}: {error}. The file and the board are as they were.",
                path.display()
            )),
        }
    }
}

fn saved(path: &Path) -> String {
    format!(
        "{} {}.",
        if platform::IN_BROWSER {
            "Downloaded"
        } else {
            "Saved"
        },
        path.display()
    )
}

fn hear_system_dialogs(mut files: Files) {
    let Some((purpose, heard)) = files.system_dialogs.hear(&files.map, &mut files.notices) else {
        return;
    };
    if matches!(&*files.dialog, Dialog::Path(prompt) if prompt.purpose == purpose) {
        *files.dialog = Dialog::None;
    }
    match heard {
        Heard::Sure(action) => files.obey(action),
        Heard::Unsure(prompt) => *files.dialog = Dialog::Path(prompt),
        Heard::Cancelled => {}
    }
}
