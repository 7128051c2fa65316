//! Reading maps that are text: our own `.txt` format, what people type, and what spreadsheets and
//! programs print.
//!
//! A board is read in three steps. `header` takes the lines above the rows, `split` cuts the rows
//! into symbols, and `legend` works out what the symbols mean. A `graph` and a `pyamaze` table have
//! no rows of tiles, so each has a reader of its own.

mod delimited;
mod edge;
mod extra_lines;
mod field;
mod find_rows;
mod fixed_width;
mod graph;
mod header;
mod key_value;
mod line_drawing;
mod notes;
mod placement;
mod program;
mod pyamaze;
mod source_token;
mod split;
mod table_labels;
mod title_or_row;
mod write;

#[cfg(any(target_family = "wasm", test))]
pub(super) use graph::looks_like_node_table;
pub(super) use graph::read_graph_or_board;
pub(crate) use graph::with_node_table;
pub(crate) use write::to_text;

use super::{error::ReadError, input::lines, legend, map::Loaded, options::ReadOptions};
use header::Header;
use notes::ReadNotes;

pub(super) fn read(source: &str, options: &ReadOptions) -> Result<Loaded, ReadError> {
    if let Some(heading) = pyamaze::find_heading(source) {
        return pyamaze::read(source, &heading, options);
    }
    read_board(source, options)
}

fn read_board(source: &str, options: &ReadOptions) -> Result<Loaded, ReadError> {
    if let Some(result) = program::read(source, options) {
        return result;
    }
    let mut notes = ReadNotes::default();
    let (header, first_row) = Header::read(lines(source), &mut notes)?;
    let rows = find_rows::find(source, first_row)?;

    // We wrote a file that has a `format` line, so nothing about it is guessed.
    let mut loaded = if header.has_format {
        let sheet = split::as_written(&rows, options)?;
        legend::read(&sheet, options, legend::as_written)?
    } else {
        let sheet = split::guess(rows, options, &mut notes)?;
        legend::read(&sheet, options, legend::guess)?
    };
    placement::place_cat_and_bones(&header, &mut loaded.map.board)?;
    placement::place_links(&header, &mut loaded.map.board)?;

    loaded.map = header.into_map(loaded.map.board);
    loaded.native &= !loaded.matrix && !notes.is_lossy;
    loaded.notices.splice(..0, notes.notices);
    Ok(loaded)
}
