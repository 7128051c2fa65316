//! Turns a board of tiles into a graph, to show that a grid is only one kind of graph.
//!
//! Each free tile becomes a node, each move becomes an edge, and each node gets its tile's H.

use std::{
    collections::{HashMap, VecDeque},
    f64::consts::SQRT_2,
    sync::Arc,
};

use crate::{
    Algorithm, Board, Cost, Heuristic, Link, Map, Options, Pos,
    search::{Timeline, steps_from},
};

/// The most free tiles. A graph with more nodes would be unreadable on the screen.
const MAX_TILES: usize = 900;

/// Makes a graph on which a forward search takes the same steps as it does on the board.
///
/// `position_of` says where to draw a tile's node.
pub(crate) fn as_graph(
    board: &Arc<Board>,
    options: &Options,
    position_of: impl Fn(Pos) -> [i64; 2],
) -> Result<Map, String> {
    let tiles = free_tiles(board, options)?;
    let tile_options = options_for_tiles(options);
    let cat = board.cat().ok_or("there is no cat")?;
    // This search is never run. It only supplies the goals, and the H of each tile.
    let search = Timeline::new(board.clone(), cat, board.bones(), &tile_options)
        .map_err(|error| error.in_game_words())?;

    let names = tiles.iter().map(Pos::to_string);
    let mut graph = Board::graph(names).map_err(|error| error.to_string())?;
    let mut node_of = HashMap::new();
    for &tile in &tiles {
        if let Some(node) = graph.node(&tile.to_string()) {
            node_of.insert(tile, node);
        }
    }

    let tile_edges = edges(board, &tiles, &tile_options);
    let node_edges = tile_edges.into_iter().map(|edge| Link {
        from: node_of[&edge.from],
        to: node_of[&edge.to],
        ..edge
    });
    graph
        .set_links(node_edges)
        .map_err(|error| error.to_string())?;

    let estimate = search.estimator();
    for tile in tiles {
        graph.set_estimate(node_of[&tile], estimate(tile));
        graph.move_node(node_of[&tile], position_of(tile));
    }
    graph.set_cat(Some(node_of[&cat]));
    graph.set_bones(search.goals().iter().map(|goal| node_of[goal]));

    Ok(Map {
        options: options_for_graph(options),
        ..Map::new(graph)
    })
}

/// The tiles where the cat can stand, or an error if there are too many.
fn free_tiles(board: &Board, options: &Options) -> Result<Vec<Pos>, String> {
    let places = board.places(options.cat_size);
    let tiles: Vec<_> = places
        .positions()
        .filter(|&pos| !places.tile(pos).is_blocked())
        .take(MAX_TILES + 1)
        .collect();
    if tiles.len() > MAX_TILES {
        return Err(format!(
            "only a board of up to {MAX_TILES} free tiles can be turned into a graph"
        ));
    }
    Ok(tiles)
}

/// The options under which the costs of the edges, and H, are worked out.
fn options_for_tiles(options: &Options) -> Options {
    // A graph's costs have six decimals. H stays consistent only if it uses the same rounded cost.
    let diagonal_cost = options.diagonal_cost.unwrap_or(SQRT_2);
    let rounded = (diagonal_cost * 1e6).round() / 1e6;
    Options {
        heuristic: options.heuristic,
        diagonal_cost: Some(rounded),
        ..options.exact()
    }
}

/// The same search, without the options that only make sense on tiles.
fn options_for_graph(options: &Options) -> Options {
    let defaults = Options::default();
    let algorithm = match options.algorithm {
        Algorithm::Jps | Algorithm::Doors => Algorithm::AStar,
        other => other,
    };
    Options {
        algorithm,
        heuristic: Heuristic::Auto,
        smooth: false,
        fewest_turns: false,
        order: defaults.order,
        ..options.moving_as(&defaults)
    }
}

/// A move from a tile to one of its neighbours.
#[derive(Clone, Copy, PartialEq)]
struct TileMove {
    to: Pos,
    cost: Cost,
}

/// For each tile, the moves that have no edge yet, in the order that the search tries them.
type RemainingMoves = HashMap<Pos, VecDeque<TileMove>>;

/// An edge for every move on the board.
///
/// A search tries a node's edges in the order they are listed, and that order decides ties. So the
/// list keeps each tile's moves in their own order. A move and its reverse share one two-way edge
/// wherever that order allows it.
fn edges(board: &Board, tiles: &[Pos], options: &Options) -> Vec<Link> {
    let mut remaining: RemainingMoves = tiles
        .iter()
        .map(|&tile| (tile, moves_from(board, tile, options)))
        .collect();
    let mut edges = Vec::new();
    while let Some(edge) = next_edge(tiles, &remaining) {
        for way in edge.one_way_links() {
            if let Some(moves) = remaining.get_mut(&way.from) {
                moves.pop_front();
            }
        }
        edges.push(edge);
    }
    edges
}

/// An edge for the first remaining move of some tile, or `None` if no move remains.
fn next_edge(tiles: &[Pos], remaining: &RemainingMoves) -> Option<Link> {
    let mut fallback = None;
    for &from in tiles {
        let Some(&TileMove { to, cost }) = remaining[&from].front() else {
            continue;
        };
        let reverse = TileMove { to: from, cost };
        let moves_back = &remaining[&to];
        if moves_back.front() == Some(&reverse) {
            return Some(Link::both_ways(from, to, cost));
        }
        if !moves_back.contains(&reverse) {
            return Some(Link::one_way(from, to, cost));
        }
        // The reverse move exists, but its turn has not come. If every tile is waiting like this,
        // one pair has to become two one-way edges.
        if fallback.is_none() {
            fallback = Some(Link::one_way(from, to, cost));
        }
    }
    fallback
}

/// The moves from a tile, at most one to each neighbour.
fn moves_from(board: &Board, tile: Pos, options: &Options) -> VecDeque<TileMove> {
    let mut moves: VecDeque<TileMove> = VecDeque::new();
    for (to, cost) in steps_from(board, tile, options) {
        // A link may join two tiles that are already neighbours. Then the cheaper move is kept.
        if moves.iter().any(|kept| kept.to == to && kept.cost <= cost) {
            continue;
        }
        moves.retain(|kept| kept.to != to);
        moves.push_back(TileMove { to, cost });
    }
    moves
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Search, formats::DEFAULT_MAP, teach::gallery};

    /// The name, G and F of the place that each step closes.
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
        for text in gallery().iter().map(|entry| entry.text).chain(others) {
            let mut map: Map = text.parse().unwrap();
            map.options.algorithm = Algorithm::AStar;
            map.options.backward = false;
            map.options.smooth = false;
            if !map.board.is_graph()
                && let Ok(graph) = converted(&map)
            {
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
