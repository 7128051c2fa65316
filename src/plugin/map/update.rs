//! Builds a map's finder, and afterwards edits it wherever the game's tiles have changed.

use std::{mem::take, sync::Arc};

use bevy::prelude::*;
use bevy_ecs_tilemap::prelude::*;

use super::{MapChange, PathMap};
use crate::{
    board::{Board, Link, Pos, Tile},
    plugin::{error::PathMapError, layout::MapLayout},
    search::{Algorithm, Moves, Options, PathFinder, SearchError},
};

/// Fewer edits than this in one frame are always made one by one.
const MANY_EDITS: usize = 1024;

impl PathMap {
    /// Brings the finder up to date, and notes what that changed.
    pub(in crate::plugin) fn update(&mut self, layout: Result<MapLayout, PathMapError>) {
        let changed_tiles = take(&mut self.layers.changed);
        let has_new_links = take(&mut self.has_new_links);
        let needs_building = take(&mut self.needs_building);
        let old_layout = self.layout;
        self.layout = layout.as_ref().ok().copied();
        self.change = MapChange::Nothing;

        match layout {
            Err(error) => self.replace_finder(Err(error)),
            Ok(layout) => {
                let has_same_tiles = old_layout.is_some_and(|old| old.has_same_tiles_as(&layout));
                let may_be_mended = has_new_links && self.finder.is_err();
                if needs_building || !has_same_tiles || may_be_mended {
                    self.replace_finder(self.build(&layout));
                    return;
                }
                self.edit_tiles(&layout, changed_tiles);
                if has_new_links {
                    self.edit_links(&layout);
                }
            }
        }
    }

    fn replace_finder(&mut self, finder: Result<PathFinder, PathMapError>) {
        if let Err(error) = &finder {
            if self.finder.as_ref().err() == Some(error) {
                return;
            }
            warn!("a PathMap cannot be searched: {error}");
        }
        self.finder = finder;
        self.change = MapChange::Replaced;
    }

    fn build(&self, layout: &MapLayout) -> Result<PathFinder, PathMapError> {
        let mut options = self.options_for(layout)?;
        let size = layout.board_size();
        let mut board = Board::from_fn(size.x, size.y, |pos| match layout.tile_pos(pos) {
            Some(tile) => self.read_ground(tile),
            None => Tile::Wall,
        })?;
        board.set_links(self.board_links(layout)?)?;

        let board = Arc::new(board);
        match PathFinder::new(board.clone(), &options) {
            // Once it exists, a finder falls back to A* by itself, query by query.
            Err(SearchError::Unsupported(_))
                if matches!(options.algorithm, Algorithm::Jps | Algorithm::Doors) =>
            {
                options.algorithm = Algorithm::AStar;
                Ok(PathFinder::new(board, &options)?)
            }
            finder => Ok(finder?),
        }
    }

    fn options_for(&self, layout: &MapLayout) -> Result<Options, PathMapError> {
        let mut options = self.options.clone();
        let refuse = |reason| Err(PathMapError::Unsupported(reason));
        if layout.is_hexagonal() {
            options.moves = Moves::Hex;
        } else if !matches!(options.moves, Moves::Four | Moves::Eight) {
            return refuse("a square or isometric map needs 4 or 8 moves");
        }
        if options.cat_size > 1 {
            return refuse("the plugin's units are one tile wide; cat_size needs a PathFinder");
        }
        if options.smooth {
            return refuse("the plugin's paths go from tile to tile; smooth needs a PathFinder");
        }
        Ok(options)
    }

    fn read_ground(&self, tile: TilePos) -> Tile {
        let own_ground = || self.own_ground.get(&tile).copied();
        let on_own_board = || Some(self.own_board.as_ref()?.tile(self.board_pos(tile)?));
        let ground = self
            .layers
            .ground(tile)
            .or_else(own_ground)
            .or_else(on_own_board);
        ground.unwrap_or(self.empty).normalised()
    }

    fn edit_tiles(&mut self, layout: &MapLayout, tiles: Vec<TilePos>) {
        let Ok(finder) = &self.finder else {
            return;
        };
        // A tile's picture may change while its ground does not.
        let edits: Vec<(Pos, Tile)> = tiles
            .into_iter()
            .filter_map(|tile| Some((layout.board_pos(tile)?, self.read_ground(tile))))
            .filter(|(pos, ground)| finder.board().tile(*pos) != *ground)
            .collect();

        // When a whole layer arrives, starting again is quicker than a check after each new wall.
        if edits.len() > MANY_EDITS.max(finder.board().tiles().len() / 16) {
            self.replace_finder(self.build(layout));
        } else if let Ok(finder) = &mut self.finder {
            for (pos, ground) in edits {
                finder.set(pos, ground);
                self.change = MapChange::Edited;
            }
        }
    }

    fn edit_links(&mut self, layout: &MapLayout) {
        let links = self.board_links(layout);
        let Ok(finder) = &mut self.finder else {
            return;
        };
        match links.and_then(|links| Ok(finder.set_links(links)?)) {
            Ok(()) => self.change = self.change.max(MapChange::Edited),
            Err(error) => self.replace_finder(Err(error)),
        }
    }

    fn board_links(&self, layout: &MapLayout) -> Result<Vec<Link>, PathMapError> {
        let board_pos = |tile| layout.board_pos(tile).ok_or(PathMapError::LinkOffMap(tile));
        let links = self.links.iter();
        links
            .map(|&(from, to, cost)| Ok(Link::one_way(board_pos(from)?, board_pos(to)?, cost)))
            .collect()
    }
}
