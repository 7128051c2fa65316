//! A query that is answered a little at a time, while the board may change.

use std::{fmt, sync::Arc};

use super::{
    PathFinder,
    catch_up::{AfterEdit, CaughtUp},
    effort::Effort,
};
use crate::{
    board::{Board, Links, Pos},
    search::{
        engine::{
            pool::PooledEngine,
            retrace::{Retrace, Retraced},
        },
        error::SearchError,
        events::{Outcome, Status},
        listener::Listener,
        options::Options,
        rules::PathRules,
        state::{memory::PagedMemory, nodes::NodeStore},
    },
};

/// A query under way: see [`PathFinder::request`]. It borrows nothing, so it can wait in a
/// component between frames.
///
/// Its memory grows with the tiles that it has reached, and not with the board.
pub struct PathRequest {
    pub(super) from: Pos,
    pub(super) to: Vec<Pos>,
    pub(super) rules: Option<PathRules>,
    /// Those of its present search, which may have had to fall back to A*.
    pub(super) options: Options,
    pub(super) engine: PooledEngine<PagedMemory>,
    /// The revision of the finder that the search is up to date with. `None` until it begins.
    pub(super) revision: Option<u64>,
    /// The board's links at that revision.
    pub(super) links: Arc<Links>,
    /// Where its rules have changed since its last turn.
    pub(super) changed_tiles: Vec<Pos>,
    /// How many times edits have made it start again.
    pub(super) restarts: u32,
    /// Whether the search has gone on after an edit, so that a G may be too low.
    pub(super) is_repaired: bool,
    /// The search back from the goal, if the path of the first one would not do.
    pub(super) retrace: Option<Retrace>,
    effort: Effort,
    expanded: u64,
}

/// What a request has after a part of its turn.
enum Turn {
    Answered(Outcome),
    /// It can do no more in this turn.
    Over,
    /// Its search back has been dropped, and it can go on at once.
    RetraceAgain,
    /// Nothing that it has found is of any more use.
    StartAgain,
}

impl PathFinder {
    /// A query to be answered by [`PathFinder::advance`] or [`PathFinder::watch`]. No step is taken
    /// yet.
    ///
    /// # Errors
    /// As for [`PathFinder::find_path`].
    pub fn request(&self, from: Pos, to: &[Pos]) -> Result<PathRequest, SearchError> {
        self.new_request(from, to, None)
    }

    /// As [`PathFinder::request`], under rules for this query alone.
    ///
    /// # Errors
    /// As for [`PathFinder::find_path_with`].
    pub fn request_with(
        &self,
        from: Pos,
        to: &[Pos],
        rules: &PathRules,
    ) -> Result<PathRequest, SearchError> {
        self.new_request(from, to, Some(rules))
    }

    fn new_request(
        &self,
        from: Pos,
        to: &[Pos],
        rules: Option<&PathRules>,
    ) -> Result<PathRequest, SearchError> {
        let options = self.options_for(to, rules);
        let mut engine = PooledEngine::<PagedMemory>::new();
        self.set_query(&mut engine.plan, from, to, &options, rules)?;
        Ok(PathRequest {
            from,
            to: to.to_vec(),
            rules: rules.cloned(),
            options,
            engine,
            revision: None,
            links: self.board.shared_links().clone(),
            changed_tiles: Vec::new(),
            restarts: 0,
            is_repaired: false,
            retrace: None,
            effort: Effort::default(),
            expanded: 0,
        })
    }

    /// Does up to `budget` more expansions of a request, and gives its outcome once there is one.
    ///
    /// The outcome is true of the board as it is now. After an edit, A* and Dijkstra repair what
    /// they have found and go on, so the path may be another of the cheapest than a new query's.
    /// Any other search starts again, and the third time it gives way to A*. A search with a
    /// `limit` always starts again.
    ///
    /// A request always ends, because it may go over its budget once. That happens when edits have
    /// set it back in at least eight calls, this one included, and it has spent more than 2.5 times
    /// the work of its largest search so far. It then finishes in this call.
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
        let caught_up = self.catch_up(request, AfterEdit::Repair, &mut ())?;
        if caught_up != CaughtUp::NoEdits && self.is_unreachable(&request.engine.plan) {
            request.give_up();
        }
        let is_set_back = caught_up == CaughtUp::SetBack;
        if is_set_back {
            request.effort.note_setback();
        }
        let must_finish = is_set_back && request.effort.is_overdue();
        let budget = if must_finish { u64::MAX } else { budget };

        let expanded_before = request.expanded;
        let outcome = self.take_turn(request, budget, &mut ())?;
        if outcome.is_some() {
            request.effort = Effort::default();
        } else {
            let expanded = request.expanded - expanded_before;
            request.effort.note_turn(expanded, request.search_size());
        }
        Ok(outcome)
    }

    /// As [`PathFinder::advance`], telling `listener` what happens. A watched search is meant to be
    /// seen, so when there is no path it does not answer at once: it searches every tile that it
    /// can reach. It also starts again after any edit that touches what it has reached, and it never
    /// goes over its budget.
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
        self.catch_up(request, AfterEdit::StartAgain, listener)?;
        self.take_turn(request, budget, listener)
    }

    /// Spends a budget on a request that is up to date.
    fn take_turn(
        &self,
        request: &mut PathRequest,
        budget: u64,
        listener: &mut impl Listener,
    ) -> Result<Option<Outcome>, SearchError> {
        let until = request.expanded.saturating_add(budget);
        loop {
            match request.go_on(&self.board, until, listener) {
                Turn::Answered(outcome) => return Ok(Some(outcome)),
                Turn::Over => return Ok(None),
                Turn::RetraceAgain => {}
                Turn::StartAgain => self.start(request, listener)?,
            }
        }
    }
}

impl PathRequest {
    /// Changes the rules of a request that is under way, as when the other units have moved. A
    /// change to the avoided tiles counts as an edit of them. Any other makes it start again.
    pub fn set_rules(&mut self, rules: &PathRules) {
        let old_rules = self.rules.replace(rules.clone());
        match old_rules.and_then(|old_rules| old_rules.tiles_changed_in(rules)) {
            Some(tiles) => self.changed_tiles.extend(tiles),
            None => self.revision = None,
        }
    }

    /// How much of its budgets it has used so far. Unlike [`Outcome::expanded`], this counts the
    /// searches that it began again, and the search that straightens or repairs a path.
    #[must_use]
    pub fn expanded(&self) -> u64 {
        self.expanded
    }

    pub(super) fn repair(&mut self, board: &Board, near_edits: &[Pos], has_new_h: bool) {
        self.engine.repair(board, near_edits, has_new_h);
        self.is_repaired = true;
        if let Some(retrace) = &mut self.retrace {
            retrace.note_edits(near_edits);
        }
    }

    /// How large its present search is, in expansions.
    fn search_size(&self) -> u64 {
        let engine = &self.engine;
        let trees = &engine.trees[..engine.plan.sides().len()];
        let reached: usize = trees.iter().map(|tree| tree.reached().len()).sum();
        // Repairs can expand the same tiles again and again, which makes the search no larger.
        let first = engine.progress.expanded.min(reached as u64);
        match &self.retrace {
            // Only with `fewest-turns` is a search back needed on a board that does not change.
            Some(retrace) if engine.plan.counts_turns() => first.max(retrace.expanded),
            _ => first,
        }
    }

    fn give_up(&mut self) {
        self.engine.give_up();
        self.is_repaired = false;
        self.retrace = None;
    }

    /// Searches until it has used `until` expansions in all.
    fn go_on(&mut self, board: &Board, until: u64, listener: &mut impl Listener) -> Turn {
        let engine = &mut *self.engine;
        let before = engine.progress.expanded;
        engine.run(board, until - self.expanded, listener);
        self.expanded += engine.progress.expanded - before;
        let Some(status) = engine.status else {
            return Turn::Over;
        };

        let is_found = status == Status::Found;
        if is_found && engine.plan.counts_turns() {
            return self.go_on_back(board, until);
        }
        if self.is_repaired && !self.has_true_path(board, status) {
            return if is_found {
                self.go_on_back(board, until)
            } else {
                Turn::StartAgain
            };
        }
        Turn::Answered(self.engine.outcome(board, status))
    }

    /// Whether the path that the parents give, if any, really costs the G of its last tile.
    fn has_true_path(&mut self, board: &Board, status: Status) -> bool {
        let path = self.engine.traced_path(board, status);
        let plan = &self.engine.plan;
        path.last().is_none_or(|end| {
            let g = self.engine.trees[0].g(board.grid().cell(*end));
            plan.path_cost(plan.places(board), &path) == Some(g)
        })
    }

    /// Goes on with the search back from the goal.
    fn go_on_back(&mut self, board: &Board, until: u64) -> Turn {
        let engine = &*self.engine;
        let plan = &engine.plan;
        let places = plan.places(board);
        let retrace = self
            .retrace
            .get_or_insert_with(|| Retrace::new(engine, places, &plan.goals.places));
        let before = retrace.expanded;
        let ending = retrace.run(engine, places, until - self.expanded);
        self.expanded += retrace.expanded - before;

        match ending {
            None => Turn::Over,
            Some(Retraced::NoPath) if plan.wants_closest() => Turn::StartAgain,
            Some(Retraced::NoPath) => {
                Turn::Answered(engine.outcome_along(places, Status::NoPath, Vec::new(), None))
            }
            Some(Retraced::Path(path, cost)) if plan.path_cost(places, &path) == Some(cost) => {
                Turn::Answered(engine.outcome_along(places, Status::Found, path, Some(cost)))
            }
            Some(Retraced::Path(..)) => {
                let work_to_redo = retrace.expanded;
                self.after_spoiled_path(work_to_redo)
            }
        }
    }

    /// An edit has spoiled the path of the search back, too.
    fn after_spoiled_path(&mut self, work_to_redo: u64) -> Turn {
        self.retrace = None;
        // The first search is no longer a good guide if following it is more work than it was.
        if work_to_redo > self.engine.progress.expanded {
            Turn::StartAgain
        } else {
            Turn::RetraceAgain
        }
    }
}

impl fmt::Debug for PathRequest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PathRequest")
            .field("from", &self.from)
            .field("to", &self.to)
            .finish_non_exhaustive()
    }
}
