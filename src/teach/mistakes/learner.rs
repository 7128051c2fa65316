//! A* as a learner runs it, with one flaw at a time. It is apart from the engine, which has no room for being wrong.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::{
    Flaw, Habit, Problem, Tie,
    habit::{scrambled, turns},
    problem::{LEAP, Move, Place},
};
use crate::{Algorithm, Cost, Pos, Score, board::cost::UNIT};

#[derive(Clone, Copy, Default)]
struct Note {
    g: Option<u64>,
    moves: u64,
    /// With what the move from there truly costs.
    parent: Option<(usize, u64)>,
    is_closed: bool,
    /// Entries on the open list that are older than this are void.
    since: u64,
}

/// F, and two numbers that break ties.
type Rank = (u64, u64, u64);

pub(crate) struct Learner<'a> {
    problem: &'a Problem,
    flaw: Flaw,
    habit: Habit,
    notes: Vec<Note>,
    /// Each place with its rank and its age.
    open: BinaryHeap<Reverse<(Rank, u64, usize)>>,
    age: u64,
    turns: [u32; 9],
    /// Room to put a place's moves in order.
    moves: Vec<Move>,
}

impl<'a> Learner<'a> {
    pub(super) fn new(problem: &'a Problem, flaw: Flaw, habit: Habit) -> Self {
        let mut notes = vec![Note::default(); problem.places.len()];
        notes[problem.cat].g = Some(0);
        let open = [Reverse(((0, 0, 0), 0, problem.cat))].into();
        let turns = if problem.fixes_order {
            [0; 9]
        } else {
            turns(habit.order)
        };
        Self {
            problem,
            flaw,
            habit,
            notes,
            open,
            age: 0,
            turns,
            moves: Vec::new(),
        }
    }

    /// Takes the place of its own choice and tries its neighbours. `None` once it thinks that it has finished.
    pub(crate) fn step(&mut self) -> Option<Pos> {
        let bone = self.notes[self.problem.bone];
        if bone.is_closed || (self.flaw == Flaw::StopsOnSight && bone.g.is_some()) {
            return None;
        }
        loop {
            let Reverse((_, queued, here)) = self.open.pop()?;
            if queued >= self.notes[here].since && !self.notes[here].is_closed {
                self.expand(here, self.flaw);
                return Some(self.problem.places[here].at);
            }
        }
    }

    /// Takes the place that it is told to. With `is_helped`, it is also told what becomes of the neighbours.
    pub(super) fn follow(&mut self, pos: Pos, is_helped: bool) {
        self.expand(
            self.problem.index(pos),
            if is_helped { Flaw::NONE } else { self.flaw },
        );
    }

    fn expand(&mut self, here: usize, flaw: Flaw) {
        self.notes[here].is_closed = true;
        let Some(mut spent) = self.notes[here].g.filter(|_| here != self.problem.bone) else {
            return;
        };
        if flaw == Flaw::AddsUpH {
            spent = spent.saturating_add(self.h(here));
        }
        let mut moves = std::mem::take(&mut self.moves);
        moves.clone_from(&self.problem.places[here].moves);
        moves.sort_by_key(|step| self.turns[step.way as usize]);
        for step in &moves {
            if let Some(price) = price(flaw, *step) {
                self.offer(flaw, here, *step, spent.saturating_add(price));
            }
        }
        self.moves = moves;
    }

    fn offer(&mut self, flaw: Flaw, here: usize, step: Move, g: u64) {
        let moves = self.notes[here].moves + 1;
        let note = &mut self.notes[step.to];
        let takes_gains = !self.problem.algorithm.keeps_first_parent();
        let is_cheaper = takes_gains && note.g.is_some_and(|has| g < has);
        let [parent, new_g, rank] = match flaw {
            _ if note.is_closed => {
                [is_cheaper && self.problem.reopens && flaw != Flaw::NeverReopens; 3]
            }
            _ if note.g.is_none() => [true; 3],
            Flaw::NeverImproves { parent, g, rank } => [parent, g, rank].map(|it| it && is_cheaper),
            Flaw::Overwrites { .. } => [true; 3],
            Flaw::Greedy { improves } => [improves && is_cheaper; 3],
            _ => [is_cheaper; 3],
        };
        note.parent = if parent {
            Some((here, step.cost))
        } else {
            note.parent
        };
        (note.g, note.moves) = if new_g {
            (Some(g), moves)
        } else {
            (note.g, note.moves)
        };
        if rank {
            self.age += 1;
            note.is_closed = false;
            note.since = if flaw == (Flaw::Overwrites { requeues: true }) {
                self.age
            } else {
                0
            };
            self.open
                .push(Reverse((self.rank(step.to, g), self.age, step.to)));
        }
    }

    fn h(&self, place: usize) -> u64 {
        let Place {
            estimates,
            gap: [dx, dy],
            ..
        } = self.problem.places[place];
        match self.flaw {
            Flaw::Weight(weight) => scaled(estimates[self.habit.estimate as usize], weight),
            Flaw::Squared => (dx * dx + dy * dy) * UNIT,
            Flaw::Manhattan(weight) => scaled((dx + dy) * UNIT, weight),
            _ => estimates[self.habit.estimate as usize],
        }
    }

    fn f(&self, place: usize, g: u64, h: u64) -> u64 {
        match (self.flaw, self.problem.algorithm) {
            (Flaw::Greedy { .. }, _) | (_, Algorithm::Greedy) => h,
            (Flaw::IgnoresH, _) => g,
            (_, Algorithm::Bfs) => self.notes[place].moves * UNIT,
            (_, Algorithm::Dfs) => 0,
            _ => g.saturating_add(scaled(h, self.problem.weight)),
        }
    }

    fn rank(&self, place: usize, g: u64) -> Rank {
        let (at, h, age) = (self.problem.places[place].at, self.h(place), self.age);
        let (by_x, by_y) = (
            u64::from(at.x) << 16 | u64::from(at.y),
            u64::from(at.y) << 16 | u64::from(at.x),
        );
        let (first, second) = match self.habit.tie {
            Tie::Oldest => (age, 0),
            Tie::Newest => (!age, 0),
            Tie::LowestH => (h, age),
            Tie::LowestG => (g, by_x),
            Tie::LowestX => (by_x, 0),
            Tie::LowestY => (by_y, 0),
            Tie::HighestX => (!by_x, 0),
            Tie::Chance => (scrambled(age as u32, self.habit.order).into(), 0),
        };
        (self.f(place, g, h), first, second)
    }

    /// The numbers that it has written down for a place.
    pub(crate) fn score(&self, pos: Pos) -> Option<Score> {
        let place = self.problem.index(pos);
        let (g, h) = (self.notes[place].g?, self.h(place));
        Some(Score {
            g: Cost(g),
            h: Cost(h),
            f: Cost(self.f(place, g, h)),
        })
    }

    /// Row by row.
    pub(crate) fn open(&self) -> Vec<(Pos, Score)> {
        let open = self
            .problem
            .places
            .iter()
            .zip(&self.notes)
            .filter(|(_, note)| !note.is_closed);
        open.filter_map(|(place, _)| Some((place.at, self.score(place.at)?)))
            .collect()
    }

    /// The places that it would take next, leaving ties open.
    pub(crate) fn choices(&self) -> Vec<Pos> {
        let (open, bone) = (self.open(), self.problem.places[self.problem.bone].at);
        if self.flaw == Flaw::StopsOnSight && open.iter().any(|(pos, _)| *pos == bone) {
            return vec![bone];
        }
        let lowest = open.iter().map(|(_, score)| score.f).min();
        open.into_iter()
            .filter(|(_, score)| Some(score.f) == lowest)
            .map(|(pos, _)| pos)
            .collect()
    }

    /// From the bone back to the cat. A flawed search that reopens may have made a circle of it.
    fn way_back(&self) -> impl Iterator<Item = (usize, u64)> {
        let parents = std::iter::successors(self.notes[self.problem.bone].parent, |(at, _)| {
            self.notes[*at].parent
        });
        parents.take(self.notes.len())
    }

    /// What its path truly costs, if it has one.
    pub(crate) fn cost(&self) -> Option<Cost> {
        self.notes[self.problem.bone]
            .parent
            .map(|_| self.way_back().map(|(_, cost)| Cost(cost)).sum())
    }

    /// From the cat to the bone.
    pub(crate) fn path(&self) -> Vec<Pos> {
        let places = [self.problem.bone]
            .into_iter()
            .chain(self.way_back().map(|(place, _)| place));
        let mut path: Vec<_> = places.map(|place| self.problem.places[place].at).collect();
        path.reverse();
        path
    }
}

fn scaled(number: u64, factor: f64) -> u64 {
    (number as f64 * factor).round() as u64
}

/// What a search with this flaw thinks that a move costs, if it tries the move at all.
fn price(flaw: Flaw, step: Move) -> Option<u64> {
    match flaw {
        _ if step.only_with.is_some_and(|needed| needed != flaw) => None,
        Flaw::FlatGround if step.way == LEAP => Some(UNIT),
        Flaw::FlatGround => Some(step.cost / step.ground),
        Flaw::Diagonal(length) if step.is_diagonal() => Some(scaled(UNIT, length) * step.ground),
        Flaw::NoDiagonals if step.is_diagonal() => None,
        _ => Some(step.cost),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::teach::Estimate;

    #[test]
    fn each_flaw_takes_its_own_wrong_way() {
        let cost = |text: &str, flaw| {
            let habit = Habit {
                estimate: Estimate::Usual,
                tie: Tie::Oldest,
                order: 0,
            };
            Problem::new(&text.parse().unwrap())
                .cost_found(flaw, habit)
                .map(Cost::exact)
        };
        let graph = "from: S\nto: G\nS -> G 20\nS -> A 1\nS -> B 4\nS -> C 2\nA -> B 1\nC -> B 7\nB -> G 5\nh(A) = 2";
        let never = Flaw::KEEPS_FIRST;
        let costs = [
            Flaw::NONE,
            Flaw::StopsOnSight,
            never,
            Flaw::Weight(3.0),
            Flaw::FlatGround,
        ];
        assert_eq!(
            costs.map(|flaw| cost(graph, flaw).unwrap()),
            ["7", "20", "20", "9", "20"]
        );
        assert_eq!(cost(&graph.replace("S -> G 20\n", ""), never).unwrap(), "9");
        assert_eq!(
            cost(
                &graph.replace("h(A) = 2", ""),
                Flaw::Overwrites { requeues: false }
            )
            .unwrap(),
            "14"
        );
        assert_eq!(
            [Flaw::NONE, Flaw::Greedy { improves: true }].map(|it| cost("C9B\n...", it).unwrap()),
            ["4", "10"]
        );
        assert_eq!(cost("moves: 8\nC.\n.B", Flaw::NoDiagonals).unwrap(), "2");
        assert_eq!(cost("C#B", Flaw::StopsOnSight), None);
    }
}
