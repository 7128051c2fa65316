//! Telling a plain title from a row, even a mistyped one: a row taken for a title would quietly shrink the board.

use std::collections::{HashMap, HashSet};

use super::{
    field::{SEPARATORS, is_tile, is_tile_letter},
    rows::opens_list,
};

fn kinds(marks: &[char]) -> usize {
    marks.iter().collect::<HashSet<_>>().len()
}

/// A word has more variety than a run of tiles.
fn has_word(text: &str) -> bool {
    text.split(|letter: char| !letter.is_alphabetic())
        .take(500)
        .any(|word| {
            let letters: Vec<_> = word.chars().take(500).collect();
            kinds(&letters) > 3
                && kinds(&letters) * 3 >= letters.len() * 2
                && word.contains(char::is_lowercase)
        })
}

/// A line of a comment as a program has it. An empty one counts if the `next` line goes on with it.
pub(super) fn is_comment(text: &str, next: &str) -> bool {
    let has_words = |text: &str| {
        ["# ", "// ", "; "]
            .iter()
            .any(|mark| text.starts_with(mark))
            && has_word(text)
            && !text.ends_with('#')
    };
    has_words(text.trim()) || text.trim() == "#" && has_words(next.trim())
}

/// Whether `text` is drawn with the same few symbols as the `rows`, whatever alphabet that is.
pub(super) fn is_made_like<'a>(text: &str, rows: impl Iterator<Item = &'a str>) -> bool {
    let marks = |text: &str| {
        text.chars()
            .take(500)
            .filter(|mark| !SEPARATORS.contains(mark))
            .collect::<Vec<_>>()
    };
    let (own, known) = (
        marks(text),
        rows.take(100).flat_map(marks).collect::<HashSet<_>>(),
    );
    kinds(&own) <= 8
        && !has_word(text)
        && own.iter().filter(|mark| known.contains(mark)).count() * 4 >= own.len() * 3
}

/// Whether `text`, with `next` below it, is words. `drawn` says that the rows below hold a `.` or a `#`.
pub(super) fn is_prose(text: &str, next: &str, drawn: bool) -> bool {
    let (text, next) = (text.trim(), next.trim());
    let unclosed = text.matches(['[', '{']).count() > text.matches([']', '}']).count();
    if text.len() > 5000
        || opens_list(text) && (unclosed || text.contains("[[") || text.contains("{{"))
    {
        return false;
    }
    let words = || {
        text.split(|c: char| !c.is_alphabetic())
            .filter(|word| word.chars().count() > 1)
    };
    let length = text.chars().count();
    let same_length = length == next.chars().count();
    if words().all(|word| word.chars().all(is_tile_letter)) {
        // "Chase" is five tile letters.
        let capitalised = |word: &str| {
            word.char_indices()
                .all(|(i, c)| c.is_uppercase() == (i == 0))
        };
        let only_words = text
            .trim_end_matches(SEPARATORS)
            .chars()
            .all(|c| c.is_alphanumeric() || c == ' ');
        let is_word = |word: &str| word.len() > 2 && capitalised(word) && !word.contains("xx");
        let unmixed = |word: &str| {
            word.chars().all(char::is_alphabetic) || word.chars().all(char::is_numeric)
        };
        let unlike_rows = !same_length || drawn && text.split(' ').all(unmixed);
        return only_words && unlike_rows && words().any(is_word);
    }
    if opens_list(next) || text.contains(':') {
        return true;
    }
    if is_split_like(text, next) || repeats_a_letter(text) {
        return false;
    }
    let is_ground =
        |c: &char| is_tile_letter(*c) && *c != ' ' && (!c.is_alphabetic() || "xX".contains(*c));
    let ground = text.chars().filter(is_ground).count();
    if same_length {
        let one_word_on_ground = !text.contains(' ') && text.contains(['.', '#']);
        !one_word_on_ground
            && ground * 3 < length
            && (next.contains(':') || !next.contains(is_foreign) || next.contains(' '))
    } else {
        // `##Maze##` and `Maze....` have their marks round the word; a row has them among its letters.
        let among_ground = !text.contains(' ')
            && text
                .trim_matches('#')
                .trim_end_matches('.')
                .contains(['.', '#']);
        ground * 2 < length || !among_ground && words().any(|word| word.chars().count() > 2)
    }
}

fn is_foreign(letter: char) -> bool {
    letter.is_alphabetic() && !is_tile_letter(letter)
}

/// Whether one unknown letter is used as a tile would be, as in `WWoWW` and `C.ooo`.
fn repeats_a_letter(text: &str) -> bool {
    let mut counts = HashMap::<char, usize>::new();
    for letter in text.chars().filter(|&c| is_foreign(c)) {
        *counts.entry(letter).or_default() += 1;
    }
    let Some((letter, &count)) = counts.iter().max_by_key(|(_, count)| **count) else {
        return false;
    };
    let in_a_run =
        counts.len() == 1 && !text.contains(' ') && text.contains(&letter.to_string().repeat(3));
    in_a_run || count > 3 && count * 3 >= text.chars().count() * 2
}

/// Whether it has about as many fields as the next line, and mostly tiles in them.
fn is_split_like(text: &str, next: &str) -> bool {
    let fields = |row| str::split(row, SEPARATORS).filter(|field| !field.is_empty());
    let (count, next_count) = (fields(text).count(), fields(next).count());
    let tiles = fields(text).filter(|field| is_tile(field)).count();
    let columns = |row: &str| row.matches([',', ';', '\t']).count();
    let same_columns = columns(text) > 0 && columns(text) == columns(next) && !text.contains(' ');
    next_count > 1 && count.abs_diff(next_count) <= 1 && tiles * 2 > count
        || same_columns && tiles > 0
}
