//! Reads the game's own tile entities into the maps that they belong to.
//!
//! The game chooses which component of a tile to read, so the plugin cannot name its systems
//! beforehand. The first reader of each type of component registers one.

use std::{any::TypeId, collections::BTreeMap};

use bevy::{
    ecs::{lifecycle::HookContext, system::SystemId, world::DeferredWorld},
    prelude::*,
};
use bevy_ecs_tilemap::prelude::*;

use super::{
    error::{PathError, PathMapError},
    layers::ReaderId,
    layout::{MapLayout, TilemapShape},
    locate::Locator,
    map::PathMap,
};
use crate::board::Tile;

/// Turns the component `C` of a tilemap's tiles into ground. Put it on the tilemap.
///
/// A tile is read again when its `C` changes, and when it is spawned, moved or despawned. A tilemap
/// may have one reader for each type of component.
///
/// Several tilemaps may be layers of one [`PathMap`]. They are matched by `TilePos`, so they need
/// the same size, grid size and type. Where they disagree, the most expensive ground counts.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_ecs_tilemap::prelude::*;
/// use catstar::{Tile, plugin::*};
///
/// #[derive(Component)]
/// struct Door {
///     is_open: bool,
/// }
///
/// fn read_level(commands: &mut Commands, ground: Entity, furniture: Entity) {
///     let pictures = TileReader::new(|picture: &TileTextureIndex| match picture.0 {
///         7 => Tile::Wall,
///         8 => Tile::Rough(4),
///         _ => Tile::Floor,
///     });
///     commands.entity(ground).insert((PathMap::default(), pictures));
///
///     let doors = TileReader::new(|door: &Door| (!door.is_open).then_some(Tile::Wall));
///     commands.entity(furniture).insert(doors);
/// }
/// ```
#[derive(Component)]
#[component(on_add = register_system::<C>)]
pub struct TileReader<C: Component> {
    read: Box<ReadGround<C>>,
    priority: i32,
}

type ReadGround<C> = dyn Fn(&C) -> Option<Tile> + Send + Sync;

impl<C: Component> TileReader<C> {
    /// `read` gives a [`Tile`], or an `Option` of one. `None` leaves the tile to the other layers.
    pub fn new<T: Into<Option<Tile>>>(read: impl Fn(&C) -> T + Send + Sync + 'static) -> Self {
        Self {
            read: Box::new(move |component| read(component).into()),
            priority: 0,
        }
    }

    /// Lets this reader overrule those of a lower priority, even with cheaper ground, as a bridge
    /// overrules a river. The priority is 0 unless this is called.
    #[must_use]
    pub fn with_priority(mut self, priority: i32) -> Self {
        self.priority = priority;
        self
    }
}

/// One [`read_tiles`] for each type of component that is read.
#[derive(Resource, Default)]
pub(super) struct ReaderSystems(BTreeMap<TypeId, SystemId>);

fn register_system<C: Component>(mut world: DeferredWorld, _: HookContext) {
    world.commands().queue(|world: &mut World| {
        let component = TypeId::of::<C>();
        let systems = world.get_resource_or_init::<ReaderSystems>();
        if systems.0.contains_key(&component) {
            return;
        }
        world.add_observer(forget_tile::<C>);
        let system = world.register_system(read_tiles::<C>);
        let mut systems = world.resource_mut::<ReaderSystems>();
        systems.0.insert(component, system);
    });
}

pub(super) fn run_readers(mut commands: Commands, systems: Res<ReaderSystems>) {
    for system in systems.0.values() {
        commands.run_system(*system);
    }
}

type TileEntity<'a, C> = (Entity, &'a C, &'a TilePos, &'a TilemapId);
type TileChanged<C> = Or<(Changed<C>, Changed<TilePos>, Changed<TilemapId>)>;

fn read_tiles<C: Component>(
    mut maps: Query<(Entity, &mut PathMap)>,
    readers: Query<(Entity, Ref<TileReader<C>>)>,
    all_tiles: Query<TileEntity<C>>,
    changed_tiles: Query<Entity, TileChanged<C>>,
    locator: Locator,
) {
    let component = TypeId::of::<C>();
    for (map_entity, mut map) in &mut maps {
        let has_left = |id: &ReaderId| {
            !readers.contains(id.tilemap) || locator.map_of(id.tilemap) != Ok(map_entity)
        };
        let ids = map.layers.readers().filter(|id| id.component == component);
        for id in ids.filter(has_left).collect::<Vec<_>>() {
            map.layers.remove(id);
        }
    }

    let changed_tiles: Vec<Entity> = changed_tiles.iter().collect();
    for (tilemap, reader) in &readers {
        let map_entity = locator.map_of(tilemap);
        if map_entity == Err(PathError::SeveralMaps) {
            warn_once!("there are several PathMaps, so layer {tilemap} needs an OnMap");
        }
        let Some((_, mut map)) = map_entity.ok().and_then(|map| maps.get_mut(map).ok()) else {
            continue;
        };

        let id = ReaderId { tilemap, component };
        let is_new = reader.is_changed() || !map.layers.contains(id);
        if is_new {
            map.layers.add(id, reader.priority);
        }
        let read_tile = |(entity, value, tile, owner): TileEntity<C>| {
            let ground = (owner.0 == tilemap).then(|| (reader.read)(value)).flatten();
            let says = ground.map(|ground| (*tile, ground));
            map.layers.set(id, entity, says);
        };
        if is_new {
            all_tiles.iter().for_each(read_tile);
        } else {
            all_tiles.iter_many(&changed_tiles).for_each(read_tile);
        }
    }
}

/// This is an observer so that it misses nothing while the plugin's systems are paused.
fn forget_tile<C: Component>(
    removed: On<Remove, (C, TilePos, TilemapId)>,
    mut maps: Query<&mut PathMap>,
) {
    for mut map in &mut maps {
        let ids = map.layers.readers();
        let ids: Vec<_> = ids.filter(|id| id.component == TypeId::of::<C>()).collect();
        for id in ids {
            map.layers.set(id, removed.entity, None);
        }
    }
}

pub(super) fn update_maps(
    mut maps: Query<(Entity, &mut PathMap)>,
    tilemaps: Query<TilemapShape>,
    locator: Locator,
) {
    for (entity, mut map) in &mut maps {
        let layout = layout_of_map(entity, &map, &tilemaps, &locator);
        map.update(layout);
    }
}

/// The map's layout, if all its layers share it.
fn layout_of_map(
    entity: Entity,
    map: &PathMap,
    tilemaps: &Query<TilemapShape>,
    locator: &Locator,
) -> Result<MapLayout, PathMapError> {
    let layout_of = |tilemap| {
        let shape = match &map.own_shape {
            Some((size, grid_size)) if tilemap == entity => {
                let anchor = Some(&TilemapAnchor::BottomLeft);
                Ok((size, grid_size, &TilemapType::Square, None, anchor))
            }
            _ => tilemaps.get(tilemap),
        };
        let shape = shape.map_err(|_| PathMapError::NotATilemap(tilemap))?;
        MapLayout::new(shape, locator.transform(tilemap))
    };
    let layout = layout_of(entity)?;
    for reader in map.layers.readers() {
        if !layout_of(reader.tilemap)?.lies_over(&layout) {
            return Err(PathMapError::LayerDiffers(reader.tilemap));
        }
    }
    Ok(layout)
}
