//! Rows in which a letter's place says which tile it is. Spaces inside the board are floor; those around it are not.

use super::{
    field::unquoted,
    layout::{Cut, MOST_CELLS},
    rows::Row,
};
use crate::formats::{
    ReadError,
    sheet::{BLANK, Id, Rows},
};

/// The start of a file is enough to show how it is drawn.
const SAMPLE: usize = 200;

/// Without the mark that asks for an emoji's coloured form.
fn letters(text: &str) -> impl Iterator<Item = char> + Clone {
    text.chars().filter(|&letter| letter != '\u{fe0f}')
}

fn indent(text: &str) -> usize {
    text.chars()
        .take_while(|letter| letter.is_whitespace())
        .count()
}

/// How far apart the tiles are, if they are spaced out and some of them are left blank.
pub(super) fn pitch(rows: &[Row]) -> Option<usize> {
    let filled = || {
        rows.iter()
            .filter(|row| !row.is_blank())
            .map(|row| row.text.trim_end())
    };
    let margin = filled().map(indent).min()?;
    let marks = |text| {
        letters(text)
            .skip(margin)
            .take(4 * MOST_CELLS)
            .enumerate()
            .filter(|(_, letter)| !letter.is_whitespace())
    };
    let (full, last) = filled()
        .take(SAMPLE)
        .map(|text| {
            (
                marks(text).count(),
                marks(text).last().map_or(0, |(x, _)| x),
            )
        })
        .max()?;
    let pitch = (full > 2 && filled().count() > 1)
        .then(|| last / (full - 1))
        .filter(|pitch| (2..=4).contains(pitch))?;
    let blanks: usize = filled()
        .take(SAMPLE)
        .map(|text| {
            (letters(text.trim()).count().div_ceil(pitch)).saturating_sub(marks(text).count())
        })
        .sum();
    // Where floor is spelled out, a blank or two is a slip.
    let least_blanks = if filled().take(SAMPLE).any(|text| text.contains(['.', '0'])) {
        3
    } else {
        1
    };
    let lines_up = || filled().all(|text| marks(text).all(|(x, _)| x % pitch == 0));
    (blanks >= least_blanks && last == (full - 1) * pitch && lines_up()).then_some(pitch)
}

/// Only a file that `may_be_foreign` is spaced out, or has lost the blanks at the ends of its rows.
pub(super) fn cut(rows: &[Row], may_be_foreign: bool, cut: &mut Cut) -> Result<Rows, ReadError> {
    let is_quoted = rows.iter().all(|row| {
        row.is_blank() || unquoted(row.text.trim()).is_some() || !row.text.contains(['"', '\''])
    });
    let unquote = |&row: &_| Row {
        text: unquoted(Row::trimmed(&row))
            .filter(|_| is_quoted)
            .unwrap_or(row.text),
        ..row
    };
    let rows: Vec<_> = rows.iter().map(unquote).collect();
    let filled = || rows.iter().filter(|row| !row.is_blank());
    let length = |text: &str| letters(text).count();
    let count = |marks: &[char]| {
        filled()
            .take(SAMPLE)
            .map(|row| row.trimmed().matches(marks).count())
            .sum::<usize>()
    };
    let (spaces, spelled) = (count(&[' ', '\u{a0}', '\u{3000}']), count(&['.', '0']));
    let spaces_are_floor = spelled == 0 || spaces > 2 && spaces * 4 > spelled;
    // Lines that are all padded to one length were drawn that way, blank ones included.
    let padded = spaces_are_floor
        && rows
            .iter()
            .all(|row| length(row.text) == length(rows[0].text));
    let framed = padded
        && [rows.first(), rows.last()]
            .into_iter()
            .flatten()
            .any(Row::is_blank);
    let (start, end) = if framed {
        (0, length(rows[0].text))
    } else {
        let start = filled().map(|row| indent(row.text)).min().unwrap_or(0);
        (
            start,
            filled()
                .map(|row| length(row.text.trim_end()))
                .max()
                .unwrap_or(0),
        )
    };
    let pitch = pitch(&rows)
        .filter(|_| may_be_foreign && !framed)
        .unwrap_or(1);
    let width = (end - start).div_ceil(pitch);
    let was_trimmed = may_be_foreign
        && spaces_are_floor
        && (spaces > 0 || filled().any(|row| indent(row.text) > start));
    let mut grid = Rows::new();
    for row in rows.iter().filter(|row| padded || !row.is_blank()) {
        let text = if spaces_are_floor && length(row.text) >= end {
            row.text
        } else {
            row.text.trim_end()
        };
        let mut cells = Vec::with_capacity(width.min(MOST_CELLS));
        for letter in letters(text).take(end).skip(start).step_by(pitch) {
            if cells.len() == MOST_CELLS {
                return Err(row.too_long());
            }
            cells.push(
                cut.alphabet
                    .id_of(letter)
                    .map_err(|cause| ReadError::at(row.line, cause))?,
            );
        }
        grid.push((row.line, cells));
    }

    let first_short = was_trimmed.then(|| fill_out(&mut grid, width)).flatten();
    let size = format!("which makes the board {width}×{}", grid.len());
    let is_space_column = |x| {
        filled().all(|row| {
            letters(row.text)
                .nth(x)
                .is_some_and(|letter| letter != '\t' && letter.is_whitespace())
        })
    };
    if pitch > 1 {
        cut.notices.push(format!(
            "tiles are taken to be {pitch} letters apart, {size}"
        ));
    } else if spaces_are_floor
        && (start > 0 && is_space_column(start - 1) || is_space_column(end))
        && !is_framed(&grid)
    {
        cut.notices.push(format!(
            "outer columns of spaces are left out, {size}; dots would keep them"
        ));
    }
    if let Some(line) = first_short {
        cut.notices.push(format!(
            "line {line} and any other short rows are filled out, {size}"
        ));
    } else if grid
        .iter()
        .any(|(_, row)| [row.first(), row.last()].contains(&Some(&BLANK)))
    {
        cut.notices.push(format!(
            "spaces at the edge are taken as floor, {size}; dots would be surer"
        ));
    }
    Ok(grid)
}

/// Puts back the blanks that an editor trimmed, and gives the first line that lacked some.
fn fill_out(grid: &mut Rows, width: usize) -> Option<usize> {
    let (first, _) = *grid.iter().find(|(_, row)| row.len() < width)?;
    let mut lengths: Vec<_> = grid.iter().map(|(_, row)| row.len()).collect();
    lengths.sort_unstable();
    // Where a row or two stick out of a frame, blanks beside the others would open a way round it.
    let usual = lengths[lengths.len() * 4 / 5];
    let usual = if usual == lengths[lengths.len() / 5] {
        usual
    } else {
        width
    };
    for (_, row) in grid {
        row.resize(row.len().max(usual), BLANK);
        row.resize(width, row.last().copied().unwrap_or(BLANK));
    }
    Some(first)
}

/// Whether one symbol goes all round, so that floor outside it would change no path.
fn is_framed(grid: &Rows) -> bool {
    let ends = grid
        .first()
        .into_iter()
        .chain(grid.last())
        .flat_map(|(_, row)| row);
    let sides = grid
        .iter()
        .flat_map(|(_, row)| row.first().into_iter().chain(row.last()));
    let border: Vec<&Id> = ends.chain(sides).collect();
    border
        .iter()
        .all(|&cell| cell == border[0] && *cell != BLANK)
}
