//! Adding, naming and removing nodes. Each renumbers the others, so it gives a new board.

use super::{Node, check_name, tidy_name};
use crate::board::{Board, BoardError, Cost, Link, Pos};

impl Board {
    /// With one more node, under the first name of A, B … Z, AA … that is free.
    pub(crate) fn with_node(&self, at: [i64; 2]) -> Result<(Self, Pos), BoardError> {
        let name = (0..=Self::MAX_NODES)
            .map(letters)
            .find(|name| self.node(name).is_none())
            .unwrap_or_default();
        let mut nodes: Vec<_> = self.nodes().iter().cloned().map(Some).collect();
        nodes.push(Some(Node {
            name: name.as_str().into(),
            h: Cost::ZERO,
            at: Some(at),
        }));
        self.renumbered(&nodes)?.and_node(&name)
    }

    pub(crate) fn with_name(&self, node: Pos, name: &str) -> Result<(Self, Pos), BoardError> {
        let name = self.name_for(node, name)?;
        let rename = |(pos, old): (Pos, &Node)| {
            Some(if pos == node {
                Node {
                    name: name.as_str().into(),
                    ..old.clone()
                }
            } else {
                old.clone()
            })
        };
        self.renumbered(
            &self
                .positions()
                .zip(self.nodes())
                .map(rename)
                .collect::<Vec<_>>(),
        )?
        .and_node(&name)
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

    /// Its edges go with it, and so does a cat or a bone.
    pub(crate) fn without_node(&self, node: Pos) -> Result<Self, BoardError> {
        let kept = self
            .positions()
            .zip(self.nodes())
            .map(|(pos, old)| (pos != node).then(|| old.clone()));
        self.renumbered(&kept.collect::<Vec<_>>())
    }

    fn and_node(self, name: &str) -> Result<(Self, Pos), BoardError> {
        let node = self.node(name).ok_or(BoardError::Name)?;
        Ok((self, node))
    }

    /// `nodes` says what becomes of each present node, and goes on with any new ones.
    fn renumbered(&self, nodes: &[Option<Node>]) -> Result<Self, BoardError> {
        let scale = self.graph.as_ref().map_or((super::WHOLE, [0; 2]), |graph| {
            (graph.spacing, graph.origin)
        });
        let mut board = Self::of_nodes(nodes.iter().flatten().cloned().collect(), scale)?;
        let places: Vec<_> = nodes
            .iter()
            .map(|node| board.node(&node.as_ref()?.name))
            .collect();
        let moved = |pos: Pos| *places.get(pos.x as usize)?;
        let edges = self.links().iter().filter_map(|it| {
            Some(Link {
                from: moved(it.from)?,
                to: moved(it.to)?,
                ..*it
            })
        });
        board.set_links(edges)?;
        board.set_cat(self.cat.and_then(moved));
        board.set_bones(self.bones.iter().copied().filter_map(moved));
        Ok(board)
    }
}

/// As a spreadsheet names its columns.
fn letters(number: usize) -> String {
    let last = char::from(b'A' + (number % 26) as u8);
    if number < 26 {
        last.into()
    } else {
        format!("{}{last}", letters(number / 26 - 1))
    }
}
