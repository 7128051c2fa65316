//! A student's A*, right or wrong: `student MOVES HABIT MISTAKE < board-or-graph`
//!
//! Habit 0: a plain list, scanned, newest first on ties, Manhattan or octile H; prints one point a line.
//! Habit 1: a heap with stale entries, highest index first on ties, Euclidean H; prints JSON.
//! Habit 2: a list kept sorted, oldest first on ties, Manhattan or Chebyshev H; prints debug lines, then the path.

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

fn read_board(text: &str, diagonals: bool, habit: usize, mistake: &str) -> Problem {
    let tiles = text.split_whitespace().collect::<String>().into_bytes();
    let (width, size) = (
        text.lines().next().unwrap().len() as i32,
        tiles.len() as i32,
    );
    let find = |letter| tiles.iter().position(|&tile| tile == letter).unwrap();
    let mut p = Problem {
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
    steps.rotate_left(3 * habit);
    for (x, y) in (0..size).map(|i| (i % width, i / width)) {
        let (a, b) = if mistake == "swaps-x-y" {
            (y, x)
        } else {
            (x, y)
        };
        p.names.push(
            [
                format!("x={a} y={b}"),
                format!("[{a},{b}]"),
                format!("({a}; {b})"),
            ][habit]
                .clone(),
        );
        let (dx, dy) = (
            (x - p.goal as i32 % width).abs() as f64,
            (y - p.goal as i32 / width).abs() as f64,
        );
        p.h.push(fixed(match (mistake, habit) {
            ("overestimates", 0) => dx * dx + dy * dy,
            ("overestimates", 1) => 1.5 * (dx + dy),
            ("overestimates", _) => 3.0 * dx.max(dy),
            (_, 1) => dx.hypot(dy),
            _ if !diagonals => dx + dy,
            (_, 0) => dx.max(dy) + (2f64.sqrt() - 1.0) * dx.min(dy),
            _ => dx.max(dy),
        }));
        let step = |&(dx, dy): &(i32, i32)| {
            let (across, along) = (free(x + dx, y), free(x, y + dy));
            let clear = if mistake == "cuts-corners" {
                [true, across, across || along][habit]
            } else {
                across && along
            };
            (free(x + dx, y + dy) && (dx * dy == 0 || diagonals && clear)).then(|| {
                let near = ((y + dy) * width + x + dx) as usize;
                let cost = (tiles[near] as char)
                    .to_digit(10)
                    .filter(|_| mistake != "ignores-terrain")
                    .unwrap_or(1);
                (near, cost as u64 * fixed((dx as f64).hypot(dy as f64)))
            })
        };
        p.edges.push(steps.iter().filter_map(step).collect());
    }
    p
}

fn read_graph(text: &str, habit: usize, mistake: &str) -> Problem {
    let lines: Vec<Vec<&str>> = text
        .lines()
        .map(|line| line.split_whitespace().collect())
        .collect();
    let nodes: Vec<_> = lines
        .iter()
        .filter(|words| words.first() == Some(&"h"))
        .collect();
    let index = |name| nodes.iter().position(|words| words[1] == name).unwrap();
    let mut p = Problem {
        start: index(lines[0][1]),
        goal: index(lines[1][1]),
        ..Problem::default()
    };
    for words in &nodes {
        let h: f64 = words[2].parse().unwrap();
        p.h.push(fixed(if mistake == "overestimates" {
            [h * h, 1.5 * h, 3.0 * h][habit]
        } else {
            h
        }));
        p.names.push(if habit == 1 {
            format!("{:?}", words[1])
        } else {
            words[1].into()
        });
        p.edges.push(Vec::new());
    }
    for words in lines.iter().filter(|words| words.first() == Some(&"edge")) {
        let cost = if mistake == "ignores-terrain" {
            1.0
        } else {
            words[3].parse().unwrap()
        };
        p.edges[index(words[1])].push((index(words[2]), fixed(cost)));
    }
    p
}

/// Returns each node's parent, once the goal is reached.
fn search(p: &Problem, habit: usize, mistake: &str) -> Option<Vec<Option<usize>>> {
    let count = p.h.len();
    let (mut g, mut parent, mut closed) =
        (vec![u64::MAX; count], vec![None; count], vec![false; count]);
    let (mut list, mut heap) = (
        vec![(0, p.start)],
        BinaryHeap::from([(Reverse(0), p.start)]),
    );
    g[p.start] = 0;
    while !closed[p.goal] {
        let best = match habit {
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
        for &(near, cost) in &p.edges[node] {
            let cost = cost + if mistake == "adds-up-h" { p.h[node] } else { 0 };
            let better = match mistake {
                "never-improves" => g[near] == u64::MAX,
                "always-overwrites" => true,
                _ => g[node] + cost < g[near],
            };
            if closed[near] || !better {
                continue;
            }
            (g[near], parent[near]) = (g[node] + cost, Some(node));
            if near == p.goal && mistake == "stops-on-sight" {
                return Some(parent);
            }
            let f = p.h[near] + if mistake == "greedy" { 0 } else { g[near] };
            if habit == 1 {
                heap.push((Reverse(f), near));
            } else {
                list.retain(|entry| entry.1 != near);
                let place = if habit == 0 {
                    list.len()
                } else {
                    list.partition_point(|entry| entry.0 > f)
                };
                list.insert(place, (f, near));
            }
        }
    }
    Some(parent)
}

fn main() {
    let args: Vec<String> = env::args().collect();
    let (diagonals, habit, mistake) = (args[1] == "8", args[2].parse().unwrap(), args[3].as_str());
    let text = io::read_to_string(io::stdin()).unwrap();
    let graph = text.starts_with("from");
    let p = if graph {
        read_graph(&text, habit, mistake)
    } else {
        read_board(&text, diagonals, habit, mistake)
    };
    if habit == 2 {
        println!(
            "[debug] {} nodes\n[debug] looking for {}",
            p.names.len(),
            p.names[p.goal]
        );
    }
    let Some(parent) = search(&p, habit, mistake) else {
        return println!("no path");
    };
    let mut path: Vec<_> = std::iter::successors(Some(p.goal), |&i| parent[i])
        .map(|i| p.names[i].as_str())
        .collect();
    if mistake != "reversed" {
        path.reverse();
    }
    match habit {
        0 => println!("{}", path.join("\n")),
        1 => println!("[{}]", path.join(",")),
        _ => println!("Path: {}", path.join(" ")),
    }
}
