//! Makes the small random boards and graphs from which a suite is chosen.
//!
//! They vary widely in size, walls and costs, because different mistakes show on different boards.

use crate::{Board, Link, Pos, Tile, board::rng::SeededRng, teach::give_misleading_estimates};

/// The chance that an edge can be taken in only one direction.
const ONE_WAY_CHANCE: f64 = 0.3;

/// A board of at most 18×18 tiles. With `terrain`, some of them cost from 2 to 9.
pub(super) fn random_tiles(rng: &mut SeededRng, terrain: bool) -> Option<Board> {
    let max_side = pick(rng, &[6, 9, 12, 18]);
    let width = max_side - rng.below(3);
    let height = max_side - rng.below(4);
    let wall_chance = 0.1 + 0.05 * f64::from(rng.below(5));
    let terrain_chance = pick(rng, &[0.15, 0.4, 0.8]);
    let max_cost = pick(rng, &[3, 5, 9]);
    let random_tile = |_| {
        let is_wall = rng.chance(wall_chance);
        let is_terrain = terrain && rng.chance(terrain_chance);
        if is_wall {
            Tile::Wall
        } else if is_terrain {
            Tile::Rough(2 + rng.below(max_cost - 1) as u8)
        } else {
            Tile::Floor
        }
    };
    let mut board = Board::from_fn(width, height, random_tile).ok()?;

    // The ends are on opposite sides, because a long path gives a mistake more chances to show.
    let left = Pos::new(rng.below(2), rng.below(height));
    let right = Pos::new(width - 2 + rng.below(2), rng.below(height));
    let (cat, bone) = pick(rng, &[(left, right), (right, left)]);
    board.set(cat, Tile::Floor);
    board.set(bone, Tile::Floor);
    board.set_cat(Some(cat));
    board.set_bones([bone]);
    Some(board)
}

/// A graph of 4 to 12 nodes. Its names are single letters and its costs are whole numbers, so that
/// it is easy to parse.
pub(super) fn random_graph(rng: &mut SeededRng) -> Option<Board> {
    let node_count = 4 + rng.below(9);
    let names = ('A'..='Z').take(node_count as usize).map(String::from);
    let mut graph = Board::graph(names).ok()?;
    let random_node = |rng: &mut SeededRng| Pos::new(rng.below(node_count), 0);

    let max_cost = pick(rng, &[5, 9, 20]);
    let tries_per_node = pick(rng, &[2, 3]);
    let mut edges: Vec<Link> = Vec::new();
    for _ in 0..node_count * tries_per_node {
        let from = random_node(rng);
        let to = random_node(rng);
        if from == to || edges.iter().any(|edge| edge.joins(from, to)) {
            continue;
        }
        let one_way = rng.chance(ONE_WAY_CHANCE);
        let cost = (1 + rng.below(max_cost)).into();
        edges.push(Link {
            from,
            to,
            cost,
            one_way,
        });
    }
    graph.set_links(edges).ok()?;

    let cat = random_node(rng);
    let bone = random_node(rng);
    give_misleading_estimates(&mut graph, bone, max_cost / 2, rng)?;
    graph.set_cat(Some(cat));
    graph.set_bones([bone]);
    Some(graph)
}

fn pick<T: Copy>(rng: &mut SeededRng, choices: &[T]) -> T {
    choices[rng.below(choices.len() as u32) as usize]
}
