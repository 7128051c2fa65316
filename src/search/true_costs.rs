//! What H is trying to guess.

use super::{
    Cost, Options, Side,
    flood::Flood,
    front::{Tiles, UNREACHED},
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
        let mut flood = Flood::new(board, options);
        flood.spread(if options.backward { Side::Cat } else { Side::Bone }, to, |_| u8::MAX);
        Self {
            width: board.width(),
            costs: board.positions().map(|pos| flood.front.g(board.grid().cell(pos))).collect(),
        }
    }

    /// `None` where no target can be reached.
    pub(crate) fn get(&self, pos: Pos) -> Option<Cost> {
        let cost = self.costs.get(pos.y as usize * self.width as usize + pos.x as usize)?;
        (pos.x < self.width && *cost != UNREACHED).then_some(Cost(*cost))
    }
}
