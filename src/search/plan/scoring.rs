//! H and F: the numbers that decide which open tile is taken next.

use super::{
    Plan,
    heuristic::{Metric, weighted},
};
use crate::{
    board::{Cost, Pos},
    search::{
        events::{Score, Side},
        options::{Algorithm, Heuristic},
    },
};

impl Plan {
    /// The numbers of a tile that is reached at cost `g`, after `depth` steps. Only `bfs` reads
    /// `depth`.
    pub fn score(&self, side: Side, cell: usize, pos: Pos, g: u64, depth: Cost) -> Score {
        let h = if matches!(self.metric, Metric::ZERO) {
            0
        } else if self.is_linked {
            let h = self.estimate_with_links(side, pos);
            self.raised_by_landmarks::<true>(side, cell, h)
        } else {
            let h = self.direct_distance(self.metric, side, pos);
            self.raised_by_landmarks::<false>(side, cell, h)
        };
        let f = match self.options.algorithm {
            Algorithm::Bfs => depth.0,
            // Every tile ties, so the newest is taken.
            Algorithm::Dfs => 0,
            Algorithm::Greedy => h,
            _ => g + weighted(h, self.weight),
        };
        Score {
            g: Cost(g),
            h: Cost(h),
            f: Cost(f),
        }
    }

    /// [`Plan::score`] for a plain search.
    #[inline]
    pub fn plain_score<const LANDMARKS: bool>(
        &self,
        side: Side,
        target: Pos,
        cell: usize,
        pos: Pos,
        g: u64,
    ) -> Score {
        let mut h = Metric::Linear(self.plain_metric).between(pos, target);
        if LANDMARKS {
            h = self.raised_by_landmarks::<false>(side, cell, h);
        }
        Score {
            g: Cost(g),
            h: Cost(h),
            f: Cost(g + h),
        }
    }

    /// H on a board with links, before any landmarks.
    #[inline(never)]
    fn estimate_with_links(&self, side: Side, pos: Pos) -> u64 {
        if let Some(graph) = &self.graph {
            return match side {
                Side::Cat => graph.h(pos).0,
                // A graph's H says nothing about the way to the cat.
                Side::Bone => 0,
            };
        }
        let direct = self.direct_distance(self.metric, side, pos);
        if self.options.h_allows_for_links() {
            self.link_entrances[side as usize].shorten(direct, self.metric, pos)
        } else {
            direct
        }
    }

    /// The larger of `h` and what the landmarks say, if there are any.
    #[expect(clippy::inline_always, reason = "the benchmark shows a gain")]
    #[inline(always)]
    fn raised_by_landmarks<const WIDE: bool>(&self, side: Side, cell: usize, h: u64) -> u64 {
        let Some(landmarks) = &self.tables.landmarks else {
            return h;
        };
        h.max(self.landmark_bounds[side as usize].at_least::<WIDE>(landmarks, cell))
    }

    /// No way from the cat to `pos` costs less than this, whatever H is.
    pub fn least_cost_from_cat(&self, pos: Pos) -> u64 {
        if self.is_linked {
            return 0;
        }
        Metric::named(Heuristic::Auto, &self.options).between(self.from, pos)
    }

    /// For `closest`: how far `pos` is from a bone on an empty board, or by a graph's H.
    pub fn distance_to_bone(&self, pos: Pos) -> u64 {
        if let Some(graph) = &self.graph {
            return graph.h(pos).0;
        }
        let metric = Metric::named(Heuristic::Auto, &self.options);
        let direct = self.goals.covering.distance(metric, pos);
        if self.is_linked {
            self.closest_entrances.shorten(direct, metric, pos)
        } else {
            direct
        }
    }
}
