//! Reading and writing `A - B 4`, which is an edge of a graph or, after `link:`, a link between two
//! tiles.
//!
//! People write the dash or the arrow in many ways, and a name may itself hold a hyphen or a
//! number.

use super::notes::ReadNotes;
use crate::{
    Board, BoardError, Cost, Link, Pos,
    formats::{error::ReadError, input::NumberedLine},
};

/// A cost is rounded to this many decimals.
const COST_DECIMALS: usize = 6;

/// Which way a dash or an arrow points.
#[derive(Clone, Copy, PartialEq)]
enum Connector {
    /// A plain dash, which may also be a hyphen in a name or the floor of a board.
    Dash,
    BothWays,
    Right,
    Left,
}

/// The longest come first, so that `-->` is not read as `--`.
const CONNECTORS: [(&str, Connector); 15] = [
    ("<-->", Connector::BothWays),
    ("<->", Connector::BothWays),
    ("- >", Connector::Right),
    ("-->", Connector::Right),
    ("<--", Connector::Left),
    ("->", Connector::Right),
    ("–>", Connector::Right),
    ("<-", Connector::Left),
    ("--", Connector::Dash),
    ("↔", Connector::BothWays),
    ("→", Connector::Right),
    ("←", Connector::Left),
    ("-", Connector::Dash),
    ("–", Connector::Dash),
    ("—", Connector::Dash),
];

/// An edge as it is written. Its names may be in quotes, and its cost may not be a valid one.
#[derive(Clone, Copy)]
pub(super) struct WrittenEdge<'a> {
    pub from: &'a str,
    pub to: &'a str,
    pub cost: Option<&'a str>,
    pub one_way: bool,
    /// It has an arrow, or a dash with a space on both sides, so it is clearly meant as an edge.
    pub is_clear: bool,
}

impl<'a> WrittenEdge<'a> {
    /// Reads an edge, with or without a cost at its end.
    pub fn parse(text: &'a str) -> Option<Self> {
        let trimmed = text.trim();
        // `A - B 3`, `A - B: 3` and `A - B = 3`.
        if let Some((rest, cost)) =
            trimmed.rsplit_once(|c: char| c.is_whitespace() || ":=".contains(c))
            && let Some(edge) = Self::parse_with_cost(rest, cost)
        {
            return Some(edge);
        }
        // `A - B,3` and `A - B(3)`, but not a tile's `2,1`.
        if let Some((rest, cost)) = trimmed.rsplit_once([',', '('])
            && rest.ends_with(char::is_alphabetic)
            && let Some(edge) = Self::parse_with_cost(rest, cost)
        {
            return Some(edge);
        }
        Self::parse_without_cost(text)
    }

    fn parse_with_cost(text: &'a str, cost: &'a str) -> Option<Self> {
        let cost = cost.trim_matches(['(', ')', '[', ']']);
        if !looks_like_cost(cost) {
            return None;
        }
        let text = text.trim_end_matches(|c: char| c.is_whitespace() || ":=,".contains(c));
        let mut edge = Self::parse_without_cost(text)?;
        edge.cost = Some(cost);
        Some(edge)
    }

    /// Reads two names and what joins them. A name may hold a hyphen, so a clear connector is
    /// preferred. If that still leaves a choice, the text is not one edge.
    pub fn parse_without_cost(text: &'a str) -> Option<Self> {
        let mut readings = Self::all_readings(text);
        if readings.iter().any(|edge| edge.is_clear) {
            readings.retain(|edge| edge.is_clear);
        }
        match readings[..] {
            [edge] if !edge.from.is_empty() && !edge.to.is_empty() => Some(edge),
            _ => None,
        }
    }

    /// One edge for each connector that is outside quotes.
    fn all_readings(text: &'a str) -> Vec<Self> {
        let mut readings = Vec::new();
        let mut connector_end = 0;
        for (index, _) in chars_outside_quotes(text) {
            if index < connector_end {
                continue;
            }
            let rest = &text[index..];
            if let Some(&(spelling, connector)) = CONNECTORS
                .iter()
                .find(|(spelling, _)| rest.starts_with(spelling))
            {
                connector_end = index + spelling.len();
                readings.push(Self::between(
                    &text[..index],
                    connector,
                    &text[connector_end..],
                ));
            }
        }
        readings
    }

    fn between(left: &'a str, connector: Connector, right: &'a str) -> Self {
        let is_spaced =
            left.ends_with(char::is_whitespace) && right.starts_with(char::is_whitespace);
        let mut edge = Self {
            from: left.trim(),
            to: right.trim(),
            cost: None,
            one_way: matches!(connector, Connector::Left | Connector::Right),
            is_clear: is_spaced || connector != Connector::Dash,
        };
        if connector == Connector::Left {
            std::mem::swap(&mut edge.from, &mut edge.to);
        }
        edge
    }

    pub fn ends(&self) -> [&'a str; 2] {
        [self.from, self.to]
    }

    /// Makes the link that this edge, written on `line`, stands for. `locate` finds the place that
    /// a name means.
    pub fn to_link(
        self,
        line: NumberedLine,
        locate: impl Fn(NumberedLine) -> Result<Pos, ReadError>,
    ) -> Result<Link, ReadError> {
        let cost = match self.cost {
            Some(cost) => parse_cost(line.with_text(cost))?,
            None => Cost::from(1),
        };
        Ok(Link {
            from: locate(line.with_text(self.from))?,
            to: locate(line.with_text(self.to))?,
            cost,
            one_way: self.one_way,
        })
    }
}

/// The characters that are not inside double quotes, each with its byte index.
pub(super) fn chars_outside_quotes(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut in_quotes = false;
    text.char_indices().filter(move |&(_, c)| {
        if c == '"' {
            in_quotes = !in_quotes;
        }
        !in_quotes
    })
}

/// Whether the text was meant as a cost, even if it is not a valid one, such as `-3` or `3km`.
pub(super) fn looks_like_cost(text: &str) -> bool {
    let unsigned = text.trim_start_matches(['-', '+', '−', '.']);
    unsigned.starts_with(|first: char| first.is_ascii_digit()) || unsigned.parse::<f64>().is_ok()
}

pub(super) fn parse_cost(written: NumberedLine) -> Result<Cost, ReadError> {
    written
        .text
        .parse()
        .map_err(|error| written.quoting_error(error))
}

/// Tells the user if any of these costs has more decimals than are kept.
pub(super) fn note_rounding<'a>(
    mut costs: impl Iterator<Item = NumberedLine<'a>>,
    notes: &mut ReadNotes,
) {
    let is_rounded = |cost: &NumberedLine| {
        let decimals = cost.text.split(['.', ',']).nth(1).unwrap_or_default();
        decimals.trim_end_matches('0').len() > COST_DECIMALS
    };
    if let Some(cost) = costs.find(is_rounded) {
        notes.add_loss(format!(
            "costs are rounded to six decimals, as on line {}",
            cost.number
        ));
    }
}

/// Gives a board its links. Each comes with its line number, so that an error can point to it.
pub(super) fn set_links(board: &mut Board, links: &[(usize, Link)]) -> Result<(), ReadError> {
    let line_of = |index: usize| {
        let (line, _) = links[index];
        line
    };
    board
        .set_links(links.iter().map(|(_, link)| *link))
        .map_err(|error| match error {
            BoardError::Link { index, .. } => ReadError::at(line_of(index), error),
            BoardError::TwoCosts { first, second, .. } => ReadError::at(
                line_of(second),
                format!("{error}; the first is on line {}", line_of(first)),
            ),
            _ => error.into(),
        })
}

/// Writes a link, with `name_of` to write each of its ends.
pub(super) fn write(link: &Link, name_of: impl Fn(Pos) -> String) -> String {
    let from = name_of(link.from);
    let to = name_of(link.to);
    let connector = if link.one_way { "->" } else { "-" };
    format!("{from} {connector} {to} {}", link.cost.exact())
}
