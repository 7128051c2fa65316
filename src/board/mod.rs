//! The world that a search runs in: a grid of tiles or a graph, with the cat and the bones on it.
//!
//! [`Board`] is the one type for both, so that every search, reader and view works on either. This
//! file has the tiles, the cat and the bones. Three others add to it: `links` (stairs and a graph's
//! edges), `graph` (named nodes) and `places` (cats larger than a tile). `grid` and `lanes` hold
//! the same tiles in the form that a search reads fastest.

mod conventions;
pub(crate) mod cost;
mod error;
pub(crate) mod generate;
pub(crate) mod graph;
mod grid;
mod lanes;
mod links;
mod places;
mod pos;
pub(crate) mod rng;
mod tile;
mod tile_filter;
mod tiling;

use std::sync::Arc;

pub use cost::{Cost, ParseCostError};
pub use error::BoardError;
use graph::Graph;
pub(crate) use grid::{Grid, NEIGHBOUR_OFFSETS};
pub(crate) use lanes::Lanes;
pub use links::Link;
pub(crate) use links::Links;
pub(crate) use places::MAX_CAT_SIZE;
use places::Places;
pub use pos::{ParsePosError, Pos};
pub use tile::Tile;
pub(crate) use tile_filter::TileFilter;
pub(crate) use tiling::Tiling;

/// Whether `letter` is a control code, or a mark that shows as nothing or reorders the text around
/// it.
pub(crate) fn is_invisible(letter: char) -> bool {
    letter.is_control()
        || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}' | '\u{200b}')
}

/// A rectangle of tiles or a [graph](Board::graph), with at most one cat and any number of bones.
///
/// Searches only read a board, so one board serves many searches and threads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Board {
    width: u32,
    height: u32,
    /// Row by row from the top left.
    tiles: Vec<Tile>,
    /// The same tiles, prepared for searching.
    grid: Grid,
    /// The same tiles, as each size of big cat sees them.
    places: Places,
    /// Shared, so that copying a board does not copy its links.
    links: Arc<Links>,
    /// The nodes' names, estimates and positions, if this is a graph.
    graph: Option<Arc<Graph>>,
    cat: Option<Pos>,
    /// Sorted row by row, with no repeats.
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
        Ok(Self::from_fn_unchecked(width, height, tile_at))
    }

    /// As [`Board::from_fn`], but of any size. A graph's one row may be longer than
    /// [`Board::MAX_SIDE`].
    fn from_fn_unchecked(width: u32, height: u32, mut tile_at: impl FnMut(Pos) -> Tile) -> Self {
        let mut tiles = Vec::with_capacity(width as usize * height as usize);
        for y in 0..height {
            tiles.extend((0..width).map(|x| tile_at(Pos::new(x, y)).normalised()));
        }
        let grid = Grid::new(width, height, &tiles);
        Self {
            width,
            height,
            tiles,
            grid,
            places: Places::default(),
            links: Arc::default(),
            graph: None,
            cat: None,
            bones: Vec::new(),
        }
    }

    /// A board from rows of map letters, such as `["C.#", "..B"]`.
    ///
    /// # Errors
    /// If the rows differ in length, hold an unknown letter or two cats, or make a board of an
    /// impossible size.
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
                    _ => {
                        let tile =
                            Tile::from_letter(letter).ok_or(BoardError::Letter { letter, at })?;
                        board.set(at, tile);
                    }
                }
            }
        }
        Ok(board)
    }

    /// Refuses an impossible size. Readers call this on the size that a file claims, before they
    /// allocate anything.
    pub(crate) fn check_size(width: u64, height: u64) -> Result<(u32, u32), BoardError> {
        let allowed = 1..=u64::from(Self::MAX_SIDE);
        if allowed.contains(&width) && allowed.contains(&height) {
            Ok((width as u32, height as u32))
        } else {
            Err(BoardError::Size { width, height })
        }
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
            self.tiles[self.tile_index(pos)]
        } else {
            Tile::Wall
        }
    }

    /// Changes one tile, in constant time. Off the board, and on a graph, it does nothing.
    pub fn set(&mut self, pos: Pos, tile: Tile) {
        if self.contains(pos) && !self.is_graph() {
            let index = self.tile_index(pos);
            self.tiles[index] = tile.normalised();
            self.grid.set(pos, tile);
            self.update_places(pos);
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
        // Bones are kept in one order, so that a board is searched the same way after it is saved
        // and reopened.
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

    /// The tiles in the form that a search reads.
    pub(crate) fn grid(&self) -> &Grid {
        &self.grid
    }

    fn tile_index(&self, pos: Pos) -> usize {
        pos.y as usize * self.width as usize + pos.x as usize
    }
}
