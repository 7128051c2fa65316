//! Walks through a map's tree of groups and layers, and adds their tiles and objects to the level.

use super::{
    context::TiledContext,
    inherited::Inherited,
    object::{self, ObjectTemplates},
    tileset::Tilesets,
};
use crate::{
    Board,
    formats::{
        ReadError,
        editors::{
            chunk::{RowFormat, TileChunk, TileCompression, TileEncoding},
            document::Element,
            geometry::{MapGrid, Vector},
            layer::TileLayer,
        },
    },
};

/// Reads all the layers of one map.
pub(super) struct LayerReader {
    tilesets: Tilesets,
    templates: ObjectTemplates,
    /// Whether any layer so far is stored in chunks, as the layers of an infinite map are.
    pub is_infinite: bool,
}

impl LayerReader {
    pub fn new(tilesets: Tilesets) -> Self {
        Self {
            tilesets,
            templates: ObjectTemplates::default(),
            is_infinite: false,
        }
    }

    /// Reads the layers and groups in `parent`, which is the map or a group.
    pub fn read_children<'a>(
        &mut self,
        parent: &Element<'a>,
        from_parent: &Inherited,
        context: &mut TiledContext<'a, '_>,
    ) -> Result<(), ReadError> {
        for layer in parent.children_named(&["layer", "objectgroup", "group", "layers"]) {
            let kind = if is_json(layer) {
                layer.text("type")
            } else {
                &layer.name
            };
            if kind == "imagelayer" {
                continue;
            }
            let noun = if kind == "group" { "group" } else { "layer" };
            let have_shapes = self.tilesets.have_collision_shapes;
            let inherited = from_parent.extended_by(layer, noun, have_shapes, context)?;
            match kind {
                "group" => self.read_children(layer, &inherited, context)?,
                "objectgroup" => object::read_layer(
                    layer,
                    &inherited,
                    &mut self.templates,
                    &mut self.tilesets,
                    context,
                )?,
                _ => {
                    let chunks = self.read_chunks(layer, &context.grid)?;
                    context.level.layers.push(TileLayer {
                        name: layer.label("name"),
                        candidates: inherited.candidates,
                        // A Tiled map has one table, for all its tilesets.
                        table: 0,
                        tile_size: None,
                        offset: inherited.offset,
                        ignores_shapes: inherited.ignores_shapes,
                        chunks,
                    });
                }
            }
        }
        Ok(())
    }

    /// Finds a tile layer's data, without decoding it. A finite map's layer is one chunk.
    fn read_chunks<'a>(
        &mut self,
        layer: &Element<'a>,
        grid: &MapGrid,
    ) -> Result<Vec<TileChunk<'a>>, ReadError> {
        let data = layer.child(&["data"]);
        // XML keeps the encoding and the chunks in `<data>`, and JSON keeps them in the layer.
        let storage = match data {
            Some(data) if !is_json(layer) => data,
            _ => layer,
        };
        let encoding = TileEncoding::RowByRow(read_row_format(layer, storage)?);

        let mut chunks = Vec::new();
        for chunk in storage.children_named(&["chunk", "chunks"]) {
            let corner: Vector<i32> = Vector::new(chunk.required("x")?, chunk.required("y")?);
            chunks.push(TileChunk {
                corner: corner.map(i64::from),
                size: Vector::new(chunk.required("width")?, chunk.required("height")?),
                encoding,
                text: chunk.child(&["data"]).unwrap_or(chunk).body,
            });
        }
        if !chunks.is_empty() {
            self.is_infinite = true;
        } else if let Some(data) = data
            && !data.body.trim().is_empty()
        {
            let map_size = grid.transpose_if_flat_topped(grid.size);
            let (width, height) = Board::check_size(
                layer.optional("width")?.unwrap_or(map_size.x),
                layer.optional("height")?.unwrap_or(map_size.y),
            )?;
            chunks.push(TileChunk {
                corner: Vector::splat(0),
                size: Vector::new(width, height),
                encoding,
                text: data.body,
            });
        }
        Ok(chunks)
    }
}

/// JSON keeps every kind of layer in a list called `layers`. XML has a different tag for each kind.
fn is_json(layer: &Element) -> bool {
    layer.name == "layers"
}

fn read_row_format(layer: &Element, storage: &Element) -> Result<RowFormat, ReadError> {
    let unknown = |key| {
        let name = storage.label(key);
        layer.error(format!(
            "tiles stored as `{name}` cannot be read: save the map as CSV"
        ))
    };
    match (storage.text("encoding"), storage.text("compression")) {
        ("", _) if !is_json(layer) => Ok(RowFormat::Xml),
        ("" | "csv", _) => Ok(RowFormat::Csv),
        ("base64", "") => Ok(RowFormat::Base64(None)),
        ("base64", "zlib") => Ok(RowFormat::Base64(Some(TileCompression::Zlib))),
        ("base64", "gzip") => Ok(RowFormat::Base64(Some(TileCompression::Gzip))),
        ("base64", "zstd") => Ok(RowFormat::Base64(Some(TileCompression::Zstd))),
        ("base64", _) => Err(unknown("compression")),
        _ => Err(unknown("encoding")),
    }
}
