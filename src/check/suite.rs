//! Chooses the boards on which a program is tried.
//!
//! A suite has tiny edge cases, boards on which each known flaw gives a wrong cost, and a few
//! ordinary random boards. All are seeded, so everyone gets the same suite.

use std::sync::{Mutex, OnceLock, PoisonError};

use rayon::prelude::*;

use super::{
    conventions::MoveRules,
    random_boards::{random_graph, random_tiles},
    trial::{Trial, size_of},
};
use crate::{
    Board, Map, Pos,
    board::rng::SeededRng,
    teach::{Flaw, Habit, Problem, TieBreak},
};

/// Paths of one step, paths along the border and past corners, and boards with no path. A `/` ends a
/// row. Each is also tried with its rows as columns.
const EDGE_CASE_BOARDS: [&str; 13] = [
    "CB",
    "B..C",
    "C../..B",
    "C#B",
    "C#B/.#./...",
    "C#/.B",
    "C#/#B",
    "C.#/#.B",
    "C.#./.#../#..B",
    ".#C/B#./...",
    "..#./C.#B/..#.",
    // A squared H nearly always gives the path that greedy search gives. Here it does not.
    ".#.C#/#..../B#.../..#../....#",
    // A popular tutorial lowers an open tile's G but leaves its place in the queue. With four moves
    // that hardly ever changes the cost. Here it does, in whatever order neighbours are tried.
    "#.....###../.#...#..#../#..##.....B/..#....##../.........#./.........#./\
     ##..#.#..#./..##...#..#/..#......#./.....##.##./.....C..##.",
];
/// Boards for a search with diagonals. Each is tried turned and mirrored in every way, because a
/// slip may be in one direction only.
const DIAGONAL_BOARDS: [&str; 3] = [
    "C#/.B",
    "C#/#B",
    // The way across the room is the cheaper one unless a diagonal costs 2. Without this board, a
    // search that misses some diagonals, or whose H is dx + dy, could pass for one with that cost.
    "C........./.#......../.#......../.#......../.#......../\
     .#......../.#......../.#......../.########./........B.",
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

/// How many are looked at to find those that show what a diagonal costs.
const PROBE_POOL_SIZE: usize = 200;

/// The kind of board that the search is meant to handle.
#[derive(Clone, Copy)]
pub(crate) struct BoardKind {
    /// Whether tiles may cost more than 1.
    pub terrain: bool,
    /// Whether it reads graphs, and not tiles.
    pub graph: bool,
}

/// The random boards from which a suite, and any later boards, are chosen.
pub(super) struct BoardPool {
    pub kind: BoardKind,
    boards: Vec<Board>,
    /// Choosing boards takes thousands of searches, so each choice is kept.
    probes: OnceLock<Vec<Trial>>,
    suites: Mutex<Vec<(MoveRules, Vec<Trial>)>>,
}

impl BoardPool {
    pub fn new(kind: BoardKind) -> Self {
        let random_board = |seed| {
            let rng = &mut SeededRng::new(seed);
            if kind.graph {
                random_graph(rng)
            } else {
                random_tiles(rng, kind.terrain)
            }
        };
        let boards = (0..POOL_SIZE)
            .into_par_iter()
            .filter_map(random_board)
            .collect();
        Self {
            kind,
            boards,
            probes: OnceLock::new(),
            suites: Mutex::default(),
        }
    }

    pub fn trials(&self, rules: MoveRules) -> Vec<Trial> {
        trials_of(&self.boards, rules)
    }

    /// A few boards that show a search's conventions, smallest first.
    pub fn probes(&self) -> Vec<Trial> {
        let choose_probes = || {
            let pool = trials_of(&self.boards[..PROBE_POOL_SIZE], MoveRules::LOOSEST);
            self.choose(&pool, &[Flaw::Diagonal(1.0), Flaw::Diagonal(2.0)])
        };
        self.probes.get_or_init(choose_probes).clone()
    }

    /// The boards that a search with these rules is tried on, smallest first.
    pub fn suite(&self, rules: MoveRules) -> Vec<Trial> {
        let mut suites = self.suites.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, suite)) = suites.iter().find(|(known, _)| *known == rules) {
            return suite.clone();
        }
        let pool = self.trials(rules);
        let mut flaws = Flaw::all_for(&pool[0].map, self.kind.terrain);
        // Under these rules it is no flaw, so the whole pool would be searched in vain.
        flaws.retain(|&flaw| flaw != Flaw::Diagonal(rules.diagonal_length()));
        let mut suite = self.choose(&pool, &flaws);
        if rules.has_diagonals() && !self.kind.graph {
            suite.extend(trials_of(&diagonal_boards(), rules));
            suite.sort_by_key(|trial| size_of(&trial.map.board));
        }
        suites.push((rules, suite.clone()));
        suite
    }

    /// The edge cases, some ordinary boards, and the boards that best expose each of `flaws`.
    fn choose(&self, pool: &[Trial], flaws: &[Flaw]) -> Vec<Trial> {
        let problems: Vec<Problem> = pool
            .par_iter()
            .map(|trial| Problem::new(&trial.map))
            .collect();
        let mut chosen: Vec<usize> = flaws
            .par_iter()
            .flat_map(|&flaw| boards_that_expose(flaw, pool, &problems))
            .collect();
        chosen.extend(0..ORDINARY_BOARDS);
        chosen.sort_unstable();
        chosen.dedup();

        let edge_cases = if self.kind.graph {
            edge_case_graphs()
        } else {
            edge_case_boards()
        };
        let mut suite = trials_of(&edge_cases, MoveRules::of(&pool[0].map.options));
        suite.extend(chosen.into_iter().map(|index| pool[index].clone()));
        suite.sort_by_key(|trial| size_of(&trial.map.board));
        suite
    }
}

/// Whether the suite for the first rules exposes the flaws of a search with the second.
pub(super) fn serves_for(suite_rules: MoveRules, rules: MoveRules) -> bool {
    /// Diagonals of 1.4, √2 and 1.5 lead to nearly the same paths.
    const SMALL_DIFFERENCE: f64 = 0.2;
    suite_rules.moves == rules.moves
        && suite_rules.corners == rules.corners
        && (suite_rules.diagonal_length() - rules.diagonal_length()).abs() < SMALL_DIFFERENCE
}

fn trials_of(boards: &[Board], rules: MoveRules) -> Vec<Trial> {
    boards
        .par_iter()
        .filter_map(|board| Trial::new(board.clone(), rules.options()))
        .collect()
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

/// Some of these are the same, but no board is run twice.
fn diagonal_boards() -> Vec<Board> {
    let mut boards = Vec::new();
    for text in DIAGONAL_BOARDS {
        let upright: Vec<String> = text.split('/').map(String::from).collect();
        let mirror = |row: &String| row.chars().rev().collect();
        let mirrored: Vec<String> = upright.iter().map(mirror).collect();
        for rows in [upright, mirrored] {
            let mut rows: Vec<&str> = rows.iter().map(String::as_str).collect();
            boards.extend(Board::from_rows(&rows));
            rows.reverse();
            boards.extend(Board::from_rows(&rows));
        }
    }
    let transposes: Vec<Board> = boards.iter().filter_map(transposed).collect();
    boards.extend(transposes);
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
    let mut perfect_count = 0;
    for (trial, problem) in pool.iter().zip(problems) {
        // Most flaws soon have enough boards that expose them under every tie-break.
        if perfect_count == BOARDS_PER_FLAW {
            break;
        }
        let mut exposed = Vec::new();
        for (order, tie) in (0..).zip(TieBreak::ALL) {
            let habit = Habit {
                tie,
                order,
                ..Habit::default()
            };
            exposed.push(problem.cost_found(flaw, habit) != trial.cheapest);
        }
        if !exposed.contains(&false) {
            perfect_count += 1;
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
