//! Dijkstra with no goal.

use super::{
    Algorithm, Options, Side,
    expansion::{Expansion, Source},
    front::Front,
    plan::Plan,
};
use crate::{Board, Pos};

/// Floods one board, as often as asked.
pub(super) struct Flood<'a> {
    board: &'a Board,
    pub plan: Plan,
    /// What the last flood found.
    pub front: Front,
}

impl<'a> Flood<'a> {
    /// Only the move rules of `options` matter.
    pub fn new(board: &'a Board, options: &Options) -> Self {
        let plan = Plan::unchecked(board, &Options { algorithm: Algorithm::Dijkstra, ..options.exact() });
        Self { board, front: Front::new(board.grid().len(), plan.bucket_shift(board)), plan }
    }

    /// Spreads from the free tiles among `starts`. `ways_on` gives the mask of neighbours to try from a closed cell.
    pub fn spread(&mut self, side: Side, starts: &[Pos], ways_on: impl Fn(usize) -> u8) {
        if self.plan.plain_options {
            self.spread_as::<true>(side, starts, ways_on);
        } else {
            self.spread_as::<false>(side, starts, ways_on);
        }
    }

    fn spread_as<const PLAIN: bool>(&mut self, side: Side, starts: &[Pos], ways_on: impl Fn(usize) -> u8) {
        self.front.clear();
        let mut nobody = ();
        let mut expansion = Expansion::<_, _, PLAIN>::new(&self.plan, self.board, side, &mut self.front, &mut nobody);
        for start in starts.iter().filter(|start| !self.board.tile(**start).is_blocked()) {
            expansion.begin_at(*start);
        }
        while let Some(entry) = expansion.tiles.take() {
            let cell = entry.cell as usize;
            expansion.step_from(Source { cell, pos: self.board.grid().pos(cell), g: entry.f }, ways_on(cell));
        }
    }
}
