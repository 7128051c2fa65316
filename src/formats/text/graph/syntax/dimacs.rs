//! Reading the DIMACS format, in which the first letter of each line says what the line is.

use crate::{
    Board,
    formats::{
        input::{excerpt, trimmed_lines},
        options::Direction,
        text::graph::listing::{ListedEdge, ListedNode, Listing, Values},
    },
};

/// No kind of line has more fields.
const MAX_FIELDS: usize = 6;

pub(super) fn read(source: &str) -> Option<Listing> {
    let mut lines = trimmed_lines(source)
        .map(|line| {
            (
                line,
                line.text
                    .split_whitespace()
                    .take(MAX_FIELDS + 1)
                    .collect::<Vec<_>>(),
            )
        })
        .filter(|(_, fields)| fields[0] != "c");
    let (first, fields) = lines.next()?;
    let ["p", problem, nodes, edges] = fields[..] else {
        return None;
    };
    let node_count: usize = nodes.parse().ok()?;
    let edge_count: usize = edges.parse().ok()?;
    if !problem.starts_with(char::is_alphabetic) || problem.len() < 2 {
        return None;
    }

    let mut listing = Listing::new("DIMACS", Some(Direction::OneWay));
    // One more than the limit is enough to be refused for it.
    for id in 1..=node_count.min(Board::MAX_NODES + 1) {
        listing.add_node(ListedNode::new(first.number, &id.to_string()));
    }
    for (line, fields) in lines {
        match fields[..] {
            // A flow problem gives capacities before the cost.
            [kind @ ("a" | "e"), from, to, ref numbers @ ..] => {
                let mut edge =
                    ListedEdge::new(line.number, from, to, Values::only(numbers.last().copied()));
                if kind == "e" {
                    edge.direction = Some(Direction::BothWays);
                }
                listing.add_edge(edge);
            }
            ["v", id, x, y] => {
                listing.add_node(ListedNode::new(line.number, id).with_numbers(&[x, y])?);
            }
            ["n", ..] => {}
            _ => listing.refuse(
                line.number,
                &format!("`{}` is not an arc, such as `a 1 2 5`", excerpt(line.text)),
            ),
        }
        if listing.fault.is_some() {
            break;
        }
    }
    if listing.edges.len() != edge_count {
        listing.notes.push(format!(
            "line {} promises {edge_count} edges, and the file has {}",
            first.number,
            listing.edges.len()
        ));
    }
    Some(listing)
}
