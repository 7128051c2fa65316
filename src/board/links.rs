//! Moves that join two places wherever they are: stairs on a board, and every edge of a graph.

use std::{collections::HashMap, sync::Arc};

use super::{Board, BoardError, Cost, Pos, cost::UNIT};

/// With the dearest way across the largest board, this still fits in a [`Cost`].
const DEAREST_IN_ALL: u64 = 5_000_000_000 * UNIT;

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

    /// Each way that it can be taken.
    pub(crate) fn ways(self) -> impl Iterator<Item = Self> {
        let ways = [
            Self::one_way(self.from, self.to, self.cost),
            Self::one_way(self.to, self.from, self.cost),
        ];
        ways.into_iter().take(2 - usize::from(self.one_way))
    }

    pub(crate) fn touches(self, pos: Pos) -> bool {
        self.from == pos || self.to == pos
    }

    /// Whichever way it goes.
    pub(crate) fn joins(self, one: Pos, other: Pos) -> bool {
        self.touches(one) && self.touches(other)
    }
}

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Links {
    list: Vec<Link>,
    /// Every way, by where it begins and by where it leads, and otherwise in the order of `list`.
    leaving: Vec<Link>,
    arriving: Vec<Link>,
    /// The least and the most that one costs.
    cost_range: Option<(Cost, Cost)>,
}

impl Links {
    fn new(list: Vec<Link>) -> Self {
        let mut leaving: Vec<Link> = list.iter().flat_map(|link| link.ways()).collect();
        let mut arriving = leaving.clone();
        leaving.sort_by_key(|way| way.from);
        arriving.sort_by_key(|way| way.to);
        let costs = list.iter().map(|link| link.cost);
        Self {
            cost_range: costs.clone().min().zip(costs.max()),
            list,
            leaving,
            arriving,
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

    /// Replaces all the links. They are tried after a tile's neighbours, and not while an end is blocked. Costs are
    /// taken to six decimals, and a move that is given again at the same cost is left out.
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
    /// If a link leaves the board, joins a tile to itself or costs over 1,000,000; if one move has two costs; or if
    /// there are more than [`Board::MAX_LINKS`]. The board is then as it was.
    pub fn set_links(&mut self, links: impl IntoIterator<Item = Link>) -> Result<(), BoardError> {
        let (mut list, mut known, mut total) = (Vec::new(), HashMap::new(), 0_u64);
        for (index, link) in links.into_iter().enumerate() {
            let link = Link {
                cost: link.cost.to_six_decimals(),
                ..link
            };
            total = total.saturating_add(link.cost.0);
            if let Some(cause) = self.fault_in(link, list.len(), total) {
                return Err(BoardError::Link { index, cause });
            }
            let mut new_ways = Vec::new();
            for way in link.ways() {
                match *known.entry((way.from, way.to)).or_insert((index, way.cost)) {
                    (first, _) if first == index => new_ways.push(way),
                    (first, cost) if cost != way.cost => {
                        let (from, to, [was, now]) =
                            (self.name(way.from), self.name(way.to), [cost, way.cost]);
                        let cause = format!(
                            "{from} to {to} has two costs, {} and {}",
                            was.exact(),
                            now.exact()
                        );
                        return Err(BoardError::TwoCosts {
                            first,
                            second: index,
                            cause,
                        });
                    }
                    _ => {}
                }
            }
            list.extend(if new_ways.len() == 2 {
                Some(link)
            } else {
                new_ways.pop()
            });
        }
        self.share_links(Arc::new(Links::new(list)));
        Ok(())
    }

    fn fault_in(&self, link: Link, earlier: usize, total: u64) -> Option<String> {
        let kind = if self.is_graph() { "edge" } else { "link" };
        Some(
            if let Some(end) = [link.from, link.to]
                .into_iter()
                .find(|end| !self.contains(*end))
            {
                format!("{end} is off the {}×{} board", self.width, self.height)
            } else if link.from == link.to {
                format!("this {kind} joins {} to itself", self.name(link.from))
            } else if link.cost > Cost::MOST_WRITTEN {
                "a cost can be at most 1,000,000".into()
            } else if earlier == Self::MAX_LINKS {
                format!("there are more {kind}s than the limit of 100,000")
            } else if total > DEAREST_IN_ALL && !self.is_graph() {
                "a board's links can cost at most 5,000,000,000 in all".into()
            } else {
                return None;
            },
        )
    }

    pub(crate) fn shared_links(&self) -> &Arc<Links> {
        &self.links
    }

    /// Takes on the links that this board once had, or that one of its size has.
    pub(crate) fn share_links(&mut self, links: Arc<Links>) {
        self.links = links;
        self.places = super::Places::default();
        self.find_steepest_edge();
    }

    /// Whether it has any moves but those from a tile to the next.
    #[inline]
    pub(crate) fn is_linked(&self) -> bool {
        self.is_graph() || !self.links.list.is_empty()
    }

    /// The ways that begin at `pos`, each as a one-way link, in the order they are tried.
    pub(crate) fn links_from(&self, pos: Pos) -> &[Link] {
        having(&self.links.leaving, pos, |way| way.from)
    }

    /// The same, for those that lead to `pos`.
    pub(crate) fn links_to(&self, pos: Pos) -> &[Link] {
        having(&self.links.arriving, pos, |way| way.to)
    }

    /// Every way that a link can be taken.
    pub(crate) fn link_ways(&self) -> &[Link] {
        &self.links.leaving
    }

    /// The least and the most that a link costs.
    pub(crate) fn link_cost_range(&self) -> Option<(Cost, Cost)> {
        self.links.cost_range
    }
}

fn having(ways: &[Link], pos: Pos, end: fn(&Link) -> Pos) -> &[Link] {
    let rest = &ways[ways.partition_point(|way| end(way) < pos)..];
    &rest[..rest.partition_point(|way| end(way) == pos)]
}
