//! What a tileset says about its tiles.

use std::{collections::BTreeMap, path::Path, rc::Rc};

use super::{Reader, custom, form::Form, project::Owner};
use crate::formats::{
    ReadError,
    editors::{
        geometry::{Affine, Point, Shape, Sprite, WITHOUT_FLIPS},
        layer::{Kind, Palette},
        linked::beside,
        marks::{Guess, Mark, MarkId},
        properties::Properties,
        tree::Node,
        words,
    },
    input::excerpt,
};

const MOST_TILESETS: usize = 1024;

pub(super) struct Tileset {
    described: BTreeMap<u32, Tile>,
    /// Every other tile.
    plain: Tile,
    /// Where a placed tile's origin lies, as fractions of its size, if the tileset says.
    pub pivot: Option<Point>,
}

pub(super) struct Tile {
    pub class: Option<String>,
    /// Without its class's defaults, since an object made from it can have another class.
    pub properties: Properties,
    pub sprite: Rc<Sprite>,
    /// The name of a picture that is the tile's alone.
    picture: String,
    kind: Kind,
}

impl Tileset {
    pub fn plain(sprite: Sprite) -> Self {
        let (properties, picture, kind) = Default::default();
        let plain = Tile {
            class: None,
            properties,
            sprite: Rc::new(sprite),
            picture,
            kind,
        };
        Self {
            described: BTreeMap::new(),
            plain,
            pivot: None,
        }
    }

    pub fn tile(&self, id: u32) -> &Tile {
        self.described
            .get(&(id & WITHOUT_FLIPS))
            .unwrap_or(&self.plain)
    }
}

impl Reader<'_, '_, '_> {
    pub(super) fn add_tilesets(&mut self, map: &Node) -> Result<(), ReadError> {
        for (count, node) in map.all(&["tileset", "tilesets"]).enumerate() {
            if count == MOST_TILESETS {
                return Err(node.fault(format!(
                    "the map passes the limit of {MOST_TILESETS} tilesets"
                )));
            }
            let entry = (
                node.optional("firstgid")?.unwrap_or(1),
                self.tileset(node, Path::new(""))?,
            );
            self.tilesets.push(entry);
        }
        self.tilesets.sort_by_key(|&(first, _)| first);
        let mut palette = Palette::new();
        for (first, tileset) in &self.tilesets {
            // A tileset that has shrunk may still describe tiles whose numbers the next one has taken.
            palette.split_off(first);
            for (id, Tile { kind, .. }) in &tileset.described {
                self.mark_copies.spend_list(&kind.marks)?;
                palette.insert(first.saturating_add(*id), kind.clone());
            }
        }
        self.has_shapes = palette.values().any(|kind| kind.shape_mark.is_some());
        self.scene.palettes.push(palette);
        Ok(())
    }

    /// The tileset that `node` holds or names. One that cannot be read counts as empty, with a notice.
    pub(super) fn tileset(
        &mut self,
        node: &Node,
        referrer: &Path,
    ) -> Result<Rc<Tileset>, ReadError> {
        let Some(source) = node.get("source") else {
            return self.describe_tiles(node).map(Rc::new);
        };
        let path = beside(referrer, source);
        if let Some(known) = self.tileset_files.get(&path) {
            return Ok(known.clone());
        }
        let read = self
            .linked
            .read(&path)
            .and_then(|text| self.describe_tiles(&Node::parse(&text)?));
        let tileset = read.map_or_else(
            |error| {
                self.scene.missing.push(format!(
                    "the tileset `{}` cannot be read: {error}",
                    excerpt(source)
                ));
                self.unknown_tileset.clone()
            },
            Rc::new,
        );
        self.tileset_files.insert(path, tileset.clone());
        Ok(tileset)
    }

    fn describe_tiles(&mut self, node: &Node) -> Result<Tileset, ReadError> {
        let absent = Node::default();
        let offset = node.child(&["tileoffset"]).unwrap_or(&absent);
        let usual = Sprite {
            offset: (offset.measure("x", 0.0)?, offset.measure("y", 0.0)?),
            fills_cell: node.text("tilerendersize") == "grid",
            keeps_aspect: node.text("fillmode") == "preserve-aspect-fit",
            ..Sprite::plain(size(
                node,
                ["tilewidth", "tileheight"],
                self.frame.tile_on_screen(),
            )?)
        };
        let grid = node
            .child(&["grid"])
            .filter(|grid| grid.text("orientation") == "isometric");
        let isometric_grid = grid
            .map(|grid| size(grid, ["width", "height"], usual.size))
            .transpose()?;
        let mut tileset = Tileset {
            pivot: pivot(node.text("objectalignment")),
            ..Tileset::plain(usual.clone())
        };
        for (id, (tile, old_properties)) in tile_nodes(node)? {
            let tile = tile.unwrap_or(&absent);
            let image = tile.child(&["image"]).unwrap_or(&absent);
            // A tile in a collection has a picture of its own, or a part of one.
            let whole = size(
                image,
                ["width", "height"],
                size(tile, ["imagewidth", "imageheight"], usual.size)?,
            )?;
            let size = size(tile, ["width", "height"], whole)?;
            let shapes = self.collision_shapes(tile, size, isometric_grid)?;
            let file = image
                .get("source")
                .unwrap_or(tile.text("image"))
                .rsplit(['/', '\\'])
                .next();
            let mut tile = Tile {
                class: custom::class(tile),
                properties: self.properties(tile.all(&["properties"]).chain(old_properties))?,
                sprite: Rc::new(Sprite {
                    size,
                    shapes,
                    ..usual.clone()
                }),
                picture: excerpt(file.unwrap_or_default()),
                kind: Kind::default(),
            };
            tile.kind = self.kind(&tile)?;
            tileset.described.insert(id, tile);
        }
        Ok(tileset)
    }

    fn collision_shapes(
        &mut self,
        tile: &Node,
        size: Point,
        grid: Option<Point>,
    ) -> Result<Rc<[Shape]>, ReadError> {
        // An isometric grid's one cell lies at the bottom left of the picture.
        let (to_screen, origin) = grid.map_or_else(Default::default, |grid| {
            (Affine::isometric(grid), (grid.0 / 2.0, size.1 - grid.1))
        });
        let mut shapes = Vec::new();
        for node in tile
            .all(&["objectgroup"])
            .flat_map(|group| group.all(&["object", "objects"]))
        {
            let (form, class) = (Form::default().overlaid(node)?, custom::class(node));
            let properties = self.properties(node.all(&["properties"]))?;
            let properties = self.with_defaults(&properties, Owner::Object, class.as_deref())?;
            let sensor = [&node.label("name"), class.as_deref().unwrap_or_default()]
                .into_iter()
                .any(words::names_sensor);
            let shape = form.shape(to_screen).then(Affine::shift(origin));
            if !shape.is_point() && !form.is_text && properties.blocks.unwrap_or(!sensor) {
                shapes.push(shape);
            }
        }
        Ok(shapes.into())
    }

    fn kind(&mut self, tile: &Tile) -> Result<Kind, ReadError> {
        let properties =
            self.with_defaults(&tile.properties, Owner::Tile, tile.class.as_deref())?;
        let mut marks = properties.add_marks(
            tile.class.as_deref().map(custom::class_mark),
            &mut self.scene.marks,
        );
        marks.extend(self.negative_cost_mark(&properties));
        let cost = properties.cost().filter(|&(cost, _)| cost >= 0.0);
        self.scene
            .cost_names
            .extend(cost.map(|(_, name)| name.to_owned()));
        Ok(Kind {
            marks,
            cost: cost.map(|(cost, _)| cost),
            sprite: (!tile.sprite.shapes.is_empty()).then(|| tile.sprite.clone()),
            shape_mark: self.shape_mark(tile, &properties, tile.class.as_deref()),
        })
    }

    pub(super) fn negative_cost_mark(&mut self, properties: &Properties) -> Option<MarkId> {
        let negative = properties.cost().is_some_and(|(cost, _)| cost < 0.0);
        negative.then(|| {
            self.scene.marks.add(Mark::new(
                "tiles with a",
                "negative cost".into(),
                Guess::Yes,
            ))
        })
    }

    /// The mark of a tile that has collision shapes, unless its properties or names say that it is no wall.
    pub(super) fn shape_mark<'n>(
        &mut self,
        tile: &'n Tile,
        properties: &'n Properties,
        names: impl IntoIterator<Item = &'n str>,
    ) -> Option<MarkId> {
        if tile.sprite.shapes.is_empty() || properties.passable() {
            return None;
        }
        let telling = names
            .into_iter()
            .chain([&*tile.picture])
            .find(|name| words::names_collectable(name));
        if let Some(name) = telling.or(properties.collectable()) {
            self.scene.collectables.insert(name.to_owned());
            return None;
        }
        Some(self.scene.marks.add(Mark::new(
            "tiles with",
            "collision shapes".into(),
            Guess::Yes,
        )))
    }
}

type TileNodes<'n> = BTreeMap<u32, (Option<&'n Node<'n>>, Option<&'n Node<'n>>)>;

/// Each tile that is described. Before Tiled 1.2, JSON kept tiles under their numbers, and their properties apart.
fn tile_nodes<'n>(tileset: &'n Node) -> Result<TileNodes<'n>, ReadError> {
    let numbered = |holder: &'n Node| {
        holder
            .children
            .iter()
            .filter_map(|node| Some((node.name.parse::<u32>().ok()? & WITHOUT_FLIPS, node)))
    };
    let mut nodes = TileNodes::new();
    for node in tileset.all(&["tile", "tiles"]) {
        let listed = node
            .optional::<u32>("id")?
            .map(|id| (id & WITHOUT_FLIPS, node));
        nodes.extend(
            listed
                .into_iter()
                .chain(numbered(node))
                .map(|(id, tile)| (id, (Some(tile), None))),
        );
    }
    for (id, properties) in tileset.all(&["tileproperties"]).flat_map(numbered) {
        nodes.entry(id).or_default().1 = Some(properties);
    }
    Ok(nodes)
}

/// A width and a height. Each is as in `otherwise` if it is absent or less than a pixel.
fn size(node: &Node, [width, height]: [&str; 2], otherwise: Point) -> Result<Point, ReadError> {
    let side = |key, otherwise| {
        node.measure(key, 0.0)
            .map(|side| if side < 1.0 { otherwise } else { side })
    };
    Ok((side(width, otherwise.0)?, side(height, otherwise.1)?))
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
    (!["", "unspecified"].contains(&alignment))
        .then(|| (along("left", "right"), along("top", "bottom")))
}
