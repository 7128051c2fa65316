//! Two correct A* programs can differ in their estimate, their tie rule and the order in which
//! they try neighbours. Those choices decide which wrong path a flawed program finds, so to
//! recognise a flaw we must try it with each of them.

/// A set of choices, none of which is a mistake.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Habit {
    pub estimate: Estimate,
    pub tie: TieBreak,
    /// A seed for the order of neighbours, and for [`TieBreak::Random`].
    pub order: u32,
    /// Whether a cheaper way to a closed place opens it again, even if the problem does not ask for
    /// that. A program with no closed list does so.
    pub reopens: bool,
}

impl Default for Habit {
    fn default() -> Self {
        Self {
            estimate: Estimate::Usual,
            tie: TieBreak::Oldest,
            order: 0,
            reopens: false,
        }
    }
}

/// How H is measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Estimate {
    /// The cost on an empty board, a graph's own H, or the H that a question gives.
    Usual,
    Euclidean,
    Chebyshev,
    Zero,
}

impl Estimate {
    pub(crate) const ALL: [Self; 4] = [Self::Usual, Self::Euclidean, Self::Chebyshev, Self::Zero];
}

/// Which place is taken when several have the same F. A program that sorts tuples such as
/// `(f, x, y)` breaks ties by X or Y.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TieBreak {
    Oldest,
    Newest,
    LowestH,
    LowestG,
    LowestX,
    LowestY,
    HighestX,
    /// No visible rule, as when floating-point sums of √2 differ in their last digit.
    Random,
}

impl TieBreak {
    pub(crate) const ALL: [Self; 8] = [
        Self::Oldest,
        Self::Newest,
        Self::LowestH,
        Self::LowestG,
        Self::LowestX,
        Self::LowestY,
        Self::HighestX,
        Self::Random,
    ];
}

/// A sort key for each of the nine directions of a move. Lower keys are tried first.
///
/// Any 24 consecutive seeds put the four straight directions in all 24 possible orders. The other
/// directions fall among them at random.
pub(super) fn direction_keys(seed: u32) -> [u32; 9] {
    const KEY_COUNT: u32 = 12;
    /// Evenly spaced, so that other directions can come before, between and after them.
    const STRAIGHT_KEYS: [u32; 4] = [1, 4, 7, 10];
    /// Up, left, right and down, in a 3×3 square numbered row by row.
    const STRAIGHT_DIRECTIONS: [usize; 4] = [1, 3, 5, 7];
    /// It shares no factor with 24, so it mixes up the 24 orders without skipping any.
    const STRIDE: usize = 7;

    let mut keys = std::array::from_fn(|direction| hash(direction as u32, seed) % KEY_COUNT);

    // The number picks one of four directions, then one of the other three, and so on.
    let mut permutation = seed as usize * STRIDE;
    let mut remaining = STRAIGHT_DIRECTIONS.to_vec();
    for key in STRAIGHT_KEYS {
        let count = remaining.len();
        let direction = remaining.remove(permutation % count);
        keys[direction] = key;
        permutation /= count;
    }
    keys
}

/// A number that looks random, but is the same on every machine.
pub(super) fn hash(number: u32, seed: u32) -> u32 {
    // Multiplying by a large odd constant spreads each bit over the higher ones.
    let mixed = (number + 1)
        .wrapping_mul(2 * seed + 1)
        .wrapping_mul(0x9E37_79B9);
    (mixed ^ (mixed >> 15)).wrapping_mul(0x85EB_CA6B) >> 8
}
