//! Path finding for a game, which asks many queries of a board that keeps changing.
//!
//! A [`PathFinder`] owns the board, so it can keep what it learns and update that after each edit.

mod catch_up;
mod doors;
mod edits;
mod effort;
mod queries;
mod reach;
mod regions;
mod request;

use std::{
    fmt,
    sync::{Arc, OnceLock},
};

pub use self::request::PathRequest;
use self::{doors::LazyDoorGraph, edits::EditLog, reach::RegionLink, regions::Regions};
use super::{
    error::SearchError,
    options::Options,
    plan::{door_graph::DoorGraph, landmarks::Landmarks, tables::Tables},
    query::check_options,
};
use crate::{
    board::{Board, BoardError, Link, Pos, Tile},
    pause::run_without_pausing,
};

/// A board with its search options, and all that can be worked out from them beforehand.
///
/// Every answer is true of the board with all edits so far. It is `Send + Sync + 'static`, so it
/// can be a Bevy resource. Queries take `&self`, and any number of threads may ask at once. Edits
/// take `&mut self`, and are made in place.
///
/// ```
/// use catstar::{Board, Options, PathFinder, Pos, Status, Tile};
///
/// let mut finder = PathFinder::new(Board::from_rows(&["..#..", "....."])?, &Options::default())?;
/// let (cat, bone) = (Pos::new(0, 0), Pos::new(4, 0));
/// assert_eq!(finder.find_path(cat, &[bone])?.cost, Some(6.into()));
///
/// finder.set(Pos::new(2, 1), Tile::Wall);
/// let outcome = finder.find_path(cat, &[bone])?;
/// assert_eq!((outcome.status, outcome.expanded), (Status::NoPath, 0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct PathFinder {
    board: Arc<Board>,
    options: Options,
    doors: LazyDoorGraph,
    landmarks: Option<Arc<Landmarks>>,
    /// How many places are cheaper than when the landmarks were made. With any, their tables may
    /// overestimate.
    cheaper_places: usize,
    /// Found when they are first needed.
    regions: OnceLock<Regions>,
    /// Found when they are first needed after an edit.
    region_links: OnceLock<Vec<RegionLink>>,
    edits: EditLog,
}

impl PathFinder {
    /// Takes a board, or shares one: a shared board is copied at the first edit. It is immediate,
    /// except that `doors` and `landmarks` work out their tables.
    ///
    /// # Errors
    /// If the options are out of range, or cannot give a right answer on this board.
    pub fn new(board: impl Into<Arc<Board>>, options: &Options) -> Result<Self, SearchError> {
        run_without_pausing(Self::with_pauses(board.into(), options))
    }

    /// [`PathFinder::new`], as work that can be paused and cancelled.
    pub(crate) async fn with_pauses(
        board: Arc<Board>,
        options: &Options,
    ) -> Result<Self, SearchError> {
        check_options(&board, options)?;
        let mut tables = Tables::default();
        tables.complete(&board, options).await;
        Ok(Self {
            board,
            options: options.clone(),
            doors: LazyDoorGraph::new(tables.doors),
            landmarks: tables.landmarks,
            cheaper_places: 0,
            regions: OnceLock::new(),
            region_links: OnceLock::new(),
            edits: EditLog::new(),
        })
    }

    /// The board, with every edit so far.
    #[must_use]
    pub fn board(&self) -> &Arc<Board> {
        &self.board
    }

    /// How it searches.
    #[must_use]
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// Changes how it searches. What it knows is kept if the moves and the cat's size are the same.
    ///
    /// # Errors
    /// As for [`PathFinder::new`]. The finder is then as it was.
    pub fn set_options(&mut self, options: &Options) -> Result<(), SearchError> {
        check_options(&self.board, options)?;
        if options.exact() != self.options.exact() {
            self.doors = LazyDoorGraph::new(None);
            self.landmarks = None;
            self.region_links = OnceLock::new();
            self.regions = OnceLock::new();
        }
        self.options = options.clone();
        // A new log makes every request that is under way start again.
        self.edits = EditLog::new();
        self.complete_tables();
        Ok(())
    }

    /// Changes one tile. Off the board, and on a graph, it does nothing.
    ///
    /// It usually takes constant time. After a new wall, a short flood checks whether the region
    /// has split: it goes as far as the way round the wall, or over the smaller part. Under
    /// `doors`, the next query plans again the rooms that the tile touches.
    pub fn set(&mut self, pos: Pos, tile: Tile) {
        if !self.board.contains(pos) || self.board.tile(pos) == tile || self.board.is_graph() {
            return;
        }
        let size = self.options.cat_size;
        self.cheaper_places -= self.cheaper_places_covering(pos);
        Arc::make_mut(&mut self.board).set(pos, tile);
        self.cheaper_places += self.cheaper_places_covering(pos);

        if let Some(regions) = self.regions.get_mut() {
            let places = self.board.places(size);
            for place in pos.covering(size) {
                regions.set(place, !places.tile(place).is_blocked());
            }
            if regions.has_too_many_labels() {
                *regions = Regions::new(places, &self.options);
            }
        }
        self.region_links = OnceLock::new();
        self.doors.note_edit(pos.covering(size));
        self.edits.push(pos);
    }

    /// Replaces all the links, or a graph's edges, as [`Board::set_links`] does. Any landmarks are
    /// set aside until [`PathFinder::prepare`].
    ///
    /// ```
    /// use catstar::{Board, Link, Options, PathFinder, Pos};
    ///
    /// let mut finder = PathFinder::new(Board::from_rows(&[".#."])?, &Options::default())?;
    /// let [here, there] = [Pos::new(0, 0), Pos::new(2, 0)];
    /// finder.set_links([Link::one_way(here, there, 1.into())])?;
    /// assert!(finder.connects(here, there) && !finder.connects(there, here));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Board::set_links`]. The finder is then as it was.
    pub fn set_links(&mut self, links: impl IntoIterator<Item = Link>) -> Result<(), BoardError> {
        let old_links = self.board.shared_links().clone();
        Arc::make_mut(&mut self.board).set_links(links)?;
        let changed_ends = old_links.ends_changed_in(self.board.shared_links());
        if !changed_ends.is_empty() {
            self.region_links = OnceLock::new();
            self.landmarks = None;
            self.cheaper_places = 0;
        }
        for end in changed_ends {
            self.edits.push(end);
        }
        Ok(())
    }

    /// Does now the work on the whole board that makes queries quick. It finds the regions, which
    /// the first query otherwise does, plans the rooms that have been edited, and makes the landmarks
    /// again if they have been set aside.
    pub fn prepare(&mut self) {
        self.regions();
        if self.cheaper_places > 0 {
            self.landmarks = None;
        }
        self.complete_tables();
    }

    /// The tiles that [`Heuristic::Landmarks`](crate::Heuristic::Landmarks) measures from. With any
    /// other heuristic there are none.
    ///
    /// New walls and more expensive ground leave their tables valid. While any tile is cheaper than
    /// when they were made, they are set aside: this is empty and H is that of `auto`, until
    /// [`PathFinder::prepare`] makes them again.
    ///
    /// ```
    /// use catstar::{Board, Heuristic, Options, PathFinder, Pos, Tile};
    ///
    /// let mut options = Options::default();
    /// options.heuristic = Heuristic::Landmarks;
    /// let mut finder = PathFinder::new(Board::from_rows(&["..#..", "....."])?, &options)?;
    /// finder.set(Pos::new(1, 1), Tile::Swamp);
    /// assert!(!finder.landmarks().is_empty());
    ///
    /// finder.set(Pos::new(2, 0), Tile::Floor);
    /// assert!(finder.landmarks().is_empty());
    /// finder.prepare();
    /// assert!(!finder.landmarks().is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn landmarks(&self) -> &[Pos] {
        self.valid_landmarks()
            .map_or(&[], |landmarks| &landmarks.positions)
    }

    /// The rooms and their crossings, under the algorithm `doors`.
    pub(crate) fn door_graph(&self) -> Option<&Arc<DoorGraph>> {
        self.doors.get(self.places())
    }

    /// Where the cat can stand.
    #[inline]
    fn places(&self) -> &Board {
        self.board.places(self.options.cat_size)
    }

    /// How many of the places that cover `pos` are cheaper than when the landmarks were made.
    fn cheaper_places_covering(&self, pos: Pos) -> usize {
        let Some(landmarks) = &self.landmarks else {
            return 0;
        };
        let size = self.options.cat_size;
        landmarks.count_cheaper(self.board.places(size), pos.covering(size))
    }

    /// Makes the tables that the options need and that are missing, and drops the others.
    fn complete_tables(&mut self) {
        if self.landmarks.is_none() || !self.options.uses_landmarks() {
            self.cheaper_places = 0;
        }
        let mut tables = Tables {
            doors: self.door_graph().cloned(),
            landmarks: self.landmarks.take(),
        };
        run_without_pausing(tables.complete(&self.board, &self.options));
        self.doors = LazyDoorGraph::new(tables.doors);
        self.landmarks = tables.landmarks;
    }

    /// The landmarks, unless an edit has made their tables overestimate.
    fn valid_landmarks(&self) -> Option<&Arc<Landmarks>> {
        if self.cheaper_places > 0 {
            return None;
        }
        self.landmarks.as_ref()
    }
}

impl fmt::Debug for PathFinder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let size = (self.board.width(), self.board.height());
        f.debug_struct("PathFinder")
            .field("size", &size)
            .field("options", &self.options)
            .finish_non_exhaustive()
    }
}
