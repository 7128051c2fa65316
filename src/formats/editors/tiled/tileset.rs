//! What a tileset says about its tiles.

use std::{collections::BTreeMap, path::Path, rc::Rc};

use super::{Reader, class, properties};
use crate::formats::{
    ReadError,
    editors::{
        canvas::Point,
        data::WITHOUT_FLIPS,
        linked::beside,
        marks::{Guess, Mark, MarkId},
        scene::{Kind, Palette},
        tree::Node,
        words::{self, Role},
    },
    input::excerpt,
};

const MOST_TILESETS: usize = 1024;
/// Of one tile or object.
const MOST_PROPERTIES: usize = 64;

#[derive(Default)]
pub(super) struct Tileset {
    pub kinds: Palette,
    /// Tiles whose class makes them the start or a goal when placed as objects.
    pub roles: BTreeMap<u32, (Role, String)>,
    /// Where a placed tile's origin lies, if not at its bottom left.
    pub pivot: Option<Point>,
}

impl Reader<'_, '_, '_> {
    pub(super) fn add_tilesets(&mut self, map: &Node) -> Result<(), ReadError> {
        for (count, node) in map.all(&["tileset", "tilesets"]).enumerate() {
            if count == MOST_TILESETS {
                return Err(node.fault(format!("the map passes the limit of {MOST_TILESETS} tilesets")));
            }
            let entry = (node.optional("firstgid")?.unwrap_or(1), self.tileset(node, Path::new(""))?);
            self.tilesets.push(entry);
        }
        self.tilesets.sort_by_key(|&(first, _)| first);
        let mut palette = Palette::new();
        for (first, tileset) in &self.tilesets {
            // A tileset that has shrunk may still describe tiles whose numbers the next one has taken.
            palette.split_off(first);
            self.copies.spend(tileset.kinds.values().map(|kind| &kind.marks))?;
            palette.extend(tileset.kinds.iter().map(|(id, kind)| (first.saturating_add(*id), kind.clone())));
        }
        self.scene.palettes.push(palette);
        Ok(())
    }

    /// The tileset that `node` holds or names. One that cannot be read counts as empty, with a notice.
    pub(super) fn tileset(&mut self, node: &Node, referrer: &Path) -> Result<Rc<Tileset>, ReadError> {
        let Some(source) = node.get("source") else { return self.describe_tiles(node).map(Rc::new) };
        let path = beside(referrer, source);
        if let Some(known) = self.tileset_files.get(&path) {
            return Ok(known.clone());
        }
        let read = self.linked.read(&path).and_then(|text| self.describe_tiles(&Node::parse(&text)?));
        let tileset = Rc::new(read.unwrap_or_else(|error| {
            self.scene.missing.push(format!("the tileset `{}` cannot be read: {error}", excerpt(source)));
            Tileset::default()
        }));
        self.tileset_files.insert(path, tileset.clone());
        Ok(tileset)
    }

    fn describe_tiles(&mut self, node: &Node) -> Result<Tileset, ReadError> {
        let mut tileset = Tileset { pivot: pivot(node.text("objectalignment")), ..Tileset::default() };
        for tile in node.all(&["tile", "tiles"]).filter(|tile| tile.has("id")) {
            let id = tile.required::<u32>("id")? & WITHOUT_FLIPS;
            let mut kind = self.kind(properties(tile));
            let class = class(tile);
            kind.marks.extend(class.as_deref().map(|class| self.class_mark(class)));
            let shaped =
                tile.child(&["objectgroup"]).is_some_and(|shapes| shapes.child(&["object", "objects"]).is_some());
            if shaped && !properties(tile).any(|(name, value)| words::property_blocks(name, value) == Some(false)) {
                kind.marks.push(self.scene.marks.add(Mark::new("tiles with", "collision shapes".into(), Guess::Yes)));
            }
            tileset.roles.extend(class.and_then(|class| Some((id, (words::role(&class)?, class)))));
            tileset.kinds.insert(id, kind);
        }
        // Before Tiled 1.2, JSON kept these under each tile's number.
        for tile in node.all(&["tileproperties"]).flat_map(|holder| &holder.children) {
            let kind = self.kind(tile.values.iter().map(|(name, value)| (&**name, &**value)));
            tileset.kinds.extend(tile.name.parse().ok().map(|id| (id, kind)));
        }
        Ok(tileset)
    }

    fn kind<'n>(&mut self, properties: impl Iterator<Item = (&'n str, &'n str)>) -> Kind {
        let mut kind = Kind::default();
        for (name, value) in properties.take(MOST_PROPERTIES) {
            match value.trim().parse::<f64>().ok().filter(|_| words::names_cost(name)) {
                Some(..0.0) => {
                    kind.marks.push(self.scene.marks.add(Mark::new(
                        "tiles with a",
                        "negative cost".into(),
                        Guess::Yes,
                    )));
                }
                Some(cost @ 0.0..) => {
                    let whole = cost.round().clamp(1.0, 255.0);
                    let notice = "costs are whole numbers from 1 to 255, so some were rounded";
                    if (whole - cost).abs() > 0.0 && !self.scene.notices.iter().any(|given| given == notice) {
                        self.scene.notices.push(notice.into());
                    }
                    self.scene.cost_names.insert(excerpt(name));
                    kind.cost = Some(whole as u8);
                }
                _ => kind.marks.extend(self.property_mark(name, value)),
            }
        }
        kind
    }

    pub(super) fn property_marks(&mut self, owner: &Node) -> Vec<MarkId> {
        properties(owner).take(MOST_PROPERTIES).filter_map(|(name, value)| self.property_mark(name, value)).collect()
    }

    /// `--walls` can name any property that is true.
    fn property_mark(&mut self, name: &str, value: &str) -> Option<MarkId> {
        let blocks = words::property_blocks(name, value) == Some(true);
        let name = match words::truth(value)? {
            true => excerpt(name),
            false if blocks => format!("{}=false", excerpt(name)),
            false => return None,
        };
        Some(self.scene.marks.add(Mark::new("the property", name, Guess::Unlisted.yes_or(blocks)).within("property")))
    }

    pub(super) fn class_mark(&mut self, class: &str) -> MarkId {
        let guess = Guess::Unlisted.yes_or(words::names_wall(class));
        self.scene.marks.add(Mark::new("the class", class.into(), guess).within("class"))
    }
}

fn pivot(alignment: &str) -> Option<Point> {
    let along = |low, high| {
        if alignment.contains(low) {
            0.0
        } else if alignment.contains(high) {
            1.0
        } else {
            0.5
        }
    };
    (!["", "unspecified"].contains(&alignment)).then(|| (along("left", "right"), along("top", "bottom")))
}
