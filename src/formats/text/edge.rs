//! `A - B 4`: an edge of a graph, or after `link:` a link between two tiles.

use crate::{
    Board, BoardError, Cost, Link,
    formats::{ReadError, input::excerpt},
};

/// Longest first. Each has whether it is one-way, and whether it points back.
const JOINS: [(&str, bool, bool); 15] = [
    ("<-->", false, false),
    ("<->", false, false),
    ("- >", true, false),
    ("-->", true, false),
    ("<--", true, true),
    ("->", true, false),
    ("–>", true, false),
    ("<-", true, true),
    ("--", false, false),
    ("↔", false, false),
    ("→", true, false),
    ("←", true, true),
    ("-", false, false),
    ("–", false, false),
    ("—", false, false),
];

/// An edge as it is written. Its names may be in quotes.
#[derive(Clone, Copy)]
pub(super) struct Edge<'a> {
    pub ends: [&'a str; 2],
    pub cost: Option<&'a str>,
    pub one_way: bool,
    /// It has an arrow, or a dash with a space on both sides, and so is no row of a board.
    pub is_clear: bool,
}

impl<'a> Edge<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let priced = |(rest, cost): (&'a str, &'a str)| {
            let cost =
                Some(cost.trim_matches(['(', ')', '[', ']'])).filter(|cost| is_costlike(cost))?;
            let rest = rest
                .trim_end_matches(|letter: char| letter.is_whitespace() || ":=,".contains(letter));
            Some(Self {
                cost: Some(cost),
                ..Self::joining(rest)?
            })
        };
        let spaced = text
            .trim()
            .rsplit_once(|letter: char| letter.is_whitespace() || ":=".contains(letter));
        // `A - B,3` and `A - B(3)`, but not a tile's `2,1`.
        let tight = text
            .trim()
            .rsplit_once([',', '('])
            .filter(|(rest, _)| rest.ends_with(char::is_alphabetic));
        spaced
            .and_then(priced)
            .or_else(|| tight.and_then(priced))
            .or_else(|| Self::joining(text))
    }

    /// A name may hold a hyphen, so the clearest join is taken, if only one is that clear.
    pub fn joining(text: &'a str) -> Option<Self> {
        let (mut edges, mut is_quoted, mut next) = (Vec::new(), false, 0);
        for (at, letter) in text.char_indices() {
            is_quoted ^= letter == '"';
            let join = JOINS
                .iter()
                .find(|(join, ..)| !is_quoted && at >= next && text[at..].starts_with(join));
            let Some(&(join, one_way, is_reversed)) = join else {
                continue;
            };
            next = at + join.len();
            let (left, right) = (&text[..at], &text[next..]);
            let is_spaced =
                left.ends_with(char::is_whitespace) && right.starts_with(char::is_whitespace);
            let ends = if is_reversed {
                [right, left]
            } else {
                [left, right]
            }
            .map(str::trim);
            let is_clear = is_spaced || one_way || join.starts_with(['<', '↔']);
            edges.push(Self {
                ends,
                cost: None,
                one_way,
                is_clear,
            });
        }
        if edges.iter().any(|edge| edge.is_clear) {
            edges.retain(|edge| edge.is_clear);
        }
        edges
            .pop()
            .filter(|edge| edges.is_empty() && !edge.ends.contains(&""))
    }

    /// `end` finds what a name stands for.
    pub fn link(
        &self,
        line: usize,
        end: impl Fn(&str) -> Result<crate::Pos, ReadError>,
    ) -> Result<Link, ReadError> {
        let cost = self
            .cost
            .map_or(Ok(Cost::from(1)), |cost| read_cost(line, cost))?;
        Ok(Link {
            from: end(self.ends[0])?,
            to: end(self.ends[1])?,
            cost,
            one_way: self.one_way,
        })
    }
}

/// Whether it was meant as a cost, even if it is not one.
pub(super) fn is_costlike(text: &str) -> bool {
    let unsigned = text.trim_start_matches(['-', '+', '−', '.']);
    unsigned.starts_with(|first: char| first.is_ascii_digit()) || unsigned.parse::<f64>().is_ok()
}

pub(super) fn read_cost(line: usize, text: &str) -> Result<Cost, ReadError> {
    text.parse()
        .map_err(|error| ReadError::at(line, format!("`{}`: {error}", excerpt(text))))
}

/// Each link comes with its line.
pub(super) fn set_links(board: &mut Board, links: &[(usize, Link)]) -> Result<(), ReadError> {
    board
        .set_links(links.iter().map(|(_, link)| *link))
        .map_err(|error| match error {
            BoardError::Link { index, .. } => ReadError::at(links[index].0, error),
            BoardError::TwoCosts { first, second, .. } => ReadError::at(
                links[second].0,
                format!("{error}; the first is on line {}", links[first].0),
            ),
            _ => error.into(),
        })
}

pub(super) fn write(link: &Link, end: impl Fn(crate::Pos) -> String) -> String {
    format!(
        "{} {} {} {}",
        end(link.from),
        if link.one_way { "->" } else { "-" },
        end(link.to),
        link.cost.exact()
    )
}
