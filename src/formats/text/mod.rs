//! Maps as text: our own `.txt` form, what people type, and what spreadsheets and programs print.
//!
//! `header` takes the lines above the rows, `layout` cuts the rest into symbols, and `legend` says what they mean.

mod asides;
mod edge;
mod field;
mod graph;
mod header;
mod index;
mod layout;
mod line_art;
mod open_sides;
mod prose;
mod rows;
mod unsplit;
mod write;

pub(crate) use write::to_text;

use super::{Loaded, Map, ReadError, ReadOptions, input::lines, legend};
use header::Header;

/// The newest version of the `.txt` form. Each reads the ones before it as they are.
const FORMAT: u32 = 2;

pub(super) fn read(source: &str, how: &ReadOptions) -> Result<Loaded, ReadError> {
    if let Some(loaded) = open_sides::read(source, how) {
        return loaded;
    }
    if how.legend.is_empty()
        && let Some(form) = graph::form_of(source)
    {
        return graph::read(source, form);
    }
    let mut notices = Vec::new();
    let (header, first_line) = Header::read(lines(source), &mut notices)?;
    let body = lines(source).skip_while(|&(line, _)| line < first_line);
    let mut cut = layout::Cut::new(how, header.versioned);
    let sheet = cut.sheet(source, body)?;
    let mut loaded = legend::read(
        &sheet,
        how,
        if header.versioned {
            legend::as_written
        } else {
            legend::guess
        },
    )?;
    header.place_ends(&mut loaded.map.board)?;
    header.place_links(&mut loaded.map.board)?;
    if !header.versioned {
        notices.append(&mut cut.notices);
    }
    loaded.notices.splice(..0, notices);
    loaded.native &= !(loaded.matrix || header.skipped_lines || cut.dropped_something);
    loaded.map = Map {
        title: header.title,
        options: header.options,
        your_path: header.your_path,
        ..loaded.map
    };
    Ok(loaded)
}
