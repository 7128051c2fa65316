//! Classes, properties and costs, and which of them wins.

use std::fs;

use super::{
    tiled::{layer, load_together, objects, property, tmj, tmx},
    *,
};
use crate::formats::read_file;

const PROJECT: &str = r#"{"propertyTypes":[
    {"name":"Rock","type":"class","useAs":["tile","object","layer"],"members":[{"name":"solid","type":"bool","value":true}]},
    {"name":"Mud","type":"class","useAs":["tile"],"members":[{"name":"cost","type":"int","value":4}]},
    {"name":"Body","type":"class","useAs":["property"],"members":[{"name":"solid","type":"bool","value":true}]},
    {"name":"Crate","type":"class","members":[{"name":"body","type":"class","propertyType":"Body","value":{}}]},
    {"name":"Ghost","type":"class","members":[{"name":"body","type":"class","propertyType":"Body","value":{"solid":false}}]}
]}"#;

/// Each item ends a tile's tag and gives its content.
fn tileset(tiles: &[&str]) -> String {
    let tiles: Vec<_> = tiles
        .iter()
        .enumerate()
        .map(|(id, rest)| format!(r#"<tile id="{id}" {rest}</tile>"#))
        .collect();
    format!("<tileset>{}</tileset>", tiles.concat())
}

/// A row with each of these tiles once, and an empty cell.
fn tile_row(tiles: &[&str]) -> String {
    let numbers: Vec<_> = (1..=tiles.len())
        .chain([0])
        .map(|number| number.to_string())
        .collect();
    tmx(
        numbers.len(),
        1,
        &(tileset(tiles) + &layer("Ground", &numbers.join(","))),
    )
}

/// A row of objects, each made from the tile with that number.
fn object_row(tiles: &[&str], placed: &[(u32, &str)]) -> String {
    let object = |(x, (gid, rest)): (usize, &(u32, &str))| {
        format!(
            r#"<object gid="{gid}" x="{}" y="16" {rest}</object>"#,
            x * 16
        )
    };
    let row: Vec<_> = placed.iter().enumerate().map(object).collect();
    tmx(
        placed.len(),
        1,
        &(tileset(tiles) + &objects("Things", &row.concat())),
    )
}

/// The end of a tile's or an object's tag, with a class, and then one property.
fn with_property(class: &str, name: &str, value: &str) -> String {
    format!(r#"type="{class}">{}"#, property(name, value))
}

/// The rows of a map that is opened beside [`PROJECT`].
fn with_project(map: &str) -> String {
    drawn(&load_together(&[
        ("game.tiled-project", PROJECT),
        ("map.json", map),
    ]))
}

#[test]
fn classes_give_their_defaults_to_tiles_objects_and_layers() {
    let tiles = [
        r#"type="Rock">"#,
        &with_property("Rock", "solid", "false"),
        r#"class="Mud">"#,
        &with_property("Mud", "cost", "7"),
    ];
    assert_eq!(with_project(&tile_row(&tiles)), "#.47.");
    assert_eq!(
        with_project(&tile_row(&[
            r#"type="Crate">"#,
            r#"type="Ghost">"#,
            r#"type="Body">"#
        ])),
        "#..."
    );
    let placed = [
        (1, ">"),
        (1, r#"type="Sign">"#),
        (9, r#"type="Rock">"#),
        (2, r#"type="Rock">"#),
    ];
    assert_eq!(with_project(&object_row(&tiles, &placed)), "#.#.");
    assert_eq!(
        with_project(&tmj(
            2,
            1,
            r#""layers":[{"name":"A","class":"Rock","data":[0,1]}]"#
        )),
        ".#"
    );
}

#[test]
fn a_property_can_be_a_class_with_members_and_defaults() {
    let body = |members: &str| {
        format!(
            r#"><properties><property name="body" type="class" propertytype="Body">{members}</property></properties>"#
        )
    };
    let xml = tile_row(&[
        &body(""),
        &body(&property("solid", "false")),
        &body(&property("collides", "true")),
    ]);
    let tile = |(id, value)| {
        format!(
            r#"{{"id":{id},"properties":[{{"name":"body","type":"class","propertytype":"Body","value":{value}}}]}}"#
        )
    };
    let tiles = [
        (0, "{}"),
        (1, r#"{"solid":false}"#),
        (2, r#"{"inner":{"collides":true}}"#),
    ]
    .map(tile)
    .join(",");
    let json = tmj(
        4,
        1,
        &format!(r#""tilesets":[{{"tiles":[{tiles}]}}],"layers":[{{"data":[1,2,3,0]}}]"#),
    );
    for file in [xml, json] {
        assert_eq!([rows(&file), with_project(&file)], ["..#.", "#.#."]);
    }
}

#[test]
fn the_nearest_project_is_read_and_a_damaged_one_is_skipped() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    let open = || {
        read_file(
            &folder.path().join("maps/cave.tmx"),
            &ReadOptions::default(),
        )
        .unwrap()
    };
    fs::create_dir(folder.path().join("maps")).unwrap();
    write(
        "maps/cave.tmx",
        &tile_row(&[r#"type="Rock">"#, r#"type="Wall">"#]),
    );
    write("game.tiled-project", PROJECT);
    assert_eq!(drawn(&open()), "##.");
    assert_notice(&open(), "game.tiled-project`");
    write("maps/another.tiled-project", "{");
    assert_eq!(drawn(&open()), ".#.");
    assert_notice(
        &open(),
        "the project `another.tiled-project` cannot be read",
    );
    write("maps/cave.tiled-project", PROJECT);
    assert_eq!(drawn(&open()), "##.");
}

#[test]
fn an_object_overrides_its_tile() {
    let tiles = [
        r#"type="Wall">"#,
        r#"type="Player">"#,
        &with_property("", "solid", "true"),
        &with_property("Wall", "solid", "false"),
    ];
    let solid = with_property("", "solid", "true");
    let passable = with_property("", "solid", "false");
    let placed = [
        (1, ">"),
        (1, r#"type="Sign">"#),
        (2, r#"type="Enemy">"#),
        (2, ">"),
        (3, &passable),
        (4, ">"),
        (4, &solid),
    ];
    assert_eq!(rows(object_row(&tiles, &placed)), "#..C..#");
}

#[test]
fn an_object_overrides_its_template() {
    let template = format!(
        r#"<template><object width="16" height="16" {}</object></template>"#,
        with_property("", "wet", "true")
    );
    let placed = format!(
        r#"<object template="a.tx"/><object template="a.tx" x="16" {}</object>"#,
        with_property("", "wet", "false")
    );
    let files = [
        ("a.tx", template),
        ("a.tmx", tmx(2, 1, &objects("Things", &placed))),
    ];
    let file =
        crate::formats::MapFile::among(files.map(|(name, text)| (name.into(), text.into())).into())
            .unwrap();
    assert_eq!(drawn(&file.read(&walls(&["wet"])).unwrap()), "#.");
}

#[test]
fn a_false_solid_beats_a_guess_but_not_a_choice() {
    let file = tile_row(&[
        r#"type="Wall">"#,
        &with_property("Wall", "solid", "false"),
        &with_property("Water", "solid", "false"),
    ]);
    assert_eq!(rows(&file), "#...");
    assert_eq!(rows_with(&file, &walls(&["Water"])), "..#.");
    let fake = layer("B", "0,1").replace("<data", &(property("solid", "false") + "<data"));
    assert_eq!(
        rows(tmx(
            2,
            1,
            &format!(r#"<group name="Walls">{}{fake}</group>"#, layer("A", "1,0"))
        )),
        "#."
    );
}

#[test]
fn a_property_can_give_a_name() {
    let wall = with_property("", "name", "Solid");
    let goal = with_property("", "Name", "exit");
    assert_eq!(
        rows(object_row(
            &[],
            &[
                (1, &wall),
                (1, &with_property("", "name", "Mind the wall")),
                (1, &goal)
            ]
        )),
        "#.B"
    );
    assert_eq!(
        rows(tile_row(&[&wall, &with_property("", "type", "wall")])),
        "##."
    );
    let old = r#""layers":[{"type":"objectgroup","objects":[{"width":16,"height":16,"properties":{"name":"Solid"}}]}]"#;
    assert_eq!(rows(tmj(2, 1, old)), "#.");
}

#[test]
fn old_json_keeps_tiles_by_number() {
    let content = r#""tilesets":[{"tileproperties":{"2":{"solid":false},"3":{"cost":"4"}},"tiles":{
        "0":{"objectgroup":{"objects":[{"width":16,"height":16}]}},"1":{"type":"Wall"},"2":{"type":"Wall"}}}],
        "layers":[{"data":[1,2,3,4]}]"#;
    assert_eq!(rows(tmj(4, 1, content)), "##.4");
}

#[test]
fn walls_names_the_classes_and_properties_of_layers_and_groups() {
    let deep = layer("A", "1,0,0").replace(
        "><data",
        &format!(r#" class="Water">{}<data"#, property("deep", "true")),
    );
    let group = format!(r#"<group class="Lava">{}</group>"#, layer("B", "0,1,0"));
    let file = tmx(
        3,
        1,
        &[
            tileset(&[">", r#"type="Water">"#]),
            deep,
            group,
            layer("Platforms", "0,0,2"),
        ]
        .concat(),
    );
    assert_eq!(rows(&file), "..#");
    for (name, expected) in [("Water", "#.#"), ("deep", "#.."), ("lava", ".#.")] {
        assert_eq!(rows_with(&file, &walls(&[name])), expected, "{name}");
    }
}

#[test]
fn fractional_costs_keep_their_proportions() {
    let cases: [(&[&str], &[u8], &str); 6] = [
        (
            &["0.25", "1"],
            &[1, 4, 4],
            "multiplied by 4 to keep their proportions (plain floor costs 4)",
        ),
        (&["1.5", "2.4"], &[15, 24, 10], "multiplied by 10"),
        (&["0.333333", "2"], &[1, 6, 3], "multiplied by 3"),
        (
            &["0.5", "9999"],
            &[1, 255, 2],
            "costs 2), and some were rounded",
        ),
        (&["1.01", "200"], &[1, 200, 1], "so some were rounded"),
        (&["0", "3"], &[1, 3, 1], "so some were rounded"),
    ];
    for (costs, expected, notice) in cases {
        let tiles: Vec<_> = costs
            .iter()
            .map(|cost| with_property("", "cost", cost))
            .collect();
        let tiles: Vec<_> = tiles.iter().map(String::as_str).collect();
        let loaded = load(tile_row(&tiles)).unwrap();
        let board_tiles = loaded.map.board.tiles().iter();
        let board_costs: Vec<_> = board_tiles.filter_map(|tile| tile.cost()).collect();
        assert_eq!(board_costs, expected);
        assert_notice(&loaded, notice);
    }
}

#[test]
fn a_cost_that_is_not_on_the_map_scales_nothing() {
    let tileset = tileset(&[
        &with_property("", "cost", "0.25"),
        &with_property("", "cost", "4"),
    ]);
    assert_eq!(rows(tmx(2, 1, &(tileset + &layer("Ground", "0,2")))), ".4");
}
