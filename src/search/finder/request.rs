//! A query that is answered a little at a time, while the board may change.

use std::{fmt, sync::Arc};

use super::PathFinder;
use crate::{
    board::Pos,
    search::{
        engine::{Engine, pool::PooledEngine},
        error::SearchError,
        events::Outcome,
        listener::Listener,
        state::nodes::{NodeStore, UNREACHED},
    },
};

/// A query under way: see [`PathFinder::request`]. It borrows nothing, so it can wait in a
/// component between frames.
///
/// It holds a search's memory until it is dropped, so serve a long queue a few requests at a time.
pub struct PathRequest {
    pub(in crate::search) engine: PooledEngine,
    /// The revision of the finder that the search is up to date with. `None` until it begins.
    revision: Option<u64>,
}

impl PathFinder {
    /// A query to be answered by [`PathFinder::advance`] or [`PathFinder::watch`]. No step is taken
    /// yet.
    ///
    /// # Errors
    /// As for [`PathFinder::find_path`].
    pub fn request(&self, from: Pos, to: &[Pos]) -> Result<PathRequest, SearchError> {
        let mut engine = PooledEngine::new();
        self.set_query(&mut engine, from, to)?;
        Ok(PathRequest {
            engine,
            revision: None,
        })
    }

    /// Does up to `budget` more expansions of a request, and gives its outcome once there is one.
    ///
    /// The outcome is true of the board as it is now. An edit that touches what the request has
    /// seen makes it start again, as any edit does under `jps` and `doors`, or with links.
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
    /// If [`PathFinder::request`] would now refuse the query, as it does after a wall is put on one
    /// of its ends.
    pub fn advance(
        &self,
        request: &mut PathRequest,
        budget: u64,
    ) -> Result<Option<Outcome>, SearchError> {
        let has_changed = self.catch_up(request, &mut ())?;
        if has_changed && self.is_unreachable(&request.engine) {
            request.engine.give_up();
        }
        Ok(request.engine.advance(&self.board, budget, &mut ()))
    }

    /// As [`PathFinder::advance`], telling `listener` what happens. A watched search is meant to be
    /// seen, so when there is no path it does not answer at once: it searches every tile that it
    /// can reach.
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

    /// Brings a request up to date with the board. Returns whether it is new or there have been
    /// edits.
    fn catch_up(
        &self,
        request: &mut PathRequest,
        listener: &mut impl Listener,
    ) -> Result<bool, SearchError> {
        if request.revision == Some(self.edits.revision) {
            return Ok(false);
        }
        if !self.can_go_on(request) {
            let from = request.engine.plan.from;
            let to = request.engine.plan.to.clone();
            self.set_query(&mut request.engine, from, &to)?;
            request.engine.begin(&self.board, listener);
        }
        request.revision = Some(self.edits.revision);
        Ok(true)
    }

    /// Whether a search begun now would have taken the same steps.
    fn can_go_on(&self, request: &PathRequest) -> bool {
        let engine = &request.engine;
        let plan = &engine.plan;
        // These depend on tiles that the search has not reached, so any edit may matter.
        if plan.skips_tiles() || plan.is_linked || engine.gave_up {
            return false;
        }
        let old_landmarks = plan.tables.landmarks.as_ref().map(Arc::as_ptr);
        let new_landmarks = self.valid_landmarks().map(Arc::as_ptr);
        if old_landmarks != new_landmarks || plan.has_terrain != self.board.grid().has_terrain() {
            return false;
        }
        let Some(mut edits) = request.revision.and_then(|then| self.edits.since(then)) else {
            return false;
        };
        !edits.any(|edit| self.edit_affects(engine, edit))
    }

    /// Whether an edit changes an end of the search, or a place that is reached or beside one.
    fn edit_affects(&self, engine: &Engine, edit: Pos) -> bool {
        let plan = &engine.plan;
        let size = self.options.cat_size;
        let is_near = |end: &Pos| end.chebyshev_distance(edit) < size;
        if is_near(&plan.from) || plan.to.iter().any(is_near) {
            return true;
        }

        let trees = &engine.trees[..plan.sides().len()];
        let grid = self.board.grid();
        // The places that cover the edit, with one more row and column all round.
        edit.offset(1, 1)
            .covering(size + 2)
            .filter(|pos| self.board.contains(*pos))
            .any(|pos| trees.iter().any(|tree| tree.g(grid.cell(pos)) != UNREACHED))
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
