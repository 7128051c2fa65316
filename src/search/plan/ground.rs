//! The board as one query sees it: what each place and each move costs under the query's rules.
//!
//! Everything here takes the board that [`Plan::places`] gives. With no rules, it gives the same
//! answers as the loop in `astar.rs` reads straight from the grid.

use super::Plan;
use crate::{
    board::{Board, NEIGHBOUR_OFFSETS, Pos},
    search::{events::Side, rules::PathRules},
};

/// One legal move, seen from one of its ends.
#[derive(Clone, Copy)]
pub(crate) struct PricedMove {
    pub other_end: Pos,
    pub cost: u64,
    pub is_link: bool,
}

impl Plan {
    /// Takes on a query's rules, before its options and its ends. No rule closes the tiles under
    /// `start`.
    pub fn set_rules(&mut self, rules: &PathRules, start: Option<Pos>) {
        self.rules = rules.clone();
        self.has_rules = rules.changes_tiles();
        self.always_free = start;
    }

    /// The board to search. A big cat's board of places has forgotten which kinds of ground are
    /// under each place, so rules are applied to the tiles themselves.
    #[inline]
    pub fn places<'a>(&self, board: &'a Board) -> &'a Board {
        if self.has_rules {
            board
        } else {
            board.places(self.options.cat_size)
        }
    }

    /// What it costs to enter a place, or 0 if the cat cannot stand there.
    #[inline]
    pub fn place_cost(&self, places: &Board, place: Pos) -> u64 {
        if !self.has_rules || !places.contains(place) {
            return places.tile(place).cost().map_or(0, u64::from);
        }
        let size = self.options.cat_size;
        if size == 1 {
            return self.tile_cost(places, place).into();
        }
        let mut highest = 0;
        for pos in place.covered(size) {
            match self.tile_cost(places, pos) {
                0 => return 0,
                cost => highest = highest.max(cost),
            }
        }
        highest.into()
    }

    #[inline]
    fn tile_cost(&self, board: &Board, pos: Pos) -> u8 {
        let ground = board.tile(pos);
        let cost = self.rules.ground_cost(ground);
        if cost != 0 && !self.rules.avoids(pos) {
            return cost;
        }
        let is_under_start = self
            .always_free
            .is_some_and(|start| start.covers(self.options.cat_size, pos));
        match (is_under_start, cost) {
            (false, _) => 0,
            (true, 0) => ground.cost().unwrap_or(0),
            (true, _) => cost,
        }
    }

    /// Whether the grid knows what every free place costs, so that only avoided tiles need care.
    #[inline]
    pub fn grid_has_costs(&self) -> bool {
        !self.has_rules || (self.options.cat_size == 1 && !self.rules.has_own_costs())
    }

    /// The mask of the neighbouring places where the cat can stand.
    #[inline]
    pub fn free_around(&self, places: &Board, cell: usize, pos: Pos) -> u8 {
        if self.grid_has_costs() {
            let avoided = self.rules.avoided_around(pos, self.always_free);
            return places.grid().free_around(cell) & !avoided;
        }
        let mut free = 0;
        for (way, (dx, dy)) in NEIGHBOUR_OFFSETS.into_iter().enumerate() {
            let is_free = self.place_cost(places, pos.offset(dx, dy)) != 0;
            free |= u8::from(is_free) << way;
        }
        free
    }

    /// The moves out of `pos`, or from the bone's side the moves into it.
    pub fn moves(&self, places: &Board, side: Side, pos: Pos) -> impl Iterator<Item = PricedMove> {
        let own_cost = self.place_cost(places, pos);
        let table = self.moves_at(pos);
        let legal = table.legal(self.free_around(places, places.grid().cell(pos), pos));
        let steps = table.among(legal).map(move |step| {
            let other_end = pos.offset(step.dx, step.dy);
            let ground = match side {
                Side::Cat => self.place_cost(places, other_end),
                Side::Bone => own_cost,
            };
            PricedMove {
                other_end,
                cost: step.length * ground,
                is_link: false,
            }
        });

        let links = match side {
            Side::Cat => places.links_from(pos),
            Side::Bone => places.links_to(pos),
        };
        let links = links
            .iter()
            .map(move |link| PricedMove {
                other_end: if side == Side::Cat {
                    link.to
                } else {
                    link.from
                },
                cost: link.cost.0,
                is_link: true,
            })
            .filter(|link| self.place_cost(places, link.other_end) != 0);

        // No move leads into a blocked place.
        let has_moves = side == Side::Cat || own_cost != 0;
        steps.chain(links).filter(move |_| has_moves)
    }

    /// What walking `path` costs. It is `None` if the path is empty or cannot be walked.
    pub fn path_cost(&self, places: &Board, path: &[Pos]) -> Option<u64> {
        if self.place_cost(places, *path.first()?) == 0 {
            return None;
        }
        let mut total = 0_u64;
        for pair in path.windows(2) {
            let ways = self
                .moves(places, Side::Cat, pair[0])
                .filter(|way| way.other_end == pair[1]);
            total = total.saturating_add(ways.map(|way| way.cost).min()?);
        }
        Some(total)
    }
}
