//! Random numbers that are the same for the same seed, on every machine and in every version.
//!
//! People share boards and question sheets by their seeds, so what a seed gives must never change.

use rand::{Rng, TryRng, rngs::SysRng};
use rand_pcg::Pcg32;

/// A seed short enough to read out to a class.
pub(crate) fn random_seed() -> u64 {
    u64::from(SysRng.try_next_u32().unwrap_or_default() % 100_000)
}

/// The PCG-32 generator. It makes its own ranges and chances, because `rand` may change how it does
/// so between versions.
pub(crate) struct SeededRng(Pcg32);

impl SeededRng {
    /// Any stream would do, but another would change every seed's board.
    const STREAM: u64 = 0xCA7;

    pub(crate) fn new(seed: u64) -> Self {
        Self(Pcg32::new(seed, Self::STREAM))
    }

    /// A number from 0 to `bound - 1`.
    pub(crate) fn below(&mut self, bound: u32) -> u32 {
        ((u64::from(self.0.next_u32()) * u64::from(bound)) >> 32) as u32
    }

    /// True with this probability. Scaling by a power of two is exact, so every machine agrees.
    pub(crate) fn chance(&mut self, probability: f64) -> bool {
        const POSSIBLE_VALUES: f64 = (1_u64 << 32) as f64;
        f64::from(self.0.next_u32()) < probability * POSSIBLE_VALUES
    }
}
