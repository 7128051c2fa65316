//! The move rules: which steps are legal, in what order they are tried, and how long each is.
//!
//! A set of neighbours is a *mask*: one byte, in which bit `i` stands for the direction
//! `NEIGHBOUR_OFFSETS[i]`. The four straight directions come first.

use crate::{
    board::{
        Board, Cost, Link, NEIGHBOUR_OFFSETS, Pos, Tiling,
        cost::{SQRT_2, UNIT},
    },
    search::options::{Corners, Direction, Moves, Options},
};

/// The mask of every neighbour.
pub(crate) const ALL_NEIGHBOURS: u8 = u8::MAX;
/// The mask of the four straight neighbours.
const STRAIGHT_NEIGHBOURS: u8 = 0b1111;

/// A step from a tile to one beside it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct GridStep {
    pub dx: i32,
    pub dy: i32,
    /// Its bit in a mask.
    pub bit: u8,
    pub length: u64,
}

impl Options {
    pub(in crate::search) fn diagonal_length(&self) -> u64 {
        self.diagonal_cost
            .map_or(SQRT_2, |length| (length * UNIT as f64).round() as u64)
    }

    /// The length of a step that changes both column and row. Between hexagons that is 1.
    pub(in crate::search) fn slant_length(&self) -> u64 {
        if self.moves.tiling() == Tiling::Square {
            self.diagonal_length()
        } else {
            UNIT
        }
    }

    pub(super) fn has_slanted_steps(&self) -> bool {
        self.steps(self.moves.tiling(), 0)
            .any(|step| step.dx != 0 && step.dy != 0)
    }

    /// Whether the two have the same [`MoveTable`]s on the same tiling.
    pub(super) fn has_same_steps_as(&self, other: &Self) -> bool {
        self.moves == other.moves
            && self.corners == other.corners
            && self.diagonal_cost == other.diagonal_cost
            && self.order == other.order
    }

    /// How the tiles of `board` touch. A graph's nodes touch nothing, whatever the options say.
    pub(crate) fn tiling_on(&self, board: &Board) -> Tiling {
        if board.is_graph() {
            Tiling::Graph
        } else {
            self.moves.tiling()
        }
    }

    /// The steps out of a tile of this kind, in the order they are tried.
    fn steps(&self, tiling: Tiling, kind: usize) -> impl Iterator<Item = GridStep> + use<> {
        let only_straight = self.moves == Moves::Four;
        let slant_length = self.slant_length();
        let step_towards = move |direction: Direction| {
            let way = tiling.way(direction as usize, kind)?;
            let bit = 1 << way;
            let is_straight = bit & STRAIGHT_NEIGHBOURS != 0;
            if only_straight && !is_straight {
                return None;
            }
            let (dx, dy) = NEIGHBOUR_OFFSETS[way];
            let length = if is_straight { UNIT } else { slant_length };
            Some(GridStep {
                dx,
                dy,
                bit,
                length,
            })
        };
        self.order.directions().into_iter().filter_map(step_towards)
    }

    /// Those of the `free` neighbours that the corner rule allows.
    fn passable(&self, free: u8) -> u8 {
        if self.moves.tiling() != Tiling::Square {
            return free;
        }
        let [n, w, s, e] = [Direction::N, Direction::W, Direction::S, Direction::E]
            .map(|direction| free >> direction as u8 & 1);
        // The diagonals are in the order nw, ne, sw, se.
        let diagonals = match self.corners {
            Corners::Always => return free,
            Corners::One => (n | w) | (n | e) << 1 | (s | w) << 2 | (s | e) << 3,
            Corners::Never => (n & w) | (n & e) << 1 | (s & w) << 2 | (s & e) << 3,
        };
        free & (STRAIGHT_NEIGHBOURS | diagonals << 4)
    }
}

/// The cat's legal single moves from `pos` and what each costs, in the order they are tried: steps
/// first, and then links.
pub(crate) fn steps_from<'a>(
    board: &'a Board,
    pos: Pos,
    options: &Options,
) -> impl Iterator<Item = (Pos, Cost)> + use<'a> {
    let places = board.places(options.cat_size);
    let links = places
        .links_from(pos)
        .iter()
        .filter(|link| !places.tile(link.to).is_blocked())
        .map(|link| (link.to, link.cost));
    adjacent_steps(places, pos, options).chain(links)
}

/// [`steps_from`] without the links.
fn adjacent_steps<'a>(
    places: &'a Board,
    pos: Pos,
    options: &Options,
) -> impl Iterator<Item = (Pos, Cost)> + use<'a> {
    let grid = places.grid();
    let tiling = options.tiling_on(places);
    let legal = if places.contains(pos) {
        options.passable(grid.free_around(grid.cell(pos)))
    } else {
        0
    };
    options
        .steps(tiling, tiling.parity(pos))
        .filter(move |step| legal & step.bit != 0)
        .map(move |step| {
            let next = pos.offset(step.dx, step.dy);
            (next, Cost(step.length * grid.cost(grid.cell(next))))
        })
}

/// The link by which a path goes from one of its places to the next, unless a step is as cheap.
pub(crate) fn takes_link(board: &Board, from: Pos, to: Pos, options: &Options) -> Option<Link> {
    let link = *board.links_from(from).iter().find(|link| link.to == to)?;
    let step_is_as_cheap = adjacent_steps(board.places(options.cat_size), from, options)
        .any(|(next, cost)| next == to && cost <= link.cost);
    (!step_is_as_cheap).then_some(link)
}

/// The move rules for one kind of tile, as look-up tables.
#[derive(Clone)]
pub(crate) struct MoveTable {
    /// In the order they are tried.
    steps: [GridStep; 8],
    /// From the mask of free neighbours to the mask of legal steps.
    legal: [u8; 256],
    /// From a mask of neighbours to a mask in which bit `i` stands for `steps[i]`.
    in_order: [u8; 256],
}

impl MoveTable {
    /// By [`Tiling::parity`]. Hexagons in odd and even rows differ, as do triangles that point up
    /// and down.
    pub fn for_each_kind(options: &Options, tiling: Tiling) -> [Self; 2] {
        [0, 1].map(|kind| Self::new(options, tiling, kind))
    }

    fn new(options: &Options, tiling: Tiling, kind: usize) -> Self {
        let mut steps = [GridStep::default(); 8];
        let mut in_order = [0; 256];
        for (index, step) in options.steps(tiling, kind).enumerate() {
            steps[index] = step;
            in_order[usize::from(step.bit)] = 1 << index;
        }
        // Every other mask is its lowest bit together with a smaller mask.
        for mask in 1..256_usize {
            let rest = mask & (mask - 1);
            in_order[mask] = in_order[rest] | in_order[mask - rest];
        }
        Self {
            steps,
            legal: std::array::from_fn(|free| options.passable(free as u8)),
            in_order,
        }
    }

    /// The mask of legal steps, given the mask of free neighbours.
    #[inline]
    pub fn legal(&self, free: u8) -> u8 {
        self.legal[usize::from(free)]
    }

    /// The steps to the neighbours in `mask`, in the order they are tried.
    #[inline]
    pub fn among(&self, mask: u8) -> impl Iterator<Item = &GridStep> {
        let mut left = self.in_order[usize::from(mask)];
        std::iter::from_fn(move || {
            if left == 0 {
                return None;
            }
            let index = left.trailing_zeros() as usize;
            left &= left - 1;
            // The remainder changes nothing, but saves a bounds check.
            Some(&self.steps[index % 8])
        })
    }
}
