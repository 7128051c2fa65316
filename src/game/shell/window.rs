//! Looks after the window: its size, its title, and how often it is drawn.
//!
//! Most games draw as many frames as they can. This one is often left open while someone thinks,
//! so it saves power by drawing only a few frames a second when nothing moves.

use std::{mem, time::Duration};

use bevy::{
    prelude::*,
    window::{Monitor, PrimaryMonitor, RequestRedraw, WindowEvent},
    winit::{UpdateMode, WinitSettings},
};
use bevy_egui::{EguiInput, EguiPreUpdateSet, egui};

use crate::game::base::{Phase, platform};
use crate::game::world::map::TileMap;

/// The time between frames when nothing moves. It is enough for a cat's tail and for the autosave.
const IDLE_FRAME_TIME: Duration = Duration::from_millis(400);
/// How many frames are drawn after the last activity, so that layouts and textures can settle.
const SETTLING_FRAMES: u8 = 4;
/// Points of a monitor that are left for the title bar, a task bar or a dock.
const DESKTOP_MARGIN: Vec2 = Vec2::new(100.0, 80.0);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        PreUpdate,
        drop_unchanged_modifiers
            .after(EguiPreUpdateSet::ProcessInput)
            .before(EguiPreUpdateSet::BeginPass),
    );
    app.add_systems(Update, update_title.in_set(Phase::Overlay));
    app.add_systems(Last, slow_down_when_idle);
    if !platform::IN_BROWSER {
        app.add_systems(Update, fit_to_monitor.run_if(run_once));
    }
}

/// Bevy's window plugin, set up to open the game's window.
pub(super) fn one_window() -> WindowPlugin {
    let window = Window {
        title: "catstar".into(),
        name: Some("catstar".into()),
        ..platform::window()
    };
    WindowPlugin {
        primary_window: Some(window),
        ..default()
    }
}

/// Shrinks a window that is too large for a small screen, or for one with a large scale factor.
fn fit_to_monitor(
    mut window: Single<&mut Window>,
    monitors: Query<(Entity, &Monitor, Has<PrimaryMonitor>)>,
) {
    // Some systems have no primary monitor, and then any monitor will do.
    let primary = monitors.iter().max_by_key(|&(.., is_primary)| is_primary);
    let Some((entity, monitor, _)) = primary else {
        return;
    };
    let monitor_size = monitor.physical_size().as_vec2() / monitor.scale_factor as f32;
    let room = (monitor_size - DESKTOP_MARGIN).max(DESKTOP_MARGIN);
    let size = window.size().min(room);
    if size != window.size() {
        let limits = &mut window.resize_constraints;
        limits.min_width = limits.min_width.min(size.x);
        limits.min_height = limits.min_height.min(size.y);
        window.resolution.set(size.x, size.y);
        window.position.center(MonitorSelection::Entity(entity));
    }
}

fn update_title(mut window: Single<&mut Window>, map: Res<TileMap>) {
    let title = format!("catstar: {}", map.label());
    // Any write would mark the component as changed, even a write of the same title.
    if window.title != title {
        window.title = title;
    }
}

/// `bevy_egui` reports the modifier keys in every frame, and egui asks for another frame after any
/// event. Together they would never let the window become idle.
fn drop_unchanged_modifiers(mut input: Single<&mut EguiInput>, mut last: Local<egui::Modifiers>) {
    input.events.retain(|event| {
        let egui::Event::ModifiersChanged(modifiers) = event else {
            return true;
        };
        let previous = mem::replace(&mut *last, *modifiers);
        previous != *modifiers
    });
}

/// Draws at full speed while there is input, or while any system asks for another frame.
///
/// A `Local` is a variable that belongs to one system and keeps its value between frames.
fn slow_down_when_idle(
    mut settings: ResMut<WinitSettings>,
    mut events: MessageReader<WindowEvent>,
    mut requests: MessageReader<RequestRedraw>,
    mut idle_frames: Local<u8>,
) {
    // Counting reads every message, so that none is seen again in the next frame.
    let input_count = events.read().filter(|event| is_input(event)).count();
    let request_count = requests.read().count();
    *idle_frames = if input_count + request_count > 0 {
        0
    } else {
        idle_frames.saturating_add(1)
    };

    let mode = if *idle_frames < SETTLING_FRAMES {
        UpdateMode::Continuous
    } else {
        UpdateMode::reactive_low_power(IDLE_FRAME_TIME)
    };
    *settings = WinitSettings {
        focused_mode: mode,
        unfocused_mode: mode,
    };
}

/// `MouseMotion` does not count, because it is reported even when the pointer is outside the
/// window.
fn is_input(event: &WindowEvent) -> bool {
    !matches!(
        event,
        WindowEvent::MouseMotion(_) | WindowEvent::RequestRedraw(_)
    )
}
