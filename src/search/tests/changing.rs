//! Edits, links, rules and budgets all mixed, against a fresh search each time.

use super::{SearchCase, cases, changing_query::ChangingQuery, links::linked_cases, pick};
use crate::{Algorithm, Board, Cost, Link, Options, PathFinder, PathRules, Pos, Tile};

fn mixed_cases(count: u64) -> impl Iterator<Item = SearchCase> {
    cases(count, 16).chain(linked_cases(count / 2, 16))
}

#[test]
fn every_query_with_rules_agrees_with_a_painted_board() {
    let mut spoiled_paths = 0;
    for case in mixed_cases(300) {
        let mut query = ChangingQuery::new(&case);
        let mut old_path = vec![case.from];
        for _ in 0..6 {
            for _ in 0..3 {
                query.change();
            }
            let finder = &query.finder;
            let rules = query.rules();
            let Ok(outcome) = finder.find_path_with(case.from, &case.to, &rules) else {
                let is_blocked = |goal: &Pos| finder.board().tile(*goal).is_blocked();
                let has_bad_goal = query.stop_within == 0 && case.to.iter().any(is_blocked);
                assert!(has_bad_goal || !finder.board().fits(case.from, finder.options().cat_size));
                continue;
            };
            query.assert_is_right(&outcome);
            let best = outcome.cost_to_bone();

            let painted = query.painted();
            let is_walkable = query.walking_cost(&painted, &old_path).is_some();
            assert_eq!(finder.is_walkable(&old_path, &rules), is_walkable);
            spoiled_paths += usize::from(!is_walkable);
            if best.is_some() {
                old_path = outcome.path;
            }

            let range = finder
                .range_with(case.from, u32::MAX.into(), &rules)
                .unwrap();
            let first_goal = range.iter().find(|(pos, _)| query.is_goal(*pos));
            assert_eq!(first_goal.map(|(_, cost)| *cost), best);

            // A field has no start, so it frees no tiles for a big unit, and no forbidden ground.
            let forbids_ground = query.costs.iter().any(|(_, cost)| *cost == 0);
            if !forbids_ground && (finder.options().cat_size == 1 || query.units.is_empty()) {
                assert_eq!(
                    finder.field_with(&case.to, &rules).unwrap().cost(case.from),
                    best
                );
            }
        }
    }
    assert!(spoiled_paths > 30, "{spoiled_paths}");
}

#[test]
fn a_request_keeps_to_its_budget_and_is_right_whenever_it_answers() {
    let mut repaired = 0;
    for case in mixed_cases(400) {
        let mut query = ChangingQuery::new(&case);
        let Ok(mut request) = query
            .finder
            .request_with(case.from, &case.to, &query.rules())
        else {
            continue;
        };
        let is_watched = case.seed % 7 == 0;
        for turn in 0..24 {
            let budget = if turn % 12 == 11 {
                u64::MAX
            } else {
                pick(&mut query.rng, &[0, 1, 5, 20])
            };
            let finder = &query.finder;
            let used_before = request.expanded();
            let answer = if is_watched {
                finder.watch(&mut request, budget, &mut ())
            } else {
                finder.advance(&mut request, budget)
            };
            let may_be_overdue = !is_watched && turn >= 7 && matches!(answer, Ok(Some(_)));
            assert!(request.expanded() - used_before <= budget || may_be_overdue);
            let fresh = finder.find_path_with(case.from, &case.to, &query.rules());
            match answer {
                Ok(None) => assert!(budget != u64::MAX && fresh.is_ok()),
                Ok(Some(outcome)) => {
                    query.assert_is_right(&outcome);
                    let fresh = fresh.unwrap();
                    // With `closest`, this is the cost to the nearest tile.
                    assert_eq!(outcome.cost, fresh.cost);
                    repaired += usize::from(outcome.expanded != fresh.expanded);
                }
                Err(error) => assert_eq!(Err(error), fresh),
            }
            for _ in 0..pick(&mut query.rng, &[0, 1, 1, 4]) {
                query.change();
            }
            request.set_rules(&query.rules());
        }
    }
    assert!(repaired > 300, "{repaired}");
}

/// What happens to the board in the frame of this number.
type EditsInFrame<'a> = &'a dyn Fn(&mut PathFinder, u32);

/// Two halls, joined by a door near the start and by a gap at the far end of their wall.
fn two_halls(algorithm: Algorithm) -> PathFinder {
    let board = Board::from_fn(60, 40, |pos| match (pos.x, pos.y) {
        (3, 2) => Tile::Door,
        (3, 0..38) | (50, 2..) => Tile::Wall,
        _ => Tile::Floor,
    });
    let options = Options {
        algorithm,
        ..Options::default()
    };
    PathFinder::new(board.unwrap(), &options).unwrap()
}

#[test]
fn a_request_of_40_frames_ends_within_120_whatever_keeps_changing() {
    let from = Pos::new(0, 0);
    let to = [Pos::new(59, 39)];
    let door = |finder: &mut PathFinder, frame: u32| {
        finder.set(Pos::new(3, 2), [Tile::Wall, Tile::Door][frame as usize % 2]);
    };
    let scatter = |frame: u32| Pos::new(4 + frame * 17 % 45, frame * 7 % 40);
    let mud = |finder: &mut PathFinder, frame| finder.set(scatter(frame), Tile::Swamp);
    let walls = |finder: &mut PathFinder, frame| {
        let link = Link::both_ways(Pos::new(10, 30), Pos::new(20, 5), 3.into());
        finder.set_links([link]).unwrap();
        finder.set(scatter(frame), Tile::Floor);
        finder.set(scatter(frame + 1), Tile::Wall);
    };
    let all = |finder: &mut PathFinder, frame| {
        door(finder, frame);
        mud(finder, frame);
    };
    let disturbances: [EditsInFrame; 4] = [&door, &mud, &walls, &all];
    for algorithm in [
        Algorithm::AStar,
        Algorithm::Dijkstra,
        Algorithm::Bidirectional,
    ] {
        for (index, disturb) in disturbances.iter().enumerate() {
            let mut finder = two_halls(algorithm);
            let budget = finder.find_path(from, &to).unwrap().expanded.div_ceil(40);
            let mut request = finder.request(from, &to).unwrap();
            let outcome = (0..120).find_map(|frame| {
                disturb(&mut finder, frame);
                finder.advance(&mut request, budget).unwrap()
            });
            let best = finder.find_path(from, &to).unwrap().cost;
            assert_eq!(
                outcome.map(|outcome| outcome.cost),
                Some(best),
                "{algorithm} {index}"
            );
        }
    }
}

#[test]
fn an_edit_to_a_graph_costs_a_request_nothing_unless_it_has_come_that_far() {
    let mut graph = Board::graph((0..20).map(|node| format!("n{node:02}"))).unwrap();
    let node = |index| Pos::new(index, 0);
    let chain = |last_cost: u32| {
        (0..19).map(move |at| {
            let cost = if at == 18 { last_cost } else { 1 };
            Link::both_ways(node(at), node(at + 1), cost.into())
        })
    };
    graph.set_links(chain(1)).unwrap();
    let mut finder = PathFinder::new(graph, &Options::default()).unwrap();
    let mut request = finder.request(node(0), &[node(19)]).unwrap();
    for last_cost in 2..12 {
        assert_eq!(finder.watch(&mut request, 1, &mut ()), Ok(None));
        finder.set_links(chain(last_cost)).unwrap();
    }
    let outcome = finder.watch(&mut request, 99, &mut ()).unwrap().unwrap();
    assert_eq!((outcome.cost, request.expanded()), (Some(29.into()), 20));
}

#[test]
fn many_links_leave_every_path_the_cheapest() {
    for case in cases(150, 40) {
        let mut query = ChangingQuery::new(&case);
        let mut links = Vec::new();
        for _ in 0..60 {
            let link = Link::one_way(query.anywhere(), query.anywhere(), 2.into());
            links.extend((link.from != link.to).then_some(link));
        }
        query.finder.set_links(links).unwrap();
        if let Ok(outcome) = query
            .finder
            .find_path_with(case.from, &case.to, &query.rules())
        {
            query.assert_is_right(&outcome);
        }
    }
}

#[test]
fn rules_that_mean_nothing_are_refused_and_none_outlives_its_query() {
    let finder = two_halls(Algorithm::Jps);
    let from = Pos::new(0, 0);
    let to = [Pos::new(5, 2)];
    let ghost = PathRules::default().cost(Tile::Wall, 1);
    let refusal = finder.find_path_with(from, &to, &ghost).unwrap_err();
    assert_eq!(refusal.to_string(), "a blocked tile cannot be given a cost");

    let far_away = Pos::new(u32::MAX, u32::MAX);
    let no_doors = PathRules::default().forbid(Tile::Door).avoid([far_away]);
    let cost = |rules: &PathRules| finder.find_path_with(from, &to, rules).unwrap().cost;
    assert_eq!(cost(&no_doors), Some(79.into()));
    assert_eq!(finder.find_path(from, &to).unwrap().cost, Some(7.into()));
    assert_eq!(
        cost(&no_doors.clone().stop_within(u32::MAX)),
        Some(Cost::ZERO)
    );
    assert!(finder.field_with(&to, &no_doors).is_ok());
    for path in [&[][..], &[far_away], &[from, far_away], &[from, from]] {
        assert!(!finder.is_walkable(path, &no_doors));
    }
}
