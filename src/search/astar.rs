//! A*: the cheapest path from a start to a goal.
//!
//! G is the cost of the best way found so far from the start to a tile, H estimates the cost from
//! there to the goal, and F = G + H. [`run`] is the loop, and [`Expander::relax`] is what it does
//! to each neighbour. Dijkstra, greedy, breadth-first and depth-first search are the same loop with
//! another F. The files in `variants/` add their own methods to [`Expander`].
//!
//! On a first reading, take `PLAIN` as true and `L::HEARS_ALL` as false:
//!
//! - `PLAIN` means the most common search: one goal, and square tiles that all cost 1. It is a
//!   constant, so the compiler removes whatever that search does not need. See [`Plan::plain`].
//! - `LANDMARKS` means that a plain search also takes its H from landmarks.
//! - `L` is the [`Listener`], which is told what happens. The game's listener records it.
//!
//! `places` is the board, or for a big cat the tiles where it fits. A `cell` is a tile's index.
//! Costs are whole numbers, in which a step across floor is [`UNIT`].

use std::cmp::Reverse;

use super::{
    events::{Score, Side, Status, Verdict, Visit},
    listener::Listener,
    options::{Algorithm, Closed},
    plan::{
        Plan,
        moves::{ALL_NEIGHBOURS, MoveTable},
    },
    state::{
        memory::NodeMemory,
        nodes::{NO_PARENT, NodeStore, Relaxation, UNREACHED},
        progress::SearchProgress,
        tree::SearchTree,
    },
};
use crate::board::{Board, Cost, Grid, Pos, cost::UNIT};

/// The A* loop. It pauses and returns `None` once `until` tiles have been expanded in all.
pub(crate) fn run<const PLAIN: bool, const LANDMARKS: bool>(
    plan: &Plan,
    places: &Board,
    tree: &mut SearchTree<impl NodeMemory>,
    progress: &mut SearchProgress,
    until: u64,
    listener: &mut impl Listener,
) -> Option<Status> {
    let side = plan.first_side();
    let mut search = Expander::<_, _, PLAIN, LANDMARKS>::new(plan, places, side, tree, listener);

    while progress.expanded < until {
        // 1. Take the open tile with the lowest F.
        let Some(best) = search.nodes.pop_best() else {
            break;
        };
        progress.expanded += 1;

        // 2. Close it.
        let current = search.close(best.cell as usize, best.f);

        // 3. Stop if it is the goal.
        if search.is_goal(current) {
            progress.found_at = current.cell;
            return Some(Status::Found);
        }

        // 4. Relax each of its neighbours.
        search.relax_neighbours(current);

        if !PLAIN {
            progress.closest.consider(plan, current.cell, current.pos);
            if search.nodes.has_changed_too_often(plan) {
                return Some(Status::Limit);
            }
        }
    }

    let open_list_is_empty = tree.lowest_f().is_none();
    open_list_is_empty.then_some(Status::NoPath)
}

/// The tile whose neighbours are being relaxed.
#[derive(Clone, Copy)]
pub(crate) struct Current {
    pub cell: usize,
    pub pos: Pos,
    pub g: u64,
}

/// The steps of A*, and everything that they read and write.
///
/// Running, watching, recording and replaying a search all use these steps, so they cannot differ.
pub(crate) struct Expander<'a, N, L, const PLAIN: bool, const LANDMARKS: bool = false> {
    pub plan: &'a Plan,
    pub places: &'a Board,
    pub grid: &'a Grid,
    pub side: Side,
    /// See [`Plan::target_box`]. In a plain search both corners are the goal.
    pub target_box: [Pos; 2],
    /// Each tile's G and parent, and the open list.
    pub nodes: &'a mut N,
    pub listener: &'a mut L,
    /// The number of steps to the neighbours being relaxed, which is their F under `bfs`.
    depth: Cost,
}

#[expect(clippy::inline_always, reason = "the benchmark shows a gain")]
impl<'a, N: NodeStore, L: Listener, const PLAIN: bool, const LANDMARKS: bool>
    Expander<'a, N, L, PLAIN, LANDMARKS>
{
    /// Closes a tile that was just taken from the open list with this `f`.
    #[inline(always)]
    pub fn close(&mut self, cell: usize, f: u64) -> Current {
        let pos = self.grid.pos(cell);
        let g = self.nodes.g(cell);
        self.nodes.close(cell);
        // Only breadth-first search uses this. Its F counts moves, so a neighbour's is one more.
        self.depth = Cost(f + UNIT);

        let plan = self.plan;
        let side = self.side;
        self.listener
            .took(side, pos, || plan.score(side, cell, pos, g, Cost(f)));
        Current { cell, pos, g }
    }

    #[inline(always)]
    pub fn is_goal(&self, current: Current) -> bool {
        if PLAIN {
            current.pos == self.plain_goal()
        } else {
            self.plan.is_target(self.side, current.pos)
        }
    }

    /// Relaxes every tile that is one move from `current`.
    #[inline]
    pub fn relax_neighbours(&mut self, current: Current) {
        self.relax_successors(current);
        if !PLAIN {
            self.propagate_improvements();
        }
    }

    /// The algorithms differ in what counts as one move.
    #[inline]
    pub fn relax_successors(&mut self, current: Current) {
        match self.plan.options.algorithm {
            Algorithm::Jps => self.relax_jump_points(current),
            Algorithm::Doors if !PLAIN => self.relax_across_rooms(current),
            _ if self.plan.has_rules => self.relax_under_rules(current),
            _ => self.relax_adjacent(current, ALL_NEIGHBOURS),
        }
    }

    /// Relaxes the tiles beside `current`, and then the far ends of its links. `wanted` has a bit
    /// for each of the eight directions that is to be tried.
    #[inline(always)]
    pub fn relax_adjacent(&mut self, current: Current, mut wanted: u8) {
        let moves = self.moves_from(current.pos);
        let free = self.grid.free_around(current.cell);
        let legal = moves.legal(free);
        if !L::HEARS_ALL {
            // Nobody will ask about the neighbours that stay as they are, so skip them.
            wanted &= legal;
            if PLAIN || self.plan.has_even_ground {
                wanted &= self.improvable_neighbours(current);
            }
        }

        for step in moves.among(wanted) {
            let pos = current.pos.offset(step.dx, step.dy);
            if !L::HEARS_ALL || legal & step.bit != 0 {
                let cell = self.grid.cell(pos);
                let new_g = current.g + step.length * self.ground_cost(current.cell, cell);
                self.relax(current, cell, pos, new_g);
            } else if free & step.bit != 0 {
                self.report(current, pos, Verdict::Corner);
            } else if self.places.contains(pos) {
                self.report(current, pos, Verdict::Blocked);
            }
        }

        if !PLAIN && self.plan.is_linked {
            self.relax_links(current);
        }
    }

    /// Relaxes one neighbour. The way to it through `current` costs `new_g`. If that is cheaper
    /// than the way it has, it takes `new_g` as its G and `current` as its parent.
    #[inline(always)]
    pub fn relax(&mut self, current: Current, cell: usize, pos: Pos, new_g: u64) {
        let old_g = self.nodes.g(cell);
        self.relax_against(current, cell, pos, old_g, new_g);
    }

    /// [`Expander::relax`], for a neighbour whose present G is already known.
    #[inline(always)]
    pub fn relax_against(
        &mut self,
        current: Current,
        cell: usize,
        pos: Pos,
        old_g: u64,
        new_g: u64,
    ) {
        let Some(relaxation) = self.compare(cell, old_g, new_g) else {
            if L::HEARS_ALL {
                self.report_unchanged(current, cell, pos, old_g, new_g);
            }
            return;
        };

        // Store the new G and parent, and put the tile on the open list.
        let score = self.score(cell, pos, new_g);
        self.nodes
            .update::<PLAIN>(self.plan, cell, current.cell, score, relaxation);

        if relaxation == Relaxation::Propagated {
            self.nodes.propagation_queue().push(Reverse((new_g, cell)));
        }
        self.report(current, pos, relaxation.verdict(Cost(old_g), score));
    }

    /// Decides whether a tile takes the new way, and how.
    #[inline]
    fn compare(&self, cell: usize, old_g: u64, new_g: u64) -> Option<Relaxation> {
        if new_g >= old_g {
            return None;
        }
        if old_g == UNREACHED {
            return Some(Relaxation::Opened);
        }
        // A plain search has a consistent H, so only an edit can give it a cheaper way to a closed
        // tile. Improving that tile opens it again.
        if PLAIN {
            return Some(Relaxation::Improved);
        }
        if self.plan.options.algorithm.keeps_first_parent() {
            return None;
        }
        if !self.nodes.is_closed(cell) {
            return Some(Relaxation::Improved);
        }
        match self.plan.options.closed {
            Closed::Ignore => None,
            Closed::Reopen => Some(Relaxation::Reopened),
            Closed::Propagate => Some(Relaxation::Propagated),
        }
    }

    /// The G, H and F of a tile that is reached at cost `g`.
    #[inline(always)]
    fn score(&self, cell: usize, pos: Pos, g: u64) -> Score {
        if PLAIN {
            self.plan
                .plain_score::<LANDMARKS>(self.side, self.plain_goal(), cell, pos, g)
        } else {
            self.plan.score(self.side, cell, pos, g, self.depth)
        }
    }

    /// Opens a tile that the search starts from, with a G of 0.
    pub fn open_start(&mut self, pos: Pos) {
        let cell = self.grid.cell(pos);
        // The same start may be listed twice.
        if self.nodes.mark_first_arrival(cell) || self.nodes.g(cell) == UNREACHED {
            let nowhere = Current {
                cell: NO_PARENT,
                pos,
                g: 0,
            };
            self.relax(nowhere, cell, pos, 0);
        }
    }

    #[inline]
    pub fn new(
        plan: &'a Plan,
        places: &'a Board,
        side: Side,
        nodes: &'a mut N,
        listener: &'a mut L,
    ) -> Self {
        Self {
            plan,
            places,
            grid: places.grid(),
            side,
            target_box: plan.target_box(side),
            nodes,
            listener,
            depth: Cost::ZERO,
        }
    }

    /// The one goal of a plain search.
    #[inline(always)]
    fn plain_goal(&self) -> Pos {
        self.target_box[0]
    }

    #[inline(always)]
    fn moves_from(&self, pos: Pos) -> &'a MoveTable {
        if PLAIN {
            self.plan.square_moves()
        } else {
            self.plan.moves_at(pos)
        }
    }

    /// The cat pays for the tile that it enters. Seen from the bone's side, that is `from`.
    #[inline(always)]
    fn ground_cost(&self, from: usize, to: usize) -> u64 {
        if PLAIN {
            return 1;
        }
        let entered = if self.side == Side::Cat { to } else { from };
        self.grid.cost(entered)
    }

    /// The mask of the neighbours that a step from `current` would give a lower G, on even ground.
    #[inline(always)]
    fn improvable_neighbours(&self, current: Current) -> u8 {
        let straight_g = current.g + UNIT;
        let diagonal_g = current.g + self.plan.diagonal_length;
        self.nodes
            .neighbours_above(current.cell, self.grid.stride(), straight_g, diagonal_g)
    }

    /// Tells the listener what happened to a neighbour.
    #[inline]
    pub fn report(&mut self, current: Current, tile: Pos, verdict: Verdict) {
        let visit = Visit {
            tile,
            from: current.pos,
            verdict,
        };
        self.listener.visited(self.side, visit);
    }

    #[inline(always)]
    fn report_unchanged(
        &mut self,
        current: Current,
        cell: usize,
        pos: Pos,
        old_g: u64,
        new_g: u64,
    ) {
        let has = Cost(old_g);
        let offered = Cost(new_g);
        let verdict = if self.nodes.is_closed(cell) {
            Verdict::Closed { has, offered }
        } else {
            Verdict::LeftAlone { has, offered }
        };
        self.report(current, pos, verdict);
    }
}
