//! The public ways to search: all at once, or a step at a time.

use std::fmt;

use super::{
    engine::pool::PooledEngine,
    error::SearchError,
    events::{Outcome, Score, Side, Status, Step},
    listener::StepCollector,
    options::{Algorithm, Options},
    plan::tables::Tables,
    state::nodes::{NodeStore, UNREACHED},
};
use crate::{
    board::{Board, Cost, Pos},
    pause::pause,
};

/// A search that runs in the background pauses after this many steps.
pub(super) const STEPS_PER_PAUSE: u64 = 1024;

/// Finds a path from `from` to one of `to`. On tiles with the default options, it is a cheapest
/// path to whichever goal is cheapest to reach. The same input always gives the same path.
///
/// Its time depends on the tiles that it reaches, not on the size of the board. For that, each
/// thread keeps one search's memory between calls: 36 bytes for each tile of the largest board
/// searched, and twice that after `bidirectional`. The system supplies only the pages that searches
/// have touched. All is given back when the thread ends or a search reaches more than 2²⁰ tiles.
///
/// `doors` and `landmarks` work out their tables at every call. A
/// [`PathFinder`](crate::PathFinder) keeps them.
///
/// ```
/// use catstar::{Board, Options, Pos, Status, find_path};
///
/// let board = Board::from_rows(&[".#.", "..."])?;
/// let outcome = find_path(&board, Pos::new(0, 0), &[Pos::new(2, 0)], &Options::default())?;
/// assert_eq!(outcome.status, Status::Found);
/// assert_eq!(outcome.path.len(), 5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As for [`Search::new`]. Having no path is not an error.
pub fn find_path(
    board: &Board,
    from: Pos,
    to: &[Pos],
    options: &Options,
) -> Result<Outcome, SearchError> {
    Ok(Search::new(board, from, to, options)?.finish())
}

/// A search that can be stepped, inspected, finished and used again.
///
/// It takes exactly the steps that [`find_path`] takes. It borrows its board, so for a board that
/// changes during a search, use a [`PathFinder`](crate::PathFinder).
///
/// ```
/// use catstar::{Board, Cost, Options, Pos, Search};
///
/// let board = Board::new(5, 5)?;
/// let mut search = Search::new(&board, Pos::new(0, 0), &[Pos::new(4, 0)], &Options::default())?;
///
/// let step = search.step().expect("the start is open");
/// assert_eq!((step.tile, step.score.h), (Pos::new(0, 0), Cost::from(4)));
/// assert_eq!(search.open_tiles().count(), 2);
/// assert_eq!(search.finish().cost, Some(Cost::from(4)));
///
/// search.restart(Pos::new(4, 4), &[Pos::new(0, 0)])?;
/// assert_eq!(search.finish().cost, Some(Cost::from(8)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Search<'a> {
    board: &'a Board,
    engine: PooledEngine,
}

/// What a search knows of a tile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reached {
    /// Whether it is closed; if not, it is open.
    pub closed: bool,
    /// Its numbers.
    pub score: Score,
    /// The tile that it was reached from, or `None` where the search began.
    pub parent: Option<Pos>,
}

impl<'a> Search<'a> {
    /// A search with only its start open.
    ///
    /// # Errors
    /// If an end is off the board or blocked, `to` is empty, a number in the options is out of
    /// range, or the options cannot give a right answer on this board.
    pub fn new(
        board: &'a Board,
        from: Pos,
        to: &[Pos],
        options: &Options,
    ) -> Result<Self, SearchError> {
        let mut engine: PooledEngine = PooledEngine::new();
        engine
            .plan
            .set_query(board, from, to, options, || Tables::new(board, options))?;
        engine.begin(board, &mut ());
        Ok(Self { board, engine })
    }

    /// Begins again between other ends. The tables of `doors` and `landmarks` are kept.
    ///
    /// # Errors
    /// As for [`Search::new`]. The search is then as it was.
    pub fn restart(&mut self, from: Pos, to: &[Pos]) -> Result<(), SearchError> {
        self.engine.plan.change_ends(self.board, from, to)?;
        self.engine.begin(self.board, &mut ());
        Ok(())
    }

    /// Does one expansion and says what changed, or gives `None` if the search is over.
    pub fn step(&mut self) -> Option<Step> {
        let mut collector = StepCollector::default();
        self.engine.run(self.board, 1, &mut collector);
        let mut step = collector.step?;
        step.goal = self.status() == Some(Status::Found);
        Some(step)
    }

    /// Does all the expansions that are left, and gives the result. Calling it again gives the same
    /// result.
    pub fn finish(&mut self) -> Outcome {
        self.engine.finish(self.board)
    }

    /// The same, as background work that can be cancelled.
    pub(crate) async fn finish_with_pauses(&mut self) -> Outcome {
        while self.status().is_none() {
            self.engine.run(self.board, STEPS_PER_PAUSE, &mut ());
            pause().await;
        }
        self.finish()
    }

    /// How the search ended, or `None` while there are steps to take.
    #[must_use]
    pub fn status(&self) -> Option<Status> {
        self.engine.status
    }

    /// The number of expansions so far.
    #[must_use]
    pub fn expanded(&self) -> u64 {
        self.engine.progress.expanded
    }

    /// What the search from `side` knows of a tile. It is `None` if that side has not reached the
    /// tile or does not search. A forward search has only [`Side::Cat`].
    #[must_use]
    pub fn reached(&self, side: Side, pos: Pos) -> Option<Reached> {
        let tree = self.engine.tree(side)?;
        if !self.board.contains(pos) {
            return None;
        }
        let grid = self.board.grid();
        let cell = grid.cell(pos);
        let g = tree.g(cell);
        if g == UNREACHED {
            return None;
        }

        let plan = &self.engine.plan;
        // Counting steps takes time, and only the F of `bfs` needs it.
        let depth = if plan.options.algorithm == Algorithm::Bfs {
            tree.way_back(cell).count() - 1
        } else {
            0
        };
        Some(Reached {
            closed: tree.is_closed(cell),
            score: plan.score(side, cell, pos, g, Cost::from(depth as u32)),
            parent: tree.way_back(cell).nth(1).map(|parent| grid.pos(parent)),
        })
    }

    /// The open tiles of each side, in the order they were first reached.
    pub fn open_tiles(&self) -> impl Iterator<Item = (Side, Pos)> {
        let grid = self.board.grid();
        let sides = self.engine.plan.sides().iter().zip(&self.engine.trees);
        sides.flat_map(move |(&side, tree)| {
            tree.reached()
                .filter(|cell| !tree.is_closed(*cell))
                .map(move |cell| (side, grid.pos(cell)))
        })
    }
}

impl fmt::Debug for Search<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search")
            .field("expanded", &self.expanded())
            .field("status", &self.status())
            .finish_non_exhaustive()
    }
}
