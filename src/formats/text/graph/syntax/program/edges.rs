//! Reading one list or dictionary as a graph's edges, if it has one of the usual shapes.

use std::collections::HashSet;

use super::Found;
use crate::formats::{
    options::Direction,
    text::graph::{
        listing::{Certainty, ListedEdge, ListedNode, Listing, Values},
        shape::{self, Row},
        syntax::literal::{Group, Item, Value},
        words::{self, is_number},
    },
};

/// A record has at most this many keys. More make it a list of neighbours.
const MAX_RECORD_KEYS: usize = 40;

pub(super) fn read(found: &Found) -> Option<Listing> {
    if found.group.items.is_empty() {
        return None;
    }
    read_records(found.group)
        .or_else(|| read_neighbours(found))
        .or_else(|| read_rows(found))
}

/// `[{"source": "A", "target": "B", "weight": 3}, …]`
fn read_records(list: &Group) -> Option<Listing> {
    let mut listing = Listing::new("a list of edges", None);
    for item in &list.items {
        let values = item
            .value
            .group()
            .filter(|record| record.items.len() <= MAX_RECORD_KEYS)?
            .values();
        let pairs: Vec<(&str, &str)> = values.iter().collect();
        let keys: Vec<&str> = pairs.iter().map(|(key, _)| *key).collect();
        // A record of another kind, such as a node, makes the whole list something else.
        let [from, to] = words::find_ends(&keys)?;
        let mut edge = ListedEdge::new(item.line, pairs[from].1, pairs[to].1, Values::default());
        for (index, (key, value)) in pairs.iter().enumerate() {
            if index != from && index != to && !words::is_id_or_style(key) {
                edge.values.set(key, value);
            }
        }
        listing.add_edge(edge);
    }
    // A dictionary of neighbours may have nodes called `start` and `end`.
    let is_dictionary =
        list.items[0].key.is_some() && listing.edges.iter().all(|edge| is_number(&edge.from));
    // One call such as `search(start=a, end=b)` is not a graph.
    let is_data = list.items.len() > 1 || list.bracket == '[';
    (is_data && !is_dictionary).then_some(listing)
}

/// `{'A': {'B': 3}}`, `{'A': [('B', 3)]}`, `{'A': ['B']}`, and the like.
fn read_neighbours(found: &Found) -> Option<Listing> {
    let is_named_graph = words::is_about_edges(&found.name);
    let mut lists = Vec::new();
    for (index, item) in found.group.items.iter().enumerate() {
        let Some(group) = item.value.group() else {
            // A node with no neighbours may have `None`.
            item.value.text().filter(|text| words::is_no_edge(text))?;
            continue;
        };
        let values = group.values();
        let inner = neighbours_in_record(group);
        let id = match &item.key {
            Some(key) => key.as_name()?,
            None if inner.is_some() => values.get("id").or(values.find(words::is_id))?.into(),
            // A list of lists is numbered, unless it is rows of edges or a matrix.
            None if is_named_graph && is_list_of_lists(found.group) => index.to_string(),
            None => return None,
        };
        let mut node = ListedNode::new(item.line, &id);
        if inner.is_some() {
            node = node.with_values(&values);
        }
        lists.push((node, inner.unwrap_or(group)));
    }

    let ids: HashSet<String> = lists.iter().map(|(node, _)| node.id.clone()).collect();
    let mut listing = Listing::new("neighbour lists", Some(Direction::OneWay));
    for (node, neighbours) in lists {
        // `'A': ('B', 3)` is one neighbour and its cost.
        let is_one_pair = matches!(neighbours.texts().as_deref(), Some([name, cost]) if !is_number(name) && is_number(cost) && !ids.contains(*cost));
        if let (true, Some([name, cost])) = (is_one_pair, neighbours.texts().as_deref()) {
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

    // Any dictionary of lists has this shape. In a graph, the neighbours are keys too.
    let neighbours: HashSet<&String> = listing.edges.iter().map(|edge| &edge.to).collect();
    let in_both = neighbours.iter().filter(|id| ids.contains(**id)).count();
    let is_closed = in_both > 0 && (in_both + 1) * 2 >= ids.len();
    let is_numbered = ids.iter().all(|id| is_number(id));
    let is_keyless = found.group.items[0].key.is_none();
    if !(is_closed
        || (is_named_graph
            && !neighbours.is_empty()
            && found
                .group
                .items
                .iter()
                .all(|item| matches!(item.key, Some(Value::Quoted(_))))))
        || (is_numbered && words::is_position(&found.name))
        || (is_numbered && is_keyless && in_both < neighbours.len())
    {
        return None;
    }
    Some(listing)
}

/// The list under a key such as `neighbours`, in a record about one node.
fn neighbours_in_record(record: &Group) -> Option<&Group> {
    let is_neighbours = |item: &&Item| {
        item.key_text().is_some_and(|key| {
            words::is_about_edges(key) || words::has_word(key, &["adjacent", "to"])
        })
    };
    record
        .items
        .iter()
        .take(MAX_RECORD_KEYS)
        .filter(is_neighbours)
        .find_map(|item| item.value.group())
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
            let mut values = Values::default();
            for (key, value) in record.iter().filter(|(key, _)| *key != name_key) {
                values.set(key, value);
            }
            Some((name.into(), values))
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

/// `[('A', 'B', 3), …]`, `{('A', 'B'): 3}` or a matrix. These are rows like any others.
fn read_rows(found: &Found) -> Option<Listing> {
    let mut rows = Vec::new();
    let mut has_strings = false;
    for item in &found.group.items {
        let (group, cost) = match &item.key {
            Some(key) => (key.group()?, Some(item.value.text()?)),
            None => (item.value.group()?, None),
        };
        let unnamed = group.items.iter().filter(|cell| cell.key.is_none());
        has_strings |= unnamed
            .clone()
            .any(|cell| matches!(cell.value, Value::Quoted(_)));
        let is_dictionary = |cell: &&Item| {
            cell.value
                .group()
                .is_some_and(|inner| inner.texts().is_none_or(|texts| texts.is_empty()))
        };
        let mut cells: Vec<String> = unnamed
            .filter(|cell| !is_dictionary(cell))
            .map(|cell| cell.value.as_name())
            .collect::<Option<_>>()?;
        cells.extend(cost.map(Into::into));
        rows.push(Row {
            values: group.values(),
            ..Row::new(item.line, cells)?
        });
    }

    // Programs are full of lists of numbers, such as the four directions on a board.
    let is_named_graph = words::is_about_edges(&found.name)
        || words::has_word(
            &found.name,
            &["link", "connect", "route", "cost", "dist", "distance"],
        );
    let has_numbers = rows.iter().any(|row| {
        row.cells.iter().any(|cell| is_number(cell))
            || row.values.iter().any(|(_, value)| is_number(value))
    });
    let is_square = rows.iter().all(|row| row.cells.len() == rows.len());
    if rows.len() < 2
        || !(has_strings || (has_numbers && (is_named_graph || is_square || found.name.is_empty())))
    {
        return None;
    }
    let mut listing =
        shape::read(rows).filter(|listing| listing.left_out.len() < listing.edges.len())?;
    // `graph['A']['B'] = 3` fills in neighbour lists.
    if found.group.items[0]
        .key
        .as_ref()
        .and_then(Value::group)
        .is_some_and(|key| key.bracket == '[')
    {
        listing.direction = Some(Direction::OneWay);
    }
    if words::has_word(&found.name, &["maze", "grid", "board", "level", "tiles"])
        || (!has_strings && !is_named_graph && !is_square)
    {
        listing.certainty = Certainty::Possible;
    } else if is_named_graph && !is_square {
        listing.certainty = listing.certainty.max(Certainty::Likely);
    }
    Some(listing)
}
