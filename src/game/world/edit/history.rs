//! Undo and redo. Every change to the map goes through [`MapEditor`], which keeps what the change
//! replaced. All that is done before the next [`MapEditor::end_change`] is one undo step.

use std::{collections::VecDeque, mem, path::PathBuf, sync::Arc};

use bevy::{ecs::system::SystemParam, prelude::*};

use super::undo_step::{BoardParts, Replaced, ReplacedBoard, UndoStep};
use crate::game::base::unique_id;
use crate::game::world::{cat_size::CatSize, import::MapSource, map::TileMap};
use crate::{Board, Link, Options, Pos, Tile, formats::NodeTable, search::room_near};

/// The oldest undo steps are forgotten when the history outgrows this.
const HISTORY_BYTES: usize = 300 << 20;

/// Another map has taken this one's place.
#[derive(Event)]
pub struct MapPutAway(pub TileMap);

#[derive(Resource, Default)]
pub struct History {
    /// What the change under way has replaced so far.
    under_way: Option<Replaced>,
    undo: VecDeque<UndoStep>,
    redo: Vec<UndoStep>,
}

impl History {
    pub fn can_undo(&self) -> bool {
        self.under_way.is_some() || !self.undo.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        self.under_way.is_none() && !self.redo.is_empty()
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

/// After a save, every other state of the same map differs from its file. `steps` starts with the
/// nearest.
fn mark_as_unsaved<'a>(steps: impl Iterator<Item = &'a mut UndoStep>) {
    for step in steps {
        match step {
            UndoStep::Change(replaced) => replaced.was_unsaved = true,
            UndoStep::Map(_) => break,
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
        let is_unsaved = self.unsaved || matches!(self.source, MapSource::Own(_));
        let size = CatSize::of(&options);
        if size != CatSize::of(&self.options) {
            self.make_room_for_cat(size);
        }
        self.record_new_search();
        self.map.options = options;
        self.map.unsaved = is_unsaved;
    }

    /// A cat that no longer fits moves to the nearest place where it does. It goes back when it
    /// fits again.
    fn make_room_for_cat(&mut self, size: CatSize) {
        let Some(usual_start) = self.usual_start.or(self.board.cat()) else {
            return;
        };
        if let Some(place) = room_near(&self.board, usual_start, size.tiles())
            && self.board.cat() != Some(place)
        {
            self.set_cat(place);
            self.map.usual_start = Some(usual_start);
        }
    }

    /// A title is one line, and a blank one is none.
    pub fn set_title(&mut self, title: &str) {
        let title = title.replace(char::is_control, " ");
        let title = title.trim();
        self.record();
        self.map.title = (!title.is_empty()).then(|| title.to_owned());
    }

    pub fn set_tile(&mut self, pos: Pos, tile: Tile) {
        let old = self.board.tile(pos);
        if old == tile || !self.board.contains(pos) {
            return;
        }
        self.board_mut().set(pos, tile);
        if let Some(ReplacedBoard::Parts(parts)) = &mut self.record().board {
            parts.tiles.push((pos, old));
        }
    }

    pub fn set_cat(&mut self, cat: Pos) {
        self.board_mut().set_cat(Some(cat));
        self.map.usual_start = None;
    }

    pub fn set_bones(&mut self, bones: Vec<Pos>) {
        self.board_mut().set_bones(bones);
    }

    /// Links that the board refuses change nothing.
    pub fn set_links(&mut self, links: Vec<Link>) {
        self.board_mut().set_links(links).ok();
    }

    /// It must be the first thing that a change does to the board.
    pub fn replace_board(&mut self, board: Board) {
        let old = self.board.clone();
        self.record_new_search()
            .board
            .get_or_insert(ReplacedBoard::Whole(old));
        self.map.board = Arc::new(board);
    }

    /// Makes another reading of the imported graph include this table too.
    pub fn remember_node_table(&mut self, table: NodeTable) {
        if let Some(import) = &mut self.map.import {
            import.how.node_tables.push(table);
        }
    }

    /// Takes back the change under way, so that a line or a box can be drawn again.
    pub fn revert_change(&mut self) {
        if let Some(replaced) = self.history.under_way.take() {
            self.apply(&mut UndoStep::Change(Box::new(replaced)));
        }
    }

    /// A change that has come back to where it began leaves nothing to undo, and nothing to save.
    pub fn drop_change_if_empty(&mut self) {
        let under_way = &mut self.history.under_way;
        if let Some(empty) = under_way.take_if(|replaced| replaced.is_same_as(&self.map)) {
            empty.restore_side_effects(&mut self.map);
        }
    }

    /// Makes everything since the last call one undo step.
    pub fn end_change(&mut self) {
        self.drop_change_if_empty();
        if let Some(replaced) = self.history.under_way.take() {
            self.history.remember(UndoStep::Change(Box::new(replaced)));
        }
    }

    /// Shows another map, as one undo step.
    pub fn open(&mut self, map: TileMap) {
        self.end_change();
        let mut step = UndoStep::Map(Box::new(map));
        self.apply(&mut step);
        self.history.remember(step);
    }

    /// Saving is no undo step, since the file stays written.
    pub fn mark_as_saved(&mut self, file: PathBuf) {
        self.end_change();
        self.map.source = MapSource::Own(file);
        self.map.unsaved = false;
        mark_as_unsaved(self.history.undo.iter_mut().rev());
        mark_as_unsaved(self.history.redo.iter_mut().rev());
    }

    pub fn undo(&mut self) {
        self.end_change();
        if let Some(mut step) = self.history.undo.pop_back() {
            self.apply(&mut step);
            self.history.redo.push(step);
        }
    }

    pub fn redo(&mut self) {
        self.end_change();
        if let Some(mut step) = self.history.redo.pop() {
            self.apply(&mut step);
            self.history.undo.push_back(step);
        }
    }

    /// Call this before changing the map. It gives the record of the change under way, which is
    /// begun if there is none.
    fn record(&mut self) -> &mut Replaced {
        let replaced = self
            .history
            .under_way
            .get_or_insert_with(|| Replaced::nothing_yet(&self.map));
        self.map.unsaved = true;
        self.map.revision = unique_id();
        if let Some(import) = &mut self.map.import {
            import.is_edited = true;
        }
        replaced
    }

    /// The same, for a change that makes the search another. A student's steps would be judged
    /// unfairly by that one, so they go.
    fn record_new_search(&mut self) -> &mut Replaced {
        self.record();
        self.map.your_steps.clear();
        self.record()
    }

    /// The board is copied first if anything else still shares it.
    fn board_mut(&mut self) -> &mut Board {
        if self.record_new_search().board.is_none() {
            let parts = BoardParts::of(&self.board);
            self.record().board = Some(ReplacedBoard::Parts(parts));
        }
        Arc::make_mut(&mut self.map.board)
    }

    /// Applies a step, which then becomes the step that takes it back.
    fn apply(&mut self, step: &mut UndoStep) {
        match step {
            UndoStep::Change(replaced) => replaced.swap_with(&mut self.map),
            UndoStep::Map(other) => {
                mem::swap(&mut **other, &mut *self.map);
                self.commands.trigger(MapPutAway(TileMap::clone(other)));
            }
        }
        self.map.revision = unique_id();
    }
}
