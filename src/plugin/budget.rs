//! Shares one frame's work among all the units that are searching.
//!
//! They take turns of equal length, and a turn that the end of a frame cuts short goes on in the
//! next. So a long search cannot hold up a short one, and no unit is left out.

use std::collections::VecDeque;

use bevy::{ecs::entity::EntityHashSet, prelude::*};

use super::{map::PathMap, navigation::Navigation, watch::WatchSearch};

/// The expansions in one turn.
const TURN: u64 = 64;

/// How much searching is done in one frame, by all units together. They share it equally.
///
/// ```
/// # use bevy::prelude::*;
/// # use catstar::plugin::*;
/// App::new().add_plugins(PathPlugin).insert_resource(PathBudget::new(2_000));
/// ```
#[derive(Resource, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PathBudget {
    /// The most expansions in a frame; 10,000 by default. With 0, every search waits.
    ///
    /// There is one exception: a search that edits keep spoiling is at last finished in one frame.
    pub expansions: u64,
}

impl PathBudget {
    /// A budget of this many expansions a frame.
    #[must_use]
    pub const fn new(expansions: u64) -> Self {
        Self { expansions }
    }
}

impl Default for PathBudget {
    fn default() -> Self {
        Self::new(10_000)
    }
}

/// A unit's place in the queue.
pub(super) struct SearchTurn {
    unit: Entity,
    expansions_left: u64,
}

impl SearchTurn {
    fn new(unit: Entity) -> Self {
        Self {
            unit,
            expansions_left: TURN,
        }
    }
}

pub(super) fn share_budget(
    mut commands: Commands,
    mut queue: Local<VecDeque<SearchTurn>>,
    mut units: Query<&mut Navigation, Without<WatchSearch>>,
    mut maps: Query<&mut PathMap>,
    budget: Res<PathBudget>,
) {
    queue.retain(|turn| units.get(turn.unit).is_ok_and(Navigation::is_searching));
    let queued: EntityHashSet = queue.iter().map(|turn| turn.unit).collect();
    for navigation in &units {
        if navigation.is_searching() && !queued.contains(&navigation.unit) {
            queue.push_back(SearchTurn::new(navigation.unit));
        }
    }

    let mut budget_left = budget.expansions;
    while budget_left > 0
        && let Some(mut turn) = queue.pop_front()
        && let Ok(mut navigation) = units.get_mut(turn.unit)
    {
        let allowed = turn.expansions_left.min(budget_left);
        let used = navigation.take_turn(&mut maps, &mut commands, |finder, request| {
            finder.advance(request, allowed)
        });
        // Even a refusal takes time. A search that edits kept spoiling can take more than allowed.
        let used = used.max(1);
        budget_left = budget_left.saturating_sub(used);
        turn.expansions_left = turn.expansions_left.saturating_sub(used);

        if !navigation.is_searching() {
            continue;
        }
        if turn.expansions_left > 0 {
            queue.push_front(turn);
        } else {
            queue.push_back(SearchTurn::new(turn.unit));
        }
    }
}
