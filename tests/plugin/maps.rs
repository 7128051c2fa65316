//! The board follows the game's tiles, layers and maps as they come and go.

use bevy::prelude::*;
use bevy_ecs_tilemap::prelude::*;
use catstar::{Algorithm, Board, Link, Options, Pos, Tile, plugin::*};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use crate::level::{Level, TILE, Terrain, at, terrain_reader};

#[test]
fn the_ground_follows_tiles_that_are_spawned_changed_moved_and_despawned() {
    let mut random = Pcg32::seed_from_u64(1);
    let mut level = Level::empty(4, 3);
    let layers = [level.tilemap, level.layer(4, 3)];
    let mut tiles = Vec::new();
    for _ in 0..300 {
        for _ in 0..random.random_range(0..5) {
            // Some are off the map.
            let pos = at(random.random_range(0..5), random.random_range(0..3));
            let ground = [Tile::Floor, Tile::Swamp, Tile::Wall][random.random_range(0..3)];
            let layer = layers[random.random_range(0..2)];
            if tiles.len() < 12 {
                tiles.push(level.tile(layer, pos, ground));
                continue;
            }
            let index = random.random_range(0..tiles.len());
            match random.random_range(0..5) {
                0 => level.entity(tiles.swap_remove(index)).despawn(),
                1 => level.insert(tiles[index], pos),
                2 => level.insert(tiles[index], TilemapId(layer)),
                3 => level.insert(tiles[index], Terrain(ground)),
                _ => _ = level.entity(tiles[index]).remove::<Terrain>(),
            }
        }
        level.update();

        for pos in (0..12).map(|index| at(index % 4, index / 4)) {
            let here = tiles.iter().filter(|tile| level.get(**tile) == Some(&pos));
            let grounds = here.filter_map(|tile| Some(level.get::<Terrain>(*tile)?.0));
            let worst = grounds.max_by_key(|ground| ground.cost().unwrap_or(u8::MAX));
            assert_eq!(level.map().ground(pos), worst.or(Some(Tile::Floor)));
        }
    }
}

#[test]
fn a_bridge_overrules_a_river_until_its_layer_goes() {
    let mut level = Level::new(&[".#."]);
    let bridges = level.layer(3, 1);
    level.tile(bridges, at(1, 0), Tile::Floor);
    level.update();
    assert_eq!(level.map().ground(at(1, 0)), Some(Tile::Wall));

    level.insert(bridges, terrain_reader().with_priority(1));
    level.update();
    assert_eq!(level.map().ground(at(1, 0)), Some(Tile::Floor));

    level.entity(bridges).despawn();
    level.update();
    assert_eq!(level.map().ground(at(1, 0)), Some(Tile::Wall));
}

#[test]
fn any_component_can_be_read_and_a_hole_is_the_empty_ground() {
    let mut level = Level::empty(3, 1);
    let reader = TileReader::new(|tile: &TilePos| (tile.x == 1).then_some(Tile::Lake));
    let map = PathMap::default().with_empty(Tile::Wall);
    level.insert(level.tilemap, (map, reader));
    let tile = level.tile(level.tilemap, at(1, 0), Tile::Floor);
    level.update();
    assert_eq!(level.map().ground(at(1, 0)), Some(Tile::Lake));

    level.entity(tile).despawn();
    level.update();
    assert_eq!(level.map().ground(at(1, 0)), Some(Tile::Wall));
}

#[test]
fn changes_made_while_the_plugin_is_paused_are_not_lost() {
    #[derive(Resource)]
    struct Paused;

    let mut level = Level::empty(2, 1);
    let is_running = not(resource_exists::<Paused>);
    level
        .app
        .configure_sets(PostUpdate, PathSystems.run_if(is_running));
    let wall = level.tile(level.tilemap, at(0, 0), Tile::Wall);
    level.update();

    level.app.insert_resource(Paused);
    level.entity(wall).despawn();
    level.tile(level.tilemap, at(1, 0), Tile::Wall);
    for _ in 0..5 {
        level.update();
    }
    level.app.world_mut().remove_resource::<Paused>();
    level.update();
    assert_eq!(level.map().ground(at(0, 0)), Some(Tile::Floor));
    assert_eq!(level.map().ground(at(1, 0)), Some(Tile::Wall));
}

#[test]
fn a_whole_layer_that_arrives_late_blocks_a_path() {
    let mut level = Level::empty(40, 40);
    let unit = level.unit(at(0, 0), at(39, 0));
    level.update();
    assert_eq!(level.cost(unit), Some(39.into()));

    for index in 0..38 * 39 {
        level.tile(level.tilemap, at(1 + index % 38, index / 38), Tile::Wall);
    }
    level.update();
    assert_eq!(level.cost(unit), Some(117.into()));
}

#[test]
fn a_layer_must_lie_over_its_map() {
    let mut level = Level::empty(4, 4);
    let layer = level.layer(4, 5);
    let refused = Some(PathMapError::LayerDiffers(layer));
    level.update();
    assert_eq!(level.map().finder().err(), refused);

    let raised = Transform::from_xyz(0.0, TILE, 1.0);
    level.insert(layer, (TilemapSize::new(4, 4), raised));
    level.update();
    assert_eq!(level.map().finder().err(), None);

    level.insert(layer, Transform::from_xyz(4.0 * TILE, 0.0, 0.0));
    level.update();
    assert_eq!(level.map().finder().err(), refused);
}

#[test]
fn a_unit_waits_for_a_map_and_chooses_among_several() {
    let mut level = Level::new(&["..."]);
    level.entity(level.tilemap).remove::<PathMap>();
    let unit = level.unit(at(0, 0), at(2, 0));
    level.update();
    level.insert(level.tilemap, PathMap::default());
    level.update();
    assert_eq!(level.cost(unit), Some(2.into()));

    let cellar = level.layer(3, 1);
    level.tile(cellar, at(1, 0), Tile::Swamp);
    level.insert(cellar, PathMap::default());
    level.update();
    level.insert(unit, OnMap(cellar));
    level.update();
    assert_eq!(level.cost(unit), Some(4.into()));
    assert_eq!(level.map().ground(at(1, 0)), Some(Tile::Floor));

    level.entity(cellar).despawn();
    level.update();
    assert_eq!(level.cost(unit), None);
    let expected = [PathError::NoMap, PathError::SeveralMaps, PathError::NoMap];
    assert_eq!(level.failures(unit), expected);
}

#[test]
fn jumps_and_doors_fall_back_to_a_star() {
    for algorithm in [Algorithm::Jps, Algorithm::Doors] {
        for is_muddy_at_first in [false, true] {
            let mut level = Level::new(&[if is_muddy_at_first { ".%..." } else { "....." }]);
            let mut options = Options::default();
            options.algorithm = algorithm;
            level.map_mut().set_options(options);
            level.update();

            level.paint(at(1, 0), Tile::Swamp);
            let unit = level.unit(at(0, 0), at(4, 0));
            level.update();
            assert_eq!(level.cost(unit), Some(6.into()));

            level.map_mut().set_links([(at(0, 0), at(3, 0), 1.into())]);
            level.entity(unit).remove::<UnitPath>();
            level.update();
            assert_eq!(level.cost(unit), Some(2.into()));
        }
    }
}

#[test]
fn a_board_keeps_its_tiles_and_links_and_can_be_edited() {
    let mut board = Board::from_rows(&["%#.", ".#."]).unwrap();
    let stairs = Link::both_ways(Pos::new(0, 1), Pos::new(2, 0), 7.into());
    board.set_links([stairs]).unwrap();
    let mut level = Level::empty(1, 1);
    level.entity(level.tilemap).despawn();
    let map = PathMap::from_board(&board, Vec2::splat(TILE)).unwrap();
    level.tilemap = level.spawn((map, Transform::from_xyz(-TILE / 2.0, -TILE / 2.0, 0.0)));
    let unit = level.unit(at(2, 0), at(0, 1));
    level.update();
    assert_eq!(level.cost(unit), Some(11.into()));

    level.map_mut().set_links([(at(0, 0), at(9, 9), 1.into())]);
    level.update();
    let refused = PathMapError::LinkOffMap(at(9, 9));
    assert_eq!(level.failures(unit), [PathError::Map(refused)]);

    level.map_mut().set_links([]);
    level.update();
    level.map_mut().set_ground(at(1, 0), Tile::Floor);
    level.update();
    assert_eq!(level.cost(unit), Some(5.into()));

    let graph = Board::graph(["A", "B"]).unwrap();
    assert!(PathMap::from_board(&graph, Vec2::ONE).is_err());
}
