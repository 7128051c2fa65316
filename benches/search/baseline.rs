//! The search that ours is compared with: the `pathfinding` crate's A*.
//!
//! For a fair comparison it is used as an expert would use it. Nodes are indices, costs are
//! integers, a border of walls saves checking the bounds, and listing a node's neighbours allocates
//! nothing.

use std::hint::black_box;

use catstar::{Board, Pos};
use pathfinding::prelude::astar;

/// The costs of the two kinds of step in billionths, exactly as in our search.
const STRAIGHT: u64 = 1_000_000_000;
const DIAGONAL: u64 = 1_414_213_562;

/// A board in the form that suits the `pathfinding` crate.
pub struct Baseline {
    /// The length of a row, with its border.
    stride: u32,
    free: Vec<bool>,
}

impl Baseline {
    pub fn new(board: &Board) -> Self {
        let stride = board.width() + 2;
        let mut baseline = Self {
            stride,
            free: vec![false; (stride * (board.height() + 2)) as usize],
        };
        for pos in board.positions() {
            let node = baseline.node(pos);
            baseline.free[node as usize] = !board.tile(pos).is_blocked();
        }
        baseline
    }

    /// Builds the whole path, and returns its cost.
    pub fn cost(&self, from: Pos, to: Pos) -> Option<f64> {
        let goal = self.node(to);
        let octile = |node: &u32| {
            let dx = (node % self.stride).abs_diff(to.x + 1);
            let dy = (node / self.stride).abs_diff(to.y + 1);
            u64::from(dx.max(dy)) * STRAIGHT + u64::from(dx.min(dy)) * (DIAGONAL - STRAIGHT)
        };
        let found = astar(
            &self.node(from),
            |node| self.successors(*node),
            octile,
            |node| *node == goal,
        );
        black_box(found).map(|(_path, cost)| cost as f64 / STRAIGHT as f64)
    }

    fn node(&self, pos: Pos) -> u32 {
        (pos.y + 1) * self.stride + pos.x + 1
    }

    /// The free neighbours and the cost of the step to each. A diagonal step may not cut a corner.
    fn successors(&self, node: u32) -> impl Iterator<Item = (u32, u64)> + use<> {
        let mut found = [(0, 0); 8];
        let mut count = 0;
        // Adds the neighbour if the step is possible, and returns whether it is.
        let mut add = |next: u32, cost, allowed: bool| {
            let free = allowed && self.free[next as usize];
            if free {
                found[count] = (next, cost);
                count += 1;
            }
            free
        };
        let up = node - self.stride;
        let down = node + self.stride;
        let [n, w, s, e] = [up, node - 1, down, node + 1].map(|next| add(next, STRAIGHT, true));
        add(up - 1, DIAGONAL, n && w);
        add(up + 1, DIAGONAL, n && e);
        add(down - 1, DIAGONAL, s && w);
        add(down + 1, DIAGONAL, s && e);
        found.into_iter().take(count)
    }
}
