//! Runs a marked unit's search one expansion a frame, and records its open and closed tiles.

use std::collections::BTreeSet;

use bevy::prelude::*;
use bevy_ecs_tilemap::prelude::*;

use super::{layout::MapLayout, map::PathMap, navigation::Navigation};
use crate::{
    board::Pos,
    search::{Listener, Score, Side, Verdict, Visit},
};

/// Put this on a unit to watch its search, drawn over its map at one expansion a frame.
///
/// Open tiles are small and green, closed ones are red, the latest is darker, and the path is blue.
/// This is the unit's real search, so the unit waits for it; other units do not. A unit that already
/// has a goal searches again. The picture stays until the next search, or until this is removed.
///
/// ```
/// # use bevy::prelude::*;
/// # use catstar::plugin::*;
/// fn control(mut watch: Single<&mut WatchSearch>, keys: Res<ButtonInput<KeyCode>>) {
///     if keys.just_pressed(KeyCode::Space) {
///         watch.paused = !watch.paused;
///     }
///     if keys.just_pressed(KeyCode::ArrowRight) {
///         watch.step();
///     }
/// }
/// ```
#[derive(Component, Debug)]
pub struct WatchSearch {
    /// Whether the search waits for [`WatchSearch::step`].
    pub paused: bool,
    /// The depth in the world at which the tiles are drawn. The default, 900, is over most things.
    pub z: f32,
    steps_wanted: u64,
    /// `None` until the unit has begun a search with this component on it.
    pub(super) record: Option<WatchRecord>,
}

/// What one search has done so far.
#[derive(Debug, Default)]
pub(super) struct WatchRecord {
    /// Where to draw it. This follows the map when that moves.
    pub layout: Option<MapLayout>,
    map: Option<Entity>,
    pub open: BTreeSet<TilePos>,
    pub closed: BTreeSet<TilePos>,
    pub latest: Option<TilePos>,
    pub path: Vec<TilePos>,
}

impl Default for WatchSearch {
    fn default() -> Self {
        Self {
            paused: false,
            z: 900.0,
            steps_wanted: 0,
            record: None,
        }
    }
}

impl WatchSearch {
    /// Pauses the search, and lets it do one more expansion.
    pub fn step(&mut self) {
        self.paused = true;
        self.steps_wanted += 1;
    }

    /// The tiles that wait to be expanded.
    pub fn open_tiles(&self) -> impl Iterator<Item = TilePos> {
        self.record.iter().flat_map(|record| &record.open).copied()
    }

    /// The tiles that have been expanded.
    pub fn closed_tiles(&self) -> impl Iterator<Item = TilePos> {
        self.record
            .iter()
            .flat_map(|record| &record.closed)
            .copied()
    }
}

impl WatchRecord {
    fn tile_pos(&self, pos: Pos) -> Option<TilePos> {
        self.layout?.tile_pos(pos)
    }
}

impl Listener for WatchRecord {
    fn began(&mut self) {
        self.open.clear();
        self.closed.clear();
        self.latest = None;
    }

    fn took(&mut self, _: Side, pos: Pos, _: impl FnOnce() -> Score) {
        self.latest = self.tile_pos(pos);
        if let Some(tile) = self.latest {
            self.open.remove(&tile);
            self.closed.insert(tile);
        }
    }

    fn visited(&mut self, _: Side, visit: Visit) {
        if matches!(visit.verdict, Verdict::Opened(_) | Verdict::Reopened { .. })
            && let Some(tile) = self.tile_pos(visit.tile)
        {
            self.closed.remove(&tile);
            self.open.insert(tile);
        }
    }
}

pub(super) fn step_watched_searches(
    mut commands: Commands,
    mut units: Query<(&mut WatchSearch, Option<&mut Navigation>)>,
    mut maps: Query<&mut PathMap>,
) {
    for (mut watch, mut navigation) in &mut units {
        let steps_wanted = std::mem::take(&mut watch.steps_wanted);
        let steps = if watch.paused { steps_wanted } else { 1 };

        if let Some(navigation) = &mut navigation {
            if watch.record.is_none() {
                navigation.search_again(&mut commands);
            }
            if navigation.is_about_to_search() {
                let map = navigation.map.clone().ok();
                watch.record = Some(WatchRecord { map, ..default() });
            }
        }
        let Some(record) = &mut watch.record else {
            continue;
        };
        record.layout = record.map.and_then(|map| maps.get(map).ok()?.layout);

        if let Some(navigation) = &mut navigation
            && navigation.is_searching()
        {
            navigation.take_turn(&mut maps, &mut commands, |finder, request| {
                let outcome = finder.watch(request, steps, record)?;
                if let Some(outcome) = &outcome {
                    let path = outcome.path.iter().filter_map(|pos| record.tile_pos(*pos));
                    record.path = path.collect();
                }
                Ok(outcome)
            });
        }
    }
}
