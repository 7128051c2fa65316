//! A path finder that is edited and asked in turn, against a fresh Dijkstra.

use std::collections::HashMap;

use pathfinding::prelude::dijkstra_all;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::{SearchCase, cases, paper::moves, pick};
use crate::{
    Algorithm, Board, Cost, Heuristic, Listener, Moves, Options, PathFinder, Pos, Status, Tile,
    find_path,
};

/// What the way from `from` to each place costs, by a board that has never been edited.
fn costs_from(board: &Board, from: Pos, options: &Options) -> HashMap<Pos, Cost> {
    let fresh = Board::from_fn(board.width(), board.height(), |pos| board.tile(pos)).unwrap();
    let places = fresh.places(options.cat_size);
    let successors = |pos: &Pos| {
        moves(places, *pos, options)
            .into_iter()
            .map(|(next, cost)| (next, cost.0))
    };
    let reached = dijkstra_all(&from, successors)
        .into_iter()
        .map(|(pos, (_, cost))| (pos, Cost(cost)));
    reached.chain([(from, Cost::ZERO)]).collect()
}

/// A finder that promises the cheapest path, and a random generator to edit outcome with.
fn finder_for(case: &SearchCase) -> (PathFinder, Pcg32) {
    let mut rng = Pcg32::seed_from_u64(case.seed);
    let algorithms = [Algorithm::Jps, Algorithm::Doors, Algorithm::Bidirectional];
    let options = Options {
        algorithm: if algorithms.contains(&case.options.algorithm) {
            case.options.algorithm
        } else {
            Algorithm::AStar
        },
        heuristic: pick(&mut rng, &[Heuristic::Auto, Heuristic::Landmarks]),
        cat_size: if matches!(case.options.moves, Moves::Hex | Moves::Triangle) {
            1
        } else {
            pick(&mut rng, &[1, 1, 2, 3])
        },
        backward: case.options.backward,
        ..case.options.exact()
    };
    (PathFinder::new(case.board.clone(), &options).unwrap(), rng)
}

fn anywhere(finder: &PathFinder, rng: &mut Pcg32) -> Pos {
    Pos::new(
        rng.random_range(0..finder.board().width()),
        rng.random_range(0..finder.board().height()),
    )
}

fn edit(finder: &mut PathFinder, rng: &mut Pcg32) {
    let terrain = if finder.options().algorithm == Algorithm::Jps {
        Tile::Door
    } else {
        Tile::Lake
    };
    let pos = anywhere(finder, rng);
    let tile = pick(
        rng,
        &[Tile::Wall, Tile::Wall, Tile::Floor, Tile::Door, terrain],
    );
    finder.set(pos, tile);
}

#[test]
fn every_kind_of_query_is_right_after_every_edit() {
    let mut guided = 0;
    let mut cut_off = 0;
    for case in cases(500, 16) {
        let (mut finder, mut rng) = finder_for(&case);
        let rng = &mut rng;
        let options = finder.options().clone();
        for _ in 0..25 {
            edit(&mut finder, rng);
            if rng.random_bool(0.3) {
                finder.prepare();
            }
            let board = finder.board();
            let from = anywhere(&finder, rng);
            let bone = anywhere(&finder, rng);
            let answer = finder.find_path(from, &[bone]);
            assert_eq!(
                answer.is_ok(),
                board.fits(from, options.cat_size) && !board.tile(bone).is_blocked()
            );
            let Ok(outcome) = answer else { continue };

            let costs = costs_from(board, from, &options);
            let best = bone
                .covering(options.cat_size)
                .filter_map(|place| costs.get(&place).copied())
                .min();
            assert_eq!((outcome.cost, outcome.expanded > 0), (best, best.is_some()));
            assert!(
                board
                    .positions()
                    .all(|pos| finder.connects(from, pos) == costs.contains_key(&pos))
            );
            guided += usize::from(best.is_some() && !finder.landmarks().is_empty());
            cut_off += usize::from(best.is_none());

            let within = Cost::from(rng.random_range(0..12));
            let range = finder.range(from, within).unwrap();
            assert!(
                range.is_sorted_by_key(|(_, cost)| *cost)
                    && range.iter().all(|(pos, cost)| costs[pos] == *cost)
            );
            assert_eq!(
                range.len(),
                costs.values().filter(|cost| **cost <= within).count()
            );

            let field = finder.field(&[bone]).unwrap();
            let way: Vec<_> = std::iter::successors(Some(from), |pos| field.next(*pos)).collect();
            assert_eq!(
                (
                    field.cost(from),
                    way[way.len() - 1].covers(options.cat_size, bone)
                ),
                (best, best.is_some())
            );
            for pair in way.windows(2) {
                let saved = field.cost(pair[0]).unwrap() - field.cost(pair[1]).unwrap();
                assert!(
                    moves(board.places(options.cat_size), pair[0], &options)
                        .contains(&(pair[1], saved))
                );
            }
        }
    }
    assert!(guided > 500 && cut_off > 500, "{guided} {cut_off}");
}

#[derive(Default)]
struct StartCounter(usize);

impl Listener for StartCounter {
    fn began(&mut self) {
        self.0 += 1;
    }
}

#[test]
fn a_request_that_lives_through_edits_ends_as_a_fresh_query_would() {
    let mut survived = 0;
    for case in cases(2500, 24) {
        let (mut finder, mut rng) = finder_for(&case);
        let Ok(mut request) = finder.request(case.from, &case.to) else {
            continue;
        };
        let is_watched = case.seed % 2 == 0;
        let mut starts = StartCounter::default();
        for turn in 0..12 {
            let budget = if turn < 8 { 3 } else { u64::MAX };
            let fresh = finder.find_path(case.from, &case.to);
            if is_watched {
                let mut anew = finder.request(case.from, &case.to);
                let flooded = anew
                    .as_mut()
                    .ok()
                    .and_then(|anew| finder.watch(anew, u64::MAX, &mut ()).unwrap());
                match finder.watch(&mut request, budget, &mut starts) {
                    Ok(None) => assert!(turn < 8),
                    answer => assert_eq!(answer, fresh.map(|_| flooded)),
                }
            } else {
                match finder.advance(&mut request, budget) {
                    Ok(None) => assert!(turn < 8),
                    // A repaired search may find another of the cheapest paths.
                    answer => assert_eq!(
                        answer.map(|outcome| outcome.map(|outcome| outcome.cost)),
                        fresh.map(|outcome| Some(outcome.cost))
                    ),
                }
            }
            edit(&mut finder, &mut rng);
        }
        survived += usize::from(is_watched && starts.0 < 4);
    }
    assert!(survived > 100, "{survived}");
}

#[test]
fn a_request_starts_again_for_another_finder_and_keeps_to_its_budget() {
    let finder = |rows: &[&str]| {
        PathFinder::new(Board::from_rows(rows).unwrap(), &Options::default()).unwrap()
    };
    let open = finder(&["......", "......"]);
    let walled = finder(&[".#....", "......", "......"]);
    let mut request = open.request(Pos::new(0, 0), &[Pos::new(5, 0)]).unwrap();
    assert_eq!(
        [2, 3].map(|budget| open.advance(&mut request, budget)),
        [Ok(None), Ok(None)]
    );
    assert_eq!(open.advance(&mut request, 1).unwrap().unwrap().expanded, 6);
    assert_eq!(
        walled.advance(&mut request, 99).unwrap().unwrap().cost,
        Some(Cost::from(7))
    );
}

#[test]
fn a_door_that_shuts_and_opens_for_ever_keeps_its_landmarks_and_its_regions() {
    let options = Options {
        heuristic: Heuristic::Landmarks,
        ..Options::default()
    };
    let mut finder = PathFinder::new(Board::from_rows(&["..+.."]).unwrap(), &options).unwrap();
    for tile in [Tile::Wall, Tile::Door].repeat(100) {
        finder.set(Pos::new(2, 0), tile);
        assert_eq!(
            finder.connects(Pos::new(0, 0), Pos::new(4, 0)),
            tile == Tile::Door
        );
        assert_eq!(finder.landmarks().len(), 2);
    }
}

#[test]
fn other_options_give_what_a_new_finder_would() {
    for (case, other) in cases(300, 12).zip(cases(600, 1).skip(300)) {
        let (mut finder, mut rng) = finder_for(&case);
        finder.prepare();
        edit(&mut finder, &mut rng);
        let wanted = if case.seed % 2 == 0 {
            other.options.clone()
        } else {
            other.options.moving_as(finder.options())
        };
        let before = finder.options().clone();
        let fresh = PathFinder::new(finder.board().clone(), &wanted);
        assert_eq!(finder.set_options(&wanted).is_ok(), fresh.is_ok());
        assert_eq!(
            finder.options(),
            if fresh.is_ok() { &wanted } else { &before }
        );
        if let Ok(fresh) = fresh.and_then(|fresh| fresh.find_path(case.from, &case.to)) {
            let outcome = finder.find_path(case.from, &case.to).unwrap();
            // Landmarks that were made before the edit may lead another way to the same cost.
            let is_exact = fresh.shortest_guaranteed && wanted.limit.is_none() && !wanted.closest;
            assert!(
                outcome == fresh
                    || (wanted.uses_landmarks() && (!is_exact || outcome.cost == fresh.cost))
            );
        }
    }
}

#[test]
fn many_threads_ask_one_finder() {
    fn can_be_a_resource<T: Send + Sync + 'static>(_: &T) {}
    let board = Board::from_fn(60, 60, |pos| {
        if (pos.x * 7 + pos.y * 11) % 5 == 0 {
            Tile::Wall
        } else {
            Tile::Floor
        }
    });
    let finder = PathFinder::new(board.unwrap(), &Options::default()).unwrap();
    let from = Pos::new(1, 0);
    let ends = finder.board().positions().step_by(37).collect::<Vec<_>>();
    can_be_a_resource(&(
        finder.clone(),
        finder.request(from, &[from]).unwrap(),
        finder.field(&[from]).unwrap(),
    ));
    let ask = || {
        ends.iter()
            .map(|to| finder.find_path(from, &[*to]).map(|outcome| outcome.cost))
            .collect::<Vec<_>>()
    };
    let answers = std::thread::scope(|scope| {
        [(); 4]
            .map(|()| scope.spawn(ask))
            .map(|thread| thread.join().unwrap())
    });
    let alone = ends.iter().map(|to| {
        find_path(finder.board(), from, &[*to], finder.options()).map(|outcome| outcome.cost)
    });
    assert_eq!(answers.to_vec(), vec![alone.collect::<Vec<_>>(); 4]);
    assert_eq!(
        finder.find_path(from, &[Pos::new(59, 59)]).unwrap().status,
        Status::Found
    );
}
