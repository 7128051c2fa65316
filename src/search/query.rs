//! Checks a query, and makes its plan.
//!
//! A query that cannot be answered correctly is refused here with the reason, so the search itself
//! never fails.

use super::{
    analysis::guarantee::promise_on_graph,
    engine::outcome::search_for_closest,
    error::SearchError,
    events::Side,
    options::{Algorithm, Corners, Moves, Options},
    plan::{Plan, tables::Tables},
    rules::PathRules,
};
use crate::board::{Board, Pos, Tiling, cost::SQRT_2};

impl Plan {
    /// Becomes the plan for a query. `tables` is called only if the query is accepted.
    #[inline]
    pub fn set_query(
        &mut self,
        board: &Board,
        from: Pos,
        to: &[Pos],
        options: &Options,
        tables: impl FnOnce() -> Tables,
    ) -> Result<(), SearchError> {
        check_options(board, options)?;
        check_ends(board, from, to, options, &self.rules)?;
        self.set_options(board, options);
        self.tables = tables();
        self.accept_ends(board, from, to);
        Ok(())
    }

    /// Keeps the options and tables, and takes other ends. If they are refused, nothing changes.
    pub fn change_ends(&mut self, board: &Board, from: Pos, to: &[Pos]) -> Result<(), SearchError> {
        check_ends(board, from, to, &self.options, &self.rules)?;
        self.accept_ends(board, from, to);
        Ok(())
    }

    #[inline]
    fn accept_ends(&mut self, board: &Board, from: Pos, to: &[Pos]) {
        self.set_ends(board, from, to);
        if self.graph.is_some() {
            self.shortest = promise_on_graph(&self.options, board, to).shortest;
        }
    }
}

/// The tiles that the `closest` option chooses among, for a `goal` that is blocked: those that the
/// cat can reach and that are nearest to it.
pub(crate) fn closest_tiles(
    board: &Board,
    from: Pos,
    goal: Pos,
    options: &Options,
) -> Result<Vec<Pos>, SearchError> {
    check_options(board, &options.exact())?;
    check_cat(board, from, options.cat_size)?;
    let mut engine = search_for_closest(board, from, &[goal], options, &PathRules::default());
    engine.run(board, u64::MAX, &mut ());
    let cells = &engine.progress.closest.cells;
    Ok(cells.iter().map(|cell| board.grid().pos(*cell)).collect())
}

/// Checks that the options are in range, and can give a right answer on `board`.
#[inline]
pub(super) fn check_options(board: &Board, options: &Options) -> Result<(), SearchError> {
    options.check()?;
    match why_unsupported(board, options) {
        Some(reason) => Err(SearchError::Unsupported(reason)),
        None => Ok(()),
    }
}

pub(super) fn check_rules(rules: &PathRules) -> Result<(), SearchError> {
    if rules.gives_a_wall_a_cost() {
        return Err(SearchError::Unsupported(
            "a blocked tile cannot be given a cost",
        ));
    }
    Ok(())
}

fn why_unsupported(board: &Board, options: &Options) -> Option<&'static str> {
    let is_jps = options.algorithm == Algorithm::Jps;
    if options.tiling_on(board) != Tiling::Square {
        if options.cat_size > 1 {
            return Some("a big unit needs square tiles, not hexagons, triangles or a graph");
        }
        if options.smooth {
            return Some("smoothing needs square tiles, not hexagons, triangles or a graph");
        }
        if is_jps {
            return Some(
                "jump point search needs square tiles, not hexagons, triangles or a graph",
            );
        }
    }
    if board.is_linked() {
        if options.smooth {
            return Some("smoothing needs a board with no links");
        }
        if is_jps {
            return Some("jump point search needs a board with no links");
        }
        if options.algorithm == Algorithm::Doors {
            return Some("planning from door to door needs tiles with no links");
        }
    }
    if is_jps && options.moves == Moves::Eight {
        if options.corners != Corners::Never {
            return Some("jump point search needs the corner rule \"never\"");
        }
        if options.diagonal_length() != SQRT_2 {
            return Some("jump point search needs a diagonal cost of √2");
        }
    }
    if is_jps && board.grid().has_terrain() {
        return Some(
            "jump point search needs every tile to cost 1, and this board has terrain that costs more",
        );
    }
    None
}

#[inline]
fn check_ends(
    board: &Board,
    from: Pos,
    to: &[Pos],
    options: &Options,
    rules: &PathRules,
) -> Result<(), SearchError> {
    check_cat(board, from, options.cat_size)?;
    check_bones(board, to, rules)?;
    if options.algorithm == Algorithm::Jps && to.iter().any(|bone| *bone != to[0]) {
        return Err(SearchError::Unsupported(
            "jump point search takes one goal, and there are several",
        ));
    }
    Ok(())
}

/// Checks that a cat of this `size` can stand at `at`.
#[inline]
pub(crate) fn check_cat(board: &Board, at: Pos, size: u32) -> Result<(), SearchError> {
    check_end(board, Side::Cat, at)?;
    if size != 1 && !board.fits(at, size) {
        return Err(SearchError::NoRoom { at, size });
    }
    Ok(())
}

/// Checks that there is a bone, and that each is on a free tile unless the cat may stop short of it.
#[inline]
pub(super) fn check_bones(
    board: &Board,
    bones: &[Pos],
    rules: &PathRules,
) -> Result<(), SearchError> {
    if bones.is_empty() {
        return Err(SearchError::NoBone);
    }
    if rules.stop_within > 0 && board.is_graph() {
        return Err(SearchError::Unsupported(
            "stopping short of a goal needs tiles, not a graph",
        ));
    }
    for bone in bones {
        match check_end(board, Side::Bone, *bone) {
            Err(SearchError::Blocked { .. }) if rules.stop_within > 0 => {}
            checked => checked?,
        }
    }
    Ok(())
}

/// Checks that `at` is a free tile of the board. `end` names it in the error.
#[inline]
pub(crate) fn check_end(board: &Board, end: Side, at: Pos) -> Result<(), SearchError> {
    if !board.contains(at) {
        return Err(SearchError::OffBoard {
            end,
            at,
            width: board.width(),
            height: board.height(),
        });
    }
    if board.tile(at).is_blocked() {
        return Err(SearchError::Blocked { end, at });
    }
    Ok(())
}
