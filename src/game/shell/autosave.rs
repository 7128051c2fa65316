//! Keeps a copy of every unsaved board on disk, so that no work is lost however the game ends.
//!
//! This file decides when to write. [`AutosaveFolder`] does the writing, in the background.

use std::{path::Path, time::Duration};

use bevy::{prelude::*, window::ExitSystems};

use crate::formats::autosave::{AutosaveFolder, Unsaved};
use crate::game::base::{Notices, Phase, gui::Gui, platform, unique_id};
use crate::game::world::{
    edit::MapPutAway,
    import::MapSource,
    map::{OpenMap, TileMap},
};

/// How often the board is written during a drag. Even with the time that a write takes, a crash
/// then loses less than two seconds of work.
const WRITE_INTERVAL: Duration = Duration::from_millis(700);

/// The [`Autosave`] resource is inserted by `store.rs`, which knows the folder.
pub(super) fn plugin(app: &mut App) {
    app.add_observer(save_replaced_map);
    app.add_observer(restore_unsaved);
    app.add_observer(discard_unsaved);
    app.add_systems(Update, save_after_edits.in_set(Phase::Overlay));
    // Bevy decides to exit in `ExitSystems`, and there is no frame after that.
    app.add_systems(Last, save_on_exit.after(ExitSystems));
}

/// The folder of unsaved boards, and how up to date it is.
#[derive(Resource)]
pub struct Autosave {
    folder: AutosaveFolder,
    /// The [`TileMap::revision`] that was last written.
    saved_revision: Option<u64>,
    /// When that was, counted from the start of the game.
    last_write: Duration,
}

/// Opens the newest board that an earlier run left unsaved.
#[derive(Event, Clone)]
pub struct RestoreUnsaved;

/// Deletes this many of the boards that earlier runs left unsaved, newest first.
#[derive(Event, Clone)]
pub struct DiscardUnsaved {
    pub count: usize,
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
        autosave.saved_revision = Some(map.revision);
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

fn restore_unsaved(
    _: On<RestoreUnsaved>,
    mut commands: Commands,
    mut autosave: ResMut<Autosave>,
    mut notices: ResMut<Notices>,
) {
    // The copy on disk is renamed to this id, so that later edits go to the same file.
    let id = unique_id();
    match autosave.folder.restore(id) {
        Some(Ok(unsaved)) => {
            let mut map = to_tile_map(unsaved);
            map.id = id;
            commands.trigger(OpenMap(map));
        }
        Some(Err(problem)) => notices.warn(problem),
        None => {}
    }
}

fn discard_unsaved(discard: On<DiscardUnsaved>, mut autosave: ResMut<Autosave>) {
    autosave.folder.discard(discard.count);
}

impl Autosave {
    /// Looks in `folder` for boards that were left behind. With no folder, nothing is kept.
    pub fn open(folder: Option<&Path>, problems: &mut Vec<String>) -> Self {
        if folder.is_none() {
            problems.push(
                "There is no home folder, so unsaved boards and settings will not be kept.".into(),
            );
        }
        Self {
            folder: AutosaveFolder::open(platform::DISK, folder, describe, problems),
            saved_revision: None,
            last_write: Duration::ZERO,
        }
    }

    /// The name and the size of the newest board that an earlier run left unsaved.
    pub fn newest_left_behind(&self) -> Option<&str> {
        let (_path, description) = self.folder.left_behind.last()?;
        Some(description)
    }

    pub fn count_left_behind(&self) -> usize {
        self.folder.left_behind.len()
    }

    fn is_up_to_date(&self, map: &TileMap) -> bool {
        self.saved_revision == Some(map.revision)
    }

    /// Writes a copy of `map` if it is unsaved, and otherwise deletes its copy.
    fn update_copy(&mut self, map: &TileMap) {
        if map.unsaved {
            // This clone shares the tiles. The slow copy is made later, by the writer.
            let map = map.clone();
            self.folder.write(map.id, move || to_unsaved(&map));
        } else if !platform::IN_BROWSER {
            // A page keeps its copy, because it cannot tell whether its download was allowed.
            self.folder.remove(map.id);
        }
    }
}

fn to_unsaved(map: &TileMap) -> Unsaved {
    // The file is the one that Ctrl+S will replace, so it must not be an imported one.
    let file = match &map.source {
        MapSource::Own(file) => Some(file.clone()),
        MapSource::None | MapSource::Imported(_) => None,
    };
    Unsaved {
        map: map.to_map(),
        file,
    }
}

fn to_tile_map(unsaved: Unsaved) -> TileMap {
    let source = unsaved.file.map_or(MapSource::None, MapSource::Own);
    let mut map = TileMap::new(unsaved.map, source);
    map.unsaved = true;
    map
}

fn describe(unsaved: Unsaved) -> String {
    let map = to_tile_map(unsaved);
    let size = match map.board.nodes().len() {
        0 => format!("{}×{}", map.board.width(), map.board.height()),
        nodes => format!("a graph of {nodes}"),
    };
    format!("“{}” ({size})", map.name())
}
