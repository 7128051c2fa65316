//! A* as a student might run it, with one flaw, and perhaps a second one in its H.
//!
//! It is separate from the real engine, so that the engine has no code for being wrong. A test
//! checks that the two agree at every step when there is no flaw.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::{
    flaw::Flaw,
    habit::{Estimate, Habit, TieBreak, direction_keys, hash},
    problem::{Problem, ProblemMove},
};
use crate::{Algorithm, Cost, Pos, Score, board::cost::UNIT};

/// Two values of F that are this close count as a tie, since a program may write 1.414 for √2.
pub(crate) const F_TOLERANCE: Cost = Cost(UNIT / 100);

/// A search in progress.
pub(crate) struct Learner<'a> {
    problem: &'a Problem,
    flaw: Flaw,
    /// The flaw that decides how H is calculated. It is usually `flaw` too.
    h_flaw: Flaw,
    habit: Habit,
    /// One for each of the problem's places.
    records: Vec<PlaceRecord>,
    open: BinaryHeap<Reverse<QueuedPlace>>,
    /// Counts the entries pushed onto the open list, which gives each a time.
    clock: u64,
    /// The order in which neighbours are tried.
    direction_keys: [u32; 9],
    /// Reused to sort each place's moves, to save an allocation in every step.
    move_buffer: Vec<ProblemMove>,
}

/// What the learner has written down about one place.
#[derive(Clone, Copy, Default)]
struct PlaceRecord {
    /// `None` until the place is reached.
    g: Option<u64>,
    /// How many moves it is from the cat, which breadth-first search orders by.
    move_count: u64,
    parent: Option<ParentMove>,
    is_closed: bool,
    /// Entries for this place that were queued before this time are skipped.
    valid_from: u64,
    /// The F by which it waits on the open list. A flawed search may not keep this up to date.
    queued_f: u64,
}

/// The move by which a place was reached.
#[derive(Clone, Copy)]
struct ParentMove {
    from: usize,
    /// A flawed search may believe that the move costs something else.
    true_cost: u64,
}

/// An entry on the open list. Entries are compared field by field, and the lowest is taken first.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct QueuedPlace {
    f: u64,
    tie_break: (u64, u64),
    queued_at: u64,
    place: usize,
}

/// What the learner changes about a neighbour after finding a way to it.
struct NeighbourUpdate {
    parent: bool,
    g: bool,
    /// Whether it is put on the open list with its new F.
    rank: bool,
}

impl NeighbourUpdate {
    fn everything_if(condition: bool) -> Self {
        Self {
            parent: condition,
            g: condition,
            rank: condition,
        }
    }
}

impl Problem {
    /// The true cost of the path that a search with this flaw and habit finds, if it finds one.
    pub(crate) fn cost_found(&self, flaw: Flaw, habit: Habit) -> Option<Cost> {
        let mut learner = Learner::new(self, flaw, habit);
        learner.run(usize::MAX);
        learner.cost()
    }
}

impl<'a> Learner<'a> {
    /// A search in which only the cat's place is open.
    pub(crate) fn new(problem: &'a Problem, flaw: Flaw, habit: Habit) -> Self {
        let mut records = vec![PlaceRecord::default(); problem.places.len()];
        records[problem.cat].g = Some(0);
        let start = QueuedPlace {
            place: problem.cat,
            ..QueuedPlace::default()
        };
        // Sorting by equal keys leaves the moves in their stored order.
        let direction_keys = if problem.has_fixed_order {
            [0; 9]
        } else {
            direction_keys(habit.order)
        };
        Self {
            problem,
            flaw,
            h_flaw: flaw,
            habit,
            records,
            open: BinaryHeap::from([Reverse(start)]),
            clock: 0,
            direction_keys,
            move_buffer: Vec::new(),
        }
    }

    /// The same search, with a second flaw in its H.
    pub(crate) fn with_h_flaw(self, h_flaw: Flaw) -> Self {
        Self { h_flaw, ..self }
    }

    /// Takes the best open place, tries its neighbours, and returns it. Returns `None` once the
    /// learner believes that the search is over.
    pub(crate) fn step(&mut self) -> Option<Pos> {
        if self.records[self.problem.bone].is_closed || self.stops_on_seeing_bone() {
            return None;
        }
        let place = self.best_entry()?.place;
        self.open.pop();
        self.expand(place, self.flaw);
        Some(self.problem.places[place].pos)
    }

    /// The first entry of the open list, after those that are out of date have been dropped.
    fn best_entry(&mut self) -> Option<&QueuedPlace> {
        while let Some(Reverse(entry)) = self.open.peek() {
            let record = &self.records[entry.place];
            if !record.is_closed && entry.queued_at >= record.valid_from {
                break;
            }
            self.open.pop();
        }
        self.open.peek().map(|Reverse(entry)| entry)
    }

    /// Takes a program's steps, and says whether some way of breaking ties would lead this learner
    /// to take them all. A program may take a closed place again, which changes nothing.
    pub(crate) fn could_take(&mut self, steps: &[Pos]) -> bool {
        for &pos in steps {
            let place = self.problem.index(pos);
            let record = self.records[place];
            if record.is_closed {
                continue;
            }
            let is_next = if self.stops_on_seeing_bone() {
                place == self.problem.bone
            } else {
                let is_tied =
                    |best: &QueuedPlace| Cost(record.queued_f) <= Cost(best.f) + F_TOLERANCE;
                record.g.is_some() && self.best_entry().is_some_and(is_tied)
            };
            if !is_next {
                return false;
            }
            self.expand(place, self.flaw);
        }
        true
    }

    /// Takes steps until the search is over, but no more than `max_steps`.
    pub(crate) fn run(&mut self, max_steps: usize) {
        for _ in 0..max_steps {
            if self.step().is_none() {
                break;
            }
        }
    }

    /// Takes the place that it is told to take. If `is_corrected`, it also updates the neighbours
    /// as a correct search would.
    pub(super) fn follow(&mut self, pos: Pos, is_corrected: bool) {
        let flaw = if is_corrected { Flaw::NONE } else { self.flaw };
        self.expand(self.problem.index(pos), flaw);
    }

    /// Whether the bone is open and this learner takes that for the end of the search.
    fn stops_on_seeing_bone(&self) -> bool {
        let bone = &self.records[self.problem.bone];
        self.flaw == Flaw::StopsOnSight && bone.g.is_some() && !bone.is_closed
    }

    /// Closes a place and tries each move from it.
    fn expand(&mut self, here: usize, flaw: Flaw) {
        self.records[here].is_closed = true;
        if here == self.problem.bone {
            return;
        }
        // A flawed learner may be told to take a place that it has never reached.
        let Some(mut g) = self.records[here].g else {
            return;
        };
        if flaw == Flaw::AddsUpH {
            g = g.saturating_add(self.h(here));
        }

        let mut moves = std::mem::take(&mut self.move_buffer);
        moves.clear();
        let reopens = (self.problem.reopens || self.habit.reopens) && flaw != Flaw::NeverReopens;
        for &step in &self.problem.places[here].moves {
            if reopens || !self.records[step.to].is_closed {
                moves.push(step);
            }
        }
        moves.sort_by_key(|step| self.direction_keys[step.direction]);
        for &step in &moves {
            if let Some(cost) = believed_cost(flaw, step) {
                self.try_neighbour(flaw, here, step, g.saturating_add(cost));
            }
        }
        self.move_buffer = moves;
    }

    /// Considers a way to a neighbour that costs `new_g` in all. If the neighbour is closed, a
    /// cheaper way opens it again.
    fn try_neighbour(&mut self, flaw: Flaw, here: usize, step: ProblemMove, new_g: u64) {
        let update = self.choose_update(flaw, &self.records[step.to], new_g);
        let move_count = self.records[here].move_count + 1;
        let neighbour = &mut self.records[step.to];
        let was_open = neighbour.g.is_some() && !neighbour.is_closed;
        if update.parent {
            neighbour.parent = Some(ParentMove {
                from: here,
                true_cost: step.cost,
            });
        }
        if update.g {
            neighbour.g = Some(new_g);
            neighbour.move_count = move_count;
        }
        if update.rank {
            self.clock += 1;
            neighbour.is_closed = false;
            let drops_old_entries = flaw == Flaw::Overwrites { requeues: true };
            neighbour.valid_from = if drops_old_entries { self.clock } else { 0 };
            if drops_old_entries || !was_open {
                neighbour.queued_f = u64::MAX;
            }
            self.push_open(step.to, new_g);
        }
    }

    fn choose_update(&self, flaw: Flaw, neighbour: &PlaceRecord, new_g: u64) -> NeighbourUpdate {
        let is_improvement = !self.problem.algorithm.keeps_first_parent()
            && neighbour.g.is_some_and(|old_g| new_g < old_g);
        if neighbour.is_closed {
            return NeighbourUpdate::everything_if(is_improvement);
        }
        if neighbour.g.is_none() {
            return NeighbourUpdate::everything_if(true);
        }
        match flaw {
            Flaw::NeverImproves { parent, g, rank } if is_improvement => {
                NeighbourUpdate { parent, g, rank }
            }
            Flaw::Overwrites { .. } => NeighbourUpdate::everything_if(true),
            Flaw::Greedy { improves } => NeighbourUpdate::everything_if(improves && is_improvement),
            _ => NeighbourUpdate::everything_if(is_improvement),
        }
    }

    fn push_open(&mut self, place: usize, g: u64) {
        let h = self.h(place);
        let pos = self.problem.places[place].pos;
        // No coordinate needs more than 16 bits, so one number can sort by both.
        let x_then_y = (u64::from(pos.x) << 16) | u64::from(pos.y);
        let y_then_x = (u64::from(pos.y) << 16) | u64::from(pos.x);
        let tie_break = match self.habit.tie {
            TieBreak::Oldest => (self.clock, 0),
            TieBreak::Newest => (u64::MAX - self.clock, 0),
            TieBreak::LowestH => (h, self.clock),
            TieBreak::LowestG => (g, x_then_y),
            TieBreak::LowestX => (x_then_y, 0),
            TieBreak::LowestY => (y_then_x, 0),
            TieBreak::HighestX => (u64::MAX - x_then_y, 0),
            TieBreak::Random => (hash(self.clock as u32, self.habit.order).into(), 0),
        };
        let f = self.f(place, g, h);
        let record = &mut self.records[place];
        record.queued_f = record.queued_f.min(f);
        self.open.push(Reverse(QueuedPlace {
            f,
            tie_break,
            queued_at: self.clock,
            place,
        }));
    }

    /// H as this learner calculates it.
    fn h(&self, place: usize) -> u64 {
        let place = &self.problem.places[place];
        match self.h_flaw {
            Flaw::Euclidean => place.h(Estimate::Euclidean),
            Flaw::Weight(weight) => scaled(place.h(self.habit.estimate), weight),
            Flaw::Squared => (place.dx * place.dx + place.dy * place.dy) * UNIT,
            Flaw::Manhattan(weight) => scaled((place.dx + place.dy) * UNIT, weight),
            _ => place.h(self.habit.estimate),
        }
    }

    /// The number by which this learner orders the open list.
    fn f(&self, place: usize, g: u64, h: u64) -> u64 {
        match (self.flaw, self.problem.algorithm) {
            (Flaw::Greedy { .. }, _) | (_, Algorithm::Greedy) => h,
            (Flaw::IgnoresH, _) => g,
            (_, Algorithm::Bfs) => self.records[place].move_count * UNIT,
            (_, Algorithm::Dfs) => 0,
            _ => g.saturating_add(scaled(h, self.problem.weight)),
        }
    }

    /// The learner's G, H and F for a place, if it has reached that place.
    pub(crate) fn score(&self, pos: Pos) -> Option<Score> {
        let place = self.problem.index(pos);
        let g = self.records[place].g?;
        let h = self.h(place);
        Some(Score {
            g: Cost(g),
            h: Cost(h),
            f: Cost(self.f(place, g, h)),
        })
    }

    /// The open places, row by row.
    pub(crate) fn open(&self) -> Vec<(Pos, Score)> {
        let mut open = Vec::new();
        for (place, record) in self.problem.places.iter().zip(&self.records) {
            if !record.is_closed
                && let Some(score) = self.score(place.pos)
            {
                open.push((place.pos, score));
            }
        }
        open
    }

    /// The places that it might take next. There are several if they are tied.
    pub(crate) fn choices(&self) -> Vec<Pos> {
        if self.stops_on_seeing_bone() {
            return vec![self.problem.places[self.problem.bone].pos];
        }
        let open = self.open();
        let lowest_f = open.iter().map(|(_, score)| score.f).min();
        open.into_iter()
            .filter(|(_, score)| Some(score.f) == lowest_f)
            .map(|(pos, _)| pos)
            .collect()
    }

    /// The moves of its path, from the bone back to the cat.
    fn moves_back(&self) -> impl Iterator<Item = ParentMove> {
        let last_move = self.records[self.problem.bone].parent;
        // The parents of a flawed search that reopens can form a circle, so the length is limited.
        std::iter::successors(last_move, |step| self.records[step.from].parent)
            .take(self.records.len())
    }

    /// What its path truly costs, if it has a path.
    pub(crate) fn cost(&self) -> Option<Cost> {
        let has_path = self.records[self.problem.bone].parent.is_some();
        has_path.then(|| self.moves_back().map(|step| Cost(step.true_cost)).sum())
    }

    /// Its path from the cat to the bone. If it has none, this is the bone alone.
    pub(crate) fn path(&self) -> Vec<Pos> {
        let places = &self.problem.places;
        let mut path = vec![places[self.problem.bone].pos];
        for step in self.moves_back() {
            path.push(places[step.from].pos);
        }
        path.reverse();
        path
    }
}

fn scaled(number: u64, factor: f64) -> u64 {
    (number as f64 * factor).round() as u64
}

/// What a search with this flaw believes that a move costs. `None` if it does not try the move.
fn believed_cost(flaw: Flaw, step: ProblemMove) -> Option<u64> {
    if step.only_with.is_some_and(|needed| needed != flaw) {
        return None;
    }
    match flaw {
        Flaw::IgnoresTerrain if step.is_link() => Some(UNIT),
        Flaw::IgnoresTerrain => Some(step.cost / step.terrain),
        Flaw::Diagonal(length) if step.is_diagonal() => Some(scaled(UNIT, length) * step.terrain),
        Flaw::NoDiagonals if step.is_diagonal() => None,
        _ => Some(step.cost),
    }
}
