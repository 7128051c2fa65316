//! Reads what a tileset says about one tile: its class, properties, image and collision shapes.

use std::rc::Rc;

use super::{
    context::TiledContext,
    custom_properties::{class_candidate, class_name},
    object_geometry::ObjectGeometry,
    project::ClassUse,
};
use crate::formats::{
    ReadError,
    editors::{
        document::Element,
        geometry::{Affine, ObjectShape, TileImage, Vector},
        layer::TileInfo,
        level::EditorLevel,
        names,
        properties::Properties,
        walls::{CandidateId, WallCandidate, WallGuess},
    },
    input::excerpt,
};

/// The parts of a tileset that describe one tile. Before Tiled 1.2, JSON kept a tile's properties
/// apart from the rest.
#[derive(Default)]
pub(super) struct TileElements<'e> {
    pub tile: Option<&'e Element<'e>>,
    pub old_properties: Option<&'e Element<'e>>,
}

/// One tile of a tileset.
pub(super) struct TilesetTile {
    pub class: Option<String>,
    /// These do not include its class's defaults, since an object made from the tile can have
    /// another class.
    pub properties: Properties,
    pub image: Rc<TileImage>,
    /// The name of its image file. It is empty if the tile is cut from the tileset's one large
    /// image.
    file_name: String,
    /// What the tile means in a tile layer.
    pub info: TileInfo,
}

impl TilesetTile {
    /// A tile that its tileset says nothing about.
    pub fn plain(image: TileImage) -> Self {
        Self {
            class: None,
            properties: Properties::default(),
            image: Rc::new(image),
            file_name: String::new(),
            info: TileInfo::default(),
        }
    }

    /// `isometric_cell` is the size of the tileset's own grid, if collision shapes are drawn on an
    /// isometric one.
    pub fn read(
        elements: &TileElements,
        default_image: &TileImage,
        isometric_cell: Option<Vector>,
        context: &mut TiledContext,
    ) -> Result<Self, ReadError> {
        let empty = Element::default();
        let element = elements.tile.unwrap_or(&empty);
        let image = element.child(&["image"]).unwrap_or(&empty);

        // A tile can have an image file of its own, or be a part of one. Each size here overrides
        // the one before.
        let size = read_size(element, "imagewidth", "imageheight", default_image.size)?;
        let size = read_size(image, "width", "height", size)?;
        let size = read_size(element, "width", "height", size)?;
        let shapes = read_collision_shapes(element, size, isometric_cell, context)?;

        let path = image.get("source").unwrap_or(element.text("image"));
        let file_name = path.rsplit(['/', '\\']).next().unwrap_or_default();
        let containers = element.children_named(&["properties"]);
        let mut tile = Self {
            class: class_name(element),
            properties: context.read_properties(containers.chain(elements.old_properties))?,
            image: Rc::new(TileImage {
                size,
                shapes,
                ..default_image.clone()
            }),
            file_name: excerpt(file_name),
            info: TileInfo::default(),
        };
        tile.info = tile.info_in_layer(context)?;
        Ok(tile)
    }

    fn info_in_layer(&self, context: &mut TiledContext) -> Result<TileInfo, ReadError> {
        let class = self.class.as_deref();
        let properties = context.with_class_defaults(&self.properties, ClassUse::Tile, class)?;
        let level = &mut context.level;
        let mut info = TileInfo {
            candidates: properties
                .add_candidates(class.map(class_candidate), &mut level.candidates),
            ..TileInfo::default()
        };
        if let Some(candidate) = negative_cost_candidate(&properties, level) {
            info.candidates.push(candidate);
        } else if let Some(property) = properties.cost() {
            info.cost = Some(property.cost);
            level.cost_names.insert(property.name.to_owned());
        }
        if !self.image.shapes.is_empty() {
            info.image = Some(self.image.clone());
        }
        info.shapes_candidate = self.shapes_candidate(&properties, class.as_slice(), level);
        Ok(info)
    }

    /// The candidate for a tile that has collision shapes, unless its properties or names say that
    /// it is not a wall.
    ///
    /// `properties` and `other_names` belong to this use of the tile, which may be an object with
    /// its own.
    pub fn shapes_candidate(
        &self,
        properties: &Properties,
        other_names: &[&str],
        level: &mut EditorLevel,
    ) -> Option<CandidateId> {
        if self.image.shapes.is_empty() || properties.say_passable() {
            return None;
        }
        let mut all_names = other_names.iter().copied().chain([self.file_name.as_str()]);
        let collectable = all_names.find(|name| names::is_collectable(name));
        if let Some(name) = collectable.or(properties.collectable_name()) {
            level.collectables.insert(name.to_owned());
            return None;
        }
        let candidate = WallCandidate::new("tiles with", "collision shapes".into(), WallGuess::Yes);
        Some(level.candidates.add(candidate))
    }
}

/// The candidate for a tile whose cost is negative, which is a common way to mark a wall.
pub(super) fn negative_cost_candidate(
    properties: &Properties,
    level: &mut EditorLevel,
) -> Option<CandidateId> {
    if properties.cost()?.cost >= 0.0 {
        return None;
    }
    let candidate = WallCandidate::new("tiles with a", "negative cost".into(), WallGuess::Yes);
    Some(level.candidates.add(candidate))
}

/// The shapes that could stop someone, in the image's pixels. Points, text and sensors are left
/// out.
fn read_collision_shapes(
    tile: &Element,
    image_size: Vector,
    isometric_cell: Option<Vector>,
    context: &mut TiledContext,
) -> Result<Rc<[ObjectShape]>, ReadError> {
    let mut to_screen = Affine::IDENTITY;
    let mut origin = Vector::ZERO;
    if let Some(cell) = isometric_cell {
        // The cell lies at the bottom left of the image, and its top corner is the origin.
        to_screen = Affine::isometric(cell);
        origin = Vector::new(cell.x / 2.0, image_size.y - cell.y);
    }
    let objects = tile
        .children_named(&["objectgroup"])
        .flat_map(|group| group.children_named(&["object", "objects"]));
    let mut shapes = Vec::new();
    for object in objects {
        let geometry = ObjectGeometry::read(object, ObjectGeometry::default())?;
        let class = class_name(object);
        let class = class.as_deref();
        let own = context.own_properties(object)?;
        let properties = context.with_class_defaults(&own, ClassUse::Object, class)?;
        let is_sensor =
            names::is_sensor(&object.label("name")) || class.is_some_and(names::is_sensor);
        let blocks = properties.blocks.unwrap_or(!is_sensor);
        let shape = geometry.shape(to_screen);
        if blocks && !shape.is_point() && !geometry.is_text {
            shapes.push(shape.transformed(Affine::translate(origin)));
        }
    }
    Ok(shapes.into())
}

/// Reads a width and a height. One that is absent, or is less than a pixel, comes from `default`.
pub(super) fn read_size(
    element: &Element,
    width_key: &str,
    height_key: &str,
    default: Vector,
) -> Result<Vector, ReadError> {
    let width = element.measure(width_key, 0.0)?;
    let height = element.measure(height_key, 0.0)?;
    Ok(Vector::new(
        if width < 1.0 { default.x } else { width },
        if height < 1.0 { default.y } else { height },
    ))
}
