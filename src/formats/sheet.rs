//! A board as a grid of symbols, before anything is known about what they mean.
//!
//! People draw mazes with any letters, numbers or colours. So a reader only cuts its file into a
//! [`Sheet`], and leaves the meaning to `legend`. A sheet counts its symbols, since how often and
//! where a symbol occurs is the best clue to what it is.

use std::{cmp::Reverse, collections::HashMap};

use super::error::ReadError;
use crate::{Board, Pos};

/// A file with more symbols than this is not a board.
const MAX_SYMBOLS: usize = 1000;

/// One number has endless spellings, so only this many are remembered.
const MAX_SPELLINGS: usize = 4 * MAX_SYMBOLS;

/// Longer text is not read as a number.
const MAX_NUMBER_BYTES: usize = 32;

/// A symbol's index in its [`Alphabet`].
pub(super) type SymbolId = u16;

/// A space, or nothing between two separators.
pub(super) const BLANK: SymbolId = 0;

/// One row of a board, cut into symbols.
#[derive(Clone)]
pub(super) struct SymbolRow {
    /// The number of its line in the file.
    pub line: usize,
    pub cells: Vec<SymbolId>,
}

/// Gives each symbol an id. Spellings of one number, such as `1` and `1.0`, are one symbol.
pub(super) struct Alphabet {
    texts: Vec<String>,
    by_spelling: HashMap<String, SymbolId>,
    /// Most boards are ASCII, and this saves hashing each of their millions of tiles.
    by_ascii: [Option<SymbolId>; 128],
}

impl Alphabet {
    pub fn new() -> Self {
        Self {
            texts: vec![" ".into()],
            by_spelling: [(" ".into(), BLANK)].into(),
            by_ascii: [None; 128],
        }
    }

    /// The id of a symbol, which is added if it is new. Fails if there are too many symbols.
    pub fn id(&mut self, spelling: &str) -> Result<SymbolId, String> {
        match *spelling.as_bytes() {
            [byte] => self.id_of_char(char::from(byte)),
            _ => self.find_or_add(spelling),
        }
    }

    /// The same as [`id`](Self::id), for a symbol of one character.
    #[inline]
    pub fn id_of_char(&mut self, letter: char) -> Result<SymbolId, String> {
        if let Some(&Some(id)) = self.by_ascii.get(letter as usize) {
            return Ok(id);
        }
        let id = self.find_or_add(letter.encode_utf8(&mut [0; 4]))?;
        if letter.is_ascii() {
            self.by_ascii[letter as usize] = Some(id);
        }
        Ok(id)
    }

    fn find_or_add(&mut self, spelling: &str) -> Result<SymbolId, String> {
        if let Some(&id) = self.by_spelling.get(spelling) {
            return Ok(id);
        }
        let text = canonical(spelling);
        let id = match self.by_spelling.get(&text) {
            Some(&id) => id,
            None => self.add(text)?,
        };
        if self.by_spelling.len() < MAX_SPELLINGS {
            self.by_spelling.insert(spelling.into(), id);
        }
        Ok(id)
    }

    fn add(&mut self, text: String) -> Result<SymbolId, String> {
        if self.texts.len() > MAX_SYMBOLS {
            return Err(format!(
                "there are more than {MAX_SYMBOLS} different symbols, so this is not a board"
            ));
        }
        let id = self.texts.len() as SymbolId;
        self.texts.push(text.clone());
        self.by_spelling.insert(text, id);
        Ok(id)
    }

    /// Each symbol's text, indexed by its id.
    pub fn texts(&self) -> &[String] {
        &self.texts
    }
}

/// Turns a full-width character, as East Asian keyboards type it, into its ASCII form.
pub(super) fn to_half_width(letter: char) -> char {
    const FULL_WIDTH_OFFSET: u32 = '！' as u32 - '!' as u32;
    match letter {
        '！'..='～' => char::from_u32(u32::from(letter) - FULL_WIDTH_OFFSET).unwrap_or(letter),
        // The no-break space and the full-width space.
        '\u{a0}' | '\u{3000}' => ' ',
        _ => letter,
    }
}

/// The one spelling by which a symbol is known.
pub(super) fn canonical(spelling: &str) -> String {
    if let Some(value) = parse_number(spelling) {
        let needs_exponent = value.abs() > 1e15 || (value.abs() < 1e-6 && value != 0.0);
        if needs_exponent {
            format!("{value:e}")
        } else {
            // Adding zero turns -0 into 0.
            (value + 0.0).to_string()
        }
    } else if spelling.trim().is_empty() {
        " ".into()
    } else {
        spelling.chars().map(to_half_width).collect()
    }
}

/// Reads a number as programs and spreadsheets print it: `12`, `1.0`, `1,0`, `1.000e+00`, `inf`,
/// `True`.
pub(super) fn parse_number(field: &str) -> Option<f64> {
    /// In UTF-8, every full-width digit and letter starts with this byte.
    const FULL_WIDTH_LEAD: u8 = 0xef;

    if field.len() > MAX_NUMBER_BYTES {
        return None;
    }
    let unsigned = field.strip_prefix('-').unwrap_or(field);
    match unsigned.as_bytes() {
        [FULL_WIDTH_LEAD, ..] if field.starts_with(|letter| to_half_width(letter) != letter) => {
            parse_number(&field.chars().map(to_half_width).collect::<String>())
        }
        // `0010` is four tiles, not the number ten.
        [b'0', b'0'..=b'9', ..] => None,
        [b'0'..=b'9', ..] => field
            .parse()
            .or_else(|_| field.replace(',', ".").parse())
            .ok(),
        [_, _, ..] => parse_named_number(field),
        _ => None,
    }
}

fn parse_named_number(field: &str) -> Option<f64> {
    let name = field.to_lowercase();
    // Python code writes `np.inf` or `math.inf`.
    match name.trim_start_matches("np.").trim_start_matches("math.") {
        "inf" | "infinity" | "∞" => Some(f64::INFINITY),
        "-inf" | "-infinity" => Some(f64::NEG_INFINITY),
        "nan" => Some(f64::NAN),
        "true" => Some(1.0),
        "false" => Some(0.0),
        _ => None,
    }
}

/// One of a sheet's symbols, and where it occurs.
pub(super) struct Symbol {
    pub id: SymbolId,
    pub text: String,
    /// Its value, if it is a number.
    pub value: Option<f64>,
    /// How many tiles have it.
    pub count: usize,
    /// How many of those tiles are on the border of the board.
    pub on_border: usize,
    /// Its first tile, in reading order.
    pub first: Pos,
}

/// A rectangular grid of symbols.
pub(super) struct Sheet {
    cells: Vec<Vec<SymbolId>>,
    /// Each row's line in the file. Empty if the rows are not lines, as in a picture.
    lines: Vec<usize>,
    /// The symbols that occur, the most common first.
    pub symbols: Vec<Symbol>,
    /// Every id is less than this.
    pub id_count: usize,
    pub width: u32,
    pub height: u32,
}

impl Sheet {
    /// A sheet whose rows are lines of text. They must be of equal length.
    pub fn from_rows(rows: Vec<SymbolRow>, alphabet: Alphabet) -> Result<Self, ReadError> {
        let (lines, cells) = rows.into_iter().map(|row| (row.line, row.cells)).unzip();
        Ok(Self {
            lines,
            ..Self::from_cells(cells, alphabet)?
        })
    }

    /// A sheet whose rows are not lines of text. They must be of equal length.
    pub fn from_cells(cells: Vec<Vec<SymbolId>>, alphabet: Alphabet) -> Result<Self, ReadError> {
        let width = cells.first().map_or(0, Vec::len);
        let (width, height) = Board::check_size(width as u64, cells.len() as u64)?;

        let mut symbols = Vec::new();
        for (id, text) in (0..).zip(alphabet.texts) {
            symbols.push(Symbol {
                id,
                value: parse_number(&text),
                text,
                count: 0,
                on_border: 0,
                first: Pos::new(0, 0),
            });
        }
        for (y, row) in (0..).zip(&cells) {
            for (x, &id) in (0..).zip(row) {
                let symbol = &mut symbols[usize::from(id)];
                if symbol.count == 0 {
                    symbol.first = Pos::new(x, y);
                }
                symbol.count += 1;
            }
        }
        for pos in Pos::border(width, height) {
            let id = cells[pos.y as usize][pos.x as usize];
            symbols[usize::from(id)].on_border += 1;
        }

        let id_count = symbols.len();
        symbols.retain(|symbol| symbol.count > 0);
        symbols.sort_by_key(|symbol| (Reverse(symbol.count), symbol.first.y, symbol.first.x));
        Ok(Self {
            cells,
            lines: Vec::new(),
            symbols,
            id_count,
            width,
            height,
        })
    }

    pub fn at(&self, pos: Pos) -> SymbolId {
        self.cells[pos.y as usize][pos.x as usize]
    }

    pub fn area(&self) -> usize {
        self.width as usize * self.height as usize
    }

    /// Every position, in reading order.
    pub fn positions(&self) -> impl Iterator<Item = Pos> {
        (0..self.height).flat_map(|y| (0..self.width).map(move |x| Pos::new(x, y)))
    }

    /// Whether any symbol passes `test`.
    pub fn any_symbol(&self, test: impl Fn(&Symbol) -> bool) -> bool {
        self.symbols.iter().any(test)
    }

    /// Whether every symbol passes `test`.
    pub fn all_symbols(&self, test: impl Fn(&Symbol) -> bool) -> bool {
        self.symbols.iter().all(test)
    }

    /// An error about the symbol at `pos`, with its line if it has one.
    pub fn error_at(&self, pos: Pos, cause: String) -> ReadError {
        match self.lines.get(pos.y as usize) {
            Some(&line) => ReadError::at(line, cause),
            None => ReadError::new(cause),
        }
    }

    /// Whether the symbols that pass `is_frame` go all around the board, except for a few gaps.
    pub fn is_framed_by(&self, is_frame: impl Fn(&Symbol) -> bool) -> bool {
        const MAX_GAP_PERCENT: usize = 15;
        let mut border = 0;
        let mut gaps = 0;
        for symbol in &self.symbols {
            border += symbol.on_border;
            if !is_frame(symbol) {
                gaps += symbol.on_border;
            }
        }
        // Even the smallest maze may have a way in and a way out.
        let max_gaps = (border * MAX_GAP_PERCENT / 100).max(2);
        self.width.min(self.height) > 2 && gaps <= max_gaps
    }

    /// Whether this one symbol goes all around the board, except for a few gaps.
    pub fn has_frame_of(&self, symbol: &Symbol) -> bool {
        symbol.on_border > 2 && self.is_framed_by(|other| other.id == symbol.id)
    }
}

/// The greatest common divisor, or 0 if there is no number but 0. Given the offsets of a drawing's
/// lines, this is the spacing of its grid.
pub(super) fn gcd(numbers: impl IntoIterator<Item = usize>) -> usize {
    let mut divisor = 0;
    for mut number in numbers {
        while number > 0 {
            let remainder = divisor % number;
            divisor = number;
            number = remainder;
        }
        if divisor == 1 {
            break;
        }
    }
    divisor
}
