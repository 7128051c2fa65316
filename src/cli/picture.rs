//! Draws a board and its search in letters, for a terminal.
//!
//! A letter is normally one tile. When the board is too large to fit, a letter stands for a square
//! of tiles.

use std::io::{self, Write};

use console::{Style, Term};

use crate::{Board, Moves, Options, Pos};

pub(super) const OPEN: u8 = b'o';
pub(super) const CLOSED: u8 = b':';
const PATH: u8 = b'*';
const LINK: u8 = b'=';
/// Ground whose cost has more than one digit.
const EXPENSIVE: u8 = b'&';

// These are the same letters as in a map's file.
const CAT: u8 = b'C';
const BONE: u8 = b'B';
const HOME: u8 = b'H';
const DOG: u8 = b'D';
const FLOOR: u8 = b'.';
const WALL: u8 = b'#';
const LAKE: u8 = b'~';

/// The space that a picture may take, in letters.
#[derive(Clone, Copy)]
pub(super) struct TextSize {
    pub columns: u32,
    pub rows: u32,
}

/// A grid of letters that can be marked and then written.
pub(super) struct TextPicture {
    /// How many tiles there are along each side of a letter.
    scale: u32,
    columns: usize,
    /// The letters, row by row.
    letters: Vec<u8>,
    /// Whether letters are spaced out, so that odd rows can be shifted right by half a tile.
    is_hex: bool,
    is_coloured: bool,
}

impl TextPicture {
    /// A picture of every tile, unless standard output is a terminal that is too narrow for that.
    pub fn for_stdout(board: &Board, options: &Options) -> Option<Self> {
        let columns = match Term::stdout().size_checked() {
            Some((_rows, columns)) => columns.into(),
            None => u32::MAX,
        };
        let max_size = TextSize {
            columns,
            rows: u32::MAX,
        };
        Self::new(board, options, max_size, console::colors_enabled())
    }

    /// A picture that is shrunk as far as needed to fit `max_size`. A graph has no picture.
    pub fn new(
        board: &Board,
        options: &Options,
        max_size: TextSize,
        is_coloured: bool,
    ) -> Option<Self> {
        if board.is_graph() {
            return None;
        }
        let scale_for_width = board.width().div_ceil(max_size.columns.max(1));
        let scale_for_height = board.height().div_ceil(max_size.rows.max(1));
        let scale = scale_for_width.max(scale_for_height);
        let columns = board.width().div_ceil(scale);
        let rows = board.height().div_ceil(scale);

        let mut letters = Vec::new();
        for row in 0..rows {
            for column in 0..columns {
                let corner = Pos::new(column * scale, row * scale);
                letters.push(ground_letter(board, corner, scale));
            }
        }
        let mut picture = Self {
            scale,
            columns: columns as usize,
            letters,
            is_hex: options.moves == Moves::Hex && scale == 1 && columns * 2 <= max_size.columns,
            is_coloured,
        };
        picture.draw_objects(board, options);
        Some(picture)
    }

    /// Draws the links, the bones and the cat. Where they share a letter, the later one is seen.
    fn draw_objects(&mut self, board: &Board, options: &Options) {
        for link in board.links() {
            *self.letter_mut(link.from) = LINK;
            *self.letter_mut(link.to) = LINK;
        }
        for &bone in board.bones() {
            *self.letter_mut(bone) = BONE;
        }
        if let Some(cat) = board.cat() {
            for pos in cat.covered(options.cat_size) {
                *self.letter_mut(pos) = CAT;
            }
        }
    }

    fn letter_mut(&mut self, pos: Pos) -> &mut u8 {
        let row = (pos.y / self.scale) as usize;
        let column = (pos.x / self.scale) as usize;
        &mut self.letters[row * self.columns + column]
    }

    /// Puts a mark on the ground at `pos`. A link, or a capital letter such as the cat, stays visible.
    pub fn mark(&mut self, pos: Pos, mark: u8) {
        let letter = self.letter_mut(pos);
        if !letter.is_ascii_uppercase() && *letter != LINK {
            *letter = mark;
        }
    }

    pub fn with_path(mut self, path: &[Pos]) -> Self {
        for &pos in path {
            self.mark(pos, PATH);
        }
        self
    }

    /// How many lines [`Self::write`] writes.
    pub fn line_count(&self) -> usize {
        let rows = self.letters.len() / self.columns;
        // A shrunken picture ends with a line that gives its scale.
        if self.scale > 1 { rows + 1 } else { rows }
    }

    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        for (y, row) in self.letters.chunks(self.columns).enumerate() {
            let mut line = Vec::with_capacity(row.len() * 2);
            for (x, &letter) in row.iter().enumerate() {
                if self.is_hex && (x > 0 || y % 2 == 1) {
                    line.push(b' ');
                }
                line.push(letter);
            }
            if self.is_coloured {
                write_in_colour(out, &line)?;
            } else {
                out.write_all(&line)?;
            }
            writeln!(out)?;
        }
        if self.scale > 1 {
            writeln!(out, "(a letter is {0}×{0} tiles)", self.scale)?;
        }
        Ok(())
    }
}

/// The letter for the square of `scale` × `scale` tiles whose top left is `corner`.
///
/// One tile has its own letter. A larger square is a wall if most of its tiles are blocked.
fn ground_letter(board: &Board, corner: Pos, scale: u32) -> u8 {
    if scale == 1 {
        return match board.tile(corner).letter() {
            Some(letter) => letter as u8,
            None => EXPENSIVE,
        };
    }
    let mut tiles = 0;
    let mut blocked = 0;
    for y in corner.y..board.height().min(corner.y + scale) {
        for x in corner.x..board.width().min(corner.x + scale) {
            tiles += 1;
            if board.tile(Pos::new(x, y)).is_blocked() {
                blocked += 1;
            }
        }
    }
    if blocked * 2 > tiles { WALL } else { FLOOR }
}

/// Equal letters side by side share one escape code, which keeps the output short.
fn write_in_colour(out: &mut impl Write, line: &[u8]) -> io::Result<()> {
    for run in line.chunk_by(PartialEq::eq) {
        let text = String::from_utf8_lossy(run);
        write!(out, "{}", letter_style(run[0]).apply_to(text))?;
    }
    Ok(())
}

fn letter_style(letter: u8) -> Style {
    let style = Style::new().force_styling(true);
    match letter {
        OPEN => style.green(),
        CLOSED => style.red(),
        PATH => style.blue().bright().bold(),
        CAT | BONE | HOME | DOG => style.yellow().bold(),
        FLOOR => style.dim(),
        LAKE | LINK => style.cyan(),
        _ => style,
    }
}
