//! The options whose value is one of a few words, such as the algorithm and the heuristic.

use std::{fmt, str::FromStr};

use super::error::OptionError;
use crate::board::Tiling;

/// Defines an enum that is parsed and printed as its flag spells it. The first variant is the
/// default.
macro_rules! choice {
    ($(#[$about:meta])* $name:ident as $key:literal { $($(#[$doc:meta])* $variant:ident = $word:literal,)+ }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $name {
            $($(#[$doc])* $variant,)+
        }

        impl $name {
            /// Every value, the default first.
            pub const ALL: &'static [Self] = &[$(Self::$variant),+];

            /// The word for this value in a flag or a map file.
            #[must_use]
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $word,)+
                }
            }
        }

        impl Default for $name {
            fn default() -> Self {
                Self::ALL[0]
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.name())
            }
        }

        impl FromStr for $name {
            type Err = OptionError;

            fn from_str(text: &str) -> Result<Self, OptionError> {
                let word = text.trim();
                let found = Self::ALL.iter().find(|value| value.name().eq_ignore_ascii_case(word));
                found.copied().ok_or_else(|| {
                    let expected = format!("one of {}", [$($word),+].join(", "));
                    OptionError::value($key, text, expected)
                })
            }
        }
    };
}

choice! {
    /// How the next tile is chosen.
    #[non_exhaustive]
    Algorithm as "algorithm" {
        /// Lowest G + weight × H first.
        AStar = "astar",
        /// Lowest G first.
        Dijkstra = "dijkstra",
        /// Breadth first, or flood fill: fewest steps first, whatever they cost.
        Bfs = "bfs",
        /// Depth first: the tile opened last.
        Dfs = "dfs",
        /// Lowest H first.
        Greedy = "greedy",
        /// A* from both ends, in turns.
        Bidirectional = "bidirectional",
        /// Jump point search: A* that skips along straight lines.
        Jps = "jps",
        /// A* that crosses each room in one move, from door to door. The path still lists every
        /// tile.
        Doors = "doors",
    }
}

choice! {
    /// Which tiles are neighbours.
    #[non_exhaustive]
    Moves as "moves" {
        /// Up, down, left and right.
        Four = "4",
        /// Those and the diagonals.
        Eight = "8",
        /// Pointy-topped hexagons, with odd rows shifted right.
        Hex = "hex",
        /// Triangles, which point up where x + y is even.
        Triangle = "triangle",
    }
}

impl Algorithm {
    /// Whether it ignores cost, so that it never compares a second way to a tile with the first.
    #[inline]
    pub(crate) fn keeps_first_parent(self) -> bool {
        matches!(self, Self::Bfs | Self::Dfs)
    }
}

impl Moves {
    /// The shape of tile that these moves are between.
    pub(crate) fn tiling(self) -> Tiling {
        match self {
            Self::Four | Self::Eight => Tiling::Square,
            Self::Hex => Tiling::Hex,
            Self::Triangle => Tiling::Triangle,
        }
    }
}

choice! {
    /// When a diagonal step may pass a wall's corner.
    #[non_exhaustive]
    Corners as "corners" {
        /// Both tiles beside the step must be free.
        Never = "never",
        /// One of them must be free.
        One = "one",
        /// Both may be blocked.
        Always = "always",
    }
}

choice! {
    /// How H, the cost still to go, is estimated.
    #[non_exhaustive]
    Heuristic as "heuristic" {
        /// The distance on an empty board under the move rules, links included. With more than 32
        /// links, counting each direction, it may be less. On a graph it is the H of each node, as
        /// are the five below.
        Auto = "auto",
        /// dx + dy.
        Manhattan = "manhattan",
        /// Diagonal steps as far as they help, then straight ones.
        Octile = "octile",
        /// The larger of dx and dy.
        Chebyshev = "chebyshev",
        /// The straight line. On a graph it applies only if every node has a position and the graph
        /// has no H of its own.
        Euclidean = "euclidean",
        /// dx² + dy², which greatly overestimates.
        Squared = "squared",
        /// No estimate.
        Zero = "zero",
        /// From the true costs to a few tiles, worked out beforehand. It allows for walls and
        /// terrain, and is never less than `Auto`.
        Landmarks = "landmarks",
    }
}

choice! {
    /// Which tile is taken among those of equal F. Improving an open tile does not make it newer.
    #[non_exhaustive]
    Ties as "ties" {
        /// The tile opened last.
        Newest = "newest",
        /// The tile opened first.
        Oldest = "oldest",
        /// The lowest H, then the newest.
        Nearest = "nearest",
    }
}

choice! {
    /// What happens when a cheaper way to a closed tile turns up.
    #[non_exhaustive]
    Closed as "closed" {
        /// Nothing: the tile keeps the way it has.
        Ignore = "ignore",
        /// The tile goes back on the open list.
        Reopen = "reopen",
        /// The tile takes the lower G, stays closed, and passes the saving on to its neighbours at
        /// once.
        Propagate = "propagate",
    }
}

choice! {
    /// A named set of options: see [`Preset::options`].
    #[non_exhaustive]
    Preset as "preset" {
        /// The defaults: ties go to the newest tile.
        LazyCat = "lazy-cat",
        /// Ties go to the oldest tile, which explores more for the same length.
        OrdinaryCat = "ordinary-cat",
        /// A classroom sketch: oldest first, trying east, west, south, north.
        Sketch = "sketch",
        /// A role-playing game's click-to-move search: quick, and not always cheapest.
        Rpg = "rpg",
    }
}

choice! {
    /// A way to step. North is up. Hexagons have no `N` or `S`; a triangle has one of them, and no
    /// diagonal.
    Direction as "order" {
        /// Up.
        N = "n",
        /// Left.
        W = "w",
        /// Down.
        S = "s",
        /// Right.
        E = "e",
        /// Up and left.
        Nw = "nw",
        /// Up and right.
        Ne = "ne",
        /// Down and left.
        Sw = "sw",
        /// Down and right.
        Se = "se",
    }
}

/// The order in which neighbours are tried.
///
/// ```
/// let order: catstar::Order = "e,s".parse()?;
/// assert_eq!(order.to_string(), "e,s,n,w,nw,ne,sw,se");
/// # Ok::<(), catstar::OptionError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Order([Direction; 8]);

impl Order {
    /// These directions first, and the rest after them in the default order. Repeats are skipped.
    #[must_use]
    pub fn starting_with(first: &[Direction]) -> Self {
        let mut order = [Direction::N; 8];
        let mut placed = 0;
        for direction in first.iter().chain(Direction::ALL) {
            if !order[..placed].contains(direction) {
                order[placed] = *direction;
                placed += 1;
            }
        }
        Self(order)
    }

    /// All eight directions, first to last.
    #[must_use]
    pub const fn directions(self) -> [Direction; 8] {
        self.0
    }
}

impl Default for Order {
    fn default() -> Self {
        Self::starting_with(&[])
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.map(Direction::name).join(","))
    }
}

impl FromStr for Order {
    type Err = OptionError;

    fn from_str(text: &str) -> Result<Self, OptionError> {
        let refuse = || {
            OptionError::value(
                "order",
                text,
                "a list such as e,w,s,n of n, w, s, e, nw, ne, sw, se, each once",
            )
        };
        let mut first = Vec::new();
        for word in text.split(',') {
            match word.parse() {
                Ok(direction) if !first.contains(&direction) => first.push(direction),
                _ => return Err(refuse()),
            }
        }
        Ok(Self::starting_with(&first))
    }
}
