//! What people tend to mean by a symbol, before the picture is looked at.

use super::Role;
use crate::{Tile, formats::sheet::Symbol};

/// The likeliest first.
pub(super) const CATS: &str = "SPA@MRC☺🐱🐈🐭🐁";
pub(super) const BONES: &str = "BGEF$TX🦴🧀🏁";

/// A symbol that leans this far is a wall, or floor, in any company.
pub(super) const SURE: i8 = 9;

impl Symbol {
    /// In upper case. A word that spells its meaning out counts as our letter for it.
    pub(super) fn letter(&self) -> Option<char> {
        let mut letters = self.text.chars();
        if let (Some(letter), None) = (letters.next(), letters.next()) {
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

    pub(super) fn is_one_of(&self, letters: &str) -> bool {
        self.letter().is_some_and(|letter| letters.contains(letter))
    }

    /// Above 0 it is more often a wall, and below 0 floor.
    pub(super) fn lean(&self) -> i8 {
        match self.letter() {
            Some('#' | '█' | '▓' | '■' | '◼' | '⬛' | '🧱' | '─'..='╿') => SURE,
            Some('X') => 7,
            Some('*' | '@' | '%' | '▒' | 'W') => 5,
            Some('1' | '|' | '=') => 4,
            Some('+') => 2,
            Some('O') => -1,
            Some('-' | '░') => -2,
            Some('0' | '_') => -4,
            Some('.' | ' ' | '·' | '□' | '◻' | '⬜') => -SURE,
            _ => 0,
        }
    }
}

/// A symbol's meaning in the files that we write.
pub(super) fn own_role(symbol: &Symbol) -> Option<Role> {
    match symbol.value {
        Some(value) => Role::costing(value).filter(|_| value >= 2.0),
        None => typed_role(symbol).filter(|_| !symbol.is_one_of(" SA@GE$X█")),
    }
}

/// Its meaning in a board that was typed for us.
pub(super) fn typed_role(symbol: &Symbol) -> Option<Role> {
    symbol.value.map_or_else(
        || symbol.text.parse().ok().and_then(usual_role),
        Role::costing,
    )
}

pub(in crate::formats) fn usual_role(letter: char) -> Option<Role> {
    match letter.to_ascii_uppercase() {
        ' ' | '0' | '1' => Some(Role::FLOOR),
        'C' | 'S' | 'A' | '@' => Some(Role::Cat),
        'B' | 'G' | 'E' | '$' => Some(Role::Bone),
        'X' | '█' => Some(Role::WALL),
        other => Tile::from_letter(other).map(Role::Ground),
    }
}
