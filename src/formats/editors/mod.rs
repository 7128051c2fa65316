//! Reads levels from the Tiled and LDtk editors.
//!
//! An editor's level is made to be looked at: it has layers of pictures, and shapes that are
//! measured in pixels. A board has only walls and costs. Neither editor has a standard way to say
//! what is a wall, so the reader has to guess.
//!
//! 1. [`document`] parses XML or JSON into one kind of tree.
//! 2. [`tiled`] or [`ldtk`] turns the tree into a [`level`], and lists everything in it that could
//!    be a wall. They judge each thing by its name ([`names`]) and its [`properties`].
//! 3. [`walls`] chooses from that list, or follows the user's `--walls`.
//! 4. [`geometry`] draws the chosen tiles and shapes on a board.
//!
//! The file may come from anyone, so every step has [`limits`] on its time and memory.

mod chunk;
mod costs;
mod document;
mod geometry;
mod layer;
mod ldtk;
mod level;
mod limits;
mod linked;
mod lists;
mod names;
mod properties;
mod tiled;
mod walls;

use super::{Loaded, MapFile, ReadError, ReadOptions};
use linked::LinkedFiles;
pub(super) use linked::files_named_in;

/// Whether the text starts like XML or a JSON object. One character is not enough to tell, because
/// a typed map may use `<` or `{` as a symbol.
pub(super) fn recognises(source: &str) -> bool {
    let source = source.trim_start();
    if let Some(rest) = source.strip_prefix('<') {
        starts_like_xml_tag(rest)
    } else if let Some(rest) = source.strip_prefix('{') {
        rest.trim_start().starts_with(['"', '}'])
    } else {
        false
    }
}

/// `text` is what follows the `<`.
fn starts_like_xml_tag(text: &str) -> bool {
    let starts_with_name = text
        .get(..3)
        .is_some_and(|name| name.bytes().all(|byte| byte.is_ascii_alphabetic()));
    starts_with_name
        || text.starts_with("?xml")
        || text.starts_with("!--")
        || text.starts_with("!DOCTYPE")
}

/// Reads a Tiled map or one level of an LDtk project. Other files that it refers to are looked for
/// beside `file`.
pub(super) fn read(
    source: &str,
    file: Option<&MapFile>,
    options: &ReadOptions,
) -> Result<Loaded, ReadError> {
    let root = document::parse(source)?;
    let mut files = LinkedFiles::new(file, source.len());
    // XML gives the kind of file in its root tag, and JSON under `type`.
    let kind = if root.name.is_empty() {
        root.text("type")
    } else {
        &root.name
    };
    let looks_like_tiled_map = root.has("tilewidth") && root.child(&["layers"]).is_some();
    if ldtk::recognises(&root) {
        ldtk::read(&root, &mut files, options)
    } else if kind == "map" || looks_like_tiled_map {
        tiled::read(&root, &mut files, options)
    } else if matches!(kind, "tileset" | "template" | "world") {
        Err(ReadError::new(format!(
            "this is a Tiled {kind}, not a map: open a .tmx or .tmj map that goes with it"
        )))
    } else {
        Err(ReadError::new(
            "this is XML or JSON, but not a Tiled map, an LDtk project, a graph or a matrix like [[0,1],[1,0]]",
        ))
    }
}
