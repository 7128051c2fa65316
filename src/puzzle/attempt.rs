//! One player's try at a puzzle: where the cat is, where it has been told to go, and what can be
//! undone.
//!
//! Clicks and keys add tiles to a queue. The game animates one step at a time, and calls
//! [`Attempt::arrive`] whenever the cat is ready for the next.

use std::{collections::VecDeque, sync::Arc};

use super::{
    rules::{Puzzle, State, stars},
    solve::Route,
};
use crate::{Board, Options, Pos, Tile, search::Timeline};

/// A held key queues no more steps than this, so the cat stops soon after it is let go.
const MAX_QUEUED_STEPS: usize = 2;

const DOG_WANTS_A_BONE: &str = "Grrr! The dog wants a bone.";

/// A state, and what it has cost to get there.
#[derive(Clone, Copy)]
struct Position {
    state: State,
    cost: u64,
}

impl Position {
    fn at_start(puzzle: &Puzzle) -> Self {
        Self {
            state: puzzle.start(),
            cost: 0,
        }
    }
}

/// A game in progress.
pub(crate) struct Attempt {
    pub puzzle: Arc<Puzzle>,
    /// The player has asked for a hint, and has not moved since.
    pub hinting: bool,
    /// The cat is showing the best route, which wins no stars.
    pub demonstrating: bool,
    /// Why the last click or key did nothing.
    pub remark: Option<&'static str>,
    /// The cat has been put somewhere without walking there, and its sprite has yet to follow.
    pub jumped: bool,
    current: Position,
    /// Where the step in progress will leave the cat.
    next: Option<Position>,
    /// The tiles to step onto after that.
    queue: VecDeque<Pos>,
    /// The position before each click or key.
    history: Vec<Position>,
}

impl Attempt {
    pub(crate) fn new(puzzle: Puzzle) -> Self {
        Self {
            current: Position::at_start(&puzzle),
            puzzle: Arc::new(puzzle),
            hinting: false,
            demonstrating: false,
            remark: None,
            jumped: true,
            next: None,
            queue: VecDeque::new(),
            history: Vec::new(),
        }
    }

    pub(crate) fn state(&self) -> State {
        self.current.state
    }

    /// What the finished steps have cost.
    pub(crate) fn cost(&self) -> u64 {
        self.current.cost
    }

    /// How many bones the cat holds.
    pub(crate) fn carried(&self) -> u32 {
        self.puzzle.carried(self.state())
    }

    pub(crate) fn is_home(&self) -> bool {
        self.puzzle.is_home(self.state())
    }

    pub(crate) fn can_undo(&self) -> bool {
        !self.history.is_empty()
    }

    /// Whether an unpaid dog stands at `pos`.
    pub(crate) fn dog_at(&self, pos: Pos) -> bool {
        self.puzzle.dog_at(self.state(), pos)
    }

    /// The stars won, once the player has brought the cat home.
    pub(crate) fn stars(&self, par: &Route) -> Option<u8> {
        (self.is_home() && !self.demonstrating).then(|| stars(self.cost(), par.cost))
    }

    pub(crate) fn is_walking(&self) -> bool {
        self.next.is_some() || !self.queue.is_empty()
    }

    /// Answers a click. It stops the cat, and gives the work of finding a way to `target`, which
    /// may be slow on a large board. Give that work's result to [`Self::start_walking`].
    pub(crate) fn plan(
        &mut self,
        target: Pos,
    ) -> Option<impl Future<Output = Option<Timeline>> + use<>> {
        let state = self.upcoming().state;
        if self.demonstrating || self.puzzle.is_home(state) {
            return None;
        }
        self.queue.clear();
        self.remark = self
            .puzzle
            .is_stopped_by_dog(state, target)
            .then_some(DOG_WANTS_A_BONE);
        let puzzle = self.puzzle.clone();
        Some(async move {
            let board = Arc::new(board_for_walk(&puzzle, state, target));
            let search = Timeline::new(board, state.at, &[target], &Options::default()).ok()?;
            Some(search.finished_with_pauses().await)
        })
    }

    /// Sends the cat along the path that [`Self::plan`] found. There is no search if the click was
    /// on a wall.
    pub(crate) fn start_walking(&mut self, search: Option<&Timeline>) {
        self.queue.clear();
        let Some(search) = search else {
            self.remark = Some("That is a wall.");
            return;
        };
        let path = search.outcome().map_or(&[][..], |outcome| &outcome.path);
        let Some((_start, steps)) = path.split_first() else {
            self.remark = Some("The cat cannot get there. To pass a dog, click the dog.");
            return;
        };
        self.queue.extend(steps);

        // A click that does not move the cat leaves nothing to undo.
        let from = self.upcoming();
        if let Some(&first) = steps.first()
            && self.after_step(from, first).is_some()
        {
            self.history.push(from);
        }
    }

    /// Answers an arrow key, by adding one step to those that are queued.
    pub(crate) fn steer(&mut self, dx: i32, dy: i32) {
        if self.demonstrating || self.queue.len() >= MAX_QUEUED_STEPS {
            return;
        }
        let Some(from) = self.after_queue() else {
            return;
        };
        let to = from.state.at.offset(dx, dy);
        if !self.puzzle.board().contains(to) {
            return;
        }
        self.remark = None;
        if self.after_step(from, to).is_some() {
            self.history.push(from);
            self.queue.push_back(to);
        } else if self.puzzle.dog_at(from.state, to) {
            self.remark = Some(DOG_WANTS_A_BONE);
        }
    }

    /// Ends the step in progress, and begins the next. Gives the tile that it leads to, or `None`
    /// if the cat stops.
    pub(crate) fn arrive(&mut self) -> Option<Pos> {
        if let Some(next) = self.next.take() {
            self.current = next;
            self.hinting = false;
        }
        let to = self.queue.pop_front()?;
        self.next = self.after_step(self.current, to);
        if self.next.is_none() {
            self.queue.clear();
            return None;
        }
        Some(to)
    }

    /// Puts the step in progress back in the queue, so that it begins again.
    pub(crate) fn interrupt(&mut self) {
        if let Some(next) = self.next.take() {
            self.queue.push_front(next.state.at);
        }
        self.jumped = true;
    }

    /// Takes back the last click or key.
    pub(crate) fn undo(&mut self) {
        if let Some(position) = self.history.pop() {
            self.jump_to(position);
        }
    }

    pub(crate) fn restart(&mut self) {
        self.history.clear();
        self.jump_to(Position::at_start(&self.puzzle));
    }

    /// Walks the best route from the start. Undo brings back the player's own position.
    pub(crate) fn demonstrate(&mut self, par: &Route) {
        if !self.demonstrating {
            self.history.push(self.current);
        }
        self.jump_to(Position::at_start(&self.puzzle));
        self.demonstrating = true;
        self.queue.extend(par.path.iter().skip(1));
    }

    /// The part of `route` that a hint shows: as far as the next bone, dog or home.
    pub(crate) fn hint_along<'a>(&self, route: &'a Route) -> &'a [Pos] {
        let has_piece = |&pos: &Pos| self.dog_at(pos) || self.puzzle.bone_at(self.state(), pos);
        match route.path.iter().position(has_piece) {
            Some(index) => &route.path[..=index],
            None => &route.path,
        }
    }

    fn jump_to(&mut self, position: Position) {
        self.current = position;
        self.next = None;
        self.queue.clear();
        self.jumped = true;
        self.remark = None;
        self.demonstrating = false;
    }

    /// Where the cat will be when the step in progress ends.
    fn upcoming(&self) -> Position {
        self.next.unwrap_or(self.current)
    }

    /// Where the cat will be after all its queued steps. `None` if the rules forbid one of them.
    fn after_queue(&self) -> Option<Position> {
        let mut position = self.upcoming();
        for &to in &self.queue {
            position = self.after_step(position, to)?;
        }
        Some(position)
    }

    /// The position after one step. `None` if the rules forbid it.
    fn after_step(&self, from: Position, to: Pos) -> Option<Position> {
        let (state, cost) = self.puzzle.step(from.state, to)?;
        Some(Position {
            state,
            cost: from.cost + u64::from(cost),
        })
    }
}

/// The board on which an ordinary search finds the cat's walk to a clicked tile.
fn board_for_walk(puzzle: &Puzzle, state: State, target: Pos) -> Board {
    let mut board = puzzle.board_for_click(state, target);
    // Passing over home would end the puzzle, so the cat enters it only when sent there.
    for pos in board.positions() {
        if pos != target && board.tile(pos) == Tile::Home {
            board.set(pos, Tile::Wall);
        }
    }
    // A cat with no bone still walks up to a clicked dog, and the rules stop it there.
    if board.tile(target) == Tile::Dog {
        board.set(target, Tile::Floor);
    }
    board
}
