//! What reading a file gives: a [`Map`], and a record of what the reader had to guess.

use super::{options::Direction, role::LegendEntry, wall_layer::Layer};
use crate::{Board, Options};

/// A board with the title and the search options that its file gives.
///
/// It parses from, and prints as, the text of a `.txt` map.
///
/// ```
/// use catstar::{Map, Moves, Pos};
///
/// let map: Map = "moves: 8\nC.#\n..B".parse()?;
/// assert_eq!(map.board.bones(), [Pos::new(2, 1)]);
/// assert_eq!(map.options.moves, Moves::Eight);
/// assert_eq!(map.to_string(), "format: 1\nmoves: 8\nC.#\n..B\n");
/// # Ok::<(), catstar::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Map {
    /// The tiles or the graph, the cat and the bones.
    pub board: Board,
    /// One line of plain text.
    pub title: Option<String>,
    /// How to search the board.
    pub options: Options,
    /// The user's own path, to be shown beside the search's. Each entry names a tile or a node.
    pub(crate) your_path: Vec<String>,
    /// The places that the user's own search took, in order, named in the same way.
    pub(crate) your_steps: Vec<String>,
}

impl Map {
    /// An untitled map with the default options.
    #[must_use]
    pub fn new(board: Board) -> Self {
        Self {
            board,
            title: None,
            options: Options::default(),
            your_path: Vec::new(),
            your_steps: Vec::new(),
        }
    }
}

/// A map, and what was decided while reading it.
#[derive(Clone, Debug)]
pub(crate) struct Loaded {
    pub map: Map,
    /// A sentence for the user about each guess that was made.
    pub notices: Vec<String>,
    /// The file is in our own `.txt` format, so saving over it loses nothing.
    pub native: bool,
    /// Empty unless the file has symbols that are not our own.
    pub legend: Vec<LegendEntry>,
    /// The board for a cat that starts on a Moving AI map's water.
    pub water: Option<Board>,
    /// What `--walls` can name in this file.
    pub layers: Vec<Layer>,
    /// The names of an LDtk project's levels.
    pub levels: Vec<String>,
    /// The level that was read.
    pub level: Option<String>,
    /// The file is a matrix of numbers, so `--wall` applies.
    pub matrix: bool,
    /// The file can be read as a board and as a graph. `map` is the one that was chosen.
    pub could_be_either: bool,
    /// What was chosen for a graph that is not in our own form.
    pub graph_choices: Option<GraphChoices>,
}

/// How someone else's graph was read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct GraphChoices {
    /// `None` if the file gives some edges one direction, and some the other.
    pub direction: Option<Direction>,
    /// Every column or attribute that could be the cost. A column with no heading is named by its
    /// number, from 1.
    pub cost_columns: Vec<String>,
    /// The one that was taken.
    pub cost_column: Option<String>,
}

impl Loaded {
    pub(crate) fn new(map: Map) -> Self {
        Self {
            map,
            notices: Vec::new(),
            native: false,
            legend: Vec::new(),
            water: None,
            layers: Vec::new(),
            levels: Vec::new(),
            level: None,
            matrix: false,
            could_be_either: false,
            graph_choices: None,
        }
    }
}
