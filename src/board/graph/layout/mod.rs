//! Finds a place for each node that has none, the same on every machine: it needs no arithmetic but the exact kinds.
//!
//! Nodes go on a lattice, which keeps them apart and the picture compact. They are shuffled about on it until those few
//! edges apart lie close together, and then until edges neither cross nor run through other nodes.

use std::{collections::VecDeque, sync::Arc};

use super::{FARTHEST, WHOLE};
use crate::board::{Board, Pos, dice::Dice};

/// Larger graphs are only dealt out in columns, by how near they are to four far-apart nodes.
const MOST_SHUFFLED: usize = 150;
/// Larger ones keep their crossings.
const MOST_UNTANGLED: usize = 48;
/// About how many pairs of things may be compared in untangling.
const EFFORT: usize = 12_000_000;
/// Columns are further apart than rows, since names and screens are wide.
const COLUMN: f64 = 1.25;

type Point = [f64; 2];

impl Board {
    /// Gives every node a position, keeping those that it has, and works out the scale to draw them at.
    pub(crate) fn lay_out(&mut self) {
        let Some(mut graph) = self.graph.clone() else {
            return;
        };
        let given: Vec<Point> = graph
            .nodes
            .iter()
            .filter_map(|node| Some(node.at?.map(|it| it as f64)))
            .collect();
        let spacing = spacing_of(&given);
        let pins: Vec<_> = graph
            .nodes
            .iter()
            .map(|node| Some(node.at?.map(|it| it as f64 / spacing)))
            .collect();
        let spots = if given.len() == pins.len() {
            Vec::new()
        } else {
            Layout::new(self, pins).arranged()
        };
        let laid_out = Arc::make_mut(&mut graph);
        laid_out.spacing = spacing as i64;
        for (node, spot) in laid_out.nodes.iter_mut().zip(spots) {
            node.at.get_or_insert(
                spot.map(|it| ((it * spacing).round() as i64).clamp(-FARTHEST, FARTHEST)),
            );
        }
        laid_out.origin = laid_out.nodes[0].at.unwrap_or_default();
        self.graph = Some(graph);
    }
}

/// About how near to one another the nodes come. Positions that suit a spacing of 1 are taken at it.
fn spacing_of(points: &[Point]) -> f64 {
    let nearest = |from: &Point| {
        points
            .iter()
            .map(|to| distance(*from, *to))
            .filter(|it| *it > 0.0)
            .reduce(f64::min)
    };
    let mut gaps: Vec<f64> = points
        .iter()
        .step_by(points.len() / 64 + 1)
        .filter_map(nearest)
        .collect();
    gaps.sort_by(f64::total_cmp);
    let gap = gaps
        .get(gaps.len() / 4)
        .filter(|gap| !(0.75..=2.0).contains(&(**gap / WHOLE as f64)));
    gap.map_or(WHOLE as f64, |gap| gap.round())
}

struct Layout {
    spots: Vec<Point>,
    /// The nodes that are to be placed.
    loose: Vec<usize>,
    /// Column by column, without the points where a node is pinned.
    lattice: Vec<Point>,
    neighbours: Vec<Vec<usize>>,
    edges: Vec<[usize; 2]>,
    /// The cat is drawn toward the left, and bones toward the right.
    pulls: Vec<f64>,
}

impl Layout {
    fn new(board: &Board, pins: Vec<Option<Point>>) -> Self {
        let ends = board
            .links()
            .iter()
            .map(|edge| [edge.from.x, edge.to.x].map(|end| end as usize));
        let mut edges: Vec<_> = ends.map(|[a, b]| [a.min(b), a.max(b)]).collect();
        edges.sort_unstable();
        edges.dedup();
        let mut neighbours = vec![Vec::new(); pins.len()];
        for &[a, b] in &edges {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        let (mut hops, mut loose) = (vec![None; pins.len()], Vec::new());
        for start in board
            .cat()
            .map(|cat| cat.x as usize)
            .into_iter()
            .chain(0..pins.len())
        {
            loose.extend(
                spread(&neighbours, start, &mut hops)
                    .into_iter()
                    .filter(|node| pins[*node].is_none()),
            );
        }
        let pull = |pos: Pos| {
            f64::from(i8::from(board.cat() == Some(pos)) - i8::from(board.has_bone(pos)))
        };
        let (lattice, rows) = lattice(&pins);
        if pins.len() > MOST_UNTANGLED {
            sort_into_columns(&mut loose, &neighbours, rows);
        }
        let pulls = board.positions().map(pull).collect();
        let mut spots: Vec<_> = pins.into_iter().map(Option::unwrap_or_default).collect();
        loose
            .iter()
            .zip(&lattice)
            .for_each(|(node, point)| spots[*node] = *point);
        Self {
            spots,
            loose,
            lattice,
            neighbours,
            edges,
            pulls,
        }
    }

    fn arranged(mut self) -> Vec<Point> {
        let count = self.spots.len();
        if count > MOST_SHUFFLED {
            return self.spots;
        }
        let hops: Vec<_> = (0..count)
            .map(|node| hops_from(&self.neighbours, node))
            .collect();
        let strain = |layout: &Self, node: usize| layout.strain(node, &hops[node]);
        let mess = |layout: &Self, node: usize| 0.3 * strain(layout, node) + layout.tangle(node);
        let (mut dice, mut best) = (Dice::new(0), (f64::MAX, Vec::new()));
        let tries = if count > MOST_UNTANGLED { 1 } else { 4 };
        let per_move = 4 * (2 * self.edges.len() / count + 1) * (self.edges.len() + count);
        for _ in 0..tries {
            self.shuffle(&mut dice, 300 * count, 3.0, strain);
            if count <= MOST_UNTANGLED {
                self.shuffle(
                    &mut dice,
                    (EFFORT / tries / per_move).min(400 * count),
                    2.0,
                    mess,
                );
            }
            let total = if tries > 1 {
                (0..count).map(|node| mess(&self, node)).sum()
            } else {
                0.0
            };
            if total < best.0 {
                best = (total, self.spots.clone());
            }
        }
        best.1
    }

    /// Tries moving one node, or swapping two. At first a move may make things worse by `slack`, and at last not at all.
    fn shuffle(
        &mut self,
        dice: &mut Dice,
        moves: usize,
        slack: f64,
        fault: impl Fn(&Self, usize) -> f64,
    ) {
        for done in 0..moves {
            let node = self.loose[dice.below(self.loose.len() as u32) as usize];
            let from = self.spots[node];
            // The nearest of three, since short moves are the likeliest to help.
            let tried =
                [(); 3].map(|()| self.lattice[dice.below(self.lattice.len() as u32) as usize]);
            let nearest = tried.into_iter().filter(|to| distance(from, *to) > 0.0);
            let Some(to) = nearest.min_by(|a, b| distance(from, *a).total_cmp(&distance(from, *b)))
            else {
                continue;
            };
            let other = self
                .spots
                .iter()
                .position(|spot| distance(*spot, to) == 0.0);
            let faults = |layout: &Self| {
                fault(layout, node) + other.map_or(0.0, |other| fault(layout, other))
            };
            let put = |layout: &mut Self, own: Point, others: Point| {
                layout.spots[node] = own;
                if let Some(other) = other {
                    layout.spots[other] = others;
                }
            };
            let (before, left) = (faults(self), 1.0 - done as f64 / moves as f64);
            put(self, to, from);
            if faults(self) >= before + slack * left * left {
                put(self, from, to);
            }
        }
    }

    /// How far a node's distances on the page are from its distances in edges.
    fn strain(&self, node: usize, hops: &[Option<u32>]) -> f64 {
        let strains = hops.iter().zip(&self.spots).filter_map(|(hops, spot)| {
            let stretch = distance(self.spots[node], *spot)
                / (1.3 * f64::from(hops.filter(|it| *it > 0)?))
                - 1.0;
            Some(stretch * stretch)
        });
        strains.sum::<f64>() + 0.6 * self.pulls[node] * self.spots[node][0]
    }

    /// What makes a node and its edges hard to read.
    fn tangle(&self, node: usize) -> f64 {
        let (spots, here) = (&self.spots, self.spots[node]);
        let others = self.edges.iter().filter(|edge| !edge.contains(&node));
        let mut tangle: f64 = others
            .clone()
            .map(|&[a, b]| grazing(here, [spots[a], spots[b]]))
            .sum();
        for &next in &self.neighbours[node] {
            let edge = [here, spots[next]];
            let passed = (0..spots.len()).filter(|other| ![node, next].contains(other));
            tangle += passed.map(|other| grazing(spots[other], edge)).sum::<f64>();
            for other in others
                .clone()
                .filter(|other| !other.contains(&next))
                .map(|&[a, b]| [spots[a], spots[b]])
            {
                if straddles(edge, other) && straddles(other, edge) {
                    // Costs are written in the middle.
                    tangle += if distance(middle(edge), middle(other)) < 0.3 {
                        3.0
                    } else {
                        2.0
                    };
                }
            }
        }
        tangle
    }
}

/// Room for the nodes that are not pinned, and some to spare, round those that are; and how many rows that is.
fn lattice(pins: &[Option<Point>]) -> (Vec<Point>, usize) {
    let pinned: Vec<Point> = pins.iter().flatten().copied().collect();
    let along = |axis: usize, pick: fn(f64, f64) -> f64| {
        pinned
            .iter()
            .map(|pin| pin[axis])
            .reduce(pick)
            .unwrap_or(0.0)
    };
    let is_shuffled = pins.len() <= MOST_SHUFFLED;
    let wanted = if is_shuffled {
        pins.len() * 3 / 2 + 3
    } else {
        pins.len() - pinned.len()
    };
    let rows = (wanted * 5 / 6).isqrt().max(1);
    let left = if is_shuffled || pinned.is_empty() {
        along(0, f64::min)
    } else {
        along(0, f64::max) + COLUMN
    };
    let top = along(1, f64::min);
    let points = (0..).map(|index| {
        [
            left + (index / rows) as f64 * COLUMN,
            top + (index % rows) as f64,
        ]
    });
    let is_free =
        |point: &Point| !is_shuffled || pinned.iter().all(|pin| distance(*pin, *point) >= 1.0);
    (
        points
            .filter(is_free)
            .take(wanted.next_multiple_of(rows))
            .collect(),
        rows,
    )
}

/// Two pairs of far-apart nodes give each node a place along two diagonals. `nodes` begin with the one that is to be on
/// the left, and any that it cannot reach stay in their order, at the end.
fn sort_into_columns(nodes: &mut [usize], neighbours: &[Vec<usize>], rows: usize) {
    let from_farthest = |gap: &dyn Fn(usize) -> Option<u32>| {
        hops_from(
            neighbours,
            nodes
                .iter()
                .copied()
                .max_by_key(|node| gap(*node))
                .unwrap_or(0),
        )
    };
    let first = hops_from(neighbours, nodes.first().copied().unwrap_or(0));
    let opposite = from_farthest(&|node| first[node]);
    let between = |node: usize| Some(first[node]?.min(opposite[node]?));
    let middle = from_farthest(&between);
    let one_side = from_farthest(&|node| Some(between(node)? + middle[node]?));
    let other_side = from_farthest(&|node| Some(between(node)? + one_side[node]?));
    let place = |node: usize, sign: i64| {
        let along = |start: &[Option<u32>], end: &[Option<u32>]| {
            Some(i64::from(start[node]?) - i64::from(end[node]?))
        };
        along(&first, &opposite)
            .zip(along(&one_side, &other_side))
            .map_or(i64::MAX, |(on, aside)| on + sign * aside)
    };
    nodes.sort_by_key(|node| (place(*node, 1), place(*node, -1)));
    nodes
        .chunks_mut(rows)
        .for_each(|column| column.sort_by_key(|node| place(*node, -1)));
}

fn hops_from(neighbours: &[Vec<usize>], start: usize) -> Vec<Option<u32>> {
    let mut hops = vec![None; neighbours.len()];
    spread(neighbours, start, &mut hops);
    hops
}

/// Notes the edges from `start` to each node that has no number yet, and gives those nodes, nearest first.
fn spread(neighbours: &[Vec<usize>], start: usize, hops: &mut [Option<u32>]) -> Vec<usize> {
    let (mut edge, mut reached) = (VecDeque::from([(start, 0)]), Vec::new());
    while let Some((node, count)) = edge.pop_front() {
        if hops[node].is_none() {
            hops[node] = Some(count);
            reached.push(node);
            edge.extend(neighbours[node].iter().map(|next| (*next, count + 1)));
        }
    }
    reached
}

fn distance(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])).sqrt()
}

fn middle([a, b]: [Point; 2]) -> Point {
    [f64::midpoint(a[0], b[0]), f64::midpoint(a[1], b[1])]
}

/// Positive on one side of the line, and negative on the other.
fn side([a, b]: [Point; 2], point: Point) -> f64 {
    (b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0])
}

fn straddles(line: [Point; 2], [a, b]: [Point; 2]) -> bool {
    side(line, a) * side(line, b) < 0.0
}

/// An edge that runs through a node seems to end there, which is far worse than a crossing.
fn grazing(point: Point, edge @ [a, b]: [Point; 2]) -> f64 {
    let is_level =
        (point[0] - a[0]) * (point[0] - b[0]) + (point[1] - a[1]) * (point[1] - b[1]) < 0.0;
    if is_level {
        40.0 * (0.45 - side(edge, point).abs() / distance(a, b)).max(0.0)
    } else {
        0.0
    }
}

#[cfg(test)]
mod tests;
