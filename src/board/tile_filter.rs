//! A quick way to tell that a tile is not one of a few special ones.
//!
//! A search asks this of every tile that it expands, and the answer is nearly always "no". A hash
//! set is too slow for that, and a bit for each tile of the board is too large. So the board is
//! folded on to a small rectangle of bits. A clear bit means "no", and a set one means "perhaps".

use super::pos::Pos;

const ROWS: usize = 256;

/// Remembers some tiles, and also all those that fold on to the same bits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TileFilter {
    rows: [u64; ROWS],
}

impl Default for TileFilter {
    fn default() -> Self {
        Self { rows: [0; ROWS] }
    }
}

impl TileFilter {
    pub fn insert(&mut self, pos: Pos) {
        self.rows[pos.y as usize % ROWS] |= 1_u64.rotate_left(pos.x);
    }

    /// False only if `pos` was never inserted.
    #[inline]
    pub fn may_contain(&self, pos: Pos) -> bool {
        self.row(pos.y).rotate_right(pos.x) & 1 != 0
    }

    /// False only if neither `pos` nor any of its eight neighbours was inserted.
    #[inline]
    pub fn may_touch(&self, pos: Pos) -> bool {
        let top_left = pos.offset(-1, -1);
        let three_rows = self.row(top_left.y) | self.row(pos.y) | self.row(pos.y.wrapping_add(1));
        three_rows.rotate_right(top_left.x) & 0b111 != 0
    }

    #[inline]
    fn row(&self, y: u32) -> u64 {
        self.rows[y as usize % ROWS]
    }
}
