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

/// A map, and what was decided while reading it. [`Map::open_with`] returns one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The board or the graph, with its title and its search options.
    pub map: Map,
    /// Where the board lies in a Tiled or LDtk level. `None` for any other kind of file.
    pub level_grid: Option<LevelGrid>,
    /// A sentence for the user about each guess that was made.
    pub(crate) notices: Vec<String>,
    /// The file is in our own `.txt` format, so saving over it loses nothing.
    pub(crate) native: bool,
    /// Empty unless the file has symbols that are not our own.
    pub(crate) legend: Vec<LegendEntry>,
    /// The board for a cat that starts on a Moving AI map's water.
    pub(crate) water: Option<Board>,
    /// What `--walls` can name in this file.
    pub(crate) layers: Vec<Layer>,
    /// The names of an LDtk project's levels.
    pub(crate) levels: Vec<String>,
    /// The level that was read.
    pub(crate) level: Option<String>,
    /// The file is a matrix of numbers, so `--wall` applies.
    pub(crate) matrix: bool,
    /// The file can be read as a board and as a graph. `map` is the one that was chosen.
    pub(crate) could_be_either: bool,
    /// What was chosen for a graph that is not in our own form.
    pub(crate) graph_choices: Option<GraphChoices>,
}

/// Where a board's tiles lie among the pixels of a Tiled or LDtk level. x goes right and y goes down.
///
/// The top left corner of the tile at `(x, y)` is at `origin + (x, y) * tile_size`. For an isometric
/// map, that is in the pixels in which Tiled saves objects, where a tile is square. For hexagons,
/// whose rows overlap and are shifted, it holds only at `(0, 0)`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LevelGrid {
    /// A tile's width and height.
    pub tile_size: [f64; 2],
    /// The top left corner of the board's tile `(0, 0)`. An infinite Tiled map may start anywhere,
    /// and an LDtk level has its place in the world.
    pub origin: [f64; 2],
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
    /// A sentence about each guess that was made, and each thing that was left out. These are the
    /// notes that the `catstar` program prints. They are for people, and their words may change.
    #[must_use]
    pub fn notes(&self) -> &[String] {
        &self.notices
    }

    pub(crate) fn new(map: Map) -> Self {
        Self {
            map,
            level_grid: None,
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
