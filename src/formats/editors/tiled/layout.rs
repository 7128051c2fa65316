//! How each of Tiled's orientations lies on a board.

use std::num::NonZeroU32;

use crate::{
    Board,
    formats::{
        ReadError,
        editors::{
            data::Patch,
            geometry::{Frame, Hex, Layout},
            tree::Node,
        },
    },
};

pub(super) fn frame(map: &Node) -> Result<Frame, ReadError> {
    let pixels = |key| {
        map.required::<NonZeroU32>(key)
            .map(|side| f64::from(side.get()))
    };
    let (size, tile) = (
        (map.required("width")?, map.required("height")?),
        (pixels("tilewidth")?, pixels("tileheight")?),
    );
    let square = Frame {
        corner: (0, 0),
        size,
        tile,
        layout: Layout::Square,
    };
    match map.text("orientation") {
        "orthogonal" | "" => Ok(square),
        "isometric" => Ok(Frame {
            tile: (tile.1, tile.1),
            layout: Layout::Isometric(tile.0),
            ..square
        }),
        "hexagonal" => hexagonal(map, square),
        _ => {
            let advice = "in Tiled's map properties, choose Orthogonal, Isometric or Hexagonal";
            let layout = map.label("orientation");
            Err(ReadError::new(format!(
                "this map is {layout}, which a board cannot match: {advice}"
            )))
        }
    }
}

fn hexagonal(
    map: &Node,
    Frame {
        corner, size, tile, ..
    }: Frame,
) -> Result<Frame, ReadError> {
    let (flat_topped, shifts_even_rows) = (
        map.text("staggeraxis") == "x",
        map.text("staggerindex") == "even",
    );
    let (size, (width, height)) = if flat_topped {
        ((size.1, size.0), (tile.1, tile.0))
    } else {
        (size, tile)
    };
    let edge = map
        .measure("hexsidelength", 0.0)?
        .clamp(0.0, height)
        .floor();
    // Tiled halves in whole pixels, so a hexagon 15 wide is drawn every 14.
    let (half_width, point) = ((width / 2.0).floor(), ((height - edge) / 2.0).floor());
    let row_height = (point + edge).max(1.0);
    let layout = Layout::Hex(Hex {
        row_height,
        flat_topped,
        shifts_even_rows,
        padded: false,
    });
    Ok(Frame {
        corner,
        size,
        tile: ((2.0 * half_width).max(1.0), row_height + point),
        layout,
    })
}

/// An infinite map is as large as the rectangle round its chunks.
pub(super) fn fit_to_chunks<'p>(
    frame: &mut Frame,
    chunks: impl Iterator<Item = &'p Patch<'p>>,
) -> Result<(), ReadError> {
    let (mut least, mut most) = ((i64::MAX, i64::MAX), (i64::MIN, i64::MIN));
    for Patch {
        corner: (x, y),
        size,
        ..
    } in chunks
    {
        least = (least.0.min(*x), least.1.min(*y));
        most = (
            most.0.max(x + i64::from(size.0)),
            most.1.max(y + i64::from(size.1)),
        );
    }
    frame.corner = frame.upright(least);
    frame.size = frame.upright((most.0.abs_diff(least.0), most.1.abs_diff(least.1)));
    let fits = Board::check_size(frame.size.0, frame.size.1);
    fits.map(drop)
        .map_err(|error| ReadError::new(format!("to hold all its chunks, {error}")))
}

/// A board's top row is never a shifted one, so a row of walls goes above one that is.
pub(super) fn pad(frame: &mut Frame) {
    if let Layout::Hex(hex) = &mut frame.layout
        && hex.shifts_even_rows == (frame.corner.1 % 2 == 0)
        && frame.size.1 > 0
    {
        hex.padded = true;
        frame.corner.1 -= 1;
        frame.size.1 = frame.size.1.saturating_add(1);
    }
}

/// How the board differs from Tiled's picture.
pub(super) fn notices(frame: &Frame, infinite: bool) -> Vec<String> {
    let mut notices = Vec::new();
    if infinite && frame.corner != (0, 0) {
        let (x, y) = frame.upright(frame.corner);
        notices.push(format!(
            "the map is infinite: tile (0, 0) here is Tiled's ({x}, {y})"
        ));
    }
    if let Layout::Isometric(_) = frame.layout {
        notices.push(
            "the map is isometric: it is shown square, with its top corner at the top left".into(),
        );
    }
    if let Some(hex) = frame.hex().filter(|hex| hex.flat_topped || hex.padded) {
        let changes = [
            (hex.flat_topped, "columns became rows"),
            (hex.padded, "a row of walls was added on top"),
        ];
        let changes: Vec<_> = changes
            .into_iter()
            .filter_map(|(made, change)| made.then_some(change))
            .collect();
        let moved = |axis: &str, corner: i64| match corner {
            0 => axis.to_owned(),
            ..0 => format!("{axis} + {}", -corner),
            _ => format!("{axis} - {corner}"),
        };
        let (across, down) = frame.upright(("x", "y"));
        notices.push(format!(
            "hexagons here are pointy-topped with odd rows shifted, so {}: Tiled's tile (x, y) is ({}, {}) here",
            changes.join(" and "),
            moved(across, frame.corner.0),
            moved(down, frame.corner.1)
        ));
    }
    notices
}
