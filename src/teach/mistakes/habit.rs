//! What differs between two right searches: the estimate, ties, and the order of neighbours.

/// Choices that are all right, and yet decide where a flawed search goes astray.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Habit {
    pub estimate: Estimate,
    pub tie: Tie,
    /// Picks one order of the neighbours of a checked program.
    pub order: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Estimate {
    /// The cost on an empty board, a graph's table, or the H that a question gives.
    Usual,
    Euclidean,
    Chebyshev,
    Zero,
}

/// Which place is taken among equals. Going by X or Y is what sorting tuples does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tie {
    Oldest,
    Newest,
    LowestH,
    LowestG,
    LowestX,
    LowestY,
    HighestX,
    /// As when sums of √2 in floating point differ in their last digit.
    Chance,
}

impl Estimate {
    pub(crate) const ALL: [Self; 4] = [Self::Usual, Self::Euclidean, Self::Chebyshev, Self::Zero];
}

impl Tie {
    pub(crate) const ALL: [Self; 8] = [
        Self::Oldest,
        Self::Newest,
        Self::LowestH,
        Self::LowestG,
        Self::LowestX,
        Self::LowestY,
        Self::HighestX,
        Self::Chance,
    ];
}

/// When each way is tried. Any 24 orders in a row have the four straight ways in every order.
pub(super) fn turns(order: u32) -> [u32; 9] {
    let mut turns: [u32; 9] = std::array::from_fn(|way| scrambled(way as u32, order) % 12);
    let (mut straight, mut code) = (vec![1, 3, 5, 7], order as usize * 7);
    for turn in [1, 4, 7, 10] {
        let left = straight.len();
        turns[straight.remove(code % left)] = turn;
        code /= left;
    }
    turns
}

pub(super) fn scrambled(number: u32, order: u32) -> u32 {
    let mixed = (number + 1)
        .wrapping_mul(2 * order + 1)
        .wrapping_mul(0x9E37_79B9);
    (mixed ^ mixed >> 15).wrapping_mul(0x85EB_CA6B) >> 8
}
