//! A question is set on a grid or on a graph, and the two suit different questions.

use crate::{Algorithm, Closed, Options, teach::mistakes::Mistake};

/// The kind of board that a question is set on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Topic {
    Grid,
    Graph,
}

impl Topic {
    /// Shared links contain these names, so they never change.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Grid => "grid",
            Self::Graph => "graph",
        }
    }

    /// A search with fewer steps than this is too easy to be a question.
    pub(super) fn min_steps(self) -> usize {
        match self {
            Self::Grid => 6,
            Self::Graph => 5,
        }
    }

    /// The mistakes that a sheet's questions try to catch, one after another.
    pub(super) fn target_mistakes(self, options: &Options) -> &'static [Mistake] {
        use Mistake::{
            AlwaysOverwrites, Greedy, IgnoresH, IgnoresTerrain, NeverImproves, NeverReopens,
            StopsOnSight,
        };
        if options.algorithm == Algorithm::Greedy {
            return &[IgnoresH];
        }
        match self {
            // On a grid, stopping when the bone is first seen almost never changes the path.
            Self::Grid => &[Greedy, NeverImproves, IgnoresTerrain, AlwaysOverwrites],
            Self::Graph if options.closed == Closed::Reopen => {
                &[NeverReopens, StopsOnSight, NeverImproves]
            }
            Self::Graph => &[NeverImproves, StopsOnSight, AlwaysOverwrites, Greedy],
        }
    }
}
