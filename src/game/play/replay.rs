//! The search behind the cat's last move.

use crate::{
    Outcome,
    game::{edit::fresh_id, view::Scene},
    search::Timeline,
};

/// A replay takes no longer than this many seconds.
const LONGEST: f32 = 1.2;
const SLOWEST_STEPS_A_SECOND: f32 = 25.0;

pub(in crate::game) struct Replay {
    pub timeline: Timeline,
    id: u64,
    shown: f32,
}

impl Replay {
    /// Runs `timeline` to its end.
    pub fn new(mut timeline: Timeline) -> Self {
        timeline.record(usize::MAX);
        Self { timeline, id: fresh_id(), shown: 0.0 }
    }

    pub fn outcome(&self) -> Option<&Outcome> {
        self.timeline.outcome()
    }

    pub fn is_over(&self) -> bool {
        self.shown >= self.timeline.len() as f32
    }

    pub fn advance(&mut self, seconds: f32) {
        let steps = self.timeline.len() as f32;
        self.shown = (self.shown + seconds * SLOWEST_STEPS_A_SECOND.max(steps / LONGEST)).min(steps);
    }

    pub fn rewind(&mut self) {
        self.shown = 0.0;
    }

    pub fn show<'a>(&'a self, scene: &mut Scene<'a>) {
        scene.version.1 = self.id;
        scene.search = Some((&self.timeline, self.shown as usize));
        if let Some(outcome) = self.outcome().filter(|_| self.is_over()) {
            (scene.path, scene.waypoints) = (&outcome.path, outcome.waypoints.as_deref());
        }
    }
}
