//! Reads an LDtk entity. Its name, tags and fields can make it a wall, the start or a goal.

use std::iter;

use crate::formats::{
    ReadError,
    editors::{
        document::{Element, parse_measure},
        geometry::{Affine, ObjectShape, Vector},
        level::LevelObject,
        names::{self, Endpoint},
        properties::{Properties, Property},
        walls::{CandidateId, WallCandidate, WallCandidates, WallGuess},
    },
    input::excerpt,
};

/// A pivot is a fraction of the entity's size, so a real one is near 0 to 1.
const MAX_PIVOT: f64 = 100.0;

/// Reads one entity of a layer that has this candidate, offset and tile size.
pub(super) fn read(
    entity: &Element,
    layer: CandidateId,
    offset: Vector,
    tile_size: u32,
    all_candidates: &mut WallCandidates,
) -> Result<LevelObject, ReadError> {
    let name = entity.label("__identifier");
    let fields = read_fields(entity);

    let by_name = named_candidate("entities called", &name).with_prefix("entity");
    let by_tag = entity
        .get_all("__tags")
        .map(|tag| named_candidate("entities tagged", tag).with_prefix("entity tag"));
    let mut candidates = fields.add_candidates(iter::once(by_name).chain(by_tag), all_candidates);
    if !fields.say_passable() {
        candidates.push(layer);
    }

    let shape = read_shape(entity, f64::from(tile_size))?;
    Ok(LevelObject {
        endpoint: Endpoint::from_name(&name).or_else(|| fields.endpoint()),
        candidates,
        shape: shape.transformed(Affine::translate(offset)),
        image: None,
    })
}

fn read_fields(entity: &Element) -> Properties {
    let fields = entity
        .children_named(&["fieldInstances"])
        .filter_map(|field| Property::new(field.text("__identifier"), field.get("__value")?));
    Properties::new(fields.collect())
}

fn named_candidate(kind: &'static str, name: &str) -> WallCandidate {
    let guess = WallGuess::Unlisted.or_yes_if(names::is_wall(name));
    WallCandidate::new(kind, excerpt(name), guess)
}

/// The entity's rectangle in its layer. `px` is where its pivot is, and `__pivot` is where that
/// lies in the rectangle.
fn read_shape(entity: &Element, tile_size: f64) -> Result<ObjectShape, ReadError> {
    if let Some(position) = read_pair(entity, "px")
        && let Some(pivot) = read_pair(entity, "__pivot")
    {
        if pivot.x.abs() > MAX_PIVOT || pivot.y.abs() > MAX_PIVOT {
            return Err(entity.error("`__pivot` is out of range"));
        }
        let size = Vector::new(
            entity.measure("width", tile_size)?,
            entity.measure("height", tile_size)?,
        );
        let top_left = position - pivot * size;
        return Ok(ObjectShape::rectangle(size, Affine::translate(top_left)));
    }
    // Old files give no pivot, but they do give the cell.
    let cell = read_pair(entity, "__grid").ok_or_else(|| entity.error("its place is missing"))?;
    Ok(ObjectShape::rectangle(
        Vector::splat(tile_size),
        Affine::translate(cell * tile_size),
    ))
}

/// Reads a list of the form `[x, y]`.
fn read_pair(entity: &Element, key: &str) -> Option<Vector> {
    let mut items = entity.get_all(key);
    let x = parse_measure(items.next()?)?;
    let y = parse_measure(items.next()?)?;
    Some(Vector::new(x, y))
}
