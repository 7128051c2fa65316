//! A request always ends, whatever keeps changing, and goes over its budget at most once.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use crate::{
    Board, Heuristic, Link, Options, PathFinder, PathRules, Pos, Tile,
    board::generate::{BoardKind, generate},
};

const START: Pos = Pos::new(0, 0);

/// How a request ended.
#[derive(Debug)]
struct Ending {
    frames: u32,
    went_over_budget: bool,
}

/// Advances a request after each frame's `edit`, and checks its answer against a new query.
fn run_request(
    mut finder: PathFinder,
    goal: Pos,
    budget: u64,
    mut edit: impl FnMut(&mut PathFinder, u32) -> PathRules,
) -> Ending {
    let mut request = finder.request(START, &[goal]).unwrap();
    for frame in 1..=400 {
        let rules = edit(&mut finder, frame);
        request.set_rules(&rules);
        let used_before = request.expanded();
        let answer = finder.advance(&mut request, budget).unwrap();
        let went_over_budget = request.expanded() - used_before > budget;
        if let Some(outcome) = answer {
            let fresh = finder.find_path_with(START, &[goal], &rules).unwrap();
            assert_eq!((outcome.status, outcome.cost), (fresh.status, fresh.cost));
            assert!(finder.is_walkable(&outcome.path, &rules));
            return Ending {
                frames: frame,
                went_over_budget,
            };
        }
        assert!(!went_over_budget);
    }
    panic!("the request has not ended");
}

/// The budget that ends a request in 40 frames if nothing changes.
fn budget_for_40_frames(finder: &PathFinder, goal: Pos) -> u64 {
    let outcome = finder.find_path(START, &[goal]).unwrap();
    outcome.expanded.div_ceil(40)
}

fn toggle_wall(finder: &mut PathFinder, pos: Pos, frame: u32) {
    finder.set(pos, [Tile::Wall, Tile::Floor][frame as usize % 2]);
}

/// Two halls. Their wall has a gap at the far end, and a shut door at (3, 2).
fn two_halls(options: &Options) -> PathFinder {
    let board = Board::from_fn(60, 40, |pos| match (pos.x, pos.y) {
        (3, 0..38) | (50, 2..) => Tile::Wall,
        _ => Tile::Floor,
    });
    PathFinder::new(board.unwrap(), options).unwrap()
}

#[test]
fn a_request_ends_though_its_goal_tiles_keep_changing() {
    let options = Options {
        fewest_turns: true,
        ..Options::default()
    };
    let finder = PathFinder::new(Board::new(200, 200).unwrap(), &options).unwrap();
    let goal = Pos::new(150, 150);
    let beside_goal = Pos::new(151, 150);
    let rules = || PathRules::default().stop_within(1);

    let calm = run_request(finder.clone(), goal, 50, |_, _| rules());
    let wall = run_request(finder.clone(), goal, 50, |finder, frame| {
        toggle_wall(finder, beside_goal, frame);
        rules()
    });
    let unit = run_request(finder, goal, 50, |_, frame| {
        rules().avoid([beside_goal.offset(0, i32::from(frame % 2 == 0) * 9)])
    });
    assert!(!calm.went_over_budget);
    assert!(wall.frames <= 3 * calm.frames, "{wall:?} {calm:?}");
    assert!(unit.frames <= 3 * calm.frames, "{unit:?} {calm:?}");
}

#[test]
fn a_request_for_the_closest_tile_ends_though_h_keeps_changing() {
    let finder = two_halls(&Options {
        closest: true,
        heuristic: Heuristic::Landmarks,
        ..Options::default()
    });
    let goal = Pos::new(55, 35);
    // While the door is open, the landmarks are set aside.
    let budget = budget_for_40_frames(&two_halls(&Options::default()), goal);

    let door = run_request(finder.clone(), goal, budget, |finder, frame| {
        toggle_wall(finder, Pos::new(3, 2), frame);
        PathRules::default()
    });
    let goal_tiles = run_request(finder.clone(), goal, budget, |finder, frame| {
        toggle_wall(finder, goal.offset(1, 0), frame);
        PathRules::default().stop_within(1)
    });
    let links = run_request(finder, goal, budget, |finder, frame| {
        let link = Link::both_ways(Pos::new(10, 30), Pos::new(20, frame % 2), 3.into());
        finder.set_links([link]).unwrap();
        PathRules::default()
    });
    assert!(!goal_tiles.went_over_budget);
    for ending in [door, goal_tiles, links] {
        assert!(ending.frames <= 120, "{ending:?}");
    }
}

#[test]
fn a_request_that_must_keep_starting_again_ends() {
    let goal = Pos::new(55, 35);
    let limited = two_halls(&Options {
        limit: Some(100_000),
        ..Options::default()
    });
    let door = run_request(limited, goal, 20, |finder, frame| {
        toggle_wall(finder, Pos::new(3, 2), frame);
        PathRules::default()
    });
    let costs = run_request(two_halls(&Options::default()), goal, 20, |_, frame| {
        PathRules::default().cost(Tile::Swamp, 2 + u8::from(frame % 2 == 0))
    });
    assert_eq!((door.frames, costs.frames), (8, 8));
}

#[test]
fn a_request_of_40_frames_ends_within_120_in_a_maze_whose_path_keeps_getting_mud() {
    for seed in 0..20 {
        let rng = &mut Pcg32::seed_from_u64(seed);
        let maze = generate(BoardKind::Maze, 101, 101, seed, None).unwrap();
        let finder = PathFinder::new(maze, &Options::default()).unwrap();
        let goal = Pos::new(100, 100);
        let path = finder.find_path(START, &[goal]).unwrap().path;
        let budget = budget_for_40_frames(&finder, goal);
        let ending = run_request(finder, goal, budget, |finder, frame| {
            let mud = Tile::Rough(2 + (frame / 40) as u8);
            for _ in 0..4 {
                finder.set(path[rng.random_range(1..path.len())], mud);
            }
            PathRules::default()
        });
        assert!(ending.frames <= 120, "{seed} {ending:?}");
    }
}

#[test]
fn a_watched_request_never_goes_over_its_budget() {
    let mut finder = two_halls(&Options::default());
    let mut request = finder.request(START, &[Pos::new(55, 35)]).unwrap();
    for frame in 0..50 {
        toggle_wall(&mut finder, Pos::new(3, 2), frame);
        assert_eq!(finder.watch(&mut request, 20, &mut ()), Ok(None));
    }
    assert_eq!(request.expanded(), 1000);
}
