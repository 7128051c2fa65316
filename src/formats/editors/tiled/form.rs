//! The form of an object, whether it is on the map or is a tile's collision shape.

use std::rc::Rc;

use crate::formats::{
    ReadError,
    editors::{
        geometry::{Affine, Frame, Layout, Outline, Point, Shape},
        tree::{Node, is_measure},
    },
    input::excerpt,
};

#[derive(Clone, Default)]
pub(super) struct Form {
    outline: Outline,
    position: Point,
    size: Point,
    /// Clockwise about its position.
    degrees: f64,
    pub is_text: bool,
}

impl Form {
    /// With whatever `node` says in place of what it had.
    pub fn overlaid(self, node: &Node) -> Result<Self, ReadError> {
        let is = |kind| node.child(&[kind]).is_some() || node.text(kind) == "true";
        let outline = match ["ellipse", "capsule", "polygon", "polyline"]
            .into_iter()
            .find(|&kind| is(kind))
        {
            Some("ellipse") => Outline::Ellipse,
            Some("capsule") => Outline::Capsule,
            Some(kind) => Outline::through(points(node, kind)?, kind == "polygon"),
            None => self.outline,
        };
        Ok(Self {
            outline,
            position: (node.measure("x", 0.0)?, node.measure("y", 0.0)?),
            size: (
                node.measure("width", self.size.0)?,
                node.measure("height", self.size.1)?,
            ),
            degrees: node.measure("rotation", self.degrees)?,
            is_text: self.is_text || is("text"),
        })
    }

    /// On the screen, when `to_screen` takes its coordinates there.
    pub fn shape(&self, to_screen: Affine) -> Shape {
        Shape {
            outline: self.outline.clone(),
            size: self.size,
            place: to_screen.then(self.anchor(to_screen)),
        }
    }

    /// The size of a placed tile's box, and what takes that box to the screen. Pictures are never slanted.
    pub fn tile_box(&self, picture: Point, pivot: Option<Point>, frame: &Frame) -> (Point, Affine) {
        let or_own = |given: f64, own| if given == 0.0 { own } else { given };
        let size = (
            or_own(self.size.0, picture.0),
            or_own(self.size.1, picture.1),
        );
        let pivot = pivot.unwrap_or(if let Layout::Isometric(_) = frame.layout {
            (0.5, 1.0)
        } else {
            (0.0, 1.0)
        });
        (
            size,
            Affine::shift((-pivot.0 * size.0, -pivot.1 * size.1))
                .then(self.anchor(frame.objects_to_screen())),
        )
    }

    /// Objects turn on the screen, even where their coordinates are slanted.
    fn anchor(&self, to_screen: Affine) -> Affine {
        Affine::turn(self.degrees).then(Affine::shift(to_screen.apply(self.position)))
    }
}

/// XML has them all in one attribute; JSON has a node for each.
fn points(object: &Node, outline: &str) -> Result<Rc<[Point]>, ReadError> {
    let Some(listed) = object.child(&[outline]).and_then(|node| node.get("points")) else {
        return object
            .all(&[outline])
            .map(|point| Ok((point.measure("x", 0.0)?, point.measure("y", 0.0)?)))
            .collect();
    };
    let number = |text: &str| text.parse().ok().filter(|&number| is_measure(number));
    let point = |pair: &str| {
        let point = pair
            .split_once(',')
            .and_then(|(x, y)| number(x).zip(number(y)));
        point.ok_or_else(|| object.fault(format!("`{}` is not a point", excerpt(pair))))
    };
    listed.split_whitespace().map(point).collect()
}
