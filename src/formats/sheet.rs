//! A file cut into a grid of symbols, before anything is known of what they mean.

use std::collections::HashMap;

use super::ReadError;
use crate::{Board, Pos};

/// More than any legend could tell apart.
const MOST_SYMBOLS: usize = 1000;

/// A symbol's place in its [`Alphabet`].
pub(super) type Id = u16;

/// A space, or nothing between two separators.
pub(super) const BLANK: Id = 0;

/// Each with its line in the file.
pub(super) type Rows = Vec<(usize, Vec<Id>)>;

/// The symbols met so far. Spellings of one number, such as `1` and `1.0`, are one symbol.
pub(super) struct Alphabet {
    texts: Vec<String>,
    by_spelling: HashMap<String, Id>,
    by_byte: [Option<Id>; 128],
}

impl Alphabet {
    pub fn new() -> Self {
        Self {
            texts: vec![" ".into()],
            by_spelling: [(" ".into(), BLANK)].into(),
            by_byte: [None; 128],
        }
    }

    pub fn id(&mut self, spelling: &str) -> Result<Id, String> {
        match *spelling.as_bytes() {
            [byte] => self.id_of(char::from(byte)),
            _ => self.look_up(spelling),
        }
    }

    #[inline]
    pub fn id_of(&mut self, letter: char) -> Result<Id, String> {
        if let Some(&Some(id)) = self.by_byte.get(letter as usize) {
            return Ok(id);
        }
        let id = self.look_up(letter.encode_utf8(&mut [0; 4]))?;
        self.by_byte
            .get_mut(letter as usize)
            .into_iter()
            .for_each(|known| *known = Some(id));
        Ok(id)
    }

    fn look_up(&mut self, spelling: &str) -> Result<Id, String> {
        if let Some(&id) = self.by_spelling.get(spelling) {
            return Ok(id);
        }
        let text = canonical(spelling);
        let id = match self.by_spelling.get(&text) {
            Some(&id) => id,
            None if self.texts.len() > MOST_SYMBOLS => {
                return Err(format!(
                    "there are more than {MOST_SYMBOLS} different symbols, so this is not a board"
                ));
            }
            None => {
                self.texts.push(text.clone());
                *self
                    .by_spelling
                    .entry(text)
                    .or_insert((self.texts.len() - 1) as Id)
            }
        };
        if self.by_spelling.len() < 4 * MOST_SYMBOLS {
            self.by_spelling.insert(spelling.into(), id);
        }
        Ok(id)
    }

    /// Each symbol's text, by its id.
    pub fn texts(&self) -> &[String] {
        &self.texts
    }
}

/// The plain form of the full-width ones that East Asian keyboards type.
pub(super) fn narrow(letter: char) -> char {
    match letter {
        '！'..='～' => char::from_u32(u32::from(letter) - 0xfee0).unwrap_or(letter),
        '\u{a0}' | '\u{3000}' => ' ',
        _ => letter,
    }
}

/// The one spelling by which a symbol is known.
pub(super) fn canonical(spelling: &str) -> String {
    match number(spelling) {
        Some(value) if value.abs() > 1e15 || value.abs() < 1e-6 && value != 0.0 => {
            format!("{value:e}")
        }
        // Adding zero turns -0 into 0.
        Some(value) => (value + 0.0).to_string(),
        None if spelling.trim().is_empty() => " ".into(),
        None => spelling.chars().map(narrow).collect(),
    }
}

/// A number as programs and spreadsheets print it: `12`, `1.0`, `1,0`, `1.000e+00`, `inf`, `True`.
pub(super) fn number(field: &str) -> Option<f64> {
    match field.strip_prefix('-').unwrap_or(field).as_bytes() {
        _ if field.len() > 32 => None,
        [0xef, ..] if field.starts_with(|letter| narrow(letter) != letter) => {
            number(&field.chars().map(narrow).collect::<String>())
        }
        // `0010` is four tiles.
        [b'0', b'0'..=b'9', ..] | [] => None,
        [b'0'..=b'9', ..] => field
            .parse()
            .or_else(|_| field.replace(',', ".").parse())
            .ok(),
        [_] => None,
        _ => match field
            .to_lowercase()
            .trim_start_matches("np.")
            .trim_start_matches("math.")
        {
            "inf" | "infinity" | "∞" => Some(f64::INFINITY),
            "-inf" | "-infinity" => Some(f64::NEG_INFINITY),
            "nan" => Some(f64::NAN),
            "true" => Some(1.0),
            "false" => Some(0.0),
            _ => None,
        },
    }
}

pub(super) struct Symbol {
    pub id: Id,
    pub text: String,
    pub value: Option<f64>,
    pub count: usize,
    pub on_border: usize,
    pub first: Pos,
}

pub(super) struct Sheet {
    rows: Rows,
    /// Those that occur, the commonest first.
    pub symbols: Vec<Symbol>,
    /// Every id is less than this.
    pub ids: usize,
    pub width: u32,
    pub height: u32,
}

impl Sheet {
    /// The rows must be of equal length.
    pub fn new(rows: Rows, alphabet: Alphabet) -> Result<Self, ReadError> {
        let (width, height) = Board::check_size(
            rows.first().map_or(0, |(_, row)| row.len() as u64),
            rows.len() as u64,
        )?;
        let unseen = |(id, text): (Id, String)| Symbol {
            id,
            value: number(&text),
            text,
            count: 0,
            on_border: 0,
            first: Pos::new(0, 0),
        };
        let mut symbols: Vec<_> = (0..).zip(alphabet.texts).map(unseen).collect();
        for (y, (_, row)) in (0..).zip(&rows) {
            for (x, &id) in (0..).zip(row) {
                let symbol = &mut symbols[usize::from(id)];
                if symbol.count == 0 {
                    symbol.first = Pos::new(x, y);
                }
                symbol.count += 1;
            }
        }
        let mut sheet = Self {
            rows,
            symbols: Vec::new(),
            ids: symbols.len(),
            width,
            height,
        };
        for at in Pos::round(width, height) {
            symbols[usize::from(sheet.at(at))].on_border += 1;
        }
        symbols.retain(|symbol| symbol.count > 0);
        symbols.sort_by_key(|symbol| (usize::MAX - symbol.count, symbol.first.y, symbol.first.x));
        sheet.symbols = symbols;
        Ok(sheet)
    }

    pub fn at(&self, at: Pos) -> Id {
        self.rows[at.y as usize].1[at.x as usize]
    }

    pub fn area(&self) -> usize {
        self.width as usize * self.height as usize
    }

    /// An error about the symbol at `at`. A picture's rows are on line 0, which is none.
    pub fn fault(&self, at: Pos, cause: String) -> ReadError {
        match self.rows[at.y as usize].0 {
            0 => ReadError::new(cause),
            line => ReadError::at(line, cause),
        }
    }

    /// Whether the symbols that are `chosen` go all round the board, but for a few gaps.
    pub fn is_framed_by(&self, chosen: impl Fn(&Symbol) -> bool) -> bool {
        let on_border = |symbol: &Symbol| symbol.on_border;
        let gaps: usize = self
            .symbols
            .iter()
            .filter(|symbol| !chosen(symbol))
            .map(on_border)
            .sum();
        let border: usize = self.symbols.iter().map(on_border).sum();
        self.width.min(self.height) > 2 && gaps <= (border * 15 / 100).max(2)
    }

    pub fn has_frame_of(&self, symbol: &Symbol) -> bool {
        symbol.on_border > 2 && self.is_framed_by(|other| other.id == symbol.id)
    }
}

/// The pitch of a drawing whose lines are at these offsets, or 0 if there are none.
pub(super) fn common_divisor(offsets: impl IntoIterator<Item = usize>) -> usize {
    let mut divisor = 0;
    for mut offset in offsets {
        while offset > 0 {
            (divisor, offset) = (offset, divisor % offset);
        }
        if divisor == 1 {
            break;
        }
    }
    divisor
}
