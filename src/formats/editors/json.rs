//! JSON into a tree.

use std::{borrow::Cow, fmt};

use serde::de::{DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::tree::{Allowance, Node};
use crate::formats::ReadError;

/// Kept as text, and read only if they are needed.
const BULKY: [&str; 6] = [
    "data",
    "layerInstances",
    "intGridCsv",
    "intGrid",
    "gridTiles",
    "autoLayerTiles",
];
/// Large, and nothing to do with walls.
const UNUSED: [&str; 6] = [
    "autoRuleGroups",
    "realEditorValues",
    "fieldDefs",
    "wangsets",
    "animation",
    "toc",
];

/// An object, or a list of objects as the children of an unnamed node.
pub(super) fn parse(source: &str) -> Result<Node<'_>, ReadError> {
    let mut top = Node::default();
    let mut reader = serde_json::Deserializer::from_str(source.trim_end_matches('\x1a'));
    let slot = Slot {
        parent: &mut top,
        key: "".into(),
        depth: 0,
        allowance: &mut Allowance::default(),
    };
    slot.deserialize(&mut reader)
        .and_then(|()| reader.end())
        .map_err(|error| {
            let message = error.to_string();
            let cause = message
                .rsplit_once(" at line ")
                .map_or(&*message, |(cause, _)| cause);
            match error.classify() {
                serde_json::error::Category::Data => ReadError::at(error.line(), cause),
                _ => ReadError::at(
                    error.line(),
                    format!("the JSON is damaged at column {}: {cause}", error.column()),
                ),
            }
        })?;
    Ok(if source.trim_start().starts_with('{') {
        top.children.pop().unwrap_or_default()
    } else {
        top
    })
}

/// Where the next value goes.
struct Slot<'s, 'a> {
    parent: &'s mut Node<'a>,
    key: Cow<'a, str>,
    depth: usize,
    allowance: &'s mut Allowance,
}

impl<'a> Slot<'_, 'a> {
    fn put<E: Error>(self, value: impl Into<Cow<'a, str>>) -> Result<(), E> {
        self.allowance.value().map_err(E::custom)?;
        self.parent.values.push((self.key, value.into()));
        Ok(())
    }
}

impl<'a> DeserializeSeed<'a> for Slot<'_, 'a> {
    type Value = ();

    fn deserialize<D: Deserializer<'a>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

/// A key, borrowed from the file unless it has escapes.
#[derive(serde::Deserialize)]
struct Key<'a>(#[serde(borrow)] Cow<'a, str>);

impl<'a> Visitor<'a> for Slot<'_, 'a> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("any value")
    }

    fn visit_unit<E: Error>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_bool<E: Error>(self, value: bool) -> Result<(), E> {
        self.put(if value { "true" } else { "false" })
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<(), E> {
        self.put(value.to_string())
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<(), E> {
        self.put(value.to_string())
    }

    fn visit_f64<E: Error>(self, value: f64) -> Result<(), E> {
        // Written out in full, 1e300 would take 300 bytes.
        self.put(if (1e-9..1e15).contains(&value.abs()) || value == 0.0 {
            value.to_string()
        } else {
            format!("{value:e}")
        })
    }

    fn visit_borrowed_str<E: Error>(self, value: &'a str) -> Result<(), E> {
        self.put(value)
    }

    fn visit_str<E: Error>(self, value: &str) -> Result<(), E> {
        self.put(value.to_owned())
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut items: A) -> Result<(), A::Error> {
        let Self {
            parent,
            key,
            depth,
            allowance,
        } = self;
        allowance.node(depth).map_err(Error::custom)?;
        while items
            .next_element_seed(Slot {
                parent,
                key: key.clone(),
                depth: depth + 1,
                allowance,
            })?
            .is_some()
        {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'a>>(self, mut entries: A) -> Result<(), A::Error> {
        let Self {
            parent,
            key: name,
            depth,
            allowance,
        } = self;
        allowance.node(depth).map_err(Error::custom)?;
        // LDtk's layers are parsed later, as a bare list.
        if ["layers", "layer", "group"].contains(&&*name) || name.is_empty() && depth == 1 {
            allowance.layer().map_err(Error::custom)?;
        }
        let mut node = Node {
            name,
            ..Node::default()
        };
        while let Some(Key(key)) = entries.next_key()? {
            // A list repeats its key for every item, so an absurdly long one is not worth keeping.
            if UNUSED.contains(&&*key) || key.len() > 64 {
                entries.next_value::<IgnoredAny>()?;
            } else if BULKY.contains(&&*key) {
                allowance.node(depth).map_err(Error::custom)?;
                let body = entries.next_value::<&RawValue>()?.get();
                node.children.extend((body != "null").then(|| Node {
                    name: key,
                    body,
                    ..Node::default()
                }));
            } else {
                entries.next_value_seed(Slot {
                    parent: &mut node,
                    key,
                    depth: depth + 1,
                    allowance,
                })?;
            }
        }
        node.values.shrink_to_fit();
        node.children.shrink_to_fit();
        parent.children.push(node);
        Ok(())
    }
}
