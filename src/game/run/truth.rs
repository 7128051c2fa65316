//! H set against the true remaining cost.

use std::sync::Arc;

use bevy::prelude::*;

use super::Runs;
use crate::{
    Cost, Options, Pos,
    game::{job::Job, tab::Tab},
    search::{TrueCosts, estimate},
};

pub(in crate::game) struct Truth {
    costs: TrueCosts,
    options: Options,
    goals: Vec<Pos>,
}

impl Truth {
    /// H at `pos`, and the true cost from there, if there is a way.
    pub fn at(&self, pos: Pos) -> Option<(Cost, Cost)> {
        self.costs.get(pos).map(|truth| (estimate(&self.options, pos, &self.goals), truth))
    }

    pub fn overestimates(&self, pos: Pos) -> bool {
        self.at(pos).is_some_and(|(guess, truth)| guess > truth)
    }
}

/// The overlay's switch, and its numbers for the lane with this id.
#[derive(Resource, Default)]
pub(in crate::game) struct TruthOverlay {
    pub wanted: bool,
    job: Option<(u64, Job<Truth>)>,
}

impl TruthOverlay {
    pub fn get(&self) -> Option<&Truth> {
        self.job.as_ref()?.1.get()
    }

    pub fn is_working(&self) -> bool {
        self.job.is_some() && self.get().is_none()
    }
}

pub(super) fn work_out_truth(mut overlay: ResMut<TruthOverlay>, runs: Res<Runs>, tab: Res<Tab>) {
    let lane = runs.lanes.first().filter(|_| overlay.wanted && *tab == Tab::Explain);
    let Some((lane, timeline)) = lane.and_then(|lane| Some((lane, lane.timeline()?))) else {
        overlay.job = None;
        return;
    };
    // One flood at a time: a drag at instant speed makes a new lane every frame.
    if !overlay.is_working() && overlay.job.as_ref().is_none_or(|(id, _)| *id != lane.id) {
        let (board, options) = (Arc::clone(timeline.board()), timeline.options().clone());
        let goals = if options.backward { vec![timeline.from()] } else { timeline.to().to_vec() };
        let job = Job::sized_for(timeline.board(), move |_| Truth {
            costs: TrueCosts::new(&board, &goals, &options),
            options,
            goals,
        });
        overlay.job = Some((lane.id, job));
    }
    if let Some((_, job)) = &mut overlay.job {
        job.poll();
    }
}
