//! One try at a puzzle.

use std::{borrow::Cow, collections::VecDeque, sync::Arc};

use bevy::math::IVec2;

use super::replay::Replay;
use crate::{
    Board, Options, Pos, Tile,
    game::{
        edit::{cell_of, fresh_id, on_board},
        job::Job,
        run::{Mood, STROLL, Walker},
        view::{Grid, Scene},
    },
    puzzle::{Puzzle, Route, State, stars},
    search::Timeline,
};

/// Seconds for a paid dog to trot out of sight.
pub(in crate::game) const DOG_LEAVES_IN: f32 = 1.2;
/// A held key queues no more steps than this, so the cat stops when it is let go.
const MOST_QUEUED: usize = 2;

/// The cheapest way home, or why there is none.
type Advice = Result<Route, String>;

#[derive(Clone, Copy)]
struct Position {
    state: State,
    cost: u64,
}

pub(in crate::game) struct Attempt {
    pub title: String,
    /// Which of the built-in levels this is.
    pub level: Option<usize>,
    pub hinting: bool,
    /// The cat is showing the best route, which wins no stars.
    pub demonstrating: bool,
    /// Why the last click or key did nothing.
    pub remark: Option<&'static str>,
    pub replay: Option<Replay>,
    id: u64,
    puzzle: Arc<Puzzle>,
    now: Position,
    /// Where the step under way will leave the cat.
    next: Option<Position>,
    queue: VecDeque<Pos>,
    /// The position before each click or key.
    history: Vec<Position>,
    cat: Walker,
    par: Job<Advice>,
    advice: Option<(State, Job<Advice>)>,
    planning: Option<Job<Option<Replay>>>,
    /// Paid dogs, and the seconds since.
    leaving: Vec<(Pos, f32)>,
}

fn advise(puzzle: &Arc<Puzzle>, from: State) -> Job<Advice> {
    let puzzle = puzzle.clone();
    Job::spawn(move |cancelled| {
        let abandoned = || cancelled.load(std::sync::atomic::Ordering::Relaxed);
        puzzle.solve(from, cancelled).ok_or_else(|| if abandoned() { String::new() } else { puzzle.why_stuck(from) })
    })
}

impl Attempt {
    pub fn new(board: Arc<Board>, title: String, level: Option<usize>) -> Result<Self, String> {
        let puzzle = Arc::new(Puzzle::new(board).map_err(|error| error.to_string())?);
        let state = puzzle.start();
        Ok(Self {
            title,
            level,
            hinting: false,
            demonstrating: false,
            remark: None,
            replay: None,
            id: fresh_id(),
            now: Position { state, cost: 0 },
            next: None,
            queue: VecDeque::new(),
            history: Vec::new(),
            cat: Walker::new(Grid::Square, state.at),
            par: advise(&puzzle, state),
            advice: None,
            planning: None,
            leaving: Vec::new(),
            puzzle,
        })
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

    pub fn dog_leaving(&self, pos: Pos) -> Option<f32> {
        let handing_over = self.next.is_some_and(|next| next.state.at == pos) && self.dog_at(pos);
        self.leaving.iter().find(|&&(dog, _)| dog == pos).map(|&(_, seconds)| seconds).or(handing_over.then_some(0.0))
    }

    /// The best route from the start, once it is known.
    pub fn par(&self) -> Option<&Advice> {
        self.par.get()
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
        self.is_moving() || !self.leaving.is_empty() || self.par().is_none() || self.advice().is_none()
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
        self.planning = Some(Job::sized_for(self.puzzle.board(), move |_| {
            let mut board = puzzle.board_for_click(state, target);
            // Passing over home would end the puzzle, so the cat enters it only when sent there.
            for pos in board.positions().filter(|&pos| pos != target && puzzle.board().tile(pos) == Tile::Home) {
                board.set(pos, Tile::Wall);
            }
            if board.tile(target) == Tile::Dog {
                // The cat goes up to the dog, and is stopped there.
                board.set(target, Tile::Floor);
            }
            Timeline::new(Arc::new(board), state.at, &[target], &Options::default()).ok().map(Replay::new)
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
        (self.now, self.next, self.cat) = (position, None, Walker::new(Grid::Square, position.state.at));
        (self.planning, self.replay, self.remark, self.demonstrating) = (None, None, None, false);
        self.queue.clear();
        self.leaving.clear();
    }

    pub fn advance(&mut self, seconds: f32) {
        self.par.poll();
        if let Some(replay) = Job::finish(&mut self.planning) {
            self.set_out(replay);
        }
        self.leaving.retain_mut(|(_, since)| {
            *since += seconds;
            *since < DOG_LEAVES_IN
        });
        self.cat.advance(1.4 * STROLL * seconds, self.puzzle.board());
        if !self.cat.is_walking() {
            self.arrive();
        }
        if !self.is_moving() {
            let state = self.now.state;
            if state != self.puzzle.start() && self.advice.as_ref().is_none_or(|(advised, _)| *advised != state) {
                self.advice = Some((state, advise(&self.puzzle, state)));
            }
            self.advice.as_mut().map(|(_, job)| job.poll());
            self.cat.mood = match self.advice() {
                _ if self.is_home() => Mood::Pleased,
                Some(Err(_)) => Mood::LetDown,
                _ => Mood::Idle,
            };
        }
    }

    fn set_out(&mut self, replay: Option<Replay>) {
        let path = replay.as_ref().and_then(Replay::outcome).map_or(&[][..], |outcome| &outcome.path);
        self.queue = path.iter().skip(1).copied().collect();
        if path.is_empty() {
            self.remark = Some(if replay.is_some() {
                "The cat cannot get there. To pass a dog, click the dog."
            } else {
                "That is a wall."
            });
        } else if self.queue.front().is_some_and(|&first| self.stepped(self.upcoming(), first).is_some()) {
            self.history.push(self.upcoming());
        }
        self.replay = replay;
    }

    /// Ends the step under way, and begins the next.
    fn arrive(&mut self) {
        if let Some(next) = self.next.take() {
            if self.dog_at(next.state.at) {
                self.leaving.push((next.state.at, 0.0));
            }
            (self.now, self.hinting) = (next, false);
        }
        self.next = self.queue.pop_front().and_then(|to| self.stepped(self.now, to));
        match self.next {
            Some(next) => self.cat.follow([next.state.at]),
            None => self.queue.clear(),
        }
    }

    /// The hinted route as far as the next bone, dog or home: enough to go on with, and no more.
    pub fn hint(&self) -> &[Pos] {
        let Some(Ok(route)) = self.advice().filter(|_| self.hinting) else { return &[] };
        let matters = |pos: &Pos| self.dog_at(*pos) || self.puzzle.bone_at(self.now.state, *pos);
        route.path.iter().position(matters).map_or(&route.path, |index| &route.path[..=index])
    }

    pub fn scene(&self, shows_search: bool) -> Scene<'_> {
        let board = self.puzzle.board();
        let mut scene = Scene::still(board, Grid::Square, self.id);
        scene.bones = board.bones().iter().copied().filter(|&bone| self.puzzle.bone_at(self.now.state, bone)).collect();
        (scene.cat, scene.attempt, scene.suggestion) = (Some(Cow::Borrowed(&self.cat)), Some(self), self.hint());
        if let Some(replay) = self.replay.as_ref().filter(|_| shows_search) {
            replay.show(&mut scene);
        }
        scene
    }
}
