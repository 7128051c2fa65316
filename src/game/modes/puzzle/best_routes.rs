//! Works out the cheapest way home without making the player wait for it.
//!
//! Two routes are needed. The one from the start gives *par*, the cost that the player tries to
//! match. The one from where the cat stands gives hints, and shows when there is no way home.

use std::sync::Arc;

use crate::game::base::{Notices, task::BackgroundJob};
use crate::puzzle::{Puzzle, Route, State};

/// The cheapest way home, or why there is none.
pub(crate) type BestRoute = Result<Route, String>;

#[derive(Default)]
pub(super) struct BestRoutes {
    from_start: Option<RouteJob>,
    from_cat: Option<RouteJob>,
}

/// The solver's work on one state of the puzzle.
struct RouteJob {
    from: State,
    job: BackgroundJob<BestRoute>,
}

impl RouteJob {
    fn start(puzzle: Arc<Puzzle>, from: State) -> Self {
        let job = BackgroundJob::compute(async move {
            match puzzle.solve(from).await {
                Some(route) => Ok(route),
                None => Err(puzzle.why_stuck(from).await),
            }
        });
        Self { from, job }
    }
}

impl BestRoutes {
    /// The best route from `state`, once it is known.
    pub fn get(&self, state: State) -> Option<&BestRoute> {
        self.job_for(state)?.job.get()
    }

    /// Starts to work out the route from `state`, unless that has been started already.
    pub fn request(&mut self, puzzle: &Arc<Puzzle>, state: State) {
        if self.job_for(state).is_some() {
            return;
        }
        let job = RouteJob::start(puzzle.clone(), state);
        if state == puzzle.start() {
            self.from_start = Some(job);
        } else {
            // This drops the job for the cat's previous place, which cancels it.
            self.from_cat = Some(job);
        }
    }

    /// Collects the routes that have been found since the last frame.
    pub fn poll(&mut self, notices: &mut Notices) {
        for route in self.from_start.iter_mut().chain(&mut self.from_cat) {
            route.job.poll(notices);
        }
    }

    pub fn is_working(&self) -> bool {
        self.jobs().any(|route| route.job.is_working())
    }

    /// Stops all work. Only a finished route from the start is kept.
    pub fn cancel(&mut self) {
        self.from_start.take_if(|route| route.job.is_working());
        self.from_cat = None;
    }

    fn job_for(&self, state: State) -> Option<&RouteJob> {
        self.jobs().find(|route| route.from == state)
    }

    fn jobs(&self) -> impl Iterator<Item = &RouteJob> {
        self.from_start.iter().chain(&self.from_cat)
    }
}
