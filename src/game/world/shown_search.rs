//! After a rewind, the search is ahead of what the player sees. [`ShownSearch`] puts the search
//! and the playhead together, and answers as the search stood at the step shown. It only reads.

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{
    playhead::Playhead,
    search::{LiveSearch, Run},
};
use crate::{
    Cost, Outcome, Pos,
    search::{ListStatus, TileState, Timeline},
};

/// Tiles that are shown as they were one step earlier, while a learner works them out.
#[derive(Resource, Default)]
pub struct WithheldTiles(pub Vec<Pos>);

#[derive(SystemParam)]
pub struct ShownSearch<'w> {
    pub live: Res<'w, LiveSearch>,
    pub playhead: Res<'w, Playhead>,
    withheld: Option<Res<'w, WithheldTiles>>,
}

/// One run, at the step shown.
#[derive(Clone, Copy)]
pub struct ShownRun<'a> {
    pub id: u64,
    pub timeline: &'a Timeline,
    /// The step shown. A run that has ended stays at its last, while a longer one goes on.
    pub step: usize,
    /// How much of the path has been traced, once the last step is shown.
    traced: Option<f32>,
    withheld: &'a [Pos],
}

impl ShownSearch<'_> {
    /// The run that the pane of this index shows.
    pub fn run(&self, index: usize) -> Option<ShownRun<'_>> {
        let run = self.live.results().get(index)?.as_ref().ok()?;
        Some(self.show(run))
    }

    pub fn runs(&self) -> impl Iterator<Item = ShownRun<'_>> {
        self.live.runs().map(|run| self.show(run))
    }

    /// Why some set of rules cannot search this board.
    pub fn refusal(&self) -> Option<&str> {
        let mut refusals = self
            .live
            .results()
            .iter()
            .filter_map(|run| run.as_ref().err());
        refusals.next().map(String::as_str)
    }

    fn show<'a>(&'a self, run: &'a Run) -> ShownRun<'a> {
        ShownRun::new(run, &self.playhead, self.withheld.as_deref())
    }
}

impl<'a> ShownRun<'a> {
    pub fn new(run: &'a Run, playhead: &Playhead, withheld: Option<&'a WithheldTiles>) -> Self {
        Self {
            id: run.id,
            timeline: &run.timeline,
            step: playhead.step().min(run.timeline.len()),
            traced: playhead.traced(run),
            withheld: withheld.map_or(&[], |WithheldTiles(tiles)| tiles),
        }
    }

    /// What the search knows of a tile: its scores, its parent, and whether it is closed.
    pub fn tile(&self, pos: Pos) -> Option<TileState> {
        let step = if self.withholds(pos) {
            self.step.saturating_sub(1)
        } else {
            self.step
        };
        self.timeline.tile_at(pos, step)
    }

    pub fn withholds(&self, pos: Pos) -> bool {
        self.withheld.contains(&pos)
    }

    /// Which list the tile at `pos` is on, given its [state](Self::tile), and the step that put it
    /// there.
    pub fn status(&self, pos: Pos, state: Option<TileState>) -> (ListStatus, usize) {
        match (state, self.timeline.scanned_at(pos)) {
            (Some(state), _) if state.closed => (ListStatus::Closed(state.side), state.changed_at),
            (Some(state), _) => (ListStatus::Open(state.side), state.changed_at),
            (None, Some(step)) if step <= self.step => (ListStatus::Scanned, step),
            (None, _) => (ListStatus::Unseen, 0),
        }
    }

    /// How the search ended, once its last step is shown.
    pub fn outcome(&self) -> Option<&'a Outcome> {
        self.traced.and(self.timeline.outcome())
    }

    /// The cost of a path that reaches a bone, once the last step is shown.
    pub fn cost_to_bone(&self) -> Option<Cost> {
        self.outcome()?.cost_to_bone()
    }

    /// Whether the whole path has been traced.
    pub fn is_traced(&self) -> bool {
        self.traced.is_some_and(|share| share >= 1.0)
    }

    /// As much of the path as has been traced, from the end where the search stopped.
    pub fn path(&self) -> &'a [Pos] {
        let (Some(outcome), Some(share)) = (self.outcome(), self.traced) else {
            return &[];
        };
        let path = &outcome.path;
        if self.is_traced() {
            return path;
        }
        let traced = ((path.len() as f32 * share).ceil() as usize).min(path.len());
        if self.timeline.options().backward {
            &path[..traced]
        } else {
            &path[path.len() - traced..]
        }
    }

    /// The corners of a smoothed path, once it has been traced.
    pub fn waypoints(&self) -> Option<&'a [Pos]> {
        if !self.is_traced() {
            return None;
        }
        self.outcome()?.waypoints.as_deref()
    }
}
