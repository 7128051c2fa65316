//! Reading rows that are about one node: its name, and then its H, its position or both.

use std::collections::HashSet;

use super::row::Row;
use crate::formats::text::graph::{
    listing::{ListedNode, Values},
    words::{self, is_number, is_number_or_infinity},
};

/// A name that was cut at its spaces has at most this many words.
const MAX_NAME_WORDS: usize = 4;

/// A row with more cells than this is not about one node.
const MAX_COLUMNS: usize = 32;

/// Removes each table that has a heading such as `name,x,y`, and returns its nodes.
pub(super) fn take_headed(rows: &mut Vec<&Row>) -> Vec<ListedNode> {
    let mut nodes = Vec::new();
    let mut others = Vec::new();
    let mut index = 0;
    while index < rows.len() {
        let table = read_table(&rows[index..], &|_| false);
        if table.len() >= 2 {
            index += table.len() + 1;
            nodes.extend(table);
        } else {
            others.push(rows[index]);
            index += 1;
        }
    }
    *rows = others;
    nodes
}

/// The nodes under the first row, if that is a heading. The table ends at the first row that does
/// not fit it, or that repeats a name.
fn read_table(rows: &[&Row], is_node: &dyn Fn(&str) -> bool) -> Vec<ListedNode> {
    let mut nodes = Vec::new();
    let Some(names) = rows[0].as_heading().filter(|names| is_about_places(names)) else {
        return nodes;
    };
    let is_value = |name: &str| words::is_h(name) || words::is_x(name) || words::is_y(name);
    let name_columns: Vec<usize> = (0..names.len())
        .filter(|&column| !is_value(names[column]))
        .collect();
    let usual_column = name_columns
        .iter()
        .find(|&&column| words::is_id(names[column]))
        .or(name_columns.first());
    let Some(&usual_column) = usual_column else {
        return nodes;
    };
    let mut seen = HashSet::new();
    for row in &rows[1..] {
        if row.is_comment
            || row.cells.len() > names.len()
            || row
                .cells
                .iter()
                .any(|cell| cell.contains(':') && !cell.contains('/'))
        {
            break;
        }
        let cell = |column: usize| row.cells.get(column).map_or("", String::as_str);
        let mut values = Values::default();
        for (column, name) in names.iter().enumerate() {
            values.set(name, cell(column));
        }
        let id = name_columns
            .iter()
            .map(|&column| cell(column))
            .find(|cell| is_node(cell));
        let id = id.unwrap_or(cell(usual_column));
        let node = ListedNode::new(row.line, id).with_values(&values);
        if !node.has_numbers() || id.is_empty() || !seen.insert(id) {
            break;
        }
        nodes.push(node);
    }
    nodes
}

fn is_about_places(names: &[&str]) -> bool {
    let has = |test: fn(&str) -> bool| names.iter().any(|name| test(name));
    names.len() <= MAX_COLUMNS
        && names.iter().any(|name| name.len() > 1)
        && (has(words::is_h) || (has(words::is_x) && has(words::is_y)))
        && words::find_ends(names).is_none()
}

/// Reads the rows that are about nodes, and also returns the others. A row with a name that is not
/// known counts only if most rows like it have one that is.
pub fn read<'a>(
    rows: &[&'a Row],
    is_node: &dyn Fn(&str) -> bool,
) -> (Vec<ListedNode>, Vec<&'a Row>) {
    let mut nodes = Vec::new();
    let mut unheaded = Vec::new();
    let mut rest = Vec::new();
    let mut index = 0;
    while let Some(&row) = rows.get(index) {
        let table = read_table(&rows[index..], is_node);
        index += table.len() + 1;
        if !table.is_empty() {
            nodes.extend(table);
        } else if let Some(node) = read_row(row, is_node) {
            unheaded.push((row, node));
        } else {
            rest.push(row);
        }
    }

    let kind = |node: &ListedNode| {
        usize::from(node.h.is_some()) + 2 * usize::from(node.position.is_some())
    };
    let mut known = [0; 4];
    let mut unknown = [0; 4];
    for (_, node) in &unheaded {
        let counts = if is_node(&node.id) {
            &mut known
        } else {
            &mut unknown
        };
        counts[kind(node)] += 1;
    }
    for (row, node) in unheaded {
        // `Total 19` is not a node, and nor is a row of counts.
        let is_footer = ["total", "sum", "count"].contains(&node.id.to_lowercase().as_str())
            || is_number(&node.id)
            || words::is_about_nodes(&node.id)
            || words::is_about_edges(&node.id);
        if is_node(&node.id) || (known[kind(&node)] > unknown[kind(&node)] && !is_footer) {
            nodes.push(node);
        } else {
            rest.push(row);
        }
    }
    rest.sort_by_key(|row| row.line);
    (nodes, rest)
}

/// Reads a name and up to three numbers, which may come after the name or before it.
pub(super) fn read_row(row: &Row, is_node: &dyn Fn(&str) -> bool) -> Option<ListedNode> {
    if row.is_comment || row.cells.len() > MAX_COLUMNS {
        return None;
    }
    let mut cells = row.filled();
    // A position may be one cell, as in `A (3, 4)`.
    if let Some(position) = cells.last().and_then(|last| words::pair_of_numbers(last)) {
        cells.pop();
        cells.extend(position);
    }
    let first_word = cells.iter().position(|cell| !is_number(cell));
    let start = cells
        .iter()
        .take(2)
        .position(|cell| is_node(cell))
        .filter(|&start| start == 0 || !is_number(cells[0]))
        .or(first_word)
        .unwrap_or(0);
    let words = cells[start + 1..]
        .iter()
        .take_while(|cell| !is_number_or_infinity(cell))
        .count()
        + 1;
    let whole_name = cells[start..start + words].join(" ");
    let after = &cells[start + words..];
    let numbers = if after.is_empty() {
        &cells[..start]
    } else {
        after
    };
    if numbers.is_empty()
        || words > MAX_NAME_WORDS
        || !numbers.iter().all(|cell| is_number_or_infinity(cell))
    {
        return None;
    }

    let mut node = ListedNode::new(row.line, &whole_name);
    if words > 1 && !is_node(&whole_name) {
        if is_number(cells[start]) {
            // `1 Arad 91 492`
            node.id = cells[start].into();
            node.label = Some(cells[start + 1..start + words].join(" "));
        } else if is_node(cells[start + words - 1]) && !is_node(cells[start]) {
            // `node Arad 366`
            node.id = cells[start + words - 1].into();
        } else if !row.is_spaced || is_node(cells[start]) {
            return None;
        }
    }
    node.with_numbers(numbers)
}
