//! One try at a puzzle.

use std::{collections::VecDeque, sync::Arc};

use super::{Puzzle, Route, State, moves::stars};
use crate::{Options, Pos, Tile, search::Timeline};

/// A held key queues no more steps than this, so the cat stops when it is let go.
const MOST_QUEUED: usize = 2;

#[derive(Clone, Copy)]
struct Position {
    state: State,
    cost: u64,
}

pub(crate) struct Attempt {
    pub puzzle: Arc<Puzzle>,
    pub hinting: bool,
    /// The cat is showing the best route, which wins no stars.
    pub demonstrating: bool,
    /// Why the last click or key did nothing.
    pub remark: Option<&'static str>,
    /// The cat has been put somewhere without walking there, and its figure has yet to follow.
    pub jumped: bool,
    now: Position,
    /// Where the step under way will leave the cat.
    next: Option<Position>,
    queue: VecDeque<Pos>,
    /// The position before each click or key.
    history: Vec<Position>,
}

impl Attempt {
    pub(crate) fn new(puzzle: Puzzle) -> Self {
        let now = Position {
            state: puzzle.start(),
            cost: 0,
        };
        let (hinting, demonstrating, remark, next, queue, history) = Default::default();
        Self {
            puzzle: Arc::new(puzzle),
            hinting,
            demonstrating,
            remark,
            jumped: true,
            now,
            next,
            queue,
            history,
        }
    }

    pub(crate) fn state(&self) -> State {
        self.now.state
    }

    pub(crate) fn cost(&self) -> u64 {
        self.now.cost
    }

    pub(crate) fn carried(&self) -> u32 {
        self.puzzle.carried(self.now.state)
    }

    pub(crate) fn is_home(&self) -> bool {
        self.puzzle.is_home(self.now.state)
    }

    pub(crate) fn can_undo(&self) -> bool {
        !self.history.is_empty()
    }

    pub(crate) fn dog_at(&self, pos: Pos) -> bool {
        self.puzzle.dog_at(self.now.state, pos)
    }

    pub(crate) fn stars(&self, par: &Route) -> Option<u8> {
        (self.is_home() && !self.demonstrating).then(|| stars(self.now.cost, par.cost))
    }

    pub(crate) fn is_walking(&self) -> bool {
        self.next.is_some() || !self.queue.is_empty()
    }

    /// Where the cat will be when its present step ends.
    fn upcoming(&self) -> Position {
        self.next.unwrap_or(self.now)
    }

    /// Stops the cat, and gives the work of finding its way to `target`. Hand the result to [`Self::set_out`].
    pub(crate) fn plan(
        &mut self,
        target: Pos,
    ) -> Option<impl FnOnce() -> Option<Timeline> + use<>> {
        let (puzzle, state) = (self.puzzle.clone(), self.upcoming().state);
        if self.demonstrating || puzzle.is_home(state) {
            return None;
        }
        self.queue.clear();
        self.remark = (puzzle.dog_at(state, target) && puzzle.carried(state) == 0)
            .then_some("Grrr! The dog wants a bone.");
        Some(move || {
            let mut board = puzzle.board_for_click(state, target);
            // Passing over home would end the puzzle, so the cat enters it only when sent there.
            for pos in board
                .positions()
                .filter(|&pos| pos != target && puzzle.board().tile(pos) == Tile::Home)
            {
                board.set(pos, Tile::Wall);
            }
            if board.tile(target) == Tile::Dog {
                // The cat goes up to the dog, and is stopped there.
                board.set(target, Tile::Floor);
            }
            Timeline::new(Arc::new(board), state.at, &[target], &Options::default())
                .ok()
                .map(Timeline::finished)
        })
    }

    pub(crate) fn steer(&mut self, dx: i32, dy: i32) {
        if self.demonstrating || self.queue.len() >= MOST_QUEUED {
            return;
        }
        let after = |position: Position, &to: &Pos| self.stepped(position, to);
        let Some(from) = self.queue.iter().try_fold(self.upcoming(), after) else {
            return;
        };
        let to = from.state.at.offset(dx, dy);
        if !self.puzzle.board().contains(to) {
            return;
        }
        self.remark = None;
        if self.stepped(from, to).is_some() {
            self.history.push(from);
            self.queue.push_back(to);
        } else if self.puzzle.dog_at(from.state, to) {
            self.remark = Some("Grrr! The dog wants a bone.");
        }
    }

    fn stepped(&self, from: Position, to: Pos) -> Option<Position> {
        self.puzzle
            .step(from.state, to)
            .map(|(state, cost)| Position {
                state,
                cost: from.cost + u64::from(cost),
            })
    }

    pub(crate) fn undo(&mut self) {
        if let Some(position) = self.history.pop() {
            self.return_to(position);
        }
    }

    pub(crate) fn restart(&mut self) {
        self.history.clear();
        self.return_to(Position {
            state: self.puzzle.start(),
            cost: 0,
        });
    }

    /// Walks the best route from the start. Undo brings back the player's own position.
    pub(crate) fn demonstrate(&mut self, par: &Route) {
        if !self.demonstrating {
            self.history.push(self.now);
        }
        self.return_to(Position {
            state: self.puzzle.start(),
            cost: 0,
        });
        (self.demonstrating, self.queue) = (true, par.path.iter().skip(1).copied().collect());
    }

    fn return_to(&mut self, position: Position) {
        (self.now, self.next, self.jumped) = (position, None, true);
        (self.remark, self.demonstrating) = (None, false);
        self.queue.clear();
    }

    /// Takes back the step under way, to be made afresh.
    pub(crate) fn interrupt(&mut self) {
        self.next
            .take()
            .inspect(|next| self.queue.push_front(next.state.at));
        self.jumped = true;
    }

    pub(crate) fn set_out(&mut self, search: Option<&Timeline>) {
        let path = search
            .and_then(Timeline::outcome)
            .map_or(&[][..], |outcome| &outcome.path);
        self.queue = path.iter().skip(1).copied().collect();
        if path.is_empty() {
            self.remark = Some(if search.is_some() {
                "The cat cannot get there. To pass a dog, click the dog."
            } else {
                "That is a wall."
            });
        } else if self
            .queue
            .front()
            .is_some_and(|&first| self.stepped(self.upcoming(), first).is_some())
        {
            self.history.push(self.upcoming());
        }
    }

    /// Ends the step under way, and gives the tile of the next.
    pub(crate) fn arrive(&mut self) -> Option<Pos> {
        if let Some(next) = self.next.take() {
            (self.now, self.hinting) = (next, false);
        }
        self.next = self
            .queue
            .pop_front()
            .and_then(|to| self.stepped(self.now, to));
        if self.next.is_none() {
            self.queue.clear();
        }
        self.next.map(|next| next.state.at)
    }

    /// The hinted route as far as the next bone, dog or home: enough to go on with, and no more.
    pub(crate) fn hint_along<'a>(&self, route: &'a Route) -> &'a [Pos] {
        let matters = |pos: &Pos| self.dog_at(*pos) || self.puzzle.bone_at(self.now.state, *pos);
        route
            .path
            .iter()
            .position(matters)
            .map_or(&route.path, |index| &route.path[..=index])
    }
}
