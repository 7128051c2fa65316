//! Plays `examples/tactics.rs` with no display.

#[path = "../../examples/tactics.rs"]
#[expect(dead_code, reason = "its `main` would open a window")]
mod example;

use std::{collections::HashSet, time::Duration};

use bevy::{prelude::*, time::TimeUpdateStrategy};
use catstar::plugin::*;

use crate::level::at;

#[test]
fn all_three_cats_walk_up_to_the_chest() {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, AssetPlugin::default()));
    app.add_plugins((WindowPlugin::default(), example::game_plugin));
    app.init_asset::<Image>();
    app.init_resource::<ButtonInput<MouseButton>>();
    app.init_resource::<ButtonInput<KeyCode>>();
    let frame = Duration::from_millis(100);
    app.insert_resource(TimeUpdateStrategy::ManualDuration(frame));

    let mut keys = ButtonInput::default();
    keys.press(KeyCode::KeyA);
    app.insert_resource(keys).update();
    app.insert_resource(ButtonInput::<KeyCode>::default());
    for _ in 0..200 {
        app.update();
    }

    let world = app.world_mut();
    let mut maps = world.query::<&PathMap>();
    let mut idle = world.query_filtered::<&Transform, (With<Obstacle>, Without<PathGoal>)>();
    let map = maps.single(world).unwrap();
    let tile_under = |thing: &Transform| map.tile_at(thing.translation.xy()).unwrap();
    let tiles: HashSet<_> = idle.iter(world).map(tile_under).collect();
    assert_eq!(tiles.len(), 4);
    let chest_and_beside = [at(16, 7), at(15, 7), at(17, 7), at(16, 6), at(16, 8)];
    assert!(tiles.is_subset(&chest_and_beside.into()), "{tiles:?}");
}
