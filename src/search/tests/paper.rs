//! The rules done the slow way, as on paper, with none of the engine's tables, masks or buckets.

use std::collections::HashMap;

use super::{SearchCase, cases, links::linked_cases, paths::cheapest};
use crate::{
    Algorithm, Board, Closed, Corners, Cost, Direction, Heuristic, Moves, Options, Pos, Ties,
    search::{Timeline, estimate, steps_from},
};

/// The neighbours of `pos` that can be stepped to, in order, and the length of each step in
/// billionths.
pub fn neighbours(board: &Board, pos: Pos, options: &Options) -> Vec<(Pos, u64)> {
    if board.is_graph() {
        return Vec::new();
    }
    let free = |dx, dy| !board.tile(pos.offset(dx, dy)).is_blocked();
    let step = |direction: Direction| {
        let has = |letter| i32::from(direction.name().contains(letter));
        let mut dx = has('e') - has('w');
        let dy = has('s') - has('n');
        let mut length = 1_000_000_000;
        match options.moves {
            Moves::Four | Moves::Triangle if dx != 0 && dy != 0 => return None,
            Moves::Triangle if dy == [-1, 1][(pos.x + pos.y) as usize % 2] => return None,
            Moves::Hex if dx == 0 => return None,
            Moves::Hex if dy != 0 => dx = dx.min(0) + pos.y as i32 % 2,
            Moves::Eight if dx != 0 && dy != 0 => {
                length = (options.diagonal_cost.unwrap_or(std::f64::consts::SQRT_2) * 1e9).round()
                    as u64;
                let needed = match options.corners {
                    Corners::Always => 0,
                    Corners::One => 1,
                    Corners::Never => 2,
                };
                if usize::from(free(dx, 0)) + usize::from(free(0, dy)) < needed {
                    return None;
                }
            }
            _ => {}
        }
        free(dx, dy).then(|| (pos.offset(dx, dy), length))
    };
    options
        .order
        .directions()
        .into_iter()
        .filter_map(step)
        .collect()
}

/// The cat's moves from `pos`, and their costs.
pub fn moves(board: &Board, pos: Pos, options: &Options) -> Vec<(Pos, Cost)> {
    moves_in_direction(board, pos, options, false)
}

/// The same or, `backward`, the moves that end on `pos`.
fn moves_in_direction(
    board: &Board,
    pos: Pos,
    options: &Options,
    backward: bool,
) -> Vec<(Pos, Cost)> {
    let ground = |next: Pos| {
        u64::from(
            board
                .tile(if backward { pos } else { next })
                .cost()
                .unwrap(),
        )
    };
    let steps = neighbours(board, pos, options)
        .into_iter()
        .map(|(next, length)| (next, Cost(length * ground(next))));
    let links = board.links().iter().filter_map(|link| {
        let (near, far) = if backward {
            (link.to, link.from)
        } else {
            (link.from, link.to)
        };
        let next = if near == pos {
            far
        } else if far == pos && !link.one_way {
            near
        } else {
            return None;
        };
        (!board.tile(next).is_blocked()).then_some((next, link.cost))
    });
    steps.chain(links).collect()
}

/// What `auto` should say at `pos`: on tiles, the cost on an empty board with the same links.
pub fn auto_estimate(case: &SearchCase, pos: Pos) -> Cost {
    let SearchCase {
        board,
        from,
        to,
        options,
        ..
    } = case;
    if let Some(h) = board.estimate(pos) {
        return if options.backward { Cost::ZERO } else { h };
    }
    if !board.is_linked() {
        let targets = if options.backward {
            std::slice::from_ref(from)
        } else {
            to
        };
        return estimate(&options.exact(), pos, targets);
    }
    let mut empty = Board::new(board.width(), board.height()).unwrap();
    empty.share_links(board.shared_links().clone());
    if options.backward {
        cheapest(&empty, *from, &[pos], options)
    } else {
        cheapest(&empty, pos, to, options)
    }
    .unwrap()
}

/// What is written down beside a reached tile.
#[derive(Clone, Copy)]
struct PaperNode {
    g: u64,
    steps: u64,
    age: i64,
    closed: bool,
}

/// Each tile taken, with its G.
fn on_paper(case: &SearchCase) -> Vec<(Pos, Cost)> {
    let SearchCase {
        board,
        from,
        to,
        options,
        ..
    } = case;
    let cat = std::slice::from_ref(from);
    let (starts, targets) = if options.backward {
        (&to[..], cat)
    } else {
        (cat, &to[..])
    };
    let landmark_h = Timeline::new(board.clone().into(), *from, to, options)
        .unwrap()
        .estimator();
    let h = |pos: Pos| {
        if !options.uses_estimate() || options.heuristic == Heuristic::Zero {
            Cost::ZERO
        } else if options.heuristic == Heuristic::Landmarks {
            landmark_h(pos)
        } else if options.heuristic == Heuristic::Auto || board.is_graph() {
            auto_estimate(case, pos)
        } else {
            estimate(options, pos, targets)
        }
    };
    let estimates: HashMap<Pos, Cost> = board.positions().map(|pos| (pos, h(pos))).collect();
    let rank = |pos: Pos, node: &PaperNode| {
        let h = estimates[&pos].0;
        let f = match options.algorithm {
            Algorithm::Dfs => return (0, 0, -node.age),
            Algorithm::Bfs => node.steps,
            Algorithm::Greedy => h,
            _ => node.g + h * (options.weight * 10.0).round() as u64 / 10,
        };
        match options.ties {
            Ties::Newest => (f, 0, -node.age),
            Ties::Oldest => (f, 0, node.age),
            Ties::Nearest => (f, h, -node.age),
        }
    };
    let mut nodes = HashMap::new();
    let mut ages = 0..;
    let mut taken = Vec::new();
    for (start, age) in starts.iter().zip(&mut ages) {
        nodes.entry(*start).or_insert(PaperNode {
            g: 0,
            steps: 0,
            age,
            closed: false,
        });
    }
    while options.limit != Some(taken.len() as u64) {
        let open = nodes.iter_mut().filter(|(_, node)| !node.closed);
        let Some((&tile, node)) = open.min_by_key(|(pos, node)| rank(**pos, node)) else {
            break;
        };
        node.closed = true;
        taken.push((tile, Cost(node.g)));
        if targets.contains(&tile) {
            break;
        }
        let mut to_relax = std::collections::VecDeque::from([tile]);
        while let Some(pos) = to_relax.pop_front() {
            for ((next, cost), age) in moves_in_direction(board, pos, options, options.backward)
                .into_iter()
                .zip(&mut ages)
            {
                let new = PaperNode {
                    g: nodes[&pos].g + cost.0,
                    steps: nodes[&pos].steps + 1,
                    age,
                    closed: false,
                };
                let node = nodes.entry(next).or_insert(new);
                if new.g >= node.g || matches!(options.algorithm, Algorithm::Bfs | Algorithm::Dfs) {
                    continue;
                }
                if !node.closed {
                    node.g = new.g;
                    continue;
                }
                match options.closed {
                    Closed::Ignore => {}
                    Closed::Reopen => *node = new,
                    Closed::Propagate => {
                        node.g = new.g;
                        to_relax.push_back(next);
                    }
                }
            }
        }
    }
    taken
}

#[test]
fn tiles_are_taken_in_the_same_order_as_on_paper() {
    for case in cases(2500, 14)
        .chain(cases(60, 45))
        .chain(linked_cases(1500, 8))
    {
        if !matches!(
            case.options.algorithm,
            Algorithm::Jps | Algorithm::Doors | Algorithm::Bidirectional
        ) {
            let mut search = case.search();
            let taken: Vec<_> = std::iter::from_fn(|| search.step())
                .map(|step| (step.tile, step.score.g))
                .collect();
            assert_eq!(taken, on_paper(&case));
        }
    }
}

#[test]
fn single_moves_are_those_on_paper() {
    for case in cases(300, 8).chain(linked_cases(200, 8)) {
        for pos in case.board.positions() {
            let steps: Vec<_> = steps_from(&case.board, pos, &case.options).collect();
            assert_eq!(steps, moves(&case.board, pos, &case.options));
        }
    }
}
