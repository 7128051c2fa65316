//! The options of a search, and how they are read from text and written back.

mod choices;
mod error;

use std::ops::RangeInclusive;

pub use self::{
    choices::{Algorithm, Closed, Corners, Direction, Heuristic, Moves, Order, Preset, Ties},
    error::OptionError,
};
use crate::board::{Board, MAX_CAT_SIZE};

/// How to search. Start from [`Options::default`] or a [`Preset`] and change the fields you need.
///
/// The defaults are A* with four moves, which finds a cheapest path on any board of tiles. A number
/// that is out of range is refused when a search is made.
///
/// ```
/// use catstar::{Moves, Options};
///
/// let mut options = Options::default();
/// options.moves = Moves::Eight;
/// options.set("weight", "1.5")?;
/// assert!(options.set("weight", "nan").is_err());
/// # Ok::<(), catstar::OptionError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[expect(
    clippy::struct_excessive_bools,
    reason = "each is an option of its own"
)]
pub struct Options {
    /// How the next tile is chosen.
    pub algorithm: Algorithm,
    /// Which tiles are neighbours.
    pub moves: Moves,
    /// When a diagonal step may pass a wall's corner.
    pub corners: Corners,
    /// The length of a diagonal step, from 1 to 2; `None` is √2.
    pub diagonal_cost: Option<f64>,
    /// How H is estimated.
    pub heuristic: Heuristic,
    /// F = G + weight × H. From 0 to 100, taken to six decimals.
    pub weight: f64,
    /// Which tile is taken among those of equal F.
    pub ties: Ties,
    /// The order in which neighbours are tried.
    pub order: Order,
    /// What happens when a cheaper way to a closed tile turns up.
    pub closed: Closed,
    /// Search from the bones to the cat. The path is still given from the cat.
    pub backward: bool,
    /// Stop after this many expansions, with [`Status::Limit`](crate::Status::Limit).
    ///
    /// With `None`, a search that reopens or propagates still stops with that status, once it has
    /// changed G more than 100,000 times and more often than the square of the tiles it has reached.
    pub limit: Option<u64>,
    /// With no path, or at the limit, give the path to the closed tile nearest a bone. Among
    /// equally near tiles it takes the cheapest. It has no effect together with `backward`.
    pub closest: bool,
    /// Also give the path as a few straight lines, in
    /// [`Outcome::waypoints`](crate::Outcome::waypoints).
    pub smooth: bool,
    /// Among the cheapest paths, give one with the fewest turns. The search takes the same steps,
    /// and a second one then picks the path.
    ///
    /// It has no effect on a graph, or unless the other options [promise](Options::guarantee) the
    /// cheapest path.
    pub fewest_turns: bool,
    /// The tiles along the cat's side, from 1 to 8. A big cat is named by its top-left tile. It
    /// stands only where all that it covers is free, pays for the most expensive of those tiles,
    /// and has a bone when it covers one.
    ///
    /// The first search with a size works out where it fits on the whole board, which the board
    /// then keeps up to date.
    ///
    /// ```
    /// use catstar::{Board, Options, Pos, Status, find_path};
    ///
    /// let board = Board::from_rows(&["..#..", "....."])?;
    /// let mut options = Options::default();
    /// options.cat_size = 2;
    /// assert_eq!(find_path(&board, Pos::new(0, 0), &[Pos::new(4, 1)], &options)?.status, Status::NoPath);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub cat_size: u32,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            algorithm: Algorithm::default(),
            moves: Moves::default(),
            corners: Corners::default(),
            diagonal_cost: None,
            heuristic: Heuristic::default(),
            weight: 1.0,
            ties: Ties::default(),
            order: Order::default(),
            closed: Closed::default(),
            backward: false,
            limit: None,
            closest: false,
            smooth: false,
            fewest_turns: false,
            cat_size: 1,
        }
    }
}

impl Options {
    /// What [`Options::set`] takes as a key.
    pub(crate) const KEYS: &[&str] = &[
        "algorithm",
        "moves",
        "corners",
        "diagonal-cost",
        "heuristic",
        "weight",
        "ties",
        "order",
        "closed",
        "backward",
        "limit",
        "closest",
        "smooth",
        "cat-size",
        "fewest-turns",
    ];

    /// Sets one option from text, as a flag without its dashes or a line of a map file gives it.
    ///
    /// # Errors
    /// If there is no such option or it cannot take this value. The options are then unchanged.
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), OptionError> {
        let word = value.trim().to_lowercase();
        match key {
            "algorithm" => self.algorithm = value.parse()?,
            "moves" => self.moves = value.parse()?,
            "corners" => self.corners = value.parse()?,
            "diagonal-cost" if matches!(word.as_str(), "sqrt2" | "√2") => {
                self.diagonal_cost = None;
            }
            "diagonal-cost" => self.diagonal_cost = Some(DIAGONAL_COST.parse(value)?),
            "heuristic" => self.heuristic = value.parse()?,
            "weight" => self.weight = WEIGHT.parse(value)?,
            "ties" => self.ties = value.parse()?,
            "order" => self.order = value.parse()?,
            "closed" => self.closed = value.parse()?,
            "backward" => self.backward = parse_switch("backward", &word)?,
            "limit" if word == "none" => self.limit = None,
            "limit" => self.limit = Some(parse_limit(value)?),
            "closest" => self.closest = parse_switch("closest", &word)?,
            "smooth" => self.smooth = parse_switch("smooth", &word)?,
            "fewest-turns" => self.fewest_turns = parse_switch("fewest-turns", &word)?,
            "cat-size" => self.cat_size = parse_cat_size(value)?,
            _ => {
                return Err(OptionError::UnknownKey {
                    key: key.to_owned(),
                });
            }
        }
        Ok(())
    }

    /// The options that differ from the defaults, as [`Options::set`] reads them.
    pub(crate) fn changes(&self) -> Vec<(&'static str, String)> {
        let defaults = Self::default().values();
        let mut changes = Vec::new();
        for (index, value) in self.values().into_iter().enumerate() {
            if value != defaults[index] {
                changes.push((Self::KEYS[index], value));
            }
        }
        changes
    }

    /// In the order of [`Options::KEYS`].
    fn values(&self) -> [String; 15] {
        [
            self.algorithm.to_string(),
            self.moves.to_string(),
            self.corners.to_string(),
            self.diagonal_cost
                .map_or_else(|| "sqrt2".to_owned(), |cost| cost.to_string()),
            self.heuristic.to_string(),
            self.weight.to_string(),
            self.ties.to_string(),
            self.order.to_string(),
            self.closed.to_string(),
            self.backward.to_string(),
            self.limit
                .map_or_else(|| "none".to_owned(), |limit| limit.to_string()),
            self.closest.to_string(),
            self.smooth.to_string(),
            self.cat_size.to_string(),
            self.fewest_turns.to_string(),
        ]
    }

    /// The same move rules with plain A*, which on tiles finds the cheapest path.
    pub(crate) fn exact(&self) -> Self {
        Self::default().moving_as(self)
    }

    /// Options that find the cheapest path on `board`, whatever a graph's table of H says.
    pub(crate) fn exact_on(&self, board: &Board) -> Self {
        let heuristic = if board.is_graph() {
            Heuristic::Zero
        } else {
            Heuristic::Auto
        };
        Self {
            heuristic,
            ..self.exact()
        }
    }

    /// These options under the move rules of `other`.
    pub(crate) fn moving_as(&self, other: &Self) -> Self {
        let Self {
            moves,
            corners,
            diagonal_cost,
            cat_size,
            ..
        } = *other;
        Self {
            moves,
            corners,
            diagonal_cost,
            cat_size,
            ..self.clone()
        }
    }

    /// Whether the algorithm has any use for H.
    pub(crate) fn uses_estimate(&self) -> bool {
        !matches!(
            self.algorithm,
            Algorithm::Dijkstra | Algorithm::Bfs | Algorithm::Dfs
        )
    }

    /// Whether the search needs the tables of `landmarks`.
    pub(crate) fn uses_landmarks(&self) -> bool {
        self.heuristic == Heuristic::Landmarks && self.uses_estimate()
    }

    /// Whether H on tiles knows that a link may be a short cut.
    pub(super) fn h_allows_for_links(&self) -> bool {
        matches!(self.heuristic, Heuristic::Auto | Heuristic::Landmarks) && self.uses_estimate()
    }

    /// The simplest options that need the same tables as these, or `None` if these need no tables.
    pub(crate) fn for_tables(&self) -> Option<Self> {
        let mut simplest = self.exact();
        if self.algorithm == Algorithm::Doors {
            simplest.algorithm = Algorithm::Doors;
        }
        if self.uses_landmarks() {
            simplest.heuristic = Heuristic::Landmarks;
        }
        (simplest != self.exact()).then_some(simplest)
    }

    /// Checks that each number is in range. The fields are public, so every search does this.
    pub(super) fn check(&self) -> Result<(), OptionError> {
        WEIGHT.check(self.weight)?;
        if !CAT_SIZES.contains(&self.cat_size) {
            return Err(cat_size_error(&self.cat_size.to_string()));
        }
        if let Some(cost) = self.diagonal_cost {
            DIAGONAL_COST.check(cost)?;
        }
        Ok(())
    }
}

impl Preset {
    /// The options that this preset stands for.
    #[must_use]
    pub fn options(self) -> Options {
        use Direction::{E, N, S, W};
        let defaults = Options::default();
        match self {
            Self::LazyCat => defaults,
            Self::OrdinaryCat => Options {
                ties: Ties::Oldest,
                ..defaults
            },
            Self::Sketch => Options {
                ties: Ties::Oldest,
                order: Order::starting_with(&[E, W, S, N]),
                ..defaults
            },
            Self::Rpg => Options {
                moves: Moves::Eight,
                diagonal_cost: Some(1.0),
                heuristic: Heuristic::Squared,
                backward: true,
                closed: Closed::Propagate,
                order: Order::starting_with(&[W, E, N, S]),
                ..defaults
            },
        }
    }
}

/// An option that is a number within a range.
struct NumberOption {
    key: &'static str,
    range: RangeInclusive<f64>,
}

const WEIGHT: NumberOption = NumberOption {
    key: "weight",
    range: 0.0..=100.0,
};
const DIAGONAL_COST: NumberOption = NumberOption {
    key: "diagonal-cost",
    range: 1.0..=2.0,
};
const CAT_SIZES: RangeInclusive<u32> = 1..=MAX_CAT_SIZE;

impl NumberOption {
    fn parse(&self, text: &str) -> Result<f64, OptionError> {
        match text.trim().parse::<f64>() {
            // `abs` turns -0 into 0.
            Ok(number) if self.range.contains(&number) => Ok(number.abs()),
            _ => Err(self.error(text)),
        }
    }

    fn check(&self, number: f64) -> Result<(), OptionError> {
        if self.range.contains(&number) {
            Ok(())
        } else {
            Err(self.error(&number.to_string()))
        }
    }

    fn error(&self, text: &str) -> OptionError {
        let expected = format!(
            "a number from {} to {}",
            self.range.start(),
            self.range.end()
        );
        OptionError::value(self.key, text, expected)
    }
}

fn parse_limit(text: &str) -> Result<u64, OptionError> {
    text.trim()
        .parse()
        .map_err(|_| OptionError::value("limit", text, "a whole number from 0, or none"))
}

fn parse_cat_size(text: &str) -> Result<u32, OptionError> {
    match text.trim().parse() {
        Ok(size) if CAT_SIZES.contains(&size) => Ok(size),
        _ => Err(cat_size_error(text)),
    }
}

fn cat_size_error(text: &str) -> OptionError {
    let expected = format!("a whole number from 1 to {MAX_CAT_SIZE}");
    OptionError::value("cat-size", text, expected)
}

fn parse_switch(key: &'static str, word: &str) -> Result<bool, OptionError> {
    match word {
        "true" | "yes" | "on" | "1" => Ok(true),
        "false" | "no" | "off" | "0" => Ok(false),
        _ => Err(OptionError::value(key, word, "true or false")),
    }
}
