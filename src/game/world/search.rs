//! Step 2: run the search, a little each frame.
//!
//! A system must return before its frame can be drawn, so a search that is to be watched cannot be a loop inside one.
//! Its open and closed lists live in a resource instead, and [`take_steps`] asks for the next expansion.
//!
//! The search is the library's own [`PathFinder`]. A [`Timeline`] listens to [`PathFinder::watch`] and keeps what it
//! hears, so that the player can rewind.

use std::time::Duration;

use super::{finders::PreparedFinders, prelude::*};
use crate::{PathFinder, search::Timeline};

/// How long a frame may spend searching. Only a skip or a seek on a big board needs it all.
pub const BUDGET: Duration = Duration::from_millis(4);
/// Stands for the last step, whichever that turns out to be.
pub const END: usize = usize::MAX;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<LiveSearch>()
        .init_resource::<PreparedFinders>();
    let systems = (
        start_search.run_if(players_map_shown),
        take_steps,
        trace_paths,
        second_guess.run_if(players_map_shown),
    );
    app.add_systems(Update, systems.chain().in_set(Phase::Search));
    app.stay_awake_while(|search: Res<LiveSearch>, finders: Res<PreparedFinders>| {
        search.is_busy() || finders.is_working()
    });
}

/// The search on screen, in every mode, and the one playhead that moves it.
#[derive(Resource)]
pub struct LiveSearch {
    /// One for each pane, or why its rules cannot search this board. Empty between an edit and the next search.
    pub runs: Vec<Result<Run, String>>,
    /// The number of expansions shown.
    pub step: usize,
    pub playing: bool,
    /// Without one, the pace suits the board.
    pub chosen_pace: Option<Pace>,
    /// A step to go to at once, whatever the pace.
    pub seeking: Option<usize>,
    /// A step to pause at.
    pub stop_at: Option<usize>,
    /// What the search is for, if not the whole board from its start.
    pub errand: Option<Errand>,
    /// The part of a step that time has paid for.
    credit: f64,
}

/// Where a cat sets out from, and the bones that it still wants.
#[derive(Clone)]
pub struct Errand {
    pub from: Pos,
    pub bones: Vec<Pos>,
}

/// While this resource exists, each of these rules searches in a pane of its own, in place of the map's.
#[derive(Resource, Default, PartialEq)]
pub struct Contestants(pub Vec<Options>);

/// Starts a search whenever there is none: at first, and after each edit. Only its starting tile is open.
fn start_search(
    mut search: ResMut<LiveSearch>,
    mut prepared: ResMut<PreparedFinders>,
    mut notices: ResMut<Notices>,
    contestants: Option<Res<Contestants>>,
    map: Res<TileMap>,
    hand: Res<Hand>,
) {
    let rules = contestants
        .as_ref()
        .map_or(std::slice::from_ref(&map.options), |contestants| {
            &contestants.0
        });
    let starts_at_once =
        is_small(&map.board) || rules.iter().all(|rules| rules.for_tables().is_none());
    let follows_drag = search.pace(&map.board) == Pace::Instant && starts_at_once;
    let waits = hand.is_drawing() && !follows_drag;
    prepared.prepare(&map.board, if waits { &[] } else { rules }, &mut notices);
    if !search.runs.is_empty() || waits || prepared.is_working() {
        return;
    }
    let (from, bones) = match (&search.errand, map.board.cat()) {
        (Some(errand), _) => (errand.from, &errand.bones[..]),
        (None, Some(cat)) if !map.board.bones().is_empty() => (cat, map.board.bones()),
        _ => return,
    };
    let start = |rules| {
        let finder = prepared
            .get(rules)
            .unwrap_or_else(|| PathFinder::new(map.board.clone(), rules))?;
        Timeline::of(finder, from, bones).map(Run::new)
    };
    search.runs = rules
        .iter()
        .map(|rules| start(rules).map_err(|error| error.to_string()))
        .collect();
}

/// Takes this frame's expansions: exactly one at [`Pace::EveryFrame`], and otherwise as many as the clock has earned.
fn take_steps(mut search: ResMut<LiveSearch>, map: ShownMap, hand: Res<Hand>, time: Res<Time>) {
    let due = match search.pace(map.board()) {
        _ if search.runs.is_empty() => return,
        Pace::Instant if search.playing || hand.is_drawing() => END,
        Pace::EveryFrame if search.playing => 1,
        Pace::PerSecond(rate) if search.playing => {
            let earned = search.credit + rate * time.delta_secs_f64();
            search.credit = earned.fract();
            earned as usize
        }
        _ => 0,
    };
    let wanted = search
        .seeking
        .unwrap_or(search.step.saturating_add(due))
        .min(search.stop_at.unwrap_or(END));

    // Here the search runs. After a rewind it has nothing to do, until the playhead passes what it has recorded.
    let share = BUDGET / search.runs.len() as u32;
    search
        .runs
        .iter_mut()
        .flatten()
        .for_each(|run| run.expand_to(wanted, Instant::now() + share));

    let step = wanted.min(search.steps_taken());
    search.step = step;
    search
        .runs
        .iter_mut()
        .flatten()
        .for_each(|run| run.show(step, wanted == END));
    if step == wanted || search.runs().all(Run::has_ended) {
        search.seeking = None;
    }
    if search.stop_at.take_if(|stop| *stop == step).is_some() {
        search.playing = false;
    }
}

/// Once a search has ended, its path lights up tile by tile, following the parents back to the start.
fn trace_paths(mut search: ResMut<LiveSearch>, settings: Res<Settings>, time: Res<Time>) {
    let seconds = if settings.reduced_motion {
        f32::MAX
    } else {
        time.delta_secs()
    };
    search
        .runs
        .iter_mut()
        .flatten()
        .for_each(|run| run.trace(seconds));
}

fn second_guess(mut search: ResMut<LiveSearch>, mut notices: ResMut<Notices>, hand: Res<Hand>) {
    if !hand.is_drawing() {
        search
            .runs
            .iter_mut()
            .flatten()
            .for_each(|run| run.look_for_cheaper(&mut notices));
    }
}

impl Default for LiveSearch {
    fn default() -> Self {
        let (runs, step, chosen_pace, seeking, stop_at, errand, credit) = default();
        Self {
            runs,
            step,
            playing: true,
            chosen_pace,
            seeking,
            stop_at,
            errand,
            credit,
        }
    }
}

impl LiveSearch {
    /// Forgets the search. The next one runs `errand`, or else starts from the board's own cat.
    pub fn clear(&mut self, errand: Option<Errand>) {
        *self = Self {
            errand,
            playing: self.playing,
            chosen_pace: self.chosen_pace,
            ..default()
        };
    }

    /// Shows a mode's own search from its start, or none.
    pub fn replace(&mut self, timeline: Option<Timeline>) {
        self.clear(None);
        self.runs
            .extend(timeline.map(|timeline| Ok(Run::new(timeline))));
    }

    pub fn run(&self, pane: usize) -> Option<&Run> {
        self.runs.get(pane)?.as_ref().ok()
    }

    pub fn runs(&self) -> impl Iterator<Item = &Run> {
        self.runs.iter().flatten()
    }

    /// Why some pane's rules cannot search this board.
    pub fn refusal(&self) -> Option<&str> {
        self.runs
            .iter()
            .find_map(|run| run.as_ref().err())
            .map(String::as_str)
    }

    /// The last step that every search has either taken or ended before.
    pub fn steps_taken(&self) -> usize {
        let taken = |run: &Run| run.timeline.len();
        self.runs()
            .filter(|run| !run.has_ended())
            .map(taken)
            .min()
            .or(self.runs().map(taken).max())
            .unwrap_or(0)
    }

    /// A lone cat's next errand, once it has a bone and there are more.
    pub fn next_errand(&self) -> Option<Errand> {
        let [Ok(run)] = &self.runs[..] else {
            return None;
        };
        let from = run.arrived_at()?;
        let bones: Vec<_> = run
            .timeline
            .to()
            .iter()
            .copied()
            .filter(|&bone| !run.has_fetched(bone))
            .collect();
        (!bones.is_empty()).then_some(Errand { from, bones })
    }

    /// Whether there is nothing more to see.
    pub fn is_over(&self) -> bool {
        self.runs()
            .all(|run| matches!(run.progress, Progress::Resting(_)))
            && self.next_errand().is_none()
    }

    fn is_busy(&self) -> bool {
        self.runs().any(|run| {
            run.is_tracing()
                || run.is_thinking()
                || (run.progress == Progress::Searching && (self.playing || self.seeking.is_some()))
        })
    }
}
