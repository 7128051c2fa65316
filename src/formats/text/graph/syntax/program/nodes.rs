//! Finding the lists and dictionaries that give a graph's nodes their H, positions or names.

use std::collections::HashSet;

use super::found::Found;
use crate::formats::text::graph::{
    listing::{ListedNode, Listing},
    syntax::literal::{Item, Value},
    words::{self, is_number, is_number_or_infinity},
};

/// Adds the best table of each kind among `groups`.
pub(super) fn add_to(listing: &mut Listing, groups: &[Found]) {
    let mut ids = listing.ids();
    ids.extend(listing.nodes.iter().map(|node| node.id.clone()));
    let is_node = |id: &str| ids.contains(id);
    let mut tables: Vec<_> = groups
        .iter()
        .filter(|found| found.group.items.len() * 2 >= ids.len())
        .filter_map(|found| Some((found, read(found, &is_node)?)))
        .filter(|(found, nodes)| is_about_graph(found, nodes, ids.len()))
        .collect();
    tables.sort_by_key(|(found, _)| !words::is_about_nodes(&found.name));

    let mut has_h = listing.nodes.iter().any(|node| node.h.is_some());
    let mut has_positions = listing.nodes.iter().any(|node| node.position.is_some());
    for (found, mut nodes) in tables {
        for node in &mut nodes {
            node.h.take_if(|_| has_h);
            node.position.take_if(|_| has_positions);
        }
        if nodes.iter().any(|node| node.h.is_some()) {
            has_h = true;
            listing.notes.push(format!(
                "H is taken from `{}` on line {}",
                found.name, found.line
            ));
        }
        has_positions |= nodes.iter().any(|node| node.position.is_some());
        listing.nodes.extend(nodes);
    }
}

/// The table that names the most nodes, in a file that is known to be about them.
pub(super) fn read_best(groups: &[Found], is_node: &dyn Fn(&str) -> bool) -> Vec<ListedNode> {
    let tables = groups
        .iter()
        .rev()
        .filter_map(|found| Some((found, read(found, is_node)?)));
    let best = tables.max_by_key(|(found, nodes)| {
        (
            words::is_h(&found.name),
            nodes.iter().filter(|node| node.has_numbers()).count(),
        )
    });
    best.map(|(_, nodes)| nodes).unwrap_or_default()
}

/// A program also keeps other things for each node, such as its number or its cost so far.
fn is_about_graph(found: &Found, nodes: &[ListedNode], node_count: usize) -> bool {
    let is_record = |item: &Item| {
        item.value
            .group()
            .is_some_and(|group| group.texts().is_none())
    };
    if found.group.items[0].key.is_none() && found.group.texts().is_some() {
        return nodes.len() == node_count && (words::is_h(&found.name) || nodes[0].h.is_none());
    }
    if words::is_about_nodes(&found.name) && !words::has_word(&found.name, &["index", "id", "ids"])
        || is_record(&found.group.items[0])
    {
        return true;
    }
    // An H is 0 at the goal, and it does not count the nodes.
    let numbers: Vec<f64> = nodes
        .iter()
        .filter_map(|node| words::number(node.h.as_deref()?))
        .collect();
    let different: HashSet<u64> = numbers.iter().map(|number| number.to_bits()).collect();
    let counts_nodes = different.len() == numbers.len()
        && numbers.iter().all(|&number| number < numbers.len() as f64);
    numbers.len() == nodes.len() && numbers.contains(&0.0) && !counts_nodes
}

/// `None` unless the group has an entry for each of some nodes, most of which are known.
fn read(found: &Found, is_node: &dyn Fn(&str) -> bool) -> Option<Vec<ListedNode>> {
    let items = found.group.items.iter().enumerate();
    let nodes: Vec<ListedNode> = items
        .map(|(index, item)| read_entry(index, item, found, is_node))
        .collect::<Option<_>>()?;
    let known = nodes.iter().filter(|node| is_node(&node.id)).count();
    (known > 0 && known * 2 >= nodes.len()).then_some(nodes)
}

fn read_entry(
    index: usize,
    item: &Item,
    found: &Found,
    is_node: &dyn Fn(&str) -> bool,
) -> Option<ListedNode> {
    let node = |id: &str| ListedNode::new(item.line, id);
    let with_numbers = |id: &str, numbers: &[&str]| {
        numbers
            .iter()
            .all(|number| is_number_or_infinity(number))
            .then(|| node(id).with_numbers(numbers))?
    };
    let key = item.key.as_ref().map(Value::as_name);
    let id = key.clone().unwrap_or(Some(index.to_string()))?;
    let Some(group) = item.value.group() else {
        return match &item.value {
            Value::Word(number) => with_numbers(&id, &[number]),
            Value::Quoted(number) if key.is_some() && is_number(number) => {
                with_numbers(&id, &[number])
            }
            // `['A', 'B', 'C']` lists the nodes, or names those that are numbered.
            Value::Quoted(name) if key.is_none() && is_node(name) => Some(node(name)),
            Value::Quoted(name) if is_number(&id) => Some(ListedNode {
                label: Some(name.clone()),
                ..node(&id)
            }),
            _ => None,
        };
    };
    match group.texts().as_deref() {
        Some([name, numbers @ ..]) if key.is_none() && !is_number(name) => {
            with_numbers(name, numbers)
        }
        Some(numbers) if key.is_some() || words::is_position(&found.name) => {
            with_numbers(&id, numbers)
        }
        Some(_) => None,
        None => {
            let values = group.values();
            let own_id = values
                .get("id")
                .or(values.find(words::is_id))
                .filter(|_| key.is_none());
            // Edges may give a node's place in the list, and not its name.
            let id = own_id
                .filter(|own_id| is_node(own_id) || !is_node(&id))
                .unwrap_or(&id);
            let mut node = node(id).with_values(&values);
            node.label = node.label.or(own_id.map(Into::into));
            Some(node)
        }
    }
}
