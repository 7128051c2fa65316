//! One search and its cat: the search, the trace back, the walk.

use std::{sync::Arc, time::Instant};

use super::walker::{Mood, STROLL, Walker, slowness};
use crate::{
    Algorithm, Board, Options, Outcome, Pos, Status, find_path,
    game::{edit::fresh_id, job::Job, view::Grid},
    search::Timeline,
};

/// However long the path, tracing it and walking it take no more seconds than these.
const LONGEST_TRACE: f32 = 1.5;
const LONGEST_WALK: f32 = 12.0;
const TRACE_TILES_A_SECOND: f32 = 9.0;

/// Where a cat sets out from, and the bones that it still wants.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::game) struct Errand {
    pub from: Pos,
    pub bones: Vec<Pos>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::game) enum Progress {
    Searching,
    /// This share of the path is traced, from the end where the search stopped.
    Tracing(f32),
    Walking,
    /// The walk ended this many seconds ago.
    Resting(f32),
}

pub(in crate::game) struct Lane {
    pub id: u64,
    pub errand: Errand,
    pub progress: Progress,
    pub cat: Walker,
    search: Job<Result<Timeline, String>>,
    /// The truly cheapest path, looked for only when the search did not promise it.
    best: Option<Job<Option<Outcome>>>,
    /// Tiles of floor a second.
    speed: f32,
}

impl Lane {
    pub fn new(board: &Arc<Board>, errand: Errand, options: &Options) -> Self {
        let start = {
            let (board, errand, options) = (board.clone(), errand.clone(), options.clone());
            move || Timeline::new(board, errand.from, &errand.bones, &options).map_err(|error| error.to_string())
        };
        // Only `doors` has work to do before its first step.
        let search = if options.algorithm == Algorithm::Doors {
            Job::sized_for(board, |_| start())
        } else {
            Job::ready(start())
        };
        let cat = Walker::new(Grid::of(options), errand.from);
        Self { id: fresh_id(), errand, progress: Progress::Searching, cat, search, best: None, speed: STROLL }
    }

    pub fn timeline(&self) -> Option<&Timeline> {
        self.search.get()?.as_ref().ok()
    }

    /// Why these options cannot search this board.
    pub fn refusal(&self) -> Option<&str> {
        self.search.get()?.as_ref().err().map(String::as_str)
    }

    pub fn recorded(&self) -> usize {
        self.timeline().map_or(0, Timeline::len)
    }

    pub fn is_recorded(&self) -> bool {
        self.refusal().is_some() || self.timeline().is_some_and(|timeline| timeline.outcome().is_some())
    }

    /// Whether a thread or a later frame still has work to do for this lane.
    pub fn is_working(&self) -> bool {
        !self.is_recorded() || self.best.as_ref().is_some_and(|best| best.get().is_none())
    }

    /// The outcome, once the player has been shown the last step.
    pub fn outcome(&self) -> Option<&Outcome> {
        self.timeline()?.outcome().filter(|_| self.progress != Progress::Searching)
    }

    /// A path cheaper than the one that this search found.
    pub fn better(&self) -> Option<&Outcome> {
        let best = self.best.as_ref()?.get()?.as_ref()?;
        (best.cost? < self.outcome()?.cost?).then_some(best)
    }

    /// The bone that the cat has reached.
    pub fn fetched(&self) -> Option<Pos> {
        let arrived = matches!(self.progress, Progress::Resting(_)) && self.cat.mood == Mood::Pleased;
        arrived.then(|| self.cat.tile())
    }

    /// Runs the search ahead of what is shown, until `deadline`.
    pub fn record_until(&mut self, deadline: Instant) {
        if let Some(best) = &mut self.best {
            best.poll();
        }
        let Some(Ok(timeline)) = self.search.poll() else { return };
        // A few batches always run, so that a small search is whole in its first frame on any machine.
        for batches in 1.. {
            timeline.record(64);
            if timeline.outcome().is_some() || (batches >= 4 && Instant::now() >= deadline) {
                break;
            }
        }
    }

    /// Follows the shared step: the last one starts the trace, and any earlier one sends the cat back.
    pub fn show_step(&mut self, step: usize) {
        let Some(timeline) = self.timeline() else { return };
        let finished = timeline.outcome().is_some() && step >= timeline.len();
        if !finished && self.progress != Progress::Searching {
            self.cat = Walker::new(Grid::of(timeline.options()), self.errand.from);
            self.progress = Progress::Searching;
        } else if finished && self.progress == Progress::Searching {
            self.progress = Progress::Tracing(0.0);
        }
    }

    /// Looks for a cheaper path, if this search may have missed one.
    pub fn second_guess(&mut self) {
        let doubtful =
            self.outcome().is_some_and(|outcome| outcome.status == Status::Found && !outcome.shortest_guaranteed);
        if let Some(timeline) = self.timeline().filter(|_| doubtful && self.best.is_none()) {
            let (board, errand, options) = (timeline.board().clone(), self.errand.clone(), timeline.options().exact());
            self.best = Some(Job::sized_for(timeline.board(), move |_| {
                find_path(&board, errand.from, &errand.bones, &options).ok()
            }));
        }
    }

    /// How long the trace back takes, in seconds.
    pub fn trace_seconds(&self) -> f32 {
        (self.outcome().map_or(0, |outcome| outcome.path.len()) as f32 / TRACE_TILES_A_SECOND).min(LONGEST_TRACE)
    }

    /// About how long the walk takes, in seconds.
    pub fn walk_seconds(&self) -> f32 {
        (self.effort() / STROLL).min(LONGEST_WALK)
    }

    fn effort(&self) -> f32 {
        let Some((timeline, outcome)) = self.timeline().zip(self.outcome()) else { return 0.0 };
        outcome.path.iter().skip(1).map(|&pos| slowness(timeline.board(), pos)).sum()
    }

    pub fn trace(&mut self, seconds: f32) {
        if let Progress::Tracing(share) = self.progress {
            self.progress = Progress::Tracing((share + seconds / self.trace_seconds().max(0.01)).min(1.0));
        }
        if self.outcome().is_some_and(|outcome| outcome.path.is_empty())
            && matches!(self.progress, Progress::Tracing(_))
        {
            (self.progress, self.cat.mood) = (Progress::Resting(0.0), Mood::LetDown);
        }
    }

    /// Moves the cat on, once the path is traced.
    pub fn walk(&mut self, seconds: f32) {
        let Some(Ok(timeline)) = self.search.get() else { return };
        let Some(outcome) = timeline.outcome() else { return };
        match self.progress {
            Progress::Tracing(1.0..) => {
                self.speed = STROLL.max(self.effort() / LONGEST_WALK);
                self.cat.follow(outcome.waypoints.as_ref().unwrap_or(&outcome.path).iter().copied());
                self.progress = Progress::Walking;
            }
            Progress::Walking => {
                self.cat.advance(self.speed * seconds, timeline.board());
                if !self.cat.is_walking() {
                    self.cat.mood = if outcome.status == Status::Found { Mood::Pleased } else { Mood::LetDown };
                    self.progress = Progress::Resting(0.0);
                }
            }
            Progress::Resting(since) => self.progress = Progress::Resting(since + seconds),
            Progress::Searching | Progress::Tracing(_) => {}
        }
    }
}
