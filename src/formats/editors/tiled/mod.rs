//! Tiled maps, as XML (`.tmx`) or JSON (`.tmj`, `.json`). Where the two differ, both spellings are listed.

mod custom;
mod form;
mod layout;
mod object;
mod project;
mod tileset;

use std::{collections::HashMap, path::PathBuf, rc::Rc};

use super::{
    data::{Encoding, Patch},
    geometry::{Frame, Point, Sprite},
    layer::TileLayer,
    linked::Linked,
    marks::{Guess, Mark, MarkId},
    properties::Properties,
    scene::Scene,
    tree::{Copies, Node},
    words,
};
use crate::{
    Board,
    formats::{Loaded, ReadError, ReadOptions},
};
use object::Draft;
use project::{Owner, Project};
use tileset::Tileset;

struct Reader<'a, 'l, 'f> {
    scene: Scene<'a>,
    frame: Frame,
    linked: &'l mut Linked<'f>,
    /// The map's tilesets, by their first tile number.
    tilesets: Vec<(u32, Rc<Tileset>)>,
    /// Stands in for one that is missing.
    unknown_tileset: Rc<Tileset>,
    /// Each other file is read once.
    tileset_files: HashMap<PathBuf, Rc<Tileset>>,
    templates: HashMap<PathBuf, Draft>,
    /// Looked for when the first class is met.
    project: Option<Project>,
    uses_project: bool,
    mark_copies: Copies,
    property_copies: Copies,
    has_shapes: bool,
    has_chunks: bool,
}

/// What a layer takes from the groups around it.
#[derive(Clone, Default)]
struct Inherited {
    marks: Vec<MarkId>,
    offset: Point,
    ignores_shapes: bool,
}

pub(super) fn read(
    map: &Node,
    linked: &mut Linked,
    how: &ReadOptions,
) -> Result<Loaded, ReadError> {
    let mut reader = Reader::new(layout::frame(map)?, linked);
    reader.add_tilesets(map)?;
    reader.add_layers(map, &Inherited::default())?;
    let Reader {
        mut scene,
        mut frame,
        project,
        uses_project,
        has_chunks,
        ..
    } = reader;
    if has_chunks {
        layout::fit_to_chunks(
            &mut frame,
            scene.layers.iter().flat_map(|layer| &layer.patches),
        )?;
    }
    layout::pad(&mut frame);
    scene.notices.extend(layout::notices(&frame, has_chunks));
    if let Some(project) = project.filter(|_| uses_project) {
        scene.notices.push(format!(
            "the default properties of classes are taken from `{}`",
            project.name
        ));
    }
    scene.into_map(how, |_| frame)
}

impl<'a, 'l, 'f> Reader<'a, 'l, 'f> {
    fn new(frame: Frame, linked: &'l mut Linked<'f>) -> Self {
        Self {
            scene: Scene::default(),
            frame,
            linked,
            tilesets: Vec::new(),
            unknown_tileset: Rc::new(Tileset::plain(Sprite::plain(frame.tile_on_screen()))),
            tileset_files: HashMap::new(),
            templates: HashMap::new(),
            project: None,
            uses_project: false,
            mark_copies: Copies::default(),
            property_copies: Copies::default(),
            has_shapes: false,
            has_chunks: false,
        }
    }

    fn properties<'n>(
        &mut self,
        holders: impl Iterator<Item = &'n Node<'n>>,
    ) -> Result<Properties, ReadError> {
        let none = Properties::default();
        let properties = custom::properties(holders, |class| {
            self.with_defaults(&none, Owner::Property, Some(class))
        })?;
        // A new property takes far more memory than a copy.
        self.property_copies.spend(4 * properties.list.len())?;
        Ok(properties)
    }

    /// A project that cannot be read counts as empty, with a notice.
    fn with_defaults(
        &mut self,
        own: &Properties,
        owner: Owner,
        class: Option<&str>,
    ) -> Result<Properties, ReadError> {
        let defaults = class.map_or_else(Properties::default, |class| {
            let find = || {
                Project::find(self.linked)
                    .map_err(|why| self.scene.missing.push(why))
                    .unwrap_or_default()
            };
            self.project.get_or_insert_with(find).defaults(owner, class)
        });
        self.uses_project |= !defaults.list.is_empty();
        self.property_copies
            .spend(own.list.len() + defaults.list.len())?;
        Ok(own.over(&defaults))
    }

    fn add_layers(&mut self, parent: &Node<'a>, outer: &Inherited) -> Result<(), ReadError> {
        for layer in parent.all(&["layer", "objectgroup", "group", "layers"]) {
            let kind = if layer.name == "layers" {
                layer.text("type")
            } else {
                &layer.name
            };
            if kind == "imagelayer" {
                continue;
            }
            let own = self.inherit(
                layer,
                if kind == "group" { "group" } else { "layer" },
                outer,
            )?;
            match kind {
                "group" => self.add_layers(layer, &own)?,
                "objectgroup" => self.add_objects(layer, &own)?,
                _ => {
                    let (name, patches) = (layer.label("name"), self.patches(layer)?);
                    let Inherited {
                        marks,
                        offset,
                        ignores_shapes,
                    } = own;
                    let layer = TileLayer {
                        name,
                        marks,
                        offset,
                        ignores_shapes,
                        patches,
                        ..TileLayer::default()
                    };
                    self.scene.layers.push(layer);
                }
            }
        }
        Ok(())
    }

    /// What a layer or a group hands on to all that is in it.
    fn inherit(
        &mut self,
        layer: &Node,
        what: &'static str,
        outer: &Inherited,
    ) -> Result<Inherited, ReadError> {
        let (name, class) = (
            layer.label("name"),
            Some(layer.label("class")).filter(|class| !class.is_empty()),
        );
        let properties = self.properties(layer.all(&["properties"]))?;
        let properties = self.with_defaults(&properties, Owner::Layer, class.as_deref())?;
        let names = || [&*name].into_iter().chain(class.as_deref());
        let named_wall = names().any(words::names_wall_layer)
            || properties.marks().any(|mark| mark.guess == Guess::Yes);
        let blocks = properties.blocks.unwrap_or(named_wall);

        let (mut own, marks) = (outer.clone(), &mut self.scene.marks);
        own.marks
            .retain(|&mark| !(properties.passable() && marks.is_guessed(mark)));
        own.marks
            .push(marks.add(Mark::new(what, name.clone(), Guess::No.yes_or(blocks))));
        // The guess is the layer itself, so that unticking it clears its walls. These are for `--walls` to name.
        for mark in properties
            .marks()
            .chain(class.as_deref().map(custom::class_mark))
        {
            own.marks.push(
                marks.add(Mark::new("layers with", mark.name, Guess::Unlisted).within("layer")),
            );
        }
        self.mark_copies.spend_list(&own.marks)?;

        let collectable = names()
            .find(|name| words::names_collectable(name))
            .or(properties.collectable());
        own.ignores_shapes |= properties.passable() || collectable.is_some();
        if collectable.is_some() && self.has_shapes && !blocks {
            self.scene.collectables.insert(name.clone());
        }
        own.offset.0 += layer.measure("offsetx", 0.0)?;
        own.offset.1 += layer.measure("offsety", 0.0)?;
        Ok(own)
    }

    fn patches(&mut self, layer: &Node<'a>) -> Result<Vec<Patch<'a>>, ReadError> {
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
                let unknown = holder.label(if encoding == "base64" {
                    "compression"
                } else {
                    "encoding"
                });
                return Err(layer.fault(format!(
                    "tiles stored as `{unknown}` cannot be read: save the map as CSV"
                )));
            }
        };
        let mut patches = Vec::new();
        for chunk in holder.all(&["chunk", "chunks"]) {
            let corner = (
                chunk.required::<i32>("x")?.into(),
                chunk.required::<i32>("y")?.into(),
            );
            let text = chunk.child(&["data"]).unwrap_or(chunk).body;
            patches.push(Patch {
                corner,
                size: (chunk.required("width")?, chunk.required("height")?),
                encoding,
                text,
            });
            self.has_chunks = true;
        }
        if let Some(data) = data.filter(|data| patches.is_empty() && !data.body.trim().is_empty()) {
            let (width, height) = (layer.optional("width")?, layer.optional("height")?);
            let whole = self.frame.upright(self.frame.size);
            let size = Board::check_size(width.unwrap_or(whole.0), height.unwrap_or(whole.1))?;
            patches.push(Patch {
                corner: (0, 0),
                size,
                encoding,
                text: data.body,
            });
        }
        Ok(patches)
    }
}
