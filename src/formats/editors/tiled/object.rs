//! Reads the objects of an object layer.
//!
//! An object can be made from a template, and can show a tile. Its own values come first, then its
//! template's, then its tile's, and last the defaults of its class.

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
};

use super::{
    context::TiledContext,
    custom_properties::{class_candidate, class_name},
    inherited::Inherited,
    object_geometry::ObjectGeometry,
    project::ClassUse,
    tile::{TilesetTile, negative_cost_candidate},
    tileset::{TileRef, Tilesets},
};
use crate::formats::{
    ReadError,
    editors::{
        document::{self, Element},
        geometry::{Affine, MapGrid, ObjectShape, Vector, without_flips},
        level::{EditorLevel, LevelObject, PlacedImage},
        linked::resolve_path,
        names::{self, Endpoint},
        properties::Properties,
        walls::{CandidateId, WallCandidate, WallGuess},
    },
    input::excerpt,
};

/// Adds the objects of one layer to the level.
pub(super) fn read_layer(
    layer: &Element,
    inherited: &Inherited,
    templates: &mut ObjectTemplates,
    tilesets: &mut Tilesets,
    context: &mut TiledContext,
) -> Result<(), ReadError> {
    let layer_name = layer.label("name");
    for element in layer.children_named(&["object", "objects"]) {
        let template = match element.get("template") {
            Some(reference) => templates.get(reference, tilesets, context),
            None => TiledObject::default(),
        };
        let tile = read_gid(element)?.map(|gid| tilesets.find_in_map(gid));
        let object = TiledObject::read(element, tile, template, context)?;
        if object.geometry.is_text {
            continue;
        }
        let object = object.to_level_object(&layer_name, inherited, context)?;
        context.candidate_budget.spend_on_list(&object.candidates)?;
        context.level.objects.push(object);
    }
    Ok(())
}

/// The template files that have been read so far. Each is read once.
#[derive(Default)]
pub(super) struct ObjectTemplates {
    by_path: HashMap<PathBuf, TiledObject>,
}

impl ObjectTemplates {
    /// A template that cannot be read counts as empty, and the user is told.
    fn get(
        &mut self,
        reference: &str,
        tilesets: &mut Tilesets,
        context: &mut TiledContext,
    ) -> TiledObject {
        let path = resolve_path(Path::new(""), reference);
        if let Some(known) = self.by_path.get(&path) {
            return known.clone();
        }
        let template = read_template(&path, tilesets, context).unwrap_or_else(|error| {
            let name = excerpt(reference);
            let message = format!("the template `{name}` cannot be read: {error}");
            context.level.unreadable_files.push(message);
            TiledObject::default()
        });
        self.by_path.insert(path, template.clone());
        template
    }
}

fn read_template(
    path: &Path,
    tilesets: &mut Tilesets,
    context: &mut TiledContext,
) -> Result<TiledObject, ReadError> {
    let source = context.files.read(path)?;
    let root = document::parse(&source)?;
    let element = root
        .child(&["object"])
        .ok_or_else(|| ReadError::new("it holds no object"))?;
    let tile = match read_gid(element)? {
        Some(gid) => Some(tilesets.find_in_template(gid, &root, path, context)?),
        None => None,
    };
    TiledObject::read(element, tile, TiledObject::default(), context)
}

/// The number of the tile that an object shows, if it shows one.
fn read_gid(object: &Element) -> Result<Option<u32>, ReadError> {
    let gid = object.optional("gid")?;
    Ok(gid.filter(|&gid| without_flips(gid) != 0))
}

/// An object or a template, without what it inherits from its tile, class and layer.
#[derive(Clone, Default)]
struct TiledObject {
    name: String,
    class: Option<String>,
    tile_ref: Option<TileRef>,
    properties: Properties,
    geometry: ObjectGeometry,
}

impl TiledObject {
    /// Reads an object. Whatever it leaves out comes from `template`.
    fn read(
        element: &Element,
        tile_ref: Option<TileRef>,
        template: Self,
        context: &mut TiledContext,
    ) -> Result<Self, ReadError> {
        context
            .property_budget
            .spend(template.properties.list.len())?;
        let own = context.own_properties(element)?;
        Ok(Self {
            name: element.get("name").map_or(template.name, excerpt),
            class: class_name(element).or(template.class),
            tile_ref: tile_ref.or(template.tile_ref),
            properties: own.inheriting(&template.properties),
            geometry: ObjectGeometry::read(element, template.geometry)?,
        })
    }

    fn tile(&self) -> Option<&TilesetTile> {
        self.tile_ref.as_ref().map(TileRef::tile)
    }

    /// Its tile's class, unless the object overrides that with a class of its own.
    fn class_from_tile(&self) -> Option<&str> {
        if self.class.is_some() {
            return None;
        }
        self.tile()?.class.as_deref()
    }

    fn effective_class(&self) -> Option<&str> {
        self.class.as_deref().or(self.class_from_tile())
    }

    fn to_level_object(
        &self,
        layer_name: &str,
        inherited: &Inherited,
        context: &mut TiledContext,
    ) -> Result<LevelObject, ReadError> {
        let properties = self.all_properties(context)?;
        let grid = &context.grid;
        let to_board = Affine::translate(inherited.offset).then(grid.screen_to_board());
        let (shape, image) = self.place(to_board, grid);
        Ok(LevelObject {
            endpoint: self.endpoint(&properties, layer_name),
            candidates: self.add_candidates(&properties, inherited, &mut context.level),
            shape,
            image,
        })
    }

    /// Its own properties, then its tile's, then its class's.
    fn all_properties(&self, context: &mut TiledContext) -> Result<Properties, ReadError> {
        let properties = match self.tile() {
            Some(tile) => self.properties.inheriting(&tile.properties),
            None => self.properties.clone(),
        };
        let properties =
            context.with_class_defaults(&properties, ClassUse::Object, self.effective_class())?;
        context.with_class_defaults(&properties, ClassUse::Tile, self.class_from_tile())
    }

    /// Adds to the level everything that could make this object a wall, and returns the ids.
    fn add_candidates(
        &self,
        properties: &Properties,
        inherited: &Inherited,
        level: &mut EditorLevel,
    ) -> Vec<CandidateId> {
        let class = self.effective_class();
        let mut others = Vec::new();
        if let Some(class) = class {
            others.push(class_candidate(class));
        }
        if names::is_wall_object(&self.name) {
            // `wall1` and `wall2` share one candidate.
            let stem = self.name.trim_end_matches(|c: char| !c.is_alphabetic());
            let candidate = WallCandidate::new("objects called", stem.into(), WallGuess::Maybe);
            others.push(candidate.with_prefix("object"));
        }
        let mut candidates = properties.add_candidates(others, &mut level.candidates);
        if properties.say_passable() {
            return candidates;
        }
        candidates.extend(&inherited.candidates);
        if let Some(tile) = self.tile() {
            if let Some(candidate) = negative_cost_candidate(properties, level) {
                candidates.push(candidate);
            }
            let own_names = [self.name.as_str(), class.unwrap_or_default()];
            if !inherited.ignores_shapes
                && let Some(candidate) = tile.shapes_candidate(properties, &own_names, level)
            {
                candidates.push(candidate);
            }
        }
        candidates
    }

    /// Whether it marks the start or a goal. The first of its names that says so decides.
    fn endpoint(&self, properties: &Properties, layer_name: &str) -> Option<Endpoint> {
        // An object with no name or class of its own is known by its layer's name.
        let is_anonymous = self.name.is_empty() && self.class.is_none();
        let name_from_layer = is_anonymous.then_some(layer_name);
        Endpoint::from_name(&self.name)
            .or_else(|| Endpoint::from_name(self.class.as_deref()?))
            .or_else(|| properties.endpoint())
            .or_else(|| Endpoint::from_name(name_from_layer?))
            .or_else(|| Endpoint::from_name(self.class_from_tile()?))
    }

    /// Its shape on the board, and its tile's image if that has collision shapes.
    fn place(&self, screen_to_board: Affine, grid: &MapGrid) -> (ObjectShape, Option<PlacedImage>) {
        let Some(tile_ref) = &self.tile_ref else {
            let on_screen = self.geometry.shape(grid.objects_to_screen());
            return (on_screen.transformed(screen_to_board), None);
        };
        let image = &tile_ref.tile().image;
        let box_size = self.geometry.image_box_size(image.size);
        let image_to_box = image.fit_to_box(box_size, tile_ref.id, grid);
        let box_to_board = self
            .geometry
            .image_box_to_screen(box_size, tile_ref.tileset.pivot, grid)
            .then(screen_to_board);
        let in_box = if grid.is_isometric() {
            isometric_footprint(box_size, grid.tile_size_on_screen())
        } else {
            ObjectShape::rectangle(image.size, image_to_box)
        };
        let placed_image = (!image.shapes.is_empty()).then(|| PlacedImage {
            image: image.clone(),
            transform: image_to_box.then(box_to_board),
        });
        (in_box.transformed(box_to_board), placed_image)
    }
}

/// An isometric image stands on the diamond at the bottom of its box. The rest of it is height,
/// which hides the tiles behind it but does not block them.
fn isometric_footprint(box_size: Vector, tile_size: Vector) -> ObjectShape {
    let depth = box_size.y.min(box_size.x * tile_size.y / tile_size.x);
    let half_width = box_size.x / 2.0;
    let diamond = Affine::from_axes(
        Vector::new(half_width, depth / 2.0),
        Vector::new(-half_width, depth / 2.0),
    );
    let top_corner = Vector::new(half_width, box_size.y - depth);
    ObjectShape::rectangle(Vector::ONE, diamond.then(Affine::translate(top_corner)))
}
