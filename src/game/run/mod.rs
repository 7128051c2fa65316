//! The searches of the player's board: started after each edit, and shown a step at a time.

mod compare;
mod lane;
mod pace;
mod transport;
mod truth;
mod walker;

use std::time::{Duration, Instant};

use bevy::prelude::*;

pub(super) use self::{
    compare::Rivals,
    lane::{Errand, Lane, Progress},
    pace::Pace,
    transport::{Milestone, Transport},
    truth::{Truth, TruthOverlay},
    walker::{Facing, Mood, STROLL, Walker},
};
use super::{
    Phase,
    edit::{Document, Hand},
    job,
    store::Settings,
    tab::{Tab, document_shown},
};
use crate::{Algorithm, Pos};

/// How long a frame may spend searching ahead.
const RECORDING_BUDGET: Duration = Duration::from_millis(4);
/// How long the cat enjoys one bone before it looks for the next, in seconds.
const SNACK: f32 = 1.2;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Runs>().init_resource::<Rivals>().init_resource::<TruthOverlay>();
    let systems = (
        drop_outdated_searches,
        start_searches,
        search_ahead,
        transport::obey_transport,
        // Again, so that a restart never shows a frame with no search.
        start_searches,
        advance_searches,
        move_cats,
        truth::work_out_truth,
    );
    app.add_systems(Update, systems.chain().in_set(Phase::Search).run_if(document_shown));
}

/// One search, or two side by side, and the step that is shown.
#[derive(Resource)]
pub(super) struct Runs {
    /// Empty between an edit and the search that follows it.
    pub lanes: Vec<Lane>,
    pub step: usize,
    pub playing: bool,
    /// The player's choice; without one the pace suits the board.
    pub chosen_pace: Option<Pace>,
    /// What the next search is for, if not the whole board from its start.
    pub errand: Option<Errand>,
    /// Play stops when this comes about.
    pub until: Option<(Pos, Milestone)>,
    /// Follow the search to its end as fast as it is recorded.
    skipping: bool,
    /// The part of a step that time has paid for.
    credit: f64,
}

impl Default for Runs {
    fn default() -> Self {
        Self {
            lanes: Vec::new(),
            step: 0,
            playing: true,
            chosen_pace: None,
            errand: None,
            until: None,
            skipping: false,
            credit: 0.0,
        }
    }
}

impl Runs {
    /// Forgets the searches. The next one runs `errand`, or else starts from the board's own cat.
    pub fn clear(&mut self, errand: Option<Errand>) {
        self.lanes.clear();
        (self.step, self.credit, self.errand, self.until, self.skipping) = (0, 0.0, errand, None, false);
    }

    pub fn pace(&self, document: &Document) -> Pace {
        self.chosen_pace.unwrap_or_else(|| Pace::suiting(document.board()))
    }

    /// The last step that can be shown so far.
    pub fn last_step(&self) -> usize {
        let unfinished = self.lanes.iter().filter(|lane| !lane.is_recorded()).map(Lane::recorded).min();
        unfinished.or_else(|| self.lanes.iter().map(Lane::recorded).max()).unwrap_or(0)
    }

    pub fn is_recorded(&self) -> bool {
        self.lanes.iter().all(Lane::is_recorded)
    }

    /// Where the cat stands now.
    pub fn cat_tile(&self) -> Option<Pos> {
        self.lanes.first().map(|lane| lane.cat.tile()).or(self.errand.as_ref().map(|errand| errand.from))
    }

    /// What a lone cat that has set out, and not yet arrived, would go on to do from where it is.
    pub fn interrupted_errand(&self) -> Option<Errand> {
        let [lane] = &self.lanes[..] else { return self.errand.clone() };
        let under_way = !matches!(lane.progress, Progress::Resting(_))
            && (lane.progress == Progress::Walking || self.errand.is_some());
        under_way.then(|| Errand { from: lane.cat.tile(), bones: lane.errand.bones.clone() })
    }

    /// The lone cat's next errand, once it has a bone and there are more.
    pub fn next_errand(&self) -> Option<Errand> {
        let [lane] = &self.lanes[..] else { return None };
        let from = lane.fetched().filter(|_| lane.errand.bones.len() > 1)?;
        Some(Errand { from, bones: lane.errand.bones.iter().copied().filter(|&bone| bone != from).collect() })
    }

    /// Whether there is nothing more to see.
    pub fn is_over(&self) -> bool {
        let ended = |lane: &Lane| matches!(lane.progress, Progress::Resting(_)) || lane.refusal().is_some();
        self.lanes.iter().all(ended) && self.next_errand().is_none()
    }

    /// Whether the next frame will differ by more than the cat's idling.
    pub fn is_busy(&self) -> bool {
        let lively = |lane: &Lane| match lane.progress {
            Progress::Tracing(share) => share < 1.0,
            Progress::Resting(seconds) => self.playing && seconds < 2.0 * SNACK,
            Progress::Searching | Progress::Walking => false,
        };
        (self.playing && !self.is_over()) || self.lanes.iter().any(|lane| lane.is_working() || lively(lane))
    }

    pub fn seek(&mut self, step: usize) {
        self.step = step.min(self.last_step());
        for lane in &mut self.lanes {
            lane.show_step(self.step);
        }
    }
}

fn drop_outdated_searches(mut runs: ResMut<Runs>, rivals: Res<Rivals>, tab: Res<Tab>) {
    let rested = runs.lanes.first().is_some_and(|lane| matches!(lane.progress, Progress::Resting(SNACK..)));
    if (!runs.lanes.is_empty() && runs.lanes.len() != tab.board_count())
        || (*tab == Tab::Compare && rivals.is_changed())
    {
        runs.clear(None);
    } else if let Some(errand) = runs.next_errand().filter(|_| rested) {
        runs.clear(Some(errand));
    }
}

fn start_searches(
    mut runs: ResMut<Runs>,
    document: Res<Document>,
    hand: Res<Hand>,
    rivals: Res<Rivals>,
    tab: Res<Tab>,
) {
    let wanted = tab.board_count();
    let board = document.board();
    // On a big board, `doors` takes too long to start for it to follow a drag.
    let follows = runs.pace(&document) == Pace::Instant
        && (document.options().algorithm != Algorithm::Doors || job::is_small(board));
    let waits = hand.is_drawing() && !follows;
    if runs.lanes.is_empty() && !waits && !board.bones().is_empty() {
        let Some(from) = board.cat() else { return };
        let errand = runs.errand.clone().unwrap_or_else(|| Errand { from, bones: board.bones().to_vec() });
        let options =
            |side| if wanted == 2 { rivals.options(side, document.options()) } else { document.options().clone() };
        runs.lanes = (0..wanted).map(|side| Lane::new(board, errand.clone(), &options(side))).collect();
    }
}

fn search_ahead(mut runs: ResMut<Runs>) {
    let share = RECORDING_BUDGET / runs.lanes.len().max(1) as u32;
    for lane in &mut runs.lanes {
        lane.record_until(Instant::now() + share);
    }
}

/// The frame's length in seconds, cut short after a stall or a sleep so that nothing leaps.
pub(super) fn frame_seconds(time: &Time) -> f32 {
    time.delta_secs().min(0.15)
}

fn advance_searches(mut runs: ResMut<Runs>, document: Res<Document>, time: Res<Time>, hand: Res<Hand>) {
    let runs = &mut *runs;
    let pace = runs.pace(&document);
    let follows_edit = pace == Pace::Instant && hand.is_drawing();
    let steps = match pace {
        _ if runs.lanes.is_empty() => return,
        _ if runs.skipping || follows_edit => usize::MAX,
        _ if !runs.playing => 0,
        Pace::Instant => usize::MAX,
        Pace::PerFrame(steps) => steps as usize,
        Pace::PerSecond(rate) => {
            runs.credit += rate * f64::from(frame_seconds(&time));
            let steps = runs.credit.floor();
            runs.credit -= steps;
            steps as usize
        }
    };
    let mut target = runs.step.saturating_add(steps);
    if let Some(stop) = runs.milestone_step().filter(|&stop| stop <= target) {
        (target, runs.playing, runs.until) = (stop, false, None);
    }
    runs.seek(target);
    if steps == usize::MAX {
        runs.lanes.iter_mut().for_each(|lane| lane.trace(f32::MAX));
    }
    runs.skipping &= !runs.is_recorded();
}

fn move_cats(mut runs: ResMut<Runs>, hand: Res<Hand>, settings: Res<Settings>, time: Res<Time>) {
    if hand.is_drawing() {
        return;
    }
    let (seconds, playing) = (frame_seconds(&time), runs.playing);
    for lane in &mut runs.lanes {
        lane.second_guess();
        lane.trace(if settings.reduced_motion { f32::MAX } else { seconds });
        if playing {
            let leaps = settings.reduced_motion && lane.progress == Progress::Walking;
            lane.walk(if leaps { 1000.0 } else { seconds });
        }
    }
}
