//! A query that is answered a little at a time, while the board may change.

use std::{
    collections::VecDeque,
    fmt,
    sync::{
        Arc,
        atomic::{AtomicU64, Ordering},
    },
};

use super::PathFinder;
use crate::{
    Outcome, Pos, SearchError,
    search::{
        Listener,
        front::{Tiles, UNREACHED},
        lease::Lease,
    },
};

/// After more edits than this between two turns, a request starts again without asking where they were.
const REMEMBERED_EDITS: usize = 256;

/// A query under way: see [`PathFinder::request`]. It borrows nothing, so it can wait in a component between frames.
///
/// It holds a search's memory until it is dropped, so serve a long queue a few requests at a time.
pub struct PathRequest {
    pub(in crate::search) engine: Lease,
    /// The state of the finder that the search is true of, once it has begun.
    revision: Option<u64>,
}

/// A finder's latest edits. No two states of any finders share a revision.
#[derive(Clone)]
pub(super) struct Edits {
    revision: u64,
    /// Each with the revision before it, oldest first.
    recent: VecDeque<(u64, Pos)>,
}

impl Edits {
    pub fn new() -> Self {
        Self {
            revision: fresh_revision(),
            recent: VecDeque::new(),
        }
    }

    pub fn note(&mut self, pos: Pos) {
        if self.recent.len() == REMEMBERED_EDITS {
            self.recent.pop_front();
        }
        self.recent
            .push_back((std::mem::replace(&mut self.revision, fresh_revision()), pos));
    }

    /// `None` if that is too long ago, or was another finder.
    fn since(&self, revision: u64) -> Option<impl Iterator<Item = Pos>> {
        let first = self
            .recent
            .iter()
            .rposition(|(before, _)| *before == revision)?;
        Some(self.recent.range(first..).map(|(_, pos)| *pos))
    }
}

fn fresh_revision() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(0);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

impl PathFinder {
    /// A query to be answered by [`PathFinder::advance`] or [`PathFinder::watch`]. No step is taken yet.
    ///
    /// # Errors
    /// As for [`PathFinder::find_path`].
    pub fn request(&self, from: Pos, to: &[Pos]) -> Result<PathRequest, SearchError> {
        let mut engine = Lease::new();
        self.aim(&mut engine, from, to)?;
        Ok(PathRequest {
            engine,
            revision: None,
        })
    }

    /// Does up to `budget` more expansions of a request, and gives its outcome once there is one.
    ///
    /// The outcome is true of the board as it is now. An edit that touches what the request has seen makes it start
    /// again, as any edit does under `jps` and `doors`, or with links.
    ///
    /// ```
    /// use catstar::{Board, Options, PathFinder, Pos, Tile};
    ///
    /// let mut finder = PathFinder::new(Board::new(9, 2)?, &Options::default())?;
    /// let mut request = finder.request(Pos::new(0, 0), &[Pos::new(8, 0)])?;
    /// assert_eq!(finder.advance(&mut request, 5)?, None);
    ///
    /// finder.set(Pos::new(2, 0), Tile::Wall);
    /// let outcome = finder.advance(&mut request, 100)?.expect("that is enough");
    /// assert_eq!(outcome.cost, Some(10.into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If an edit has made the question a bad one, as a wall on one of its ends does.
    pub fn advance(
        &self,
        request: &mut PathRequest,
        budget: u64,
    ) -> Result<Option<Outcome>, SearchError> {
        if self.catch_up(request, &mut ())? {
            self.end_if_hopeless(&mut request.engine);
        }
        Ok(request.engine.advance(&self.board, budget, &mut ()))
    }

    /// As [`PathFinder::advance`], telling `listener` what happens. A watched search is there to be seen, so it finds
    /// out that there is no way by flooding.
    ///
    /// ```
    /// use catstar::{Board, Listener, Options, PathFinder, Pos, Score, Side};
    ///
    /// struct ClosedTiles(Vec<Pos>);
    ///
    /// impl Listener for ClosedTiles {
    ///     fn took(&mut self, _: Side, tile: Pos, _: impl FnOnce() -> Score) {
    ///         self.0.push(tile);
    ///     }
    /// }
    ///
    /// let finder = PathFinder::new(Board::from_rows(&["..#."])?, &Options::default())?;
    /// let (mut request, mut closed) = (finder.request(Pos::new(0, 0), &[Pos::new(3, 0)])?, ClosedTiles(Vec::new()));
    /// while finder.watch(&mut request, 1, &mut closed)?.is_none() {}
    /// assert_eq!(closed.0, [Pos::new(0, 0), Pos::new(1, 0)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As for [`PathFinder::advance`].
    pub fn watch(
        &self,
        request: &mut PathRequest,
        budget: u64,
        listener: &mut impl Listener,
    ) -> Result<Option<Outcome>, SearchError> {
        self.catch_up(request, listener)?;
        Ok(request.engine.advance(&self.board, budget, listener))
    }

    /// Makes a request true of the board as it is now. Says whether it is new, or there have been edits.
    fn catch_up(
        &self,
        request: &mut PathRequest,
        listener: &mut impl Listener,
    ) -> Result<bool, SearchError> {
        if request.revision == Some(self.edits.revision) {
            return Ok(false);
        }
        if !self.can_go_on(request) {
            let (from, to) = (request.engine.plan.from, request.engine.plan.to.clone());
            self.aim(&mut request.engine, from, &to)?;
            request.engine.begin(&self.board, listener);
        }
        request.revision = Some(self.edits.revision);
        Ok(true)
    }

    /// Whether a search begun now would have taken the same steps.
    fn can_go_on(&self, PathRequest { engine, revision }: &PathRequest) -> bool {
        let (plan, size, grid) = (&engine.plan, self.options.cat_size, self.board.grid());
        let is_reached = |pos: Pos| {
            let mut fronts = engine.fronts[..plan.sides().len()].iter();
            self.board.contains(pos) && fronts.any(|front| front.g(grid.cell(pos)) != UNREACHED)
        };
        let disturbs = |edit: Pos| {
            plan.to
                .iter()
                .chain([&plan.from])
                .any(|end| end.x.abs_diff(edit.x).max(end.y.abs_diff(edit.y)) < size)
                || edit.offset(1, 1).covering(size + 2).any(is_reached)
        };
        !plan.leaps()
            && !plan.is_linked
            && !engine.gave_up
            && plan.has_terrain == grid.has_terrain()
            && plan.tables.landmarks.as_ref().map(Arc::as_ptr)
                == self.valid_landmarks().map(Arc::as_ptr)
            && revision
                .and_then(|then| self.edits.since(then))
                .is_some_and(|mut edits| !edits.any(disturbs))
    }
}

impl fmt::Debug for PathRequest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plan = &self.engine.plan;
        f.debug_struct("PathRequest")
            .field("from", &plan.from)
            .field("to", &plan.to)
            .finish_non_exhaustive()
    }
}
