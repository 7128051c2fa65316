//! A program may build its graph one statement at a time. This gathers such statements into groups,
//! as if they had been written as one list or dictionary.

use std::{collections::BTreeMap, mem};

use crate::formats::text::graph::{
    syntax::literal::{Group, Item, Value},
    words,
};

/// A function with one of these words in its name adds an edge.
const EDGE_FUNCTIONS: &[&str] = &[
    "edge",
    "arc",
    "road",
    "link",
    "connect",
    "connection",
    "route",
];

/// Gathers `add_edge('A', 'B', 3)`, `graph['A'] = …` and `graph['A']['B'] = 3`, at every depth.
pub(super) fn gather(parent: &mut Group) {
    // By the function's or the variable's name, and then the number of subscripts.
    let mut gathered: BTreeMap<(String, usize), Vec<Item>> = BTreeMap::new();
    for mut item in mem::take(&mut parent.items) {
        if let Value::Group(group) = &mut item.value {
            gather(group);
        }
        if let Some(Value::Group(variable)) = &mut item.key
            && variable.bracket == '['
            && !variable.name.is_empty()
            && (variable.items.len() == 1
                || (variable.items.len() == 2 && item.value.text().is_some()))
        {
            let which = (mem::take(&mut variable.name), variable.items.len());
            if variable.items.len() == 1 {
                item.key = variable.items.pop().map(|subscript| subscript.value);
            }
            gathered.entry(which).or_default().push(item);
        } else if let Value::Group(call) = &item.value
            && item.key.is_none()
            && call.bracket == '('
            && call.items.len() >= 2
            && words::has_word(&call.name, EDGE_FUNCTIONS)
        {
            gathered
                .entry((call.name.clone(), 0))
                .or_default()
                .push(item);
        } else {
            parent.items.push(item);
        }
    }
    for ((name, _), mut items) in gathered {
        // A statement with no constant in it is the code of a loop.
        items.retain(has_constant);
        let Some(line) = items.first().map(|first| first.line) else {
            continue;
        };
        let value = Value::Group(Box::new(Group {
            name,
            items,
            ..Group::default()
        }));
        parent.items.push(Item {
            line,
            key: None,
            value,
        });
    }
}

/// Whether a subscript or an argument is a string or a number.
fn has_constant(statement: &Item) -> bool {
    let is_constant = |value: &Value| {
        matches!(value, Value::Quoted(_)) || value.text().is_some_and(words::is_number)
    };
    match statement.key.as_ref().unwrap_or(&statement.value) {
        Value::Group(group) => group.items.iter().any(|item| is_constant(&item.value)),
        subscript => is_constant(subscript),
    }
}
