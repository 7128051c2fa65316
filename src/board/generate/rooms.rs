//! Rooms: the board is split by a wall, then each half again, and every wall gets doors.

use std::ops::Range;

use super::Dice;
use crate::board::{Board, BoardError, Pos, Tile};

/// A wall gets a door for each stretch of about this many tiles, so that there is more than one way round.
const DOOR_SPACING: u32 = 14;

pub(super) fn build(
    width: u32,
    height: u32,
    density: f64,
    dice: &mut Dice,
) -> Result<Board, BoardError> {
    // Planning from door to door pays in large rooms, but a small board should still have several.
    let least_side = (width.max(height) / 5).clamp(3, 9);
    let mut builder = Builder {
        board: Board::new(width, height)?,
        least_side,
        dice,
    };
    builder.split(0..width, 0..height);
    builder.raise_pillars(density);
    Ok(builder.board)
}

struct Builder<'a> {
    board: Board,
    least_side: u32,
    dice: &'a mut Dice,
}

impl Builder<'_> {
    fn split(&mut self, columns: Range<u32>, rows: Range<u32>) {
        let upright = columns.len() >= rows.len();
        let (across, along) = if upright {
            (columns, rows)
        } else {
            (rows, columns)
        };
        let span = across.len() as u32;
        if span <= 2 * self.least_side {
            return;
        }
        // Keeping to the middle half bounds the depth of the recursion.
        let margin = self.least_side.max(span / 4);
        let line = across.start + margin + self.dice.below(span - 2 * margin);
        for half in [across.start..line, line + 1..across.end] {
            if upright {
                self.split(half, along.clone())
            } else {
                self.split(along.clone(), half)
            }
        }

        // The halves are finished first, so that no door opens onto the end of a wall.
        let at = |across, along| {
            if upright {
                Pos::new(across, along)
            } else {
                Pos::new(along, across)
            }
        };
        for place in along.clone() {
            self.board.set(at(line, place), Tile::Wall);
        }
        let length = along.len() as u32;
        let doors = length.div_ceil(DOOR_SPACING);
        for door in 0..doors {
            let stretch =
                along.start + length * door / doors..along.start + length * (door + 1) / doors;
            let fits = |&place: &u32| {
                [line - 1, line + 1]
                    .iter()
                    .all(|&side| self.board.tile(at(side, place)) == Tile::Floor)
                    && self.board.tile(at(line, place.wrapping_sub(1))) == Tile::Wall
            };
            let places: Vec<u32> = stretch.filter(fits).collect();
            if let Some(&place) = places.get(self.dice.below(places.len() as u32) as usize) {
                self.board.set(at(line, place), Tile::Door);
            }
        }
    }

    /// A pillar with floor all round it can cut nothing off.
    fn raise_pillars(&mut self, density: f64) {
        for pos in self.board.positions().filter(|pos| pos.x > 0 && pos.y > 0) {
            let mut around = (0..9).map(|n| Pos::new(pos.x - 1 + n % 3, pos.y - 1 + n / 3));
            if self.dice.chance(density) && around.all(|near| self.board.tile(near) == Tile::Floor)
            {
                self.board.set(pos, Tile::Wall);
            }
        }
    }
}
