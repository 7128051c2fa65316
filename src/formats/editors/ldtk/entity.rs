//! Entities, with their tags and fields.

use crate::formats::{
    ReadError,
    editors::{
        geometry::{Affine, Point, Shape},
        marks::{Guess, Mark, MarkId, Marks},
        properties::{Properties, Property},
        scene::Object,
        tree::{Node, is_measure},
        words,
    },
    input::excerpt,
};

pub(super) fn read(
    entity: &Node,
    layer: MarkId,
    offset: Point,
    grid: u32,
    marks: &mut Marks,
) -> Result<Object, ReadError> {
    let name = entity.label("__identifier");
    let field = |field: &Node| Property::new(field.text("__identifier"), field.get("__value")?);
    let fields = Properties::new(entity.all(&["fieldInstances"]).filter_map(field).collect());
    let mark = |what, name: &str| {
        Mark::new(
            what,
            excerpt(name),
            Guess::Unlisted.yes_or(words::names_wall(name)),
        )
    };
    let tags = entity
        .texts("__tags")
        .map(|tag| mark("entities tagged", tag).within("entity tag"));
    let mut marks = fields.add_marks(
        [mark("entities called", &name).within("entity")]
            .into_iter()
            .chain(tags),
        marks,
    );
    marks.extend((!fields.passable()).then_some(layer));
    let (role, name) = words::role(&name)
        .map(|role| (role, name))
        .or_else(|| fields.role())
        .unzip();
    let shape = shape(entity, f64::from(grid))?.then(Affine::shift(offset));
    Ok(Object {
        name: name.unwrap_or_default(),
        role,
        marks,
        shape,
        sprite: None,
    })
}

fn shape(entity: &Node, tile: f64) -> Result<Shape, ReadError> {
    let pair = |key| {
        let mut numbers = entity
            .texts(key)
            .map(|text| text.parse().ok().filter(|&number| is_measure(number)));
        numbers.next().flatten().zip(numbers.next().flatten())
    };
    let (Some((x, y)), Some(pivot)) = (pair("px"), pair("__pivot")) else {
        // Old files give no pivot, but they do give the tile.
        let (x, y) = pair("__grid").ok_or_else(|| entity.fault("its place is missing"))?;
        return Ok(Shape::rectangle(
            (tile, tile),
            Affine::shift((x * tile, y * tile)),
        ));
    };
    if pivot.0.abs().max(pivot.1.abs()) > 100.0 {
        return Err(entity.fault("`__pivot` is out of range"));
    }
    let size = (
        entity.measure("width", tile)?,
        entity.measure("height", tile)?,
    );
    Ok(Shape::rectangle(
        size,
        Affine::shift((x - pivot.0 * size.0, y - pivot.1 * size.1)),
    ))
}
