//! Remembers what each tile entity says about the ground, so that a change costs only one tile's
//! work, and a despawned tile uncovers what is under it.

use std::{any::TypeId, collections::BTreeMap};

use bevy::{ecs::entity::EntityHashMap, prelude::*};
use bevy_ecs_tilemap::prelude::*;

use crate::board::Tile;

/// Names one [`TileReader`](super::TileReader). A tilemap may have one for each type of component.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ReaderId {
    pub tilemap: Entity,
    pub component: TypeId,
}

/// What all the readers of one map have read.
#[derive(Default)]
pub(super) struct MapLayers {
    layers: BTreeMap<ReaderId, MapLayer>,
    /// The tiles whose ground may have changed since the board was last brought up to date.
    pub changed: Vec<TilePos>,
}

/// What one reader has read.
#[derive(Default)]
struct MapLayer {
    priority: i32,
    /// The key includes the entity's bits, because an old tile may outlive the one that replaces it.
    ground: BTreeMap<(TilePos, u64), Tile>,
    /// A despawned entity can no longer say where it was.
    positions: EntityHashMap<TilePos>,
}

impl MapLayers {
    pub fn readers(&self) -> impl Iterator<Item = ReaderId> {
        self.layers.keys().copied()
    }

    pub fn contains(&self, reader: ReaderId) -> bool {
        self.layers.contains_key(&reader)
    }

    /// Begins an empty layer, in place of any that the reader had.
    pub fn add(&mut self, reader: ReaderId, priority: i32) {
        self.remove(reader);
        self.layers.entry(reader).or_default().priority = priority;
    }

    pub fn remove(&mut self, reader: ReaderId) {
        if let Some(layer) = self.layers.remove(&reader) {
            self.changed.extend(layer.positions.values());
        }
    }

    /// Replaces what `entity` says. With `None`, it says nothing.
    pub fn set(&mut self, reader: ReaderId, entity: Entity, says: Option<(TilePos, Tile)>) {
        let Some(layer) = self.layers.get_mut(&reader) else {
            return;
        };
        if let Some(old_tile) = layer.positions.remove(&entity) {
            layer.ground.remove(&(old_tile, entity.to_bits()));
            self.changed.push(old_tile);
        }
        if let Some((tile, ground)) = says {
            layer.positions.insert(entity, tile);
            layer.ground.insert((tile, entity.to_bits()), ground);
            self.changed.push(tile);
        }
    }

    /// The most expensive ground among the layers of the highest priority that have any here.
    pub fn ground(&self, tile: TilePos) -> Option<Tile> {
        let candidates = self.layers.values().flat_map(|layer| {
            let here = layer.ground.range((tile, 0)..=(tile, u64::MAX));
            here.map(|(_, ground)| (layer.priority, *ground))
        });
        // A door costs the same as the floor under it, but a unit's rules may tell them apart.
        let rank = |&(priority, ground): &(i32, Tile)| {
            let is_special = ground != Tile::Floor;
            (priority, ground.is_blocked(), ground.cost(), is_special)
        };
        candidates.max_by_key(rank).map(|(_, ground)| ground)
    }
}
