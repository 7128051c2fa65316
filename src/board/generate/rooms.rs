//! Makes rooms joined by doors, by recursive division: a wall splits the board, then each half is
//! split again, and every wall gets doors.

use std::ops::Range;

use crate::board::{Board, BoardError, Pos, Tile, rng::SeededRng};

/// A wall gets a door for each stretch of about this many tiles, so that there is more than one way
/// round.
const DOOR_SPACING: u32 = 14;

pub(super) fn generate(
    width: u32,
    height: u32,
    density: f64,
    rng: &mut SeededRng,
) -> Result<Board, BoardError> {
    // Planning from door to door saves most in large rooms, but a small board should still have
    // several rooms.
    let min_room_side = (width.max(height) / 5).clamp(3, 9);
    let mut builder = RoomBuilder {
        board: Board::new(width, height)?,
        min_room_side,
        rng,
    };
    builder.split(0..width, 0..height);
    builder.add_pillars(density);
    Ok(builder.board)
}

/// The straight wall that splits a room in two.
struct DividingWall {
    is_vertical: bool,
    /// Its column if it is vertical, and otherwise its row.
    line: u32,
    /// The rows or the columns that it runs through.
    extent: Range<u32>,
}

impl DividingWall {
    /// The tile at `along` on the wall's own line, or on a `line` parallel to it.
    fn pos(&self, line: u32, along: u32) -> Pos {
        if self.is_vertical {
            Pos::new(line, along)
        } else {
            Pos::new(along, line)
        }
    }
}

struct RoomBuilder<'a> {
    board: Board,
    min_room_side: u32,
    rng: &'a mut SeededRng,
}

impl RoomBuilder<'_> {
    /// Divides a room across its longer side, and then each half, until the rooms are too small to
    /// divide.
    fn split(&mut self, columns: Range<u32>, rows: Range<u32>) {
        let is_vertical = columns.len() >= rows.len();
        let (across, extent) = if is_vertical {
            (columns, rows)
        } else {
            (rows, columns)
        };
        let span = across.len() as u32;
        if span <= 2 * self.min_room_side {
            return;
        }
        // Keeping the wall in the middle half limits the depth of the recursion.
        let margin = self.min_room_side.max(span / 4);
        let line = across.start + margin + self.rng.below(span - 2 * margin);

        // The halves are finished first, so that no door opens onto the end of a wall.
        for half in [across.start..line, line + 1..across.end] {
            if is_vertical {
                self.split(half, extent.clone());
            } else {
                self.split(extent.clone(), half);
            }
        }
        self.add_wall(&DividingWall {
            is_vertical,
            line,
            extent,
        });
    }

    /// Builds a wall, with one door at random in each stretch of it.
    fn add_wall(&mut self, wall: &DividingWall) {
        for along in wall.extent.clone() {
            self.board.set(wall.pos(wall.line, along), Tile::Wall);
        }
        let length = wall.extent.len() as u32;
        let doors = length.div_ceil(DOOR_SPACING);
        let stretch_start = |door: u32| wall.extent.start + length * door / doors;
        for door in 0..doors {
            let candidates: Vec<u32> = (stretch_start(door)..stretch_start(door + 1))
                .filter(|&along| self.door_fits(wall, along))
                .collect();
            let choice = self.rng.below(candidates.len() as u32) as usize;
            if let Some(&along) = candidates.get(choice) {
                self.board.set(wall.pos(wall.line, along), Tile::Door);
            }
        }
    }

    /// A door needs floor on both sides, and must not come straight after another door.
    fn door_fits(&self, wall: &DividingWall, along: u32) -> bool {
        let tile = |line, along| self.board.tile(wall.pos(line, along));
        tile(wall.line - 1, along) == Tile::Floor
            && tile(wall.line + 1, along) == Tile::Floor
            && tile(wall.line, along.wrapping_sub(1)) == Tile::Wall
    }

    /// Adds single walls where there is floor all round, so that they cannot block any way.
    fn add_pillars(&mut self, density: f64) {
        for pos in self.board.positions().filter(|pos| pos.x > 0 && pos.y > 0) {
            let mut surrounding_square = pos.offset(-1, -1).covered(3);
            if self.rng.chance(density)
                && surrounding_square.all(|near| self.board.tile(near) == Tile::Floor)
            {
                self.board.set(pos, Tile::Wall);
            }
        }
    }
}
