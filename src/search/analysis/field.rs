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
        rules::PathRules,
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
        let mut flood = DijkstraFlood::new(board.places(options.cat_size), options);
        // A big cat has a bone wherever it covers one, but it starts from just one place.
        let mut starts = ends.to_vec();
        if side == Side::Bone {
            flood.plan().list_goal_places(board, ends, &mut starts);
        }
        Self::flooded(&mut flood, side, &starts).await
    }

    /// The ways to `goals` under a query's rules.
    pub(in crate::search) fn with_rules(
        board: &Board,
        goals: &[Pos],
        options: &Options,
        rules: &PathRules,
    ) -> Self {
        let mut flood = DijkstraFlood::with_rules(board, options, rules, None);
        let mut ends = Vec::new();
        flood.plan().list_goal_places(board, goals, &mut ends);
        let mut field = run_without_pausing(Self::flooded(&mut flood, Side::Bone, &ends));

        // The units that follow a field are often the ones that it avoids. No way leads through
        // their tiles, but each needs a way out of its own.
        ends.sort_unstable();
        let mut ways_out = Vec::new();
        for pos in rules
            .avoided_tiles()
            .filter(|pos| board.fits(*pos, options.cat_size))
        {
            if ends.binary_search(&pos).is_ok() {
                ways_out.push((pos, (0, pos)));
            } else if let Some(way_out) = field.best_move_from(&flood, pos) {
                ways_out.push((pos, way_out));
            }
        }
        for (pos, (cost, next)) in ways_out {
            field.set(pos, cost, next);
        }
        field
    }

    /// The cost to a goal by the best first move from `pos`, and where that move leads.
    fn best_move_from(&self, flood: &DijkstraFlood, pos: Pos) -> Option<(u64, Pos)> {
        let moves = flood.plan().moves(flood.places(), Side::Cat, pos);
        moves
            .filter_map(|way| Some((way.cost + self.cost(way.other_end)?.0, way.other_end)))
            .min()
    }

    #[inline]
    fn set(&mut self, pos: Pos, cost: u64, next: Pos) {
        let index = self.index(pos);
        self.costs[index] = cost;
        self.next[index] = [next.x as u16, next.y as u16];
    }

    async fn flooded(flood: &mut DijkstraFlood<'_>, side: Side, starts: &[Pos]) -> Self {
        let places = flood.places();
        let tile_count = places.tiles().len();
        let mut field = Self {
            width: places.width(),
            costs: vec![UNREACHED; tile_count],
            next: vec![[0; 2]; tile_count],
        };
        let mut note_cost = |current: Current, parent| {
            let next = if parent == NO_PARENT {
                current.pos
            } else {
                places.grid().pos(parent)
            };
            field.set(current.pos, current.g, next);
            KEEP_FLOODING
        };
        flood.begin(side, starts);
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
