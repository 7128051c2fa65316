//! One search, and how far its story has got: searching, tracing back, walking, resting.

use crate::game::base::prelude::*;
use crate::{
    Cost, Outcome, find_path,
    search::{TileState, Timeline},
};

/// However long the path, tracing it takes no more seconds than this.
const LONGEST_TRACE: f32 = 1.5;
const TRACE_TILES_A_SECOND: f32 = 9.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Progress {
    Searching,
    /// This share of the path is traced, from the end where the search stopped.
    Tracing(f32),
    Walking,
    /// The walk ended this many seconds ago.
    Resting(f32),
}

pub struct Run {
    pub id: u64,
    /// The running search, with a record of the steps that it has taken.
    pub timeline: Timeline,
    /// The step shown, which is behind the search only after a rewind.
    pub step: usize,
    /// Tiles that are shown as they were a step earlier, while a learner works them out.
    pub withheld: Vec<Pos>,
    pub progress: Progress,
    /// The truly cheapest path, looked for only when the search did not promise it.
    cheapest: Option<Pending<Option<Outcome>>>,
}

impl Run {
    pub fn new(timeline: Timeline) -> Self {
        Self {
            id: fresh_id(),
            timeline,
            step: 0,
            withheld: Vec::new(),
            progress: Progress::Searching,
            cheapest: None,
        }
    }

    /// Expands tiles until the search has taken `step` steps, or has ended, or the frame's time is up.
    pub fn expand_to(&mut self, step: usize, deadline: Instant) {
        // One batch always runs, so a short search of a small board looks the same on any machine.
        let batch = if is_small(self.timeline.board()) {
            1024
        } else {
            64
        };
        while self
            .timeline
            .record(step.saturating_sub(self.timeline.len()).min(batch))
            > 0
            && Instant::now() < deadline
        {}
    }

    /// Follows the playhead: the last step starts the trace, and any earlier one calls the cat back.
    pub fn show(&mut self, step: usize, skips_trace: bool) {
        self.step = step.min(self.timeline.len());
        self.progress = match self.progress {
            _ if !self.has_ended() || step < self.timeline.len() => Progress::Searching,
            Progress::Searching | Progress::Tracing(_) if skips_trace => Progress::Tracing(1.0),
            Progress::Searching => Progress::Tracing(0.0),
            progress => progress,
        };
    }

    pub fn has_ended(&self) -> bool {
        self.timeline.outcome().is_some()
    }

    /// What the search knows of a tile at the step shown.
    pub fn tile(&self, pos: Pos) -> Option<TileState> {
        self.timeline.tile_at(
            pos,
            self.step
                .saturating_sub(self.withheld.contains(&pos).into()),
        )
    }

    /// The outcome, once the last step is shown.
    pub fn outcome(&self) -> Option<&Outcome> {
        self.timeline
            .outcome()
            .filter(|_| self.progress != Progress::Searching)
    }

    /// How long the trace back takes, in seconds.
    pub fn trace_seconds(&self) -> f32 {
        (self.outcome().map_or(0, |outcome| outcome.path.len()) as f32 / TRACE_TILES_A_SECOND)
            .min(LONGEST_TRACE)
    }

    pub fn trace(&mut self, seconds: f32) {
        if let Progress::Tracing(share) = self.progress {
            self.progress =
                Progress::Tracing((share + seconds / self.trace_seconds().max(0.01)).min(1.0));
        }
    }

    pub fn is_tracing(&self) -> bool {
        matches!(self.progress, Progress::Tracing(..1.0))
    }

    /// As much of the path as has been traced.
    pub fn path(&self) -> &[Pos] {
        let path = self.outcome().map_or(&[][..], |outcome| &outcome.path);
        let Progress::Tracing(share) = self.progress else {
            return path;
        };
        let traced = ((path.len() as f32 * share).ceil() as usize).min(path.len());
        if self.timeline.options().backward {
            &path[..traced]
        } else {
            &path[path.len() - traced..]
        }
    }

    /// Where the cat stands, once it has reached a bone.
    pub fn arrived_at(&self) -> Option<Pos> {
        let has_arrived =
            self.cost_to_bone().is_some() && matches!(self.progress, Progress::Resting(_));
        self.path().last().copied().filter(|_| has_arrived)
    }

    pub fn has_fetched(&self, bone: Pos) -> bool {
        self.arrived_at()
            .is_some_and(|cat| cat.covers(self.timeline.options().cat_size, bone))
    }

    pub fn cost_to_bone(&self) -> Option<Cost> {
        self.outcome()?.cost_to_bone()
    }

    pub fn look_for_cheaper(&mut self, notices: &mut Notices) {
        if self.cost_to_bone().is_some()
            && self
                .outcome()
                .is_some_and(|outcome| !outcome.shortest_guaranteed)
        {
            let timeline = &self.timeline;
            let start = || {
                let (board, from, to) = (
                    timeline.board().clone(),
                    timeline.from(),
                    timeline.to().to_vec(),
                );
                let options = timeline.options().exact_on(&board);
                Pending::sized_for(timeline.board(), async move {
                    find_path(&board, from, &to, &options).ok()
                })
            };
            self.cheapest.get_or_insert_with(start);
        }
        self.cheapest
            .as_mut()
            .map(|cheapest| cheapest.poll(notices));
    }

    /// A path cheaper than the one that this search found.
    pub fn cheaper(&self) -> Option<&Outcome> {
        let cheapest = self
            .cheapest
            .as_ref()?
            .get()?
            .as_ref()
            .filter(|_| !self.is_tracing())?;
        (cheapest.cost? < self.outcome()?.cost?).then_some(cheapest)
    }

    pub fn is_thinking(&self) -> bool {
        self.cheapest.as_ref().is_some_and(Pending::is_working)
    }
}
