//! The puzzle being played, and the thinking about it that goes on in the background.

use std::sync::Arc;

use bevy::prelude::*;

use crate::game::base::{Notices, task::BackgroundJob, unique_id};
use crate::game::world::map::TileMap;
use crate::{
    Pos,
    puzzle::{Attempt, Puzzle, Route, State},
    search::Timeline,
};

/// The cheapest way home, or why there is none.
type Advice = Result<Route, String>;

/// It keeps its place while other modes are shown.
#[derive(Resource, Deref, DerefMut)]
pub(crate) struct PuzzleGame {
    #[deref]
    attempt: Attempt,
    pub title: String,
    /// Which of the built-in levels this is.
    pub level: Option<usize>,
    pub id: u64,
    /// The search for the way to the tile clicked.
    pub planning: Option<BackgroundJob<Option<Timeline>>>,
    par: Option<BackgroundJob<Advice>>,
    advice: Option<(State, BackgroundJob<Advice>)>,
}

fn advise(puzzle: &Arc<Puzzle>, from: State) -> BackgroundJob<Advice> {
    let puzzle = puzzle.clone();
    BackgroundJob::compute(async move {
        match puzzle.solve(from).await {
            Some(route) => Ok(route),
            None => Err(puzzle.why_stuck(from).await),
        }
    })
}

impl PuzzleGame {
    pub fn new(map: &TileMap, level: Option<usize>) -> Result<Self, String> {
        let attempt =
            Attempt::new(Puzzle::new(map.board.clone()).map_err(|error| error.to_string())?);
        Ok(Self {
            attempt,
            title: map.name(),
            level,
            id: unique_id(),
            planning: None,
            par: None,
            advice: None,
        })
    }

    /// The best route from the start, once it is known.
    pub fn par(&self) -> Option<&Advice> {
        self.par.as_ref()?.get()
    }

    /// The best route from where the cat stands, once it is known.
    pub fn advice(&self) -> Option<&Advice> {
        if self.state() == self.puzzle.start() {
            return self.par();
        }
        self.advice
            .as_ref()
            .filter(|(state, _)| *state == self.state())?
            .1
            .get()
    }

    /// Sees that the best routes, from the start and from a cat that has stopped, are known or being worked out.
    pub fn take_advice(&mut self, notices: &mut Notices) {
        let (start, state) = (self.puzzle.start(), self.state());
        self.par
            .get_or_insert_with(|| advise(&self.attempt.puzzle, start))
            .poll(notices);
        if !self.is_moving()
            && state != start
            && self
                .advice
                .as_ref()
                .is_none_or(|(advised, _)| *advised != state)
        {
            self.advice = Some((state, advise(&self.puzzle, state)));
        }
        self.advice.as_mut().map(|(_, advice)| advice.poll(notices));
    }

    pub fn stars(&self) -> Option<u8> {
        self.attempt.stars(self.par()?.as_ref().ok()?)
    }

    pub fn hint(&self) -> &[Pos] {
        if let Some(Ok(route)) = self.advice().filter(|_| self.hinting) {
            self.hint_along(route)
        } else {
            &[]
        }
    }

    pub fn is_moving(&self) -> bool {
        self.is_walking() || self.planning.is_some()
    }

    pub fn is_busy(&self) -> bool {
        self.is_moving()
            || self
                .par
                .iter()
                .chain(self.advice.as_ref().map(|(_, advice)| advice))
                .any(BackgroundJob::is_working)
    }

    /// Cancels any thinking. What is still needed is taken up again on return.
    pub fn put_away(&mut self) {
        self.interrupt();
        self.par.take_if(|par| par.is_working());
        (self.planning, self.advice) = (None, None);
    }
}
