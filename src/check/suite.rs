//! Chooses the boards on which a program is tried.
//!
//! A suite has tiny edge cases, boards on which each known flaw gives a wrong cost, and a few
//! ordinary random boards. All are seeded, so everyone gets the same suite.

use rayon::prelude::*;

use super::{
    random_boards::{random_graph, random_tiles},
    trial::Trial,
};
use crate::{
    Board, Map, Moves, Pos,
    board::rng::SeededRng,
    teach::{Estimate, Flaw, Habit, Problem, TieBreak},
};

/// Paths of one step, paths along the border, and boards with no path. A `/` ends a row. Each is
/// also tried with its rows as columns.
const EDGE_CASE_BOARDS: [&str; 9] = [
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
/// The edges of graphs in which the cat is at A and the bone at B.
const EDGE_CASE_GRAPHS: [&str; 4] = [
    "A -> B 1",
    "B -> A 1",
    "A -> C 1\nC -> A 1\nB -> C 1",
    "A -> C 3\nC -> B 3\nB -> A 1",
];
/// How many random boards are made to choose from.
const POOL_SIZE: u64 = 1000;
/// How many of them are chosen to expose each flaw.
const BOARDS_PER_FLAW: usize = 7;
/// How many are taken whatever they expose, to catch mistakes that are not on our list.
const ORDINARY_BOARDS: usize = 12;

/// The kind of board that the program is meant to handle.
#[derive(Clone, Copy)]
pub(crate) struct SuiteOptions {
    pub moves: Moves,
    /// Whether tiles may cost more than 1.
    pub terrain: bool,
    /// Whether it reads graphs, and not tiles.
    pub graph: bool,
}

impl SuiteOptions {
    /// The pool of random boards from which the suite, and any later boards, are chosen.
    pub(super) fn random_trials(self) -> Vec<Trial> {
        (0..POOL_SIZE)
            .into_par_iter()
            .filter_map(|seed| self.random_trial(seed))
            .collect()
    }

    /// The boards that every program is tried on, smallest first.
    pub(super) fn suite(self, pool: &[Trial]) -> Vec<Trial> {
        let problems: Vec<Problem> = pool
            .par_iter()
            .map(|trial| Problem::new(&trial.map))
            .collect();
        let mut chosen: Vec<usize> = Flaw::all_for(&pool[0].map, self.terrain)
            .into_par_iter()
            .flat_map(|flaw| boards_that_expose(flaw, pool, &problems))
            .collect();
        chosen.extend(0..ORDINARY_BOARDS);
        chosen.sort_unstable();
        chosen.dedup();

        let mut suite = self.edge_cases();
        suite.extend(chosen.into_iter().map(|index| pool[index].clone()));
        suite.sort_by_key(Trial::size);
        suite
    }

    fn random_trial(self, seed: u64) -> Option<Trial> {
        let rng = &mut SeededRng::new(seed);
        let board = if self.graph {
            random_graph(rng)?
        } else {
            random_tiles(rng, self.terrain)?
        };
        Trial::new(board, self.moves)
    }

    fn edge_cases(self) -> Vec<Trial> {
        let boards = if self.graph {
            edge_case_graphs()
        } else {
            edge_case_boards()
        };
        boards
            .into_iter()
            .filter_map(|board| Trial::new(board, self.moves))
            .collect()
    }
}

fn edge_case_graphs() -> Vec<Board> {
    EDGE_CASE_GRAPHS
        .iter()
        .filter_map(|edges| format!("from: A\nto: B\n{edges}").parse::<Map>().ok())
        .map(|map| map.board)
        .collect()
}

fn edge_case_boards() -> Vec<Board> {
    let mut boards = Vec::new();
    for text in EDGE_CASE_BOARDS {
        let rows: Vec<&str> = text.split('/').collect();
        if let Ok(board) = Board::from_rows(&rows)
            && let Some(transposed) = transposed(&board)
        {
            boards.push(transposed);
            boards.push(board);
        }
    }
    boards
}

/// The board with its rows as columns.
fn transposed(board: &Board) -> Option<Board> {
    let swap = |pos: Pos| Pos::new(pos.y, pos.x);
    let mut transposed =
        Board::from_fn(board.height(), board.width(), |pos| board.tile(swap(pos))).ok()?;
    transposed.set_cat(board.cat().map(swap));
    transposed.set_bones(board.bones().iter().copied().map(swap));
    Some(transposed)
}

/// The indices in `pool` of the boards that best expose a flaw, however the program breaks its
/// ties.
fn boards_that_expose(flaw: Flaw, pool: &[Trial], problems: &[Problem]) -> Vec<usize> {
    let mut exposed_by_board = Vec::new();
    for (trial, problem) in pool.iter().zip(problems) {
        let mut exposed = Vec::new();
        for (order, tie) in (0..).zip(TieBreak::ALL) {
            let habit = Habit {
                estimate: Estimate::Usual,
                tie,
                order,
            };
            exposed.push(problem.cost_found(flaw, habit) != trial.cheapest);
        }
        exposed_by_board.push(exposed);
    }
    pick_covering_boards(&exposed_by_board)
}

/// Given whether each board exposes a flaw under each tie-break, greedily picks the boards that
/// expose it under the most. A tie-break counts for less each time that it is covered, so that the
/// picks cover them all.
fn pick_covering_boards(exposed_by_board: &[Vec<bool>]) -> Vec<usize> {
    const FIRST_WEIGHT: u32 = 64;
    let mut weights = [FIRST_WEIGHT; TieBreak::ALL.len()];
    let mut picked = Vec::new();
    for _ in 0..BOARDS_PER_FLAW {
        let score = |board: usize| -> u32 {
            let ties = exposed_by_board[board].iter().zip(weights);
            ties.map(|(&is_exposed, weight)| if is_exposed { weight } else { 0 })
                .sum()
        };
        let best = (0..exposed_by_board.len())
            .filter(|board| !picked.contains(board) && score(*board) > 0)
            .max_by_key(|&board| score(board));
        let Some(best) = best else {
            break;
        };
        for (weight, &is_exposed) in weights.iter_mut().zip(&exposed_by_board[best]) {
            if is_exposed {
                *weight = *weight / 4 + 1;
            }
        }
        picked.push(best);
    }
    picked
}
