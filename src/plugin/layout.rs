//! Converts between the three ways to say where something is: a point of the world, a tilemap's
//! `TilePos`, and a board's [`Pos`].
//!
//! A board knows squares, and one arrangement of hexagons: rows, with the odd ones shifted. Every
//! type of tilemap is laid on one of those so that neighbours stay neighbours. Any part of the board
//! that is left over is wall.

use bevy::{math::Affine2, prelude::*};
use bevy_ecs_tilemap::prelude::*;

use super::error::PathMapError;
use crate::board::{Board, Pos};

/// A tilemap's shape, and where it lies in the world.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct MapLayout {
    size: TilemapSize,
    grid_size: TilemapGridSize,
    map_type: TilemapType,
    /// From the tilemap's own coordinates, in which the centre of tile (0, 0) is the origin.
    to_world: Affine2,
}

/// The components that give a tilemap its shape.
pub(super) type TilemapShape<'a> = (
    &'a TilemapSize,
    &'a TilemapGridSize,
    &'a TilemapType,
    Option<&'a TilemapTileSize>,
    Option<&'a TilemapAnchor>,
);

impl MapLayout {
    pub fn new(shape: TilemapShape, transform: GlobalTransform) -> Result<Self, PathMapError> {
        let (&size, &grid_size, &map_type, tile_size, anchor) = shape;
        Board::check_size(size.x.into(), size.y.into())?;
        if !(grid_size.x > 0.0 && grid_size.y > 0.0) {
            return Err(PathMapError::Unsupported(
                "the map's grid size must be more than 0",
            ));
        }

        let matrix = transform.affine().matrix3;
        let is_level = |axis: Vec3A| axis.z.abs() < axis.length() / 1000.0;
        if !is_level(matrix.x_axis) || !is_level(matrix.y_axis) {
            return Err(PathMapError::Unsupported(
                "the map must lie in the XY plane, with a scale that is not 0",
            ));
        }

        let tile_size = tile_size.copied().unwrap_or_default();
        let anchor = anchor.copied().unwrap_or_default();
        let offset = anchor.as_offset(&size, &grid_size, &tile_size, &map_type);
        let origin = transform.transform_point(offset.extend(0.0)).xy();
        Ok(Self {
            size,
            grid_size,
            map_type,
            to_world: Affine2::from_cols(matrix.x_axis.xy(), matrix.y_axis.xy(), origin),
        })
    }

    /// Whether the two are laid on a board in the same way.
    pub fn has_same_tiles_as(&self, other: &Self) -> bool {
        self.size == other.size && self.map_type == other.map_type
    }

    /// Whether this can be a layer of `map`. A layer may be drawn a little to one side, to look
    /// raised, but a chunk that lies beside the map is not a layer of it.
    pub fn lies_over(&self, map: &Self) -> bool {
        let middle = TilePos::new(self.size.x / 2, self.size.y / 2);
        self.has_same_tiles_as(map)
            && self.grid_size == map.grid_size
            && map.tile_at(self.centre(middle)).is_some()
    }

    pub fn is_hexagonal(&self) -> bool {
        matches!(self.map_type, TilemapType::Hexagon(_))
    }

    // ---------- Tiles and the world ----------

    pub fn tile_at(&self, point: Vec2) -> Option<TilePos> {
        let local = self.to_world.inverse().transform_point2(point);
        // The tilemap's own sums overflow far from the map, and take NaN for 0.
        let far = Vec2::from(self.grid_size) * 1e6;
        if !local.abs().cmplt(far).all() {
            return None;
        }
        TilePos::from_world_pos(
            &local,
            &self.size,
            &self.grid_size,
            &TilemapTileSize::default(),
            &self.map_type,
            &TilemapAnchor::None,
        )
    }

    pub fn centre(&self, tile: TilePos) -> Vec2 {
        let local = tile.center_in_world(
            &self.size,
            &self.grid_size,
            &TilemapTileSize::default(),
            &self.map_type,
            &TilemapAnchor::None,
        );
        self.to_world.transform_point2(local)
    }

    /// The corners of a tile in the world, measured from its centre, in order round it.
    pub fn corners(&self) -> Vec<Vec2> {
        // The other half is opposite these.
        let half: &[Vec2] = match self.map_type {
            TilemapType::Square => &[vec2(0.5, -0.5), vec2(0.5, 0.5)],
            TilemapType::Isometric(_) => &[vec2(0.5, 0.0), vec2(0.0, 0.5)],
            _ if self.has_columns() => &[vec2(0.5, 0.0), vec2(0.25, 0.5), vec2(-0.25, 0.5)],
            TilemapType::Hexagon(_) => &[vec2(0.5, -0.25), vec2(0.5, 0.25), vec2(0.0, 0.5)],
        };
        let opposite = half.iter().map(|corner| -*corner);
        let corners = half.iter().copied().chain(opposite);
        corners
            .map(|corner| corner * Vec2::from(self.grid_size))
            .map(|corner| self.to_world.transform_vector2(corner))
            .collect()
    }

    // ---------- Tiles and the board ----------

    /// The width and height of the smallest board that holds every tile.
    pub fn board_size(&self) -> UVec2 {
        let last_tile = UVec2::from(self.size) - 1;
        match self.map_type {
            TilemapType::Hexagon(_) => self.hexagon_on_board(last_tile) + 1,
            TilemapType::Isometric(IsoCoordSystem::Staggered) => {
                uvec2(self.size.x, self.size.y + last_tile.x)
            }
            _ => self.size.into(),
        }
    }

    pub fn board_pos(&self, tile: TilePos) -> Option<Pos> {
        if !tile.within_map_bounds(&self.size) {
            return None;
        }
        // A board's rows run downward.
        let last_row = self.board_size().y - 1;
        let pos = match self.map_type {
            TilemapType::Hexagon(_) => self.hexagon_on_board(tile.into()),
            // Each column begins one row later than the one before.
            TilemapType::Isometric(IsoCoordSystem::Staggered) => {
                uvec2(tile.x, last_row - tile.y - tile.x)
            }
            _ => uvec2(tile.x, last_row - tile.y),
        };
        Some(Pos::new(pos.x, pos.y))
    }

    /// The reverse of [`Self::board_pos`].
    pub fn tile_pos(&self, pos: Pos) -> Option<TilePos> {
        use HexCoordSystem::{Column, ColumnEven, ColumnOdd, Row, RowEven, RowOdd};
        let Pos { x, y } = pos;
        let last_row = self.board_size().y - 1;
        let tile = match self.map_type {
            TilemapType::Hexagon(RowOdd | ColumnOdd) => uvec2(x, y),
            TilemapType::Hexagon(RowEven | ColumnEven) => uvec2(x, y.checked_sub(1)?),
            TilemapType::Hexagon(Row | Column) => uvec2(x.checked_sub(y / 2)?, y),
            TilemapType::Isometric(IsoCoordSystem::Staggered) => {
                uvec2(x, last_row.checked_sub(y)?.checked_sub(x)?)
            }
            _ => uvec2(x, last_row.checked_sub(y)?),
        };
        let tile = TilePos::from(self.swap_if_in_columns(tile));
        tile.within_map_bounds(&self.size).then_some(tile)
    }

    fn hexagon_on_board(&self, tile: UVec2) -> UVec2 {
        use HexCoordSystem::{Column, ColumnEven, Row, RowEven};
        let UVec2 { x, y } = self.swap_if_in_columns(tile);
        match self.map_type {
            // One spare row makes the even rows odd.
            TilemapType::Hexagon(RowEven | ColumnEven) => uvec2(x, y + 1),
            // Each row begins half a tile further along than the one before.
            TilemapType::Hexagon(Row | Column) => uvec2(x + y / 2, y),
            _ => uvec2(x, y),
        }
    }

    /// Hexagons in columns become hexagons in rows when x and y are swapped.
    fn swap_if_in_columns(&self, tile: UVec2) -> UVec2 {
        if self.has_columns() { tile.yx() } else { tile }
    }

    fn has_columns(&self) -> bool {
        use HexCoordSystem::{Column, ColumnEven, ColumnOdd};
        matches!(
            self.map_type,
            TilemapType::Hexagon(Column | ColumnEven | ColumnOdd)
        )
    }
}
