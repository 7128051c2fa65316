//! Reads a map's tilesets, and finds the tile that a number stands for.
//!
//! A map numbers the tiles of all its tilesets in one sequence. Tiled calls such a number a *gid*,
//! or global id. A tile's gid is its id in its tileset, plus that tileset's `firstgid`.

use std::{
    collections::{BTreeMap, HashMap},
    path::{Path, PathBuf},
    rc::Rc,
};

use super::{
    context::TiledContext,
    object_geometry::read_position,
    tile::{TileElements, TilesetTile, read_size},
};
use crate::formats::{
    ReadError,
    editors::{
        document::{self, Element},
        geometry::{TileImage, Vector, without_flips},
        layer::TileTable,
        linked::resolve_path,
    },
    input::excerpt,
};

const MAX_TILESETS: usize = 1024;

/// A set of tiles, which is written in the map or in a file of its own.
pub(super) struct Tileset {
    /// The tiles that it says something about, by id.
    described: BTreeMap<u32, TilesetTile>,
    /// This stands for every other tile.
    plain: TilesetTile,
    /// The point of a tile object that its position refers to, as fractions of its size, if the
    /// tileset sets one.
    pub pivot: Option<Vector>,
}

impl Tileset {
    fn empty(image: TileImage) -> Self {
        Self {
            described: BTreeMap::new(),
            plain: TilesetTile::plain(image),
            pivot: None,
        }
    }

    fn read(element: &Element, context: &mut TiledContext) -> Result<Self, ReadError> {
        let offset = match element.child(&["tileoffset"]) {
            Some(offset) => read_position(offset)?,
            None => Vector::ZERO,
        };
        let map_tile_size = context.grid.tile_size_on_screen();
        let size = read_size(element, "tilewidth", "tileheight", map_tile_size)?;
        let default_image = TileImage {
            offset,
            fills_cell: element.text("tilerendersize") == "grid",
            keeps_aspect: element.text("fillmode") == "preserve-aspect-fit",
            ..TileImage::plain(size)
        };
        let isometric_cell = match element.child(&["grid"]) {
            Some(grid) if grid.text("orientation") == "isometric" => {
                Some(read_size(grid, "width", "height", size)?)
            }
            _ => None,
        };
        let mut described = BTreeMap::new();
        for (id, elements) in tile_elements(element)? {
            let tile = TilesetTile::read(&elements, &default_image, isometric_cell, context)?;
            described.insert(id, tile);
        }
        Ok(Self {
            described,
            plain: TilesetTile::plain(default_image),
            pivot: parse_alignment(element.text("objectalignment")),
        })
    }
}

/// One tile of one tileset, as an object uses it.
#[derive(Clone)]
pub(super) struct TileRef {
    pub tileset: Rc<Tileset>,
    /// The tile's id in the tileset, with the bits that flip it.
    pub id: u32,
}

impl TileRef {
    pub fn tile(&self) -> &TilesetTile {
        let described = self.tileset.described.get(&without_flips(self.id));
        described.unwrap_or(&self.tileset.plain)
    }
}

/// A tileset's place in the map's sequence of gids.
struct NumberedTileset {
    first_gid: u32,
    tileset: Rc<Tileset>,
}

/// All the tilesets that a map and its templates use.
pub(super) struct Tilesets {
    /// The map's own, sorted by their first gid.
    numbered: Vec<NumberedTileset>,
    /// Each file is read once, however often it is named.
    by_path: HashMap<PathBuf, Rc<Tileset>>,
    /// An empty tileset, used in place of one that is missing.
    fallback: Rc<Tileset>,
    /// Whether any of the map's tiles could be a wall because of its collision shapes.
    pub have_collision_shapes: bool,
}

impl Tilesets {
    /// Reads the map's tilesets, and adds the one table of all their tiles to the level.
    pub fn read(map: &Element, context: &mut TiledContext) -> Result<Self, ReadError> {
        let plain_image = TileImage::plain(context.grid.tile_size_on_screen());
        let mut tilesets = Self {
            numbered: Vec::new(),
            by_path: HashMap::new(),
            fallback: Rc::new(Tileset::empty(plain_image)),
            have_collision_shapes: false,
        };
        for element in map.children_named(&["tileset", "tilesets"]) {
            if tilesets.numbered.len() == MAX_TILESETS {
                return Err(element.error(format!(
                    "the map has more than the limit of {MAX_TILESETS} tilesets"
                )));
            }
            let first_gid = read_first_gid(element)?;
            let tileset = tilesets.load(element, Path::new(""), context)?;
            tilesets
                .numbered
                .push(NumberedTileset { first_gid, tileset });
        }
        tilesets.numbered.sort_by_key(|numbered| numbered.first_gid);

        let table = tilesets.tile_table(context)?;
        tilesets.have_collision_shapes = table.values().any(|info| info.shapes_candidate.is_some());
        context.level.tile_tables.push(table);
        Ok(tilesets)
    }

    /// What each gid means in a tile layer.
    fn tile_table(&self, context: &mut TiledContext) -> Result<TileTable, ReadError> {
        let mut table = TileTable::new();
        for NumberedTileset { first_gid, tileset } in &self.numbered {
            // A tileset that has shrunk may still describe tiles whose gids belong to this one.
            // They are dropped.
            table.split_off(first_gid);
            for (&id, tile) in &tileset.described {
                context
                    .candidate_budget
                    .spend_on_list(&tile.info.candidates)?;
                table.insert(first_gid.saturating_add(id), tile.info.clone());
            }
        }
        Ok(table)
    }

    /// The tile that a gid in the map stands for.
    pub fn find_in_map(&self, gid: u32) -> TileRef {
        let count = self
            .numbered
            .partition_point(|numbered| numbered.first_gid <= without_flips(gid));
        match self.numbered[..count].last() {
            Some(numbered) => TileRef {
                tileset: numbered.tileset.clone(),
                id: gid - numbered.first_gid,
            },
            None => self.unknown_tile(gid),
        }
    }

    /// The tile that a gid stands for in the template at `path`. A template names its own tileset.
    pub fn find_in_template(
        &mut self,
        gid: u32,
        template: &Element,
        path: &Path,
        context: &mut TiledContext,
    ) -> Result<TileRef, ReadError> {
        let Some(element) = template.child(&["tileset"]) else {
            return Ok(self.unknown_tile(gid));
        };
        // If the gid is too low for the tileset, subtracting more than this would change its flip
        // bits.
        let first_gid = read_first_gid(element)?.min(without_flips(gid));
        Ok(TileRef {
            tileset: self.load(element, path, context)?,
            id: gid - first_gid,
        })
    }

    fn unknown_tile(&self, gid: u32) -> TileRef {
        TileRef {
            tileset: self.fallback.clone(),
            id: gid,
        }
    }

    /// The tileset that `element`, in the file `referrer`, contains or names.
    /// A named file that cannot be read counts as empty, and the user is told.
    fn load(
        &mut self,
        element: &Element,
        referrer: &Path,
        context: &mut TiledContext,
    ) -> Result<Rc<Tileset>, ReadError> {
        let Some(source) = element.get("source") else {
            return Ok(Rc::new(Tileset::read(element, context)?));
        };
        let path = resolve_path(referrer, source);
        if let Some(known) = self.by_path.get(&path) {
            return Ok(known.clone());
        }
        let tileset = match read_tileset_file(&path, context) {
            Ok(tileset) => Rc::new(tileset),
            Err(error) => {
                let message = format!("the tileset `{}` cannot be read: {error}", excerpt(source));
                context.level.unreadable_files.push(message);
                self.fallback.clone()
            }
        };
        self.by_path.insert(path, tileset.clone());
        Ok(tileset)
    }
}

fn read_tileset_file(path: &Path, context: &mut TiledContext) -> Result<Tileset, ReadError> {
    let source = context.files.read(path)?;
    Tileset::read(&document::parse(&source)?, context)
}

fn read_first_gid(tileset: &Element) -> Result<u32, ReadError> {
    Ok(tileset.optional("firstgid")?.unwrap_or(1))
}

/// The elements of each tile that a tileset describes, by the tile's id.
fn tile_elements<'e>(tileset: &'e Element) -> Result<BTreeMap<u32, TileElements<'e>>, ReadError> {
    let mut tiles: BTreeMap<u32, TileElements> = BTreeMap::new();
    for element in tileset.children_named(&["tile", "tiles"]) {
        if let Some(id) = element.optional("id")? {
            tiles.entry(without_flips(id)).or_default().tile = Some(element);
        }
        for (id, tile) in children_by_id(element) {
            tiles.entry(id).or_default().tile = Some(tile);
        }
    }
    for element in tileset.children_named(&["tileproperties"]) {
        for (id, properties) in children_by_id(element) {
            tiles.entry(id).or_default().old_properties = Some(properties);
        }
    }
    Ok(tiles)
}

/// Before Tiled 1.2, JSON used the ids of tiles as keys: `"tiles": {"7": {..}}`.
fn children_by_id<'e>(parent: &'e Element) -> impl Iterator<Item = (u32, &'e Element<'e>)> {
    parent.children.iter().filter_map(|child| {
        let id = child.name.parse().ok()?;
        Some((without_flips(id), child))
    })
}

/// Turns an alignment such as `bottomleft` or `center` into fractions of a width and a height.
fn parse_alignment(alignment: &str) -> Option<Vector> {
    if matches!(alignment, "" | "unspecified") {
        return None;
    }
    let fraction = |start, end| {
        if alignment.contains(start) {
            0.0
        } else if alignment.contains(end) {
            1.0
        } else {
            0.5
        }
    };
    Some(Vector::new(
        fraction("left", "right"),
        fraction("top", "bottom"),
    ))
}
