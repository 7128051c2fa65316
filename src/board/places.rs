//! The board as a big cat sees it. A *place* is a square of tiles, named by its top-left one, so the places of one size
//! are a board themselves, and every search works on them unchanged.

use std::sync::OnceLock;

use super::{Board, Pos, Tile};

/// The most tiles along a cat's side.
pub(crate) const LARGEST_CAT: u32 = 8;

/// By size, from 2. Each is made when first asked for, and mended by every edit after that.
#[derive(Clone, Default)]
pub(super) struct Places([OnceLock<Box<Board>>; LARGEST_CAT as usize - 1]);

/// Tiles in the order in which they decide a place: a wall beats dear ground, which beats a door, which beats floor.
fn rank(tile: Tile) -> u16 {
    tile.cost().map_or(u16::MAX, |cost| {
        2 * u16::from(cost) + u16::from(tile == Tile::Door)
    })
}

fn tile_of(rank: u16) -> Tile {
    match rank {
        u16::MAX => Tile::Wall,
        3 => Tile::Door,
        _ => Tile::Rough((rank / 2) as u8),
    }
}

impl Board {
    /// Where a cat of `size` can stand, and what standing there costs. It has no cat or bones of its own.
    #[inline]
    pub(crate) fn places(&self, size: u32) -> &Self {
        match self.places.0.get((size as usize).wrapping_sub(2)) {
            Some(places) => places.get_or_init(|| Box::new(self.work_out_places(size))),
            None => self,
        }
    }

    /// Whether a cat of `size` at `place` covers only free tiles.
    pub(crate) fn fits(&self, place: Pos, size: u32) -> bool {
        self.contains(place) && place.covered(size).all(|pos| !self.tile(pos).is_blocked())
    }

    fn work_out_places(&self, size: u32) -> Self {
        // A column and a row of wall, and then each rank spreads up and left, one tile at a time.
        let stride = self.width as usize + 1;
        let rows = self
            .tiles
            .chunks(stride - 1)
            .flat_map(|row| row.iter().copied().map(rank).chain([u16::MAX]));
        let mut ranks: Vec<u16> = rows.chain(std::iter::repeat_n(u16::MAX, stride)).collect();
        for ahead in (1..size).flat_map(|_| [1, stride]) {
            for at in 0..ranks.len() - ahead {
                ranks[at] = ranks[at].max(ranks[at + ahead]);
            }
        }
        let places = Self::sized(self.width, self.height, |pos| {
            tile_of(ranks[pos.y as usize * stride + pos.x as usize])
        });
        Self {
            links: self.shared_links().clone(),
            ..places
        }
    }

    pub(super) fn mend_places(&mut self, edited: Pos) {
        for (index, size) in (2..=LARGEST_CAT).enumerate() {
            if let Some(mut places) = self.places.0[index].take() {
                for place in edited.covering(size) {
                    let worst = place
                        .covered(size)
                        .fold(0, |worst, pos| worst.max(rank(self.tile(pos))));
                    places.set(place, tile_of(worst));
                }
                self.places.0[index] = places.into();
            }
        }
    }
}

impl Pos {
    /// The tiles under a cat of `size` that stands here.
    pub(crate) fn covered(self, size: u32) -> impl Iterator<Item = Self> + Clone {
        (self.y..self.y + size)
            .flat_map(move |y| (self.x..self.x + size).map(move |x| Self::new(x, y)))
    }

    /// The places from which a cat of `size` covers this tile, row by row.
    pub(crate) fn covering(self, size: u32) -> impl Iterator<Item = Self> + Clone {
        let back = move |at: u32| at.saturating_sub(size - 1)..=at;
        back(self.y).flat_map(move |y| back(self.x).map(move |x| Self::new(x, y)))
    }

    /// Whether a cat of `size` that stands here covers `tile`.
    pub(crate) fn covers(self, size: u32, tile: Self) -> bool {
        tile.x.wrapping_sub(self.x) < size && tile.y.wrapping_sub(self.y) < size
    }
}

/// They follow from the tiles, so they never tell two boards apart.
impl PartialEq for Places {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Places {}

impl std::fmt::Debug for Places {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Places").finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use crate::{Board, Pos, Tile};

    #[test]
    fn a_place_is_as_bad_as_the_worst_tile_that_it_covers() {
        let board = Board::from_rows(&["..%..", ".+...", "~..#."]).unwrap();
        assert_eq!(
            *board.places(2),
            Board::from_rows(&["+33.#", "5+###", "#####"]).unwrap()
        );
        assert!(board.places(8).tiles().iter().all(|tile| tile.is_blocked()));
    }

    #[test]
    fn edits_leave_the_places_that_a_fresh_board_would_have() {
        let tiles = [
            Tile::Floor,
            Tile::Floor,
            Tile::Floor,
            Tile::Wall,
            Tile::Lake,
            Tile::Door,
            Tile::Rough(255),
        ];
        let mut board = Board::new(23, 17).unwrap();
        for n in 0..200_u32 {
            let mixed = n.wrapping_mul(2_654_435_761) >> 8;
            board.set(
                Pos::new(mixed % 23, mixed / 256 % 17),
                tiles[(mixed / 7) as usize % tiles.len()],
            );
            let fresh = Board::from_fn(23, 17, |pos| board.tile(pos)).unwrap();
            for size in [2, 3, 8] {
                assert_eq!(board.places(size), fresh.places(size));
            }
        }
    }
}
