//! Choosing which of an edge's values is its cost, and reading it.

use std::collections::HashMap;

use crate::{
    Cost,
    formats::{
        error::ReadError,
        input::{NumberedLine, excerpt},
        text::{
            edge::{looks_like_cost, note_rounding, parse_cost},
            graph::{listing::Listing, words},
            notes::ReadNotes,
        },
    },
};

/// At most this many different values are thought of as the cost.
const MAX_COLUMNS: usize = 64;

/// The costs of a listing's edges, and where they came from.
pub(super) struct Costs {
    /// In the order of the listing.
    pub of_edges: Vec<Cost>,
    /// The named values that could be the cost.
    pub columns: Vec<String>,
    /// The one that was taken. `None` if the edges have no costs, or if those have no name.
    pub column: Option<String>,
    are_given: bool,
}

impl Costs {
    /// `wanted` is the column that the user named.
    pub fn read(
        listing: &Listing,
        wanted: Option<&str>,
        notes: &mut ReadNotes,
    ) -> Result<Self, ReadError> {
        let mut columns = number_columns(listing);
        let chosen = match wanted {
            Some(wanted) => Some(find_column(&columns, wanted)?),
            None => guess_column(&columns, listing.usual_cost),
        };
        let of_edges = match &chosen {
            Some(column) => parse_column(listing, column, notes)?,
            None => vec![Cost::from(1); listing.edges.len()],
        };
        columns.retain(|column| !column.is_empty());
        if wanted.is_none() && columns.len() > 1 {
            notes.add(format!(
                "more than one column could be the cost: {}. Use --cost NAME to choose",
                quoted(&columns)
            ));
        }
        Ok(Self {
            of_edges,
            columns,
            are_given: chosen.is_some(),
            column: chosen.filter(|column| !column.is_empty()),
        })
    }

    pub fn describe(&self) -> String {
        match &self.column {
            Some(column) if words::is_number(column) => format!("costs from column {column}"),
            Some(column) => format!("costs from `{column}`"),
            None if self.are_given => "costs as written".into(),
            None => "no edge has a cost, so each costs 1".into(),
        }
    }
}

/// The names of the values that are mostly numbers, in the order of the file.
fn number_columns(listing: &Listing) -> Vec<String> {
    let mut columns = Vec::new();
    // How many more of a column's cells are numbers than are words.
    let mut lead_of_numbers: HashMap<&str, isize> = HashMap::new();
    for (key, value) in listing.edges.iter().flat_map(|edge| edge.values.iter()) {
        if !lead_of_numbers.contains_key(key) {
            if columns.len() == MAX_COLUMNS || value.is_empty() {
                continue;
            }
            columns.push(key);
        }
        let lead = lead_of_numbers.entry(key).or_default();
        if looks_like_cost(without_prefix(value)) {
            *lead += 1;
        } else if !value.is_empty() {
            *lead -= 1;
        }
    }
    // Words in a column that is called `cost` are mistakes, which the user must hear of.
    columns.retain(|key| lead_of_numbers[key] >= 0 || words::cost_rank(key) == Some(0));
    columns.retain(|key| words::stated_direction(key).is_none());
    columns.into_iter().map(Into::into).collect()
}

fn find_column(columns: &[String], wanted: &str) -> Result<String, ReadError> {
    if let Some(column) = columns
        .iter()
        .find(|column| column.to_lowercase() == wanted.trim().to_lowercase())
    {
        return Ok(column.clone());
    }
    let choices = if columns.iter().all(String::is_empty) {
        "this file names none".to_owned()
    } else {
        format!("there are only {}", quoted(columns))
    };
    Err(ReadError::new(format!(
        "no column of numbers is called `{}`: {choices}",
        excerpt(wanted)
    )))
}

fn guess_column(columns: &[String], usual: Option<&str>) -> Option<String> {
    let rank = |column: &&String| {
        let is_usual = Some(column.as_str()) == usual;
        (
            !is_usual,
            words::cost_rank(column).unwrap_or(u8::MAX),
            words::is_id_or_style(column),
        )
    };
    columns.iter().min_by_key(rank).cloned()
}

fn parse_column(
    listing: &Listing,
    column: &str,
    notes: &mut ReadNotes,
) -> Result<Vec<Cost>, ReadError> {
    let unit = common_unit(listing, column);
    let mut costs = Vec::new();
    let mut written = Vec::new();
    let mut lines_without = Vec::new();
    for edge in &listing.edges {
        let Some(value) = edge.values.get(column) else {
            lines_without.push(edge.line);
            costs.push(Cost::from(1));
            continue;
        };
        let number = without_prefix(value);
        let cost = NumberedLine {
            number: edge.line,
            text: number.strip_suffix(unit).unwrap_or(number),
        };
        if cost.text.is_empty() {
            return Err(cost.error("this edge has no cost, and the other edges have one"));
        }
        if words::number(cost.text.trim()).is_some_and(|number| number < 0.0) {
            return Err(cost.quoting_error(
                "a cost cannot be negative, because A* relies on a path never getting cheaper as it gets longer",
            ));
        }
        costs.push(parse_cost(cost)?);
        written.push(cost);
    }
    if let Some(line) = lines_without.first() {
        notes.add(format!(
            "an edge that has no cost costs 1, as on line {line}"
        ));
    }
    note_rounding(written.into_iter(), notes);
    Ok(costs)
}

/// The letters after the number, as in `3 km`, if every cost has the same ones.
fn common_unit<'a>(listing: &'a Listing, column: &str) -> &'a str {
    let mut units = listing.edges.iter().filter_map(|edge| {
        let value = edge.values.get(column)?;
        Some(&value[value.trim_end_matches(char::is_alphabetic).len()..])
    });
    let first = units.next().unwrap_or_default();
    if units.all(|unit| unit == first) {
        first
    } else {
        ""
    }
}

/// From a label such as `w=3` to `3`.
fn without_prefix(value: &str) -> &str {
    value
        .split_once('=')
        .map_or(value, |(_, number)| number.trim())
}

fn quoted(columns: &[String]) -> String {
    let quoted: Vec<_> = columns.iter().map(|column| format!("`{column}`")).collect();
    quoted.join(", ")
}
