//! The player's board, where it came from, and its undo history.

use std::{
    collections::VecDeque,
    mem,
    path::PathBuf,
    sync::{
        Arc,
        atomic::{AtomicU64, Ordering},
    },
};

use bevy::prelude::Resource;

use crate::{Board, Map, Options, Pos, Tile};

/// The oldest undo steps are forgotten when the history outgrows this.
const HISTORY_BYTES: usize = 300 << 20;

/// A number that no other call gives.
pub(in crate::game) fn fresh_id() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

/// The file behind a board.
#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::game) enum Source {
    #[default]
    None,
    /// One of our own maps, which saving replaces.
    Own(PathBuf),
    /// Another program's file, which is never written to.
    Imported(PathBuf),
}

/// A board with all that is saved beside it.
#[derive(Clone)]
pub(in crate::game) struct Sheet {
    /// Tells apart the boards that one window has held; each has an autosave of its own.
    pub id: u64,
    pub board: Arc<Board>,
    pub title: Option<String>,
    pub options: Options,
    pub source: Source,
    pub unsaved: bool,
}

impl Sheet {
    pub fn new(map: Map, source: Source) -> Self {
        Self {
            id: fresh_id(),
            board: Arc::new(map.board),
            title: map.title,
            options: map.options,
            source,
            unsaved: false,
        }
    }

    pub fn to_map(&self) -> Map {
        let mut map = Map::new(Board::clone(&self.board));
        map.title.clone_from(&self.title);
        map.options = self.options.clone();
        map
    }

    /// The board's name, and whether it needs saving.
    pub fn label(&self) -> String {
        self.name() + if self.unsaved { " (unsaved)" } else { "" }
    }

    /// What to call the board in a sentence.
    pub fn name(&self) -> String {
        let file = match &self.source {
            Source::Own(path) | Source::Imported(path) => path.file_name(),
            Source::None => None,
        };
        let file = file.map(|name| name.to_string_lossy().replace(char::is_control, ""));
        self.title.clone().or(file).unwrap_or_else(|| "Untitled".into())
    }
}

/// What one stroke replaced.
struct Patch {
    tiles: Vec<(Pos, Tile)>,
    cat: Option<Pos>,
    bones: Vec<Pos>,
}

/// An undo step. Applying one gives the step that takes it back.
enum Change {
    Patch(Patch),
    Board(Arc<Board>),
    Sheet(Box<Sheet>),
}

impl Change {
    fn bytes(&self) -> usize {
        let of_board = |board: &Board| board.tiles().len() * 5;
        match self {
            Self::Patch(patch) => size_of_val(&patch.tiles[..]) + size_of_val(&patch.bones[..]),
            Self::Board(board) => of_board(board),
            Self::Sheet(sheet) => of_board(&sheet.board),
        }
    }
}

#[derive(Resource)]
pub(in crate::game) struct Document {
    sheet: Sheet,
    /// Changes whenever the sheet does.
    revision: u64,
    stroke: Option<Patch>,
    undo: VecDeque<Change>,
    redo: Vec<Change>,
    /// Boards put away since the autosave last looked.
    pub put_away: Vec<Sheet>,
}

impl Document {
    pub fn new(sheet: Sheet) -> Self {
        Self {
            sheet,
            revision: fresh_id(),
            stroke: None,
            undo: VecDeque::new(),
            redo: Vec::new(),
            put_away: Vec::new(),
        }
    }

    pub fn sheet(&self) -> &Sheet {
        &self.sheet
    }

    pub fn board(&self) -> &Arc<Board> {
        &self.sheet.board
    }

    pub fn options(&self) -> &Options {
        &self.sheet.options
    }

    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    pub fn set_options(&mut self, options: Options) {
        self.sheet.options = options;
        // Trying rules on a built-in board is not work to be recovered.
        self.sheet.unsaved |= matches!(self.sheet.source, Source::Own(_));
        self.revision = fresh_id();
    }

    pub fn set_title(&mut self, title: Option<String>) {
        self.sheet.title = title;
        self.touch();
    }

    pub fn mark_saved(&mut self, path: PathBuf) {
        self.sheet.source = Source::Own(path);
        self.sheet.unsaved = false;
        self.revision = fresh_id();
    }

    pub fn set_tile(&mut self, pos: Pos, tile: Tile) {
        let old = self.board().tile(pos);
        if old != tile && self.board().contains(pos) {
            self.stroke().tiles.push((pos, old));
            self.board_mut().set(pos, tile);
        }
    }

    pub fn set_cat(&mut self, cat: Pos) {
        self.stroke();
        self.board_mut().set_cat(Some(cat));
    }

    pub fn set_bones(&mut self, bones: Vec<Pos>) {
        self.stroke();
        self.board_mut().set_bones(bones);
    }

    /// Takes back the unfinished stroke, so that a line or a box can be drawn afresh.
    pub fn revert_stroke(&mut self) {
        if let Some(patch) = self.stroke.take() {
            self.apply(Change::Patch(patch));
        }
    }

    /// Makes everything since the last call one undo step.
    pub fn end_stroke(&mut self) {
        let Some(patch) = self.stroke.take() else { return };
        if !patch.tiles.is_empty() || patch.cat != self.board().cat() || patch.bones != self.board().bones() {
            self.remember(Change::Patch(patch));
        }
    }

    /// Changes the whole board, as one undo step.
    pub fn replace_board(&mut self, board: Board) {
        self.end_stroke();
        let undo = self.apply(Change::Board(Arc::new(board)));
        self.remember(undo);
    }

    /// Shows another board, as one undo step.
    pub fn open(&mut self, sheet: Sheet) {
        self.end_stroke();
        let undo = self.apply(Change::Sheet(Box::new(sheet)));
        self.remember(undo);
    }

    pub fn undo(&mut self) {
        self.end_stroke();
        if let Some(change) = self.undo.pop_back() {
            let redo = self.apply(change);
            self.redo.push(redo);
        }
    }

    pub fn redo(&mut self) {
        self.end_stroke();
        if let Some(change) = self.redo.pop() {
            let undo = self.apply(change);
            self.undo.push_back(undo);
        }
    }

    fn stroke(&mut self) -> &mut Patch {
        let board = &self.sheet.board;
        self.stroke.get_or_insert_with(|| Patch { tiles: Vec::new(), cat: board.cat(), bones: board.bones().to_vec() })
    }

    fn touch(&mut self) {
        self.sheet.unsaved = true;
        self.revision = fresh_id();
    }

    fn board_mut(&mut self) -> &mut Board {
        self.touch();
        Arc::make_mut(&mut self.sheet.board)
    }

    fn remember(&mut self, change: Change) {
        self.redo.clear();
        self.undo.push_back(change);
        let mut bytes: usize = self.undo.iter().map(Change::bytes).sum();
        while bytes > HISTORY_BYTES && self.undo.len() > 1 {
            bytes -= self.undo.pop_front().map_or(0, |oldest| oldest.bytes());
        }
    }

    fn apply(&mut self, change: Change) -> Change {
        match change {
            Change::Patch(mut patch) => {
                let board = self.board_mut();
                // Last change first, in case a stroke crossed a tile twice.
                patch.tiles.reverse();
                for (pos, tile) in &mut patch.tiles {
                    let present = board.tile(*pos);
                    board.set(*pos, mem::replace(tile, present));
                }
                let undo = Patch { tiles: patch.tiles, cat: board.cat(), bones: board.bones().to_vec() };
                board.set_cat(patch.cat);
                board.set_bones(patch.bones);
                Change::Patch(undo)
            }
            Change::Board(board) => {
                self.touch();
                Change::Board(mem::replace(&mut self.sheet.board, board))
            }
            Change::Sheet(sheet) => {
                self.revision = fresh_id();
                let old = mem::replace(&mut self.sheet, *sheet);
                self.put_away.push(old.clone());
                Change::Sheet(Box::new(old))
            }
        }
    }
}
