//! The walls as rows of bits, so that one word scans 56 tiles of a straight run.

use super::Pos;

/// Tiles that one unaligned word is sure to hold, after the first.
const REACH: usize = 56;

/// A bit for each cell, set where it is free, turned so that one direction of travel runs toward higher bits.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Lanes {
    bytes: Vec<u8>,
    /// Bytes from one lane to the next.
    pitch: usize,
    /// The bit of tile (0, 0), and how far a step right and a step down move it.
    origin: usize,
    per_x: isize,
    per_y: isize,
}

impl Lanes {
    /// The lanes going north, west, south and east, from the costs of a padded grid.
    pub(super) fn all(stride: usize, costs: &[u8]) -> [Self; 4] {
        let rows = costs.len() / stride;
        let (row_pitch, column_pitch) = (stride.div_ceil(8), rows.div_ceil(8));
        // Eight spare bytes let a word be read at any bit.
        let mut east = vec![0; row_pitch * rows + 8];
        let mut south = vec![0; column_pitch * stride + 8];
        let mut band = vec![0; stride];
        for (y, row) in costs.chunks(stride).enumerate() {
            for (byte, eight) in east[y * row_pitch..].iter_mut().zip(row.chunks(8)) {
                *byte = eight.iter().rev().fold(0, |bits, cost| bits << 1 | u8::from(*cost != 0));
            }
            for (bits, cost) in band.iter_mut().zip(row) {
                *bits |= u8::from(*cost != 0) << (y % 8);
            }
            if y % 8 == 7 || y + 1 == rows {
                for (x, bits) in band.iter_mut().enumerate() {
                    south[x * column_pitch + y / 8] = std::mem::take(bits);
                }
            }
        }
        let (row_bits, column_bits) = (row_pitch * 8, column_pitch * 8);
        let east = Self { bytes: east, pitch: row_pitch, origin: row_bits + 1, per_x: 1, per_y: row_bits as isize };
        let south =
            Self { bytes: south, pitch: column_pitch, origin: column_bits + 1, per_x: column_bits as isize, per_y: 1 };
        [south.reversed(), east.reversed(), south, east]
    }

    fn reversed(&self) -> Self {
        let used = &self.bytes[..self.bytes.len() - 8];
        Self {
            bytes: used.iter().rev().map(|byte| byte.reverse_bits()).chain([0; 8]).collect(),
            pitch: self.pitch,
            origin: used.len() * 8 - 1 - self.origin,
            per_x: -self.per_x,
            per_y: -self.per_y,
        }
    }

    pub(super) fn flip(&mut self, pos: Pos) {
        let bit = self.bit(pos);
        self.bytes[bit / 8] ^= 1 << (bit % 8);
    }

    #[inline]
    pub(crate) fn bit(&self, pos: Pos) -> usize {
        self.origin.wrapping_add_signed(self.shift(pos.x as i32, pos.y as i32))
    }

    /// How far a move shifts a tile's bit.
    #[inline]
    pub(crate) fn shift(&self, dx: i32, dy: i32) -> isize {
        dx as isize * self.per_x + dy as isize * self.per_y
    }

    /// Runs on from the tile at `bit` until a wall ends on either side or one stands in the way. Gives the number
    /// of steps to that tile, and whether it is free.
    #[inline]
    pub(crate) fn run(&self, bit: usize) -> (u32, bool) {
        let (mut byte, shift) = (bit / 8, bit % 8);
        let mut steps = 1;
        loop {
            let word =
                |byte: usize| u64::from_le_bytes(self.bytes[byte..byte + 8].try_into().unwrap_or_default()) >> shift;
            let (left, ahead, right) = (word(byte - self.pitch), word(byte) >> 1, word(byte + self.pitch));
            let stops = (!ahead | (left >> 1 & !left) | (right >> 1 & !right)) & ((1 << REACH) - 1);
            if stops != 0 {
                let first = stops.trailing_zeros();
                return (steps + first, ahead >> first & 1 == 1);
            }
            steps += REACH as u32;
            byte += REACH / 8;
        }
    }
}
