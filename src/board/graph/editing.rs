//! Adding, renaming and removing a graph's nodes.
//!
//! Nodes are numbered in the order of their names, so any of these changes can renumber the others.
//! Each therefore gives a new board, with the edges, the cat and the bones moved to the new
//! numbers.

use super::{Graph, Node, check_name, tidy_name};
use crate::board::{Board, BoardError, Cost, Link, Pos};

impl Board {
    /// A copy with one more node, and that node. Its name is the first of A, B … Z, AA … that is
    /// free.
    pub(crate) fn with_node(&self, at: [i64; 2]) -> Result<(Self, Pos), BoardError> {
        let name = (0..=Self::MAX_NODES)
            .map(column_letters)
            .find(|name| self.node(name).is_none())
            .unwrap_or_default();
        let mut nodes = self.editable_nodes();
        nodes.push(Some(Node {
            name: name.as_str().into(),
            h: Cost::ZERO,
            at: Some(at),
        }));
        let board = self.renumbered(&nodes)?;
        let added = board.node(&name).ok_or(BoardError::Name)?;
        Ok((board, added))
    }

    /// A copy in which `node` has another name, and that node's position in the copy.
    pub(crate) fn with_name(&self, node: Pos, name: &str) -> Result<(Self, Pos), BoardError> {
        let name = self.name_for(node, name)?;
        let mut nodes = self.editable_nodes();
        if self.contains(node)
            && let Some(Some(renamed)) = nodes.get_mut(node.x as usize)
        {
            renamed.name = name.as_str().into();
        }
        let board = self.renumbered(&nodes)?;
        let renamed = board.node(&name).ok_or(BoardError::Name)?;
        Ok((board, renamed))
    }

    /// `name` as it would be stored, if `node` may have it.
    pub(crate) fn name_for(&self, node: Pos, name: &str) -> Result<String, BoardError> {
        let name = tidy_name(name);
        check_name(&name)?;
        if self.node(&name).is_some_and(|holder| holder != node) {
            return Err(BoardError::NameTaken(name));
        }
        Ok(name)
    }

    /// A copy without `node`, its edges, or a cat or a bone that stood on it.
    pub(crate) fn without_node(&self, node: Pos) -> Result<Self, BoardError> {
        let mut nodes = self.editable_nodes();
        if self.contains(node)
            && let Some(removed) = nodes.get_mut(node.x as usize)
        {
            *removed = None;
        }
        self.renumbered(&nodes)
    }

    /// A copy of the nodes, to be changed and given to [`Self::renumbered`].
    fn editable_nodes(&self) -> Vec<Option<Node>> {
        self.nodes().iter().cloned().map(Some).collect()
    }

    /// Builds the changed graph. `nodes` says what becomes of each present node, with `None` for
    /// one that is removed, and then lists any new ones.
    fn renumbered(&self, nodes: &[Option<Node>]) -> Result<Self, BoardError> {
        let mut graph = Graph::new(nodes.iter().flatten().cloned().collect())?;
        // The drawing keeps its scale, so that the other nodes do not move on the screen.
        if let Some(old) = &self.graph {
            graph.spacing = old.spacing;
            graph.origin = old.origin;
        }
        let mut board = Self::from_graph(graph);

        let new_positions: Vec<Option<Pos>> = nodes
            .iter()
            .map(|node| board.node(&node.as_ref()?.name))
            .collect();
        let moved = |old: Pos| new_positions.get(old.x as usize).copied().flatten();
        let edges = self.links().iter().filter_map(|edge| {
            Some(Link {
                from: moved(edge.from)?,
                to: moved(edge.to)?,
                ..*edge
            })
        });
        board.set_links(edges)?;
        board.set_cat(self.cat.and_then(moved));
        board.set_bones(self.bones.iter().copied().filter_map(moved));
        Ok(board)
    }
}

/// The name that a spreadsheet gives its column of this number, from 0: A, B … Z, AA, AB …
fn column_letters(number: usize) -> String {
    let last = char::from(b'A' + (number % 26) as u8);
    if number < 26 {
        last.into()
    } else {
        format!("{}{last}", column_letters(number / 26 - 1))
    }
}
