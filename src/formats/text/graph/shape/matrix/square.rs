//! A matrix's cells, and the edges that they stand for.

use std::ops::Range;

use crate::formats::{
    options::Direction,
    text::graph::{
        listing::{Certainty, ListedEdge, ListedNode, Listing, Values},
        words::{self, is_no_edge, is_number},
    },
};

/// A smaller square could be rows of edges, unless its diagonal is empty.
const MIN_SURE_SIZE: usize = 5;

/// A matrix, and where it is among the rows.
pub(super) struct Matrix<'a> {
    pub place: Range<usize>,
    /// Each row's line and costs. Empty cells at the end are missing.
    pub rows: Vec<(usize, &'a [String])>,
    pub column_names: Option<Vec<&'a str>>,
    pub row_names: Option<Vec<&'a str>>,
}

pub(super) fn is_cost(cell: &str) -> bool {
    is_number(cell) || is_no_edge(cell)
}

fn is_zero_or_nothing(cell: &str) -> bool {
    is_no_edge(cell) || words::number(cell) == Some(0.0)
}

impl Matrix<'_> {
    /// Each cell that is written, with its row and its column.
    pub fn cells(&self) -> impl Iterator<Item = (usize, usize, &str)> + Clone {
        self.rows.iter().enumerate().flat_map(|(y, (_, cells))| {
            cells
                .iter()
                .enumerate()
                .map(move |(x, cell)| (y, x, cell.as_str()))
        })
    }

    pub fn is_square(&self) -> bool {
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
    }

    /// Whether it is a square, and not a few rows of edges that happen to make one.
    pub fn is_surely_square(&self) -> bool {
        let size = self.rows.len();
        let is_zeros_and_ones = || self.cells().all(|(_, _, cell)| cell == "0" || cell == "1");
        self.is_square()
            && (size >= MIN_SURE_SIZE
                || self.has_empty_diagonal()
                || (size == 4 && is_zeros_and_ones()))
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

    pub fn certainty(&self) -> Certainty {
        let mut names = self.column_names.iter().chain(&self.row_names).flatten();
        let has_words = names
            .clone()
            .any(|name| words::has_several_letters(name) && !is_cost(name) && !name.contains(':'));
        let has_letters = names.any(|name| !is_cost(name));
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

    pub fn add_to(&self, listing: &mut Listing, names: &[String]) {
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
