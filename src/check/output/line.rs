//! Cuts one line of a program's output into what may be part of a path, and what cannot.

use std::collections::BTreeSet;

use crate::{Board, check::notation::BoardNotation};

/// What follows one of these words is the path.
const PATH_WORDS: [&str; 3] = ["path", "route", "solution"];
/// What follows one of these is some other list of places.
const LIST_WORDS: [&str; 12] = [
    "visited",
    "visiting",
    "explored",
    "exploring",
    "expand",
    "expanded",
    "expanding",
    "closed",
    "open",
    "frontier",
    "queue",
    "current",
];
/// A number that stands alone beside one of these is a measurement.
const MEASURE_WORDS: [&str; 16] = [
    "cost",
    "length",
    "len",
    "distance",
    "total",
    "time",
    "steps",
    "moves",
    "nodes",
    "cells",
    "iterations",
    "ms",
    "seconds",
    "f",
    "g",
    "h",
];
/// Ways to say that there is no path, apart from "no path" itself, with only their letters.
const DENIALS: [&str; 12] = [
    "noroute",
    "nosolution",
    "novalid",
    "unreachable",
    "notreach",
    "cantreach",
    "notfound",
    "notfind",
    "cantfind",
    "notexist",
    "impossible",
    "fail",
];
/// What languages print for nothing.
const EMPTY_VALUES: [&str; 6] = ["none", "null", "nil", "undefined", "false", "nothing"];

/// One line of output, without its punctuation.
pub(super) struct OutputLine<'a> {
    /// Its coordinates, or the indices of the nodes that it names.
    pub values: Vec<i64>,
    /// The values that it labels as something else, as in `Visited: …`.
    pub other_values: Vec<i64>,
    /// Its other words. Lines of the same path have the same ones, such as `Point`, `x` and `y`.
    pub words: BTreeSet<&'a str>,
    /// Whether it ends in a list that is not the path, which the next lines may go on with.
    pub ends_in_other_list: bool,
    /// Whether it has the very words "no path".
    pub says_no_path: bool,
    /// Whether it says so in any way, such as `None` or `Goal not found`.
    pub is_denial: bool,
}

/// A run of letters and digits.
struct Token<'a> {
    text: &'a str,
    /// Its value, if it could be a coordinate or a node.
    value: Option<i64>,
    /// Whether it is part of a number such as 2.5.
    is_fraction: bool,
    /// Whether it is in a label, as the 7 is in `path of 7 steps: …`.
    is_in_label: bool,
}

impl Token<'_> {
    fn is_one_of(&self, words: &[&str]) -> bool {
        self.value.is_none()
            && words
                .iter()
                .any(|word| self.text.eq_ignore_ascii_case(word))
    }
}

impl<'a> OutputLine<'a> {
    pub fn parse(text: &'a str, board: &Board) -> Self {
        let notation = BoardNotation::of(board);
        let tokens = read_tokens(text, board, notation);
        let letters = text
            .replace(|letter: char| !letter.is_ascii_alphanumeric(), "")
            .to_lowercase();
        let mut line = Self {
            values: Vec::new(),
            other_values: Vec::new(),
            words: BTreeSet::new(),
            ends_in_other_list: false,
            says_no_path: letters.contains("nopath"),
            is_denial: false,
        };
        for (index, token) in tokens.iter().enumerate() {
            let Some(value) = token.value else {
                if token.text.contains(char::is_alphabetic) {
                    line.words.insert(token.text);
                }
                if token.is_one_of(&PATH_WORDS) || token.is_one_of(&LIST_WORDS) {
                    line.ends_in_other_list = token.is_one_of(&LIST_WORDS);
                }
                continue;
            };
            let is_measurement = notation.values_are_numbers && is_measurement(&tokens, index);
            if token.is_in_label || token.is_fraction || is_measurement {
                continue;
            }
            if line.ends_in_other_list {
                line.other_values.push(value);
            } else {
                line.values.push(value);
            }
        }

        let has_no_place = line.values.len() < notation.values_per_place;
        let is_empty_value = text.contains("[]")
            || line.values == [-1]
            || tokens.iter().any(|token| token.is_one_of(&EMPTY_VALUES));
        // A denial may name the cat's place and the bone's, but no more.
        let is_short = line.values.len() <= 2 * notation.values_per_place + 1;
        line.is_denial = line.says_no_path
            || (has_no_place && is_empty_value)
            || (is_short && DENIALS.iter().any(|denial| letters.contains(denial)));
        // One number among words, as in `coste: 7`, is no place.
        if line.is_denial || (has_no_place && !line.words.is_empty() && !text.contains(',')) {
            line.values.clear();
        }
        line
    }
}

/// Whether the number at `index` has no other beside it, but has a word such as `cost`.
fn is_measurement(tokens: &[Token], index: usize) -> bool {
    let before = index.checked_sub(1).map(|previous| &tokens[previous]);
    let after = tokens.get(index + 1);
    let follows_its_name = before.is_some_and(|token| token.is_one_of(&MEASURE_WORDS));
    let precedes_its_unit = after.is_some_and(|token| token.is_one_of(&MEASURE_WORDS));
    let is_word_or_end = |token: Option<&Token>| token.is_none_or(|token| token.value.is_none());
    // The last test keeps the 1 of `x=0 y=1 cost=7`.
    let follows_a_letter = before.is_some_and(|token| {
        token.is_one_of(&["x", "y", "r", "c", "row", "col", "column", "int64"])
    });
    is_word_or_end(before)
        && is_word_or_end(after)
        && (follows_its_name || (precedes_its_unit && !follows_a_letter))
}

fn read_tokens<'a>(text: &'a str, board: &Board, notation: &BoardNotation) -> Vec<Token<'a>> {
    let label_length = match text.split_once(':') {
        // A label must have a word of two letters or more, so `{ x` is not one. If nothing but a
        // measurement follows the colon, as in `(0, 0) (1, 0) cost: 1`, the path came before it.
        Some((label, rest)) if split_tokens(label).any(|(_, token)| is_long_word(token)) => {
            let count_values = |part| {
                split_tokens(part)
                    .filter(|(before, token)| (notation.read_value)(board, token, before).is_some())
                    .count()
            };
            let begins_with_word = split_tokens(label)
                .next()
                .is_some_and(|(_, token)| is_long_word(token));
            let is_label = count_values(rest) >= count_values(label)
                || (begins_with_word && count_values(rest) == 0);
            if is_label { label.len() } else { 0 }
        }
        _ => 0,
    };
    let mut tokens: Vec<Token> = Vec::new();
    for (before, token) in split_tokens(text) {
        let is_decimals = notation.values_are_numbers
            && token.starts_with(|letter: char| letter.is_ascii_digit())
            && before
                .strip_suffix('.')
                .is_some_and(|whole| whole.ends_with(|letter: char| letter.is_ascii_digit()));
        if is_decimals && let Some(whole) = tokens.last_mut() {
            whole.is_fraction = token.contains(|digit| digit != '0');
            continue;
        }
        tokens.push(Token {
            text: token,
            value: (notation.read_value)(board, token, before),
            is_fraction: false,
            is_in_label: before.len() < label_length,
        });
    }
    tokens
}

fn is_long_word(token: &str) -> bool {
    token.len() > 1 && token.chars().all(char::is_alphabetic)
}

/// Each run of letters and digits, as a pair: all the text before it, and the run itself.
pub(super) fn split_tokens(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let is_separator = |letter: char| !letter.is_alphanumeric();
    let mut start = 0;
    text.split_inclusive(is_separator).filter_map(move |piece| {
        let before = &text[..start];
        start += piece.len();
        let token = piece.trim_end_matches(is_separator);
        (!token.is_empty()).then_some((before, token))
    })
}
