//! Runs expansions until a search is over. The board is passed in, so that its owner may borrow or share it.

use super::{
    Algorithm, Listener, Outcome, Score, Side, Status, Visit,
    expansion::Expansion,
    front::{Front, Tiles, UNREACHED},
    plan::Plan,
    tables::Tables,
};
use crate::{Board, Pos, board::Grid};

#[derive(Default)]
pub(super) struct Engine {
    pub plan: Plan,
    /// In the order of [`Plan::sides`].
    pub fronts: [Front; 2],
    pub expanded: u64,
    pub status: Option<Status>,
    /// Whether it was told that there is no way, and did not find that out.
    pub gave_up: bool,
    /// The goal that was taken, or where the two sides meet most cheaply.
    pub meeting: Meeting,
    /// With `closest`, the cells taken that are nearest a bone, and how near that is.
    pub nearest: Vec<usize>,
    nearest_distance: u64,
    /// Room to build a path in.
    pub scratch: Vec<Pos>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Meeting {
    pub cell: usize,
    cost: u64,
}

impl Meeting {
    const NONE: Self = Self {
        cell: 0,
        cost: UNREACHED,
    };
}

impl Engine {
    /// Forgets everything and opens the plan's starts.
    pub fn begin(&mut self, board: &Board, listener: &mut impl Listener) {
        let board = board.places(self.plan.options.cat_size);
        (
            self.expanded,
            self.status,
            self.meeting,
            self.nearest_distance,
        ) = (0, None, Meeting::NONE, u64::MAX);
        self.gave_up = false;
        self.nearest.clear();
        self.plan.take_bearings(board);
        listener.began();
        for (front, side) in self.fronts.iter_mut().zip(self.plan.sides()) {
            let (grid, starts) = (board.grid(), self.plan.starts(*side));
            front.begin(
                grid.len(),
                self.plan.centre(grid, *side),
                self.plan.bucket_shift(),
            );
            let mut expansion =
                Expansion::<_, _, false>::new(&self.plan, board, *side, front, listener);
            for start in starts {
                expansion.begin_at(*start);
            }
        }
        if self.plan.options.limit == Some(0) {
            self.status = Some(Status::Limit);
        }
    }

    /// Ends with no path, and no expansion.
    pub fn give_up(&mut self) {
        (self.expanded, self.status, self.gave_up) = (0, Some(Status::NoPath), true);
        self.nearest.clear();
    }

    /// Lets go of all that belongs to the last search, and keeps the room that it took.
    pub fn forget(&mut self) {
        self.fronts.iter_mut().for_each(Front::wipe);
        (self.plan.tables, self.plan.graph) = (Tables::default(), None);
    }

    /// Does all the expansions that are left.
    pub fn finish(&mut self, board: &Board) -> Outcome {
        loop {
            if let Some(outcome) = self.advance(board, u64::MAX, &mut ()) {
                return outcome;
            }
        }
    }

    /// [`Engine::run`], and the outcome if there is one.
    pub fn advance(
        &mut self,
        board: &Board,
        most: u64,
        listener: &mut impl Listener,
    ) -> Option<Outcome> {
        self.run(board, most, listener);
        Some(self.outcome(board, self.status?))
    }

    /// Does up to `most` expansions. If the last of them ends the search, `status` says so at once.
    pub fn run(&mut self, board: &Board, most: u64, listener: &mut impl Listener) {
        if self.status.is_some() {
            return;
        }
        let board = board.places(self.plan.options.cat_size);
        let limit = self.plan.options.limit.unwrap_or(u64::MAX);
        let until = self.expanded.saturating_add(most).min(limit);
        self.status = if self.plan.options.algorithm == Algorithm::Bidirectional {
            self.run_both_sides(board, until, listener)
        } else if self.plan.plain && self.plan.tables.landmarks.is_some() {
            self.run_one_side::<true, true>(board, until, listener)
        } else if self.plan.plain {
            self.run_one_side::<true, false>(board, until, listener)
        } else {
            self.run_one_side::<false, false>(board, until, listener)
        }
        .or((self.expanded == limit).then_some(Status::Limit));
    }

    fn run_one_side<const PLAIN: bool, const LANDMARKS: bool>(
        &mut self,
        board: &Board,
        until: u64,
        listener: &mut impl Listener,
    ) -> Option<Status> {
        let (plan, front) = (&self.plan, &mut self.fronts[0]);
        let mut expansion =
            Expansion::<_, _, PLAIN, LANDMARKS>::new(plan, board, plan.sides()[0], front, listener);
        while self.expanded < until {
            let Some(entry) = expansion.tiles.take() else {
                break;
            };
            let cell = entry.cell as usize;
            self.expanded += 1;
            if expansion.expand(cell, entry.f) {
                self.meeting.cell = cell;
                return Some(Status::Found);
            }
            if !PLAIN {
                note_if_nearest(
                    plan,
                    board.grid(),
                    cell,
                    &mut self.nearest,
                    &mut self.nearest_distance,
                );
            }
        }
        front.lowest_f().is_none().then_some(Status::NoPath)
    }

    /// The sides take turns, until neither's lowest F leaves room for a cheaper meeting.
    fn run_both_sides(
        &mut self,
        board: &Board,
        until: u64,
        listener: &mut impl Listener,
    ) -> Option<Status> {
        let (plan, grid) = (&self.plan, board.grid());
        let [first, second] = &mut self.fronts;
        while self.expanded < until {
            let turn = usize::from(self.expanded % 2 == 1 && second.lowest_f().is_some());
            let (front, other) = if turn == 0 {
                (&mut *first, &mut *second)
            } else {
                (&mut *second, &mut *first)
            };
            let (side, Some(entry)) = (plan.sides()[turn], front.take()) else {
                return Some(Status::NoPath);
            };
            let cell = entry.cell as usize;
            self.expanded += 1;
            let mut lookout = Lookout {
                listener: &mut *listener,
                grid,
                other,
                meeting: &mut self.meeting,
            };
            lookout.look_at(cell, front.g(cell));
            if Expansion::<_, _, false>::new(plan, board, side, front, &mut lookout)
                .expand(cell, entry.f)
            {
                return Some(Status::Found);
            }
            if side == Side::Cat {
                note_if_nearest(
                    plan,
                    grid,
                    cell,
                    &mut self.nearest,
                    &mut self.nearest_distance,
                );
            }
            let lowest = [first.lowest_f(), second.lowest_f()];
            if self.meeting.cell != 0
                && lowest
                    .iter()
                    .any(|f| f.is_none_or(|f| f >= self.meeting.cost))
            {
                return Some(Status::Found);
            }
            // To find the closest tile, the cat's side goes on alone.
            if lowest[0].is_none() || (lowest[1].is_none() && !plan.wants_closest()) {
                return Some(Status::NoPath);
            }
        }
        None
    }
}

fn note_if_nearest(
    plan: &Plan,
    grid: &Grid,
    cell: usize,
    nearest: &mut Vec<usize>,
    least: &mut u64,
) {
    if plan.wants_closest() {
        let distance = plan.distance_to_bone(grid.pos(cell));
        if distance < *least {
            *least = distance;
            nearest.clear();
        }
        if distance == *least {
            nearest.push(cell);
        }
    }
}

/// Watches one side of a bidirectional search for tiles that the other has reached.
struct Lookout<'a, L> {
    listener: &'a mut L,
    grid: &'a Grid,
    other: &'a Front,
    meeting: &'a mut Meeting,
}

impl<L> Lookout<'_, L> {
    fn look_at(&mut self, cell: usize, g: u64) {
        let cost = g.saturating_add(self.other.g(cell));
        if cost < self.meeting.cost {
            *self.meeting = Meeting { cell, cost };
        }
    }
}

impl<L: Listener> Listener for Lookout<'_, L> {
    const HEARS_ALL: bool = L::HEARS_ALL;

    fn took(&mut self, side: Side, tile: Pos, score: impl FnOnce() -> Score) {
        self.listener.took(side, tile, score);
    }

    fn visited(&mut self, side: Side, visit: Visit) {
        if let Some(score) = visit.verdict.score() {
            self.look_at(self.grid.cell(visit.tile), score.g.0);
        }
        self.listener.visited(side, visit);
    }
}
