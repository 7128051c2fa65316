//! What a waiting request does about the edits that were made since its last turn.
//!
//! It does the least that keeps its answer true. It ignores edits that are far from all it has
//! reached, repairs its search if that is an ordinary A*, and otherwise starts again.

use std::sync::Arc;

use super::{PathFinder, PathRequest};
use crate::{
    board::Pos,
    search::{
        error::SearchError,
        listener::Listener,
        options::{Algorithm, Options},
        query::check_options,
        state::nodes::{NodeStore, UNREACHED},
    },
};

/// A search that cannot be repaired starts again this many times. Then it gives way to one that
/// can.
const MAX_RESTARTS: u32 = 2;

/// Whether a request may be repaired after an edit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum AfterEdit {
    Repair,
    /// A watched search is meant to take the steps of the textbook.
    StartAgain,
}

/// What has changed for a request since its last turn.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum CaughtUp {
    NoEdits,
    /// The edits were far from all that it has reached.
    Untouched,
    /// It has had to start a search, or to repair one.
    SetBack,
}

impl PathFinder {
    /// Brings a request up to date with the board and with its own rules.
    pub(super) fn catch_up(
        &self,
        request: &mut PathRequest,
        after_edit: AfterEdit,
        listener: &mut impl Listener,
    ) -> Result<CaughtUp, SearchError> {
        if request.revision == Some(self.edits.revision) && request.changed_tiles.is_empty() {
            return Ok(CaughtUp::NoEdits);
        }
        if request.rules.is_none() {
            check_options(&self.board, &self.options)?;
        }
        let edits = request.revision.and_then(|then| self.edits.since(then));
        let caught_up = match edits {
            Some(edits) if !request.engine.gave_up => {
                let mut edits: Vec<Pos> = edits.collect();
                edits.extend(&request.changed_tiles);
                self.take_in_edits(request, &edits, after_edit, listener)?
            }
            _ => {
                request.restarts = 0;
                self.start(request, listener)?;
                CaughtUp::SetBack
            }
        };
        request.revision = Some(self.edits.revision);
        request.changed_tiles.clear();
        request.links = self.board.shared_links().clone();
        Ok(caught_up)
    }

    /// Begins the request's search from nothing.
    pub(super) fn start(
        &self,
        request: &mut PathRequest,
        listener: &mut impl Listener,
    ) -> Result<(), SearchError> {
        let mut options = self.options_for(&request.to, request.rules.as_ref());
        if request.restarts > MAX_RESTARTS {
            options = self.repairable(&options);
        }
        self.plan_request(request, &options)?;
        request.engine.begin(&self.board, listener);
        request.is_repaired = false;
        request.retrace = None;
        Ok(())
    }

    fn plan_request(
        &self,
        request: &mut PathRequest,
        options: &Options,
    ) -> Result<(), SearchError> {
        let plan = &mut request.engine.plan;
        self.set_query(
            plan,
            request.from,
            &request.to,
            options,
            request.rules.as_ref(),
        )?;
        request.options = options.clone();
        Ok(())
    }

    /// The nearest thing to `options` that is an ordinary A*.
    fn repairable(&self, options: &Options) -> Options {
        let heuristic = if options.uses_landmarks() && !self.board.is_graph() {
            options.heuristic
        } else {
            options.exact_on(&self.board).heuristic
        };
        Options {
            algorithm: Algorithm::AStar,
            heuristic,
            weight: 1.0,
            backward: false,
            closest: options.closest && !options.backward,
            ..options.clone()
        }
    }

    fn take_in_edits(
        &self,
        request: &mut PathRequest,
        edits: &[Pos],
        after_edit: AfterEdit,
        listener: &mut impl Listener,
    ) -> Result<CaughtUp, SearchError> {
        // A limit counts the expansions of one search, so a search with one is never repaired.
        let may_repair = after_edit == AfterEdit::Repair && self.options.limit.is_none();
        // A jump or the crossing of a room depends on tiles that it does not reach.
        if !request.engine.plan.skips_tiles() {
            let was_ordinary = request.engine.plan.is_ordinary_astar();
            let has_new_h = self.update_plan(request)?;
            let near_edits = self.places_near(edits);
            if !has_new_h && !self.has_reached_any(request, &near_edits) {
                return Ok(CaughtUp::Untouched);
            }
            let plan = &request.engine.plan;
            // The closest tile so far was chosen by its distance through the old links.
            let loses_closest = plan.wants_closest() && self.has_new_links(request);
            if may_repair && was_ordinary && plan.is_ordinary_astar() && !loses_closest {
                request.repair(&self.board, &near_edits, has_new_h);
                return Ok(CaughtUp::SetBack);
            }
        }
        request.restarts += u32::from(may_repair);
        self.start(request, listener)?;
        Ok(CaughtUp::SetBack)
    }

    /// Makes the request's plan again, for the board as it is. Returns whether H has changed.
    fn update_plan(&self, request: &mut PathRequest) -> Result<bool, SearchError> {
        let old_goals = request.engine.plan.goals.places.clone();
        let old_landmarks = request.engine.plan.tables.landmarks.clone();
        let options = request.options.clone();
        self.plan_request(request, &options)?;

        let plan = &mut request.engine.plan;
        plan.choose_landmarks(self.places());
        if request.is_repaired {
            plan.reopen_closed_tiles();
        }
        let has_new_goals = plan.goals.places != old_goals;
        if has_new_goals {
            request.retrace = None;
        }
        let has_new_landmarks = old_landmarks.as_ref().map(Arc::as_ptr)
            != plan.tables.landmarks.as_ref().map(Arc::as_ptr);
        Ok(has_new_goals || has_new_landmarks || self.has_new_links(request))
    }

    /// Whether the links that H allows for have changed. A graph's H does not depend on its edges.
    fn has_new_links(&self, request: &PathRequest) -> bool {
        !self.board.is_graph() && request.links != *self.board.shared_links()
    }

    /// Both ends of every move that these edits may have changed.
    fn places_near(&self, edits: &[Pos]) -> Vec<Pos> {
        let size = self.options.cat_size;
        let board = &self.board;
        let mut near = Vec::new();
        for edit in edits.iter().filter(|edit| board.contains(**edit)) {
            if board.is_graph() {
                near.push(*edit);
            } else {
                // The places that cover the edit, with one more row and column all round.
                let around = edit.offset(1, 1).covering(size + 2);
                near.extend(around.filter(|pos| board.contains(*pos)));
            }
            for place in edit.covering(size) {
                near.extend(board.links_to(place).iter().map(|link| link.from));
                near.extend(board.links_from(place).iter().map(|link| link.to));
            }
        }
        near
    }

    fn has_reached_any(&self, request: &PathRequest, places: &[Pos]) -> bool {
        let engine = &request.engine;
        let trees = &engine.trees[..engine.plan.sides().len()];
        let is_reached = |pos: &Pos| {
            let cell = self.board.grid().cell(*pos);
            trees.iter().any(|tree| tree.g(cell) != UNREACHED)
        };
        request.retrace.is_some() || places.iter().any(is_reached)
    }
}
