//! The boards that earlier runs of the game left in the autosave, and what the player can do with
//! them.

use bevy::prelude::*;

use super::{autosave::Autosave, thumbnail::Thumbnail};
use crate::formats::autosave::{AutosaveFile, AutosaveFolder, CopyKind, Unsaved};
use crate::game::base::{Notices, unique_id};
use crate::game::world::{
    import::{Import, MapSource},
    map::{OpenMap, TileMap},
};
use crate::teach::counted;

pub(super) fn plugin(app: &mut App) {
    app.add_observer(restore);
    app.add_observer(discard);
    app.add_observer(undo_discard);
}

/// Newest first.
#[derive(Resource, Deref)]
pub struct KeptBoards(Vec<KeptBoard>);

pub struct KeptBoard {
    pub(super) id: u64,
    pub(super) file: AutosaveFile,
    pub(super) name: String,
    pub(super) size: String,
    pub(super) thumbnail: Thumbnail,
}

/// Opens the kept board with this id.
#[derive(Event, Clone)]
pub(super) struct RestoreBoard(pub u64);

/// Stops offering the kept boards with these ids. They stay in the list.
#[derive(Event, Clone)]
pub(super) struct DiscardBoards(pub Vec<u64>);

#[derive(Event, Clone)]
struct UndoDiscard(Vec<u64>);

impl KeptBoards {
    pub(super) fn load(
        files: Vec<AutosaveFile>,
        folder: &AutosaveFolder,
        problems: &mut Vec<String>,
    ) -> Self {
        let mut boards = Vec::new();
        for file in files {
            match folder.load(&file) {
                Ok(unsaved) => boards.push(KeptBoard::new(file, &to_tile_map(unsaved))),
                Err(problem) => problems.push(problem),
            }
        }
        Self(boards)
    }

    /// Those that the player has neither saved nor discarded.
    pub(super) fn unsaved(&self) -> impl Iterator<Item = &KeptBoard> {
        self.iter()
            .filter(|board| board.file.kind == CopyKind::Unsaved)
    }

    /// Returns the names of the boards that were changed.
    fn change_kind(
        &mut self,
        ids: &[u64],
        kind: CopyKind,
        folder: &AutosaveFolder,
        notices: &mut Notices,
    ) -> Vec<String> {
        let mut names = Vec::new();
        for board in self.0.iter_mut().filter(|board| ids.contains(&board.id)) {
            match folder.change_kind(&mut board.file, kind) {
                Ok(()) => names.push(board.name.clone()),
                Err(error) => notices.warn(format!("“{}” is left as it is: {error}.", board.name)),
            }
        }
        names
    }
}

impl KeptBoard {
    fn new(file: AutosaveFile, map: &TileMap) -> Self {
        let size = match map.board.nodes().len() {
            0 => format!("{}×{}", map.board.width(), map.board.height()),
            nodes => counted(nodes, "node"),
        };
        Self {
            id: unique_id(),
            file,
            name: map.name(),
            size,
            thumbnail: Thumbnail::of(map),
        }
    }
}

fn restore(
    request: On<RestoreBoard>,
    mut commands: Commands,
    mut kept: ResMut<KeptBoards>,
    mut autosave: ResMut<Autosave>,
    mut notices: ResMut<Notices>,
) {
    let RestoreBoard(id) = *request;
    let Some(index) = kept.iter().position(|board| board.id == id) else {
        return;
    };
    let file = kept.0.remove(index).file;
    let mut unsaved = match autosave.folder.load(&file) {
        Ok(unsaved) => unsaved,
        Err(problem) => {
            notices.warn(problem);
            return;
        }
    };
    let reading = unsaved.reading.take();
    let mut map = to_tile_map(unsaved);
    if let Some((original, how)) = reading {
        match Import::reopen(original, how) {
            Ok(import) => map.import = import,
            Err(problem) => notices.tell(format!(
                "The board is restored, but its original cannot be read again. {problem}"
            )),
        }
    }
    autosave.folder.adopt(&file, map.id);
    commands.trigger(OpenMap(map));
}

fn discard(
    request: On<DiscardBoards>,
    mut kept: ResMut<KeptBoards>,
    mut notices: ResMut<Notices>,
    autosave: Res<Autosave>,
) {
    let DiscardBoards(ids) = request.event();
    let names = kept.change_kind(ids, CopyKind::Discarded, &autosave.folder, &mut notices);
    let what = match &names[..] {
        [] => return,
        [name] => format!("“{name}”"),
        _ => counted(names.len(), "board"),
    };
    let text =
        format!("Discarded {what}. Discarded boards stay under Board ▸ Kept boards for a while.");
    notices.offer(text, "Undo", UndoDiscard(ids.clone()));
}

fn undo_discard(
    request: On<UndoDiscard>,
    mut kept: ResMut<KeptBoards>,
    mut notices: ResMut<Notices>,
    autosave: Res<Autosave>,
) {
    let UndoDiscard(ids) = request.event();
    kept.change_kind(ids, CopyKind::Unsaved, &autosave.folder, &mut notices);
}

fn to_tile_map(unsaved: Unsaved) -> TileMap {
    let source = match (unsaved.file, unsaved.imported) {
        (Some(file), _) => MapSource::Own(file),
        (None, Some(file)) => MapSource::Imported(file),
        (None, None) => MapSource::None,
    };
    let mut map = TileMap::new(unsaved.map, source);
    map.usual_start = unsaved.usual_start;
    map.unsaved = true;
    map
}
