//! The queries that a finder answers at once: a path, a range, a field, and whether a path is still
//! good. Each has a form that takes [`PathRules`].

use std::ops::ControlFlow;

use super::PathFinder;
use crate::{
    board::{Cost, Pos},
    search::{
        analysis::{
            field::Field,
            flood::{DijkstraFlood, KEEP_FLOODING},
        },
        engine::pool::PooledEngine,
        error::SearchError,
        events::{Outcome, Side},
        options::{Algorithm, Options},
        plan::{Plan, tables::Tables},
        query::{check_bones, check_cat, check_options, check_rules},
        rules::PathRules,
    },
};

impl PathFinder {
    /// As [`find_path`](crate::find_path), except that goals out of reach are answered with no
    /// expansion at all, unless the board is a graph or the options ask for the `closest` tile.
    ///
    /// # Errors
    /// If an end is off the board or blocked, `to` is empty, or the options cannot give a right
    /// answer, as `jps` cannot once an edit has added ground that costs more than 1.
    pub fn find_path(&self, from: Pos, to: &[Pos]) -> Result<Outcome, SearchError> {
        self.answer(from, to, None)
    }

    /// As [`PathFinder::find_path`], under rules for this query alone: see [`PathRules`] for an
    /// example. A goal that the rules avoid or forbid cannot be reached, but is no error.
    ///
    /// Where `jps` or `doors` cannot give a right answer, because of the rules or of an edit, A*
    /// gives it instead.
    ///
    /// # Errors
    /// If an end is off the board or blocked, or `to` is empty. A goal may be blocked if the rules
    /// [stop short](PathRules::stop_within) of it, which they cannot on a graph. It is also an error
    /// to give a wall a cost, or to ask for `smooth` on a board that has gained links.
    pub fn find_path_with(
        &self,
        from: Pos,
        to: &[Pos],
        rules: &PathRules,
    ) -> Result<Outcome, SearchError> {
        self.answer(from, to, Some(rules))
    }

    /// Whether the cat can still walk a path, from its first tile to its last. It looks only at the
    /// path, so a cheaper one may have appeared. An empty path cannot be walked.
    ///
    /// ```
    /// use catstar::{Board, Options, PathFinder, PathRules, Pos, Tile};
    ///
    /// let mut finder = PathFinder::new(Board::new(5, 1)?, &Options::default())?;
    /// let path = finder.find_path(Pos::new(0, 0), &[Pos::new(4, 0)])?.path;
    /// finder.set(Pos::new(1, 0), Tile::Wall);
    /// assert!(!finder.is_walkable(&path, &PathRules::default()));
    /// assert!(finder.is_walkable(&path[2..], &PathRules::default()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn is_walkable(&self, path: &[Pos], rules: &PathRules) -> bool {
        let mut engine: PooledEngine = PooledEngine::new();
        let plan = &mut engine.plan;
        let start = path
            .first()
            .copied()
            .filter(|pos| self.board.contains(*pos));
        plan.set_rules(rules, start);
        plan.set_options(&self.board, &self.options);
        plan.path_cost(plan.places(&self.board), path).is_some()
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
        self.range_with(from, within, &PathRules::default())
    }

    /// As [`PathFinder::range`], under rules for this query alone. A range has no goal, so
    /// [`PathRules::stop_within`] has no effect.
    ///
    /// # Errors
    /// If the cat cannot stand on `from`, or the rules give a wall a cost.
    pub fn range_with(
        &self,
        from: Pos,
        within: Cost,
        rules: &PathRules,
    ) -> Result<Vec<(Pos, Cost)>, SearchError> {
        check_rules(rules)?;
        check_cat(&self.board, from, self.options.cat_size)?;
        let mut flood = DijkstraFlood::with_rules(&self.board, &self.options, rules, Some(from));
        let mut tiles = Vec::new();
        flood.spread(Side::Cat, &[from], |current, _| {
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
        self.field_with(goals, &PathRules::default())
    }

    /// As [`PathFinder::field`], under rules for this query alone. No way leads through an avoided
    /// tile, but the field gives a unit of one tile that stands there its way out.
    ///
    /// # Errors
    /// As for the goals and the rules of [`PathFinder::find_path_with`].
    pub fn field_with(&self, goals: &[Pos], rules: &PathRules) -> Result<Field, SearchError> {
        check_rules(rules)?;
        check_bones(&self.board, goals, rules)?;
        Ok(Field::with_rules(&self.board, goals, &self.options, rules))
    }

    #[inline]
    fn answer(
        &self,
        from: Pos,
        to: &[Pos],
        rules: Option<&PathRules>,
    ) -> Result<Outcome, SearchError> {
        let mut engine = self.engine_for(from, to, rules)?;
        if self.is_unreachable(&engine.plan) {
            engine.give_up();
        } else {
            engine.begin(&self.board, &mut ());
        }
        Ok(engine.finish(&self.board))
    }

    /// An engine with the plan for a query. It has not begun.
    #[inline]
    pub(in crate::search) fn engine_for(
        &self,
        from: Pos,
        to: &[Pos],
        rules: Option<&PathRules>,
    ) -> Result<PooledEngine, SearchError> {
        let mut engine: PooledEngine = PooledEngine::new();
        self.set_query(
            &mut engine.plan,
            from,
            to,
            &self.options_for(to, rules),
            rules,
        )?;
        Ok(engine)
    }

    /// The finder's options. A query that comes with rules gets A* if `jps` or `doors` cannot answer
    /// it, and any other query is refused.
    #[inline]
    pub(super) fn options_for(&self, to: &[Pos], rules: Option<&PathRules>) -> Options {
        let mut options = self.options.clone();
        let Some(rules) = rules else {
            return options;
        };
        let is_unsuited = || rules.changes_tiles() || check_options(&self.board, &options).is_err();
        let needs_astar = match options.algorithm {
            Algorithm::Jps => is_unsuited() || to.len() > 1 || rules.stop_within > 0,
            Algorithm::Doors => is_unsuited(),
            _ => false,
        };
        if needs_astar {
            options.algorithm = Algorithm::AStar;
        }
        options
    }

    /// Checks a query and makes its plan.
    #[inline]
    pub(super) fn set_query(
        &self,
        plan: &mut Plan,
        from: Pos,
        to: &[Pos],
        options: &Options,
        rules: Option<&PathRules>,
    ) -> Result<(), SearchError> {
        if let Some(rules) = rules {
            check_rules(rules)?;
            plan.set_rules(rules, Some(from));
        }
        let tables = || {
            let mut tables = Tables::default();
            if options.algorithm == Algorithm::Doors {
                tables.doors = self.door_graph().cloned();
            }
            // Landmarks would overestimate for a unit that finds some ground cheaper.
            if options.uses_landmarks() && !rules.is_some_and(PathRules::lowers_a_cost) {
                tables.landmarks = self.valid_landmarks().cloned();
            }
            tables
        };
        plan.set_query(&self.board, from, to, options, tables)
    }
}
