//! The things that a stage can ask the learner to do.
//!
//! These types are read straight from a lesson's file, so their names are part of the file format.

use std::fmt;

use serde::Deserialize;

use crate::{Algorithm, Cost, Options, Pos, Score};

/// What the learner has to do.
///
/// `P` is how a place is given. A file gives coordinates or a name, which are then turned into a
/// [`Pos`]. Some variants have empty braces because only then does serde refuse an unknown key.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case", deny_unknown_fields)]
pub(crate) enum Task<P = Pos> {
    /// Only read the text.
    #[default]
    Read,
    /// Click the tile that is closed next.
    Next(NextTask),
    /// Click every tile that the next step opens.
    Opens {},
    /// Click one parent after another, from `tile` back to the start.
    WayBack { tile: P },
    /// Type one number for each of these tiles.
    Number { of: Quantity, tiles: Vec<P> },
    /// Click a tile whose H is above the true remaining cost.
    Overestimate {},
    /// Click a tile from which a move lowers H by more than the move costs.
    Inconsistency {},
    /// Place up to `count` walls so that the search misses the cheapest path. `example` is a set
    /// of walls that works, and is given as a hint.
    Walls { count: usize, example: Vec<P> },
}

/// The settings of [`Task::Next`].
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct NextTask {
    /// How many steps to take. `None` means to the end of the search.
    pub count: Option<usize>,
    /// In a tie, only the tile that the tie rule picks is right.
    #[serde(default)]
    pub strict: bool,
    /// The numbers of the open tiles are hidden.
    #[serde(default)]
    pub blind: bool,
    /// After each click, the learner types this number for each neighbour that is then open.
    pub fill: Option<Quantity>,
}

impl Task {
    /// The number that the learner has to type, if the task asks for one.
    pub fn number_asked(&self) -> Option<Quantity> {
        match self {
            Self::Number { of, .. } => Some(*of),
            Self::Next(task) => task.fill,
            _ => None,
        }
    }
}

/// One of a tile's three numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
pub(crate) enum Quantity {
    /// The cost so far.
    #[serde(alias = "g")]
    G,
    /// The estimate of the remaining cost.
    #[serde(alias = "h")]
    H,
    /// In A*, the sum of the two.
    #[serde(alias = "f")]
    F,
}

impl Quantity {
    pub const ALL: [Self; 3] = [Self::F, Self::G, Self::H];

    pub fn of(self, score: Score) -> Cost {
        match self {
            Self::G => score.g,
            Self::H => score.h,
            Self::F => score.f,
        }
    }

    /// The number shown beside each tile in this search's open list.
    pub fn priority_in(options: &Options) -> Self {
        match options.algorithm {
            Algorithm::Dijkstra | Algorithm::Dfs => Self::G,
            Algorithm::Greedy => Self::H,
            _ => Self::F,
        }
    }

    /// The numbers that this search has. F stands for whichever number orders the open list.
    pub fn had_by(options: &Options) -> &'static [Self] {
        match options.algorithm {
            Algorithm::Dijkstra => &[Self::F],
            Algorithm::Greedy | Algorithm::Bfs => &[Self::F, Self::G],
            Algorithm::Dfs => &[Self::G],
            _ => &Self::ALL,
        }
    }

    /// What this search calls the number.
    pub fn name_in(self, options: &Options) -> &'static str {
        match (self, options.algorithm) {
            (Self::F, Algorithm::Bfs) => "moves",
            (Self::G, _) | (Self::F, Algorithm::Dijkstra) => "G",
            (Self::H, _) | (Self::F, Algorithm::Greedy) => "H",
            (Self::F, _) => "F",
        }
    }

    /// Whether this number is worth showing for this search. In Dijkstra's algorithm, for example,
    /// H is always 0 and F only repeats G.
    pub fn matters_to(self, options: &Options) -> bool {
        match options.algorithm {
            Algorithm::Bfs => self == Self::F,
            Algorithm::Dijkstra | Algorithm::Dfs => self == Self::G,
            Algorithm::Greedy => self != Self::F,
            _ => true,
        }
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}
