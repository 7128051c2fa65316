//! Boards and graphs that are small enough to search by hand, drawn by chance.

use crate::{
    Board, Cost, Field, Link, Options, Pos, Side, Tile, board::dice::Dice, board::graph::WHOLE,
};

/// None is called F, G or H. They stand so that only the edges of a [`CROSSING`] pair could meet.
const NODES: [(&str, [i64; 2]); 7] = [
    ("S", [0, 1]),
    ("A", [1, 0]),
    ("B", [1, 2]),
    ("C", [2, 1]),
    ("D", [3, 0]),
    ("E", [3, 2]),
    ("T", [4, 1]),
];
const EDGES: [&str; 10] = ["AS", "BS", "AC", "BC", "AD", "BE", "CD", "CE", "DT", "ET"];
const CROSSING: [[&str; 2]; 2] = [["AB", "CS"], ["DE", "CT"]];

pub(super) fn grid(dice: &mut Dice) -> Option<Board> {
    let (width, height) = (5, 4);
    let ground = [Tile::Rough(2), Tile::Swamp, Tile::Rough(4), Tile::Lake];
    let tile = |_| match dice.below(20) {
        0..3 => Tile::Wall,
        3..11 => ground[dice.below(4) as usize],
        _ => Tile::Floor,
    };
    let mut board = Board::from_fn(width, height, tile).ok()?;
    let [cat, bone] = [0, width - 2].map(|left| Pos::new(left + dice.below(2), dice.below(height)));
    board.set(cat, Tile::Floor);
    board.set(bone, Tile::Floor);
    board.set_cat(Some(cat));
    board.set_bones([bone]);
    Some(board)
}

/// H is admissible, and consistent if that is asked for. Each node's edges come in the order of the alphabet.
pub(super) fn graph(dice: &mut Dice, is_consistent: bool) -> Option<Board> {
    let mut graph = Board::graph(NODES.map(|(name, _)| name)).ok()?;
    for (name, at) in NODES {
        graph.move_node(graph.node(name)?, at.map(|it| it * WHOLE));
    }
    let mut pairs = [
        &EDGES[..],
        &CROSSING.map(|either| either[dice.below(2) as usize]),
    ]
    .concat();
    pairs.retain(|_| dice.chance(0.9));
    pairs.sort_unstable();
    let mut edges = Vec::new();
    for pair in pairs {
        let mut ends = [graph.node(&pair[..1])?, graph.node(&pair[1..])?];
        ends.rotate_left(dice.below(2) as usize);
        edges.push(Link {
            one_way: dice.chance(0.15),
            ..Link::both_ways(ends[0], ends[1], (1 + dice.below(9)).into())
        });
    }
    let is_stranded = |node: Pos| edges.iter().filter(|edge| edge.touches(node)).count() < 2;
    if graph.positions().any(is_stranded) {
        return None;
    }
    let (cat, bone) = (graph.node("S")?, graph.node("T")?);
    graph.set_links(edges).ok()?;
    give_misleading_estimates(&mut graph, bone, 5, dice)?;
    for node in graph.positions().filter(|_| !is_consistent) {
        let lowered = graph.estimate(node)? - Cost::from(dice.below(2) * dice.below(7));
        graph.set_estimate(node, lowered);
    }
    graph.set_cat(Some(cat));
    graph.set_bones([bone]);
    graph
        .positions()
        .all(|node| node == bone || graph.estimate(node) > Some(Cost::ZERO))
        .then_some(graph)
}

/// True costs over edges that are up to `most_off` cheaper. They make a consistent H, and one that leads astray.
pub(crate) fn give_misleading_estimates(
    graph: &mut Board,
    bone: Pos,
    most_off: u32,
    dice: &mut Dice,
) -> Option<()> {
    let mut cheaper = graph.clone();
    let cheapened = |edge: &Link| Link {
        cost: edge.cost - Cost::from(dice.below(most_off + 1) * dice.below(2)),
        ..*edge
    };
    cheaper
        .set_links(graph.links().iter().map(cheapened))
        .ok()?;
    let field = Field::new(&cheaper, Side::Bone, &[bone], &Options::default());
    let farthest = graph
        .positions()
        .filter_map(|node| field.cost(node))
        .max()?;
    graph
        .positions()
        .for_each(|node| graph.set_estimate(node, field.cost(node).unwrap_or(farthest)));
    Some(())
}
