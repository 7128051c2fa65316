//! Fits each of Tiled's orientations to a board, and tells the user where the board differs from
//! Tiled's picture.

use std::num::NonZeroU32;

use crate::{
    Board,
    formats::{
        ReadError,
        editors::{
            document::Element,
            geometry::{HexSpacing, MapGrid, MapOrientation, Vector},
            layer::TileLayer,
        },
    },
};

/// The grid that a map declares.
pub(super) fn read_grid(map: &Element) -> Result<MapGrid, ReadError> {
    let size = Vector::new(map.required("width")?, map.required("height")?);
    let tile_size: Vector<NonZeroU32> =
        Vector::new(map.required("tilewidth")?, map.required("tileheight")?);
    let tile_size = tile_size.map(|side| f64::from(side.get()));
    let orthogonal = MapGrid {
        corner: Vector::splat(0),
        size,
        tile_size,
        orientation: MapOrientation::Orthogonal,
    };
    match map.text("orientation") {
        "orthogonal" | "" => Ok(orthogonal),
        "isometric" => Ok(MapGrid {
            tile_size: Vector::splat(tile_size.y),
            orientation: MapOrientation::Isometric {
                tile_width: tile_size.x,
            },
            ..orthogonal
        }),
        "hexagonal" => hexagonal_grid(map, size, tile_size),
        _ => {
            let advice = "in Tiled's map properties, choose Orthogonal, Isometric or Hexagonal";
            let orientation = map.label("orientation");
            Err(ReadError::new(format!(
                "this map is {orientation}, which a board cannot match: {advice}"
            )))
        }
    }
}

fn hexagonal_grid(
    map: &Element,
    mut size: Vector<u64>,
    mut tile_size: Vector,
) -> Result<MapGrid, ReadError> {
    let flat_topped = map.text("staggeraxis") == "x";
    if flat_topped {
        size = size.transposed();
        tile_size = tile_size.transposed();
    }
    // From top to bottom, a hexagon is a point, two upright sides and another point.
    let side_length = map.measure("hexsidelength", 0.0)?;
    let side_length = side_length.clamp(0.0, tile_size.y).floor();
    // Tiled rounds halves down to whole pixels, so hexagons that are 15 pixels wide are drawn 14
    // apart.
    let half_width = (tile_size.x / 2.0).floor();
    let point_height = ((tile_size.y - side_length) / 2.0).floor();
    let row_height = (point_height + side_length).max(1.0);
    Ok(MapGrid {
        corner: Vector::splat(0),
        size,
        tile_size: Vector::new((2.0 * half_width).max(1.0), row_height + point_height),
        orientation: MapOrientation::Hexagonal(HexSpacing {
            row_height,
            flat_topped,
            shifts_even_rows: map.text("staggerindex") == "even",
            has_extra_row: false,
        }),
    })
}

/// Makes an infinite map's grid the smallest rectangle that holds all its chunks.
pub(super) fn fit_to_chunks(grid: &mut MapGrid, layers: &[TileLayer]) -> Result<(), ReadError> {
    let mut min = Vector::splat(i64::MAX);
    let mut max = Vector::splat(i64::MIN);
    for chunk in layers.iter().flat_map(|layer| &layer.chunks) {
        let start = chunk.corner;
        let end = start + chunk.size.map(i64::from);
        min = Vector::new(min.x.min(start.x), min.y.min(start.y));
        max = Vector::new(max.x.max(end.x), max.y.max(end.y));
    }
    let size = Vector::new(max.x.abs_diff(min.x), max.y.abs_diff(min.y));
    grid.corner = grid.transpose_if_flat_topped(min);
    grid.size = grid.transpose_if_flat_topped(size);
    Board::check_size(grid.size.x, grid.size.y)
        .map_err(|error| ReadError::new(format!("to hold all its chunks, {error}")))?;
    Ok(())
}

/// A board of hexagons never shifts its top row. If the map does, a row of walls is added above it.
pub(super) fn add_extra_row_if_needed(grid: &mut MapGrid) {
    let MapOrientation::Hexagonal(hex) = &mut grid.orientation else {
        return;
    };
    let top_row_is_even = grid.corner.y % 2 == 0;
    if hex.shifts_even_rows == top_row_is_even && grid.size.y > 0 {
        hex.has_extra_row = true;
        grid.corner.y -= 1;
        grid.size.y = grid.size.y.saturating_add(1);
    }
}

/// Says how the board's coordinates differ from Tiled's.
pub(super) fn notices(grid: &MapGrid, is_infinite: bool) -> Vec<String> {
    let mut notices = Vec::new();
    if is_infinite && grid.corner != Vector::splat(0) {
        let Vector { x, y } = grid.transpose_if_flat_topped(grid.corner);
        notices.push(format!(
            "the map is infinite: tile (0, 0) here is Tiled's ({x}, {y})"
        ));
    }
    if grid.is_isometric() {
        notices.push(
            "the map is isometric: it is shown square, with its top corner at the top left".into(),
        );
    }
    if let Some(notice) = hexagon_notice(grid) {
        notices.push(notice);
    }
    notices
}

fn hexagon_notice(grid: &MapGrid) -> Option<String> {
    let hex = grid.hex()?;
    let change = match (hex.flat_topped, hex.has_extra_row) {
        (false, false) => return None,
        (true, false) => "columns became rows",
        (false, true) => "a row of walls was added on top",
        (true, true) => "columns became rows and a row of walls was added on top",
    };
    let axes = grid.transpose_if_flat_topped(Vector::new("x", "y"));
    Some(format!(
        "hexagons here are pointy-topped with odd rows shifted, so {change}: Tiled's tile (x, y) is ({}, {}) here",
        subtraction(axes.x, grid.corner.x),
        subtraction(axes.y, grid.corner.y)
    ))
}

/// Writes `variable - amount` as simply as it can.
fn subtraction(variable: &str, amount: i64) -> String {
    match amount {
        0 => variable.to_owned(),
        ..0 => format!("{variable} + {}", -amount),
        1.. => format!("{variable} - {amount}"),
    }
}
