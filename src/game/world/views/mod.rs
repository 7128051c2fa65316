//! What is drawn once `tiles.rs` has chosen the colours: the search's arrows and numbers, the
//! board from far away, and a graph in place of tiles.

mod dots;
pub mod far;
mod graph;
pub mod numbers;
mod search_marks;
mod texels;

use bevy::prelude::*;

use super::{marks::SearchMarks, tiles::TileSystems};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((far::plugin, graph::plugin));
    // A graph comes first, so that its nodes lie beneath the arrows and the numbers.
    let over_graph = (
        search_marks::mark_search.in_set(SearchMarks),
        numbers::write_numbers,
    );
    app.add_systems(
        Update,
        (graph::draw_graphs, over_graph)
            .chain()
            .in_set(TileSystems::Paint),
    );
}
