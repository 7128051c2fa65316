//! The true cost from every tile to a goal, which is what H tries to estimate.

use std::fmt;

use super::flood::{DijkstraFlood, KEEP_FLOODING};
use crate::{
    board::{Board, Cost, Pos},
    pause::{pause, run_without_pausing},
    search::{
        astar::Current,
        events::Side,
        options::Options,
        state::nodes::{NO_PARENT, UNREACHED},
    },
};

/// A flood pauses after this many tiles.
const TILES_PER_PAUSE: usize = 4096;

/// The cost and the next step from every tile to its cheapest goal, also known as a flow field.
/// [`PathFinder::field`](crate::PathFinder::field) makes one.
///
/// Each look-up takes constant time. A field takes 12 bytes a tile, and describes the board as it
/// was when the field was made: later edits do not change it.
#[derive(Clone)]
pub struct Field {
    width: u32,
    /// Row by row.
    costs: Vec<u64>,
    /// The x and y of the next tile. A goal leads to itself.
    next: Vec<[u16; 2]>,
}

impl Field {
    /// Floods from `ends`, which are on `side`. From [`Side::Cat`], the costs are those of walking
    /// away from them. Blocked ends are left out.
    pub(crate) fn new(board: &Board, side: Side, ends: &[Pos], options: &Options) -> Self {
        run_without_pausing(Self::with_pauses(board, side, ends, options))
    }

    /// The same, as background work that can be cancelled.
    pub(crate) async fn with_pauses(
        board: &Board,
        side: Side,
        ends: &[Pos],
        options: &Options,
    ) -> Self {
        let places = board.places(options.cat_size);
        // A big cat has a bone wherever it covers one, but it starts from just one place.
        let reach = match side {
            Side::Cat => 1,
            Side::Bone => options.cat_size,
        };
        let starts: Vec<Pos> = ends.iter().flat_map(|end| end.covering(reach)).collect();

        let tile_count = board.tiles().len();
        let mut field = Self {
            width: board.width(),
            costs: vec![UNREACHED; tile_count],
            next: vec![[0; 2]; tile_count],
        };
        let mut note_cost = |current: Current, parent| {
            let next = if parent == NO_PARENT {
                current.pos
            } else {
                places.grid().pos(parent)
            };
            let index = field.index(current.pos);
            field.costs[index] = current.g;
            field.next[index] = [next.x as u16, next.y as u16];
            KEEP_FLOODING
        };
        let mut flood = DijkstraFlood::new(places, options);
        flood.begin(side, &starts);
        while !flood.spread_for(TILES_PER_PAUSE, side, &mut note_cost) {
            pause().await;
        }
        field
    }

    /// What the cheapest way from `pos` to a goal costs. It is 0 on a goal, and `None` if there is
    /// no way or `pos` is blocked or off the board.
    #[must_use]
    pub fn cost(&self, pos: Pos) -> Option<Cost> {
        if pos.x >= self.width {
            return None;
        }
        let cost = *self.costs.get(self.index(pos))?;
        (cost != UNREACHED).then_some(Cost(cost))
    }

    /// The tile that the cheapest way from `pos` goes to first. It is `None` on a goal, and
    /// wherever [`Field::cost`] is `None`.
    #[must_use]
    pub fn next(&self, pos: Pos) -> Option<Pos> {
        self.cost(pos)?;
        let [x, y] = self.next[self.index(pos)];
        let next = Pos::new(x.into(), y.into());
        (next != pos).then_some(next)
    }

    /// It saturates, so a position far off the board cannot wrap round on to it.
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
