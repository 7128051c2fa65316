//! What a game puts on a unit to ask for a path, and what it gets back.

use bevy::prelude::*;
use bevy_ecs_tilemap::prelude::*;

use super::error::PathError;
use crate::{board::Cost, search::PathRules};

/// Asks for a path from the tile under this entity to `tile`.
///
/// The answer is a [`UnitPath`], or a [`PathFailed`]. Insert or change the goal to ask again, and
/// remove it to stop. The plugin removes it when the path has been walked.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_ecs_tilemap::prelude::*;
/// use catstar::{PathRules, Tile, plugin::*};
///
/// fn walk_up_to(commands: &mut Commands, unit: Entity, chest: TilePos) {
///     let rules = PathRules::default().forbid(Tile::Lake).stop_within(1);
///     commands.entity(unit).insert(PathGoal::new(chest).with_rules(rules));
/// }
/// ```
#[derive(Component, Clone, Debug, PartialEq, Eq)]
#[require(Transform)]
#[non_exhaustive]
pub struct PathGoal {
    /// Where to go.
    pub tile: TilePos,
    /// This unit's own costs, and how near it must come. Tiles to avoid are named by
    /// [`PathMap::board_pos`](super::PathMap::board_pos).
    pub rules: PathRules,
}

impl PathGoal {
    /// A goal with no rules of its own.
    #[must_use]
    pub fn new(tile: TilePos) -> Self {
        Self {
            tile,
            rules: PathRules::default(),
        }
    }

    /// The same goal, with these rules.
    #[must_use]
    pub fn with_rules(mut self, rules: PathRules) -> Self {
        self.rules = rules;
        self
    }
}

/// The way to a unit's [`PathGoal`]. Move the unit towards [`UnitPath::next`], and call
/// [`UnitPath::advance`] when it gets there.
///
/// If the rest of the path becomes blocked, the plugin takes it away and searches again from where
/// the unit stands. A unit should stand still while it has no path, because its search begins again
/// if it changes tile. A path is kept when a cheaper one opens; remove it to get a new one.
///
/// ```
/// # use bevy::prelude::*;
/// # use catstar::plugin::*;
/// fn walk(mut units: Query<(&mut Transform, &mut UnitPath)>, map: Single<&PathMap>, time: Res<Time>) {
///     for (mut transform, mut path) in &mut units {
///         let Some(centre) = path.next().and_then(|tile| map.centre(tile)) else { continue };
///         let target = centre.extend(transform.translation.z);
///         transform.translation = transform.translation.move_towards(target, 64.0 * time.delta_secs());
///         if transform.translation == target {
///             path.advance();
///         }
///     }
/// }
/// ```
#[derive(Component, Clone, Debug)]
pub struct UnitPath {
    /// From the start to the end. It is never empty.
    tiles: Vec<TilePos>,
    /// The index of the tile to walk to.
    next: usize,
    cost: Cost,
    reaches_goal: bool,
}

impl UnitPath {
    pub(super) fn new(tiles: Vec<TilePos>, cost: Cost, reaches_goal: bool) -> Self {
        Self {
            // Going back to the middle of its own tile would stop a unit whose goal keeps moving.
            next: usize::from(tiles.len() > 1),
            tiles,
            cost,
            reaches_goal,
        }
    }

    /// The tile to walk to now, or `None` at the end. After a link it is not a neighbour. If the
    /// unit began at its goal, this is its own tile.
    #[must_use]
    pub fn next(&self) -> Option<TilePos> {
        self.remaining().first().copied()
    }

    /// Says that the unit has reached [`UnitPath::next`]. Among obstacles, take at most one step a
    /// frame, because each step is checked between frames.
    pub fn advance(&mut self) {
        self.next = (self.next + 1).min(self.tiles.len());
    }

    /// The tiles that are still to be walked to, beginning with [`UnitPath::next`].
    #[must_use]
    pub fn remaining(&self) -> &[TilePos] {
        &self.tiles[self.next..]
    }

    /// What the whole path cost when it was found.
    #[must_use]
    pub fn cost(&self) -> Cost {
        self.cost
    }

    /// This is false only under [`Options::closest`](crate::Options::closest), for a path that ends
    /// as near to the goal as it can.
    #[must_use]
    pub fn reaches_goal(&self) -> bool {
        self.reaches_goal
    }

    /// The tile that the unit last reached, and then those that remain.
    pub(super) fn unwalked(&self) -> &[TilePos] {
        &self.tiles[self.next.saturating_sub(1)..]
    }
}

/// Is triggered when a unit's goal cannot be reached.
///
/// The unit keeps its goal, and tries again when the map changes or an obstacle moves. The same
/// reason is not given twice running for one goal. In a crowd, [`PathError::NoPath`] often passes:
/// another unit may only be crossing the goal, or a doorway.
///
/// ```
/// # use bevy::prelude::*;
/// # use catstar::plugin::*;
/// fn give_up(failed: On<PathFailed>, mut commands: Commands) {
///     warn!("{} has no path: {}", failed.entity, failed.reason);
///     if failed.reason != PathError::NoPath {
///         commands.entity(failed.entity).remove::<PathGoal>();
///     }
/// }
/// App::new().add_plugins(PathPlugin).add_observer(give_up);
/// ```
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct PathFailed {
    /// The unit.
    pub entity: Entity,
    /// Why it has no path.
    pub reason: PathError,
}

/// Is triggered when a unit has come to the end of its path. Its goal and path have been removed.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_ecs_tilemap::prelude::*;
/// # use catstar::plugin::*;
/// fn patrol(walked: On<PathWalked>, mut commands: Commands) {
///     let other_end = TilePos::new(9 - walked.goal.x, walked.goal.y);
///     commands.entity(walked.entity).insert(PathGoal::new(other_end));
/// }
/// App::new().add_plugins(PathPlugin).add_observer(patrol);
/// ```
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct PathWalked {
    /// The unit.
    pub entity: Entity,
    /// The tile of its [`PathGoal`].
    pub goal: TilePos,
    /// As [`UnitPath::reaches_goal`].
    pub reached_goal: bool,
}
