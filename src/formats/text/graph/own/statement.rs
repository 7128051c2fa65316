//! Working out what kind of thing one line of a graph's file says.

use super::name::strip_double_quotes;
use crate::formats::text::{
    edge::chars_outside_quotes, field::SEPARATORS, find_rows::is_decoration, key_value::KeyValue,
};

/// The key that declares a node. Only a node with no edge needs it.
pub const NODE_KEY: &str = "node";

/// Two names of the greatest length fit in this.
const MAX_LINE_BYTES: usize = 2000;

/// One line of a graph's file.
pub(in crate::formats::text::graph) enum GraphStatement<'a> {
    Comment,
    Key(KeyValue<'a>),
    /// `h(A) = 2`
    Estimate {
        node: &'a str,
        value: &'a str,
    },
    /// `at(A) = 0,1`
    Position {
        node: &'a str,
        value: &'a str,
    },
    /// An edge, a row of a table, or words. A comment at its end has been removed.
    Other(&'a str),
}

impl<'a> GraphStatement<'a> {
    /// Reads a line that has been through [`remove_padding`].
    pub fn parse(text: &'a str) -> Self {
        if is_decoration(text) || text.starts_with('#') || text.starts_with("//") {
            return Self::Comment;
        }
        if let Some(pair) = KeyValue::parse(text)
            && (pair.is_known() || pair.key == NODE_KEY)
        {
            return Self::Key(pair);
        }
        let text = without_comment(text);
        Self::parse_assignment(text).unwrap_or(Self::Other(text))
    }

    /// Reads `function(node) = value`.
    fn parse_assignment(text: &'a str) -> Option<Self> {
        let (equals, _) = chars_outside_quotes(text)
            .filter(|(_, c)| "=:".contains(*c))
            .last()?;
        let value = text[equals + 1..].trim();
        let (function, node) = text[..equals]
            .trim_end()
            .strip_suffix(')')?
            .split_once('(')?;
        match function.trim().to_lowercase().as_str() {
            "h" => Some(Self::Estimate { node, value }),
            "at" => Some(Self::Position { node, value }),
            _ => None,
        }
    }
}

pub fn without_comment(text: &str) -> &str {
    for (index, _) in chars_outside_quotes(text) {
        let (before, rest) = text.split_at(index);
        if rest.starts_with(" # ") || rest.starts_with(" // ") {
            return before;
        }
    }
    text
}

/// Removes the empty cells that a spreadsheet adds to a line, and the quotes that it puts around
/// one.
pub fn remove_padding(text: &str) -> String {
    // The header needs these two as they are, to tell whether a title's last comma is padding.
    if text.starts_with("title:") || text.starts_with("format:") {
        return text.into();
    }
    let text = text.trim().trim_end_matches(SEPARATORS);
    match strip_double_quotes(text) {
        // `"A" - "B"` also starts and ends with a quote, but its inner quotes are not doubled.
        Some(inner) if !inner.replace("\"\"", "").contains('"') => inner.replace("\"\"", "\""),
        _ => text.into(),
    }
}

pub fn is_too_long(line: &str) -> bool {
    let may_be_long = ["title:", "your-path:", "your-steps:"];
    line.len() > MAX_LINE_BYTES && !may_be_long.iter().any(|key| line.starts_with(key))
}
