//! What has to be kept to take back one change to the map. A stroke keeps only the tiles that it
//! touched, so it costs little on a big board.

use std::{mem, sync::Arc};

use crate::game::world::map::TileMap;
use crate::{Board, Options, Pos, Tile, board::Links};

/// Applying a step turns it into the step that takes it back.
pub(super) enum UndoStep {
    Change(Box<Replaced>),
    /// The map that was open before this one.
    Map(Box<TileMap>),
}

/// What one change replaced.
pub(super) struct Replaced {
    /// `None` if the change has not touched the board.
    pub board: Option<ReplacedBoard>,
    options: Options,
    title: Option<String>,
    usual_start: Option<Pos>,
    your_steps: Vec<String>,
    /// Undoing every change since the last save leaves nothing to save.
    pub was_unsaved: bool,
}

pub(super) enum ReplacedBoard {
    Parts(BoardParts),
    Whole(Arc<Board>),
}

pub(super) struct BoardParts {
    /// Each tile that was changed, as it was before, in the order of the changes.
    pub tiles: Vec<(Pos, Tile)>,
    cat: Option<Pos>,
    bones: Vec<Pos>,
    links: Arc<Links>,
}

impl UndoStep {
    /// About how much memory it takes.
    pub fn bytes(&self) -> usize {
        let of_board = |board: &Board| {
            board.tiles().len() * 5 + (board.nodes().len() + board.links().len()) * 100
        };
        match self {
            Self::Map(map) => of_board(&map.board),
            Self::Change(replaced) => match &replaced.board {
                Some(ReplacedBoard::Whole(board)) => of_board(board),
                Some(ReplacedBoard::Parts(parts)) => {
                    size_of_val(&parts.tiles[..]) + size_of_val(&parts.bones[..])
                }
                None => size_of::<Replaced>(),
            },
        }
    }
}

impl Replaced {
    /// The record of a change to `map` that is about to begin.
    pub fn nothing_yet(map: &TileMap) -> Self {
        Self {
            board: None,
            options: map.options.clone(),
            title: map.title.clone(),
            usual_start: map.usual_start,
            your_steps: map.your_steps.clone(),
            was_unsaved: map.unsaved,
        }
    }

    /// Whether `map` is just as it was before the change.
    pub fn is_same_as(&self, map: &TileMap) -> bool {
        let has_same_board = match &self.board {
            Some(ReplacedBoard::Parts(parts)) => parts.are_same_in(&map.board),
            Some(ReplacedBoard::Whole(board)) => *board == map.board,
            None => true,
        };
        has_same_board && self.options == map.options && self.title == map.title
    }

    /// For a change that came to nothing: puts back what it changed in passing.
    pub fn restore_side_effects(self, map: &mut TileMap) {
        map.unsaved = self.was_unsaved;
        map.your_steps = self.your_steps;
    }

    /// Puts back what was replaced, and keeps what stood in its place.
    pub fn swap_with(&mut self, map: &mut TileMap) {
        match &mut self.board {
            Some(ReplacedBoard::Parts(parts)) => parts.swap_with(Arc::make_mut(&mut map.board)),
            Some(ReplacedBoard::Whole(board)) => mem::swap(board, &mut map.board),
            None => {}
        }
        mem::swap(&mut self.options, &mut map.options);
        mem::swap(&mut self.title, &mut map.title);
        mem::swap(&mut self.usual_start, &mut map.usual_start);
        mem::swap(&mut self.your_steps, &mut map.your_steps);
        mem::swap(&mut self.was_unsaved, &mut map.unsaved);
    }
}

impl BoardParts {
    /// All but the tiles, which are added as they are changed.
    pub fn of(board: &Board) -> Self {
        Self {
            tiles: Vec::new(),
            cat: board.cat(),
            bones: board.bones().to_vec(),
            links: board.shared_links().clone(),
        }
    }

    fn are_same_in(&self, board: &Board) -> bool {
        self.tiles.is_empty()
            && self.cat == board.cat()
            && self.bones == board.bones()
            && self.links == *board.shared_links()
    }

    fn swap_with(&mut self, board: &mut Board) {
        let old = mem::replace(self, Self::of(board));
        // Last change first, in case a stroke crossed a tile twice.
        for (pos, tile) in old.tiles.into_iter().rev() {
            self.tiles.push((pos, board.tile(pos)));
            board.set(pos, tile);
        }
        if !Arc::ptr_eq(&old.links, &self.links) {
            board.share_links(old.links);
        }
        board.set_cat(old.cat);
        board.set_bones(old.bones);
    }
}
