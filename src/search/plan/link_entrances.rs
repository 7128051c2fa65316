//! Keeps H admissible on tiles with links, where a link may be a short cut.
//!
//! The best way from a tile may be to walk to a link. So the entrance of each link counts as one
//! more target, together with what the rest of the way costs from there on an empty board.

use super::heuristic::Metric;
use crate::{
    board::{Board, Pos},
    search::events::Side,
};

/// Working out each entrance's own cost takes quadratic time. With more links than this they all
/// get the least of those costs, which gives a weaker H that is still admissible.
const MAX_WORKED_OUT: usize = 1024;

/// A link, in the direction that one side follows it.
struct LinkEntrance {
    entrance: Pos,
    exit: Pos,
    link_cost: u64,
    /// The least cost known so far from the entrance, through this link, to a target.
    total_cost: u64,
}

/// Where a search from `side` can enter a link, and the least that it costs from there to a target.
/// `direct` is the distance to a target without links.
pub(super) fn link_entrances(
    board: &Board,
    side: Side,
    metric: Metric,
    direct: impl Fn(Pos) -> u64,
) -> Vec<(Pos, u64)> {
    let mut links = Vec::with_capacity(board.all_one_way_links().len());
    for link in board.all_one_way_links() {
        let (entrance, exit) = match side {
            Side::Cat => (link.from, link.to),
            Side::Bone => (link.to, link.from),
        };
        links.push(LinkEntrance {
            entrance,
            exit,
            link_cost: link.cost.0,
            total_cost: link.cost.0 + direct(exit),
        });
    }
    if links.len() > MAX_WORKED_OUT {
        let least = links.iter().map(|link| link.total_cost).min().unwrap_or(0);
        return links.iter().map(|link| (link.entrance, least)).collect();
    }

    // This is Dijkstra's algorithm over the links. No chain of links can improve the cheapest one,
    // but any of the others may be improved by going on through it.
    let mut settled = Vec::new();
    while let Some(index) = (0..links.len()).min_by_key(|index| links[*index].total_cost) {
        let cheapest = links.swap_remove(index);
        for link in &mut links {
            let walk = metric.between(link.exit, cheapest.entrance);
            let through_cheapest = link.link_cost + walk + cheapest.total_cost;
            link.total_cost = link.total_cost.min(through_cheapest);
        }
        settled.push((cheapest.entrance, cheapest.total_cost));
    }
    settled
}
