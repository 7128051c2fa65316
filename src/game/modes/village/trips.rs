//! Planning the cat's trips, in three ways.

use std::sync::Arc;

use bevy::{math::vec2, prelude::*};

use super::scenery::Scenery;
use crate::{
    Algorithm, Board, Options, Pos, Preset, Status, Tile, find_path,
    game::{
        base::{
            art::Ground,
            fresh_id,
            shape::{TileShape, cell_of, on_board},
        },
        world::{
            TileMap,
            cat::{PathFollower, STROLL},
        },
    },
    search::{DoorGraph, Timeline, TrueCosts, estimate, steps_from},
};

const SPEED: f32 = 1.8 * STROLL;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Planner {
    AStar,
    Rpg,
    Doors,
}

impl Planner {
    pub const ALL: [Self; 3] = [Self::AStar, Self::Rpg, Self::Doors];

    pub fn name(self) -> &'static str {
        match self {
            Self::AStar => "A*",
            Self::Rpg => "rpg preset",
            Self::Doors => "Door to door",
        }
    }

    pub fn about(self) -> &'static str {
        match self {
            Self::AStar => "Always the cheapest way.",
            Self::Rpg => "Searches backward and overestimates: quick, and sometimes astray.",
            Self::Doors => "Knows the cost between doors, so it crosses a room in one hop.",
        }
    }
}

/// The village keeps its hedges and its cat's place while other modes are shown.
#[derive(Resource)]
pub struct Village {
    pub board: Arc<Board>,
    pub cat: Pos,
    pub scenery: Scenery,
    pub doors: Arc<DoorGraph>,
    pub planner: Planner,
    /// How the last trip was found, in words.
    pub report: String,
    /// The tile clicked, and the one that the cat is making for.
    pub trip: Option<(Pos, Pos)>,
    pub id: u64,
    pub revision: u64,
    /// The map before any hedge was planted.
    original: Arc<Board>,
    options: Options,
}

impl Village {
    pub fn new(TileMap { board, options, id, .. }: &TileMap) -> Self {
        Self {
            board: board.clone(),
            cat: board.cat().unwrap_or_default(),
            scenery: Scenery::new(board),
            doors: Arc::new(DoorGraph::new(board, options)),
            planner: Planner::AStar,
            report: "Click anywhere, and the cat will find its way there.".into(),
            trip: None,
            id: *id,
            revision: *id,
            original: board.clone(),
            options: options.clone(),
        }
    }

    fn search(&self, planner: Planner, goal: Pos) -> Option<Timeline> {
        let (board, from) = (self.board.clone(), self.cat);
        let timeline = match planner {
            Planner::AStar => Timeline::new(board, from, &[goal], &self.options),
            Planner::Rpg => Timeline::new(board, from, &[goal], &Options { smooth: true, ..Preset::Rpg.options() }),
            Planner::Doors => {
                let options = Options { algorithm: Algorithm::Doors, closest: false, ..self.options.clone() };
                Timeline::with_doors(board, from, &[goal], &options, self.doors.clone())
            }
        };
        timeline.ok().map(Timeline::finished)
    }

    /// A search cannot end on a wall, so a click on one means the nearest tile that the cat can reach.
    fn nearest_reachable(&self, wall: Pos) -> Pos {
        let costs = TrueCosts::new(&self.board, &[self.cat], &self.options);
        let ranked = self.board.positions().filter_map(|pos| Some((costs.get(pos)?, pos)));
        ranked.min_by_key(|&(cost, pos)| (estimate(&self.options, pos, &[wall]), cost)).map_or(self.cat, |(_, pos)| pos)
    }

    /// Sends the cat on from the point `at`, and gives the search that found its way.
    pub fn go_to(&mut self, clicked: Pos, cat: &mut PathFollower, at: Vec2) -> Option<Timeline> {
        let goal = if self.board.tile(clicked).is_blocked() { self.nearest_reachable(clicked) } else { clicked };
        let mut search = self.search(self.planner, goal)?;
        self.report = self.describe(&search, goal);
        if search.outcome().is_some_and(|outcome| outcome.path.is_empty()) {
            search = self.search(Planner::AStar, goal).unwrap_or(search);
        }
        let outcome = search.outcome()?;
        let mut stops = outcome.waypoints.as_ref().unwrap_or(&outcome.path).as_slice();
        if stops.get(1).is_some_and(|&stop| self.has_clear_run(at, stop)) {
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
            TileShape::Square.tile_at(&self.board, point).is_some_and(|pos| !self.board.tile(pos).is_blocked())
        };
        let shoulders = [vec2(0.1, 0.1), vec2(0.1, -0.1), vec2(-0.1, 0.1), vec2(-0.1, -0.1)];
        (1..=samples as u32)
            .all(|sample| shoulders.iter().all(|&side| free(at + run * (sample as f32 / samples) + side)))
    }

    fn describe(&self, search: &Timeline, goal: Pos) -> String {
        let Some(outcome) = search.outcome() else { return String::new() };
        let expanded = outcome.expanded;
        let Some(cost) = outcome.cost.filter(|_| outcome.status == Status::Found) else {
            let then = if self.planner == Planner::AStar {
                "The cat goes as near as it can."
            } else {
                "A forward A* finds the nearest tile instead."
            };
            return format!("No way there, after {expanded} expansions. {then}");
        };
        // A* under the same move rules, so that the costs can be compared.
        let best = find_path(&self.board, self.cat, &[goal], &search.options().exact()).ok();
        let found = format!("{expanded} expansions found a way that costs {cost}.");
        match (self.planner, best.and_then(|best| Some((best.expanded, best.cost?)))) {
            (Planner::Rpg, Some((plain, cheapest))) if cheapest < cost => {
                format!("{found} It went astray: A* takes {plain} and finds {cheapest}.")
            }
            (Planner::Rpg, Some((plain, _))) => format!("{found} A* takes {plain} and does no better."),
            (Planner::Doors, Some((plain, _))) => {
                format!("{found} A* takes {plain}, so the doors saved {}.", plain.saturating_sub(expanded))
            }
            _ => found,
        }
    }

    pub fn steer(&mut self, by: IVec2, cat: &mut PathFollower) {
        let from = self.cat;
        let to = on_board(&self.board, cell_of(from) + by);
        if let Some(to) = to.filter(|&to| steps_from(&self.board, from, &self.options).any(|(next, _)| next == to)) {
            cat.follow(&[to], SPEED);
            self.trip = None;
        }
    }

    /// Plants a hedge in the open, or clears one. Says whether it could.
    pub fn toggle_hedge(&mut self, pos: Pos) -> bool {
        let tile = match (self.board.tile(pos), self.original.tile(pos)) {
            (Tile::Wall, _) if self.scenery.ground(pos) != Ground::Hedge => return false,
            (Tile::Wall, Tile::Wall) => Tile::Rough(2),
            (Tile::Wall, before) => before,
            (Tile::Floor | Tile::Rough(_), _) if pos != self.cat => Tile::Wall,
            _ => return false,
        };
        Arc::make_mut(&mut self.board).set(pos, tile);
        Arc::make_mut(&mut self.doors).update(&self.board, &[pos]);
        (self.scenery, self.revision) = (Scenery::new(&self.board), fresh_id());
        true
    }
}
