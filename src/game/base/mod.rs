//! What every part of the game stands on. Nothing here knows of the map or the search.

pub mod action;
pub mod art;
pub mod gui;
mod kept;
pub mod keymap;
mod notices;
pub mod options;
mod palette;
pub mod platform;
pub mod shape;
pub mod stored;
pub mod task;
pub mod theme;
pub mod widgets;
pub mod words;

use std::sync::atomic::{AtomicU64, Ordering};

use bevy::{prelude::*, window::RequestRedraw};

pub use self::{
    kept::{Achievements, Settings},
    notices::Notices,
    palette::Palette,
};

/// The parts of a frame, in order.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Phase {
    /// A map that has finished loading comes in.
    Load,
    /// Clicks and keys trigger events.
    Input,
    /// Modes set up what is to be searched.
    Prepare,
    /// The search takes its steps.
    Search,
    /// Cats walk.
    Move,
    /// The bars take their room from the window.
    Bars,
    /// The mode's panel takes its room, and writes the caption.
    Panels,
    /// The caption takes its room.
    Caption,
    /// The cameras aim at what is left.
    Camera,
    /// Tiles, marks and sprites are brought up to date.
    Draw,
    /// What lies over the board: pointers, notices, dialogs.
    Overlay,
    /// The marks drawn in this frame become meshes.
    Finish,
}

pub fn plugin(app: &mut App) {
    app.init_resource::<Settings>()
        .init_resource::<Notices>()
        .init_resource::<keymap::Keymap>();
    app.init_resource::<art::Art>()
        .add_plugins((action::plugin, gui::plugin));
    // After a stall or a doze, nothing leaps.
    app.world_mut()
        .resource_mut::<Time<Virtual>>()
        .set_max_delta(std::time::Duration::from_millis(150));
}

/// A number that no other call gives.
pub fn fresh_id() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

pub trait AppExt {
    /// Keeps the window from dozing while `condition` holds.
    fn stay_awake_while<M>(&mut self, condition: impl SystemCondition<M>) -> &mut Self;

    /// Makes `R` a resource only while the game is in `state`.
    fn scope_resource<R: Resource + Default>(&mut self, state: impl States) -> &mut Self;
}

impl AppExt for App {
    fn stay_awake_while<M>(&mut self, condition: impl SystemCondition<M>) -> &mut Self {
        let redraw = |mut requests: MessageWriter<RequestRedraw>| _ = requests.write(RequestRedraw);
        self.add_systems(Update, redraw.run_if(condition).after(Phase::Finish))
    }

    fn scope_resource<R: Resource + Default>(&mut self, state: impl States) -> &mut Self {
        self.add_systems(OnEnter(state.clone()), |mut commands: Commands| {
            commands.insert_resource(R::default())
        })
        .add_systems(OnExit(state), |mut commands: Commands| {
            commands.remove_resource::<R>()
        })
    }
}
