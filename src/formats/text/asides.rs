//! Lines round a board that are not rows: its size or its ends as numbers, and words below it.

use super::{
    field::SEPARATORS,
    layout::Cut,
    prose::{is_made_like, is_prose},
    rows::Row,
};
use crate::formats::input::excerpt;

/// At either end.
const MOST_LINES: usize = 8;

pub(super) fn drop_asides(rows: &mut Vec<Row>, cut: &mut Cut) {
    let filled: Vec<Row> = rows.iter().copied().filter(|row| !row.is_blank()).collect();
    let worded = (1..filled.len())
        .rev()
        .take(MOST_LINES)
        .take_while(|&last| is_footnote(&filled, last))
        .count();
    let lines = &filled[..filled.len() - worded];
    let (above, below, is_sized) = numbered_lines(lines);
    let (first, last) = (above, lines.len() - below);
    for (index, row) in filled
        .iter()
        .enumerate()
        .filter(|(index, _)| !(first..last).contains(index))
    {
        let fate = if is_sized
            && (index == 0
                || index == 1
                    && above > 1
                    && filled_fields(filled[0].text) + filled_fields(row.text) == 2)
        {
            "taken as the size"
        } else {
            "skipped"
        };
        cut.note_dropped(format!(
            "line {}, `{}`, is {fate}",
            row.line,
            excerpt(row.text.trim_matches(SEPARATORS))
        ));
    }
    let from = if first > 0 { filled[first].line } else { 0 };
    let to = if last < filled.len() {
        filled[last - 1].line
    } else {
        usize::MAX
    };
    rows.retain(|row| (from..=to).contains(&row.line));
}

/// Whether a line near the end is words. One as long as the rows may be a mistyped row, unless a gap sets it apart.
fn is_footnote(rows: &[Row], index: usize) -> bool {
    let (row, model) = (rows[index], rows[(index - 1) / 2]);
    let is_apart = rows[index / 2..=index]
        .windows(2)
        .any(|pair| pair[1].line > pair[0].line + 1);
    (is_apart
        || shape(row.text) != shape(model.text) && row.trimmed().len() != model.trimmed().len())
        && !is_made_like(
            row.text,
            rows[..=(index - 1) / 2].iter().map(|row| row.text),
        )
        && is_prose(row.text, model.text, true)
}

fn numbers(text: &str) -> Option<Vec<usize>> {
    let parts =
        text.split(|letter: char| SEPARATORS.contains(&letter) || "xX×()\"".contains(letter));
    let whole = |part: &str| {
        part.parse()
            .ok()
            .filter(|_| part.len() <= 4 && (part == "0" || !part.starts_with(['0', '+'])))
    };
    let numbers: Vec<_> = parts
        .filter(|part| !part.is_empty())
        .take(9)
        .map(whole)
        .collect::<Option<_>>()?;
    (1..=8).contains(&numbers.len()).then_some(numbers)
}

fn filled_fields(text: &str) -> usize {
    text.split(SEPARATORS)
        .filter(|field| !field.is_empty())
        .count()
}

/// How many fields a row has or, if it is not split, how many letters.
fn shape(text: &str) -> usize {
    let text = text.trim_matches(' ');
    match (text.matches([',', ';', '\t']).count(), filled_fields(text)) {
        (0, 1) => text.chars().count(),
        (0, fields) => fields,
        (separators, _) => separators + 1,
    }
}

/// How many lines above the rows, and how many below, are numbers about the board; and whether they give its size.
fn numbered_lines(lines: &[Row]) -> (usize, usize, bool) {
    let Some(model) = lines
        .iter()
        .max_by_key(|row| (filled_fields(row.text), row.trimmed().len()))
    else {
        return (0, 0, false);
    };
    let model = lines
        .iter()
        .find(|row| numbers(row.text).is_none())
        .unwrap_or(model);
    let is_split = |text: &str| text.trim().contains(SEPARATORS);
    let is_aside = |row: &&Row| {
        numbers(row.text).is_some()
            && (filled_fields(row.text) != filled_fields(model.text)
                || shape(row.text) != shape(model.text)
                || !model.text.contains(char::is_numeric) && is_split(row.text))
    };
    let above = lines.iter().take(MOST_LINES).take_while(is_aside).count();
    let below = lines[above..]
        .iter()
        .rev()
        .take(MOST_LINES)
        .take_while(is_aside)
        .count();
    // Above two columns, a size looks like a row.
    let above = above.max(usize::from(
        lines.len() > 2 && numbers(lines[0].text).is_some_and(|size| size.len() == 2),
    ));
    let body = &lines[above..lines.len() - below];
    let all_numbers = |rows: &[Row]| {
        rows.iter()
            .filter_map(|row| numbers(row.text))
            .flatten()
            .collect::<Vec<_>>()
    };
    let (said, height) = (all_numbers(&lines[..above]), body.len());
    let longest = body
        .iter()
        .map(|row| row.text.trim_end().chars().count())
        .max()
        .unwrap_or(0);
    let widths = [
        shape(model.text),
        filled_fields(model.text),
        longest,
        longest.div_ceil(2),
    ];
    // A maze may be sized in rooms, or without its frame.
    let gives =
        |said: usize, side: usize| said > 1 && [said, 2 * said + 1, said + 2].contains(&side);
    let gives_width = |said| widths.iter().any(|&width| width > 1 && gives(said, width));
    let is_sized = height > 1
        && match said[..] {
            [one, other, ..] if !is_aside(&&lines[0]) => {
                [(one, other), (other, one)].contains(&(height, 2))
            }
            [one, other, ..]
                if gives(one, height) && gives_width(other)
                    || gives(other, height) && gives_width(one) =>
            {
                true
            }
            [side, ..] => {
                side == height
                    && filled_fields(lines[0].text) == 1
                    && (gives_width(side) || shape(lines[0].text) != shape(model.text))
            }
            [] => false,
        };
    // Without a size to go by, a short row of the same stuff as the rest is a mistake, and must be told as one.
    let is_foreign = |block: &[Row]| {
        let lacks = |digit: char| !body.iter().take(100).any(|row| row.text.contains(digit));
        let is_short = |row: &Row| {
            shape(row.text) * 2 < shape(model.text) && height > 3
                || !model.text.contains(char::is_numeric) && shape(row.text) != shape(model.text)
        };
        block.iter().all(is_short)
            && block.iter().any(|row| {
                row.text
                    .chars()
                    .any(|digit| digit.is_ascii_digit() && lacks(digit))
            })
    };
    let above = if is_sized || is_foreign(&lines[..above]) {
        above
    } else {
        0
    };
    let below = if is_sized || is_foreign(&lines[lines.len() - below..]) {
        below
    } else {
        0
    };
    if above + below < lines.len() {
        (above, below, is_sized)
    } else {
        (0, 0, false)
    }
}
