//! Caves: scattered rock, worn smooth, with all but the largest hollow filled in.

use std::collections::VecDeque;

use super::{Dice, wall_if};
use crate::board::{Board, BoardError, Pos};

const SMOOTHING_ROUNDS: usize = 4;

/// The board, and the cavern's tiles nearest the top-left and bottom-right corners.
pub(super) fn hollow(
    width: u32,
    height: u32,
    density: f64,
    dice: &mut Dice,
) -> Result<(Board, [Pos; 2]), BoardError> {
    let tiles = width as usize * height as usize;
    let mut rock = Rock {
        width: width as usize,
        solid: (0..tiles).map(|_| dice.chance(density)).collect(),
    };
    for _ in 0..SMOOTHING_ROUNDS {
        rock.smooth();
    }
    let (mut seed, size) = rock.largest_hollow();
    if size < 2 || size < tiles / 4 {
        rock.dig_across(dice);
        seed = 0;
    }
    let mut outside = rock.solid.clone();
    fill(&mut outside, rock.width, seed);
    let in_cavern = |pos: Pos| {
        let index = pos.y as usize * rock.width + pos.x as usize;
        outside[index] && !rock.solid[index]
    };

    let board = Board::from_fn(width, height, |pos| wall_if(!in_cavern(pos)))?;
    let cavern = || board.positions().filter(|&pos| in_cavern(pos));
    let ends = [
        cavern().min_by_key(|pos| pos.x + pos.y),
        cavern().max_by_key(|pos| pos.x + pos.y),
    ];
    Ok((board, ends.map(Option::unwrap_or_default)))
}

struct Rock {
    width: usize,
    solid: Vec<bool>,
}

impl Rock {
    /// Each tile follows the majority of the nine around it. Beyond the edge all is rock.
    fn smooth(&mut self) {
        let edge = vec![true; self.width];
        let rows: Vec<&[bool]> = [&edge[..]]
            .into_iter()
            .chain(self.solid.chunks(self.width))
            .chain([&edge[..]])
            .collect();
        let mut columns = vec![3; self.width + 2];
        let mut smoothed = Vec::with_capacity(self.solid.len());
        for band in rows.windows(3) {
            for x in 0..self.width {
                columns[x + 1] = u8::from(band[0][x]) + u8::from(band[1][x]) + u8::from(band[2][x]);
            }
            smoothed.extend(
                columns
                    .windows(3)
                    .map(|three| three[0] + three[1] + three[2] >= 5),
            );
        }
        self.solid = smoothed;
    }

    /// One tile of the largest hollow, and its size.
    fn largest_hollow(&self) -> (usize, usize) {
        let mut filled = self.solid.clone();
        let mut largest = (0, 0);
        for index in 0..filled.len() {
            if !filled[index] {
                let size = fill(&mut filled, self.width, index);
                if size > largest.1 {
                    largest = (index, size);
                }
            }
        }
        largest
    }

    /// A wandering tunnel from corner to corner, which joins every hollow that it meets.
    fn dig_across(&mut self, dice: &mut Dice) {
        let (mut across, mut down) = (
            self.width as u32 - 1,
            (self.solid.len() / self.width) as u32 - 1,
        );
        let mut index = 0;
        self.solid[index] = false;
        while across + down > 0 {
            if dice.below(across + down) < across {
                across -= 1;
                index += 1;
            } else {
                down -= 1;
                index += self.width;
            }
            self.solid[index] = false;
        }
    }
}

/// Fills the hollow around `seed` and counts its tiles.
fn fill(solid: &mut [bool], width: usize, seed: usize) -> usize {
    solid[seed] = true;
    let mut waiting = VecDeque::from([seed]);
    let mut size = 0;
    while let Some(index) = waiting.pop_front() {
        size += 1;
        let x = index % width;
        let (left, right) = (
            index - usize::from(x > 0),
            index + usize::from(x + 1 < width),
        );
        for next in [left, right, index.wrapping_sub(width), index + width] {
            if solid.get(next) == Some(&false) {
                solid[next] = true;
                waiting.push_back(next);
            }
        }
    }
    size
}
