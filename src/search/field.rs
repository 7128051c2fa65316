//! The true cost from every tile, which is what H tries to guess.

use std::fmt;

use super::{
    Cost, Options, Side,
    flood::{EVERY_WAY, Flood},
    front::UNREACHED,
};
use crate::{Board, Pos};

/// The cost and the next step from every tile to its cheapest goal: see [`PathFinder::field`](super::PathFinder::field).
///
/// It takes 12 bytes a tile, and describes the board as it was when the field was made.
#[derive(Clone)]
pub struct Field {
    width: u32,
    /// Row by row.
    costs: Vec<u64>,
    /// A goal leads to itself.
    next: Vec<[u16; 2]>,
}

impl Field {
    /// Floods from the `side` that `ends` are on: from [`Side::Cat`], the costs are those of walking away from them.
    /// Blocked ends are left out.
    pub(crate) fn new(board: &Board, side: Side, ends: &[Pos], options: &Options) -> Self {
        let (places, tiles) = (board.places(options.cat_size), board.tiles().len());
        let reach = if side == Side::Bone {
            options.cat_size
        } else {
            1
        };
        let starts: Vec<Pos> = ends.iter().flat_map(|end| end.covering(reach)).collect();
        let mut field = Self {
            width: board.width(),
            costs: vec![UNREACHED; tiles],
            next: vec![[0; 2]; tiles],
        };
        Flood::new(places, options).spread(side, &starts, |closed, parent| {
            let next = if parent == 0 {
                closed.pos
            } else {
                places.grid().pos(parent)
            };
            let index = field.index(closed.pos);
            (field.costs[index], field.next[index]) = (closed.g, [next.x as u16, next.y as u16]);
            EVERY_WAY
        });
        field
    }

    /// What the cheapest way from `pos` to a goal costs, or `None` if there is no way.
    #[must_use]
    pub fn cost(&self, pos: Pos) -> Option<Cost> {
        let cost = *self
            .costs
            .get(self.index(pos))
            .filter(|_| pos.x < self.width)?;
        (cost != UNREACHED).then_some(Cost(cost))
    }

    /// The first step of that way, or `None` on a goal and where there is no way.
    #[must_use]
    pub fn next(&self, pos: Pos) -> Option<Pos> {
        self.cost(pos)?;
        let [x, y] = self.next[self.index(pos)];
        Some(Pos::new(x.into(), y.into())).filter(|next| *next != pos)
    }

    fn index(&self, pos: Pos) -> usize {
        (pos.y as usize)
            .saturating_mul(self.width as usize)
            .saturating_add(pos.x as usize)
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Field").finish_non_exhaustive()
    }
}
