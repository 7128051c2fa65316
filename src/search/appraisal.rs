//! Whether a graph's table of H is any good, and where it fails.

use super::{
    Cost, Field, Options, Side,
    guarantee::{WHOLE_WEIGHT, weighted},
};
use crate::{Board, Link, Pos};

pub(crate) struct Appraisal {
    /// The node whose H is most above its true cost, and that cost. With none, H is admissible.
    pub too_high: Option<(Pos, Cost)>,
    /// An edge along which H falls by more than the edge costs.
    pub too_steep: Option<Link>,
    /// A bone whose H is not 0. With neither of these two, H is consistent.
    restless_bone: Option<Pos>,
}

impl Appraisal {
    pub(crate) fn new(graph: &Board) -> Self {
        Self::weighted(graph, graph.bones(), WHOLE_WEIGHT)
    }

    /// For H times `weight`. It floods the graph only if that is not consistent.
    pub(super) fn weighted(graph: &Board, bones: &[Pos], weight: u64) -> Self {
        let mut appraisal = Self::at_a_glance(graph, bones, weight);
        if !appraisal.is_consistent() {
            let truth = Field::new(graph, Side::Bone, bones, &Options::default());
            let excess =
                |(node, cost): &(Pos, Cost)| Cost(weighted(h(graph, *node).0, weight)) - *cost;
            let costs = graph
                .positions()
                .filter_map(|node| Some((node, truth.cost(node)?)));
            appraisal.too_high = costs
                .filter(|it| excess(it) > Cost::ZERO)
                .max_by_key(excess);
        }
        appraisal
    }

    /// Enough to tell whether H is consistent.
    pub(super) fn at_a_glance(graph: &Board, bones: &[Pos], weight: u64) -> Self {
        let is_too_steep = |edge: &Link| {
            let fall = h(graph, edge.from) - h(graph, edge.to);
            u128::from(fall.0) * u128::from(weight)
                > u128::from(edge.cost.0) * u128::from(WHOLE_WEIGHT)
        };
        Self {
            too_high: None,
            too_steep: graph
                .as_graph()
                .and_then(|graph| graph.steepest)
                .filter(is_too_steep),
            restless_bone: bones
                .iter()
                .copied()
                .find(|bone| weighted(h(graph, *bone).0, weight) > 0),
        }
    }

    pub(crate) fn is_consistent(&self) -> bool {
        self.too_steep.is_none() && self.restless_bone.is_none()
    }

    /// On being admissible and on being consistent: the verdict, and why.
    pub(crate) fn verdicts(&self, graph: &Board) -> [(&'static str, String); 2] {
        let at = |node: Pos| format!("{} at {}", h(graph, node).exact(), graph.name(node));
        let admissible = match self.too_high {
            None => (
                "admissible",
                "it is nowhere more than the true cost to a bone".into(),
            ),
            Some((node, cost)) => (
                "not admissible",
                format!(
                    "it is {}, where the true cost is {}",
                    at(node),
                    cost.exact()
                ),
            ),
        };
        let consistent = match (self.too_steep, self.restless_bone) {
            (Some(Link { from, to, cost, .. }), _) => (
                "not consistent",
                format!(
                    "it falls from {} to {}, along an edge that costs only {}",
                    at(from),
                    at(to),
                    cost.exact()
                ),
            ),
            (None, Some(bone)) => (
                "not consistent",
                format!("it is {}, and must be 0 at a bone", at(bone)),
            ),
            (None, None) => (
                "consistent",
                "it never falls by more than an edge costs".into(),
            ),
        };
        [admissible, consistent]
    }
}

fn h(graph: &Board, node: Pos) -> Cost {
    graph.estimate(node).unwrap_or_default()
}
