//! Working out what rows of cells mean: a matrix, neighbour lists, or edges, with perhaps some rows
//! about nodes.
//!
//! Nothing in such a file says which it is, so each shape is tried. A row that fits none is left
//! out and reported. If too many are, or the edges make no sense, the rows are not a graph.

mod certainty;
mod columns;
mod edges;
mod lists;
mod matrix;
mod numbered;
mod places;
mod recut;
mod row;

pub(super) use places::read as read_places;
pub(super) use row::{Marker, Row};

use self::columns::Columns;
use super::{
    listing::{Certainty, Listing},
    words,
};
use crate::formats::options::Direction;

/// `None` if the rows are not a graph.
pub(super) fn read(mut rows: Vec<Row>) -> Option<Listing> {
    recut::join_spaced_names(&mut rows);
    recut::split_hyphenated_pairs(&mut rows);
    let mut rows: Vec<&Row> = rows.iter().collect();
    let row_count = rows.iter().filter(|row| !row.is_comment).count();
    if Columns::from_heading(&rows).is_none()
        && let Some((mut listing, rest)) = matrix::read(&rows)
    {
        read_other_rows(&rest, &mut listing);
        return certainty::is_mostly_understood(&listing, row_count).then_some(listing);
    }

    let mut others = take_closing_lines(&mut rows);
    let ends = take_start_and_goal(&mut rows);
    let stated_nodes = places::take_headed(&mut rows);
    let numbered = numbered::take_counts_and_places(&mut rows);
    let (mut listing, rest) = read_edges_or_lists(&rows)?;
    listing.ends = ends;
    listing.nodes.extend(stated_nodes);
    listing.nodes.extend(numbered.nodes);
    others.extend(numbered.counts);
    others.extend(rest);
    others.sort_by_key(|row| row.line);
    read_other_rows(&others, &mut listing);
    listing.certainty = certainty::judge(&listing, row_count)?;
    Some(listing)
}

/// Also returns the rows that are not about edges.
fn read_edges_or_lists<'a>(rows: &[&'a Row]) -> Option<(Listing, Vec<&'a Row>)> {
    let as_edges = edges::read(rows);
    if as_edges
        .as_ref()
        .is_some_and(|(listing, _)| listing.certainty == Certainty::Certain)
    {
        return as_edges;
    }
    match (as_edges, lists::read(rows)) {
        (Some(edges), Some(lists)) => {
            let lists_are_better = lists::are_marked(rows)
                || (lists.0.shared_ends() > edges.0.shared_ends()
                    && (lists.0.fault.is_none() || edges.0.fault.is_some()));
            Some(if lists_are_better { lists } else { edges })
        }
        (edges, lists) => edges.or(lists),
    }
}

/// Removes lines such as `END OF INPUT` and `-1 -1 -1`.
fn take_closing_lines<'a>(rows: &mut Vec<&'a Row>) -> Vec<&'a Row> {
    let last_line = rows.last().map(|row| row.line);
    let is_closing = |row: &mut &Row| {
        let is_all = |number: &str| row.cells.iter().all(|cell| cell == number);
        let is_words =
            |closing: &str| row.cells.len() <= 3 && row.text().eq_ignore_ascii_case(closing);
        is_words("end of input")
            || is_words("end of file")
            || (Some(row.line) == last_line && (is_all("-1") || is_all("0")))
    };
    rows.extract_if(.., is_closing).collect()
}

/// Removes a pair of rows such as `Start: A` and `Goal: G`, unless those words are nodes.
fn take_start_and_goal(rows: &mut Vec<&Row>) -> Option<[String; 2]> {
    let find = |is_wanted: fn(&str) -> bool| {
        let index = rows
            .iter()
            .position(|row| !row.is_comment && row.cells.len() == 2 && is_wanted(&row.cells[0]))?;
        let cells = rows.iter().flat_map(|row| &row.cells);
        let mentions = cells.filter(|cell| **cell == rows[index].cells[0]).count();
        (mentions == 1).then_some(index)
    };
    let start = find(words::is_start)?;
    let goal = find(words::is_goal)?;
    let ends = [start, goal].map(|index| rows[index].cells[1].clone());
    rows.remove(start.max(goal));
    rows.remove(start.min(goal));
    Some(ends)
}

/// Reads the rows that are not edges. They may give H, positions, the direction, or the two ends.
fn read_other_rows(rows: &[&Row], listing: &mut Listing) {
    for text in rows.iter().map(|row| row.text()) {
        // Pajek's word for one-way edges.
        let of_arcs = (text == "*Arcs").then_some(Direction::OneWay);
        listing.direction = words::stated_direction(&text)
            .or(of_arcs)
            .or(listing.direction);
    }
    let ids = listing.ids();
    // Between numbered nodes, a stray row of numbers is more likely a count or a query.
    let is_named_node = |cell: &str| ids.contains(cell) && !words::is_number(cell);
    let (nodes, rest) = places::read(rows, &is_named_node);
    listing.nodes.extend(nodes);

    let first_edge_line = listing.edges.first().map_or(0, |edge| edge.line);
    let mut only_names = Vec::new();
    for row in rest {
        let text = row.text();
        let is_section_name = row.cells.len() == 1 && words::is_keyword(&text);
        if row.is_comment || is_section_name {
            continue;
        }
        let is_short_or_whole =
            row.cells.len() <= 2 || (row.cells.len() == ids.len() && row.line < first_edge_line);
        if is_short_or_whole && row.cells.iter().all(|cell| is_named_node(cell)) {
            only_names.push(row);
        } else {
            listing.left_out.push((row.line, text));
        }
    }
    // Two names are a query, and all of them are a list of the nodes.
    let names: Vec<&String> = only_names.iter().flat_map(|row| &row.cells).collect();
    if let [start, goal] = names[..] {
        listing.ends.get_or_insert([start.clone(), goal.clone()]);
    } else if names.len() != ids.len() || only_names.iter().any(|row| row.cells.len() == 2) {
        // In neighbour lists, a name alone is a node with no neighbours.
        only_names.retain(|row| row.cells.len() > 1 || listing.direction.is_none());
        listing
            .left_out
            .extend(only_names.iter().map(|row| (row.line, row.text())));
    }
}
