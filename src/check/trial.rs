//! One question: a map, as the program reads it, and its cheapest path.

use crate::{Board, Cost, Map, Moves, Options, Pos, find_path};

#[derive(Clone)]
pub(crate) struct Trial {
    pub map: Map,
    /// The cat and the bone, which differ.
    pub ends: [Pos; 2],
    pub cheapest: Option<Cost>,
    pub best_path: Vec<Pos>,
}

impl Trial {
    /// `None` unless the board has a cat and a bone on two free places, and a graph's H is consistent.
    pub(super) fn new(board: Board, moves: Moves) -> Option<Self> {
        let (options, ends) = (
            Options {
                moves,
                ..Options::default()
            },
            [board.cat()?, *board.bones().first()?],
        );
        let outcome = find_path(&board, ends[0], &ends[1..], &options).ok()?;
        let trial = Self {
            map: Map {
                options,
                ..Map::new(board)
            },
            ends,
            cheapest: outcome.cost,
            best_path: outcome.path,
        };
        (ends[0] != ends[1] && outcome.shortest_guaranteed).then_some(trial)
    }

    pub(crate) fn input(&self) -> String {
        let board = &self.map.board;
        if !board.is_graph() {
            return Map::new(board.clone())
                .to_string()
                .lines()
                .skip(1)
                .flat_map(|row| [row, "\n"])
                .collect();
        }
        let name = |node| board.name(node);
        let ends = ["from", "to"]
            .into_iter()
            .zip(self.ends)
            .map(|(key, node)| format!("{key} {}\n", name(node)));
        let estimates = board
            .nodes()
            .iter()
            .map(|node| format!("h {} {}\n", node.name, node.h));
        let ways = board.links().iter().flat_map(|edge| edge.ways());
        let edges =
            ways.map(|way| format!("edge {} {} {}\n", name(way.from), name(way.to), way.cost));
        ends.chain(estimates).chain(edges).collect()
    }

    /// What makes one failure easier to follow than another.
    pub(super) fn size(&self) -> usize {
        self.map.board.tiles().len() + self.map.board.links().len()
    }
}
