//! Counts the edges between nodes, by breadth-first search. A *hop* is one edge, whatever its cost
//! or direction.

use std::collections::VecDeque;

/// For each node, the fewest hops from `start`, or `None` if it cannot be reached.
pub(super) fn hops_from(neighbours: &[Vec<usize>], start: usize) -> Vec<Option<u32>> {
    let mut hops = vec![None; neighbours.len()];
    visit_from(neighbours, start, &mut hops);
    hops
}

/// Every node once: those that `first` can reach, nearest first, and then each other part of the
/// graph in the same way.
pub(super) fn breadth_first_order(neighbours: &[Vec<usize>], first: usize) -> Vec<usize> {
    let mut hops = vec![None; neighbours.len()];
    let mut order = visit_from(neighbours, first, &mut hops);
    for start in 0..neighbours.len() {
        order.extend(visit_from(neighbours, start, &mut hops));
    }
    order
}

/// Records the hops from `start` to each node that has no count yet, and gives those nodes, nearest
/// first.
fn visit_from(neighbours: &[Vec<usize>], start: usize, hops: &mut [Option<u32>]) -> Vec<usize> {
    let mut queue = VecDeque::from([(start, 0)]);
    let mut reached = Vec::new();
    while let Some((node, count)) = queue.pop_front() {
        if hops[node].is_none() {
            hops[node] = Some(count);
            reached.push(node);
            queue.extend(neighbours[node].iter().map(|&next| (next, count + 1)));
        }
    }
    reached
}
