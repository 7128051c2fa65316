//! Turning a file's edges, which may repeat one another, into a graph's links, which may not.
//!
//! Of several edges from one node to another, only the cheapest matters to a search. And two
//! opposite edges of one cost are easier to read as one edge that goes both ways.

use std::collections::{HashMap, VecDeque, hash_map::Entry};

use crate::{Board, Link, Pos, formats::text::notes::ReadNotes};

/// The links for these edges. Each edge and each link comes with its line.
pub(super) fn merge(
    graph: &Board,
    edges: &[(usize, Link)],
    notes: &mut ReadNotes,
) -> Vec<(usize, Link)> {
    let mut moves: Vec<(usize, Link)> = Vec::new();
    let mut index_of = HashMap::new();
    let mut first_parallel = None;
    for &(line, edge) in edges {
        for step in edge.one_way_links() {
            match index_of.entry((step.from, step.to)) {
                Entry::Vacant(place) => {
                    place.insert(moves.len());
                    moves.push((line, step));
                }
                Entry::Occupied(place) => {
                    let (_, known) = &mut moves[*place.get()];
                    if known.cost != step.cost {
                        first_parallel.get_or_insert((line, step));
                        known.cost = known.cost.min(step.cost);
                    }
                }
            }
        }
    }
    if let Some((line, step)) = first_parallel {
        notes.add(format!(
            "of parallel edges the cheapest counts, as from {} to {} on line {line}",
            graph.name(step.from),
            graph.name(step.to)
        ));
    }
    join_opposites(graph, &moves, &index_of)
}

/// Joins each move with the move back, if they cost the same.
///
/// A search tries a node's edges in the order of the links, and that must stay the order of the
/// file. So two moves are joined only when each is the next of its node. To get there, the far
/// node's earlier moves go first. If those are in turn waiting for this one, it stays one-way.
fn join_opposites(
    graph: &Board,
    moves: &[(usize, Link)],
    index_of: &HashMap<(Pos, Pos), usize>,
) -> Vec<(usize, Link)> {
    let number = |node: Pos| node.x as usize;
    let mut to_do = vec![VecDeque::new(); graph.nodes().len()];
    for (index, (_, step)) in moves.iter().enumerate() {
        to_do[number(step.from)].push_back(index);
    }
    let mut is_done = vec![false; moves.len()];
    let mut is_waiting = vec![false; graph.nodes().len()];
    let mut waiting = Vec::new();
    let mut links = Vec::new();
    for first in 0..moves.len() {
        if !is_done[first] {
            waiting.push(first);
        }
        while let Some(&index) = waiting.last() {
            let (line, mut step) = moves[index];
            if !is_done[index] {
                is_waiting[number(step.from)] = true;
                let back = index_of.get(&(step.to, step.from)).copied();
                let back = back.filter(|&back| !is_done[back] && moves[back].1.cost == step.cost);
                if let Some(back) = back {
                    let next_there = to_do[number(step.to)][0];
                    if next_there == back {
                        to_do[number(step.to)].pop_front();
                        is_done[back] = true;
                        step.one_way = false;
                    } else if !is_waiting[number(step.to)] {
                        waiting.push(next_there);
                        continue;
                    }
                }
                to_do[number(step.from)].pop_front();
                is_done[index] = true;
                links.push((line, step));
            }
            is_waiting[number(step.from)] = false;
            waiting.pop();
        }
    }
    links
}
