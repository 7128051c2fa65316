//! Edits, links, rules and budgets all mixed, against Dijkstra on a board that is built afresh with
//! the rules painted on to it.

use pathfinding::prelude::dijkstra;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::{SearchCase, cases, links::linked_cases, mostly, paper::moves, pick};
use crate::{
    Algorithm, Board, Cost, Heuristic, Link, Moves, Options, Outcome, PathFinder, PathRules, Pos,
    Status, Tile, board::Tiling,
};

const GROUNDS: [Tile; 5] = [
    Tile::Floor,
    Tile::Swamp,
    Tile::Lake,
    Tile::Door,
    Tile::Rough(2),
];

/// A finder, a query and its rules, in a form that can be changed at random.
struct ChangingQuery {
    finder: PathFinder,
    from: Pos,
    to: Vec<Pos>,
    units: Vec<Pos>,
    costs: Vec<(Tile, u8)>,
    stop_within: u32,
    rng: Pcg32,
}

impl ChangingQuery {
    /// Its options always promise the cheapest path.
    fn new(case: &SearchCase) -> Self {
        let mut rng = Pcg32::seed_from_u64(case.seed);
        let is_graph = case.board.is_graph();
        let is_square = case.options.tiling_on(&case.board) == Tiling::Square;
        let options = Options {
            algorithm: match case.options.algorithm {
                Algorithm::Bfs | Algorithm::Dfs | Algorithm::Greedy => Algorithm::AStar,
                exact => exact,
            },
            heuristic: if is_graph {
                Heuristic::Zero
            } else {
                mostly(&mut rng, &[Heuristic::Auto, Heuristic::Landmarks])
            },
            cat_size: if is_square {
                mostly(&mut rng, &[1, 1, 2])
            } else {
                1
            },
            backward: rng.random_bool(0.15),
            closest: case.options.closest,
            ties: case.options.ties,
            fewest_turns: rng.random_bool(0.3),
            ..case.options.exact()
        };
        let mut costs = Vec::new();
        for ground in GROUNDS {
            if !is_graph && rng.random_bool(0.1) {
                costs.push((ground, pick(&mut rng, &[0, 1, 2, 7])));
            }
        }
        let mut query = Self {
            finder: PathFinder::new(case.board.clone(), &options).unwrap(),
            from: case.from,
            to: case.to.clone(),
            units: Vec::new(),
            costs,
            stop_within: if is_graph {
                0
            } else {
                mostly(&mut rng, &[0, 0, 1, 3])
            },
            rng,
        };
        for _ in 0..mostly(&mut query.rng, &[0, 2, 8]) {
            let unit = query.anywhere();
            query.units.extend([unit, case.from]);
        }
        query
    }

    fn anywhere(&mut self) -> Pos {
        let board = self.finder.board();
        Pos::new(
            self.rng.random_range(0..board.width()),
            self.rng.random_range(0..board.height()),
        )
    }

    fn rules(&self) -> PathRules {
        let mut rules = PathRules::default().avoid(self.units.clone());
        for &(ground, cost) in &self.costs {
            rules = rules.cost(ground, cost);
        }
        rules.stop_within(self.stop_within)
    }

    fn change(&mut self) {
        let pos = self.anywhere();
        let other = self.anywhere();
        let mut links = self.finder.board().links().to_vec();
        let link_changes = if self.finder.board().is_linked() {
            4
        } else {
            20
        };
        if self.rng.random_range(0..link_changes) == 0 {
            if !links.is_empty() && self.rng.random() {
                links.swap_remove(self.rng.random_range(0..links.len()));
            } else {
                links.push(Link {
                    one_way: self.rng.random(),
                    ..Link::both_ways(pos, other, pick(&mut self.rng, &[0, 1, 4]).into())
                });
            }
            // A link that is refused leaves the others as they were.
            self.finder.set_links(links).ok();
        } else if !self.units.is_empty() && self.rng.random_bool(0.3) {
            let unit = self.rng.random_range(0..self.units.len());
            self.units[unit] = pos;
        } else if self.rng.random_bool(0.05) {
            self.finder.prepare();
        } else {
            let tile = pick(
                &mut self.rng,
                &[
                    Tile::Wall,
                    Tile::Wall,
                    Tile::Floor,
                    Tile::Floor,
                    Tile::Door,
                    Tile::Swamp,
                ],
            );
            self.finder.set(pos, tile);
        }
    }

    /// Where the cat can stand, on a new board that has the rules as walls and rough ground.
    fn painted(&self) -> Board {
        let board = self.finder.board();
        let size = self.finder.options().cat_size;
        let tile_at = |pos: Pos| {
            let tile = board.tile(pos);
            let own_cost = self.costs.iter().find(|(ground, _)| *ground == tile);
            let own_tile = own_cost.map_or(tile, |(_, cost)| Tile::Rough(*cost));
            if self.from.covers(size, pos) {
                if own_tile.is_blocked() {
                    tile
                } else {
                    own_tile
                }
            } else if self.units.contains(&pos) {
                Tile::Wall
            } else {
                own_tile
            }
        };
        let mut painted = Board::from_fn(board.width(), board.height(), tile_at).unwrap();
        painted.set_links(board.links().iter().copied()).unwrap();
        painted.places(size).clone()
    }

    fn moves_from(&self, painted: &Board, pos: Pos) -> Vec<(Pos, Cost)> {
        let board = self.finder.board();
        if !board.is_graph() {
            return moves(painted, pos, self.finder.options());
        }
        let mut edges = moves(board, pos, self.finder.options());
        edges.retain(|(next, _)| !painted.tile(*next).is_blocked());
        edges
    }

    fn is_goal(&self, place: Pos) -> bool {
        let options = self.finder.options();
        let steps = |a: Pos, b: Pos| match options.moves {
            Moves::Eight => a.chebyshev_distance(b).into(),
            _ => options.moves.tiling().steps_between(a, b),
        };
        let is_near = |pos| {
            self.to
                .iter()
                .any(|goal| steps(pos, *goal) <= self.stop_within.into())
        };
        place.covered(options.cat_size).any(is_near)
    }

    fn cheapest(&self, painted: &Board) -> Option<Cost> {
        let successors = |pos: &Pos| {
            self.moves_from(painted, *pos)
                .into_iter()
                .map(|(next, cost)| (next, cost.0))
        };
        let (_, cost) = dijkstra(&self.from, successors, |pos| self.is_goal(*pos))?;
        Some(Cost(cost))
    }

    fn walking_cost(&self, painted: &Board, path: &[Pos]) -> Option<Cost> {
        let step_cost = |pair: &[Pos]| {
            let ways = self.moves_from(painted, pair[0]).into_iter();
            ways.filter(|(next, _)| *next == pair[1])
                .map(|(_, cost)| cost)
                .min()
        };
        path.windows(2).map(step_cost).sum()
    }

    fn heading(&self, from: Pos, to: Pos) -> (i32, i32) {
        let is_hex = self.finder.options().moves == Moves::Hex;
        let across = |pos: Pos| (2 * pos.x + u32::from(is_hex) * (pos.y % 2)) as i32;
        (across(to) - across(from), to.y as i32 - from.y as i32)
    }

    fn turns(&self, path: &[Pos]) -> usize {
        let is_turn =
            |three: &&[Pos]| self.heading(three[0], three[1]) != self.heading(three[1], three[2]);
        path.windows(3).filter(is_turn).count()
    }

    /// By Dijkstra over tiles and headings, in which a turn costs far less than any step.
    fn fewest_turns(&self, painted: &Board) -> usize {
        const SCALE: u128 = 10_000;
        let successors = |&(pos, heading): &(Pos, Option<(i32, i32)>)| {
            self.moves_from(painted, pos)
                .into_iter()
                .map(move |(next, cost)| {
                    let new_heading = self.heading(pos, next);
                    let turns = heading.is_some_and(|heading| heading != new_heading);
                    (
                        (next, Some(new_heading)),
                        u128::from(cost.0) * SCALE + u128::from(turns),
                    )
                })
        };
        let (_, cost) = dijkstra(&(self.from, None), successors, |(pos, _)| {
            self.is_goal(*pos)
        })
        .unwrap();
        (cost % SCALE) as usize
    }

    fn assert_is_right(&self, outcome: &Outcome) {
        let painted = self.painted();
        let best = self.cheapest(&painted);
        assert_eq!(outcome.cost_to_bone(), best);
        assert_eq!(outcome.status == Status::NoPath, best.is_none());
        let Some(&end) = outcome.path.last() else {
            return;
        };
        assert_eq!(outcome.path[0], self.from);
        assert_eq!(self.is_goal(end), best.is_some());
        assert_eq!(self.walking_cost(&painted, &outcome.path), outcome.cost);
        assert!(self.finder.is_walkable(&outcome.path, &self.rules()));
        if self.finder.options().fewest_turns && best.is_some() && !self.finder.board().is_linked()
        {
            assert_eq!(self.turns(&outcome.path), self.fewest_turns(&painted));
        }
    }
}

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
            assert!(request.expanded() - used_before <= budget);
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
