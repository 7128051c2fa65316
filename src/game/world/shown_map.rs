//! A lesson or a game shows a map of its own in place of the player's. Whatever draws the board
//! reads [`ShownMap`], and so need not know whose map it is.

use std::sync::Arc;

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{cat_size::CatSize, map::TileMap};
use crate::game::base::{art::Ground, shape::TileShape, unique_id};
use crate::{Board, Pos};

/// The map that a mode shows in place of the player's. Nothing can be edited while it exists.
#[derive(Resource)]
pub struct StandInMap {
    board: Arc<Board>,
    shape: TileShape,
    /// The camera fits the board again whenever this changes.
    id: u64,
    revision: u64,
    /// Each tile's art, row by row, for a landscape that should not look like a diagram.
    pub scenery: Option<Vec<Ground>>,
    pub grid_lines: bool,
    /// Whether figures fill their tiles, leaving no room for numbers.
    pub large_figures: bool,
    /// The size of a cat that walks the search's path, as on the player's map. With `None`, the
    /// mode brings its own cats.
    pub search_cat: Option<CatSize>,
}

impl StandInMap {
    pub fn new(board: Arc<Board>, shape: TileShape, id: u64) -> Self {
        Self {
            board,
            shape,
            id,
            revision: unique_id(),
            scenery: None,
            grid_lines: true,
            large_figures: false,
            search_cat: None,
        }
    }

    /// A stand-in that looks like the player's map.
    pub fn of(map: &TileMap) -> Self {
        Self::new(map.board.clone(), map.shape(), map.id)
    }
}

/// Whichever map is on the screen.
#[derive(SystemParam)]
pub struct ShownMap<'w> {
    player: Res<'w, TileMap>,
    pub stand_in: Option<Res<'w, StandInMap>>,
}

impl ShownMap<'_> {
    pub fn board(&self) -> &Arc<Board> {
        match &self.stand_in {
            Some(map) => &map.board,
            None => &self.player.board,
        }
    }

    pub fn shape(&self) -> TileShape {
        match &self.stand_in {
            Some(map) => map.shape.clone(),
            None => self.player.shape(),
        }
    }

    pub fn id(&self) -> u64 {
        self.stand_in.as_ref().map_or(self.player.id, |map| map.id)
    }

    /// Whether it is the player's own board, even if only as a stand-in that cannot be edited.
    pub fn is_players_board(&self) -> bool {
        self.id() == self.player.id
    }

    pub fn revision(&self) -> u64 {
        self.stand_in
            .as_ref()
            .map_or(self.player.revision, |map| map.revision)
    }

    /// The size of the cat that walks the search's path, if one does.
    pub fn search_cat(&self) -> Option<CatSize> {
        match &self.stand_in {
            Some(map) => map.search_cat,
            None => Some(CatSize::of(&self.player.options)),
        }
    }

    /// The board as the cat finds it: for a big cat, a tile is free only if the cat fits there.
    pub fn walkable(&self) -> &Board {
        let CatSize(size) = self.search_cat().unwrap_or_default();
        self.board().places(size)
    }

    pub fn scenery(&self) -> Option<&[Ground]> {
        self.stand_in.as_ref()?.scenery.as_deref()
    }

    /// The art for the tile at `pos`.
    pub fn ground(&self, pos: Pos) -> Ground {
        match self.scenery() {
            Some(scenery) => scenery[(pos.y * self.board().width() + pos.x) as usize],
            None => Ground::of(self.board().tile(pos), pos),
        }
    }
}

/// A run condition: no mode has put a map of its own on the screen.
pub fn players_map_shown(stand_in: Option<Res<StandInMap>>) -> bool {
    stand_in.is_none()
}
