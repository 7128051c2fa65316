//! What stays fixed during a search: its options, its two ends, and all that follows from them.
//!
//! The loop should not interpret options at every step, so a [`Plan`] turns them into tables and
//! flags first. `moves.rs` says which tiles are neighbours, and `scoring.rs` gives H and F.

pub(super) mod door_graph;
mod goals;
pub(super) mod ground;
pub(super) mod heuristic;
mod landmark_bounds;
pub(super) mod landmarks;
mod link_entrances;
pub(super) mod moves;
pub(super) mod promise;
mod scoring;
pub(super) mod tables;
mod targets;

use std::{slice, sync::Arc};

use self::{
    goals::Goals,
    heuristic::{LinearMetric, Metric, WHOLE_WEIGHT},
    landmark_bounds::LandmarkBounds,
    link_entrances::{LinkEntrances, LinkQuery},
    moves::MoveTable,
    promise::Promise,
    tables::Tables,
};
use super::{
    events::Side,
    options::{Algorithm, Closed, Heuristic, Options, Ties},
    rules::PathRules,
};
use crate::board::{Board, Grid, Pos, Tiling, graph::Graph};

/// A search is short if its ends are at most this many columns and rows apart.
const SHORT_SEARCH: u32 = 48;

/// The fixed part of a search. One plan serves query after query, and redoes only what changes.
#[derive(Clone, Default)]
#[expect(clippy::struct_excessive_bools, reason = "each is a fact of its own")]
pub(crate) struct Plan {
    pub options: Options,
    /// Whether the fields below have been worked out from `options`. In a new plan they have not.
    is_worked_out: bool,
    pub rules: PathRules,
    /// Whether the rules change any tile.
    pub has_rules: bool,
    /// The place that no rule closes, because the cat stands there.
    always_free: Option<Pos>,
    /// Whether any tile may cost more than 1.
    pub has_terrain: bool,
    /// Whether the tiles are square and all cost 1.
    pub has_even_ground: bool,
    /// Whether the board has links or is a graph.
    pub is_linked: bool,
    /// If the board is a graph, its nodes, which hold their own H.
    pub graph: Option<Arc<Graph>>,
    /// Whether a path that is found is always a cheapest one.
    pub shortest: bool,
    /// Whether that may be so only because closed nodes are reopened.
    pub needs_reopening: bool,
    /// The cat.
    pub from: Pos,
    /// The bones.
    pub to: Vec<Pos>,
    pub goals: Goals,
    moves: MoveTables,
    pub diagonal_length: u64,
    pub tables: Tables,
    /// The sorted ids of the rooms that hold an end, which `doors` walks tile by tile.
    pub end_rooms: Vec<u32>,
    /// Whether the search is of the most common kind: F = G + H with an H that is linear and
    /// consistent, one target, and square tiles that all cost 1. Code with `PLAIN` set is the same
    /// code, compiled with those facts known.
    pub plain: bool,
    /// Whether the search would be plain if it had one target.
    pub plain_options: bool,
    metric: Metric,
    /// The same metric, if it is linear, in a form that needs no `match`.
    plain_metric: LinearMetric,
    /// The weight of H, in millionths.
    weight: u64,
    /// A tile's age XOR this is its rank among ties: all ones if the newest tile goes first.
    pub age_flip: u32,
    /// With landmarks, by [`Side`].
    landmark_bounds: [LandmarkBounds; 2],
    /// On tiles with links, by [`Side`].
    link_entrances: [LinkEntrances; 2],
    /// The same for `closest`, which measures to the bones and not to where the cat may stop.
    closest_entrances: LinkEntrances,
}

/// The moves out of each kind of tile.
#[derive(Clone)]
struct MoveTables {
    tiling: Tiling,
    /// By [`Tiling::parity`].
    by_kind: [MoveTable; 2],
}

impl MoveTables {
    fn new(options: &Options, tiling: Tiling) -> Self {
        Self {
            tiling,
            by_kind: MoveTable::for_each_kind(options, tiling),
        }
    }
}

impl Default for MoveTables {
    fn default() -> Self {
        Self::new(&Options::default(), Tiling::default())
    }
}

impl Plan {
    /// Takes on options that have been checked. The same ones again cost nothing, on a board with
    /// no links.
    #[inline]
    pub fn set_options(&mut self, board: &Board, options: &Options) {
        let is_up_to_date = self.is_worked_out
            && self.options == *options
            && self.has_terrain == self.sees_terrain(board)
            && !self.is_linked
            && !board.is_linked();
        if !is_up_to_date {
            self.work_out(board, options);
        }
    }

    #[inline]
    fn sees_terrain(&self, board: &Board) -> bool {
        board.grid().has_terrain() || self.rules.adds_terrain()
    }

    fn work_out(&mut self, board: &Board, options: &Options) {
        let tiling = options.tiling_on(board);
        if !self.options.has_same_steps_as(options) || self.moves.tiling != tiling {
            self.moves = MoveTables::new(options, tiling);
        }
        self.options = options.clone();
        self.is_worked_out = true;
        self.has_terrain = self.sees_terrain(board);
        self.is_linked = board.is_linked();
        self.graph = board.as_graph().cloned();
        let has_graphs_h = board.is_graph() && options.heuristic != Heuristic::Zero;
        self.needs_reopening =
            has_graphs_h && options.uses_estimate() && options.closed == Closed::Reopen;
        self.diagonal_length = options.diagonal_length();
        self.weight = options.weight_in_millionths();
        // On a graph this also depends on the bones, so `query.rs` sets it again.
        self.shortest = Promise::on_tiles(options, board).shortest;
        if options.algorithm == Algorithm::Bfs && self.has_terrain {
            // The terrain may be the query's own, which the board knows nothing of.
            self.shortest = false;
        }

        self.metric = Metric::of(options);
        if let Metric::Linear(linear) = self.metric {
            self.plain_metric = linear;
        }

        let oldest_first = options.ties == Ties::Oldest && options.algorithm != Algorithm::Dfs;
        self.age_flip = if oldest_first { 0 } else { u32::MAX };

        let f_is_g_plus_h = self.weight == WHOLE_WEIGHT
            && matches!(
                options.algorithm,
                Algorithm::AStar | Algorithm::Dijkstra | Algorithm::Jps
            );
        self.has_even_ground = tiling == Tiling::Square && !self.has_terrain;
        self.plain_options = f_is_g_plus_h
            && self.has_even_ground
            && !self.is_linked
            && self.shortest
            && matches!(self.metric, Metric::Linear(_))
            && options.ties != Ties::Nearest
            && !options.closest;
    }

    /// Takes on ends that have been checked. The options and the tables must be set first.
    pub fn set_ends(&mut self, board: &Board, from: Pos, to: &[Pos]) {
        self.from = from;
        to.clone_into(&mut self.to);
        self.set_goals(board, to);
        let [low, high] = self.goals.targets.corners();
        self.plain = self.plain_options && (low == high || self.options.backward);

        if let Some(doors) = &self.tables.doors {
            self.end_rooms.clear();
            for end in self.goals.places.iter().chain([&from]) {
                self.end_rooms.push(doors.room_at(board.grid().cell(*end)));
            }
            self.end_rooms.sort_unstable();
        }
        // A graph brings its own H. On tiles, H must allow for the links.
        if self.graph.is_some() {
            self.graph = self.options.estimated(board, to).as_graph().cloned();
        } else if self.is_linked {
            if self.options.h_allows_for_links() {
                self.find_link_entrances(board);
            }
            if self.wants_closest() {
                self.find_closest_entrances(board);
            }
        }
    }

    fn find_link_entrances(&mut self, board: &Board) {
        let metric = Metric::named(Heuristic::Auto, &self.options);
        for &side in self.sides() {
            let targets = &self.goals.targets;
            let cat = self.from;
            let query = LinkQuery {
                side,
                metric,
                start: Some(self.first_start(side)),
                target_box: self.target_box(side),
                direct: |pos| match side {
                    Side::Cat => targets.distance(metric, pos),
                    Side::Bone => metric.between(pos, cat),
                },
            };
            self.link_entrances[side as usize].find(board, &query);
        }
    }

    fn find_closest_entrances(&mut self, board: &Board) {
        let metric = Metric::named(Heuristic::Auto, &self.options);
        let bones = &self.goals.covering;
        let query = LinkQuery {
            side: Side::Cat,
            metric,
            // `closest` compares tiles that may be anywhere.
            start: None,
            target_box: bones.corners(),
            direct: |pos| bones.distance(metric, pos),
        };
        self.closest_entrances.find(board, &query);
    }

    /// Picks the landmarks that each side will take its H from.
    pub fn choose_landmarks(&mut self, places: &Board) {
        let Some(landmarks) = &self.tables.landmarks else {
            return;
        };
        for &side in self.sides() {
            let start = self.first_start(side);
            let targets = match side {
                Side::Cat => &self.goals.places,
                Side::Bone => slice::from_ref(&self.from),
            };
            let bounds = &mut self.landmark_bounds[side as usize];
            bounds.choose(landmarks, places.grid(), side, start, targets);
        }
    }

    /// The moves out of the tile at `pos`.
    #[inline]
    pub fn moves_at(&self, pos: Pos) -> &MoveTable {
        &self.moves.by_kind[self.moves.tiling.parity(pos)]
    }

    /// The moves out of any tile, if the tiles are square.
    #[inline]
    pub fn square_moves(&self) -> &MoveTable {
        &self.moves.by_kind[0]
    }

    /// The sides that search, in the order they take turns.
    pub fn sides(&self) -> &'static [Side] {
        let is_bidirectional = self.options.algorithm == Algorithm::Bidirectional;
        match (is_bidirectional, self.options.backward) {
            (false, false) => &[Side::Cat],
            (false, true) => &[Side::Bone],
            (true, false) => &[Side::Cat, Side::Bone],
            (true, true) => &[Side::Bone, Side::Cat],
        }
    }

    /// The side that takes the first step. In most searches it is the only side.
    #[inline]
    pub fn first_side(&self) -> Side {
        self.sides()[0]
    }

    /// Where `side` is in [`Plan::sides`], if it searches.
    #[inline]
    pub fn side_index(&self, side: Side) -> Option<usize> {
        self.sides().iter().position(|other| *other == side)
    }

    /// The tiles that `side` starts from. A big cat that fits on no bone leaves the bone's side
    /// with none.
    pub fn starts(&self, side: Side) -> &[Pos] {
        match side {
            Side::Cat => slice::from_ref(&self.from),
            Side::Bone => &self.goals.places,
        }
    }

    #[inline]
    fn first_start(&self, side: Side) -> Pos {
        self.starts(side).first().copied().unwrap_or_default()
    }

    /// The top-left and bottom-right corners of the box round what `side` aims for. With one bone,
    /// every free tile in the box is a target.
    #[inline]
    pub fn target_box(&self, side: Side) -> [Pos; 2] {
        match side {
            Side::Cat => self.goals.targets.corners(),
            Side::Bone => [self.from; 2],
        }
    }

    pub fn is_target(&self, side: Side, pos: Pos) -> bool {
        match side {
            Side::Cat => self.goals.targets.contains(pos),
            Side::Bone => pos == self.from,
        }
    }

    /// The distance from `pos` to what `side` aims for, as if there were no walls and no links.
    #[inline]
    fn direct_distance(&self, metric: Metric, side: Side, pos: Pos) -> u64 {
        match side {
            Side::Cat => self.goals.targets.distance(metric, pos),
            Side::Bone => metric.between(pos, self.from),
        }
    }

    /// Whether a cheaper way moves a tile up the open list.
    pub fn f_depends_on_g(&self) -> bool {
        self.options.algorithm != Algorithm::Greedy
    }

    /// Whether `closest` applies. A backward search has no path from the cat to give.
    pub fn wants_closest(&self) -> bool {
        self.options.closest && !self.options.backward
    }

    /// Whether the path is to be replaced by the straightest of the cheapest.
    #[inline]
    pub fn counts_turns(&self) -> bool {
        self.options.fewest_turns && self.shortest && self.graph.is_none()
    }

    /// Whether this is A* from the cat, one step at a time and with a consistent H. Dijkstra's
    /// algorithm is that too. Every tile that it closes then has its true G.
    pub fn is_ordinary_astar(&self) -> bool {
        matches!(
            self.options.algorithm,
            Algorithm::AStar | Algorithm::Dijkstra
        ) && !self.options.backward
            && self.shortest
            && !self.needs_reopening
    }

    /// Lets closed tiles take a cheaper way. With a consistent H, only an edit makes one.
    pub fn reopen_closed_tiles(&mut self) {
        self.options.closed = Closed::Reopen;
    }

    /// Whether a tile's parent may be more than one step away.
    pub fn skips_tiles(&self) -> bool {
        matches!(self.options.algorithm, Algorithm::Jps | Algorithm::Doors)
    }

    /// The cell to put in the middle of a side's memory. Short searches all put their start there,
    /// so they share the cache. A long one gains more from finding each tile where the last left
    /// it.
    pub fn centre(&self, grid: &Grid, side: Side) -> usize {
        let start = self.first_start(side);
        let [target, _] = self.target_box(side);
        let is_short = start.chebyshev_distance(target) <= SHORT_SEARCH;
        if is_short && !self.skips_tiles() {
            grid.cell(start)
        } else {
            grid.len() / 2
        }
    }

    /// The width of the open list's buckets, as a power of two. The ring of buckets should span the
    /// usual rise in F over one expansion: about 4 steps, 34 on terrain, and 550 over a jump.
    pub fn bucket_shift(&self) -> u32 {
        if self.skips_tiles() {
            27
        } else if self.has_terrain {
            23
        } else {
            20
        }
    }
}
