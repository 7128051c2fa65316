//! Whether a graph's H is admissible and consistent, and where it fails.
//!
//! A graph's author writes each node's H by hand, so it can be anything. H is *admissible* if it is
//! never above the true cost to a bone. It is *consistent* if it is 0 at each bone and never falls
//! along an edge by more than the edge costs. A consistent H is always admissible.
//!
//! Costs and H are kept to six decimals, so a fault that rounding alone can explain is no fault.

use super::field::Field;
use crate::{
    board::{Board, Cost, Link, Pos, graph::ROUNDING_ERROR},
    search::{
        events::Side,
        options::Options,
        plan::heuristic::{WHOLE_WEIGHT, weighted},
    },
};

/// The faults in a graph's H.
pub(crate) struct HeuristicFaults {
    /// The node whose H is most above its true cost, and that cost. With none, H is admissible.
    pub too_high: Option<(Pos, Cost)>,
    /// An edge along which H falls by more than the edge costs.
    pub too_steep: Option<Link>,
    /// A bone whose H is not 0.
    nonzero_bone: Option<Pos>,
}

impl HeuristicFaults {
    pub(crate) fn new(graph: &Board) -> Self {
        Self::weighted(graph, graph.bones(), WHOLE_WEIGHT)
    }

    /// For H times `weight`. It floods the graph only if that is not consistent.
    pub(super) fn weighted(graph: &Board, bones: &[Pos], weight: u64) -> Self {
        let is_too_steep = |edge: &Link| {
            let fall = graph
                .as_graph()
                .map_or(Cost::ZERO, |graph| graph.fall(edge));
            u128::from(fall.0) * u128::from(weight)
                > u128::from(edge.cost.0) * u128::from(WHOLE_WEIGHT)
        };
        let is_nonzero = |bone: &Pos| weighted(h(graph, *bone).0, weight) > 0;
        let steepest = graph.as_graph().and_then(|graph| graph.steepest);
        let mut faults = Self {
            too_high: None,
            too_steep: steepest.filter(is_too_steep),
            nonzero_bone: bones.iter().copied().find(is_nonzero),
        };
        if !faults.is_consistent() {
            faults.too_high = worst_overestimate(graph, bones, weight);
        }
        faults
    }

    pub(super) fn is_admissible(&self) -> bool {
        self.too_high.is_none()
    }

    pub(crate) fn is_consistent(&self) -> bool {
        self.too_steep.is_none() && self.nonzero_bone.is_none()
    }

    /// Whether H is admissible, and then whether it is consistent: each as a verdict and a reason.
    pub(crate) fn verdicts(&self, graph: &Board) -> [(&'static str, String); 2] {
        [self.admissibility(graph), self.consistency(graph)]
    }

    fn admissibility(&self, graph: &Board) -> (&'static str, String) {
        let Some((node, cost)) = self.too_high else {
            let reason = "it is nowhere more than the true cost to a bone";
            return ("admissible", reason.into());
        };
        let h = describe_h(graph, node);
        let reason = format!("it is {h}, where the true cost is {}", cost.exact());
        ("not admissible", reason)
    }

    fn consistency(&self, graph: &Board) -> (&'static str, String) {
        let fault = if let Some(edge) = self.too_steep {
            format!(
                "it falls from {} to {}, along an edge that costs only {}",
                describe_h(graph, edge.from),
                describe_h(graph, edge.to),
                edge.cost.exact()
            )
        } else if let Some(bone) = self.nonzero_bone {
            format!("it is {}, and must be 0 at a bone", describe_h(graph, bone))
        } else {
            let reason = "it never falls by more than an edge costs";
            return ("consistent", reason.into());
        };
        ("not consistent", fault)
    }
}

/// The node whose weighted H is most above its true cost, and that cost.
fn worst_overestimate(graph: &Board, bones: &[Pos], weight: u64) -> Option<(Pos, Cost)> {
    let costs_in = |graph: &Board| Field::new(graph, Side::Bone, bones, &Options::default());
    let true_costs = costs_in(graph);
    let excess = |&(node, cost): &(Pos, Cost)| Cost(weighted(h(graph, node).0, weight)) - cost;
    let mut too_high: Vec<_> = graph
        .positions()
        .filter_map(|node| Some((node, true_costs.cost(node)?)))
        .filter(|node_and_cost| excess(node_and_cost) > Cost::ZERO)
        .collect();
    if !too_high.is_empty() {
        let highest_costs = costs_in(&with_costs_rounded_up(graph));
        too_high.retain(|&(node, _)| {
            let highest = highest_costs.cost(node).unwrap_or_default();
            excess(&(node, highest)) > Cost::ZERO
        });
    }
    too_high.into_iter().max_by_key(excess)
}

/// The graph with each edge as expensive as it could have been before it was rounded.
fn with_costs_rounded_up(graph: &Board) -> Board {
    let edges = graph.links().iter().map(|edge| Link {
        cost: (edge.cost + ROUNDING_ERROR).min(Cost::MAX_INPUT),
        ..*edge
    });
    let mut rounded_up = graph.clone();
    // These edges passed every check before, and no cost is past the limit.
    rounded_up.set_links(edges).ok();
    rounded_up
}

fn h(graph: &Board, node: Pos) -> Cost {
    graph.estimate(node).unwrap_or_default()
}

/// For example, "5 at A".
fn describe_h(graph: &Board, node: Pos) -> String {
    format!("{} at {}", h(graph, node).exact(), graph.name(node))
}
