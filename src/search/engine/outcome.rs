//! From a finished search to its [`Outcome`]: the path is found by following parents back.

use super::{Engine, pool::PooledEngine, smooth::waypoints};
use crate::{
    board::{Board, Cost, Pos, cost::UNIT},
    search::{
        events::{Outcome, Side, Status},
        listener::Listener,
        options::{Algorithm, Options},
        plan::{Plan, moves::takes_link},
        rules::PathRules,
        state::{memory::NodeMemory, nodes::NodeStore},
        variants::{doors::fill_in_room, jump_points::fill_in_jump},
    },
};

impl<M: NodeMemory> Engine<M> {
    /// Does all the expansions that are left.
    pub fn finish(&mut self, board: &Board) -> Outcome {
        loop {
            if let Some(outcome) = self.advance(board, u64::MAX, &mut ()) {
                return outcome;
            }
        }
    }

    /// Does up to `budget` expansions, and gives the outcome if the search is over.
    pub fn advance(
        &mut self,
        board: &Board,
        budget: u64,
        listener: &mut impl Listener,
    ) -> Option<Outcome> {
        self.run(board, budget, listener);
        Some(self.outcome(board, self.status?))
    }

    /// The result of the search, if it ends here with this `status`.
    pub fn outcome(&mut self, board: &Board, status: Status) -> Outcome {
        let places = self.plan.places(board);
        let mut path = self.traced_path(board, status);
        if self.plan.counts_turns() {
            path = self.with_fewest_turns(places, status, path);
        }
        let cost = if path.is_empty() {
            None
        } else if self.plan.plain {
            Some(self.trees[0].g(self.progress.found_at))
        } else if self.plan.has_rules {
            self.plan.path_cost(places, &path)
        } else {
            // Here a G can be out of date, or be only one side's share.
            Some(walking_cost(places, &path, &self.plan.options).0)
        };
        self.outcome_along(places, status, path, cost)
    }

    /// The result of the search, with a path that is already known.
    #[inline]
    pub fn outcome_along(
        &self,
        places: &Board,
        status: Status,
        path: Vec<Pos>,
        cost: Option<u64>,
    ) -> Outcome {
        let plan = &self.plan;
        let ground = |pos| plan.place_cost(places, pos);
        Outcome {
            status,
            cost: cost.map(Cost),
            waypoints: plan
                .options
                .smooth
                .then(|| waypoints(&ground, &path, plan.options.corners)),
            path,
            expanded: self.progress.expanded,
            shortest_guaranteed: plan.shortest,
        }
    }

    /// The path that the parents give.
    #[inline]
    pub fn traced_path(&mut self, board: &Board, status: Status) -> Vec<Pos> {
        match status {
            Status::Found => self.path_through(self.plan.places(board), self.progress.found_at),
            Status::NoPath | Status::Limit => self.path_to_closest(board, status),
        }
    }

    /// From the cat to `cell` as the cat's side found it, and on to a bone as the bone's side did.
    fn path_through(&mut self, places: &Board, cell: usize) -> Vec<Pos> {
        self.path_buffer.clear();
        if let Some(index) = self.plan.side_index(Side::Cat) {
            self.trace_back(places, index, cell);
            self.path_buffer.reverse();
        }
        if let Some(index) = self.plan.side_index(Side::Bone) {
            // Both halves hold `cell`.
            self.path_buffer.pop();
            self.trace_back(places, index, cell);
        }
        self.path_buffer.clone()
    }

    /// The path to the cheapest of the tiles nearest to a bone. It is empty without `closest`.
    fn path_to_closest(&mut self, board: &Board, status: Status) -> Vec<Pos> {
        let plan = &self.plan;
        if status == Status::NoPath && plan.wants_closest() && plan.skips_tiles() {
            // The nearest tile is most likely one that was skipped, so search again tile by tile.
            return search_for_closest(board, plan.from, &plan.to, &plan.options, &plan.rules)
                .finish(board)
                .path;
        }
        // Only a search whose first side is the cat's keeps its closest cells.
        let closest = self.progress.closest.cells.iter().copied();
        let Some(cell) = closest.min_by_key(|cell| self.trees[0].g(*cell)) else {
            return Vec::new();
        };
        self.path_buffer.clear();
        self.trace_back(plan.places(board), 0, cell);
        self.path_buffer.iter().rev().copied().collect()
    }

    /// Adds to the buffer every tile from `cell` back to where one side started.
    fn trace_back(&mut self, places: &Board, side_index: usize, cell: usize) {
        let grid = places.grid();
        let side = self.plan.sides()[side_index];
        let path = &mut self.path_buffer;
        let mut child = grid.pos(cell);
        path.push(child);
        for parent in self.trees[side_index].way_back(cell).skip(1) {
            let parent = grid.pos(parent);
            fill_in_move(&self.plan, places, side, parent, child, path);
            path.push(parent);
            child = parent;
        }
    }
}

/// Begins an ordinary A* with the `closest` option, under the move rules of `options`. Nothing is
/// checked, so a goal may be blocked.
pub(crate) fn search_for_closest(
    board: &Board,
    from: Pos,
    to: &[Pos],
    options: &Options,
    rules: &PathRules,
) -> PooledEngine {
    let options = Options {
        closest: true,
        ..options.exact()
    };
    let mut engine: PooledEngine = PooledEngine::new();
    engine.plan.set_rules(rules, Some(from));
    engine.plan.set_options(board, &options);
    engine.plan.set_ends(board, from, to);
    engine.begin(board, &mut ());
    engine
}

/// Adds the tiles strictly between a child and its parent, the child's end first. There are such
/// tiles only after a jump or the crossing of a room.
#[inline]
pub(crate) fn fill_in_move(
    plan: &Plan,
    places: &Board,
    side: Side,
    parent: Pos,
    child: Pos,
    tiles: &mut Vec<Pos>,
) {
    if plan.options.algorithm == Algorithm::Jps {
        fill_in_jump(plan.options.moves, parent, child, tiles);
    } else if plan.tables.doors.is_some() {
        // A room is always filled in the way that the cat walks it.
        match side {
            Side::Cat => {
                let start = tiles.len();
                fill_in_room(plan, places, parent, child, tiles);
                tiles[start..].reverse();
            }
            Side::Bone => fill_in_room(plan, places, child, parent, tiles),
        }
    }
}

/// What the moves of `path` cost in all.
fn walking_cost(places: &Board, path: &[Pos], options: &Options) -> Cost {
    let grid = places.grid();
    let slant_length = options.slant_length();
    // `places` already allows for the cat's size.
    let options = Options {
        cat_size: 1,
        ..options.clone()
    };
    let move_cost = |from: Pos, to: Pos| {
        if places.is_linked()
            && let Some(link) = takes_link(places, from, to, &options)
        {
            return link.cost.0;
        }
        let is_slanted = from.x != to.x && from.y != to.y;
        let length = if is_slanted { slant_length } else { UNIT };
        length * grid.cost(grid.cell(to))
    };
    let costs = path.windows(2).map(|pair| move_cost(pair[0], pair[1]));
    Cost(costs.sum())
}
