//! Checks that layouts are readable, repeatable, and keep the positions that were given.

use super::{arrange::overlap_penalty, geometry::DrawnEdge, *};
use crate::{Link, Map, Pos, board::rng::SeededRng};

fn graph(count: u32, edges: impl IntoIterator<Item = (u32, u32)>) -> Board {
    let mut graph = Board::graph((0..count).map(|node| format!("{node:05}"))).unwrap();
    let edges = edges.into_iter().filter(|(from, to)| from != to);
    graph
        .set_links(
            edges.map(|(from, to)| Link::both_ways(Pos::new(from, 0), Pos::new(to, 0), 1.into())),
        )
        .unwrap();
    graph.set_cat(Some(Pos::new(0, 0)));
    graph.set_bones([Pos::new(count - 1, 0)]);
    graph
}

/// A tree in which each node is joined to one shortly before it, with half as many edges again.
fn road_map(count: u32, seed: u64) -> Board {
    let mut rng = SeededRng::new(seed);
    let mut reach_back = |node: u32| (node, node.saturating_sub(1 + rng.below(5)));
    graph(
        count,
        (1..count)
            .chain((2..count).step_by(2))
            .map(&mut reach_back)
            .collect::<Vec<_>>(),
    )
}

fn spots(mut graph: Board) -> Vec<Spot> {
    graph.lay_out();
    let spacing = graph.as_graph().unwrap().spacing as f64;
    graph
        .nodes()
        .iter()
        .map(|node| Spot::from(node.at.unwrap()).divided_by(spacing))
        .collect()
}

fn are_apart(spots: &[Spot]) -> bool {
    spots
        .iter()
        .enumerate()
        .all(|(index, a)| spots[..index].iter().all(|b| a.distance(*b) > 0.99))
}

#[test]
fn up_to_thirty_nodes_fit_a_small_window_and_no_edge_runs_through_one() {
    for (count, seed) in [
        (2, 0),
        (5, 1),
        (8, 2),
        (12, 3),
        (16, 4),
        (20, 5),
        (25, 6),
        (30, 7),
        (30, 8),
    ] {
        let graph = road_map(count, seed);
        let spots = spots(graph.clone());
        assert!(
            are_apart(&spots) && spots.iter().all(|spot| spot.x <= 10.0 && spot.y <= 5.0),
            "{spots:?}"
        );
        assert!(
            spots[0].x < spots[spots.len() - 1].x,
            "the cat is left of the bone"
        );
        let edges: Vec<_> = graph
            .links()
            .iter()
            .map(|edge| DrawnEdge {
                from: spots[edge.from.x as usize],
                to: spots[edge.to.x as usize],
            })
            .collect();
        assert!(
            edges
                .iter()
                .all(|edge| spots.iter().all(|spot| overlap_penalty(*spot, *edge) < 5.0)),
            "{count}"
        );
        let crossings = edges
            .iter()
            .flat_map(|a| edges.iter().filter(|b| a.crosses(**b)));
        assert!(crossings.count() / 2 <= count as usize / 6, "{count}");
    }
}

#[test]
fn a_layout_is_the_same_every_time_and_after_saving() {
    let mut laid_out = road_map(9, 1);
    laid_out.lay_out();
    let reopened: Map = Map::new(laid_out).to_string().parse().unwrap();
    assert_eq!(spots(reopened.board), spots(road_map(9, 1)));
}

#[test]
fn given_positions_stay_at_any_scale_and_the_rest_keep_clear_of_them() {
    for (count, scale) in [
        (8, POSITION_UNIT),
        (8, 300 * POSITION_UNIT),
        (8, 40),
        (200, POSITION_UNIT),
    ] {
        let mut graph = road_map(count, 3);
        let given = [[-scale, 0], [0, 0], [0, scale]];
        for (node, at) in (0..).zip(given) {
            graph.move_node(Pos::new(node, 0), at);
        }
        assert!(are_apart(&spots(graph.clone())));
        graph.lay_out();
        assert!(
            graph
                .nodes()
                .iter()
                .zip(given)
                .all(|(node, at)| node.at == Some(at))
        );
    }
}

#[test]
fn every_node_of_a_large_or_broken_graph_has_a_place_of_its_own() {
    for graph in [
        road_map(100, 1),
        road_map(1000, 1),
        graph(40, []),
        graph(1, []),
    ] {
        assert!(are_apart(&spots(graph)));
    }
}

#[test]
fn neighbours_in_a_large_mesh_are_drawn_near_each_other() {
    let across = (0..1600)
        .filter(|node| node % 40 < 39)
        .map(|node| (node, node + 1));
    let mesh = graph(1600, across.chain((0..1560).map(|node| (node, node + 40))));
    let spots = spots(mesh.clone());
    let lengths = mesh
        .links()
        .iter()
        .map(|edge| spots[edge.from.x as usize].distance(spots[edge.to.x as usize]));
    assert!(lengths.sum::<f64>() / (mesh.links().len() as f64) < 3.0);
}
