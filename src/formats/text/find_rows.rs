//! Finding the rows of a text board. They are its lines or, in text that was copied from a program,
//! the inner lists of `[[0, 1], [1, 0]]`.

use super::key_value::KeyValue;
use crate::{
    Board,
    formats::{
        error::ReadError,
        input::{NumberedLine, lines},
    },
};

/// The most rows in a board, and the most tiles in a row.
pub(super) const MAX_SIDE: usize = Board::MAX_SIDE as usize;

/// Room for lines that turn out not to be rows. The board's exact size is checked later.
const SPARE_ROWS: usize = 64;

/// The rows of a board, before they are cut into symbols.
pub(super) struct TextRows<'a> {
    pub rows: Vec<NumberedLine<'a>>,
    /// They are the inner lists of a list of lists.
    pub are_lists: bool,
}

/// Finds the rows of `source`, from line number `first_line` on.
pub(super) fn find(source: &str, first_line: usize) -> Result<TextRows<'_>, ReadError> {
    let body = lines(source)
        .skip_while(|line| line.number < first_line)
        .filter(|line| !line.text.is_empty() && !is_decoration(line.text));
    let Some(first) = body.clone().find(|line| !line.is_blank()) else {
        return Err(ReadError::new(
            "there are no rows of tiles, such as `C..#.B`",
        ));
    };
    let are_lists = opens_list(first.text);
    let rows = if are_lists {
        // The list starts in this slice of `source`, and may go on for many lines.
        let value = after_assignment(first.text);
        let offset = value.as_ptr().addr() - source.as_ptr().addr();
        from_lists(&source[offset..], first.number)?
    } else {
        from_lines(body)?
    };
    Ok(TextRows { rows, are_lists })
}

/// Whether a line is a code fence from a chat or a web page, or a spreadsheet's note of its
/// separator.
pub(super) fn is_decoration(text: &str) -> bool {
    let text = text.trim();
    text.starts_with("```") || (text.starts_with("sep=") && text.len() <= "sep=;".len())
}

/// Whether a first row opens a list, as `[[0, 1],` and `grid = [` and `np.array([` do.
pub(super) fn opens_list(text: &str) -> bool {
    const OPENING: [char; 2] = ['[', '{'];
    after_assignment(text).contains(OPENING)
        && (text.trim_start().starts_with(OPENING) || text.contains(['=', '(']))
}

/// What follows the `=`, if there is one. `int grid[2][2] = {` has brackets before its value too.
fn after_assignment(text: &str) -> &str {
    text.split_once('=').map_or(text, |(_, value)| value)
}

pub(super) fn too_many_tiles(row: NumberedLine) -> ReadError {
    row.error(format!(
        "this row has more tiles than the limit of {MAX_SIDE}"
    ))
}

fn too_many_rows(line: usize) -> ReadError {
    ReadError::at(
        line,
        format!("there are more rows than the limit of {MAX_SIDE}"),
    )
}

/// Takes each line as a row. Lines of only spaces are kept, since they may be floor.
fn from_lines<'a>(
    lines: impl Iterator<Item = NumberedLine<'a>>,
) -> Result<Vec<NumberedLine<'a>>, ReadError> {
    let mut rows = Vec::new();
    let mut blank_rows = 0;
    for line in lines {
        if let Some(pair) = KeyValue::parse_known(line.text) {
            return Err(line.error(format!("`{}:` must come above the rows", pair.key)));
        }
        if line.is_blank() {
            if blank_rows > MAX_SIDE {
                continue;
            }
            blank_rows += 1;
        }
        rows.push(line);
        if rows.len() - blank_rows > MAX_SIDE + SPARE_ROWS {
            return Err(too_many_rows(line.number));
        }
    }
    Ok(rows)
}

/// Takes each innermost list of `source` as a row. `source` starts on line number `line`.
fn from_lists(source: &str, mut line: usize) -> Result<Vec<NumberedLine<'_>>, ReadError> {
    let mut rows = Vec::new();
    let mut depth = 0;
    // The line and the byte index at which the innermost open list starts.
    let mut row_start = None;
    let mut outer_list_closed = false;
    for (index, byte) in source.bytes().enumerate() {
        match byte {
            b'\n' => line += 1,
            b'[' | b'{' => {
                if outer_list_closed {
                    return Err(ReadError::at(
                        line,
                        "a second list starts here; a matrix is one list of rows",
                    ));
                }
                if depth == 2 {
                    return Err(ReadError::at(
                        line,
                        "lists go three deep here; a matrix is a list of rows",
                    ));
                }
                depth += 1;
                row_start = Some((line, index + 1));
            }
            b']' | b'}' => {
                if depth == 0 {
                    return Err(ReadError::at(line, "this bracket closes nothing"));
                }
                depth -= 1;
                if let Some((number, start)) = row_start.take() {
                    // In `cost[0]`, the brackets are an index and not a row.
                    if depth == 0 && source[..start - 1].ends_with(char::is_alphanumeric) {
                        return Err(ReadError::at(
                            number,
                            "this looks like a program, but no board is written out in it",
                        ));
                    }
                    let text = source[start..index].trim();
                    rows.push(NumberedLine { number, text });
                } else {
                    outer_list_closed = depth == 0;
                }
                if rows.len() > MAX_SIDE {
                    return Err(too_many_rows(line));
                }
            }
            _ => {
                let is_between_rows = depth == 1 && row_start.is_none();
                if is_between_rows && !byte.is_ascii_whitespace() && byte != b',' {
                    return Err(ReadError::at(
                        line,
                        "there is something between two rows of the matrix",
                    ));
                }
            }
        }
    }
    if depth > 0 {
        return Err(ReadError::at(
            line,
            "the file ends before the list is closed",
        ));
    }
    Ok(rows)
}

/// The rows that are not blank.
pub(super) fn filled<'a>(
    rows: &[NumberedLine<'a>],
) -> impl Iterator<Item = NumberedLine<'a>> + Clone {
    rows.iter().copied().filter(|row| !row.is_blank())
}
