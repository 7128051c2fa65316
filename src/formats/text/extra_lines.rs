//! Removing the lines around a board that are not rows: numbers that give its size, its start or
//! its goal, and words below it.
//!
//! A row with a mistake in it must not be removed in silence. So numbers are removed only if they
//! match the board's size, or are clearly unlike its rows.

use super::{
    field::{COLUMN_SEPARATORS, SEPARATORS, filled_fields},
    find_rows::filled,
    notes::ReadNotes,
    title_or_row::{SAMPLE_ROWS, is_words, uses_same_symbols},
};
use crate::formats::input::{NumberedLine, excerpt};

/// The most lines of one kind that are removed from the top, or from the bottom.
const MAX_EXTRA_LINES: usize = 8;

/// The most numbers on one such line.
const MAX_NUMBERS: usize = 8;

/// A size or a coordinate has no more digits than this.
const MAX_DIGITS: usize = 4;

pub(super) fn remove(rows: &mut Vec<NumberedLine>, notes: &mut ReadNotes) {
    let lines: Vec<_> = filled(rows).collect();
    let footnotes = (1..lines.len())
        .rev()
        .take(MAX_EXTRA_LINES)
        .take_while(|&index| is_footnote(&lines, index))
        .count();
    let numbers = NumberLines::find(&lines[..lines.len() - footnotes]);
    let kept = numbers.above..lines.len() - footnotes - numbers.below;

    for (index, line) in lines.iter().enumerate() {
        if kept.contains(&index) {
            continue;
        }
        let outcome = if index < numbers.size_lines {
            "taken as the size"
        } else {
            "skipped"
        };
        let quoted = excerpt(line.text.trim_matches(SEPARATORS));
        notes.add_loss(format!("line {}, `{quoted}`, is {outcome}", line.number));
    }
    // Blank lines between the board and a removed line go too.
    if kept.start > 0 {
        rows.retain(|row| row.number >= lines[kept.start].number);
    }
    if kept.end < lines.len() {
        rows.retain(|row| row.number <= lines[kept.end - 1].number);
    }
}

/// Whether a line near the end is words. One that is as long as the rows may be a mistyped row,
/// unless an empty line separates it from them.
fn is_footnote(lines: &[NumberedLine], index: usize) -> bool {
    let line = lines[index];
    // The lines down to the middle are surely rows.
    let middle = (index - 1) / 2;
    let row = lines[middle];
    let is_after_gap = lines[index / 2..=index]
        .windows(2)
        .any(|pair| pair[1].number > pair[0].number + 1);
    let differs_in_length =
        width(line) != width(row) && line.trimmed().len() != row.trimmed().len();
    (is_after_gap || differs_in_length)
        && !uses_same_symbols(line.text, lines[..=middle].iter().map(|row| row.text))
        && is_words(line.text, row.text, true)
}

/// The numbers on a line such as `5 7`, `7x5` or `(1, 1)`. `None` if it holds anything else.
fn parse_numbers(line: NumberedLine) -> Option<Vec<usize>> {
    let parts = line
        .text
        .split(|c: char| SEPARATORS.contains(&c) || "xX×()\"".contains(c));
    let mut numbers = Vec::new();
    for part in parts.filter(|part| !part.is_empty()) {
        // `0010` is a row of tiles.
        let has_odd_start = part != "0" && part.starts_with(['0', '+']);
        if numbers.len() == MAX_NUMBERS || part.len() > MAX_DIGITS || has_odd_start {
            return None;
        }
        numbers.push(part.parse().ok()?);
    }
    (!numbers.is_empty()).then_some(numbers)
}

fn field_count(line: NumberedLine) -> usize {
    filled_fields(line.text).count()
}

/// How many tiles a line would have if it were a row.
fn width(line: NumberedLine) -> usize {
    let separators = line.text.matches(COLUMN_SEPARATORS).count();
    if separators > 0 {
        return separators + 1;
    }
    match field_count(line) {
        1 => line.text.trim_matches(' ').chars().count(),
        fields => fields,
    }
}

fn has_digits(line: NumberedLine) -> bool {
    line.text.contains(char::is_numeric)
}

/// How many lines at each end of a board are numbers about it.
#[derive(Default)]
struct NumberLines {
    above: usize,
    below: usize,
    /// How many of the lines above give the size: 0, 1 or 2.
    size_lines: usize,
}

impl NumberLines {
    fn find(lines: &[NumberedLine]) -> Self {
        let Some(typical) = typical_row(lines) else {
            return Self::default();
        };
        let is_extra = |line: &&NumberedLine| is_number_line(**line, typical);
        let mut above = lines
            .iter()
            .take(MAX_EXTRA_LINES)
            .take_while(is_extra)
            .count();
        let mut below = lines[above..]
            .iter()
            .rev()
            .take(MAX_EXTRA_LINES)
            .take_while(is_extra)
            .count();
        // Above a board of two columns, a size looks just like a row.
        if above == 0
            && lines.len() > 2
            && parse_numbers(lines[0]).is_some_and(|size| size.len() == 2)
        {
            above = 1;
        }
        let (top, rest) = lines.split_at(above);
        let (body, bottom) = rest.split_at(rest.len() - below);

        let mut size_lines = 0;
        if gives_size(top, body, typical) {
            let is_on_two_lines = above > 1 && field_count(top[0]) + field_count(top[1]) == 2;
            size_lines = if is_on_two_lines { 2 } else { 1 };
        } else {
            if !are_unlike_rows(top, body, typical) {
                above = 0;
            }
            if !are_unlike_rows(bottom, body, typical) {
                below = 0;
            }
        }
        if above + below >= lines.len() {
            return Self::default();
        }
        Self {
            above,
            below,
            size_lines,
        }
    }
}

/// A line that is surely a row: the first that is not just a few numbers, or else the longest.
fn typical_row<'a>(lines: &[NumberedLine<'a>]) -> Option<NumberedLine<'a>> {
    let lines = lines.iter().copied();
    lines
        .clone()
        .find(|&line| parse_numbers(line).is_none())
        .or_else(|| lines.max_by_key(|&line| (field_count(line), line.trimmed().len())))
}

/// Whether a line is a few numbers, and does not have the shape of a row.
fn is_number_line(line: NumberedLine, typical: NumberedLine) -> bool {
    parse_numbers(line).is_some()
        && (field_count(line) != field_count(typical)
            || width(line) != width(typical)
            || (!has_digits(typical) && line.trimmed().contains(SEPARATORS)))
}

/// Whether the numbers in `top` start with the size of `body`.
fn gives_size(top: &[NumberedLine], body: &[NumberedLine], typical: NumberedLine) -> bool {
    let numbers: Vec<_> = top
        .iter()
        .copied()
        .filter_map(parse_numbers)
        .flatten()
        .collect();
    let height = body.len();
    if numbers.is_empty() || height < 2 {
        return false;
    }
    // The rows have not been cut yet, so their width could be any of these.
    let lengths = body.iter().map(|row| row.text.trim_end().chars().count());
    let longest = lengths.max().unwrap_or(0);
    let widths = [
        width(typical),
        field_count(typical),
        longest,
        longest.div_ceil(2),
    ];
    // A maze's size may count its tiles, its rooms, or its tiles without the frame.
    let measures =
        |given: usize, side: usize| given > 1 && [given, 2 * given + 1, given + 2].contains(&side);
    let is_height = |given| measures(given, height);
    let is_width = |given| widths.iter().any(|&width| measures(given, width));

    if let [a, b, ..] = numbers[..] {
        // If the line also looks like a row of two tiles, only the exact size will do.
        if !is_number_line(top[0], typical) {
            return (a == height && b == 2) || (a == 2 && b == height);
        }
        if (is_height(a) && is_width(b)) || (is_height(b) && is_width(a)) {
            return true;
        }
    }
    // One number on its own line is the side of a square, or just the number of rows.
    numbers[0] == height
        && field_count(top[0]) == 1
        && (is_width(height) || width(top[0]) != width(typical))
}

/// Whether `lines` cannot be rows with a mistake in them: they are too short, and they have a digit
/// that the board does not use.
fn are_unlike_rows(lines: &[NumberedLine], body: &[NumberedLine], typical: NumberedLine) -> bool {
    let has_wrong_width = |&line: &NumberedLine| {
        (body.len() > 3 && width(line) * 2 < width(typical))
            || (!has_digits(typical) && width(line) != width(typical))
    };
    let is_new_digit = |c: char| {
        c.is_ascii_digit()
            && !body
                .iter()
                .take(SAMPLE_ROWS)
                .any(|row| row.text.contains(c))
    };
    lines.iter().all(has_wrong_width) && lines.iter().any(|line| line.text.contains(is_new_digit))
}
