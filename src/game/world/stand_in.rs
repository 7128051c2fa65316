//! While a mode shows a map of its own, the player's search, cat and view must wait untouched.
//! Their resources are set aside whole, and the mode starts with new ones.

use std::mem;

use bevy::{ecs::component::Mutable, prelude::*};

use super::{
    camera::CameraView,
    cat::CatProgress,
    cheaper_path::CheaperPaths,
    map::TileMap,
    pace::ChosenPace,
    playhead::Playhead,
    search::{LiveSearch, RestartSearch},
    shown_map::StandInMap,
};

/// Gives `state` a [`StandInMap`] to fill, with a search and a view of its own, for as long as it
/// lasts.
pub fn stand_in_during(app: &mut App, state: impl States) {
    app.add_systems(OnEnter(state.clone()), set_aside);
    app.add_systems(OnExit(state), bring_back);
}

/// The player's resources, while a mode uses its own.
#[derive(Resource)]
struct SetAside {
    map_id: u64,
    search: LiveSearch,
    playhead: Playhead,
    pace: ChosenPace,
    progress: CatProgress,
    cheaper_paths: CheaperPaths,
    view: CameraView,
}

fn set_aside(world: &mut World) {
    let stand_in = StandInMap::of(world.resource());
    let aside = SetAside {
        map_id: world.resource::<TileMap>().id,
        search: take(world),
        playhead: take(world),
        pace: take(world),
        progress: take(world),
        cheaper_paths: take(world),
        view: take(world),
    };
    world.insert_resource(stand_in);
    world.insert_resource(aside);
}

/// Takes a resource, and leaves a new one in its place.
fn take<R: Resource<Mutability = Mutable> + Default>(world: &mut World) -> R {
    mem::take(&mut *world.resource_mut::<R>())
}

fn bring_back(world: &mut World) {
    world.remove_resource::<StandInMap>();
    let Some(aside) = world.remove_resource::<SetAside>() else {
        return;
    };
    world.insert_resource(aside.search);
    world.insert_resource(aside.playhead);
    world.insert_resource(aside.pace);
    // A cat that was on its way has lost its place, so it sets out again.
    world.insert_resource(aside.progress.without_walks());
    world.insert_resource(aside.cheaper_paths);
    world.insert_resource(aside.view);

    // Another map may have been opened meanwhile.
    if aside.map_id != world.resource::<TileMap>().id {
        world.trigger(RestartSearch(None));
    }
}
