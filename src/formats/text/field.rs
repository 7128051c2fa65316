//! Small tests on one field of a text board, which is a cell as it is written in the file.

use crate::formats::{
    legend::usual_role,
    sheet::{parse_number, to_half_width},
};

/// Everything that may stand between two fields.
pub(super) const SEPARATORS: [char; 4] = [',', ';', '\t', ' '];

/// The separators that spreadsheets write.
pub(super) const COLUMN_SEPARATORS: [char; 3] = [',', ';', '\t'];

/// Whether a board that was typed for catstar may hold this letter.
pub(super) fn is_tile_letter(letter: char) -> bool {
    usual_role(to_half_width(letter)).is_some()
}

/// Whether a field is one such letter, a number or nothing.
pub(super) fn is_tile(field: &str) -> bool {
    let field = trim_field(field);
    parse_number(field).is_some()
        || (!has_several_chars(field) && field.chars().all(is_tile_letter))
}

pub(super) fn has_several_chars(text: &str) -> bool {
    text.chars().nth(1).is_some()
}

/// The fields of a line that are not empty, whichever separators it uses.
pub(super) fn filled_fields(text: &str) -> impl Iterator<Item = &str> {
    text.split(SEPARATORS).filter(|field| !field.is_empty())
}

/// Removes the spaces and quotes around a field.
pub(super) fn trim_field(field: &str) -> &str {
    let field = field.trim();
    strip_quotes(field).map_or(field, str::trim)
}

/// Removes the quotes and the empty cells that a spreadsheet adds to a line.
pub(super) fn trim_padding(text: &str) -> &str {
    trim_field(text.trim_matches(SEPARATORS))
}

/// What is between the quotes, if the text is in a pair of them.
pub(super) fn strip_quotes(text: &str) -> Option<&str> {
    ['"', '\'']
        .into_iter()
        .find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote))
}
