//! The limit that stops a search which keeps reopening tiles.

use std::{fmt::Write, sync::Arc};

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use crate::{
    Algorithm, Board, Closed, Heuristic, Map, Moves, Options, Outcome, Pos, Search, Status, Tile,
    find_path,
    search::{BuiltInLimit, Timeline, limit::MIN_CHANGE_LIMIT},
};

/// A chain of diamonds, whose H makes each one double the work of `closed: reopen`.
fn diamonds(count: u32) -> Map {
    let mut text = String::from("from: n0\nto: goal\nclosed: reopen\n");
    for i in 0..count {
        let next = i + 1;
        let saving = f64::from(1 << (count - i)) / 1e6;
        let h = (count - i) * 300;
        writeln!(text, "n{i} -> n{next} {saving:.6}").unwrap();
        writeln!(text, "n{i} -> by{i} 0\nby{i} -> n{next} 0\nh(by{i}) = {h}").unwrap();
    }
    writeln!(text, "n{count} -> goal 100000").unwrap();
    text.parse().unwrap()
}

fn solve(map: &Map) -> Outcome {
    let board = &map.board;
    find_path(board, board.cat().unwrap(), board.bones(), &map.options).unwrap()
}

fn timeline_of(map: &Map) -> Timeline {
    let board = &map.board;
    let from = board.cat().unwrap();
    Timeline::new(Arc::new(board.clone()), from, board.bones(), &map.options).unwrap()
}

#[test]
fn exponential_reopening_stops_at_the_same_step_however_it_is_run() {
    let map = diamonds(26);
    let outcome = solve(&map);
    assert_eq!(outcome.status, Status::Limit);
    assert!(outcome.expanded < MIN_CHANGE_LIMIT);

    let board = &map.board;
    let mut search = Search::new(board, board.cat().unwrap(), board.bones(), &map.options).unwrap();
    while search.step().is_some() {}
    assert_eq!(search.finish(), outcome);

    let timeline = timeline_of(&map).finished();
    assert_eq!(timeline.outcome(), Some(&outcome));
    assert_eq!(timeline.built_in_limit(), Some(BuiltInLimit::Reopening));
}

#[test]
fn a_limit_of_the_users_own_overrules_it() {
    let mut map = diamonds(16);
    assert_eq!(solve(&map).status, Status::Limit);
    map.options.limit = Some(u64::MAX);
    let outcome = solve(&map);
    assert_eq!(outcome.status, Status::Found);
    assert_eq!(outcome.expanded, 3 * (1 << 16) - 1);

    map.options.limit = Some(10);
    let timeline = timeline_of(&map).finished();
    assert_eq!(timeline.outcome().unwrap().status, Status::Limit);
    assert_eq!(timeline.built_in_limit(), None);
}

#[test]
fn the_other_rules_for_closed_nodes_finish_that_graph() {
    let mut map = diamonds(26);
    for closed in [Closed::Ignore, Closed::Propagate] {
        map.options.closed = closed;
        assert_eq!(solve(&map).status, Status::Found);
    }
}

#[test]
fn our_worst_heuristic_on_rough_ground_stays_under_it() {
    const SIDE: u32 = 48;
    let rng = &mut Pcg32::seed_from_u64(1);
    // The bone is walled in, so that every tile is searched until nothing improves.
    let ground = |pos: Pos| match pos.x.min(pos.y) {
        corner if corner == SIDE - 2 => Tile::Wall,
        _ => Tile::Rough(rng.random_range(2..=9)),
    };
    let board = Board::from_fn(SIDE, SIDE, ground).unwrap();
    for (algorithm, closed) in [
        (Algorithm::AStar, Closed::Reopen),
        (Algorithm::Greedy, Closed::Propagate),
    ] {
        let options = Options {
            algorithm,
            closed,
            heuristic: Heuristic::Squared,
            moves: Moves::Eight,
            ..Options::default()
        };
        let bone = Pos::new(SIDE - 1, SIDE - 1);
        let outcome = find_path(&board, Pos::new(0, 0), &[bone], &options).unwrap();
        assert_eq!(outcome.status, Status::NoPath);
    }
}
