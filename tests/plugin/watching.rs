//! A watched search is the library's search, one expansion a frame.

use std::collections::BTreeSet;

use bevy::prelude::*;
use bevy_ecs_tilemap::prelude::*;
use catstar::{Board, Options, Pos, Search, plugin::*};

use crate::level::{Level, TILE, at};

const ROWS: [&str; 3] = [".....", ".%#..", "..#.."];

fn closed_count(level: &Level, unit: Entity) -> usize {
    level
        .get::<WatchSearch>(unit)
        .unwrap()
        .closed_tiles()
        .count()
}

#[test]
fn each_frame_shows_one_step_of_the_search() {
    let mut level = Level::new(&ROWS);
    let unit = level.place(at(0, 0), (PathGoal::new(at(4, 0)), WatchSearch::default()));
    let other = level.unit(at(0, 0), at(4, 0));

    let board = Board::from_rows(&ROWS).unwrap();
    let (start, goal) = (Pos::new(0, 2), Pos::new(4, 2));
    let mut search = Search::new(&board, start, &[goal], &Options::default()).unwrap();
    let flip = |pos: Pos| at(pos.x, 2 - pos.y);
    let mut open = BTreeSet::new();
    let mut closed = BTreeSet::new();
    while let Some(step) = search.step() {
        assert_eq!(level.cost(unit), None);
        level.update();
        assert_eq!(level.cost(other), Some(8.into()));

        closed.insert(flip(step.tile));
        open.remove(&flip(step.tile));
        let reached = step
            .neighbours
            .iter()
            .filter(|visit| visit.verdict.score().is_some());
        open.extend(reached.map(|visit| flip(visit.tile)));
        let watch = level.get::<WatchSearch>(unit).unwrap();
        assert_eq!(watch.open_tiles().collect::<BTreeSet<TilePos>>(), open);
        assert_eq!(watch.closed_tiles().collect::<BTreeSet<TilePos>>(), closed);
    }
    assert_eq!(level.cost(unit), Some(8.into()));
}

#[test]
fn it_can_be_begun_late_paused_stepped_and_left() {
    let mut level = Level::new(&ROWS);
    let unit = level.unit(at(0, 0), at(4, 0));
    level.update();
    level.insert(unit, WatchSearch::default());
    level.update();
    assert_eq!((level.cost(unit), closed_count(&level, unit)), (None, 1));

    level.entity(unit).get_mut::<WatchSearch>().unwrap().step();
    for _ in 0..5 {
        level.update();
    }
    assert_eq!(closed_count(&level, unit), 2);

    level.entity(unit).get_mut::<WatchSearch>().unwrap().paused = false;
    level.update();
    assert_eq!(closed_count(&level, unit), 3);

    level.entity(unit).remove::<WatchSearch>();
    level.update();
    assert_eq!(level.cost(unit), Some(8.into()));
}

#[test]
fn the_picture_lies_on_the_map_and_goes_with_the_unit() {
    let mut level = Level::new(&["..#."]);
    level.app.init_resource::<Assets<Mesh>>();
    level.app.init_resource::<Assets<ColorMaterial>>();
    let unit = level.place(at(0, 0), (PathGoal::new(at(3, 0)), WatchSearch::default()));
    for _ in 0..4 {
        level.update();
    }
    assert_eq!(level.failures(unit), [PathError::NoPath]);

    let world = level.app.world_mut();
    let mut overlays = world.query::<&Mesh2d>();
    let handle = overlays.single(world).unwrap();
    let mesh = world.resource::<Assets<Mesh>>().get(handle).unwrap();
    let corners = mesh.attribute(Mesh::ATTRIBUTE_POSITION).unwrap();
    let corners = corners.as_float3().unwrap().iter();
    let tiles: Vec<_> = corners
        .map(|&[x, y, _]| (vec2(x, y) / TILE).round())
        .collect();
    assert_eq!(tiles, [[Vec2::ZERO; 4], [Vec2::X; 4]].concat());

    level.entity(unit).despawn();
    level.update();
    assert_eq!(overlays.iter(level.app.world()).count(), 0);
}
