//! Parses JSON into a tree of elements.
//!
//! `serde_json::Value` would parse every tile of every level, with no limit on memory. This visitor
//! counts what it keeps, leaves large values as text, and skips what no reader needs.
//!
//! Lists are flattened, to match XML: `"layers": [{..}, {..}]` becomes two children that are both
//! named `layers`.

use std::{borrow::Cow, fmt};

use serde::de::{DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::{error::Category, value::RawValue};

use super::element::Element;
use crate::formats::{ReadError, editors::limits::ParseBudget};

/// The values of these keys are large. Each is kept as text in a child's `body`, and parsed only if
/// it is needed.
const UNPARSED_KEYS: [&str; 6] = [
    "data",
    "layerInstances",
    "intGridCsv",
    "intGrid",
    "gridTiles",
    "autoLayerTiles",
];

/// The values of these keys are large, and have nothing to do with walls.
const SKIPPED_KEYS: [&str; 6] = [
    "autoRuleGroups",
    "realEditorValues",
    "fieldDefs",
    "wangsets",
    "animation",
    "toc",
];

/// A list repeats its key for every item, so a longer key could fill memory. It is skipped.
const MAX_KEY_BYTES: usize = 64;

/// DOS editors end a file with this character.
const CTRL_Z: char = '\x1a';

/// Returns the root object. If the text is a list, its objects become the children of an unnamed
/// element.
pub(crate) fn parse(source: &str) -> Result<Element<'_>, ReadError> {
    let mut top = Element::default();
    let mut reader = serde_json::Deserializer::from_str(source.trim_end_matches(CTRL_Z));
    let visitor = JsonVisitor {
        parent: &mut top,
        key: "".into(),
        depth: 0,
        budget: &mut ParseBudget::default(),
    };
    visitor
        .deserialize(&mut reader)
        .and_then(|()| reader.end())
        .map_err(|error| to_read_error(&error))?;
    if source.trim_start().starts_with('{') {
        Ok(top.children.pop().unwrap_or_default())
    } else {
        Ok(top)
    }
}

fn to_read_error(error: &serde_json::Error) -> ReadError {
    // serde ends its message with the position, which `ReadError` prints in its own way.
    let message = error.to_string();
    let cause = match message.rsplit_once(" at line ") {
        Some((cause, _)) => cause,
        None => &message,
    };
    if error.classify() == Category::Data {
        // The JSON is valid, but the budget has run out.
        ReadError::at(error.line(), cause)
    } else {
        let message = format!("the JSON is damaged at column {}: {cause}", error.column());
        ReadError::at(error.line(), message)
    }
}

/// An object's key. It is borrowed from the source unless it has escapes.
#[derive(serde::Deserialize)]
struct JsonKey<'a>(#[serde(borrow)] Cow<'a, str>);

/// Reads one JSON value, and adds it to `parent` under `key`.
struct JsonVisitor<'p, 'a> {
    parent: &'p mut Element<'a>,
    key: Cow<'a, str>,
    depth: usize,
    budget: &'p mut ParseBudget,
}

impl<'a> JsonVisitor<'_, 'a> {
    fn add_value<E: Error>(self, value: impl Into<Cow<'a, str>>) -> Result<(), E> {
        self.budget.count_value().map_err(E::custom)?;
        self.parent.values.push((self.key, value.into()));
        Ok(())
    }

    /// Whether an object in this place is a layer.
    fn is_at_layer(&self) -> bool {
        // An LDtk level's layers are parsed by themselves, as a list with no key.
        let in_root_list = self.key.is_empty() && self.depth == 1;
        in_root_list || matches!(&*self.key, "layers" | "layer" | "group")
    }
}

impl<'a> DeserializeSeed<'a> for JsonVisitor<'_, 'a> {
    type Value = ();

    fn deserialize<D: Deserializer<'a>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'a> Visitor<'a> for JsonVisitor<'_, 'a> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("any value")
    }

    /// A `null` is the same as a missing key.
    fn visit_unit<E: Error>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_bool<E: Error>(self, value: bool) -> Result<(), E> {
        self.add_value(if value { "true" } else { "false" })
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<(), E> {
        self.add_value(value.to_string())
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<(), E> {
        self.add_value(value.to_string())
    }

    fn visit_f64<E: Error>(self, value: f64) -> Result<(), E> {
        // Written out in full, 1e300 would take 300 bytes, so extreme numbers keep their exponent.
        if value == 0.0 || (1e-9..1e15).contains(&value.abs()) {
            self.add_value(value.to_string())
        } else {
            self.add_value(format!("{value:e}"))
        }
    }

    fn visit_borrowed_str<E: Error>(self, value: &'a str) -> Result<(), E> {
        self.add_value(value)
    }

    fn visit_str<E: Error>(self, value: &str) -> Result<(), E> {
        self.add_value(value.to_owned())
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut items: A) -> Result<(), A::Error> {
        let budget = self.budget;
        budget.count_element(self.depth).map_err(Error::custom)?;
        loop {
            let visitor = JsonVisitor {
                parent: self.parent,
                key: self.key.clone(),
                depth: self.depth + 1,
                budget,
            };
            if items.next_element_seed(visitor)?.is_none() {
                return Ok(());
            }
        }
    }

    fn visit_map<A: MapAccess<'a>>(self, mut entries: A) -> Result<(), A::Error> {
        let is_layer = self.is_at_layer();
        let budget = self.budget;
        budget.count_element(self.depth).map_err(Error::custom)?;
        if is_layer {
            budget.count_layer().map_err(Error::custom)?;
        }
        let mut element = Element {
            name: self.key,
            ..Element::default()
        };
        while let Some(JsonKey(key)) = entries.next_key()? {
            if SKIPPED_KEYS.contains(&&*key) || key.len() > MAX_KEY_BYTES {
                entries.next_value::<IgnoredAny>()?;
            } else if UNPARSED_KEYS.contains(&&*key) {
                budget.count_element(self.depth).map_err(Error::custom)?;
                let body = entries.next_value::<&RawValue>()?.get();
                if body != "null" {
                    element.children.push(Element {
                        name: key,
                        body,
                        ..Element::default()
                    });
                }
            } else {
                entries.next_value_seed(JsonVisitor {
                    parent: &mut element,
                    key,
                    depth: self.depth + 1,
                    budget,
                })?;
            }
        }
        element.values.shrink_to_fit();
        element.children.shrink_to_fit();
        self.parent.children.push(element);
        Ok(())
    }
}
