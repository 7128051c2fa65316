//! Writing a graph in our own `.txt` format, so that it reads back exactly the same.

use std::fmt::{self, Write};

use super::{name::write_name, statement::NODE_KEY};
use crate::{Board, Cost, Pos, board::graph::POSITION_UNIT, formats::text::edge};

/// Writes everything that follows the title and the options.
pub(in crate::formats::text) fn write(text: &mut String, graph: &Board) -> fmt::Result {
    let name_of = |node: Pos| write_name(&graph.name(node));
    if let Some(cat) = graph.cat()
        && graph.contains(cat)
    {
        writeln!(text, "from: {}", name_of(cat))?;
    }
    for &bone in graph.bones() {
        if graph.contains(bone) {
            writeln!(text, "to: {}", name_of(bone))?;
        }
    }
    for node in graph.positions() {
        if graph.links_from(node).is_empty() && graph.links_to(node).is_empty() {
            writeln!(text, "{NODE_KEY}: {}", name_of(node))?;
        }
    }
    for link in graph.links() {
        writeln!(text, "{}", edge::write(link, name_of))?;
    }
    for node in graph.nodes() {
        if node.h != Cost::ZERO {
            writeln!(text, "h({}) = {}", write_name(&node.name), node.h.exact())?;
        }
    }
    for node in graph.nodes() {
        if let Some(position) = node.at {
            let [x, y] = position.map(|coordinate| coordinate as f64 / POSITION_UNIT as f64);
            writeln!(text, "at({}) = {x},{y}", write_name(&node.name))?;
        }
    }
    Ok(())
}
