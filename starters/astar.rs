//! Write `search`, then: `rustc --edition 2021 astar.rs && catstar check -- ./astar`
//!
//! For diagonals: `catstar check --moves 8 -- ./astar 8`. It also reads what `--terrain` and `--graph` give it.

use std::{env, f64::consts::SQRT_2, io};

/// Places are numbered from 0.
#[derive(Default)]
pub struct Problem {
    pub start: usize,
    pub goal: usize,
    /// Where each place leads, and what going there costs.
    pub moves: Vec<Vec<(usize, f64)>>,
    /// A guess at the cost from each place to the goal, never too high.
    pub h: Vec<f64>,
    pub names: Vec<String>,
}

/// A cheapest path from `problem.start` to `problem.goal`, with both in it, or `None` if there is none.
fn search(problem: &Problem) -> Option<Vec<usize>> {
    todo!(
        "write your search here, over {} places",
        problem.moves.len()
    )
}

fn read_graph(lines: &[&str]) -> Problem {
    let lines: Vec<Vec<&str>> = lines.iter().map(|line| line.split(' ').collect()).collect();
    let of_kind = |kind: &'static str| lines.iter().filter(move |words| words[0] == kind);
    let names: Vec<String> = of_kind("h").map(|words| words[1].into()).collect();
    let place = |name: &str| {
        names
            .iter()
            .position(|known| known == name)
            .expect("each node has an h")
    };
    let mut moves = vec![Vec::new(); names.len()];
    for words in of_kind("edge") {
        moves[place(words[1])].push((
            place(words[2]),
            words[3].parse().expect("a cost is a number"),
        ));
    }
    let h = of_kind("h")
        .map(|words| words[2].parse().expect("an h is a number"))
        .collect();
    Problem {
        start: place(lines[0][1]),
        goal: place(lines[1][1]),
        moves,
        h,
        names,
    }
}

fn read_board(rows: &[&str], diagonals: bool) -> Problem {
    let (tiles, width) = (rows.concat(), rows[0].len() as i32);
    let ground = |x: i32, y: i32| {
        let tile = rows
            .get(usize::try_from(y).ok()?)?
            .chars()
            .nth(usize::try_from(x).ok()?)?;
        (tile != '#').then(|| f64::from(tile.to_digit(10).unwrap_or(1)))
    };
    let [start, goal] = ['C', 'B'].map(|end| tiles.find(end).expect("there are a cat and a bone"));
    let steps = [
        (0, -1),
        (-1, 0),
        (0, 1),
        (1, 0),
        (-1, -1),
        (1, -1),
        (-1, 1),
        (1, 1),
    ];
    let mut problem = Problem {
        start,
        goal,
        ..Problem::default()
    };
    for (x, y) in (0..tiles.len() as i32).map(|place| (place % width, place / width)) {
        let step = |&(dx, dy): &(i32, i32)| {
            // A diagonal step may not cut a corner.
            ground(x + dx, y).and(ground(x, y + dy))?;
            let length = if dx != 0 && dy != 0 { SQRT_2 } else { 1.0 };
            Some((
                ((y + dy) * width + x + dx) as usize,
                length * ground(x + dx, y + dy)?,
            ))
        };
        let [across, down] =
            [x - goal as i32 % width, y - goal as i32 / width].map(|gap| f64::from(gap.abs()));
        problem.moves.push(
            steps[..if diagonals { 8 } else { 4 }]
                .iter()
                .filter_map(step)
                .collect(),
        );
        problem.h.push(
            across + down
                - if diagonals {
                    (2.0 - SQRT_2) * across.min(down)
                } else {
                    0.0
                },
        );
        problem.names.push(format!("{x},{y}"));
    }
    problem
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
    match search(&problem) {
        Some(path) => println!(
            "{}",
            path.iter()
                .map(|place| &*problem.names[*place])
                .collect::<Vec<_>>()
                .join(" ")
        ),
        None => println!("no path"),
    }
}
