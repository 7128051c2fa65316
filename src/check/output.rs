//! Finds the path in what a program printed.
//!
//! Students print paths in every style: on one line or many, with any punctuation, after debug
//! lines and before a line such as `cost: 7`. So the output is read backward from its end, and only
//! its numbers or node names are used.

use std::collections::BTreeSet;

use super::notation::{BoardNotation, PrintedPos};
use crate::{Board, Pos};

/// Only this many lines at the end of the output are read.
const MAX_LINES: usize = 2000;

/// What the program's output says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum PrintedAnswer {
    /// A path of at least one place, which may be wrong.
    Path(Vec<PrintedPos>),
    NoPath,
    Unreadable,
}

/// Reads the last thing printed that could be an answer.
///
/// A path may take many lines. Earlier lines are added to it one at a time, until it leads from the
/// cat to the bone. If it never does, the result is the best guess at the wrong path that was
/// meant.
pub(super) fn read_answer(output: &str, board: &Board, cat: Pos, bone: Pos) -> PrintedAnswer {
    let notation = BoardNotation::of(board);
    let mut lines = output.lines().rev().take(MAX_LINES);

    let last_line = loop {
        let Some(text) = lines.next() else {
            return PrintedAnswer::Unreadable;
        };
        if says_no_path(text) {
            return PrintedAnswer::NoPath;
        }
        let line = OutputLine::parse(text, board, notation);
        if !line.values.is_empty() && !line.is_statistic {
            break line;
        }
    };
    let has_one_place_per_line = last_line.values.len() == notation.values_per_place;
    let last_words = last_line.words.clone();

    let earlier_lines = lines.map(|text| OutputLine::parse(text, board, notation));
    let mut values = Vec::new();
    let mut wrong_path = None;
    for line in std::iter::once(last_line).chain(earlier_lines) {
        if line.values.is_empty() {
            // A line of punctuation may be inside a path, but a line of words separates it from
            // what came before.
            if line.words.is_empty() {
                continue;
            }
            break;
        }
        let is_same_style = line.words.is_empty() || line.words == last_words;
        values.splice(0..0, line.values);
        if let Some(path) = notation.places(&values) {
            if path.first() == Some(&cat.into()) && path.last() == Some(&bone.into()) {
                return PrintedAnswer::Path(path);
            }
            // A wrong path that fills a line is complete, so earlier lines are not part of it.
            if is_same_style && (wrong_path.is_none() || has_one_place_per_line) {
                wrong_path = Some(path);
            }
        }
        if !is_same_style {
            break;
        }
    }
    wrong_path.map_or(PrintedAnswer::Unreadable, PrintedAnswer::Path)
}

/// Whether a line has "no path" in it, in any case and with any punctuation.
fn says_no_path(text: &str) -> bool {
    let letters: String = text.chars().filter(char::is_ascii_alphanumeric).collect();
    letters.to_lowercase().contains("nopath")
}

/// One line of output, without its punctuation.
struct OutputLine<'a> {
    /// Its coordinates, or the indices of the nodes that it names.
    values: Vec<i64>,
    /// Its other words. Lines of the same path have the same ones, such as `Point`, `x` and `y`.
    words: BTreeSet<&'a str>,
    /// Whether it is words and a single number, as in `cost: 7` or `cost: 2.5`.
    is_statistic: bool,
}

impl<'a> OutputLine<'a> {
    fn parse(text: &'a str, board: &Board, notation: &BoardNotation) -> Self {
        let mut words = BTreeSet::new();
        let mut read_values = |part: &'a str| {
            let mut values = Vec::new();
            for (before, token) in tokens(part) {
                if let Some(value) = (notation.read_value)(board, token, before) {
                    values.push(value);
                } else if token.contains(char::is_alphabetic) {
                    words.insert(token);
                }
            }
            values
        };
        let values = match text.split_once(':') {
            Some((label, rest)) if is_label(label) => {
                // A label's words count, but its numbers do not, as in `path of 7 steps: …`.
                read_values(label);
                read_values(rest)
            }
            _ => read_values(text),
        };

        // A decimal point splits one number into two values.
        let values_in_one_number = if text.contains('.') { 2 } else { 1 };
        let is_statistic = notation.values_are_numbers
            && values.len() <= values_in_one_number
            && !words.is_empty()
            && !text.contains(',');
        Self {
            values,
            words,
            is_statistic,
        }
    }
}

/// Whether the text before a colon is a label. It must have a word of two letters or more, so `{ x`
/// is not one.
fn is_label(text: &str) -> bool {
    tokens(text).any(|(_, token)| token.len() > 1 && token.chars().all(char::is_alphabetic))
}

/// Each run of letters and digits, as a pair: all the text before it, and the run itself.
fn tokens(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let is_separator = |letter: char| !letter.is_alphanumeric();
    let mut start = 0;
    text.split_inclusive(is_separator).filter_map(move |piece| {
        let before = &text[..start];
        start += piece.len();
        let token = piece.trim_end_matches(is_separator);
        (!token.is_empty()).then_some((before, token))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn path(places: &[[i64; 2]]) -> PrintedAnswer {
        PrintedAnswer::Path(places.iter().map(|&[x, y]| PrintedPos::new(x, y)).collect())
    }

    fn on_tiles(output: &str) -> PrintedAnswer {
        read_answer(
            output,
            &Board::new(3, 2).unwrap(),
            Pos::new(0, 0),
            Pos::new(1, 1),
        )
    }

    #[test]
    fn a_path_is_read_in_any_punctuation_and_among_other_output() {
        for output in [
            "0,0 1,0 1,1",
            "[(0, 0), (1, 0), (1, 1)]\r\n\r\n",
            "0 0\n1 0\n1 1\n",
            "0-0 -> 1-0 -> 1-1",
            "(0,0)-(1,0)-(1,1)",
            "[[0 0]\n [1 0]\n [1 1]]",
            "[\n  [\n    0,\n    0\n  ],\n  [1, 0], [1,\n1]\n]",
            "[Point { x: 0, y: 0 }, Point { x: 1, y: 0 }, Point { x: 1, y: 1 }]",
            "Point { x: 0, y: 0 }\nPoint { x: 1, y: 0 }\nPoint { x: 1, y: 1 }",
            "step 1: x=0 y=0\nstep 2: x=1 y=0\nstep 3: x=1 y=1",
            "[(np.int64(0), np.int64(0)), (1, 0), (1, 1)]",
            "no path yet\nexpanding 0 0\nexpanding 1 1\nPath of 2 steps: 0,0 1,0 1,1\ncost: 2.5\ndone",
            "0 0\n0 1\nexpanding 2 2\n0 0\n1 0\n1 1",
        ] {
            assert_eq!(
                on_tiles(output),
                path(&[[0, 0], [1, 0], [1, 1]]),
                "{output}"
            );
        }
    }

    #[test]
    fn a_wrong_answer_is_read_as_it_was_meant() {
        assert_eq!(
            on_tiles("taking 0 0\n1 1\n1 0\n0 0"),
            path(&[[1, 1], [1, 0], [0, 0]])
        );
        assert_eq!(on_tiles("5 5\n(1, 0), (1, 1)"), path(&[[1, 0], [1, 1]]));
        assert_eq!(
            on_tiles("(0, 0) (0, -1) (1, 1)"),
            path(&[[0, 0], [0, -1], [1, 1]])
        );
        assert_eq!(
            ["0 0\nNo path.", "NO_PATH"].map(on_tiles),
            [PrintedAnswer::NoPath, PrintedAnswer::NoPath]
        );
        assert_eq!(
            ["", "hello", "0 0 1"].map(on_tiles),
            [
                PrintedAnswer::Unreadable,
                PrintedAnswer::Unreadable,
                PrintedAnswer::Unreadable
            ]
        );
    }

    #[test]
    fn a_graph_is_answered_in_names() {
        let graph = Board::graph(["A", "B", "C"]).unwrap();
        for output in [
            "A C B",
            "taking A\ntaking B\nA* found: ['A', 'C', 'B']",
            "A\nC\nB\ncost 4",
            "A->C->B",
        ] {
            assert_eq!(
                read_answer(output, &graph, Pos::new(0, 0), Pos::new(1, 0)),
                path(&[[0, 0], [2, 0], [1, 0]]),
                "{output}"
            );
        }
    }
}
