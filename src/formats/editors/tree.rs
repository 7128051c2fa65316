//! One lenient tree for XML and JSON, so that both forms of a Tiled map go through the same code.

use std::{borrow::Cow, fmt::Display, str::FromStr};

use super::{json, xml};
use crate::formats::{ReadError, input::excerpt};

/// Deeper than any editor nests its groups.
const MOST_DEPTH: usize = 64;
/// Bounds a tree's memory. Tile data is not part of the tree, so real maps stay far below this.
const MOST_PARTS: usize = 2_000_000;
/// A layer costs far more than its few parts once it is read, so layers are counted apart.
const MOST_LAYERS: usize = 10_000;
pub(super) const TOO_MANY_PARTS: &str =
    "the file has too many layers, objects and properties to read";

/// An XML element or a JSON object.
#[derive(Default)]
pub(super) struct Node<'a> {
    /// The tag, or the key that it (or its list) stands under.
    pub name: Cow<'a, str>,
    /// Attributes, or keys with plain values. A list of plain values repeats its key.
    pub values: Vec<(Cow<'a, str>, Cow<'a, str>)>,
    pub children: Vec<Node<'a>>,
    /// Bulky content, left as it is in the file.
    pub body: &'a str,
    /// Known for XML only.
    pub line: Option<u32>,
}

impl<'a> Node<'a> {
    pub fn parse(source: &'a str) -> Result<Self, ReadError> {
        if source.trim_start().starts_with('<') {
            xml::parse(source)
        } else {
            json::parse(source)
        }
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.values
            .iter()
            .find(|(name, _)| name == key)
            .map(|(_, value)| &**value)
    }

    /// Each item of a list of plain values.
    pub fn texts(&self, key: &str) -> impl Iterator<Item = &str> {
        self.values
            .iter()
            .filter(move |(name, _)| name == key)
            .map(|(_, value)| &**value)
    }

    pub fn has(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    /// Empty if it is absent.
    pub fn text(&self, key: &str) -> &str {
        self.get(key).unwrap_or_default()
    }

    /// A name that is safe to show.
    pub fn label(&self, key: &str) -> String {
        excerpt(self.text(key))
    }

    pub fn optional<T: FromStr>(&self, key: &str) -> Result<Option<T>, ReadError> {
        let fault = |text| self.fault(format!("`{key}` cannot be `{}`", excerpt(text)));
        self.get(key)
            .map(|text| text.trim().parse().map_err(|_| fault(text)))
            .transpose()
    }

    pub fn required<T: FromStr>(&self, key: &str) -> Result<T, ReadError> {
        self.optional(key)?
            .ok_or_else(|| self.fault(format!("`{key}` is missing")))
    }

    /// A length or a coordinate in pixels, or an angle.
    pub fn measure(&self, key: &str, absent: f64) -> Result<f64, ReadError> {
        let measure = self.optional(key)?.unwrap_or(absent);
        if is_measure(measure) {
            Ok(measure)
        } else {
            Err(self.fault(format!("`{key}` is out of range")))
        }
    }

    pub fn all<'s>(&'s self, names: &'s [&str]) -> impl DoubleEndedIterator<Item = &'s Self> {
        self.children
            .iter()
            .filter(|child| names.contains(&&*child.name))
    }

    pub fn child(&self, names: &[&str]) -> Option<&Self> {
        self.children
            .iter()
            .find(|child| names.contains(&&*child.name))
    }

    pub fn fault(&self, cause: impl Display) -> ReadError {
        let called = ["name", "__identifier", "identifier", "id"]
            .into_iter()
            .find(|key| !self.text(key).is_empty());
        let place = match (excerpt(&self.name), called) {
            (name, _) if name.is_empty() => "the map".to_owned(),
            (name, Some(key)) => format!("{name} `{}`", self.label(key)),
            (name, None) => name,
        };
        let cause = format!("in {place}, {cause}");
        match self.line {
            Some(line) => ReadError::at(line as usize, cause),
            None => ReadError::new(cause),
        }
    }
}

/// Finite, and small enough that sums of them stay exact as tile numbers.
pub(super) fn is_measure(number: f64) -> bool {
    number.abs() <= 1e12
}

/// Tilesets, templates, classes and groups hand things on many times over, so a small file could fill memory.
#[derive(Default)]
pub(super) struct Copies(usize);

impl Copies {
    const MOST: usize = 1 << 22;

    pub fn spend(&mut self, count: usize) -> Result<(), ReadError> {
        self.0 = self.0.saturating_add(count);
        if self.0 > Self::MOST {
            Err(ReadError::new(TOO_MANY_PARTS))
        } else {
            Ok(())
        }
    }

    /// A list that is kept, with whatever holds it.
    pub fn spend_list<T>(&mut self, list: &[T]) -> Result<(), ReadError> {
        self.spend(16 + list.len())
    }
}

/// Counts what goes into a tree.
#[derive(Default)]
pub(super) struct Allowance {
    parts: usize,
    layers: usize,
}

impl Allowance {
    pub fn value(&mut self) -> Result<(), &'static str> {
        self.parts += 1;
        if self.parts > MOST_PARTS {
            Err(TOO_MANY_PARTS)
        } else {
            Ok(())
        }
    }

    pub fn layer(&mut self) -> Result<(), &'static str> {
        self.layers += 1;
        if self.layers > MOST_LAYERS {
            Err(TOO_MANY_PARTS)
        } else {
            Ok(())
        }
    }

    pub fn node(&mut self, depth: usize) -> Result<(), &'static str> {
        self.parts += 1;
        if depth > MOST_DEPTH {
            Err("the file is nested too deeply to be a map")
        } else {
            self.value()
        }
    }
}
