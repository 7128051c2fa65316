//! Goals, paths and events, for one unit and for units that must avoid each other.

use std::collections::HashSet;

use bevy::prelude::*;
use catstar::{Options, PathRules, Tile, plugin::*};
use rand::{SeedableRng, seq::SliceRandom};
use rand_pcg::Pcg32;

use crate::level::{Level, at};

#[test]
fn a_unit_walks_its_path_and_is_then_free() {
    let mut level = Level::new(&["...", ".#."]);
    let unit = level.unit(at(0, 0), at(2, 0));
    let already_there = level.unit(at(1, 1), at(1, 1));
    level.update();
    for _ in 0..4 {
        level.walk(1.0);
    }
    assert_eq!(level.tile_under(unit), at(2, 0));
    let arrived: Vec<_> = level.arrivals().iter().map(|event| event.entity).collect();
    assert_eq!(arrived, [already_there, unit]);
    assert!(level.get::<PathGoal>(unit).is_none());
    assert_eq!(level.cost(unit), None);
}

#[test]
fn each_failure_is_told_once_in_the_tilemaps_coordinates() {
    let mut level = Level::new(&[".#.", ".#."]);
    let cases = [
        (at(0, 0), at(2, 0), PathError::NoPath),
        (at(1, 0), at(0, 0), PathError::StartBlocked(at(1, 0))),
        (at(0, 0), at(1, 1), PathError::GoalBlocked(at(1, 1))),
        (at(7, 0), at(0, 0), PathError::StartOffMap),
        (at(0, 0), at(0, 2), PathError::GoalOffMap(at(0, 2))),
    ];
    let units = cases.map(|(from, to, reason)| (level.unit(from, to), reason));
    for cost in 1..5 {
        level.paint(at(2, 1), Tile::Rough(cost));
        level.update();
    }
    for (unit, reason) in units {
        assert_eq!(level.failures(unit), [reason]);
    }
}

#[test]
fn a_path_is_planned_again_only_when_the_rest_of_it_is_blocked() {
    let mut level = Level::new(&[".....", "....."]);
    let unit = level.unit(at(0, 0), at(4, 0));
    level.update();
    level.walk(1.0);
    level.paint(at(0, 0), Tile::Wall);
    level.paint(at(3, 1), Tile::Swamp);
    level.update();
    assert_eq!(level.cost(unit), Some(4.into()));

    level.paint(at(3, 0), Tile::Wall);
    level.update();
    assert_eq!(level.cost(unit), Some(7.into()));

    level.paint(at(3, 1), Tile::Wall);
    level.update();
    assert_eq!(level.cost(unit), None);
    assert_eq!(level.failures(unit), [PathError::NoPath]);

    level.paint(at(3, 0), Tile::Floor);
    level.update();
    assert_eq!(level.cost(unit), Some(3.into()));
}

#[test]
fn a_goal_can_be_changed_and_removed() {
    let mut level = Level::empty(9, 1);
    let unit = level.unit(at(0, 0), at(8, 0));
    level.update();
    level.entity(unit).get_mut::<PathGoal>().unwrap().tile = at(3, 0);
    level.update();
    assert_eq!(level.cost(unit), Some(3.into()));

    level.entity(unit).remove::<PathGoal>();
    level.update();
    assert_eq!(level.cost(unit), None);
    assert!(level.arrivals().is_empty());
}

#[test]
fn a_unit_whose_goal_is_set_in_every_frame_still_gets_there() {
    let mut level = Level::empty(4, 1);
    let unit = level.place(at(0, 0), Obstacle);
    for _ in 0..20 {
        level.insert(unit, PathGoal::new(at(3, 0)));
        level.walk(0.2);
    }
    assert_eq!(level.tile_under(unit), at(3, 0));
}

#[test]
fn an_observer_may_give_new_goals_to_units_that_arrive_together() {
    let mut level = Level::empty(5, 2);
    let units = [0, 1].map(|y| level.unit(at(0, y), at(1, y)));
    let first = level
        .entity(units[0])
        .observe(move |_: On<PathWalked>, mut commands: Commands| {
            commands.entity(units[1]).insert(PathGoal::new(at(4, 1)));
        })
        .id();
    level.update();
    level.walk(1.0);
    level.update();
    assert_eq!(level.cost(first), None);
    assert_eq!(level.cost(units[1]), Some(3.into()));
}

#[test]
fn each_unit_has_its_own_rules() {
    let mut level = Level::new(&["...", ".~."]);
    let goal = |rules| PathGoal::new(at(2, 0)).with_rules(rules);
    let swimmer = level.place(at(0, 0), goal(PathRules::default().cost(Tile::Lake, 1)));
    let walker = level.place(at(0, 0), goal(PathRules::default().forbid(Tile::Lake)));
    level.update();
    assert_eq!(level.cost(swimmer), Some(2.into()));
    assert_eq!(level.cost(walker), Some(4.into()));

    level.paint(at(1, 1), Tile::Lake);
    level.update();
    assert_eq!(level.failures(walker), [PathError::NoPath]);
}

#[test]
fn the_closest_tile_is_not_called_the_goal() {
    let mut level = Level::new(&["..#."]);
    let mut options = Options::default();
    options.closest = true;
    level.map_mut().set_options(options);
    let unit = level.unit(at(0, 0), at(3, 0));
    level.update();
    level.walk(1.0);
    assert_eq!(level.tile_under(unit), at(1, 0));
    assert!(!level.arrivals()[0].reached_goal);
}

#[test]
fn a_chest_blocks_paths_and_ranges_until_it_goes() {
    let mut level = Level::empty(6, 1);
    let unit = level.unit(at(0, 0), at(5, 0));
    level.update();
    let chest = level.place(at(4, 0), Obstacle);
    let beside = PathGoal::new(at(4, 0)).with_rules(PathRules::default().stop_within(1));
    let looter = level.place(at(0, 0), beside);
    level.update();
    assert_eq!(level.failures(unit), [PathError::NoPath]);
    assert_eq!(level.cost(looter), Some(3.into()));
    assert_eq!(level.map().obstacle_at(at(4, 0)), Some(chest));
    let range = level.map().range(at(0, 0), 9.into(), &PathRules::default());
    assert_eq!(range.unwrap().last(), Some(&(at(3, 0), 3.into())));

    level.entity(chest).despawn();
    level.update();
    assert_eq!(level.cost(unit), Some(5.into()));
}

#[test]
fn a_crowd_arrives_and_no_two_ever_share_a_tile() {
    for seed in 0..12 {
        let mut random = Pcg32::seed_from_u64(seed);
        let mut level = Level::empty(13, 13);
        let budget = [10_000, 40][seed as usize % 2];
        level.app.insert_resource(PathBudget::new(budget));
        // The ends are apart, so that those who have arrived cannot wall anyone in.
        let end = |index: u32| at(1 + index % 6 * 2, 1 + index / 6 * 2);
        let mut ends: Vec<_> = (0..36).map(end).collect();
        ends.shuffle(&mut random);
        let units: Vec<_> = (0..18)
            .map(|index| level.place(ends[index], (Obstacle, PathGoal::new(ends[18 + index]))))
            .collect();

        for _ in 0..1000 {
            level.walk([1.0, 0.3, 0.45][seed as usize % 3]);
            let tiles: HashSet<_> = units.iter().map(|unit| level.tile_under(*unit)).collect();
            assert_eq!(tiles.len(), units.len(), "seed {seed}");
            if level.arrivals().len() == units.len() {
                break;
            }
        }
        let tiles: Vec<_> = units.iter().map(|unit| level.tile_under(*unit)).collect();
        assert_eq!(tiles, ends[18..], "seed {seed}");
    }
}

#[test]
fn two_that_meet_head_on_pass_each_other() {
    for width in 4..9 {
        for speed in [1.0, 0.3] {
            let mut level = Level::empty(width, 2);
            let (left, right) = (at(0, 0), at(width - 1, 0));
            level.place(at(1, 0), (Obstacle, PathGoal::new(right)));
            level.place(at(width - 2, 0), (Obstacle, PathGoal::new(left)));
            for _ in 0..100 {
                level.walk(speed);
            }
            assert_eq!(level.arrivals().len(), 2, "width {width}, speed {speed}");
        }
    }
}
