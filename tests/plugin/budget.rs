//! Searches share one budget, fairly, and end while the board keeps changing.

use catstar::{Options, Pos, Tile, find_path, plugin::*};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use crate::level::{Level, at};

/// A search along it takes one expansion for each tile, both ends included.
fn corridor(budget: u64) -> Level {
    let mut level = Level::empty(1000, 1);
    level.app.insert_resource(PathBudget::new(budget));
    level
}

#[test]
fn equal_searches_share_the_budget_and_end_together() {
    for budget in [25, 100, 200] {
        let mut level = corridor(budget);
        let units = [(); 4].map(|()| level.unit(at(0, 0), at(999, 0)));
        let mut spent = 0;
        while units.iter().any(|unit| level.cost(*unit).is_none()) {
            level.update();
            spent += budget;
            assert!(spent <= 4000);
            if spent < 3800 {
                assert!(units.iter().all(|unit| level.cost(*unit).is_none()));
            }
        }
        assert_eq!(spent, 4000);
    }
}

#[test]
fn a_short_search_does_not_wait_for_long_ones() {
    let mut level = corridor(100);
    let long = [(); 3].map(|()| level.unit(at(0, 0), at(999, 0)));
    level.update();
    level.entity(long[1]).despawn();
    let short = level.unit(at(0, 0), at(9, 0));
    // Each of the other two has one turn first.
    level.update();
    level.update();
    assert_eq!(level.cost(short), Some(9.into()));
    assert_eq!(level.cost(long[0]), None);
}

#[test]
fn the_same_goal_given_again_does_not_restart_a_search() {
    let mut level = corridor(100);
    let unit = level.unit(at(0, 0), at(999, 0));
    for _ in 0..10 {
        level.insert(unit, PathGoal::new(at(999, 0)));
        level.update();
    }
    assert_eq!(level.cost(unit), Some(999.into()));
}

#[test]
fn a_slow_search_ends_with_the_cheapest_path_while_the_board_changes() {
    for seed in 0..10 {
        let mut random = Pcg32::seed_from_u64(seed);
        let mut level = Level::empty(30, 30);
        level.app.insert_resource(PathBudget::new(40));
        for y in 0..29 {
            level.map_mut().set_ground(at(15, y), Tile::Wall);
        }
        let unit = level.unit(at(0, 0), at(29, 0));
        for frame in 0.. {
            assert!(frame < 200, "seed {seed}");
            let door = [Tile::Wall, Tile::Floor][frame % 2];
            let mud = at(random.random_range(0..15), random.random_range(1..30));
            level.map_mut().set_ground(at(1, 0), door);
            level.map_mut().set_ground(mud, Tile::Swamp);
            level.update();
            if level.cost(unit).is_some() {
                break;
            }
        }
        let board = level.map().finder().unwrap().board();
        let (start, goal) = (Pos::new(0, 29), Pos::new(29, 29));
        let fresh = find_path(board, start, &[goal], &Options::default()).unwrap();
        assert_eq!(level.cost(unit), fresh.cost, "seed {seed}");
    }
}
