//! Boards as text: our own `.txt` form, what people type, and what spreadsheets and programs print.
//!
//! `header` takes the lines above the rows, `layout` cuts the rest into cells, and `reading` says what they mean.

mod cell;
mod header;
mod layout;
mod prose;
mod reading;
mod rows;
mod write;

pub(super) use cell::is_tile_letter;
pub(crate) use write::to_text;

use super::{Loaded, Map, ReadError, ReadOptions, input::lines};
use header::Header;

/// The version of the `.txt` form that is written, and the newest that is read.
const FORMAT: u32 = 1;

pub(super) fn read(source: &str, how: &ReadOptions) -> Result<Loaded, ReadError> {
    let mut notices = Vec::new();
    let (header, first_line) = Header::read(lines(source), &mut notices)?;
    let body = lines(source).skip_while(|&(line, _)| line < first_line);
    let mut layout_notices = Vec::new();
    let grid = layout::cut(source, body, &mut layout_notices)?;
    let (mut board, reading) = reading::board(&grid, how.wall, header.versioned)?;
    header.place_ends(&mut board)?;
    if !header.versioned {
        notices.append(&mut layout_notices);
    }
    let matrix = reading.is_some();
    notices.extend(reading);
    let map = Map { board, title: header.title, options: header.options };
    Ok(Loaded { notices, matrix, native: !matrix && !header.skipped_lines, ..Loaded::new(map) })
}
