//! Lines, outlines and small pictures on the board. Like Bevy's gizmos, they are drawn again in
//! each frame by any system that wants to. A pane's marks then become two meshes, one beneath the
//! figures and one above.

mod canvas;
mod meshes;
mod paths;

use bevy::prelude::*;

use super::camera::place_cameras;
use crate::game::base::Phase;

pub use self::canvas::Marks;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        canvas::clear_marks
            .in_set(Phase::Camera)
            .after(place_cameras),
    );
    app.add_systems(
        Update,
        (meshes::spawn_meshes, meshes::build_meshes)
            .chain()
            .in_set(Phase::Finish),
    );
}

/// The systems that draw the search's own marks. Marks that are to lie over those are drawn after
/// this set.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub struct SearchMarks;
