//! One cell of a text board, as it is written.

use crate::formats::{
    legend::usual_role,
    sheet::{narrow, number},
};

pub(super) const SEPARATORS: [char; 4] = [',', ';', '\t', ' '];

/// Whether a board that was typed for us may hold this letter.
pub(super) fn is_tile_letter(letter: char) -> bool {
    usual_role(narrow(letter)).is_some()
}

/// Whether a field is one such letter, a number or nothing.
pub(super) fn is_tile(field: &str) -> bool {
    let field = bare(field);
    number(field).is_some() || field.chars().nth(1).is_none() && field.chars().all(is_tile_letter)
}

/// Without the spaces and quotes around it.
pub(super) fn bare(field: &str) -> &str {
    let field = field.trim();
    unquoted(field).map_or(field, str::trim)
}

pub(super) fn unquoted(text: &str) -> Option<&str> {
    ['"', '\'']
        .into_iter()
        .find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote))
}
