//! A file does not always say everything that a board needs. These options let the user say the
//! rest.

use serde::{Deserialize, Serialize};

use super::role::Meaning;
use crate::Pos;

/// The user's answers to what a file does not say.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct ReadOptions {
    /// What some symbols mean. The rest are guessed.
    pub legend: Vec<Meaning>,
    /// Opens a file whose legend cannot be worked out, so that the player can finish the legend.
    pub unknown_is_floor: bool,
    /// Where the cat is to start. In a Moving AI map, this decides whether it swims.
    pub start: Option<Pos>,
    /// The number that is a wall in a matrix.
    pub wall: Option<u8>,
    /// The layers and values that block the way. An empty list asks for a guess, and
    /// [`NO_WALLS`](super::NO_WALLS) alone asks for no walls.
    pub walls: Vec<String>,
    /// Which LDtk level to read.
    pub level: Option<String>,
}

impl ReadOptions {
    /// Every symbol that the user's legend gives a meaning to.
    pub(super) fn legend_symbols(&self) -> impl Iterator<Item = &String> {
        self.legend.iter().flat_map(|meaning| &meaning.symbols)
    }

    /// Whether the user's legend gives a meaning to this one character.
    pub(super) fn legend_names(&self, letter: char) -> bool {
        self.legend_symbols()
            .any(|symbol| symbol.chars().eq([letter]))
    }
}
