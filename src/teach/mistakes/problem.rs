//! A map with a cat and one bone, laid out to be searched thousands of times.

use super::{Flaw, Habit, Learner};
use crate::{
    Algorithm, Board, Closed, Corners, Cost, Heuristic, Map, Options, Pos,
    board::cost::UNIT,
    search::{Timeline, estimate, steps_from},
};

/// The [`Move::way`] of a link or an edge.
pub(super) const LEAP: u32 = 4;

#[derive(Clone, Copy)]
pub(super) struct Move {
    pub to: usize,
    pub cost: u64,
    /// The number on the tile entered.
    pub ground: u64,
    /// Which of the nine squares round a tile it leads to.
    pub way: u32,
    /// It is against the rules, and this flaw alone makes it.
    pub only_with: Option<Flaw>,
}

pub(super) struct Place {
    pub at: Pos,
    pub moves: Vec<Move>,
    /// By [`Estimate`](super::Estimate).
    pub estimates: [u64; 4],
    /// Columns and rows to the bone, or a graph's H and 0.
    pub gap: [u64; 2],
}

pub(crate) struct Problem {
    /// Row by row.
    pub(super) places: Vec<Place>,
    pub(super) cat: usize,
    pub(super) bone: usize,
    pub(super) algorithm: Algorithm,
    pub(super) weight: f64,
    pub(super) reopens: bool,
    /// Whether neighbours are tried in the order of their moves, whatever the habit.
    pub(super) fixes_order: bool,
    width: u32,
}

impl Problem {
    /// For a program, which runs A* in whatever way it likes.
    pub(crate) fn new(Map { board, options, .. }: &Map) -> Self {
        let (cat, bone) = (
            board.cat().unwrap_or_default(),
            board.bones().first().copied().unwrap_or_default(),
        );
        Self::between(board, options, cat, bone)
    }

    /// For someone who is to run this very search, and may step where it may not.
    pub(super) fn posed(search: &Timeline, bone: Pos) -> Self {
        let (board, options, h) = (search.board(), search.options(), search.estimator());
        let mut problem = Self::between(board, options, search.from(), bone);
        let lax = Options {
            corners: Corners::Always,
            ..options.clone()
        };
        for place in &mut problem.places {
            let at = place.at;
            let cuts = steps_from(board, at, &lax).map(|step| (step, Flaw::CutsCorners));
            let back = board
                .links_to(at)
                .iter()
                .map(|link| ((link.from, link.cost), Flaw::IgnoresDirection));
            for (step, flaw) in cuts.chain(back) {
                let step = Move {
                    only_with: Some(flaw),
                    ..Move::new(board, at, step)
                };
                if place.moves.iter().all(|legal| legal.to != step.to) {
                    // Where a sheet has edges tried by name, so is this one.
                    let before = place
                        .moves
                        .iter()
                        .take_while(|it| !board.is_graph() || it.to < step.to)
                        .count();
                    place.moves.insert(before, step);
                }
            }
            place.estimates[0] = h(at).0;
        }
        let (algorithm, weight, reopens) = (
            options.algorithm,
            options.weight,
            options.closed == Closed::Reopen,
        );
        Self {
            algorithm,
            weight,
            reopens,
            fixes_order: true,
            ..problem
        }
    }

    fn between(board: &Board, options: &Options, cat: Pos, bone: Pos) -> Self {
        let place = |at: Pos| {
            let table = board.estimate(at);
            let measure = |heuristic| match table {
                Some(h) if heuristic != Heuristic::Zero => h.0,
                _ => {
                    estimate(
                        &Options {
                            heuristic,
                            ..options.exact()
                        },
                        at,
                        &[bone],
                    )
                    .0
                }
            };
            let estimates = [
                Heuristic::Auto,
                Heuristic::Euclidean,
                Heuristic::Chebyshev,
                Heuristic::Zero,
            ]
            .map(measure);
            let gap = table.map_or(
                [at.x.abs_diff(bone.x), at.y.abs_diff(bone.y)].map(u64::from),
                |h| [h.0 / UNIT, 0],
            );
            let moves = steps_from(board, at, options)
                .map(|step| Move::new(board, at, step))
                .collect();
            Place {
                at,
                moves,
                estimates,
                gap,
            }
        };
        let width = board.width();
        Self {
            places: board.positions().map(place).collect(),
            cat: index(width, cat),
            bone: index(width, bone),
            algorithm: Algorithm::AStar,
            weight: 1.0,
            reopens: false,
            fixes_order: false,
            width,
        }
    }

    pub(super) fn index(&self, pos: Pos) -> usize {
        index(self.width, pos)
    }

    /// What the path that such a search prints truly costs, if it prints one.
    pub(crate) fn cost_found(&self, flaw: Flaw, habit: Habit) -> Option<Cost> {
        let mut learner = Learner::new(self, flaw, habit);
        while learner.step().is_some() {}
        learner.cost()
    }
}

impl Move {
    fn new(board: &Board, from: Pos, (to, cost): (Pos, Cost)) -> Self {
        let is_beside = !board.is_graph() && from.x.abs_diff(to.x).max(from.y.abs_diff(to.y)) == 1;
        let way = if is_beside {
            (to.y + 1 - from.y) * 3 + to.x + 1 - from.x
        } else {
            LEAP
        };
        let ground = board.tile(to).cost().map_or(1, u64::from);
        Self {
            to: index(board.width(), to),
            cost: cost.0,
            ground,
            way,
            only_with: None,
        }
    }

    pub(super) fn is_diagonal(self) -> bool {
        self.way != LEAP && self.way.is_multiple_of(2)
    }
}

fn index(width: u32, pos: Pos) -> usize {
    (pos.y * width + pos.x) as usize
}
