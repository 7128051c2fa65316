//! From a finished search to its [`Outcome`].

use super::{
    Algorithm, Cost, Options, Outcome, Side, Status, cost::UNIT, engine::Engine, find_path,
    front::Tiles, jump::fill_in_jump, plan::Plan, smooth::waypoints, takes_link,
};
use crate::{Board, Pos};

impl Engine {
    pub fn outcome(&mut self, board: &Board, status: Status) -> Outcome {
        let places = board.places(self.plan.options.cat_size);
        let path = match status {
            Status::Found => self.path_through(places, self.meeting.cell),
            _ => self.path_to_closest(board, status),
        };
        let options = &self.plan.options;
        // In general a G can be out of date, or be only one side's share.
        let cost = || {
            if self.plan.plain {
                Cost(self.fronts[0].g(self.meeting.cell))
            } else {
                walking_cost(places, &path, options)
            }
        };
        Outcome {
            status,
            cost: (!path.is_empty()).then(cost),
            waypoints: options
                .smooth
                .then(|| waypoints(places, &path, options.corners)),
            path,
            expanded: self.expanded,
            shortest_guaranteed: self.plan.shortest,
        }
    }

    fn path_to_closest(&mut self, board: &Board, status: Status) -> Vec<Pos> {
        let plan = &self.plan;
        if status == Status::NoPath && plan.wants_closest() && plan.leaps() {
            // The nearest tile is most likely one that was leapt over.
            let walking = Options {
                closest: true,
                ..plan.options.exact()
            };
            return find_path(board, plan.from, &plan.to, &walking)
                .map(|outcome| outcome.path)
                .unwrap_or_default();
        }
        let Some(cell) = self
            .nearest
            .iter()
            .copied()
            .min_by_key(|cell| self.fronts[0].g(*cell))
        else {
            return Vec::new();
        };
        self.scratch.clear();
        self.trace_back(board.places(plan.options.cat_size), 0, cell);
        self.scratch.iter().rev().copied().collect()
    }

    /// From the cat to `cell` as the cat's side found it, and on to a bone as the bone's side did.
    fn path_through(&mut self, board: &Board, cell: usize) -> Vec<Pos> {
        let front_of = |side| {
            self.plan
                .sides()
                .iter()
                .position(|searching| *searching == side)
        };
        let (cats, bones) = (front_of(Side::Cat), front_of(Side::Bone));
        self.scratch.clear();
        if let Some(front) = cats {
            self.trace_back(board, front, cell);
            self.scratch.reverse();
        }
        if let Some(front) = bones {
            self.scratch.pop();
            self.trace_back(board, front, cell);
        }
        self.scratch.clone()
    }

    /// Adds every tile from `cell` back to where this front began.
    fn trace_back(&mut self, board: &Board, front: usize, cell: usize) {
        let mut child = board.grid().pos(cell);
        self.scratch.push(child);
        for parent in self.fronts[front]
            .way_back(cell)
            .skip(1)
            .map(|cell| board.grid().pos(cell))
        {
            self.plan.fill_in(
                board,
                self.plan.sides()[front],
                parent,
                child,
                &mut self.scratch,
            );
            self.scratch.push(parent);
            child = parent;
        }
    }
}

impl Plan {
    /// Whether a parent may be more than a step away.
    pub fn leaps(&self) -> bool {
        matches!(self.options.algorithm, Algorithm::Jps | Algorithm::Doors)
    }

    /// Adds the tiles strictly between a child and its parent, the child's end first.
    pub fn fill_in(
        &self,
        board: &Board,
        side: Side,
        parent: Pos,
        child: Pos,
        tiles: &mut Vec<Pos>,
    ) {
        let start = tiles.len();
        if self.options.algorithm == Algorithm::Jps {
            fill_in_jump(self.options.moves, parent, child, tiles);
        } else if self.tables.doors.is_some() && side == Side::Cat {
            self.fill_in_room(board, parent, child, tiles);
            tiles[start..].reverse();
        } else if self.tables.doors.is_some() {
            self.fill_in_room(board, child, parent, tiles);
        }
    }
}

fn walking_cost(board: &Board, path: &[Pos], options: &Options) -> Cost {
    let (grid, slant) = (board.grid(), options.slant_length());
    let options = &Options {
        cat_size: 1,
        ..options.clone()
    };
    let step = |pair: &[Pos]| {
        if board.is_linked()
            && let Some(link) = takes_link(board, pair[0], pair[1], options)
        {
            return link.cost.0;
        }
        let length = if pair[0].x != pair[1].x && pair[0].y != pair[1].y {
            slant
        } else {
            UNIT
        };
        length * grid.cost(grid.cell(pair[1]))
    };
    Cost(path.windows(2).map(step).sum())
}
