//! Decides, in each frame, which units must search again. The systems run in the order written.

use bevy::prelude::*;

use super::{
    goal::{PathGoal, PathWalked, UnitPath},
    locate::Locator,
    map::{MapChange, PathMap},
    navigation::{Navigation, NavigationStage},
    obstacles::Obstacle,
    watch::WatchSearch,
};

/// Gives a [`Navigation`] to each unit with a new goal, and takes it from those with none.
pub(super) fn follow_goals(
    mut commands: Commands,
    changed: Query<(Entity, &PathGoal, Option<&Navigation>), Changed<PathGoal>>,
    stopped: Query<Entity, (With<Navigation>, Without<PathGoal>)>,
) {
    for (unit, goal, navigation) in &changed {
        // A game may set the same goal in every frame, and a long search must still end.
        if navigation.is_some_and(|old| old.is_searching() && old.goal == *goal) {
            continue;
        }
        let navigation = Navigation::new(unit, goal.clone());
        commands
            .entity(unit)
            .try_remove::<UnitPath>()
            .try_insert(navigation);
    }
    for unit in &stopped {
        commands.entity(unit).try_remove::<(Navigation, UnitPath)>();
    }
}

/// Notes each unit's map and tile. A search is no use once either has changed.
pub(super) fn locate_units(
    mut commands: Commands,
    mut units: Query<(&mut Navigation, Has<Obstacle>)>,
    maps: Query<&PathMap>,
    locator: Locator,
) {
    for (mut navigation, is_obstacle) in &mut units {
        let map_entity = locator.map_of(navigation.unit);
        let map = map_entity.as_ref().ok().and_then(|map| maps.get(*map).ok());
        let tile = map.and_then(|map| map.tile_at(locator.position(navigation.unit)));

        let is_walking = matches!(navigation.stage, NavigationStage::Walking { .. });
        let has_new_finder = map.is_some_and(|map| map.change == MapChange::Replaced);
        let has_new_start = tile != navigation.tile || has_new_finder;
        if map_entity != navigation.map || (has_new_start && !is_walking) {
            navigation.search_again(&mut commands);
        }
        navigation.map = map_entity;
        navigation.tile = tile;
        navigation.is_obstacle = is_obstacle;
    }
}

/// Gives each obstacle the tile under it, and then the two ends of a step that it has begun.
pub(super) fn take_tiles(
    mut maps: Query<&mut PathMap>,
    obstacles: Query<(Entity, Has<PathGoal>), With<Obstacle>>,
    walkers: Query<(&Navigation, &UnitPath), With<Obstacle>>,
    locator: Locator,
) {
    for mut map in &mut maps {
        map.taken.begin_frame();
    }
    for (entity, has_goal) in &obstacles {
        if let Ok(map) = locator.map_of(entity)
            && let Ok(mut map) = maps.get_mut(map)
            && let Some(tile) = map.tile_at(locator.position(entity))
        {
            map.taken.take(tile, entity, !has_goal);
        }
    }
    for (navigation, path) in &walkers {
        if let NavigationStage::Walking { stepping_to } = navigation.stage
            && let Ok(map) = navigation.map
            && let Ok(mut map) = maps.get_mut(map)
        {
            map.taken.take(path.unwalked()[0], navigation.unit, false);
            if path.next() == Some(stepping_to) {
                map.taken.take(stepping_to, navigation.unit, false);
            }
        }
    }
}

/// Ends the paths that have been walked, and those that are blocked.
pub(super) fn check_paths(
    mut commands: Commands,
    mut units: Query<(&mut Navigation, Option<&UnitPath>)>,
    mut maps: Query<&mut PathMap>,
) {
    let mut arrivals = Vec::new();
    for (mut navigation, path) in &mut units {
        if !matches!(navigation.stage, NavigationStage::Walking { .. }) {
            continue;
        }
        let map = navigation.map.clone().ok();
        let map = map.and_then(|map| maps.get_mut(map).ok());
        let (Some(path), Some(mut map)) = (path, map) else {
            navigation.search_again(&mut commands);
            continue;
        };

        if path.next().is_none() {
            let entity = navigation.unit;
            commands
                .entity(entity)
                .try_remove::<(PathGoal, UnitPath, Navigation)>();
            arrivals.push(PathWalked {
                entity,
                goal: navigation.goal.tile,
                reached_goal: path.reaches_goal(),
            });
            continue;
        }
        // The whole path is looked at only in a frame that may have blocked it.
        let is_edited = map.change != MapChange::Nothing;
        let is_blocked = (is_edited && !is_walkable(path, &navigation.goal, &map))
            || (map.taken.has_new_stayer && navigation.meets_a_stayer(path, &map));
        if is_blocked || !navigation.try_step(path, &mut map) {
            navigation.search_again(&mut commands);
        }
    }
    // These come after every removal, because an observer may give any unit a new goal.
    for arrival in arrivals {
        commands.trigger(arrival);
    }
}

/// Whether the ground allows the rest of a path.
fn is_walkable(path: &UnitPath, goal: &PathGoal, map: &PathMap) -> bool {
    let tiles = path.unwalked().iter();
    let positions: Option<Vec<_>> = tiles.map(|tile| map.board_pos(*tile)).collect();
    match (map.finder(), positions) {
        (Ok(finder), Some(positions)) => finder.is_walkable(&positions, &goal.rules),
        _ => false,
    }
}

/// A unit that found no path tries again once a way may have opened.
pub(super) fn retry_failures(
    mut commands: Commands,
    mut units: Query<(&mut Navigation, Option<&WatchSearch>)>,
    maps: Query<(Entity, &PathMap)>,
) {
    let changed_maps: Vec<Entity> = maps
        .iter()
        .filter(|(_, map)| map.change != MapChange::Nothing || map.taken.has_freed_a_tile())
        .map(|(entity, _)| entity)
        .collect();
    for (mut navigation, watch) in &mut units {
        if matches!(&navigation.map, Ok(map) if changed_maps.contains(map)) {
            navigation.is_worth_retrying = true;
        }
        let has_failed = matches!(navigation.stage, NavigationStage::Failed);
        let is_paused = watch.is_some_and(|watch| watch.paused);
        if has_failed && navigation.is_worth_retrying && !is_paused {
            navigation.search_again(&mut commands);
        }
    }
}
