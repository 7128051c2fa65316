//! Finds which map an entity belongs to, and where it is in the world.

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{error::PathError, map::PathMap};

/// Says which [`PathMap`] a unit, an obstacle or a layer belongs to. It is needed only when there
/// are several.
///
/// ```
/// # use bevy::prelude::*;
/// # use catstar::plugin::*;
/// fn spawn_guard(commands: &mut Commands, cellar: Entity) {
///     commands.spawn((Obstacle, OnMap(cellar)));
/// }
/// ```
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq)]
pub struct OnMap(#[entities] pub Entity);

#[derive(SystemParam)]
pub(super) struct Locator<'w, 's> {
    maps: Query<'w, 's, Entity, With<PathMap>>,
    chosen_maps: Query<'w, 's, &'static OnMap>,
    parents: Query<'w, 's, &'static ChildOf>,
    transforms: Query<'w, 's, &'static Transform>,
}

impl Locator<'_, '_> {
    pub fn map_of(&self, entity: Entity) -> Result<Entity, PathError> {
        if let Ok(OnMap(map)) = self.chosen_maps.get(entity) {
            return self.maps.get(*map).map_err(|_| PathError::NoMap);
        }
        if self.maps.contains(entity) {
            return Ok(entity);
        }
        if self.maps.is_empty() {
            return Err(PathError::NoMap);
        }
        self.maps.single().map_err(|_| PathError::SeveralMaps)
    }

    /// An entity's own `GlobalTransform` is a frame old, and is wrong in the frame that spawns it.
    pub fn transform(&self, entity: Entity) -> GlobalTransform {
        let family = std::iter::once(entity).chain(self.parents.iter_ancestors(entity));
        family
            .map_while(|member| self.transforms.get(member).ok())
            .fold(GlobalTransform::IDENTITY, |below, above| *above * below)
    }

    pub fn position(&self, entity: Entity) -> Vec2 {
        self.transform(entity).translation().xy()
    }
}
