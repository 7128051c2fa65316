//! Reads the layers of one LDtk level.
//!
//! LDtk has four types of layer. An `IntGrid` is painted with numbers, and is the usual place for
//! walls. A `Tiles` layer is painted with images by hand, and an `AutoLayer` by rules. An
//! `Entities` layer holds objects.

use std::{collections::HashMap, num::NonZeroU32};

use super::{
    entity,
    int_grid::{self, IntGridValue},
    tags::TilesetTags,
};
use crate::formats::{
    Loaded, ReadError, ReadOptions,
    editors::{
        chunk::{RowFormat, TileChunk, TileEncoding},
        document::{self, Element},
        geometry::{MapGrid, MapOrientation, Vector},
        layer::TileLayer,
        level::EditorLevel,
        names,
        walls::{CandidateId, WallCandidate, WallGuess},
    },
};

/// The tile size of a level that has no layers, in pixels. It is LDtk's own default.
const DEFAULT_TILE_SIZE: f64 = 16.0;

/// Turns a level into a map. `project` has the definitions of its layers and tilesets.
pub(super) fn read(
    project: &Element,
    element: &Element,
    options: &ReadOptions,
) -> Result<Loaded, ReadError> {
    let unparsed = element
        .child(&["layerInstances"])
        .ok_or_else(|| element.error("`layerInstances` is missing"))?;
    let layers = document::parse_json(unparsed.body)
        .map_err(|error| element.error(format!("the layers cannot be read: {error}")))?;

    let mut definitions = layer_definitions(project);
    let mut tags = TilesetTags::new(project);
    let mut level = EditorLevel::default();
    // For a level where no layer of tiles is drawn: the last IntGrid's tile size, or else the first
    // layer's.
    let mut fallback_size = None;
    for child in &layers.children {
        let layer = LayerInstance::new(child)?;
        if fallback_size.is_none() || layer.kind == "IntGrid" {
            fallback_size = Some(f64::from(layer.tile_size));
        }
        // Each definition is used once, so that many layers cannot each copy one huge definition.
        let definition = definitions.remove(child.text("__identifier"));
        layer.add_to(&mut level, definition, &mut tags)?;
    }

    let pixels: Vector<u64> = Vector::new(element.required("pxWid")?, element.required("pxHei")?);
    level.into_map(options, |smallest_drawn| {
        let tile_size = smallest_drawn
            .or(fallback_size)
            .unwrap_or(DEFAULT_TILE_SIZE);
        MapGrid {
            corner: Vector::splat(0),
            size: pixels.map(|side| side.div_ceil(tile_size as u64)),
            tile_size: Vector::splat(tile_size),
            orientation: MapOrientation::Orthogonal,
        }
    })
}

/// The project's definition of each layer, by the layer's name.
fn layer_definitions<'e>(project: &'e Element) -> HashMap<&'e str, &'e Element<'e>> {
    let Some(definitions) = project.child(&["defs"]) else {
        return HashMap::new();
    };
    definitions
        .children_named(&["layers"])
        .map(|layer| (layer.text("identifier"), layer))
        .collect()
}

/// One layer of one level, with the values that every type of layer has.
struct LayerInstance<'a> {
    element: &'a Element<'a>,
    name: String,
    kind: &'a str,
    /// In pixels.
    tile_size: u32,
    offset: Vector,
}

impl<'a> LayerInstance<'a> {
    fn new(element: &'a Element) -> Result<Self, ReadError> {
        Ok(Self {
            element,
            name: element.label("__identifier"),
            kind: element.text("__type"),
            tile_size: element.required::<NonZeroU32>("__gridSize")?.get(),
            offset: Vector::new(
                element.measure("__pxTotalOffsetX", 0.0)?,
                element.measure("__pxTotalOffsetY", 0.0)?,
            ),
        })
    }

    /// Adds the layer's wall candidates, entities and tiles to the level.
    fn add_to(
        &self,
        level: &mut EditorLevel<'a>,
        definition: Option<&Element>,
        tags: &mut TilesetTags,
    ) -> Result<(), ReadError> {
        // Old files define a value for every type of layer, but only an IntGrid uses it.
        let values = match definition {
            Some(definition) if self.kind == "IntGrid" => int_grid::values(definition, &self.name)?,
            _ => Vec::new(),
        };
        let guess = self.guess(&values);
        let candidates = &mut level.candidates;
        let candidate = candidates.add(WallCandidate::new("layer", self.name.clone(), guess));
        let value_table = level.tile_tables.len();
        level
            .tile_tables
            .push(int_grid::tile_table(&values, &self.name, guess, candidates));

        for element in self.element.children_named(&["entityInstances"]) {
            let object = entity::read(element, candidate, self.offset, self.tile_size, candidates)?;
            level.objects.push(object);
        }

        let tag_table = tags.tile_table(self.element.text("__tilesetDefUid"), level)?;
        let drawn_tiles = TileEncoding::LdtkTiles {
            tile_size: self.tile_size,
        };
        let (text, encoding) = match self.kind {
            "IntGrid" => self.int_grid_data()?,
            "Tiles" => (self.required_data("gridTiles")?, drawn_tiles),
            "AutoLayer" => (self.required_data("autoLayerTiles")?, drawn_tiles),
            _ => return Ok(()),
        };
        let table = match tag_table {
            Some(tag_table) if self.kind != "IntGrid" => tag_table,
            _ => value_table,
        };
        let layer = self.tile_layer(vec![candidate], table, text, encoding)?;
        level.layers.push(layer);

        // An IntGrid's rules can draw tiles too. Those block only by their tags, and not by the
        // layer's name.
        if self.kind == "IntGrid"
            && let Some(table) = tag_table
            && let Some(tiles) = self.element.child(&["autoLayerTiles"])
        {
            let layer = self.tile_layer(Vec::new(), table, tiles.body, drawn_tiles)?;
            level.layers.push(layer);
        }
        Ok(())
    }

    /// How likely it is that everything in the layer is a wall.
    fn guess(&self, values: &[IntGridValue]) -> WallGuess {
        if !names::is_wall_layer(&self.name) {
            WallGuess::No
        } else if self.kind == "AutoLayer" {
            // Rules draw it from another layer, and often outside the walls.
            WallGuess::Maybe
        } else {
            WallGuess::No.or_yes_if(values.iter().all(|value| value.blocks))
        }
    }

    /// An IntGrid's numbers, in the present form or the old one.
    fn int_grid_data(&self) -> Result<(&'a str, TileEncoding), ReadError> {
        if self.element.child(&["intGridCsv"]).is_none()
            && let Some(old) = self.element.child(&["intGrid"])
        {
            return Ok((old.body, TileEncoding::LdtkOldIntGrid));
        }
        let csv = self.required_data("intGridCsv")?;
        Ok((csv, TileEncoding::RowByRow(RowFormat::Csv)))
    }

    fn required_data(&self, key: &str) -> Result<&'a str, ReadError> {
        match self.element.child(&[key]) {
            Some(data) => Ok(data.body),
            None => Err(self.element.error(format!("`{key}` is missing"))),
        }
    }

    fn tile_layer(
        &self,
        candidates: Vec<CandidateId>,
        table: usize,
        text: &'a str,
        encoding: TileEncoding,
    ) -> Result<TileLayer<'a>, ReadError> {
        let chunk = TileChunk {
            corner: Vector::splat(0),
            size: Vector::new(
                self.element.required("__cWid")?,
                self.element.required("__cHei")?,
            ),
            encoding,
            text,
        };
        Ok(TileLayer {
            name: self.name.clone(),
            candidates,
            table,
            tile_size: Some(self.tile_size.into()),
            offset: self.offset,
            ignores_shapes: false,
            chunks: vec![chunk],
        })
    }
}
