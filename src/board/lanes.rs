//! The walls as rows of bits, so that one word scans some 60 tiles of a straight run.

use super::Pos;

/// A bit for each cell, set where it is free, turned so that one direction of travel runs toward higher bits.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Lanes {
    bytes: Vec<u8>,
    /// Laid out alike: set where a run must stop, at a wall or just past the end of one on either side.
    stops: Vec<u8>,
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
                *byte = eight
                    .iter()
                    .rev()
                    .fold(0, |bits, cost| bits << 1 | u8::from(*cost != 0));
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
        let east = Self {
            bytes: east,
            stops: Vec::new(),
            pitch: row_pitch,
            origin: row_bits + 1,
            per_x: 1,
            per_y: row_bits as isize,
        };
        let south = Self {
            bytes: south,
            stops: Vec::new(),
            pitch: column_pitch,
            origin: column_bits + 1,
            per_x: column_bits as isize,
            per_y: 1,
        };
        [south.reversed(), east.reversed(), south, east].map(Self::with_stops)
    }

    fn reversed(&self) -> Self {
        let used = &self.bytes[..self.bytes.len() - 8];
        Self {
            bytes: used
                .iter()
                .rev()
                .map(|byte| byte.reverse_bits())
                .chain([0; 8])
                .collect(),
            stops: Vec::new(),
            pitch: self.pitch,
            origin: used.len() * 8 - 1 - self.origin,
            per_x: -self.per_x,
            per_y: -self.per_y,
        }
    }

    fn with_stops(mut self) -> Self {
        self.stops = (0..self.bytes.len())
            .map(|byte| self.stops_in(byte))
            .collect();
        self
    }

    fn stops_in(&self, byte: usize) -> u8 {
        let free = |byte: usize| self.bytes.get(byte).copied().unwrap_or(0);
        let wall_ends =
            |byte: usize| free(byte) & !(free(byte) << 1 | free(byte.wrapping_sub(1)) >> 7);
        !free(byte) | wall_ends(byte.wrapping_sub(self.pitch)) | wall_ends(byte + self.pitch)
    }

    pub(super) fn flip(&mut self, pos: Pos) {
        let bit = self.bit(pos);
        self.bytes[bit / 8] ^= 1 << (bit % 8);
        for lane in [bit / 8 - self.pitch, bit / 8, bit / 8 + self.pitch] {
            for byte in [lane, lane + 1] {
                self.stops[byte] = self.stops_in(byte);
            }
        }
    }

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
            free: &self.bytes,
            stops: &self.stops[..self.bytes.len()],
        }
    }
}

/// What a run reads, small enough to stay in registers.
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

    /// Runs from the tile at `bit` until a wall stands in the way or one ends on either side. Gives the bit of the
    /// tile where that happens, and whether it is free.
    #[inline]
    pub(crate) fn run(self, bit: usize) -> (usize, bool) {
        let mut at = bit + 1;
        loop {
            let word = |bytes: &[u8]| {
                u64::from_le_bytes(bytes[at / 8..at / 8 + 8].try_into().unwrap_or_default())
                    >> (at % 8)
            };
            let stops = word(self.stops);
            if stops != 0 {
                let first = stops.trailing_zeros();
                return (at + first as usize, word(self.free) >> first & 1 == 1);
            }
            at = (at / 8 + 8) * 8;
        }
    }
}
