//! What one line of a graph says.

use super::super::{
    edge::{Edge, is_costlike},
    field::{SEPARATORS, is_tile_letter},
    header::{entry, is_known},
    rows::is_decoration,
};
use crate::board::graph::tidy_name;

/// Declares a node, which only one with no edge needs.
pub(super) const NODE_KEY: &str = "node";

const COLUMN_NAMES: [&[&str]; 3] = [
    &["from", "source", "src", "start", "origin", "node1"],
    &["to", "target", "dst", "dest", "destination", "end", "node2"],
    &["cost", "weight", "distance", "dist", "length"],
];

pub(super) enum Line<'a> {
    Comment,
    Key(String, &'a str),
    Estimate(&'a str, &'a str),
    Position(&'a str, &'a str),
    /// An edge, a row of a table, or words.
    Other(&'a str),
}

impl<'a> Line<'a> {
    /// `text` has been through [`unpadded`].
    pub fn parse(text: &'a str) -> Self {
        if is_decoration(text) || text.starts_with('#') || text.starts_with("//") {
            return Self::Comment;
        }
        if let Some((key, value)) = entry(text).filter(|(key, _)| is_known(key) || key == NODE_KEY)
        {
            return Self::Key(key, value);
        }
        let remark = unquoted(text).find(|(at, _)| {
            [" # ", " // "]
                .iter()
                .any(|mark| text[*at..].starts_with(mark))
        });
        let text = remark.map_or(text, |(at, _)| &text[..at]);
        let call = unquoted(text)
            .filter(|(_, letter)| "=:".contains(*letter))
            .last()
            .and_then(|(at, _)| {
                let (call, value) = (&text[..at], &text[at + 1..]);
                let (function, name) = call.trim_end().strip_suffix(')')?.split_once('(')?;
                Some((function.trim().to_lowercase(), name, value.trim()))
            });
        match call {
            Some((function, name, value)) if function == "h" => Self::Estimate(name, value),
            Some((function, name, value)) if function == "at" => Self::Position(name, value),
            _ => Self::Other(text),
        }
    }
}

/// Without the empty cells and the quotes that a spreadsheet puts round a whole line.
pub(super) fn unpadded(text: &str) -> String {
    // The header tells by these two whether a title's last comma is its own.
    if text.starts_with("title:") || text.starts_with("format:") {
        return text.into();
    }
    let text = text.trim().trim_end_matches(SEPARATORS);
    let inner = text
        .strip_prefix('"')
        .and_then(|text| text.strip_suffix('"'));
    inner
        .filter(|inner| !inner.replace("\"\"", "").contains('"'))
        .map_or(text.into(), |it| it.replace("\"\"", "\""))
}

/// The name that some text stands for.
pub(super) fn name(text: &str) -> String {
    let inner = text
        .trim()
        .strip_prefix('"')
        .and_then(|text| text.strip_suffix('"'));
    tidy_name(&inner.map_or(text.into(), |inner| inner.replace("\"\"", "\"")))
}

/// The text that stands for a name on any line.
pub(super) fn quoted(name: &str) -> String {
    let is_plain = |letter: char| {
        letter.is_alphanumeric() || " '._(),&!?".contains(letter) || !letter.is_ascii()
    };
    let is_bare = name
        .chars()
        .all(|letter| is_plain(letter) && !"↔→←–—".contains(letter))
        && !name.starts_with([',', '\''])
        && !name.ends_with(',')
        && !runs_on(name);
    if is_bare {
        name.into()
    } else {
        format!("\"{}\"", name.replace('"', "\"\""))
    }
}

fn unquoted(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut is_quoted = false;
    text.char_indices().filter(move |(_, letter)| {
        is_quoted ^= *letter == '"';
        !is_quoted
    })
}

/// The cells of a row, split by the first kind of separator that gives three, or else two.
pub(super) fn cells(text: &str) -> Vec<&str> {
    let split = |separator: char| {
        let ends = unquoted(text)
            .filter(|(_, letter)| *letter == separator)
            .map(|(at, _)| at)
            .chain([text.len()]);
        let cells = ends.scan(0, |start, end| {
            Some(text[std::mem::replace(start, end + 1)..end].trim())
        });
        cells
            .filter(|cell| separator != ' ' || !cell.is_empty())
            .collect::<Vec<_>>()
    };
    let ways = ['\t', ';', ',', ' '].map(split);
    let with =
        |least: usize, ways: &[Vec<&'_ str>]| ways.iter().position(|cells| cells.len() >= least);
    let way = with(3, &ways[..3])
        .or_else(|| with(2, &ways[..3]))
        .unwrap_or(3);
    ways.into_iter().nth(way).unwrap_or_default()
}

/// Which cells of a table's rows hold the two ends and the cost.
#[derive(Clone)]
pub(super) struct Columns {
    ends: [usize; 2],
    cost: usize,
    pub count: usize,
    /// With no column named as the cost: the headings of those that might be it. The last is taken.
    pub candidates: Vec<String>,
}

impl Columns {
    pub const USUAL: Self = Self {
        ends: [0, 1],
        cost: 2,
        count: 3,
        candidates: Vec::new(),
    };

    /// `None` for an edge or a title, though it may have the words `start` and `end` in it.
    pub fn named_in(heading: &str) -> Option<Self> {
        let words: Vec<_> = cells(heading)
            .into_iter()
            .map(|cell| name(cell).to_lowercase())
            .collect();
        let [from, to, cost] = COLUMN_NAMES.map(|names| {
            words.iter().position(|word| {
                names.contains(&word.split(['(', '[']).next().unwrap_or_default().trim())
            })
        });
        let is_split = heading.contains([',', ';', '\t']) || (words.len() == 3 && cost.is_some());
        let ends = from
            .zip(to)
            .filter(|_| is_split && !words.iter().any(|word| is_costlike(word)))?
            .into();
        let is_spare = |index: &usize| {
            cost.is_none()
                && Some(*index) != from
                && Some(*index) != to
                && !words[*index].is_empty()
        };
        let spare: Vec<_> = (0..words.len()).filter(is_spare).collect();
        let candidates = spare.iter().map(|index| words[*index].clone()).collect();
        Some(Self {
            ends,
            cost: cost.or(spare.last().copied()).unwrap_or(words.len()),
            count: words.len(),
            candidates,
        })
    }

    /// Whether a line under this heading is a row of its table. If none is, the heading was a title.
    pub fn fit(&self, row: &str) -> bool {
        let are_names = |edge: Edge| {
            edge.ends
                .iter()
                .all(|end| end.contains(char::is_alphanumeric))
        };
        self.edge(row)
            .filter(|edge| edge.ends[0] != edge.ends[1])
            .is_some_and(are_names)
    }

    pub fn edge<'a>(&self, row: &'a str) -> Option<Edge<'a>> {
        let mut cells = cells(row);
        // A spreadsheet may have an empty column.
        if cells.len() > self.count {
            cells.retain(|cell| !cell.is_empty());
        }
        let cell = |index: usize| cells.get(index).copied().filter(|cell| !cell.is_empty());
        let cost = cell(self.cost).map(|cost| cost.trim_matches('"'));
        let edge = Edge {
            ends: [cell(self.ends[0])?, cell(self.ends[1])?],
            cost,
            one_way: false,
            is_clear: false,
        };
        (cells.len() <= self.count).then_some(edge)
    }
}

/// Whether a line can only be an edge that is written with a dash or an arrow.
pub(super) fn is_edge(text: &str) -> bool {
    Edge::parse(text).is_some_and(|edge| {
        let are_names = edge
            .ends
            .iter()
            .all(|end| end.contains(|it: char| it.is_alphanumeric() || it > '\u{2600}'));
        are_names && (edge.is_clear || (edge.cost.is_some() && has_words(&edge)))
    })
}

/// Whether a line can only be a row of a table of edges. Three bare numbers are a row of a board.
pub(super) fn is_row(text: &str) -> bool {
    let row = Columns::USUAL
        .edge(text)
        .filter(|row| row.cost.is_some_and(is_costlike));
    row.is_some_and(|row| has_words(&row) && row.ends[0] != row.ends[1])
}

/// Whether a line is more like a row of a board than like any edge.
pub(super) fn is_tiles(text: &str) -> bool {
    let ends = Edge::parse(text).or_else(|| Columns::USUAL.edge(text));
    let is_tile = |letter: char| {
        is_tile_letter(letter) || SEPARATORS.contains(&letter) || "-01".contains(letter)
    };
    text.chars().all(is_tile)
        && !ends.is_some_and(|edge| has_words(&edge) && edge.ends[0] != edge.ends[1])
}

/// Whether a name that has no quotes is the tail of one edge and the start of another, as `A 3, B` is.
pub(super) fn runs_on(name: &str) -> bool {
    let before_comma = name
        .split_once([',', ';'])
        .and_then(|(before, _)| before.rsplit_once(' '));
    !name.starts_with('"') && before_comma.is_some_and(|(_, last)| is_costlike(last))
}

fn has_words(edge: &Edge) -> bool {
    edge.ends
        .iter()
        .all(|end| end.contains(char::is_alphabetic))
}
