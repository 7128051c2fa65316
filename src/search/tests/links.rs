//! Links and graphs: random ones for the other property tests, and what only they must satisfy.

use std::sync::Arc;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::{SearchCase, cases, mostly, paths::cheapest, pick};
use crate::{
    Algorithm, Board, BoardError, Closed, Cost, Heuristic, Link, Map, Options, PathFinder,
    PathRules, Pos, SearchError, Status, Tile, find_path,
    search::{HeuristicFaults, Timeline},
};

/// Boards with links and graphs, by turns.
pub fn linked_cases(count: u64, longest_side: u32) -> impl Iterator<Item = SearchCase> {
    // A column of triangles falls apart, which no estimate knows.
    cases(count, longest_side)
        .filter(|case| case.board.width() > 1)
        .map(move |mut case| {
            let rng = &mut Pcg32::seed_from_u64(!case.seed);
            if matches!(case.options.algorithm, Algorithm::Jps | Algorithm::Doors) {
                case.options.algorithm = Algorithm::AStar;
            }
            case.options.smooth = false;
            if case.seed % 2 == 0 {
                link_at_random(&mut case.board, 6, rng);
            } else {
                make_graph(&mut case, longest_side, rng);
            }
            case
        })
}

fn link_at_random(board: &mut Board, most: u32, rng: &mut Pcg32) {
    let places: Vec<Pos> = board.positions().collect();
    let one_way = pick(rng, &[0.0, 0.3, 1.0]);
    let costs = ["1", "0", "2", "3", "2.5", "7", "0.000001", "12.345678"];
    let costs = &costs[..pick(rng, &[1, 4, 8, 8])];
    for _ in 0..rng.random_range(1..=most) {
        let from = pick(rng, &places);
        let to = pick(rng, &places);
        let cost = pick(rng, costs).parse().unwrap();
        let link = Link {
            one_way: rng.random_bool(one_way),
            ..Link::both_ways(from, to, cost)
        };
        // One that is refused leaves the others as they were.
        board
            .set_links(
                board
                    .links()
                    .iter()
                    .copied()
                    .chain([link])
                    .collect::<Vec<_>>(),
            )
            .ok();
    }
}

/// Its H is exact, a share of that, admissible, or anything.
fn make_graph(case: &mut SearchCase, most_nodes: u32, rng: &mut Pcg32) {
    let count = rng.random_range(2..=most_nodes);
    let mut graph = Board::graph((0..count).map(|node| format!("n{node}"))).unwrap();
    link_at_random(&mut graph, 4 * count, rng);
    let nodes: Vec<Pos> = graph.positions().collect();
    case.from = pick(rng, &nodes);
    case.to = (0..mostly(rng, &[1, 2, 3]))
        .map(|_| pick(rng, &nodes))
        .collect();
    let kind = rng.random_range(0..5);
    for &node in &nodes {
        let truth = cheapest(&graph, node, &case.to, &case.options).map_or(40.0, Cost::to_f64);
        let share = [
            1.0,
            0.5,
            rng.random(),
            rng.random(),
            rng.random_range(0.0..1.5),
        ][kind];
        let h = truth * share + f64::from(u8::from(kind == 4 && rng.random_bool(0.1)));
        graph.set_estimate(node, h.to_string().parse().unwrap());
    }
    graph.set_bones(case.to.iter().copied());
    case.board = graph;
}

#[test]
fn the_verdict_on_h_is_that_of_the_definitions_and_decides_the_promise() {
    let mut seen = std::collections::HashMap::<_, usize>::new();
    for case in linked_cases(6000, 9).filter(|case| case.board.is_graph()) {
        let SearchCase {
            board,
            from,
            to,
            options,
            ..
        } = &case;
        let h = |node: Pos| board.estimate(node).unwrap();
        let truth = |node: Pos| cheapest(board, node, to, options);
        // Rounding is forgiven, by a millionth an edge. Examples test that, so such an H is skipped.
        let is_barely_above = |h: Cost, limit: Cost| h > limit && (h - limit).to_f64() < 1e-4;
        let edges = board.all_one_way_links();
        if edges
            .iter()
            .any(|edge| is_barely_above(h(edge.from), edge.cost + h(edge.to)))
            || board
                .positions()
                .any(|node| truth(node).is_some_and(|truth| is_barely_above(h(node), truth)))
        {
            continue;
        }
        let admissible = board
            .positions()
            .all(|node| truth(node).is_none_or(|truth| h(node) <= truth));
        let holds = |edge: Link| h(edge.from) <= edge.cost + h(edge.to);
        let consistent = board
            .links()
            .iter()
            .flat_map(|edge| edge.one_way_links())
            .all(holds)
            && to.iter().all(|bone| h(*bone) == Cost::ZERO);

        let appraisal = HeuristicFaults::new(board);
        assert_eq!(
            (appraisal.too_high.is_none(), appraisal.is_consistent()),
            (admissible, consistent)
        );
        assert!(
            appraisal
                .too_high
                .is_none_or(|(node, cost)| truth(node) == Some(cost) && h(node) > cost)
        );
        assert!(appraisal.too_steep.is_none_or(|edge| !holds(edge)));
        for closed in [Closed::Ignore, Closed::Reopen] {
            let outcome = find_path(
                board,
                *from,
                to,
                &Options {
                    closed,
                    ..Options::default()
                },
            )
            .unwrap();
            assert_eq!(
                outcome.shortest_guaranteed,
                consistent || (admissible && closed == Closed::Reopen)
            );
            let costs_more = outcome.cost > truth(*from);
            assert!(!(costs_more && outcome.shortest_guaranteed));
            *seen
                .entry((admissible, consistent, costs_more))
                .or_default() += 1;
        }
    }
    // Each kind of H came up, and both faulty kinds did give a path that costs too much.
    assert!(
        seen.len() == 5 && seen.values().all(|count| *count > 1),
        "{seen:?}"
    );
}

#[test]
fn auto_and_landmarks_promise_the_cheapest_path_over_links() {
    for case in linked_cases(1500, 12).filter(|case| !case.board.is_graph()) {
        let best = cheapest(&case.board, case.from, &case.to, &case.options);
        for algorithm in [Algorithm::AStar, Algorithm::Bidirectional] {
            for heuristic in [Heuristic::Auto, Heuristic::Landmarks] {
                let options = Options {
                    algorithm,
                    heuristic,
                    backward: case.options.backward,
                    ..case.options.exact()
                };
                let outcome = find_path(&case.board, case.from, &case.to, &options).unwrap();
                assert_eq!((outcome.cost, outcome.shortest_guaranteed), (best, true));
            }
        }
    }
}

#[test]
fn more_links_than_are_worked_out_still_give_the_cheapest_path() {
    let rng = &mut Pcg32::seed_from_u64(1);
    let mut board = Board::from_fn(90, 90, |_| {
        if rng.random_bool(0.3) {
            Tile::Wall
        } else {
            Tile::Floor
        }
    })
    .unwrap();
    let free: Vec<Pos> = board
        .positions()
        .filter(|pos| !board.tile(*pos).is_blocked())
        .collect();
    let links = free
        .iter()
        .step_by(3)
        .map(|from| Link::one_way(*from, pick(rng, &free), 9.into()));
    board
        .set_links(links.filter(|link| link.from != link.to))
        .unwrap();
    assert!(board.links().len() > 1500);
    for backward in [false, true].repeat(10) {
        let from = pick(rng, &free);
        let to = [pick(rng, &free)];
        let options = Options {
            backward,
            ..Options::default()
        };
        assert_eq!(
            find_path(&board, from, &to, &options).unwrap().cost,
            cheapest(&board, from, &to, &options)
        );
    }
}

#[test]
fn a_finder_follows_links_one_way_and_through_edits() {
    for case in linked_cases(500, 10) {
        let rng = &mut Pcg32::seed_from_u64(case.seed);
        let heuristic = if case.board.is_graph() {
            Heuristic::Zero
        } else {
            Heuristic::Landmarks
        };
        let options = Options {
            heuristic,
            ..case.options.exact()
        };
        let mut finder = PathFinder::new(case.board.clone(), &options).unwrap();
        let mut request = finder.request(case.from, &case.to).unwrap();
        let places: Vec<Pos> = case.board.positions().collect();
        for _ in 0..6 {
            finder.advance(&mut request, 2).unwrap();
            let edited = pick(rng, &places);
            if edited != case.from && !case.to.contains(&edited) {
                finder.set(edited, pick(rng, &[Tile::Wall, Tile::Floor]));
            }
        }
        let best = cheapest(finder.board(), case.from, &case.to, &options);
        assert_eq!(
            finder
                .advance(&mut request, u64::MAX)
                .unwrap()
                .unwrap()
                .cost,
            best
        );
        assert_eq!(finder.field(&case.to).unwrap().cost(case.from), best);
        assert_eq!(
            case.to.iter().any(|bone| finder.connects(case.from, *bone)),
            best.is_some()
        );
        let range = finder.range(case.from, 1000.into()).unwrap();
        assert_eq!(
            range
                .iter()
                .find(|(pos, _)| case.to.contains(pos))
                .map(|(_, cost)| *cost),
            best.filter(|cost| *cost <= 1000.into())
        );
    }
}

#[test]
fn a_big_cat_takes_a_link_only_to_where_it_fits() {
    let cost = |exit: &str| {
        let map: Map = format!("cat-size: 2\nlink: 0,0 - {exit} 3\nC.#...\n..#..B")
            .parse()
            .unwrap();
        find_path(&map.board, Pos::new(0, 0), map.board.bones(), &map.options)
            .unwrap()
            .cost
    };
    assert_eq!(["3,0", "3,1"].map(cost), [Some(4.into()), None]);
}

#[test]
fn the_longest_and_most_expensive_graph_does_not_overflow() {
    let mut graph = Board::graph((0..Board::MAX_NODES).map(|node| format!("{node:05}"))).unwrap();
    let nodes: Vec<Pos> = graph.positions().collect();
    graph
        .set_links(
            nodes
                .windows(2)
                .map(|pair| Link::both_ways(pair[0], pair[1], 1_000_000.into())),
        )
        .unwrap();
    for node in &nodes {
        graph.set_estimate(*node, u32::MAX.into());
    }
    for algorithm in [Algorithm::AStar, Algorithm::Bidirectional] {
        let options = Options {
            algorithm,
            heuristic: Heuristic::Landmarks,
            weight: 100.0,
            ..Options::default()
        };
        let search = Timeline::new(Arc::new(graph.clone()), nodes[0], &nodes[9999..], &options)
            .unwrap()
            .finished();
        let outcome = search.outcome().unwrap();
        assert_eq!(
            (outcome.status, outcome.cost.unwrap().exact()),
            (Status::Found, "9999000000".into())
        );
    }
}

#[test]
fn what_cannot_be_done_right_is_refused() {
    for text in ["link: 0,0 - 2,0\nC.B", "from: A\nto: B\nA - B 1"] {
        for (key, value) in [
            ("algorithm", "jps"),
            ("algorithm", "doors"),
            ("smooth", "true"),
        ] {
            let map: Map = format!("{key}: {value}\n{text}").parse().unwrap();
            let refusal = find_path(&map.board, Pos::new(0, 0), map.board.bones(), &map.options);
            assert!(
                matches!(refusal, Err(SearchError::Unsupported(_))),
                "{key} on {text}"
            );
        }
    }
    let mut board = Board::new(2, 1).unwrap();
    let link = |x: u32, cost: u32| Link::both_ways(Pos::new(0, 0), Pos::new(x, 0), cost.into());
    for bad in [link(0, 1), link(2, 1), link(1, 1_000_001)] {
        assert!(matches!(
            board.set_links([link(1, 1), bad]),
            Err(BoardError::Link { index: 1, .. })
        ));
    }
    assert!(matches!(
        board.set_links([link(1, 1), link(1, 2)]),
        Err(BoardError::TwoCosts {
            first: 0,
            second: 1,
            ..
        })
    ));
    assert_eq!(board.links(), []);
    assert_eq!(
        [&[" "][..], &[]].map(|names| Board::graph(names).unwrap_err()),
        [BoardError::Name, BoardError::Nodes]
    );
}

#[test]
fn closest_measures_through_a_link_to_the_bone_and_not_to_where_the_cat_may_stop() {
    let at = |x| Pos::new(x, 0);
    let mut board = Board::from_rows(&[".#....#...."]).unwrap();
    let link = Link::one_way(at(0), at(5), 1.into());
    board.set_links([link]).unwrap();
    let options = Options {
        closest: true,
        ..Options::default()
    };
    let finder = PathFinder::new(board, &options).unwrap();
    let rules = PathRules::default().stop_within(3);
    let outcome = finder.find_path_with(at(0), &[at(10)], &rules).unwrap();
    assert_eq!(outcome.path, [at(0), at(5)]);
}

#[test]
fn euclidean_leaves_a_graph_its_own_h() {
    let map: Map = "A,0,0\nB,3,4\nA,B,5".parse().unwrap();
    let mut graph = map.board;
    let [a, b] = ["A", "B"].map(|name| graph.locate(name).unwrap());
    let options = Options {
        heuristic: Heuristic::Euclidean,
        ..Options::default()
    };
    assert_eq!(options.estimated(&graph, &[b]).estimate(a), Some(5.into()));
    graph.set_estimate(a, 2.into());
    assert_eq!(options.estimated(&graph, &[b]).estimate(a), Some(2.into()));
}
