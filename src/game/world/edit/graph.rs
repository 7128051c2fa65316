//! Editing a graph: a click adds a node, a drag moves one or joins two, and what is typed goes to the selection.

use std::{mem::Discriminant, sync::Arc};

use super::Editor;
use crate::game::world::prelude::*;
use crate::{BoardError, Cost, Link, search::place_missing_ends};

/// A click this near an edge picks it.
const EDGE_REACH: f32 = 0.3;

#[derive(Clone)]
pub enum GraphEdit {
    /// On no node: it picks the edge at this cell, or else adds a node there.
    Click(IVec2),
    Name(String),
    Estimate(Cost),
    Cost(Cost),
    Direction {
        one_way: bool,
        reversed: bool,
    },
    Remove,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    Node(Pos),
    /// By its place among the board's links.
    Edge(usize),
}

#[derive(Resource, Default)]
pub struct Selection {
    pub part: Option<Part>,
    /// Changes when the player picks something, and not when a new name renumbers it.
    pub id: u64,
    /// What was last typed into. More of the same is part of the same undo step.
    pub(super) typing: Option<Discriminant<GraphEdit>>,
}

impl Selection {
    fn of(part: Part) -> Self {
        Self {
            part: Some(part),
            id: fresh_id(),
            typing: None,
        }
    }
}

/// A node in hand. The map shows what letting go would do.
pub struct Carry {
    before: Arc<Board>,
    node: Pos,
    has_left: bool,
    /// The node that it is over.
    target: Option<Pos>,
}

impl Carry {
    pub fn new(graph: &Arc<Board>, node: Pos) -> Self {
        Self {
            before: graph.clone(),
            node,
            has_left: false,
            target: None,
        }
    }

    /// The graph with the node let go at `cell`, if that is news.
    pub fn moved_to(&mut self, cell: IVec2) -> Option<Board> {
        let (before, node) = (&self.before, self.node);
        let shape = TileShape::of(before, &default());
        let under: Vec<_> = shape.nodes_at(before, shape.cell_centre(cell)).collect();
        // A click may wobble.
        self.has_left |= !under.contains(&node);
        let target = under.into_iter().rfind(|other| *other != node);
        if !self.has_left
            || (std::mem::replace(&mut self.target, target) == target && target.is_some())
        {
            return None;
        }
        let mut graph = Board::clone(before);
        match target {
            None => graph.move_node(node, shape.position_of(cell)),
            Some(target) if edge_between(before, node, target).is_none() => {
                let one_way = edge_between(before, target, node).is_some();
                let edge = Link {
                    one_way,
                    ..Link::both_ways(node, target, 1.into())
                };
                graph
                    .set_links(before.links().iter().copied().chain([edge]))
                    .ok()?;
            }
            Some(_) => {}
        }
        Some(graph)
    }
}

fn edge_between(graph: &Board, from: Pos, to: Pos) -> Option<usize> {
    graph
        .links()
        .iter()
        .position(|edge| edge.ways().any(|way| (way.from, way.to) == (from, to)))
}

impl Editor<'_, '_> {
    pub(super) fn put_down(
        &mut self,
        Carry {
            before,
            node,
            has_left,
            target,
        }: Carry,
    ) {
        self.map.keep_preview(before);
        *self.selection = match target {
            Some(target) => edge_between(&self.map.board, node, target).map(Part::Edge),
            None => Some(Part::Node(node)).filter(|_| !has_left),
        }
        .map_or_else(default, Selection::of);
    }

    pub(super) fn edit_graph(&mut self, edit: &GraphEdit) -> Result<(), BoardError> {
        let (mut graph, part) = (Board::clone(&self.map.board), self.selection.part);
        let mut edges = graph.links().to_vec();
        match (edit, part) {
            (&GraphEdit::Click(cell), _) => return self.click_lawn(cell),
            (GraphEdit::Name(name), Some(Part::Node(node))) => {
                let renamed;
                (graph, renamed) = graph.with_name(node, name)?;
                self.selection.part = Some(Part::Node(renamed));
            }
            (&GraphEdit::Estimate(h), Some(Part::Node(node))) => graph.set_estimate(node, h),
            (GraphEdit::Remove, Some(Part::Node(node))) => {
                graph = graph.without_node(node)?;
                place_missing_ends(&mut graph, &self.map.options);
            }
            (&GraphEdit::Cost(cost), Some(Part::Edge(index))) => {
                edges[index].cost = cost;
                graph.set_links(edges)?;
            }
            (&GraphEdit::Direction { one_way, reversed }, Some(Part::Edge(index))) => {
                let Link { from, to, cost, .. } = edges.remove(index);
                // It takes the place of any edge that went the other way.
                edges.retain(|other| !other.joins(from, to));
                let ((from, to), index) = (
                    if reversed { (to, from) } else { (from, to) },
                    index.min(edges.len()),
                );
                edges.insert(
                    index,
                    Link {
                        from,
                        to,
                        cost,
                        one_way,
                    },
                );
                graph.set_links(edges)?;
                self.selection.part = Some(Part::Edge(index));
            }
            (GraphEdit::Remove, Some(Part::Edge(index))) => {
                edges.remove(index);
                graph.set_links(edges)?;
            }
            _ => return Ok(()),
        }
        let is_typed = matches!(
            edit,
            GraphEdit::Name(_) | GraphEdit::Estimate(_) | GraphEdit::Cost(_)
        );
        let typing = is_typed.then(|| std::mem::discriminant(edit));
        if std::mem::replace(&mut self.selection.typing, typing) == typing && is_typed {
            self.change().preview(graph);
        } else {
            self.change().replace_board(graph);
        }
        if let GraphEdit::Remove = edit {
            *self.selection = default();
        }
        Ok(())
    }

    fn click_lawn(&mut self, cell: IVec2) -> Result<(), BoardError> {
        let (graph, shape) = (&self.map.board, TileShape::of(&self.map.board, &default()));
        let distance =
            |edge| distance_to_segment(shape.cell_centre(cell), shape.edge_ends(graph, edge));
        let edges = graph
            .links()
            .iter()
            .map(distance)
            .enumerate()
            .filter(|(_, distance)| *distance <= EDGE_REACH);
        *self.selection = Selection::of(
            if let Some((index, _)) = edges.min_by(|a, b| a.1.total_cmp(&b.1)) {
                Part::Edge(index)
            } else {
                let (graph, node) = graph.with_node(shape.position_of(cell))?;
                self.change().replace_board(graph);
                Part::Node(node)
            },
        );
        Ok(())
    }
}
