//! What links do to H. The way from a tile may be to walk to a link, so each entrance is one more target, with what it
//! costs from there on an empty board.

use super::{Side, heuristic::Metric};
use crate::{Board, Pos};

/// Working out each entrance's own cost takes the square of their number. Beyond this they all get the least of those
/// costs, which is a weaker H and as safe a one.
const MOST_WORKED_OUT: usize = 1024;

/// Where a search from `side` can enter a link, and the least that it costs from there. `direct` knows no links.
pub(super) fn entrances(
    board: &Board,
    side: Side,
    metric: Metric,
    direct: impl Fn(Pos) -> u64,
) -> Vec<(Pos, u64)> {
    let ways = board.link_ways().iter().map(|way| {
        let (entrance, exit) = if side == Side::Cat {
            (way.from, way.to)
        } else {
            (way.to, way.from)
        };
        Way {
            entrance,
            exit,
            cost: way.cost.0,
            in_all: way.cost.0 + direct(exit),
        }
    });
    let mut ways: Vec<Way> = ways.collect();
    if ways.len() > MOST_WORKED_OUT {
        let least = ways.iter().map(|way| way.in_all).min().unwrap_or(0);
        return ways.iter().map(|way| (way.entrance, least)).collect();
    }
    // No chain of links can make the cheapest one cheaper, but it may be next after any of the others.
    let mut settled = Vec::new();
    while let Some(cheapest) = (0..ways.len()).min_by_key(|index| ways[*index].in_all) {
        let next = ways.swap_remove(cheapest);
        for way in &mut ways {
            way.in_all = way
                .in_all
                .min(way.cost + metric.between(way.exit, next.entrance) + next.in_all);
        }
        settled.push((next.entrance, next.in_all));
    }
    settled
}

struct Way {
    entrance: Pos,
    exit: Pos,
    cost: u64,
    in_all: u64,
}
