//! Tiled maps, as XML (`.tmx`) or JSON (`.tmj`, `.json`). Where the two differ, both spellings are listed.

mod object;
mod tileset;

use std::{collections::HashMap, num::NonZeroU32, path::PathBuf, rc::Rc};

use super::{
    canvas::{Frame, Point},
    data::{Encoding, Patch},
    linked::Linked,
    marks::{Guess, Mark, MarkId},
    scene::{Scene, TileLayer},
    tree::{Node, TOO_MANY_PARTS},
    words,
};
use crate::{
    Board,
    formats::{Loaded, ReadError, ReadOptions},
};
use object::Draft;
use tileset::Tileset;

struct Reader<'a, 'l, 'f> {
    scene: Scene<'a>,
    linked: &'l mut Linked<'f>,
    /// The map's tilesets, by their first tile number.
    tilesets: Vec<(u32, Rc<Tileset>)>,
    /// Each other file is read once.
    tileset_files: HashMap<PathBuf, Rc<Tileset>>,
    templates: HashMap<PathBuf, Draft>,
    copies: Copies,
    has_chunks: bool,
}

/// Tilesets, templates and groups hand their marks on many times over, so a small file could fill memory with them.
#[derive(Default)]
struct Copies(usize);

impl Copies {
    const MOST: usize = 1 << 22;

    fn spend<'m>(&mut self, lists: impl IntoIterator<Item = &'m Vec<MarkId>>) -> Result<(), ReadError> {
        self.0 += lists.into_iter().map(|marks| 16 + marks.len()).sum::<usize>();
        if self.0 > Self::MOST { Err(ReadError::new(TOO_MANY_PARTS)) } else { Ok(()) }
    }
}

/// What a layer takes from the groups around it.
#[derive(Clone, Default)]
struct Inherited {
    marks: Vec<MarkId>,
    offset: Point,
}

pub(super) fn read(map: &Node, linked: &mut Linked, how: &ReadOptions) -> Result<Loaded, ReadError> {
    let mut frame = frame(map)?;
    let (scene, tilesets, tileset_files, templates, copies) = Default::default();
    let mut reader = Reader { scene, linked, tilesets, tileset_files, templates, copies, has_chunks: false };
    reader.add_tilesets(map)?;
    reader.add_layers(map, frame, &Inherited::default())?;
    let Reader { mut scene, has_chunks, .. } = reader;
    if has_chunks {
        fit_to_chunks(&mut frame, &mut scene)?;
    }
    scene.into_map(how, |_| frame)
}

fn frame(map: &Node) -> Result<Frame, ReadError> {
    let layout = match (map.text("orientation"), map.text("staggeraxis"), map.text("staggerindex")) {
        ("orthogonal" | "", ..) | ("hexagonal", "y" | "", "odd" | "") => None,
        ("hexagonal", "x", _) => Some("flat-topped hexagonal (stagger axis X)".into()),
        ("hexagonal", ..) => Some("hexagonal with even rows shifted (stagger index Even)".into()),
        _ => Some(map.label("orientation")),
    };
    if let Some(layout) = layout {
        let advice = "in Tiled's map properties, choose Orthogonal, or Hexagonal with stagger axis Y and index Odd";
        return Err(ReadError::new(format!("this map is {layout}, which a board cannot match: {advice}")));
    }
    let pixels = |key| map.required::<NonZeroU32>(key).map(|side| f64::from(side.get()));
    let (size, tile) =
        ((map.required("width")?, map.required("height")?), (pixels("tilewidth")?, pixels("tileheight")?));
    let hex_rows = tile.1.midpoint(map.measure("hexsidelength", 0.0)?.clamp(0.0, tile.1));
    Ok(Frame { corner: (0, 0), size, tile, hex_rows: (map.text("orientation") == "hexagonal").then_some(hex_rows) })
}

/// An infinite map is as large as the rectangle round its chunks.
fn fit_to_chunks(frame: &mut Frame, scene: &mut Scene) -> Result<(), ReadError> {
    let (mut least, mut most) = ((i64::MAX, i64::MAX), (i64::MIN, i64::MIN));
    for Patch { corner: (x, y), size, .. } in scene.layers.iter().flat_map(|layer| &layer.patches) {
        least = (least.0.min(*x), least.1.min(*y));
        most = (most.0.max(x + i64::from(size.0)), most.1.max(y + i64::from(size.1)));
    }
    if frame.hex_rows.is_some() {
        // Odd rows must stay odd.
        least.1 -= least.1.rem_euclid(2);
    }
    (frame.corner, frame.size) = (least, (most.0.abs_diff(least.0), most.1.abs_diff(least.1)));
    Board::check_size(frame.size.0, frame.size.1)
        .map_err(|error| ReadError::new(format!("to hold all its chunks, {error}")))?;
    if least != (0, 0) {
        scene.notices.push(format!("the map is infinite: tile (0, 0) here is Tiled's ({}, {})", least.0, least.1));
    }
    Ok(())
}

impl<'a> Reader<'a, '_, '_> {
    fn add_layers(&mut self, parent: &Node<'a>, frame: Frame, outer: &Inherited) -> Result<(), ReadError> {
        for layer in parent.all(&["layer", "objectgroup", "group", "layers"]) {
            let kind = if layer.name == "layers" { layer.text("type") } else { &layer.name };
            if kind == "imagelayer" {
                continue;
            }
            let name = layer.label("name");
            let said = properties(layer).find_map(|(name, value)| words::property_blocks(name, value));
            let blocks = said.unwrap_or_else(|| words::names_wall(&name) || words::names_wall(layer.text("class")));
            let mut own = outer.clone();
            let what = if kind == "group" { "group" } else { "layer" };
            own.marks.push(self.scene.marks.add(Mark::new(what, name.clone(), Guess::No.yes_or(blocks))));
            self.copies.spend([&own.marks])?;
            own.offset.0 += layer.measure("offsetx", 0.0)?;
            own.offset.1 += layer.measure("offsety", 0.0)?;
            match kind {
                "group" => self.add_layers(layer, frame, &own)?,
                "objectgroup" => self.add_objects(layer, &own)?,
                _ => {
                    let (patches, Inherited { marks, offset }) = (self.patches(layer, frame)?, own);
                    self.scene.layers.push(TileLayer { name, marks, palette: 0, tile_size: None, offset, patches });
                }
            }
        }
        Ok(())
    }

    fn patches(&mut self, layer: &Node<'a>, frame: Frame) -> Result<Vec<Patch<'a>>, ReadError> {
        let is_json = layer.name == "layers";
        let data = layer.child(&["data"]);
        let holder = data.filter(|_| !is_json).unwrap_or(layer);
        let encoding = match (holder.text("encoding"), holder.text("compression")) {
            ("", _) if !is_json => Encoding::Xml,
            ("" | "csv", _) => Encoding::Csv,
            ("base64", "") => Encoding::Base64,
            ("base64", "zlib") => Encoding::Zlib,
            ("base64", "gzip") => Encoding::Gzip,
            ("base64", "zstd") => Encoding::Zstd,
            (encoding, _) => {
                let unknown = holder.label(if encoding == "base64" { "compression" } else { "encoding" });
                return Err(layer.fault(format!("tiles stored as `{unknown}` cannot be read: save the map as CSV")));
            }
        };
        let mut patches = Vec::new();
        for chunk in holder.all(&["chunk", "chunks"]) {
            let corner = (chunk.required::<i32>("x")?.into(), chunk.required::<i32>("y")?.into());
            let text = chunk.child(&["data"]).unwrap_or(chunk).body;
            patches.push(Patch { corner, size: (chunk.required("width")?, chunk.required("height")?), encoding, text });
            self.has_chunks = true;
        }
        if let Some(data) = data.filter(|data| patches.is_empty() && !data.body.trim().is_empty()) {
            let (width, height) = (layer.optional("width")?, layer.optional("height")?);
            let size = Board::check_size(width.unwrap_or(frame.size.0), height.unwrap_or(frame.size.1))?;
            patches.push(Patch { corner: (0, 0), size, encoding, text: data.body });
        }
        Ok(patches)
    }
}

/// The names and values of a node's custom properties.
fn properties<'n>(owner: &'n Node) -> impl Iterator<Item = (&'n str, &'n str)> {
    owner.all(&["properties"]).flat_map(|holder| {
        let listed =
            holder.all(&["property"]).chain([holder]).filter(|property| property.has("name") && property.has("value"));
        // Before Tiled 1.2, JSON had them as one object.
        let keyed = if holder.has("value") { &[][..] } else { &holder.values }.iter();
        listed
            .map(|property| (property.text("name"), property.text("value")))
            .chain(keyed.map(|(name, value)| (&**name, &**value)))
    })
}

/// Tiled 1.9 alone calls it `class`.
fn class(node: &Node) -> Option<String> {
    ["class", "type"].into_iter().map(|key| node.label(key)).find(|class| !class.is_empty())
}
