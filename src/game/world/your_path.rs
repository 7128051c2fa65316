//! The path that the player's own program gave for this map, which `catstar check --save` keeps with it.

use super::prelude::*;
use crate::{Cost, search::steps_from};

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
    /// It is kept by name, so an edit cannot make it stand for other places. Those that are gone are left out.
    pub fn your_places(&self) -> Vec<Pos> {
        let find = |name: &String| {
            self.board
                .node(name)
                .or_else(|| name.parse().ok().filter(|_| !self.board.is_graph()))
        };
        self.your_path
            .iter()
            .filter_map(find)
            .filter(|pos| self.board.contains(*pos))
            .collect()
    }

    /// `None` unless it leads from the cat to a bone by legal moves.
    pub fn your_cost(&self) -> Option<Cost> {
        let (board, path) = (&self.board, self.your_places());
        let step = |pair: &[Pos]| {
            steps_from(board, pair[0], &self.options)
                .filter(|it| it.0 == pair[1])
                .map(|it| it.1)
                .min()
        };
        let is_whole = path.first().copied() == board.cat() && board.has_bone(*path.last()?);
        path.windows(2)
            .map(step)
            .sum::<Option<Cost>>()
            .filter(|_| is_whole)
    }
}

fn draw_your_path(mut panes: Query<&mut Marks>, map: Res<TileMap>) {
    for mut marks in &mut panes {
        marks.dashed_line(&map.your_places(), FAULT);
    }
}
