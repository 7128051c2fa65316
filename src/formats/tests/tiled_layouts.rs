//! Isometric and hexagonal maps.

use super::{
    tiled::{layer, objects, tmx},
    *,
};
use crate::{Moves, Options, find_path};

/// A 3×3 isometric map of tiles 64 pixels wide and 32 high.
fn isometric(content: &str) -> String {
    let square = r#"tilewidth="16" tileheight="16""#;
    tmx(3, 3, content)
        .replace("orthogonal", "isometric")
        .replacen(square, r#"tilewidth="64" tileheight="32""#, 1)
}

/// A hexagonal map. Its rows, or its columns if the axis is x, are 12 pixels apart.
fn hexagonal(axis: &str, index: &str, width: usize, height: usize, content: &str) -> String {
    let layout =
        format!(r#""hexagonal" hexsidelength="8" staggeraxis="{axis}" staggerindex="{index}""#);
    tmx(width, height, content).replace(r#""orthogonal""#, &layout)
}

/// A layer with a start and a goal at these pixels.
fn start_and_goal((start_x, start_y): (usize, usize), (goal_x, goal_y): (usize, usize)) -> String {
    let start = format!(r#"<object name="start" x="{start_x}" y="{start_y}"/>"#);
    let goal = format!(r#"<object name="goal" x="{goal_x}" y="{goal_y}"/>"#);
    objects("Ends", &(start + &goal))
}

#[test]
fn an_isometric_map_is_a_square_board() {
    let wall = objects("Collision", r#"<object y="64" width="64" height="32"/>"#);
    let loaded = load(isometric(
        &[
            layer("Walls", "0,1,0,0,0,0,0,0,0"),
            wall,
            start_and_goal((16, 16), (80, 48)),
        ]
        .concat(),
    ))
    .unwrap();
    assert_eq!(drawn(&loaded), "C#./..B/##.");
    assert_eq!(loaded.map.options.moves, Moves::Four);
    assert_notice(&loaded, "isometric");
    // Offsets are on the screen, where down and to the right is the next column.
    let moved =
        layer("Walls", "1,0,0,0,0,0,0,0,0").replace("name", r#"offsetx="32" offsety="16" name"#);
    assert_eq!(rows(isometric(&moved)), ".#./.../...");
}

#[test]
fn an_isometric_picture_stands_at_its_foot() {
    let tall = r#"<object gid="1" x="64" y="64" width="64" height="128"/>"#;
    assert_eq!(rows(isometric(&objects("Walls", tall))), ".../.#./...");
    assert_eq!(
        rows(isometric(
            &(objects("Player", tall) + &objects("Walls", ""))
        )),
        ".../.C./..."
    );
}

#[test]
fn isometric_collision_shapes_are_on_the_screen_or_on_their_tilesets_grid() {
    for (grid, shape, expected) in [
        ("", r#"y="32" width="64" height="32""#, ".../.#./..."),
        ("", r#"x="24" y="8" width="16" height="16""#, "#../.../..."),
        (
            r#"<grid orientation="isometric" width="64" height="32"/>"#,
            r#"y="-32" width="32" height="64""#,
            ".#./.#./...",
        ),
    ] {
        let tile = format!(r#"<tile id="0"><objectgroup><object {shape}/></objectgroup></tile>"#);
        let tileset = format!(r#"<tileset tilewidth="64" tileheight="64">{grid}{tile}</tileset>"#);
        for placed in [
            layer("A", "0,0,0,0,1,0,0,0,0"),
            objects("A", r#"<object gid="1" x="64" y="64"/>"#),
        ] {
            assert_eq!(
                rows(isometric(&(tileset.clone() + &placed))),
                expected,
                "{shape} {placed}"
            );
        }
    }
}

#[test]
fn the_points_of_hexagons_reach_into_the_next_row() {
    let loaded = load(hexagonal(
        "y",
        "odd",
        3,
        3,
        &(layer("Walls", "0,0,0,0,0,1,0,0,0") + &start_and_goal((22, 20), (24, 14))),
    ))
    .unwrap();
    assert_eq!(drawn(&loaded), ".B./C.#/...");
    assert_eq!(loaded.map.options.moves, Moves::Hex);
}

#[test]
fn other_hexagons_are_moved_with_a_notice() {
    for (axis, index, expected, moved) in [
        ("y", "even", "###/.#./..#", "(x, y + 1)"),
        ("x", "odd", "../#./.#", "(y, x)"),
        ("x", "even", "##/../#./.#", "(y, x + 1)"),
    ] {
        let loaded = load(hexagonal(axis, index, 3, 2, &layer("Walls", "0,1,0,0,0,1"))).unwrap();
        assert_eq!(drawn(&loaded), expected);
        assert_notice(&loaded, &format!("Tiled's tile (x, y) is {moved} here"));
    }
    let chunk = r#"<layer name="Walls"><data encoding="csv"><chunk x="-3" y="5" width="2" height="1">0,1</chunk></data></layer>"#;
    let loaded = load(hexagonal("x", "odd", 9, 9, chunk)).unwrap();
    assert_eq!(drawn(&loaded), "#/./#");
    assert_notice(&loaded, "is (y - 5, x + 4) here");
}

#[test]
fn hexagons_that_touch_in_tiled_are_one_step_apart() {
    for (axis, index) in [("y", "odd"), ("y", "even"), ("x", "odd"), ("x", "even")] {
        let centre = |tile: usize| {
            let column = tile % 3;
            let row = tile / 3;
            let is_shifted = (row % 2 == 1) == (index == "odd");
            let x = 8 + 16 * column + if is_shifted { 8 } else { 0 };
            let y = 8 + 12 * row;
            if axis == "x" { (y, x) } else { (x, y) }
        };
        for (a, b) in (0..9).flat_map(|a| (0..a).map(move |b| (centre(a), centre(b)))) {
            let content = objects("Walls", "") + &start_and_goal(a, b);
            let file = hexagonal(axis, index, 3, 3, &content);
            let board = load(file).unwrap().map.board;
            let options = Options {
                moves: Moves::Hex,
                ..Options::default()
            };
            let path = find_path(&board, board.cat().unwrap(), board.bones(), &options)
                .unwrap()
                .path;
            let (ax, ay) = a;
            let (bx, by) = b;
            let touch = ax.abs_diff(bx).pow(2) + ay.abs_diff(by).pow(2) <= 16 * 16;
            assert_eq!(path.len() == 2, touch, "{axis} {index} {a:?} {b:?}");
        }
    }
}

#[test]
fn hexagons_are_halved_in_whole_pixels() {
    // At 15 by 17 pixels, they lie 14 apart in rows 12 apart.
    let file = hexagonal(
        "y",
        "odd",
        40,
        41,
        &(objects("Walls", "") + &start_and_goal((7 + 14 * 39, 8 + 12 * 40), (7, 8))),
    );
    let file = file.replace(
        r#"tilewidth="16" tileheight="16""#,
        r#"tilewidth="15" tileheight="17""#,
    );
    assert_eq!(
        load(file).unwrap().map.board.cat(),
        Some(crate::Pos::new(39, 40))
    );
}

#[test]
fn hexagonal_tiles_turn_by_sixths() {
    // The shape lies on the neighbour to the east.
    let tileset = r#"<tileset><tile id="0"><objectgroup><object x="22" y="6" width="4" height="4"/></objectgroup></tile></tileset>"#;
    for (flips, expected) in [
        (0, ".../..#/..."),
        (2, ".../.../..#"),
        (1, ".../.../.#."),
        (3, ".../#../..."),
        (10, ".#./.../..."),
    ] {
        let tiles = layer("A", &format!("0,0,0,0,{},0,0,0,0", (flips << 28) + 1_u32));
        assert_eq!(
            rows(hexagonal("y", "odd", 3, 3, &(tileset.to_owned() + &tiles))),
            expected,
            "{flips}"
        );
    }
}

#[test]
fn other_layouts_are_refused_by_name() {
    for layout in ["staggered", "oblique"] {
        assert_refused(
            tmx(1, 1, "").replace("orthogonal", layout),
            &format!("this map is {layout}"),
        );
    }
}
