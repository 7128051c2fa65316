//! What people usually mean by a symbol, whatever the rest of the board looks like.

use crate::{
    Tile,
    formats::{
        role::Role,
        sheet::{Sheet, Symbol},
    },
};

/// Letters that mark the start, the most likely first.
pub(super) const CAT_LETTERS: &str = "SPA@MRC☺🐱🐈🐭🐁";
/// Letters that mark a goal, the most likely first.
pub(super) const BONE_LETTERS: &str = "BGEF$TX🦴🧀🏁";
/// Our letters for lake, roof, dog and home, which other people seldom use for walls or floor.
pub(super) const TERRAIN_LETTERS: &str = "~^DH";

// Points on the scale of `Symbol::wall_score`.
const CERTAIN_WALL: i8 = 9;
const LIKELY_WALL: i8 = 7;
const CERTAIN_FLOOR: i8 = -9;

impl Symbol {
    /// The symbol as one upper-case character. A word such as `wall` counts as our letter for it.
    pub(super) fn letter(&self) -> Option<char> {
        if let Ok(letter) = self.text.parse::<char>() {
            return Some(letter.to_ascii_uppercase());
        }
        match self.text.to_lowercase().as_str() {
            "wall" | "block" | "blocked" | "obstacle" => Some('#'),
            "floor" | "empty" | "free" | "open" | "path" => Some('.'),
            "start" => Some('S'),
            "goal" | "end" | "exit" | "finish" => Some('G'),
            _ => None,
        }
    }

    /// Whether its [`letter`](Self::letter) is one of these, which must be in upper case.
    pub(super) fn is_one_of(&self, letters: &str) -> bool {
        self.letter().is_some_and(|letter| letters.contains(letter))
    }

    pub(super) fn is_number(&self) -> bool {
        self.value.is_some()
    }

    /// Whether it is a number that could be a cost higher than floor's.
    pub(super) fn is_number_above_one(&self) -> bool {
        self.value.is_some_and(|value| value > 1.0)
    }

    /// Above 0, the symbol is more often a wall. Below 0, it is more often floor.
    pub(super) fn wall_score(&self) -> i8 {
        match self.letter() {
            Some('#' | '█' | '▓' | '■' | '◼' | '⬛' | '🧱' | '─'..='╿') => {
                CERTAIN_WALL
            }
            Some('X') => LIKELY_WALL,
            Some('*' | '@' | '%' | '▒' | 'W') => 5,
            Some('1' | '|' | '=') => 4,
            Some('+') => 2,
            Some('O') => -1,
            Some('-' | '░') => -2,
            Some('0' | '_') => -4,
            Some('.' | ' ' | '·' | '□' | '◻' | '⬜') => CERTAIN_FLOOR,
            _ => 0,
        }
    }

    pub(super) fn is_certain_wall(&self) -> bool {
        self.wall_score() == CERTAIN_WALL
    }

    /// True of the certain walls and of `X`, which may also mark a goal.
    pub(super) fn is_likely_wall(&self) -> bool {
        self.wall_score() >= LIKELY_WALL
    }

    pub(super) fn is_certain_floor(&self) -> bool {
        self.wall_score() == CERTAIN_FLOOR
    }
}

/// A symbol's role in the files that we write.
pub(super) fn native_role(symbol: &Symbol) -> Option<Role> {
    // We read these, but never write them.
    let is_alternative = match symbol.value {
        Some(value) => value < 2.0,
        None => symbol.is_one_of(" SA@GE$X█"),
    };
    if is_alternative {
        None
    } else {
        typed_role(symbol)
    }
}

/// A symbol's role in a board that someone typed for catstar. A number is a cost.
pub(super) fn typed_role(symbol: &Symbol) -> Option<Role> {
    match symbol.value {
        Some(value) => Role::costing(value),
        None => usual_role(symbol.text.parse().ok()?),
    }
}

/// Whether every symbol has a [`typed_role`].
pub(super) fn is_all_usual(sheet: &Sheet) -> bool {
    sheet.all_symbols(|symbol| typed_role(symbol).is_some())
}

/// The role of one of our letters, or of a common alternative such as `S` for the start.
pub(in crate::formats) fn usual_role(letter: char) -> Option<Role> {
    match letter.to_ascii_uppercase() {
        ' ' | '0' | '1' => Some(Role::FLOOR),
        'C' | 'S' | 'A' | '@' => Some(Role::Cat),
        'B' | 'G' | 'E' | '$' => Some(Role::Bone),
        'X' | '█' => Some(Role::WALL),
        other => Tile::from_letter(other).map(Role::Ground),
    }
}
