//! Finds which tiles of a board are covered by things that an editor measures in pixels.
//!
//! A [`MapGrid`] says where each tile is. An [`ObjectShape`] is an outline that has been moved,
//! turned and scaled. A [`BoardCanvas`] draws shapes as walls, and then becomes the board.

mod affine;
mod canvas;
mod grid;
mod raster;
mod shape;
mod tile_image;
mod vector;

pub(super) use affine::Affine;
pub(super) use canvas::{BoardCanvas, Stamp, WALL};
pub(super) use grid::{HexSpacing, MapGrid, MapOrientation};
pub(super) use shape::{ObjectOutline, ObjectShape};
pub(super) use tile_image::{TileImage, without_flips};
pub(super) use vector::Vector;
