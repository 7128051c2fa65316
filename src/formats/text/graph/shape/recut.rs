//! Repairing cells that one line alone could not have been cut into rightly.
//!
//! In `Fish Shop Park 3` nothing marks where the first name ends. But if another row has a node
//! called `Park`, the rest must be one name. And `A-B 3` may be an edge, or the H of `A-B`.

use std::collections::HashSet;

use super::row::{Row, is_name};
use crate::formats::text::graph::words::is_number;

/// Two names have at most this many words between them.
const MAX_WORDS: usize = 6;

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
    let pairs: Vec<[&str; 2]> = rows.iter().filter_map(hyphenated_pair).collect();
    let names: HashSet<&str> = pairs.iter().flatten().copied().collect();
    let is_edge = |row: &&Row| row.cells.len() > 2 && !is_number(&row.cells[1]);
    if names.len() == pairs.len() * 2 || rows.iter().filter(is_edge).count() >= pairs.len() {
        return;
    }
    for row in rows {
        if let Some(pair) = hyphenated_pair(row).map(|pair| pair.map(String::from)) {
            row.cells.splice(..1, pair);
            row.marker = None;
        }
    }
}

/// The two names in a row such as `A-B: 3`.
fn hyphenated_pair(row: &Row) -> Option<[&str; 2]> {
    let [pair, cost] = &row.cells[..] else {
        return None;
    };
    let (from, to) = pair.split_once('-')?;
    let is_pair =
        !row.is_comment && is_number(cost) && is_name(from) && is_name(to) && !to.contains('-');
    is_pair.then_some([from, to])
}
