//! A game for the tests: a tilemap of letters, with units on it.

use bevy::prelude::*;
use bevy_ecs_tilemap::prelude::*;
use catstar::{Board, Cost, Pos, Tile, plugin::*};

pub const TILE: f32 = 16.0;

/// The game's own component for a tile.
#[derive(Component, Clone, Copy)]
pub struct Terrain(pub Tile);

#[derive(Resource, Default)]
struct Heard {
    failures: Vec<(Entity, PathError)>,
    arrivals: Vec<PathWalked>,
}

pub struct Level {
    pub app: App,
    pub tilemap: Entity,
}

pub fn at(x: u32, y: u32) -> TilePos {
    TilePos::new(x, y)
}

pub fn terrain_reader() -> TileReader<Terrain> {
    TileReader::new(|terrain: &Terrain| terrain.0)
}

impl Level {
    /// A map with no tiles, before its first frame.
    pub fn empty(width: u32, height: u32) -> Self {
        let mut app = App::new();
        app.add_plugins(PathPlugin).init_resource::<Heard>();
        app.add_observer(|failed: On<PathFailed>, mut heard: ResMut<Heard>| {
            heard.failures.push((failed.entity, failed.reason.clone()));
        });
        app.add_observer(|walked: On<PathWalked>, mut heard: ResMut<Heard>| {
            heard.arrivals.push(walked.event().clone());
        });
        let tilemap = Entity::PLACEHOLDER;
        let mut level = Self { app, tilemap };
        level.tilemap = level.layer(width, height);
        level.insert(level.tilemap, PathMap::default());
        level
    }

    /// The last row is y = 0.
    pub fn new(rows: &[&str]) -> Self {
        let board = Board::from_rows(rows).unwrap();
        let mut level = Self::empty(board.width(), board.height());
        for pos @ Pos { x, y } in board.positions() {
            level.tile(
                level.tilemap,
                at(x, board.height() - 1 - y),
                board.tile(pos),
            );
        }
        level
    }

    pub fn layer(&mut self, width: u32, height: u32) -> Entity {
        let tilemap = TilemapBundle {
            size: TilemapSize::new(width, height),
            grid_size: TilemapGridSize::new(TILE, TILE),
            tile_size: TilemapTileSize::new(TILE, TILE),
            ..default()
        };
        self.spawn((tilemap, terrain_reader()))
    }

    pub fn tile(&mut self, layer: Entity, tile: TilePos, ground: Tile) -> Entity {
        self.spawn((tile, TilemapId(layer), Terrain(ground)))
    }

    /// Changes a tile's component in place.
    pub fn paint(&mut self, tile: TilePos, ground: Tile) {
        let world = self.app.world_mut();
        let mut tiles = world.query::<(&TilePos, &mut Terrain)>();
        let found = tiles.iter_mut(world).find(|(pos, _)| **pos == tile);
        found.unwrap().1.0 = ground;
    }

    pub fn spawn(&mut self, bundle: impl Bundle) -> Entity {
        self.app.world_mut().spawn(bundle).id()
    }

    pub fn entity(&mut self, entity: Entity) -> EntityWorldMut<'_> {
        self.app.world_mut().entity_mut(entity)
    }

    pub fn insert(&mut self, entity: Entity, bundle: impl Bundle) {
        self.entity(entity).insert(bundle);
    }

    /// Spawns something on a tile of a square map that has not been moved.
    pub fn place(&mut self, tile: TilePos, bundle: impl Bundle) -> Entity {
        let centre = Vec2::from(tile) * TILE;
        self.spawn((Transform::from_translation(centre.extend(0.0)), bundle))
    }

    pub fn unit(&mut self, from: TilePos, to: TilePos) -> Entity {
        self.place(from, PathGoal::new(to))
    }

    pub fn update(&mut self) {
        self.app.update();
    }

    /// Runs a frame in which each unit with a path moves by up to `part` of a tile.
    pub fn walk(&mut self, part: f32) {
        let world = self.app.world_mut();
        let mut units = world.query::<(&mut Transform, &mut UnitPath)>();
        for (mut transform, mut path) in units.iter_mut(world) {
            let target = (Vec2::from(path.next().unwrap()) * TILE).extend(0.0);
            transform.translation = transform.translation.move_towards(target, part * TILE);
            if transform.translation == target {
                path.advance();
            }
        }
        self.update();
    }

    pub fn get<C: Component>(&self, entity: Entity) -> Option<&C> {
        self.app.world().get(entity)
    }

    pub fn map(&self) -> &PathMap {
        self.get(self.tilemap).unwrap()
    }

    pub fn map_mut(&mut self) -> Mut<'_, PathMap> {
        self.app.world_mut().get_mut(self.tilemap).unwrap()
    }

    pub fn cost(&self, unit: Entity) -> Option<Cost> {
        self.get(unit).map(UnitPath::cost)
    }

    pub fn tile_under(&self, unit: Entity) -> TilePos {
        let point = self.get::<Transform>(unit).unwrap().translation.xy();
        self.map().tile_at(point).unwrap()
    }

    pub fn failures(&self, unit: Entity) -> Vec<PathError> {
        let failures = self.app.world().resource::<Heard>().failures.iter();
        let own = failures.filter(|(entity, _)| *entity == unit);
        own.map(|(_, reason)| reason.clone()).collect()
    }

    pub fn arrivals(&self) -> &[PathWalked] {
        &self.app.world().resource::<Heard>().arrivals
    }
}
