//! Levels from the Tiled and LDtk editors.
//!
//! XML and JSON both become a `tree`. `tiled` and `ldtk` turn that into a `scene`, whose `marks` are the things that
//! could be walls. `words` holds the one set of guessing rules, and `geometry` puts the chosen marks on a board.

mod costs;
mod data;
mod geometry;
mod json;
mod layer;
mod ldtk;
mod linked;
mod marks;
mod properties;
mod scene;
mod tiled;
mod tree;
mod words;
mod xml;

use super::{Loaded, MapFile, ReadError, ReadOptions};
use linked::Linked;
use tree::Node;

pub(super) fn recognises(source: &str) -> bool {
    let source = source.trim_start();
    let is_tag = |rest: &str| {
        rest.starts_with("?xml")
            || rest.starts_with("!--")
            || rest.starts_with("!DOCTYPE")
            || rest
                .get(..3)
                .is_some_and(|name| name.bytes().all(|byte| byte.is_ascii_alphabetic()))
    };
    source.strip_prefix('<').is_some_and(is_tag)
        || source
            .strip_prefix('{')
            .is_some_and(|rest| rest.trim_start().starts_with(['"', '}']))
}

pub(super) fn read(
    source: &str,
    file: Option<&MapFile>,
    how: &ReadOptions,
) -> Result<Loaded, ReadError> {
    let root = Node::parse(source)?;
    let linked = &mut Linked::new(file, source.len());
    let kind = if root.name.is_empty() {
        root.text("type")
    } else {
        &root.name
    };
    if ldtk::recognises(&root) {
        ldtk::read(&root, linked, how)
    } else if kind == "map" || root.has("tilewidth") && root.child(&["layers"]).is_some() {
        tiled::read(&root, linked, how)
    } else if ["tileset", "template", "world"].contains(&kind) {
        Err(ReadError::new(format!(
            "this is a Tiled {kind}, not a map: open a .tmx or .tmj map that goes with it"
        )))
    } else {
        Err(ReadError::new(
            "this is XML or JSON, but not a Tiled map, an LDtk project or a matrix like [[0,1],[1,0]]",
        ))
    }
}
