//! Giving a graph's nodes the H values and positions that a file lists for them.

use std::collections::HashMap;

use crate::{
    Board, Cost,
    formats::{
        error::ReadError,
        input::NumberedLine,
        text::{
            edge::parse_cost,
            graph::{listing::ListedNode, nodes::parse_coordinate, words},
        },
    },
};

/// How many nodes were given each kind of value.
pub struct AddedValues {
    estimates: usize,
    pub positions: usize,
}

impl AddedValues {
    /// For example, "H for 3 of the nodes and positions". `None` if nothing was added.
    pub fn describe(&self, graph: &Board) -> Option<String> {
        let mut parts = Vec::new();
        for (what, count) in [("H", self.estimates), ("positions", self.positions)] {
            if count == graph.nodes().len() {
                parts.push(what.to_owned());
            } else if count > 0 {
                parts.push(format!("{what} for {count} of the nodes"));
            }
        }
        (!parts.is_empty()).then(|| parts.join(" and "))
    }
}

/// A node that is not in the graph is skipped. A node may not be given two different values of H.
pub fn add_node_values(graph: &mut Board, listed: &[ListedNode]) -> Result<AddedValues, ReadError> {
    let mut estimates = HashMap::new();
    let mut positions = HashMap::new();
    for entry in listed {
        let Some(node) = graph.node(&entry.id) else {
            continue;
        };
        if let Some(text) = &entry.h {
            let h = parse_h(NumberedLine {
                number: entry.line,
                text,
            })?;
            let (first_line, first_h) = *estimates.entry(node).or_insert((entry.line, h));
            if first_h != h {
                let name = graph.name(node);
                return Err(ReadError::at(
                    entry.line,
                    format!("{name} has another H on line {first_line}"),
                ));
            }
        }
        if let Some(position) = &entry.position {
            let [Some(x), Some(y)] = position
                .each_ref()
                .map(|part| parse_coordinate(&part.replace(',', ".").replace('−', "-")))
            else {
                return Err(ReadError::at(
                    entry.line,
                    "a position is two numbers of at most a billion",
                ));
            };
            // A drawing's y grows downward, and north should be at the top.
            positions.insert(node, [x, if entry.has_latitude { -y } else { y }]);
        }
    }

    let added = AddedValues {
        estimates: estimates.len(),
        positions: positions.len(),
    };
    graph.set_estimates(estimates.into_iter().map(|(node, (_, h))| (node, h)));
    for (node, position) in positions {
        graph.move_node(node, position);
    }
    Ok(added)
}

/// People give a dead end an infinite H, or a huge one. It becomes the largest that there is.
fn parse_h(written: NumberedLine) -> Result<Cost, ReadError> {
    match words::number(written.text) {
        Some(h) if h < 0.0 => Err(written.quoting_error("H cannot be negative")),
        Some(h) if h > Cost::MAX_INPUT.to_f64() => Ok(Cost::MAX_INPUT),
        None if words::is_infinity(written.text) => Ok(Cost::MAX_INPUT),
        _ => parse_cost(written),
    }
}
