//! Path finding for a game, which asks many queries of a board that keeps changing.
//!
//! A [`PathFinder`] owns the board, so it can keep what it learns and update that after each edit.

mod edits;
mod regions;
mod request;

use std::{
    fmt,
    ops::ControlFlow,
    sync::{Arc, OnceLock},
};

pub use self::request::PathRequest;
use self::{edits::EditLog, regions::Regions};
use super::{
    analysis::{
        field::Field,
        flood::{DijkstraFlood, KEEP_FLOODING},
    },
    engine::{Engine, pool::PooledEngine},
    error::SearchError,
    events::{Outcome, Side},
    options::Options,
    plan::{door_graph::DoorGraph, landmarks::Landmarks, tables::Tables},
    query::{check_bones, check_cat, check_options},
};
use crate::{
    board::{Board, Cost, Pos, Tile},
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
    tables: Tables,
    /// How many places are cheaper than when the landmarks were made. With any, their tables may
    /// overestimate.
    cheaper_places: usize,
    /// Found when they are first needed.
    regions: OnceLock<Regions>,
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
            tables,
            cheaper_places: 0,
            regions: OnceLock::new(),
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
            self.tables = Tables::default();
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
    /// `doors`, the rooms that the tile touches are planned again.
    pub fn set(&mut self, pos: Pos, tile: Tile) {
        if !self.board.contains(pos) || self.board.tile(pos) == tile {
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
        if let Some(doors) = &mut self.tables.doors {
            Arc::make_mut(doors).update(self.board.places(size), pos.covering(size));
        }
        self.edits.push(pos);
    }

    /// Does now the work on the whole board that makes queries quick. It finds the regions, which
    /// the first query otherwise does, and makes the landmarks again if they have been set aside.
    pub fn prepare(&mut self) {
        self.regions();
        if self.cheaper_places > 0 {
            self.tables.landmarks = None;
            self.complete_tables();
        }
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

    /// Whether the cat can stand on both tiles and walk from one to the other. It searches only if
    /// there are links.
    ///
    /// ```
    /// use catstar::{Board, Options, PathFinder, Pos};
    ///
    /// let finder = PathFinder::new(Board::from_rows(&["..#."])?, &Options::default())?;
    /// assert!(finder.connects(Pos::new(0, 0), Pos::new(1, 0)));
    /// assert!(!finder.connects(Pos::new(0, 0), Pos::new(3, 0)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn connects(&self, from: Pos, to: Pos) -> bool {
        if !self.board.contains(from) || !self.board.contains(to) {
            return false;
        }
        match self.regions() {
            Some(regions) => regions.connect(from, to),
            None => self.flood_reaches(from, to),
        }
    }

    /// As [`find_path`](crate::find_path), except that goals out of reach are answered with no
    /// expansion at all, unless the board has links or the options ask for the `closest` tile.
    ///
    /// # Errors
    /// If an end is off the board or blocked, `to` is empty, or the options cannot give a right
    /// answer, as `jps` cannot once an edit has added ground that costs more than 1.
    pub fn find_path(&self, from: Pos, to: &[Pos]) -> Result<Outcome, SearchError> {
        let mut engine = PooledEngine::new();
        self.set_query(&mut engine, from, to)?;
        if self.is_unreachable(&engine) {
            engine.give_up();
        } else {
            engine.begin(&self.board, &mut ());
        }
        Ok(engine.finish(&self.board))
    }

    /// Every tile that the cat can reach from `from` for at most `within`, with what that costs,
    /// cheapest first. The first is `from` itself.
    ///
    /// ```
    /// use catstar::{Board, Options, PathFinder, Pos};
    ///
    /// let finder = PathFinder::new(Board::from_rows(&["%...."])?, &Options::default())?;
    /// let range = finder.range(Pos::new(1, 0), 2.into())?;
    /// assert_eq!(range, [(Pos::new(1, 0), 0.into()), (Pos::new(2, 0), 1.into()), (Pos::new(3, 0), 2.into())]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the cat cannot stand on `from`.
    pub fn range(&self, from: Pos, within: Cost) -> Result<Vec<(Pos, Cost)>, SearchError> {
        check_cat(&self.board, from, self.options.cat_size)?;
        let mut tiles = Vec::new();
        self.flood().spread(Side::Cat, &[from], |current, _| {
            let cost = Cost(current.g);
            if cost > within {
                return ControlFlow::Break(());
            }
            tiles.push((current.pos, cost));
            KEEP_FLOODING
        });
        Ok(tiles)
    }

    /// The way from every tile to the cheapest of `goals`. It visits every tile that can reach one,
    /// so it suits a crowd with the same goals.
    ///
    /// ```
    /// use catstar::{Board, Options, PathFinder, Pos};
    ///
    /// let finder = PathFinder::new(Board::from_rows(&[".#.", "..."])?, &Options::default())?;
    /// let field = finder.field(&[Pos::new(2, 0)])?;
    /// assert_eq!(field.cost(Pos::new(0, 0)), Some(4.into()));
    /// assert_eq!(field.next(Pos::new(0, 0)), Some(Pos::new(0, 1)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If a goal is off the board or blocked, or there is none.
    pub fn field(&self, goals: &[Pos]) -> Result<Field, SearchError> {
        check_bones(&self.board, goals)?;
        Ok(Field::new(&self.board, Side::Bone, goals, &self.options))
    }

    /// The rooms and their crossings, under the algorithm `doors`.
    pub(crate) fn door_graph(&self) -> Option<&Arc<DoorGraph>> {
        self.tables.doors.as_ref()
    }

    fn flood(&self) -> DijkstraFlood<'_> {
        DijkstraFlood::new(self.board.places(self.options.cat_size), &self.options)
    }

    fn flood_reaches(&self, from: Pos, to: Pos) -> bool {
        if !self.board.fits(from, self.options.cat_size) {
            return false;
        }
        let mut is_reached = false;
        self.flood().spread(Side::Cat, &[from], |current, _| {
            is_reached = current.pos == to;
            if is_reached {
                ControlFlow::Break(())
            } else {
                KEEP_FLOODING
            }
        });
        is_reached
    }

    /// How many of the places that cover `pos` are cheaper than when the landmarks were made.
    fn cheaper_places_covering(&self, pos: Pos) -> usize {
        let Some(landmarks) = &self.tables.landmarks else {
            return 0;
        };
        let size = self.options.cat_size;
        landmarks.count_cheaper(self.board.places(size), pos.covering(size))
    }

    fn complete_tables(&mut self) {
        if self.tables.landmarks.is_none() || !self.options.uses_landmarks() {
            self.cheaper_places = 0;
        }
        run_without_pausing(self.tables.complete(&self.board, &self.options));
    }

    /// The landmarks, unless an edit has made their tables overestimate.
    fn valid_landmarks(&self) -> Option<&Arc<Landmarks>> {
        if self.cheaper_places > 0 {
            return None;
        }
        self.tables.landmarks.as_ref()
    }

    /// A board with links has no regions, because a link may go only one way.
    fn regions(&self) -> Option<&Regions> {
        if self.board.is_linked() {
            return None;
        }
        let find = || Regions::new(self.board.places(self.options.cat_size), &self.options);
        Some(self.regions.get_or_init(find))
    }

    /// Checks a query and gives the engine its plan.
    fn set_query(&self, engine: &mut Engine, from: Pos, to: &[Pos]) -> Result<(), SearchError> {
        let tables = || Tables {
            doors: self.tables.doors.clone(),
            landmarks: self.valid_landmarks().cloned(),
        };
        engine
            .plan
            .set_query(&self.board, from, to, &self.options, tables)
    }

    /// Whether the regions show that the engine's query has no path to give.
    fn is_unreachable(&self, engine: &Engine) -> bool {
        let Some(regions) = self.regions() else {
            return false;
        };
        let plan = &engine.plan;
        let cats_region = regions.at(plan.from);
        let is_elsewhere = |goal: &Pos| regions.at(*goal) != cats_region;
        !plan.wants_closest() && plan.goals.places.iter().all(is_elsewhere)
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
