//! Reads custom properties and class names, in each of the ways that Tiled has saved them.
//!
//! ```text
//! XML               <properties><property name="solid" value="true"/></properties>
//! JSON              "properties": [{"name": "solid", "type": "bool", "value": true}]
//! JSON before 1.2   "properties": {"solid": true}
//! ```
//!
//! A property's value can be a class, with properties of its own as members. Those are flattened
//! into the same list.

use crate::formats::{
    ReadError,
    editors::{
        document::Element,
        names,
        properties::{Properties, Property},
        walls::{WallCandidate, WallGuess},
    },
};

/// The limit for one tile, object, layer or class. Further properties are ignored.
const MAX_PROPERTIES: usize = 1024;

/// The class of a tile or an object. Tiled 1.9 saves it as `class`, and every other version as
/// `type`.
pub(super) fn class_name(element: &Element) -> Option<String> {
    ["class", "type"]
        .into_iter()
        .map(|key| element.label(key))
        .find(|class| !class.is_empty())
}

/// The candidate that stands for everything of this class.
pub(super) fn class_candidate(class: &str) -> WallCandidate {
    let guess = WallGuess::Unlisted.or_yes_if(names::is_wall(class));
    WallCandidate::new("the class", class.into(), guess).with_prefix("class")
}

/// Reads the properties in `containers`.
///
/// Where a property's value is a class, Tiled saves only the members that were changed.
/// `class_defaults` gives the rest.
pub(super) fn read<'e>(
    containers: impl Iterator<Item = &'e Element<'e>>,
    mut class_defaults: impl FnMut(&str) -> Result<Properties, ReadError>,
) -> Result<Properties, ReadError> {
    let mut own = Vec::new();
    let mut defaults = Vec::new();
    for container in containers {
        // In XML the entries are the container's children.
        let mut entries: Vec<_> = container.children_named(&["property"]).collect();
        if is_entry(container) {
            // The parser flattens JSON's list, so each container is itself one entry.
            entries.push(container);
        } else {
            // In old JSON the properties are the container's keys.
            add_plain_values(container, &mut own);
        }
        for entry in entries {
            add_entry(entry, &mut own);
            if let Some(class) = class_of_value(entry) {
                let members = class_defaults(&class)?;
                add_nested(&entry.label("name"), &mut defaults, |list| {
                    list.extend_from_slice(&members.list);
                });
            }
        }
    }
    Ok(Properties::new(own).inheriting(&Properties::new(defaults)))
}

/// Whether an element describes one property. Old JSON can look similar, if one of its properties
/// is called `name`.
fn is_entry(element: &Element) -> bool {
    const ENTRY_KEYS: [&str; 5] = ["name", "type", "value", "propertytype", "propertyType"];
    if element.name == "members" {
        return true;
    }
    let has_value = element.has("value")
        || element.child(&["value"]).is_some()
        || element.text("type") == "class";
    let mut keys = element.values.iter().map(|(key, _)| &**key);
    element.has("name") && has_value && keys.all(|key| ENTRY_KEYS.contains(&key))
}

/// The name of the class, if the entry's value is one. Maps and projects spell the key differently.
fn class_of_value(entry: &Element) -> Option<String> {
    if entry.text("type") != "class" {
        return None;
    }
    let key = ["propertytype", "propertyType"]
        .into_iter()
        .find(|key| entry.has(key))?;
    Some(entry.label(key))
}

/// Adds one property, or all its members if its value is a class.
fn add_entry(entry: &Element, list: &mut Vec<Property>) {
    if let Some(value) = entry.get("value") {
        add_property(entry.text("name"), value, list);
    } else if let Some(members) = entry.child(&["properties", "value"])
        && entry.text("type") != "list"
    {
        add_nested(&entry.label("name"), list, |list| {
            if members.name == "value" {
                add_json_members(members, list);
            } else {
                for member in members.children_named(&["property"]) {
                    add_entry(member, list);
                }
            }
        });
    }
}

/// JSON keeps the members of a class under their names.
fn add_json_members(object: &Element, list: &mut Vec<Property>) {
    add_plain_values(object, list);
    for member in &object.children {
        add_nested(&member.name, list, |list| add_json_members(member, list));
    }
}

fn add_plain_values(object: &Element, list: &mut Vec<Property>) {
    for (name, value) in &object.values {
        add_property(name, value, list);
    }
}

fn add_property(name: &str, value: &str, list: &mut Vec<Property>) {
    if list.len() < MAX_PROPERTIES
        && let Some(property) = Property::new(name, value)
    {
        list.push(property);
    }
}

/// Calls `add_members`, and makes whatever it adds to the list a member of the property `parent`.
fn add_nested(
    parent: &str,
    list: &mut Vec<Property>,
    add_members: impl FnOnce(&mut Vec<Property>),
) {
    let first_member = list.len();
    add_members(list);
    for member in &mut list[first_member..] {
        member.nest_in(parent);
    }
}
