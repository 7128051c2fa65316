//! Making a graph's nodes and reading their positions, in the same way for every form of file.

use std::collections::{HashMap, HashSet};

use crate::{
    Board, BoardError,
    board::graph::{MAX_COORDINATE, POSITION_UNIT, check_name},
    formats::{
        error::ReadError, input::NumberedLine, sheet::to_half_width, text::notes::ReadNotes,
    },
};

/// Makes a graph with no edges yet. Each name comes with its line, and may come many times.
pub(super) fn make_graph(
    mentions: impl Iterator<Item = (usize, String)>,
) -> Result<Board, ReadError> {
    let mut names = HashSet::new();
    for (line, name) in mentions {
        check_name(&name).map_err(|error| ReadError::at(line, error))?;
        names.insert(name);
        if names.len() > Board::MAX_NODES {
            return Err(ReadError::at(
                line,
                "there are more nodes than the limit of 10,000",
            ));
        }
    }
    Board::graph(names).map_err(|error| match error {
        BoardError::Nodes => {
            ReadError::new("this graph has no edges: write each on a line, as in `A - B 3`")
        }
        _ => error.into(),
    })
}

/// Warns of the first two names that were probably meant as one, such as `Park` and `park`.
pub(super) fn note_similar_names(graph: &Board, notes: &mut ReadNotes) {
    let mut by_simple_form = HashMap::new();
    for node in graph.nodes() {
        let simple_form: String = node
            .name
            .trim_end_matches('.')
            .chars()
            .map(to_half_width)
            .flat_map(char::to_lowercase)
            .collect();
        if let Some(other) = by_simple_form.insert(simple_form, &node.name) {
            notes.add(format!(
                "`{other}` and `{}` are two nodes, since they are spelled differently",
                node.name
            ));
            return;
        }
    }
}

/// Reads `3,1.5` as the fixed-point x and y that a graph stores.
pub(super) fn parse_position(written: NumberedLine) -> Result<[i64; 2], ReadError> {
    let coordinates: Vec<_> = written
        .text
        .split(|c: char| c.is_whitespace() || ",;()".contains(c))
        .filter(|part| !part.is_empty())
        .map(parse_coordinate)
        .collect();
    match coordinates[..] {
        [Some(x), Some(y)] => Ok([x, y]),
        _ => {
            Err(written
                .quoting_error("a position is two numbers of at most a billion, such as 3,1.5"))
        }
    }
}

pub(super) fn parse_coordinate(text: &str) -> Option<i64> {
    let value: f64 = text.parse().ok()?;
    let is_in_range = value.abs() <= (MAX_COORDINATE / POSITION_UNIT) as f64;
    is_in_range.then(|| (value * POSITION_UNIT as f64).round() as i64)
}
