//! A student's A*, right or wrong: `student MOVES STYLE MISTAKE < board-or-graph`
//!
//! Style 0: a plain list, scanned, newest first on ties, Manhattan or octile H; prints one point a line.
//! Style 1: a heap with stale entries, highest index first on ties, Euclidean H; prints JSON.
//! Style 2: a list kept sorted, oldest first on ties, Manhattan or Chebyshev H; prints debug lines, then the path.

use std::{cmp::Reverse, collections::BinaryHeap, env, io};

/// Costs are whole billionths, because a `BinaryHeap` cannot order floats.
fn fixed(cost: f64) -> u64 {
    (cost * 1e9).round() as u64
}

#[derive(Default)]
struct Problem {
    start: usize,
    goal: usize,
    names: Vec<String>,
    h: Vec<u64>,
    edges: Vec<Vec<(usize, u64)>>,
}

fn read_board(text: &str, diagonals: bool, style: usize, mistake: &str) -> Problem {
    let tiles = text.split_whitespace().collect::<String>().into_bytes();
    let width = text.lines().next().unwrap().len() as i32;
    let size = tiles.len() as i32;
    let find = |letter| tiles.iter().position(|&tile| tile == letter).unwrap();
    let mut problem = Problem {
        start: find(b'C'),
        goal: find(b'B'),
        ..Problem::default()
    };
    let free = |x: i32, y: i32| {
        // With only the flat index checked, the end of one row touches the start of the next.
        let inside = (0..size).contains(&(y * width + x))
            && (mistake == "wraps-round" || (0..width).contains(&x));
        inside && tiles[(y * width + x) as usize] != b'#'
    };
    let mut steps = [
        (-1, 0),
        (1, 0),
        (0, -1),
        (0, 1),
        (-1, -1),
        (1, -1),
        (-1, 1),
        (1, 1),
    ];
    steps.rotate_left(3 * style);
    for (x, y) in (0..size).map(|i| (i % width, i / width)) {
        let (a, b) = if mistake == "swaps-x-y" {
            (y, x)
        } else {
            (x, y)
        };
        problem.names.push(
            [
                format!("x={a} y={b}"),
                format!("[{a},{b}]"),
                format!("({a}; {b})"),
            ][style]
                .clone(),
        );
        let dx = (x - problem.goal as i32 % width).abs() as f64;
        let dy = (y - problem.goal as i32 / width).abs() as f64;
        problem.h.push(fixed(match (mistake, style) {
            ("overestimates", 0) => dx * dx + dy * dy,
            ("overestimates", 1) => 1.5 * (dx + dy),
            ("overestimates", _) => 3.0 * dx.max(dy),
            (_, 1) => dx.hypot(dy),
            _ if !diagonals => dx + dy,
            (_, 0) => dx.max(dy) + (2f64.sqrt() - 1.0) * dx.min(dy),
            _ => dx.max(dy),
        }));
        let mut edges = Vec::new();
        for (dx, dy) in steps {
            let across = free(x + dx, y);
            let along = free(x, y + dy);
            let clear = if mistake == "cuts-corners" {
                [true, across, across || along][style]
            } else {
                across && along
            };
            if free(x + dx, y + dy) && (dx * dy == 0 || diagonals && clear) {
                let near = ((y + dy) * width + x + dx) as usize;
                let cost = match (tiles[near] as char).to_digit(10) {
                    Some(digit) if mistake != "ignores-terrain" => digit,
                    _ => 1,
                };
                edges.push((near, cost as u64 * fixed((dx as f64).hypot(dy as f64))));
            }
        }
        problem.edges.push(edges);
    }
    problem
}

fn read_graph(text: &str, style: usize, mistake: &str) -> Problem {
    let lines: Vec<Vec<&str>> = text
        .lines()
        .map(|line| line.split_whitespace().collect())
        .collect();
    let nodes: Vec<_> = lines
        .iter()
        .filter(|words| words.first() == Some(&"h"))
        .collect();
    let index = |name| nodes.iter().position(|words| words[1] == name).unwrap();
    let mut problem = Problem {
        start: index(lines[0][1]),
        goal: index(lines[1][1]),
        ..Problem::default()
    };
    for words in &nodes {
        let h: f64 = words[2].parse().unwrap();
        problem.h.push(fixed(if mistake == "overestimates" {
            [h * h, 1.5 * h, 3.0 * h][style]
        } else {
            h
        }));
        problem.names.push(if style == 1 {
            format!("{:?}", words[1])
        } else {
            words[1].into()
        });
        problem.edges.push(Vec::new());
    }
    for words in lines.iter().filter(|words| words.first() == Some(&"edge")) {
        let cost = if mistake == "ignores-terrain" {
            1.0
        } else {
            words[3].parse().unwrap()
        };
        problem.edges[index(words[1])].push((index(words[2]), fixed(cost)));
    }
    problem
}

/// Returns each node's parent, once the goal is reached.
fn search(problem: &Problem, style: usize, mistake: &str) -> Option<Vec<Option<usize>>> {
    let count = problem.h.len();
    let mut g = vec![u64::MAX; count];
    let mut parent = vec![None; count];
    let mut closed = vec![false; count];
    let mut list = vec![(0, problem.start)];
    let mut heap = BinaryHeap::from([(Reverse(0), problem.start)]);
    g[problem.start] = 0;
    while !closed[problem.goal] {
        let best = match style {
            0 => (0..list.len())
                .rev()
                .min_by_key(|&i| list[i].0)
                .map(|i| list.remove(i).1),
            1 => heap.pop().map(|(_, node)| node),
            _ => list.pop().map(|(_, node)| node),
        };
        let node = match mistake {
            "crashes" => best.unwrap(),
            "hangs" if best.is_none() => continue,
            _ => best?,
        };
        if std::mem::replace(&mut closed[node], true) {
            continue;
        }
        for &(near, cost) in &problem.edges[node] {
            let cost = match mistake {
                "adds-up-h" => cost + problem.h[node],
                _ => cost,
            };
            let better = match mistake {
                "never-improves" => g[near] == u64::MAX,
                "always-overwrites" => true,
                _ => g[node] + cost < g[near],
            };
            if closed[near] || !better {
                continue;
            }
            g[near] = g[node] + cost;
            parent[near] = Some(node);
            if near == problem.goal && mistake == "stops-on-sight" {
                return Some(parent);
            }
            let f = problem.h[near] + if mistake == "greedy" { 0 } else { g[near] };
            if style == 1 {
                heap.push((Reverse(f), near));
            } else {
                list.retain(|&(_, node)| node != near);
                let place = if style == 0 {
                    list.len()
                } else {
                    list.partition_point(|&(other_f, _)| other_f > f)
                };
                list.insert(place, (f, near));
            }
        }
    }
    Some(parent)
}

fn main() {
    let args: Vec<String> = env::args().collect();
    let diagonals = args[1] == "8";
    let style = args[2].parse().unwrap();
    let mistake = args[3].as_str();
    let text = io::read_to_string(io::stdin()).unwrap();
    let graph = text.starts_with("from");
    let problem = if graph {
        read_graph(&text, style, mistake)
    } else {
        read_board(&text, diagonals, style, mistake)
    };
    if style == 2 {
        println!(
            "[debug] {} nodes\n[debug] looking for {}",
            problem.names.len(),
            problem.names[problem.goal]
        );
    }
    let Some(parent) = search(&problem, style, mistake) else {
        println!("no path");
        return;
    };
    let mut path: Vec<_> = std::iter::successors(Some(problem.goal), |&i| parent[i])
        .map(|i| problem.names[i].as_str())
        .collect();
    if mistake != "reversed" {
        path.reverse();
    }
    match style {
        0 => println!("{}", path.join("\n")),
        1 => println!("[{}]", path.join(",")),
        _ => println!("Path: {}", path.join(" ")),
    }
}
