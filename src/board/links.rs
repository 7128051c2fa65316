//! Moves that join two places wherever they are: stairs on a board, and every edge of a graph.

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use super::{Board, cost::Cost, error::BoardError, pos::Pos, tile_filter::TileFilter};

/// A move between two tiles, or an edge between two nodes, with its whole cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// Where it begins.
    pub from: Pos,
    /// Where it leads.
    pub to: Pos,
    /// What taking it costs, whatever the ground at its ends.
    pub cost: Cost,
    /// Whether it cannot be taken back, from `to` to `from`.
    pub one_way: bool,
}

impl Link {
    /// A link that can be taken from either end.
    #[must_use]
    pub const fn both_ways(from: Pos, to: Pos, cost: Cost) -> Self {
        Self {
            from,
            to,
            cost,
            one_way: false,
        }
    }

    /// A link with no way back.
    #[must_use]
    pub const fn one_way(from: Pos, to: Pos, cost: Cost) -> Self {
        Self {
            from,
            to,
            cost,
            one_way: true,
        }
    }

    /// A one-way link for each direction in which this one can be taken.
    pub(crate) fn one_way_links(self) -> impl Iterator<Item = Self> {
        let forward = Self::one_way(self.from, self.to, self.cost);
        let backward = Self::one_way(self.to, self.from, self.cost);
        let count = if self.one_way { 1 } else { 2 };
        [forward, backward].into_iter().take(count)
    }

    /// Whether `pos` is one of its ends.
    pub(crate) fn touches(self, pos: Pos) -> bool {
        self.from == pos || self.to == pos
    }

    /// Whether it joins these two, in either direction.
    pub(crate) fn joins(self, one: Pos, other: Pos) -> bool {
        self.touches(one) && self.touches(other)
    }
}

/// A board's links, with sorted copies in which a search can quickly find those at one tile.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Links {
    /// In the order that they were given.
    list: Vec<Link>,
    /// The links as one-way links, sorted by where they begin, and otherwise in the order of
    /// `list`.
    leaving: Vec<Link>,
    /// The same, sorted by where they lead.
    arriving: Vec<Link>,
    /// The ends of the links. Most tiles are none, and this saves looking for theirs.
    ends: TileFilter,
    /// The least and the most that a link costs.
    cost_range: Option<(Cost, Cost)>,
}

impl Links {
    /// Both ends of each move that only one of the two has, or has at another cost.
    pub(crate) fn ends_changed_in(&self, other: &Self) -> Vec<Pos> {
        let moves = |links: &Self| -> HashSet<(Pos, Pos, Cost)> {
            links
                .leaving
                .iter()
                .map(|link| (link.from, link.to, link.cost))
                .collect()
        };
        let mut ends = Vec::new();
        for (from, to, _) in moves(self).symmetric_difference(&moves(other)) {
            ends.extend([*from, *to]);
        }
        ends.sort_unstable();
        ends.dedup();
        ends
    }

    /// The links whose `end` is `pos`, found by binary search in a list that is sorted by that end.
    #[inline]
    fn with_end<'a>(&self, sorted: &'a [Link], pos: Pos, end: fn(&Link) -> Pos) -> &'a [Link] {
        if !self.ends.may_contain(pos) {
            return &[];
        }
        let first = sorted.partition_point(|link| end(link) < pos);
        let rest = &sorted[first..];
        let count = rest.partition_point(|link| end(link) == pos);
        &rest[..count]
    }

    fn new(list: Vec<Link>) -> Self {
        let mut leaving: Vec<Link> = list.iter().flat_map(|link| link.one_way_links()).collect();
        let mut arriving = leaving.clone();
        leaving.sort_by_key(|link| link.from);
        arriving.sort_by_key(|link| link.to);
        let least = list.iter().map(|link| link.cost).min();
        let most = list.iter().map(|link| link.cost).max();
        let mut ends = TileFilter::default();
        for link in &list {
            ends.insert(link.from);
            ends.insert(link.to);
        }
        Self {
            ends,
            list,
            leaving,
            arriving,
            cost_range: least.zip(most),
        }
    }
}

impl Board {
    /// The most links on a board, or edges in a graph.
    pub const MAX_LINKS: usize = 100_000;

    /// The links, or a graph's edges, in the order that a search tries them.
    #[must_use]
    pub fn links(&self) -> &[Link] {
        &self.links.list
    }

    /// Replaces all the links. They are tried after a tile's neighbours, and not while an end is
    /// blocked. Costs are taken to six decimals, and a move that is given again at the same cost is
    /// left out.
    ///
    /// ```
    /// use catstar::{Board, Link, Options, Pos, find_path};
    ///
    /// let mut floors = Board::from_rows(&["..#.."])?;
    /// floors.set_links([Link::both_ways(Pos::new(1, 0), Pos::new(3, 0), 4.into())])?;
    /// let outcome = find_path(&floors, Pos::new(0, 0), &[Pos::new(4, 0)], &Options::default())?;
    /// assert_eq!(outcome.cost, Some(6.into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If a link leaves the board, joins a tile to itself or costs over 1,000,000; if one move has
    /// two costs; or if there are more than [`Board::MAX_LINKS`]. The board is then as it was.
    pub fn set_links(&mut self, links: impl IntoIterator<Item = Link>) -> Result<(), BoardError> {
        let mut list = Vec::new();
        // For each move from one tile to another, the first link that gave it, and its cost.
        let mut known_moves = HashMap::new();
        let mut total_cost = Cost::ZERO;
        for (index, mut link) in links.into_iter().enumerate() {
            link.cost = link.cost.to_six_decimals();
            total_cost = total_cost + link.cost;
            self.check_link(link, list.len(), total_cost)
                .map_err(|cause| BoardError::Link { index, cause })?;

            let mut new_moves = Vec::new();
            for step in link.one_way_links() {
                let (first, first_cost) = *known_moves
                    .entry((step.from, step.to))
                    .or_insert((index, step.cost));
                if first == index {
                    new_moves.push(step);
                } else if first_cost != step.cost {
                    return Err(BoardError::TwoCosts {
                        first,
                        second: index,
                        cause: self.describe_two_costs(step, first_cost),
                    });
                }
            }
            // A two-way link becomes one-way if one of its directions is already known.
            match new_moves[..] {
                [] => {}
                [only] => list.push(only),
                _ => list.push(link),
            }
        }
        self.share_links(Arc::new(Links::new(list)));
        Ok(())
    }

    /// Says why `link` cannot follow `links_so_far` others, if it cannot. `total_cost` includes its
    /// own cost.
    fn check_link(&self, link: Link, links_so_far: usize, total_cost: Cost) -> Result<(), String> {
        let conventions = self.conventions();
        let noun = conventions.link_noun;
        for end in [link.from, link.to] {
            if !self.contains(end) {
                return Err(format!(
                    "{end} is off the {}×{} board",
                    self.width, self.height
                ));
            }
        }
        if link.from == link.to {
            return Err(format!(
                "this {noun} joins {} to itself",
                self.name(link.from)
            ));
        }
        if link.cost > Cost::MAX_INPUT {
            return Err("a cost can be at most 1,000,000".into());
        }
        if links_so_far == Self::MAX_LINKS {
            return Err(format!("there are more {noun}s than the limit of 100,000"));
        }
        if conventions
            .max_total_link_cost
            .is_some_and(|limit| total_cost > limit)
        {
            return Err("a board's links can cost at most 5,000,000,000 in all".into());
        }
        Ok(())
    }

    fn describe_two_costs(&self, step: Link, first_cost: Cost) -> String {
        format!(
            "{} to {} has two costs, {} and {}",
            self.name(step.from),
            self.name(step.to),
            first_cost.exact(),
            step.cost.exact()
        )
    }

    /// The links in a form that is cheap to keep, and to give back to [`Board::share_links`].
    pub(crate) fn shared_links(&self) -> &Arc<Links> {
        &self.links
    }

    /// Replaces the links without checking them. They must come from this board, or from one of the
    /// same size.
    pub(crate) fn share_links(&mut self, links: Arc<Links>) {
        self.links = links;
        self.update_links_of_places();
        self.find_steepest_edge();
    }

    /// Whether a search must follow links here, and cannot rely on steps between neighbouring tiles
    /// alone.
    #[inline]
    pub(crate) fn is_linked(&self) -> bool {
        self.is_graph() || !self.links.list.is_empty()
    }

    /// The moves along links that begin at `pos`, each as a one-way link, in the order they are
    /// tried.
    pub(crate) fn links_from(&self, pos: Pos) -> &[Link] {
        self.links
            .with_end(&self.links.leaving, pos, |link| link.from)
    }

    /// The same, for those that lead to `pos`.
    pub(crate) fn links_to(&self, pos: Pos) -> &[Link] {
        self.links
            .with_end(&self.links.arriving, pos, |link| link.to)
    }

    /// False only if no link begins or ends at `pos`.
    #[inline]
    pub(crate) fn may_have_link_at(&self, pos: Pos) -> bool {
        self.links.ends.may_contain(pos)
    }

    /// Every move along a link, each as a one-way link, sorted by where it begins.
    pub(crate) fn all_one_way_links(&self) -> &[Link] {
        &self.links.leaving
    }

    /// The same, sorted by where it leads.
    pub(crate) fn links_by_destination(&self) -> &[Link] {
        &self.links.arriving
    }

    /// The least and the most that a link costs.
    pub(crate) fn link_cost_range(&self) -> Option<(Cost, Cost)> {
        self.links.cost_range
    }
}
