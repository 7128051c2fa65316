//! Reading rows that are one edge each, such as `A,B,3`.
//!
//! The hard part is the rows that are not edges. A row about a node must never become one, a title
//! should be left out, and a mistyped edge should be an error.

use std::collections::HashSet;

use super::{columns::Columns, row::Row};
use crate::formats::{
    input::excerpt,
    options::Direction,
    text::{
        edge::looks_like_cost,
        graph::{
            listing::{Certainty, ListedEdge, Listing, Values},
            words::{self, is_number},
        },
    },
};

/// Also returns the rows that are not edges.
pub(super) fn read<'a>(rows: &[&'a Row]) -> Option<(Listing, Vec<&'a Row>)> {
    let mut listing = Listing::new("rows of edges", None);
    let (columns, mut rest, table) = if let Some(columns) = Columns::from_heading(rows) {
        let (above, from_heading) = rows.split_at(columns.heading?);
        // Under a heading, `A,1,5` is an edge to a node called 1, since it fills the columns.
        let is_place = place_test(rows);
        let is_other = |row: &&Row| {
            row.is_comment || (is_place(row) && row.cells.len() != columns.names.len())
        };
        let (others, table): (Vec<_>, Vec<_>) =
            from_heading[1..].iter().copied().partition(is_other);
        (columns, [above, &others].concat(), table)
    } else {
        listing.certainty = Certainty::Possible;
        let is_place = place_test(rows);
        let (others, table): (Vec<_>, Vec<_>) = rows
            .iter()
            .copied()
            .partition(|row| row.is_comment || is_place(row));
        (Columns::guess(&table)?, others, table)
    };

    let (mut edges, misfits): (Vec<&Row>, Vec<&Row>) =
        table.iter().partition(|row| fits(row, &columns));
    rest.extend(take_titles(&mut edges));
    for row in edges {
        listing.add_edge(make_edge(row, &columns));
    }
    let ids = listing.ids();
    for row in misfits {
        if is_mistyped_edge(row, &columns, &listing, &ids) {
            listing.refuse(row.line, &describe_mistake(row, &columns));
            listing.left_out.push((row.line, row.text()));
        } else if columns.cells(row) != columns.names {
            rest.push(row);
        }
    }
    Some((listing, rest))
}

/// A test for rows such as `Arad 91 492` and `91 492 Arad`: one name, and numbers that name no node.
fn place_test<'a>(rows: &[&'a Row]) -> impl Fn(&Row) -> bool + use<'a> {
    let mut numbered_nodes = Vec::new();
    let mut named_nodes = HashSet::new();
    for row in rows.iter().filter(|row| !row.is_comment) {
        let cells = row.filled();
        if cells.len() >= 2 && is_number(cells[0]) {
            numbered_nodes.push(cells[0]);
        }
        if cells.iter().filter(|cell| !is_number(cell)).count() >= 2 {
            named_nodes.extend(cells);
        }
    }
    // One row of numbers is only a count.
    if numbered_nodes.len() == 1 {
        numbered_nodes.clear();
    }
    let numbered_nodes: HashSet<&str> = numbered_nodes.into_iter().collect();

    move |row| {
        let are_numbers = |cells: &[&str]| {
            !cells.is_empty() && cells.iter().all(|cell| words::is_number_or_infinity(cell))
        };
        match &row.filled()[..] {
            [name, numbers @ ..] if !is_number(name) => {
                are_numbers(numbers) && !numbered_nodes.contains(numbers[0])
            }
            [numbers @ .., name] if !is_number(name) => {
                are_numbers(numbers) && named_nodes.contains(name)
            }
            _ => false,
        }
    }
}

fn fits(row: &Row, columns: &Columns) -> bool {
    let cells = columns.cells(row);
    let width = columns.names.len();
    let has_number = |column: usize| cells.get(column).is_some_and(|cell| looks_like_cost(cell));
    let has_right_width = if columns.heading.is_some() {
        // A long table may repeat its heading.
        cells.len() <= width && cells != columns.names
    } else {
        // A last word, such as `oneway`, may be on some rows only.
        let has_remark = columns.number.is_some() && cells.len() == width + 1 && !has_number(width);
        cells.len() == width || has_remark
    };
    let is_setting =
        row.marker.is_some() && columns.number.is_none() && words::is_keyword(cells[0]);
    has_right_width
        && !is_setting
        && !columns.ends_of(&cells).contains(&"")
        && columns.number.is_none_or(has_number)
}

fn make_edge(row: &Row, columns: &Columns) -> ListedEdge {
    let cells = columns.cells(row);
    let [from, to] = columns.ends_of(&cells);
    let mut edge = ListedEdge::new(row.line, from, to, row.values.clone());
    for (column, name) in columns.names.iter().enumerate().take(Values::MAX) {
        if !columns.ends.contains(&column) && !name.is_empty() {
            edge.values
                .set(name, cells.get(column).copied().unwrap_or_default());
        }
    }
    // With no heading to say more, a last `true` is taken to mean "directed".
    if columns.heading.is_none()
        && let [_, _, .., last] = cells[..]
    {
        let is_true = last.eq_ignore_ascii_case("true");
        edge.direction =
            words::direction_of_value("", last).or(is_true.then_some(Direction::OneWay));
    }
    edge
}

/// Removes a title or a date that looks like an edge. It was cut at spaces when the real edges were
/// not, and it names none of their nodes.
fn take_titles<'a>(edges: &mut Vec<&'a Row>) -> Vec<&'a Row> {
    let real_edges = edges.iter().filter(|row| !row.is_spaced);
    if real_edges.clone().count() * 2 <= edges.len() {
        return Vec::new();
    }
    let cells: HashSet<&'a String> = real_edges.flat_map(|row| &row.cells).collect();
    let is_title = |row: &mut &Row| {
        row.is_spaced && !row.cells.iter().take(2).any(|cell| cells.contains(cell))
    };
    edges.extract_if(.., is_title).collect()
}

/// A row that does not fit is a mistake if it names a node, and is among the edges or as wide as
/// one. Anything else is a title, a count or a query.
fn is_mistyped_edge(
    row: &Row,
    columns: &Columns,
    listing: &Listing,
    ids: &HashSet<String>,
) -> bool {
    let cells = columns.cells(row);
    let ends = columns.ends_of(&cells);
    let names_node = cells.len() >= 2 && ends.iter().any(|end| ids.contains(*end));
    let is_list_of_nodes = cells.len() > 2
        && cells
            .iter()
            .all(|cell| ids.contains(*cell) && !is_number(cell));
    if !names_node || is_list_of_nodes {
        return false;
    }
    let is_after_first = listing
        .edges
        .first()
        .is_some_and(|first| first.line < row.line);
    let is_before_last = listing
        .edges
        .last()
        .is_some_and(|last| row.line < last.line);
    let is_in_table = columns.heading.is_some() && !ends.contains(&"");
    let is_as_wide = cells.len() >= columns.names.len() && row.marker.is_none();
    let may_be_counts = !is_after_first && is_number(cells[0]);
    let may_be_names = !is_after_first
        && cells.len() > columns.names.len()
        && !cells.iter().any(|cell| is_number(cell));
    (is_after_first && is_before_last)
        || is_in_table
        || (is_as_wide && !may_be_counts && !may_be_names)
}

fn describe_mistake(row: &Row, columns: &Columns) -> String {
    let cells = columns.cells(row);
    let text = excerpt(&row.text());
    let width = columns.names.len();
    if cells.len() > width || columns.ends_of(&cells).contains(&"") {
        return format!("`{text}` is not a row of {width} cells, as the other edges are");
    }
    match columns
        .number
        .map(|column| cells.get(column).copied().unwrap_or_default())
    {
        Some("") => format!("`{text}` has no cost, and the other edges have one"),
        Some(cost) if !looks_like_cost(cost) => {
            format!("`{}`: a cost is a number, such as 3 or 2.5", excerpt(cost))
        }
        _ => format!("`{text}` has fewer cells than the other edges"),
    }
}
