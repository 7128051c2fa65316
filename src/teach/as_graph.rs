//! A board as the graph that it always was: a node a free tile, an edge a move, and its H as a table.

use std::{
    collections::{HashMap, VecDeque},
    sync::Arc,
};

use crate::{
    Algorithm, Board, Cost, Heuristic, Link, Map, Options, Pos,
    search::{Timeline, steps_from},
};

/// Free tiles. More could not be read.
const MOST_TILES: usize = 900;

/// A forward search of the graph takes the same steps as one of the board. `spot` says where to draw a tile.
pub(crate) fn as_graph(
    board: &Arc<Board>,
    options: &Options,
    spot: impl Fn(Pos) -> [i64; 2],
) -> Result<Map, String> {
    let places = board.places(options.cat_size);
    let tiles: Vec<_> = places
        .positions()
        .filter(|pos| !places.tile(*pos).is_blocked())
        .take(MOST_TILES + 1)
        .collect();
    if tiles.len() > MOST_TILES {
        return Err(format!(
            "only a board of up to {MOST_TILES} free tiles can be turned into a graph"
        ));
    }
    // A graph's costs have six decimals, and H must be worked out from the same ones to stay consistent.
    let diagonal_cost =
        Some((options.diagonal_cost.unwrap_or(std::f64::consts::SQRT_2) * 1e6).round() / 1e6);
    let on_tiles = Options {
        heuristic: options.heuristic,
        diagonal_cost,
        ..options.exact()
    };
    let cat = board.cat().ok_or("there is no cat")?;
    let search = Timeline::new(board.clone(), cat, board.bones(), &on_tiles)
        .map_err(|error| error.to_string())?;

    let mut graph =
        Board::graph(tiles.iter().map(Pos::to_string)).map_err(|error| error.to_string())?;
    let nodes: HashMap<Pos, Pos> = tiles
        .iter()
        .filter_map(|tile| Some((*tile, graph.node(&tile.to_string())?)))
        .collect();
    let edges = edges(board, &tiles, &on_tiles).into_iter();
    let edges = edges.map(|edge| Link {
        from: nodes[&edge.from],
        to: nodes[&edge.to],
        ..edge
    });
    graph.set_links(edges).map_err(|error| error.to_string())?;
    let estimate = search.estimator();
    for tile in tiles {
        graph.set_estimate(nodes[&tile], estimate(tile));
        graph.move_node(nodes[&tile], spot(tile));
    }
    graph.set_cat(Some(nodes[&cat]));
    graph.set_bones(search.goals().iter().map(|goal| nodes[goal]));

    let leaps = matches!(options.algorithm, Algorithm::Jps | Algorithm::Doors);
    let algorithm = if leaps {
        Algorithm::AStar
    } else {
        options.algorithm
    };
    let kept = Options {
        algorithm,
        heuristic: Heuristic::Auto,
        smooth: false,
        order: <_>::default(),
        ..options.clone()
    };
    Ok(Map {
        options: kept.moving_as(&Options::default()),
        ..Map::new(graph)
    })
}

/// Every move, in an order that keeps each tile's own. Two that undo each other are one edge where that order allows.
fn edges(board: &Board, tiles: &[Pos], options: &Options) -> Vec<Link> {
    let moves = |tile: Pos| {
        let all: Vec<(Pos, Cost)> = steps_from(board, tile, options).collect();
        // A link may join two tiles that are neighbours already.
        let is_best = |(index, it): &(usize, (Pos, Cost))| {
            all.iter()
                .enumerate()
                .all(|(rival, other)| other.0 != it.0 || (it.1, *index) <= (other.1, rival))
        };
        all.iter()
            .copied()
            .enumerate()
            .filter(is_best)
            .map(|(_, it)| it)
            .collect::<VecDeque<_>>()
    };
    let mut waiting: HashMap<Pos, _> = tiles.iter().map(|tile| (*tile, moves(*tile))).collect();
    let mut edges = Vec::new();
    loop {
        let next_moves = || {
            tiles
                .iter()
                .filter_map(|from| Some((*from, *waiting[from].front()?)))
        };
        let ready = next_moves().find_map(|(from, (to, cost))| {
            match waiting[&to].iter().position(|it| *it == (from, cost)) {
                Some(0) => Some(Link::both_ways(from, to, cost)),
                Some(_) => None,
                None => Some(Link::one_way(from, to, cost)),
            }
        });
        let forced = || {
            next_moves()
                .next()
                .map(|(from, (to, cost))| Link::one_way(from, to, cost))
        };
        let Some(edge) = ready.or_else(forced) else {
            return edges;
        };
        edge.ways()
            .for_each(|way| _ = waiting.get_mut(&way.from).and_then(VecDeque::pop_front));
        edges.push(edge);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Search, formats::DEFAULT_MAP, teach::gallery};

    fn trace(Map { board, options, .. }: &Map) -> Vec<String> {
        let mut search = Search::new(board, board.cat().unwrap(), board.bones(), options).unwrap();
        let steps = std::iter::from_fn(|| search.step());
        steps
            .map(|step| {
                format!(
                    "{} {:.3} {:.3}",
                    board.name(step.tile),
                    step.score.g,
                    step.score.f
                )
            })
            .collect()
    }

    fn converted(map: &Map) -> Result<Map, String> {
        as_graph(&Arc::new(map.board.clone()), &map.options, |_| [0; 2])
    }

    #[test]
    fn a_board_and_its_graph_take_the_same_steps() {
        let others = [
            "moves: 8\norder: se,e,n\nC.%..\n.#~#.\n....B",
            "link: 0,0 - 1,0 0\nlink: 1,0 - 2,0 5\nC..B",
        ];
        let mut compared = 0;
        for text in gallery().iter().map(|exhibit| exhibit.text).chain(others) {
            let mut map: Map = text.parse().unwrap();
            (
                map.options.algorithm,
                map.options.backward,
                map.options.smooth,
            ) = (Algorithm::AStar, false, false);
            if let Some(graph) = converted(&map).ok().filter(|_| !map.board.is_graph()) {
                assert_eq!(
                    trace(&graph.to_string().parse().unwrap()),
                    trace(&map),
                    "{text}"
                );
                assert_eq!(
                    graph.options.guarantee(&graph.board).shortest,
                    map.options.guarantee(&map.board).shortest
                );
                compared += 1;
            }
        }
        assert!(compared > 12, "{compared}");
    }

    #[test]
    fn plain_floor_needs_no_one_way_edge_and_a_big_board_is_refused() {
        let graph = converted(&DEFAULT_MAP.parse().unwrap()).unwrap().board;
        assert!(graph.nodes().len() == 37 && graph.links().iter().all(|edge| !edge.one_way));
        assert!(
            converted(&Map::new(Board::new(31, 30).unwrap()))
                .unwrap_err()
                .contains("900")
        );
    }
}
