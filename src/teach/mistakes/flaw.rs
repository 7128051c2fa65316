//! One mistake can be coded in several ways, and each way finds different wrong paths. A flaw is
//! one such way, described exactly enough for a search to copy it.

use super::mistake::Mistake;
use crate::{Map, Moves};

/// One exact way of making a [`Mistake`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Flaw {
    /// Stops when the bone is opened, without waiting until it is taken.
    StopsOnSight,
    /// A cheaper way to an open place should change its parent, its G and its rank in the open
    /// list. The fields say which of the three this search does change.
    NeverImproves { parent: bool, g: bool, rank: bool },
    /// Gives an open place a new parent and G without comparing. With `requeues` the place also
    /// loses its old rank, as it does in a plain list. A heap keeps both the old and the new entry.
    Overwrites { requeues: bool },
    /// Ignores a cheaper way to a closed place, where the rules say to reopen it.
    NeverReopens,
    /// Orders the open list by H. With `improves`, it still takes a cheaper way to an open place.
    Greedy { improves: bool },
    /// Orders the open list by G.
    IgnoresH,
    /// Multiplies H by this weight.
    Weight(f64),
    /// Uses dx² + dy² as H.
    Squared,
    /// Uses dx + dy, times this weight, as H although diagonal moves are allowed.
    Manhattan(f64),
    /// Uses the straight line as H although a diagonal move costs less than √2.
    Euclidean,
    /// Adds a move's cost to the parent's F instead of its G.
    AddsUpH,
    /// Treats every tile and every edge as costing 1.
    IgnoresTerrain,
    /// Gives a diagonal move this length.
    Diagonal(f64),
    /// Tries no diagonal moves.
    NoDiagonals,
    /// Moves diagonally past walls, where the rules forbid it.
    CutsCorners,
    /// Follows one-way edges in both directions.
    IgnoresDirection,
}

impl Flaw {
    /// No flaw: multiplying H by 1 changes nothing, so this search is correct.
    pub(crate) const NONE: Self = Self::Weight(1.0);

    /// Changes nothing about a place once it is open.
    pub(crate) const KEEPS_FIRST: Self = Self::NeverImproves {
        parent: false,
        g: false,
        rank: false,
    };

    /// The flaws that can make a program's path cost more, on boards like this one.
    pub(crate) fn all_for(map: &Map, has_terrain: bool) -> Vec<Self> {
        let mut flaws = vec![
            Self::StopsOnSight,
            Self::KEEPS_FIRST,
            Self::NeverImproves {
                parent: false,
                g: true,
                rank: true,
            },
            Self::NeverImproves {
                parent: true,
                g: true,
                rank: false,
            },
            Self::Overwrites { requeues: true },
            Self::Greedy { improves: true },
            Self::Overwrites { requeues: false },
            Self::Greedy { improves: false },
        ];
        flaws.extend([1.1, 1.25, 1.5, 2.0, 3.0, 4.0, 5.0, 10.0].map(Self::Weight));
        flaws.push(Self::Squared);
        flaws.push(Self::AddsUpH);
        if has_terrain || map.board.is_graph() {
            flaws.push(Self::IgnoresTerrain);
        }
        if map.options.moves == Moves::Eight {
            flaws.extend([1.0, 1.5, 2.0].map(Self::Manhattan));
            if map.options.diagonal_cost.is_some_and(|cost| cost < 1.4) {
                flaws.push(Self::Euclidean);
            }
            flaws.push(Self::NoDiagonals);
            flaws.extend([1.0, 1.4, 1.5, 2.0].map(Self::Diagonal));
        }
        flaws
    }

    /// The mistake that a student with this flaw is told about.
    pub(crate) fn mistake(self) -> Mistake {
        match self {
            Self::StopsOnSight => Mistake::StopsOnSight,
            Self::NeverImproves { .. } => Mistake::NeverImproves,
            Self::Overwrites { .. } => Mistake::AlwaysOverwrites,
            Self::NeverReopens => Mistake::NeverReopens,
            Self::Greedy { .. } => Mistake::Greedy,
            Self::IgnoresH => Mistake::IgnoresH,
            Self::Weight(_) | Self::Squared | Self::Manhattan(_) | Self::Euclidean => {
                Mistake::Overestimates
            }
            Self::AddsUpH => Mistake::AddsUpH,
            Self::IgnoresTerrain => Mistake::IgnoresTerrain,
            Self::Diagonal(_) => Mistake::MispricesDiagonals,
            Self::NoDiagonals => Mistake::NoDiagonals,
            Self::CutsCorners => Mistake::CutsCorners,
            Self::IgnoresDirection => Mistake::IgnoresDirection,
        }
    }

    /// Whether it only changes which place is taken next, and leaves every G and H correct.
    pub(crate) fn only_affects_choice(self) -> bool {
        matches!(
            self,
            Self::StopsOnSight | Self::Greedy { .. } | Self::IgnoresH
        )
    }
}
