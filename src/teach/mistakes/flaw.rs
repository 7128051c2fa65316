//! The ways of making each mistake.

use super::Mistake;
use crate::{Map, Moves};

/// One way of making a mistake.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Flaw {
    StopsOnSight,
    /// Of an open place that is offered a cheaper way: which of its parent, G and rank it does change.
    NeverImproves {
        parent: bool,
        g: bool,
        rank: bool,
    },
    /// With `requeues`, the place also loses its old rank, as in a list that is scanned; a heap keeps both.
    Overwrites {
        requeues: bool,
    },
    NeverReopens,
    Greedy {
        improves: bool,
    },
    IgnoresH,
    Weight(f64),
    Squared,
    /// With diagonals, times a weight.
    Manhattan(f64),
    AddsUpH,
    FlatGround,
    Diagonal(f64),
    NoDiagonals,
    CutsCorners,
    IgnoresDirection,
}

impl Flaw {
    /// A search with this is right.
    pub(crate) const NONE: Self = Self::Weight(1.0);
    pub(super) const KEEPS_FIRST: Self = Self::NeverImproves {
        parent: false,
        g: false,
        rank: false,
    };

    /// Those that can make a program's path dearer, on boards like this one.
    pub(crate) fn all_for(map: &Map, has_terrain: bool) -> Vec<Self> {
        let kept = |(parent, g, rank)| Self::NeverImproves { parent, g, rank };
        let mut flaws = vec![Self::StopsOnSight, Self::KEEPS_FIRST];
        flaws.extend([(false, true, true), (true, true, false)].map(kept));
        flaws.extend([true, false].into_iter().flat_map(|it| {
            [
                Self::Overwrites { requeues: it },
                Self::Greedy { improves: it },
            ]
        }));
        flaws.extend([1.1, 1.25, 1.5, 2.0, 3.0, 4.0, 5.0, 10.0].map(Self::Weight));
        flaws.extend([Self::Squared, Self::AddsUpH]);
        flaws.extend((has_terrain || map.board.is_graph()).then_some(Self::FlatGround));
        if map.options.moves == Moves::Eight {
            flaws.extend([
                Self::Manhattan(1.0),
                Self::Manhattan(1.5),
                Self::Manhattan(2.0),
                Self::NoDiagonals,
            ]);
            flaws.extend([1.0, 1.4, 1.5, 2.0].map(Self::Diagonal));
        }
        flaws
    }

    pub(crate) fn mistake(self) -> Mistake {
        match self {
            Self::StopsOnSight => Mistake::StopsOnSight,
            Self::NeverImproves { .. } => Mistake::NeverImproves,
            Self::Overwrites { .. } => Mistake::AlwaysOverwrites,
            Self::NeverReopens => Mistake::NeverReopens,
            Self::Greedy { .. } => Mistake::Greedy,
            Self::IgnoresH => Mistake::IgnoresH,
            Self::Weight(_) | Self::Squared | Self::Manhattan(_) => Mistake::Overestimates,
            Self::AddsUpH => Mistake::AddsUpH,
            Self::FlatGround => Mistake::IgnoresTerrain,
            Self::Diagonal(_) => Mistake::MispricesDiagonals,
            Self::NoDiagonals => Mistake::NoDiagonals,
            Self::CutsCorners => Mistake::CutsCorners,
            Self::IgnoresDirection => Mistake::IgnoresDirection,
        }
    }

    /// Whether it lies in choosing the next place, and leaves the sums right.
    pub(crate) fn is_in_choosing(self) -> bool {
        matches!(
            self,
            Self::StopsOnSight | Self::Greedy { .. } | Self::IgnoresH
        )
    }
}
