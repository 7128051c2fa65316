//! Objects, and the templates that they are made from.

use std::{path::Path, rc::Rc};

use super::{Inherited, Reader, class, properties, tileset::Tileset};
use crate::formats::{
    ReadError,
    editors::{
        canvas::{Outline, Point, Shape},
        data::WITHOUT_FLIPS,
        linked::beside,
        marks::{Guess, Mark, MarkId},
        scene::Object,
        tree::{Node, is_measure},
        words,
    },
    input::excerpt,
};

/// An object so far: nothing, then its template, then its own values.
#[derive(Clone, Default)]
pub(super) struct Draft {
    name: String,
    class: Option<String>,
    tile: Option<(Rc<Tileset>, u32)>,
    marks: Vec<MarkId>,
    /// A property says that it does not block.
    passable: bool,
    is_text: bool,
    shape: Shape,
}

impl Reader<'_, '_, '_> {
    pub(super) fn add_objects(&mut self, layer: &Node, outer: &Inherited) -> Result<(), ReadError> {
        let layer_name = layer.label("name");
        for node in layer.all(&["object", "objects"]) {
            let base = node.get("template").map(|reference| self.template(reference)).unwrap_or_default();
            let tile = node.optional::<u32>("gid")?.and_then(|gid| {
                let after = self.tilesets.partition_point(|&(first, _)| first <= gid & WITHOUT_FLIPS);
                let (first, tileset) = self.tilesets[..after].last()?;
                Some((tileset.clone(), (gid & WITHOUT_FLIPS) - first))
            });
            let mut draft = self.overlay(base, node, tile)?;
            draft.shape.origin = (outer.offset.0 + node.measure("x", 0.0)?, outer.offset.1 + node.measure("y", 0.0)?);
            if !draft.is_text {
                let object = self.finish(draft, &layer_name, &outer.marks);
                self.copies.spend([&object.marks])?;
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
                self.scene.missing.push(format!("the template `{}` cannot be read: {error}", excerpt(reference)));
                Draft::default()
            });
            self.templates.insert(path.clone(), draft);
        }
        self.templates[&path].clone()
    }

    fn read_template(&mut self, path: &Path) -> Result<Draft, ReadError> {
        let text = self.linked.read(path)?;
        let root = Node::parse(&text)?;
        let object = root.child(&["object"]).ok_or_else(|| ReadError::new("it holds no object"))?;
        let mut tile = None;
        if let (Some(tileset), Some(gid)) = (root.child(&["tileset"]), object.optional::<u32>("gid")?) {
            let id = (gid & WITHOUT_FLIPS).saturating_sub(tileset.optional("firstgid")?.unwrap_or(1));
            tile = Some((self.tileset(tileset, path)?, id));
        }
        self.overlay(Draft::default(), object, tile)
    }

    fn overlay(&mut self, mut draft: Draft, node: &Node, tile: Option<(Rc<Tileset>, u32)>) -> Result<Draft, ReadError> {
        if node.has("name") {
            draft.name = node.label("name");
        }
        draft.class = class(node).or(draft.class);
        if node.has("gid") {
            draft.shape.pivot = tile.as_ref().and_then(|(tileset, _)| tileset.pivot).unwrap_or((0.0, 1.0));
            draft.tile = tile;
        }
        draft.marks.extend(self.property_marks(node));
        if let Some(blocks) = properties(node).find_map(|(name, value)| words::property_blocks(name, value)) {
            draft.passable = !blocks;
        }
        draft.is_text |= node.child(&["text"]).is_some();
        let shape = &mut draft.shape;
        shape.size = (node.measure("width", shape.size.0)?, node.measure("height", shape.size.1)?);
        shape.degrees = node.measure("rotation", shape.degrees)?;
        if node.child(&["ellipse"]).is_some() || node.text("ellipse") == "true" {
            shape.outline = Outline::Ellipse;
        } else if node.child(&["polygon"]).is_some() {
            shape.outline = Outline::Polygon(points(node, "polygon")?);
        } else if node.child(&["polyline"]).is_some() {
            shape.outline = Outline::Polyline(points(node, "polyline")?);
        }
        Ok(draft)
    }

    fn finish(&mut self, draft: Draft, layer_name: &str, layer_marks: &[MarkId]) -> Object {
        let Draft { name, class, tile, mut marks, passable, shape, .. } = draft;
        let tile_role = tile.as_ref().and_then(|(tileset, id)| tileset.roles.get(id).cloned());
        // An object with no name of its own goes by its layer's.
        let anonymous = name.is_empty() && class.is_none();
        let names = [Some(name.as_str()), class.as_deref(), anonymous.then_some(layer_name)];
        let end =
            names.into_iter().flatten().find_map(|name| Some((words::role(name)?, name.to_owned()))).or(tile_role);
        if passable {
            marks.clear();
        } else {
            marks.extend(layer_marks);
            marks.extend(tile.iter().filter_map(|(tileset, id)| tileset.kinds.get(id)).flat_map(|kind| &kind.marks));
            marks.extend(class.map(|class| self.class_mark(&class)));
            if words::names_wall(&name) && !name.contains(char::is_whitespace) {
                let stem = name.trim_end_matches(|c: char| !c.is_alphabetic());
                marks.push(
                    self.scene.marks.add(Mark::new("objects called", stem.into(), Guess::Maybe).within("object")),
                );
            }
        }
        let (role, name) = end.unzip();
        Object { name: name.unwrap_or_default(), role, marks, shape }
    }
}

/// XML has them all in one attribute; JSON has a node for each.
fn points(object: &Node, outline: &str) -> Result<Rc<[Point]>, ReadError> {
    let Some(listed) = object.child(&[outline]).and_then(|node| node.get("points")) else {
        return object.all(&[outline]).map(|point| Ok((point.measure("x", 0.0)?, point.measure("y", 0.0)?))).collect();
    };
    let number = |text: &str| text.parse().ok().filter(|&number| is_measure(number));
    let point = |pair: &str| {
        let point = pair.split_once(',').and_then(|(x, y)| number(x).zip(number(y)));
        point.ok_or_else(|| object.fault(format!("`{}` is not a point", excerpt(pair))))
    };
    listed.split_whitespace().map(point).collect()
}
