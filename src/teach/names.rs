//! The name of each search option, and a sentence of help.

use crate::{Algorithm, Closed, Corners, Heuristic, Moves, Preset, Ties};

type Words = (&'static str, &'static str);

pub(crate) fn algorithm(algorithm: Algorithm) -> Words {
    match algorithm {
        Algorithm::AStar => (
            "A*",
            "Takes the tile with the lowest F: the cost so far, plus an estimate of the rest.",
        ),
        Algorithm::Dijkstra => (
            "Dijkstra",
            "Takes the tile with the lowest cost so far, with no idea where the bone is.",
        ),
        Algorithm::Bfs => (
            "Flood fill",
            "Spreads one step at a time in every direction, blind to cost.",
        ),
        Algorithm::Dfs => (
            "Depth first",
            "Follows the newest tile as far as it goes, then backs up.",
        ),
        Algorithm::Greedy => (
            "Greedy",
            "Takes the tile that looks nearest the bone, whatever it cost to get there.",
        ),
        Algorithm::Bidirectional => (
            "Bidirectional A*",
            "Searches from both ends, until no cheaper meeting is possible.",
        ),
        Algorithm::Jps => (
            "Jump points",
            "A* that leaps along straight lines, stopping only where a wall makes a turn matter.",
        ),
        Algorithm::Doors => (
            "Door to door",
            "Plans between doors with costs worked out beforehand, then fills in the rooms.",
        ),
    }
}

pub(crate) fn preset(preset: Preset) -> Words {
    match preset {
        Preset::LazyCat => (
            "Lazy cat",
            "Plain A*. Among equals it takes the tile it opened last.",
        ),
        Preset::OrdinaryCat => (
            "Ordinary cat",
            "Among equals it takes the tile it opened first, and so explores more.",
        ),
        Preset::Sketch => (
            "Sketch",
            "A classroom A*: oldest first, trying east, west, south, north.",
        ),
        Preset::Rpg => (
            "RPG",
            "A click-to-move search: backward, with squared distance. Quick, and not always cheapest.",
        ),
    }
}

pub(crate) fn moves(moves: Moves) -> Words {
    match moves {
        Moves::Four => ("4 ways", "Up, down, left and right."),
        Moves::Eight => ("8 ways", "Diagonals too."),
        Moves::Hex => ("Hexagons", "Six neighbours, each one step away."),
        Moves::Triangle => (
            "Triangles",
            "Three neighbours: left, right, and through the base.",
        ),
    }
}

pub(crate) fn corners(corners: Corners) -> Words {
    match corners {
        Corners::Never => (
            "Never cut",
            "A diagonal step needs both tiles beside it free.",
        ),
        Corners::One => (
            "Brush one wall",
            "A diagonal step needs one tile beside it free.",
        ),
        Corners::Always => (
            "Slip between",
            "A diagonal step may pass between two walls.",
        ),
    }
}

pub(crate) fn heuristic(heuristic: Heuristic) -> Words {
    match heuristic {
        Heuristic::Auto => (
            "Auto",
            "H is the exact distance on an empty board, under these moves.",
        ),
        Heuristic::Manhattan => (
            "Manhattan",
            "H is across plus down. With diagonals it overestimates.",
        ),
        Heuristic::Octile => ("Octile", "H is diagonal as far as possible, then straight."),
        Heuristic::Chebyshev => ("Chebyshev", "H is the larger of across and down."),
        Heuristic::Euclidean => ("Euclidean", "H is the distance as the crow flies."),
        Heuristic::Squared => ("Squared", "H is across² plus down²: a wild overestimate."),
        Heuristic::Landmarks => (
            "Landmarks",
            "H comes from true costs to a few flags, so it knows about walls.",
        ),
        Heuristic::Zero => ("Zero", "No estimate at all, which turns A* into Dijkstra."),
    }
}

pub(crate) fn heuristic_on_graph(heuristic: Heuristic) -> Words {
    match heuristic {
        Heuristic::Zero | Heuristic::Landmarks => self::heuristic(heuristic),
        _ => (
            "The graph's own H",
            "Each node has its H, which the Edit tab changes.",
        ),
    }
}

pub(crate) fn ties(ties: Ties) -> Words {
    match ties {
        Ties::Newest => ("Newest", "Among equal F, take the tile opened last."),
        Ties::Oldest => ("Oldest", "Among equal F, take the tile opened first."),
        Ties::Nearest => (
            "Nearest",
            "Among equal F, take the lowest H, then the newest.",
        ),
    }
}

pub(crate) fn closed(closed: Closed) -> Words {
    match closed {
        Closed::Ignore => ("Leave be", "A cheaper way to a closed tile is ignored."),
        Closed::Reopen => (
            "Reopen",
            "A cheaper way to a closed tile puts it back on the open list.",
        ),
        Closed::Propagate => (
            "Pass gains on",
            "A cheaper way to a closed tile is taken, and offered at once to its neighbours.",
        ),
    }
}
