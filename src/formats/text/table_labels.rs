//! Removing the labels that a data frame or a teacher writes along the top of a table and down its
//! side.
//!
//! Labels count up, as in `0 1 2 3` or a spreadsheet's `A B C D`. Costs may count up too, but then
//! the highest one is usually found elsewhere on the board.

use std::{collections::HashSet, iter};

use super::{
    field::{COLUMN_SEPARATORS, SEPARATORS, trim_field},
    notes::ReadNotes,
    title_or_row::SAMPLE_ROWS,
};
use crate::formats::{input::NumberedLine, sheet::parse_number};

/// With no column labels, a shorter first column may count up by chance.
const MIN_LABELLED_ROWS: usize = 5;

/// Which labels a table has.
enum TableLabels {
    None,
    Top,
    Side,
    TopAndSide,
    /// The first row could equally be labels or tiles.
    MaybeTop,
}

pub(super) fn remove(rows: &mut Vec<NumberedLine>, notes: &mut ReadNotes) {
    let filled: Vec<_> = rows
        .iter()
        .copied()
        .filter(|row| fields(row.text).next().is_some())
        .collect();
    let Some(top) = filled.first() else {
        return;
    };
    let top_line = top.number;
    let labels = find_labels(&filled);
    if matches!(labels, TableLabels::MaybeTop) {
        notes.add(format!(
            "line {top_line} is read as tiles; if it only numbers the columns, delete it"
        ));
    }
    if matches!(labels, TableLabels::Top | TableLabels::TopAndSide) {
        rows.retain(|row| row.number > top_line);
        // Empty columns after the last label are not part of the table.
        let padding = &top.text[top.text.trim_end_matches(COLUMN_SEPARATORS).len()..];
        for row in rows.iter_mut() {
            row.text = row.text.strip_suffix(padding).unwrap_or(row.text);
        }
        notes.add_loss(format!(
            "line {top_line} only labels the columns, and is left out"
        ));
    }
    if matches!(labels, TableLabels::Side | TableLabels::TopAndSide) {
        // A row of floor would have a label, so an empty row is not part of the table.
        rows.retain(|row| fields(row.text).next().is_some());
        for row in rows {
            row.text = after_first_field(row.text);
        }
        notes.add_loss("the first column only numbers the rows, and is left out");
    }
}

fn find_labels(rows: &[NumberedLine]) -> TableLabels {
    let [top, first_row, ..] = rows else {
        return TableLabels::None;
    };
    let body = &rows[1..];
    let width = fields(first_row.text).count();

    if let Some(labels) = find_lettered_labels(top.text, body) {
        return labels;
    }
    if let Some(top_numbers) = CountingUp::of(fields(top.text)) {
        let columns = top_numbers.length;
        // The corner above a column of row numbers is empty.
        if columns > 1 && width == columns + 1 && first_column_counting_up(body).is_some() {
            return TableLabels::TopAndSide;
        }
        if columns > 2 && width == columns && top_numbers.start == 0 {
            let is_tiny = columns == 3 && body.len() < 3;
            if is_tiny || occurs_in(top_numbers.last, body.iter().map(|row| row.text)) {
                return TableLabels::MaybeTop;
            }
            return TableLabels::Top;
        }
    } else if are_column_names(top.text, width)
        && fields(first_row.text).all(|field| parse_number(field).is_some())
    {
        return if has_row_numbers(body) {
            TableLabels::TopAndSide
        } else {
            TableLabels::Top
        };
    }
    if has_row_numbers(rows) {
        TableLabels::Side
    } else {
        TableLabels::None
    }
}

/// Finds letters along the top, as a spreadsheet has them, or down the side, as a board game does.
fn find_lettered_labels(top: &str, body: &[NumberedLine]) -> Option<TableLabels> {
    let side = || body.iter().map(|row| first_field(row.text));
    // The corner above the row labels may be empty, or may hold a word such as `Row`.
    let after_corner = || fields(top).skip(1);

    let letters = count_letters(fields(top)).or_else(|| count_letters(after_corner()));
    if letters.is_some_and(|count| count > 1) && body.len() > 1 && CountingUp::of(side()).is_some()
    {
        return Some(TableLabels::TopAndSide);
    }
    let numbers = CountingUp::of(fields(top)).or_else(|| CountingUp::of(after_corner()));
    if numbers.is_some_and(|numbers| numbers.length > 1)
        && count_letters(side()).is_some_and(|count| count > 2)
    {
        return Some(TableLabels::TopAndSide);
    }
    // With no numbers to go with them, `A B C` could be three tiles.
    let are_labels = |count: Option<usize>| count.is_some_and(|count| count > 3);
    if are_labels(count_letters(fields(top))) {
        return Some(TableLabels::Top);
    }
    let whole_side = iter::once(first_field(top)).chain(side());
    are_labels(count_letters(whole_side)).then_some(TableLabels::Side)
}

/// How many fields there are, if they go `A`, `B`, … `Z`, `AA`, `AB` and so on.
fn count_letters<'a>(fields: impl Iterator<Item = &'a str>) -> Option<usize> {
    let mut count = 0;
    for field in fields {
        count += 1;
        if column_number(field)? != count {
            return None;
        }
    }
    Some(count)
}

/// A spreadsheet's name for a column as a number, in which `A` is 1 and `AA` is 27.
fn column_number(name: &str) -> Option<usize> {
    if name.len() > 3 || !name.bytes().all(|letter| letter.is_ascii_alphabetic()) {
        return None;
    }
    let digits = name
        .bytes()
        .map(|letter| letter.to_ascii_uppercase() - b'A' + 1);
    Some(digits.fold(0, |number, digit| number * 26 + usize::from(digit)))
}

/// Fields that count up in ones, from 0 or from 1.
struct CountingUp<'a> {
    start: usize,
    length: usize,
    /// The last field, as it is written.
    last: &'a str,
}

impl<'a> CountingUp<'a> {
    fn of(mut fields: impl Iterator<Item = &'a str>) -> Option<Self> {
        let first = fields.next()?;
        let start = match parse_number(first)? {
            0.0 => 0,
            1.0 => 1,
            _ => return None,
        };
        let mut run = Self {
            start,
            length: 1,
            last: first,
        };
        for field in fields {
            if parse_number(field) != Some((start + run.length) as f64) {
                return None;
            }
            run.length += 1;
            run.last = field;
        }
        Some(run)
    }
}

fn first_column_counting_up<'a>(rows: &[NumberedLine<'a>]) -> Option<CountingUp<'a>> {
    CountingUp::of(rows.iter().map(|row| first_field(row.text)))
}

/// Whether the first column numbers the rows, judging by that column alone.
fn has_row_numbers(rows: &[NumberedLine]) -> bool {
    let Some(numbers) = first_column_counting_up(rows) else {
        return false;
    };
    numbers.length >= MIN_LABELLED_ROWS
        && !occurs_in(
            numbers.last,
            rows.iter().map(|row| after_first_field(row.text)),
        )
        && rows.iter().all(|row| fields(row.text).nth(2).is_some())
}

/// Whether a line is names such as `V1,V2,V3`, for a table of this width.
fn are_column_names(text: &str, width: usize) -> bool {
    let names: HashSet<_> = fields(text).take(width + 1).collect();
    let is_name =
        |name: &&str| name.starts_with(char::is_alphabetic) && name.ends_with(char::is_numeric);
    names.len() > 1 && (width - 1..=width).contains(&names.len()) && names.iter().all(is_name)
}

fn occurs_in<'a>(wanted: &str, rows: impl Iterator<Item = &'a str>) -> bool {
    rows.take(SAMPLE_ROWS)
        .flat_map(fields)
        .any(|field| field == wanted)
}

/// The fields that are not empty once their quotes are removed.
fn fields(text: &str) -> impl Iterator<Item = &str> {
    text.split(SEPARATORS)
        .map(trim_field)
        .filter(|field| !field.is_empty())
}

fn first_field(text: &str) -> &str {
    let (first, _) = split_first_field(text);
    trim_field(first)
}

fn after_first_field(text: &str) -> &str {
    let (_, rest) = split_first_field(text);
    rest
}

fn split_first_field(text: &str) -> (&str, &str) {
    let text = text.trim_start_matches(' ');
    text.split_once(COLUMN_SEPARATORS)
        .or_else(|| text.split_once(' '))
        .unwrap_or((text, ""))
}
