//! The numbers that a data frame or a teacher writes along the top of a table and down its side.

use std::collections::HashSet;

use super::{
    field::{SEPARATORS, bare},
    layout::Cut,
    rows::Row,
};
use crate::formats::sheet::number;

fn fields(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(SEPARATORS)
        .map(bare)
        .filter(|field| !field.is_empty())
}

/// The last of some fields that count up from 0 or from 1.
fn count_up<'a>(mut fields: impl Iterator<Item = &'a str>) -> Option<(usize, &'a str)> {
    let first = fields.next()?;
    let start = [0, 1]
        .into_iter()
        .find(|&start| number(first) == Some(start as f64))?;
    fields.try_fold((1, first), |(count, _), field| {
        (number(field) == Some((start + count) as f64)).then_some((count + 1, field))
    })
}

/// A row's first field, and the rest of it.
fn split_first(text: &str) -> (&str, &str) {
    let text = text.trim_start_matches(' ');
    let (first, rest) = text
        .split_once([',', ';', '\t'])
        .or_else(|| text.split_once(' '))
        .unwrap_or((text, ""));
    (bare(first), rest)
}

/// As `V1,V2,V3` does.
fn names_columns(text: &str, width: usize) -> bool {
    let names: HashSet<_> = fields(text).take(width + 1).collect();
    let is_name =
        |name: &&str| name.starts_with(char::is_alphabetic) && name.ends_with(char::is_numeric);
    names.len() > 1 && (width - 1..=width).contains(&names.len()) && names.iter().all(is_name)
}

pub(super) fn drop_index(rows: &mut Vec<Row>, cut: &mut Cut) {
    let filled: Vec<Row> = rows
        .iter()
        .copied()
        .filter(|row| fields(row.text).next().is_some())
        .collect();
    let [top, body @ ..] = &filled[..] else {
        return;
    };
    // Costs may count up too, but then the highest is found elsewhere.
    let occurs = |last: &str, texts: &mut dyn Iterator<Item = &str>| {
        texts.take(100).flat_map(fields).any(|field| field == last)
    };
    let side_of = |rows: &[Row]| {
        count_up(rows.iter().map(|row| split_first(row.text).0)).map(|(count, last)| {
            count > 4
                && !occurs(last, &mut rows.iter().map(|row| split_first(row.text).1))
                && rows.iter().all(|row| fields(row.text).nth(2).is_some())
        })
    };
    let (has_top, has_side) = match (
        count_up(fields(top.text)),
        body.first().map(|row| fields(row.text).count()),
    ) {
        (Some((columns, _)), Some(width))
            if columns > 1 && width == columns + 1 && side_of(body).is_some() =>
        {
            (true, true)
        }
        (Some((columns, last)), Some(width))
            if columns > 2
                && width == columns
                && fields(top.text).next().and_then(number) == Some(0.0) =>
        {
            if columns == 3 && body.len() < 3 || occurs(last, &mut body.iter().map(|row| row.text))
            {
                return cut.notices.push(format!(
                    "line {} is read as tiles; if it only numbers the columns, delete it",
                    top.line
                ));
            }
            (true, false)
        }
        (None, Some(width))
            if names_columns(top.text, width)
                && fields(body[0].text).all(|field| number(field).is_some()) =>
        {
            (true, side_of(body) == Some(true))
        }
        _ => (false, side_of(&filled) == Some(true)),
    };
    if has_top {
        rows.retain(|row| row.line > top.line);
        cut.note_dropped(format!(
            "line {} only heads the columns, and is left out",
            top.line
        ));
    }
    if has_side {
        for row in rows {
            row.text = split_first(row.text).1;
        }
        cut.note_dropped("the first column only numbers the rows, and is left out");
    }
}
