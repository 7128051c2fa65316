//! How far each unit has got with its goal, and one turn of its search.

use bevy::prelude::*;
use bevy_ecs_tilemap::prelude::*;

use super::{
    error::PathError,
    goal::{PathFailed, PathGoal, UnitPath},
    map::PathMap,
};
use crate::search::{Outcome, PathFinder, PathRequest, SearchError, Status};

/// The plugin keeps this on every unit that has a [`PathGoal`].
#[derive(Component)]
pub(super) struct Navigation {
    pub unit: Entity,
    /// A copy, to tell a new goal from the same one given again.
    pub goal: PathGoal,
    pub map: Result<Entity, PathError>,
    /// Where the unit stands, or `None` off the map.
    pub tile: Option<TilePos>,
    pub is_obstacle: bool,
    pub stage: NavigationStage,
    /// Whether a way may have opened that the last search did not know of.
    pub is_worth_retrying: bool,
    /// The last failure that the game was told of, since the unit last had a path.
    reported: Option<PathError>,
}

pub(super) enum NavigationStage {
    /// The request is made at the unit's first turn, to allow for the latest obstacles.
    Searching(Option<Box<PathRequest>>),
    Walking {
        /// The tile that the unit has been cleared to enter.
        stepping_to: TilePos,
    },
    Failed,
}

impl Navigation {
    pub fn new(unit: Entity, goal: PathGoal) -> Self {
        Self {
            unit,
            goal,
            map: Err(PathError::NoMap),
            tile: None,
            is_obstacle: false,
            stage: NavigationStage::Searching(None),
            is_worth_retrying: false,
            reported: None,
        }
    }

    pub fn is_searching(&self) -> bool {
        matches!(self.stage, NavigationStage::Searching(_))
    }

    pub fn is_about_to_search(&self) -> bool {
        matches!(self.stage, NavigationStage::Searching(None))
    }

    /// Drops any path or search, and waits for a turn.
    pub fn search_again(&mut self, commands: &mut Commands) {
        self.stage = NavigationStage::Searching(None);
        commands.entity(self.unit).try_remove::<UnitPath>();
    }

    /// Lets `advance` work on the unit's request. If the search ends, the game gets the path or the
    /// reason for none. Returns the number of expansions that were done.
    pub fn take_turn(
        &mut self,
        maps: &mut Query<&mut PathMap>,
        commands: &mut Commands,
        advance: impl FnOnce(&PathFinder, &mut PathRequest) -> Result<Option<Outcome>, SearchError>,
    ) -> u64 {
        if self.is_about_to_search() {
            self.is_worth_retrying = false;
        }
        let map = self.map.clone();
        let map = map.and_then(|map| maps.get_mut(map).map_err(|_| PathError::NoMap));
        let turn = map.and_then(|mut map| self.try_turn(&mut map, commands, advance));
        turn.unwrap_or_else(|reason| {
            self.fail(reason, commands);
            0
        })
    }

    fn try_turn(
        &mut self,
        map: &mut PathMap,
        commands: &mut Commands,
        advance: impl FnOnce(&PathFinder, &mut PathRequest) -> Result<Option<Outcome>, SearchError>,
    ) -> Result<u64, PathError> {
        let mut request = self.take_request(map)?;
        let expanded_before = request.expanded();
        let outcome = advance(map.finder()?, &mut request).map_err(|error| map.explain(error))?;
        let expansions = request.expanded() - expanded_before;
        match outcome {
            Some(outcome) => self.accept(&outcome, map, commands),
            None => self.stage = NavigationStage::Searching(Some(request)),
        }
        Ok(expansions)
    }

    /// The request that is under way, or a new one.
    fn take_request(&mut self, map: &PathMap) -> Result<Box<PathRequest>, PathError> {
        if let NavigationStage::Searching(request) = &mut self.stage
            && let Some(request) = request.take()
        {
            return Ok(request);
        }
        let finder = map.finder()?;
        let start = self.tile.and_then(|tile| map.board_pos(tile));
        let start = start.ok_or(PathError::StartOffMap)?;
        let goal = map.board_pos(self.goal.tile);
        let goal = goal.ok_or(PathError::GoalOffMap(self.goal.tile))?;
        // The search keeps these obstacles to its end, so a moving crowd cannot hold it up for ever.
        let rules = map.add_obstacles(&self.goal.rules, Some(self.unit));
        let request = finder.request_with(start, &[goal], &rules);
        request.map(Box::new).map_err(|error| map.explain(error))
    }

    fn accept(&mut self, outcome: &Outcome, map: &mut PathMap, commands: &mut Commands) {
        let Some(cost) = outcome.cost else {
            let reason = match outcome.status {
                Status::Limit => PathError::Limit,
                _ => PathError::NoPath,
            };
            self.fail(reason, commands);
            return;
        };
        let tiles = outcome.path.iter().filter_map(|pos| map.tile_pos(*pos));
        let path = UnitPath::new(tiles.collect(), cost, outcome.status == Status::Found);
        if !self.meets_a_stayer(&path, map) && self.try_step(&path, map) {
            self.reported = None;
            commands.entity(self.unit).try_insert(path);
        } else {
            self.search_again(commands);
        }
    }

    /// Whether an obstacle with no goal stands anywhere ahead on `path`.
    pub fn meets_a_stayer(&self, path: &UnitPath, map: &PathMap) -> bool {
        let mut ahead = path.remaining().iter().copied();
        ahead.any(|tile| Some(tile) != self.tile && map.taken.has_stayer(tile))
    }

    /// Clears the unit to take the next step of `path`, unless an obstacle is in the way.
    pub fn try_step(&mut self, path: &UnitPath, map: &mut PathMap) -> bool {
        let Some(next) = path.next() else {
            return true;
        };
        // A unit can always leave a tile that it shares.
        let is_taken = map.obstacle_at(next).is_some_and(|by| by != self.unit);
        if is_taken && Some(next) != self.tile {
            return false;
        }
        if self.is_obstacle {
            map.taken.take(next, self.unit, false);
        }
        self.stage = NavigationStage::Walking { stepping_to: next };
        true
    }

    fn fail(&mut self, reason: PathError, commands: &mut Commands) {
        self.stage = NavigationStage::Failed;
        if self.reported.as_ref() == Some(&reason) {
            return;
        }
        self.reported = Some(reason.clone());
        let entity = self.unit;
        commands.trigger(PathFailed { entity, reason });
    }
}
