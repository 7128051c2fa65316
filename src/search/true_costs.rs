//! What H is trying to guess.

use super::{
    Algorithm, Cost, Options, Side,
    expansion::{Expansion, Source},
    front::{Front, Tiles, UNREACHED},
    plan::Plan,
};
use crate::{Board, Pos};

/// The true remaining cost from every tile.
pub(crate) struct TrueCosts {
    width: u32,
    costs: Vec<u64>,
}

impl TrueCosts {
    /// Floods the board from the search's targets: the bones, or with `backward` the cat. Blocked ones are left out.
    pub(crate) fn new(board: &Board, to: &[Pos], options: &Options) -> Self {
        let plan = Plan::unchecked(board, &Options { algorithm: Algorithm::Dijkstra, ..options.exact() });
        let grid = board.grid();
        let mut front = Front::new(grid.len(), plan.bucket_shift(board));
        let mut nobody = ();
        let side = if options.backward { Side::Cat } else { Side::Bone };
        let mut expansion = Expansion::<_, _, false>::new(&plan, board, side, &mut front, &mut nobody);
        for target in to.iter().filter(|target| !board.tile(**target).is_blocked()) {
            expansion.begin_at(*target);
        }
        while let Some(entry) = expansion.tiles.take() {
            let cell = entry.cell as usize;
            expansion.step_from(Source { cell, pos: grid.pos(cell), g: entry.f }, u8::MAX);
        }
        Self { width: board.width(), costs: board.positions().map(|pos| front.g(grid.cell(pos))).collect() }
    }

    /// `None` where no target can be reached.
    pub(crate) fn get(&self, pos: Pos) -> Option<Cost> {
        let cost = self.costs.get(pos.y as usize * self.width as usize + pos.x as usize)?;
        (pos.x < self.width && *cost != UNREACHED).then_some(Cost(*cost))
    }
}
