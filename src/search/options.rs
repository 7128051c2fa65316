//! Everything that shapes a search.

use std::ops::RangeInclusive;

use super::{Algorithm, Closed, Corners, Direction, Heuristic, Moves, OptionError, Order, Preset, Ties};

/// How to search. Start from [`Options::default`] or a [`Preset`] and change the fields you need.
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
    /// Stop after this many expansions.
    pub limit: Option<u64>,
    /// With no path, or at the limit, give the path to the closed tile nearest a bone.
    pub closest: bool,
    /// Also give the path as a few straight lines.
    pub smooth: bool,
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
            "diagonal-cost" if matches!(word.as_str(), "sqrt2" | "√2") => self.diagonal_cost = None,
            "diagonal-cost" => self.diagonal_cost = Some(DIAGONAL_COST.parse(value)?),
            "heuristic" => self.heuristic = value.parse()?,
            "weight" => self.weight = WEIGHT.parse(value)?,
            "ties" => self.ties = value.parse()?,
            "order" => self.order = value.parse()?,
            "closed" => self.closed = value.parse()?,
            "backward" => self.backward = switch("backward", &word)?,
            "limit" if word == "none" => self.limit = None,
            "limit" => {
                let refuse = |_| OptionError::value("limit", value, "a whole number from 0, or none");
                self.limit = Some(word.parse().map_err(refuse)?);
            }
            "closest" => self.closest = switch("closest", &word)?,
            "smooth" => self.smooth = switch("smooth", &word)?,
            _ => return Err(OptionError::UnknownKey { key: key.to_owned() }),
        }
        Ok(())
    }

    /// The options that differ from the defaults, as [`Options::set`] reads them.
    pub(crate) fn changes(&self) -> Vec<(&'static str, String)> {
        let pairs = Self::KEYS.iter().copied().zip(self.values());
        pairs.zip(Self::default().values()).filter(|((_, value), usual)| value != usual).map(|(pair, _)| pair).collect()
    }

    /// In the order of [`Options::KEYS`].
    fn values(&self) -> [String; 13] {
        [
            self.algorithm.to_string(),
            self.moves.to_string(),
            self.corners.to_string(),
            self.diagonal_cost.map_or_else(|| "sqrt2".to_owned(), |cost| cost.to_string()),
            self.heuristic.to_string(),
            self.weight.to_string(),
            self.ties.to_string(),
            self.order.to_string(),
            self.closed.to_string(),
            self.backward.to_string(),
            self.limit.map_or_else(|| "none".to_owned(), |limit| limit.to_string()),
            self.closest.to_string(),
            self.smooth.to_string(),
        ]
    }

    /// The same move rules with plain A*, which finds the cheapest path.
    pub(crate) fn exact(&self) -> Self {
        Self { moves: self.moves, corners: self.corners, diagonal_cost: self.diagonal_cost, ..Self::default() }
    }

    /// The fields are public, so a search checks the numbers again.
    pub(super) fn check(&self) -> Result<(), OptionError> {
        WEIGHT.check(self.weight)?;
        self.diagonal_cost.map_or(Ok(()), |cost| DIAGONAL_COST.check(cost))
    }
}

impl Preset {
    /// The options that this preset stands for.
    #[must_use]
    pub fn options(self) -> Options {
        use Direction::{E, N, S, W};
        let usual = Options::default();
        match self {
            Self::LazyCat => usual,
            Self::OrdinaryCat => Options { ties: Ties::Oldest, ..usual },
            Self::Sketch => Options { ties: Ties::Oldest, order: Order::starting_with(&[E, W, S, N]), ..usual },
            Self::Rpg => Options {
                moves: Moves::Eight,
                diagonal_cost: Some(1.0),
                heuristic: Heuristic::Squared,
                backward: true,
                closed: Closed::Propagate,
                order: Order::starting_with(&[W, E, N, S]),
                ..usual
            },
        }
    }
}

/// An option that is a number within bounds.
struct Bounded(&'static str, RangeInclusive<f64>);

const WEIGHT: Bounded = Bounded("weight", 0.0..=100.0);
const DIAGONAL_COST: Bounded = Bounded("diagonal-cost", 1.0..=2.0);

impl Bounded {
    fn parse(&self, text: &str) -> Result<f64, OptionError> {
        // `abs` turns -0 into 0.
        text.trim().parse().ok().filter(|number| self.1.contains(number)).map(f64::abs).ok_or_else(|| self.refuse(text))
    }

    fn check(&self, number: f64) -> Result<(), OptionError> {
        if self.1.contains(&number) { Ok(()) } else { Err(self.refuse(&number.to_string())) }
    }

    fn refuse(&self, text: &str) -> OptionError {
        OptionError::value(self.0, text, format!("a number from {} to {}", self.1.start(), self.1.end()))
    }
}

fn switch(key: &'static str, word: &str) -> Result<bool, OptionError> {
    match word {
        "true" | "yes" | "on" | "1" => Ok(true),
        "false" | "no" | "off" | "0" => Ok(false),
        _ => Err(OptionError::value(key, word, "true or false")),
    }
}
