//! A graph's values of H, which come from its author or from where its nodes are.
//!
//! Every change also updates the steepest edge, so that a search can tell at once whether H is
//! consistent.

use super::POSITION_UNIT;
use crate::board::{Board, Cost, Link, Pos, cost::UNIT};

impl Board {
    /// A node's H: the estimate of what it costs from there to a bone. It is `None` for a tile.
    #[must_use]
    pub fn estimate(&self, node: Pos) -> Option<Cost> {
        self.node_at(node).map(|node| node.h)
    }

    /// Sets a node's H, to six decimals and at most 1,000,000, and checks that node's edges for
    /// consistency. On a tile it does nothing.
    pub fn set_estimate(&mut self, node: Pos, h: Cost) {
        if self.estimate(node).is_some() {
            self.store_estimate(node, h);
            self.update_steepest_edge(node);
        }
    }

    /// Sets the H of many nodes, and looks at the edges only once.
    pub(crate) fn set_estimates(&mut self, estimates: impl IntoIterator<Item = (Pos, Cost)>) {
        for (node, h) in estimates {
            self.store_estimate(node, h);
        }
        self.find_steepest_edge();
    }

    /// Whether any node's H is above 0.
    pub(crate) fn has_estimates(&self) -> bool {
        self.nodes().iter().any(|node| node.h > Cost::ZERO)
    }

    /// A copy in which each node's H is the straight line to the nearest of `bones`.
    pub(crate) fn with_straight_line_estimates(&self, bones: &[Pos]) -> Self {
        let estimates = self.positions().map(|node| {
            let distances = bones
                .iter()
                .filter_map(|&bone| self.straight_line(node, bone));
            (node, distances.min().unwrap_or_default())
        });
        let mut graph = self.clone();
        graph.set_estimates(estimates);
        graph
    }

    fn straight_line(&self, from: Pos, to: Pos) -> Option<Cost> {
        let [from_x, from_y] = self.node_at(from)?.at?;
        let [to_x, to_y] = self.node_at(to)?.at?;
        let dx = (from_x - to_x) as f64;
        let dy = (from_y - to_y) as f64;
        // `hypot` may round differently on another machine, and `sqrt` may not.
        let length = (dx * dx + dy * dy).sqrt() / POSITION_UNIT as f64;
        Some(Cost((length * UNIT as f64) as u64))
    }

    fn store_estimate(&mut self, node: Pos, h: Cost) {
        if let Some(stored) = self.node_mut(node) {
            stored.h = h.to_six_decimals().min(Cost::MAX_INPUT);
        }
    }

    /// Finds the steepest edge by looking at every edge.
    pub(in crate::board) fn find_steepest_edge(&mut self) {
        if let Some(graph) = &self.graph {
            let steepest = graph.steepest_of(self.all_one_way_links().iter().copied());
            self.set_steepest_edge(steepest);
        }
    }

    /// Updates the steepest edge after one node's H has changed.
    fn update_steepest_edge(&mut self, changed: Pos) {
        let Some(graph) = &self.graph else {
            return;
        };
        if graph.steepest.is_some_and(|edge| edge.touches(changed)) {
            // That edge may have become flatter, and then any other could be the steepest.
            self.find_steepest_edge();
        } else {
            let changed_edges = self
                .links_from(changed)
                .iter()
                .chain(self.links_to(changed));
            let steepest = graph.steepest_of(changed_edges.copied().chain(graph.steepest));
            self.set_steepest_edge(steepest);
        }
    }

    fn set_steepest_edge(&mut self, steepest: Option<Link>) {
        if let Some(graph) = self.graph_mut() {
            graph.steepest = steepest;
        }
    }
}
