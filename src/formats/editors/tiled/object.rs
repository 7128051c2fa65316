//! Objects, and the templates that they are made from.

use std::{path::Path, rc::Rc};

use super::{Inherited, Reader, custom, form::Form, project::Owner, tileset::Tileset};
use crate::formats::{
    ReadError,
    editors::{
        geometry::{Affine, Layout, Point, Shape, Sprite, WITHOUT_FLIPS},
        linked::beside,
        marks::{Guess, Mark},
        properties::Properties,
        scene::Object,
        tree::Node,
        words,
    },
    input::excerpt,
};

/// A tileset, and a tile's number in it with the bits that flip it.
type PlacedTile = (Rc<Tileset>, u32);

/// An object so far: nothing, then its template, then its own values.
#[derive(Clone, Default)]
pub(super) struct Draft {
    name: String,
    class: Option<String>,
    tile: Option<PlacedTile>,
    properties: Properties,
    form: Form,
}

impl Reader<'_, '_, '_> {
    pub(super) fn add_objects(&mut self, layer: &Node, outer: &Inherited) -> Result<(), ReadError> {
        let layer_name = layer.label("name");
        for node in layer.all(&["object", "objects"]) {
            let base = node
                .get("template")
                .map(|reference| self.template(reference))
                .unwrap_or_default();
            let tile = gid(node)?.map(|gid| {
                let after = self
                    .tilesets
                    .partition_point(|&(first, _)| first <= gid & WITHOUT_FLIPS);
                let found = self.tilesets[..after].last();
                found.map_or((self.unknown_tileset.clone(), gid), |(first, tileset)| {
                    (tileset.clone(), gid - first)
                })
            });
            let draft = self.overlay(base, node, tile)?;
            if !draft.form.is_text {
                let object = self.finish(&draft, &layer_name, outer)?;
                self.mark_copies.spend_list(&object.marks)?;
                self.scene.objects.push(object);
            }
        }
        Ok(())
    }

    /// One that cannot be read counts as empty, with a notice.
    fn template(&mut self, reference: &str) -> Draft {
        let path = beside(Path::new(""), reference);
        if !self.templates.contains_key(&path) {
            let draft = self.read_template(&path).unwrap_or_else(|error| {
                self.scene.missing.push(format!(
                    "the template `{}` cannot be read: {error}",
                    excerpt(reference)
                ));
                Draft::default()
            });
            self.templates.insert(path.clone(), draft);
        }
        self.templates[&path].clone()
    }

    fn read_template(&mut self, path: &Path) -> Result<Draft, ReadError> {
        let text = self.linked.read(path)?;
        let root = Node::parse(&text)?;
        let object = root
            .child(&["object"])
            .ok_or_else(|| ReadError::new("it holds no object"))?;
        let tile = match (root.child(&["tileset"]), gid(object)?) {
            (Some(tileset), Some(gid)) => {
                let first = tileset.optional("firstgid")?.unwrap_or(1);
                Some((
                    self.tileset(tileset, path)?,
                    gid - first.min(gid & WITHOUT_FLIPS),
                ))
            }
            (_, gid) => gid.map(|gid| (self.unknown_tileset.clone(), gid)),
        };
        self.overlay(Draft::default(), object, tile)
    }

    fn overlay(
        &mut self,
        base: Draft,
        node: &Node,
        tile: Option<PlacedTile>,
    ) -> Result<Draft, ReadError> {
        self.property_copies.spend(base.properties.list.len())?;
        Ok(Draft {
            name: if node.has("name") {
                node.label("name")
            } else {
                base.name
            },
            class: custom::class(node).or(base.class),
            tile: tile.or(base.tile),
            properties: self
                .properties(node.all(&["properties"]))?
                .over(&base.properties),
            form: base.form.overlaid(node)?,
        })
    }

    fn finish(
        &mut self,
        draft: &Draft,
        layer_name: &str,
        outer: &Inherited,
    ) -> Result<Object, ReadError> {
        let (name, own_class) = (draft.name.as_str(), draft.class.as_deref());
        let tile = draft.tile.as_ref().map(|(tileset, id)| tileset.tile(*id));
        let tile_class = tile
            .and_then(|tile| tile.class.as_deref())
            .filter(|_| own_class.is_none());
        let class = own_class.or(tile_class);
        let properties = tile.map_or_else(
            || draft.properties.clone(),
            |tile| draft.properties.over(&tile.properties),
        );
        let properties = self.with_defaults(&properties, Owner::Object, class)?;
        let properties = self.with_defaults(&properties, Owner::Tile, tile_class)?;

        let called = words::is_called_wall(name).then(|| {
            let stem = name.trim_end_matches(|c: char| !c.is_alphabetic());
            Mark::new("objects called", stem.into(), Guess::Maybe).within("object")
        });
        let mut marks = properties.add_marks(
            class.map(custom::class_mark).into_iter().chain(called),
            &mut self.scene.marks,
        );
        if !properties.passable() {
            marks.extend(&outer.marks);
            marks.extend(tile.and_then(|_| self.negative_cost_mark(&properties)));
        }
        if let Some(tile) = tile.filter(|_| !outer.ignores_shapes) {
            marks.extend(self.shape_mark(tile, &properties, [name].into_iter().chain(class)));
        }

        let role =
            |name: Option<&str>| name.and_then(|name| Some((words::role(name)?, name.to_owned())));
        // An object with no name of its own goes by its layer's.
        let anonymous = name.is_empty() && own_class.is_none();
        let end = role(Some(name))
            .or_else(|| role(own_class))
            .or_else(|| properties.role());
        let (role, name) = end
            .or_else(|| role(anonymous.then_some(layer_name)))
            .or_else(|| role(tile_class))
            .unzip();
        let (shape, sprite) = self.place(draft, outer.offset);
        Ok(Object {
            name: name.unwrap_or_default(),
            role,
            marks,
            shape,
            sprite,
        })
    }

    /// Its shape on the board, and the picture that carries its collision shapes if it has any.
    fn place(&self, draft: &Draft, offset: Point) -> (Shape, Option<(Rc<Sprite>, Affine)>) {
        let frame = &self.frame;
        let to_board = Affine::shift(offset).then(frame.screen_to_board());
        let Some((tileset, id)) = &draft.tile else {
            return (
                draft.form.shape(frame.objects_to_screen()).then(to_board),
                None,
            );
        };
        let sprite = &tileset.tile(*id).sprite;
        let (size, to_screen) = draft.form.tile_box(sprite.size, tileset.pivot, frame);
        let fitted = sprite.fitted(size, *id, frame);
        let ground = if let Layout::Isometric(_) = frame.layout {
            footprint(size, frame.tile_on_screen())
        } else {
            Shape::rectangle(sprite.size, fitted)
        };
        let place = to_screen.then(to_board);
        (
            ground.then(place),
            (!sprite.shapes.is_empty()).then(|| (sprite.clone(), fitted.then(place))),
        )
    }
}

fn gid(object: &Node) -> Result<Option<u32>, ReadError> {
    Ok(object
        .optional::<u32>("gid")?
        .filter(|gid| gid & WITHOUT_FLIPS != 0))
}

/// An isometric picture stands on the diamond at the foot of its box. The rest is height, which hides the tiles behind.
fn footprint((width, height): Point, tile: Point) -> Shape {
    let depth = height.min(width * tile.1 / tile.0);
    let diamond = Affine::linear((width / 2.0, depth / 2.0), (-width / 2.0, depth / 2.0));
    Shape::rectangle(
        (1.0, 1.0),
        diamond.then(Affine::shift((width / 2.0, height - depth))),
    )
}
