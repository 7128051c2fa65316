//! Moves nodes about on the lattice until the picture is easy to read.
//!
//! Each node has a penalty for what is bad about its position. A random move is kept unless it
//! raises the penalties by more than a tolerance, and the tolerance falls to nothing as the moves
//! run out. This is threshold accepting, a simple relative of simulated annealing.

use super::{
    geometry::{DrawnEdge, Spot},
    hops::{breadth_first_order, hops_from},
    lattice::{Lattice, sort_into_columns},
};
use crate::board::{Board, Pos, rng::SeededRng};

/// Larger graphs are only sorted into columns.
const MAX_NODES_TO_MOVE: usize = 150;
/// Larger graphs keep their crossings.
const MAX_NODES_TO_UNTANGLE: usize = 48;

/// The first stage brings neighbours together.
const GATHER_MOVES_PER_NODE: usize = 300;
const GATHER_TOLERANCE: f64 = 3.0;
/// The second stage removes crossings.
const UNTANGLE_MOVES_PER_NODE: usize = 400;
const UNTANGLE_TOLERANCE: f64 = 2.0;
/// Both stages are run this many times, and the best picture is kept.
const UNTANGLE_ROUNDS: usize = 4;
/// About how many pairs of nodes or edges may be compared in all the untangling.
const UNTANGLE_BUDGET: usize = 12_000_000;

/// How long an edge should be.
const IDEAL_EDGE_LENGTH: f64 = 1.3;
/// How strongly the cat is pulled to the left, and bones to the right.
const SIDEWAYS_PULL: f64 = 0.6;
/// How much distances still count while crossings are being removed.
const STRESS_WEIGHT: f64 = 0.3;
const CROSSING_PENALTY: f64 = 2.0;
/// Costs are written in the middle of edges, so a crossing is worse if the two middles are nearer
/// than `LABEL_SIZE`.
const LABEL_CROSSING_PENALTY: f64 = 3.0;
const LABEL_SIZE: f64 = 0.3;
/// An edge that runs through a node seems to end there, which is far worse than a crossing. The
/// penalty is for each unit by which it comes nearer than `NODE_CLEARANCE`.
const OVERLAP_PENALTY: f64 = 40.0;
const NODE_CLEARANCE: f64 = 0.45;

/// A drawing that is being improved. Nodes are named by their indices.
pub(super) struct Arrangement {
    /// Where each node is.
    spots: Vec<Spot>,
    /// The nodes that may move. The others are *pinned* where the file put them.
    movable: Vec<usize>,
    lattice: Lattice,
    /// Each pair of joined nodes, once.
    edges: Vec<[usize; 2]>,
    neighbours: Vec<Vec<usize>>,
    /// For each node: 1 for the cat, -1 for a bone, and otherwise 0.
    leftward_pulls: Vec<f64>,
}

impl Arrangement {
    /// A first drawing. `pins` has the position of each node that must not move.
    pub fn new(board: &Board, pins: &[Option<Spot>]) -> Self {
        let node_count = pins.len();
        let edges = joined_pairs(board);
        let mut neighbours = vec![Vec::new(); node_count];
        for &[a, b] in &edges {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }

        let pinned: Vec<Spot> = pins.iter().flatten().copied().collect();
        let lattice = if node_count <= MAX_NODES_TO_MOVE {
            Lattice::with_spare_room(node_count, &pinned)
        } else {
            Lattice::tight(node_count, &pinned)
        };

        // The lattice is filled from the left, beginning with the cat.
        let first = board.cat().map_or(0, |cat| cat.x as usize);
        let mut movable = breadth_first_order(&neighbours, first);
        movable.retain(|&node| pins[node].is_none());
        if node_count > MAX_NODES_TO_UNTANGLE {
            sort_into_columns(&mut movable, &neighbours, lattice.rows);
        }
        let mut spots: Vec<Spot> = pins.iter().map(|pin| pin.unwrap_or_default()).collect();
        for (&node, &point) in movable.iter().zip(&lattice.points) {
            spots[node] = point;
        }

        Self {
            spots,
            movable,
            lattice,
            edges,
            neighbours,
            leftward_pulls: board
                .positions()
                .map(|node| leftward_pull(board, node))
                .collect(),
        }
    }

    /// Improves the drawing as much as its size allows, and gives each node's position.
    pub fn into_best_spots(mut self) -> Vec<Spot> {
        let node_count = self.spots.len();
        if node_count > MAX_NODES_TO_MOVE {
            return self.spots;
        }
        let hops: Vec<_> = (0..node_count)
            .map(|node| hops_from(&self.neighbours, node))
            .collect();
        let stress = |drawing: &Self, node: usize| drawing.stress(node, &hops[node]);
        let gather_moves = GATHER_MOVES_PER_NODE * node_count;
        let mut rng = SeededRng::new(0);
        if node_count > MAX_NODES_TO_UNTANGLE {
            self.improve(&mut rng, gather_moves, GATHER_TOLERANCE, stress);
            return self.spots;
        }

        let penalty = |drawing: &Self, node: usize| {
            STRESS_WEIGHT * stress(drawing, node) + drawing.tangle(node)
        };
        let untangle_moves = self.untangle_moves();
        let mut best_spots = Vec::new();
        let mut least_penalty = f64::MAX;
        for _ in 0..UNTANGLE_ROUNDS {
            self.improve(&mut rng, gather_moves, GATHER_TOLERANCE, stress);
            self.improve(&mut rng, untangle_moves, UNTANGLE_TOLERANCE, penalty);
            let total: f64 = (0..node_count).map(|node| penalty(&self, node)).sum();
            if total < least_penalty {
                least_penalty = total;
                best_spots.clone_from(&self.spots);
            }
        }
        best_spots
    }

    /// How many moves one round of untangling can afford.
    fn untangle_moves(&self) -> usize {
        let node_count = self.spots.len();
        let edges_per_node = 2 * self.edges.len() / node_count + 1;
        // Two nodes are scored before and after a move, and each of their edges is compared with
        // everything.
        let comparisons_per_move = 4 * edges_per_node * (self.edges.len() + node_count);
        let affordable = UNTANGLE_BUDGET / UNTANGLE_ROUNDS / comparisons_per_move;
        affordable.min(UNTANGLE_MOVES_PER_NODE * node_count)
    }

    /// Tries `moves` times to move one node, or to swap two. At first a move may raise the penalty
    /// by `tolerance`, and at the end not at all.
    fn improve(
        &mut self,
        rng: &mut SeededRng,
        moves: usize,
        tolerance: f64,
        penalty: impl Fn(&Self, usize) -> f64,
    ) {
        for moves_done in 0..moves {
            let node = self.movable[rng.below(self.movable.len() as u32) as usize];
            let from = self.spots[node];
            let Some(to) = self.pick_destination(rng, from) else {
                continue;
            };
            let occupant = self.spots.iter().position(|spot| spot.distance(to) == 0.0);
            let penalty_of_both = |drawing: &Self| {
                penalty(drawing, node) + occupant.map_or(0.0, |occupant| penalty(drawing, occupant))
            };
            let share_left = 1.0 - moves_done as f64 / moves as f64;
            let limit = penalty_of_both(self) + tolerance * share_left * share_left;

            self.spots[node] = to;
            if let Some(occupant) = occupant {
                self.spots[occupant] = from;
            }
            if penalty_of_both(self) >= limit {
                self.spots[node] = from;
                if let Some(occupant) = occupant {
                    self.spots[occupant] = to;
                }
            }
        }
    }

    /// The nearest of three random points other than `from`, since short moves are the likeliest to
    /// help.
    fn pick_destination(&self, rng: &mut SeededRng, from: Spot) -> Option<Spot> {
        let points = &self.lattice.points;
        (0..3)
            .map(|_| points[rng.below(points.len() as u32) as usize])
            .filter(|&to| from.distance(to) > 0.0)
            .min_by(|&a, &b| from.distance(a).total_cmp(&from.distance(b)))
    }

    /// How badly a node's distances in the picture match its `hops` to the other nodes, plus its
    /// pull to one side.
    fn stress(&self, node: usize, hops: &[Option<u32>]) -> f64 {
        let here = self.spots[node];
        let mut stress = 0.0;
        for (&hops, &spot) in hops.iter().zip(&self.spots) {
            if let Some(hops @ 1..) = hops {
                let stretch = here.distance(spot) / (IDEAL_EDGE_LENGTH * f64::from(hops)) - 1.0;
                stress += stretch * stretch;
            }
        }
        stress + SIDEWAYS_PULL * self.leftward_pulls[node] * here.x
    }

    /// The penalty for edges that run through this node, and for its own edges' overlaps and
    /// crossings.
    fn tangle(&self, node: usize) -> f64 {
        let other_edges = || self.edges.iter().filter(|ends| !ends.contains(&node));
        let mut tangle: f64 = other_edges()
            .map(|&ends| overlap_penalty(self.spots[node], self.drawn(ends)))
            .sum();
        for &neighbour in &self.neighbours[node] {
            let edge = self.drawn([node, neighbour]);
            tangle += (0..self.spots.len())
                .filter(|&other| other != node && other != neighbour)
                .map(|other| overlap_penalty(self.spots[other], edge))
                .sum::<f64>();
            for &ends in other_edges().filter(|ends| !ends.contains(&neighbour)) {
                tangle += crossing_penalty(edge, self.drawn(ends));
            }
        }
        tangle
    }

    fn drawn(&self, [from, to]: [usize; 2]) -> DrawnEdge {
        DrawnEdge {
            from: self.spots[from],
            to: self.spots[to],
        }
    }
}

/// Each pair of nodes that an edge joins in either direction, in sorted order.
fn joined_pairs(board: &Board) -> Vec<[usize; 2]> {
    let mut pairs = Vec::new();
    for edge in board.links() {
        let from = edge.from.x as usize;
        let to = edge.to.x as usize;
        pairs.push([from.min(to), from.max(to)]);
    }
    pairs.sort_unstable();
    pairs.dedup();
    pairs
}

fn leftward_pull(board: &Board, node: Pos) -> f64 {
    let mut pull = 0.0;
    if board.cat() == Some(node) {
        pull += 1.0;
    }
    if board.has_bone(node) {
        pull -= 1.0;
    }
    pull
}

/// The penalty for an edge that passes through or near a node that is not one of its ends.
pub(super) fn overlap_penalty(node: Spot, edge: DrawnEdge) -> f64 {
    match edge.distance_beside(node) {
        Some(distance) => OVERLAP_PENALTY * (NODE_CLEARANCE - distance).max(0.0),
        None => 0.0,
    }
}

fn crossing_penalty(one: DrawnEdge, other: DrawnEdge) -> f64 {
    if !one.crosses(other) {
        0.0
    } else if one.middle().distance(other.middle()) < LABEL_SIZE {
        LABEL_CROSSING_PENALTY
    } else {
        CROSSING_PENALTY
    }
}
