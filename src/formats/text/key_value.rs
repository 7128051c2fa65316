//! Recognising a `key: value` line, however its key is spelled.

use super::field::trim_padding;
use crate::{
    Options,
    formats::{error::ReadError, input::NumberedLine},
};

/// The keys of a map, apart from the search options.
const MAP_KEYS: [&str; 8] = [
    "format",
    "title",
    "from",
    "to",
    "link",
    "your-path",
    "your-steps",
    "preset",
];

const MAX_KEY_LENGTH: usize = 32;

/// A `key: value` line.
pub(super) struct KeyValue<'a> {
    /// In lower case and with hyphens, as the flags spell it.
    pub key: String,
    pub value: &'a str,
}

impl<'a> KeyValue<'a> {
    /// `None` if the line has no colon, or if what is before the colon does not look like a key.
    pub fn parse(text: &'a str) -> Option<Self> {
        // A spreadsheet puts quotes around a line that has a comma in it.
        let text = if text.trim_start().starts_with('"') {
            trim_padding(text)
        } else {
            text
        };
        let (written_key, value) = text.split_once(':')?;
        let written_key = written_key.trim().trim_start_matches('-');
        let is_key_char = |c: char| c.is_ascii_alphabetic() || "-_ ".contains(c);
        if !(1..=MAX_KEY_LENGTH).contains(&written_key.len())
            || !written_key.chars().all(is_key_char)
        {
            return None;
        }
        let pair = Self {
            key: written_key.to_lowercase().replace(['_', ' '], "-"),
            value: value.trim(),
        };
        // `Diagonal cost:` is a key, but `My first maze:` is the start of a title.
        (pair.is_known() || !written_key.contains(' ')).then_some(pair)
    }

    /// The same as [`parse`](Self::parse), but only for our own keys.
    pub fn parse_known(text: &'a str) -> Option<Self> {
        Self::parse(text).filter(Self::is_known)
    }

    pub fn is_known(&self) -> bool {
        let key = self.key.as_str();
        MAP_KEYS.contains(&key) || Options::KEYS.contains(&key)
    }

    /// The error for a key that is not ours.
    pub fn unknown_key_error(&self, line: NumberedLine) -> ReadError {
        let keys = [&MAP_KEYS[..], Options::KEYS].concat().join(", ");
        line.error(format!("`{}` is not a key; the keys are {keys}", self.key))
    }
}

/// Fails if a line that might be a title is more likely a mistyped key. Titles start with a
/// capital.
pub(super) fn refuse_mistyped_key(line: NumberedLine) -> Result<(), ReadError> {
    match KeyValue::parse(line.text) {
        Some(pair) if line.text.starts_with(char::is_lowercase) => {
            Err(pair.unknown_key_error(line))
        }
        _ => Ok(()),
    }
}
