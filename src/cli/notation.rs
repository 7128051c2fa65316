//! A user knows a tile by its coordinates and a graph's node by its name. This module holds the
//! differences in the output, so that the commands can treat both kinds of board alike.

use serde::Serialize;

use crate::{Board, Map, Pos, Score, search::takes_link};

/// How the places and costs of a board are written.
#[derive(Clone, Copy)]
pub(super) enum Notation {
    /// Coordinates, and costs to two decimals.
    Tiles,
    /// Names, and costs with every decimal.
    Nodes,
}

/// A place in JSON: `[x, y]` or `"name"`.
#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum JsonPlace {
    Tile(Pos),
    Node(String),
}

impl Notation {
    pub fn of(board: &Board) -> Self {
        if board.is_graph() {
            Self::Nodes
        } else {
            Self::Tiles
        }
    }

    /// What the user must write after `--from` or `--to`.
    pub fn placeholder(self) -> &'static str {
        match self {
            Self::Tiles => "X,Y",
            Self::Nodes => "NAME",
        }
    }

    pub fn json_place(self, board: &Board, pos: Pos) -> JsonPlace {
        match self {
            Self::Tiles => JsonPlace::Tile(pos),
            Self::Nodes => JsonPlace::Node(board.name(pos)),
        }
    }

    /// A warning to print after a score whose G and H might not seem to add up to its F.
    pub fn rounding_note(self, score: Score) -> &'static str {
        match self {
            Self::Tiles if score.is_rounded() => " (rounded)",
            _ => "",
        }
    }

    /// Lines that say what no picture shows: the links in a path of tiles, or a graph's whole path.
    pub fn describe_path(self, map: &Map, path: &[Pos]) -> Vec<String> {
        if path.is_empty() {
            return Vec::new();
        }
        match self {
            Self::Tiles => describe_links(map, path),
            Self::Nodes => {
                let names: Vec<_> = path.iter().map(|&node| map.board.name(node)).collect();
                vec![format!("Path: {}", names.join(" -> "))]
            }
        }
    }
}

fn describe_links(map: &Map, path: &[Pos]) -> Vec<String> {
    let mut lines = Vec::new();
    for &[from, to] in path.array_windows() {
        if let Some(link) = takes_link(&map.board, from, to, &map.options) {
            let cost = link.cost.exact();
            lines.push(format!(
                "Takes the link from {} to {}, for {cost}.",
                link.from, link.to
            ));
        }
    }
    lines
}
