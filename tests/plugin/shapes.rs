//! Every type of tilemap, wherever it lies, against `bevy_ecs_tilemap`'s own idea of it.

use bevy::prelude::*;
use bevy_ecs_tilemap::{
    helpers::{hex_grid::neighbors::HexNeighbors, square_grid::neighbors::Neighbors},
    prelude::*,
};
use catstar::{Moves, Options, PathRules, plugin::*};

use crate::level::{Level, TILE, at};

const TYPES: [TilemapType; 9] = [
    TilemapType::Square,
    TilemapType::Isometric(IsoCoordSystem::Diamond),
    TilemapType::Isometric(IsoCoordSystem::Staggered),
    TilemapType::Hexagon(HexCoordSystem::Row),
    TilemapType::Hexagon(HexCoordSystem::RowEven),
    TilemapType::Hexagon(HexCoordSystem::RowOdd),
    TilemapType::Hexagon(HexCoordSystem::Column),
    TilemapType::Hexagon(HexCoordSystem::ColumnEven),
    TilemapType::Hexagon(HexCoordSystem::ColumnOdd),
];

fn tiles(size: TilemapSize) -> impl Iterator<Item = TilePos> {
    (0..size.x).flat_map(move |x| (0..size.y).map(move |y| at(x, y)))
}

fn neighbours(tile: TilePos, size: TilemapSize, map_type: TilemapType) -> Vec<TilePos> {
    let squares = match map_type {
        TilemapType::Hexagon(system) => {
            let hexagons = HexNeighbors::get_neighboring_positions(&tile, &size, &system);
            return hexagons.iter().copied().collect();
        }
        TilemapType::Isometric(IsoCoordSystem::Staggered) => {
            Neighbors::get_staggered_neighboring_positions(&tile, &size, false)
        }
        _ => Neighbors::get_square_neighboring_positions(&tile, &size, false),
    };
    squares.iter().copied().collect()
}

#[test]
fn one_step_reaches_exactly_the_tilemaps_neighbours() {
    for map_type in TYPES {
        for (width, height) in [(1, 1), (5, 4), (4, 7), (1, 3), (6, 1)] {
            let size = TilemapSize::new(width, height);
            let mut level = Level::empty(width, height);
            level.insert(level.tilemap, map_type);
            level.update();
            for tile in tiles(size) {
                let range = level.map().range(tile, 1.into(), &PathRules::default());
                let mut found: Vec<_> = range.unwrap()[1..].iter().map(|step| step.0).collect();
                let mut expected = neighbours(tile, size, map_type);
                found.sort();
                expected.sort();
                assert_eq!(found, expected, "{map_type:?} {size:?} {tile:?}");
            }
        }
    }
}

#[test]
fn anchors_and_parents_count_from_the_first_frame() {
    let size = TilemapSize::new(5, 4);
    let grid_size = TilemapGridSize::new(TILE, 10.0);
    let tile_size = TilemapTileSize::new(TILE, 24.0);
    let own = Transform::from_xyz(30.0, -7.0, 3.0).with_scale(vec3(2.0, -3.0, 1.0));
    let parent = Transform::from_xyz(-500.0, 90.0, 0.0).with_rotation(Quat::from_rotation_z(0.7));
    let anchors = [
        TilemapAnchor::None,
        TilemapAnchor::Center,
        TilemapAnchor::TopLeft,
        TilemapAnchor::Custom(vec2(0.2, -0.4)),
    ];
    for map_type in TYPES {
        for anchor in anchors {
            let centre = |tile: TilePos| {
                let local = tile.center_in_world(&size, &grid_size, &tile_size, &map_type, &anchor);
                parent.transform_point(own.transform_point(local.extend(0.0)))
            };
            let mut level = Level::empty(size.x, size.y);
            let child_of = ChildOf(level.spawn((parent, Visibility::default())));
            let placed = (map_type, anchor, grid_size, tile_size, own, child_of);
            level.insert(level.tilemap, placed);
            let goal = neighbours(at(2, 2), size, map_type)[0];
            let start = Transform::from_translation(centre(at(2, 2)));
            let unit = level.spawn((start, PathGoal::new(goal)));
            level.update();

            assert_eq!(level.get::<UnitPath>(unit).unwrap().remaining(), [goal]);
            for tile in tiles(size) {
                let point = centre(tile).xy();
                assert!(level.map().centre(tile).unwrap().distance(point) < 0.01);
                assert_eq!(level.map().tile_at(point), Some(tile));
            }
            for nowhere in [f32::NAN, f32::INFINITY, -1e30, 1e5] {
                assert_eq!(level.map().tile_at(Vec2::splat(nowhere)), None);
            }
        }
    }
}

#[test]
fn a_watched_tile_is_drawn_in_its_own_shape() {
    for map_type in TYPES {
        let mut level = Level::empty(5, 5);
        level.app.init_resource::<Assets<Mesh>>();
        level.app.init_resource::<Assets<ColorMaterial>>();
        level.insert(level.tilemap, (map_type, TilemapGridSize::new(TILE, 10.0)));
        level.update();
        let tile = at(2, 2);
        let centre = level.map().centre(tile).unwrap();
        let start = Transform::from_translation(centre.extend(0.0));
        level.spawn((start, PathGoal::new(tile), WatchSearch::default()));
        level.update();

        let meshes = level.app.world().resource::<Assets<Mesh>>();
        let (_, mesh) = meshes.iter().next().unwrap();
        let corners = mesh.attribute(Mesh::ATTRIBUTE_POSITION).unwrap();
        let sides = neighbours(tile, TilemapSize::new(5, 5), map_type).len();
        assert_eq!(corners.len(), sides);
        for &[x, y, _] in corners.as_float3().unwrap() {
            let just_beyond = centre.lerp(vec2(x, y), 1.1);
            assert_eq!(level.map().tile_at(vec2(x, y)), Some(tile), "{map_type:?}");
            assert_ne!(level.map().tile_at(just_beyond), Some(tile), "{map_type:?}");
        }
    }
}

#[test]
fn what_cannot_be_searched_is_refused_with_the_reason() {
    fn refusal(change: impl Bundle) -> String {
        let mut level = Level::empty(4, 4);
        level.insert(level.tilemap, change);
        let unit = level.unit(at(0, 0), at(1, 1));
        level.update();
        level.update();
        let error = level.map().finder().unwrap_err();
        assert_eq!(level.failures(unit), [PathError::Map(error.clone())]);
        error.to_string()
    }
    let with = |key, value| {
        let mut options = Options::default();
        options.set(key, value).unwrap();
        PathMap::new(options)
    };
    let flat_on_the_ground = Transform::from_rotation(Quat::from_rotation_x(1.57));
    assert!(refusal(TilemapSize::new(0, 4)).contains("from 1 to 4096"));
    assert!(refusal(TilemapSize::new(5000, 4)).contains("from 1 to 4096"));
    assert!(refusal(TilemapGridSize::default()).contains("grid size"));
    assert!(refusal(flat_on_the_ground).contains("XY plane"));
    assert!(refusal(Transform::from_scale(Vec3::ZERO)).contains("scale"));
    assert!(refusal(with("moves", "hex")).contains("4 or 8 moves"));
    assert!(refusal(with("smooth", "true")).contains("smooth"));
    assert!(refusal(with("cat-size", "2")).contains("one tile wide"));
}

#[test]
fn new_options_and_a_new_size_take_effect() {
    let mut level = Level::empty(2, 2);
    let unit = level.unit(at(0, 0), at(3, 3));
    level.update();
    assert_eq!(level.failures(unit), [PathError::GoalOffMap(at(3, 3))]);

    let mut options = Options::default();
    options.moves = Moves::Eight;
    level.map_mut().set_options(options);
    level.insert(level.tilemap, TilemapSize::new(4, 4));
    level.update();
    let path = level.get::<UnitPath>(unit).unwrap();
    assert_eq!(path.remaining(), [at(1, 1), at(2, 2), at(3, 3)]);

    level.insert(level.tilemap, TilemapSize::new(3, 3));
    level.update();
    assert_eq!(level.cost(unit), None);
}
