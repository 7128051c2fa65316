//! Recognising the ways in which a program writes out a grid.
//!
//! ```text
//! [[0, 1],      ["#.",      {0, 1,      """
//!  [1, 0]]       ".#"]       1, 0}      #.
//!                                       .#"""
//! ```
//!
//! A board may have millions of tiles, so its rows are found in the tokens, and no tree is built.

use std::collections::HashSet;

use crate::formats::{
    input::{NumberedLine, lines},
    sheet::parse_number,
    text::{
        find_rows::MAX_SIDE,
        source_token::{SourceToken, SourceTokens, TokenKind},
    },
};

/// No board has more different tiles than this, so no more are counted.
const MAX_COUNTED_TILES: usize = 300;

/// The rows of something that may be a board.
#[derive(Default)]
pub(super) struct GridLiteral<'a> {
    pub rows: Vec<NumberedLine<'a>>,
    /// The number of tiles in each row.
    pub widths: Vec<usize>,
    pub different_tiles: HashSet<&'a str>,
    /// Each row is a string, with a letter for each tile.
    pub is_drawn: bool,
}

impl<'a> GridLiteral<'a> {
    /// Reads the grid that begins with the token `first`, if one does. `rest` is what follows it.
    pub fn starting_with(first: SourceToken<'a>, rest: &SourceTokens<'a>) -> Option<Self> {
        match first.kind {
            TokenKind::Open => {
                Self::list_of_rows(rest.clone()).or_else(|| Self::flat_list(rest.clone()))
            }
            TokenKind::Quoted => Self::long_string(first.unquoted()),
            _ => None,
        }
    }

    fn list_of_rows(mut tokens: SourceTokens<'a>) -> Option<Self> {
        let mut grid = Self::default();
        // One row too many is kept, so that the board is refused for its size.
        while grid.rows.len() <= MAX_SIDE && tokens.next_if(TokenKind::Close).is_none() {
            skip_type_name(&mut tokens);
            if let Some(string) = tokens.next_if(TokenKind::Quoted) {
                grid.add_drawn_row(string.unquoted());
            } else {
                tokens.next_if(TokenKind::Open)?;
                match cells(&mut tokens)?[..] {
                    [string] if string.kind == TokenKind::Quoted => {
                        grid.add_drawn_row(string.unquoted());
                    }
                    ref cells => grid.add_row_of_cells(cells, tokens.source)?,
                }
            }
            // Java makes a row of letters with `"#.#".toCharArray()`.
            if tokens.next_if(TokenKind::Word).is_some() {
                tokens.next_if(TokenKind::Open)?;
                tokens.next_if(TokenKind::Close)?;
            }
            tokens.next_if(TokenKind::Comma);
        }
        Some(grid)
    }

    /// One long list of numbers, in which only the lines of the source show the rows.
    fn flat_list(mut tokens: SourceTokens<'a>) -> Option<Self> {
        let mut grid = Self::default();
        let mut row: Vec<SourceToken> = Vec::new();
        while grid.rows.len() <= MAX_SIDE && row.len() <= MAX_SIDE {
            let token = tokens.next()?;
            let is_end = token.kind == TokenKind::Close;
            if let Some(first) = row.first()
                && (is_end || token.written.number > first.written.number)
            {
                grid.add_row_of_cells(&row, tokens.source)?;
                row.clear();
            }
            if is_end {
                // A list that was only wrapped to fit the page has a shorter last line.
                return grid.is_rectangle().then_some(grid);
            }
            parse_number(token.written.text)?;
            row.push(token);
            tokens.next_if(TokenKind::Comma);
        }
        None
    }

    fn long_string(string: NumberedLine<'a>) -> Option<Self> {
        let mut grid = Self::default();
        let filled_lines = lines(string.text).filter(|line| !line.is_blank() && line.text != "\\");
        for line in filled_lines.take(MAX_SIDE + 1) {
            grid.add_drawn_row(NumberedLine {
                number: string.number + line.number - 1,
                text: line.text,
            });
        }
        grid.is_drawn.then_some(grid)
    }

    fn add_drawn_row(&mut self, row: NumberedLine<'a>) {
        self.is_drawn = true;
        self.rows.push(row);
        self.widths.push(row.text.chars().count());
        for (index, letter) in row.text.char_indices() {
            self.count_tile(&row.text[index..index + letter.len_utf8()]);
        }
    }

    /// Gives `None` if there are no cells.
    fn add_row_of_cells(&mut self, cells: &[SourceToken<'a>], source: &'a str) -> Option<()> {
        let first = cells.first()?;
        let last = cells.last()?;
        self.rows
            .push(first.written.with_text(&source[first.start..last.end()]));
        self.widths.push(cells.len());
        for cell in cells {
            self.count_tile(cell.written.text);
        }
        Some(())
    }

    fn count_tile(&mut self, tile: &'a str) {
        if self.different_tiles.len() < MAX_COUNTED_TILES {
            self.different_tiles.insert(tile);
        }
    }

    pub fn area(&self) -> usize {
        self.widths.iter().sum()
    }

    pub fn is_rectangle(&self) -> bool {
        self.widths.iter().all(|width| *width == self.widths[0])
    }
}

/// Skips the words before a row, as in `vec![…]`, `list("…")` and `new int[] {…}`.
fn skip_type_name(tokens: &mut SourceTokens) {
    if tokens.next_if(TokenKind::Word).is_none() {
        return;
    }
    tokens.next_if(TokenKind::Word);
    let mut ahead = tokens.clone();
    if ahead.next_if(TokenKind::Open).is_some() && ahead.next_if(TokenKind::Close).is_some() {
        *tokens = ahead;
    }
}

/// Reads a list of single values, up to its closing bracket.
fn cells<'a>(tokens: &mut SourceTokens<'a>) -> Option<Vec<SourceToken<'a>>> {
    let mut cells = Vec::new();
    loop {
        let token = tokens.next()?;
        match token.kind {
            TokenKind::Close => return Some(cells),
            TokenKind::Comma => {}
            // One cell too many is kept, so that the board is refused for its size.
            TokenKind::Word | TokenKind::Quoted if cells.len() > MAX_SIDE => {}
            TokenKind::Word | TokenKind::Quoted => cells.push(token),
            TokenKind::Open | TokenKind::Other => return None,
        }
    }
}
