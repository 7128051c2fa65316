//! Reads an object's outline, position, size and rotation. Objects on the map and the collision
//! shapes of tiles are saved in the same way.

use std::rc::Rc;

use crate::formats::{
    ReadError,
    editors::{
        document::{Element, parse_measure},
        geometry::{Affine, MapGrid, ObjectOutline, ObjectShape, Vector},
    },
    input::excerpt,
};

/// An object's geometry as Tiled saves it.
#[derive(Clone, Default)]
pub(super) struct ObjectGeometry {
    outline: ObjectOutline,
    position: Vector,
    size: Vector,
    /// In degrees, clockwise around `position`.
    rotation: f64,
    /// A text object is only a note, so it never blocks.
    pub is_text: bool,
}

impl ObjectGeometry {
    /// Reads an object. Whatever it leaves out comes from `template`, except its position.
    pub fn read(object: &Element, template: Self) -> Result<Self, ReadError> {
        // XML has a child `<ellipse/>` where JSON has `"ellipse": true`.
        let is = |kind| object.child(&[kind]).is_some() || object.text(kind) == "true";
        let outline = if is("ellipse") {
            ObjectOutline::Ellipse
        } else if is("capsule") {
            ObjectOutline::Capsule
        } else if is("polygon") {
            ObjectOutline::from_points(read_points(object, "polygon")?, true)
        } else if is("polyline") {
            ObjectOutline::from_points(read_points(object, "polyline")?, false)
        } else {
            template.outline
        };
        Ok(Self {
            outline,
            position: read_position(object)?,
            size: Vector::new(
                object.measure("width", template.size.x)?,
                object.measure("height", template.size.y)?,
            ),
            rotation: object.measure("rotation", template.rotation)?,
            is_text: template.is_text || is("text"),
        })
    }

    /// Its shape on the screen, given the transform from its coordinates to the screen's.
    pub fn shape(&self, to_screen: Affine) -> ObjectShape {
        ObjectShape {
            outline: self.outline.clone(),
            size: self.size,
            transform: to_screen.then(self.rotate_and_place(to_screen)),
        }
    }

    /// For an object that is a tile: the size of the box that its image is drawn in.
    pub fn image_box_size(&self, image_size: Vector) -> Vector {
        let or_default = |given: f64, default| if given == 0.0 { default } else { given };
        Vector::new(
            or_default(self.size.x, image_size.x),
            or_default(self.size.y, image_size.y),
        )
    }

    /// For an object that is a tile: the transform from its box to the screen. Unlike a shape, an
    /// image is not slanted on an isometric map.
    pub fn image_box_to_screen(
        &self,
        box_size: Vector,
        pivot: Option<Vector>,
        grid: &MapGrid,
    ) -> Affine {
        const BOTTOM_LEFT: Vector = Vector::new(0.0, 1.0);
        const BOTTOM_CENTRE: Vector = Vector::new(0.5, 1.0);
        let default_pivot = if grid.is_isometric() {
            BOTTOM_CENTRE
        } else {
            BOTTOM_LEFT
        };
        let pivot = pivot.unwrap_or(default_pivot);
        Affine::translate(-pivot * box_size).then(self.rotate_and_place(grid.objects_to_screen()))
    }

    /// An object rotates on the screen, even where its coordinates are slanted.
    fn rotate_and_place(&self, to_screen: Affine) -> Affine {
        Affine::rotate(self.rotation).then(Affine::translate(to_screen.apply(self.position)))
    }
}

/// Reads `x` and `y`. Each is 0 if it is absent.
pub(super) fn read_position(element: &Element) -> Result<Vector, ReadError> {
    Ok(Vector::new(
        element.measure("x", 0.0)?,
        element.measure("y", 0.0)?,
    ))
}

/// XML has all the points in one attribute, as in `points="0,0 16,8"`. JSON has an object for each.
fn read_points(object: &Element, kind: &str) -> Result<Rc<[Vector]>, ReadError> {
    let Some(list) = object.child(&[kind]).and_then(|child| child.get("points")) else {
        return object.children_named(&[kind]).map(read_position).collect();
    };
    let mut points = Vec::new();
    for text in list.split_whitespace() {
        let Some(point) = parse_point(text) else {
            return Err(object.error(format!("`{}` is not a point", excerpt(text))));
        };
        points.push(point);
    }
    Ok(points.into())
}

fn parse_point(text: &str) -> Option<Vector> {
    let (x, y) = text.split_once(',')?;
    Some(Vector::new(parse_measure(x)?, parse_measure(y)?))
}
