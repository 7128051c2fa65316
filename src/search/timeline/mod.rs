//! A recorded search, which can be looked at as it was after any step.

mod chunked;
mod log;
mod replay;

use std::{
    collections::{BTreeMap, BinaryHeap},
    sync::Arc,
};

use log::Log;

use super::{
    Algorithm, Cost, Options, Outcome, PathFinder, PathRequest, Score, SearchError, Side, Status,
    front::Gain, open_list::Entry, plan::Plan,
};
use crate::{Board, Pos, board::Grid};

/// A recording ends, as if at a limit, after this many changes of G: about a gigabyte. A flood of the largest board
/// needs about half of it, but `reopen` and `propagate` can change each tile thousands of times.
const MOST_CHANGES: usize = 40_000_000;

/// Step `k` counts from 1, and "at `k`" is the state after `k` expansions. A `k` past the end means the end.
pub(crate) struct Timeline {
    finder: PathFinder,
    /// Kept to the end, because freeing a large one would stall the last `record`.
    request: PathRequest,
    log: Log,
    outcome: Option<Outcome>,
    pub(super) most_changes: usize,
    /// By step, the ties that somebody has broken by hand.
    picks: BTreeMap<usize, (Side, Pos)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TileState {
    pub closed: bool,
    pub side: Side,
    pub score: Score,
    pub parent: Option<Pos>,
    /// The step that last opened, improved or closed it.
    pub changed_at: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Shade {
    #[default]
    Unseen,
    /// Looked at by a jump, and not opened.
    Scanned,
    Open(Side),
    Closed(Side),
}

impl Timeline {
    /// A search by `finder`, with only its start open. It is nearly free on any board.
    pub(crate) fn of(finder: PathFinder, from: Pos, to: &[Pos]) -> Result<Self, SearchError> {
        let (mut request, mut log) = (
            finder.request(from, to)?,
            Log::new(finder.board(), finder.options()),
        );
        let outcome = finder.watch(&mut request, 0, &mut log)?;
        Ok(Self {
            finder,
            request,
            log,
            outcome,
            most_changes: MOST_CHANGES,
            picks: BTreeMap::new(),
        })
    }

    /// The same, by a finder of its own.
    pub(crate) fn new(
        board: Arc<Board>,
        from: Pos,
        to: &[Pos],
        options: &Options,
    ) -> Result<Self, SearchError> {
        Self::of(PathFinder::new(board, options)?, from, to)
    }

    /// The same search, from its start.
    pub(crate) fn again(&self) -> Result<Self, SearchError> {
        Ok(Self {
            picks: self.picks.clone(),
            ..Self::of(self.finder.clone(), self.from(), self.to())?
        })
    }

    /// The same again, except that step `k` takes `tile`, which on that `side` must tie with its own choice.
    pub(crate) fn picking(&self, k: usize, side: Side, tile: Pos) -> Result<Self, SearchError> {
        let mut again = self.again()?;
        again.picks.insert(k, (side, tile));
        Ok(again)
    }

    /// Whether the two take the same steps, given the same ends.
    pub(crate) fn is_twin_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(self.board(), other.board())
            && self.options() == other.options()
            && self.picks == other.picks
    }

    /// Work that counts this search's steps by running it again unrecorded.
    pub(crate) fn counter(&self) -> impl Future<Output = usize> + use<> {
        let (finder, from, to, most) = (
            self.finder.clone(),
            self.from(),
            self.to().to_vec(),
            self.most_changes as u64,
        );
        async move {
            let Ok(mut request) = finder.request(from, &to) else {
                return 0;
            };
            while finder.watch(&mut request, 1024, &mut ()) == Ok(None)
                && request.engine.expanded < most
            {
                crate::pause::pause().await;
            }
            request.engine.expanded as usize
        }
    }

    /// Runs up to `most` more expansions and says how many it did.
    pub(crate) fn record(&mut self, most: usize) -> usize {
        let before = self.log.len();
        while self.outcome.is_none() && self.log.len() - before < most {
            if let Some(&(side, tile)) = self.picks.get(&(self.log.len() + 1)) {
                let (front, cell) = (
                    usize::from(side != self.plan().sides()[0]),
                    self.board().grid().cell(tile),
                );
                self.request.engine.fronts[front].favour(cell);
            }
            let budget =
                (most - (self.log.len() - before)).min(if self.picks.is_empty() { 16 } else { 1 })
                    as u64;
            self.outcome = match self.finder.watch(&mut self.request, budget, &mut self.log) {
                Ok(None) if self.log.changes.len() < self.most_changes => None,
                Ok(Some(outcome)) => Some(outcome),
                _ => Some(
                    self.request
                        .engine
                        .outcome(self.finder.board(), Status::Limit),
                ),
            };
        }
        self.log.len() - before
    }

    /// With every expansion recorded.
    pub(crate) fn finished(mut self) -> Self {
        self.record(usize::MAX);
        self
    }

    /// The expansions recorded so far.
    pub(crate) fn len(&self) -> usize {
        self.log.len()
    }

    /// `Some` as soon as the last expansion is recorded.
    pub(crate) fn outcome(&self) -> Option<&Outcome> {
        self.outcome.as_ref()
    }

    pub(crate) fn board(&self) -> &Arc<Board> {
        self.finder.board()
    }

    pub(crate) fn finder(&self) -> &PathFinder {
        &self.finder
    }

    /// The board as the cat sees it.
    pub(crate) fn places(&self) -> &Board {
        self.board().places(self.options().cat_size)
    }

    /// The places where the cat has a bone.
    pub(crate) fn goals(&self) -> &[Pos] {
        &self.plan().goals.places
    }

    /// H for any tile of the board, as the side that moves first works it out.
    pub(crate) fn estimator(&self) -> impl Fn(Pos) -> Cost + Send + Sync + use<> {
        let (plan, stride) = (self.plan().clone(), self.board().grid().stride());
        move |pos| {
            plan.score(
                plan.sides()[0],
                Grid::cell_in(stride, pos),
                pos,
                0,
                Cost::ZERO,
            )
            .h
        }
    }

    /// Work that finds what that H is trying to guess.
    pub(crate) fn true_costs(&self) -> impl FnOnce() -> super::Field + use<> {
        let (board, options) = (self.board().clone(), self.options().clone());
        let (side, ends) = if options.backward {
            (Side::Cat, vec![self.from()])
        } else {
            (Side::Bone, self.to().to_vec())
        };
        move || super::Field::new(&board, side, &ends, &options)
    }

    fn plan(&self) -> &Plan {
        &self.request.engine.plan
    }

    pub(crate) fn options(&self) -> &Options {
        &self.plan().options
    }

    pub(crate) fn from(&self) -> Pos {
        self.plan().from
    }

    pub(crate) fn to(&self) -> &[Pos] {
        &self.plan().to
    }

    /// `None` if the tile is not reached yet. Reached from both sides, it is the side that changed it later.
    pub(crate) fn tile_at(&self, pos: Pos, k: usize) -> Option<TileState> {
        Some(self.state(self.shown_change(pos, k)?, k))
    }

    pub(crate) fn g_at(&self, pos: Pos, k: usize) -> Option<Cost> {
        Some(Cost(self.log.changes[self.shown_change(pos, k)?].g))
    }

    /// The shades of every `stride`th tile of row `y` from `first_x` on. Off the board they are unseen.
    pub(crate) fn shade_row(&self, y: u32, first_x: u32, stride: u32, k: usize, out: &mut [Shade]) {
        let (k, width) = (
            k.min(self.len()),
            if y < self.board().height() {
                self.board().width() as usize
            } else {
                0
            },
        );
        let (row, stride, mut x) = (y as usize * width, stride.max(1) as usize, first_x as usize);
        for shade in out {
            *shade = match (x < width).then(|| self.log.simple_shade(row + x, k as u32)) {
                None => Shade::Unseen,
                Some(Some(shade)) => shade,
                Some(None) => self.tangled_shade(Pos::new(x as u32, y), k),
            };
            x += stride;
        }
    }

    #[cold]
    fn tangled_shade(&self, pos: Pos, k: usize) -> Shade {
        match self.shown_change(pos, k) {
            Some(change) if self.is_closed(change, k) => {
                Shade::Closed(self.log.changes[change].side())
            }
            Some(change) => Shade::Open(self.log.changes[change].side()),
            None if self.scanned_at(pos).is_some_and(|step| step <= k) => Shade::Scanned,
            None => Shade::Unseen,
        }
    }

    /// The first step whose jumps looked at this tile of the board.
    pub(crate) fn scanned_at(&self, pos: Pos) -> Option<usize> {
        self.log
            .scans
            .get(self.log.tile(pos))
            .filter(|step| **step != 0)
            .map(|step| *step as usize)
    }

    /// The sizes of the open and the closed list. A tile reached from both sides counts twice.
    pub(crate) fn counts_at(&self, k: usize) -> (usize, usize) {
        let k = k.min(self.len());
        let [opened, reopened] = self.log.openings_by(k);
        (opened + reopened - k, k - reopened)
    }

    /// The first `most` of the open list, in the order it will be taken if nothing better is opened meanwhile.
    pub(crate) fn open_list_at(&self, k: usize, most: usize) -> Vec<(Pos, TileState)> {
        let k = k.min(self.len());
        let sides = self.plan().sides();
        // Depth first goes by age alone, which is the order they come in.
        let worth_a_look = if self.options().algorithm == Algorithm::Dfs {
            most
        } else {
            usize::MAX
        };
        let mut best = [BinaryHeap::<Entry>::new(), BinaryHeap::new()];
        for change in self.log.waiting_at(k).take(worth_a_look) {
            let best =
                &mut best[usize::from(self.log.changes[change].side() != sides[k % sides.len()])];
            let score = self.score(change);
            if best.len() < most || best.peek().is_some_and(|worst| score.f.0 <= worst.f) {
                best.push(self.plan().entry::<false>(
                    change,
                    score,
                    self.log.opening_of(change) as u32,
                ));
                if best.len() > most {
                    best.pop();
                }
            }
        }
        let [next, other] = best.map(BinaryHeap::into_sorted_vec);
        let in_turns = (0..next.len().max(other.len()))
            .flat_map(|place| [next.get(place), other.get(place)])
            .flatten();
        let changes = in_turns.take(most).map(|entry| entry.cell as usize);
        changes
            .map(|change| {
                (
                    self.log.pos(self.log.changes[change].tile()),
                    self.state(change, k),
                )
            })
            .collect()
    }

    /// The last `most` of the closed list, in the order they were closed. A reopened tile has left it.
    pub(crate) fn closed_list_at(&self, k: usize, most: usize) -> Vec<Pos> {
        let (log, made) = (&self.log, self.log.changes_by(k));
        let stays_closed = |taken: &usize| {
            let change = log.changes[*taken];
            let later = log
                .changes_of(change.tile())
                .take_while(|later| later > taken)
                .filter(|later| *later < made);
            later
                .map(|later| log.changes[later])
                .all(|it| it.side() != change.side() || it.gain() != Gain::Reopened)
        };
        let taken = (1..=k.min(self.len()))
            .rev()
            .map(|step| log.moments[step].taken as usize)
            .filter(stays_closed);
        let mut closed: Vec<_> = taken
            .take(most)
            .map(|change| log.pos(log.changes[change].tile()))
            .collect();
        closed.reverse();
        closed
    }

    /// The tile that step `k`, from 1, took, and its numbers then.
    pub(crate) fn taken_at(&self, k: usize) -> Option<(Pos, Score)> {
        let taken = (1..=self.len())
            .contains(&k)
            .then(|| self.log.moments[k].taken as usize)?;
        Some((
            self.log.pos(self.log.changes[taken].tile()),
            self.score(taken),
        ))
    }

    /// Each recorded change of a tile, with its step, oldest first. Being closed is one.
    pub(crate) fn history(&self, pos: Pos) -> Vec<(usize, TileState)> {
        let mut changes: Vec<usize> = if self.board().contains(pos) {
            self.log.changes_of(self.log.tile(pos)).collect()
        } else {
            Vec::new()
        };
        changes.reverse();
        let moments = changes.into_iter().flat_map(|change| {
            [
                Some(self.log.step_of(change)),
                self.log.changes[change].taken_at(),
            ]
            .into_iter()
            .flatten()
            .map(move |k| (k, change))
        });
        let mut history: Vec<_> = moments
            .map(|(k, change)| (k, self.state(change, k)))
            .collect();
        history.sort_by_key(|(k, _)| *k);
        history
    }

    /// Parent by parent, from `pos` to where its search began. Empty if it is not reached.
    pub(crate) fn way_back(&self, pos: Pos, k: usize) -> Vec<Pos> {
        let Some(change) = self.shown_change(pos, k) else {
            return Vec::new();
        };
        let side = self.log.changes[change].side();
        std::iter::successors(Some(pos), |pos| {
            self.parent(self.log.change_at(self.log.tile(*pos), side, k)?)
        })
        .collect()
    }

    /// Every tile of the move from `parent` to `child`, both included. A jump may bend once, and a move between
    /// doors may wind, so a straight line between the two can cross walls.
    pub(crate) fn tiles_of_move(&self, side: Side, parent: Pos, child: Pos) -> Vec<Pos> {
        let mut tiles = vec![child];
        self.plan()
            .fill_in(self.places(), side, parent, child, &mut tiles);
        tiles.push(parent);
        tiles.reverse();
        tiles
    }

    fn shown_change(&self, pos: Pos, k: usize) -> Option<usize> {
        let tile = self.board().contains(pos).then(|| self.log.tile(pos))?;
        if !self.log.is_tangled(tile) {
            let made = self.log.changes_by(k);
            return self.log.changes_of(tile).find(|change| *change < made);
        }
        // Counted in changes, a closing comes just before the changes that its step makes.
        let when = |change: &usize| match self.log.changes[*change].taken_at() {
            Some(step) if step <= k => (self.log.changes_by(step - 1), step),
            _ => (*change + 1, 0),
        };
        self.plan()
            .sides()
            .iter()
            .filter_map(|side| self.log.change_at(tile, *side, k))
            .max_by_key(when)
    }

    fn state(&self, change: usize, k: usize) -> TileState {
        let taken = self.log.changes[change]
            .taken_at()
            .filter(|step| *step <= k);
        TileState {
            closed: self.is_closed(change, k),
            side: self.log.changes[change].side(),
            score: self.score(change),
            parent: self.parent(change),
            changed_at: taken.unwrap_or_else(|| self.log.step_of(change)),
        }
    }

    fn is_closed(&self, change: usize, k: usize) -> bool {
        let change = self.log.changes[change];
        change.gain() == Gain::Propagated || change.taken_at().is_some_and(|step| step <= k)
    }

    fn score(&self, index: usize) -> Score {
        let change = self.log.changes[index];
        let pos = self.log.pos(change.tile());
        self.plan().score(
            change.side(),
            self.board().grid().cell(pos),
            pos,
            change.g,
            self.log.steps_to(index),
        )
    }

    fn parent(&self, change: usize) -> Option<Pos> {
        let change = self.log.changes[change];
        (change.parent as usize != change.tile()).then(|| self.log.pos(change.parent as usize))
    }
}
