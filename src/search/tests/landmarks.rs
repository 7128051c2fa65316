//! H from landmarks.

use std::sync::Arc;

use super::{cases, paper::moves};
use crate::{
    Algorithm, Board, Cost, Heuristic, Moves, Options, Pos, Tile,
    board::generate::{BoardKind, generate},
    find_path,
    search::{Timeline, estimate},
};

fn with_landmarks(options: &Options) -> Options {
    Options {
        heuristic: Heuristic::Landmarks,
        backward: options.backward,
        ..options.exact()
    }
}

#[test]
fn h_is_at_least_auto_and_never_falls_by_more_than_a_step_costs() {
    let mut raised = 0;
    for case in cases(400, 30) {
        let board = Arc::new(case.board.clone());
        let options = with_landmarks(&case.options);
        let h = Timeline::new(board.clone(), case.from, &case.to, &options)
            .unwrap()
            .estimator();
        let targets = if options.backward {
            &[case.from]
        } else {
            &case.to[..]
        };
        assert!(targets.iter().all(|target| h(*target) == Cost::ZERO));
        for pos in board
            .positions()
            .filter(|pos| !board.tile(*pos).is_blocked())
        {
            assert!(h(pos) >= estimate(&options.exact(), pos, targets));
            raised += usize::from(h(pos) > estimate(&options.exact(), pos, targets));
            for (next, cost) in moves(&board, pos, &options) {
                assert!(if options.backward {
                    h(next) <= h(pos) + cost
                } else {
                    h(pos) <= h(next) + cost
                });
            }
        }
    }
    assert!(raised > 10_000, "{raised}");
}

#[test]
fn a_maze_takes_a_fraction_of_the_steps() {
    for moves in [Moves::Four, Moves::Eight] {
        let board = generate(BoardKind::Maze, 101, 101, 1, None).unwrap();
        let plain = Options {
            moves,
            ..Options::default()
        };
        let [plain, guided] = [&plain, &with_landmarks(&plain)].map(|options| {
            find_path(&board, board.cat().unwrap(), board.bones(), options).unwrap()
        });
        assert!(guided.cost == plain.cost && guided.expanded * 10 <= guided.path.len() as u64 * 11);
        assert!(guided.expanded < plain.expanded);
    }
}

#[test]
fn ways_that_cost_more_than_the_tables_can_hold_are_still_cheapest() {
    let ground = |pos: Pos| {
        if (pos.x + pos.y * 3).is_multiple_of(7) {
            Tile::Rough(200)
        } else {
            Tile::Rough(255)
        }
    };
    let board = Board::from_fn(700, 3, ground).unwrap();
    let from = Pos::new(20, 0);
    let exact = Options {
        algorithm: Algorithm::Dijkstra,
        moves: Moves::Eight,
        ..Options::default()
    };
    for to in [Pos::new(699, 2), Pos::new(300, 1), Pos::new(0, 2)] {
        let [best, found] = [&exact, &with_landmarks(&exact)]
            .map(|options| find_path(&board, from, &[to], options).unwrap());
        assert_eq!(found.cost, best.cost);
    }
}
