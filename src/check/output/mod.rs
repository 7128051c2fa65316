//! Finds the path, and the steps, in what a program printed.
//!
//! Students print paths in every style: on one line or many, with any punctuation, after debug
//! lines and before a line such as `cost: 7`. So only the numbers or node names are used. Lines that
//! look alike make a *block*, and the answer is the last block that holds a whole path. If none
//! does, the answer is the best guess at the wrong path that was meant.

mod line;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use self::line::{OutputLine, split_tokens};
use super::{
    notation::{BoardNotation, PrintedPos},
    trial::Trial,
};
use crate::Board;

/// Only this many lines at the end of the output are read for the answer.
const MAX_LINES: usize = 2000;
/// Only this many steps are kept. A search that takes more is going round in circles.
const MAX_STEPS: usize = 5000;

/// What the program's output says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum PrintedAnswer {
    /// A path of at least one place, which may be wrong.
    Path(Vec<PrintedPos>),
    NoPath,
    /// No whole path, and words or nothing at the end. That may be "no path" in any language. If
    /// there is a path, these places are the best guess at what was meant, and may be none.
    Unclear(Vec<PrintedPos>),
    Unreadable,
}

/// Neighbouring lines that have the same words, or none.
struct Block<'a> {
    /// The values of each line, from the top.
    lines: Vec<Vec<i64>>,
    words: BTreeSet<&'a str>,
}

/// The blocks since the last line that says "no path", and what came after the last of them.
#[derive(Default)]
struct ParsedOutput<'a> {
    blocks: Vec<Block<'a>>,
    /// Lists that are labelled as something other than the path.
    other_lists: Vec<Vec<i64>>,
    says_no_path: bool,
    ends_in_denial: bool,
    ends_in_words: bool,
}

impl<'a> ParsedOutput<'a> {
    fn read(output: &'a str, board: &Board) -> Self {
        let from_the_end = output
            .lines()
            .rev()
            .filter(|text| read_step(text, board).is_none());
        let texts: Vec<&str> = from_the_end.take(MAX_LINES).collect();
        let mut found = Self::default();
        let values_per_place = BoardNotation::of(board).values_per_place;
        let mut is_in_block = false;
        let mut is_in_other_list = false;
        for text in texts.into_iter().rev() {
            let line = OutputLine::parse(text, board);
            if line.says_no_path {
                found = Self {
                    says_no_path: true,
                    ..Self::default()
                };
            }
            if !line.words.is_empty() {
                // `Expanded: 12` is complete, but `Expanded:` and `Expanded: [(0, 0),` are not.
                let is_unfinished = !text.contains(|letter: char| letter.is_ascii_digit())
                    || text.trim_end().ends_with(',');
                is_in_other_list = line.ends_in_other_list
                    && text.contains(':')
                    && is_unfinished
                    && !text.trim_end().ends_with(']');
            } else if is_in_other_list && !line.is_denial {
                is_in_other_list = !text.trim().is_empty();
                if let Some(list) = found.other_lists.last_mut() {
                    list.extend(line.values);
                }
                continue;
            }
            found.other_lists.push(line.other_values);
            found.ends_in_denial |= line.is_denial;

            if line.values.is_empty() {
                // A line of punctuation may be inside a path, but a line of words ends it.
                if !line.words.is_empty() {
                    is_in_block = false;
                    found.ends_in_words = true;
                }
                continue;
            }
            // Words with one place among them are more likely a pair of measurements.
            if line.words.is_empty() || line.values.len() > values_per_place || is_in_block {
                found.ends_in_denial = found.says_no_path;
                found.ends_in_words = false;
            }
            match found.blocks.last_mut() {
                Some(block)
                    if is_in_block && (line.words.is_empty() || line.words == block.words) =>
                {
                    block.lines.push(line.values);
                }
                _ => found.blocks.push(Block {
                    lines: vec![line.values],
                    words: line.words,
                }),
            }
            is_in_block = true;
        }
        found
    }
}

/// Reads the last thing printed that could be an answer.
pub(super) fn read_answer(output: &str, trial: &Trial) -> PrintedAnswer {
    let board = &trial.map.board;
    let notation = BoardNotation::of(board);
    let found = ParsedOutput::read(output, board);

    let mut whole_path = found
        .blocks
        .iter()
        .rev()
        .find_map(|block| block.whole_path(trial));
    if whole_path.is_none() && found.blocks.is_empty() && !found.ends_in_denial {
        // The label may have misled, as in `Path visited: …`.
        let mut lists = found
            .other_lists
            .iter()
            .rev()
            .filter_map(|list| notation.places(list));
        whole_path = lists.find(|path| is_whole_path(path, trial));
    }
    if let Some(path) = whole_path {
        return PrintedAnswer::Path(path);
    }
    if found.ends_in_denial {
        return PrintedAnswer::NoPath;
    }

    let Some(last_block) = found.blocks.last() else {
        return PrintedAnswer::Unclear(Vec::new());
    };
    if let Some(path) = last_block
        .readings(notation)
        .find(|path| has_both_ends(path, trial))
    {
        return PrintedAnswer::Path(path);
    }
    // A single place is more likely a pair of measurements than a path.
    let guesses: Vec<_> = found
        .blocks
        .iter()
        .filter_map(|block| block.wrong_path(notation))
        .collect();
    match guesses
        .iter()
        .rfind(|path| path.len() > 1)
        .or(guesses.last())
    {
        Some(path) if found.ends_in_words => PrintedAnswer::Unclear(path.clone()),
        Some(path) => PrintedAnswer::Path(path.clone()),
        None if found.ends_in_words => PrintedAnswer::Unclear(Vec::new()),
        None => PrintedAnswer::Unreadable,
    }
}

impl Block<'_> {
    fn whole_path(&self, trial: &Trial) -> Option<Vec<PrintedPos>> {
        let notation = BoardNotation::of(&trial.map.board);
        let as_a_whole = self.wrong_path(notation);
        // A part of a wrong path must not pass for a path without its start.
        let is_only_part = |path: &[PrintedPos]| {
            !has_both_ends(path, trial)
                && as_a_whole
                    .as_ref()
                    .is_some_and(|all| all.len() > path.len())
        };
        self.readings(notation)
            .find(|path| is_whole_path(path, trial) && !is_only_part(path))
    }

    /// The lists of places that this block may hold, the likeliest first: its last lines, from all
    /// of them to one; each line by itself; and all but its last lines.
    fn readings(&self, notation: &BoardNotation) -> impl Iterator<Item = Vec<PrintedPos>> {
        let count = self.lines.len();
        let endings = (0..count).map(move |first| first..count);
        let single_lines = (0..count - 1).rev().map(|index| index..index + 1);
        let beginnings = (2..count).rev().map(|end| 0..end);
        endings
            .chain(single_lines)
            .chain(beginnings)
            .flat_map(move |range| {
                let values = self.lines[range].concat();
                match notation.places(&values) {
                    Some(path) => vec![path],
                    // A cost may stand after the path or before it, as in `([(0, 0), (1, 0)], 1)`.
                    None => [&values[..values.len() - 1], &values[1..]]
                        .into_iter()
                        .filter_map(|rest| notation.places(rest))
                        .collect(),
                }
            })
    }

    /// The path that was meant, if this block holds a wrong one.
    fn wrong_path(&self, notation: &BoardNotation) -> Option<Vec<PrintedPos>> {
        let last_line = self.lines.last()?;
        // A wrong path that fills a line is complete, so earlier lines are not part of it.
        if last_line.len() > notation.values_per_place
            && let Some(path) = notation.places(last_line)
        {
            return Some(path);
        }
        notation.places(&self.lines.concat())
    }
}

/// The cat and the bone, in each way that a search may write them.
fn ends_as_written(trial: &Trial) -> [[PrintedPos; 2]; 2] {
    let ends = [trial.cat.into(), trial.bone.into()];
    [ends, ends.map(PrintedPos::transposed)]
}

fn has_both_ends(path: &[PrintedPos], trial: &Trial) -> bool {
    let [first, .., last] = *path else {
        return false;
    };
    ends_as_written(trial)
        .iter()
        .any(|&ends| ends == [first, last] || ends == [last, first])
}

/// Whether this leads step by step between the cat and the bone, under some convention.
fn is_whole_path(path: &[PrintedPos], trial: &Trial) -> bool {
    let board = &trial.map.board;
    let are_neighbours = |a: PrintedPos, b: PrintedPos| match (a.on(board), b.on(board)) {
        (Some(a), Some(b)) if board.is_graph() => board.links().iter().any(|edge| edge.joins(a, b)),
        _ => !board.is_graph() && (a.x - b.x).abs().max((a.y - b.y).abs()) == 1,
    };
    let (Some(&first), Some(&last)) = (path.first(), path.last()) else {
        return false;
    };
    let leads_between = |[cat, bone]: [PrintedPos; 2]| {
        let is_at_cat =
            |place| place == cat || (are_neighbours(cat, place) && !path.contains(&cat));
        (last == bone && is_at_cat(first)) || (first == bone && is_at_cat(last))
    };
    ends_as_written(trial).into_iter().any(leads_between)
        && path.windows(2).all(|step| are_neighbours(step[0], step[1]))
        && path
            .iter()
            .enumerate()
            .all(|(index, place)| !path[..index].contains(place))
}

/// The places of the `expand` lines, in order.
pub(super) fn read_steps(output: &str, board: &Board) -> Vec<PrintedPos> {
    output
        .lines()
        .filter_map(|text| read_step(text, board))
        .take(MAX_STEPS)
        .collect()
}

/// Reads `expand X Y` or `expand NAME`, with any punctuation and anything after it.
fn read_step(text: &str, board: &Board) -> Option<PrintedPos> {
    let notation = BoardNotation::of(board);
    let mut tokens = split_tokens(text);
    if !tokens.next()?.1.eq_ignore_ascii_case("expand") {
        return None;
    }
    let values: Vec<i64> = tokens
        .filter_map(|(before, token)| (notation.read_value)(board, token, before))
        .take(notation.values_per_place)
        .collect();
    notation.places(&values)?.first().copied()
}
