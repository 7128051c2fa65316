//! Finds where a tile's collision shapes end up.
//!
//! The shapes are drawn on the tile's image, and Tiled may scale, flip, turn and move that image.
//! No pixel of it is ever read: only its size and its place matter.

use std::rc::Rc;

use super::{affine::Affine, grid::MapGrid, shape::ObjectShape, vector::Vector};

// The top four bits of a tile number say how its image is flipped.
const FLIP_HORIZONTAL: u32 = 1 << 31;
const FLIP_VERTICAL: u32 = 1 << 30;
/// On a hexagonal map, this bit turns the image by 60° instead.
const FLIP_DIAGONAL: u32 = 1 << 29;
/// Only hexagonal maps use this bit.
const ROTATE_120: u32 = 1 << 28;

/// A tile number without the bits that flip and turn it.
pub(crate) fn without_flips(tile: u32) -> u32 {
    tile & !(FLIP_HORIZONTAL | FLIP_VERTICAL | FLIP_DIAGONAL | ROTATE_120)
}

/// How a tile's image is drawn, and the collision shapes on it.
#[derive(Clone)]
pub(crate) struct TileImage {
    pub size: Vector,
    /// How far its tileset moves it.
    pub offset: Vector,
    /// In a tile layer it is drawn at the size of the map's tiles, and not at its own.
    pub fills_cell: bool,
    /// When it is scaled, it keeps its proportions.
    pub keeps_aspect: bool,
    /// Measured from the image's top left.
    pub shapes: Rc<[ObjectShape]>,
}

impl TileImage {
    /// An image with no collision shapes and no special settings.
    pub fn plain(size: Vector) -> Self {
        Self {
            size,
            offset: Vector::ZERO,
            fills_cell: false,
            keeps_aspect: false,
            shapes: Rc::default(),
        }
    }

    /// From the image's pixels to a box at (0, 0), with the flips of the tile number `tile`.
    pub fn fit_to_box(&self, box_size: Vector, tile: u32, grid: &MapGrid) -> Affine {
        let mut scale = box_size / self.size;
        if self.keeps_aspect {
            scale = Vector::splat(scale.x.min(scale.y));
        }
        let mut centre = box_size / 2.0;
        let flips = if grid.hex().is_some() {
            mirror(tile).then(hex_rotation(tile))
        } else if tile & FLIP_DIAGONAL != 0 {
            // The image is on its side, and its bottom left corner stays where it was.
            centre = centre + Vector::splat((box_size.y - box_size.x) / 2.0);
            Affine::from_axes(Vector::Y, Vector::X).then(mirror(tile))
        } else {
            mirror(tile)
        };
        self.centre_on_origin()
            .then(Affine::scale(scale))
            .then(flips)
            .then(Affine::translate(centre + self.offset * scale))
    }

    /// From the image's pixels to the board's, when it is in a tile layer's cell that has this
    /// centre.
    pub fn place_in_cell(&self, centre: Vector, tile: u32, grid: &MapGrid) -> Affine {
        let cell = grid.tile_size_on_screen();
        let size = if self.fills_cell { cell } else { self.size };
        // The image's bottom left corner goes on the cell's, so a large image sticks out above and
        // to the right.
        let top_left = Vector::new(-cell.x / 2.0, cell.y / 2.0 - size.y);
        self.fit_to_box(size, tile, grid)
            .then(Affine::translate(top_left))
            .then(grid.screen_to_board())
            .then(Affine::translate(centre))
    }

    /// Its collision shapes on the board, given the transform from the image's pixels to the
    /// board's.
    pub fn placed_shapes(
        &self,
        transform: Affine,
        grid: &MapGrid,
    ) -> impl Iterator<Item = ObjectShape> {
        // A line along the image's edge belongs to this tile, not the next. So do the corners of an
        // isometric image, which lie on its neighbours' centres. Both are drawn a pixel further in.
        let inset = self.shrink_by_a_pixel().then(transform);
        let is_isometric = grid.is_isometric();
        self.shapes.iter().map(move |shape| {
            if is_isometric || shape.is_line() {
                shape.transformed(inset)
            } else {
                shape.transformed(transform)
            }
        })
    }

    /// Moves each edge of the image a pixel towards its centre. A tiny image keeps at least half
    /// its size.
    fn shrink_by_a_pixel(&self) -> Affine {
        let scale = self.size.map(|side| (1.0 - 2.0 / side).max(0.5));
        self.centre_on_origin()
            .then(Affine::scale(scale))
            .then(Affine::translate(self.size / 2.0))
    }

    fn centre_on_origin(&self) -> Affine {
        Affine::translate(-self.size / 2.0)
    }
}

fn mirror(tile: u32) -> Affine {
    let sign = |flip: u32| if tile & flip == 0 { 1.0 } else { -1.0 };
    Affine::scale(Vector::new(sign(FLIP_HORIZONTAL), sign(FLIP_VERTICAL)))
}

fn hex_rotation(tile: u32) -> Affine {
    let mut degrees = 0.0;
    if tile & FLIP_DIAGONAL != 0 {
        degrees += 60.0;
    }
    if tile & ROTATE_120 != 0 {
        degrees += 120.0;
    }
    Affine::rotate(degrees)
}
