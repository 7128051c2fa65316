//! The rules done the slow way, as on paper, with none of the engine's tables, masks or buckets.

use std::collections::HashMap;

use super::{Case, cases, links::linked_cases, paths::cheapest};
use crate::{
    Algorithm, Board, Closed, Corners, Direction, Heuristic, Moves, Options, Pos, Ties,
    search::{Cost, Timeline, estimate, steps_from},
};

/// The neighbours of `pos` that can be stepped to, in order, and the length of each step in billionths.
pub fn neighbours(board: &Board, pos: Pos, options: &Options) -> Vec<(Pos, u64)> {
    let free = |dx, dy| !board.tile(pos.offset(dx, dy)).is_blocked();
    let step = |direction: Direction| {
        let has = |letter| i32::from(direction.name().contains(letter));
        let (mut dx, dy, mut length) = (has('e') - has('w'), has('s') - has('n'), 1_000_000_000);
        match options.moves {
            _ if board.is_graph() => return None,
            Moves::Four | Moves::Triangle if dx != 0 && dy != 0 => return None,
            Moves::Triangle if dy == [-1, 1][(pos.x + pos.y) as usize % 2] => return None,
            Moves::Hex if dx == 0 => return None,
            Moves::Hex if dy != 0 => dx = dx.min(0) + pos.y as i32 % 2,
            Moves::Eight if dx != 0 && dy != 0 => {
                length = (options.diagonal_cost.unwrap_or(std::f64::consts::SQRT_2) * 1e9).round()
                    as u64;
                let needed = [Corners::Always, Corners::One, Corners::Never]
                    .iter()
                    .position(|it| *it == options.corners)?;
                (usize::from(free(dx, 0)) + usize::from(free(0, dy))).checked_sub(needed)?;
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
    offers(board, pos, options, false)
}

/// The same or, `backward`, the moves that end on `pos`.
fn offers(board: &Board, pos: Pos, options: &Options, backward: bool) -> Vec<(Pos, Cost)> {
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
        } else {
            Some(near).filter(|_| far == pos && !link.one_way)?
        };
        (!board.tile(next).is_blocked()).then_some((next, link.cost))
    });
    steps.chain(links).collect()
}

/// What `auto` should say at `pos`: on tiles, the cost on an empty board with the same links.
pub fn auto_estimate(
    Case {
        board,
        from,
        to,
        options,
        ..
    }: &Case,
    pos: Pos,
) -> Cost {
    if board.is_graph() {
        return board
            .estimate(pos)
            .filter(|_| !options.backward)
            .unwrap_or_default();
    } else if !board.is_linked() {
        return estimate(
            &options.exact(),
            pos,
            if options.backward {
                std::slice::from_ref(from)
            } else {
                to
            },
        );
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

#[derive(Clone, Copy)]
struct Note {
    g: u64,
    steps: u64,
    age: i64,
    closed: bool,
}

/// Each tile taken, with its G.
fn on_paper(
    case @ Case {
        board,
        from,
        to,
        options,
        ..
    }: &Case,
) -> Vec<(Pos, Cost)> {
    let cat = std::slice::from_ref(from);
    let (starts, targets) = if options.backward {
        (&to[..], cat)
    } else {
        (cat, &to[..])
    };
    let guided = Timeline::new(board.clone().into(), *from, to, options)
        .unwrap()
        .estimator();
    let h = |pos: Pos| match options.heuristic {
        _ if !options.uses_estimate() => Cost::ZERO,
        Heuristic::Zero => Cost::ZERO,
        Heuristic::Landmarks => guided(pos),
        named if named == Heuristic::Auto || board.is_graph() => auto_estimate(case, pos),
        _ => estimate(options, pos, targets),
    };
    let estimates: HashMap<Pos, Cost> = board.positions().map(|pos| (pos, h(pos))).collect();
    let rank = |pos: Pos, note: &Note| {
        let h = estimates[&pos].0;
        let f = match options.algorithm {
            Algorithm::Dfs => return (0, 0, -note.age),
            Algorithm::Bfs => note.steps,
            Algorithm::Greedy => h,
            _ => note.g + h * (options.weight * 10.0).round() as u64 / 10,
        };
        (
            f,
            if options.ties == Ties::Nearest { h } else { 0 },
            if options.ties == Ties::Oldest {
                note.age
            } else {
                -note.age
            },
        )
    };
    let (mut notes, mut ages, mut taken) = (HashMap::new(), 0.., Vec::new());
    for (start, age) in starts.iter().zip(&mut ages) {
        notes.entry(*start).or_insert(Note {
            g: 0,
            steps: 0,
            age,
            closed: false,
        });
    }
    while options.limit != Some(taken.len() as u64) {
        let open = notes.iter_mut().filter(|(_, note)| !note.closed);
        let Some((&tile, note)) = open.min_by_key(|(pos, note)| rank(**pos, note)) else {
            break;
        };
        note.closed = true;
        taken.push((tile, Cost(note.g)));
        if targets.contains(&tile) {
            break;
        }
        let mut offering = std::collections::VecDeque::from([tile]);
        while let Some(pos) = offering.pop_front() {
            for ((next, cost), age) in offers(board, pos, options, options.backward)
                .into_iter()
                .zip(&mut ages)
            {
                let new = Note {
                    g: notes[&pos].g + cost.0,
                    steps: notes[&pos].steps + 1,
                    age,
                    closed: false,
                };
                let note = notes.entry(next).or_insert(new);
                match options.closed {
                    _ if new.g >= note.g
                        || matches!(options.algorithm, Algorithm::Bfs | Algorithm::Dfs) => {}
                    _ if !note.closed => note.g = new.g,
                    Closed::Ignore => {}
                    Closed::Reopen => *note = new,
                    Closed::Propagate => {
                        note.g = new.g;
                        offering.push_back(next);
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
