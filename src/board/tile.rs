//! The kinds of ground: what each costs to enter, and its letter in a map file.

/// The ground of one tile. The cat and the bones stand on tiles; they are not tiles.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Tile {
    /// Costs 1 to enter.
    #[default]
    Floor,
    /// Blocked.
    Wall,
    /// Costs 3 to enter.
    Swamp,
    /// Costs 5 to enter.
    Lake,
    /// Costs its number to enter. A board stores 1 as [`Tile::Floor`] and 0 as [`Tile::Wall`].
    Rough(u8),
    /// Costs 1 to enter; the `doors` algorithm plans between these.
    Door,
    /// Floor under a roof or a treetop. Costs 1 to enter.
    Roof,
    /// Blocked, except in a puzzle.
    Dog,
    /// Where a puzzle ends. Costs 1 to enter.
    Home,
}

impl Tile {
    /// What it costs to enter this tile, or `None` if it is blocked.
    #[must_use]
    pub const fn cost(self) -> Option<u8> {
        match self {
            Self::Wall | Self::Dog | Self::Rough(0) => None,
            Self::Floor | Self::Door | Self::Roof | Self::Home => Some(1),
            Self::Swamp => Some(3),
            Self::Lake => Some(5),
            Self::Rough(cost) => Some(cost),
        }
    }

    /// Whether a search must go round this tile.
    #[must_use]
    pub const fn is_blocked(self) -> bool {
        self.cost().is_none()
    }

    /// This tile as a board stores it, so that a wall and a floor each have only one form.
    pub(crate) const fn normalised(self) -> Self {
        match self {
            Self::Rough(0) => Self::Wall,
            Self::Rough(1) => Self::Floor,
            tile => tile,
        }
    }

    /// The tile that a map file writes with this letter.
    pub(crate) fn from_letter(letter: char) -> Option<Self> {
        Some(match letter {
            '.' => Self::Floor,
            '#' => Self::Wall,
            '%' => Self::Swamp,
            '~' => Self::Lake,
            '+' => Self::Door,
            '^' => Self::Roof,
            'D' => Self::Dog,
            'H' => Self::Home,
            '2'..='9' => Self::Rough(letter as u8 - b'0'),
            _ => return None,
        })
    }

    /// This tile's letter in a map file; costs above 9 have none.
    pub(crate) fn letter(self) -> Option<char> {
        Some(match self {
            Self::Floor => '.',
            Self::Wall => '#',
            Self::Swamp => '%',
            Self::Lake => '~',
            Self::Door => '+',
            Self::Roof => '^',
            Self::Dog => 'D',
            Self::Home => 'H',
            Self::Rough(cost) => char::from_digit(cost.into(), 10)?,
        })
    }
}
