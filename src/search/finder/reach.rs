//! Whether there is any way from one tile to another, answered without a search.
//!
//! Steps join tiles into regions, and links lead from region to region. A board has few regions, so
//! following the links between them is quick.

use std::ops::ControlFlow;

use rustc_hash::FxHashSet;

use super::{PathFinder, regions::Regions};
use crate::{
    board::Pos,
    search::{
        analysis::flood::{DijkstraFlood, KEEP_FLOODING},
        events::Side,
        plan::Plan,
    },
};

/// A link that can be taken, from one region to another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct RegionLink {
    from: u32,
    to: u32,
}

impl PathFinder {
    /// Whether the cat can stand on both tiles and walk from one to the other. It searches only on
    /// a graph.
    ///
    /// ```
    /// use catstar::{Board, Options, PathFinder, Pos};
    ///
    /// let finder = PathFinder::new(Board::from_rows(&["..#."])?, &Options::default())?;
    /// assert!(finder.connects(Pos::new(0, 0), Pos::new(1, 0)));
    /// assert!(!finder.connects(Pos::new(0, 0), Pos::new(3, 0)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn connects(&self, from: Pos, to: Pos) -> bool {
        if !self.board.contains(from) || !self.board.contains(to) {
            return false;
        }
        match self.regions() {
            Some(regions) => self.reaches_any(regions, from, &[to]),
            None => self.flood_reaches(from, to),
        }
    }

    /// Whether the regions show that a query has no path to give.
    #[inline]
    pub(super) fn is_unreachable(&self, plan: &Plan) -> bool {
        self.regions().is_some_and(|regions| {
            !plan.wants_closest() && !self.reaches_any(regions, plan.from, &plan.goals.places)
        })
    }

    /// A graph has no regions, because it has no steps.
    #[inline]
    pub(super) fn regions(&self) -> Option<&Regions> {
        if self.board.is_graph() {
            return None;
        }
        let find = || Regions::new(self.places(), &self.options);
        Some(self.regions.get_or_init(find))
    }

    #[inline]
    fn reaches_any(&self, regions: &Regions, from: Pos, goals: &[Pos]) -> bool {
        goals.iter().any(|goal| regions.connect(from, *goal))
            || (self.board.is_linked() && self.links_reach_any(regions, from, goals))
    }

    fn links_reach_any(&self, regions: &Regions, from: Pos, goals: &[Pos]) -> bool {
        let links = self
            .region_links
            .get_or_init(|| self.find_region_links(regions));
        let mut reached = FxHashSet::default();
        let mut waiting = Vec::new();
        let mut next = Some(regions.at(from));
        while let Some(region) = next {
            let first = links.partition_point(|link| link.from < region);
            for link in links[first..].iter().take_while(|link| link.from == region) {
                if reached.insert(link.to) {
                    waiting.push(link.to);
                }
            }
            next = waiting.pop();
        }
        goals
            .iter()
            .any(|goal| reached.contains(&regions.at(*goal)))
    }

    /// Sorted, with no repeats.
    fn find_region_links(&self, regions: &Regions) -> Vec<RegionLink> {
        let is_free = |pos| !self.places().tile(pos).is_blocked();
        let mut found = Vec::new();
        for link in self.board.all_one_way_links() {
            let from = regions.at(link.from);
            let to = regions.at(link.to);
            if from != to && is_free(link.from) && is_free(link.to) {
                found.push(RegionLink { from, to });
            }
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    fn flood_reaches(&self, from: Pos, to: Pos) -> bool {
        let mut is_reached = false;
        let mut flood = DijkstraFlood::new(self.places(), &self.options);
        flood.spread(Side::Cat, &[from], |current, _| {
            is_reached = current.pos == to;
            if is_reached {
                ControlFlow::Break(())
            } else {
                KEEP_FLOODING
            }
        });
        is_reached
    }
}
