//! Step 2: run the search, a little each frame.
//!
//! A system must return before its frame can be drawn, so a search that is to be watched cannot
//! be a loop inside one. Its open and closed lists live in the [`LiveSearch`] resource instead.
//! Each frame the playhead asks for the next step, and [`expand_search`] takes it.
//!
//! The step itself is textbook A*, in `src/search/astar.rs`: take the open tile with the lowest F,
//! close it, and open its neighbours. A [`Timeline`] runs that code and records what each step
//! changed, so that the player can rewind.

use std::time::Duration;

use bevy::{platform::time::Instant, prelude::*};

use super::{
    finders::{Finders, prepare_finders},
    map::TileMap,
    shown_map::players_map_shown,
};
use crate::game::base::{Phase, task::is_small, unique_id};
use crate::{Board, Pos, search::Timeline};

/// How long a frame may spend searching. Only a skip or a seek on a big board needs it all.
const FRAME_BUDGET: Duration = Duration::from_millis(4);
/// Stands for the last step, whichever that turns out to be.
pub const LAST_STEP: usize = usize::MAX;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<LiveSearch>();
    app.add_message::<ExpandTo>();
    app.add_observer(restart_search);
    app.add_observer(show_search);
    app.add_systems(
        Update,
        (start_search.run_if(players_map_shown), expand_search)
            .chain()
            .after(prepare_finders)
            .in_set(Phase::Search),
    );
}

/// The search that is under way. It knows nothing of which step is shown, or of the cat.
#[derive(Resource, Default)]
pub struct LiveSearch {
    /// A search for each set of rules, or why those rules cannot search this board. There is one,
    /// except in the Compare tab, and none between an edit and the next search.
    runs: Vec<Result<Run, String>>,
    /// What to search between, if not the board's own start and bones.
    endpoints: Option<Endpoints>,
}

/// One search of the board, from its first step to its last.
pub struct Run {
    /// No other run has this number, so other resources use it to keep notes on this one.
    pub id: u64,
    /// The open and closed lists, with a record of the steps so far.
    pub timeline: Timeline,
}

/// Where a search starts, and the bones that it looks for.
#[derive(Clone)]
pub struct Endpoints {
    pub from: Pos,
    pub bones: Vec<Pos>,
}

/// Asks the search to go on until it has taken this many steps. After a rewind it has already
/// taken them, and there is nothing to do.
#[derive(Message)]
pub struct ExpandTo {
    pub step: usize,
    /// The most time to spend on it.
    pub budget: Duration,
}

/// Forgets the search. The next one is between these endpoints, or else the board's own.
#[derive(Event, Clone)]
pub struct RestartSearch(pub Option<Endpoints>);

/// Runs a mode's own search. Trigger [`RestartSearch`] first, to forget the one before.
#[derive(Event)]
pub struct ShowSearch(Option<Timeline>);

/// Starts a search whenever there is none: at first, and after each edit. Only its start is open.
pub(super) fn start_search(
    mut search: ResMut<LiveSearch>,
    finders: Res<Finders>,
    map: Res<TileMap>,
) {
    if !search.runs.is_empty() || !finders.are_ready() {
        return;
    }
    let Some(Endpoints { from, bones }) = search.endpoints_on(&map.board) else {
        return;
    };
    for finder in finders.each(&map.board) {
        let timeline = finder.and_then(|finder| Timeline::with_finder(finder, from, &bones));
        search.runs.push(
            timeline
                .map(Run::new)
                .map_err(|error| error.in_game_words()),
        );
    }
}

/// Takes the expansions that were asked for in this frame. At one a frame, that is exactly one.
pub(super) fn expand_search(mut search: ResMut<LiveSearch>, mut requests: MessageReader<ExpandTo>) {
    let run_count = search.runs.len() as u32;
    for request in requests.read() {
        for run in search.runs.iter_mut().flatten() {
            run.expand_to(request.step, request.budget / run_count);
        }
    }
}

fn restart_search(restart: On<RestartSearch>, mut search: ResMut<LiveSearch>) {
    let RestartSearch(endpoints) = restart.event();
    search.restart(endpoints.clone());
}

fn show_search(mut show: On<ShowSearch>, mut search: ResMut<LiveSearch>) {
    // An observer only borrows its event, so the timeline has to be taken out of it.
    let ShowSearch(timeline) = show.event_mut();
    if let Some(timeline) = timeline.take() {
        search.runs = vec![Ok(Run::new(timeline))];
    }
}

impl Run {
    fn new(timeline: Timeline) -> Self {
        Self {
            id: unique_id(),
            timeline,
        }
    }

    /// Expands tiles until the search has taken `step` steps, or has ended, or is out of time.
    fn expand_to(&mut self, step: usize, budget: Duration) {
        let deadline = Instant::now() + budget;
        // The clock is read only between batches, so a short search of a small board looks the
        // same on any machine.
        let batch = if is_small(self.timeline.board()) {
            1024
        } else {
            64
        };
        loop {
            let missing = step.saturating_sub(self.timeline.len());
            // Here tiles are closed: each step closes one, and opens its neighbours.
            let taken = self.timeline.record(missing.min(batch));
            if taken == 0 || Instant::now() >= deadline {
                break;
            }
        }
    }

    pub fn has_ended(&self) -> bool {
        self.timeline.outcome().is_some()
    }
}

impl LiveSearch {
    pub(super) fn restart(&mut self, endpoints: Option<Endpoints>) {
        self.runs.clear();
        self.endpoints = endpoints;
    }

    /// Every search, and every refusal to search.
    pub fn results(&self) -> &[Result<Run, String>] {
        &self.runs
    }

    pub fn runs(&self) -> impl Iterator<Item = &Run> {
        self.runs.iter().flatten()
    }

    /// The endpoints that were asked for in place of the board's own.
    pub fn endpoints(&self) -> Option<&Endpoints> {
        self.endpoints.as_ref()
    }

    fn endpoints_on(&self, board: &Board) -> Option<Endpoints> {
        if self.endpoints.is_some() {
            return self.endpoints.clone();
        }
        let from = board.cat()?;
        let bones = board.bones().to_vec();
        (!bones.is_empty()).then_some(Endpoints { from, bones })
    }

    /// The last step that every search has either taken or ended before.
    pub fn steps_taken(&self) -> usize {
        let steps = |run: &Run| run.timeline.len();
        let slowest = self.runs().filter(|run| !run.has_ended()).map(steps).min();
        let longest = self.runs().map(steps).max();
        slowest.or(longest).unwrap_or(0)
    }
}

impl ExpandTo {
    /// As many of these steps as fit into one frame.
    pub fn within_frame(step: usize) -> Self {
        Self {
            step,
            budget: FRAME_BUDGET,
        }
    }
}

impl ShowSearch {
    pub fn new(timeline: Timeline) -> Self {
        Self(Some(timeline))
    }
}
