//! A board and its search, drawn in letters.

use std::io::{self, Write};

use console::{Style, Term};

use crate::{Board, Moves, Options, Pos};

pub(super) const OPEN: u8 = b'o';
pub(super) const CLOSED: u8 = b':';
const PATH: u8 = b'*';
/// Ground whose cost has more than one digit.
const DEAR: u8 = b'&';
const LINK: u8 = b'=';

pub(super) struct Picture {
    /// Tiles along each side of a letter.
    scale: u32,
    columns: usize,
    letters: Vec<u8>,
    /// Odd rows are shifted right by half a tile.
    hex: bool,
    coloured: bool,
}

impl Picture {
    /// Every tile, unless standard output is a terminal too narrow for that.
    pub fn for_output(board: &Board, options: &Options) -> Self {
        let columns = Term::stdout()
            .size_checked()
            .map_or(u32::MAX, |(_, columns)| columns.into());
        Self::new(
            board,
            options,
            (columns, u32::MAX),
            console::colors_enabled(),
        )
    }

    /// Shrunk as far as needed to fit `room`, in columns and rows.
    pub fn new(board: &Board, options: &Options, room: (u32, u32), coloured: bool) -> Self {
        let scale = board
            .width()
            .div_ceil(room.0.max(1))
            .max(board.height().div_ceil(room.1.max(1)));
        let (columns, rows) = (
            board.width().div_ceil(scale),
            board.height().div_ceil(scale),
        );
        let corners =
            (0..rows).flat_map(|y| (0..columns).map(move |x| Pos::new(x * scale, y * scale)));
        let letters = corners.map(|corner| ground(board, corner, scale)).collect();
        let hex = options.moves == Moves::Hex && scale == 1 && columns * 2 <= room.0;
        let mut picture = Self {
            scale,
            columns: columns as usize,
            letters,
            hex,
            coloured,
        };
        let bones = board.bones().iter().map(|&at| (at, b'B'));
        let cat = board
            .cat()
            .into_iter()
            .flat_map(|at| at.covered(options.cat_size))
            .map(|at| (at, b'C'));
        let links = board
            .links()
            .iter()
            .flat_map(|link| [(link.from, LINK), (link.to, LINK)]);
        for (at, letter) in links.chain(bones).chain(cat) {
            *picture.letter(at) = letter;
        }
        picture
    }

    fn letter(&mut self, at: Pos) -> &mut u8 {
        &mut self.letters
            [(at.y / self.scale) as usize * self.columns + (at.x / self.scale) as usize]
    }

    /// Covers the ground at `at`, but not what stands on it.
    pub fn mark(&mut self, at: Pos, mark: u8) {
        let letter = self.letter(at);
        if !letter.is_ascii_uppercase() && *letter != LINK {
            *letter = mark;
        }
    }

    pub fn with_path(mut self, path: &[Pos]) -> Self {
        for &at in path {
            self.mark(at, PATH);
        }
        self
    }

    /// How many lines [`Picture::write`] writes.
    pub fn lines(&self) -> usize {
        self.letters.len() / self.columns + usize::from(self.scale > 1)
    }

    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        for (y, row) in self.letters.chunks(self.columns).enumerate() {
            let mut line = Vec::with_capacity(row.len() * 2);
            for (x, &letter) in row.iter().enumerate() {
                if self.hex && (x > 0 || y % 2 == 1) {
                    line.push(b' ');
                }
                line.push(letter);
            }
            if self.coloured {
                for run in line.chunk_by(PartialEq::eq) {
                    write!(
                        out,
                        "{}",
                        style(run[0]).apply_to(String::from_utf8_lossy(run))
                    )?;
                }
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

/// A tile's own letter, or for a square of them, wall if most are blocked.
fn ground(board: &Board, corner: Pos, scale: u32) -> u8 {
    if scale == 1 {
        return board
            .tile(corner)
            .letter()
            .map_or(DEAR, |letter| letter as u8);
    }
    let (xs, ys) = (
        corner.x..board.width().min(corner.x + scale),
        corner.y..board.height().min(corner.y + scale),
    );
    let all = xs.len() * ys.len();
    let blocked = ys
        .flat_map(|y| xs.clone().map(move |x| Pos::new(x, y)))
        .filter(|&at| board.tile(at).is_blocked());
    if blocked.count() * 2 > all {
        b'#'
    } else {
        b'.'
    }
}

fn style(letter: u8) -> Style {
    let style = Style::new().force_styling(true);
    match letter {
        OPEN => style.green(),
        CLOSED => style.red(),
        PATH => style.blue().bright().bold(),
        b'C' | b'B' | b'H' | b'D' => style.yellow().bold(),
        b'.' => style.dim(),
        b'~' | LINK => style.cyan(),
        _ => style,
    }
}
