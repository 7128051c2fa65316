//! Cutting one line of plain text into cells.
//!
//! This is CSV's quoting, and also what people type by hand: brackets around a row, a colon or an
//! arrow after its first cell, and comments.

use super::literal;
use crate::formats::text::{
    field::strip_quotes,
    graph::{
        own::{parse_name, without_comment},
        shape::{Marker, Row},
        words::{self, is_number},
    },
};

/// In the order that they are tried. The comma is last, since beside another it may be a decimal
/// comma.
pub(super) const MARKS: [char; 4] = ['\t', ';', '|', ','];

/// The longest come first, so that `-->` is not read as `->`.
const MARKERS: [(&str, Marker); 12] = [
    ("<->", Marker::Dash),
    ("-->", Marker::Arrow),
    ("->", Marker::Arrow),
    ("=>", Marker::Arrow),
    ("→", Marker::Arrow),
    ("↔", Marker::Dash),
    (" -- ", Marker::Dash),
    (" - ", Marker::Dash),
    (" – ", Marker::Dash),
    (" — ", Marker::Dash),
    (":", Marker::Colon),
    ("=", Marker::Colon),
];

/// What stands between two cells.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Separator {
    Mark(char),
    Spaces,
}

/// The words of a comment, if the line is one.
pub(super) fn comment_text(text: &str) -> Option<&str> {
    let bare = text
        .strip_prefix('"')
        .filter(|bare| bare.starts_with("# "))
        .unwrap_or(text);
    let rest = ["#", "//", "%"]
        .iter()
        .find_map(|start| bare.strip_prefix(start))?;
    Some(rest.trim_start_matches('#').trim())
}

pub(super) struct LineCutter {
    pub separator: Separator,
    /// Most lines have a colon or an arrow after their first cell. If not, one may be in a name.
    pub has_markers: bool,
}

impl LineCutter {
    /// `tabs` are those that were before `text`.
    pub fn cut(&self, line: usize, tabs: &str, text: &str) -> Option<Row> {
        let comment = comment_text(text).map(|comment| comment.replace('"', ""));
        let text = comment.as_deref().unwrap_or_else(|| without_comment(text));
        let (text, values) = literal::split_off_dictionary(without_brackets(text));

        let marked = split_at_marker(text, self.separator).filter(|_| {
            self.has_markers || comment.is_some() || !text.contains(MARKS) || text.ends_with(')')
        });
        let mut is_spaced = false;
        let cells = if let Some((head, marker, rest)) = marked {
            let rest = without_brackets(rest.trim());
            let mut cells = vec![unquoted(head)];
            if marker == Marker::Dash && rest.contains(" - ") {
                cells.extend(rest.split(" - ").map(unquoted));
            } else if rest.starts_with('(') && !rest[1..].contains('(') {
                cells.push(unquoted(rest));
            } else {
                cells.extend(split(rest, self.separator));
            }
            cells
        } else if let Some(cells) = pair_with_cost(text) {
            cells
        } else {
            let separator = self.separator_of(text);
            is_spaced = separator == Separator::Spaces;
            let margin = if separator == Separator::Mark('\t') {
                tabs
            } else {
                ""
            };
            split(&format!("{margin}{text}"), separator)
        };
        Some(Row {
            marker: marked.map(|(_, marker, _)| marker),
            values,
            is_comment: comment.is_some(),
            is_spaced,
            ..Row::new(line, with_position_apart(cells))?
        })
    }

    /// A line that lacks the file's separator, such as a title, is cut by what it has.
    fn separator_of(&self, text: &str) -> Separator {
        let Separator::Mark(usual) = self.separator else {
            return Separator::Spaces;
        };
        let mut marks = [usual].into_iter().chain(MARKS);
        let found =
            marks.find(|&mark| outside_quotes_and_brackets(text).any(|(_, letter)| letter == mark));
        found.map_or(Separator::Spaces, Separator::Mark)
    }
}

/// From `A` and `(3, 4)` to `A`, `3` and `4`. After a numbered node, that may be a neighbour and its
/// cost, and it stays whole.
fn with_position_apart(cells: Vec<String>) -> Vec<String> {
    if let [name, pair] = &cells[..]
        && name.starts_with(char::is_alphabetic)
        && let Some(position) = words::pair_of_numbers(pair)
    {
        return [name, position[0], position[1]].map(String::from).to_vec();
    }
    cells
}

/// From `(A, B, 3)` to `A, B, 3`, and from `| A | B |` to `A | B`.
fn without_brackets(text: &str) -> &str {
    for (open, close) in [('[', ']'), ('{', '}'), ('|', '|'), ('(', ')')] {
        if let Some(inner) = text.strip_prefix(open).and_then(|rest| rest.strip_suffix(close))
            // `(B, 3), (C, 4)` is not one pair of brackets, and `(B, 3)` is one cell.
            && (open == close || !inner.contains(close))
            && (open != '(' || inner.matches(',').count() != 1 || !inner.contains(|letter: char| letter.is_ascii_digit()))
        {
            return inner.trim();
        }
    }
    text
}

/// The first cell, the colon or arrow after it, and the rest of the line.
pub(super) fn split_at_marker(text: &str, separator: Separator) -> Option<(&str, Marker, &str)> {
    let (index, spelling, marker) = outside_quotes_and_brackets(text).find_map(|(index, _)| {
        let (spelling, marker) = MARKERS
            .iter()
            .find(|(spelling, _)| text[index..].starts_with(spelling))?;
        Some((index, spelling, *marker))
    })?;
    let head = text[..index].trim();
    let rest = &text[index + spelling.len()..];
    // In `A B:3 C:4` the first colon comes after the second cell.
    let is_two_cells = separator == Separator::Spaces
        && marker == Marker::Colon
        && split(head, separator).len() > 1
        && rest
            .trim_start()
            .starts_with(|first: char| first.is_ascii_digit());
    let is_marker = !head.is_empty() && !head.contains(MARKS) && !is_two_cells;
    (is_marker && !is_matrix_row(text)).then_some((head, marker, rest))
}

/// Whether the dashes in a line stand for "no edge", as in `A 0 - 3`, and do not join two nodes.
fn is_matrix_row(text: &str) -> bool {
    let cells: Vec<&str> = text.split_whitespace().skip(1).collect();
    let is_edge = matches!(cells[..], ["-", to] | ["-", to, "-", _] if to != "-" && to != "0");
    !is_edge && cells.contains(&"-") && cells.iter().all(|&cell| cell == "-" || is_number(cell))
}

/// The cells of an edge that is written `A,B: 3` or `(A, B): 3`.
fn pair_with_cost(text: &str) -> Option<Vec<String>> {
    let (pair, cost) = text
        .rsplit_once([':', '='])
        .filter(|(_, cost)| is_number(cost.trim()))?;
    let (from, to) = pair.trim().trim_matches(['(', ')']).split_once(',')?;
    let is_plain = |name: &str| !name.contains([':', '=', '>', '(']) && !name.contains(MARKS);
    (is_plain(from) && is_plain(to)).then(|| [from, to, cost].map(unquoted).to_vec())
}

fn split(text: &str, separator: Separator) -> Vec<String> {
    let mut cells = Vec::new();
    let mut start = 0;
    for (index, letter) in outside_quotes_and_brackets(text) {
        let is_separator = match separator {
            Separator::Mark(mark) => letter == mark,
            Separator::Spaces => letter.is_whitespace(),
        };
        if is_separator {
            cells.push(&text[start..index]);
            start = index + letter.len_utf8();
        }
    }
    cells.push(&text[start..]);
    if separator == Separator::Spaces {
        // `A, B: 3` has punctuation as well as spaces.
        for cell in &mut cells {
            *cell = cell.trim_end_matches([',', ';', ':', '=']);
        }
        cells.retain(|cell| !cell.is_empty());
    }
    cells.into_iter().map(unquoted).collect()
}

/// The characters at which a line may be cut, each with its byte index. A quote or a bracket that
/// is never closed is an ordinary character.
fn outside_quotes_and_brackets(text: &str) -> impl Iterator<Item = (usize, char)> {
    let has_quotes = text.matches('"').count().is_multiple_of(2);
    let has_brackets = text.matches(['(', '[']).count() == text.matches([')', ']']).count();
    let mut in_quotes = false;
    let mut depth = 0_usize;
    text.char_indices().filter(move |&(_, letter)| {
        match letter {
            '"' if has_quotes => in_quotes = !in_quotes,
            '(' | '[' if has_brackets && !in_quotes => depth += 1,
            ')' | ']' if !in_quotes => depth = depth.saturating_sub(1),
            _ => {}
        }
        !in_quotes && depth == 0
    })
}

fn unquoted(cell: &str) -> String {
    let cell = cell.trim();
    match strip_quotes(cell) {
        Some(inner) if cell.starts_with('\'') => inner.trim().into(),
        _ if cell.is_ascii() && !cell.contains(['"', ' ', '\t']) => cell.into(),
        _ => parse_name(cell),
    }
}
