//! Undo and redo. Every change to the map goes through [`MapEditor`], which keeps what the change
//! replaced. A stroke keeps only the tiles that it touched, so it costs little on a big board.

use std::{collections::VecDeque, mem, sync::Arc};

use bevy::{ecs::system::SystemParam, prelude::*};

use crate::game::base::unique_id;
use crate::game::world::{import::MapSource, map::TileMap};
use crate::{Board, Link, Options, Pos, Tile, board::Links};

/// The oldest undo steps are forgotten when the history outgrows this.
const HISTORY_BYTES: usize = 300 << 20;

/// Another map has taken this one's place.
#[derive(Event)]
pub struct MapPutAway(pub TileMap);

/// What one stroke replaced.
struct StrokePatch {
    tiles: Vec<(Pos, Tile)>,
    cat: Option<Pos>,
    bones: Vec<Pos>,
    links: Arc<Links>,
}

impl StrokePatch {
    fn of(board: &Board, tiles: Vec<(Pos, Tile)>) -> Self {
        Self {
            tiles,
            cat: board.cat(),
            bones: board.bones().to_vec(),
            links: board.shared_links().clone(),
        }
    }
}

/// An undo step. Applying one gives the step that takes it back.
enum UndoStep {
    Patch(StrokePatch),
    Board(Arc<Board>),
    Map(Box<TileMap>),
}

impl UndoStep {
    /// About how much memory it takes.
    fn bytes(&self) -> usize {
        let of_board = |board: &Board| {
            board.tiles().len() * 5 + (board.nodes().len() + board.links().len()) * 100
        };
        match self {
            Self::Patch(patch) => size_of_val(&patch.tiles[..]) + size_of_val(&patch.bones[..]),
            Self::Board(board) => of_board(board),
            Self::Map(map) => of_board(&map.board),
        }
    }
}

#[derive(Resource, Default)]
pub struct History {
    /// What the stroke under way has replaced so far.
    stroke: Option<StrokePatch>,
    undo: VecDeque<UndoStep>,
    redo: Vec<UndoStep>,
}

impl History {
    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    fn remember(&mut self, step: UndoStep) {
        self.redo.clear();
        self.undo.push_back(step);
        let mut bytes: usize = self.undo.iter().map(UndoStep::bytes).sum();
        while bytes > HISTORY_BYTES && self.undo.len() > 1 {
            bytes -= self.undo.pop_front().map_or(0, |oldest| oldest.bytes());
        }
    }
}

/// The player's map, with methods that change it and remember how to change it back.
#[derive(SystemParam, Deref)]
pub struct MapEditor<'w, 's> {
    #[deref]
    map: ResMut<'w, TileMap>,
    pub history: ResMut<'w, History>,
    commands: Commands<'w, 's>,
}

impl MapEditor<'_, '_> {
    pub fn set_options(&mut self, options: Options) {
        // Trying rules on a built-in board is not work to be recovered.
        self.map.unsaved |= matches!(self.source, MapSource::Own(_));
        self.map.options = options;
        self.map.revision = unique_id();
    }

    /// A title is one line, and a blank one is none.
    pub fn set_title(&mut self, title: &str) {
        let title = title.replace(char::is_control, " ");
        let title = title.trim();
        self.map.title = (!title.is_empty()).then(|| title.to_owned());
        self.mark_edited();
    }

    pub fn set_tile(&mut self, pos: Pos, tile: Tile) {
        let old = self.board.tile(pos);
        if old != tile && self.board.contains(pos) {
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

    /// Links that the board refuses change nothing.
    pub fn set_links(&mut self, links: Vec<Link>) {
        self.stroke();
        self.board_mut().set_links(links).ok();
    }

    /// Shows another board with no undo step: it belongs to the last one, or [`Self::keep_preview`]
    /// will make one.
    pub fn preview(&mut self, board: Board) {
        self.apply(UndoStep::Board(Arc::new(board)));
    }

    /// Makes an undo step that leads back to `before`, if the board has changed since.
    pub fn keep_preview(&mut self, before: Arc<Board>) {
        if before != self.board {
            self.history.remember(UndoStep::Board(before));
        }
    }

    /// Takes back the unfinished stroke, so that a line or a box can be drawn again.
    pub fn revert_stroke(&mut self) {
        if let Some(patch) = self.history.stroke.take() {
            self.apply(UndoStep::Patch(patch));
        }
    }

    /// Makes everything since the last call one undo step.
    pub fn end_stroke(&mut self) {
        let Some(patch) = self.history.stroke.take() else {
            return;
        };
        let has_same_ends = patch.cat == self.board.cat() && patch.bones == self.board.bones();
        if !patch.tiles.is_empty() || !has_same_ends || patch.links != *self.board.shared_links() {
            self.history.remember(UndoStep::Patch(patch));
        }
    }

    /// Changes the whole board, as one undo step.
    pub fn replace_board(&mut self, board: Board) {
        self.end_stroke();
        let undo = self.apply(UndoStep::Board(Arc::new(board)));
        self.history.remember(undo);
    }

    /// Shows another board, as one undo step.
    pub fn open(&mut self, map: TileMap) {
        self.end_stroke();
        let undo = self.apply(UndoStep::Map(Box::new(map)));
        self.history.remember(undo);
    }

    pub fn undo(&mut self) {
        self.end_stroke();
        if let Some(step) = self.history.undo.pop_back() {
            let redo = self.apply(step);
            self.history.redo.push(redo);
        }
    }

    pub fn redo(&mut self) {
        self.end_stroke();
        if let Some(step) = self.history.redo.pop() {
            let undo = self.apply(step);
            self.history.undo.push_back(undo);
        }
    }

    /// The record of the stroke under way, which is begun if there is none.
    fn stroke(&mut self) -> &mut StrokePatch {
        let board = &self.map.board;
        self.history
            .stroke
            .get_or_insert_with(|| StrokePatch::of(board, Vec::new()))
    }

    fn mark_edited(&mut self) {
        self.map.unsaved = true;
        self.map.revision = unique_id();
    }

    /// The board is copied first if anything else still shares it.
    fn board_mut(&mut self) -> &mut Board {
        self.mark_edited();
        Arc::make_mut(&mut self.map.board)
    }

    /// Applies a step, and gives the step that takes it back.
    fn apply(&mut self, step: UndoStep) -> UndoStep {
        match step {
            UndoStep::Patch(mut patch) => {
                let board = self.board_mut();
                // Last change first, in case a stroke crossed a tile twice.
                patch.tiles.reverse();
                for (pos, tile) in &mut patch.tiles {
                    let present = board.tile(*pos);
                    board.set(*pos, mem::replace(tile, present));
                }
                let undo = StrokePatch::of(board, patch.tiles);
                if !Arc::ptr_eq(&patch.links, &undo.links) {
                    board.share_links(patch.links);
                }
                board.set_cat(patch.cat);
                board.set_bones(patch.bones);
                UndoStep::Patch(undo)
            }
            UndoStep::Board(board) => {
                self.mark_edited();
                UndoStep::Board(mem::replace(&mut self.map.board, board))
            }
            UndoStep::Map(map) => {
                let old = mem::replace(
                    &mut *self.map,
                    TileMap {
                        revision: unique_id(),
                        ..*map
                    },
                );
                self.commands.trigger(MapPutAway(old.clone()));
                UndoStep::Map(Box::new(old))
            }
        }
    }
}
