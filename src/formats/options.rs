//! A file does not always say everything that a map needs. These options let the user say the
//! rest.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::{error::ReadError, input, role::Meaning};
use crate::Pos;

/// Answers to what a file does not say, for [`Map::open_with`](super::Map::open_with). Whatever is
/// not answered is guessed. Each method does the same as a flag of the `catstar` program.
// The names of the fields are keys in the game's stored files.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct ReadOptions {
    /// What some symbols mean. The rest are guessed.
    pub(crate) legend: Vec<Meaning>,
    /// Opens a file whose legend cannot be worked out, so that the player can finish the legend.
    pub(crate) unknown_is_floor: bool,
    /// Where the cat is to start. In a Moving AI map, this decides whether it swims.
    pub(crate) start: Option<Pos>,
    /// The number that is a wall in a matrix.
    pub(crate) wall: Option<u8>,
    /// The layers and values that block the way. An empty list asks for a guess, and
    /// [`NO_WALLS`](super::NO_WALLS) alone asks for no walls.
    pub(crate) walls: Vec<String>,
    /// Which LDtk level to read.
    pub(crate) level: Option<String>,
    /// What to read a file as, if it could be either.
    pub(crate) kind: Option<MapKind>,
    /// The names that the user gave for the cat and the bones. Only a graph has names.
    pub(crate) node_names: Vec<String>,
    /// Which way every edge goes, whatever the file says.
    pub(crate) direction: Option<Direction>,
    /// The column or attribute that holds an edge's cost.
    pub(crate) cost_column: Option<String>,
    /// More files, which give a graph's nodes their H or their positions. A later one wins.
    pub(crate) node_tables: Vec<NodeTable>,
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
    /// Says what some symbols mean, as `--legend` does: `"wall=+,-"`, or `"4=q"` for a cost. Call it
    /// again for more.
    ///
    /// # Errors
    /// If `meaning` is not `ROLE=SYMBOLS`, or there is no such role.
    pub fn with_legend(mut self, meaning: &str) -> Result<Self, ReadError> {
        self.legend.push(meaning.parse().map_err(ReadError::new)?);
        Ok(self)
    }

    /// Says whether 0 or 1 is the wall in a matrix of 0s and 1s, as `--wall` does.
    ///
    /// # Errors
    /// If `number` is neither.
    pub fn with_wall(mut self, number: u8) -> Result<Self, ReadError> {
        if number > 1 {
            return Err(ReadError::new(format!(
                "the wall must be 0 or 1; give {number} in a legend, as `wall={number}`"
            )));
        }
        self.wall = Some(number);
        Ok(self)
    }

    /// Names a Tiled or LDtk layer, value or property that blocks the way, as `--walls` does. Call it
    /// again for more. `"none"` asks for no walls.
    #[must_use]
    pub fn with_walls(mut self, name: &str) -> Self {
        self.walls.push(name.into());
        self
    }

    /// Chooses a level of an LDtk project, as `--level` does.
    #[must_use]
    pub fn with_level(mut self, name: &str) -> Self {
        self.level = Some(name.into());
        self
    }

    /// Reads a file that could be either as a board, as `--as board` does.
    #[must_use]
    pub fn as_board(mut self) -> Self {
        self.kind = Some(MapKind::Board);
        self
    }

    /// Reads a file that could be either as a graph, as `--as graph` does.
    #[must_use]
    pub fn as_graph(mut self) -> Self {
        self.kind = Some(MapKind::Graph);
        self
    }

    /// Makes each edge go one way, from its first node to its second, as `--directed` does.
    #[must_use]
    pub fn directed(mut self) -> Self {
        self.direction = Some(Direction::OneWay);
        self
    }

    /// Makes each edge go both ways, as `--undirected` does.
    #[must_use]
    pub fn undirected(mut self) -> Self {
        self.direction = Some(Direction::BothWays);
        self
    }

    /// Names the column or attribute that holds an edge's cost, as `--cost` does.
    #[must_use]
    pub fn with_cost(mut self, name: &str) -> Self {
        self.cost_column = Some(name.into());
        self
    }

    /// Adds a file that gives a graph's nodes their H or their positions, as `--nodes` does. Call it
    /// again for more.
    ///
    /// # Errors
    /// If the file cannot be read.
    pub fn with_node_table(mut self, path: impl AsRef<Path>) -> Result<Self, ReadError> {
        let path = path.as_ref();
        let table =
            NodeTable::open(path).map_err(|error| error.in_file(&path.display().to_string()))?;
        self.node_tables.push(table);
        Ok(self)
    }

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
