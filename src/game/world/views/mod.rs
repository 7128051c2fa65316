//! What is drawn once `tiles.rs` has chosen the colours: the search's arrows and numbers, the
//! board from far away, and a graph in place of tiles.

mod dots;
pub mod far;
mod graph;
pub mod numbers;
mod search_marks;
mod texels;

use bevy::prelude::*;

use super::{marks::SearchMarks, pane::Pane, tiles::TileSystems};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((far::plugin, graph::plugin));
    app.register_required_components::<Pane, numbers::TileNumbers>();
    // A graph's nodes lie beneath the numbers, and the arrows take the room that those leave.
    app.add_systems(
        Update,
        (
            graph::draw_graphs,
            numbers::write_numbers,
            search_marks::mark_search.in_set(SearchMarks),
        )
            .chain()
            .in_set(TileSystems::Paint),
    );
}
