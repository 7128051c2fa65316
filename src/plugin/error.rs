//! Why a map cannot be searched, and why a unit has no path.

use bevy::prelude::*;
use bevy_ecs_tilemap::prelude::*;

use crate::{board::BoardError, search::SearchError};

/// Why a unit has no path: see [`PathFailed`](super::PathFailed).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PathError {
    /// Walls, obstacles or the unit's rules close every way.
    #[error("there is no way to the goal")]
    NoPath,
    /// The search used up [`Options::limit`](crate::Options::limit).
    #[error("the search reached its limit before it found the goal")]
    Limit,
    /// There is no [`PathMap`](super::PathMap), or the unit's [`OnMap`](super::OnMap) names none.
    #[error("the unit has no PathMap")]
    NoMap,
    /// There are several maps, and the unit has no [`OnMap`](super::OnMap).
    #[error("there are several PathMaps, so the unit needs an OnMap to choose one")]
    SeveralMaps,
    /// The unit's map cannot be searched.
    #[error(transparent)]
    Map(#[from] PathMapError),
    /// The unit does not stand on a tile.
    #[error("the start is off the map")]
    StartOffMap,
    /// The goal is not a tile of the map.
    #[error("the goal at ({}, {}) is off the map", .0.x, .0.y)]
    GoalOffMap(TilePos),
    /// The unit stands on a wall.
    #[error("the start at ({}, {}) is on a wall", .0.x, .0.y)]
    StartBlocked(TilePos),
    /// The goal is a wall, and the unit may not stop beside it.
    #[error("the goal at ({}, {}) is on a wall; stop_within lets a unit stop beside it", .0.x, .0.y)]
    GoalBlocked(TilePos),
    /// The search refused the unit's rules.
    #[error(transparent)]
    Search(SearchError),
}

/// Why a map cannot be searched: see [`PathMap::finder`](super::PathMap::finder).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PathMapError {
    /// The plugin's systems have not run since the map was added.
    #[error("the map is not built until PathPlugin has run, in PostUpdate")]
    NotBuiltYet,
    /// The entity of the map, or of a [`TileReader`](super::TileReader), is not a tilemap.
    #[error("entity {0} is not a tilemap: it needs TilemapSize, TilemapGridSize and TilemapType")]
    NotATilemap(Entity),
    /// This layer's tiles cannot be matched with the map's.
    #[error(
        "layer {0} does not lie over its map with the same size, grid size and type; give it a PathMap of its own"
    )]
    LayerDiffers(Entity),
    /// A link's end is not a tile of the map.
    #[error("a link ends at ({}, {}), which is off the map", .0.x, .0.y)]
    LinkOffMap(TilePos),
    /// The size or a link is impossible.
    #[error(transparent)]
    Board(#[from] BoardError),
    /// The search refused the options.
    #[error(transparent)]
    Search(#[from] SearchError),
    /// The plugin cannot use this kind of map, or this option; the text says why.
    #[error("{0}")]
    Unsupported(&'static str),
}
