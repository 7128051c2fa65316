//! pyamaze's table: a line for each room, with its row and column from 1 and a 1 for each side that is open.

use super::{
    field::{SEPARATORS, bare},
    rows::is_decoration,
};
use crate::{
    Board,
    formats::{
        Loaded, ReadError, ReadOptions,
        input::{excerpt, lines},
        legend,
        sheet::{Alphabet, Sheet, number},
    },
};

/// `None` if the text is no such table.
pub(super) fn read(source: &str, how: &ReadOptions) -> Option<Result<Loaded, ReadError>> {
    let (heading, sides) = lines(source)
        .take(6)
        .find_map(|(line, text)| Some((line, sides(text)?)))?;
    let rows = lines(source).filter(|&(line, text)| {
        line > heading && !is_decoration(text) && !text.trim_matches(SEPARATORS).is_empty()
    });
    Some(cut(&rows, sides).and_then(|sheet| {
        let mut loaded = legend::read(&sheet, how, legend::as_written)?;
        let (width, height) = (sheet.width, sheet.height);
        let notice = format!(
            "read as pyamaze's open sides: each room and each wall is a tile, which makes the board {width}×{height}"
        );
        loaded.notices.insert(0, notice);
        Ok(Loaded { native: false, ..loaded })
    }))
}

/// The step that each of the four columns stands for.
fn sides(heading: &str) -> Option<[(isize, isize); 4]> {
    let mut names = heading
        .split(SEPARATORS)
        .map(|name| name.trim_matches(['"', '\'']))
        .filter(|name| !name.is_empty());
    names
        .next()
        .filter(|name| name.eq_ignore_ascii_case("cell"))?;
    let step = |name: &str| match name.to_ascii_uppercase().as_str() {
        "E" => Some((1, 0)),
        "W" => Some((-1, 0)),
        "N" => Some((0, -1)),
        "S" => Some((0, 1)),
        _ => None,
    };
    names
        .take(5)
        .map(step)
        .collect::<Option<Vec<_>>>()?
        .try_into()
        .ok()
}

/// A room's tile, and which sides are open.
fn room(line: usize, text: &str) -> Result<(usize, usize, [bool; 4]), ReadError> {
    let fields = text
        .split(|letter| SEPARATORS.contains(&letter) || "()\"".contains(letter))
        .map(bare);
    let whole = |field| {
        number(field)
            .filter(|value| value.fract() == 0.0 && *value >= 0.0)
            .map(|value| value as u32 as usize)
    };
    match fields
        .filter(|field| !field.is_empty())
        .take(7)
        .map(whole)
        .collect::<Option<Vec<_>>>()
        .as_deref()
    {
        Some(
            &[
                row @ 1..1_000_000,
                column @ 1..1_000_000,
                a @ 0..=1,
                b @ 0..=1,
                c @ 0..=1,
                d @ 0..=1,
            ],
        ) => Ok((
            2 * column - 1,
            2 * row - 1,
            [a, b, c, d].map(|side| side == 1),
        )),
        _ => Err(ReadError::at(
            line,
            format!(
                "expected (row, column) from 1, and a 0 or 1 for each side; found `{}`",
                excerpt(text)
            ),
        )),
    }
}

fn cut<'a>(
    rows: &(impl Iterator<Item = (usize, &'a str)> + Clone),
    sides: [(isize, isize); 4],
) -> Result<Sheet, ReadError> {
    let rooms = || rows.clone().map(|(line, text)| room(line, text));
    let size = rooms().try_fold((0, 0), |(width, height), room| {
        room.map(|(x, y, _)| (width.max(x + 2), height.max(y + 2)))
    });
    let (width, height) = size?;
    Board::check_size(width as u64, height as u64)?;
    let mut alphabet = Alphabet::new();
    let (wall, floor) = (
        alphabet.id_of('#').map_err(ReadError::new)?,
        alphabet.id_of('.').map_err(ReadError::new)?,
    );
    let mut grid = vec![(0, vec![wall; width]); height];
    for (x, y, open) in rooms().flatten() {
        let steps = sides
            .into_iter()
            .zip(open)
            .filter_map(|(step, is_open)| is_open.then_some(step));
        for (dx, dy) in steps.chain([(0, 0)]) {
            grid[y.wrapping_add_signed(dy)].1[x.wrapping_add_signed(dx)] = floor;
        }
    }
    Sheet::new(grid, alphabet)
}
