//! The boards to try: awkward little ones, ones on which each known flaw goes astray, and others by chance. They are
//! seeded, so everyone gets the same.

use rayon::prelude::*;

use super::Trial;
use crate::{
    Board, Link, Moves, Pos, Tile,
    board::dice::Dice,
    teach::{Estimate, Flaw, Habit, Problem, Tie, give_misleading_estimates},
};

/// Edges of the board, no way, and one step. Each is also tried with its rows as columns.
const AWKWARD: [&str; 9] = [
    "CB",
    "B..C",
    "C../..B",
    "C#B",
    "C#B/.#./...",
    "C#/.B",
    "C#/#B",
    ".#C/B#./...",
    "..#./C.#B/..#.",
];
const AWKWARD_GRAPHS: [&str; 4] = [
    "A -> B 1",
    "B -> A 1",
    "A -> C 1\nC -> A 1\nB -> C 1",
    "A -> C 3\nC -> B 3\nB -> A 1",
];
/// How many boards are drawn, and how many of them are kept for each flaw, and by chance.
const DRAWN: u64 = 1000;
const KEPT_FOR_A_FLAW: usize = 7;
const KEPT_BY_CHANCE: usize = 12;

/// What the program is meant to cope with.
#[derive(Clone, Copy)]
pub(crate) struct Course {
    pub moves: Moves,
    pub terrain: bool,
    pub graph: bool,
}

impl Course {
    pub(super) fn draw_boards(self) -> Vec<Trial> {
        (0..DRAWN)
            .into_par_iter()
            .filter_map(|seed| self.draw(seed))
            .collect()
    }

    /// Smallest first.
    pub(super) fn suite(self, drawn: &[Trial]) -> Vec<Trial> {
        let problems: Vec<_> = drawn
            .par_iter()
            .map(|trial| Problem::new(&trial.map))
            .collect();
        let traps = |flaw: Flaw| {
            let habits = || {
                Tie::ALL.into_iter().zip(0..).map(|(tie, order)| Habit {
                    estimate: Estimate::Usual,
                    tie,
                    order,
                })
            };
            let fooled = |(trial, problem): (&Trial, &Problem)| -> Vec<bool> {
                habits()
                    .map(|habit| problem.cost_found(flaw, habit) != trial.cheapest)
                    .collect()
            };
            best_traps(&drawn.iter().zip(&problems).map(fooled).collect::<Vec<_>>())
        };
        let mut kept: Vec<usize> = Flaw::all_for(&drawn[0].map, self.terrain)
            .into_par_iter()
            .flat_map(traps)
            .collect();
        kept.extend(0..KEPT_BY_CHANCE);
        kept.sort_unstable();
        kept.dedup();
        let mut suite = self.awkward();
        suite.extend(kept.into_iter().map(|index| drawn[index].clone()));
        suite.sort_by_key(Trial::size);
        suite
    }

    fn awkward(self) -> Vec<Trial> {
        let turned = |board: &Board| {
            let flip = |pos: Pos| Pos::new(pos.y, pos.x);
            let mut turned =
                Board::from_fn(board.height(), board.width(), |pos| board.tile(flip(pos))).ok()?;
            turned.set_cat(board.cat().map(flip));
            turned.set_bones(board.bones().iter().copied().map(flip));
            Some(turned)
        };
        let boards: Vec<Board> = if self.graph {
            let read = |edges| {
                format!("from: A\nto: B\n{edges}")
                    .parse()
                    .ok()
                    .map(|map: crate::Map| map.board)
            };
            AWKWARD_GRAPHS.into_iter().filter_map(read).collect()
        } else {
            let boards = AWKWARD
                .iter()
                .filter_map(|rows| Board::from_rows(&rows.split('/').collect::<Vec<_>>()).ok());
            boards
                .flat_map(|board| [turned(&board), Some(board)])
                .flatten()
                .collect()
        };
        boards
            .into_iter()
            .filter_map(|board| Trial::new(board, self.moves))
            .collect()
    }

    fn draw(self, seed: u64) -> Option<Trial> {
        let dice = &mut Dice::new(seed);
        Trial::new(
            if self.graph {
                graph(dice)
            } else {
                self.tiles(dice)
            }?,
            self.moves,
        )
    }

    fn tiles(self, dice: &mut Dice) -> Option<Board> {
        let longest = [6, 9, 12, 18][dice.below(4) as usize];
        let (width, height) = (longest - dice.below(3), longest - dice.below(4));
        let (walls, rough) = (
            0.1 + 0.05 * f64::from(dice.below(5)),
            [0.15, 0.4, 0.8][dice.below(3) as usize],
        );
        let dearest = [2, 4, 8][dice.below(3) as usize];
        let tile = |_| match (dice.chance(walls), self.terrain && dice.chance(rough)) {
            (true, _) => Tile::Wall,
            (_, true) => Tile::Rough(2 + dice.below(dearest) as u8),
            _ => Tile::Floor,
        };
        let mut board = Board::from_fn(width, height, tile).ok()?;
        // Far apart, since it takes a long way to go wrong.
        let mut ends =
            [0, width - 2].map(|left| Pos::new(left + dice.below(2), dice.below(height)));
        ends.rotate_left(dice.below(2) as usize);
        for end in ends {
            board.set(end, Tile::Floor);
        }
        board.set_cat(Some(ends[0]));
        board.set_bones([ends[1]]);
        Some(board)
    }
}

/// Names are letters and costs whole numbers, so that any way of reading them will do.
fn graph(dice: &mut Dice) -> Option<Board> {
    let count = 4 + dice.below(9);
    let mut graph = Board::graph(('A'..='Z').take(count as usize).map(String::from)).ok()?;
    let (mut edges, dearest) = (Vec::<Link>::new(), [5, 9, 20][dice.below(3) as usize]);
    for _ in 0..count * (2 + dice.below(2)) {
        let [from, to] = [(); 2].map(|()| Pos::new(dice.below(count), 0));
        if from != to && !edges.iter().any(|edge| edge.joins(from, to)) {
            edges.push(Link {
                one_way: dice.chance(0.3),
                ..Link::both_ways(from, to, (1 + dice.below(dearest)).into())
            });
        }
    }
    let [cat, bone] = [(); 2].map(|()| Pos::new(dice.below(count), 0));
    graph.set_links(edges).ok()?;
    give_misleading_estimates(&mut graph, bone, dearest / 2, dice)?;
    graph.set_cat(Some(cat));
    graph.set_bones([bone]);
    Some(graph)
}

/// Given which habits each board fools, picks those that fool the most, favouring habits that have so far got away.
fn best_traps(fooled: &[Vec<bool>]) -> Vec<usize> {
    let (mut picked, mut worth) = (Vec::new(), [64; Tie::ALL.len()]);
    for _ in 0..KEPT_FOR_A_FLAW {
        let score = |board: &usize| {
            fooled[*board]
                .iter()
                .zip(worth)
                .map(|(is, worth)| u32::from(*is) * worth)
                .sum::<u32>()
        };
        let Some(best) = (0..fooled.len())
            .filter(|it| !picked.contains(it) && score(it) > 0)
            .max_by_key(score)
        else {
            break;
        };
        worth
            .iter_mut()
            .zip(&fooled[best])
            .for_each(|(worth, is)| *worth = if *is { *worth / 4 + 1 } else { *worth });
        picked.push(best);
    }
    picked
}
