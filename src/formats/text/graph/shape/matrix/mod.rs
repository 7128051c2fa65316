//! Reading a square matrix, in which row A and column B give the cost from A to B.
//!
//! The names may be above the columns, beside the rows, in rows of their own, or nowhere.

mod find;
mod square;

use std::collections::HashSet;

use super::{places, row::Row};
use crate::formats::{
    options::Direction,
    text::graph::{
        listing::{Certainty, ListedNode, Listing},
        words::{self, is_number},
    },
};

/// Also returns the rows that are not part of the matrix.
pub(super) fn read<'a>(rows: &[&'a Row]) -> Option<(Listing, Vec<&'a Row>)> {
    let (comments, data): (Vec<&Row>, Vec<&Row>) = rows.iter().partition(|row| row.is_comment);
    let matrix = find::find(&data)?;
    let mut rest = [&data[..matrix.place.start], &data[matrix.place.end..]].concat();

    let mut listing = Listing::new("a matrix", Some(Direction::OneWay));
    listing.certainty = matrix.certainty();
    let names: Vec<String> =
        if let Some(names) = matrix.column_names.as_ref().or(matrix.row_names.as_ref()) {
            names.iter().map(ToString::to_string).collect()
        } else if let Some(nodes) = take_list_of_nodes(&mut rest, matrix.rows.len()) {
            listing.nodes = nodes;
            listing.certainty = listing.certainty.max(Certainty::Likely);
            listing.nodes.iter().map(|node| node.id.clone()).collect()
        } else {
            listing
                .notes
                .push("the nodes have no names, so they are numbered from 0".into());
            (0..matrix.rows.len())
                .map(|number| number.to_string())
                .collect()
        };
    matrix.add_to(&mut listing, &names);
    rest.extend(comments);
    rest.sort_by_key(|row| row.line);
    (!listing.edges.is_empty()).then_some((listing, rest))
}

/// Removes the rows that name the nodes in order, one each, perhaps with a position or an H.
fn take_list_of_nodes(rest: &mut Vec<&Row>, size: usize) -> Option<Vec<ListedNode>> {
    let read = |row: &Row| {
        let is_only_name = row.cells.iter().all(|cell| !is_number(cell));
        let node = if is_only_name {
            Some(ListedNode::new(row.line, &row.text()))
        } else {
            places::read_row(row, &|_| false)
        };
        node.filter(|node| {
            node.id.contains(char::is_alphabetic) && !words::is_about_edges(&node.id)
        })
    };
    let nodes: Vec<ListedNode> = rest.iter().filter_map(|row| read(row)).collect();
    let names: HashSet<_> = nodes.iter().map(|node| &node.id).collect();
    if nodes.len() != size || names.len() != size {
        return None;
    }
    rest.retain(|row| read(row).is_none());
    Some(nodes)
}
