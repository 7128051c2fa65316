//! The distance to the nearest of many tiles.
//!
//! H is worked out for every tile that is opened, so it cannot measure to each of thousands of
//! bones. They are kept in a k-d tree, which makes many cost little more than one.

use super::heuristic::Metric;
use crate::board::Pos;

/// Measuring to each of this many targets is quicker than searching the tree.
const FEW_TARGETS: usize = 8;

/// A set of tiles to measure to.
#[derive(Clone, Default)]
pub(super) struct Targets {
    /// The root of each subtree is in the middle of its slice, with one half on either side.
    tree: Vec<KdNode>,
}

#[derive(Clone, Copy)]
struct KdNode {
    at: Pos,
    /// What is still to pay on arriving there.
    extra_cost: u64,
    /// The corners of the box round this node's subtree.
    low: Pos,
    high: Pos,
    /// The least `extra_cost` in the subtree.
    least_extra_cost: u64,
}

impl Targets {
    pub fn replace(&mut self, targets: impl Iterator<Item = Pos>) {
        self.replace_with_costs(targets.map(|at| (at, 0)));
    }

    /// Each target comes with a cost that is added to the distance to it.
    pub fn replace_with_costs(&mut self, targets: impl Iterator<Item = (Pos, u64)>) {
        self.tree.clear();
        self.tree.extend(targets.map(|(at, extra_cost)| KdNode {
            at,
            extra_cost,
            low: at,
            high: at,
            least_extra_cost: extra_cost,
        }));
        build(&mut self.tree);
    }

    /// The least distance from `pos` to a target, or `u64::MAX` if there is none.
    #[inline]
    pub fn distance(&self, metric: Metric, pos: Pos) -> u64 {
        match self.tree[..] {
            [] => u64::MAX,
            [only] => metric.between(pos, only.at) + only.extra_cost,
            _ if self.tree.len() <= FEW_TARGETS => {
                let distance = |node: &KdNode| metric.between(pos, node.at) + node.extra_cost;
                self.tree.iter().map(distance).fold(u64::MAX, u64::min)
            }
            _ => nearest(&self.tree, metric, pos, u64::MAX),
        }
    }

    /// The corners of the box round them all.
    pub fn corners(&self) -> [Pos; 2] {
        match root(&self.tree) {
            Some(root) => [root.low, root.high],
            None => [Pos::default(); 2],
        }
    }

    pub fn contains(&self, pos: Pos) -> bool {
        const STEPS: Metric = Metric::linear(1, 0);
        match self.tree[..] {
            [only] => only.at == pos,
            _ => nearest(&self.tree, STEPS, pos, 1) == 0,
        }
    }
}

#[inline]
fn root(subtree: &[KdNode]) -> Option<&KdNode> {
    subtree.get(subtree.len() / 2)
}

/// Orders the nodes as a tree, splitting each box across its longer side.
fn build(subtree: &mut [KdNode]) {
    if subtree.len() < 2 {
        return;
    }
    let mut low = subtree[0].at;
    let mut high = low;
    let mut least_extra_cost = u64::MAX;
    for node in &*subtree {
        low = Pos::new(low.x.min(node.at.x), low.y.min(node.at.y));
        high = Pos::new(high.x.max(node.at.x), high.y.max(node.at.y));
        least_extra_cost = least_extra_cost.min(node.extra_cost);
    }

    let is_wide = high.x - low.x > high.y - low.y;
    let coordinate = |node: &KdNode| if is_wide { node.at.x } else { node.at.y };
    let (before, root, after) = subtree.select_nth_unstable_by_key(subtree.len() / 2, coordinate);
    root.low = low;
    root.high = high;
    root.least_extra_cost = least_extra_cost;
    build(before);
    build(after);
}

/// The lesser of `best` and the distance to the nearest node of the subtree.
fn nearest(subtree: &[KdNode], metric: Metric, pos: Pos, mut best: u64) -> u64 {
    let (before, [root, after @ ..]) = subtree.split_at(subtree.len() / 2) else {
        return best;
    };
    best = best.min(metric.between(pos, root.at) + root.extra_cost);

    // Looking in the nearer half first often makes the other needless.
    let before_bound = lower_bound(before, metric, pos);
    let after_bound = lower_bound(after, metric, pos);
    let mut halves = [(before_bound, before), (after_bound, after)];
    if after_bound < before_bound {
        halves.swap(0, 1);
    }
    for (bound, half) in halves {
        if bound < best {
            best = nearest(half, metric, pos, best);
        }
    }
    best
}

/// No node of the subtree is nearer to `pos` than this.
#[inline]
fn lower_bound(subtree: &[KdNode], metric: Metric, pos: Pos) -> u64 {
    let Some(root) = root(subtree) else {
        return u64::MAX;
    };
    let dx = pos.x.abs_diff(pos.x.clamp(root.low.x, root.high.x));
    let dy = pos.y.abs_diff(pos.y.clamp(root.low.y, root.high.y));
    metric.at_least(dx.into(), dy.into()) + root.least_extra_cost
}
