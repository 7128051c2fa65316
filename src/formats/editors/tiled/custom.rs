//! Custom properties and classes, in each of the ways that Tiled has saved them.

use crate::formats::{
    ReadError,
    editors::{
        marks::{Guess, Mark},
        properties::{Properties, Property},
        tree::Node,
        words,
    },
};

/// Of one tile, object, layer or class.
const MOST_PROPERTIES: usize = 1024;

/// Tiled 1.9 alone calls it `class`.
pub(super) fn class(node: &Node) -> Option<String> {
    ["class", "type"]
        .into_iter()
        .map(|key| node.label(key))
        .find(|class| !class.is_empty())
}

pub(super) fn class_mark(class: &str) -> Mark {
    Mark::new(
        "the class",
        class.into(),
        Guess::Unlisted.yes_or(words::names_wall(class)),
    )
    .within("class")
}

/// The properties in `holders`. One whose value is a class saves only the members that differ from `class_defaults`.
pub(super) fn properties<'n>(
    holders: impl Iterator<Item = &'n Node<'n>>,
    mut class_defaults: impl FnMut(&str) -> Result<Properties, ReadError>,
) -> Result<Properties, ReadError> {
    let (mut own, mut defaults) = (Vec::new(), Vec::new());
    for holder in holders {
        if !is_entry(holder) {
            // Before Tiled 1.2, JSON had them as one object.
            add_values(holder, &mut own);
        }
        // XML has a holder round them all; JSON has a list.
        for entry in holder
            .all(&["property"])
            .chain(is_entry(holder).then_some(holder))
        {
            add_entry(entry, &mut own);
            if let Some(class) = class_of_value(entry) {
                let members = class_defaults(&class)?;
                nested(&entry.label("name"), &mut defaults, |list| {
                    list.extend_from_slice(&members.list)
                });
            }
        }
    }
    Ok(Properties::new(own).over(&Properties::new(defaults)))
}

fn is_entry(node: &Node) -> bool {
    let keys = ["name", "type", "value", "propertytype", "propertyType"];
    let valued =
        node.has("value") || node.child(&["value"]).is_some() || node.text("type") == "class";
    node.name == "members"
        || node.has("name") && valued && node.values.iter().all(|(key, _)| keys.contains(&&**key))
}

fn class_of_value(entry: &Node) -> Option<String> {
    let key = ["propertytype", "propertyType"]
        .into_iter()
        .find(|key| entry.has(key))?;
    (entry.text("type") == "class").then(|| entry.label(key))
}

fn add_entry(entry: &Node, list: &mut Vec<Property>) {
    if let Some(value) = entry.get("value") {
        add(entry.text("name"), value, list);
    } else if let Some(members) = entry
        .child(&["properties", "value"])
        .filter(|_| entry.text("type") != "list")
    {
        nested(&entry.label("name"), list, |list| {
            if members.name == "value" {
                add_members(members, list);
            } else {
                members
                    .all(&["property"])
                    .for_each(|member| add_entry(member, list));
            }
        });
    }
}

/// JSON keeps a class's members under their names.
fn add_members(object: &Node, list: &mut Vec<Property>) {
    add_values(object, list);
    for member in &object.children {
        nested(&member.name, list, |list| add_members(member, list));
    }
}

fn add_values(object: &Node, list: &mut Vec<Property>) {
    for (name, value) in &object.values {
        add(name, value, list);
    }
}

fn add(name: &str, value: &str, list: &mut Vec<Property>) {
    if list.len() < MOST_PROPERTIES {
        list.extend(Property::new(name, value));
    }
}

fn nested(owner: &str, list: &mut Vec<Property>, add_members: impl FnOnce(&mut Vec<Property>)) {
    let first = list.len();
    add_members(list);
    for member in &mut list[first..] {
        member.nest_in(owner);
    }
}
