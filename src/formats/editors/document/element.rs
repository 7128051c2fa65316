//! One element of a parsed file. Its getters give errors that say where in the file the trouble is.

use std::{borrow::Cow, fmt::Display, str::FromStr};

use crate::formats::{ReadError, input::excerpt};

/// An XML element or a JSON object.
///
/// Every look-up scans the element's values or children. To stay linear, do not query a parent once
/// for each child.
#[derive(Default)]
pub(crate) struct Element<'a> {
    /// The XML tag, or the JSON key of the object or of the list that it is in.
    pub name: Cow<'a, str>,
    /// XML attributes, or JSON keys with plain values. A list of plain values repeats its key for
    /// each item.
    pub values: Vec<(Cow<'a, str>, Cow<'a, str>)>,
    pub children: Vec<Element<'a>>,
    /// Large content, such as a layer's tiles, still as the text of the file.
    pub body: &'a str,
    /// Known for XML only.
    pub line: Option<u32>,
}

impl Element<'_> {
    pub fn get(&self, key: &str) -> Option<&str> {
        self.values
            .iter()
            .find(|(name, _)| name == key)
            .map(|(_, value)| &**value)
    }

    /// Each item of a list of plain values.
    pub fn get_all(&self, key: &str) -> impl Iterator<Item = &str> {
        self.values
            .iter()
            .filter(move |(name, _)| name == key)
            .map(|(_, value)| &**value)
    }

    pub fn has(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    /// The value, or an empty string if there is none.
    pub fn text(&self, key: &str) -> &str {
        self.get(key).unwrap_or_default()
    }

    /// The value, made short and safe to print.
    pub fn label(&self, key: &str) -> String {
        excerpt(self.text(key))
    }

    /// Parses a value that may be absent.
    pub fn optional<T: FromStr>(&self, key: &str) -> Result<Option<T>, ReadError> {
        let Some(text) = self.get(key) else {
            return Ok(None);
        };
        match text.trim().parse() {
            Ok(value) => Ok(Some(value)),
            Err(_) => Err(self.error(format!("`{key}` cannot be `{}`", excerpt(text)))),
        }
    }

    /// Parses a value that must be there.
    pub fn required<T: FromStr>(&self, key: &str) -> Result<T, ReadError> {
        self.optional(key)?
            .ok_or_else(|| self.error(format!("`{key}` is missing")))
    }

    /// Parses a measure: a length or a coordinate in pixels, or an angle.
    pub fn measure(&self, key: &str, default: f64) -> Result<f64, ReadError> {
        let measure = self.optional(key)?.unwrap_or(default);
        if is_in_range(measure) {
            Ok(measure)
        } else {
            Err(self.error(format!("`{key}` is out of range")))
        }
    }

    /// The children that have any of these names. XML and JSON often spell a name differently.
    pub fn children_named<'s>(&'s self, names: &'s [&str]) -> impl Iterator<Item = &'s Self> {
        self.children
            .iter()
            .filter(|child| names.contains(&&*child.name))
    }

    /// The first child that has any of these names.
    pub fn child(&self, names: &[&str]) -> Option<&Self> {
        self.children
            .iter()
            .find(|child| names.contains(&&*child.name))
    }

    /// An error that names this element, and its line if that is known.
    pub fn error(&self, cause: impl Display) -> ReadError {
        let message = format!("in {}, {cause}", self.description());
        match self.line {
            Some(line) => ReadError::at(line as usize, message),
            None => ReadError::new(message),
        }
    }

    /// What to call this element in an error, such as "layer `Walls`".
    fn description(&self) -> String {
        let tag = excerpt(&self.name);
        if tag.is_empty() {
            return "the map".to_owned();
        }
        for key in ["name", "__identifier", "identifier", "id"] {
            if !self.text(key).is_empty() {
                return format!("{tag} `{}`", self.label(key));
            }
        }
        tag
    }
}

/// Parses a measure that is one part of a longer value, with the same range as
/// [`Element::measure`].
pub(crate) fn parse_measure(text: &str) -> Option<f64> {
    text.parse().ok().filter(|&number| is_in_range(number))
}

/// Whether a measure is finite, and so small that sums of measures still give exact columns and
/// rows.
fn is_in_range(measure: f64) -> bool {
    measure.abs() <= 1e12
}
