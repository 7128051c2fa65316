//! Finding the rows of a text board: its lines, or the inner lists of `[[0, 1], [1, 0]]`.

use super::header::{entry, is_known};
use crate::{Board, formats::ReadError};

const MOST_ROWS: usize = Board::MAX_SIDE as usize;

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub line: usize,
    pub text: &'a str,
}

impl<'a> Row<'a> {
    pub fn trimmed(&self) -> &'a str {
        self.text.trim()
    }

    pub fn too_long(&self) -> ReadError {
        ReadError::at(
            self.line,
            format!(
                "this row has more tiles than the limit of {}",
                Board::MAX_SIDE
            ),
        )
    }

    pub fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }
}

/// A code fence from a chat or a web page, or a spreadsheet's note of its separator.
pub(super) fn is_decoration(text: &str) -> bool {
    let text = text.trim();
    text.starts_with("```") || text.len() <= 5 && text.starts_with("sep=")
}

fn too_many(line: usize) -> ReadError {
    ReadError::at(
        line,
        format!("there are more rows than the limit of {MOST_ROWS}"),
    )
}

/// Lines of only spaces are kept, since they may be floor.
pub(super) fn from_lines<'a>(
    lines: impl Iterator<Item = (usize, &'a str)>,
) -> Result<Vec<Row<'a>>, ReadError> {
    let (mut rows, mut blank) = (Vec::new(), 0);
    for (line, text) in lines.filter(|(_, text)| !text.is_empty() && !is_decoration(text)) {
        let row = Row { line, text };
        if let Some((key, _)) = entry(text).filter(|(key, _)| is_known(key)) {
            return Err(ReadError::at(
                line,
                format!("`{key}:` must come above the rows"),
            ));
        }
        if row.is_blank() && blank > MOST_ROWS {
            continue;
        }
        blank += usize::from(row.is_blank());
        rows.push(row);
        // Some slack for empty spreadsheet rows; the board's own size is checked later.
        if rows.len() - blank > MOST_ROWS + 64 {
            return Err(too_many(line));
        }
    }
    Ok(rows)
}

/// The innermost lists of `source`, which is everything from the first row's line on.
pub(super) fn from_lists(source: &str, mut line: usize) -> Result<Vec<Row<'_>>, ReadError> {
    let (mut rows, mut depth, mut start) = (Vec::new(), 0, None);
    let mut closed = false;
    for (at, byte) in source.bytes().enumerate() {
        match byte {
            b'\n' => line += 1,
            b'[' | b'{' if closed => {
                return Err(ReadError::at(
                    line,
                    "a second list starts here; a matrix is one list of rows",
                ));
            }
            b'[' | b'{' if depth == 2 => {
                return Err(ReadError::at(
                    line,
                    "lists go three deep here; a matrix is a list of rows",
                ));
            }
            b'[' | b'{' => (depth, start) = (depth + 1, Some((line, at + 1))),
            b']' | b'}' if depth == 0 => {
                return Err(ReadError::at(line, "this bracket closes nothing"));
            }
            b']' | b'}' => {
                depth -= 1;
                match start.take() {
                    Some((line, first)) => rows.push(Row {
                        line,
                        text: source[first..at].trim(),
                    }),
                    None => closed = depth == 0,
                }
                if rows.len() > MOST_ROWS {
                    return Err(too_many(line));
                }
            }
            _ if depth == 1 && start.is_none() && !byte.is_ascii_whitespace() && byte != b',' => {
                return Err(ReadError::at(
                    line,
                    "there is something between two rows of the matrix",
                ));
            }
            _ => {}
        }
    }
    if depth > 0 {
        Err(ReadError::at(
            line,
            "the file ends before the list is closed",
        ))
    } else {
        Ok(rows)
    }
}

/// Whether a first row opens a list, as `[[0, 1],` and `grid = [` do.
pub(super) fn opens_list(text: &str) -> bool {
    text.split_once('=')
        .map_or(text, |(_, value)| value)
        .contains(['[', '{'])
        && text
            .split(['[', '{'])
            .next()
            .is_some_and(|before| before.trim().is_empty() || text.contains(['=', '(']))
}
