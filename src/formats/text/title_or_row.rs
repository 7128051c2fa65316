//! Telling a line of words, such as a title, from a row of tiles.
//!
//! A mistyped row must still count as a row. If it were taken for a title, the board would lose a
//! row and the user might not notice.

use std::collections::{HashMap, HashSet};

use super::{
    field::{
        COLUMN_SEPARATORS, SEPARATORS, filled_fields, has_several_chars, is_tile, is_tile_letter,
    },
    find_rows::opens_list,
};

/// This many rows are enough to show what a board is made of. Looking no further keeps reading
/// fast.
pub(super) const SAMPLE_ROWS: usize = 100;

/// The same, for the characters or the words of one line.
const SAMPLE_LENGTH: usize = 500;

/// A longer line is not a title.
const MAX_TITLE_BYTES: usize = 5000;

/// A row of tiles has no more different symbols than this.
const MAX_SYMBOLS_IN_ROW: usize = 8;

/// Whether `text` is a comment, as a program would have it. A `#` alone counts if the `next` line
/// is a comment too.
pub(super) fn is_comment(text: &str, next: &str) -> bool {
    let is_comment_with_words = |text: &str| {
        ["# ", "// ", "; "]
            .iter()
            .any(|start| text.starts_with(start))
            && has_varied_word(text)
            && !text.ends_with('#')
    };
    let text = text.trim();
    is_comment_with_words(text) || (text == "#" && is_comment_with_words(next.trim()))
}

/// Whether `text` is drawn with the same few symbols as the `rows`, whatever those symbols are.
pub(super) fn uses_same_symbols<'a>(text: &str, rows: impl Iterator<Item = &'a str>) -> bool {
    let own: Vec<_> = symbols(text).collect();
    let known: HashSet<_> = rows.take(SAMPLE_ROWS).flat_map(symbols).collect();
    let shared = own.iter().filter(|symbol| known.contains(symbol)).count();
    count_distinct(&own) <= MAX_SYMBOLS_IN_ROW
        && !has_varied_word(text)
        && shared * 4 >= own.len() * 3
}

/// Whether `text` is words, when compared with `row`, a line that is next to it or typical of the
/// board. `rows_have_dots_or_walls` says whether the board has any `.` or `#`.
pub(super) fn is_words(text: &str, row: &str, rows_have_dots_or_walls: bool) -> bool {
    let text = text.trim();
    let row = row.trim();
    if text.len() > MAX_TITLE_BYTES || starts_matrix(text) {
        return false;
    }
    let length = text.chars().count();
    let has_row_length = length == row.chars().count();

    // "Chase" is five tile letters, so such a line needs stronger evidence.
    if words(text).all(|word| word.chars().all(is_tile_letter)) {
        let is_unlike_rows =
            !has_row_length || (rows_have_dots_or_walls && text.split(' ').all(is_word_or_number));
        return is_unlike_rows && is_written_as_title(text);
    }
    if opens_list(row) || text.contains(':') {
        return true;
    }
    if has_fields_like(text, row) || repeats_unknown_letter(text) {
        return false;
    }

    let ground = text.chars().filter(|&c| is_ground(c)).count();
    let has_spaces = text.contains(' ');
    if has_row_length {
        let is_run_of_tiles = !has_spaces && text.contains(['.', '#']);
        // If the row has unknown letters too, they are probably someone's tiles.
        let row_has_unknown_tiles = row.contains(is_unknown_letter) && !row.contains([':', ' ']);
        !is_run_of_tiles && !row_has_unknown_tiles && ground * 3 < length
    } else {
        // `##Maze##` and `Maze....` have their marks around the word. A row has them among its
        // letters.
        let inner = text.trim_matches('#').trim_end_matches('.');
        let is_run_of_tiles = !has_spaces && inner.contains(['.', '#']);
        let has_long_word = words(text).any(|word| word.chars().count() > 2);
        ground * 2 < length || (has_long_word && !is_run_of_tiles)
    }
}

fn symbols(text: &str) -> impl Iterator<Item = char> {
    text.chars()
        .take(SAMPLE_LENGTH)
        .filter(|c| !SEPARATORS.contains(c))
}

fn count_distinct(letters: &[char]) -> usize {
    letters.iter().collect::<HashSet<_>>().len()
}

/// The runs of two or more letters.
fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphabetic())
        .filter(|word| has_several_chars(word))
}

/// A real word has more different letters than a run of tiles does.
fn has_varied_word(text: &str) -> bool {
    text.split(|c: char| !c.is_alphabetic())
        .take(SAMPLE_LENGTH)
        .any(|word| {
            let letters: Vec<_> = word.chars().take(SAMPLE_LENGTH).collect();
            let distinct = count_distinct(&letters);
            distinct > 3 && distinct * 3 >= letters.len() * 2 && word.contains(char::is_lowercase)
        })
}

/// Whether the line starts a list of lists. `Maze [easy]` does not.
fn starts_matrix(text: &str) -> bool {
    let is_unclosed = text.matches(['[', '{']).count() > text.matches([']', '}']).count();
    opens_list(text) && (is_unclosed || text.contains("[[") || text.contains("{{"))
}

fn is_word_or_number(part: &str) -> bool {
    part.chars().all(char::is_alphabetic) || part.chars().all(char::is_numeric)
}

/// Whether the line has no punctuation, and has a word with one capital at its start.
fn is_written_as_title(text: &str) -> bool {
    let has_no_punctuation = text
        .trim_end_matches(SEPARATORS)
        .chars()
        .all(|c| c.is_alphanumeric() || c == ' ');
    let is_capitalised = |word: &str| {
        word.char_indices()
            .all(|(index, c)| c.is_uppercase() == (index == 0))
    };
    // `Cxx` is the cat and two walls.
    has_no_punctuation
        && words(text).any(|word| word.len() > 2 && is_capitalised(word) && !word.contains("xx"))
}

/// Whether a character is a tile that is seldom seen in words. `x` counts, as a common wall.
fn is_ground(c: char) -> bool {
    is_tile_letter(c) && c != ' ' && (!c.is_alphabetic() || "xX".contains(c))
}

fn is_unknown_letter(c: char) -> bool {
    c.is_alphabetic() && !is_tile_letter(c)
}

/// Whether one unknown letter is used as a tile would be, as in `WWoWW` and `C.ooo`.
fn repeats_unknown_letter(text: &str) -> bool {
    let mut counts = HashMap::<char, usize>::new();
    for letter in text.chars().filter(|&c| is_unknown_letter(c)) {
        *counts.entry(letter).or_default() += 1;
    }
    let Some((letter, &count)) = counts.iter().max_by_key(|(_, count)| **count) else {
        return false;
    };
    let has_run =
        counts.len() == 1 && !text.contains(' ') && text.contains(&letter.to_string().repeat(3));
    let fills_line = count > 3 && count * 3 >= text.chars().count() * 2;
    has_run || fills_line
}

/// Whether `text` has about as many fields as `row`, and tiles in them.
fn has_fields_like(text: &str, row: &str) -> bool {
    let fields = filled_fields(text).count();
    let row_fields = filled_fields(row).count();
    let tiles = filled_fields(text).filter(|field| is_tile(field)).count();
    if row_fields > 1 && fields.abs_diff(row_fields) <= 1 && tiles * 2 > fields {
        return true;
    }
    let separators = text.matches(COLUMN_SEPARATORS).count();
    let has_same_columns = separators > 0 && separators == row.matches(COLUMN_SEPARATORS).count();
    has_same_columns && !text.contains(' ') && tiles > 0
}
