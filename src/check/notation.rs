//! How a board is written for the checked program, and how the places in its answer are read.
//!
//! A tile is two numbers and a node is one name. [`BoardNotation`] holds that difference, so that
//! the code that reads an answer is the same for both.

use crate::{Board, Map, Pos};

/// A column and a row as the program printed them, which may be off the board. Node `i` of a graph
/// is `(i, 0)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct PrintedPos {
    pub x: i64,
    pub y: i64,
}

impl From<Pos> for PrintedPos {
    fn from(pos: Pos) -> Self {
        Self::new(pos.x.into(), pos.y.into())
    }
}

impl PrintedPos {
    pub const fn new(x: i64, y: i64) -> Self {
        Self { x, y }
    }

    /// The same place, if it was written with its row first.
    pub const fn transposed(self) -> Self {
        Self::new(self.y, self.x)
    }

    /// The tile or the node, if the board has it.
    pub fn on(self, board: &Board) -> Option<Pos> {
        let pos = Pos::new(self.x.try_into().ok()?, self.y.try_into().ok()?);
        board.contains(pos).then_some(pos)
    }

    /// What a message calls it.
    pub fn name(self, board: &Board) -> String {
        match self.on(board) {
            Some(pos) => board.name(pos),
            None => format!("({}, {})", self.x, self.y),
        }
    }
}

/// The way that one kind of board is written and read.
pub(super) struct BoardNotation {
    /// Writes the program's input, given the board, the cat and the bone.
    pub write_input: fn(&Board, Pos, Pos) -> String,
    /// Reads one word of the output as a *value*: a coordinate, or the index of a node. It is also
    /// given all the text before that word.
    pub read_value: fn(&Board, &str, &str) -> Option<i64>,
    /// How many values make one place.
    pub values_per_place: usize,
    /// Whether a number that is not part of the path, such as a cost, would be read as a value.
    pub values_are_numbers: bool,
}

const TILES: BoardNotation = BoardNotation {
    write_input: |board, _, _| write_rows(board),
    read_value: |_, word, before| read_coordinate(word, before),
    values_per_place: 2,
    values_are_numbers: true,
};

const GRAPH: BoardNotation = BoardNotation {
    write_input: write_graph,
    read_value: |graph, word, _| graph.node(word).map(|node| node.x.into()),
    values_per_place: 1,
    values_are_numbers: false,
};

impl BoardNotation {
    pub fn of(board: &Board) -> &'static Self {
        if board.is_graph() { &GRAPH } else { &TILES }
    }

    /// Groups values into places. `None` if half a place is left over.
    pub fn places(&self, values: &[i64]) -> Option<Vec<PrintedPos>> {
        if !values.len().is_multiple_of(self.values_per_place) {
            return None;
        }
        let place =
            |values: &[i64]| PrintedPos::new(values[0], values.get(1).copied().unwrap_or(0));
        Some(values.chunks(self.values_per_place).map(place).collect())
    }
}

/// The board's map file, without the header line.
fn write_rows(board: &Board) -> String {
    let file = Map::new(board.clone()).to_string();
    file.lines().skip(1).flat_map(|row| [row, "\n"]).collect()
}

fn write_graph(graph: &Board, cat: Pos, bone: Pos) -> String {
    let mut lines = vec![
        format!("from {}", graph.name(cat)),
        format!("to {}", graph.name(bone)),
    ];
    for node in graph.nodes() {
        lines.push(format!("h {} {}", node.name, node.h));
    }
    for edge in graph.links().iter().flat_map(|link| link.one_way_links()) {
        let from = graph.name(edge.from);
        let to = graph.name(edge.to);
        lines.push(format!("edge {from} {to} {}", edge.cost));
    }
    lines.join("\n") + "\n"
}

/// Reads `3`, `x3` or `y3`, but not a word such as `int64`.
fn read_coordinate(word: &str, before: &str) -> Option<i64> {
    let digits = word.strip_prefix(['x', 'y']).unwrap_or(word);
    let number = i64::from(digits.parse::<u32>().ok()?);
    Some(if ends_with_minus_sign(before) {
        -number
    } else {
        number
    })
}

/// A dash is a minus sign in `(0, -1)`, but only a separator in `0-1`, `(0,0)-1` or `0--1`.
fn ends_with_minus_sign(text: &str) -> bool {
    let Some(before_dash) = text.strip_suffix('-') else {
        return false;
    };
    !before_dash.ends_with(|letter: char| letter.is_alphanumeric() || ")]}-".contains(letter))
}
