//! Path finding for your own Bevy game. It needs the feature `bevy`.
//!
//! 1. Add [`PathPlugin`].
//! 2. Put a [`PathMap`] on a tilemap, and a [`TileReader`] on each layer that affects walking.
//! 3. Put a [`PathGoal`] on a *unit*, which is any entity with a `Transform`.
//! 4. A [`UnitPath`] arrives on the unit, or [`PathFailed`] says why not. You move the unit.
//!
//! Units go round each [`Obstacle`], and [`WatchSearch`] draws a unit's search over the map.
//!
//! ```
//! use bevy::prelude::*;
//! use bevy_ecs_tilemap::prelude::*;
//! use catstar::{Board, plugin::*};
//!
//! let mut app = App::new();
//! app.add_plugins(PathPlugin);
//! let board = Board::from_rows(&["...", ".#."])?;
//! app.world_mut().spawn(PathMap::from_board(&board, Vec2::splat(16.0))?);
//!
//! let goal = PathGoal::new(TilePos::new(2, 0));
//! let unit = app.world_mut().spawn((Transform::from_xyz(8.0, 8.0, 0.0), goal)).id();
//! app.update();
//! let path = app.world().get::<UnitPath>(unit).expect("there is a way round the wall");
//! assert_eq!(path.next(), Some(TilePos::new(0, 1)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Tiles are named by `TilePos`, as in `bevy_ecs_tilemap`, so y grows upward.

#![expect(
    clippy::needless_pass_by_value,
    reason = "Bevy hands a system its parameters by value"
)]

mod budget;
mod error;
mod goal;
mod layers;
mod layout;
mod locate;
mod map;
mod navigation;
mod obstacles;
mod overlay;
mod reader;
mod replan;
mod watch;

use bevy::prelude::*;

pub use self::{
    budget::PathBudget,
    error::{PathError, PathMapError},
    goal::{PathFailed, PathGoal, PathWalked, UnitPath},
    locate::OnMap,
    map::PathMap,
    obstacles::Obstacle,
    reader::TileReader,
    watch::WatchSearch,
};

/// Keeps each [`PathMap`] up to date, and finds a path for each [`PathGoal`]. It needs no other
/// plugin, so it also runs on a server or in a test. See [the module](self) for an example.
#[derive(Clone, Copy, Debug, Default)]
pub struct PathPlugin;

/// All of the plugin's systems. They run in `PostUpdate`, so a path allows for every change that
/// was made in `Update`.
///
/// ```
/// # use bevy::prelude::*;
/// # use catstar::plugin::*;
/// #[derive(Resource)]
/// struct Playing;
///
/// App::new()
///     .add_plugins(PathPlugin)
///     .configure_sets(PostUpdate, PathSystems.run_if(resource_exists::<Playing>));
/// ```
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PathSystems;

impl Plugin for PathPlugin {
    fn build(&self, app: &mut App) {
        let systems = (
            reader::run_readers,
            reader::update_maps,
            replan::follow_goals,
            replan::locate_units,
            replan::take_tiles,
            replan::check_paths,
            replan::retry_failures,
            budget::share_budget,
            watch::step_watched_searches,
            overlay::draw_overlays.run_if(overlay::can_draw),
        );
        app.init_resource::<PathBudget>()
            .init_resource::<reader::ReaderSystems>()
            .configure_sets(PostUpdate, PathSystems.before(TransformSystems::Propagate))
            .add_systems(PostUpdate, systems.chain().in_set(PathSystems));
    }
}
