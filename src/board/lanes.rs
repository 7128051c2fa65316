//! The walls as rows of bits, so that jump point search can scan some 60 tiles of a straight run in
//! one operation.
//!
//! A *lane* is one row or column of the grid, with a bit for each cell. There is a set of lanes for
//! each of the four straight directions. Each is turned so that moving forward means moving to a
//! higher bit, and so one piece of code scans in all four.

use super::pos::Pos;

/// The bytes that are read at once. This many spare ones follow the last lane, so that a word can
/// be read at any bit.
const WORD_BYTES: usize = 8;

/// All the lanes of one direction of travel, one after another.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Lanes {
    /// A bit for each cell, set where it is free.
    free: Vec<u8>,
    /// A bit for each cell, set where a run must stop: at a wall, or just past the end of a wall on
    /// either side.
    stops: Vec<u8>,
    /// The number of bytes from one lane to the next.
    pitch: usize,
    /// The bit of tile (0, 0).
    origin: usize,
    /// How far a step to the right moves a tile's bit.
    per_x: isize,
    /// How far a step down moves a tile's bit.
    per_y: isize,
}

impl Lanes {
    /// The lanes going north, west, south and east, from the costs of a grid with its border.
    pub(super) fn all(stride: usize, costs: &[u8]) -> [Self; 4] {
        let east = Self::eastward(stride, costs);
        let south = Self::southward(stride, costs);
        [south.reversed(), east.reversed(), south, east].map(Self::with_stops)
    }

    /// A lane for each row, with no stops yet.
    fn eastward(stride: usize, costs: &[u8]) -> Self {
        let rows = costs.len() / stride;
        let pitch = stride.div_ceil(8);
        let mut free = vec![0; pitch * rows + WORD_BYTES];
        for (y, row) in costs.chunks(stride).enumerate() {
            for (byte, eight_costs) in free[y * pitch..].iter_mut().zip(row.chunks(8)) {
                *byte = eight_costs
                    .iter()
                    .rev()
                    .fold(0, |bits, cost| bits << 1 | u8::from(*cost != 0));
            }
        }
        let lane_bits = pitch * 8;
        Self {
            free,
            stops: Vec::new(),
            pitch,
            origin: lane_bits + 1,
            per_x: 1,
            per_y: lane_bits as isize,
        }
    }

    /// A lane for each column, with no stops yet.
    fn southward(stride: usize, costs: &[u8]) -> Self {
        let rows = costs.len() / stride;
        let pitch = rows.div_ceil(8);
        let mut free = vec![0; pitch * stride + WORD_BYTES];
        // Eight rows give one byte of every column. Gathering them here lets the costs be read in
        // order.
        let mut band = vec![0; stride];
        for (band_index, eight_rows) in costs.chunks(8 * stride).enumerate() {
            for (bit, row) in eight_rows.chunks(stride).enumerate() {
                for (byte, cost) in band.iter_mut().zip(row) {
                    *byte |= u8::from(*cost != 0) << bit;
                }
            }
            for (x, byte) in band.iter_mut().enumerate() {
                free[x * pitch + band_index] = std::mem::take(byte);
            }
        }
        let lane_bits = pitch * 8;
        Self {
            free,
            stops: Vec::new(),
            pitch,
            origin: lane_bits + 1,
            per_x: lane_bits as isize,
            per_y: 1,
        }
    }

    /// The lanes of the opposite direction, with no stops yet.
    fn reversed(&self) -> Self {
        let used = &self.free[..self.free.len() - WORD_BYTES];
        let reversed = used.iter().rev().map(|byte| byte.reverse_bits());
        Self {
            free: reversed.chain([0; WORD_BYTES]).collect(),
            stops: Vec::new(),
            pitch: self.pitch,
            origin: used.len() * 8 - 1 - self.origin,
            per_x: -self.per_x,
            per_y: -self.per_y,
        }
    }

    fn with_stops(mut self) -> Self {
        self.stops = (0..self.free.len())
            .map(|byte| self.stops_in(byte))
            .collect();
        self
    }

    /// Computes one byte of `stops`, from its own lane and the lanes on either side.
    fn stops_in(&self, byte: usize) -> u8 {
        let free = |byte: usize| self.free.get(byte).copied().unwrap_or(0);
        let just_past_a_wall = |byte: usize| {
            let cell_behind_is_free = free(byte) << 1 | free(byte.wrapping_sub(1)) >> 7;
            free(byte) & !cell_behind_is_free
        };
        let walls = !free(byte);
        walls
            | just_past_a_wall(byte.wrapping_sub(self.pitch))
            | just_past_a_wall(byte + self.pitch)
    }

    /// Makes a free tile blocked, or a blocked tile free.
    pub(super) fn flip(&mut self, pos: Pos) {
        let bit = self.bit(pos);
        let own_byte = bit / 8;
        self.free[own_byte] ^= 1 << (bit % 8);
        // Stops can change in this lane and the two beside it, and the next cell may be in the next
        // byte.
        for level_byte in [own_byte - self.pitch, own_byte, own_byte + self.pitch] {
            for byte in [level_byte, level_byte + 1] {
                self.stops[byte] = self.stops_in(byte);
            }
        }
    }

    /// The index of a tile's bit.
    #[inline]
    pub(crate) fn bit(&self, pos: Pos) -> usize {
        self.origin
            .wrapping_add_signed(self.shift(pos.x as i32, pos.y as i32))
    }

    /// How far a move shifts a tile's bit.
    #[inline]
    pub(crate) fn shift(&self, dx: i32, dy: i32) -> isize {
        dx as isize * self.per_x + dy as isize * self.per_y
    }

    #[inline]
    pub(crate) fn runner(&self) -> Runner<'_> {
        Runner {
            free: &self.free,
            // Once the compiler knows that the lengths are equal, one bounds check serves both.
            stops: &self.stops[..self.free.len()],
        }
    }
}

/// The part of [`Lanes`] that a straight run reads. It is small enough to stay in registers.
#[derive(Clone, Copy)]
pub(crate) struct Runner<'a> {
    free: &'a [u8],
    stops: &'a [u8],
}

impl Runner<'_> {
    #[inline]
    pub(crate) fn is_free(self, bit: usize) -> bool {
        self.free[bit / 8] >> (bit % 8) & 1 == 1
    }

    /// Runs from the tile at `bit` until a wall stands in the way or one ends on either side. Gives
    /// the bit of the tile where that happens, and whether it is free.
    #[inline]
    pub(crate) fn run(self, bit: usize) -> (usize, bool) {
        let mut at = bit + 1;
        loop {
            let byte = at / 8;
            // The bits from `at` onward, with `at` as the lowest.
            let word_of = |bytes: &[u8]| {
                let word = bytes[byte..byte + WORD_BYTES]
                    .try_into()
                    .unwrap_or_default();
                u64::from_le_bytes(word) >> (at % 8)
            };
            let stops = word_of(self.stops);
            if stops != 0 {
                let distance = stops.trailing_zeros();
                let is_free = word_of(self.free) >> distance & 1 == 1;
                return (at + distance as usize, is_free);
            }
            at = (byte + WORD_BYTES) * 8;
        }
    }
}
