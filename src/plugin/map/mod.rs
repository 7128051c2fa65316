//! The component that stands for a level. This file has what a game calls, and `update.rs` keeps
//! the board the same as the game's tiles.

mod update;

use std::collections::HashMap;

use bevy::prelude::*;
use bevy_ecs_tilemap::prelude::*;

use super::{
    error::{PathError, PathMapError},
    layers::MapLayers,
    layout::MapLayout,
    obstacles::TakenTiles,
};
use crate::{
    board::{Board, Cost, Pos, Tile},
    search::{Options, PathFinder, PathRules, SearchError, Side},
};

/// A level that units find paths on. Put it on a tilemap, which gives it its size, its shape and
/// its place in the world. [`TileReader`](super::TileReader)s say what is on it.
///
/// The tilemap may be of any `TilemapType`, with any anchor, and may be moved, scaled or turned
/// within the XY plane. The map is built in the next `PostUpdate`. Until then, and while
/// [`PathMap::finder`] gives an error, its other queries may have no answer.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_ecs_tilemap::prelude::*;
/// use catstar::{Moves, Options, Tile, plugin::*};
///
/// fn make_walkable(mut commands: Commands, tilemap: Single<Entity, Added<TileStorage>>) {
///     let mut options = Options::default();
///     options.moves = Moves::Eight;
///     // Units may walk wherever there is a tile, and nowhere else.
///     let map = PathMap::new(options).with_empty(Tile::Wall);
///     let reader = TileReader::new(|_: &TileTextureIndex| Tile::Floor);
///     commands.entity(*tilemap).insert((map, reader));
/// }
/// ```
#[derive(Component)]
#[require(Transform)]
pub struct PathMap {
    options: Options,
    /// A tile's ground comes from `layers`, or else `own_ground`, or else `own_board`, or is this.
    empty: Tile,
    own_ground: HashMap<TilePos, Tile>,
    links: Vec<(TilePos, TilePos, Cost)>,
    own_board: Option<Board>,
    /// Stands in for a tilemap, when the map was made from a board.
    pub(super) own_shape: Option<(TilemapSize, TilemapGridSize)>,
    pub(super) layers: MapLayers,
    pub(super) taken: TakenTiles,

    pub(super) layout: Option<MapLayout>,
    finder: Result<PathFinder, PathMapError>,
    needs_building: bool,
    has_new_links: bool,
    /// What happened to the board in this frame.
    pub(super) change: MapChange,
}

/// What happened to a map's finder, from least to most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum MapChange {
    Nothing,
    Edited,
    /// The old finder's requests mean nothing to the new one.
    Replaced,
}

impl Default for PathMap {
    fn default() -> Self {
        Self::new(Options::default())
    }
}

impl PathMap {
    /// A map that is searched with these options.
    ///
    /// On hexagons, `moves` is always `hex`. Where `jps` or `doors` cannot give the right answer, as
    /// on mud or among obstacles, A* is used. `smooth`, and a `cat_size` over 1, are refused.
    #[must_use]
    pub fn new(options: Options) -> Self {
        Self {
            options,
            empty: Tile::Floor,
            own_ground: HashMap::new(),
            links: Vec::new(),
            own_board: None,
            own_shape: None,
            layers: MapLayers::default(),
            taken: TakenTiles::default(),
            layout: None,
            finder: Err(PathMapError::NotBuiltYet),
            needs_building: true,
            has_new_links: false,
            change: MapChange::Nothing,
        }
    }

    /// A map of square tiles that needs no tilemap, with a copy of a board's tiles and links. The
    /// board's last row is y = 0, and its bottom-left corner lies at the entity's `Transform`,
    /// whether or not the entity is a tilemap. See [the module](super) for an example.
    ///
    /// # Errors
    /// If the board is a graph.
    pub fn from_board(board: &Board, tile_size: Vec2) -> Result<Self, PathMapError> {
        if board.is_graph() {
            return Err(PathMapError::Unsupported(
                "a PathMap needs a board of tiles; a graph needs a PathFinder",
            ));
        }
        let size = TilemapSize::new(board.width(), board.height());
        let tile_pos = |pos: Pos| TilePos::new(pos.x, size.y - 1 - pos.y);

        let mut map = Self {
            own_board: Some(board.clone()),
            own_shape: Some((size, tile_size.into())),
            ..default()
        };
        for link in board.links().iter().flat_map(|link| link.one_way_links()) {
            let (from, to) = (tile_pos(link.from), tile_pos(link.to));
            map.links.push((from, to, link.cost));
        }
        Ok(map)
    }

    /// Chooses the ground where there is no tile, as after one is despawned. It is
    /// [`Tile::Floor`] unless this is called.
    #[must_use]
    pub fn with_empty(mut self, ground: Tile) -> Self {
        self.empty = ground;
        self.needs_building = true;
        self
    }

    // ---------- Changes, which take effect in the next `PostUpdate` ----------

    /// Changes the options, as for [`PathMap::new`]. Searches that are under way begin again.
    pub fn set_options(&mut self, options: Options) {
        self.options = options;
        self.needs_building = true;
    }

    /// Changes the ground of one tile. What a [`TileReader`](super::TileReader) reads there comes
    /// first, so this is mostly for a map that was made from a board.
    pub fn set_ground(&mut self, tile: TilePos, ground: Tile) {
        self.own_ground.insert(tile, ground);
        self.layers.changed.push(tile);
    }

    /// Replaces all the links, such as stairs. Each leads one way, from its first tile to its second.
    ///
    /// ```
    /// # use bevy_ecs_tilemap::prelude::*;
    /// # use catstar::plugin::*;
    /// # let mut map = PathMap::default();
    /// let (cellar, attic) = (TilePos::new(1, 1), TilePos::new(20, 9));
    /// map.set_links([(cellar, attic, 5.into()), (attic, cellar, 2.into())]);
    /// ```
    pub fn set_links(&mut self, links: impl IntoIterator<Item = (TilePos, TilePos, Cost)>) {
        self.links = links.into_iter().collect();
        self.has_new_links = true;
    }

    // ---------- Queries ----------

    /// The tile at a point of the world, or `None` off the map.
    ///
    /// ```
    /// # use bevy::prelude::*;
    /// # use bevy_ecs_tilemap::prelude::*;
    /// # use catstar::{Board, plugin::*};
    /// # let mut app = App::new();
    /// # app.add_plugins(PathPlugin);
    /// let map = PathMap::from_board(&Board::new(4, 4)?, Vec2::splat(10.0))?;
    /// let level = app.world_mut().spawn((map, Transform::from_xyz(100.0, 0.0, 0.0))).id();
    /// app.update();
    ///
    /// let map = app.world().get::<PathMap>(level).unwrap();
    /// assert_eq!(map.tile_at(vec2(112.0, 31.0)), Some(TilePos::new(1, 3)));
    /// assert_eq!(map.centre(TilePos::new(1, 3)), Some(vec2(115.0, 35.0)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn tile_at(&self, point: Vec2) -> Option<TilePos> {
        self.layout?.tile_at(point)
    }

    /// The middle of a tile in the world, or `None` off the map.
    #[must_use]
    pub fn centre(&self, tile: TilePos) -> Option<Vec2> {
        self.board_pos(tile)?;
        Some(self.layout?.centre(tile))
    }

    /// The ground that searches see on a tile, or `None` off the map.
    #[must_use]
    pub fn ground(&self, tile: TilePos) -> Option<Tile> {
        Some(self.finder().ok()?.board().tile(self.board_pos(tile)?))
    }

    /// The [`Obstacle`](super::Obstacle) that has taken a tile.
    #[must_use]
    pub fn obstacle_at(&self, tile: TilePos) -> Option<Entity> {
        self.taken.taker(tile)
    }

    /// Every tile that a unit on `from` can reach for at most `within`, going round obstacles, with
    /// what that costs. It is answered at once, outside the [budget](super::PathBudget).
    ///
    /// ```
    /// # use bevy::prelude::*;
    /// # use bevy_ecs_tilemap::prelude::*;
    /// # use catstar::{Board, PathRules, plugin::*};
    /// # let mut app = App::new();
    /// # app.add_plugins(PathPlugin);
    /// # let level = app.world_mut().spawn(PathMap::from_board(&Board::new(9, 9)?, Vec2::ONE)?).id();
    /// # app.update();
    /// # let map = app.world().get::<PathMap>(level).unwrap();
    /// let range = map.range(TilePos::new(4, 4), 1.into(), &PathRules::default())?;
    /// assert_eq!(range.len(), 5);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the map cannot be searched, `from` is off it or a wall, or the rules are refused.
    pub fn range(
        &self,
        from: TilePos,
        within: Cost,
        rules: &PathRules,
    ) -> Result<Vec<(TilePos, Cost)>, PathError> {
        let finder = self.finder()?;
        let start = self.board_pos(from).ok_or(PathError::StartOffMap)?;
        let rules = self.add_obstacles(rules, self.obstacle_at(from));
        let range = finder.range_with(start, within, &rules);
        let range = range.map_err(|error| self.explain(error))?;
        let on_tilemap = |(pos, cost)| Some((self.tile_pos(pos)?, cost));
        Ok(range.into_iter().filter_map(on_tilemap).collect())
    }

    /// The finder, for the library's other queries, such as [`PathFinder::field`]. It knows nothing
    /// of obstacles, and names tiles by [`PathMap::board_pos`].
    ///
    /// # Errors
    /// Why the map cannot be searched. The plugin also logs it as a warning.
    pub fn finder(&self) -> Result<&PathFinder, PathMapError> {
        self.finder.as_ref().map_err(Clone::clone)
    }

    /// Where a tile is on the finder's board, or `None` off the map.
    #[must_use]
    pub fn board_pos(&self, tile: TilePos) -> Option<Pos> {
        self.layout?.board_pos(tile)
    }

    /// The reverse of [`PathMap::board_pos`].
    #[must_use]
    pub fn tile_pos(&self, pos: Pos) -> Option<TilePos> {
        self.layout?.tile_pos(pos)
    }

    /// `rules`, and also to avoid the tiles that all but `unit` have taken.
    pub(super) fn add_obstacles(&self, rules: &PathRules, unit: Option<Entity>) -> PathRules {
        let taken = self.taken.taken_by_others(unit);
        let avoided = taken.filter_map(|tile| self.board_pos(tile));
        rules.clone().avoid(avoided)
    }

    /// Says a search's error again, with the tilemap's coordinates.
    pub(super) fn explain(&self, error: SearchError) -> PathError {
        if let SearchError::Blocked { end, at } = error
            && let Some(tile) = self.tile_pos(at)
        {
            return match end {
                Side::Cat => PathError::StartBlocked(tile),
                Side::Bone => PathError::GoalBlocked(tile),
            };
        }
        PathError::Search(error)
    }
}
