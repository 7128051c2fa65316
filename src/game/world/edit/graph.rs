//! Editing a graph: a click adds a node, a drag moves one or joins two, and what is typed goes to
//! the selected node or edge. Graphs are small, so each edit makes a new one.

use std::{mem, sync::Arc};

use bevy::prelude::*;

use crate::game::base::{
    shape::{TileShape, distance_to_segment},
    unique_id,
};
use crate::{Board, BoardError, Cost, Link, Options, Pos, search::place_missing_ends};

/// A click this near an edge picks it.
const EDGE_REACH: f32 = 0.3;

/// A change to the selected node or edge.
#[derive(Clone)]
pub enum GraphEdit {
    Name(String),
    Estimate(Cost),
    Cost(Cost),
    Direction { one_way: bool, reversed: bool },
    Remove,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum GraphPart {
    Node(Pos),
    /// By its index among the board's links.
    Edge(usize),
}

#[derive(Resource, Default)]
pub struct Selection {
    pub part: Option<GraphPart>,
    /// Changes when the player picks something, but not when a new name renumbers a node.
    pub id: u64,
    /// A new node or edge still needs its name or its cost, so the keyboard goes to that field.
    pub is_just_added: bool,
}

/// Selects nothing.
#[derive(Event)]
pub struct Deselect;

pub(super) fn deselect(_: On<Deselect>, mut selection: ResMut<Selection>) {
    *selection = Selection::default();
}

impl Selection {
    fn of(part: GraphPart) -> Self {
        Self {
            part: Some(part),
            id: unique_id(),
            is_just_added: false,
        }
    }

    /// The selected node, if it is a node that is selected.
    pub fn node(&self) -> Option<Pos> {
        match self.part? {
            GraphPart::Node(node) => Some(node),
            GraphPart::Edge(_) => None,
        }
    }

    /// Selects the edge at `cell`, or else nothing.
    pub(super) fn select_edge_at(&mut self, graph: &Board, cell: IVec2) {
        let shape = TileShape::of(graph, &default());
        let point = shape.cell_centre(cell);
        let nearest_edge = graph
            .links()
            .iter()
            .map(|edge| distance_to_segment(point, shape.edge_ends(graph, edge)))
            .enumerate()
            .filter(|&(_, distance)| distance <= EDGE_REACH)
            .min_by(|(_, one), (_, other)| one.total_cmp(other));
        *self = match nearest_edge {
            Some((index, _)) => Self::of(GraphPart::Edge(index)),
            None => Self::default(),
        };
    }

    /// Gives the graph with one more node, at `cell`, and selects that node.
    pub(super) fn add_node(&mut self, graph: &Board, cell: IVec2) -> Result<Board, BoardError> {
        let position = TileShape::of(graph, &default()).position_of(cell);
        let (graph, node) = graph.with_node(position)?;
        *self = Self::of(GraphPart::Node(node));
        self.is_just_added = true;
        Ok(graph)
    }

    /// Applies `edit` to what is selected. An edit that does not suit it does nothing.
    pub(super) fn edit(
        &mut self,
        edit: &GraphEdit,
        graph: &Board,
        options: &Options,
    ) -> Result<Option<Board>, BoardError> {
        let edited = match self.part {
            Some(GraphPart::Node(node)) => self.edit_node(edit, node, graph, options)?,
            Some(GraphPart::Edge(index)) => self.edit_edge(edit, index, graph)?,
            None => None,
        };
        if let GraphEdit::Remove = edit {
            *self = Self::default();
        }
        Ok(edited)
    }

    fn edit_node(
        &mut self,
        edit: &GraphEdit,
        node: Pos,
        graph: &Board,
        options: &Options,
    ) -> Result<Option<Board>, BoardError> {
        Ok(match edit {
            GraphEdit::Name(name) => {
                // Nodes are kept in the order of their names, so this one may get another number.
                let (graph, node) = graph.with_name(node, name)?;
                self.part = Some(GraphPart::Node(node));
                Some(graph)
            }
            GraphEdit::Estimate(h) => {
                let mut graph = graph.clone();
                graph.set_estimate(node, *h);
                Some(graph)
            }
            GraphEdit::Remove => {
                let mut graph = graph.without_node(node)?;
                place_missing_ends(&mut graph, options);
                Some(graph)
            }
            GraphEdit::Cost(_) | GraphEdit::Direction { .. } => None,
        })
    }

    fn edit_edge(
        &mut self,
        edit: &GraphEdit,
        mut index: usize,
        graph: &Board,
    ) -> Result<Option<Board>, BoardError> {
        let mut edges = graph.links().to_vec();
        match *edit {
            GraphEdit::Cost(cost) => edges[index].cost = cost,
            GraphEdit::Direction { one_way, reversed } => {
                let mut edge = edges.remove(index);
                edge.one_way = one_way;
                if reversed {
                    mem::swap(&mut edge.from, &mut edge.to);
                }
                // It takes the place of any edge that went the other way.
                edges.retain(|other| !other.joins(edge.from, edge.to));
                index = index.min(edges.len());
                edges.insert(index, edge);
            }
            GraphEdit::Remove => {
                edges.remove(index);
            }
            GraphEdit::Name(_) | GraphEdit::Estimate(_) => return Ok(None),
        }
        let mut graph = graph.clone();
        graph.set_links(edges)?;
        self.part = Some(GraphPart::Edge(index));
        Ok(Some(graph))
    }
}

/// A node that is being dragged. Meanwhile the map shows what letting go would do.
pub(super) struct NodeDrag {
    /// The graph as it was when the drag began.
    before: Arc<Board>,
    node: Pos,
    /// Whether the pointer has left the node. Until then this may be a click that wobbles.
    has_left: bool,
    /// The other node that the pointer is over.
    target: Option<Pos>,
}

impl NodeDrag {
    pub fn new(graph: &Arc<Board>, node: Pos) -> Self {
        Self {
            before: graph.clone(),
            node,
            has_left: false,
            target: None,
        }
    }

    /// The graph as it would be with the node let go at `cell`, if that differs from the last time.
    pub fn move_to(&mut self, cell: IVec2) -> Option<Board> {
        let shape = TileShape::of(&self.before, &default());
        let under: Vec<Pos> = shape
            .nodes_at(&self.before, shape.cell_centre(cell))
            .collect();
        self.has_left |= !under.contains(&self.node);
        let target = under.into_iter().rfind(|&other| other != self.node);
        let is_over_same_node = target.is_some() && target == self.target;
        if !self.has_left || is_over_same_node {
            return None;
        }
        self.target = target;

        let mut graph = Board::clone(&self.before);
        match target {
            None => graph.move_node(self.node, shape.position_of(cell)),
            Some(target) => join(&mut graph, self.node, target).ok()?,
        }
        Some(graph)
    }

    /// What letting go selects: the edge that the drag drew, or the node if it was only clicked.
    pub fn selection(&self, graph: &Board) -> Selection {
        let part = match self.target {
            Some(target) => edge_between(graph, self.node, target).map(GraphPart::Edge),
            None if self.has_left => None,
            None => Some(GraphPart::Node(self.node)),
        };
        Selection {
            is_just_added: graph.links().len() > self.before.links().len(),
            ..part.map(Selection::of).unwrap_or_default()
        }
    }
}

/// Adds an edge of cost 1, unless one leads that way already. Beside a one-way edge back, it is
/// one-way too.
fn join(graph: &mut Board, from: Pos, to: Pos) -> Result<(), BoardError> {
    if edge_between(graph, from, to).is_some() {
        return Ok(());
    }
    let mut edge = Link::both_ways(from, to, 1.into());
    edge.one_way = edge_between(graph, to, from).is_some();
    let mut edges = graph.links().to_vec();
    edges.push(edge);
    graph.set_links(edges)
}

/// The index of the edge that leads from one node to another.
fn edge_between(graph: &Board, from: Pos, to: Pos) -> Option<usize> {
    let leads_there = |edge: &Link| {
        edge.one_way_links()
            .any(|way| way.from == from && way.to == to)
    };
    graph.links().iter().position(leads_there)
}
