//! A starting point for your own A*. It reads the board and prints the path; you write `search`.
//!
//! Check it with: `rustc --edition 2021 astar.rs && catstar check -- ./astar`
//!
//! With diagonals: `catstar check --moves 8 -- ./astar 8`
//!
//! It also reads the boards of `--terrain` and the graphs of `--graph`.
//! To watch your search in the game, print `expand` and the name of each place as you close it.

use std::{env, f64::consts::SQRT_2, io};

const STRAIGHT_STEPS: [(i32, i32); 4] = [(0, -1), (-1, 0), (0, 1), (1, 0)];
const DIAGONAL_STEPS: [(i32, i32); 4] = [(-1, -1), (1, -1), (-1, 1), (1, 1)];

/// What to search. A place is a tile or a node, and places are numbered from 0.
#[derive(Default)]
pub struct Problem {
    pub start: usize,
    pub goal: usize,
    /// For each place, the places that one move leads to, each with the cost of that move.
    pub moves: Vec<Vec<(usize, f64)>>,
    /// For each place, an estimate of the cost from there to the goal. It is never too high.
    pub h: Vec<f64>,
    /// For each place, how it is printed.
    pub names: Vec<String>,
}

/// A cheapest path from `problem.start` to `problem.goal`, with both in it, or `None` if there is none.
fn search(problem: &Problem) -> Option<Vec<usize>> {
    todo!("write your search here: {} places", problem.h.len())
}

// You do not need to change anything below this line.

/// Reads lines such as `from A`, `to B`, `h A 3` and `edge A B 5`.
fn read_graph(lines: &[&str]) -> Problem {
    let lines: Vec<Vec<&str>> = lines.iter().map(|line| line.split(' ').collect()).collect();
    let mut problem = Problem::default();
    // Every node has an `h` line, so those lines give the nodes their numbers.
    for words in &lines {
        if let ["h", name, h] = words[..] {
            problem.names.push(name.to_owned());
            problem.h.push(h.parse().expect("an h is a number"));
            problem.moves.push(Vec::new());
        }
    }
    let place = |name: &str| {
        let found = problem.names.iter().position(|known| known == name);
        found.expect("each node has an h")
    };
    for words in &lines {
        match words[..] {
            ["from", name] => problem.start = place(name),
            ["to", name] => problem.goal = place(name),
            ["edge", from, to, cost] => {
                let cost = cost.parse().expect("a cost is a number");
                problem.moves[place(from)].push((place(to), cost));
            }
            _ => {}
        }
    }
    problem
}

/// Reads rows of `.` (floor), `#` (wall), `2` to `9` (terrain), `C` (the start) and `B` (the goal).
fn read_board(rows: &[&str], diagonals: bool) -> Problem {
    let tiles = rows.concat();
    let mut problem = Problem {
        start: tiles.find('C').expect("there is a cat"),
        goal: tiles.find('B').expect("there is a bone"),
        ..Problem::default()
    };
    let width = rows[0].len() as i32;
    let goal_x = problem.goal as i32 % width;
    let goal_y = problem.goal as i32 / width;
    let mut steps = STRAIGHT_STEPS.to_vec();
    if diagonals {
        steps.extend(DIAGONAL_STEPS);
    }

    for y in 0..rows.len() as i32 {
        for x in 0..width {
            let mut moves = Vec::new();
            for &(dx, dy) in &steps {
                if let Some(cost) = step_cost(rows, x, y, dx, dy) {
                    let to = (y + dy) * width + (x + dx);
                    moves.push((to as usize, cost));
                }
            }
            problem.moves.push(moves);
            problem.h.push(estimate(x - goal_x, y - goal_y, diagonals));
            problem.names.push(format!("{x},{y}"));
        }
    }
    problem
}

/// What it costs to step from (x, y) to (x + dx, y + dy), or `None` if that is not allowed.
fn step_cost(rows: &[&str], x: i32, y: i32, dx: i32, dy: i32) -> Option<f64> {
    // A diagonal step may not cut a corner, so the two tiles beside it must be free too.
    entry_cost(rows, x + dx, y)?;
    entry_cost(rows, x, y + dy)?;
    let length = if dx != 0 && dy != 0 { SQRT_2 } else { 1.0 };
    Some(length * entry_cost(rows, x + dx, y + dy)?)
}

/// What it costs to enter a tile, or `None` if it is a wall or off the board.
fn entry_cost(rows: &[&str], x: i32, y: i32) -> Option<f64> {
    let row = rows.get(usize::try_from(y).ok()?)?;
    match row.chars().nth(usize::try_from(x).ok()?)? {
        '#' => None,
        tile => Some(f64::from(tile.to_digit(10).unwrap_or(1))),
    }
}

/// The cost of going `dx` columns and `dy` rows on an empty board.
fn estimate(dx: i32, dy: i32, diagonals: bool) -> f64 {
    let columns = f64::from(dx.abs());
    let rows = f64::from(dy.abs());
    if diagonals {
        // Each diagonal step replaces two straight ones.
        columns + rows - (2.0 - SQRT_2) * columns.min(rows)
    } else {
        columns + rows
    }
}

fn main() {
    let input = io::read_to_string(io::stdin()).expect("the board is text");
    let lines: Vec<&str> = input.lines().collect();
    let diagonals = env::args().nth(1).is_some_and(|moves| moves == "8");
    let problem = if input.starts_with("from") {
        read_graph(&lines)
    } else {
        read_board(&lines, diagonals)
    };
    let Some(path) = search(&problem) else {
        println!("no path");
        return;
    };
    let mut names = Vec::new();
    for place in path {
        names.push(problem.names[place].as_str());
    }
    println!("{}", names.join(" "));
}
