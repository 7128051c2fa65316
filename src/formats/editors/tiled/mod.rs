//! Reads Tiled maps, which are XML (`.tmx`) or JSON (`.tmj`, `.json`).
//!
//! The two forms often spell a name differently, as in `tileset` and `tilesets`. The code then asks
//! for both.
//!
//! Most of the work is inheritance. An object takes values from its template, its tile, its class
//! and its layer, and a layer takes them from the groups that it is in.

mod context;
mod custom_properties;
mod inherited;
mod layers;
mod object;
mod object_geometry;
mod orientation;
mod project;
mod tile;
mod tileset;

use super::{document::Element, linked::LinkedFiles};
use crate::formats::{Loaded, ReadError, ReadOptions};
use context::TiledContext;
use inherited::Inherited;
use layers::LayerReader;
use tileset::Tilesets;

pub(super) fn read(
    map: &Element,
    files: &mut LinkedFiles,
    options: &ReadOptions,
) -> Result<Loaded, ReadError> {
    let mut grid = orientation::read_grid(map)?;
    let mut context = TiledContext::new(grid, files);
    let tilesets = Tilesets::read(map, &mut context)?;
    let mut layers = LayerReader::new(tilesets);
    layers.read_children(map, &Inherited::default(), &mut context)?;

    if layers.is_infinite {
        orientation::fit_to_chunks(&mut grid, &context.level.layers)?;
    }
    orientation::add_extra_row_if_needed(&mut grid);

    let project_notice = context.project_notice();
    let mut level = context.level;
    level.notices = orientation::notices(&grid, layers.is_infinite);
    if let Some(notice) = project_notice {
        level.notices.push(notice);
    }
    level.into_map(options, |_| grid)
}
