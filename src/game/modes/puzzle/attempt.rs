//! One try at a puzzle.

use std::{
    collections::VecDeque,
    sync::{Arc, atomic::Ordering},
};

use bevy::prelude::*;

use crate::{
    Options, Pos, Tile,
    game::{
        base::{
            Notices, fresh_id,
            shape::{cell_of, on_board},
            task::Pending,
        },
        world::TileMap,
    },
    puzzle::{Puzzle, Route, State, stars},
    search::Timeline,
};

/// A held key queues no more steps than this, so the cat stops when it is let go.
const MOST_QUEUED: usize = 2;

/// The cheapest way home, or why there is none.
type Advice = Result<Route, String>;

#[derive(Clone, Copy)]
struct Position {
    state: State,
    cost: u64,
}

#[derive(Resource)]
pub struct Attempt {
    pub title: String,
    /// Which of the built-in levels this is.
    pub level: Option<usize>,
    pub hinting: bool,
    /// The cat is showing the best route, which wins no stars.
    pub demonstrating: bool,
    /// Why the last click or key did nothing.
    pub remark: Option<&'static str>,
    /// The cat has been put somewhere without walking there, and its figure has yet to follow.
    pub(super) jumped: bool,
    pub(super) id: u64,
    pub(super) puzzle: Arc<Puzzle>,
    /// The search for the way to the tile clicked.
    pub(super) planning: Option<Pending<Option<Timeline>>>,
    now: Position,
    /// Where the step under way will leave the cat.
    next: Option<Position>,
    queue: VecDeque<Pos>,
    /// The position before each click or key.
    history: Vec<Position>,
    par: Option<Pending<Advice>>,
    advice: Option<(State, Pending<Advice>)>,
}

fn advise(puzzle: &Arc<Puzzle>, from: State) -> Pending<Advice> {
    let puzzle = puzzle.clone();
    Pending::compute(move |cancelled| {
        let why = || if cancelled.load(Ordering::Relaxed) { String::new() } else { puzzle.why_stuck(from) };
        puzzle.solve(from, cancelled).ok_or_else(why)
    })
}

impl Attempt {
    pub fn new(map: &TileMap, level: Option<usize>) -> Result<Self, String> {
        let puzzle = Arc::new(Puzzle::new(map.board.clone()).map_err(|error| error.to_string())?);
        let (title, id, now) = (map.name(), fresh_id(), Position { state: puzzle.start(), cost: 0 });
        let (hinting, demonstrating, remark, planning, next, queue, history, par, advice) = default();
        Ok(Self {
            title,
            level,
            hinting,
            demonstrating,
            remark,
            jumped: true,
            id,
            puzzle,
            planning,
            now,
            next,
            queue,
            history,
            par,
            advice,
        })
    }

    pub fn state(&self) -> State {
        self.now.state
    }

    pub fn cost(&self) -> u64 {
        self.now.cost
    }

    pub fn carried(&self) -> u32 {
        self.puzzle.carried(self.now.state)
    }

    pub fn is_home(&self) -> bool {
        self.puzzle.is_home(self.now.state)
    }

    pub fn can_undo(&self) -> bool {
        !self.history.is_empty()
    }

    pub fn dog_at(&self, pos: Pos) -> bool {
        self.puzzle.dog_at(self.now.state, pos)
    }

    /// The best route from the start, once it is known.
    pub fn par(&self) -> Option<&Advice> {
        self.par.as_ref()?.get()
    }

    /// The best route from where the cat stands, once it is known.
    pub fn advice(&self) -> Option<&Advice> {
        if self.now.state == self.puzzle.start() {
            return self.par();
        }
        self.advice.as_ref().filter(|(state, _)| *state == self.now.state)?.1.get()
    }

    pub fn stars(&self) -> Option<u8> {
        let par = self.par()?.as_ref().ok()?;
        (self.is_home() && !self.demonstrating).then(|| stars(self.now.cost, par.cost))
    }

    pub fn is_moving(&self) -> bool {
        self.next.is_some() || !self.queue.is_empty() || self.planning.is_some()
    }

    pub fn is_busy(&self) -> bool {
        self.is_moving()
            || self.par.iter().chain(self.advice.as_ref().map(|(_, advice)| advice)).any(Pending::is_working)
    }

    /// Where the cat will be when its present step ends.
    fn upcoming(&self) -> Position {
        self.next.unwrap_or(self.now)
    }

    pub fn go_to(&mut self, target: Pos) {
        let (puzzle, state) = (self.puzzle.clone(), self.upcoming().state);
        if self.demonstrating || puzzle.is_home(state) {
            return;
        }
        self.queue.clear();
        self.remark =
            (puzzle.dog_at(state, target) && puzzle.carried(state) == 0).then_some("Grrr! The dog wants a bone.");
        self.planning = Some(Pending::sized_for(self.puzzle.board(), move |_| {
            let mut board = puzzle.board_for_click(state, target);
            // Passing over home would end the puzzle, so the cat enters it only when sent there.
            for pos in board.positions().filter(|&pos| pos != target && puzzle.board().tile(pos) == Tile::Home) {
                board.set(pos, Tile::Wall);
            }
            if board.tile(target) == Tile::Dog {
                // The cat goes up to the dog, and is stopped there.
                board.set(target, Tile::Floor);
            }
            Timeline::new(Arc::new(board), state.at, &[target], &Options::default()).ok().map(Timeline::finished)
        }));
    }

    pub fn steer(&mut self, by: IVec2) {
        if self.demonstrating || self.planning.is_some() || self.queue.len() >= MOST_QUEUED {
            return;
        }
        let after = |position: Position, &to: &Pos| self.stepped(position, to);
        let Some(from) = self.queue.iter().try_fold(self.upcoming(), after) else { return };
        let Some(to) = on_board(self.puzzle.board(), cell_of(from.state.at) + by) else { return };
        self.remark = None;
        if self.stepped(from, to).is_some() {
            self.history.push(from);
            self.queue.push_back(to);
        } else if self.puzzle.dog_at(from.state, to) {
            self.remark = Some("Grrr! The dog wants a bone.");
        }
    }

    fn stepped(&self, from: Position, to: Pos) -> Option<Position> {
        self.puzzle.step(from.state, to).map(|(state, cost)| Position { state, cost: from.cost + u64::from(cost) })
    }

    pub fn undo(&mut self) {
        if let Some(position) = self.history.pop() {
            self.return_to(position);
        }
    }

    pub fn restart(&mut self) {
        self.history.clear();
        self.return_to(Position { state: self.puzzle.start(), cost: 0 });
    }

    /// Walks the best route from the start. Undo brings back the player's own position.
    pub fn demonstrate(&mut self) {
        let Some(Ok(route)) = self.par().cloned() else { return };
        if !self.demonstrating {
            self.history.push(self.now);
        }
        self.return_to(Position { state: self.puzzle.start(), cost: 0 });
        (self.demonstrating, self.queue) = (true, route.path.into_iter().skip(1).collect());
    }

    fn return_to(&mut self, position: Position) {
        (self.now, self.next, self.jumped) = (position, None, true);
        (self.planning, self.remark, self.demonstrating) = (None, None, false);
        self.queue.clear();
    }

    /// Halts the cat where it last stood, and cancels any thinking.
    pub fn stop(&mut self) {
        let demonstrating = self.demonstrating;
        self.return_to(self.now);
        self.par.take_if(|par| par.is_working());
        (self.advice, self.demonstrating) = (None, demonstrating);
    }

    /// Sees that the best routes, from the start and from a cat that has stopped, are known or being worked out.
    pub fn take_advice(&mut self, notices: &mut Notices) {
        let (start, state) = (self.puzzle.start(), self.now.state);
        self.par.get_or_insert_with(|| advise(&self.puzzle, start)).poll(notices);
        if !self.is_moving() && state != start && self.advice.as_ref().is_none_or(|(advised, _)| *advised != state) {
            self.advice = Some((state, advise(&self.puzzle, state)));
        }
        self.advice.as_mut().map(|(_, advice)| advice.poll(notices));
    }

    pub fn set_out(&mut self, search: Option<&Timeline>) {
        let path = search.and_then(Timeline::outcome).map_or(&[][..], |outcome| &outcome.path);
        self.queue = path.iter().skip(1).copied().collect();
        if path.is_empty() {
            self.remark = Some(if search.is_some() {
                "The cat cannot get there. To pass a dog, click the dog."
            } else {
                "That is a wall."
            });
        } else if self.queue.front().is_some_and(|&first| self.stepped(self.upcoming(), first).is_some()) {
            self.history.push(self.upcoming());
        }
    }

    /// Ends the step under way, and gives the tile of the next.
    pub fn arrive(&mut self) -> Option<Pos> {
        if let Some(next) = self.next.take() {
            (self.now, self.hinting) = (next, false);
        }
        self.next = self.queue.pop_front().and_then(|to| self.stepped(self.now, to));
        if self.next.is_none() {
            self.queue.clear();
        }
        self.next.map(|next| next.state.at)
    }

    /// The hinted route as far as the next bone, dog or home: enough to go on with, and no more.
    pub fn hint(&self) -> &[Pos] {
        let Some(Ok(route)) = self.advice().filter(|_| self.hinting) else { return &[] };
        let matters = |pos: &Pos| self.dog_at(*pos) || self.puzzle.bone_at(self.now.state, *pos);
        route.path.iter().position(matters).map_or(&route.path, |index| &route.path[..=index])
    }
}
