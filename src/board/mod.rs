//! The board: a grid of tiles or a graph, with the cat and the bones standing on it.

pub(crate) mod cost;
pub(crate) mod dice;
pub(crate) mod generate;
pub(crate) mod graph;
mod grid;
mod lanes;
mod links;
mod places;
mod pos;
mod tile;
mod tiling;

use std::sync::Arc;

pub use cost::{Cost, ParseCostError};
use graph::Graph;
pub(crate) use grid::{Grid, WAYS};
pub(crate) use lanes::Lanes;
pub use links::Link;
pub(crate) use links::Links;
pub(crate) use places::LARGEST_CAT;
use places::Places;
pub use pos::{ParsePosError, Pos};
pub use tile::Tile;
pub(crate) use tiling::Tiling;

/// A control code, or a mark that shows as nothing or reorders the text around it.
pub(crate) fn is_invisible(letter: char) -> bool {
    letter.is_control()
        || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}' | '\u{200b}')
}

/// Why a board could not be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BoardError {
    /// A side is 0 or longer than [`Board::MAX_SIDE`].
    #[error("a board of {width}×{height} tiles is not possible: each side must be from 1 to 4096")]
    #[non_exhaustive]
    Size {
        /// The width asked for.
        width: u64,
        /// The height asked for.
        height: u64,
    },
    /// A row is not as long as the first.
    #[error("row {row} has {found} tiles, but the first row has {expected}")]
    #[non_exhaustive]
    Ragged {
        /// The row, from 0.
        row: u32,
        /// Its length.
        found: usize,
        /// The first row's length.
        expected: usize,
    },
    /// A letter stands for no tile.
    #[error("{letter:?} at {at} is not a tile")]
    #[non_exhaustive]
    Letter {
        /// The letter.
        letter: char,
        /// Where it stands.
        at: Pos,
    },
    /// There is more than one `C`.
    #[error("there is a second cat at {0}")]
    SecondCat(Pos),
    /// A link cannot be on this board.
    #[error("{cause}")]
    #[non_exhaustive]
    Link {
        /// Which link, from 0.
        index: usize,
        /// Why not, in words.
        cause: String,
    },
    /// Two links give one move different costs.
    #[error("{cause}")]
    #[non_exhaustive]
    TwoCosts {
        /// The earlier link, from 0.
        first: usize,
        /// The later one.
        second: usize,
        /// The move and its costs, in words.
        cause: String,
    },
    /// A graph would have no nodes, or more than [`Board::MAX_NODES`].
    #[error("a graph must have from 1 to 10,000 nodes")]
    Nodes,
    /// A node's name is blank or too long.
    #[error("a node's name must have from 1 to 100 letters")]
    Name,
    /// Another node has this name.
    #[error("there is already a node called {0}")]
    NameTaken(String),
}

/// A rectangle of tiles or a [graph](Board::graph), with at most one cat and any number of bones.
///
/// Searches only read a board, so one board serves many searches and threads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Board {
    width: u32,
    height: u32,
    tiles: Vec<Tile>,
    grid: Grid,
    places: Places,
    links: Arc<Links>,
    graph: Option<Arc<Graph>>,
    cat: Option<Pos>,
    bones: Vec<Pos>,
}

impl Board {
    /// The most tiles along either side.
    pub const MAX_SIDE: u32 = 4096;

    /// A board of bare floor.
    ///
    /// # Errors
    /// If a side is 0 or longer than [`Board::MAX_SIDE`].
    pub fn new(width: u32, height: u32) -> Result<Self, BoardError> {
        Self::from_fn(width, height, |_| Tile::Floor)
    }

    /// A board whose tiles `tile_at` gives, asked row by row from the top left.
    ///
    /// # Errors
    /// If a side is 0 or longer than [`Board::MAX_SIDE`].
    pub fn from_fn(
        width: u32,
        height: u32,
        tile_at: impl FnMut(Pos) -> Tile,
    ) -> Result<Self, BoardError> {
        Self::check_size(width.into(), height.into())?;
        Ok(Self::sized(width, height, tile_at))
    }

    fn sized(width: u32, height: u32, mut tile_at: impl FnMut(Pos) -> Tile) -> Self {
        let mut tiles = Vec::with_capacity(width as usize * height as usize);
        for y in 0..height {
            tiles.extend((0..width).map(|x| tile_at(Pos::new(x, y)).normalised()));
        }
        let grid = Grid::new(width, height, &tiles);
        let (places, links) = Default::default();
        Self {
            width,
            height,
            tiles,
            grid,
            places,
            links,
            graph: None,
            cat: None,
            bones: Vec::new(),
        }
    }

    /// A board from rows of map letters, such as `["C.#", "..B"]`.
    ///
    /// # Errors
    /// If the rows differ in length, hold an unknown letter or two cats, or make a board of an impossible size.
    pub fn from_rows(rows: &[impl AsRef<str>]) -> Result<Self, BoardError> {
        let expected = rows.first().map_or(0, |row| row.as_ref().chars().count());
        let (width, height) = Self::check_size(expected as u64, rows.len() as u64)?;
        let mut board = Self::new(width, height)?;
        for (y, row) in (0..).zip(rows) {
            let found = row.as_ref().chars().count();
            if found != expected {
                return Err(BoardError::Ragged {
                    row: y,
                    found,
                    expected,
                });
            }
            for (x, letter) in (0..).zip(row.as_ref().chars()) {
                let at = Pos::new(x, y);
                match letter {
                    'C' if board.cat.is_some() => return Err(BoardError::SecondCat(at)),
                    'C' => board.cat = Some(at),
                    'B' => board.bones.push(at),
                    _ => board.set(
                        at,
                        Tile::from_letter(letter).ok_or(BoardError::Letter { letter, at })?,
                    ),
                }
            }
        }
        Ok(board)
    }

    /// Readers call this on a file's claimed size before they allocate anything.
    pub(crate) fn check_size(width: u64, height: u64) -> Result<(u32, u32), BoardError> {
        let side = |length: u64| {
            u32::try_from(length)
                .ok()
                .filter(|n| (1..=Self::MAX_SIDE).contains(n))
        };
        side(width)
            .zip(side(height))
            .ok_or(BoardError::Size { width, height })
    }

    /// The number of columns.
    #[must_use]
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The number of rows.
    #[must_use]
    pub fn height(&self) -> u32 {
        self.height
    }

    /// Whether `pos` is on the board.
    #[must_use]
    pub fn contains(&self, pos: Pos) -> bool {
        pos.x < self.width && pos.y < self.height
    }

    /// The tile at `pos`. Everything off the board is wall.
    #[must_use]
    pub fn tile(&self, pos: Pos) -> Tile {
        if self.contains(pos) {
            self.tiles[self.offset(pos)]
        } else {
            Tile::Wall
        }
    }

    /// Changes one tile, in constant time. Off the board, and on a graph, it does nothing.
    pub fn set(&mut self, pos: Pos, tile: Tile) {
        if self.contains(pos) && !self.is_graph() {
            let offset = self.offset(pos);
            self.tiles[offset] = tile.normalised();
            self.grid.set(pos, tile);
            self.mend_places(pos);
        }
    }

    /// Every position, row by row from the top left.
    pub fn positions(&self) -> impl Iterator<Item = Pos> + use<> {
        let width = self.width;
        (0..self.height).flat_map(move |y| (0..width).map(move |x| Pos::new(x, y)))
    }

    /// Where the cat stands, if there is one.
    #[must_use]
    pub fn cat(&self) -> Option<Pos> {
        self.cat
    }

    /// Places or removes the cat. A search refuses a cat on a wall or off the board.
    pub fn set_cat(&mut self, cat: Option<Pos>) {
        self.cat = cat;
    }

    /// The bones, row by row from the top left.
    #[must_use]
    pub fn bones(&self) -> &[Pos] {
        &self.bones
    }

    /// Replaces all the bones. A search refuses a bone on a wall or off the board.
    pub fn set_bones(&mut self, bones: impl IntoIterator<Item = Pos>) {
        self.bones = bones.into_iter().collect();
        // One order, so that a saved and reopened board searches the same way.
        self.bones.sort_unstable_by_key(|bone| (bone.y, bone.x));
        self.bones.dedup();
    }

    /// Whether a bone lies at `pos`.
    #[must_use]
    pub fn has_bone(&self, pos: Pos) -> bool {
        self.bones
            .binary_search_by_key(&(pos.y, pos.x), |bone| (bone.y, bone.x))
            .is_ok()
    }

    /// All the tiles, row by row.
    pub(crate) fn tiles(&self) -> &[Tile] {
        &self.tiles
    }

    pub(crate) fn grid(&self) -> &Grid {
        &self.grid
    }

    fn offset(&self, pos: Pos) -> usize {
        pos.y as usize * self.width as usize + pos.x as usize
    }
}
