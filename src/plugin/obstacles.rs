//! Which tiles are taken by things that stand on the map, so that units do not walk into them.

use std::collections::HashMap;

use bevy::prelude::*;
use bevy_ecs_tilemap::prelude::*;

/// Makes every other unit go round the tile that this entity stands on.
///
/// Put it on units that should avoid each other, and on things such as a chest. A walking obstacle
/// also takes the tile that it is stepping to, so two never enter the same one.
///
/// A search avoids the tiles that are taken when it begins. An obstacle with no
/// [`PathGoal`](super::PathGoal) then blocks a path anywhere along it. One with a goal will probably
/// move on, so it blocks only a unit's next step. Units do not make way: two that meet in a passage
/// with no way round both wait.
///
/// ```
/// # use bevy::prelude::*;
/// # use catstar::plugin::*;
/// fn spawn_chest(mut commands: Commands) {
///     commands.spawn((Obstacle, Transform::from_xyz(48.0, 16.0, 1.0)));
/// }
/// ```
#[derive(Component, Clone, Copy, Debug, Default)]
#[require(Transform)]
pub struct Obstacle;

/// The tiles of one map that obstacles have taken.
#[derive(Default)]
pub(super) struct TakenTiles {
    takers: HashMap<TilePos, Taker>,
    last_frame: HashMap<TilePos, Taker>,
    /// Whether an obstacle has come to stay on a tile since the last frame.
    pub has_new_stayer: bool,
}

struct Taker {
    entity: Entity,
    is_staying: bool,
}

impl TakenTiles {
    pub fn begin_frame(&mut self) {
        std::mem::swap(&mut self.takers, &mut self.last_frame);
        self.takers.clear();
        self.has_new_stayer = false;
    }

    /// The first to take a tile keeps it.
    pub fn take(&mut self, tile: TilePos, entity: Entity, is_staying: bool) {
        let had_stayer = |taker: &Taker| taker.is_staying;
        self.has_new_stayer |= is_staying && !self.last_frame.get(&tile).is_some_and(had_stayer);
        let taker = Taker { entity, is_staying };
        self.takers.entry(tile).or_insert(taker).is_staying |= is_staying;
    }

    /// Whether a tile that was taken in the last frame is free now.
    pub fn has_freed_a_tile(&self) -> bool {
        let is_free = |tile| !self.takers.contains_key(tile);
        self.last_frame.keys().any(is_free)
    }

    pub fn taker(&self, tile: TilePos) -> Option<Entity> {
        Some(self.takers.get(&tile)?.entity)
    }

    pub fn has_stayer(&self, tile: TilePos) -> bool {
        self.takers.get(&tile).is_some_and(|taker| taker.is_staying)
    }

    pub fn taken_by_others(&self, unit: Option<Entity>) -> impl Iterator<Item = TilePos> {
        let takers = self.takers.iter();
        takers
            .filter(move |(_, taker)| Some(taker.entity) != unit)
            .map(|(tile, _)| *tile)
    }
}
