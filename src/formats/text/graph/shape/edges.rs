//! Reading rows that are one edge each, such as `A,B,3`.
//!
//! A heading may say which columns hold the two ends. Otherwise they are the two neighbouring
//! columns that have the most names in common.

use std::collections::HashSet;

use super::row::{Row, counts_up, most_common};
use crate::formats::{
    input::excerpt,
    options::Direction,
    text::{
        edge::looks_like_cost,
        graph::{
            listing::{Certainty, ListedEdge, Listing},
            words::{self, is_number},
        },
    },
};

/// A table with no heading is searched for its ends in this many columns.
const MAX_UNNAMED_COLUMNS: usize = 8;

/// A heading's columns are compared with this many rows below it.
const SAMPLE_ROWS: usize = 20;

/// Which cells of a row hold what.
pub(super) struct Columns {
    ends: [usize; 2],
    /// Each column's heading, or else its number from 1.
    names: Vec<String>,
    /// A column that has a number in nearly every row, if there is one.
    number: Option<usize>,
    /// The heading's index among the rows. Under a heading, an empty cell keeps its place.
    heading: Option<usize>,
}

/// Also returns the rows that are not edges.
pub(super) fn read<'a>(rows: &[&'a Row]) -> Option<(Listing, Vec<&'a Row>)> {
    let mut listing = Listing::new("rows of edges", None);
    let place_rows = find_place_rows(rows);
    let columns = if let Some(columns) = find_heading(rows) {
        columns
    } else {
        listing.certainty = Certainty::Possible;
        guess_columns(rows, &place_rows)?
    };

    let first_row = columns.heading.map_or(0, |heading| heading + 1);
    let mut rest = rows[..first_row.saturating_sub(1)].to_vec();
    let mut misfits = Vec::new();
    for &row in &rows[first_row..] {
        let cells = columns.cells(row);
        if row.is_comment
            || (place_rows.contains(&row.line) && !columns.is_full_under_heading(&cells))
        {
            rest.push(row);
        } else if columns.fits(row, &cells) {
            listing.add_edge(columns.edge(row, &cells));
        } else {
            misfits.push(row);
        }
    }
    drop_title(&mut listing, rows, &mut rest);
    sort_misfits(&misfits, &columns, &mut listing, &mut rest);
    Some((listing, rest))
}

/// The lines of rows such as `Arad 91 492`, whose second cell is a number that names no node.
fn find_place_rows(rows: &[&Row]) -> HashSet<usize> {
    let data = rows
        .iter()
        .filter(|row| !row.is_comment)
        .map(|row| (row.line, row.filled()));
    let data: Vec<_> = data.filter(|(_, cells)| cells.len() >= 2).collect();
    let starts: HashSet<&str> = data.iter().map(|(_, cells)| cells[0]).collect();
    let numbered_rows = data.iter().filter(|(_, cells)| is_number(cells[0])).count();
    // One row of numbers is only a count.
    let is_node = |cell: &str| numbered_rows > 1 && starts.contains(cell);
    let is_place = |cells: &[&str]| {
        !is_number(cells[0])
            && !is_node(cells[1])
            && cells[1..]
                .iter()
                .all(|cell| words::is_number_or_infinity(cell))
    };
    data.iter()
        .filter(|(_, cells)| is_place(cells))
        .map(|(line, _)| *line)
        .collect()
}

/// The columns that a row such as `from,to,cost` names.
pub(super) fn find_heading(rows: &[&Row]) -> Option<Columns> {
    // A heading comes first, or after a comment, a title or rows of another width.
    let starts_table = |index: usize| {
        index < SAMPLE_ROWS
            || rows[index - 1].is_comment
            || rows[index - 1].as_heading().is_none()
            || rows[index - 1].cells.len() != rows[index].cells.len()
    };
    let (index, names, ends) = (0..rows.len())
        .filter(|&index| starts_table(index))
        .find_map(|index| {
            let names = rows[index].as_heading()?;
            let ends = words::find_ends(&names)?;
            has_rows_below(rows, index, &names, ends).then_some((index, names, ends))
        })?;
    let below: Vec<Vec<&str>> = rows[index + 1..]
        .iter()
        .filter(|row| !row.is_comment)
        .take(SAMPLE_ROWS)
        .map(|row| row.cells.iter().map(String::as_str).collect())
        .collect();
    let cost = (0..names.len())
        .find(|&column| !names[column].is_empty() && words::cost_rank(names[column]) == Some(0));
    Some(Columns {
        ends,
        number: cost.filter(|&cost| {
            below
                .iter()
                .any(|cells| cells.get(cost).is_some_and(|cell| looks_like_cost(cell)))
        }),
        names: names.into_iter().map(Into::into).collect(),
        heading: Some(index),
    })
}

/// Whether the rows below bear out a heading. `From start to end` is a title, and `Start,End` may be
/// an edge.
fn has_rows_below(rows: &[&Row], index: usize, names: &[&str], ends: [usize; 2]) -> bool {
    let heading = rows[index];
    let below: Vec<_> = rows[index + 1..]
        .iter()
        .take(SAMPLE_ROWS)
        .filter(|row| !row.is_comment)
        .collect();
    let is_node = |name: &str| {
        let mut others = below.iter().filter(|row| row.cells != heading.cells);
        others.any(|row| row.cells.iter().any(|cell| cell == name))
    };
    if ends.iter().any(|&end| is_node(names[end])) {
        return false;
    }
    // `Start,End` is an edge too if rows like it come before it.
    if index > 0
        && !heading.is_comment
        && rows[index - 1]
            .cells
            .iter()
            .any(|cell| names.contains(&cell.as_str()) && !cell.is_empty())
    {
        return false;
    }
    let Some(next) = below.first() else {
        return rows.len() == 1 && !heading.is_spaced;
    };
    if heading.is_spaced || heading.is_comment {
        let is_sentence = names.len() > 2 && ends[0].abs_diff(ends[1]) > 1;
        next.cells.len() == names.len() && !is_sentence
    } else {
        // Under `node,neighbours` come lists.
        below
            .iter()
            .filter(|row| row.cells.len() > names.len())
            .count()
            * 2
            <= below.len()
    }
}

fn guess_columns(rows: &[&Row], place_rows: &HashSet<usize>) -> Option<Columns> {
    let data = rows
        .iter()
        .filter(|row| !row.is_comment && !place_rows.contains(&row.line));
    let mut data: Vec<Vec<&str>> = data
        .map(|row| row.filled())
        .filter(|cells| cells.len() >= 2)
        .collect();
    let has_cost = |cells: &Vec<&str>| cells[2..].iter().any(|cell| looks_like_cost(cell));
    let with_costs = data.iter().filter(|cells| has_cost(cells)).count();
    if with_costs * 3 >= data.len() {
        data.retain(has_cost);
    }
    let width = most_common(data.iter().map(Vec::len))?;
    data.retain(|cells| cells.len() == width);
    if width > MAX_UNNAMED_COLUMNS {
        return None;
    }

    let is_numbers = |column: usize| {
        data.iter()
            .filter(|cells| looks_like_cost(cells[column]))
            .count()
            * 2
            > data.len()
    };
    let column =
        |column: usize| -> HashSet<&str> { data.iter().map(|cells| cells[column]).collect() };
    let names_in_common = |first: usize| column(first).intersection(&column(first + 1)).count();
    let word_pairs = (0..width - 1).filter(|&first| !is_numbers(first) && !is_numbers(first + 1));
    let first = if let Some(first) = word_pairs.rev().max_by_key(|&first| names_in_common(first)) {
        first
    } else if width > 4 {
        return None;
    } else {
        // Four numbers often start with the edge's own.
        usize::from(width == 4 && counts_up(data.iter().map(|cells| cells[0])))
    };
    Some(Columns {
        ends: [first, first + 1],
        number: (first + 2..width).find(|&column| is_numbers(column)),
        names: names_above(rows, &data, first).unwrap_or_else(|| {
            (0..width)
                .map(|column| {
                    if column < first {
                        String::new()
                    } else {
                        (column + 1).to_string()
                    }
                })
                .collect()
        }),
        heading: None,
    })
}

/// A heading whose words we do not know, such as `von,nach,km`, still names the columns of numbers.
fn names_above(rows: &[&Row], data: &[Vec<&str>], first: usize) -> Option<Vec<String>> {
    let first_edge = rows.iter().position(|row| row.filled() == data[0])?;
    let above = rows[first_edge.checked_sub(1)?];
    let names = above.as_heading()?;
    let is_node = |name: &&str| {
        data.iter()
            .any(|cells| cells[first..first + 2].contains(name))
    };
    let is_heading =
        !above.is_comment && names.len() == data[0].len() && !names.iter().any(is_node);
    is_heading.then(|| names.into_iter().map(Into::into).collect())
}

impl Columns {
    fn cells<'a>(&self, row: &'a Row) -> Vec<&'a str> {
        // A spreadsheet may have an empty column that the heading lacks.
        if self.heading.is_some() && row.cells.len() <= self.names.len() {
            row.cells.iter().map(String::as_str).collect()
        } else {
            row.filled()
        }
    }

    fn ends_of<'a>(&self, cells: &[&'a str]) -> [&'a str; 2] {
        self.ends
            .map(|end| cells.get(end).copied().unwrap_or_default())
    }

    /// Under a heading, `A,1,5` may be an edge to a node called 1, but only if it fills the columns.
    fn is_full_under_heading(&self, cells: &[&str]) -> bool {
        self.heading.is_some() && cells.len() == self.names.len()
    }

    fn fits(&self, row: &Row, cells: &[&str]) -> bool {
        let has_number =
            |column: usize| cells.get(column).is_some_and(|cell| looks_like_cost(cell));
        let has_right_width = if self.heading.is_some() {
            cells.len() <= self.names.len()
                && cells
                    .iter()
                    .zip(&self.names)
                    .any(|(cell, name)| cell != name)
        } else {
            // A last word, such as `oneway`, may be on some rows only.
            let has_remark = self.number.is_some()
                && cells.len() == self.names.len() + 1
                && !has_number(self.names.len());
            cells.len() == self.names.len() || has_remark
        };
        let is_setting =
            row.marker.is_some() && self.number.is_none() && words::is_about_nodes(cells[0]);
        has_right_width
            && !is_setting
            && !self.ends_of(cells).contains(&"")
            && self.number.is_none_or(has_number)
    }

    fn edge(&self, row: &Row, cells: &[&str]) -> ListedEdge {
        let [from, to] = self.ends_of(cells);
        let mut edge = ListedEdge::new(row.line, from, to, row.values.clone());
        for column in
            (0..self.names.len().max(cells.len())).filter(|column| !self.ends.contains(column))
        {
            let cell = cells.get(column).copied().unwrap_or_default();
            match self.names.get(column) {
                Some(name) if name.is_empty() => {}
                Some(name) => edge.values.set(name, cell),
                None => edge.values.set("remark", cell),
            }
        }
        // With no heading to say more, a last `true` is taken to mean "directed".
        if self.heading.is_none()
            && cells.len() > 2
            && cells[cells.len() - 1].eq_ignore_ascii_case("true")
        {
            edge.direction = Some(Direction::OneWay);
        }
        edge
    }
}

/// A title or a date may look like an edge. It is cut at spaces when the real edges are not.
fn drop_title<'a>(listing: &mut Listing, rows: &[&'a Row], rest: &mut Vec<&'a Row>) {
    let lines: HashSet<usize> = listing.edges.iter().map(|edge| edge.line).collect();
    let spaced: Vec<&Row> = rows
        .iter()
        .copied()
        .filter(|row| row.is_spaced && lines.contains(&row.line))
        .collect();
    if spaced.len() * 2 >= listing.edges.len() {
        return;
    }
    let spaced_lines: HashSet<usize> = spaced.iter().map(|row| row.line).collect();
    let others = listing
        .edges
        .iter()
        .filter(|edge| !spaced_lines.contains(&edge.line));
    let ids: HashSet<&str> = others.flat_map(ListedEdge::ends).collect();
    let titles: Vec<&Row> = spaced
        .into_iter()
        .filter(|row| !row.cells.iter().any(|cell| ids.contains(cell.as_str())))
        .collect();
    let title_lines: HashSet<usize> = titles.iter().map(|row| row.line).collect();
    listing
        .edges
        .retain(|edge| !title_lines.contains(&edge.line));
    rest.extend(titles);
}

/// A row that does not fit is a mistake if it is among the edges, or as wide as one, and names a
/// node. Anything else is a title, a count or a query.
fn sort_misfits<'a>(
    misfits: &[&'a Row],
    columns: &Columns,
    listing: &mut Listing,
    rest: &mut Vec<&'a Row>,
) {
    let ids = listing.ids();
    let first_line = listing.edges.first().map_or(0, |edge| edge.line);
    let last_line = listing.edges.last().map_or(0, |edge| edge.line);
    for &row in misfits {
        let cells = columns.cells(row);
        let ends = columns.ends_of(&cells);
        let names_node = ends.iter().any(|end| ids.contains(*end));
        let is_list_of_nodes = cells.len() > 2
            && cells
                .iter()
                .all(|cell| ids.contains(*cell) && !is_number(cell));
        let is_among_edges = (first_line..last_line).contains(&row.line)
            || (columns.heading.is_some() && !ends.contains(&""));
        let is_as_wide = cells.len() >= columns.names.len()
            && row.marker.is_none()
            && (row.line > first_line || !is_number(cells[0]));
        if cells.len() < 2 || !names_node || is_list_of_nodes || !(is_among_edges || is_as_wide) {
            if cells != columns.names {
                rest.push(row);
            }
            continue;
        }
        let cause = match columns
            .number
            .map(|column| cells.get(column).filter(|cell| !cell.is_empty()))
        {
            _ if cells.len() > columns.names.len() || ends.contains(&"") => {
                format!(
                    "`{}` is not a row of {} cells, as the other edges are",
                    excerpt(&row.text()),
                    columns.names.len()
                )
            }
            Some(Some(cost)) if !looks_like_cost(cost) => {
                format!("`{}`: a cost is a number, such as 3 or 2.5", excerpt(cost))
            }
            _ => format!(
                "`{}` has fewer cells than the other edges",
                excerpt(&row.text())
            ),
        };
        listing.refuse(row.line, &cause);
        listing.left_out.push((row.line, row.text()));
    }
}
