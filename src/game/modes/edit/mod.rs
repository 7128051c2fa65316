//! Edit: more paints and shapes for the brush, drawing from the keyboard, and new boards.
//!
//! This mode only chooses what to do. It sends [`Edit`](crate::game::world::edit::Edit) events, and
//! the world's editor changes the map. A grid is painted with a brush, while a graph is edited one
//! selected node or edge at a time, so each has its own panel.

mod brush;
mod entry;
mod keys;
mod new_board;
mod palette;
mod panel;
mod selection;

use bevy::prelude::*;

use super::mode::Mode;
use crate::game::base::{GameAppExt, Phase};
use crate::game::world::{
    edit::FixedStart, heuristic_report::mark_faults, map::TileMap, marks::SearchMarks,
};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((brush::plugin, keys::plugin, selection::plugin));
    app.init_resource::<panel::EditorInputs>();
    app.init_resource_in_state::<FixedStart>(Mode::Edit);

    let panels = (
        panel::reset_size_fields,
        panel::show_grid_panel.run_if(not(map_is_graph)),
        panel::show_graph_panel.run_if(map_is_graph),
    );
    app.add_systems(
        Update,
        panels
            .chain()
            .in_set(Phase::Panels)
            .run_if(in_state(Mode::Edit)),
    );

    // A mark covers those that were drawn before it, so the order matters.
    let marks = (
        brush::outline_brush.run_if(not(map_is_graph)),
        mark_faults,
        selection::mark_selection,
    );
    app.add_systems(
        Update,
        marks
            .chain()
            .after(SearchMarks)
            .in_set(Phase::Draw)
            .run_if(in_state(Mode::Edit)),
    );
}

/// A run condition is a system that only reads, and returns a `bool`. Bevy tests it even when
/// another condition has failed, so it must allow for the frames before the first map has loaded.
fn map_is_graph(map: Option<Res<TileMap>>) -> bool {
    map.is_some_and(|map| map.board.is_graph())
}
