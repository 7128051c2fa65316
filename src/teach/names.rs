//! What a player reads about each search option: a short label and a sentence of help.
//!
//! There is one function for each option. The labels must fit a narrow panel.

use crate::{Algorithm, Closed, Corners, Heuristic, Moves, Preset, Ties};

/// How one value of an option is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct OptionText {
    /// The label on its button or in its menu.
    pub name: &'static str,
    /// What choosing it does.
    pub help: &'static str,
}

pub(crate) const FEWEST_TURNS: OptionText = OptionText {
    name: "Fewest turns",
    help: "Among the cheapest paths, walk one with the fewest turns. It needs a search that finds the cheapest path.",
};

pub(crate) fn algorithm(algorithm: Algorithm) -> OptionText {
    match algorithm {
        Algorithm::AStar => OptionText {
            name: "A*",
            help: "Takes the tile with the lowest F: the cost so far, plus an estimate of the rest.",
        },
        Algorithm::Dijkstra => OptionText {
            name: "Dijkstra",
            help: "Takes the tile with the lowest cost so far, ignoring where the bone is.",
        },
        Algorithm::Bfs => OptionText {
            name: "Flood fill",
            help: "Spreads one step at a time in every direction, ignoring costs.",
        },
        Algorithm::Dfs => OptionText {
            name: "Depth first",
            help: "Follows the newest tile as far as it can, then goes back.",
        },
        Algorithm::Greedy => OptionText {
            name: "Greedy",
            help: "Takes the tile that looks nearest the bone, ignoring the cost so far.",
        },
        Algorithm::Bidirectional => OptionText {
            name: "Bidirectional A*",
            help: "Searches from both ends, until the sides cannot meet more cheaply.",
        },
        Algorithm::Jps => OptionText {
            name: "Jump points",
            help: "A* that jumps along straight lines, stopping only where a wall may force a turn.",
        },
        Algorithm::Doors => OptionText {
            name: "Door to door",
            help: "Plans between doors with costs worked out in advance, then fills in the rooms.",
        },
    }
}

pub(crate) fn preset(preset: Preset) -> OptionText {
    match preset {
        Preset::LazyCat => OptionText {
            name: "Lazy cat",
            help: "Plain A*. In a tie it takes the tile it opened last.",
        },
        Preset::OrdinaryCat => OptionText {
            name: "Ordinary cat",
            help: "In a tie it takes the tile it opened first, and so explores more.",
        },
        Preset::Sketch => OptionText {
            name: "Sketch",
            help: "A classroom A*: oldest first in a tie, trying east, west, south, north.",
        },
        Preset::Rpg => OptionText {
            name: "RPG",
            help: "A click-to-move search: backward, with squared distance. Quick, but not always cheapest.",
        },
    }
}

pub(crate) fn moves(moves: Moves) -> OptionText {
    match moves {
        Moves::Four => OptionText {
            name: "4 ways",
            help: "Up, down, left and right.",
        },
        Moves::Eight => OptionText {
            name: "8 ways",
            help: "Diagonals too.",
        },
        Moves::Hex => OptionText {
            name: "Hexagons",
            help: "Six neighbours, each one step away.",
        },
        Moves::Triangle => OptionText {
            name: "Triangles",
            help: "Three neighbours: left, right, and through the base.",
        },
    }
}

pub(crate) fn corners(corners: Corners) -> OptionText {
    match corners {
        Corners::Never => OptionText {
            name: "Never cut",
            help: "A diagonal step needs both tiles beside it free.",
        },
        Corners::One => OptionText {
            name: "Past one wall",
            help: "A diagonal step needs one tile beside it free.",
        },
        Corners::Always => OptionText {
            name: "Between walls",
            help: "A diagonal step may pass between two walls.",
        },
    }
}

pub(crate) fn heuristic(heuristic: Heuristic) -> OptionText {
    match heuristic {
        Heuristic::Auto => OptionText {
            name: "Auto",
            help: "H is the exact distance on an empty board, with these moves.",
        },
        Heuristic::Manhattan => OptionText {
            name: "Manhattan",
            help: "H is columns plus rows to the bone. With diagonals it overestimates.",
        },
        Heuristic::Octile => OptionText {
            name: "Octile",
            help: "H is the distance going diagonally as far as possible, then straight.",
        },
        Heuristic::Chebyshev => OptionText {
            name: "Chebyshev",
            help: "H is columns or rows to the bone, whichever is more.",
        },
        Heuristic::Euclidean => OptionText {
            name: "Euclidean",
            help: "H is the distance in a straight line.",
        },
        Heuristic::Squared => OptionText {
            name: "Squared",
            help: "H is columns² plus rows²: a large overestimate.",
        },
        Heuristic::Landmarks => OptionText {
            name: "Landmarks",
            help: "H comes from true costs to a few flagged places, so it allows for walls.",
        },
        Heuristic::Zero => OptionText {
            name: "Zero",
            help: "No estimate at all, which turns A* into Dijkstra.",
        },
    }
}

/// A graph has no distances to measure, so every heuristic that measures one means the graph's own
/// H.
pub(crate) fn heuristic_on_graph(heuristic: Heuristic) -> OptionText {
    match heuristic {
        Heuristic::Zero | Heuristic::Landmarks => self::heuristic(heuristic),
        Heuristic::Euclidean => OptionText {
            name: "Straight line",
            help: "The distance between the nodes' positions. A graph that has its own H keeps it.",
        },
        _ => OptionText {
            name: "The graph's own H",
            help: "Each node has its own H. Change it in the Edit tab.",
        },
    }
}

pub(crate) fn ties(ties: Ties) -> OptionText {
    match ties {
        Ties::Newest => OptionText {
            name: "Newest",
            help: "If F is equal, take the tile opened last.",
        },
        Ties::Oldest => OptionText {
            name: "Oldest",
            help: "If F is equal, take the tile opened first.",
        },
        Ties::Nearest => OptionText {
            name: "Nearest",
            help: "If F is equal, take the lowest H, then the newest.",
        },
    }
}

pub(crate) fn closed(closed: Closed) -> OptionText {
    match closed {
        Closed::Ignore => OptionText {
            name: "Ignore",
            help: "A cheaper way to a closed tile is ignored.",
        },
        Closed::Reopen => OptionText {
            name: "Reopen",
            help: "A cheaper way to a closed tile puts it back on the open list.",
        },
        Closed::Propagate => OptionText {
            name: "Propagate",
            help: "A cheaper way to a closed tile lowers its G, and is passed on to its neighbours at once.",
        },
    }
}
