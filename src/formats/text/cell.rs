//! One cell of a text board, before the whole board says what its numbers mean.

use crate::Tile;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cell {
    /// A space, or nothing between two separators.
    Empty,
    Number(u8),
    Tile(Tile),
    Cat,
    Bone,
}

impl Cell {
    pub fn from_letter(letter: char) -> Option<Self> {
        Some(match letter.to_ascii_uppercase() {
            ' ' | '\u{a0}' | '\u{3000}' => Self::Empty,
            digit @ '0'..='9' => Self::Number(digit as u8 - b'0'),
            'C' | 'S' | 'A' | '@' => Self::Cat,
            'B' | 'G' | 'E' | '$' => Self::Bone,
            'X' | '█' => Self::Tile(Tile::Wall),
            // The full-width forms that East Asian keyboards type.
            wide @ '！'..='～' => Self::from_letter(char::from_u32(u32::from(wide) - 0xfee0)?)?,
            other => Self::Tile(Tile::from_letter(other)?),
        })
    }

    /// A cell between separators, already [`bare`].
    pub fn from_field(field: &str) -> Option<Self> {
        let mut letters = field.chars();
        match (letters.next(), letters.next()) {
            (None, _) => Some(Self::Empty),
            (Some(letter), None) => Self::from_letter(letter),
            _ => {
                let whole = |number: &f64| number.fract() == 0.0 && (0.0..=255.0).contains(number);
                field.parse().ok().or_else(|| number(field).filter(whole).map(|number| number as u8)).map(Self::Number)
            }
        }
    }

    /// Whether this cell shows that the file spells floor out, rather than leaving it empty.
    pub fn spells_floor(self) -> bool {
        matches!(self, Self::Tile(Tile::Floor) | Self::Number(0 | 2..))
    }
}

pub(in crate::formats) fn is_tile_letter(letter: char) -> bool {
    Cell::from_letter(letter).is_some()
}

/// A number as programs and spreadsheets print it: `12`, `1.0`, `1,0`, `1.000e+00`.
pub(super) fn number(field: &str) -> Option<f64> {
    let digits = field.strip_prefix('-').unwrap_or(field).as_bytes();
    // `0010` is four tiles.
    if field.len() > 32 || !digits.first()?.is_ascii_digit() || matches!(digits, [b'0', b'0'..=b'9', ..]) {
        return None;
    }
    field.parse().or_else(|_| field.replace(',', ".").parse()).ok()
}

/// Without the spaces and quotes around it.
pub(super) fn bare(field: &str) -> &str {
    let field = field.trim();
    unquoted(field).map_or(field, str::trim)
}

pub(super) fn unquoted(text: &str) -> Option<&str> {
    ['"', '\''].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote))
}
