//! Opens the window, and lets the game doze when nothing moves.

use std::{env, time::Duration};

use bevy::{
    prelude::*,
    window::{WindowEvent, WindowResizeConstraints},
    winit::{UpdateMode, WinitSettings},
};
use bevy_egui::{EguiInput, EguiPreUpdateSet, egui};

use super::{
    Phase,
    action::Action,
    edit::Document,
    engine::{self, Failure},
    files::{Files, settle},
    probe,
    run::Runs,
    tab::Tab,
    ui::Notices,
    view::{self, Stage},
};
use crate::cli::Launch;

/// Often enough for an idle cat's tail, and for the autosave.
const DOZE: Duration = Duration::from_millis(400);
/// Frames drawn after the last sign of life, for layouts and textures to settle.
const SETTLING_FRAMES: u8 = 4;

/// Why the game did not run.
pub(crate) enum Unplayed {
    NoDisplay,
    /// What went wrong, and what to install if that would help.
    Failed(String),
}

/// Whether there may be a display. On Wayland the game runs through Xwayland, where files can be dropped on it.
fn has_display() -> bool {
    cfg!(any(windows, target_os = "macos")) || env::var_os("DISPLAY").is_some_and(|display| !display.is_empty())
}

/// Runs the game until its window closes.
pub(crate) fn play(launch: &Launch) -> Result<(), Unplayed> {
    if !has_display() {
        return Err(Unplayed::NoDisplay);
    }
    let played = engine::guarded(|| {
        let resize_constraints = WindowResizeConstraints { min_width: 640.0, min_height: 480.0, ..default() };
        let window = Window { title: "catstar".into(), name: Some("catstar".into()), resize_constraints, ..default() };
        let mut app = App::new();
        app.add_plugins(engine::plugins(WindowPlugin { primary_window: Some(window), ..default() }));
        app.add_plugins((view::render_plugin, super::game_plugin, probe::plugin));
        app.add_systems(
            PreUpdate,
            drop_unchanged_modifiers.after(EguiPreUpdateSet::ProcessInput).before(EguiPreUpdateSet::BeginPass),
        );
        app.add_systems(Update, (name_window, doze_when_still).after(Phase::Panels));
        start(&mut app, launch).map(|()| app.run())
    });
    match played {
        Ok(Ok(AppExit::Error(code))) if code.get() != engine::INTERRUPTED => {
            Err(Unplayed::Failed(Failure::stopped().to_string()))
        }
        Ok(played) => played.map(drop).map_err(Unplayed::Failed),
        Err(Failure::NoDisplay) => Err(Unplayed::NoDisplay),
        Err(failure) => Err(Unplayed::Failed(failure.to_string())),
    }
}

/// Puts the board from the command line into the game.
pub(super) fn start(app: &mut App, launch: &Launch) -> Result<(), String> {
    let opened = settle(launch.loaded.clone(), launch.path.clone(), launch.how.clone())?;
    app.insert_resource(Document::new(opened.sheet)).insert_resource(Files::offering(opened.import));
    let mut notices = app.world_mut().resource_mut::<Notices>();
    opened.notices.into_iter().for_each(|notice| notices.tell(notice));
    let mut runs = app.world_mut().resource_mut::<Runs>();
    (runs.playing, runs.chosen_pace) = (!launch.paused, launch.speed.map(Into::into));
    Ok(())
}

fn name_window(mut window: Single<&mut Window>, document: Res<Document>) {
    let title = format!("catstar: {}", document.sheet().label());
    if window.title != title {
        window.title = title;
    }
}

/// `bevy_egui` reports the modifier keys in every frame, and egui takes any event as a reason to draw another.
fn drop_unchanged_modifiers(mut input: Single<&mut EguiInput>, mut last: Local<egui::Modifiers>) {
    input.events.retain(
        |event| !matches!(event, egui::Event::ModifiersChanged(now) if std::mem::replace(&mut *last, *now) == *now),
    );
}

fn doze_when_still(
    mut settings: ResMut<WinitSettings>,
    mut signs_of_life: (MessageReader<WindowEvent>, MessageReader<Action>),
    mut still_for: Local<u8>,
    files: Res<Files>,
    stage: Stage,
) {
    let busy = match *stage.tab {
        Tab::Play => stage.playground.is_busy(),
        Tab::Lessons => false,
        _ => stage.runs.is_busy() || stage.truth.is_working(),
    };
    let is_input = |event: &&WindowEvent| !matches!(event, WindowEvent::MouseMotion(_) | WindowEvent::RequestRedraw(_));
    let prodded = signs_of_life.0.read().filter(is_input).count() + signs_of_life.1.read().count() > 0;
    *still_for = if busy || prodded || files.is_loading() || files.is_taking_picture() {
        0
    } else {
        still_for.saturating_add(1)
    };
    let mode = if *still_for < SETTLING_FRAMES { UpdateMode::Continuous } else { UpdateMode::reactive_low_power(DOZE) };
    *settings = WinitSettings { focused_mode: mode, unfocused_mode: mode };
}
