//! A query whose board and rules change at random, and its right answer: that of Dijkstra on a board
//! that is built afresh, with the rules painted on to it.

use pathfinding::prelude::dijkstra;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::{SearchCase, mostly, paper::moves, pick};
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
pub struct ChangingQuery {
    pub finder: PathFinder,
    from: Pos,
    to: Vec<Pos>,
    pub units: Vec<Pos>,
    pub costs: Vec<(Tile, u8)>,
    pub stop_within: u32,
    pub rng: Pcg32,
}

impl ChangingQuery {
    /// Its options always promise the cheapest path.
    pub fn new(case: &SearchCase) -> Self {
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

    pub fn anywhere(&mut self) -> Pos {
        let board = self.finder.board();
        Pos::new(
            self.rng.random_range(0..board.width()),
            self.rng.random_range(0..board.height()),
        )
    }

    pub fn rules(&self) -> PathRules {
        let mut rules = PathRules::default().avoid(self.units.clone());
        for &(ground, cost) in &self.costs {
            rules = rules.cost(ground, cost);
        }
        rules.stop_within(self.stop_within)
    }

    pub fn change(&mut self) {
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
    pub fn painted(&self) -> Board {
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

    pub fn is_goal(&self, place: Pos) -> bool {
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

    pub fn walking_cost(&self, painted: &Board, path: &[Pos]) -> Option<Cost> {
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

    pub fn assert_is_right(&self, outcome: &Outcome) {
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
