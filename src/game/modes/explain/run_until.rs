//! Plays the search until a chosen tile is opened or closed, as a debugger runs to a breakpoint.
//!
//! The step at which that happens is not known beforehand. So the search first runs ahead of what
//! is shown, to find the step, and then the playhead is told to play up to it.
//!
//! Each stage has a resource that exists only during it: [`ChoosingTarget`], then [`Breakpoint`].
//! The run condition `resource_exists` switches that stage's systems on and off.

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use crate::Pos;
use crate::game::base::{
    GameAppExt, Notices, Phase,
    action::{Action, Cancel},
    gui::Panel,
    keymap::{Keymap, bind},
    widgets::toggle,
};
use crate::game::modes::mode::{Mode, only_in};
use crate::game::world::{
    cursor::at_cursor,
    marks::Marks,
    playhead::Playback,
    pointer::{PickingTile, TileClicked},
    search::{ExpandTo, LAST_STEP},
    shown_search::{ShownRun, ShownSearch},
};

pub(super) fn plugin(app: &mut App) {
    let keys = bind("O, X", "Run until the tile pointed at is opened, closed")
        .key(&["o"], run_until_at_cursor(TileChange::Opened))
        .key(&["x"], run_until_at_cursor(TileChange::Closed));
    Keymap::add(app, "Explain tab", only_in(Mode::Explain), vec![keys]);

    app.add_observer(choose_target.run_if(resource_exists::<ChoosingTarget>));
    app.add_observer(set_breakpoint);
    app.add_observer(cancel);

    let systems = (
        search_ahead.in_set(Phase::Prepare),
        play_to_breakpoint.in_set(Phase::Move),
        mark_target.in_set(Phase::Overlay),
    );
    // `run_if` would test the condition once for all three. It must be tested for each, because the
    // second may remove the resource.
    app.add_systems(
        Update,
        systems.distributive_run_if(resource_exists::<Breakpoint>),
    );
    app.redraw_while(is_searching_ahead);
}

/// What must happen to the tile for the search to pause.
#[derive(Clone, Copy, PartialEq, Eq)]
enum TileChange {
    Opened,
    Closed,
}

impl TileChange {
    fn word(self) -> &'static str {
        match self {
            Self::Opened => "opened",
            Self::Closed => "closed",
        }
    }
}

/// While this resource exists, the next click chooses the tile.
#[derive(Resource)]
pub(super) struct ChoosingTarget {
    change: TileChange,
}

/// Plays the search until this change happens to this tile.
#[derive(Event, Clone, Copy)]
struct RunUntil {
    tile: Pos,
    change: TileChange,
}

/// A [`RunUntil`] that is being carried out.
#[derive(Resource)]
struct Breakpoint {
    target: RunUntil,
    run_id: u64,
    /// Whether the step has been found, and given to the playhead.
    is_found: bool,
}

fn run_until_at_cursor(change: TileChange) -> Action {
    at_cursor(move |tile| RunUntil { tile, change })
}

pub(super) fn show_run_until_buttons(
    ui: &mut Ui,
    panel: &mut Panel,
    choosing: Option<&ChoosingTarget>,
) {
    ui.horizontal(|ui| {
        ui.label("Run until");
        for (change, key) in [(TileChange::Opened, 'O'), (TileChange::Closed, 'X')] {
            let word = change.word();
            let help = format!(
                "Then click a tile: the search runs until it is {word}. \
                 Or point at one and press {key}."
            );
            let is_selected = choosing.is_some_and(|choosing| choosing.change == change);
            let clicked = toggle(ui, word, is_selected).on_hover_text(help).clicked();
            if is_selected {
                panel.send_if(clicked, Cancel);
            } else {
                panel.send_if(clicked, start_choosing(change));
            }
        }
    });
}

fn start_choosing(change: TileChange) -> Action {
    Action::new(move |world| {
        // This keeps the click from building a wall.
        world.insert_resource(PickingTile);
        world.insert_resource(ChoosingTarget { change });
    })
}

fn choose_target(click: On<TileClicked>, mut commands: Commands, choosing: Res<ChoosingTarget>) {
    // After a click that misses the board, the player may try again.
    if let TileClicked::Beside(_) = *click {
        return;
    }
    commands.trigger(Cancel);
    if let TileClicked::Left(tile) = *click {
        let change = choosing.change;
        commands.trigger(RunUntil { tile, change });
    }
}

fn cancel(_: On<Cancel>, mut commands: Commands) {
    commands.remove_resource::<PickingTile>();
    commands.remove_resource::<ChoosingTarget>();
    commands.remove_resource::<Breakpoint>();
    commands.trigger(Playback::StopAt(None));
}

fn set_breakpoint(target: On<RunUntil>, mut commands: Commands, search: ShownSearch) {
    let Some(run) = search.run(0) else {
        return;
    };
    // The playhead waits where it is, or it might pass the step before that has been found.
    commands.trigger(Playback::Seek(search.playhead.step()));
    commands.insert_resource(Breakpoint {
        target: *target,
        run_id: run.id,
        is_found: false,
    });
}

fn is_searching_ahead(breakpoint: Option<Res<Breakpoint>>) -> bool {
    breakpoint.is_some_and(|breakpoint| !breakpoint.is_found)
}

fn search_ahead(mut requests: MessageWriter<ExpandTo>, breakpoint: Res<Breakpoint>) {
    if !breakpoint.is_found {
        requests.write(ExpandTo::within_frame(LAST_STEP));
    }
}

/// Starts the playhead once the step is known, and removes the breakpoint once it has done its job.
fn play_to_breakpoint(
    mut commands: Commands,
    mut breakpoint: ResMut<Breakpoint>,
    mut notices: ResMut<Notices>,
    search: ShownSearch,
) {
    let Some(run) = search.runs().find(|run| run.id == breakpoint.run_id) else {
        // An edit has replaced the search.
        commands.remove_resource::<Breakpoint>();
        return;
    };
    if breakpoint.is_found {
        // The playhead forgets its stop when it gets there, or when the player moves it.
        if search.playhead.stop_at().is_none() {
            commands.remove_resource::<Breakpoint>();
        }
        return;
    }

    let target = breakpoint.target;
    if let Some(step) = step_to_stop_at(run, target) {
        commands.trigger(Playback::StopAt(Some(step)));
        commands.trigger(Playback::Play);
        breakpoint.is_found = true;
    } else if run.timeline.outcome().is_some() {
        let name = run.timeline.board().name(target.tile);
        let word = target.change.word();
        notices.tell(format!("{name} is never {word} in this search."));
        commands.remove_resource::<Breakpoint>();
    }
}

/// The next step at which the change happens. If the search has ended with no more of them, it is
/// the first one, and the playhead goes back.
fn step_to_stop_at(run: ShownRun, target: RunUntil) -> Option<usize> {
    let steps = steps_with_change(run, target);
    if let Some(&next) = steps.iter().find(|&&step| step > run.step) {
        Some(next)
    } else if run.timeline.outcome().is_some() {
        steps.first().copied()
    } else {
        None
    }
}

/// Every step so far at which the change happened. A tile that is reopened has several.
fn steps_with_change(run: ShownRun, target: RunUntil) -> Vec<usize> {
    let mut steps = Vec::new();
    let mut was_open = false;
    for (step, state) in run.timeline.history(target.tile) {
        let is_open = !state.closed;
        // The history also has the steps that only lowered an open tile's G.
        let happened = match target.change {
            TileChange::Opened => is_open && !was_open,
            TileChange::Closed => was_open && !is_open,
        };
        if happened {
            steps.push(step);
        }
        was_open = is_open;
    }
    steps
}

fn mark_target(mut marks: Single<&mut Marks>, breakpoint: Res<Breakpoint>) {
    marks.highlight(breakpoint.target.tile);
}
