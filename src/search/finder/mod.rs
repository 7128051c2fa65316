//! The path finder that a game keeps.

mod regions;
mod request;

use std::{
    fmt,
    sync::{Arc, OnceLock},
};

use regions::Regions;
use request::Edits;
pub use request::PathRequest;

use super::{
    Cost, Field, Options, Outcome, SearchError, Side,
    engine::Engine,
    flood::{EVERY_WAY, Flood},
    goals::{check_bones, check_cat},
    landmarks::Landmarks,
    lease::Lease,
    tables::Tables,
};
use crate::{Board, Pos, Tile, pause::unpaused};

/// A board with its search options, and all that can be known of them beforehand.
///
/// It is `Send + Sync + 'static`, so it can be a resource. Queries take `&self`, and any number of threads may ask at
/// once; edits take `&mut self`, and are made in place.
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
    /// How many places are cheaper than when the landmarks were made. With any, their tables may overestimate.
    cheapened: usize,
    regions: OnceLock<Regions>,
    edits: Edits,
}

impl PathFinder {
    /// Takes a board, or shares one: a shared board is copied at the first edit. It is immediate, except that `doors`
    /// and `landmarks` work out their tables.
    ///
    /// # Errors
    /// If the options are out of range, or cannot give a right answer on this board.
    pub fn new(board: impl Into<Arc<Board>>, options: &Options) -> Result<Self, SearchError> {
        unpaused(Self::with_pauses(board.into(), options))
    }

    pub(crate) async fn with_pauses(
        board: Arc<Board>,
        options: &Options,
    ) -> Result<Self, SearchError> {
        options.check_for(&board)?;
        let mut tables = Tables::default();
        tables.complete(&board, options).await;
        let options = options.clone();
        Ok(Self {
            board,
            options,
            tables,
            cheapened: 0,
            regions: OnceLock::new(),
            edits: Edits::new(),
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
        options.check_for(&self.board)?;
        if options.exact() != self.options.exact() {
            (self.tables, self.regions) = Default::default();
        }
        (self.options, self.edits) = (options.clone(), Edits::new());
        self.complete_tables();
        Ok(())
    }

    /// Changes one tile. Off the board, and on a graph, it does nothing.
    ///
    /// It takes constant time, except that a wall which closes a loop looks for the way round, one which splits a
    /// region floods the smaller side, and `doors` plans the rooms that it touches again.
    pub fn set(&mut self, pos: Pos, tile: Tile) {
        if !self.board.contains(pos) || self.board.tile(pos) == tile {
            return;
        }
        let (size, landmarks) = (self.options.cat_size, self.tables.landmarks.as_deref());
        let cheapened = |board: &Board| {
            landmarks.map_or(0, |it| it.cheapened(board.places(size), pos.covering(size)))
        };
        self.cheapened -= cheapened(&self.board);
        Arc::make_mut(&mut self.board).set(pos, tile);
        self.cheapened += cheapened(&self.board);

        if let Some(regions) = self.regions.get_mut() {
            let places = self.board.places(size);
            pos.covering(size)
                .for_each(|place| regions.set(place, !places.tile(place).is_blocked()));
            if regions.is_cluttered() {
                *regions = Regions::new(places, &self.options);
            }
        }
        if let Some(doors) = &mut self.tables.doors {
            Arc::make_mut(doors).update(self.board.places(size), pos.covering(size));
        }
        self.edits.note(pos);
    }

    /// Does now the work on the whole board that makes queries quick. It finds the regions, which the first query
    /// otherwise does, and makes the landmarks again if they have been set aside.
    pub fn prepare(&mut self) {
        self.regions();
        if self.cheapened > 0 {
            self.tables.landmarks = None;
            self.complete_tables();
        }
    }

    /// The tiles that [`Heuristic::Landmarks`](super::Heuristic::Landmarks) measures from.
    ///
    /// Walls and dearer ground leave their tables valid. While any tile is cheaper than when they were made, they are
    /// set aside, and H is that of `auto`.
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
            .map_or(&[], |landmarks| &landmarks.spots)
    }

    /// Whether the cat can stand on both tiles and walk from one to the other. It searches only if there are links.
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
        let Some(regions) = self.regions() else {
            let fits = |pos| self.board.fits(pos, self.options.cat_size);
            let mut is_reached = false;
            let places = self.board.places(self.options.cat_size);
            Flood::new(places, &self.options).spread(
                Side::Cat,
                &[from][..usize::from(fits(from))],
                |closed, _| {
                    is_reached = closed.pos == to;
                    EVERY_WAY.filter(|_| !is_reached)
                },
            );
            return is_reached;
        };
        let region = |pos| {
            if self.board.contains(pos) {
                regions.at(pos)
            } else {
                0
            }
        };
        region(from) != 0 && region(from) == region(to)
    }

    /// As [`find_path`](super::find_path), except that goals out of reach are answered with no expansion at all,
    /// unless the board has links or the options ask for the `closest` tile.
    ///
    /// # Errors
    /// If an end is off the board or blocked, `to` is empty, or the options cannot give a right answer, as `jps`
    /// cannot once an edit has laid dearer ground.
    pub fn find_path(&self, from: Pos, to: &[Pos]) -> Result<Outcome, SearchError> {
        let mut engine = Lease::new();
        self.aim(&mut engine, from, to)?;
        if !self.end_if_hopeless(&mut engine) {
            engine.begin(&self.board, &mut ());
        }
        Ok(engine.finish(&self.board))
    }

    /// Every tile that the cat can reach from `from` for at most `within`, with what that costs, cheapest first.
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
        Flood::new(self.board.places(self.options.cat_size), &self.options).spread(
            Side::Cat,
            &[from],
            |closed, _| {
                (closed.g <= within.0).then(|| tiles.push((closed.pos, Cost(closed.g))))?;
                EVERY_WAY
            },
        );
        Ok(tiles)
    }

    /// The way from every tile to the cheapest of `goals`, by one flood, for a whole crowd to share.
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

    pub(crate) fn door_graph(&self) -> Option<&Arc<super::DoorGraph>> {
        self.tables.doors.as_ref()
    }

    fn complete_tables(&mut self) {
        if self.tables.landmarks.is_none() || !self.options.uses_landmarks() {
            self.cheapened = 0;
        }
        unpaused(self.tables.complete(&self.board, &self.options));
    }

    fn valid_landmarks(&self) -> Option<&Arc<Landmarks>> {
        self.tables
            .landmarks
            .as_ref()
            .filter(|_| self.cheapened == 0)
    }

    /// A link may go one way, and then being joined is no longer a matter of regions.
    fn regions(&self) -> Option<&Regions> {
        let find = || Regions::new(self.board.places(self.options.cat_size), &self.options);
        (!self.board.is_linked()).then(|| self.regions.get_or_init(find))
    }

    fn aim(&self, engine: &mut Engine, from: Pos, to: &[Pos]) -> Result<(), SearchError> {
        let tables = || Tables {
            doors: self.tables.doors.clone(),
            landmarks: self.valid_landmarks().cloned(),
        };
        engine
            .plan
            .make(&self.board, from, to, &self.options, tables)
    }

    /// Says whether it did.
    fn end_if_hopeless(&self, engine: &mut Engine) -> bool {
        let (plan, Some(regions)) = (&engine.plan, self.regions()) else {
            return false;
        };
        let home = regions.at(plan.from);
        let is_hopeless = !plan.wants_closest()
            && plan
                .goals
                .places
                .iter()
                .all(|goal| regions.at(*goal) != home);
        if is_hopeless {
            engine.give_up();
        }
        is_hopeless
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
