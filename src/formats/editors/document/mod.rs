//! Parses XML and JSON into the same kind of tree, so that one reader serves both forms of a Tiled
//! map.
//!
//! The tree knows nothing of what a map must contain. Editors add and rename keys from version to
//! version, and a reader asks only for the keys that it needs.

mod element;
mod json;
mod xml;

pub(super) use element::{Element, parse_measure};
pub(super) use json::parse as parse_json;

use crate::formats::ReadError;

/// Parses XML or JSON, whichever the text is, and returns its root.
pub(super) fn parse(source: &str) -> Result<Element<'_>, ReadError> {
    if source.trim_start().starts_with('<') {
        xml::parse(source)
    } else {
        json::parse(source)
    }
}
