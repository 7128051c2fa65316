//! Keeps a copy of every unsaved board on disk, so that no work is lost however the game ends.
//!
//! This file decides when to write. [`AutosaveFolder`] does the writing, in the background.

use std::{path::Path, time::Duration};

use bevy::{prelude::*, window::ExitSystems};

use crate::formats::autosave::{AutosaveFolder, CopyKind, Unsaved};
use crate::game::base::{Notices, Phase, gui::Gui, platform};
use crate::game::world::{
    edit::{MapPutAway, MapSaved},
    import::MapSource,
    map::TileMap,
};

/// How often the board is written during a drag. Even with the time that a write takes, a crash
/// then loses less than two seconds of work.
const WRITE_INTERVAL: Duration = Duration::from_millis(700);

pub(super) fn plugin(app: &mut App) {
    app.add_observer(save_replaced_map);
    if platform::IN_BROWSER {
        app.add_observer(keep_downloaded_map);
    }
    app.add_systems(Update, save_after_edits.in_set(Phase::Overlay));
    // Bevy decides to exit in `ExitSystems`, and there is no frame after that.
    app.add_systems(Last, save_on_exit.after(ExitSystems));
}

/// The folder of unsaved boards, and how up to date it is.
#[derive(Resource)]
pub(super) struct Autosave {
    pub folder: AutosaveFolder,
    /// The [`TileMap::revision`] that was last written. It is `None` if there is no copy to be kept.
    written_revision: Option<u64>,
    /// When that was, counted from the start of the game.
    last_write: Duration,
}

fn save_after_edits(
    mut autosave: ResMut<Autosave>,
    mut notices: ResMut<Notices>,
    map: Res<TileMap>,
    gui: Res<Gui>,
    time: Res<Time<Real>>,
) {
    // A finished edit is written at once, because Cmd+Q and closing a tab give no last frame.
    let is_dragging = gui.input(|input| input.pointer.any_down());
    let is_due = !is_dragging || time.elapsed() >= autosave.last_write + WRITE_INTERVAL;
    if is_due && !autosave.is_up_to_date(&map) {
        autosave.written_revision = revision_to_keep(&map);
        autosave.last_write = time.elapsed();
        autosave.update_copy(&map);
    }
    if let Some(problem) = autosave.folder.problem() {
        notices.warn(problem);
    }
}

fn save_replaced_map(put_away: On<MapPutAway>, mut autosave: ResMut<Autosave>) {
    let MapPutAway(map) = put_away.event();
    autosave.update_copy(map);
}

fn save_on_exit(
    exits: MessageReader<AppExit>,
    mut autosave: ResMut<Autosave>,
    map: Option<Res<TileMap>>,
) {
    if !exits.is_empty()
        && let Some(map) = map
        && !autosave.is_up_to_date(&map)
    {
        autosave.update_copy(&map);
    }
}

/// A page cannot tell whether its download was allowed, so it keeps a spare copy.
fn keep_downloaded_map(_: On<MapSaved>, mut autosave: ResMut<Autosave>, map: Res<TileMap>) {
    autosave.write(&map, CopyKind::Downloaded);
}

fn revision_to_keep(map: &TileMap) -> Option<u64> {
    map.unsaved.then_some(map.revision)
}

impl Autosave {
    pub fn open(folder: Option<&Path>, problems: &mut Vec<String>) -> Self {
        if folder.is_none() {
            problems.push(
                "There is no home folder, so unsaved boards and settings will not be kept.".into(),
            );
        }
        Self {
            folder: AutosaveFolder::open(platform::DISK, folder, problems),
            written_revision: None,
            last_write: Duration::ZERO,
        }
    }

    fn is_up_to_date(&self, map: &TileMap) -> bool {
        self.written_revision == revision_to_keep(map)
    }

    /// Writes a copy of `map` if it is unsaved, and otherwise deletes its copy.
    fn update_copy(&mut self, map: &TileMap) {
        if map.unsaved {
            self.write(map, CopyKind::Unsaved);
        } else {
            self.folder.remove(map.id);
        }
    }

    fn write(&mut self, map: &TileMap, kind: CopyKind) {
        // This clone shares the tiles. The slow copy is made later, by the writer.
        let map = map.clone();
        self.folder.write(map.id, kind, move || to_unsaved(map));
    }
}

fn to_unsaved(map: TileMap) -> Unsaved {
    let mut unsaved = Unsaved {
        map: map.to_map(),
        usual_start: map.usual_start,
        file: None,
        imported: None,
        reading: map.import.map(|import| (import.file, import.how)),
    };
    match map.source {
        MapSource::Own(file) => unsaved.file = Some(file),
        MapSource::Imported(file) => unsaved.imported = Some(file),
        MapSource::None => {}
    }
    unsaved
}
