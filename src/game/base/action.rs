//! What a key or a button does. Nearly always that is to trigger an event, which its owner observes.

use std::sync::Arc;

use bevy::{ecs::event::GlobalTrigger, prelude::*};

use super::Phase;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<ActionQueue>()
        .add_systems(Update, perform_queued.in_set(Phase::Load));
}

/// Let go of whatever is in hand. Esc asks for it, and so does every change of mode.
#[derive(Event, Clone)]
pub struct Cancel;

#[derive(Clone)]
pub struct Action(Arc<dyn Fn(&mut World) + Send + Sync>);

impl Action {
    pub fn new(perform: impl Fn(&mut World) + Send + Sync + 'static) -> Self {
        Self(Arc::new(perform))
    }

    pub fn perform(&self, world: &mut World) {
        self.0(world);
        world.flush();
        // In a slow frame, the key after a change of mode belongs to the new mode.
        world.try_run_schedule(StateTransition).ok();
    }
}

impl<E: Clone + for<'a> Event<Trigger<'a> = GlobalTrigger>> From<E> for Action {
    fn from(event: E) -> Self {
        Self::new(move |world| world.trigger(event.clone()))
    }
}

/// What the panels have asked for. It waits for the next frame, so that no frame shows half of a change.
#[derive(Resource, Default)]
pub struct ActionQueue(pub Vec<Action>);

fn perform_queued(world: &mut World) {
    for action in std::mem::take(&mut world.resource_mut::<ActionQueue>().0) {
        action.perform(world);
    }
}
