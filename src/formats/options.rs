//! A file does not always say everything that a map needs. These options let the user say the
//! rest.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::{error::ReadError, input, role::Meaning};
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
    /// What to read a file as, if it could be either.
    pub kind: Option<MapKind>,
    /// The names that the user gave for the cat and the bones. Only a graph has names.
    pub node_names: Vec<String>,
    /// Which way every edge goes, whatever the file says.
    pub direction: Option<Direction>,
    /// The column or attribute that holds an edge's cost.
    pub cost_column: Option<String>,
    /// More files, which give a graph's nodes their H or their positions. A later one wins.
    pub node_tables: Vec<NodeTable>,
}

/// The two kinds of map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum MapKind {
    Board,
    Graph,
}

/// Which way an edge goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Direction {
    /// From the node that is written first to the other.
    OneWay,
    BothWays,
}

/// A file of H values or of positions. It is kept whole, because a browser cannot open it again.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct NodeTable {
    /// What to call it in a message.
    pub name: String,
    #[serde(with = "as_base64")]
    pub bytes: Vec<u8>,
}

impl NodeTable {
    pub fn open(path: &Path) -> Result<Self, ReadError> {
        Ok(Self {
            name: path.display().to_string(),
            bytes: input::read_path(path)?,
        })
    }
}

/// Stores bytes as one string. As a list of numbers they would take three times the room.
mod as_base64 {
    use base64::prelude::{BASE64_STANDARD, Engine};
    use serde::{Deserialize, Deserializer, Serializer, de::Error};

    pub fn serialize<S: Serializer>(bytes: &[u8], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&BASE64_STANDARD.encode(bytes))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<u8>, D::Error> {
        let text = String::deserialize(deserializer)?;
        BASE64_STANDARD.decode(text).map_err(Error::custom)
    }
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
