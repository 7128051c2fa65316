//! Which step of the search is on the screen: play, pause, step and seek.
//!
//! Each frame the playhead works out which step it wants, asks the search to get that far, and
//! then moves as far as the search has got. After the last step it traces the path back.

use std::collections::HashMap;

use bevy::prelude::*;

use super::{
    drawing::Drawing,
    pace::{ChosenPace, Pace},
    search::{ExpandTo, LAST_STEP, LiveSearch, RestartSearch, Run, expand_search, start_search},
    shown_map::ShownMap,
};
use crate::Pos;
use crate::game::base::{GameAppExt, Phase, Settings};

/// However long the path, tracing it takes no more seconds than this.
const LONGEST_TRACE: f32 = 1.5;
const TRACED_TILES_A_SECOND: f32 = 9.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Playhead>();
    app.add_observer(control_playback);
    app.add_observer(rewind);
    app.add_systems(
        Update,
        (
            ask_for_steps.after(start_search).before(expand_search),
            (follow_search, trace_paths).chain().after(expand_search),
        )
            .in_set(Phase::Search),
    );
    app.redraw_while(is_moving);
}

/// One playhead moves all the runs of the search together.
#[derive(Resource, Default)]
pub struct Playhead {
    /// The number of expansions shown.
    step: usize,
    paused: bool,
    /// The step that it is heading for in this frame.
    wanted: usize,
    /// A step to go to at once, whatever the pace.
    seeking: Option<usize>,
    /// A step to pause at.
    stop_at: Option<usize>,
    /// The fraction of a step that is left over from the last frame's time.
    part_step: f64,
    /// How much of each run's path has been traced, from 0 to 1, by the run's id. A run is here
    /// only while its last step is shown.
    traced: HashMap<u64, f32>,
}

#[derive(Event, Clone, Copy, Debug)]
pub enum Playback {
    Play,
    Pause,
    /// Plays or pauses from the step shown, giving up any seek.
    Toggle,
    Forward,
    Back,
    /// Goes to this step, and pauses there.
    Seek(usize),
    SkipToEnd,
    /// Sets or clears a step to pause at.
    StopAt(Option<usize>),
}

fn control_playback(
    request: On<Playback>,
    mut playhead: ResMut<Playhead>,
    search: Res<LiveSearch>,
) {
    // Two presses may come in one frame, so the second counts on from where the first is going.
    let step = match playhead.seeking {
        Some(step) if step != LAST_STEP => step,
        _ => playhead.step,
    };
    match *request {
        Playback::Play => playhead.paused = false,
        Playback::Pause => playhead.paused = true,
        Playback::Toggle => {
            playhead.paused = !playhead.paused;
            playhead.seeking = None;
        }
        // Past the last step comes the walk.
        Playback::Forward if playhead.is_at_end(&search) => playhead.paused = false,
        Playback::Forward => playhead.pause_at(step + 1),
        Playback::Back => playhead.pause_at(step.saturating_sub(1)),
        Playback::Seek(step) => playhead.pause_at(step),
        Playback::SkipToEnd => {
            playhead.pause_at(LAST_STEP);
            playhead.paused = false;
        }
        Playback::StopAt(step) => playhead.stop_at = step,
    }
}

/// A new search is shown from its start.
fn rewind(_: On<RestartSearch>, mut playhead: ResMut<Playhead>) {
    *playhead = Playhead {
        paused: playhead.paused,
        ..default()
    };
}

/// Asks for this frame's steps: exactly one at [`Pace::EveryFrame`], and otherwise as many as
/// the time since the last frame allows.
pub(super) fn ask_for_steps(
    mut playhead: ResMut<Playhead>,
    mut requests: MessageWriter<ExpandTo>,
    search: Res<LiveSearch>,
    pace: Res<ChosenPace>,
    drawing: Option<Res<Drawing>>,
    map: ShownMap,
    time: Res<Time>,
) {
    if search.results().is_empty() {
        return;
    }
    let playing = playhead.is_playing();
    let steps = match pace.on(map.board()) {
        Pace::Instant if playing || drawing.is_some() => LAST_STEP,
        Pace::EveryFrame if playing => 1,
        Pace::PerSecond(rate) if playing => {
            let steps = playhead.part_step + rate * time.delta_secs_f64();
            playhead.part_step = steps.fract();
            steps as usize
        }
        _ => 0,
    };
    let wanted = playhead
        .seeking
        .unwrap_or(playhead.step.saturating_add(steps));
    playhead.wanted = wanted.min(playhead.stop_at.unwrap_or(LAST_STEP));
    requests.write(ExpandTo::within_frame(playhead.wanted));
}

/// Moves to the step wanted, or as near to it as the search has got.
fn follow_search(mut playhead: ResMut<Playhead>, search: Res<LiveSearch>) {
    if search.results().is_empty() {
        return;
    }
    playhead.step = playhead.wanted.min(search.steps_taken());
    if playhead.step == playhead.wanted || search.runs().all(Run::has_ended) {
        playhead.seeking = None;
    }
    if playhead.stop_at == Some(playhead.step) {
        playhead.stop_at = None;
        playhead.paused = true;
    }
}

/// Once a run's last step is shown, its path lights up tile by tile, back to the start.
fn trace_paths(
    mut playhead: ResMut<Playhead>,
    search: Res<LiveSearch>,
    settings: Res<Settings>,
    time: Res<Time>,
) {
    let skips_trace = playhead.wanted == LAST_STEP || settings.reduced_motion;
    for run in search.runs() {
        match run.timeline.outcome() {
            Some(outcome) if playhead.step >= run.timeline.len() => {
                let traced = playhead.traced.entry(run.id).or_insert(0.0);
                *traced = if skips_trace || outcome.path.is_empty() {
                    1.0
                } else {
                    (*traced + time.delta_secs() / trace_seconds(&outcome.path)).min(1.0)
                };
            }
            _ => {
                playhead.traced.remove(&run.id);
            }
        }
    }
}

/// How long it takes to trace `path`.
pub fn trace_seconds(path: &[Pos]) -> f32 {
    (path.len() as f32 / TRACED_TILES_A_SECOND).min(LONGEST_TRACE)
}

/// Whether the next frame will show more than this one.
fn is_moving(playhead: Res<Playhead>, search: Res<LiveSearch>) -> bool {
    let must_go_back = playhead.stop_at.is_some_and(|stop| stop < playhead.step);
    must_go_back
        || search.runs().any(|run| match playhead.traced(run) {
            Some(share) => share < 1.0,
            None => playhead.is_playing() || playhead.seeking.is_some(),
        })
}

impl Playhead {
    /// A playhead at the first step, playing or not.
    pub fn new(paused: bool) -> Self {
        Self {
            paused,
            ..default()
        }
    }

    pub fn step(&self) -> usize {
        self.step
    }

    pub fn is_playing(&self) -> bool {
        !self.paused
    }

    /// The step that it will pause at.
    pub fn stop_at(&self) -> Option<usize> {
        self.stop_at
    }

    /// How much of the run's path has been traced, from 0 to 1. It is `None` until the last step is
    /// shown.
    pub fn traced(&self, run: &Run) -> Option<f32> {
        self.traced.get(&run.id).copied()
    }

    fn is_at_end(&self, search: &LiveSearch) -> bool {
        search.runs().next().is_some() && search.runs().all(|run| self.traced(run).is_some())
    }

    fn pause_at(&mut self, step: usize) {
        self.seeking = Some(step);
        self.paused = true;
        self.stop_at = None;
    }
}
