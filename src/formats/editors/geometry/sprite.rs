//! How Tiled draws a tile's picture, and with it the tile's collision shapes.

use std::rc::Rc;

use super::{
    affine::{Affine, Point},
    frame::{Frame, Layout},
    shape::Shape,
};

/// The top four bits of a tile number flip and turn it.
pub(crate) const WITHOUT_FLIPS: u32 = 0x0fff_ffff;

#[derive(Clone)]
pub(crate) struct Sprite {
    pub size: Point,
    pub offset: Point,
    /// In a tile layer it is drawn at the size of the map's tiles, not at its own.
    pub fills_cell: bool,
    pub keeps_aspect: bool,
    /// Measured from the picture's top left.
    pub shapes: Rc<[Shape]>,
}

impl Sprite {
    pub fn plain(size: Point) -> Self {
        Self {
            size,
            offset: (0.0, 0.0),
            fills_cell: false,
            keeps_aspect: false,
            shapes: Rc::default(),
        }
    }

    /// From the picture's pixels to a box at (0, 0), flipped as the tile number `tile` says.
    pub fn fitted(&self, (width, height): Point, tile: u32, frame: &Frame) -> Affine {
        let mut scale = (width / self.size.0, height / self.size.1);
        if self.keeps_aspect {
            scale = (scale.0.min(scale.1), scale.0.min(scale.1));
        }
        let [horizontal, vertical, diagonal, third_turn] =
            [31, 30, 29, 28].map(|bit| tile >> bit & 1 == 1);
        let (turn, slide) = if frame.hex().is_some() {
            (
                Affine::turn(f64::from(
                    60 * u8::from(diagonal) + 120 * u8::from(third_turn),
                )),
                0.0,
            )
        } else if diagonal {
            // On its side, it keeps its bottom left corner.
            (
                Affine::linear((0.0, 1.0), (1.0, 0.0)),
                (height - width) / 2.0,
            )
        } else {
            (Affine::default(), 0.0)
        };
        let mirror = Affine::scale((
            if horizontal { -1.0 } else { 1.0 },
            if vertical { -1.0 } else { 1.0 },
        ));
        let flips = if frame.hex().is_some() {
            mirror.then(turn)
        } else {
            turn.then(mirror)
        };
        let centre = (
            width / 2.0 + slide + self.offset.0 * scale.0,
            height / 2.0 + slide + self.offset.1 * scale.1,
        );
        self.centred()
            .then(Affine::scale(scale))
            .then(flips)
            .then(Affine::shift(centre))
    }

    /// From the picture's pixels to the board's, when it is in a tile layer's cell with this centre.
    pub fn in_cell(&self, centre: Point, tile: u32, frame: &Frame) -> Affine {
        let cell = frame.tile_on_screen();
        let size = if self.fills_cell { cell } else { self.size };
        let bottom_left = Affine::shift((-cell.0 / 2.0, cell.1 / 2.0 - size.1));
        self.fitted(size, tile, frame)
            .then(bottom_left)
            .then(frame.screen_to_board())
            .then(Affine::shift(centre))
    }

    /// Its collision shapes, when `place` takes the picture's pixels to the board's.
    pub fn shapes_at(&self, place: Affine, frame: &Frame) -> impl Iterator<Item = Shape> {
        // A line along the picture's edge belongs to this tile, not the next. So do the corners of an isometric
        // picture, which lie on its neighbours' centres. Both are drawn a pixel further in.
        let shrink = |side: f64| (1.0 - 2.0 / side).max(0.5);
        let smaller = self
            .centred()
            .then(Affine::scale((shrink(self.size.0), shrink(self.size.1))));
        let inset = smaller
            .then(Affine::shift((self.size.0 / 2.0, self.size.1 / 2.0)))
            .then(place);
        let isometric = matches!(frame.layout, Layout::Isometric(_));
        self.shapes.iter().map(move |shape| {
            shape.then(if isometric || shape.is_line() {
                inset
            } else {
                place
            })
        })
    }

    fn centred(&self) -> Affine {
        Affine::shift((-self.size.0 / 2.0, -self.size.1 / 2.0))
    }
}
