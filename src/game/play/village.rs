//! Click anywhere, and the cat goes.

use std::{borrow::Cow, sync::Arc};

use bevy::math::IVec2;
use bevy_egui::egui::{Vec2, vec2};

use super::{replay::Replay, scenery::Scenery};
use crate::{
    Algorithm, Board, Map, Options, Pos, Preset, Status, Tile, find_path,
    game::{
        edit::{cell_of, fresh_id, on_board},
        run::{Mood, STROLL, Walker},
        view::{Grid, Scene},
    },
    search::{DoorGraph, Timeline, TrueCosts, estimate, steps_from},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::game) enum Planner {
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

pub(in crate::game) struct Village {
    pub cat: Walker,
    pub scenery: Scenery,
    pub doors: Arc<DoorGraph>,
    pub planner: Planner,
    /// Whether the structure beneath is showing.
    pub bare: bool,
    pub replay: Option<Replay>,
    /// How the last trip was found, in words.
    pub report: String,
    board: Arc<Board>,
    /// The map before any hedge was planted.
    original: Board,
    options: Options,
    id: u64,
    revision: u64,
    /// The tile clicked, and the one that the cat is making for.
    trip: Option<(Pos, Pos)>,
}

impl Village {
    pub fn new() -> Result<Self, String> {
        let Map { board, options, .. } =
            crate::teach::VILLAGE.parse().map_err(|error| format!("The village did not load: {error}"))?;
        let id = fresh_id();
        Ok(Self {
            cat: Walker::new(Grid::Square, board.cat().ok_or("The village has no cat.")?),
            scenery: Scenery::new(&board),
            doors: Arc::new(DoorGraph::new(&board, &options)),
            planner: Planner::AStar,
            bare: false,
            replay: None,
            report: String::new(),
            board: Arc::new(board.clone()),
            original: board,
            options,
            id,
            revision: id,
            trip: None,
        })
    }

    pub fn shows_doors(&self) -> bool {
        self.planner == Planner::Doors
    }

    pub fn target(&self) -> Option<Pos> {
        self.trip.map(|(_, end)| end).filter(|_| self.cat.is_walking())
    }

    pub fn is_busy(&self) -> bool {
        self.cat.is_walking() || self.scenery.is_fading()
    }

    fn search(&self, planner: Planner, goal: Pos) -> Option<Replay> {
        let (board, from) = (self.board.clone(), self.cat.tile());
        let timeline = match planner {
            Planner::AStar => Timeline::new(board, from, &[goal], &self.options),
            Planner::Rpg => Timeline::new(board, from, &[goal], &Options { smooth: true, ..Preset::Rpg.options() }),
            Planner::Doors => {
                let options = Options { algorithm: Algorithm::Doors, closest: false, ..self.options.clone() };
                Timeline::with_doors(board, from, &[goal], &options, self.doors.clone())
            }
        };
        timeline.ok().map(Replay::new)
    }

    /// A search cannot end on a wall, so a click on one means the nearest tile that the cat can reach.
    fn nearest_reachable(&self, wall: Pos) -> Pos {
        let costs = TrueCosts::new(&self.board, &[self.cat.tile()], &self.options);
        let ranked = self.board.positions().filter_map(|pos| Some((costs.get(pos)?, pos)));
        ranked
            .min_by_key(|&(cost, pos)| (estimate(&self.options, pos, &[wall]), cost))
            .map_or(self.cat.tile(), |(_, pos)| pos)
    }

    pub fn go_to(&mut self, clicked: Pos) {
        let goal = if self.board.tile(clicked).is_blocked() { self.nearest_reachable(clicked) } else { clicked };
        let Some(mut replay) = self.search(self.planner, goal) else { return };
        self.report = self.describe(&replay, goal);
        if replay.outcome().is_some_and(|outcome| outcome.path.is_empty()) {
            replay = self.search(Planner::AStar, goal).unwrap_or(replay);
        }
        let Some(outcome) = replay.outcome() else { return };
        let mut stops = outcome.waypoints.as_ref().unwrap_or(&outcome.path).as_slice();
        if stops.get(1).is_some_and(|&stop| self.has_clear_run_to(stop)) {
            stops = &stops[1..];
        }
        self.cat.follow(stops.iter().copied());
        self.trip = outcome.path.last().map(|&end| (clicked, end));
        self.replay = Some(replay);
    }

    /// Whether the cat can turn at once from between two tiles, rather than go to the middle of one first.
    fn has_clear_run_to(&self, stop: Pos) -> bool {
        let run = Grid::Square.centre(stop) - self.cat.at;
        let samples = (run.length() * 10.0).ceil().max(1.0);
        let free = |point: Vec2| {
            Grid::Square.tile_at(&self.board, point).is_some_and(|pos| !self.board.tile(pos).is_blocked())
        };
        let shoulders = [vec2(0.1, 0.1), vec2(0.1, -0.1), vec2(-0.1, 0.1), vec2(-0.1, -0.1)];
        (1..=samples as u32)
            .all(|sample| shoulders.iter().all(|&side| free(self.cat.at + run * (sample as f32 / samples) + side)))
    }

    fn describe(&self, replay: &Replay, goal: Pos) -> String {
        let Some(outcome) = replay.outcome() else { return String::new() };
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
        let best = find_path(&self.board, self.cat.tile(), &[goal], &replay.timeline.options().exact()).ok();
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

    pub fn steer(&mut self, by: IVec2) {
        let from = self.cat.tile();
        let to = on_board(&self.board, cell_of(from) + by);
        if let Some(to) = to.filter(|&to| steps_from(&self.board, from, &self.options).any(|(next, _)| next == to)) {
            self.cat.follow([to]);
            self.trip = None;
        }
    }

    /// Plants a hedge in the open, or clears one.
    pub fn toggle_hedge(&mut self, pos: Pos) {
        let tile = match (self.board.tile(pos), self.original.tile(pos)) {
            (Tile::Wall, _) if self.scenery.ground(pos) != crate::game::view::Ground::Hedge => return,
            (Tile::Wall, Tile::Wall) => Tile::Rough(2),
            (Tile::Wall, before) => before,
            (Tile::Floor | Tile::Rough(_), _) if pos != self.cat.tile() => Tile::Wall,
            _ => return,
        };
        self.replay = None;
        Arc::make_mut(&mut self.board).set(pos, tile);
        Arc::make_mut(&mut self.doors).update(&self.board, &[pos]);
        (self.scenery, self.revision) = (Scenery::new(&self.board), fresh_id());
        if self.cat.is_walking() {
            self.go_to(self.trip.map_or(self.cat.tile(), |(clicked, _)| clicked));
        }
    }

    pub fn advance(&mut self, seconds: f32) {
        self.cat.advance(1.8 * STROLL * seconds, &self.board);
        self.scenery.fade(self.cat.tile(), seconds);
        if !self.cat.is_walking() {
            self.cat.mood = Mood::Idle;
        }
    }

    pub fn scene(&self) -> Scene<'_> {
        let mut scene = Scene::still(&self.board, Grid::Square, self.id);
        (scene.cat, scene.village, scene.version.0) = (Some(Cow::Borrowed(&self.cat)), Some(self), self.revision);
        if let Some(replay) = self.replay.as_ref().filter(|_| self.bare) {
            replay.show(&mut scene);
        }
        scene
    }
}
