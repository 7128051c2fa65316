//! What a key or a button does, as a value that can be stored and performed later.
//!
//! Nearly every action triggers an event. Bevy then runs that event's observers at once, so a
//! button does not need to know which part of the game responds to it.

use std::sync::Arc;

use bevy::{ecs::event::GlobalTrigger, prelude::*};

use super::phase::Phase;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<ActionQueue>()
        .add_systems(Update, perform_queued.in_set(Phase::Load));
}

/// Ends whatever the player is in the middle of, such as a drag. Esc triggers it, and so does every
/// change of mode.
#[derive(Event, Clone)]
pub struct Cancel;

/// A function that may change anything in the `World`. Any event converts into one with `into()`.
#[derive(Clone)]
pub struct Action {
    function: Arc<dyn Fn(&mut World) + Send + Sync>,
}

impl Action {
    pub fn new(function: impl Fn(&mut World) + Send + Sync + 'static) -> Self {
        Self {
            function: Arc::new(function),
        }
    }

    /// Performs the action with all its effects, so that the next action sees them.
    pub fn perform(&self, world: &mut World) {
        (self.function)(world);
        // Observers change the world through `Commands`, which wait until they are flushed.
        world.flush();
        // Bevy changes state once a frame. But a slow frame can hold several key presses, and a key
        // that follows a change of mode belongs to the new mode.
        let _ = world.try_run_schedule(StateTransition);
    }
}

// The bound accepts any event that is not aimed at a particular entity.
impl<E: Clone + for<'a> Event<Trigger<'a> = GlobalTrigger>> From<E> for Action {
    fn from(event: E) -> Self {
        Self::new(move |world| world.trigger(event.clone()))
    }
}

/// The actions that the panels have asked for. Panels are drawn in the middle of a frame, so their
/// actions wait for the start of the next one. That way no frame shows half of a change.
#[derive(Resource, Default)]
pub(super) struct ActionQueue {
    actions: Vec<Action>,
}

impl ActionQueue {
    pub(super) fn push(&mut self, action: Action) {
        self.actions.push(action);
    }
}

/// A system that takes `&mut World` is exclusive: no other system runs at the same time.
fn perform_queued(world: &mut World) {
    let actions = std::mem::take(&mut world.resource_mut::<ActionQueue>().actions);
    for action in actions {
        action.perform(world);
    }
}
