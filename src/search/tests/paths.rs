//! What every outcome must satisfy, with the `pathfinding` crate as a second opinion.

use pathfinding::prelude::{bfs, bfs_reach, dijkstra};

use super::{
    SearchCase, cases,
    links::linked_cases,
    paper::{auto_estimate, moves},
};
use crate::{
    Algorithm, Board, Corners, Cost, Field, Heuristic, Moves, Options, Outcome, Pos, Side, Status,
    search::estimate,
};

/// The cost of the cheapest path, by the `pathfinding` crate.
pub fn cheapest(board: &Board, from: Pos, to: &[Pos], options: &Options) -> Option<Cost> {
    let successors = |pos: &Pos| {
        moves(board, *pos, options)
            .into_iter()
            .map(|(next, cost)| (next, cost.0))
    };
    dijkstra(&from, successors, |pos| to.contains(pos)).map(|(_, cost)| Cost(cost))
}

/// Checks that an outcome's path is legal, costs what it says, and is as good as was promised.
pub fn check(case: &SearchCase, outcome: &Outcome) {
    let SearchCase {
        board,
        from,
        to,
        options,
        ..
    } = case;
    let step_cost = |pair: &[Pos]| {
        moves(board, pair[0], options)
            .into_iter()
            .filter(|(next, _)| *next == pair[1])
            .map(|(_, cost)| cost)
            .min()
            .expect("a legal step")
    };
    assert_eq!(
        outcome.cost,
        outcome
            .path
            .first()
            .map(|_| outcome.path.windows(2).map(step_cost).sum())
    );
    assert!(outcome.path.first().is_none_or(|first| first == from));
    assert_eq!(
        outcome.shortest_guaranteed,
        options.guarantee(board).shortest
    );
    assert!(options.limit.is_none_or(|limit| outcome.expanded <= limit));

    let onward = |pos: &Pos| {
        moves(board, *pos, options)
            .into_iter()
            .map(|(next, _)| next)
    };
    let best = cheapest(board, *from, to, options);
    let gives_closest = options.closest && !options.backward && outcome.expanded > 0;
    assert_eq!(
        outcome.path.is_empty(),
        outcome.status != Status::Found && !gives_closest
    );
    match outcome.status {
        Status::Found => {
            assert!(to.contains(outcome.path.last().unwrap()));
            assert!(outcome.cost == best || (outcome.cost > best && !outcome.shortest_guaranteed));
            if options.algorithm == Algorithm::Bfs {
                assert_eq!(
                    outcome.path.len(),
                    bfs(from, onward, |pos| to.contains(pos)).unwrap().len()
                );
            }
        }
        Status::NoPath => {
            assert_eq!(best, None);
            let distance = |pos: Pos| auto_estimate(case, pos);
            assert!(outcome.path.last().is_none_or(
                |end| Some(distance(*end)) == bfs_reach(*from, onward).map(distance).min()
            ));
        }
        Status::Limit => assert_eq!(Some(outcome.expanded), options.limit),
    }
}

#[test]
fn paths_are_legal_cost_what_they_say_and_keep_their_promise() {
    for case in cases(6000, 16)
        .chain(cases(100, 80))
        .chain(linked_cases(6000, 10))
    {
        check(&case, &case.search().finish());
    }
}

#[test]
fn jumps_longer_than_a_word_find_the_cheapest_path() {
    for seed in
        (0..400).filter(|seed| SearchCase::random(*seed, 1).options.algorithm == Algorithm::Jps)
    {
        let mut case = SearchCase::random(seed, 200);
        case.options = Options {
            algorithm: Algorithm::Jps,
            ..case.options.exact()
        };
        check(&case, &case.search().finish());
    }
}

#[test]
fn the_usual_searches_promise_the_cheapest_path() {
    for case in cases(500, 4) {
        for algorithm in [
            Algorithm::AStar,
            Algorithm::Dijkstra,
            Algorithm::Bidirectional,
            Algorithm::Jps,
            Algorithm::Doors,
        ] {
            let options = Options {
                algorithm,
                heuristic: Heuristic::Auto,
                weight: 1.0,
                ..case.options.clone()
            };
            assert!(options.guarantee(&case.board).shortest);
        }
    }
}

#[test]
fn stepping_finishing_and_restarting_agree() {
    for case in cases(2000, 20).chain(linked_cases(600, 12)) {
        let expected = case.search().finish();
        let mut search = case.search();
        let steps: Vec<_> = std::iter::from_fn(|| search.step()).collect();
        assert_eq!(steps.len() as u64, expected.expanded);
        let found_at = (expected.status == Status::Found).then(|| steps.len() - 1);
        assert_eq!(steps.iter().position(|step| step.goal), found_at);
        assert_eq!(search.finish(), expected);

        // Leave another query half done.
        search.restart(case.to[0], &[case.from]).unwrap();
        for _ in 0..5 {
            search.step();
        }
        search.restart(case.from, &case.to).unwrap();
        assert_eq!(search.finish(), expected);
    }
}

#[test]
fn true_costs_are_the_cheapest_and_auto_is_exact_on_an_empty_board() {
    for case in cases(200, 8) {
        let SearchCase {
            board, to, options, ..
        } = &case;
        let side = if options.backward {
            Side::Cat
        } else {
            Side::Bone
        };
        let costs = Field::new(board, side, to, options);
        for pos in board
            .positions()
            .filter(|pos| !board.tile(*pos).is_blocked())
        {
            let from_a_target = to
                .iter()
                .filter_map(|target| cheapest(board, *target, &[pos], options))
                .min();
            assert_eq!(
                costs.cost(pos),
                if options.backward {
                    from_a_target
                } else {
                    cheapest(board, pos, to, options)
                }
            );
        }
        assert_eq!(costs.cost(Pos::new(board.width(), 0)), None);

        let empty = Board::new(board.width(), board.height()).unwrap();
        let costs = Field::new(&empty, side, to, options);
        // A single column of triangles falls apart.
        if board.width() == 1 && options.moves == Moves::Triangle {
            continue;
        }
        assert!(
            empty
                .positions()
                .all(|pos| costs.cost(pos) == Some(estimate(&options.exact(), pos, to)))
        );
    }
}

/// A line's cost, by clipping it against every tile. Panics if it crosses a wall or touches a
/// forbidden corner.
fn clip(board: &Board, from: Pos, to: Pos, corners: Corners) -> f64 {
    let dx = f64::from(to.x) - f64::from(from.x);
    let dy = f64::from(to.y) - f64::from(from.y);
    let within = |tile: u32, start: u32, change: f64| {
        let [a, b] = [-0.5, 0.5].map(|edge| (f64::from(tile) + edge - f64::from(start)) / change);
        (a.min(b).max(0.0), a.max(b).min(1.0))
    };
    let mut cost = 0.0;
    let mut touched = Vec::new();
    for pos in board.positions() {
        let (enters_column, leaves_column) = within(pos.x, from.x, dx);
        let (enters_row, leaves_row) = within(pos.y, from.y, dy);
        let enters = enters_column.max(enters_row);
        let leaves = leaves_column.min(leaves_row);
        if leaves - enters > 1e-9 {
            cost += (leaves - enters)
                * dx.hypot(dy)
                * f64::from(board.tile(pos).cost().expect("not a wall"));
        } else if leaves - enters > -1e-9 && board.tile(pos).is_blocked() {
            let pinched = touched
                .iter()
                .any(|other: &f64| (other - enters).abs() < 1e-9);
            assert!(corners == Corners::Always || (corners == Corners::One && !pinched));
            touched.push(enters);
        }
    }
    cost
}

#[test]
fn smoothed_lines_clip_no_wall_and_cost_no_more() {
    let mut shortcuts = 0;
    for case in cases(3000, 20).filter(|case| case.options.smooth) {
        let Outcome {
            path, waypoints, ..
        } = case.search().finish();
        let waypoints = waypoints.unwrap();
        assert_eq!(
            (waypoints.first(), waypoints.last()),
            (path.first(), path.last())
        );
        let line = |from, to| clip(&case.board, from, to, case.options.corners);
        for pair in waypoints.windows(2) {
            let [from, to] =
                [0, 1].map(|end| path.iter().position(|pos| *pos == pair[end]).unwrap());
            let stretch: f64 = path[from..=to]
                .windows(2)
                .map(|step| line(step[0], step[1]))
                .sum();
            assert!(line(pair[0], pair[1]) <= stretch + 1e-7);
            shortcuts += usize::from(line(pair[0], pair[1]) < stretch - 1e-7);
        }
    }
    assert!(shortcuts > 300, "{shortcuts}");
}
