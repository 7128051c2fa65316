//! Reading a dictionary or a list that gives each node's neighbours.
//!
//! It may be `{'A': {'B': 3}}`, `{'A': [('B', 3)]}` or `{'A': ['B']}`. Or each node may have a
//! record, with its neighbours under one key and its H or its position under others.

use std::collections::HashSet;

use super::found::Found;
use crate::formats::{
    options::Direction,
    text::graph::{
        listing::{ListedEdge, ListedNode, Listing, Values},
        syntax::literal::{Group, Item, Value},
        words::{self, is_number},
    },
};

pub(super) fn read(found: &Found) -> Option<Listing> {
    let lists = find_lists(found)?;
    let ids: HashSet<String> = lists.iter().map(|(node, _)| node.id.clone()).collect();
    let mut listing = Listing::new("neighbour lists", Some(Direction::OneWay));
    for (node, neighbours) in lists {
        // `'A': ('B', 3)` is one neighbour and its cost.
        if let Some([name, cost]) = neighbours.texts().as_deref()
            && !is_number(name)
            && is_number(cost)
            && !ids.contains(*cost)
        {
            listing.add_edge(ListedEdge::new(
                node.line,
                &node.id,
                name,
                Values::only(Some(cost)),
            ));
        } else {
            for entry in &neighbours.items {
                let (to, values) = read_neighbour(entry, &ids)?;
                if !values.get("").is_some_and(words::is_infinity) {
                    listing.add_edge(ListedEdge::new(entry.line, &node.id, &to, values));
                }
            }
        }
        listing.add_node(node);
    }
    is_graph(found, &listing, &ids).then_some(listing)
}

/// Each node, with the brackets that hold its neighbours.
fn find_lists<'a>(found: &Found<'a>) -> Option<Vec<(ListedNode, &'a Group)>> {
    // A list of lists is numbered, unless it is rows of edges or a matrix.
    let is_numbered = words::is_about_edges(&found.name) && is_list_of_lists(found.group);
    let mut lists = Vec::new();
    for (index, item) in found.group.items.iter().enumerate() {
        let Some(group) = item.value.group() else {
            // A node with no neighbours may have `None`.
            item.value.text().filter(|text| words::is_no_edge(text))?;
            continue;
        };
        let in_record = neighbours_in_record(group);
        let values = if in_record.is_some() {
            group.values()
        } else {
            Values::default()
        };
        let id = match &item.key {
            Some(key) => key.as_name()?,
            None if is_numbered => index.to_string(),
            None => values.get("id").or(values.find(words::is_id))?.into(),
        };
        let node = ListedNode::new(item.line, &id).with_values(&values);
        lists.push((node, in_record.unwrap_or(group)));
    }
    Some(lists)
}

/// Any dictionary of lists has this shape. In a graph, the neighbours are keys too.
fn is_graph(found: &Found, listing: &Listing, ids: &HashSet<String>) -> bool {
    let neighbours: HashSet<&String> = listing.edges.iter().map(|edge| &edge.to).collect();
    let in_both = neighbours.iter().filter(|id| ids.contains(**id)).count();
    if neighbours.is_empty() {
        return false;
    }
    if ids.iter().all(|id| is_number(id)) {
        let has_keys = found.group.items[0].key.is_some();
        if words::is_position(&found.name) || (!has_keys && in_both < neighbours.len()) {
            return false;
        }
    }
    // Only the inner nodes of a tree have lists, but then the variable's name must say "graph".
    let has_quoted_key = |item: &Item| matches!(item.key, Some(Value::Quoted(_)));
    let is_named_graph =
        words::is_about_edges(&found.name) && found.group.items.iter().all(has_quoted_key);
    is_named_graph || (in_both > 0 && (in_both + 1) * 2 >= ids.len())
}

/// The list under a key such as `neighbours`, in a record about one node.
fn neighbours_in_record(record: &Group) -> Option<&Group> {
    // A key with a space, such as `Ring Road`, is a neighbour itself.
    let is_neighbours = |key: &str| {
        !key.contains(' ')
            && (words::is_about_edges(key) || words::has_word(key, &["adjacent", "to"]))
    };
    record.items.iter().take(Values::MAX).find_map(|item| {
        let list = item.value.group()?;
        is_neighbours(item.key_text()?).then_some(list)
    })
}

/// Whether the inner lists hold pairs, or differ in length.
fn is_list_of_lists(group: &Group) -> bool {
    let lists: Vec<&Group> = group
        .items
        .iter()
        .filter_map(|item| item.value.group())
        .collect();
    let is_pair = |item: &Item| {
        item.key.is_none() && item.value.group().is_some_and(|pair| pair.items.len() == 2)
    };
    let is_number = |item: &Item| item.key.is_none() && item.value.text().is_some_and(is_number);
    let mut entries = lists.iter().flat_map(|list| &list.items);
    let is_ragged = lists
        .iter()
        .any(|list| list.items.len() != lists[0].items.len());
    entries.clone().all(is_pair) || (is_ragged && entries.all(is_number))
}

/// One entry in a node's list: the neighbour, and what is said of the edge to it.
fn read_neighbour(entry: &Item, ids: &HashSet<String>) -> Option<(String, Values)> {
    if let Some(key) = &entry.key {
        let values = match &entry.value {
            Value::Group(group) => group
                .texts()
                .map_or_else(|| group.values(), |costs| numbered(&costs)),
            value => Values::only(value.text()),
        };
        return Some((key.as_name()?, values));
    }
    let name = entry.value.as_name();
    let Some(group) = entry
        .value
        .group()
        .filter(|_| !name.as_ref().is_some_and(|name| ids.contains(name)))
    else {
        return Some((name?, Values::default()));
    };
    match &group.items[..] {
        // `{'B': 3}`
        [only]
            if only
                .key_text()
                .is_some_and(|key| ids.contains(key) || !words::is_neighbour(key)) =>
        {
            read_neighbour(only, ids)
        }
        // `{'to': 'B', 'cost': 3}`
        [first, ..] if first.key.is_some() => {
            let record = group.values();
            let (name_key, name) = record.iter().find(|(key, _)| words::is_neighbour(key))?;
            Some((name.into(), record.filtered(|key| key != name_key)))
        }
        // `('B', 3)` or `(3, 'B')`
        items => {
            let mut parts: Vec<String> = items
                .iter()
                .map(|item| item.value.as_name())
                .collect::<Option<_>>()?;
            let name = parts.iter().position(|part| !is_number(part)).unwrap_or(0);
            let name = (name < parts.len()).then(|| parts.remove(name))?;
            Some((name, numbered(&parts)))
        }
    }
}

/// Values that are known only by their places after the neighbour's name.
fn numbered(costs: &[impl AsRef<str>]) -> Values {
    if let [only] = costs {
        return Values::only(Some(only.as_ref()));
    }
    let mut values = Values::default();
    for (index, cost) in costs.iter().enumerate() {
        values.set(&(index + 2).to_string(), cost.as_ref());
    }
    values
}
