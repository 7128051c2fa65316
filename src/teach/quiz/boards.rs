//! Random grids and graphs that are small enough to search by hand.
//!
//! Teachers share seeds, so a seed must always give the same board. Any change to the number or
//! the order of the random draws in this file would break that.

use crate::{
    Board, Cost, Field, Link, Options, Pos, Side, Tile,
    board::{graph::POSITION_UNIT, rng::SeededRng},
};

const GRID_WIDTH: u32 = 5;
const GRID_HEIGHT: u32 = 4;
const COSTLY_TILES: [Tile; 4] = [Tile::Rough(2), Tile::Swamp, Tile::Rough(4), Tile::Lake];

/// Each node's name, column and row. None is called F, G or H, since those name the scores.
const NODES: [(&str, [i64; 2]); 7] = [
    ("S", [0, 1]),
    ("A", [1, 0]),
    ("B", [1, 2]),
    ("C", [2, 1]),
    ("D", [3, 0]),
    ("E", [3, 2]),
    ("T", [4, 1]),
];
/// The edges that cross no other, each written as the names of its two nodes.
const EDGES: [&str; 10] = ["AS", "BS", "AC", "BC", "AD", "BE", "CD", "CE", "DT", "ET"];
/// Pairs of edges that would cross in the picture. A graph has at most one of each pair.
const CROSSING_EDGES: [[&str; 2]; 2] = [["AB", "CS"], ["DE", "CT"]];
const EDGE_CHANCE: f64 = 0.9;
const ONE_WAY_CHANCE: f64 = 0.15;
const MAX_EDGE_COST: u32 = 9;
/// The most that H underestimates one edge by.
const MAX_EDGE_DISCOUNT: u32 = 5;
/// The most that a node's H is lowered by, to make it inconsistent.
const MAX_NODE_DISCOUNT: u32 = 6;

/// A grid with the cat in its first two columns and the bone in its last two.
pub(super) fn random_grid(rng: &mut SeededRng) -> Option<Board> {
    let mut board = Board::from_fn(GRID_WIDTH, GRID_HEIGHT, |_| random_tile(rng)).ok()?;
    let cat = Pos::new(rng.below(2), rng.below(GRID_HEIGHT));
    let bone = Pos::new(GRID_WIDTH - 2 + rng.below(2), rng.below(GRID_HEIGHT));
    board.set(cat, Tile::Floor);
    board.set(bone, Tile::Floor);
    board.set_cat(Some(cat));
    board.set_bones([bone]);
    Some(board)
}

/// Of 20 tiles, 3 are walls, 8 cost more than 1, and 9 are plain floor.
fn random_tile(rng: &mut SeededRng) -> Tile {
    match rng.below(20) {
        0..3 => Tile::Wall,
        3..11 => pick(&COSTLY_TILES, rng),
        _ => Tile::Floor,
    }
}

/// A graph from S to T, or `None` if this try gave a poor one. Its H is always admissible, and is
/// consistent if `is_consistent`.
pub(super) fn random_graph(rng: &mut SeededRng, is_consistent: bool) -> Option<Board> {
    let mut graph = Board::graph(NODES.map(|(name, _)| name)).ok()?;
    for (name, [column, row]) in NODES {
        graph.move_node(
            graph.node(name)?,
            [column * POSITION_UNIT, row * POSITION_UNIT],
        );
    }
    let cat = graph.node("S")?;
    let bone = graph.node("T")?;

    let edges = random_edges(&graph, rng)?;
    let is_dead_end = |node| edges.iter().filter(|edge| edge.touches(node)).count() < 2;
    if graph.positions().any(is_dead_end) {
        return None;
    }
    graph.set_links(edges).ok()?;

    give_misleading_estimates(&mut graph, bone, MAX_EDGE_DISCOUNT, rng)?;
    if !is_consistent {
        for node in graph.positions() {
            // The first draw leaves half of the nodes as they are.
            let discount = rng.below(2) * rng.below(MAX_NODE_DISCOUNT + 1);
            let lowered = graph.estimate(node)? - Cost::from(discount);
            graph.set_estimate(node, lowered);
        }
    }
    graph.set_cat(Some(cat));
    graph.set_bones([bone]);

    let only_bone_has_zero_h = graph
        .positions()
        .all(|node| node == bone || graph.estimate(node) != Some(Cost::ZERO));
    only_bone_has_zero_h.then_some(graph)
}

/// The edges are sorted so that each node's neighbours are tried in alphabetical order.
fn random_edges(graph: &Board, rng: &mut SeededRng) -> Option<Vec<Link>> {
    let mut node_pairs = EDGES.to_vec();
    for alternatives in CROSSING_EDGES {
        node_pairs.push(pick(&alternatives, rng));
    }
    node_pairs.retain(|_| rng.chance(EDGE_CHANCE));
    node_pairs.sort_unstable();

    let mut edges = Vec::new();
    for pair in node_pairs {
        let (first, second) = pair.split_at(1);
        let mut from = graph.node(first)?;
        let mut to = graph.node(second)?;
        if rng.below(2) == 1 {
            std::mem::swap(&mut from, &mut to);
        }
        let one_way = rng.chance(ONE_WAY_CHANCE);
        let cost = Cost::from(1 + rng.below(MAX_EDGE_COST));
        edges.push(Link {
            one_way,
            ..Link::both_ways(from, to, cost)
        });
    }
    Some(edges)
}

/// Gives a graph an H that is consistent, but that makes some poor routes look good.
///
/// H is the true cost to the bone in a copy of the graph whose edges are up to `max_discount`
/// cheaper. Returns `None` if that copy cannot be made or searched.
pub(crate) fn give_misleading_estimates(
    graph: &mut Board,
    bone: Pos,
    max_discount: u32,
    rng: &mut SeededRng,
) -> Option<()> {
    let mut cheaper_edges = graph.links().to_vec();
    for edge in &mut cheaper_edges {
        // The second draw leaves half of the edges as they are.
        let discount = rng.below(max_discount + 1) * rng.below(2);
        edge.cost = edge.cost - Cost::from(discount);
    }
    let mut cheaper_graph = graph.clone();
    cheaper_graph.set_links(cheaper_edges).ok()?;

    let costs = Field::new(&cheaper_graph, Side::Bone, &[bone], &Options::default());
    // A node with no way to the bone gets the highest H of the others, which keeps H consistent.
    let highest = graph
        .positions()
        .filter_map(|node| costs.cost(node))
        .max()?;
    for node in graph.positions() {
        graph.set_estimate(node, costs.cost(node).unwrap_or(highest));
    }
    Some(())
}

fn pick<T: Copy>(choices: &[T], rng: &mut SeededRng) -> T {
    choices[rng.below(choices.len() as u32) as usize]
}
