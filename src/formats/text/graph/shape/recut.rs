//! Repairing cells that one line alone could not have been cut into rightly.
//!
//! In `Fish Shop Park 3` nothing marks where the first name ends. But if another row has a node
//! called `Park`, the rest must be one name. And `A-B 3` may be an edge, or the H of `A-B`.

use std::collections::HashSet;

use super::{
    columns::Columns,
    row::{Row, is_name},
};
use crate::formats::text::graph::words::is_number;

/// Two names have at most this many words between them.
const MAX_WORDS: usize = 6;

const DASHES: [char; 3] = ['-', '–', '—'];

/// Each pass learns names from the rows that the pass before it repaired.
const PASSES: usize = 3;

/// Does nothing unless at least half of the rows with costs are two plain words and a number.
pub(super) fn join_spaced_names(rows: &mut [Row]) {
    let count = |test: fn(usize) -> bool| {
        rows.iter()
            .filter_map(words_before_number)
            .filter(|&words| test(words))
            .count()
    };
    let long_rows = count(|words| words > 2);
    if long_rows == 0 || count(|words| words == 2) < long_rows {
        return;
    }
    for _ in 0..PASSES {
        let names = known_names(rows);
        for row in rows.iter_mut() {
            repair(row, &names);
        }
    }
}

/// The names in the rows that are two words and a number. Two words that are also side by side in a
/// longer row are one name, with its H.
fn known_names(rows: &[Row]) -> HashSet<String> {
    let mut in_longer_rows = HashSet::new();
    for row in rows {
        if let Some(count @ 3..) = words_before_number(row) {
            in_longer_rows.extend(row.cells[..count].windows(2));
        }
    }
    let pairs = rows
        .iter()
        .filter(|row| words_before_number(row) == Some(2))
        .map(|row| &row.cells[..2]);
    pairs
        .filter(|pair| !in_longer_rows.contains(pair))
        .flatten()
        .cloned()
        .collect()
}

/// The number of words in a row that is some words and then only numbers.
fn words_before_number(row: &Row) -> Option<usize> {
    let words = row.cells.iter().position(|cell| is_number(cell))?;
    let is_plain = row.is_spaced && !row.is_comment && row.marker.is_none();
    (is_plain && words <= MAX_WORDS && row.cells[words..].iter().all(|cell| is_number(cell)))
        .then_some(words)
}

fn repair(row: &mut Row, names: &HashSet<String>) {
    let Some(count @ 2..) = words_before_number(row) else {
        return;
    };
    let words = &row.cells[..count];
    // `Fish Shop 5` is that node's H, and not an edge from Fish to Shop.
    let whole = words.join(" ");
    if names.contains(&whole) {
        row.cells.splice(..count, [whole]);
        return;
    }
    let cuts = (1..count).map(|cut| [words[..cut].join(" "), words[cut..].join(" ")]);
    let known = |pair: &[String; 2]| pair.iter().filter(|name| names.contains(*name)).count();
    let mut cuts: Vec<_> = cuts.filter(|pair| known(pair) > 0).collect();
    if cuts.iter().any(|pair| known(pair) == 2) {
        cuts.retain(|pair| known(pair) == 2);
    }
    if let [only] = &cuts[..] {
        row.cells.splice(..count, only.clone());
    }
}

/// Cuts `A-B` in two, if that makes edges that meet, in a file that has no others.
pub(super) fn split_hyphenated_pairs(rows: &mut [Row]) {
    if !has_edges_as_pairs(rows) {
        return;
    }
    let mut is_first = true;
    for index in 0..rows.len() {
        let Some((column, pair)) = hyphenated_pair(&rows[index]) else {
            continue;
        };
        let pair = pair.map(String::from);
        // The heading needs one more cell too, or it would name the wrong columns.
        let width = rows[index].cells.len();
        if is_first
            && let Some(above) = rows[..index].last_mut()
            && above.as_heading().is_some_and(|names| names.len() == width)
            && !above.is_spaced
            && !above.is_comment
        {
            above
                .cells
                .splice(column..=column, ["from", "to"].map(String::from));
        }
        is_first = false;
        rows[index].cells.splice(column..=column, pair);
        rows[index].marker = None;
    }
}

fn has_edges_as_pairs(rows: &[Row]) -> bool {
    let (paired, others): (Vec<&Row>, Vec<&Row>) =
        rows.iter().partition(|row| hyphenated_pair(row).is_some());
    let pairs = paired.iter().filter_map(|row| hyphenated_pair(row));
    let (starts, ends): (HashSet<&str>, HashSet<&str>) =
        pairs.map(|(_, [from, to])| (from, to)).unzip();
    let is_wide = paired.iter().any(|row| row.cells.len() > 2);
    // `Ash-Vale 8 B` is an edge from one node if the other rows are like `B 3 C`.
    let is_edge = |row: &&&Row| row.cells.len() > 2 && (is_wide || !is_number(&row.cells[1]));
    if starts.union(&ends).count() == paired.len() * 2
        || others.iter().filter(is_edge).count() >= paired.len()
    {
        return false;
    }
    // In a wider table, `E-1` may be the name of an edge whose ends are the numbers after it.
    let names_ends = || Columns::from_heading(&rows.iter().collect::<Vec<_>>()).is_some();
    let may_be_edge_names = starts.is_disjoint(&ends) && ends.iter().all(|end| is_number(end));
    !is_wide || !(may_be_edge_names || names_ends())
}

/// The column and the two names in a row such as `A-B: 3`. The row's own number may come first.
fn hyphenated_pair(row: &Row) -> Option<(usize, [&str; 2])> {
    let column = usize::from(is_number(row.cells.first()?));
    let [pair, cost, ..] = &row.cells[column..] else {
        return None;
    };
    let (from, to) = pair.split_once(DASHES)?;
    if to.starts_with('>') {
        return None;
    }
    let is_pair =
        !row.is_comment && is_number(cost) && is_name(from) && is_name(to) && !to.contains(DASHES);
    (is_pair && !is_number(pair)).then_some((column, [from.trim(), to.trim()]))
}
