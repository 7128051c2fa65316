//! Keeps H admissible on tiles with links, where a link may be a short cut.
//!
//! The best way from a tile may be to walk to a link. So the entrance of each link counts as one
//! more target, together with what the rest of the way costs from there on an empty board.
//!
//! Working that out for every link takes quadratic time, which a short query cannot afford. So on a
//! board with many links it stops at a *cut-off*, a little more than the whole way costs. Every
//! other link counts as costing the cut-off, which is too little, and so H stays consistent.

use std::{
    ops::Range,
    sync::{Arc, Weak},
};

use super::{heuristic::Metric, targets::Targets};
use crate::{
    board::{Board, Link, Links, Pos, cost::UNIT},
    search::events::Side,
};

/// With at most this many one-way links there is no cut-off, so H is exact on an empty board.
const FEW_LINKS: usize = 32;
/// How far the cut-off is above H at the start. A short search seldom strays further.
const CUT_OFF_MARGIN: u64 = 6 * UNIT;
/// The links that are worked out, times all the links, is at most this.
const MAX_WORK: usize = 1 << 20;
/// Stands for no cut-off, and for a link with no cost yet. Any distance can be added to it.
const ENDLESS: u64 = u64::MAX / 2;

/// What one side of a query looks for.
pub(super) struct LinkQuery<D> {
    pub side: Side,
    pub metric: Metric,
    /// Where the side starts. With `None`, H is wanted on the whole board.
    pub start: Option<Pos>,
    /// The corners of the box round the targets.
    pub target_box: [Pos; 2],
    /// The distance to a target without links.
    pub direct: D,
}

/// Where one side can enter a link, and the least that it costs from there to a target.
#[derive(Clone, Default)]
pub(super) struct LinkEntrances {
    /// Those that cost less than the cut-off.
    worked_out: Targets,
    cut_off: u64,
    /// No way through a link costs less.
    least_cost: u64,
    /// Every entrance of the links in `all_are_of`, with no cost. It is kept from query to query.
    all: Targets,
    all_are_of: Weak<Links>,

    // The rest is kept only for its memory. A link is an index into `ExitOrder::links`.
    /// By link: the least cost known from its entrance, through it, to a target.
    costs: Vec<u64>,
    open: Vec<usize>,
    closed: Vec<usize>,
}

/// A board's links as one side follows them, in the order of their exits.
#[derive(Clone, Copy)]
struct ExitOrder<'a> {
    links: &'a [Link],
    side: Side,
}

impl<'a> ExitOrder<'a> {
    fn new(board: &'a Board, side: Side) -> Self {
        let links = match side {
            Side::Cat => board.links_by_destination(),
            Side::Bone => board.all_one_way_links(),
        };
        Self { links, side }
    }

    fn entrance(self, link: &Link) -> Pos {
        if self.side == Side::Cat {
            link.from
        } else {
            link.to
        }
    }

    fn exit(self, link: &Link) -> Pos {
        if self.side == Side::Cat {
            link.to
        } else {
            link.from
        }
    }

    /// The links whose exits are in a column that may be within `distance` of a box.
    fn near(self, [low, high]: [Pos; 2], distance: u64) -> Range<usize> {
        let columns = distance / UNIT + 1;
        let column = |link: &Link| u64::from(self.exit(link).x);
        let first = self
            .links
            .partition_point(|link| column(link) + columns < low.x.into());
        let end = self
            .links
            .partition_point(|link| column(link) <= u64::from(high.x) + columns);
        first..end
    }
}

impl LinkEntrances {
    /// The lesser of `direct` and the cheapest way from `pos` through a link, on an empty board.
    #[inline]
    pub fn shorten(&self, direct: u64, metric: Metric, pos: Pos) -> u64 {
        if direct <= self.least_cost {
            return direct;
        }
        let shortest = direct.min(self.worked_out.distance(metric, pos));
        if shortest <= self.cut_off {
            return shortest;
        }
        shortest.min(self.cut_off + self.all.distance(metric, pos))
    }

    /// Works out the entrances for a query, by Dijkstra's algorithm over the links.
    pub fn find(&mut self, board: &Board, query: &LinkQuery<impl Fn(Pos) -> u64>) {
        let order = ExitOrder::new(board, query.side);
        let metric = query.metric;
        self.forget_last_query(board, order);

        let start = query.start.filter(|_| order.links.len() > FEW_LINKS);
        self.cut_off = start.map_or(ENDLESS, |start| (query.direct)(start) + CUT_OFF_MARGIN);
        self.relax_near(order, query.target_box, 0, &query.direct);

        // No chain of links can improve the cheapest open one, but any other may be improved by
        // going on through it.
        while let Some(place) = (0..self.open.len()).min_by_key(|at| self.costs[self.open[*at]]) {
            let cost = self.costs[self.open[place]];
            if cost >= self.cut_off || self.closed.len() * order.links.len() > MAX_WORK {
                self.cut_off = self.cut_off.min(cost);
                break;
            }
            let cheapest = self.open.swap_remove(place);
            self.closed.push(cheapest);
            let entrance = order.entrance(&order.links[cheapest]);
            if let Some(start) = start {
                let whole_way = metric.between(start, entrance) + cost;
                self.cut_off = self.cut_off.min(whole_way + CUT_OFF_MARGIN);
            }
            self.relax_near(order, [entrance; 2], cost, |exit| {
                metric.between(exit, entrance)
            });
        }

        let with_cost = |link: &usize| (order.entrance(&order.links[*link]), self.costs[*link]);
        self.worked_out
            .replace_with_costs(self.closed.iter().map(with_cost));
        self.least_cost = self
            .closed
            .first()
            .map_or(self.cut_off, |link| self.costs[*link]);
    }

    fn forget_last_query(&mut self, board: &Board, order: ExitOrder) {
        for link in self.open.drain(..).chain(self.closed.drain(..)) {
            self.costs[link] = ENDLESS;
        }
        if self.all_are_of.as_ptr() != Arc::as_ptr(board.shared_links()) {
            self.all_are_of = Arc::downgrade(board.shared_links());
            self.all
                .replace(order.links.iter().map(|link| order.entrance(link)));
            self.costs.resize(order.links.len(), ENDLESS);
        }
    }

    /// Offers each link the way from its exit to a box, where `rest` is still to pay.
    fn relax_near(
        &mut self,
        order: ExitOrder,
        corners: [Pos; 2],
        rest: u64,
        distance: impl Fn(Pos) -> u64,
    ) {
        for index in order.near(corners, self.cut_off - rest) {
            let link = &order.links[index];
            let cost = link.cost.0 + distance(order.exit(link)) + rest;
            if cost < self.cut_off && cost < self.costs[index] {
                if self.costs[index] == ENDLESS {
                    self.open.push(index);
                }
                self.costs[index] = cost;
            }
        }
    }
}
