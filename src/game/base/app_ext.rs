//! Two pieces of set-up that many plugins need, as extra methods on Bevy's `App`.

use bevy::{prelude::*, window::RequestRedraw};

use super::phase::Phase;

/// An extension trait: import it to call its methods on an `App`.
pub trait GameAppExt {
    /// Keeps frames coming while `condition` holds.
    ///
    /// To save power, the window draws few frames when there is no input. Anything that moves by
    /// itself must therefore ask for the next frame.
    fn redraw_while<M>(&mut self, condition: impl SystemCondition<M>) -> &mut Self;

    /// Inserts the resource `R` when the game enters `state`, and removes it when the game leaves.
    /// This does for a resource what Bevy's `DespawnOnExit` does for an entity.
    fn init_resource_in_state<R: Resource + Default>(&mut self, state: impl States) -> &mut Self;
}

impl GameAppExt for App {
    fn redraw_while<M>(&mut self, condition: impl SystemCondition<M>) -> &mut Self {
        // The condition is tested last, so that it sees all that this frame has started.
        let system = request_redraw.run_if(condition).after(Phase::Finish);
        self.add_systems(Update, system)
    }

    fn init_resource_in_state<R: Resource + Default>(&mut self, state: impl States) -> &mut Self {
        self.add_systems(OnEnter(state.clone()), insert_default::<R>)
            .add_systems(OnExit(state), remove::<R>)
    }
}

fn request_redraw(mut requests: MessageWriter<RequestRedraw>) {
    requests.write(RequestRedraw);
}

fn insert_default<R: Resource + Default>(mut commands: Commands) {
    commands.insert_resource(R::default());
}

fn remove<R: Resource>(mut commands: Commands) {
    commands.remove_resource::<R>();
}
