//! Mazes drawn with `+--+`, `|_|` or box characters, made into a tile for each room and for each wall.

use super::layout::Cut;
use crate::formats::sheet::{BLANK, Id, Rows, common_divisor};

/// Letters from one wall to the next.
const WIDEST_ROOM: usize = 6;

const FLAT: &str = "-=_─━═╌╴╶";
const UPRIGHT: &str = "|│┃║";
const REACHING_DOWN: &str = "│┃║┌┐├┤┬┼╔╗╠╣╦╬╭╮┏┓┣┫┳╋╷╻";

fn is_post(letter: char) -> bool {
    matches!(letter, '|' | '+' | '─'..='╿') && !FLAT.contains(letter)
}

pub(super) fn square_up(grid: &mut Rows, cut: &mut Cut) -> Result<(), String> {
    let letters: Vec<char> = cut
        .alphabet
        .texts()
        .iter()
        .map(|text| text.parse().unwrap_or('?'))
        .collect();
    let has = |wanted: &str| letters.iter().any(|&letter| wanted.contains(letter));
    if !has(FLAT) || !has(UPRIGHT) || has("#█") {
        return Ok(());
    }
    let letter = |id: Id| letters[usize::from(id)];
    let posts = grid
        .iter()
        .flat_map(|(_, row)| (0..row.len()).filter(|&x| is_post(letter(row[x]))));
    let across = common_divisor(posts.chain([grid[0].1.len() - 1]));
    // Anything wider is a hall, in which it matters where things stand.
    if !(2..=WIDEST_ROOM).contains(&across) || across + 1 == grid[0].1.len() {
        return Ok(());
    }
    let is_corner = |&id: &Id| id != BLANK && !UPRIGHT.contains(letter(id));
    let is_ruled = |row: &[Id]| {
        row.iter().step_by(across).any(is_corner) || row.iter().any(|&id| FLAT.contains(letter(id)))
    };
    let down = common_divisor(
        (0..grid.len())
            .filter(|&y| is_ruled(&grid[y].1))
            .chain([grid.len() - 1]),
    );
    // Without corners, a line of open doorways is blank.
    let down = if across == 2 && down.is_multiple_of(2) {
        2
    } else {
        down
    };
    if down > WIDEST_ROOM / 2 {
        return Ok(());
    }
    let before = (grid[0].1.len(), grid.len());
    let (corner, upright) = if has(REACHING_DOWN) {
        ('┼', '│')
    } else {
        ('+', '|')
    };
    let (corner, upright) = (cut.alphabet.id_of(corner)?, cut.alphabet.id_of(upright)?);
    // A mark in a room outweighs the line under it.
    let strongest = |ids: &mut dyn Iterator<Item = Id>| {
        ids.max_by_key(|&id| {
            (
                id != BLANK,
                letters
                    .get(usize::from(id))
                    .is_some_and(|&letter| !FLAT.contains(letter)),
            )
        })
        .unwrap_or(BLANK)
    };
    let mut squared = Rows::new();
    for (y, (line, row)) in grid.iter().enumerate() {
        let mut tiles = narrow(row, across, |room| strongest(&mut room.iter().copied()));
        if down == 1 && has("_") {
            // An underscore is the floor of the room whose row it is in.
            let mut under = narrow(row, across, |room| {
                room.iter()
                    .copied()
                    .find(|&id| letter(id) == '_')
                    .unwrap_or(BLANK)
            });
            under.iter_mut().step_by(2).for_each(|post| *post = corner);
            tiles
                .iter_mut()
                .filter(|id| letter(**id) == '_')
                .for_each(|id| *id = BLANK);
            squared.extend(
                (!squared.is_empty())
                    .then_some((*line, tiles))
                    .into_iter()
                    .chain([(*line, under)]),
            );
        } else if down == 1 && has(REACHING_DOWN) {
            // Every line is a row of corners, and the rooms lie between the lines.
            let under = tiles
                .iter()
                .map(|&id| {
                    if REACHING_DOWN.contains(letter(id)) {
                        upright
                    } else {
                        BLANK
                    }
                })
                .collect();
            tiles
                .iter_mut()
                .step_by(2)
                .filter(|post| **post == BLANK)
                .for_each(|post| *post = corner);
            squared.extend(
                [(*line, tiles)]
                    .into_iter()
                    .chain((y + 1 < grid.len()).then_some((*line, under))),
            );
        } else {
            let corners = tiles
                .iter_mut()
                .step_by(2)
                .filter(|id| " .oO*".contains(letter(**id)));
            corners
                .filter(|_| down > 1 && y % down == 0)
                .for_each(|post| *post = corner);
            squared.push((*line, tiles));
        }
    }
    if down > 2 {
        let merge = |room: &[(usize, Vec<Id>)]| {
            (
                room[0].0,
                (0..room[0].1.len())
                    .map(|x| strongest(&mut room.iter().map(|(_, row)| row[x])))
                    .collect(),
            )
        };
        squared = narrow(&squared, down, merge);
    }
    *grid = squared;
    let (width, height) = (grid[0].1.len(), grid.len());
    if (width, height) != before {
        cut.note_dropped(format!(
            "each room and each wall of the drawing is a tile, which makes the board {width}×{height}"
        ));
    }
    Ok(())
}

/// Keeps every `pitch`th item, and merges those between.
fn narrow<T: Clone>(items: &[T], pitch: usize, merge: impl Fn(&[T]) -> T) -> Vec<T> {
    let post_and_room = |part: &[T]| {
        [part[0].clone()]
            .into_iter()
            .chain((part.len() > 1).then(|| merge(&part[1..])))
    };
    items.chunks(pitch).flat_map(post_and_room).collect()
}
