//! Opens the window, and lets the game doze when nothing moves.

use std::{env, time::Duration};

use bevy::{
    prelude::*,
    window::{Monitor, PrimaryMonitor, RequestRedraw, WindowEvent},
    winit::{UpdateMode, WinitSettings},
};
use bevy_egui::{EguiInput, EguiPreUpdateSet, egui};

use super::{
    engine::{self, Failure},
    probe, render,
};
use crate::game::base::{Phase, platform};
use crate::game::world::{
    map::{LoadingMap, MapAsset, TileMap},
    pace::{ChosenPace, Pace},
    playhead::Playhead,
    reading::OpenLesson,
};
use crate::teach::Lesson;

/// Often enough for an idle cat's tail, and for the autosave.
const DOZE: Duration = Duration::from_millis(400);
/// Frames drawn after the last sign of life, for layouts and textures to settle.
const SETTLING_FRAMES: u8 = 4;
/// Points of a monitor that are left for the title bar, a task bar or a dock.
const DESKTOP_MARGIN: Vec2 = Vec2::new(100.0, 80.0);

/// What the game starts with.
#[derive(Default)]
pub struct Launch {
    /// The command line reads its own map, so that a bad one is refused before any window opens.
    pub map: Option<MapAsset>,
    pub lesson: Option<Lesson>,
    pub paused: bool,
    pub pace: Option<Pace>,
}

/// Why the game did not run.
pub enum Unplayed {
    NoDisplay,
    /// What went wrong, and what to install if that would help.
    Failed(String),
}

/// Whether there may be a display. On Wayland the game runs through Xwayland, where files can be dropped on it.
fn has_display() -> bool {
    cfg!(any(windows, target_os = "macos"))
        || env::var_os("DISPLAY").is_some_and(|display| !display.is_empty())
}

/// Runs the game until its window closes.
pub fn play(launch: Launch) -> Result<(), Unplayed> {
    if !has_display() {
        return Err(Unplayed::NoDisplay);
    }
    match engine::guarded(|| app(launch).run()) {
        Ok(AppExit::Error(code)) if code.get() != engine::INTERRUPTED => {
            Err(Unplayed::Failed(Failure::stopped().to_string()))
        }
        Ok(_) => Ok(()),
        Err(Failure::NoDisplay) => Err(Unplayed::NoDisplay),
        Err(failure) => Err(Unplayed::Failed(failure.to_string())),
    }
}

pub(super) fn app(launch: Launch) -> App {
    let window = Window {
        title: "catstar".into(),
        name: Some("catstar".into()),
        ..platform::window()
    };
    let mut app = App::new();
    app.add_plugins(engine::plugins(
        WindowPlugin {
            primary_window: Some(window),
            ..default()
        },
        None,
    ));
    app.add_plugins((render::plugin, super::plugin, probe::plugin));
    app.add_systems(
        PreUpdate,
        drop_unchanged_modifiers
            .after(EguiPreUpdateSet::ProcessInput)
            .before(EguiPreUpdateSet::BeginPass),
    );
    app.add_systems(Update, name_window.in_set(Phase::Overlay))
        .add_systems(Last, doze_when_still);
    app.add_systems(
        Update,
        fit_to_monitor
            .run_if(|| !platform::IN_BROWSER)
            .run_if(run_once),
    );
    launch.start(&mut app);
    app
}

impl Launch {
    pub fn start(self, app: &mut App) {
        if let Some(map) = self.map {
            let handle = app.world_mut().add_asset(map);
            app.insert_resource(LoadingMap(handle));
        }
        if let Some(lesson) = self.lesson {
            // A mode can be entered only once there is a map.
            let open = move |mut commands: Commands| commands.trigger(OpenLesson(lesson.clone()));
            app.add_systems(
                Update,
                open.run_if(resource_added::<TileMap>).in_set(Phase::Input),
            );
        }
        app.insert_resource(Playhead::new(self.paused));
        app.insert_resource(ChosenPace(self.pace));
    }
}

/// A window of the usual size in points may be larger than a small screen, or one with a large scale.
fn fit_to_monitor(
    mut window: Single<&mut Window>,
    monitors: Query<(Entity, &Monitor, Has<PrimaryMonitor>)>,
) {
    let Some((entity, monitor, _)) = monitors.iter().max_by_key(|&(.., is_primary)| is_primary)
    else {
        return;
    };
    let room = (monitor.physical_size().as_vec2() / monitor.scale_factor as f32 - DESKTOP_MARGIN)
        .max(DESKTOP_MARGIN);
    let size = window.size().min(room);
    if size != window.size() {
        let least = &mut window.resize_constraints;
        (least.min_width, least.min_height) =
            (least.min_width.min(size.x), least.min_height.min(size.y));
        window.resolution.set(size.x, size.y);
        window.position.center(MonitorSelection::Entity(entity));
    }
}

fn name_window(mut window: Single<&mut Window>, map: Res<TileMap>) {
    let title = format!("catstar: {}", map.label());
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

/// Whatever has more to show asks for another frame.
fn doze_when_still(
    mut settings: ResMut<WinitSettings>,
    mut events: MessageReader<WindowEvent>,
    mut requests: MessageReader<RequestRedraw>,
    mut still_for: Local<u8>,
) {
    let is_input = |event: &&WindowEvent| {
        !matches!(
            event,
            WindowEvent::MouseMotion(_) | WindowEvent::RequestRedraw(_)
        )
    };
    let is_lively = events.read().filter(is_input).count() + requests.read().count() > 0;
    *still_for = if is_lively {
        0
    } else {
        still_for.saturating_add(1)
    };
    let mode = if *still_for < SETTLING_FRAMES {
        UpdateMode::Continuous
    } else {
        UpdateMode::reactive_low_power(DOZE)
    };
    *settings = WinitSettings {
        focused_mode: mode,
        unfocused_mode: mode,
    };
}
