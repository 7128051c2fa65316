//! Running until a tile is opened or closed. The search works ahead to find that step, then plays up to it.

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
use crate::game::modes::{Mode, only_in};
use crate::game::world::{
    cursor::at_cursor,
    marks::Marks,
    playhead::Playback,
    pointer::{PickingTile, TileClicked},
    search::{ExpandTo, LAST_STEP},
    shown_search::{ShownRun, ShownSearch},
};

pub(super) fn plugin(app: &mut App) {
    let key = |milestone| at_cursor(move |pos| RunUntil(pos, milestone));
    let keys = bind("O, X", "Run until the tile pointed at is opened, closed");
    let keys = keys
        .key(&["o"], key(Milestone::Opened))
        .key(&["x"], key(Milestone::Closed));
    Keymap::add(app, "Explain tab", only_in(Mode::Explain), vec![keys]);
    app.add_observer(pick_tile.run_if(resource_exists::<Picking>))
        .add_observer(start_waiting)
        .add_observer(cancel);
    let systems = (
        search_ahead.in_set(Phase::Prepare),
        find_step.in_set(Phase::Move),
        mark_awaited.in_set(Phase::Overlay),
    );
    app.add_systems(
        Update,
        systems.distributive_run_if(resource_exists::<Awaited>),
    );
    app.redraw_while(|awaited: Option<Res<Awaited>>| awaited.is_some_and(|awaited| !awaited.found));
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Milestone {
    Opened,
    Closed,
}

impl Milestone {
    fn word(self) -> &'static str {
        if self == Self::Opened {
            "opened"
        } else {
            "closed"
        }
    }
}

/// The next click chooses the tile.
#[derive(Resource)]
pub(super) struct Picking(Milestone);

#[derive(Event, Clone, Copy)]
struct RunUntil(Pos, Milestone);

#[derive(Resource)]
struct Awaited {
    until: RunUntil,
    run: u64,
    found: bool,
}

pub(super) fn show_buttons(ui: &mut Ui, panel: &mut Panel, picking: Option<&Picking>) {
    ui.horizontal(|ui| {
        ui.label("Run until");
        for (milestone, key) in [(Milestone::Opened, 'O'), (Milestone::Closed, 'X')] {
            let (word, chosen) = (milestone.word(), picking.is_some_and(|picking| picking.0 == milestone));
            let help =
                format!("Then click a tile: the search runs until it is {word}. Or point at one and press {key}.");
            let pick = Action::new(move |world| {
                world.insert_resource(PickingTile);
                world.insert_resource(Picking(milestone));
            });
            panel.send_if(
                toggle(ui, word, chosen).on_hover_text(help).clicked(),
                if chosen { Cancel.into() } else { pick },
            );
        }
    });
}

fn pick_tile(click: On<TileClicked>, mut commands: Commands, picking: Res<Picking>) {
    // A click that misses the board leaves the choice open.
    if let TileClicked::Beside(_) = *click {
        return;
    }
    commands.trigger(Cancel);
    if let TileClicked::Left(pos) = *click {
        commands.trigger(RunUntil(pos, picking.0));
    }
}

fn cancel(_: On<Cancel>, mut commands: Commands) {
    commands.remove_resource::<PickingTile>();
    commands.remove_resource::<Picking>();
    commands.remove_resource::<Awaited>();
    commands.trigger(Playback::StopAt(None));
}

fn start_waiting(until: On<RunUntil>, mut commands: Commands, search: ShownSearch) {
    let (Some(run), step) = (search.run(0).map(|run| run.id), search.playhead.step()) else {
        return;
    };
    commands.trigger(Playback::Seek(step));
    commands.insert_resource(Awaited {
        until: *until,
        run,
        found: false,
    });
}

/// The search runs on past the step that is shown, until it meets the one awaited.
fn search_ahead(mut requests: MessageWriter<ExpandTo>, awaited: Res<Awaited>) {
    if !awaited.found {
        requests.write(ExpandTo::within_frame(LAST_STEP));
    }
}

fn find_step(
    mut commands: Commands,
    mut awaited: ResMut<Awaited>,
    search: ShownSearch,
    mut notices: ResMut<Notices>,
) {
    let is_over = awaited.found && search.playhead.stop_at().is_none();
    let Some(run) = search.runs().find(|run| run.id == awaited.run && !is_over) else {
        return commands.remove_resource::<Awaited>();
    };
    if awaited.found {
        return;
    }

    if let Some(step) = step_of(run, awaited.until) {
        commands.trigger(Playback::StopAt(Some(step)));
        commands.trigger(Playback::Play);
        awaited.found = true;
    } else if run.timeline.outcome().is_some() {
        notices.tell(format!(
            "{} is never {} in this search.",
            run.timeline.board().name(awaited.until.0),
            awaited.until.1.word()
        ));
        commands.remove_resource::<Awaited>();
    }
}

/// The next such step, or in a search that has no more of them, the first.
fn step_of(run: ShownRun, RunUntil(pos, milestone): RunUntil) -> Option<usize> {
    let mut was_open = false;
    let mut steps = run.timeline.history(pos);
    steps.retain(|(_, state)| {
        let newly = std::mem::replace(&mut was_open, !state.closed) == state.closed;
        newly && state.closed == (milestone == Milestone::Closed)
    });
    let next = steps.iter().find(|(step, _)| *step > run.step);
    next.or(steps.first().filter(|_| run.timeline.outcome().is_some()))
        .map(|(step, _)| *step)
}

fn mark_awaited(mut marks: Single<&mut Marks>, awaited: Res<Awaited>) {
    marks.highlight(awaited.until.0);
}
