//! Putting tiles and shapes, which editors measure in pixels, on the tiles of a board.

mod affine;
mod canvas;
mod frame;
mod raster;
mod shape;
mod sprite;

pub(super) use affine::{Affine, Point};
pub(super) use canvas::{Canvas, Stamp, WALL};
pub(super) use frame::{Frame, Hex, Layout};
pub(super) use shape::{Outline, Shape};
pub(super) use sprite::{Sprite, WITHOUT_FLIPS};
