//! Recognising a flaw takes thousands of searches of one small board. To make those quick, the
//! moves and estimates of every place (a tile, or a graph's node) are worked out once, here.
//!
//! Places are referred to by index, and costs are plain integers in which [`UNIT`] means 1.

use super::{flaw::Flaw, habit::Estimate};
use crate::{
    Algorithm, Board, Closed, Corners, Cost, Heuristic, Map, Options, Pos,
    board::cost::UNIT,
    search::{Timeline, estimate, steps_from},
};

/// A board with a cat and one bone, and the rules by which it is to be searched.
pub(crate) struct Problem {
    /// Row by row.
    pub(super) places: Vec<ProblemPlace>,
    pub(super) cat: usize,
    pub(super) bone: usize,
    pub(super) algorithm: Algorithm,
    pub(super) weight: f64,
    /// Whether a cheaper way to a closed place should open it again.
    pub(super) reopens: bool,
    /// Whether neighbours must be tried in the order stored, whatever the learner's habit.
    pub(super) has_fixed_order: bool,
    width: u32,
}

/// A tile or a node.
pub(super) struct ProblemPlace {
    pub pos: Pos,
    pub moves: Vec<ProblemMove>,
    /// H for each kind of estimate, in the order of [`Estimate::ALL`].
    estimates: [u64; Estimate::ALL.len()],
    /// Columns to the bone. A node has its H here, so that squaring H works for it too.
    pub dx: u64,
    /// Rows to the bone, or 0 for a node.
    pub dy: u64,
}

/// A move from one place to another.
#[derive(Clone, Copy)]
pub(super) struct ProblemMove {
    pub to: usize,
    /// What the move truly costs.
    pub cost: u64,
    /// The number on the tile entered, which is a factor of `cost`.
    pub terrain: u64,
    /// Where the move leads in the 3×3 square around its start, numbered row by row from 0.
    /// A move along a link or an edge has the number of the centre.
    pub direction: usize,
    /// For a move that is against the rules, the one flaw that makes it.
    pub only_with: Option<Flaw>,
}

impl Problem {
    /// The problem given to a program, which may run A* in any way that it likes.
    pub(crate) fn new(map: &Map) -> Self {
        let board = &map.board;
        let cat = board.cat().unwrap_or_default();
        let bone = board.bones().first().copied().unwrap_or_default();
        Self::between(board, &map.options, cat, bone)
    }

    /// The problem given to a student who is to repeat exactly this search by hand.
    pub(super) fn from_search(search: &Timeline, bone: Pos) -> Self {
        let board = search.board();
        let options = search.options();
        let mut problem = Self {
            algorithm: options.algorithm,
            weight: options.weight,
            reopens: options.closed == Closed::Reopen,
            has_fixed_order: true,
            ..Self::between(board, options, search.from(), bone)
        };
        let h = search.estimator();
        for place in &mut problem.places {
            let Cost(given_h) = h(place.pos);
            place.estimates[Estimate::Usual as usize] = given_h;
            place.add_illegal_moves(board, options);
        }
        problem
    }

    /// Plain A* from `cat` to `bone`, with only legal moves.
    fn between(board: &Board, options: &Options, cat: Pos, bone: Pos) -> Self {
        let width = board.width();
        Self {
            places: board
                .positions()
                .map(|pos| ProblemPlace::new(board, options, pos, bone))
                .collect(),
            cat: place_index(width, cat),
            bone: place_index(width, bone),
            algorithm: Algorithm::AStar,
            weight: 1.0,
            reopens: false,
            has_fixed_order: false,
            width,
        }
    }

    pub(super) fn index(&self, pos: Pos) -> usize {
        place_index(self.width, pos)
    }
}

impl ProblemPlace {
    fn new(board: &Board, options: &Options, pos: Pos, bone: Pos) -> Self {
        let (dx, dy) = match board.estimate(pos) {
            Some(Cost(node_h)) => (node_h / UNIT, 0),
            None => (pos.x.abs_diff(bone.x).into(), pos.y.abs_diff(bone.y).into()),
        };
        Self {
            pos,
            moves: steps_from(board, pos, options)
                .map(|(to, cost)| ProblemMove::new(board, pos, to, cost))
                .collect(),
            estimates: Estimate::ALL.map(|kind| measure_h(kind, board, options, pos, bone)),
            dx,
            dy,
        }
    }

    pub(super) fn h(&self, kind: Estimate) -> u64 {
        self.estimates[kind as usize]
    }

    /// Adds the moves that a student might make although the rules forbid them.
    fn add_illegal_moves(&mut self, board: &Board, options: &Options) {
        let cutting_corners = Options {
            corners: Corners::Always,
            ..options.clone()
        };
        for (to, cost) in steps_from(board, self.pos, &cutting_corners) {
            self.add_if_missing(board, to, cost, Flaw::CutsCorners);
        }
        for link in board.links_to(self.pos) {
            self.add_if_missing(board, link.from, link.cost, Flaw::IgnoresDirection);
        }
    }

    /// Adds a move that only `flaw` makes, unless there is already a move to the same place.
    fn add_if_missing(&mut self, board: &Board, to: Pos, cost: Cost, flaw: Flaw) {
        let illegal = ProblemMove {
            only_with: Some(flaw),
            ..ProblemMove::new(board, self.pos, to, cost)
        };
        if self.moves.iter().any(|known| known.to == illegal.to) {
            return;
        }
        // A question sheet has edges tried in the order of their nodes, so this one keeps to it.
        let later_move = self.moves.iter().position(|known| known.to > illegal.to);
        match later_move {
            Some(index) if board.is_graph() => self.moves.insert(index, illegal),
            _ => self.moves.push(illegal),
        }
    }
}

impl ProblemMove {
    /// The centre of the 3×3 square, which no move to a neighbouring tile uses.
    const LINK_DIRECTION: usize = 4;

    fn new(board: &Board, from: Pos, to: Pos, Cost(cost): Cost) -> Self {
        let distance = from.chebyshev_distance(to);
        let direction = if distance == 1 && !board.is_graph() {
            let row = to.y + 1 - from.y;
            let column = to.x + 1 - from.x;
            (row * 3 + column) as usize
        } else {
            Self::LINK_DIRECTION
        };
        Self {
            to: place_index(board.width(), to),
            cost,
            terrain: board.tile(to).cost().map_or(1, u64::from),
            direction,
            only_with: None,
        }
    }

    /// Whether it follows a link or an edge.
    pub(super) fn is_link(self) -> bool {
        self.direction == Self::LINK_DIRECTION
    }

    pub(super) fn is_diagonal(self) -> bool {
        // These are the corners of the 3×3 square.
        matches!(self.direction, 0 | 2 | 6 | 8)
    }
}

/// H at `pos`. A node has no distance to measure, so it uses its own H for every kind but zero.
fn measure_h(kind: Estimate, board: &Board, options: &Options, pos: Pos, bone: Pos) -> u64 {
    let heuristic = match kind {
        Estimate::Usual => Heuristic::Auto,
        Estimate::Euclidean => Heuristic::Euclidean,
        Estimate::Chebyshev => Heuristic::Chebyshev,
        Estimate::Zero => Heuristic::Zero,
    };
    let options = Options {
        heuristic,
        ..options.exact()
    };
    let Cost(h) = match board.estimate(pos) {
        Some(node_h) if kind != Estimate::Zero => node_h,
        _ => estimate(&options, pos, &[bone]),
    };
    h
}

fn place_index(width: u32, pos: Pos) -> usize {
    (pos.y * width + pos.x) as usize
}
