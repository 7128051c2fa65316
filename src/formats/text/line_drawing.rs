//! Turning a maze that is drawn with lines into one that is made of tiles.
//!
//! In such a drawing a room is several characters wide, and a wall has no thickness. On the board,
//! each room and each wall becomes one tile:
//!
//! ```text
//! +---+---+      #####
//! | S | G |      #C#B#
//! +   +   +  ->  #.#.#
//! |       |      #...#
//! +---+---+      #####
//! ```

use super::notes::ReadNotes;
use crate::formats::sheet::{Alphabet, BLANK, SymbolId, SymbolRow, gcd};

// The most characters from one wall to the next. Anything bigger is an open hall, in which it
// matters exactly where things stand.
const MAX_ROOM_WIDTH: usize = 6;
const MAX_ROOM_HEIGHT: usize = 3;

const HORIZONTAL: &str = "-=_─━═╌╴╶";
const VERTICAL: &str = "|│┃║";
/// The box-drawing characters that have a line to their bottom edge.
const REACHING_DOWN: &str = "│┃║┌┐├┤┬┼╔╗╠╣╦╬╭╮┏┓┣┫┳╋╷╻";
/// Characters that some drawings have at the corners of their rooms, in place of `+`.
const FAINT_CORNERS: &str = " .oO*";

/// Converts `grid` if it is a line drawing, and otherwise leaves it as it is. Its rows must be of
/// equal length.
pub(super) fn convert(
    grid: &mut Vec<SymbolRow>,
    alphabet: &mut Alphabet,
    notes: &mut ReadNotes,
) -> Result<(), String> {
    let Some(drawing) = LineDrawing::recognise(grid, alphabet) else {
        return Ok(());
    };
    let size_of = |grid: &[SymbolRow]| (grid[0].cells.len(), grid.len());
    let old_size = size_of(grid);
    *grid = drawing.to_tiles(grid, alphabet)?;
    let (width, height) = size_of(grid);
    if (width, height) != old_size {
        notes.add_loss(format!(
            "each room and each wall of the drawing is a tile, which makes the board {width}×{height}"
        ));
    }
    Ok(())
}

/// The character of each symbol, indexed by its id.
struct SymbolChars(Vec<char>);

impl SymbolChars {
    fn new(alphabet: &Alphabet) -> Self {
        let texts = alphabet.texts().iter();
        Self(texts.map(|text| text.parse().unwrap_or('?')).collect())
    }

    /// Whether the drawing uses any of these characters.
    fn has_any(&self, wanted: &str) -> bool {
        self.0.iter().any(|&c| wanted.contains(c))
    }

    fn is_one_of(&self, id: SymbolId, wanted: &str) -> bool {
        wanted.contains(self.0[usize::from(id)])
    }

    /// Whether a symbol is a vertical wall or a corner, and so can only stand between two rooms.
    fn is_post(&self, id: SymbolId) -> bool {
        matches!(self.0[usize::from(id)], '|' | '+' | '─'..='╿') && !self.is_one_of(id, HORIZONTAL)
    }

    /// The one symbol that stands for several: a marker if there is one, or else a line.
    fn most_important(&self, ids: impl Iterator<Item = SymbolId>) -> SymbolId {
        // A corner that was added is not in the list, and ranks as a line.
        let is_marker =
            |id: SymbolId| usize::from(id) < self.0.len() && !self.is_one_of(id, HORIZONTAL);
        ids.max_by_key(|&id| (id != BLANK, is_marker(id)))
            .unwrap_or(BLANK)
    }
}

/// A drawing's characters, and how many of them it takes from one wall to the next.
struct LineDrawing {
    chars: SymbolChars,
    room_width: usize,
    room_height: usize,
}

impl LineDrawing {
    fn recognise(grid: &[SymbolRow], alphabet: &Alphabet) -> Option<Self> {
        let chars = SymbolChars::new(alphabet);
        if !chars.has_any(HORIZONTAL) || !chars.has_any(VERTICAL) || chars.has_any("#█") {
            return None;
        }

        let last_column = grid[0].cells.len() - 1;
        let post_columns = grid
            .iter()
            .flat_map(|row| (0..row.cells.len()).filter(|&x| chars.is_post(row.cells[x])));
        let room_width = gcd(post_columns.chain([last_column]));
        if !(2..=MAX_ROOM_WIDTH).contains(&room_width) || room_width == last_column {
            return None;
        }

        let is_corner = |&id: &SymbolId| id != BLANK && !chars.is_one_of(id, VERTICAL);
        let is_wall_row = |cells: &[SymbolId]| {
            cells.iter().step_by(room_width).any(is_corner)
                || cells.iter().any(|&id| chars.is_one_of(id, HORIZONTAL))
        };
        let wall_rows = (0..grid.len()).filter(|&y| is_wall_row(&grid[y].cells));
        let mut room_height = gcd(wall_rows.chain([grid.len() - 1]));
        // In a drawing with no corners, a row of open doorways is blank, and so was not counted.
        if room_width == 2 && room_height.is_multiple_of(2) {
            room_height = 2;
        }
        (room_height <= MAX_ROOM_HEIGHT).then_some(Self {
            chars,
            room_width,
            room_height,
        })
    }

    fn to_tiles(
        &self,
        grid: &[SymbolRow],
        alphabet: &mut Alphabet,
    ) -> Result<Vec<SymbolRow>, String> {
        let has_box_chars = self.chars.has_any(REACHING_DOWN);
        let corner = alphabet.id_of_char(if has_box_chars { '┼' } else { '+' })?;
        let vertical = alphabet.id_of_char(if has_box_chars { '│' } else { '|' })?;
        Ok(if self.room_height == 1 && self.chars.has_any("_") {
            self.convert_underscores(grid, corner)
        } else if self.room_height == 1 && has_box_chars {
            self.convert_compact_boxes(grid, corner, vertical)
        } else {
            self.convert_plain(grid, corner)
        })
    }

    /// One row with a tile for each room. Its even tiles are the walls between the rooms.
    fn narrow(&self, row: &SymbolRow) -> SymbolRow {
        let merge = |room: &[SymbolId]| self.chars.most_important(room.iter().copied());
        SymbolRow {
            line: row.line,
            cells: merge_rooms(&row.cells, self.room_width, merge),
        }
    }

    /// The `|_|` style. An underscore is the bottom wall of the room that it is in, so each line
    /// becomes a row of rooms and a row of walls.
    fn convert_underscores(&self, grid: &[SymbolRow], corner: SymbolId) -> Vec<SymbolRow> {
        let is_underscore = |id: SymbolId| self.chars.is_one_of(id, "_");
        let mut tiles = Vec::new();
        for (y, row) in grid.iter().enumerate() {
            // The first line is only the top wall.
            if y > 0 {
                let mut rooms = self.narrow(row);
                for cell in &mut rooms.cells {
                    if is_underscore(*cell) {
                        *cell = BLANK;
                    }
                }
                tiles.push(rooms);
            }
            let mut cells = merge_rooms(&row.cells, self.room_width, |room| {
                room.iter()
                    .copied()
                    .find(|&id| is_underscore(id))
                    .unwrap_or(BLANK)
            });
            for post in cells.iter_mut().step_by(2) {
                *post = corner;
            }
            tiles.push(SymbolRow {
                line: row.line,
                cells,
            });
        }
        tiles
    }

    /// The `┌─┬─┐` style with no line for the rooms. Every line is a row of walls, and a row of
    /// rooms is added between each two.
    fn convert_compact_boxes(
        &self,
        grid: &[SymbolRow],
        corner: SymbolId,
        vertical: SymbolId,
    ) -> Vec<SymbolRow> {
        let tile_below = |&id: &SymbolId| {
            if self.chars.is_one_of(id, REACHING_DOWN) {
                vertical
            } else {
                BLANK
            }
        };
        let mut tiles = Vec::new();
        for row in grid {
            let mut walls = self.narrow(row);
            let rooms = SymbolRow {
                line: row.line,
                cells: walls.cells.iter().map(tile_below).collect(),
            };
            for post in walls.cells.iter_mut().step_by(2) {
                if *post == BLANK {
                    *post = corner;
                }
            }
            tiles.push(walls);
            tiles.push(rooms);
        }
        // There are no rooms below the last line.
        tiles.pop();
        tiles
    }

    /// The `+--+` style, in which walls and rooms have lines of their own.
    fn convert_plain(&self, grid: &[SymbolRow], corner: SymbolId) -> Vec<SymbolRow> {
        let mut tiles: Vec<_> = grid.iter().map(|row| self.narrow(row)).collect();
        if self.room_height > 1 {
            for walls in tiles.iter_mut().step_by(self.room_height) {
                for post in walls.cells.iter_mut().step_by(2) {
                    if self.chars.is_one_of(*post, FAINT_CORNERS) {
                        *post = corner;
                    }
                }
            }
        }
        if self.room_height > 2 {
            tiles = merge_rooms(&tiles, self.room_height, |rows| self.merge_rows(rows));
        }
        tiles
    }

    /// One row in place of the several lines of a tall room.
    fn merge_rows(&self, rows: &[SymbolRow]) -> SymbolRow {
        let merge_column = |x: usize| {
            self.chars
                .most_important(rows.iter().map(|row| row.cells[x]))
        };
        SymbolRow {
            line: rows[0].line,
            cells: (0..rows[0].cells.len()).map(merge_column).collect(),
        }
    }
}

/// Keeps one item in every `spacing`, which is a wall, and merges the items between into one room.
fn merge_rooms<T: Clone>(items: &[T], spacing: usize, merge: impl Fn(&[T]) -> T) -> Vec<T> {
    let mut merged = Vec::new();
    for chunk in items.chunks(spacing) {
        merged.push(chunk[0].clone());
        if chunk.len() > 1 {
            merged.push(merge(&chunk[1..]));
        }
    }
    merged
}
