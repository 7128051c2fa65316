//! The village's state: where the cat is going, and the hedges.

use std::sync::Arc;

use bevy::{math::vec2, prelude::*};

use super::scenery::Scenery;
use crate::game::base::{
    art::Ground,
    shape::{TileShape, cell_of, on_board},
    unique_id,
};
use crate::game::world::{
    map::TileMap,
    path_follower::{PathFollower, WALK_SPEED},
};
use crate::{
    Board, Pos, Tile,
    search::{Timeline, steps_from},
    teach::TripPlanner,
};

const SPEED: f32 = 1.8 * WALK_SPEED;

/// The village keeps its hedges and its cat's place while other modes are shown.
#[derive(Resource, Deref)]
pub(crate) struct Village {
    #[deref]
    pub roads: TripPlanner,
    pub cat: Pos,
    pub scenery: Scenery,
    /// How the last trip was found, in words.
    pub report: String,
    /// The tile clicked, and the one that the cat is making for.
    pub trip: Option<(Pos, Pos)>,
    pub id: u64,
    pub revision: u64,
    /// The map before any hedge was planted.
    original: Arc<Board>,
}

impl Village {
    pub fn new(
        TileMap {
            board, options, id, ..
        }: &TileMap,
    ) -> Result<Self> {
        Ok(Self {
            roads: TripPlanner::new(board.clone(), options.clone())?,
            cat: board.cat().unwrap_or_default(),
            scenery: Scenery::new(board),
            report: "Click anywhere, and the cat will find its way there.".into(),
            trip: None,
            id: *id,
            revision: *id,
            original: board.clone(),
        })
    }

    /// Sends the cat on from the point `at`, and gives the search that found its way.
    pub fn go_to(&mut self, clicked: Pos, cat: &mut PathFollower, at: Vec2) -> Option<Timeline> {
        let search;
        (search, self.report) = self.plan(self.cat, clicked)?;
        let outcome = search.outcome()?;
        let mut stops = outcome
            .waypoints
            .as_ref()
            .unwrap_or(&outcome.path)
            .as_slice();
        if stops
            .get(1)
            .is_some_and(|&stop| self.has_clear_run(at, stop))
        {
            stops = &stops[1..];
        }
        cat.follow(stops, SPEED);
        self.trip = outcome.path.last().map(|&end| (clicked, end));
        Some(search)
    }

    /// Whether the cat can turn at once from between two tiles, rather than go to the middle of one first.
    fn has_clear_run(&self, at: Vec2, stop: Pos) -> bool {
        let run = TileShape::Square.centre(stop) - at;
        let samples = (run.length() * 10.0).ceil().max(1.0);
        let free = |point: Vec2| {
            TileShape::Square
                .tile_at(self.board(), point)
                .is_some_and(|pos| !self.board().tile(pos).is_blocked())
        };
        let shoulders = [
            vec2(0.1, 0.1),
            vec2(0.1, -0.1),
            vec2(-0.1, 0.1),
            vec2(-0.1, -0.1),
        ];
        (1..=samples as u32).all(|sample| {
            shoulders
                .iter()
                .all(|&side| free(at + run * (sample as f32 / samples) + side))
        })
    }

    pub fn steer(&mut self, by: IVec2, cat: &mut PathFollower) {
        let from = self.cat;
        let to = on_board(self.board(), cell_of(from) + by);
        if let Some(to) = to
            .filter(|&to| steps_from(self.board(), from, &self.options).any(|(next, _)| next == to))
        {
            cat.follow(&[to], SPEED);
            self.trip = None;
        }
    }

    /// Plants a hedge in the open, or clears one. Says whether it could.
    pub fn toggle_hedge(&mut self, pos: Pos) -> bool {
        let tile = match (self.board().tile(pos), self.original.tile(pos)) {
            (Tile::Wall, _) if self.scenery.ground(pos) != Ground::Hedge => return false,
            (Tile::Wall, Tile::Wall) => Tile::Rough(2),
            (Tile::Wall, before) => before,
            (Tile::Floor | Tile::Rough(_), _) if pos != self.cat => Tile::Wall,
            _ => return false,
        };
        self.roads.set(pos, tile);
        (self.scenery, self.revision) = (Scenery::new(self.board()), unique_id());
        true
    }
}
