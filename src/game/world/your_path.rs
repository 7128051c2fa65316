//! `catstar check --save` keeps the path that a student's own program gave, with the map that
//! showed its mistake. This file draws that path beside the search's, and works out its cost.

use bevy::prelude::*;

use super::{
    map::TileMap,
    marks::{Marks, SearchMarks},
    shown_map::players_map_shown,
};
use crate::game::base::{Phase, theme::MISTAKE};
use crate::{Cost, Pos, search::steps_from};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        draw_your_path
            .run_if(players_map_shown)
            .in_set(Phase::Draw)
            .after(SearchMarks),
    );
}

impl TileMap {
    /// The path is kept by name, so an edit cannot make it stand for other places. Places that are
    /// gone are left out.
    pub fn your_places(&self) -> Vec<Pos> {
        let shape = self.shape();
        self.your_path
            .iter()
            .filter_map(|name| shape.place_named(&self.board, name))
            .collect()
    }

    /// The path's cost, if it leads from the cat to a bone by legal moves.
    pub fn your_cost(&self) -> Option<Cost> {
        let path = self.your_places();
        if Some(*path.first()?) != self.board.cat() || !self.board.has_bone(*path.last()?) {
            return None;
        }
        path.array_windows()
            .map(|&[from, to]| self.cheapest_move(from, to))
            .sum()
    }

    fn cheapest_move(&self, from: Pos, to: Pos) -> Option<Cost> {
        steps_from(&self.board, from, &self.options)
            .filter(|&(next, _)| next == to)
            .map(|(_, cost)| cost)
            .min()
    }
}

fn draw_your_path(mut panes: Query<&mut Marks>, map: Res<TileMap>) {
    for mut marks in &mut panes {
        marks.dashed_line(&map.your_places(), MISTAKE);
    }
}
