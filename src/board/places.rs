//! Where a cat that is larger than one tile can stand.
//!
//! A *place* is the square of tiles under such a cat, and is named by its top-left tile. The places
//! of one size form a board themselves, in which a place is a wall if the cat does not fit there.
//! Every search works on that board unchanged.

use std::sync::OnceLock;

use super::{Board, pos::Pos, tile::Tile};

/// The most tiles along a cat's side.
pub(crate) const MAX_CAT_SIZE: u32 = 8;
/// A cat of one tile uses the board itself.
const SMALLEST_BIG_CAT: u32 = 2;

/// The board of places for each size of big cat. Each is made when first asked for, and every later
/// edit updates it.
#[derive(Clone, Default)]
pub(super) struct Places {
    by_size: [OnceLock<Box<Board>>; (MAX_CAT_SIZE - SMALLEST_BIG_CAT + 1) as usize],
}

const WALL_RANK: u16 = u16::MAX;
const DOOR_RANK: u16 = 3;

/// The tile of highest rank under a cat decides what its place is. From low to high, the order is
/// floor, a door, ground that costs more, and a wall.
fn rank(tile: Tile) -> u16 {
    match tile.cost() {
        None => WALL_RANK,
        Some(_) if tile == Tile::Door => DOOR_RANK,
        Some(cost) => 2 * u16::from(cost),
    }
}

fn tile_of_rank(rank: u16) -> Tile {
    match rank {
        WALL_RANK => Tile::Wall,
        DOOR_RANK => Tile::Door,
        _ => Tile::Rough((rank / 2) as u8),
    }
}

impl Board {
    /// Where a cat of `size` can stand, and what standing there costs. It has no cat or bones of
    /// its own.
    #[inline]
    pub(crate) fn places(&self, size: u32) -> &Self {
        // For a cat of one tile, the index wraps round and is out of range.
        let index = size.wrapping_sub(SMALLEST_BIG_CAT) as usize;
        match self.places.by_size.get(index) {
            Some(places) => places.get_or_init(|| Box::new(self.compute_places(size))),
            None => self,
        }
    }

    /// Whether a cat of `size` at `place` covers only free tiles.
    pub(crate) fn fits(&self, place: Pos, size: u32) -> bool {
        self.contains(place) && place.covered(size).all(|pos| !self.tile(pos).is_blocked())
    }

    fn compute_places(&self, size: u32) -> Self {
        // An extra column and row of wall keep the cat from hanging over the right and bottom
        // edges.
        let stride = self.width as usize + 1;
        let mut ranks = Vec::with_capacity(stride * (self.height as usize + 1));
        for row in self.tiles.chunks(self.width as usize) {
            ranks.extend(row.iter().copied().map(rank));
            ranks.push(WALL_RANK);
        }
        ranks.resize(ranks.len() + stride, WALL_RANK);

        // Each round makes every place one tile wider and one tile taller.
        for _ in 1..size {
            for ahead in [1, stride] {
                for index in 0..ranks.len() - ahead {
                    ranks[index] = ranks[index].max(ranks[index + ahead]);
                }
            }
        }
        let mut places = Self::from_fn_unchecked(self.width, self.height, |pos| {
            tile_of_rank(ranks[pos.y as usize * stride + pos.x as usize])
        });
        places.links = self.links.clone();
        places
    }

    /// Gives the board's links to each size's places.
    pub(super) fn update_links_of_places(&mut self) {
        for places in self.places.by_size.iter_mut().filter_map(OnceLock::get_mut) {
            places.links = self.links.clone();
        }
    }

    /// Updates the places that cover an edited tile, for each size that has been asked for.
    pub(super) fn update_places(&mut self, edited: Pos) {
        for (index, size) in (SMALLEST_BIG_CAT..=MAX_CAT_SIZE).enumerate() {
            // The places are taken out while they change, because the new values are read from
            // `self`.
            let Some(mut places) = self.places.by_size[index].take() else {
                continue;
            };
            for place in edited.covering(size) {
                let ranks = place.covered(size).map(|pos| rank(self.tile(pos)));
                places.set(place, tile_of_rank(ranks.max().unwrap_or(WALL_RANK)));
            }
            self.places.by_size[index] = places.into();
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
        let left = self.x.saturating_sub(size - 1);
        let top = self.y.saturating_sub(size - 1);
        (top..=self.y).flat_map(move |y| (left..=self.x).map(move |x| Self::new(x, y)))
    }

    /// Whether a cat of `size` that stands here covers `tile`.
    pub(crate) fn covers(self, size: u32, tile: Self) -> bool {
        tile.x.wrapping_sub(self.x) < size && tile.y.wrapping_sub(self.y) < size
    }
}

/// Places follow from the tiles, so two boards are equal whichever of them have been computed.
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
