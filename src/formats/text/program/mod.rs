//! Finding a board inside a program's source, which is read and never run.
//!
//! Students keep their maze in the program that searches it. That program has other lists too, such
//! as the four directions or the expected path. So `grid` finds everything that is written like
//! a grid, and this module picks the one that is most like a board.

mod grid;

use super::{
    find_rows::{self, TextRows},
    header::Header,
    key_value::KeyValue,
    notes::ReadNotes,
    source_token::{SourceTokens, TokenKind},
    split,
};
use crate::formats::{error::ReadError, input::lines, legend, map::Loaded, options::ReadOptions};
use grid::GridLiteral;

/// A grid is more likely the board if its name has one of these in it.
const BOARD_NAMES: [&str; 11] = [
    "maze",
    "grid",
    "map",
    "board",
    "level",
    "world",
    "labyrinth",
    "laberinto",
    "labirinto",
    "layout",
    "terrain",
];

/// How many bytes before a grid are searched for its name.
const MAX_DECLARATION_BYTES: usize = 100;

/// A grid with no such name needs to be this large each way, and to have no more kinds of tile.
const MIN_UNNAMED_SIDE: usize = 4;
const MAX_UNNAMED_KINDS: usize = 10;

/// `None` unless the text is a program with a board in it.
pub(super) fn read(source: &str, options: &ReadOptions) -> Option<Result<Loaded, ReadError>> {
    // Every program has a bracket or an assignment, and few boards do.
    let may_be_program = ['=', '[', '{', '('].iter().any(|&c| source.contains(c));
    if !may_be_program || is_ordinary_map(source) {
        return None;
    }
    let mut best: Option<BoardCandidate> = None;
    let mut count = 0;
    let mut tokens = SourceTokens::new(source);
    while let Some(token) = tokens.next() {
        let Some(grid) = GridLiteral::starting_with(token, &tokens) else {
            continue;
        };
        let candidate = BoardCandidate {
            grid,
            has_board_name: ends_with_board_name(&source[..token.start]),
        };
        // With no name, a long string is more likely a comment, or a map between code fences.
        let is_nameless_string = token.kind == TokenKind::Quoted && !candidate.has_board_name;
        if candidate.looks_like_board() && !is_nameless_string {
            count += 1;
            if best
                .as_ref()
                .is_none_or(|best| candidate.rank() > best.rank())
            {
                best = Some(candidate);
            }
        }
    }
    Some(read_grid(best?.grid, count - 1, options))
}

/// Whether the text starts with one of our keys, or is just a title and one list of rows.
fn is_ordinary_map(source: &str) -> bool {
    let first_line = lines(source).find(|line| !line.is_blank());
    if first_line.is_some_and(|line| KeyValue::parse_known(line.text).is_some()) {
        return true;
    }
    let Ok((_, first_row)) = Header::read(lines(source), &mut ReadNotes::default()) else {
        return false;
    };
    find_rows::find(source, first_row).is_ok_and(|text| text.are_lists && text.rows.len() > 1)
}

/// Whether the last line of `code` gives a board's name to what follows, as `int maze[5][5] =` does.
fn ends_with_board_name(code: &str) -> bool {
    let code = code.trim_end();
    let start = code.ceil_char_boundary(code.len().saturating_sub(MAX_DECLARATION_BYTES));
    let line = code[start..]
        .rsplit(['\n', '\r'])
        .next()
        .unwrap_or_default();
    let Some((declaration, _)) = line.rsplit_once(['=', ':']) else {
        return false;
    };
    let declaration = declaration.to_lowercase();
    BOARD_NAMES.iter().any(|name| declaration.contains(name))
}

struct BoardCandidate<'a> {
    grid: GridLiteral<'a>,
    has_board_name: bool,
}

impl BoardCandidate<'_> {
    /// A board repeats a few kinds of tile. A grid of one kind is a table to be filled in later,
    /// and one of two or three columns is a list of positions or of edges.
    fn looks_like_board(&self) -> bool {
        let grid = &self.grid;
        let kinds = grid.different_tiles.len();
        let height = grid.rows.len();
        let width = grid.widths.first().copied().unwrap_or(0);
        if kinds < 2 || kinds * 2 > grid.area() {
            return false;
        }
        if self.has_board_name {
            // Rows of unequal length are a mistake to report, unless they are lines of words.
            let is_words = grid.is_drawn && !grid.is_rectangle() && kinds > MAX_UNNAMED_KINDS;
            return height >= 2 && width >= 3 && !is_words;
        }
        grid.is_rectangle() && width.min(height) >= MIN_UNNAMED_SIDE && kinds <= MAX_UNNAMED_KINDS
    }

    fn rank(&self) -> (bool, usize) {
        (self.has_board_name, self.grid.area())
    }
}

fn read_grid(
    grid: GridLiteral,
    other_boards: usize,
    options: &ReadOptions,
) -> Result<Loaded, ReadError> {
    let mut notes = ReadNotes::default();
    let line = grid.rows[0].number;
    notes.add(format!(
        "the board is the grid that starts on line {line}, and the rest of the file is left out"
    ));
    if other_boards > 0 {
        notes.add(format!(
            "{} grids look like boards; to open another, copy it into a file of its own",
            other_boards + 1
        ));
    }
    let rows = TextRows {
        rows: grid.rows,
        are_lists: true,
    };
    let sheet = split::guess(rows, options, &mut notes)?;
    let mut loaded = legend::read(&sheet, options, legend::guess)?;
    // Saving the board over this file would destroy the program.
    loaded.native = false;
    loaded.notices.splice(..0, notes.notices);
    Ok(loaded)
}
