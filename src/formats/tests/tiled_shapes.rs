//! Where tiles and their collision shapes land.

use super::{
    tiled::{layer, load_together, objects, property, tmj, tmx},
    *,
};

const HORIZONTAL: u32 = 1 << 31;
const VERTICAL: u32 = 1 << 30;
const DIAGONAL: u32 = 1 << 29;

/// The top left tile of a picture.
const CORNER: &str = r#"<object width="16" height="16"/>"#;

/// One tile, 48 pixels wide and 32 high. `rest` ends the tileset's tag.
fn tileset(rest: &str, shapes: &str) -> String {
    format!(
        r#"<tileset tilewidth="48" tileheight="32" {rest}<tile id="0"><objectgroup>{shapes}</objectgroup></tile></tileset>"#
    )
}

/// A 4×3 map with one tile at its bottom left.
fn in_layer(tileset: &str, tile: u32) -> String {
    tmx(
        4,
        3,
        &(tileset.to_owned() + &layer("Things", &format!("0,0,0,0,0,0,0,0,{tile},0,0,0"))),
    )
}

/// A 4×3 map with one object.
fn as_object(tileset: &str, attributes: &str) -> String {
    tmx(
        4,
        3,
        &(tileset.to_owned() + &objects("Things", &format!("<object {attributes}/>"))),
    )
}

#[test]
fn shapes_flip_with_their_tile() {
    for (flips, expected) in [
        (0, "..../#.../...."),
        (HORIZONTAL, "..../..#./...."),
        (VERTICAL, "..../..../#..."),
        (HORIZONTAL | VERTICAL, "..../..../..#."),
        (DIAGONAL, "#.../..../...."),
        (DIAGONAL | HORIZONTAL, ".#../..../...."),
        (DIAGONAL | VERTICAL, "..../..../#..."),
        (DIAGONAL | HORIZONTAL | VERTICAL, "..../..../.#.."),
    ] {
        let tileset = tileset(">", CORNER);
        let tile = flips + 1;
        assert_eq!(rows(in_layer(&tileset, tile)), expected, "{flips:x}");
        assert_eq!(
            rows(as_object(&tileset, &format!(r#"gid="{tile}" y="48""#))),
            expected,
            "{flips:x}"
        );
    }
}

#[test]
fn shapes_move_with_the_offsets_of_tilesets_layers_and_groups() {
    let moved = tileset(r#"><tileoffset x="16" y="-16"/>"#, CORNER);
    for file in [in_layer(&moved, 1), as_object(&moved, r#"gid="1" y="48""#)] {
        assert_eq!(rows(&file), ".#../..../....");
        let grouped = file
            .replace("</tileset>", r#"</tileset><group offsetx="10">"#)
            .replace("</map>", "</group></map>");
        assert_eq!(
            rows(grouped.replace(r#""Things""#, r#""Things" offsetx="22" offsety="32""#)),
            "..../..../...#"
        );
    }
}

#[test]
fn shapes_scale_turn_and_align_with_their_object() {
    for (rest, attributes, expected) in [
        (">", r#"y="64" width="96" height="64""#, "##../##../...."),
        (
            r#"><tileoffset x="8"/>"#,
            r#"y="64" width="96" height="64""#,
            ".##./.##./....",
        ),
        (
            r#"fillmode="preserve-aspect-fit">"#,
            r#"y="32" width="80" height="32""#,
            ".#../..../....",
        ),
        (">", r#"x="16" y="0" rotation="90""#, "..#./..../...."),
        (
            r#"objectalignment="topleft">"#,
            r#"x="48" y="32""#,
            "..../..../...#",
        ),
        (
            r#"objectalignment="center">"#,
            r#"x="40" y="32""#,
            "..../.#../....",
        ),
    ] {
        assert_eq!(
            rows(as_object(
                &tileset(rest, CORNER),
                &format!(r#"gid="1" {attributes}"#)
            )),
            expected,
            "{rest}"
        );
    }
    assert_eq!(
        rows(in_layer(&tileset(r#"tilerendersize="grid">"#, CORNER), 1)),
        "..../..../#..."
    );
}

#[test]
fn a_tile_in_a_collection_has_its_own_size() {
    let pictures = [
        r#"id="0"><image width="16" height="48"/>"#,
        r#"id="0" height="48"><image width="16" height="99"/>"#,
    ];
    for picture in pictures {
        assert_eq!(
            rows(in_layer(
                &tileset(">", CORNER).replace(r#"id="0">"#, picture),
                1
            )),
            "#.../..../...."
        );
    }
    let json = r#""tilesets":[{"tilewidth":99,"tileheight":99,"tileoffset":{"x":16,"y":0},"tiles":[{"id":0,"imagewidth":16,
        "imageheight":32,"objectgroup":{"objects":[{"width":16,"height":16}]}}]}],"layers":[{"data":[0,0,1,0]}]"#;
    assert_eq!(rows(tmj(2, 2, json)), ".#/..");
}

#[test]
fn a_template_brings_its_tile_and_flips() {
    let template = format!(
        r#"<template><tileset firstgid="3" source="a.tsx"/><object gid="{}"/></template>"#,
        HORIZONTAL + 3
    );
    let map = as_object("", r#"template="a.tx" y="32""#);
    let loaded = load_together(&[
        ("a.tmx", &map),
        ("a.tx", &template),
        ("a.tsx", &tileset(">", CORNER)),
    ]);
    assert_eq!(drawn(&loaded), "..#./..../....");
}

#[test]
fn a_wall_tile_blocks_only_where_its_shapes_are() {
    let file = in_layer(&tileset(">", CORNER), 1);
    assert_eq!(rows_with(&file, &walls(&["Things"])), "..../#.../....");
    assert_eq!(
        rows(file.replace(
            "<objectgroup>",
            &(property("solid", "true") + "<objectgroup>")
        )),
        "..../#.../...."
    );
}

#[test]
fn a_small_shape_blocks_only_its_own_tile() {
    for shape in [
        r#"<object y="12" width="16.2" height="4"/>"#,
        r#"<object y="16"><polygon points="0,0 16,0 16,-6"/></object>"#,
        r#"<object y="16"><polyline points="0,0 16,0 16,-16 0,-16 0,0"/></object>"#,
        r#"<object x="16" height="16"/>"#,
    ] {
        let tileset = tileset(">", shape).replace("48", "16").replace("32", "16");
        assert_eq!(
            rows(tmx(
                3,
                3,
                &(tileset + &layer("Things", "0,0,0,0,1,0,0,0,0"))
            )),
            ".../.#./...",
            "{shape}"
        );
    }
}

#[test]
fn points_and_sensors_are_not_collision_shapes() {
    let others =
        r#"<object x="40" y="8"><point/></object><object type="Trigger" width="48" height="32"/>"#;
    assert_eq!(
        rows(in_layer(&tileset(">", &(others.to_owned() + CORNER)), 1)),
        "..../#.../...."
    );
}

#[test]
fn a_tile_object_with_no_size_is_as_large_as_its_tile() {
    let placed = objects("Walls", r#"<object gid="1" y="32" width="0"/>"#);
    assert_eq!(rows(tmx(4, 2, &(tileset(">", "") + &placed))), "###./###.");
    assert_eq!(rows(tmx(4, 2, &placed)), "..../#...");
}

#[test]
fn collectables_are_not_walls_for_their_shapes() {
    let tileset = tileset(">", CORNER);
    let tile = in_layer(&tileset, 1);
    let object = as_object(&tileset, r#"gid="1" y="48""#);
    let coin_tile = |rest: &str| tile.replace(r#"id="0">"#, &format!(r#"id="0" {rest}"#));
    for file in [
        tile.replace("Things", "Coins"),
        object.replace("Things", "Pick-ups"),
        object.replace("gid", r#"type="Gem" gid"#),
        coin_tile(r#"type="Coin">"#),
        coin_tile(r#"><image source="items/keyBlue.png"/>"#),
        coin_tile(&format!(">{}", property("collectible", "true"))),
    ] {
        let file = file.replace("</map>", &(objects("Walls", CORNER) + "</map>"));
        let loaded = load(&file).unwrap();
        assert_eq!(drawn(&loaded), "#.../..../....", "{file}");
        assert_notice(&loaded, "things to touch, not as walls");
    }
    assert_eq!(
        rows_with(&tile.replace("Things", "Coins"), &walls(&["Coins"])),
        "..../#.../...."
    );
    assert_eq!(
        rows(coin_tile(&format!(
            r#"type="Coin">{}"#,
            property("solid", "true")
        ))),
        "..../#.../...."
    );
}
