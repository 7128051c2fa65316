//! Reading a square matrix, in which row A and column B give the cost from A to B.
//!
//! The names may be above the columns, beside the rows, in rows of their own, or nowhere.

use std::{collections::HashSet, ops::Range};

use super::{places, row::Row};
use crate::formats::{
    options::Direction,
    text::graph::{
        listing::{Certainty, ListedEdge, ListedNode, Listing, Values},
        words::{self, is_no_edge, is_number},
    },
};

/// A row of names must be within this many rows of the top.
const HEADING_SEARCH_ROWS: usize = 12;

/// A smaller square could be rows of edges, unless its diagonal is empty.
const MIN_SURE_SIZE: usize = 5;

/// In a smaller square, a first row of `0 1 2 …` could be costs by chance.
const MIN_SIZE_FOR_NUMBERED_CORNER: usize = 8;

/// A matrix, and where it is among the rows.
struct Matrix<'a> {
    place: Range<usize>,
    /// Each row's line and costs. Empty cells at the end are missing.
    rows: Vec<(usize, &'a [String])>,
    column_names: Option<Vec<&'a str>>,
    row_names: Option<Vec<&'a str>>,
}

/// Also returns the rows that are not part of the matrix.
pub(super) fn read<'a>(rows: &[&'a Row]) -> Option<(Listing, Vec<&'a Row>)> {
    let (comments, data): (Vec<&Row>, Vec<&Row>) = rows.iter().partition(|row| row.is_comment);
    let with_heading =
        (0..data.len().min(HEADING_SEARCH_ROWS)).find_map(|index| under_heading(&data, index));
    let matrix = with_heading.or_else(|| without_heading(&data))?;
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

fn is_cost(cell: &str) -> bool {
    is_number(cell) || is_no_edge(cell)
}

fn are_costs(cells: &[String]) -> bool {
    cells.iter().all(|cell| is_cost(cell))
}

/// A row's first name, and the cells after it.
fn split_name(row: &Row) -> (&str, &[String]) {
    let index = row
        .cells
        .iter()
        .position(|cell| !cell.is_empty())
        .unwrap_or(0);
    (&row.cells[index], &row.cells[index + 1..])
}

/// The matrix whose column names are in this row.
fn under_heading<'a>(data: &[&'a Row], index: usize) -> Option<Matrix<'a>> {
    let heading = data[index].filled();
    // The first cell may be the corner, above the rows' names.
    [&heading[..], &heading[1..]].into_iter().find_map(|names| {
        let size = names.len();
        let below = data.get(index + 1..index + 1 + size)?;
        let different: HashSet<&str> = names.iter().copied().collect();
        let has_number_in_corner = size < heading.len() && is_number(heading[0]);
        if size < 2
            || different.len() < size
            || (has_number_in_corner && size < MIN_SIZE_FOR_NUMBERED_CORNER)
        {
            return None;
        }
        let row_names: Vec<&str> = below.iter().map(|row| split_name(row).0).collect();
        let has_row_names = row_names.iter().copied().collect::<HashSet<_>>() == different;
        let is_followed = data
            .get(index + 1 + size)
            .is_some_and(|next| next.cells.len() == size && are_costs(&next.cells));
        if !has_row_names
            && (size < heading.len() || is_followed || names.iter().any(|name| is_number(name)))
        {
            return None;
        }
        let costs = |row: &'a Row| {
            if has_row_names {
                split_name(row).1
            } else {
                &row.cells[..]
            }
        };
        let matrix = Matrix {
            place: index..index + 1 + size,
            rows: below.iter().map(|row| (row.line, costs(row))).collect(),
            column_names: Some(names.to_vec()),
            row_names: has_row_names.then_some(row_names),
        };
        (matrix.is_square()
            && (has_row_names || size >= MIN_SURE_SIZE || matrix.has_empty_diagonal()))
        .then_some(matrix)
    })
}

/// The first run of rows that makes a square, with or without a name at the start of each.
fn without_heading<'a>(data: &[&'a Row]) -> Option<Matrix<'a>> {
    let is_named = |row: &Row| {
        !is_cost(&row.cells[0])
            || (row.cells[0].len() == 1 && row.cells[0].starts_with(char::is_alphabetic))
    };
    // 0 for a row that is no part of a matrix.
    let kind = |row: &Row| u8::from(are_costs(&row.cells[1..])) * (1 + u8::from(is_named(row)));
    let kinds: Vec<(u8, usize)> = data
        .iter()
        .map(|row| (kind(row), row.cells.len()))
        .collect();
    let same_width = runs(&kinds, |a, b| a == b);
    // Rows that end with empty cells differ in width. The run may then start with a count.
    let any_width = runs(&kinds, |a, b| a.0 == b.0);
    let after_count = any_width.iter().map(|run| run.start + 1..run.end);
    let mut candidates = same_width
        .into_iter()
        .chain(any_width.iter().cloned())
        .chain(after_count);
    candidates.find_map(|place| {
        let rows = &data[place.clone()];
        let has_names = is_named(rows.first()?);
        let matrix = Matrix {
            rows: rows
                .iter()
                .map(|row| (row.line, &row.cells[usize::from(has_names)..]))
                .collect(),
            column_names: None,
            row_names: has_names.then(|| rows.iter().map(|row| row.cells[0].as_str()).collect()),
            place,
        };
        let names: HashSet<_> = matrix.row_names.iter().flatten().collect();
        let is_zeros_and_ones = rows.len() == 4
            && matrix
                .cells()
                .all(|(_, _, cell)| cell == "0" || cell == "1");
        let is_sure =
            rows.len() >= MIN_SURE_SIZE || is_zeros_and_ones || matrix.has_empty_diagonal();
        // A few rows in a long list of edges may make a square by chance.
        let is_main_part = rows.len() * 3 + HEADING_SEARCH_ROWS >= data.len()
            && (rows.len() >= 4 || rows.len() * 2 >= data.len() - 2.min(data.len()));
        (rows.len() >= 2
            && is_sure
            && is_main_part
            && (!has_names || names.len() == rows.len())
            && matrix.is_square())
        .then_some(matrix)
    })
}

/// The ranges of neighbouring items that are alike.
fn runs<T>(items: &[T], are_alike: fn(&T, &T) -> bool) -> Vec<Range<usize>> {
    let mut runs = Vec::new();
    let mut start = 0;
    for run in items.chunk_by(are_alike) {
        runs.push(start..start + run.len());
        start += run.len();
    }
    runs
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

fn is_zero_or_nothing(cell: &str) -> bool {
    is_no_edge(cell) || words::number(cell) == Some(0.0)
}

impl Matrix<'_> {
    /// Each cell that is written, with its row and its column.
    fn cells(&self) -> impl Iterator<Item = (usize, usize, &str)> + Clone {
        self.rows.iter().enumerate().flat_map(|(y, (_, cells))| {
            cells
                .iter()
                .enumerate()
                .map(move |(x, cell)| (y, x, cell.as_str()))
        })
    }

    fn is_square(&self) -> bool {
        let size = self.rows.len();
        let widths = self.rows.iter().map(|(_, cells)| cells.len());
        let is_full = widths.clone().all(|width| width == size);
        let has_gaps = || {
            widths.clone().max() == Some(size) && self.cells().any(|(_, _, cell)| cell.is_empty())
        };
        // Names on both sides leave no doubt about the size.
        let is_named = self.column_names.is_some()
            && self.row_names.is_some()
            && self.cells().any(|(_, _, cell)| cell.is_empty());
        widths.clone().all(|width| width <= size)
            && (is_full || is_named || self.is_triangle() || has_gaps())
            && self.rows.iter().all(|(_, cells)| are_costs(cells))
    }

    /// Whether it stops at the diagonal, as the table of distances in a road atlas does.
    fn is_triangle(&self) -> bool {
        let mut widths = self.rows.iter().map(|(_, cells)| cells.len()).enumerate();
        let is_filled = |(y, x, cell): (usize, usize, &str)| x == y || !cell.is_empty();
        self.rows.len() >= 3
            && widths.all(|(y, width)| width == y || width == y + 1)
            && self.has_empty_diagonal()
            && self.cells().all(is_filled)
    }

    fn has_empty_diagonal(&self) -> bool {
        let mut diagonal = self
            .rows
            .iter()
            .enumerate()
            .filter_map(|(y, (_, cells))| cells.get(y));
        diagonal.all(|cell| is_zero_or_nothing(cell) || cell == "-1" || is_huge(cell))
    }

    fn certainty(&self) -> Certainty {
        let mut names = self.column_names.iter().chain(&self.row_names).flatten();
        let has_words = names
            .clone()
            .any(|name| name.chars().filter(|letter| letter.is_alphabetic()).count() > 1);
        let has_letters = names.any(|name| !is_number(name));
        let has_both_names = self.column_names.is_some() && self.row_names.is_some();
        let has_weights = self
            .cells()
            .any(|(_, _, cell)| words::number(cell).is_some_and(|cost| cost > 1.0));
        match self.has_empty_diagonal() {
            _ if has_words && has_both_names => Certainty::Certain,
            true if has_words || (has_letters && has_both_names) => Certainty::Certain,
            true if has_letters || (has_weights && self.rows.len() >= 3) => Certainty::Likely,
            _ => Certainty::Possible,
        }
    }

    /// The number, such as -1 or 999, that stands for "no edge" in a matrix that has no other way to
    /// say so.
    fn number_for_no_edge(&self) -> Option<&str> {
        let cells = self
            .cells()
            .filter(|(y, x, _)| y != x)
            .map(|(_, _, cell)| cell);
        if cells.clone().any(is_zero_or_nothing) {
            return None;
        }
        let found = cells
            .clone()
            .find(|cell| words::number(cell) == Some(-1.0) || is_huge(cell))?;
        let size = |cell| words::number(cell).unwrap_or_default().abs();
        (found.starts_with('-') || cells.clone().all(|cell| size(cell) <= size(found)))
            .then_some(found)
    }

    fn add_to(&self, listing: &mut Listing, names: &[String]) {
        let no_edge = self.number_for_no_edge();
        if let Some(number) = no_edge {
            listing
                .notes
                .push(format!("`{number}` is taken to mean that there is no edge"));
        }
        if self.is_triangle() {
            listing.direction = Some(Direction::BothWays);
        }
        for (name, (line, _)) in names.iter().zip(&self.rows) {
            listing.add_node(ListedNode::new(*line, name));
        }
        for (y, x, cell) in self.cells() {
            let from = self
                .row_names
                .as_ref()
                .map_or(names[y].as_str(), |row_names| row_names[y]);
            if from != names[x] && !is_zero_or_nothing(cell) && Some(cell) != no_edge {
                listing.add_edge(ListedEdge::new(
                    self.rows[y].0,
                    from,
                    &names[x],
                    Values::only(Some(cell)),
                ));
            }
        }
    }
}

/// Whether a number is one that programs use for infinity, such as 999 or 2147483647.
fn is_huge(cell: &str) -> bool {
    words::number(cell).is_some_and(|number| {
        number >= 1e6 || [999.0, 9_999.0, 99_999.0, 999_999.0].contains(&number)
    })
}
