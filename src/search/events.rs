//! What a search reports: a [`Step`] for each expansion, and an [`Outcome`] at the end.

use std::fmt;

use serde::Serialize;

use crate::board::{Cost, Pos};

/// How a search ended. In JSON it is `found`, `no_path` or `limit`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    /// It reached a bone.
    Found,
    /// No bone can be reached.
    NoPath,
    /// It used up [`Options::limit`](crate::Options::limit). Or it had no such limit, and was
    /// stopped for improving closed tiles far too often.
    Limit,
}

/// The result of a search.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// How it ended.
    pub status: Status,
    /// What walking `path` costs, or `None` if it is empty.
    pub cost: Option<Cost>,
    /// Every tile from the cat to the bone, both included. With `closest` it may end on the nearest
    /// tile instead. It is empty if there is no path to give.
    pub path: Vec<Pos>,
    /// With `smooth`, the ends of a few straight lines that stand for `path`. Otherwise `None`.
    pub waypoints: Option<Vec<Pos>>,
    /// The number of expansions, counting the goal's.
    pub expanded: u64,
    /// Whether these options on this board promise the cheapest path.
    pub shortest_guaranteed: bool,
}

impl Outcome {
    /// The cost of a path that reaches a bone, rather than only the tile nearest one.
    pub(crate) fn cost_to_bone(&self) -> Option<Cost> {
        if self.status == Status::Found {
            self.cost
        } else {
            None
        }
    }
}

/// The end that a part of the search grew from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Side {
    /// The start.
    Cat,
    /// The goals.
    Bone,
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Cat => "cat",
            Self::Bone => "bone",
        })
    }
}

/// A reached tile's numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[non_exhaustive]
pub struct Score {
    /// The cost of the best way found between this tile and where its search began.
    pub g: Cost,
    /// The estimate of the rest, unweighted. It is 0 for `dijkstra`, `bfs` and `dfs`, which use
    /// none.
    pub h: Cost,
    /// What the open list is ordered by: G + weight × H; H for `greedy`; the number of steps for
    /// `bfs`. `dfs` always takes the newest tile, and its F is 0.
    pub f: Cost,
}

impl Score {
    /// Whether printing rounds any of the three, so that they may not seem to add up.
    pub(crate) fn is_rounded(self) -> bool {
        [self.g, self.h, self.f]
            .iter()
            .any(|cost| cost.is_rounded())
    }
}

/// One expansion: a tile is taken from the open list and closed, and its neighbours are tried.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The tile taken.
    pub tile: Pos,
    /// The end that it was reached from.
    pub side: Side,
    /// Its numbers when it was taken.
    pub score: Score,
    /// Whether the search ends here with a path. For `bidirectional`, that is the step after which
    /// no cheaper meeting is possible, and it may have neighbours.
    pub goal: bool,
    /// What happened to each neighbour on the board and then to the far end of each link, in order.
    pub neighbours: Vec<Visit>,
}

/// One neighbour tried. By a link, and for `jps` and `doors`, `tile` may be far from `from`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Visit {
    /// The neighbour.
    pub tile: Pos,
    /// The tile that it was tried from. That is [`Step::tile`], except when a closed tile passes on
    /// an improvement under [`Closed::Propagate`](crate::Closed::Propagate).
    pub from: Pos,
    /// What happened to it.
    pub verdict: Verdict,
}

/// What happened to a neighbour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It was new, and is now open.
    Opened(Score),
    /// It was open, and this way is cheaper.
    Improved {
        /// Its G before.
        was: Cost,
        /// Its numbers now.
        now: Score,
    },
    /// It was closed, this way is cheaper, and it is open again.
    Reopened {
        /// Its G before.
        was: Cost,
        /// Its numbers now.
        now: Score,
    },
    /// It is closed, this way is cheaper, and it passes the saving on to its neighbours.
    Propagated {
        /// Its G before.
        was: Cost,
        /// Its numbers now.
        now: Score,
    },
    /// It is open, and keeps the way it has.
    LeftAlone {
        /// Its G.
        has: Cost,
        /// The G by this way.
        offered: Cost,
    },
    /// It is closed, and keeps the way it has.
    Closed {
        /// Its G.
        has: Cost,
        /// The G by this way.
        offered: Cost,
    },
    /// It is a wall or a dog.
    Blocked,
    /// The corner rule forbids this diagonal step.
    Corner,
}

impl Verdict {
    /// The tile's new numbers, if this visit changed them.
    #[must_use]
    pub const fn score(self) -> Option<Score> {
        match self {
            Self::Opened(now)
            | Self::Improved { now, .. }
            | Self::Reopened { now, .. }
            | Self::Propagated { now, .. } => Some(now),
            _ => None,
        }
    }

    /// Whether the tile took this way, or is open and kept its own after comparing the two.
    pub(crate) const fn was_weighed(self) -> bool {
        self.score().is_some() || matches!(self, Self::LeftAlone { .. })
    }
}
