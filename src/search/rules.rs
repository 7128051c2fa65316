//! The move rules: which steps are legal, in what order, and how long each is.

use super::{
    Corners, Cost, Direction, Moves, Options,
    cost::{SQRT_2, UNIT},
};
use crate::{
    Board, Link, Pos,
    board::{Tiling, WAYS},
};

/// One way out of a tile.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Move {
    pub dx: i32,
    pub dy: i32,
    /// Its bit in a neighbour mask.
    pub bit: u8,
    pub length: u64,
}

impl Options {
    pub(super) fn diagonal_length(&self) -> u64 {
        self.diagonal_cost
            .map_or(SQRT_2, |length| (length * UNIT as f64).round() as u64)
    }

    /// The length of a step that changes both column and row.
    pub(super) fn slant_length(&self) -> u64 {
        if self.moves.tiling() == Tiling::Square {
            self.diagonal_length()
        } else {
            UNIT
        }
    }

    pub(super) fn has_slanted_steps(&self) -> bool {
        self.moves_of(self.moves.tiling(), 0)
            .any(|step| step.dx != 0 && step.dy != 0)
    }

    pub(crate) fn tiling_on(&self, board: &Board) -> Tiling {
        if board.is_graph() {
            Tiling::Apart
        } else {
            self.moves.tiling()
        }
    }

    /// The steps out of a tile of this kind, in the order they are tried.
    fn moves_of(&self, tiling: Tiling, kind: usize) -> impl Iterator<Item = Move> + use<> {
        let (moves, slant) = (self.moves, self.slant_length());
        self.order
            .directions()
            .into_iter()
            .filter_map(move |direction| {
                let way = tiling
                    .way(direction as usize, kind)
                    .filter(|way| *way < 4 || moves != Moves::Four)?;
                let (dx, dy) = WAYS[way];
                Some(Move {
                    dx,
                    dy,
                    bit: 1 << way,
                    length: if way < 4 { UNIT } else { slant },
                })
            })
    }

    /// The free neighbours that the corner rule leaves.
    fn passable(&self, free: u8) -> u8 {
        let has = |direction: Direction| free >> direction as u8 & 1;
        let (n, w, s, e) = (
            has(Direction::N),
            has(Direction::W),
            has(Direction::S),
            has(Direction::E),
        );
        let diagonals = match self.corners {
            _ if self.moves.tiling() != Tiling::Square => 0b1111,
            Corners::Always => 0b1111,
            Corners::One => (n | w) | (n | e) << 1 | (s | w) << 2 | (s | e) << 3,
            Corners::Never => (n & w) | (n & e) << 1 | (s & w) << 2 | (s & e) << 3,
        };
        free & (0b1111 | diagonals << 4)
    }
}

/// The cat's legal single moves from `pos` and what each costs, in the order they are tried: steps, then links.
pub(crate) fn steps_from<'a>(
    board: &'a Board,
    pos: Pos,
    options: &Options,
) -> impl Iterator<Item = (Pos, Cost)> + use<'a> {
    let places = board.places(options.cat_size);
    let links = places
        .links_from(pos)
        .iter()
        .filter(|link| !places.tile(link.to).is_blocked());
    steps_beside(places, pos, options).chain(links.map(|link| (link.to, link.cost)))
}

fn steps_beside<'a>(
    places: &'a Board,
    pos: Pos,
    options: &Options,
) -> impl Iterator<Item = (Pos, Cost)> + use<'a> {
    let (grid, tiling) = (places.grid(), options.tiling_on(places));
    let legal = if places.contains(pos) {
        options.passable(grid.free_around(grid.cell(pos)))
    } else {
        0
    };
    options
        .moves_of(tiling, tiling.kind(pos))
        .filter(move |step| legal & step.bit != 0)
        .map(move |step| {
            let next = pos.offset(step.dx, step.dy);
            (next, Cost(step.length * grid.cost(grid.cell(next))))
        })
}

/// The link by which a path goes from one of its places to the next, unless a step does as well.
pub(crate) fn takes_link(board: &Board, from: Pos, to: Pos, options: &Options) -> Option<Link> {
    let link = *board.links_from(from).iter().find(|link| link.to == to)?;
    let mut steps = steps_beside(board.places(options.cat_size), from, options);
    steps
        .all(|(next, cost)| next != to || cost > link.cost)
        .then_some(link)
}

/// The move rules of one kind of tile, as tables.
#[derive(Clone)]
pub(super) struct Rules {
    /// In the order they are tried.
    pub moves: [Move; 8],
    /// From the mask of free neighbours to the mask of legal moves.
    legal: [u8; 256],
    /// From a neighbour mask to a mask over `moves`.
    in_order: [u8; 256],
}

impl Rules {
    /// By [`Tiling::kind`].
    pub fn both(options: &Options, tiling: Tiling) -> [Self; 2] {
        [0, 1].map(|kind| Self::new(options, tiling, kind))
    }

    fn new(options: &Options, tiling: Tiling, kind: usize) -> Self {
        let mut moves = [Move::default(); 8];
        let mut in_order = [0; 256];
        for (place, step) in options.moves_of(tiling, kind).enumerate() {
            moves[place] = step;
            in_order[usize::from(step.bit)] = 1 << place;
        }
        for mask in 1..256_usize {
            let rest = mask & (mask - 1);
            in_order[mask] = in_order[rest] | in_order[mask - rest];
        }
        Self {
            moves,
            legal: std::array::from_fn(|free| options.passable(free as u8)),
            in_order,
        }
    }

    #[inline]
    pub fn legal(&self, free: u8) -> u8 {
        self.legal[usize::from(free)]
    }

    /// The moves in a neighbour mask, in the order they are tried.
    #[inline]
    pub fn among(&self, mask: u8) -> impl Iterator<Item = &Move> {
        let mut left = self.in_order[usize::from(mask)];
        std::iter::from_fn(move || {
            (left != 0).then(|| {
                let place = left.trailing_zeros() as usize;
                left &= left - 1;
                &self.moves[place % 8]
            })
        })
    }
}
