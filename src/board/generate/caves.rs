//! Makes one rounded cave.
//!
//! Rock is scattered at random and smoothed by a cellular automaton. That leaves many separate
//! caves, and all but the largest are filled in, so that every free tile can be reached.

use std::collections::VecDeque;

use crate::board::{Board, BoardError, Tile, rng::SeededRng};

const SMOOTHING_ROUNDS: usize = 4;
/// A tile becomes rock if at least this many of the nine tiles at and around it are rock.
const MAJORITY: u8 = 5;

pub(super) fn generate(
    width: u32,
    height: u32,
    density: f64,
    rng: &mut SeededRng,
) -> Result<Board, BoardError> {
    let tile_count = width as usize * height as usize;
    let mut rock = Rock {
        width: width as usize,
        solid: (0..tile_count).map(|_| rng.chance(density)).collect(),
    };
    for _ in 0..SMOOTHING_ROUNDS {
        rock.smooth();
    }

    let (mut tile_in_cave, size) = rock.largest_cave();
    if size < 2 || size < tile_count / 4 {
        rock.dig_across(rng);
        tile_in_cave = 0;
    }

    // The tiles that filling changes are those of the one cave that is kept.
    let mut filled = rock.clone();
    filled.fill_cave(tile_in_cave);
    Board::from_fn(width, height, |pos| {
        let index = pos.y as usize * rock.width + pos.x as usize;
        if filled.solid[index] && !rock.solid[index] {
            Tile::Floor
        } else {
            Tile::Wall
        }
    })
}

/// Which tiles are rock. A tile is named by its index, row by row.
#[derive(Clone)]
struct Rock {
    width: usize,
    solid: Vec<bool>,
}

impl Rock {
    /// Makes each tile like the majority of the nine at and around it. Everything beyond the edge
    /// counts as rock.
    fn smooth(&mut self) {
        let beyond_edge = vec![true; self.width];
        let mut rows = vec![beyond_edge.as_slice()];
        rows.extend(self.solid.chunks(self.width));
        rows.push(&beyond_edge);

        // How much rock each column has within three rows. The first and the last are beyond the
        // edge, and stay at 3.
        let mut counts = vec![3; self.width + 2];
        let mut smoothed = Vec::with_capacity(self.solid.len());
        for band in rows.windows(3) {
            for x in 0..self.width {
                counts[x + 1] = u8::from(band[0][x]) + u8::from(band[1][x]) + u8::from(band[2][x]);
            }
            let totals = counts
                .windows(3)
                .map(|three| three[0] + three[1] + three[2]);
            smoothed.extend(totals.map(|total| total >= MAJORITY));
        }
        self.solid = smoothed;
    }

    /// One tile of the largest cave, and the cave's size.
    fn largest_cave(&self) -> (usize, usize) {
        let mut filled = self.clone();
        let mut tile_in_largest = 0;
        let mut largest_size = 0;
        for index in 0..self.solid.len() {
            if filled.solid[index] {
                continue;
            }
            let size = filled.fill_cave(index);
            if size > largest_size {
                tile_in_largest = index;
                largest_size = size;
            }
        }
        (tile_in_largest, largest_size)
    }

    /// Digs a wandering tunnel from the top left to the bottom right, which joins every cave that
    /// it meets.
    fn dig_across(&mut self, rng: &mut SeededRng) {
        let mut columns_left = self.width as u32 - 1;
        let mut rows_left = (self.solid.len() / self.width) as u32 - 1;
        let mut index = 0;
        self.solid[index] = false;
        while columns_left + rows_left > 0 {
            if rng.below(columns_left + rows_left) < columns_left {
                columns_left -= 1;
                index += 1;
            } else {
                rows_left -= 1;
                index += self.width;
            }
            self.solid[index] = false;
        }
    }

    /// Fills the cave that contains `start` with rock, and counts its tiles.
    fn fill_cave(&mut self, start: usize) -> usize {
        self.solid[start] = true;
        let mut queue = VecDeque::from([start]);
        let mut size = 0;
        while let Some(index) = queue.pop_front() {
            size += 1;
            // At a side of the board, the tile stands in for its missing neighbour: it is already
            // filled.
            let x = index % self.width;
            let left = if x > 0 { index - 1 } else { index };
            let right = if x + 1 < self.width { index + 1 } else { index };
            let above = index.wrapping_sub(self.width);
            let below = index + self.width;
            for next in [left, right, above, below] {
                if self.solid.get(next) == Some(&false) {
                    self.solid[next] = true;
                    queue.push_back(next);
                }
            }
        }
        size
    }
}
